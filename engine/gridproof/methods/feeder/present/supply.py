"""What the report shows of the bulk supply: its share of each index, and its warnings."""

from collections.abc import Iterator, Mapping

from gridproof.methods.feeder.indices import FeederIndices
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.places import Places
from gridproof.methods.feeder.present.supply_rules import mixture_warnings
from gridproof.methods.feeder.supply import SPLIT, BulkSupply
from gridproof.methods.monte_carlo.present.missed_years import MISSED_IN_YEARS
from gridproof.results.exhibits import Axis, Column, Curve, Exhibits, Series, Table
from gridproof.results.result import Estimate

_TITLE = "Where the interruptions arise"
_UNITS = {"SAIFI": "interruptions/yr", "SAIDI": "h/yr", "EENS": "MWh/yr"}


def supply_exhibits(places: Places, options: Counting, indices: FeederIndices, bulk: BulkSupply | None) -> Exhibits:
    if bulk is None:
        return Exhibits()
    demand_mwh = places.demand_mwh[0]
    origins = bulk.origins(indices.own, demand_mwh)
    by_index = {index: [each[place] for each in origins.values()] for place, index in enumerate(SPLIT)}
    return Exhibits(
        tables=[_origin_table(list(origins), by_index, _note_on_bounds(bulk, demand_mwh))],
        curves=list(_origin_plots(list(origins), by_index)),
        warnings=list(_warnings(bulk, options)),
    )


def _percents(parts: list[Estimate]) -> list[float | None]:
    """The share of each part in their sum. There are none if a part is unknown, or if the sum is 0."""
    values = [part.value for part in parts]
    total = 0.0 if None in values else sum(value or 0.0 for value in values)
    return [100 * (value or 0.0) / total if total else None for value in values]


def _origin_table(origins: list[str], by_index: Mapping[str, list[Estimate]], note: str) -> Table:
    columns = [Column("Origin", list(origins))]
    for index, parts in by_index.items():
        errors = [part.std_error for part in parts]
        columns += [
            Column(index, [part.value for part in parts], _UNITS[index], 4, errors if any(errors) else None),
            Column(f"Share of {index}", [*_percents(parts)], "%", 2 if any(errors) else 3),
        ]
    return Table("origins", _TITLE, columns, note, in_summary=True)


def _note_on_bounds(bulk: BulkSupply, demand_mwh: float) -> str:
    if bulk.frequency.bound:
        return "The bulk supply's SAIFI is an upper bound, and so is its share."
    if any(part.is_bound for part in bulk.parts(demand_mwh).values()):
        return "The bulk supply's part is known only within bounds, which the method's indices give."
    return ""


def _origin_plots(origins: list[str], by_index: Mapping[str, list[Estimate]]) -> Iterator[Curve]:
    """A stacked bar for each index that has shares; no plot if none has."""
    shares = {index: percents for index, parts in by_index.items() if any(percents := _percents(parts))}
    if not shares:
        return
    positions = [float(at) for at in range(len(shares))]
    stacks = [
        Series(origin, positions, [each[row] for each in shares.values()], "stack")
        for row, origin in enumerate(origins)
    ]
    caption = "The share of each index that is due to each level of the supply."
    yield Curve("origins", _TITLE, caption, Axis("Share", "%"), Axis("", categories=list(shares)), stacks)


def _warnings(bulk: BulkSupply, options: Counting) -> Iterator[str]:
    yield from mixture_warnings(bulk.source, bulk.reference, options)
    if any(warning.startswith(MISSED_IN_YEARS) for warning in bulk.source.warnings):
        yield f"The bulk supply's part may be too low, as '{bulk.reference.from_method}' warns. {MISSED_IN_YEARS}"
    if bulk.source.approximate:
        yield f"The bulk supply's part comes from '{bulk.reference.from_method}', which is an approximation."
    for index, part in bulk.parts(1.0).items():
        if part.value is None:
            yield f"{index} is undefined. {part.note}"
    if bulk.frequency.bound:
        yield (
            f"Method '{bulk.reference.from_method}' gives only an upper bound on SAIFI, so SAIFI here is an upper "
            "bound too, and CAIDI a lower one. For their values, take 'supply' from sequential Monte Carlo."
        )
    if rises := bulk.frequency.by_rises:
        yield (
            f"Long shortfalls hide interruptions from the bulk supply's SAIFI. It is {bulk.frequency.value:.3g} a "
            f"year, but {rises.value:.3g} if every rise in the share shed counts. A check on SAIFI, or on an index "
            f"built on it, is met only if it holds with both. See the warning of '{bulk.reference.from_method}'."
        )
