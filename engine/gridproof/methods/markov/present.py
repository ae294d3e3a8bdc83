"""What the report says and shows of a state diagram."""

from collections.abc import Iterator
from itertools import permutations

import numpy as np

from gridproof.methods.markov.indices import merged_rate_per_h
from gridproof.methods.markov.transients import Transient, can_follow, course, name_of
from gridproof.numerics import markov
from gridproof.numerics.arrays import Floats
from gridproof.numerics.ranking import largest_first
from gridproof.results.exhibits import Axis, Cell, Column, Curve, Exhibits, Fact, Marker, Series, Table, bar_chart
from gridproof.systems.markov.model import MarkovSystem
from gridproof.wording import listed

_STATES_PLOTTED = 12
_LINES_PLOTTED = 4
_MOST_TIME_COLUMNS = 6
"""More do not fit across a page."""
_NOTICEABLE_ERROR = 1e-3


def present(system: MarkovSystem, steady: Floats, transient: Transient | None) -> Exhibits:
    """The facts, tables, plots and remarks, in the order of the report."""
    curves = [_probability_plot(system, steady)]
    if can_follow(system):
        curves.append(_course_plot(system, steady))
    long_run = Exhibits(
        facts=[Fact("State at time 0", _start_in_words(system))],
        tables=[*_group_tables(system, steady), *_tables_between_groups(system, steady)],
        curves=curves,
        assumptions=list(_assumptions(system)),
        warnings=list(_warnings(system)),
    )
    return long_run.extended(_at_given_times(system, transient)) if transient else long_run


def _assumptions(system: MarkovSystem) -> Iterator[str]:
    if system.is_exponential:
        yield "Transition rates are constant, so every sojourn time is exponential."
    else:
        yield (
            "The sojourn time in a state follows that state's Weibull distribution, whichever state comes next. The "
            "first state is entered at time 0. The long run depends only on the mean sojourn times."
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


def _start_in_words(system: MarkovSystem) -> str:
    starts: list[int] = np.flatnonzero(system.start).tolist()
    if len(starts) == 1:
        return system.ids[starts[0]]
    return listed([f"{system.ids[state]} ({system.start[state]:.6g})" for state in starts])


def _group_tables(system: MarkovSystem, steady: Floats) -> Iterator[Table]:
    groups = [system.members(group) for group in system.groups]
    if groups:
        columns = [
            Column("Group", list(system.groups)),
            Column("States", [system.names(members) for members in groups]),
            Column(
                "Rate of entry", [merged_rate_per_h(system, steady, ~members, members) for members in groups], "1/h"
            ),
            Column("Rate of exit", [merged_rate_per_h(system, steady, members, ~members) for members in groups], "1/h"),
        ]
        note = "A two-state element with these rates has the group's probability and frequency in the long run."
        yield Table("groups", "Merged states", columns, note)


def _tables_between_groups(system: MarkovSystem, steady: Floats) -> Iterator[Table]:
    groups = {group: system.members(group) for group in system.groups}
    pairs = [(one, other) for one, other in permutations(groups, 2) if not (groups[one] & groups[other]).any()]
    if pairs:
        rates: list[Cell] = [merged_rate_per_h(system, steady, groups[one], groups[other]) for one, other in pairs]
        columns = [
            Column("From", [one for one, _ in pairs]),
            Column("To", [other for _, other in pairs]),
            Column("Rate", rates, "1/h"),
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


def _course_plot(system: MarkovSystem, steady: Floats) -> Curve:
    times, probability = course(system, steady)
    if system.failed.any():
        series = [Series("failed", times.tolist(), probability[:, system.failed].sum(axis=1).tolist())]
        what, markers = "a failed state", [Marker("Long run", float(steady[system.failed].sum()), "y")]
    else:
        likeliest = largest_first(probability.mean(axis=0))[:_LINES_PLOTTED]
        series = [Series(system.ids[state], times.tolist(), probability[:, state].tolist()) for state in likeliest]
        what, markers = "each of the likeliest states", []
    caption = f"The chance of being in {what}, as the start is forgotten."
    return Curve(
        "course", "From the start to the long run", caption, Axis("Time", "h"), Axis("Probability"), series, markers
    )


def _at_given_times(system: MarkovSystem, transient: Transient) -> Exhibits:
    facts, warnings = [], []
    if not system.is_exponential:
        facts.append(Fact("Error over time, relative", float(f"{transient.relative_error:.1g}")))
    if transient.relative_error > _NOTICEABLE_ERROR:
        warnings.append(
            f"The probabilities at given times may be off by {100 * transient.relative_error:.2g} %: the times are too "
            "long beside the shortest Weibull sojourn times. The indices of the long run are exact."
        )
    table = Table("transient", "Probabilities after the start", _transient_columns(system, transient))
    return Exhibits(facts=facts, tables=[table], warnings=warnings)


def _transient_columns(system: MarkovSystem, transient: Transient) -> list[Column]:
    """A column for each time if the times are few, or else a row for each time and state."""
    times = transient.times_h.tolist()
    if len(times) <= _MOST_TIME_COLUMNS:
        rows = zip(times, transient.probability, strict=True)
        return [
            Column("State", list(system.ids)),
            *(Column(f"After {name_of(time)} h", row.tolist()) for time, row in rows),
        ]
    return [
        Column("Time after the start", [time for time in times for _ in system.ids], "h", digits=12),
        Column("State", list(system.ids * len(times))),
        Column("Probability", [*transient.probability.ravel().tolist()]),
    ]
