"""Importance sampling of rare losses, trained by the cross-entropy method (Rubinstein and Kroese, 2004).

One proposal distribution can follow only one kind of loss, and would starve the others of samples. So a mixture is
trained, with a proposal for each kind. The first proposals come from the balances that are known to fall short. In each
round some samples explore, and the outages that are found to cause a loss which the mixture neglects get a proposal of
their own. A defensive share of the samples is never trained (Hesterberg, 1995): it bounds the weights, and goes on
exploring.
"""

import heapq
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from gridproof.numerics import tilting
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.mixtures import Mixture, Space, StateDistribution, States
from gridproof.numerics.streams import block_generator, stream_key

DEFENSIVE_SHARE = 0.2
"""Of the samples after training. It includes `_TRUE_SHARE`, and the rest of it explores."""
_TRUE_SHARE = 0.05
LARGEST_WEIGHT = 1 / _TRUE_SHARE
_DEFENSIVE_SHARES_IN_TRAINING = (0.6, 0.4, 0.3)
"""One for each round."""

_WORTH_OF_HOURS = 0.5
_WORTH_OF_PLACES = 0.2
"""What the relative variance of hours counts for beside that of energy; and that of all places beside the system's."""

_CLASSES = 20
_FITTING_STEPS = 3
_SIGNIFICANT_STD_ERRORS = 2.0
_PRIOR_SAMPLES = 10.0
"""What a proposal's own distribution of the levels is worth, against the samples to which it is fitted."""
_MOST_PROPOSALS = 48
_EVEN_SHARE = 0.1
"""Of the trained samples, divided evenly between the proposals."""
_NEGLIGIBLE_SHARE = 1e-4
"""A kind of loss that deserves less than this share of the samples gets no proposal."""

_SAMPLES_PER_SUSPECT = 30
_MOST_REPAIRS = 16
_MOST_NEW_PROPOSALS = 12
_NEGLECT = 2.0
"""A cut is neglected if it deserves this many times the samples that it gets."""
_DOWN_IN_CUT = 0.9
_MOST_FOR_CUT = 0.2

Shortfalls = Callable[[States, int], Floats]
"""The load lost, by state and place, with the system first. The number keys any further random numbers."""


class Training(NamedTuple):
    mixture: Mixture
    rounds: int
    samples: int
    reached_losses: bool


