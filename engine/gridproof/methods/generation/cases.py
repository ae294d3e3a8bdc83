"""Simulation over weather years and load factors: each case is a stratum with its share of the observations."""

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from gridproof.methods.contract import Context
from gridproof.methods.monte_carlo.simulation import Block, Run, Simulation, simulate
from gridproof.numerics.arrays import Floats
from gridproof.numerics.moments import Moments
from gridproof.numerics.strata import Stratified, allocation, pooled
from gridproof.results.result import SYSTEM
from gridproof.systems.generation.model import GenerationSystem

_APART = 2**40
"""Between the numbers of the years, and of the blocks, of two cases, so that they share no random numbers."""


class Observed(Protocol):
    @property
    def moments(self) -> Mapping[str, Moments]:
        """By place."""


_Model = TypeVar("_Model")
_Outcome = TypeVar("_Outcome", bound=Observed)


class _Job(NamedTuple):
    function: Callable[[Any, Block], Any]
    models: Sequence[Any]
    weights: Floats


@dataclass(frozen=True)
class _Outcomes(Generic[_Outcome]):
    moments: Moments
    by_case: dict[int, _Outcome]


@dataclass(frozen=True)
class Runs:
    """A finished simulation, seen from each place."""

    system: Run
    weights: Floats
    by_place: Mapping[str, Sequence[Moments | None]]
    lacking: Mapping[str, Mapping[str, float]] = field(default_factory=dict)
    """By place, as that of a `Run`."""

    def reviewed(self, lacking_of: Callable[[Moments, str], Mapping[str, float]]) -> "Runs":
        """The same, knowing what the means of each place lack."""
        lacking = {place: lacking_of(self.at(place).moments, place) for place in self.by_place}
        return replace(self, system=replace(self.system, lacking=lacking[SYSTEM]), lacking=lacking)

    def of_years(self, system: GenerationSystem) -> "Runs":
        """The same, knowing that it simulated years of this system, which may leave nothing to chance."""
        return replace(self, system=replace(self.system, is_random=has_random_years(system)))

    def at(self, place: str, cases: Sequence[int] | None = None) -> Run:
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
    """With this many, every case has at least two."""
    return int(np.ceil(1.5 / case_weights(system).min() + len(system.cases) / 2))


def simulate_cases(
    function: Callable[[_Model, Block], _Outcome],
    models: Sequence[_Model],
    weights: Floats,
    options: Simulation,
    context: Context,
    largest_block: int,
    collect: Callable[[int, _Outcome], Any] = lambda case, outcome: None,
    review: Callable[[Moments], Moments] = lambda moments: moments,
) -> Runs:
    """As `simulate`, with one model per case."""
    by_place: dict[str, list[Moments | None]] = defaultdict(lambda: [None] * len(models))

    def gather(outcomes: _Outcomes[_Outcome]) -> None:
        for case, outcome in outcomes.by_case.items():
            collect(case, outcome)
            for place, moments in outcome.moments.items():
                by_place[place][case] = pooled([by_place[place][case], moments])

    run = simulate(_run_block, _Job(function, models, weights), options, context, largest_block, gather, review)
    return Runs(run, weights, dict(by_place))


def _run_block(job: _Job, block: Block) -> _Outcomes[Any]:
    before, after = (allocation(job.weights, total).tolist() for total in (block.first, block.first + block.size))
    by_case = {
        case: job.function(job.models[case], Block(case * _APART + block.number, case * _APART + first, last - first))
        for case, (first, last) in enumerate(zip(before, after, strict=True))
        if last > first
    }
    parts = [by_case[case].moments[SYSTEM] if case in by_case else None for case in range(len(job.models))]
    return _Outcomes(Stratified.over(job.weights, parts), by_case)


def within_case(block: Block) -> int:
    """The number of the block's first observation among those of its case."""
    return block.first % _APART
