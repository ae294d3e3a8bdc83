"""The indices of a probabilistic power flow, with the buses and branches most at risk first."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.method import Offer
from gridproof.methods.network.flow import margins
from gridproof.methods.network.flow.operation import roles
from gridproof.methods.network.uncertain.answer import Answer
from gridproof.methods.network.uncertain.options import EXPANSIONS, ProbabilisticFlow
from gridproof.methods.network.uncertain.outputs import Outputs
from gridproof.methods.network.uncertain.sampling import ANY_VIOLATION, share
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.samples import normal_estimate
from gridproof.results.catalogue import HEADLINE
from gridproof.results.result import SYSTEM, Estimate, exact, sampled, undefined
from gridproof.systems.network.system import NetworkSystem


def risk_index(options: ProbabilisticFlow, kind: str) -> str:
    return "at_limit_probability" if options.is_optimal else ANY_VIOLATION[kind == "bus"]


def offers(system: NetworkSystem, options: ProbabilisticFlow) -> dict[str, Offer]:
    every, expanded = ("sd", *options.statistics), options.algorithm in EXPANSIONS
    totals = ("VPN", "TSAM") if expanded else ("VPN", "TSAM", "losses", *["cost"] * options.is_optimal)
    anywhere = ANY_VIOLATION if options.algorithm == "sampling" and not options.is_optimal else ()
    of_branches = {"flow": every, "reactive_flow": ("sd",), "apparent_flow": every, "stability_margin": ("sd",)}
    return {
        SYSTEM: Offer(
            (*HEADLINE, *totals, *anywhere, "split_probability", "unsolved_probability"),
            statistics={} if expanded else dict.fromkeys(totals, every),
        ),
        "bus": Offer(
            (risk_index(options, "bus"), "voltage", "voltage_margin"), system.buses.ids, statistics={"voltage": every}
        ),
        "branch": Offer((risk_index(options, "branch"), *of_branches), system.branches.ids, statistics=of_branches),
    }


def mean_margins(outputs: Outputs, answer: Answer, kind: str) -> Floats:
    """NaN where there is no limit."""
    system, mean = outputs.system, answer.marginals.mean
    if kind == "bus":
        return margins.voltage_margins(system, np.where(roles(system).energised, mean[outputs.rows["voltage"]], np.nan))
    found = margins.stability_margins(system, mean[outputs.rows["apparent_flow"], None])[:, 0]
    return np.where(system.branches.rated, found, np.nan)


def ranking(outputs: Outputs, answer: Answer, kind: str) -> Ints:
    """By the probability of passing a limit, then by the mean margin, then by the spread."""
    rows, margin = (
        outputs.rows["voltage" if kind == "bus" else outputs.limited_flow],
        mean_margins(outputs, answer, kind),
    )
    risk = np.where(np.isnan(margin), 0.0, answer.beyond[rows])
    return np.lexsort(np.round([-answer.marginals.variance[rows], margin, -risk], 8))


def estimates(outputs: Outputs, answer: Answer) -> Iterator[Estimate]:
    system, options, table = outputs.system, outputs.options, _Table(outputs, answer)
    offered = offers(system, options)
    yield from margins.no_adequacy()
    totals = [
        each
        for index in offered[SYSTEM].indices
        if index in outputs.rows
        for each in table.statistics(index, outputs.rows[index].start, SYSTEM, offered[SYSTEM])
    ]
    lacking = {} if system.branches.rated.any() else dict.fromkeys(("TSAM", ANY_VIOLATION[0]), margins.NO_RATINGS)
    if np.isnan(mean_margins(outputs, answer, "bus")).all():
        lacking[ANY_VIOLATION[1]] = "No bus has voltage limits."
    for each in (*totals, *answer.of_system):
        basis = f"over all states, {options.question}" + (
            f", {options.overload_on}" if each.index in ANY_VIOLATION else ""
        )
        yield (
            undefined(each.index, lacking[each.index], SYSTEM, each.statistic)
            if each.index in lacking
            else replace(each, basis=basis)
        )
    yield from _branches(outputs, answer, table, offered["branch"])
    yield from _buses(outputs, answer, table, offered["bus"])


class _Table:
    def __init__(self, outputs: Outputs, answer: Answer) -> None:
        variance, errors, names = answer.marginals.variance, answer.errors, list(outputs.options.statistics)
        sd = np.sqrt(np.where(variance < -1e-12, np.nan, np.where(variance < 1e-20, 0.0, variance)))
        self._answer = answer
        self._values = {"mean": answer.marginals.mean, "sd": sd, **dict(zip(names, answer.quantiles.T, strict=True))}
        self._errors = errors and {
            "mean": errors.mean,
            "sd": errors.sd,
            **dict(zip(names, errors.quantiles.T, strict=True)),
        }

    def statistics(
        self, index: str, row: int, at: str, offer: Offer, factor: float = 1.0, offset: float = 0.0
    ) -> Iterator[Estimate]:
        """Of `offset + factor x` the row."""
        for name in ("mean", *offer.statistics.get(index, ())):
            own = float(self._values[name][row])
            value = abs(factor) * own if name == "sd" else offset + factor * own
            error = abs(factor) * float(self._errors[name][row]) if self._errors and self._values["sd"][row] else 0.0
            if math.isnan(value):
                yield undefined(index, "The weighted sums give a negative variance.", at, name)
            else:
                yield (
                    sampled(index, normal_estimate(value, error), at, name) if error else exact(index, value, at, name)
                )

    def probability(self, index: str, row: int, at: str) -> Estimate:
        value, errors = min(float(self._answer.beyond[row]), 1.0), self._answer.errors
        if errors is None:
            return exact(index, value, at)
        estimate = share(index, round(value * errors.samples), errors.samples, at)
        return replace(estimate, std_error=float(errors.beyond[row])) if errors.beyond[row] else estimate


def _branches(outputs: Outputs, answer: Answer, table: _Table, offer: Offer) -> Iterator[Estimate]:
    branches, risk = outputs.system.branches, risk_index(outputs.options, "branch")
    for place in ranking(outputs, answer, "branch").tolist():
        at, rating = f"branch/{branches.ids[place]}", float(branches.rating_mva[place])
        for index in ("flow", "reactive_flow", "apparent_flow"):
            yield from table.statistics(index, outputs.rows[index].start + place, at, offer)
        if branches.rated[place]:
            yield table.probability(risk, outputs.rows[outputs.limited_flow].start + place, at)
            yield from table.statistics(
                "stability_margin", outputs.rows["apparent_flow"].start + place, at, offer, -100 / rating, 100
            )
        else:
            yield undefined(risk, margins.NO_RATING, at)
            yield from (undefined("stability_margin", margins.NO_RATING, at, name) for name in ("mean", "sd"))


def _buses(outputs: Outputs, answer: Answer, table: _Table, offer: Offer) -> Iterator[Estimate]:
    buses, risk, energised = outputs.system.buses, risk_index(outputs.options, "bus"), roles(outputs.system).energised
    margin, mean = mean_margins(outputs, answer, "bus"), answer.marginals.mean
    for row in ranking(outputs, answer, "bus").tolist():
        at = f"bus/{buses.ids[row]}"
        for each in table.statistics("voltage", row, at, offer):
            yield each if energised[row] else undefined("voltage", margins.DEAD, at, each.statistic)
        if np.isnan(margin[row]):
            yield from (
                undefined(index, margins.NO_LIMITS if energised[row] else margins.DEAD, at)
                for index in (risk, "voltage_margin")
            )
        else:
            yield table.probability(risk, row, at)
            yield from table.statistics("voltage_margin", row, at, offer, 1.0, float(margin[row] - mean[row]))
