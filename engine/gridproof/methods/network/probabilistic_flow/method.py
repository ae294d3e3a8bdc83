"""The distribution of every flow and voltage under uncertain loads, wind and outages."""

from gridproof.methods.contract import Context, Method
from gridproof.methods.network.probabilistic_flow import indices
from gridproof.methods.network.probabilistic_flow.mixing import mixed
from gridproof.methods.network.probabilistic_flow.objections import objections
from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.present.comparison import compare
from gridproof.methods.network.probabilistic_flow.present.result import exhibits, share_note
from gridproof.methods.network.probabilistic_flow.sampling import sample
from gridproof.results.result import Result
from gridproof.systems.network.model import NetworkSystem


def run(system: NetworkSystem, options: ProbabilisticFlow, context: Context) -> Result:
    """The distribution of every flow and voltage, and the risk at each limit (Coroiu 2011, chapter 4; Hong 1998).

    Non-sequential Monte Carlo draws whole states. Every other algorithm runs once in each listed outage state at each
    level of the load, and those distributions are mixed.
    """
    outputs, is_sampled = FlowOutputs(system, options), options.algorithm == "sampling"
    distributions = sample(outputs, context) if is_sampled else mixed(outputs, context)
    estimates = indices.estimates(outputs, distributions, share_note)
    return Result(
        period_h=None,
        seed=options.seed if is_sampled else None,
        approximate=options.algorithm not in ("sampling", "quadrature"),
        indices=estimates,
    ).extended(exhibits(outputs, distributions, estimates))


METHOD = Method(
    type="probabilistic-flow",
    system=NetworkSystem,
    options=ProbabilisticFlow,
    run=run,
    provides=indices.provides,
    objections=objections,
    tolerance=1e-5,
    compare=compare,
    title="Probabilistic power flow",
    description="Uncertain loads, wind and outages are carried through the power flow to the distribution of every "
    "flow and voltage. That gives the chance of meeting each limit, and the margins that are left.",
)
