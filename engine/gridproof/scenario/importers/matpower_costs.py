"""One row of a MATPOWER table of costs, `gencost` or `dclinecost`, as the cells of a network's table."""

from itertools import groupby, pairwise

from gridproof.scenario.tables.fields import LARGEST

_PIECEWISE_LINEAR, _POLYNOMIAL = 1, 2
_COEFFICIENTS = ("cost_per_h", "cost_per_mwh", "cost_per_mw2h")


class UnusableCost(Exception):
    """Its message continues 'the cost of unit G1 ...'."""


class HighDegree(UnusableCost):
    pass


def cost_cells(row: list[float], is_fixed: bool) -> dict[str, float | str | None]:
    """The cost fields of one unit or DC line. If its output `is_fixed`, a cost curve needs only one point."""
    model, _, _, count, *figures = row
    needed = count * (2 if model == _PIECEWISE_LINEAR else 1)
    if model not in (_PIECEWISE_LINEAR, _POLYNOMIAL) or not 0 <= needed <= len(figures) or count % 1:
        raise UnusableCost("needs the model 1 or 2, and as many points or coefficients as it announces")
    used = figures[: int(needed)]
    if not all(abs(figure) <= LARGEST for figure in used):
        raise UnusableCost("has a value that is not a finite number")
    if model == _POLYNOMIAL:
        if any(used[:-3]):
            raise HighDegree("has a degree above 2")
        return dict(zip(_COEFFICIENTS, [*reversed(used), 0.0, 0.0, 0.0], strict=False))
    points = [point for point, _ in groupby(zip(used[::2], used[1::2], strict=True))]
    if len(points) == 1 and is_fixed:
        return {"cost_per_h": points[0][1]}
    if len(points) < 2 or any(next_mw <= mw for (mw, _), (next_mw, _) in pairwise(points)):
        raise UnusableCost("needs two or more points with rising MW")
    return {"cost_points": "; ".join(f"{mw!r} {cost!r}" for mw, cost in points)}
