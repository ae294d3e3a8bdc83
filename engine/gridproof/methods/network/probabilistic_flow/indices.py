"""The indices of a probabilistic power flow, with the buses and branches most at risk first."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS
from gridproof.methods.network import notes
from gridproof.methods.network.probabilistic_flow.distributions import (
    NEGATIVE_VARIANCE,
    FlowDistributions,
    ListingRecord,
    SamplingRecord,
)
from gridproof.methods.network.probabilistic_flow.options import LINEAR, ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import ANY_VIOLATION, FlowOutputs
from gridproof.methods.network.probabilistic_flow.situations import at_least
from gridproof.methods.network.solvers import margins
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics import samples
from gridproof.numerics.arrays import Floats, Ints
from gridproof.numerics.intervals import sd_interval
from gridproof.numerics.marginals import SKETCH
from gridproof.numerics.samples import Estimated, normal_estimate
from gridproof.results.catalogue import HEADLINE
from gridproof.results.result import SYSTEM, Estimate, exact, sampled, undefined
from gridproof.systems.network.model import NetworkSystem

ShareNote = Callable[[int, int], str]
"""Words the note on a probability that was seen in all or in none of the samples, from the hits and their count."""

RANKING_DECIMALS = 8
"""Values are rounded before they are ranked, so that the solver's last digits do not decide between equals."""
_NO_VARIANCE = 1e-20
"""A smaller variance is the rounding of an output that is fixed."""


def risk_index(options: ProbabilisticFlow, kind: str) -> str:
    """The index that gives the risk at a bus or a branch. A limit that an optimal flow holds can only be reached."""
    if kind == "bus":
        return "at_limit_probability" if options.is_optimal else "voltage_violation_probability"
    return "at_limit_probability" if options.enforces_ratings else "overload_probability"


def provides(system: NetworkSystem, options: ProbabilisticFlow) -> dict[str, ProvidedIndices]:
    every = ("sd", *options.statistics)
    totals = ["VPN", "TSAM", "losses"]
    if options.is_optimal:
        totals.append("cost")
    anywhere = ANY_VIOLATION if options.algorithm == "sampling" and not options.is_optimal else ()
    of_branches = {"flow": every, "reactive_flow": ("sd",), "apparent_flow": every, "stability_margin": ("sd",)}
    return {
        SYSTEM: ProvidedIndices(
            (*HEADLINE, *totals, *anywhere, "split_probability", "unsolved_probability"),
            statistics={} if options.algorithm in LINEAR else dict.fromkeys(totals, every),
        ),
        "bus": ProvidedIndices(
            (risk_index(options, "bus"), "voltage", "voltage_margin"), system.buses.ids, statistics={"voltage": every}
        ),
        "branch": ProvidedIndices(
            (risk_index(options, "branch"), *of_branches), system.branches.ids, statistics=of_branches
        ),
    }


def lacking(system: NetworkSystem) -> dict[str, str]:
    """The indices of the system that its data leave undefined, each with the reason."""
    buses = system.buses
    reasons = {} if system.branches.rated.any() else dict.fromkeys(("TSAM", "overload_probability"), notes.NO_RATINGS)
    if np.isnan(np.fmin(buses.voltage_min_pu, buses.voltage_max_pu))[roles(system).energised].all():
        reasons["voltage_violation_probability"] = notes.NO_VOLTAGE_LIMITS_ANYWHERE
    return reasons


def mean_margins(outputs: FlowOutputs, distributions: FlowDistributions, kind: str) -> Floats:
    """The mean margin of each bus or each branch. It is NaN where there is no limit."""
    system, mean = outputs.system, distributions.marginals.mean
    if kind == "bus":
        return margins.voltage_margins(system, np.where(roles(system).energised, mean[outputs.rows["voltage"]], np.nan))
    found = margins.stability_margins(system, mean[outputs.rows["apparent_flow"], None])[:, 0]
    return np.where(system.branches.rated, found, np.nan)


def ranking(outputs: FlowOutputs, distributions: FlowDistributions, kind: str) -> Ints:
    """The buses or the branches, by the probability of passing a limit, then by mean margin, then by spread."""
    rows = outputs.rows["voltage" if kind == "bus" else outputs.limited_flow]
    margin = mean_margins(outputs, distributions, kind)
    risk = np.where(np.isnan(margin), 0.0, distributions.beyond[rows])
    return np.lexsort(np.round([-distributions.marginals.variance[rows], margin, -risk], RANKING_DECIMALS))


