"""The risk of a system as a function of firm capacity added: exact, or simulated with common random numbers."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import Annotated, Any, NamedTuple, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.contract import Context, Objection
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import case_weights, simulate_cases
from gridproof.methods.generation.convolution.exposure import exposures
from gridproof.methods.generation.convolution.objections import table_objections
from gridproof.methods.generation.objections import case_objections, device_objections
from gridproof.methods.generation.sequential import method as sequential
from gridproof.methods.generation.sequential import years
from gridproof.methods.generation.sequential.sequential_model import Model, raised
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.generation.state_sampling import samples
from gridproof.methods.monte_carlo.simulation import Block, Run, SampledStates, SimulatedYears, Simulation
from gridproof.methods.options import NonNegative, OptionError, Options, Whole
from gridproof.numerics.arrays import Floats, weighted_sum
from gridproof.numerics.moments import Moments
from gridproof.results.result import SYSTEM, Estimate, exact, undefined
from gridproof.systems.calendar import same_moment
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import Resources
from gridproof.wording import counted, quoted, suggestion

INDICES = ("LOLE", "EENS")
PRESENT_INDICES = ("C", "G", "SAIFI", *INDICES)
_MOST_OBSERVATIONS = 10_000_000


class RiskOptions(Options):
    years: Annotated[Whole, Field(ge=2, le=_MOST_OBSERVATIONS)] | None = None
    """Simulate this many years. Needed with storage or flexible demand, and in place of `samples` across areas."""
    samples: Annotated[Whole, Field(ge=2, le=_MOST_OBSERVATIONS)] | None = None
    """Sample this many states, for areas whose loads have no order in time."""
    seed: Annotated[Whole, Field(ge=0)] = 0
    """The same seed gives the same numbers."""
    area_shares: dict[str, NonNegative] | None = None
    """How added load or firm capacity is spread over the areas; by default as the addition is, or else by peak load."""

    @model_validator(mode="after")
    def _has_one_size(self) -> Self:
        if self.years and self.samples:
            raise OptionError("samples", "give either 'years' or 'samples'")
        if "seed" in self.model_fields_set and self.simulation is None:
            raise OptionError("seed", "'seed' applies only with 'years' or 'samples'")
        if self.area_shares is not None and not any(self.area_shares.values()):
            raise OptionError("area_shares", "at least one area needs a share above 0")
        return self

    @property
    def simulation(self) -> Simulation | None:
        if self.years:
            return SimulatedYears(years=self.years, seed=self.seed)
        return SampledStates(samples=self.samples, seed=self.seed) if self.samples else None


class Risk(NamedTuple):
    means: dict[str, float]
    by_case: Sequence[Floats] = ()
    """Where it is simulated: LOLE and EENS in each observation."""
    run: Run | None = None

    def observed(self, index: str) -> list[Floats]:
        """By case, the index in each observation."""
        return [each[INDICES.index(index)] for each in self.by_case]

    @property
    def losses(self) -> int:
        """The number of observations with a loss of load."""
        return self.run.moments.hits("LOLE") if self.run else 0


RiskSurface = Callable[[Floats], Risk]
"""By the firm capacity added in each area, in MW. Added load is negative capacity."""
RiskCurve = Callable[[float], Risk]
"""By the firm capacity added in all, in MW."""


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
    """It remembers its results; only the last few where each holds all the observations of a run."""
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

    return lru_cache(maxsize=8)(simulated)


@dataclass(frozen=True)
class _Outcome:
    moments: dict[str, Moments]
    values: Floats


def _totals(case: years.Simulated | samples.Sampled, block: Block) -> _Outcome:
    totals = (
        years.yearly_totals(case, block) if isinstance(case, years.Simulated) else samples.sampled_totals(case, block)
    )
    values = np.ascontiguousarray(totals[:, : len(INDICES)].T)
    return _Outcome({SYSTEM: Moments.of(INDICES, values)}, values)


def _with_capacity(case: years.Simulated | samples.Sampled, extra_mw: Floats) -> years.Simulated | samples.Sampled:
    if isinstance(case, samples.Sampled):
        return case._replace(sampler=replace(case.sampler, capacity_mw=case.sampler.capacity_mw + extra_mw[:, None]))
    if isinstance(case.model, Model):
        return case._replace(model=raised(case.model, float(extra_mw[0])))
    return case._replace(model=case.model._replace(margin_mw=case.model.margin_mw + extra_mw[:, None]))


def crossing(
    value: Callable[[float], float], target: float, low: float, high: float, within: float
) -> tuple[float, float]:
    """Two points, at most `within` apart, between which a falling function comes down to the target.

    It must lie above the target at `low`, and not at `high`. Risk falls about exponentially, so the secant is drawn
    through its logarithm; the Illinois rule and a bisection in every fourth round keep both ends moving.
    """

    def excess(at: float) -> float:
        return float(np.log(max(value(at), 1e-300) / target))

    above, below, rounds, moved = excess(low), excess(high), 0, 0
    while high - low > within:
        rounds += 1
        part = above / (above - below) if rounds % 4 and above > below > -100 else 0.5
        middle = min(max(low + part * (high - low), low + within / 2), high - within / 2)
        if (found := excess(middle)) > 0:
            low, above, below, moved = middle, found, below / (1 + (moved < 0)), -1
        else:
            high, below, above, moved = middle, found, above / (1 + (moved > 0)), 1
    return low, high


def capacity_for(hours: Callable[[float], float], lole_h: float, scale_mw: float, within_mw: float) -> float | None:
    """The least firm capacity, or with a minus sign the most load, with which `hours` is at most `lole_h`.

    None if no capacity is enough.
    """
    way, near, far = 1 if hours(0.0) > lole_h else -1, 0.0, scale_mw / 16
    while (hours(way * far) > lole_h) == (way > 0):
        near, far = far, 2 * far
        if far > 1000 * scale_mw:
            return None
    return crossing(hours, lole_h, min(way * near, way * far), max(way * near, way * far), within_mw)[1]


def size_mw(system: GenerationSystem) -> float:
    return max(system.demand().peak_mw, system.units.installed_mw, 1e-3)


def peaking_basis(system: GenerationSystem, options: RiskOptions) -> str | None:
    return sequential.peaking_basis(system) if options.years else None


def present_indices(system: GenerationSystem, options: RiskOptions, present: Risk) -> list[Estimate]:
    """Those of the system as it is."""
    demand = system.demand()
    most = {"LOLE": demand.period_h, "EENS": demand.period_h * demand.peak_mw}
    means = [
        present.run.mean(index, most[index]) if present.run else exact(index, present.means[index]) for index in INDICES
    ]
    known = adequacy.with_derived(
        demand, *means, undefined("SAIFI", "This method counts no events; 'sequential' does.")
    )
    return [replace(known[index], basis=peaking_basis(system, options)) for index in PRESENT_INDICES]


def addition_objections(system: GenerationSystem, addition: Resources) -> Iterator[Objection]:
    areas = system.merged_area_ids or [id for id in system.area_ids if id]
    placed = [(id, detail.area) for id, detail in zip(addition.units.ids, addition.units.details, strict=True)]
    placed += [(each.id, each.area) for each in addition.devices]
    if not placed:
        yield Objection("the addition is empty", "addition")
    for id, area in placed:
        if area not in areas and (area or system.has_areas):
            fault = f"lies in the unknown area '{area}'" if area else "needs an 'area'"
            yield Objection(f"'{id}' {fault}{suggestion(area, areas)}", "addition")
    joined = with_addition(system, addition)
    if repeated := joined.repeated_ids():
        yield Objection(f"the system has {quoted(repeated)} already; choose another id", "addition")
    if any(detail.maintenance_weeks for detail in addition.units.details):
        yield Objection("'maintenance_weeks_per_yr' cannot be scheduled for an addition; give it a profile", "addition")
    steps = system.areas[0].load.period_h / system.step_h
    for length in sorted({len(rating) for rating in joined.ratings() if isinstance(rating, np.ndarray)}):
        if abs(length - steps) > 1e-6:
            yield Objection(
                f"a series of the addition has {counted(length, 'value')}, but the load has {steps:g} steps", "addition"
            )
    for start, step_h in addition.stamps:
        if not same_moment(start, system.start or start) or abs((step_h or system.step_h) / system.step_h - 1) > 1e-6:
            own = f"from {start} in steps of {step_h or system.step_h:g} h"
            its = f"from {system.start or start} in steps of {system.step_h:g} h"
            yield Objection(f"a series of the addition runs {own}, but the load {its}", "addition")


def with_addition(system: GenerationSystem, addition: Resources) -> GenerationSystem:
    """On one node, the areas that the addition names are of no account."""
    return system.with_resources(addition if system.has_areas else addition.moved_to(system.areas[0].id))


def needs_simulation(system: GenerationSystem) -> bool:
    return bool(system.devices or system.has_areas or system.with_varying_rates)


def risk_objections(system: GenerationSystem, options: RiskOptions) -> Iterator[Objection]:
    for id in (id for id in options.area_shares or () if system.has_areas and id not in system.area_ids):
        yield Objection(f"unknown area '{id}'{suggestion(id, system.area_ids)}", "area_shares")
    if (simulation := options.simulation) is not None:
        yield from case_objections(system, simulation)
        if options.years:
            yield from sequential.history_objections(system, "give 'samples' in place of 'years'")
        else:
            yield from device_objections(system, "give 'years' in place of 'samples'")
    elif needs_simulation(system):
        size = "'years', such as 10000" if system.is_chronological else "'samples', such as 1000000"
        yield Objection(
            f"with areas, storage, flexible demand or varying rates the risk must be simulated; give {size}"
        )
    else:
        yield from table_objections(system, None, "simulate by giving 'years' or 'samples'")
