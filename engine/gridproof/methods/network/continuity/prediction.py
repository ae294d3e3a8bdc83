"""The risk of congestion in the next hours, with loads that are correlated in time (Coroiu 2011, 5.27-5.28)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from gridproof.methods.network.continuity.monitored_branches import MonitoredBranches, risks_at
from gridproof.methods.network.continuity.options import Prediction
from gridproof.numerics.arrays import Floats
from gridproof.systems.network.model import NetworkSystem

_LEAST_FACTOR = 1e-9
"""The predicted loads are divided by the profile's factor, which may be 0."""
_LEAST_SD_MW = 1e-9
"""Keeps a predicted load among the uncertain ones, to which the matrix of correlations refers."""
_NO_VARIANCE_MW2 = 1e-18
"""A history with less variance at the hour of measurement says nothing about later hours."""


class HourlyRisk(NamedTuple):
    """The predicted load of one bus in one hour of the day, and the overload of its monitored branch."""

    hour: int
    bus: str
    mean_load_mw: float
    load_sd_mw: float
    lolp: float
    eens_mwh: float


def predicted_risks(monitored: MonitoredBranches, prediction: Prediction) -> list[HourlyRisk]:
    """The risk at each monitored bus in each of the next hours, the highest first."""
    profile, found = monitored.system.profile, []
    for ahead in range(1, prediction.hours_ahead + 1):
        hour = (prediction.hour + ahead) % 24
        step = np.searchsorted(profile.ends_h, (hour + 0.5) % profile.period_h)
        factor = max(float(profile.load_mw[step]), _LEAST_FACTOR)
        then = _conditioned(monitored.system, prediction, ahead, factor)
        (risks,) = risks_at(replace(monitored, system=then), np.array([factor]))
        for bus, (lolp, excess_mw) in zip(monitored.buses, risks.T.tolist(), strict=True):
            mean_mw, sd_mw = float(factor * then.buses.load_mw[bus]), float(factor * then.buses.load_sd_mw[bus])
            found.append(HourlyRisk(hour, then.buses.ids[bus], mean_mw, sd_mw, lolp, excess_mw))
    # Rounding keeps equal risks in the order of time, whatever their last digits.
    return sorted(found, key=lambda risk: -float(f"{risk.lolp:.9g}"))


def conditional(history_mw: Floats, hour: int, ahead: int, measured_mw: float) -> tuple[float, float]:
    """The mean and the standard deviation of a load some hours after it was measured, by Gauss and Markov."""
    later = history_mw[hour + ahead :: 24]
    now = history_mw[hour::24][: len(later)]
    (own, shared), (_, spread) = np.cov(now, later)
    slope = shared / own if own > _NO_VARIANCE_MW2 else 0.0
    return float(later.mean() + slope * (measured_mw - now.mean())), float(np.sqrt(max(spread - slope * shared, 0.0)))


def _conditioned(system: NetworkSystem, prediction: Prediction, ahead: int, factor: float) -> NetworkSystem:
    """The system whose loads, at this factor of the profile, are those predicted for some hours ahead."""
    buses = system.buses
    load_mw, load_mvar, sd_mw = buses.load_mw.copy(), buses.load_mvar.copy(), buses.load_sd_mw.copy()
    for id, history_mw in prediction.history_mw.items():
        bus = buses.ids.index(id)
        mean, sd = conditional(history_mw, prediction.hour, ahead, prediction.measured_mw[id])
        load_mvar[bus] *= mean / factor / load_mw[bus]
        load_mw[bus], sd_mw[bus] = mean / factor, max(sd / factor, _LEAST_SD_MW)
    return replace(system, buses=replace(buses, load_mw=load_mw, load_mvar=load_mvar, load_sd_mw=sd_mw))
