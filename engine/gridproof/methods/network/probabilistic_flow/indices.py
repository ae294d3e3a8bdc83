"""The indices of a probabilistic power flow, with the buses and branches most at risk first."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from gridproof.methods.contract import Offer
from gridproof.methods.network.probabilistic_flow.answer import Answer
from gridproof.methods.network.probabilistic_flow.options import LINEAR, ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import Outputs
from gridproof.methods.network.probabilistic_flow.sampling import ANY_VIOLATION, share
from gridproof.methods.network.solvers import margins
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.intervals import sd_interval
from gridproof.numerics.marginals import SKETCH
from gridproof.numerics.samples import Estimated, normal_estimate
from gridproof.results.catalogue import CATALOGUE, HEADLINE
from gridproof.results.exhibits import Column, Table
from gridproof.results.result import SYSTEM, Estimate, exact, sampled, undefined
from gridproof.systems.network.model import NetworkSystem

_MOST_AT_RISK = 5


def risk_index(options: ProbabilisticFlow, kind: str) -> str:
    is_held = options.is_optimal if kind == "bus" else options.enforces_ratings
    return "at_limit_probability" if is_held else ANY_VIOLATION[kind == "bus"]


def offers(system: NetworkSystem, options: ProbabilisticFlow) -> dict[str, Offer]:
    every = ("sd", *options.statistics)
    totals = ("VPN", "TSAM", "losses", *["cost"] * options.is_optimal)
    anywhere = ANY_VIOLATION if options.algorithm == "sampling" and not options.is_optimal else ()
    of_branches = {"flow": every, "reactive_flow": ("sd",), "apparent_flow": every, "stability_margin": ("sd",)}
    return {
        SYSTEM: Offer(
            (*HEADLINE, *totals, *anywhere, "split_probability", "unsolved_probability"),
            statistics={} if options.algorithm in LINEAR else dict.fromkeys(totals, every),
        ),
        "bus": Offer(
            (risk_index(options, "bus"), "voltage", "voltage_margin"), system.buses.ids, statistics={"voltage": every}
        ),
        "branch": Offer((risk_index(options, "branch"), *of_branches), system.branches.ids, statistics=of_branches),
    }


def lacking(system: NetworkSystem) -> dict[str, str]:
    """Why an index of the system is undefined."""
    buses = system.buses
    reasons = {} if system.branches.rated.any() else dict.fromkeys(("TSAM", ANY_VIOLATION[0]), margins.NO_RATINGS)
    if np.isnan(np.fmin(buses.voltage_min_pu, buses.voltage_max_pu))[roles(system).energised].all():
        reasons[ANY_VIOLATION[1]] = "No bus has voltage limits."
    return reasons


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
    reasons = lacking(system)
    for each in (*totals, *answer.of_system):
        basis = f"over all states, {options.question}" + (
            f", {options.overload_on}" if each.index in ANY_VIOLATION else ""
        )
        yield (
            undefined(each.index, reasons[each.index], SYSTEM, each.statistic)
            if each.index in reasons
            else replace(each, basis=basis)
        )
    yield from _branches(outputs, answer, table, offered["branch"])
    yield from _buses(outputs, answer, table, offered["bus"])


class _Table:
    def __init__(self, outputs: Outputs, answer: Answer) -> None:
        variance, errors, names = answer.marginals.variance, answer.errors, list(outputs.options.statistics)
        sd = np.sqrt(np.where(variance < -1e-12, np.nan, np.where(variance < 1e-20, 0.0, variance)))
        self._answer, self._options = answer, outputs.options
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
            elif not error:
                yield exact(index, value, at, name)
            elif name == "sd":
                yield sampled(index, self._standard_deviation(value, error), at, name)
            else:
                yield sampled(index, normal_estimate(value, error), at, name)

    def _standard_deviation(self, sd: float, std_error: float) -> Estimated:
        """A few rare outages can make up most of the spread, and the interval then reaches further up."""
        assert self._answer.errors is not None
        count = self._answer.errors.samples
        return Estimated(sd, std_error, sd_interval(sd, std_error, count, count, math.inf))

    def probability(self, index: str, row: int, at: str) -> Estimate:
        value, errors = min(float(self._answer.beyond[row]), 1.0), self._answer.errors
        if errors is not None:
            return share(index, round(value * errors.samples), errors.samples, at, float(errors.beyond[row]))
        if value or self._options.algorithm in LINEAR or not self._values["sd"][row]:
            return exact(index, value, at)
        # Quadrature is not marked as approximate, so its 0 must not decide a check on a rare event.
        bound = (0.0, 3 / SKETCH) if self._options.algorithm == "quadrature" else None
        return replace(
            exact(index, 0.0, at), interval=bound, note="Not seen in the surrogate, which misses rare events."
        )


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


def summary_table(options: ProbabilisticFlow, found: Sequence[Estimate]) -> Table:
    """The branch and the bus most at risk, and the margins of the system, for the first page."""
    columns, means = [], [each for each in found if each.statistic == "mean"]

    def column(name: str, each: Estimate) -> Column:
        return Column(name, [each.value], each.unit, 3, [each.std_error] if each.std_error else None)

    for kind in ("branch", "bus"):
        index = risk_index(options, kind)
        risks = [each for each in means if each.index == index and each.at.startswith(f"{kind}/") and each.value]
        worst = risks[0] if risks else undefined(index, "")
        columns += [Column(kind.capitalize(), [worst.at.partition("/")[2] or "none"]), column("Probability", worst)]
    columns += [column(f"Mean {each.index}", each) for each in means if each.index in ("TSAM", "VPN", "cost")]
    note = (
        f"The branch and the bus that are likeliest to {'reach' if options.is_optimal else 'pass'} a limit, where "
        "that was found to happen at all."
    )
    return Table("security", "Security in brief", columns, note, in_summary=True)


def risk_table(outputs: Outputs, answer: Answer) -> list[Table]:
    """Sets each rating beside the flow that it limits."""
    branches, entry = outputs.system.branches, CATALOGUE[outputs.limited_flow]
    order = ranking(outputs, answer, "branch")
    worst = order[branches.rated[order]][:_MOST_AT_RISK]
    rows, statistics = outputs.rows[outputs.limited_flow].start + worst, list(outputs.options.statistics)
    ends = sorted({0, len(statistics) - 1}) if statistics else []
    columns = [
        Column("Branch", [branches.ids[at] for at in worst]),
        Column("Rating", branches.rating_mva[worst].tolist(), entry.unit),
        Column(f"Mean {entry.title.lower()}", answer.marginals.mean[rows].tolist(), entry.unit, 3),
        *(Column(statistics[at].upper(), answer.quantiles[rows, at].tolist(), entry.unit, 3) for at in ends),
        Column("Mean stability margin", mean_margins(outputs, answer, "branch")[worst].tolist(), "%", 3),
    ]
    note = (
        f"In the order of their {CATALOGUE[risk_index(outputs.options, 'branch')].title.lower()}, then of their margin."
    )
    return [Table("ratings", "The branches nearest to their ratings", columns, note)] if len(worst) else []
