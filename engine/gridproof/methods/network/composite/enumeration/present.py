"""What the report says of a contingency enumeration."""

from collections.abc import Iterator, Sequence

from gridproof.methods.network.composite.enumeration.contingencies import (
    NOTHING_LEFT,
    ContingencySums,
    EnumeratedStates,
)
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.options import Enumeration
from gridproof.methods.network.composite.present.assumptions import EVERY_RISE_ASSUMPTION
from gridproof.methods.network.composite.present.common import model_remarks, risk_exhibits
from gridproof.methods.network.composite.quantities import HELD
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Column, Exhibits, Fact, Table
from gridproof.results.result import Estimate
from gridproof.wording import grouped, listed

_NOTICEABLE_SHARE_OF_LOLP = 0.1
"""States left out draw a warning once they could add this share to the LOLP."""
_MOST_BUSES_NAMED = 3


def enumeration_exhibits(
    model: CompositeModel, options: Enumeration, states: EnumeratedStates, estimates: Sequence[Estimate]
) -> Exhibits:
    own = Exhibits(
        facts=[
            Fact("States listed", states.listed),
            Fact("States with loss", states.sums.with_loss),
            Fact("Probability left out", float(f"{states.left_out:.3g}")),
        ],
        tables=_ranking(model, states.sums),
        assumptions=list(_assumptions(options)),
        warnings=list(_warnings(states, model.system.period_h)),
    )
    return risk_exhibits(model.system, estimates).extended(model_remarks(model), own)


def _ranking(model: CompositeModel, sums: ContingencySums) -> list[Table]:
    worst, period_h, load_bus_ids = sums.worst, model.system.period_h, model.system.load_bus_ids
    if not worst:
        return []
    columns = [
        Column("Out of service", [each.name for each in worst]),
        Column("At buses", [" + ".join(_whereabouts(model, at) for at in each.components) for each in worst]),
        Column("Probability", [each.probability for each in worst], digits=3),
        Column("Most shed", [each.largest_shed_mw for each in worst], "MW", 4),
        Column("LOLE", [each.lole_h for each in worst], printed_unit("LOLE", period_h), 3),
        Column("EENS", [each.eens_mwh for each in worst], printed_unit("EENS", period_h), 3),
        Column("Buses that shed", [_named_buses(load_bus_ids, each.shedding_buses) for each in worst]),
    ]
    note = ""
    if len(worst) < sums.with_loss:
        note = f"The worst {len(worst)} of {grouped(sums.with_loss)} states with loss."
    return [Table("contingencies", "Contingencies, highest EENS first", columns, note)]


def _whereabouts(model: CompositeModel, component: int) -> str:
    """The bus of each unit that a component takes out, and the two buses of each branch."""
    ids, units, branches = model.system.buses.ids, model.system.units, model.system.branches
    of_units = [ids[units.bus[unit]] for unit in model.components.units[component]]
    of_branches = [f"{ids[branches.start[at]]}–{ids[branches.end[at]]}" for at in model.components.branches[component]]
    return ", ".join([*of_units, *of_branches])


def _named_buses(ids: Sequence[str], shedding: Sequence[int]) -> str:
    if len(shedding) == len(ids) > _MOST_BUSES_NAMED:
        return "all"
    return listed([ids[at] for at in shedding], _MOST_BUSES_NAMED)


def _assumptions(options: Enumeration) -> Iterator[str]:
    limits = []
    if options.order is not None:
        limits.append(f"at most {options.order} components out")
    if options.cutoff:
        limits.append(f"a probability of at least {options.cutoff:g}")
    yield (
        f"The states with {' and '.join(limits)} are listed, each at every load. The values count all other states as "
        "successes; the bounds also allow for their being total losses."
    )
    yield EVERY_RISE_ASSUMPTION
    yield "In CAIFI and ACCI, the customers affected are the largest share of each bus that any listed state sheds."


def _warnings(states: EnumeratedStates, period_h: float) -> Iterator[str]:
    lolp = states.sums.totals[HELD.index("LOLE"), 0] / period_h
    if states.left_out > max(_NOTICEABLE_SHARE_OF_LOLP * lolp, NOTHING_LEFT):
        yield (
            f"The states left out have a probability of {states.left_out:.2g}, beside a LOLP of {lolp:.2g} "
            "in those listed, so the true risk may be far higher. List more states, or use 'state-sampling'."
        )
