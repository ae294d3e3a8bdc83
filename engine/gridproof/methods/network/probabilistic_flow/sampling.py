"""States drawn at random or along a scrambled Sobol sequence, each solved in full."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from gridproof.methods.contract import Context, holds_interpreter
from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS, Block, Run, simulate
from gridproof.methods.network.components import Components
from gridproof.methods.network.probabilistic_flow.answer import Answer, Errors
from gridproof.methods.network.probabilistic_flow.inputs import Inputs
from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import TOTALS, Outputs
from gridproof.methods.network.probabilistic_flow.situations import outage_causes, splits
from gridproof.methods.network.probabilistic_flow.solver import Cases, Solver
from gridproof.methods.network.solvers.ac import NoConvergence
from gridproof.numerics import samples
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import Empirical
from gridproof.numerics.moments import Z95, Moments
from gridproof.numerics.scores import normal_scores, sobol
from gridproof.numerics.streams import block_generator, stream_key
from gridproof.results.exhibits import Fact
from gridproof.results.result import SYSTEM, Estimate, exact, sampled
from gridproof.wording import counted, grouped, listed

ANY_VIOLATION = ("overload_probability", "voltage_violation_probability")
_NAMES = (*TOTALS, *ANY_VIOLATION)
_MOST_KEPT_CELLS = 16_000_000
_CELLS_PER_BLOCK = 4_000_000
_SCRAMBLES = 16
_LEAST_IN_A_TAIL = 3
"""With fewer samples beyond it, no order statistic bounds a percentile with 95 % confidence."""


def sample(outputs: Outputs, context: Context) -> Answer:
    options, seen = outputs.options, _Seen(_MOST_KEPT_CELLS // len(outputs))
    largest = 512 if options.is_optimal else max(_CELLS_PER_BLOCK // len(outputs), 64)
    if options.sequence == "sobol":
        run = _sobol_run(outputs, context, largest, seen)
    else:
        run = simulate(sample_block, outputs, options.simulation, context, largest, seen.add)
    solved, drawn, even = sum(seen.counts), seen.drawn, options.sequence == "sobol"
    if solved < 2:
        raise NoConvergence(
            f"fewer than two of {counted(drawn, 'state')} have a solution with the network in one piece"
        )
    kept = np.hstack(seen.kept)
    cases = Term(kept[outputs.joint_rows], np.full(kept.shape[1], 1 / kept.shape[1]))
    kept.sort(axis=1)
    (mean, variance), hits, levels = seen.moments(), np.sum(seen.beyond, axis=0), options.statistics.values()
    quantiles = np.reshape([samples.quantile(row, level)[:2] for row in kept for level in levels], (len(kept), -1, 2))
    sd_errors = np.array([samples.standard_deviation(row).std_error for row in kept]) * np.sqrt(kept.shape[1] / solved)
    mean_errors = seen.error_between_blocks(seen.sums) if even else np.sqrt(variance / solved)
    hit_errors = seen.error_between_blocks(seen.beyond) * even
    can_split = any(outage_causes(outputs.system, options.outages).branches)
    anywhere = zip(ANY_VIOLATION, hits[-2:].tolist(), hit_errors[-2:].tolist(), strict=True)
    return Answer(
        marginals=Empirical(mean, variance, kept),
        quantiles=quantiles[:, :, 0],
        beyond=hits[:-2] / solved,
        solves=seen.solves,
        of_system=[
            share("split_probability", seen.split, drawn) if can_split else exact("split_probability", 0.0),
            share("unsolved_probability", drawn - solved - seen.split, drawn),
            *(share(name, own, solved, SYSTEM, error) for name, own, error in anywhere if not options.is_optimal),
        ],
        errors=Errors(mean_errors, sd_errors, quantiles[:, :, 1], hit_errors, solved),
        joint=[(cases, np.zeros((2, 2)))] if options.joint else [],
        facts=[
            replace(run.facts()[0], value=drawn),
            *run.facts()[1 : None if options.precision else 2],
            *([Fact("Samples kept for percentiles", kept.shape[1])] if kept.shape[1] < solved else []),
        ],
        warnings=list(_warnings(options, run.moments, drawn, kept.shape[1])),
    )


def share(index: str, hits: int, count: int, at: str = SYSTEM, std_error: float = 0.0) -> Estimate:
    """A `std_error` between scrambles takes the place of the binomial one, where enough hits stand behind it."""
    if std_error and min(hits, count - hits) >= ENOUGH_HITS:
        return sampled(index, samples.normal_estimate(hits / count, std_error), at)
    estimate = sampled(index, samples.share(hits, count), at)
    if 0 < hits < count:
        return estimate
    return replace(
        estimate, std_error=None, note=f"Observed in {'all' if hits else 'none'} of {counted(count, 'sample')}."
    )


@dataclass(frozen=True)
class Outcome:
    moments: Moments
    values: Floats
    """Both of the states that were solved."""
    beyond: Ints
    """By output, then for any branch and any bus."""
    drawn: int
    split: int
    solves: int


@holds_interpreter
def sample_block(outputs: Outputs, block: Block) -> Outcome:
    system, solver, causes = outputs.system, Solver(outputs), outage_causes(outputs.system, outputs.options.outages)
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
        own = Cases(cases.factor[part], cases.extra_mw[:, part], cases.units_up[:, part])
        values[:, part], solved[part] = solver.solve(branches_in[:, chosen[0]], own)
    values = values if solved.all() else values[:, solved]
    beyond = outputs.beyond(values)
    anywhere = [beyond[outputs.rows[name]].any(axis=0) for name in (outputs.limited_flow, "voltage")]
    moments = Moments.of(_NAMES, np.vstack([values[-len(TOTALS) :], *anywhere]))
    return Outcome(moments, values, np.vstack([beyond, *anywhere]).sum(axis=1), block.size, split, solver.solves)


def _draw(outputs: Outputs, causes: Components, block: Block) -> tuple[Cases, Flags]:
    system, seed, profile = outputs.system, outputs.options.seed, outputs.system.profile
    inputs = Inputs(system, 1.0, [])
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
    return Cases(factor, inputs.at_buses(values), units_up), branches_in


@dataclass
class _Seen:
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

    def add(self, outcome: Outcome) -> None:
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
        count = sum(self.counts)
        shift = np.sum(self.sums, axis=0) / count
        return self.origin + shift, np.maximum(self.squares - count * shift**2, 0.0) / (count - 1)

    def error_between_blocks(self, sums: list[Floats] | list[Ints]) -> Floats:
        """Of the ratio of the sums to the counts, where only whole blocks are independent.

        It is widened by Student's t, as it rests on few blocks and intervals are drawn at 1.96 errors.
        """
        from scipy.special import stdtrit

        totals, counts = np.array(sums), np.array(self.counts)[:, None]
        residuals = totals - counts * totals.sum(axis=0) / counts.sum()
        freedom = max(len(counts) - 1, 1)
        error = np.sqrt((residuals**2).sum(axis=0) * len(counts) / freedom) / counts.sum()
        return np.asarray(error * stdtrit(freedom, 0.975) / Z95)


def _sobol_run(outputs: Outputs, context: Context, largest: int, seen: _Seen) -> Run:
    """Each block is a sequence with a scramble of its own."""
    options = outputs.options.simulation
    size = min(options.most // _SCRAMBLES, 2 ** (largest.bit_length() - 1))
    blocks, moments = [Block(number, number * size, size) for number in range(options.most // size)], None
    for outcome in context.map(sample_block, outputs, blocks):
        seen.add(outcome)
        moments = outcome.moments if moments is None else moments + outcome.moments
        context.progress(seen.drawn / options.most)
    assert moments is not None
    return Run(options, moments, [])


def _warnings(options: ProbabilisticFlow, moments: Moments, drawn: int, kept: int) -> Iterator[str]:
    index = options.simulation.precision_of
    if options.precision is not None and drawn == options.max_samples:
        is_precise = moments.std_error(index) <= options.precision * abs(moments.mean(index))
        if moments.hits(index) < ENOUGH_HITS or not is_precise:
            yield f"The run stopped at its cap of {grouped(drawn)} samples before reaching its precision on {index}."
    if names := [name for name, level in options.statistics.items() if min(level, 1 - level) * kept < _LEAST_IN_A_TAIL]:
        yield f"{grouped(kept)} samples are too few for {listed(names)}; the true tails may reach much further."
