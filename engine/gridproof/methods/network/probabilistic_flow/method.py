"""The distribution of every flow and voltage under uncertain loads, wind and outages."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.contract import Context, Method, Objection
from gridproof.methods.monte_carlo.simulation import simulation_objections
from gridproof.methods.network import needs
from gridproof.methods.network.power_flow import cautions
from gridproof.methods.network.probabilistic_flow import indices, plots, situations
from gridproof.methods.network.probabilistic_flow.answer import Answer
from gridproof.methods.network.probabilistic_flow.comparison import compare
from gridproof.methods.network.probabilistic_flow.joint import joint_density
from gridproof.methods.network.probabilistic_flow.mixing import mixed
from gridproof.methods.network.probabilistic_flow.options import LINEAR, ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import Outputs
from gridproof.methods.network.probabilistic_flow.points import grid_size
from gridproof.methods.network.probabilistic_flow.sampling import sample
from gridproof.methods.network.solvers import margins, operation
from gridproof.methods.network.solvers.optimal import opf_objections
from gridproof.numerics.scores import MOST_SOBOL_DIMENSIONS
from gridproof.results.catalogue import HEADLINE
from gridproof.results.exhibits import Fact
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import grouped, listed, suggestion

_MOST_CELLS = 100_000_000
_MOST_POINTS = 50_000
_MOST_QUADRATURE_INPUTS = 6
_SURROGATE = "Percentiles and probabilities come from sampling a surrogate, and are not to be trusted below about 0.01."
_LINEAR = "Probabilities near 0.01 can be off by a factor of three, and those below 0.0001 mean little."
_ALGORITHMS = {
    "mixture": "Flows and voltages are linear in the inputs. The loads' part is normal; that of outages and wind is "
    f"replaced by {{0.impulses}} impulses with the same first moments. {_LINEAR}",
    "fft": "Flows and voltages are linear in the inputs, whose distributions are convolved on {0.grid_points} nodes. "
    f"{_LINEAR}",
    "gram-charlier": "Flows and voltages are linear in the inputs. Their distributions are Gram-Charlier series "
    "to order {0.order}; for a single state of the network, the percentiles are those of Cornish and Fisher.",
    "second-order": f"Flows and voltages are quadratic in the inputs, around their means. {_SURROGATE}",
    "point-estimate": "Means and standard deviations follow from Hong's {0.scheme} points, placed on {0.points_on}. "
    f"They carry no error bar, and miss what only two inputs together bring about. {_SURROGATE}",
    "quadrature": "Means and standard deviations are integrals over a full grid of the inputs, with {0.nodes} nodes on "
    f"the ramp of each wind farm. {_SURROGATE}",
    "sampling": "Each state is solved in full. They are drawn {drawn}.",
}
_SEQUENCES = {
    "random": "at random",
    "sobol": "from several scrambled Sobol sequences, whose differences give the errors of the means",
}


def run(system: NetworkSystem, options: ProbabilisticFlow, context: Context) -> Result:
    outputs, is_sampled = Outputs(system, options), options.algorithm == "sampling"
    answer = sample(outputs, context) if is_sampled else mixed(outputs, context)
    joint, distributions = joint_density(outputs, answer), plots.distributions(outputs, answer)
    found = list(indices.estimates(outputs, answer))
    return Result(
        period_h=None,
        seed=options.seed if is_sampled else None,
        approximate=options.algorithm not in ("sampling", "quadrature"),
        indices=found,
        facts=[
            Fact("Algorithm", options.algorithm),
            Fact("Solver", options.solver),
            Fact("Outages", options.outages),
            Fact("Ratings apply to", options.overload_on.replace("-", " ")),
            Fact("Solutions", answer.solves),
            *answer.facts,
        ],
        tables=[*indices.risk_table(outputs, answer), indices.summary_table(options, found)],
        curves=[*distributions.curves, *plots.profiles(outputs, answer)],
        grids=joint.grids,
        graphs=plots.risk_map(outputs, answer),
        assumptions=list(_assumptions(system, options)),
        warnings=[*_warnings(outputs, answer), *answer.warnings, *distributions.warnings, *joint.warnings],
    )


def _assumptions(system: NetworkSystem, options: ProbabilisticFlow) -> Iterator[str]:
    yield _ALGORITHMS[options.algorithm].format(options, drawn=_SEQUENCES[options.sequence])
    if options.points_on == "speed":
        yield "Points on the speed miss the kinks of the power curve, and with them about a tenth of every spread."
    yield from situations.input_assumptions(system, options.outages)
    if len(np.unique(system.profile.load_mw)) > situations.MOST_LEVELS and options.algorithm != "sampling":
        yield f"The load profile is grouped into {situations.MOST_LEVELS} classes, each at its mean."
    if options.is_optimal:
        ratings = "" if options.enforce_ratings else ", but for the ratings"
        yield f"In every state all available units run, at the least cost within all limits{ratings}. No load is shed."
        yield from cautions.dispatchable_load_assumptions(system)
    else:
        yield f"{operation.slack_assumption(system)} Its units never fail, and nothing is redispatched."
        yield (
            "The units hold their voltages until they reach their reactive limits."
            if options.reactive_limits
            else "Voltage set-points are held even where units are out, so the risk to voltages is understated."
        )
    if options.algorithm in LINEAR:
        yield "An apparent flow follows the main direction in which its active and reactive parts vary together."
    if options.branch_outages == "superposition":
        yield "The effects of single branch outages are added up, which is wrong where several are out at once."
    yield margins.rating_assumption(system)


def _warnings(outputs: Outputs, answer: Answer) -> Iterator[str]:
    system, options = outputs.system, outputs.options
    yield from operation.dead_island_warnings(system, system.profile.peak_mw)
    faults = {"split_probability": "split the network", "unsolved_probability": "have no solution"}
    for each in (each for each in answer.of_system if each.index in faults and each.value):
        yield (
            f"States that {faults[each.index]} have a probability of {each.value:.3g}. The distributions and "
            "probabilities do not cover them, and they are likely to be worse than the others."
        )
    yield from situations.input_warnings(system, options.outages)
    binds = np.any(np.abs(answer.beyond[outputs.is_held] - 0.5) < 0.499)
    if binds and options.algorithm == "point-estimate":
        yield (
            "Some limits bind only part of the time, which so few points cannot follow. The probabilities of being at "
            "a limit can be far off, and the spreads off by a third; check them with 'quadrature' or 'sampling'."
        )
    if binds and options.algorithm == "quadrature":
        yield (
            "Some limits bind only part of the time. The probabilities of being at a limit add up whole points of the "
            "grid, so they are only as fine as it is; more 'nodes', or 'sampling', refine them."
        )
    least = 1e-4 if options.algorithm in LINEAR else 0 if options.algorithm == "sampling" else 0.01
    if names := [name for name, level in options.statistics.items() if min(level, 1 - level) < 0.999 * least]:
        yield f"This algorithm cannot be trusted as far into the tails as {listed(names)}; use 'sampling'."
    if not np.any(answer.marginals.variance > 1e-12):
        yield "Nothing varies: give 'load_sd_mw', 'wind_farms', a 'load_profile' or 'outages', away from the slack."
    yield from cautions.negative_loss_warnings(system, options.is_optimal)
    if options.is_optimal:
        yield from cautions.dispatchable_load_warnings(system)
    else:
        yield from cautions.converter_slack_warnings(system)
    yield from needs.warnings(system, {**needs.RATINGS, **needs.VOLTAGE_LIMITS})


def _objections(system: NetworkSystem, options: ProbabilisticFlow) -> Iterator[Objection]:
    if options.is_optimal:
        needed = needs.of_optimal_flow(system, is_linear=False, enforce_ratings=options.enforce_ratings)
    else:
        needed = needs.of_given_dispatch(system, is_linear=False, reactive_limits=options.reactive_limits)
    if faulty := needs.objections(system, needed):
        yield from faulty
        return
    yield from operation.impedance_objections(system, needs_reactance=False)
    yield from opf_objections(system) if options.is_optimal else operation.set_point_objections(system, True)
    places = [*(f"bus/{id}" for id in system.buses.ids), *(f"branch/{id}" for id in system.branches.ids)]
    for key, names, known in (("plots", options.plots, places), ("joint", options.joint, system.branches.ids)):
        yield from (
            Objection(f"there is no '{name}'{suggestion(name, known)}", key)
            for name in names or ()
            if name not in known
        )
    inputs = (
        len(system.uncertain_loads) + len(system.wind_farms) + len(situations.outage_causes(system, options.outages))
    )
    needs_sobol = options.sequence == "sobol" or options.algorithm not in (*LINEAR, "sampling")
    if needs_sobol and inputs >= MOST_SOBOL_DIMENSIONS:
        yield Objection("there are too many random inputs; use 'sampling' with the sequence 'random'", "algorithm")
    elif options.algorithm != "sampling":
        yield from _objections_to_listing(system, options)
    elif options.precision is not None:
        given = indices.offers(system, options)[SYSTEM].indices
        targets = [index for index in given if index not in (*HEADLINE, "split_probability", "unsolved_probability")]
        yield from simulation_objections(options.simulation, targets)
        if reason := indices.lacking(system).get(options.simulation.precision_of):
            index = options.simulation.precision_of
            yield Objection(
                f"'precision' cannot apply to '{index}'; name another in 'precision_of'. {reason}", "precision"
            )


def _objections_to_listing(system: NetworkSystem, options: ProbabilisticFlow) -> Iterator[Objection]:
    planned, rows = situations.plan(system, options), len(Outputs(system, options))
    if planned is not None and not planned.situations:
        yield Objection(
            "no whole network is as likely as 'cutoff'; lower it, or use the algorithm 'sampling'", "cutoff"
        )
        return
    width = {"mixture": 50 * options.impulses, "gram-charlier": 50 * options.order, "fft": options.grid_points}
    if planned is None or len(planned.situations) * rows * width.get(options.algorithm, 2048) > _MOST_CELLS:
        can_add = options.algorithm in LINEAR and options.branch_outages == "topologies"
        quick = ", write 'branch_outages: superposition'" if can_add else ""
        yield Objection(
            f"too many outage states and load levels need a solution of their own; raise 'cutoff'{quick}, "
            "or use the algorithm 'sampling'",
            "algorithm",
        )
        return
    inputs = planned.situations[0].inputs(system)
    if options.algorithm == "quadrature":
        size = grid_size(inputs, options.nodes) * len(planned.situations)
        if size > _MOST_POINTS or len(inputs.buses) > _MOST_QUADRATURE_INPUTS or size * rows > _MOST_CELLS:
            limit = f"{_MOST_QUADRATURE_INPUTS} inputs and {grouped(min(_MOST_POINTS, _MOST_CELLS // rows))} points"
            yield Objection(f"quadrature takes at most {limit}; lower 'nodes', or use 'sampling'", "algorithm")
    if (
        options.algorithm == "second-order"
        and len(inputs.buses) ** 2 * rows * len(planned.situations) > 100 * _MOST_CELLS
    ):
        yield Objection("there are too many inputs for every pair to be expanded; use 'point-estimate'", "algorithm")
    if system.correlation is not None and options.algorithm == "quadrature":
        yield Objection("quadrature cannot follow 'correlations'; use 'point-estimate' or 'sampling'", "algorithm")
    if system.correlation is not None and options.points_on == "speed":
        yield Objection("points on the speed cannot follow 'correlations'; put them on 'power'", "points_on")
    if options.points_on == "speed" and not system.wind_farms:
        yield Objection("there are no wind farms to place points on the speed of", "points_on")
    if options.points_on == "normal-scores" and inputs.plants:
        yield Objection("outages of units have no useful normal scores; use points on 'power'", "points_on")


METHOD = Method(
    type="probabilistic-flow",
    system=NetworkSystem,
    options=ProbabilisticFlow,
    run=run,
    offers=indices.offers,
    objections=_objections,
    tolerance=1e-5,
    compare=compare,
    title="Probabilistic power flow",
    description="Uncertain loads, wind and outages are carried through the power flow to the distribution of every "
    "flow and voltage. That gives the chance of meeting each limit, and the margins that are left.",
)
