"""Several algorithms on one question: their errors, their cost, and their curves on top of each other."""

from collections.abc import Sequence
from dataclasses import replace

from gridproof.results.exhibits import Cell, Column, Curve, Exhibits, Table
from gridproof.results.result import Result

_REFERENCES = ("quadrature", "sampling")
_ERRORS = {
    "Mean flow": ("flow", "mean"),
    "Std. dev. of flow": ("flow", "sd"),
    "Mean voltage": ("voltage", "mean"),
    "Std. dev. of voltage": ("voltage", "sd"),
}
_RISKS = ("overload_probability", "voltage_violation_probability", "at_limit_probability")


def compare(results: Sequence[Result]) -> Exhibits:
    """Sets side by side the probabilistic power flows that answer the same question."""
    groups: dict[tuple[Cell, Cell], list[Result]] = {}
    for result in results:
        if result.type == "probabilistic-flow":
            groups.setdefault((result.estimate("VPN").basis, _fact(result, "Ratings apply to")), []).append(result)
    rivals = [(number, group) for number, group in enumerate(groups.values(), 1) if len(group) > 1]
    return Exhibits(
        tables=[table for number, group in rivals for table in _errors(group, number)],
        curves=[curve for number, group in rivals for curve in _overlays(group, number)],
    )


def _fact(result: Result, name: str) -> Cell:
    return next(fact.value for fact in result.facts if fact.name == name)


def _errors(results: list[Result], number: int) -> list[Table]:
    """The errors against quadrature, or failing that against the largest sample."""
    candidates = [result for result in results if _fact(result, "Algorithm") in _REFERENCES]
    if not candidates:
        return []
    reference = max(candidates, key=lambda each: (_fact(each, "Algorithm") == _REFERENCES[0], _fact(each, "Solutions")))
    others = [result for result in results if result is not reference]
    columns = [
        Column("Method", [result.method for result in (reference, *others)]),
        Column("Solutions", [_fact(result, "Solutions") for result in (reference, *others)]),
        *(
            Column(name, [None, *(_error(each, reference, *key) for each in others)], "%", 2)
            for name, key in _ERRORS.items()
        ),
        Column("Probability", [None, *(_largest_gap(each, reference) for each in others)], digits=2),
    ]
    note = (
        "Each error is the sum of the absolute differences over all branches or buses, as a share of the sum of the "
        "absolute values. The last column is the largest difference in the probability of passing or reaching a limit."
    )
    if reference.seed is not None:
        note += " The reference's own sampling error is part of them."
    return [Table(f"algorithms-{number}", f"Errors of the algorithms against {reference.method}", columns, note)]


def _pairs(result: Result, reference: Result, indices: Sequence[str], statistic: str) -> list[tuple[float, float]]:
    """The values that both results give at the buses and branches, as pairs with the reference's last."""
    return [
        (own, each.value)
        for each in reference.indices
        if each.index in indices and each.statistic == statistic and "/" in each.at and each.value is not None
        if (own := result.value(each.index, each.at, statistic)) is not None
    ]


def _error(result: Result, reference: Result, index: str, statistic: str) -> float | None:
    pairs = _pairs(result, reference, [index], statistic)
    scale = sum(abs(value) for _, value in pairs)
    return round(100 * sum(abs(own - value) for own, value in pairs) / scale, 6) if scale > 1e-6 else None


def _largest_gap(result: Result, reference: Result) -> float | None:
    return max((round(abs(own - value), 9) for own, value in _pairs(result, reference, _RISKS, "mean")), default=None)


def _overlays(results: list[Result], number: int) -> list[Curve]:
    drawn: dict[str, list[tuple[str, Curve]]] = {}
    for result in results:
        for curve in (curve for curve in result.curves if curve.id.startswith(("density-", "exceedance-"))):
            drawn.setdefault(curve.id, []).append((result.method, curve))
    return [
        replace(
            curves[0][1],
            id=f"{id}-{number}",
            caption="As each algorithm finds it.",
            series=[replace(curve.series[0], name=method) for method, curve in curves],
        )
        for id, curves in drawn.items()
        if len(curves) > 1
    ]