def estimates(outputs: FlowOutputs, distributions: FlowDistributions, share_note: ShareNote) -> list[Estimate]:
    """The indices of the system, then of the branches, then of the buses."""
    table, offered = _OutputStatistics(outputs, distributions, share_note), provides(outputs.system, outputs.options)
    return [
        *margins.no_adequacy(),
        *_system(outputs, distributions, table, offered[SYSTEM]),
        *_branches(outputs, distributions, table, offered["branch"]),
        *_buses(outputs, distributions, table, offered["bus"]),
    ]


class _OutputStatistics:
    """Makes the estimates of any output, with standard errors where the states were sampled."""

    def __init__(self, outputs: FlowOutputs, distributions: FlowDistributions, share_note: ShareNote) -> None:
        variance, names = distributions.marginals.variance, list(outputs.options.statistics)
        sd = np.sqrt(np.where(variance < NEGATIVE_VARIANCE, np.nan, np.where(variance < _NO_VARIANCE, 0.0, variance)))
        self._beyond, self._options, self._share_note = distributions.beyond, outputs.options, share_note
        self._values = {
            "mean": distributions.marginals.mean,
            "sd": sd,
            **dict(zip(names, distributions.quantiles.T, strict=True)),
        }
        self._sampling = distributions.record if isinstance(distributions.record, SamplingRecord) else None
        self._errors: dict[str, Floats] = {}
        if self._sampling is not None:
            self._errors = {"mean": self._sampling.mean_errors, "sd": self._sampling.sd_errors}
            self._errors.update(zip(names, self._sampling.quantile_errors.T, strict=True))

    def statistics(
        self, index: str, row: int, at: str, provided: ProvidedIndices, factor: float = 1.0, offset: float = 0.0
    ) -> Iterator[Estimate]:
        """The mean and the provided statistics of `offset + factor x` one output."""
        for name in ("mean", *provided.statistics.get(index, ())):
            own = float(self._values[name][row])
            value = abs(factor) * own if name == "sd" else offset + factor * own
            error = abs(factor) * float(self._errors[name][row]) if self._errors and self._values["sd"][row] else 0.0
            if math.isnan(value):
                yield undefined(index, notes.NEGATIVE_VARIANCE, at, name)
            elif not error:
                yield exact(index, value, at, name)
            elif name == "sd":
                yield sampled(index, self._standard_deviation(value, error), at, name)
            else:
                yield sampled(index, normal_estimate(value, error), at, name)

    def _standard_deviation(self, sd: float, std_error: float) -> Estimated:
        """A sampled standard deviation. Its interval reaches further up where a few rare outages make most of it."""
        assert self._sampling is not None
        count = self._sampling.solved
        return Estimated(sd, std_error, sd_interval(sd, std_error, count, count, math.inf))

    def probability(self, index: str, row: int, at: str) -> Estimate:
        """The probability that an output is beyond its thresholds."""
        value = min(float(self._beyond[row]), 1.0)
        if self._sampling is not None:
            count = self._sampling.solved
            return self.share(index, round(value * count), count, at, float(self._sampling.beyond_errors[row]))
        if value or self._options.algorithm in LINEAR or not self._values["sd"][row]:
            return exact(index, value, at)
        # Quadrature is not marked as approximate, so its 0 must not decide a check on a rare event.
        bound = (0.0, 3 / SKETCH) if self._options.algorithm == "quadrature" else None
        return replace(exact(index, 0.0, at), interval=bound, note=notes.NOT_IN_SURROGATE)

    def share(self, index: str, hits: int, count: int, at: str = SYSTEM, std_error: float = 0.0) -> Estimate:
        """A share of the samples. A `std_error` between scrambles replaces the binomial one, given enough hits."""
        if std_error and min(hits, count - hits) >= ENOUGH_HITS:
            return sampled(index, normal_estimate(hits / count, std_error), at)
        estimate = sampled(index, samples.share(hits, count), at)
        if 0 < hits < count:
            return estimate
        return replace(estimate, std_error=None, note=self._share_note(hits, count))


