"""How long a simulation ran, and how precise it became."""

import math

from gridproof.methods.monte_carlo.simulation import ENOUGH_HITS, SimulationRun, is_precise, relative_error
from gridproof.numerics.moments import Z95
from gridproof.results.catalogue import printed_unit
from gridproof.results.exhibits import Axis, Curve, Fact, Series
from gridproof.wording import counted, grouped


def run_facts(run: SimulationRun) -> list[Fact]:
    options, index = run.options, run.options.precision_of
    reached = math.hypot(relative_error(run.moments, index), run.share_lacking(index))
    facts = [
        Fact(f"{options.observation.capitalize()}s simulated", run.moments.count),
        Fact("Seed", str(options.seed)),
    ]
    if options.precision is not None:
        facts.append(Fact("Precision asked for", 100 * options.precision, "%"))
    percent = float(f"{100 * reached:.3g}") if reached < math.inf else None
    return [*facts, Fact(f"Standard error of {options.precision_of}", percent, "%")]


def run_warnings(run: SimulationRun, loss: str = "EENS") -> list[str]:
    if not run.is_random:
        return []
    options, hits = run.options, run.moments.hits(loss)
    observations = counted(run.moments.count, options.observation)
    warnings = []
    if hits == 0:
        warnings.append(
            f"No loss of load was observed in {observations}. That does not show the risk to be zero: with 95 % "
            f"confidence the chance of a loss in one {options.observation} is below 3/N = "
            f"{min(3 / run.moments.count, 1):.3g}."
        )
    elif hits < ENOUGH_HITS:
        if hits < run.moments.count:
            cause = f"A loss was observed in only {grouped(hits)} of {observations}."
        else:
            cause = f"The run has only {observations}."
        warnings.append(f"{cause} The standard errors are rough, and the 95 % intervals are widened to allow for it.")
    if options.precision is not None and not is_precise(run.moments, options):
        reached = relative_error(run.moments, options.precision_of)
        state = f"it stands at {100 * reached:.3g} %" if reached < math.inf else "it cannot be estimated"
        if reached <= options.precision:
            state = "too few losses were seen to rely on it"
        warnings.append(
            f"The run stopped at its cap of {observations} (max_{options.observation}s) before reaching the "
            f"precision of {100 * options.precision:g} % on {options.precision_of}; {state}."
        )
    return warnings


def convergence_plot(run: SimulationRun, period_h: float) -> list[Curve]:
    """The plot of the running estimate, where there is anything to plot."""
    index, trace = run.options.precision_of, [point for point in run.trace if point[2] > 0]
    if len(trace) < 3:
        return []
    counts = [float(count) for count, _, _ in trace]
    means: list[float | None] = [mean for _, mean, _ in trace]
    low: list[float | None] = [max(mean - Z95 * error, 0.0) for _, mean, error in trace]
    high: list[float | None] = [mean + Z95 * error for _, mean, error in trace]
    return [
        Curve(
            "convergence",
            "Convergence",
            f"The estimate of {index} as the simulation went on. The band narrows as one over the square root of "
            f"the number of {run.options.observation}s.",
            Axis(f"{run.options.observation.capitalize()}s simulated", log=True),
            Axis(index, printed_unit(index, period_h)),
            [Series("95 % interval", counts, means, "band", low, high), Series("Estimate", counts, means)],
        )
    ]
