"""Probability, frequency and duration of states (Oboskalov 2002, 1.2; Coroiu 2011, 3.9.5.2)."""

import math
from collections.abc import Iterator
from itertools import permutations
from typing import Annotated

import numpy as np
from pydantic import Field

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.event_counts import with_doubts
from gridproof.methods.markov import transients
from gridproof.methods.options import Options
from gridproof.numerics import markov
from gridproof.numerics.arrays import Flags, Floats, weighted_sum
from gridproof.numerics.ranking import largest_first
from gridproof.results.exhibits import Axis, Cell, Column, Curve, Fact, Table, bar_chart
from gridproof.results.result import SYSTEM, Estimate, Result, exact, exact_ratio, rescaled, undefined
from gridproof.systems.markov.model import MarkovSystem
from gridproof.wording import listed

_OF_SUPPLY = ("C", "LOLP", "LOLE", "LOLF", "EVENT_DURATION", "MTTF", "MTTFF")
_OF_SHORTFALL = ("G", "SAIFI", "SAIFI_RISES", "SAIDI", "EENS")
_OF_STATES = ("probability", "visits", "mean_stay")
_NO_EVENTS = "In the long run, supply neither fails nor returns."
_STATES_PLOTTED = 12


class StateSpace(Options):
    times_h: list[Annotated[float, Field(gt=0, le=1e9)]] = Field(default_factory=list)
    """Times after the start at which the probabilities are wanted, besides those of the long run."""


def run(system: MarkovSystem, options: StateSpace, context: Context) -> Result:
    probability = markov.steady_state(system.rates_per_h, system.start)
    indices = [
        *_supply(system, probability),
        *_states(system, probability),
        *(estimate for group in system.groups for estimate in _merged(system, probability, group)),
    ]
    if system.capacity_mw is not None:
        indices.append(exact("mean_capacity", weighted_sum(probability, system.capacity_mw)))
    at_times, shown = transients.over_time(system, probability, options.times_h)
    result = Result(
        period_h=system.period_h,
        indices=[*indices, *at_times],
        facts=[Fact("State at time 0", _start_in_words(system)), *shown.facts],
        tables=[*_merged_tables(system, probability), *shown.tables],
        curves=[_probability_plot(system, probability), *shown.curves],
        assumptions=list(_assumptions(system)),
        warnings=[*_warnings(system), *shown.warnings],
    )
    return with_doubts(result, may_never_end=True)


def _supply(system: MarkovSystem, probability: Floats) -> list[Estimate]:
    if not system.has_failure_criterion:
        return [undefined(index, transients.NO_CRITERION) for index in (*_OF_SUPPLY, *_OF_SHORTFALL)]
    failed, working = (float(probability[states].sum()) for states in (system.failed, ~system.failed))
    failures_per_h = markov.frequency(system.rates_per_h, probability, system.failed)
    first_failure_h = markov.mean_time_to(system.rates_per_h, system.start, system.failed)
    lolp = exact("LOLP", failed)
    return [
        rescaled(lolp, "C", -1.0, 1.0),
        lolp,
        exact("LOLE", failed * system.period_h),
        exact("LOLF", failures_per_h * system.period_h),
        exact_ratio("EVENT_DURATION", failed, failures_per_h, _NO_EVENTS),
        exact_ratio("MTTF", working, failures_per_h, _NO_EVENTS),
        exact("MTTFF", first_failure_h)
        if math.isfinite(first_failure_h)
        else undefined("MTTFF", "From its start, the system may never reach a failed state."),
        *_shortfall(system, probability),
    ]


def _shortfall(system: MarkovSystem, probability: Floats) -> list[Estimate]:
    no_demand = "The system has no 'demand_mw'."
    if system.capacity_mw is not None and system.demand_mw is not None:
        share_shed = np.maximum(system.demand_mw - system.capacity_mw, 0.0) / system.demand_mw
    elif system.capacity_mw is None:
        share_shed = system.failed.astype(float)
    else:
        return [undefined(index, no_demand) for index in _OF_SHORTFALL]
    hours = exact("SAIDI", weighted_sum(probability, share_shed) * system.period_h)
    return [
        rescaled(hours, "G", -1 / system.period_h, 1.0),
        exact("SAIFI", markov.frequency_of_peaks(system.rates_per_h, probability, share_shed) * system.period_h),
        exact("SAIFI_RISES", markov.frequency_of_rises(system.rates_per_h, probability, share_shed) * system.period_h),
        hours,
        undefined("EENS", no_demand) if system.demand_mw is None else rescaled(hours, "EENS", system.demand_mw),
    ]


def _states(system: MarkovSystem, probability: Floats) -> Iterator[Estimate]:
    for id, share, leaving in zip(system.ids, probability, markov.exit_rates(system.rates_per_h), strict=True):
        yield exact("probability", share, f"state/{id}")
        yield exact("visits", share * leaving * system.period_h, f"state/{id}")
        yield exact_ratio("mean_stay", 1.0, leaving, "The state is never left.", f"state/{id}")