def _system(
    outputs: FlowOutputs, distributions: FlowDistributions, table: _OutputStatistics, provided: ProvidedIndices
) -> Iterator[Estimate]:
    options, found = outputs.options, list[Estimate]()
    for index in provided.indices:
        if index in outputs.rows:
            found += table.statistics(index, outputs.rows[index].start, SYSTEM, provided)
    if isinstance(distributions.record, SamplingRecord):
        found += _sampled_probabilities(options, distributions.record, table)
    else:
        found += [distributions.record.split, _unsolved_probability(options, distributions.record)]
    reasons, basis = lacking(outputs.system), f"over all states, {options.question}"
    for each in found:
        if each.index in reasons:
            yield undefined(each.index, reasons[each.index], SYSTEM, each.statistic)
        elif each.index in ANY_VIOLATION:
            yield replace(each, basis=f"{basis}, {options.overload_on}")
        else:
            yield replace(each, basis=basis)


def _sampled_probabilities(
    options: ProbabilisticFlow, record: SamplingRecord, table: _OutputStatistics
) -> Iterator[Estimate]:
    """The probabilities of a split network, of no solution, and of a violation anywhere."""
    if record.can_split:
        yield table.share("split_probability", record.split, record.drawn)
    else:
        yield exact("split_probability", 0.0)
    yield table.share("unsolved_probability", record.drawn - record.solved - record.split, record.drawn)
    if not options.is_optimal:
        errors = record.beyond_errors[-len(ANY_VIOLATION) :].tolist()
        for index, hits, error in zip(ANY_VIOLATION, record.violations, errors, strict=True):
            yield table.share(index, hits, record.solved, SYSTEM, error)


def _unsolved_probability(options: ProbabilisticFlow, record: ListingRecord) -> Estimate:
    estimate = at_least("unsolved_probability", record.unsolved, record.left_out)
    if options.algorithm == "point-estimate":
        note = notes.UNSOLVED_AT_A_POINT
    elif options.algorithm != "quadrature":
        note = notes.UNSOLVED_AT_MEAN_LOAD
    elif record.unsolved > 0:
        note = notes.UNSOLVED_NODES
    else:
        return estimate
    return replace(estimate, note=f"{estimate.note} {note}" if estimate.note else note)


def _branches(
    outputs: FlowOutputs, distributions: FlowDistributions, table: _OutputStatistics, provided: ProvidedIndices
) -> Iterator[Estimate]:
    branches, risk = outputs.system.branches, risk_index(outputs.options, "branch")
    for place in ranking(outputs, distributions, "branch").tolist():
        at, rating = f"branch/{branches.ids[place]}", float(branches.rating_mva[place])
        for index in ("flow", "reactive_flow", "apparent_flow"):
            yield from table.statistics(index, outputs.rows[index].start + place, at, provided)
        if branches.rated[place]:
            yield table.probability(risk, outputs.rows[outputs.limited_flow].start + place, at)
            yield from table.statistics(
                "stability_margin", outputs.rows["apparent_flow"].start + place, at, provided, -100 / rating, 100
            )
        else:
            yield undefined(risk, notes.NO_RATING, at)
            yield from (undefined("stability_margin", notes.NO_RATING, at, name) for name in ("mean", "sd"))


def _buses(
    outputs: FlowOutputs, distributions: FlowDistributions, table: _OutputStatistics, provided: ProvidedIndices
) -> Iterator[Estimate]:
    buses, risk, energised = outputs.system.buses, risk_index(outputs.options, "bus"), roles(outputs.system).energised
    margin, mean = mean_margins(outputs, distributions, "bus"), distributions.marginals.mean
    for row in ranking(outputs, distributions, "bus").tolist():
        at = f"bus/{buses.ids[row]}"
        for each in table.statistics("voltage", row, at, provided):
            yield each if energised[row] else undefined("voltage", notes.NOT_ENERGISED, at, each.statistic)
        if np.isnan(margin[row]):
            yield from (
                undefined(index, notes.NO_VOLTAGE_LIMITS if energised[row] else notes.NOT_ENERGISED, at)
                for index in (risk, "voltage_margin")
            )
        else:
            yield table.probability(risk, row, at)
            yield from table.statistics("voltage_margin", row, at, provided, 1.0, float(margin[row] - mean[row]))
