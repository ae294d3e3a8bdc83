"""How a `markov` system is written."""

import math
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np
from pydantic import Field

from gridproof.numerics import markov
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.scenario.load_shapes import MOST_MW, Hours
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reader
from gridproof.scenario.system_types import SystemSpec
from gridproof.scenario.tables import fields
from gridproof.scenario.tables.forms import TableOf
from gridproof.scenario.validation import position_at
from gridproof.systems.markov.model import MarkovSystem
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import listed, quoted, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

MOST_STATES = 1024
_SUM_TOLERANCE = 1e-6

STATES = fields.Layout(
    "states",
    [
        fields.identifier(),
        fields.Field("failed", "flag", "Whether supply is lost in this state; false by default."),
        fields.Field("capacity_mw", help="The capacity that is available in this state.", most=MOST_MW),
        fields.Field("start_probability", "share", "The chance of starting in this state."),
        fields.Field(
            "weibull_shape", help="The Weibull shape of the sojourn time; 1 is exponential.", least=0.1, most=50
        ),
        fields.Field("mean_stay_h", help="The mean sojourn time.", positive=True, quantity="stay"),
        fields.Field("weibull_scale_h", help="The Weibull scale of the sojourn time.", positive=True, quantity="stay"),
    ],
)
_WAYS = ("rate_per_h", "rate_per_yr", "mean_time_h", "probability")
TRANSITIONS = fields.Layout(
    "transitions",
    [
        fields.identifier(required=False),
        fields.Field("from", "text", "The state that is left.", required=True),
        fields.Field("to", "text", "The state that is entered.", required=True),
        fields.Field("rate_per_h", help="Transitions per hour in the state that is left.", quantity="rate"),
        fields.Field("rate_per_yr", help="Transitions per 8760 h in the state that is left.", quantity="rate"),
        fields.Field("mean_time_h", help="The reciprocal of the rate.", positive=True, quantity="rate"),
        fields.Field("probability", "share", "The chance that the state is left in this way.", quantity="rate"),
    ],
)


class MarkovSpec(SystemSpec):
    """States, and the transitions between them."""

    states: Annotated[Any, TableOf(STATES)]
    """A table of states."""
    transitions: Annotated[Any, TableOf(TRANSITIONS)]
    """A table of transitions."""
    groups: dict[str, Annotated[list[str], Field(min_length=1)]] = Field(default_factory=dict)
    """Merged states: a list of states under each name."""
    start: str | None = None
    """The state at time 0; by default the first."""
    demand_mw: Annotated[float, Field(gt=0, le=MOST_MW)] | None = None
    """A constant demand."""
    period_h: Hours = HOURS_PER_YEAR
    """The period over which hours, events and energy are totalled."""

    def build(self, node: Map, reader: Reader) -> MarkovSystem:
        states, complaints = self.states, reader.complaints
        if len(states) > MOST_STATES:
            message = f"a diagram may have at most {MOST_STATES} states; merge equal ones, or use a 'scheme'"
            raise reader.refuse(node.key_position("states"), message)
        places = {id: at for at, id in enumerate(states.texts("id"))}
        failed, capacity_mw = _supply(states, self.demand_mw)
        start, groups = self._start(places, node, reader), self._groups(places, node, reader)
        rates = _rates(states, self.transitions, places)
        reader.give_up_if_more_than(complaints)
        shape = states.numbers("weibull_shape", 1.0)
        system = MarkovSystem(
            tuple(places), rates, shape, failed, capacity_mw, start, groups, self.demand_mw, self.period_h
        )
        self._refuse_loose_ends(system, node, reader)
        return system

    def _start(self, places: dict[str, int], node: Map, reader: Reader) -> Floats:
        start: Floats = self.states.numbers("start_probability", 0.0)
        if not self.states.given("start_probability").any():
            if self.start is not None and self.start not in places:
                reader.complain(node.value_position("start"), _unknown(self.start, places))
            start[places.get(self.start or "", 0)] = 1.0
        elif self.start is not None:
            reader.complain(node.key_position("start"), "give 'start' or each state's 'start_probability', not both")
        elif abs(start.sum() - 1) > _SUM_TOLERANCE:
            reader.complain(node.key_position("states"), f"'start_probability' adds up to {start.sum():.9g}, not 1")
        return start / (float(start.sum()) or 1.0)

    def _groups(self, places: dict[str, int], node: Map, reader: Reader) -> dict[str, tuple[int, ...]]:
        for group, members in self.groups.items():
            for at, id in enumerate(members):
                if id not in places or id in members[:at]:
                    message = f"state '{id}' is listed twice" if id in places else _unknown(id, places)
                    reader.complain(position_at(node, ["groups", group, at], node.position), message)
        return {str(group): tuple(places.get(id, -1) for id in members) for group, members in self.groups.items()}

    def _refuse_loose_ends(self, system: MarkovSystem, node: Map, reader: Reader) -> None:
        named = {*self.transitions.texts("from"), *self.transitions.texts("to")}
        touched = np.array([id in named for id in system.ids])
        self.states.complain(~touched, None, "no transition leads to this state or from it")
        classes = markov.closed_classes(system.rates_per_h)
        start_is_given = self.start is not None or self.states.given("start_probability").any()
        if touched.all() and len(classes) > 1 and not start_is_given:
            traps = listed([f"({quoted([system.ids[state] for state in members], 3)})" for members in classes])
            reader.complain(
                node.key_position("transitions"),
                f"no transition leaves {traps}, so the long run depends on where the system starts; "
                "add the missing transitions, or give 'start'",
            )


