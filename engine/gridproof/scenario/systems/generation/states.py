"""How the states of units and ties are written, and the distributions of their sojourn times."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from gridproof.numerics import durations, markov
from gridproof.numerics.arrays import Floats
from gridproof.numerics.durations import MOST_NORMAL_VARIATION, SOJOURN_DISTRIBUTIONS
from gridproof.scenario.load_shapes import MOST_MW
from gridproof.scenario.outages import never_fails
from gridproof.scenario.probabilities import read_probabilities
from gridproof.scenario.tables.fields import Field, Layout
from gridproof.systems.generation.chain import Chain, Sojourn
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

MOST_STATES = 50


def sojourn_fields(prefix: str, what: str) -> list[Field]:
    help = f"The distribution of {what}; exponential by default."
    return [
        Field(f"{prefix}distribution", "text", help, choices=SOJOURN_DISTRIBUTIONS),
        Field(f"{prefix}sd_h", help=f"The standard deviation of {what}."),
    ]


def read_sojourns(table: "InputTable", prefix: str, mean_h: Floats) -> list[Sojourn]:
    """The distribution that each row gives for a sojourn time.

    Its mean comes from the rates, so that a distribution never changes the availability.
    """
    distribution_key, sd_key = f"{prefix}distribution", f"{prefix}sd_h"
    sojourns = [Sojourn()] * len(table)
    distributions, variations = table.texts(distribution_key, "exponential"), table.numbers(sd_key) / mean_h
    # The zeros that an export gives to a unit which never fails describe no distribution.
    is_blank = ((table.numbers(sd_key) == 0) | (table.numbers("mttr_h") == 0)) & never_fails(table)
    table.complain((table.numbers(sd_key) == 0) & ~is_blank, sd_key, "must be above 0, not 0")
    for row in np.flatnonzero((table.given(distribution_key) | table.given(sd_key)) & table.sound & ~is_blank).tolist():
        distribution, (least, most) = distributions[row], durations.VARIATION_RANGE
        most = MOST_NORMAL_VARIATION if distribution == "normal" else most
        ratio = round(variations[row], 12)  # 74.4 / 93 is a little above 0.8.
        if not 0 < mean_h[row] < np.inf:
            table.complain([row], distribution_key, "a distribution needs a mean, so give the times or rates too")
        elif distribution in durations.VARIATION_OF and table.given(sd_key)[row]:
            table.complain(
                [row],
                sd_key,
                f"does not apply to '{distribution_key}: {distribution}', which its mean alone determines",
            )
        elif distribution not in durations.VARIATION_OF and not table.given(sd_key)[row]:
            table.complain([row], distribution_key, f"'{distribution}' needs '{sd_key}' too")
        elif distribution not in durations.VARIATION_OF and not least <= ratio <= most:
            table.complain([row], sd_key, f"must be {least:g} to {most:g} times the mean of {mean_h[row]:.6g} h")
        else:
            sojourns[row] = Sojourn(distribution, durations.VARIATION_OF.get(distribution, float(variations[row])))
    return sojourns


def states_layout(owner: str) -> Layout:
    reverse = Field("reverse_capacity_mw", help="The other way; as `capacity_mw` by default.", most=MOST_MW)
    return Layout(
        f"{owner}_states",
        [
            Field(owner, "text", f"The id of the {owner}.", required=True),
            Field("state", "text", "A name, which transitions refer to."),
            Field("capacity_mw", help="What is available in this state.", required=True, most=MOST_MW),
            *([reverse] if owner == "tie" else []),
            Field("probability", "share", "The share of the time in this state, where there are no transitions."),
            *sojourn_fields("", "the sojourn time in this state"),
        ],
        may_be_empty=True,
    )


def transitions_layout(owner: str) -> Layout:
    return Layout(
        f"{owner}_transitions",
        [
            Field(owner, "text", f"The id of the {owner}.", required=True),
            Field("from", "text", "The state that is left.", required=True),
            Field("to", "text", "The state that is entered.", required=True),
            Field("rate_per_h", help="Transitions per hour in the first state.", positive=True, quantity="rate"),
            Field("rate_per_yr", help="Transitions per 8760 h in the first state.", positive=True, quantity="rate"),
        ],
        may_be_empty=True,
    )


def read_chains(
    owner: str,
    states: "InputTable | None",
    transitions: "InputTable | None",
    ids: Sequence[str],
    limits_mw: Mapping[str, Floats],
) -> dict[int, Chain]:
    """The chain of each unit or tie that has states, by its row in its own table.

    `limits_mw` holds the capacities in that table, under the names of their fields.
    """
    places = {id: row for row, id in enumerate(ids)}
    rows_of, moves_of = (_by_owner(table, owner, places) for table in (states, transitions))
    for moves in (moves for row, moves in moves_of.items() if row not in rows_of):
        assert transitions is not None
        transitions.complain(moves[:1], owner, f"'{owner}_states' lists no states of this {owner}")
    if states is None:
        return {}
    chains, mean_h = {}, np.full(len(states), np.nan)
    for row, rows in rows_of.items():
        if len(rows) > MOST_STATES or len(rows) < 2:
            states.complain(rows[:1], owner, f"a {owner} with states needs from 2 to {MOST_STATES} of them")
            continue
        rates = _rates(states, rows, transitions, moves_of[row]) if transitions and row in moves_of else None
        if rates is not None:
            probability, mean_h[rows] = markov.steady_state(rates), 1 / markov.exit_rates(rates)
        elif row in moves_of:  # The transitions are faulty, and have been complained of.
            probability = np.ones(len(rows))
        else:
            probability = read_probabilities(states, rows, f"{owner} '{ids[row]}'")
        shares = {name: _shares(states, rows, name, float(limit[row]), owner) for name, limit in limits_mw.items()}
        chains[row] = Chain(shares["capacity_mw"], probability, rates, reverse_share=shares.get("reverse_capacity_mw"))
    sojourns = read_sojourns(states, "", mean_h)
    return {row: replace(chain, sojourns=tuple(sojourns[at] for at in rows_of[row])) for row, chain in chains.items()}


def _by_owner(table: "InputTable | None", owner: str, places: Mapping[str, int]) -> dict[int, list[int]]:
    rows: dict[int, list[int]] = {}
    for row, place in enumerate([] if table is None else table.look_up(owner, places, owner).tolist()):
        if place >= 0:
            rows.setdefault(place, []).append(row)
    return rows


def _shares(states: "InputTable", rows: list[int], name: str, limit_mw: float, owner: str) -> Floats:
    state_mw = np.where(states.given(name), states.numbers(name), states.numbers("capacity_mw"))[rows]
    above = [row for row, mw in zip(rows, state_mw, strict=True) if mw > limit_mw and states.sound[row]]
    states.complain(above, name, f"must be at most the {owner}'s own '{name}' of {limit_mw:g}")
    return state_mw / (limit_mw or 1.0)


def _rates(states: "InputTable", rows: list[int], transitions: "InputTable", moves: list[int]) -> Floats | None:
    """The transition rates per hour between the states of one unit or tie; None if anything is wrong with them."""
    all_names, names = states.texts("state"), {}
    for at, row in enumerate(rows):
        if not all_names[row] or all_names[row] in names:
            states.complain([row], "state", "with transitions, each state needs a name of its own")
        names[all_names[row]] = at
    given = [row for row in rows if states.given("probability")[row]]
    states.complain(given[:1], "probability", "follows from the transitions; leave one or the other out")
    per_h, per_yr = transitions.numbers("rate_per_h", 0.0), transitions.numbers("rate_per_yr", 0.0)
    rates, ends = np.zeros((len(rows), len(rows))), {key: transitions.texts(key) for key in ("from", "to")}
    for move in moves:
        for key, name in ((key, texts[move]) for key, texts in ends.items() if texts[move] not in names):
            transitions.complain([move], key, f"unknown state '{name}'{suggestion(name, filter(None, names))}")
        if (per_h[move] > 0) == (per_yr[move] > 0):
            transitions.complain([move], None, "give either 'rate_per_h' or 'rate_per_yr'")
        if transitions.sound[move]:
            cell = names[ends["from"][move]], names[ends["to"][move]]
            if cell[0] == cell[1] or rates[cell]:
                transitions.complain([move], "to", "must be another state, to which no other row leads from here")
            rates[cell] = per_h[move] + per_yr[move] / HOURS_PER_YEAR
    if not (states.sound[rows].all() and transitions.sound[moves].all()):
        return None
    if len(markov.closed_classes(rates)[0]) < len(rows):
        transitions.complain(moves[:1], None, "the transitions must lead from every state to every other in the end")
        return None
    return rates