def train(
    space: Space, shortfalls: Shortfalls, balances: Iterable[tilting.Balance], level_mw: Floats, seed: int, size: int
) -> Training:
    """A mixture under which every kind of loss is common, from a few rounds of `size` samples each.

    `level_mw` orders the levels. The training shares no random numbers with a run of the same `seed`.
    """
    trainer = _Trainer(space, shortfalls, _classes(level_mw), stream_key(seed, "training"))
    kinds, rounds = _from_balances(space, balances), list[_Round]()
    for number, defensive_share in enumerate(_DEFENSIVE_SHARES_IN_TRAINING):
        rounds.append(trainer.round(trainer.defended(kinds, defensive_share), number, size))
        losses = _Losses.of(rounds)
        if not len(losses.weight):
            continue
        for _ in range(_FITTING_STEPS):
            kinds = trainer.fitted(kinds, losses)
        kinds = _strongest([*kinds, *trainer.neglected(kinds, losses, number, size // _SAMPLES_PER_SUSPECT)])
    return Training(trainer.defended(kinds, DEFENSIVE_SHARE), len(rounds), len(rounds) * size, len(losses.weight) > 0)


class _Kind(NamedTuple):
    """A proposal for one kind of loss, and the share of the samples that it deserves."""

    proposal: StateDistribution
    share: float


class _Round(NamedTuple):
    """A mixture, and the states with loss that were drawn from it."""

    mixture: Mixture
    size: int
    states: States
    lost_mw: Floats


@dataclass(frozen=True)
class _Losses:
    """The states with loss of all rounds so far, weighted as if drawn from the mixture of all those rounds."""

    states: States
    lost_mw: Floats
    weight: Floats
    """Divided by the number of samples, so that a weighted sum is an expectation."""

    @classmethod
    def of(cls, rounds: Sequence[_Round]) -> "_Losses":
        states = States(*map(np.concatenate, zip(*(each.states for each in rounds), strict=True)))
        proposals = [proposal for each in rounds for proposal in each.mixture.proposals]
        samples = np.concatenate([each.size * each.mixture.shares for each in rounds])
        weight = Mixture(rounds[0].mixture.space, proposals, samples).weights(states)
        lost_mw, possible = np.concatenate([each.lost_mw for each in rounds]), weight > 1e-150
        return cls(states.take(possible), lost_mw[possible], weight[possible])

    @cached_property
    def _scales(self) -> Floats:
        """By place: the factors on the shortfall, and on there being one."""
        means = np.array([np.einsum("s,sp->p", self.weight, each) for each in (self.lost_mw, self.lost_mw > 0)])
        places = int(np.count_nonzero(means[0, 1:]))
        worth = np.outer([1.0, _WORTH_OF_HOURS], [1.0, *[_WORTH_OF_PLACES / max(places, 1)] * (means.shape[1] - 1)])
        return np.asarray(np.sqrt(worth) / np.where(means > 0, means, np.inf))

    def severity(self, lost_mw: Floats) -> Floats:
        """Drawing states in proportion to probability x severity gives the least sum of relative variances."""
        of_energy, of_hours = self._scales
        return np.asarray(np.sqrt(((lost_mw * of_energy) ** 2 + ((lost_mw > 0) * of_hours) ** 2).sum(axis=1)))

    @cached_property
    def merit(self) -> Floats:
        """Each sample's likelihood ratio times the severity of its loss."""
        return self.weight * self.severity(self.lost_mw)


@dataclass(frozen=True)
class _Trainer:
    space: Space
    shortfalls: Shortfalls
    level_class: Ints
    seed: int

    def defended(self, kinds: Sequence[_Kind], defensive_share: float) -> Mixture:
        """The trained proposals, the exploring ones and the true one."""
        exploring = tilting.exploring(self.space, self.level_class)
        deserved = np.array([kind.share for kind in kinds])
        if kinds:
            trained = (1 - defensive_share) * ((1 - _EVEN_SHARE) * deserved / deserved.sum() + _EVEN_SHARE / len(kinds))
        else:
            trained, defensive_share = deserved, 1.0
        shares = [*trained, *[(defensive_share - _TRUE_SHARE) / len(exploring)] * len(exploring), _TRUE_SHARE]
        return Mixture(self.space, [*(kind.proposal for kind in kinds), *exploring, self.space.true], np.array(shares))

    def round(self, mixture: Mixture, number: int, size: int) -> _Round:
        states = mixture.draw(self.seed, number, size)
        lost_mw = self.shortfalls(states, number)
        short = lost_mw[:, 0] > 0
        return _Round(mixture, size, states.take(short), lost_mw[short])

    def fitted(self, kinds: Sequence[_Kind], losses: _Losses) -> list[_Kind]:
        """One step of expectation and maximisation: each proposal is fitted to the losses that it is likely to draw."""
        from scipy.sparse import csr_array

        kinds = kinds or [_Kind(tilting.exploring(self.space, self.level_class)[-1], 1.0)]
        logs = self.space.log_probabilities([kind.proposal for kind in kinds], losses.states)
        logs += np.log([kind.share for kind in kinds])
        claims = np.exp(logs - logs.max(axis=1, keepdims=True))
        claims *= (losses.merit / losses.merit.sum() / claims.sum(axis=1))[:, None]
        down, classes = csr_array(losses.states.down).T, self.level_class[losses.states.level]
        found = []
        for kind, claim in zip(kinds, claims.T, strict=True):
            if claim.sum() < _NEGLIGIBLE_SHARE:
                continue
            # No single state may set the proposal (Ionides, 2008).
            weight = np.minimum(claim, claim.sum() / np.sqrt(np.count_nonzero(claim)))
            weight /= weight.sum()
            effective = 1 / float(np.sum(weight**2))
            probability = self._fitted_outages(kind.proposal, down @ weight, effective)
            class_shares = np.bincount(classes, weight, _CLASSES).astype(np.float64)
            levels = self._fitted_levels(kind.proposal, class_shares, effective)
            found.append(_Kind(tilting.proposal_of(self.space, probability, levels), float(claim.sum())))
        return found

    def _fitted_outages(self, proposal: StateDistribution, mean_down: Floats, effective: float) -> Floats:
        """Only a significant change is followed: among many groups, noise alone would wreck the weights."""
        space, before = self.space, self.space.probabilities(proposal.odds)
        members = np.bincount(space.pool_of, space.members[space.group_of])[space.pool_of]
        share = np.bincount(space.pool_of, mean_down)[space.pool_of] / members
        between = (share + before) / 2
        std_error = np.sqrt(between * np.abs(1 - between) / (effective * members))
        return np.where(np.abs(share - before) > _SIGNIFICANT_STD_ERRORS * std_error, share, before)

    def _fitted_levels(self, proposal: StateDistribution, class_shares: Floats, effective: float) -> Floats:
        """Within each class the proposal keeps its shape, which may follow the load of one area."""
        before = np.bincount(self.level_class, proposal.levels, _CLASSES)
        after = (effective * class_shares + _PRIOR_SAMPLES * before) / (effective + _PRIOR_SAMPLES)
        return np.asarray(proposal.levels * after[self.level_class] / before[self.level_class])

    def neglected(self, kinds: Sequence[_Kind], losses: _Losses, number: int, suspects: int) -> list[_Kind]:
        """New proposals for the cuts, or sets of outages that cause a loss, which the mixture draws too seldom.

        A rare cut is first met among other outages, whose small probability hides what the cut is worth. So the
        states are first cleared of the outages that they can do without.
        """
        mixture = self.defended(kinds, DEFENSIVE_SHARE)
        cuts, severity = self._cuts(losses, self._suspects(mixture, losses, number, suspects))
        true = self._chances(self.space.true, cuts)
        deserved = np.minimum(true * severity / losses.merit.sum(), _MOST_FOR_CUT)
        drawn = sum(
            share * self._chances(proposal, cuts)
            for share, proposal in zip(mixture.shares, mixture.proposals, strict=True)
        )
        rows = np.flatnonzero((deserved > _NEGLIGIBLE_SHARE) & (deserved > _NEGLECT * drawn))
        found: dict[bytes, _Kind] = {}
        for row in rows[np.argsort(-deserved[rows], kind="stable")].tolist():
            if len(found) < _MOST_NEW_PROPOSALS and cuts.down[row].tobytes() not in found:
                found[cuts.down[row].tobytes()] = _Kind(self._proposal_for(cuts, row), float(deserved[row]))
        return list(found.values())

    def _suspects(self, mixture: Mixture, losses: _Losses, number: int, count: int) -> Ints:
        """The states that add most to the variance, and others at random by their severity."""
        by_variance = np.argsort(-losses.merit * mixture.weights(losses.states) * losses.severity(losses.lost_mw))
        random = block_generator(stream_key(self.seed, "suspects"), number)
        by_lot = np.argsort(random.exponential(size=len(losses.weight)) / losses.severity(losses.lost_mw))
        return np.union1d(by_variance[: count // 3], by_lot[: count - count // 3])

    def _cuts(self, losses: _Losses, rows: Ints) -> tuple[States, Floats]:
        """The chosen states and their severities, after each repair that leaves half of the severity, rarest first."""
        cuts, severity = losses.states.take(rows), losses.severity(losses.lost_mw[rows])
        enough, untried = severity / 2, cuts.down > 0
        rarest_first = np.argsort(self.space.true.odds, kind="stable")
        for step in range(_MOST_REPAIRS):
            open_rows = np.flatnonzero(untried.any(axis=1))
            if not len(open_rows):
                break
            column = rarest_first[np.argmax(untried[open_rows][:, rarest_first], axis=1)]
            repaired = cuts.take(open_rows)
            repaired.down[np.arange(len(open_rows)), column] -= 1
            left = losses.severity(self.shortfalls(repaired, len(_DEFENSIVE_SHARES_IN_TRAINING) + step))
            stays = left >= enough[open_rows]
            cuts.down[open_rows[stays]], severity[open_rows[stays]] = repaired.down[stays], left[stays]
            untried[open_rows, column] = stays & (cuts.down[open_rows, column] > 0)
        return cuts, severity

    def _chances(self, proposal: StateDistribution, cuts: States) -> Floats:
        """For each cut, about the probability of those outages or more, at a level of that class or a higher one."""
        from scipy.special import bdtrc

        rows, columns = np.nonzero(cuts.down)
        members, probability = self.space.members[self.space.group_of], self.space.probabilities(proposal.odds)
        chances = np.cumsum(np.bincount(self.level_class, proposal.levels)[::-1])[::-1][self.level_class[cuts.level]]
        down = cuts.down[rows, columns].astype(np.int64)
        np.multiply.at(chances, rows, bdtrc(down - 1, members[columns], probability[columns]))
        return np.asarray(chances)

    def _proposal_for(self, cuts: States, row: int) -> StateDistribution:
        space = self.space
        in_cut = _DOWN_IN_CUT * cuts.down[row] / space.members[space.group_of]
        pooled = np.where(in_cut > 0, in_cut, space.probabilities(space.true.odds))
        high = space.levels * (self.level_class >= self.level_class[cuts.level[row]])
        return tilting.proposal_of(space, pooled, space.levels + high / high.sum())


def _from_balances(space: Space, balances: Iterable[tilting.Balance]) -> list[_Kind]:
    """A proposal for each balance that can fall short; of too many, for those with the largest shortfalls."""
    tilts = filter(None, (tilting.towards_shortfall(space, balance) for balance in balances))
    largest = heapq.nlargest(_MOST_PROPOSALS, tilts, key=lambda tilt: tilt[1])
    return [_Kind(proposal, 1 / rank) for rank, (proposal, _) in enumerate(largest, 1)]


def _strongest(kinds: Sequence[_Kind]) -> list[_Kind]:
    return sorted(kinds, key=lambda kind: -kind.share)[:_MOST_PROPOSALS]


def _classes(values: Floats) -> Ints:
    span = float(np.ptp(values)) or 1.0
    return np.asarray(np.minimum((values - values.min()) / span * _CLASSES, _CLASSES - 1), dtype=np.int64)
