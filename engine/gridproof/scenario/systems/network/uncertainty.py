"""Wind farms, and the correlation between wind speeds and loads."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import TYPE_CHECKING, Annotated, Literal

import numpy as np
from pydantic import Field

from gridproof.methods.options import Options
from gridproof.numerics.arrays import Floats, Ints
from gridproof.scenario.nodes import Map
from gridproof.scenario.reader import Reader
from gridproof.scenario.systems.network.elements import natural
from gridproof.scenario.validation import position_at
from gridproof.systems.network.wind import WindFarm, fit_weibull
from gridproof.wording import counted, suggestion

if TYPE_CHECKING:
    from gridproof.scenario.tables.table import InputTable

_EXPONENTS = {"": 1, "linear": 1, "quadratic": 2, "cubic": 3}
_WEIBULL = ("weibull_shape", "weibull_scale_m_s")
_LEAST_SPEEDS = 20
_LEAST_VARIATION = 0.06
"""The standard deviation over the mean at a Weibull shape of about 20, the largest that a table may give."""
_MOST_CORRELATED = 3000
_BISECTIONS = 40
"""They narrow a coefficient to about 1e-12, of which ten decimals are kept."""
_QUADRATURE_NODES = 24


class Correlation(Options):
    between: Annotated[list[str], Field(min_length=1)]
    """Inputs of which every two are correlated: `load/4` for the load at a bus, `wind/W1`, `load/*`, `wind/*`."""
    coefficient: Annotated[float, Field(ge=-1, le=1)]
    """A later entry overrides an earlier one."""
    measure: Literal["pearson", "spearman", "copula"] = "pearson"
    """Pearson's coefficient of the loads and wind speeds, that of their ranks, or that of the Gaussian copula."""


def wind_farms(table: "InputTable", bus: Ints, speeds: Mapping[str, Floats], notes: list[str]) -> list[WindFarm]:
    ids, limits = table.texts("id"), [table.numbers(f"{name}_m_s") for name in ("cut_in", "rated", "cut_out")]
    table.complain(limits[0] >= limits[1], "rated_m_s", "must be above 'cut_in_m_s'")
    table.complain(limits[1] > limits[2], "cut_out_m_s", "must not be below 'rated_m_s'")
    table.complain(table.sound & (bus < 0), "bus", "the bus is out of service")
    measured = np.array([id in speeds for id in ids], dtype=bool)
    for name in _WEIBULL:
        table.complain(~measured & ~table.given(name), name, "a value is needed, or a series in 'wind_speeds_m_s'")
        table.complain(measured & table.given(name), name, "leave it out, as it is fitted to 'wind_speeds_m_s'")
    farms = []
    for row in sorted(np.flatnonzero(table.sound).tolist(), key=lambda row: natural(ids[row])):
        shape, scale_m_s, capacity_mw = (float(table.numbers(name)[row]) for name in (*_WEIBULL, "capacity_mw"))
        calm_share = 0.0
        if measured[row]:
            fit = _fit_to_speeds(ids[row], speeds[ids[row]], notes)
            if fit is None:
                message = f"a fit needs at least {_LEAST_SPEEDS} speeds above 0 that vary as wind does"
                table.complain([row], None, message)
                continue
            shape, scale_m_s, calm_share = fit
        cut_in, rated, cut_out = (float(speed[row]) for speed in limits)
        exponent = _EXPONENTS[table.texts("curve")[row]]
        farms.append(
            WindFarm(
                ids[row], int(bus[row]), capacity_mw, shape, scale_m_s, cut_in, rated, cut_out, exponent, calm_share
            )
        )
    return farms


def _fit_to_speeds(id: str, speeds_m_s: Floats, notes: list[str]) -> tuple[float, float, float] | None:
    """The Weibull shape and scale and the share of calms, with a note on the fit. None if the speeds allow no fit."""
    blowing = np.sort(speeds_m_s[speeds_m_s > 0])
    if len(blowing) < _LEAST_SPEEDS or blowing.std() < _LEAST_VARIATION * blowing.mean():
        return None
    shape, scale_m_s = fit_weibull(blowing)
    calm_share = 1 - len(blowing) / len(speeds_m_s)
    fitted = 1 - np.exp(-((blowing / scale_m_s) ** shape))
    observed = (np.arange(len(blowing)) + 0.5) / len(blowing)
    notes.append(
        f"The Weibull distribution of wind farm {id} is fitted by maximum likelihood to "
        f"{counted(len(blowing), 'speed')}, whose distribution it misses by at most "
        f"{np.abs(fitted - observed).max():.2g}. Calms, {100 * calm_share:.3g} % of the series, are kept apart. "
        "The speeds are taken to be at hub height."
    )
    return shape, scale_m_s, calm_share


