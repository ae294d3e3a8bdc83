"""What changed from one run to another."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

from gridproof.numerics.moments import Z95
from gridproof.results.catalogue import CATALOGUE
from gridproof.results.check_changes import EDITS, CheckPair, paired
from gridproof.results.checks import CheckOutcome
from gridproof.results.result import SYSTEM, Estimate, Result
from gridproof.results.study import Results

Change = Literal["changed", "added", "removed"]


@dataclass(frozen=True)
class Move:
    """An index with another value, or one that only one run has."""

    method: str
    variant: str
    before: Estimate | None
    after: Estimate | None
    periods_h: tuple[float | None, float | None]

    @property
    def estimate(self) -> Estimate:
        estimate = self.after or self.before
        assert estimate is not None
        return estimate

    @property
    def change(self) -> float | None:
        if self.before is None or self.after is None or self.before.value is None or self.after.value is None:
            return None
        return self.after.value - self.before.value

    @property
    def exceeds_sampling_error(self) -> bool | None:
        """At 95 % confidence, taking the runs as independent. None where neither value was sampled."""
        if self.before is None or self.after is None or self.change is None:
            return None
        pair = [self.before, self.after]
        if not any(each.interval and not each.certain for each in pair):
            return None
        if all(each.interval is None or (each.std_error and not each.outreaches_its_error) for each in pair):
            return abs(self.change) > Z95 * math.hypot(*(each.std_error or 0.0 for each in pair))
        ends = [each.interval or (each.value or 0.0,) * 2 for each in pair]
        return ends[0][1] < ends[1][0] or ends[1][1] < ends[0][0]


@dataclass(frozen=True)
class Flip:
    """A check with another verdict, or one that only one run has under this name and for this subject."""

    before: CheckOutcome | None
    after: CheckOutcome | None


@dataclass(frozen=True)
class Changes:
    versions: tuple[str, str]
    inputs: dict[str, Change]
    methods: dict[tuple[str, str], Change]
    """Those that only one run has, by id and variant."""
    moves: list[Move]
    """Those of whole systems and beyond sampling error first."""
    flips: list[Flip]
    new_warnings: list[tuple[str, str]]
    exclusions: dict[tuple[str, str], tuple[list[str], list[str]]]
    """What a method left out before and after, where that differs."""
    checks: list[CheckPair]
    """Those whose terms differ, even if the verdict does not. Loosened limits come first."""
    verdicts: list[CheckPair]
    """As `flips`, but a check is followed through a change of its name or subject."""
    runs: tuple[Results, Results] = field(repr=False, compare=False)

    def __bool__(self) -> bool:
        about_results = self.methods or self.moves or self.new_warnings or self.exclusions
        return bool(self.inputs or about_results or self.checks or self.flips)


def changes_between(first: Results, second: Results) -> Changes:
    before, after = ({(each.method, each.variant): each for each in study.results} for study in (first, second))
    moves = [move for key in after if key in before for move in _moves(before[key], after[key])]
    rank = {index: at for at, index in enumerate(CATALOGUE)}
    moves.sort(
        key=lambda move: (
            (move.estimate.at, move.estimate.statistic) != (SYSTEM, "mean"),
            move.exceeds_sampling_error is False,
            rank.get(move.estimate.index, len(rank)),
        )
    )
    methods: dict[tuple[str, str], Change] = {
        key: "added" if key in after else "removed" for key in before | after if (key in before) != (key in after)
    }
    pairs = paired(first.checks, second.checks)
    known = set(first.all_warnings())
    return Changes(
        (first.provenance.gridproof, second.provenance.gridproof),
        _inputs(first, second),
        methods,
        moves,
        list(_flips(pairs)),
        [warning for warning in second.all_warnings() if warning not in known],
        {
            key: (before[key].exclusions, after[key].exclusions)
            for key in after
            if key in before and before[key].exclusions != after[key].exclusions
        },
        sorted((pair for pair in pairs if pair.edits), key=lambda pair: EDITS.index(pair.edits[0])),
        [pair for pair in pairs if pair.has_other_verdict],
        (first, second),
    )


def _inputs(first: Results, second: Results) -> dict[str, Change]:
    before, after = ({file.path: file.sha256 for file in study.provenance.inputs} for study in (first, second))
    return {
        path: "added" if path not in before else "removed" if path not in after else "changed"
        for path in before | after
        if before.get(path) != after.get(path)
    }


def _moves(first: Result, second: Result) -> Iterator[Move]:
    for key in dict.fromkeys((each.index, each.at, each.statistic) for each in [*second.indices, *first.indices]):
        before, after = first.find(*key), second.find(*key)
        if before is None or after is None or not all(map(_same, _stated(before), _stated(after))):
            yield Move(second.method, second.variant, before, after, (first.period_h, second.period_h))


def _stated(estimate: Estimate) -> tuple[float | None, ...]:
    """Proven bounds can move while the value stays."""
    return estimate.value, *(estimate.interval if estimate.certain and estimate.interval else [estimate.value] * 2)


def _same(first: float | None, second: float | None) -> bool:
    return first == second or (first is not None and second is not None and math.isclose(first, second, rel_tol=1e-13))


def _flips(pairs: list[CheckPair]) -> Iterator[Flip]:
    for pair in pairs:
        if pair.before and pair.after and _identity(pair.before) != _identity(pair.after):
            yield Flip(None, pair.after)
            yield Flip(pair.before, None)
        elif pair.has_other_verdict:
            yield Flip(pair.before, pair.after)


def _identity(check: CheckOutcome) -> tuple[str, ...]:
    return check.name, check.method, check.variant, check.index, check.at, check.statistic