def _merged(system: MarkovSystem, probability: Floats, group: str) -> Iterator[Estimate]:
    members, at = system.members(group), f"group/{group}"
    share, visits_per_h = float(probability[members].sum()), markov.frequency(system.rates_per_h, probability, members)
    yield exact("probability", share, at)
    yield exact("visits", visits_per_h * system.period_h, at)
    yield exact_ratio("mean_stay", share, visits_per_h, "In the long run, the group is neither entered nor left.", at)


def _merged_tables(system: MarkovSystem, probability: Floats) -> Iterator[Table]:
    def rate(start: Flags, end: Flags) -> Cell:
        flow, share = (
            (probability[start, None] * system.rates_per_h[np.ix_(start, end)]).sum(),
            probability[start].sum(),
        )
        return float(flow / share) if share else None

    groups = {group: system.members(group) for group in system.groups}
    if groups:
        columns = [
            Column("Group", list(groups)),
            Column("States", [system.names(members) for members in groups.values()]),
            Column("Rate of entry", [rate(~members, members) for members in groups.values()], "1/h"),
            Column("Rate of exit", [rate(members, ~members) for members in groups.values()], "1/h"),
        ]
        note = "A two-state element with these rates has the group's probability and frequency in the long run."
        yield Table("groups", "Merged states", columns, note)
    if pairs := [(one, other) for one, other in permutations(groups, 2) if not (groups[one] & groups[other]).any()]:
        columns = [
            Column("From", [one for one, _ in pairs]),
            Column("To", [other for _, other in pairs]),
            Column("Rate", [rate(groups[one], groups[other]) for one, other in pairs], "1/h"),
        ]
        yield Table("group-rates", "Rates between merged states that do not overlap", columns)


def _probability_plot(system: MarkovSystem, probability: Floats) -> Curve:
    shown = [state for state in largest_first(probability)[:_STATES_PLOTTED] if probability[state] > 0]
    which = "each state" if len(shown) == len(system.ids) else f"the {len(shown)} likeliest of the states"
    return bar_chart(
        "probabilities",
        "Probabilities in the long run",
        f"The share of the time spent in {which}, on a logarithmic scale.",
        Axis("Probability", log=True),
        [(system.ids[state], float(probability[state])) for state in shown],
    )


def _start_in_words(system: MarkovSystem) -> str:
    starts: list[int] = np.flatnonzero(system.start).tolist()
    if len(starts) == 1:
        return system.ids[starts[0]]
    return listed([f"{system.ids[state]} ({system.start[state]:.6g})" for state in starts])


def _assumptions(system: MarkovSystem) -> Iterator[str]:
    if system.is_exponential:
        yield "Transition rates are constant, so every stay is exponential."
    else:
        yield (
            "A stay follows its state's Weibull law, whichever state comes next, and the first stay begins at time 0. "
            "The long run depends only on the mean stays."
        )
    yield "MTTFF and the results at given times count from the start. All other indices are those of the long run."
    if system.capacity_mw is not None and system.demand_mw is not None:
        yield "The demand is constant. A state with less capacity is failed, and sheds the difference."
    elif system.capacity_mw is None and system.failed.any():
        yield "The demand is constant. A failed state supplies none of it and any other state all, so G equals C."


def _warnings(system: MarkovSystem) -> Iterator[str]:
    passing = np.ones(len(system.ids), dtype=bool)
    classes = markov.closed_classes(system.rates_per_h)
    passing[np.concatenate(classes)] = False
    if passing.any():
        yield (
            f"Sooner or later the system leaves {system.names(passing)} for good, so the long run has none of "
            "that. Unless this is meant, a transition is missing."
        )
    if len(classes) > 1:
        yield "The diagram has several ends with no way between them, so the long run depends on the start."


def _offers(system: MarkovSystem, options: StateSpace) -> dict[str, Offer]:
    capacity = () if system.capacity_mw is None else ("mean_capacity",)
    return {
        SYSTEM: Offer((*_OF_SUPPLY, *_OF_SHORTFALL, *capacity)),
        "state": Offer(_OF_STATES, system.ids),
        "group": Offer(_OF_STATES, tuple(system.groups)),
        "hour": Offer(transients.INDICES, [transients.name_of(time) for time in options.times_h]),
    }


def _objections(system: MarkovSystem, options: StateSpace) -> Iterator[Objection]:
    if len({transients.name_of(time) for time in options.times_h}) < len(options.times_h):
        yield Objection("a time is listed twice", "times_h")
    most = transients.MOST_TIMES if system.is_exponential else transients.MOST_WEIBULL_TIMES
    if len(options.times_h) > most:
        yield Objection(f"at most {most} times may be listed; the report draws the course between them", "times_h")
    if options.times_h and not transients.can_follow(system):
        yield Objection(
            f"with Weibull stays, at most {transients.MOST_WEIBULL_STATES} states can be followed over time; "
            "leave out 'times_h', or merge states",
            "times_h",
        )


METHOD = Method(
    type="state-space",
    system=MarkovSystem,
    options=StateSpace,
    run=run,
    offers=_offers,
    objections=_objections,
    title="State space",
    description="In the long run each state is entered as often as it is left, which fixes its probability, "
    "frequency and duration without sampling. The same diagram gives the probabilities at any time after the start.",
)
