"""How soon supply returns to a load point, and by what means."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from gridproof.methods.scheme.paths import Paths, as_set
from gridproof.systems.scheme.model import Scheme

REPAIR, MANUAL, AUTOMATIC = WAYS = ("repair", "manual-switching", "automatic-switching")
_STEPS_PER_STANDBY = 5
"""The `Effort` of finding out whether a path can do without one normally open component."""


class SupplyReturn(NamedTuple):
    """When supply returns, and in which of the `WAYS`."""

    after_h: float
    way: str


class IsolationStage(NamedTuple):
    """What is out from a time on, and whether switching by hand has brought that about."""

    out: int
    from_h: float = 0.0
    by_hand: bool = False


class Restoration(NamedTuple):
    """One way in which an interruption may end."""

    probability: float
    back: SupplyReturn
    refusing: int
    """The normally open components that did not close."""
    closing: int
    """The normally open components that closed, and so brought supply back."""


class Restorer:
    """Finds the quickest way to restore one load point, by switching or else by repair."""

    def __init__(self, scheme: Scheme, paths: Paths) -> None:
        self._components, self._paths = scheme.components, paths
        standby = [(at, each) for at, each in enumerate(scheme.components) if each.normally_open]
        standby.sort(key=lambda pair: (pair[1].switching_h, not pair[1].automatic, -pair[1].transfer_probability))
        self._worst_first = [at for at, _ in reversed(standby)]
        self.normally_open = as_set(self._worst_first)
        self._manual = as_set(at for at, each in standby if not each.automatic)

    def outcomes(
        self, stages: Sequence[IsolationStage], latest: SupplyReturn, refusing: int = 0, closed: int = 0
    ) -> Iterator[Restoration]:
        """The ways in which supply may return, at the `latest` by repair, with their probabilities.

        Where a normally open component refuses to close, the next best path is tried. `refusing` and `closed` are the
        components whose behaviour is already settled.
        """
        plans = [plan for stage in stages if (plan := self._plan(stage, refusing))]
        soonest, closing = min(plans, key=lambda plan: plan[0], default=(latest, []))
        if soonest.after_h >= latest.after_h:
            soonest, closing = latest, []
        so_far = 1.0
        for at in closing:
            chance = self._components[at].transfer_probability
            if chance < 1 and not closed >> at & 1:
                for other in self.outcomes(stages, latest, refusing | 1 << at, closed):
                    yield other._replace(probability=so_far * (1 - chance) * other.probability)
                so_far, closed = so_far * chance, closed | 1 << at
        yield Restoration(so_far, soonest, refusing, as_set(closing))

    def _plan(self, stage: IsolationStage, refusing: int) -> tuple[SupplyReturn, list[int]] | None:
        """The quickest return in this stage, and the components that must close for it. Times run side by side."""
        out, closing = stage.out | refusing, []
        path = self._paths.avoiding(out)
        if path is None:
            return None
        self._paths.effort.spend(_STEPS_PER_STANDBY * len(self._worst_first))
        for at in self._worst_first:
            other = self._paths.avoiding(out | 1 << at) if path >> at & 1 else path
            if other is None:
                closing.append(at)
            else:
                out, path = out | 1 << at, other
        after_h = max([stage.from_h, *(self._components[at].switching_h for at in closing)])
        by_hand = stage.by_hand or not all(self._components[at].automatic for at in closing)
        if by_hand and not stage.by_hand and self._components[closing[0]].automatic:
            # The slowest step is automatic, so another path may be as quick without any step by hand.
            unaided = self._plan(stage, refusing | self._manual)
            if unaided is not None and unaided[0].after_h <= after_h:
                return unaided
        return SupplyReturn(after_h, MANUAL if by_hand else AUTOMATIC), closing
