"""Load points and their damage functions."""

from typing import TYPE_CHECKING

import numpy as np

from gridproof.numerics.arrays import Floats, Ints
from gridproof.systems.damage import DamageFunction
from gridproof.systems.feeder.model import LoadPoints, Nodes
from gridproof.wording import listed, quoted, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_MOST_WARNINGS = 10
_LEAST_GROWTH = 1e-9
"""Two durations whose logarithms differ by less are the same but for rounding, as 20 min and 1/3 h are."""
_STEEPEST_POWER = 10
"""A damage function is extrapolated as a power of the duration, and a steeper one would give absurd costs."""


def read_load_points(
    table: "InputTable", node: Ints, nodes: Nodes, damage: tuple[DamageFunction, ...]
) -> tuple[LoadPoints, tuple[str, ...], Ints]:
    """The load points, their feeders, and the row of each load point."""
    ids, named, inherited = table.texts("id"), table.texts("feeder"), [nodes.feeder[at] for at in node.tolist()]
    feeder = [own or other for own, other in zip(named, inherited, strict=True)]
    known = set(nodes.feeder)
    if astray := [id for id, own, other in zip(ids, feeder, inherited, strict=True) if own != other and own in known]:
        table.warn(f"the feeder of {listed(sorted(astray))} is not that of the sections there; it is used as given.")
    _warn_of_new_feeders(table, feeder, inherited, nodes)
    rows = np.array(sorted(range(len(ids)), key=lambda row: (feeder[row], len(ids[row]), ids[row])))
    places = {name: place for place, name in enumerate(sorted(set(feeder)))}
    table.complain(table.numbers("average_kw") > table.numbers("peak_kw"), "average_kw", "is above 'peak_kw'")
    average_kw, peak_kw = (_load(table, name, rows) for name in ("average_kw", "peak_kw"))
    load_points = LoadPoints(
        ids=tuple(ids[row] for row in rows.tolist()),
        node=node[rows],
        zone=nodes.zone[node[rows]],
        feeder=np.array([places[name] for name in feeder])[rows],
        customers=table.numbers("customers")[rows],
        average_kw=average_kw,
        peak_kw=peak_kw,
        damage=_damage_of(table, damage)[rows],
    )
    return load_points, tuple(places), rows


def _warn_of_new_feeders(table: "InputTable", feeder: list[str], inherited: list[str], nodes: Nodes) -> None:
    """Warns where the load points' own names of feeders split one feeder into parts.

    Load points may name a feeder that the sections leave unnamed, if they all give it the same name.
    """
    known, unnamed, beside = set(nodes.feeder), {*nodes.section_ids, *nodes.ids}, dict[str, set[str]]()
    for own, other in set(zip(feeder, inherited, strict=True)):
        beside.setdefault(other, set() if other in unnamed else {other}).add(own)
    split = sorted(sorted(names) for names in beside.values() if len(names) > 1 and names - known)
    for names in split[:_MOST_WARNINGS]:
        table.warn(
            f"no section is on the feeder {quoted((name for name in names if name not in known), joint='or')}, so "
            f"one feeder is reported in parts, as {quoted(names)}. Is a name misspelt?"
        )


def _load(table: "InputTable", name: str, rows: Ints) -> Floats | None:
    if not table.has(name):
        return None
    table.complain(~table.given(name), name, "a value is needed, since other load points have one")
    return table.numbers(name)[rows]


def _damage_of(table: "InputTable", damage: tuple[DamageFunction, ...]) -> Ints:
    places, types = {each.customer_type: place for place, each in enumerate(damage)}, table.texts("customer_type")
    found = np.array([places.get(type, places.get("", -1)) for type in types])
    if damage:
        table.complain(
            found < 0,
            "customer_type",
            lambda row: f"'damage' has no function for '{types[row]}'{suggestion(types[row], places)}",
        )
        if unused := [f"'{type}'" for type, place in places.items() if type and place not in found]:
            table.warn(f"none has the customer type {listed(unused, joint='or')}, which 'damage' names.")
    return found


def read_damage(table: "InputTable") -> tuple[DamageFunction, ...]:
    table.complain(
        table.sound & (table.given("duration_h") == table.given("duration_min")),
        None,
        "give either 'duration_h' or 'duration_min'",
    )
    duration_h = table.numbers("duration_h", 0.0) + table.numbers("duration_min", 0.0) / 60
    cost, types = table.numbers("cost_per_kw"), np.array(table.texts("customer_type"), dtype=object)
    functions = []
    for type in sorted(set(types[table.sound])):
        rows = np.flatnonzero(table.sound & (types == type))
        rows = rows[np.argsort(duration_h[rows], kind="stable")]
        growth, rise = np.diff(np.log(duration_h[rows])), np.diff(np.log(cost[rows]))
        later, is_new = rows[1:], growth >= _LEAST_GROWTH
        table.complain(later[growth < _LEAST_GROWTH], None, "this duration is given twice for one customer type")
        table.complain(later[is_new & (rise < 0)], "cost_per_kw", "the cost falls as the duration grows")
        too_steep = f"the cost rises faster than the {_STEEPEST_POWER}th power as the duration grows"
        table.complain(later[is_new & (rise > _STEEPEST_POWER * growth)], "cost_per_kw", too_steep)
        functions.append(DamageFunction(type, duration_h[rows], cost[rows]))
    return tuple(functions)