def copula(
    entries: Sequence[Correlation], loads: Sequence[str], farms: Sequence[WindFarm], node: Map, reader: Reader
) -> Floats | None:
    """The correlation matrix of the normal scores of the uncertain `loads`, then of the wind speeds."""
    names = [*(f"load/{id}" for id in loads), *(f"wind/{farm.id}" for farm in farms)]
    if not entries:
        return None
    if len(names) > _MOST_CORRELATED:
        raise reader.refuse(node.key_position("correlations"), f"at most {_MOST_CORRELATED} inputs can be correlated")
    farm_of: list[WindFarm | None] = [*[None] * len(loads), *farms]
    matrix = np.eye(len(names))
    for number, entry in enumerate(entries):
        position = position_at(node, ["correlations", number, "between"], node.position)
        matches = [
            [at for at, name in enumerate(names) if wanted in (name, f"{name[:4]}/*")] for wanted in entry.between
        ]
        for wanted in (wanted for wanted, found in zip(entry.between, matches, strict=True) if not found):
            hint = suggestion(wanted, names) or "; give a bus a 'load_sd_mw', or add 'wind_farms'"
            reader.complain(position, f"'{wanted}' is no uncertain load or wind farm{hint}")
        members = sorted({at for found in matches for at in found})
        if all(matches) and len(members) < 2:
            reader.complain(position, "a correlation needs at least two inputs")
        known: dict[tuple[int, int], float] = {}
        for one, other in combinations(members, 2):
            pair = (one if farm_of[one] else -1, other if farm_of[other] else -1)
            if pair not in known:
                known[pair] = _of_normal_scores(entry, farm_of[one], farm_of[other])
            if math.isnan(known[pair]):
                message = f"the distributions of {names[one]} and {names[other]} allow no such coefficient"
                raise reader.refuse(position, message)
            matrix[one, other] = matrix[other, one] = known[pair]
    if (least := np.linalg.eigvalsh(matrix).min(initial=1.0)) < -1e-9:
        message = f"the coefficients contradict each other: their matrix has the negative eigenvalue {least:.3g}"
        reader.complain(node.key_position("correlations"), message)
    return matrix


def _of_normal_scores(entry: Correlation, one: WindFarm | None, other: WindFarm | None) -> float:
    """The correlation of the normal scores that gives two inputs the entry's coefficient; NaN if none does.

    An input is the speed at a wind farm, or None for a normally distributed load.
    """
    if entry.measure == "spearman":
        return round(2 * math.sin(math.pi * entry.coefficient / 6), 15)
    if entry.measure == "copula" or (one is None and other is None) or entry.coefficient == 0:
        return entry.coefficient
    low, high = -1.0, 1.0
    if not _pearson(low, one, other) - 1e-9 <= entry.coefficient <= _pearson(high, one, other) + 1e-9:
        return math.nan
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if _pearson(middle, one, other) < entry.coefficient else (low, middle)
    return round(middle, 10)


def _pearson(rho: float, one: WindFarm | None, other: WindFarm | None) -> float:
    """Pearson's coefficient of two inputs whose normal scores are correlated by `rho`, by Gauss-Hermite quadrature."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(_QUADRATURE_NODES)
    first, second = np.repeat(nodes, len(nodes)), np.tile(nodes, len(nodes))
    values = [
        score if farm is None else farm.speed_exceeded(np.array([math.erfc(z / math.sqrt(2)) / 2 for z in score]))
        for farm, score in ((one, first), (other, rho * first + math.sqrt(1 - rho**2) * second))
    ]
    covariance = np.cov(values, aweights=np.outer(weights, weights).ravel())
    return float(covariance[0, 1] / math.sqrt(covariance[0, 0] * covariance[1, 1]))
