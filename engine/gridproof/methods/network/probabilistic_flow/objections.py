"""Why a probabilistic power flow cannot run, or cannot go on."""

from collections.abc import Iterator, Sequence

import numpy as np

from gridproof.methods.contract import Objection
from gridproof.methods.monte_carlo.objections import simulation_objections
from gridproof.methods.network import needs
from gridproof.methods.network.components import outage_causes
from gridproof.methods.network.objections import (
    flaw_objections,
    impedance_objections,
    opf_objections,
    set_point_objections,
)
from gridproof.methods.network.probabilistic_flow import indices
from gridproof.methods.network.probabilistic_flow.inputs import RandomInputs
from gridproof.methods.network.probabilistic_flow.options import LINEAR, ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.quadrature import grid_size
from gridproof.methods.network.probabilistic_flow.situations import plan
from gridproof.numerics.arrays import Floats
from gridproof.numerics.scores import MOST_SOBOL_DIMENSIONS
from gridproof.results.catalogue import HEADLINE
from gridproof.results.result import SYSTEM
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import counted, grouped, listed, suggestion

_MOST_CELLS = 100_000_000
"""The numbers that the distributions of all situations may hold together, which comes to 800 MB."""
_CELLS_PER_TERM = 50
"""What an impulse or a cumulant of one output counts as among those cells, for the work of finding percentiles."""
_CELLS_PER_SURROGATE = 2048
"""What the sampled distribution of one output counts as among those cells."""
_MOST_POINTS = 50_000
_MOST_QUADRATURE_INPUTS = 6
"""A full grid grows as a power of the inputs. Beyond these limits, sampling is both quicker and more exact."""
_MOST_SECOND_DERIVATIVES = 100 * _MOST_CELLS
"""They are summed as they are found, so time limits them and not memory."""


def objections(system: NetworkSystem, options: ProbabilisticFlow) -> Iterator[Objection]:
    if options.is_optimal:
        needed = needs.of_optimal_flow(system, is_linear=False, enforce_ratings=options.enforce_ratings)
    else:
        needed = needs.of_given_dispatch(system, is_linear=False, reactive_limits=options.reactive_limits)
    if faulty := flaw_objections(system, needed):
        yield from faulty
        return
    yield from impedance_objections(system, needs_reactance=False)
    if options.is_optimal:
        yield from opf_objections(system)
    else:
        yield from set_point_objections(system, with_voltages=True)
    places = [*(f"bus/{id}" for id in system.buses.ids), *(f"branch/{id}" for id in system.branches.ids)]
    yield from _unknown_names(options.plots or (), places, "plots")
    yield from _unknown_names(options.joint or (), system.branches.ids, "joint")
    inputs = len(system.uncertain_loads) + len(system.wind_farms) + len(outage_causes(system, options.outages))
    needs_sobol = options.sequence == "sobol" or options.algorithm not in (*LINEAR, "sampling")
    if needs_sobol and inputs >= MOST_SOBOL_DIMENSIONS:
        yield Objection("there are too many random inputs; use 'sampling' with the sequence 'random'", "algorithm")
    elif options.algorithm != "sampling":
        yield from _objections_to_listing(system, options)
    elif options.precision is not None:
        yield from _objections_to_precision(system, options)


def _unknown_names(names: Sequence[str], known: Sequence[str], key: str) -> Iterator[Objection]:
    for name in names:
        if name not in known:
            yield Objection(f"there is no '{name}'{suggestion(name, known)}", key)


def _objections_to_precision(system: NetworkSystem, options: ProbabilisticFlow) -> Iterator[Objection]:
    given = indices.provides(system, options)[SYSTEM].indices
    targets = [index for index in given if index not in (*HEADLINE, "split_probability", "unsolved_probability")]
    yield from simulation_objections(options.simulation, targets)
    index = options.simulation.precision_of
    if reason := indices.lacking(system).get(index):
        yield Objection(f"'precision' cannot apply to '{index}'; name another in 'precision_of'. {reason}", "precision")


