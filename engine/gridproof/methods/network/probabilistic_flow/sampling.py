"""Non-sequential Monte Carlo: states drawn at random or along a scrambled Sobol sequence, each solved in full."""

from dataclasses import dataclass, field

import numpy as np

from gridproof.methods.contract import Context, holds_interpreter
from gridproof.methods.monte_carlo.simulation import Block, SimulationRun, simulate
from gridproof.methods.network.components import FailingComponents, outage_causes
from gridproof.methods.network.probabilistic_flow.distributions import FlowDistributions, SamplingRecord
from gridproof.methods.network.probabilistic_flow.inputs import RandomInputs
from gridproof.methods.network.probabilistic_flow.objections import too_few_solutions
from gridproof.methods.network.probabilistic_flow.outputs import ANY_VIOLATION, TOTALS, FlowOutputs
from gridproof.methods.network.probabilistic_flow.situations import splits
from gridproof.methods.network.probabilistic_flow.solver import BatchSolver, StateBatch
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.numerics import samples
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import Empirical
from gridproof.numerics.moments import Z95, Moments
from gridproof.numerics.scores import normal_scores, sobol
from gridproof.numerics.streams import block_generator, stream_key

_NAMES = (*TOTALS, *ANY_VIOLATION)
_MOST_KEPT_CELLS = 16_000_000
"""Outputs times states that are kept for the percentiles, which comes to 128 MB."""
_CELLS_PER_BLOCK = 4_000_000
"""Outputs times states of one block, which comes to 32 MB."""
_SCRAMBLES = 16
"""The least number of independent Sobol sequences. The differences between them give the standard errors."""
_LEAST_BLOCK = 64
"""Each block sets up the network anew, which fewer states than this would not repay."""
_OPTIMAL_BLOCK = 512
"""An optimal power flow takes long to solve, so its blocks are small enough to share out evenly."""


