"""The states of a generation system as importance sampling sees them: units, ties and random loads, each in a state."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from gridproof.methods.generation.state_sampling.draws import DrawnStates, StateSampler, UnitGroup
from gridproof.methods.generation.state_sampling.zones import Borders
from gridproof.numerics import mixtures
from gridproof.numerics.arrays import Ints
from gridproof.numerics.streams import block_generator, stream_key
from gridproof.numerics.tilting import Balance
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.model import QUANTA_PER_MW

_TAILS = np.array([1.0, 0.5, 0.2, 0.05, *10.0 ** -np.arange(2, 11), 0.0])
"""A random load is cut into bands at the values that it exceeds with these probabilities. The bands are its states."""
_BANDS = -np.diff(_TAILS)
_BELOW_ONE = float(np.nextafter(1.0, 0.0))


@dataclass(frozen=True)
class WeightedSampler:
    """Translates between a system and the space of states in which importance sampling is trained.

    The groups of that space are the groups of units, then the ties that fail, then the areas with a random load.
    """

    sampler: StateSampler

    @cached_property
    def space(self) -> mixtures.Space:
        timeline = self.sampler.timeline
        return mixtures.Space(list(self._groups()), timeline.durations_h / timeline.period_h)

    @cached_property
    def _ties(self) -> list[int]:
        return [row for row, tie in enumerate(self.sampler.system.ties) if tie.chain.changes_state]

    @cached_property
    def _random_areas(self) -> list[int]:
        return [area for area, distributions in enumerate(self.sampler.timeline.distributions) if distributions]

    def _groups(self) -> Iterator[mixtures.Group]:
        system = self.sampler.system
        for group in self.sampler.groups:
            chain, order = group.chain, _best_first(group.chain)
            likeness = group.area, group.capacity_mw, *chain.share[order], *chain.probability[order]
            varies = group.profile is not None or group.in_service is not None
            name = "unit", group.id
            yield mixtures.Group(name, group.count, chain.probability[order], "units", name if varies else likeness)
        for tie in (system.ties[row] for row in self._ties):
            name = "tie", tie.id
            yield mixtures.Group(name, 1, tie.chain.probability[_best_first(tie.chain)], "ties", name)
        for area in self._random_areas:
            name = "band", system.areas[area].id
            yield mixtures.Group(name, 1, _BANDS, "loads", name)

    def states(self, drawn: mixtures.States, seed: int, number: int) -> DrawnStates:
        """The loads and capacities in MW that the drawn states stand for.

        What the space leaves open is drawn without bias: which units are in maintenance, and a load within its band.
        """
        sampler, segments, columns = self.sampler, drawn.level, iter(self.space.columns)

        def stream(*name: str) -> np.random.Generator:
            return block_generator(stream_key(seed, *name), number)

        def state_of_one() -> Ints:
            down = drawn.down[:, next(columns)]
            return np.where(down.any(axis=1), 1 + down.argmax(axis=1), 0)

        lost_quanta = np.zeros((len(sampler.capacity_mw), len(segments)), np.int64)
        net_exit_rate_per_h = np.zeros(len(segments))
        for group in sampler.groups:
            down, order = drawn.down[:, next(columns)].T.astype(np.int64), _best_first(group.chain)
            members = np.vstack([group.count - down.sum(axis=0), down])
            net_exit_rate_per_h += (members * group.net_exit_rates_per_h[order, None]).sum(axis=0)
            if group.in_service is not None:
                members = _among(members, group.in_service[segments], stream("maintenance", group.id))
            capacity_mw = group.capacity_mw * (1.0 if group.profile is None else group.profile[segments])
            lost = (members * (1 - group.chain.share[order, None])).sum(axis=0)
            lost_quanta[group.area] += np.rint(lost * capacity_mw * QUANTA_PER_MW).astype(np.int64)
        supply_mw = sampler.capacity_mw.take(segments, axis=1) - lost_quanta / QUANTA_PER_MW

        tie_states = {row: _best_first(sampler.system.ties[row].chain)[state_of_one()] for row in self._ties}
        load_mw = sampler.timeline.load_mw.take(segments, axis=1)
        for area in self._random_areas:
            band, uniform = state_of_one(), stream("level", sampler.system.areas[area].id).random(len(segments))
            share = np.minimum(1 - _TAILS[band] + uniform * _BANDS[band], _BELOW_ONE)
            load_mw[area] = sampler.random_load_mw(area, segments, share)
        return DrawnStates(segments, load_mw, supply_mw, net_exit_rate_per_h, tie_states)

    def balances(self, borders: Borders) -> Iterator[Balance]:
        """The margin of each zone, and what each outage or rise in load takes from it.

        These only start the training, so a capacity that varies may be taken at its largest.
        """
        sampler, timeline = self.sampler, self.sampler.timeline
        segments = np.arange(len(timeline.ends_h))
        margin_mw = sampler.capacity_mw - timeline.load_mw
        for group in sampler.groups:
            margin_mw[group.area] -= (
                _largest_mw(group) * group.count * (1 - group.chain.share[_best_first(group.chain)[0]])
            )
        rises_mw = []
        for area in self._random_areas:
            lowest_mw = sampler.random_load_mw(area, segments, np.full(len(segments), _BANDS[0] / 2))
            margin_mw[area] -= lowest_mw
            tops = np.minimum(1 - _TAILS[2:], _BELOW_ONE)
            tops_mw = sampler.random_load_mw(area, np.full(len(tops), np.argmin(margin_mw[area])), tops)
            rises_mw.append(tops_mw - lowest_mw[np.argmin(margin_mw[area])])

        for zone, inside in enumerate(borders.inside):
            lost_mw, own_margin_mw = [np.zeros(0)], margin_mw[inside].sum(axis=0)
            for group in sampler.groups:
                shares = group.chain.share[_best_first(group.chain)]
                lost_mw.append(inside[group.area] * _largest_mw(group) * (shares[0] - shares[1:]))
            for row, tie in enumerate(sampler.system.ties):
                by_state_mw = borders.imports_mw(zone, row, tie, timeline)[_best_first(tie.chain)]
                own_margin_mw += by_state_mw[0]
                lost_mw.append(np.maximum(by_state_mw[0] - by_state_mw[1:], 0.0).max(axis=1))
            lost_mw += [inside[area] * rise_mw for area, rise_mw in zip(self._random_areas, rises_mw, strict=True)]
            yield Balance(np.concatenate(lost_mw), own_margin_mw)


def _best_first(chain: Chain) -> Ints:
    """The states that can occur, by falling capacity."""
    order = np.argsort(-chain.shares.sum(axis=0), kind="stable")
    return order[chain.probability[order] > 0]


def _largest_mw(group: UnitGroup) -> float:
    return group.capacity_mw * (1.0 if group.profile is None else float(group.profile.max()))


def _among(members: Ints, chosen: Ints, random: np.random.Generator) -> Ints:
    """Of the `members` in each state and sample, those that are among so many `chosen` at random."""
    found, others = np.zeros_like(members), members.sum(axis=0)
    for state, own in enumerate(members):
        others = others - own
        found[state] = random.hypergeometric(own, others, chosen)
        chosen = chosen - found[state]
    return found