def _objections_to_listing(system: NetworkSystem, options: ProbabilisticFlow) -> Iterator[Objection]:
    planned, rows = plan(system, options), len(FlowOutputs(system, options))
    if planned is None or len(planned.situations) * rows * _cells_per_output(options) > _MOST_CELLS:
        advice = "raise 'cutoff'"
        if options.algorithm in LINEAR and options.branch_outages == "topologies":
            advice += ", write 'branch_outages: superposition'"
        yield Objection(
            f"too many outage states and load levels need a solution of their own; {advice}, "
            "or use the algorithm 'sampling'",
            "algorithm",
        )
    elif not planned.situations:
        yield Objection(
            "no whole network is as likely as 'cutoff'; lower it, or use the algorithm 'sampling'", "cutoff"
        )
    else:
        inputs = planned.situations[0].inputs(system)
        yield from _objections_to_size(options, inputs, len(planned.situations), rows)
        yield from _objections_to_points(system, options, inputs)


def _cells_per_output(options: ProbabilisticFlow) -> int:
    if options.algorithm == "mixture":
        return _CELLS_PER_TERM * options.impulses
    if options.algorithm == "gram-charlier":
        return _CELLS_PER_TERM * options.order
    if options.algorithm == "fft":
        return options.grid_points
    return _CELLS_PER_SURROGATE


def _objections_to_size(
    options: ProbabilisticFlow, inputs: RandomInputs, situations: int, rows: int
) -> Iterator[Objection]:
    if options.algorithm == "quadrature":
        size = grid_size(inputs, options.nodes) * situations
        if size > _MOST_POINTS or len(inputs.buses) > _MOST_QUADRATURE_INPUTS or size * rows > _MOST_CELLS:
            limit = f"{_MOST_QUADRATURE_INPUTS} inputs and {grouped(min(_MOST_POINTS, _MOST_CELLS // rows))} points"
            yield Objection(f"quadrature takes at most {limit}; lower 'nodes', or use 'sampling'", "algorithm")
    if options.algorithm == "second-order" and len(inputs.buses) ** 2 * rows * situations > _MOST_SECOND_DERIVATIVES:
        yield Objection("there are too many inputs for every pair to be expanded; use 'point-estimate'", "algorithm")


def _objections_to_points(
    system: NetworkSystem, options: ProbabilisticFlow, inputs: RandomInputs
) -> Iterator[Objection]:
    if system.correlation is not None and options.algorithm == "quadrature":
        yield Objection("quadrature cannot follow 'correlations'; use 'point-estimate' or 'sampling'", "algorithm")
    if system.correlation is not None and options.points_on == "speed":
        yield Objection("points on the speed cannot follow 'correlations'; put them on 'power'", "points_on")
    if options.points_on == "speed" and not system.wind_farms:
        yield Objection("there are no wind farms to place points on the speed of", "points_on")
    if options.points_on == "normal-scores" and inputs.plants:
        yield Objection("outages of units have no useful normal scores; use points on 'power'", "points_on")


def too_few_solutions(drawn: int) -> str:
    """The message that stops a sample in which hardly any state could be solved."""
    return f"fewer than two of {counted(drawn, 'state')} have a solution with the network in one piece"


def unsolved_point(inputs: RandomInputs, points: Floats, failed: int) -> str:
    """The message that stops a point estimate. It names the inputs that the failed point moves from their means."""
    point, usual = points[:, failed], np.median(points, axis=1)
    moved = [
        f"{name} {_described(inputs, at, point[at])}" for at, name in enumerate(inputs.names) if point[at] != usual[at]
    ]
    return (
        f"the point with {listed(moved, 3) or 'every input at its mean'} has no solution, so there is no estimate; "
        "the algorithms 'quadrature' and 'sampling' count such states"
    )


def _described(inputs: RandomInputs, at: int, value_mw: float) -> str:
    if at in inputs.farms:
        return f"at {value_mw:.4g} MW"
    if at < len(inputs.load_sd_mw):
        return f"at {inputs.factor * inputs.system.buses.load_mw[inputs.buses[at]] - value_mw:.4g} MW"
    return f"{abs(value_mw):.4g} MW {'above' if value_mw > 0 else 'below'} their dispatch"
