"""One period of a system, cut into segments within which nothing but failures and repairs changes."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.generation.model import GenerationSystem, WeatherCase
from gridproof.systems.generation.random_load import LoadDistribution, RandomLoad
from gridproof.systems.generation.resources import Rating
from gridproof.systems.generation.units import QUANTA_PER_MW, Units, Window
from gridproof.systems.load import SteppedLoad, merged_edges, segments_of


@dataclass(frozen=True)
class Timeline:
    """The segments of one case's period, with the load in each."""

    ends_h: Floats
    steps: Ints
    """The place of each segment in the system's series."""
    load_mw: Floats
    """By area and segment; 0 where the load is random."""
    distributions: tuple[tuple[LoadDistribution, ...], ...]
    """By area, the distributions of a random load."""
    distribution_of_segment: Ints
    """By area and segment."""
    total: SteppedLoad | None
    """The whole load, where it is known instant by instant."""

    @property
    def period_h(self) -> float:
        return float(self.ends_h[-1])

    @cached_property
    def durations_h(self) -> Floats:
        return np.diff(self.ends_h, prepend=0.0)

    @property
    def mean_load_mw(self) -> Floats:
        """By area and segment."""
        means_mw = [
            np.array([distribution.moments[0] for distribution in distributions] or [0.0])
            for distributions in self.distributions
        ]
        random_mw = [means[places] for means, places in zip(means_mw, self.distribution_of_segment, strict=True)]
        return np.asarray(self.load_mw + random_mw)

    @property
    def peak_segments(self) -> Ints:
        """For each day, the segment with its highest load."""
        assert self.total is not None
        return np.searchsorted(self.ends_h, self.total.daily_peaks[1])

    def of(self, rating: Rating | None) -> Floats:
        """The value of a rating or profile in each segment. None stands for a profile that is always 1."""
        if isinstance(rating, np.ndarray):
            return rating[self.steps]
        return np.full(len(self.ends_h), 1.0 if rating is None else rating)

    def segments_in(self, window: Window) -> tuple[int, int]:
        """The first segment of a window of maintenance, and the first after it."""
        first, last = np.searchsorted(self.ends_h - self.durations_h / 2, [window.start_h, window.end_h])
        return int(first), int(last)

    def in_service(self, units: Units, row: int) -> Ints:
        """By segment, the members of a group that are not under maintenance."""
        count = np.full(len(self.ends_h), units.count[row])
        for window in units.details[row].maintenance:
            count[slice(*self.segments_in(window))] -= 1
        return count

    def capacity_mw(self, units: Units) -> Floats:
        """By segment, what the units give if none of them fails."""
        varies = units.varies & (units.outages.unavailability < 1)
        total_mw = self.of(units.take(~varies).usable_quanta / QUANTA_PER_MW)
        for row in np.flatnonzero(varies).tolist():
            total_mw += units.capacity_mw[row] * self.of(units.details[row].profile) * self.in_service(units, row)
        return total_mw


def timeline_of(system: GenerationSystem, case: WeatherCase, every_step: bool = False) -> Timeline:
    """Cuts a period wherever a load, a series or the maintenance changes; with `every_step`, also at each step."""
    period_h, step_h = case.year.length_h, system.step_h
    edges_h = [np.array([period_h])]
    edges_h += [load.ends_h for load in case.loads if isinstance(load, SteppedLoad | RandomLoad)]
    edges_h += [np.array([each.start_h, each.end_h]) for detail in system.units.details for each in detail.maintenance]
    if every_step or system.has_series:
        edges_h.append(np.arange(1.0, period_h / step_h) * step_h)
    ends_h = merged_edges(edges_h)
    load_mw = np.zeros((len(case.loads), len(ends_h)))
    distribution_of_segment = np.zeros(load_mw.shape, np.int64)
    distributions: list[tuple[LoadDistribution, ...]] = []
    for area, load in enumerate(case.loads):
        if isinstance(load, SteppedLoad):
            load_mw[area] = load.load_mw[segments_of(load.ends_h, ends_h)]
            distributions.append(())
        elif isinstance(load, RandomLoad):
            distribution_of_segment[area] = load.distribution_of_segment[segments_of(load.ends_h, ends_h)]
            distributions.append(load.distributions)
        else:
            distributions.append((load,))
    middles_h = ends_h - np.diff(ends_h, prepend=0.0) / 2
    steps = ((case.year.start_h + middles_h) / step_h).astype(np.int64)
    stepped = [load for load in case.loads if isinstance(load, SteppedLoad)]
    total = SteppedLoad.total(stepped) if len(stepped) == len(case.loads) else None
    if total and system.has_series:
        total = replace(total, kind="series", load_mw=load_mw.sum(axis=0), ends_h=ends_h)
    elif total and total.kind == "constant" and system.units.varies.any():
        total = replace(total, kind="levels")
    return Timeline(ends_h, steps, load_mw, tuple(distributions), distribution_of_segment, total)
