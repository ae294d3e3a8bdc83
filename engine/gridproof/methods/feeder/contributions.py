"""What to improve first: the part that each element and each type of component has in the system's indices."""

from collections.abc import Mapping, Sequence

import numpy as np

from gridproof.methods.feeder.effects import Effects
from gridproof.numerics.arrays import Floats
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Table, bar_chart, first_rows
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR

_PLOTTED, _PRINTED = 10, 15


def by_element(system: FeederSystem, effects: Effects, by_step: Floats) -> Floats:
    """From what each step adds to an index when its outcome occurs."""
    outages = system.outages
    of_group = np.bincount(effects.group[effects.outcome], by_step * effects.probability[effects.outcome])
    of_outage = outages.rate_per_yr * of_group[effects.group_of_outage]
    return np.bincount(outages.element, of_outage, len(system.elements.names)).astype(np.float64)


def ranking(system: FeederSystem, parts: Mapping[str, Floats]) -> Exhibits:
    """`parts` holds, by index, the part of each element."""
    elements = system.elements
    if not parts["SAIDI"].any():
        return Exhibits()
    types = {name: place for place, name in enumerate(dict.fromkeys(elements.components))}
    of_type = np.array([types[name] for name in elements.components])
    by_type = {index: np.bincount(of_type, values).astype(np.float64) for index, values in parts.items()}
    tables = [
        _table("contributions", {"Element": elements.names, "Where": _whereabouts(system)}, parts),
        _table("contributions-by-type", {"Type of component": [name or "own data" for name in types]}, by_type),
    ]
    plots = [_plot(index, elements.names, parts[index]) for index in ("SAIDI", "SAIFI")]
    return Exhibits(tables=tables[: 1 + (len(types) > 1)], curves=plots)


def load_point_table(system: FeederSystem, count_by_zone: Floats, hours_by_zone: Floats) -> Table:
    """Whose interruptions weigh most in SAIFI and SAIDI."""
    loads = system.load_points
    frequency, hours = (by_zone[loads.zone] * loads.customers for by_zone in (count_by_zone, hours_by_zone))
    order = _worst_first(hours)
    columns = [
        Column("Load point", [loads.ids[at] for at in order]),
        Column("Feeder", [system.feeders[at] for at in loads.feeder[order].tolist()]),
        Column("Customers", loads.customers[order].astype(np.int64).tolist()),
        Column("LPIF", frequency[order].tolist(), printed_unit("LPIF", HOURS_PER_YEAR), 4),
        Column("LPIT", hours[order].tolist(), printed_unit("LPIT", HOURS_PER_YEAR), 4),
    ]
    note = (
        "LPIF and LPIT are the interruptions and hours that the feeders cause, added up over a load point's customers."
    )
    excerpt = first_rows(len(order), _PLOTTED)
    return Table("customer-hours", "Customer hours by load point, highest first", columns, note, excerpt)


def _worst_first(values: Floats) -> list[int]:
    """Values that differ by rounding alone keep their order, on any machine."""
    return list(np.argsort(-values.astype(np.float32), kind="stable").tolist())


def _whereabouts(system: FeederSystem) -> list[str]:
    """Of each element: its feeder, and the ends of a section or the node of anything else."""
    nodes, parents = system.nodes, system.nodes.parent.tolist()
    return [
        (f"{nodes.feeder[node]}, " if parents[node] >= 0 else "")
        + (f"{nodes.ids[parents[node]]} to " if element < system.elements.sections else "at ")
        + nodes.ids[node]
        for element, node in enumerate(system.elements.node.tolist())
    ]


def _table(id: str, labels: Mapping[str, Sequence[str]], parts: Mapping[str, Floats]) -> Table:
    order = _worst_first(parts["SAIDI"])
    columns = [Column(noun, [names[at] for at in order]) for noun, names in labels.items()]
    for index, values in parts.items():
        columns.append(Column(index, values[order].tolist(), printed_unit(index, HOURS_PER_YEAR), 4))
        if index == "SAIDI":
            columns.append(Column("Of SAIDI", (100 * values[order] / values.sum()).tolist(), "%", 3))
    title = f"Contribution of each {columns[0].name.lower()}, highest SAIDI first"
    return Table(id, title, columns, excerpt=first_rows(len(order), _PRINTED))


def _plot(index: str, names: Sequence[str], values: Floats) -> Curve:
    worst = _worst_first(values)[:_PLOTTED]
    return bar_chart(
        f"contributions-{index}",
        f"Largest contributions to {index}",
        f"Together these make up {100 * values[worst].sum() / values.sum():.0f}\u00a0% of the feeders' {index}.",
        Axis(index, printed_unit(index, HOURS_PER_YEAR)),
        [(names[at], float(values[at])) for at in worst],
    )
