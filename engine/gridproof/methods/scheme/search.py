"""Minimal cut sets, by branching on a path: whatever cuts off a load must break the path that it now has."""

from dataclasses import dataclass
from itertools import combinations

from gridproof.methods.scheme.paths import Paths, as_set, members
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import Scheme


@dataclass(frozen=True)
class Cause:
    """The outages of one component, or a common mode."""

    id: str
    components: int
    rate_per_yr: float
    repair_h: float
    planned_rate_per_yr: float = 0.0
    planned_h: float = 0.0
    is_common: bool = False

    @property
    def forced_share(self) -> float:
        """The share of the time spent in forced outages, to the first order."""
        return self.rate_per_yr * self.repair_h / HOURS_PER_YEAR

    @property
    def planned_share(self) -> float:
        return self.planned_rate_per_yr * self.planned_h / HOURS_PER_YEAR


class Causes:
    """The components in their order, then the common modes. A set of causes is an integer, as in `paths`."""

    def __init__(self, scheme: Scheme) -> None:
        self.all = [
            Cause(each.id, 1 << at, each.failure_rate_per_yr, each.repair_h, each.planned_rate_per_yr, each.planned_h)
            for at, each in enumerate(scheme.components)
        ]
        self._occurring = as_set(at for at, each in enumerate(self.all) if each.rate_per_yr or each.planned_rate_per_yr)
        self.all += [
            Cause(mode.id, as_set(mode.components), mode.failure_rate_per_yr, mode.repair_h, is_common=True)
            for mode in scheme.common_modes
        ]
        self._common = [
            (at, each.components) for at, each in enumerate(self.all) if each.is_common and each.rate_per_yr
        ]
        self.shares = [each.forced_share + each.planned_share for each in self.all]

    def breaking(self, path: int) -> int:
        """The set of the causes that can occur and would break this path."""
        return path & self._occurring | as_set(at for at, components in self._common if components & path)

    def detours(self, paths: Paths, out: int, candidates: int) -> dict[int, int | None]:
        """For each of the candidates: a path that is left if it occurs on top of `out`, or None."""
        found: dict[int, int | None] = {}
        while candidates:
            cause = next(members(candidates))
            detour = paths.avoiding(out | self.all[cause].components)
            settled = 1 << cause if detour is None else candidates & ~self.breaking(detour)
            found |= dict.fromkeys(members(settled), detour)
            candidates &= ~settled
        paths.effort.spend(2 * len(found))
        return found


@dataclass(frozen=True)
class Cuts:
    minimal: list[tuple[int, ...]]
    """Places in `Causes.all`, in rising order."""
    beyond: float
    """A bound on the share of the time for which only a cut of a higher order holds."""


def minimal_cuts(paths: Paths, causes: Causes, max_order: int, always_out: int) -> Cuts:
    """The minimal cut sets of one load point up to an order, given the components that are `always_out`."""
    found: set[tuple[int, ...]] = set()

    def extend(chosen: tuple[int, ...], out: int, path: int, barred: int) -> float:
        """Finds the cuts that hold `chosen` and nothing `barred`. Gives the bound on the rest, once `chosen` occurs."""
        detours, beyond = causes.detours(paths, out, causes.breaking(path) & ~barred), 0.0
        for cause in (cause for cause, detour in detours.items() if detour is None):
            found.add(tuple(sorted((*chosen, cause))))
            paths.effort.spend_on_results(1)
            barred |= 1 << cause
        last_chances: dict[int, float] = {}
        for cause, detour in detours.items():
            if detour is None:
                continue
            barred |= 1 << cause
            if len(chosen) + 1 < max_order:
                chance = extend((*chosen, cause), out | causes.all[cause].components, detour, barred)
            elif detour in last_chances:
                chance = last_chances[detour]
            else:
                rest = causes.breaking(detour) & ~barred
                chance = last_chances[detour] = sum(causes.shares[other] for other in members(rest))
                paths.effort.spend(rest.bit_count())
            beyond += causes.shares[cause] * chance
        return beyond

    path = paths.avoiding(always_out)
    assert path is not None
    beyond = extend((), always_out, path, 0)
    return Cuts(sorted(cut for cut in found if _is_minimal(cut, found)), beyond)


def _is_minimal(cut: tuple[int, ...], cuts: set[tuple[int, ...]]) -> bool:
    return not any(part in cuts for size in range(1, len(cut)) for part in combinations(cut, size))
