"""The record beside a forecast for the same network."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from gridproof.errors import ComputationError
from gridproof.methods.contract import FromMethod
from gridproof.results.catalogue import is_year, printed_unit
from gridproof.results.exhibits import Cell, Column, Distribution, Exhibits, Marker, Table
from gridproof.results.result import SYSTEM, Estimate, Result
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import listed

_COMPARED = ("SAIFI", "SAIDI", "EENS", "MAIFI")
_RARE = 0.025
"""The share of the simulated years at each end, among which a record draws a warning."""


def beside_prediction(
    indices: Sequence[Estimate], period_h: float, reference: FromMethod, predicted: Result
) -> Exhibits:
    """Sets the recorded indices beside the predicted means, and among the simulated years if there are any."""
    recorded = Result(period_h=period_h, indices=list(indices))
    compared = _indices_in_common(recorded, reference, predicted)
    placed = {}
    if is_year(period_h) and is_year(predicted.period_h or 0.0) and reference.at == SYSTEM:
        years = {each.id.removeprefix("yearly-"): each for each in predicted.distributions}
        placed = {index: (years[index], recorded.value(index) or 0.0) for index in compared if index in years}
    return Exhibits(
        tables=[_system_table(recorded, reference, predicted, compared, placed), *_group_tables(recorded, predicted)],
        distributions=[_among_years(index, simulated, value) for index, (simulated, value) in placed.items()],
        assumptions=[
            f"The forecast is that of method '{reference.from_method}'. The comparison is fair only as far as both "
            "count the same things: the threshold, planned work, major events and the bulk supply."
        ],
        warnings=list(_unlikely_warnings(reference, placed)) if is_year(period_h) else [_scaled(period_h, reference)],
    )


def _indices_in_common(recorded: Result, reference: FromMethod, predicted: Result) -> list[str]:
    compared = [
        index
        for index in _COMPARED
        if None not in (_yearly(recorded, index, SYSTEM), _yearly(predicted, index, reference.at))
    ]
    if not compared:
        raise ComputationError(
            f"'predicted': method '{reference.from_method}' gives no SAIFI, SAIDI or EENS at '{reference.at}' "
            "that the log has too; choose a place that has customers"
        )
    return compared


def _among_years(index: str, simulated: Distribution, recorded: float) -> Distribution:
    markers = [*simulated.markers[:1], Marker("Recorded", recorded)]
    return replace(simulated, title=f"The record among simulated years: {index}", markers=markers)


def _scaled(period_h: float, reference: FromMethod) -> str:
    return (
        f"The record covers {period_h:g} h. For the comparison with '{reference.from_method}' it is scaled to a year, "
        "which ignores the seasons, and it is not placed among simulated years."
    )


def _unlikely_warnings(reference: FromMethod, placed: dict[str, tuple[Distribution, float]]) -> Iterator[str]:
    better = [index for index, (years, value) in placed.items() if _share_above(years, value) > 1 - _RARE]
    worse = [index for index, (years, value) in placed.items() if _share_reaching(years, value) < _RARE]
    for indices, way, doubt in (
        (better, "better", "the log lacks interruptions, or the forecast's rates and times are too high"),
        (worse, "worse", "the log counts what the forecast does not, or the forecast's rates and times are too low"),
    ):
        if indices:
            yield (
                f"In {listed(indices)}, the record is {way} than {100 * (1 - _RARE):g} % of the years that "
                f"'{reference.from_method}' simulates. Unless the year was a rare one, {doubt}."
            )


def _yearly(result: Result, index: str, at: str) -> float | None:
    """An index scaled to a year, or None if the result does not give it."""
    estimate = result.find(index, at)
    if estimate is None or estimate.value is None or result.period_h is None:
        return None
    return estimate.value * (1.0 if is_year(result.period_h) else HOURS_PER_YEAR / result.period_h)


def _share_above(simulated: Distribution, value: float) -> float:
    """The share of the simulated years above a value, read off the exceedance curve to about two digits."""
    after = bisect_right(simulated.values, value * (1 + 1e-12))
    return simulated.exceedance[after - 1] if after else 1.0


def _share_reaching(simulated: Distribution, value: float) -> float:
    return _share_above(simulated, value * (1 - 1e-9)) if value > 0 else 1.0


def _system_table(
    recorded: Result,
    reference: FromMethod,
    predicted: Result,
    compared: list[str],
    placed: dict[str, tuple[Distribution, float]],
) -> Table:
    ours = [_yearly(recorded, index, SYSTEM) or 0.0 for index in compared]
    theirs = [_yearly(predicted, index, reference.at) or 0.0 for index in compared]
    columns = [
        Column("Index", list(compared)),
        Column("Unit", [printed_unit(index, HOURS_PER_YEAR) for index in compared]),
        Column("Recorded", list(ours), digits=4),
        Column("Predicted mean", list(theirs), digits=4),
        Column("Ratio", [own / other if other else None for own, other in zip(ours, theirs, strict=True)], digits=3),
    ]
    if placed:
        worse: list[Cell] = [100 * _share_above(*placed[index]) if index in placed else None for index in compared]
        columns.append(Column("Simulated years that are worse", worse, "%", 2))
    return Table("beside-prediction", f"Recorded, and predicted by '{reference.from_method}'", columns, in_summary=True)


def _group_tables(recorded: Result, predicted: Result) -> Iterator[Table]:
    """Compares each group of the log with the feeder of the same name, if there are such pairs."""
    ids = [each.at.partition("/")[2] for each in recorded.indices if each.index == "SAIDI" and each.at != SYSTEM]
    ids = [id for id in ids if predicted.find("SAIDI", f"feeder/{id}")]
    if not ids:
        return
    columns = [Column("Feeder", list(ids))]
    for index in ("SAIFI", "SAIDI"):
        unit = printed_unit(index, HOURS_PER_YEAR)
        columns.append(Column(f"Recorded {index}", [_yearly(recorded, index, f"group/{id}") for id in ids], unit, 4))
        columns.append(Column(f"Predicted {index}", [_yearly(predicted, index, f"feeder/{id}") for id in ids], unit, 4))
    yield Table("beside-prediction-by-feeder", "Recorded and predicted, by feeder", columns)
