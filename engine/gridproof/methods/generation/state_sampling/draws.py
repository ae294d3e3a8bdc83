"""Independent draws of the state of a generation system."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.segments import Timeline, timeline_of
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.streams import block_generator, stream_key
from gridproof.systems.generation.chain import Chain
from gridproof.systems.generation.model import QUANTA_PER_MW, GenerationSystem, WeatherCase


@dataclass(frozen=True)
class UnitGroup:
    """Equal units that can fail."""

    id: str
    key: int
    area: int
    capacity_mw: float
    count: int
    chain: Chain
    profile: Floats | None
    in_service: Ints | None
    """Both by segment, where they vary."""
    is_plain: bool
    """Whether its units are either up or down."""

    @property
    def net_exit_rates_per_h(self) -> Floats:
        """The net frequency of each state over its probability; 0 where the rates are not known."""
        chain = self.chain
        return 0 * chain.share if chain.rates_per_h is None else chain.net_frequency_per_h / chain.probability


class DrawnStates(NamedTuple):
    """A block of sampled states: for each, a segment of the period, the loads and the available capacities."""

    segments: Ints
    load_mw: Floats
    supply_mw: Floats
    """Both by area and sample."""
    net_exit_rate_per_h: Floats
    """The repair rates of the units down less the failure rates of those up; likewise for more states.

    It is used only where no unit that fails has maintenance.
    """
    tie_states: dict[int, Ints] | None = None
    """By tie that fails, its state in each sample. None where these are still to be drawn."""


@dataclass(frozen=True)
class StateSampler:
    """Draws the states of one case. Each group of units, tie and random load has a random stream of its own."""

    system: GenerationSystem
    seed: int
    timeline: Timeline
    capacity_mw: Floats
    """By area and segment, with no unit failed."""
    groups: list[UnitGroup]

    @classmethod
    def of(cls, system: GenerationSystem, case: WeatherCase, seed: int) -> "StateSampler":
        timeline, units, areas = timeline_of(system, case), system.units.failing(), system.area_ids
        groups = [
            UnitGroup(
                id,
                stream_key(seed, "unit", id),
                areas.index(detail.area),
                float(units.capacity_mw[row]),
                int(units.count[row]),
                units.chain(row),
                None if detail.profile is None else timeline.of(detail.profile),
                timeline.in_service(units, row) if detail.maintenance else None,
                not detail.states,
            )
            for row, (id, detail) in enumerate(zip(units.ids, units.details, strict=True))
        ]
        return cls(
            system, seed, timeline, np.array([timeline.capacity_mw(system.units.in_area(id)) for id in areas]), groups
        )

    def draw(self, number: int, size: int) -> DrawnStates:
        """The states of one block."""
        segments = self._segments(block_generator(stream_key(self.seed, "load"), number).random(size))
        lost_quanta, net_exit_rate_per_h = np.zeros((len(self.capacity_mw), size), np.int64), np.zeros(size)
        all_up_rate_per_h = 0.0
        for group in self.groups:
            random, chain, exit_rates = block_generator(group.key, number), group.chain, group.net_exit_rates_per_h
            if group.is_plain:
                hit, lost = _draw_down(random, size, group.count, chain.probability[1])
                all_up_rate_per_h += group.count * exit_rates[0]
                net_exit_rate_per_h[hit] += lost * (exit_rates[1] - exit_rates[0])
                if group.in_service is not None:  # A failure in maintenance takes nothing away.
                    in_service = group.in_service[segments[hit]]
                    lost = random.hypergeometric(in_service, group.count - in_service, lost)
            else:
                count = group.count if group.in_service is None else group.in_service[segments]
                members = random.multinomial(count, chain.probability, size)
                hit, lost = np.arange(size), (members * (1 - chain.share)).sum(axis=1)
                net_exit_rate_per_h += (members * exit_rates).sum(axis=1)
            capacity_mw = group.capacity_mw * (1.0 if group.profile is None else group.profile[segments[hit]])
            lost_quanta[group.area][hit] += np.rint(lost * capacity_mw * QUANTA_PER_MW).astype(np.int64)
        supply_mw = self.capacity_mw.take(segments, axis=1) - lost_quanta / QUANTA_PER_MW
        return DrawnStates(
            segments, self.loads_mw(segments, number), supply_mw, net_exit_rate_per_h + all_up_rate_per_h
        )

    def loads_mw(self, segments: Ints, number: int, purpose: str = "level") -> Floats:
        """The load by area in these segments, drawn afresh where it is random."""
        load_mw = self.timeline.load_mw.take(segments, axis=1)
        for area, distributions in enumerate(self.timeline.distributions):
            if distributions:
                random = block_generator(stream_key(self.seed, purpose, self.system.areas[area].id), number)
                load_mw[area] = self.random_load_mw(area, segments, random.random(len(segments)))
        return load_mw

    def random_load_mw(self, area: int, segments: Ints, shares: Floats) -> Floats:
        """The quantiles of an area's random load, each in its own segment."""
        load_mw, places = np.zeros(len(segments)), self.timeline.distribution_of_segment[area, segments]
        for place, distribution in enumerate(self.timeline.distributions[area]):
            load_mw[places == place] = distribution.quantile(shares[places == place])
        return load_mw

    def tie_limits_mw(self, drawn: DrawnStates, chosen: Ints, number: int) -> Floats:
        """The forward and backward limits of each tie, then of each interface, in the chosen samples."""
        ties, segments = self.system.ties, drawn.segments
        steps = self.timeline.steps[segments[chosen]]
        limits_mw = np.empty((len(chosen), len(ties) + len(self.system.interfaces), 2))
        for row, limit in enumerate(self.system.limits):
            for way, rating in enumerate((limit.forward_mw, limit.backward_mw)):
                limits_mw[:, row, way] = rating[steps] if isinstance(rating, np.ndarray) else rating
        for row, tie in enumerate(ties):
            states = np.zeros(len(chosen), np.int64)
            if drawn.tie_states is not None and row in drawn.tie_states:
                states = drawn.tie_states[row][chosen]
            elif tie.chain.changes_state:
                uniform = block_generator(stream_key(self.seed, "tie", tie.id), number).random(len(segments))
                states = np.searchsorted(np.cumsum(tie.chain.probability[:-1]), uniform[chosen], side="right")
            limits_mw[:, row] *= tie.chain.shares.T[states]
        return limits_mw

    def _segments(self, uniform: Floats) -> Ints:
        """Segments drawn in proportion to their durations. Equal ones need no search."""
        timeline = self.timeline
        if np.ptp(timeline.durations_h) > 1e-9 * timeline.durations_h[0]:
            return np.searchsorted(timeline.ends_h, uniform * timeline.period_h)
        return (uniform * len(timeline.ends_h)).astype(np.int64)


def _draw_down(random: np.random.Generator, size: int, count: int, unavailability: float) -> tuple[Ints, Ints]:
    """The samples in which any unit of a group is down, and how many are."""
    from scipy.special import bdtrc

    more_down_than, drawn = bdtrc(np.arange(count)[::-1], count, unavailability), random.random(size)
    hit = np.flatnonzero(drawn < more_down_than[-1])
    return hit, count - np.searchsorted(more_down_than, drawn[hit], side="right")
