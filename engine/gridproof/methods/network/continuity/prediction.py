"""The risk of congestion in the next hours, with loads that are correlated in time (Coroiu 2011, 5.27-5.28)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from gridproof.methods.contract import Objection
from gridproof.methods.network.continuity.monitored_branches import Watch, risks_at
from gridproof.methods.options import NonNegative, Options, Whole
from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Cell, Column, Exhibits, Table
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

_LEAST_DAYS = 4
"""A line through the pairs of fewer days leaves no spread, for an hour after midnight."""
_ENOUGH_DAYS = 20
_HEADERS = (("Hour", ""), ("Bus", ""), ("Mean load", "MW"), ("Std. dev.", "MW"), ("LOLP", ""), ("EENS", "MWh"))


class Prediction(Options):
    history_mw: dict[str, Any]
    """By bus: its hourly load on four or more whole days, from midnight."""
    hour: Annotated[Whole, Field(ge=0, le=23)]
    """The hour of the day at which the loads were measured."""
    measured_mw: dict[str, NonNegative]
    """By bus: its load at that hour."""
    hours_ahead: Annotated[Whole, Field(ge=1, le=24)] = 4
    """How many of the following hours to predict."""


def predicted(watch: Watch, prediction: Prediction) -> Exhibits:
    profile, rows = watch.system.profile, list[tuple[float, tuple[Cell, ...]]]()
    for ahead in range(1, prediction.hours_ahead + 1):
        hour = (prediction.hour + ahead) % 24
        factor = max(float(profile.load_mw[np.searchsorted(profile.ends_h, (hour + 0.5) % profile.period_h)]), 1e-9)
        then = _conditioned(watch.system, prediction, ahead, factor)
        (risks,) = risks_at(replace(watch, system=then), np.array([factor]))
        for bus, (lolp, excess_mw) in zip(watch.buses, risks.T.tolist(), strict=True):
            load = (float(factor * each[bus]) for each in (then.buses.load_mw, then.buses.load_sd_mw))
            rows.append((float(f"{lolp:.9g}"), (f"{hour:02}:00", then.buses.ids[bus], *load, lolp, excess_mw)))
    rows.sort(key=lambda row: -row[0])
    note = (
        f"The loads at bus {listed(list(prediction.history_mw))} are conditioned on those measured at "
        f"{prediction.hour:02}:00; the others follow the first day of the profile. Outages and wind keep their "
        "long-run probabilities."
    )
    columns = [Column(name, [row[at] for _, row in rows], unit, 4) for at, (name, unit) in enumerate(_HEADERS)]
    tables = [Table("prediction", "The next hours, highest risk first", columns, note)] if rows else []
    return Exhibits(tables=tables, warnings=list(_warnings(watch.system, prediction)))


def conditional(history_mw: Floats, hour: int, ahead: int, measured_mw: float) -> tuple[float, float]:
    """The mean and the standard deviation of a load some hours after it was measured, by Gauss and Markov."""
    later = history_mw[hour + ahead :: 24]
    now = history_mw[hour::24][: len(later)]
    (own, shared), (_, spread) = np.cov(now, later)
    slope = shared / own if own > 1e-18 else 0.0
    return float(later.mean() + slope * (measured_mw - now.mean())), float(np.sqrt(max(spread - slope * shared, 0.0)))


def _conditioned(system: NetworkSystem, prediction: Prediction, ahead: int, factor: float) -> NetworkSystem:
    """With loads that are the predicted ones at this factor."""
    buses = system.buses
    load_mw, load_mvar, sd_mw = buses.load_mw.copy(), buses.load_mvar.copy(), buses.load_sd_mw.copy()
    for id, history_mw in prediction.history_mw.items():
        bus = buses.ids.index(id)
        mean, sd = conditional(history_mw, prediction.hour, ahead, prediction.measured_mw[id])
        load_mvar[bus] *= mean / factor / load_mw[bus]
        load_mw[bus], sd_mw[bus] = mean / factor, max(sd / factor, 1e-9)
    return replace(system, buses=replace(buses, load_mw=load_mw, load_mvar=load_mvar, load_sd_mw=sd_mw))


def _warnings(system: NetworkSystem, prediction: Prediction) -> Iterator[str]:
    then = {id: history[prediction.hour :: 24] for id, history in prediction.history_mw.items()}
    if short := [id for id, loads in then.items() if len(loads) < _ENOUGH_DAYS]:
        yield (
            f"The history of bus {listed(short)} has fewer than {_ENOUGH_DAYS} days, so the prediction is rough and "
            "its spread too small."
        )
    if far := [
        id for id, loads in then.items() if abs(prediction.measured_mw[id] - loads.mean()) > 4 * loads.std() + 1e-9
    ]:
        yield f"The load measured at bus {listed(far)} is far outside its history, so the prediction extrapolates."
    if system.load_scale != 1:
        yield "'load_scale' does not apply to the histories and the measured loads."


def prediction_objections(system: NetworkSystem, prediction: Prediction) -> Iterator[Objection]:
    histories = prediction.history_mw
    if not histories or set(histories) != set(prediction.measured_mw):
        yield Objection("'history_mw' and 'measured_mw' must name the same buses, one or more", "prediction")
    for id, hours in ((id, len(series)) for id, series in histories.items()):
        if hours % 24 or hours < 24 * _LEAST_DAYS:
            wanted = f"{_LEAST_DAYS} or more whole days, hour by hour"
            yield Objection(f"the history of bus '{id}' has {hours} values; it must cover {wanted}", "prediction")
    if system.correlation is not None and not set(histories) <= set(system.buses.named(system.buses.load_sd_mw > 0)):
        yield Objection("beside 'correlations', each bus with a history needs a 'load_sd_mw'", "prediction")
