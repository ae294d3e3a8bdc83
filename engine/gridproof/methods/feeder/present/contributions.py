"""What to improve first: the elements, types of component and load points that weigh most in the indices."""

from collections.abc import Mapping, Sequence

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Table, bar_chart, first_rows
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR

_BARS_PLOTTED = 10
_ELEMENTS_PRINTED = 15
_LOAD_POINTS_PRINTED = 10


def ranking(system: FeederSystem, parts: Mapping[str, Floats]) -> Exhibits:
    """Ranks the elements and the types of component. `parts` holds the part of each element in each index."""
    elements = system.elements
    if not parts["SAIDI"].any():
        return Exhibits()
    types = {name: place for place, name in enumerate(dict.fromkeys(elements.components))}
    of_type = np.array([types[name] for name in elements.components])
    by_type = {index: np.bincount(of_type, values).astype(np.float64) for index, values in parts.items()}
    tables = [_table("contributions", {"Element": elements.names, "Where": _whereabouts(system)}, parts)]
    if len(types) > 1:
        tables.append(
            _table("contributions-by-type", {"Type of component": [name or "own data" for name in types]}, by_type)
        )
    return Exhibits(tables=tables, curves=[_plot(index, elements.names, parts[index]) for index in ("SAIDI", "SAIFI")])


def load_point_table(system: FeederSystem, count_by_zone: Floats, hours_by_zone: Floats) -> Table:
    """Ranks the load points by their weight in SAIDI, with that in SAIFI beside it."""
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
    excerpt = first_rows(len(order), _LOAD_POINTS_PRINTED)
    return Table("customer-hours", "Customer hours by load point, highest first", columns, note, excerpt)


def _worst_first(values: Floats) -> list[int]:
    """The places of the values, largest first. Those that differ by rounding alone keep their order."""
    return list(np.argsort(-values.astype(np.float32), kind="stable").tolist())


def _whereabouts(system: FeederSystem) -> list[str]:
    """Says where each element is: on which feeder, and between which nodes or at which node."""
    nodes, parents, found = system.nodes, system.nodes.parent.tolist(), []
    for element, node in enumerate(system.elements.node.tolist()):
        if element < system.elements.sections:
            where = f"{nodes.ids[parents[node]]} to {nodes.ids[node]}"
        else:
            where = f"at {nodes.ids[node]}"
        found.append(f"{nodes.feeder[node]}, {where}" if parents[node] >= 0 else where)
    return found


def _table(id: str, labels: Mapping[str, Sequence[str]], parts: Mapping[str, Floats]) -> Table:
    order = _worst_first(parts["SAIDI"])
    columns = [Column(noun, [names[at] for at in order]) for noun, names in labels.items()]
    for index, values in parts.items():
        columns.append(Column(index, values[order].tolist(), printed_unit(index, HOURS_PER_YEAR), 4))
        if index == "SAIDI":
            columns.append(Column("Of SAIDI", (100 * values[order] / values.sum()).tolist(), "%", 3))
    title = f"Contribution of each {columns[0].name.lower()}, highest SAIDI first"
    return Table(id, title, columns, excerpt=first_rows(len(order), _ELEMENTS_PRINTED))


def _plot(index: str, names: Sequence[str], values: Floats) -> Curve:
    worst = _worst_first(values)[:_BARS_PLOTTED]
    return bar_chart(
        f"contributions-{index}",
        f"Largest contributions to {index}",
        f"Together these make up {100 * values[worst].sum() / values.sum():.0f}\u00a0% of the feeders' {index}.",
        Axis(index, printed_unit(index, HOURS_PER_YEAR)),
        [(names[at], float(values[at])) for at in worst],
    )
