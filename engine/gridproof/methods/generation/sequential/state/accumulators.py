"""What `record_kernel` adds up over a block of simulated years."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation.sharing import tie_flows
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.records import RecordArray, field_names, room_for, zeroed
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.load import SteppedLoad

NO_ROOM = -1
"""What an engine returns when a year has more failures and repairs than it was given room for."""
WHOLE_SYSTEM = 0
"""The first place. Where there are several areas, they follow it."""
MONTHS, HOURS = 12, 24
NO_EVENT, OWN_EVENT, INHERITED_EVENT = range(3)
"""The status of an `EventTracker`. An inherited event began before the year, and is not counted in it."""

_SPARE_EVENTS = 100_000
"""Room beyond the most events of one year, so that an engine seldom has to pause to hand over its list."""


@dataclass
class YearTotals:
    """Of one year at one place. The fields are named for the indices whose samples they are."""

    LOLE: float
    EENS: float
    SAIDI: float
    LOLE_DAILY_PEAK: float
    LOL_DAYS: float
    PEAK_SHORTFALL: float
    LOLF: float
    SAIFI: float
    SAIFI_RISES: float
    LONGEST_EVENT: float
    event_depths: float
    """The sum of the events' depths, in MW."""


@dataclass
class DeviceTotals:
    """Of one year, over all devices."""

    DISCHARGED_ENERGY: float
    DEFERRED_ENERGY: float
    UNREPAID_ENERGY: float
    UNREPAID_HOURS: float
    INTERRUPTED_ENERGY: float


QUANTITIES = field_names(YearTotals)
DEVICE_QUANTITIES = field_names(DeviceTotals)


@dataclass
class ShortfallInterval:
    """A stretch of time in which the system's shortfall and load are constant."""

    start_h: float
    end_h: float
    shortfall_mw: float
    load_mw: float


@dataclass
class EventTracker:
    """The event that is under way at one place: a run of shortfall intervals that touch each other."""

    status: int
    start_h: float
    end_h: float
    depth_mw: float
    largest_share: float
    """Of the load, which was shed at once."""
    latest_share: float
    lists_events: bool
    """Whether its events also go into `Accumulators.events`."""
    listed: int


@dataclass
class ListedEvent:
    duration_h: float
    depth_mw: float


@dataclass
class SegmentTotals:
    """Of one segment of the period, over all years."""

    short_h: float
    lost_mwh: float
    stored_change_mwh: float
    owed_change_mwh: float


@dataclass
class Counts:
    intervals: int
    """The shortfall intervals of the year at hand."""
    strained_segments: int
    """Over all years, the segments in which something changed, or an area was short of its own supply."""


class Days(NamedTuple):
    """The calendar of the period."""

    offset_h: float
    """The time of day at which the period begins."""
    month: Ints
    peak_instant_h: Floats
    by_hour: bool
    """Whether to record each shortfall under its month and hour of the day."""


class TimingSums(NamedTuple):
    """When load is lost. The first axis of each array is LOLE, then EENS."""

    by_month_and_hour: Floats
    this_year: Floats
    """By month, and then by hour of the day."""
    squares: Floats
    """The sum of the squares of `this_year` over all years."""


class Accumulators(NamedTuple):
    """What both engines record."""

    totals: RecordArray[YearTotals]
    """By year and place."""
    trackers: RecordArray[EventTracker]
    """By place."""
    intervals: RecordArray[ShortfallInterval]
    """Of the year at hand."""
    events: RecordArray[ListedEvent]
    """Of the whole system."""
    timing: TimingSums


class DetailAccumulators(NamedTuple):
    """What only the general engine records."""

    device_totals: RecordArray[DeviceTotals]
    """By year."""
    tie_totals: Floats
    """By year, tie and each of `tie_flows.QUANTITIES`. It has no years where flows are not wanted."""
    flow_histogram: Floats
    by_segment: RecordArray[SegmentTotals]
    counts: RecordArray[Counts]
    """A single record."""


def days_of(load: SteppedLoad) -> Days:
    calendar = load.calendar
    return Days(calendar.offset_h, calendar.month_of_day(), load.daily_peaks[1], load.kind != "constant")


def device_indices(system: GenerationSystem) -> list[str]:
    """Those of `DEVICE_QUANTITIES` for which the system has a device."""
    indices = []
    if system.storage:
        indices.append("DISCHARGED_ENERGY")
    if system.shifting:
        indices += ["DEFERRED_ENERGY", "UNREPAID_ENERGY", "UNREPAID_HOURS"]
    if system.interruptible:
        indices.append("INTERRUPTED_ENERGY")
    return indices


def new_accumulators(years: int, areas: int, most_intervals: int) -> Accumulators:
    places = 1 + areas if areas > 1 else 1
    trackers = zeroed(EventTracker, places)
    trackers[WHOLE_SYSTEM].lists_events = True
    return Accumulators(
        zeroed(YearTotals, years, places),
        trackers,
        room_for(ShortfallInterval, most_intervals),
        room_for(ListedEvent, most_intervals + _SPARE_EVENTS),
        TimingSums(np.zeros((2, MONTHS, HOURS)), np.zeros((2, MONTHS + HOURS)), np.zeros((2, MONTHS + HOURS))),
    )


def new_detail_accumulators(years: int, ties: int, segments: int, with_flows: bool) -> DetailAccumulators:
    return DetailAccumulators(
        zeroed(DeviceTotals, years),
        np.zeros((years if with_flows else 0, ties, len(tie_flows.QUANTITIES))),
        np.zeros((2, ties, 2, tie_flows.BINS)),
        zeroed(SegmentTotals, segments),
        zeroed(Counts, 1),
    )