def sample(outputs: FlowOutputs, context: Context) -> FlowDistributions:
    """The distributions over the drawn states that have a solution with the network in one piece."""
    options = outputs.options
    sums = _FlowSums(room=_MOST_KEPT_CELLS // len(outputs))
    largest = _OPTIMAL_BLOCK if options.is_optimal else max(_CELLS_PER_BLOCK // len(outputs), _LEAST_BLOCK)
    if options.sequence == "sobol":
        run = _sobol_run(outputs, context, largest, sums)
    else:
        run = simulate(sample_block, outputs, options.simulation, context, largest, sums.add)
    if sum(sums.counts) < 2:
        raise NoConvergence(too_few_solutions(sums.drawn))
    return _distributions(outputs, run, sums)


def _distributions(outputs: FlowOutputs, run: SimulationRun, sums: "_FlowSums") -> FlowDistributions:
    options, solved, kept = outputs.options, sum(sums.counts), np.hstack(sums.kept)
    joint = Term(kept[outputs.joint_rows], np.full(kept.shape[1], 1 / kept.shape[1]))
    kept.sort(axis=1)
    mean, variance = sums.moments()
    hits = np.sum(sums.beyond, axis=0)
    levels = options.statistics.values()
    quantiles = np.reshape([samples.quantile(row, level)[:2] for row in kept for level in levels], (len(kept), -1, 2))
    sd_errors = np.array([samples.standard_deviation(row).std_error for row in kept]) * np.sqrt(kept.shape[1] / solved)
    if options.sequence == "sobol":
        mean_errors, beyond_errors = sums.error_between_blocks(sums.sums), sums.error_between_blocks(sums.beyond)
    else:
        mean_errors, beyond_errors = np.sqrt(variance / solved), np.zeros(len(hits))
    return FlowDistributions(
        marginals=Empirical(mean, variance, kept),
        quantiles=quantiles[:, :, 0],
        beyond=hits[: len(outputs)] / solved,
        solves=sums.solves,
        joint=[(joint, np.zeros((2, 2)))] if options.joint else [],
        record=SamplingRecord(
            run=run,
            drawn=sums.drawn,
            solved=solved,
            split=sums.split,
            kept=kept.shape[1],
            can_split=any(outage_causes(outputs.system, options.outages).branches),
            mean_errors=mean_errors,
            sd_errors=sd_errors,
            quantile_errors=quantiles[:, :, 1],
            beyond_errors=beyond_errors,
            violations=hits[len(outputs) :].tolist(),
        ),
    )


@dataclass(frozen=True)
class SampledFlows:
    """What one block of sampled states gives."""

    moments: Moments
    values: Floats
    """The outputs of the states that were solved. The moments are of those states too."""
    beyond: Ints
    """The states beyond a limit: by output, then for any branch and any bus."""
    drawn: int
    split: int
    solves: int


@holds_interpreter
def sample_block(outputs: FlowOutputs, block: Block) -> SampledFlows:
    """Draws a block of states, and solves together those that have the same branches in service."""
    system, solver, causes = (
        outputs.system,
        BatchSolver(outputs),
        outage_causes(outputs.system, outputs.options.outages),
    )
    cases, branches_in = _draw(outputs, causes, block)
    values, solved, split = np.zeros((len(outputs), block.size)), np.zeros(block.size, bool), 0
    topology = np.zeros(block.size, np.int64)
    if not branches_in.all():
        topology = np.unique(np.packbits(branches_in, axis=0), axis=1, return_inverse=True)[1]
    for chosen in np.split(np.argsort(topology, kind="stable"), np.cumsum(np.bincount(topology))[:-1]):
        if splits(system, branches_in[:, chosen[0]]):
            split += len(chosen)
            continue
        part = slice(None) if len(chosen) == block.size else chosen
        own = StateBatch(cases.factor[part], cases.extra_mw[:, part], cases.units_up[:, part])
        values[:, part], solved[part] = solver.solve(branches_in[:, chosen[0]], own)
    values = values if solved.all() else values[:, solved]
    beyond = outputs.beyond(values)
    anywhere = [beyond[outputs.rows[name]].any(axis=0) for name in (outputs.limited_flow, "voltage")]
    moments = Moments.of(_NAMES, np.vstack([values[-len(TOTALS) :], *anywhere]))
    return SampledFlows(moments, values, np.vstack([beyond, *anywhere]).sum(axis=1), block.size, split, solver.solves)


def _draw(outputs: FlowOutputs, causes: FailingComponents, block: Block) -> tuple[StateBatch, Flags]:
    """The load, wind and units of each state of a block, and the branches that are in service in it."""
    system, seed, profile = outputs.system, outputs.options.seed, outputs.system.profile
    inputs = RandomInputs(system, 1.0, [])
    keys = [*(stream_key(seed, name) for name in (*inputs.names, "load")), *causes.keys(seed)]
    if outputs.options.sequence == "sobol":
        uniform = sobol(len(keys), block.size, block_generator(stream_key(seed, "sobol"), block.number))
    else:
        uniform = np.array([block_generator(key, block.number).random(block.size) for key in keys])
    count = len(inputs.buses)
    factor = profile.load_mw[np.searchsorted(profile.ends_h[:-1], uniform[count] * profile.period_h)]
    values = inputs.from_scores(normal_scores(uniform[:count]))
    values[: len(system.uncertain_loads)] *= factor
    units_up, branches_in = (np.ones((len(each), block.size), bool) for each in (system.units, system.branches))
    for at, up in enumerate(uniform[count + 1 :] >= causes.outages.unavailability[:, None]):
        units_up[list(causes.units[at])] &= up
        branches_in[list(causes.branches[at])] &= up
    return StateBatch(factor, inputs.at_buses(values), units_up), branches_in


@dataclass
class _FlowSums:
    """Sums over all samples by block, and the first samples themselves."""

    room: int
    origin: Floats | None = None
    counts: list[int] = field(default_factory=list)
    sums: list[Floats] = field(default_factory=list)
    squares: Floats | float = 0.0
    beyond: list[Ints] = field(default_factory=list)
    kept: list[Floats] = field(default_factory=list)
    drawn: int = 0
    split: int = 0
    solves: int = 0

    def add(self, outcome: SampledFlows) -> None:
        self.split, self.solves, values = self.split + outcome.split, self.solves + outcome.solves, outcome.values
        self.drawn += outcome.drawn
        if not values.shape[1]:
            return
        self.origin = values[:, 0].copy() if self.origin is None else self.origin
        deviations = values - self.origin[:, None]
        self.counts.append(values.shape[1])
        self.sums.append(deviations.sum(axis=1))
        self.squares = self.squares + np.einsum("in,in->i", deviations, deviations)
        self.beyond.append(outcome.beyond)
        if self.room > 0:
            self.kept.append(values[:, : self.room])
            self.room -= values.shape[1]

    def moments(self) -> tuple[Floats, Floats]:
        """The mean and the variance of each output."""
        count = sum(self.counts)
        shift = np.sum(self.sums, axis=0) / count
        return self.origin + shift, np.maximum(self.squares - count * shift**2, 0.0) / (count - 1)

    def error_between_blocks(self, sums: list[Floats] | list[Ints]) -> Floats:
        """The standard error of the ratio of the sums to the counts, where only whole blocks are independent.

        It is widened by Student's t, as it rests on few blocks and intervals are drawn at 1.96 errors.
        """
        from scipy.special import stdtrit

        totals, counts = np.array(sums), np.array(self.counts)[:, None]
        residuals = totals - counts * totals.sum(axis=0) / counts.sum()
        freedom = max(len(counts) - 1, 1)
        error = np.sqrt((residuals**2).sum(axis=0) * len(counts) / freedom) / counts.sum()
        return np.asarray(error * stdtrit(freedom, 0.975) / Z95)


def _sobol_run(outputs: FlowOutputs, context: Context, largest: int, sums: _FlowSums) -> SimulationRun:
    """Samples along Sobol sequences. Each block is a sequence with a scramble of its own."""
    options = outputs.options.simulation
    size = min(options.most // _SCRAMBLES, 2 ** (largest.bit_length() - 1))
    blocks, moments = [Block(number, number * size, size) for number in range(options.most // size)], None
    for outcome in context.map(sample_block, outputs, blocks):
        sums.add(outcome)
        moments = outcome.moments if moments is None else moments + outcome.moments
        context.progress(sums.drawn / options.most)
    assert moments is not None
    return SimulationRun(options, moments, [])
