"""Simulation over weather years and load factors: each case is a stratum with its share of the observations."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from gridproof.methods.contract import Context
from gridproof.methods.monte_carlo.options import Simulation
from gridproof.methods.monte_carlo.simulation import Block, SimulationRun, simulate
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Moments
from gridproof.numerics.strata import Stratified, allocation, pooled
from gridproof.results.result import SYSTEM
from gridproof.systems.generation.model import GenerationSystem

_APART = 2**40
"""Two cases number their years and their blocks this far apart, so that they share no random numbers."""


class Observed(Protocol):
    """What a block of years or samples of one case gives."""

    @property
    def moments(self) -> Mapping[str, Moments]:
        """The moments of the observations, by place."""


_Prepared = TypeVar("_Prepared")
_Observed = TypeVar("_Observed", bound=Observed)


class _CasesJob(NamedTuple):
    function: Callable[[Any, Block], Any]
    models: Sequence[Any]
    weights: Floats


@dataclass(frozen=True)
class _BlockOfCases(Generic[_Observed]):
    moments: Moments
    by_case: dict[int, _Observed]


@dataclass(frozen=True)
class Runs:
    """A finished simulation, seen from each place."""

    system: SimulationRun
    weights: Floats
    by_place: Mapping[str, Sequence[Moments | None]]
    lacking: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """By place and quantity, what the mean is known to lack; see `SimulationRun.lacking`."""

    def reviewed(self, lacking_of: Callable[[Moments, str], Mapping[str, float]]) -> "Runs":
        """The same, knowing what the means of each place lack."""
        lacking = {place: lacking_of(self.at(place).moments, place) for place in self.by_place}
        return replace(self, system=replace(self.system, lacking=lacking[SYSTEM]), lacking=lacking)

    def of_years(self, system: GenerationSystem) -> "Runs":
        """These runs, marked as exact if the simulated years of this system leave nothing to chance."""
        return replace(self, system=replace(self.system, is_random=has_random_years(system)))

    def at(self, place: str, cases: Sequence[int] | None = None) -> SimulationRun:
        """The run as one place sees it, over all cases or over the chosen ones."""
        chosen = list(range(len(self.weights)) if cases is None else cases)
        weights = self.weights[chosen] / self.weights[chosen].sum()
        moments = Stratified.over(weights, [self.by_place[place][case] for case in chosen])
        return replace(self.system, moments=moments, lacking=self.lacking.get(place, {}))


def has_random_years(system: GenerationSystem) -> bool:
    """Whether two simulated years of one case can differ."""
    others_fail = any(each.chain.changes_state for each in (*system.ties, *system.devices))
    units_fail = len(system.units.failing().capacity_mw) > 0 or bool(system.units.is_peaking.any())
    return units_fail or others_fail or bool(system.with_varying_rates or system.changing_by_steps)


def case_weights(system: GenerationSystem) -> Floats:
    return np.array([case.weight for case in system.cases])


def fewest_observations(system: GenerationSystem) -> int:
    """The number of years or samples with which every case gets at least two."""
    return int(np.ceil(1.5 / case_weights(system).min() + len(system.cases) / 2))


def simulate_cases(
    function: Callable[[_Prepared, Block], _Observed],
    models: Sequence[_Prepared],
    weights: Floats,
    options: Simulation,
    context: Context,
    largest_block: int,
    collect: Callable[[int, _Observed], Any] = lambda case, outcome: None,
    review: Callable[[Moments], Moments] = lambda moments: moments,
) -> Runs:
    """Runs `function` on blocks of each case, as `simulate` does, sharing the observations out by `weights`.

    `models` holds each case, ready to run. `collect` is given every result with the number of its case.
    """
    by_place: dict[str, list[Moments | None]] = defaultdict(lambda: [None] * len(models))

    def gather(outcomes: _BlockOfCases[_Observed]) -> None:
        for case, outcome in outcomes.by_case.items():
            collect(case, outcome)
            for place, moments in outcome.moments.items():
                by_place[place][case] = pooled([by_place[place][case], moments])

    run = simulate(_run_block, _CasesJob(function, models, weights), options, context, largest_block, gather, review)
    return Runs(run, weights, dict(by_place))


def _run_block(job: _CasesJob, block: Block) -> _BlockOfCases[Any]:
    """Splits a block among the cases, so that each keeps its share of all the observations so far."""
    before, after = (allocation(job.weights, total).tolist() for total in (block.first, block.first + block.size))
    by_case = {
        case: job.function(job.models[case], Block(case * _APART + block.number, case * _APART + first, last - first))
        for case, (first, last) in enumerate(zip(before, after, strict=True))
        if last > first
    }
    parts = [by_case[case].moments[SYSTEM] if case in by_case else None for case in range(len(job.models))]
    return _BlockOfCases(Stratified.over(job.weights, parts), by_case)


def within_case(block: Block) -> int:
    """The number of the block's first observation among those of its case."""
    return block.first % _APART
