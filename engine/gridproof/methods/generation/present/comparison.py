"""The areas' results of several methods, side by side."""

from collections.abc import Iterator, Sequence

from gridproof.methods.generation.present.sharing import SHARING_FACT
from gridproof.results.agreement import FAR_OFF, is_far_off
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Column, Exhibits, Table
from gridproof.results.result import Estimate, Result
from gridproof.wording import listed

_MOST_METHODS = 6
"""So many columns of errors fit across a page."""
_NOTICEABLE = 0.01
"""An area with less than this share of the system's EENS draws no warning."""


def compare_areas(results: Sequence[Result]) -> Exhibits:
    """The error of each approximate method in each area, against the most precise of the other methods."""
    results = [result for result in results if any(each.at.startswith("area/") for each in result.indices)]
    trusted = sorted((result for result in results if not result.is_rough), key=_trust)
    rough = [result for result in results if result.is_rough]
    exhibits = Exhibits()
    for reference in trusted:
        rivals = [result for result in rough if _reference_for(result, trusted) is reference]
        for first in range(0, len(rivals), _MOST_METHODS):
            for index in ("EENS", "LOLE"):
                exhibits.tables.append(_errors(reference, rivals[first : first + _MOST_METHODS], index))
        for rival in rivals:
            exhibits.warnings.extend(_hidden_errors(reference, rival))
    return exhibits


def _reference_for(rough: Result, trusted: Sequence[Result]) -> Result | None:
    """The first trusted result with the same rule of sharing. A method that states no rule needs the ties in use."""
    if rule := _sharing(rough):
        return next((other for other in trusted if _sharing(other) == rule), None)
    return next((other for other in trusted if _sharing(other) != "isolated"), None)


def _hidden_errors(reference: Result, rival: Result) -> Iterator[str]:
    """Errors of the areas can cancel in the system's EENS, which then draws no warning of its own."""
    total = reference.estimate("EENS")
    areas = []
    for each in _of_areas(reference, "EENS"):
        own = rival.estimate("EENS", each.at)
        if is_far_off(own, each) and max(own.value or 0.0, each.value or 0.0) > _NOTICEABLE * (total.value or 0.0):
            areas.append(each.at.partition("/")[2])
    if areas and not is_far_off(rival.estimate("EENS"), total):
        yield (
            f"The approximate method '{rival.method}' is more than {100 * FAR_OFF:g} % off '{reference.method}' on "
            f"the EENS of {listed(areas)}, though not on that of the system."
        )


def _of_areas(result: Result, index: str) -> list[Estimate]:
    """The mean of an index in each area, highest first."""
    means = (each for each in result.indices if (each.index, each.statistic) == (index, "mean"))
    return sorted((each for each in means if each.at.startswith("area/")), key=lambda each: -(each.value or 0.0))


def _sharing(result: Result) -> object:
    return next((fact.value for fact in result.facts if fact.name == SHARING_FACT), None)


def _trust(result: Result) -> tuple[bool, float, bool]:
    """Sorts the best reference first. The rule "own load first" is nearest to what the screening methods assume."""
    energy = result.estimate("EENS")
    error = energy.std_error or (float("inf") if energy.is_bound else 0.0)
    return _sharing(result) != "own-load-first", error, result.approximate


def _errors(reference: Result, rivals: list[Result], index: str) -> Table:
    rows = _of_areas(reference, index)
    std_errors = [each.std_error for each in rows]
    columns = [
        Column("Area", [each.at.partition("/")[2] for each in rows]),
        Column(
            reference.method,
            [each.value for each in rows],
            printed_unit(index, reference.period_h),
            4,
            std_errors if any(std_errors) else None,
        ),
        *(Column(f"Error of {rival.method}", [_error(rival, each) for each in rows], "%", 3) for rival in rivals),
    ]
    note = (
        f"Against '{reference.method}', whose sharing is {_sharing(reference)}. A negative error understates the risk."
    )
    return Table(
        f"area-errors-{index}-{rivals[0].method}",
        f"Error of the approximate methods in {index}, by area",
        columns,
        note,
    )


def _error(rival: Result, reference: Estimate) -> float | None:
    value = rival.value(reference.index, reference.at)
    return None if value is None or not reference.value else round(100 * (value / reference.value - 1), 1)
