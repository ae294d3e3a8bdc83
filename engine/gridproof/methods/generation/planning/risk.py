"""The risk of a system as a function of firm capacity added: exact, or simulated with common random numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from gridproof.methods.contract import Context
from gridproof.methods.generation.cases import case_weights, simulate_cases
from gridproof.methods.generation.convolution.exposure import exposures
from gridproof.methods.generation.planning.options import RiskOptions
from gridproof.methods.generation.sequential import years
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.generation.state_sampling import samples
from gridproof.methods.monte_carlo.simulation import Block, SimulationRun
from gridproof.numerics.arrays import Floats, weighted_sum
from gridproof.numerics.moments import Moments
from gridproof.results.result import SYSTEM
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Resources

INDICES = ("LOLE", "EENS")
_RUNS_KEPT = 8
"""A simulated risk holds every observation of its run, so only the last few are remembered."""


class Risk(NamedTuple):
    """The LOLE and EENS of a system."""

    means: dict[str, float]
    by_case: Sequence[Floats] = ()
    """Where it is simulated: LOLE and EENS in each observation."""
    run: SimulationRun | None = None

    def observed(self, index: str) -> list[Floats]:
        """By case, the index in each observation."""
        return [each[INDICES.index(index)] for each in self.by_case]

    @property
    def losses(self) -> int:
        """The number of observations with a loss of load."""
        return self.run.moments.hits("LOLE") if self.run else 0


RiskSurface = Callable[[Floats], Risk]
"""The risk as a function of the firm capacity added in each area, in MW. Added load is negative capacity."""
RiskCurve = Callable[[float], Risk]
"""The risk as a function of the firm capacity added in all, in MW."""


def along(surface: RiskSurface, shares: Floats, start_mw: Floats | float = 0.0) -> RiskCurve:
    """The risk as capacity is spread over the areas by `shares`, on top of `start_mw`."""
    return lambda extra_mw: surface(start_mw + extra_mw * shares)


def lole_along(curve: RiskCurve) -> Callable[[float], float]:
    return lambda extra_mw: curve(extra_mw).means["LOLE"]


def risk_surface(system: GenerationSystem, options: RiskOptions, context: Context) -> RiskSurface:
    risk_at = _risk_function(system, options, context)
    return lambda extra_mw: risk_at(tuple(extra_mw.tolist()))


def _risk_function(
    system: GenerationSystem, options: RiskOptions, context: Context
) -> Callable[[tuple[float, ...]], Risk]:
    """The risk against the firm capacity added in each area. The function remembers its results."""
    weights, simulation = case_weights(system), options.simulation
    if simulation is None:
        cases = exposures(system)

        def convolved(extra_mw: tuple[float, ...]) -> Risk:
            totals = np.array([case.totals(extra_mw[0]) for case in cases])
            return Risk({index: weighted_sum(weights, column) for index, column in zip(INDICES, totals.T, strict=True)})

        return cache(convolved)
    models: Sequence[Any]
    if options.years:
        models, block = years.prepare_cases(system, Sharing(), options.seed, False), years.years_per_block(system)
    else:
        models, block = samples.prepare_cases(system, Sharing(), options.seed), samples.samples_per_block(system)

    def simulated(extra_mw: tuple[float, ...]) -> Risk:
        kept: list[list[Floats]] = [[] for _ in models]
        shifted = [_with_capacity(model, np.array(extra_mw)) for model in models]
        runs = simulate_cases(
            _totals,
            shifted,
            weights,
            simulation,
            context,
            block,
            lambda case, outcome: kept[case].append(outcome.values),
        )
        return Risk(
            {index: runs.system.moments.mean(index) for index in INDICES},
            [np.hstack(each) for each in kept],
            (runs.of_years(system) if options.years else runs).system,
        )

    return lru_cache(maxsize=_RUNS_KEPT)(simulated)


@dataclass(frozen=True)
class _ObservedRisk:
    moments: dict[str, Moments]
    values: Floats


def _totals(case: years.Simulated | samples.Sampled, block: Block) -> _ObservedRisk:
    totals = (
        years.yearly_totals(case, block) if isinstance(case, years.Simulated) else samples.sampled_totals(case, block)
    )
    values = np.ascontiguousarray(totals[:, : len(INDICES)].T)
    return _ObservedRisk({SYSTEM: Moments.of(INDICES, values)}, values)


def _with_capacity(case: years.Simulated | samples.Sampled, extra_mw: Floats) -> years.Simulated | samples.Sampled:
    if isinstance(case, samples.Sampled):
        return case._replace(sampler=replace(case.sampler, capacity_mw=case.sampler.capacity_mw + extra_mw[:, None]))
    return case._replace(model=case.model.with_firm_capacity(extra_mw))


def size_mw(system: GenerationSystem) -> float:
    return max(system.demand().peak_mw, system.units.installed_mw, 1e-3)


def with_addition(system: GenerationSystem, addition: Resources) -> GenerationSystem:
    """The system with the addition. On one node, the areas that the addition names do not matter."""
    return system.with_resources(addition if system.has_areas else addition.moved_to(system.areas[0].id))
