"""Gathers the facts, tables, plots and remarks of one probabilistic power flow."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gridproof.methods.monte_carlo.present.precision import run_facts
from gridproof.methods.network.probabilistic_flow.distributions import FlowDistributions, SamplingRecord
from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.present import plots
from gridproof.methods.network.probabilistic_flow.present.assumptions import assumptions
from gridproof.methods.network.probabilistic_flow.present.joint import joint_density
from gridproof.methods.network.probabilistic_flow.present.tables import risk_table, summary_table
from gridproof.methods.network.probabilistic_flow.present.warnings import warnings
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import Estimate
from gridproof.wording import counted


def exhibits(outputs: FlowOutputs, distributions: FlowDistributions, estimates: Sequence[Estimate]) -> Exhibits:
    common = Exhibits(
        facts=list(_facts(outputs.options, distributions)),
        tables=[*risk_table(outputs, distributions), summary_table(outputs.options, estimates)],
        graphs=plots.risk_map(outputs, distributions),
        assumptions=list(assumptions(outputs.system, outputs.options)),
        warnings=list(warnings(outputs, distributions, estimates)),
    )
    return common.extended(
        plots.densities(outputs, distributions),
        plots.profiles(outputs, distributions),
        joint_density(outputs, distributions),
    )


def share_note(hits: int, count: int) -> str:
    """The note on a probability that was seen in all of the samples, or in none."""
    return f"Observed in {'all' if hits else 'none'} of {counted(count, 'sample')}."


def _facts(options: ProbabilisticFlow, distributions: FlowDistributions) -> Iterator[Fact]:
    yield Fact("Algorithm", options.algorithm)
    yield Fact("Solver", options.solver)
    yield Fact("Outages", options.outages)
    yield Fact("Ratings apply to", options.overload_on.replace("-", " "))
    yield Fact("Solutions", distributions.solves)
    record = distributions.record
    if isinstance(record, SamplingRecord):
        size, seed, *on_precision = run_facts(record.run)
        yield replace(size, value=record.drawn)
        yield seed
        if options.precision:
            yield from on_precision
        if record.kept < record.solved:
            yield Fact("Samples kept for percentiles", record.kept)
    elif record.left_out:
        yield Fact("Probability of states not listed", float(f"{record.left_out:.3g}"))
