"""The assumptions of a probabilistic power flow."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.network.present import (
    dispatchable_load_assumptions,
    input_assumptions,
    rating_assumption,
    slack_assumption,
)
from gridproof.methods.network.probabilistic_flow.options import LINEAR, ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.situations import MOST_LEVELS
from gridproof.systems.network.model import NetworkSystem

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
    f"the rising part of each wind farm's power curve. {_SURROGATE}",
    "sampling": "Non-sequential Monte Carlo solves each state in full. The states are drawn {drawn}.",
}
_SEQUENCES = {
    "random": "at random",
    "sobol": "from several scrambled Sobol sequences, whose differences give the errors of the means",
}


def assumptions(system: NetworkSystem, options: ProbabilisticFlow) -> Iterator[str]:
    yield _ALGORITHMS[options.algorithm].format(options, drawn=_SEQUENCES[options.sequence])
    if options.points_on == "speed":
        yield "Points on the speed miss the kinks of the power curve, and with them about a tenth of every spread."
    yield from input_assumptions(system, options.outages)
    if len(np.unique(system.profile.load_mw)) > MOST_LEVELS and options.algorithm != "sampling":
        yield f"The load profile is grouped into {MOST_LEVELS} classes, each at its mean."
    if options.is_optimal:
        limits = "all limits" if options.enforce_ratings else "all limits, but for the ratings"
        yield f"In every state all available units run, at the least cost within {limits}. No load is shed."
        yield from dispatchable_load_assumptions(system)
    else:
        yield f"{slack_assumption(system)} Its units never fail, and nothing is redispatched."
        yield (
            "The units hold their voltages until they reach their reactive limits."
            if options.reactive_limits
            else "Voltage set-points are held even where units are out, so the risk to voltages is understated."
        )
    if options.algorithm in LINEAR:
        yield "An apparent flow follows the main direction in which its active and reactive parts vary together."
    if options.branch_outages == "superposition":
        yield "The effects of single branch outages are added up, which is wrong where several are out at once."
    yield rating_assumption(system)