def _unknown(id: str, places: dict[str, int]) -> str:
    return f"unknown state '{id}'{suggestion(id, places)}"


def _supply(states: "InputTable", demand_mw: float | None) -> tuple[Flags, Floats | None]:
    """Which states are failed. Capacities, where there is a demand to set them against, settle that."""
    failed, given = states.flags("failed"), states.given("capacity_mw")
    if not given.any():
        return failed, None
    states.complain(~given & ~failed, "capacity_mw", "a value is needed, as other states have one")
    capacity_mw = states.numbers("capacity_mw", 0.0)
    if demand_mw is None:
        return failed, capacity_mw
    short = capacity_mw < demand_mw
    states.complain(
        states.sound & states.given("failed") & (failed != short),
        "failed",
        lambda row: f"contradicts a capacity of {capacity_mw[row]:g} MW against a demand of {demand_mw:g} MW",
    )
    return short, capacity_mw


def _rates(states: "InputTable", transitions: "InputTable", places: dict[str, int]) -> Floats:
    """The transition rates per hour. A probability over the mean sojourn time gives the same steady state."""
    starts, ends = (transitions.look_up(key, places, "state") for key in ("from", "to"))
    ways = np.sum([transitions.given(way) for way in _WAYS], axis=0)
    transitions.complain(ways != 1, None, f"needs exactly one of {quoted(_WAYS, joint='or')}")
    transitions.complain((starts == ends) & (starts >= 0), "to", "a transition must lead to another state")
    repeated = np.ones(len(transitions), dtype=bool)
    repeated[np.unique(starts * len(places) + ends, return_index=True)[1]] = False
    transitions.complain(
        repeated & transitions.sound & ~transitions.given("id"),
        None,
        "repeats an earlier transition; if their rates are to be added, give every transition an 'id'",
    )
    rates = np.zeros((len(places), len(places)))
    if transitions.sound.all():
        per_h = (
            transitions.numbers("rate_per_h", 0.0)
            + transitions.numbers("rate_per_yr", 0.0) / HOURS_PER_YEAR
            + 1 / transitions.numbers("mean_time_h", math.inf)
            + transitions.numbers("probability", 0.0) / _mean_sojourns_h(states, transitions, starts)[starts]
        )
        np.add.at(rates, (starts, ends), per_h)
    return rates


def _mean_sojourns_h(states: "InputTable", transitions: "InputTable", starts: Ints) -> Floats:
    """The mean sojourn time in each state whose exits have probabilities; infinite for the other states."""
    by_chance, count = transitions.given("probability"), len(states)
    has_chances, has_rates = (np.bincount(starts[rows], minlength=count) > 0 for rows in (by_chance, ~by_chance))
    total = np.bincount(starts, transitions.numbers("probability", 0.0), minlength=count)
    by_mean, by_scale = states.given("mean_stay_h"), states.given("weibull_scale_h")
    faults = {
        "its exits mix rates and probabilities; use one kind": has_chances & has_rates,
        "give 'mean_stay_h' or 'weibull_scale_h', not both": by_mean & by_scale,
        "'weibull_scale_h' needs 'weibull_shape'": by_scale & ~states.given("weibull_shape"),
        "its exits have probabilities, so it needs 'mean_stay_h' or 'weibull_scale_h'": (
            has_chances & ~by_mean & ~by_scale
        ),
        "no transition leaves it, so its sojourn time has no mean or shape": (
            ~has_chances & ~has_rates & (by_mean | by_scale | states.given("weibull_shape"))
        ),
        "the rates of its exits fix its sojourn time already; give them a 'probability' each, or leave the time out": (
            has_rates & (by_mean | by_scale)
        ),
    }
    for message, rows in faults.items():
        states.complain(rows & states.sound, None, message)
    states.complain(
        states.sound & has_chances & (np.abs(total - 1) > _SUM_TOLERANCE),
        None,
        lambda row: f"the probabilities of its exits add up to {total[row]:.9g}, not 1",
    )
    mean_over_scale = np.array([math.gamma(1 + 1 / shape) for shape in states.numbers("weibull_shape", 1.0)])
    mean_h = np.fmin(states.numbers("mean_stay_h", math.inf), states.numbers("weibull_scale_h") * mean_over_scale)
    return np.asarray(mean_h * np.where(total > 0, total, 1.0))


SPEC = MarkovSpec
