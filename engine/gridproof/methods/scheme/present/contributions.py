"""Which events and components matter most."""

from collections.abc import Iterator, Sequence

from gridproof.methods.scheme.events import LoadPointEvents
from gridproof.methods.scheme.indices import EventShare
from gridproof.methods.scheme.paths import members
from gridproof.methods.scheme.restoration import WAYS
from gridproof.results.exhibits import Axis, Cell, Column, Curve, Exhibits, Table, bar_chart, first_rows
from gridproof.systems.scheme.diagram import diagrams
from gridproof.systems.scheme.model import Scheme

_ROWS_PRINTED = 15
_BARS = 10


def contributions(scheme: Scheme, by_point: Sequence[LoadPointEvents], shares: list[EventShare]) -> Exhibits:
    """The table of the events, and the components ranked by their part in SAIDI and SAIFI."""
    if not any(share.saidi_h for share in shares):
        return Exhibits(tables=[_event_table(scheme, shares)] if shares else [])
    of_saifi, of_saidi = _by_component(scheme, shares, "saifi"), _by_component(scheme, shares, "saidi_h")
    return Exhibits(
        tables=[
            _event_table(scheme, shares),
            *_restoration_tables(scheme, by_point),
            _ranking(scheme, of_saifi, of_saidi),
        ],
        curves=[_bars(scheme, "SAIDI", "lost time", of_saidi), _bars(scheme, "SAIFI", "interruptions", of_saifi)],
        graphs=diagrams(scheme, of_saidi),
    )


def _by_component(scheme: Scheme, shares: list[EventShare], index: str) -> list[float]:
    """The part of each component in an index, in per cent. An event counts in full for each of its components."""
    sums, total = [0.0] * len(scheme.components), sum(getattr(share, index) for share in shares)
    for share in shares:
        for at in members(share.event.components):
            sums[at] += getattr(share, index)
    return [float(f"{100 * each / total:.10g}") for each in sums]


def _worst_first(percents: list[float]) -> list[int]:
    return sorted((at for at, percent in enumerate(percents) if percent), key=lambda at: -percents[at])


def _event_table(scheme: Scheme, shares: list[EventShare]) -> Table:
    events = [share.event for share in shares]
    columns = [
        Column("Event", [event.name for event in events]),
        Column("Kind", [event.kind for event in events]),
        Column("Ended by", [event.way for event in events]),
        Column("Rate", [event.rate_per_yr for event in events], "1/yr", digits=4),
        Column("Duration", [event.hours_per_yr / event.rate_per_yr for event in events], "h", digits=4),
        Column("Lost time", [event.hours_per_yr for event in events], "h/yr", digits=4),
    ]
    if len(scheme.load_points) > 1:
        columns.insert(0, Column("Load point", [share.point.id for share in shares]))
    note = "A + B means that both are out at once. A fault is a short circuit that trips the breakers around it."
    return Table(
        "events", "Cut sets, largest part of SAIDI first", columns, note, first_rows(len(events), _ROWS_PRINTED)
    )


def _restoration_tables(scheme: Scheme, by_point: Sequence[LoadPointEvents]) -> Iterator[Table]:
    if len(scheme.load_points) == 1:
        return
    columns = [Column("Load point", [point.id for point in scheme.load_points])]
    for way, name in zip(WAYS, ("By repair", "By hand", "Automatic"), strict=True):
        ended = [[event for event in own.events if event.way == way] for own in by_point]
        rates = [float(sum(event.rate_per_yr for event in events)) for events in ended]
        hours = [sum(event.hours_per_yr for event in events) for events in ended]
        means_h: list[Cell] = [total_h / rate if rate else None for total_h, rate in zip(hours, rates, strict=True)]
        columns += [Column(name, [*rates], "1/yr", digits=4), Column(f"{name}, mean", means_h, "h", digits=4)]
    yield Table("restoration", "Interruptions of each load point, by how supply returns", columns)


def _ranking(scheme: Scheme, of_saifi: list[float], of_saidi: list[float]) -> Table:
    order = _worst_first(of_saidi)
    columns = [
        Column("Component", [scheme.components[at].id for at in order]),
        Column("Part in SAIDI", [of_saidi[at] for at in order], "%", digits=3),
        Column("Part in SAIFI", [of_saifi[at] for at in order], "%", digits=3),
    ]
    note = "An event counts in full for each of its components, so the parts can add up to more than 100 %."
    return Table("ranking", "What to improve first", columns, note, first_rows(len(order), _ROWS_PRINTED))


def _bars(scheme: Scheme, index: str, what: str, percents: list[float]) -> Curve:
    return bar_chart(
        f"components-{index.lower()}",
        f"Components by {index}",
        f"The share of the {what} in which each has a part.",
        Axis(f"Part in {index}", "%"),
        [(scheme.components[at].id, percents[at]) for at in _worst_first(percents)[:_BARS]],
    )
