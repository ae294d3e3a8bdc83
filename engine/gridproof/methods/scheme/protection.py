"""What a short circuit takes out until it is isolated."""

from collections.abc import Iterator
from dataclasses import dataclass

from gridproof.methods.scheme.isolation import Isolation, Isolator
from gridproof.methods.scheme.paths import as_set
from gridproof.systems.scheme.model import CLEARING_TYPES, Scheme


@dataclass(frozen=True)
class Clearing:
    """One way in which a short circuit is cleared."""

    probability: float
    zone: int
    """The failed component and the nodes that are dead."""
    isolation: Isolation
    stuck: int | None = None
    """The breaker that failed to open."""


def clearings(scheme: Scheme) -> dict[int, list[Clearing]]:
    """For each component with active failures, the ways in which a short circuit in it may be cleared.

    In the first way no breaker sticks, and in each of the others one does. Two never stick at once.
    """
    neighbours, isolator = scheme.neighbours(), Isolator(scheme)
    return {
        at: list(_clearings(scheme, neighbours, isolator, at))
        for at, component in enumerate(scheme.components)
        if component.active_rate_per_yr
    }


def _clearings(
    scheme: Scheme, neighbours: list[list[tuple[int, int]]], isolator: Isolator, failed: int
) -> Iterator[Clearing]:
    def flood(*conducting: int) -> tuple[int, list[int]]:
        """The zone around these components, and the closed breakers on its border."""
        dead = list(dict.fromkeys(node for at in conducting for node in scheme.components[at].nodes))
        reached, border = set(dead), []
        for node in dead:
            for branch, far in neighbours[node]:
                if far in reached or scheme.components[branch].normally_open:
                    continue
                if scheme.components[branch].type in CLEARING_TYPES:
                    border.append((branch, far))
                else:
                    reached.add(far)
                    dead.append(far)
        zone = as_set([failed, *(len(scheme.components) + node for node in dead)])
        return zone, [branch for branch, far in border if far not in reached]

    zone, breakers = flood(failed)
    chances = {at: chance for at in breakers if (chance := scheme.components[at].stuck_probability)}
    any_stuck = sum(chances.values())
    yield Clearing(max(1 - any_stuck, 0.0), zone, isolator.isolation(failed, zone, None))
    for breaker, chance in chances.items():
        wider, _ = flood(failed, breaker)
        yield Clearing(chance / max(any_stuck, 1.0), wider, isolator.isolation(failed, wider, breaker), breaker)
