"""Continuity at each load bus from the overload of the branch that feeds it (Coroiu 2011, 5.16-5.26)."""

from gridproof.methods.contract import Context, Method
from gridproof.methods.network.components import outage_causes
from gridproof.methods.network.continuity import indices, present
from gridproof.methods.network.continuity.monitored_branches import (
    choose_branches,
    overloads,
)
from gridproof.methods.network.continuity.objections import objections
from gridproof.methods.network.continuity.options import Continuity
from gridproof.methods.network.continuity.prediction import predicted_risks
from gridproof.results.result import Result
from gridproof.systems.network.model import NetworkSystem


def run(system: NetworkSystem, options: Continuity, context: Context) -> Result:
    """Ranks the load buses by the overload of the branch that feeds each (Coroiu 2011, 5.16-5.28)."""
    monitored = choose_branches(system, outage_causes(system, options.outages), options.impulses, options.monitored)
    lole_h, eens_mwh = overloads(monitored, context)
    estimates = indices.estimates(monitored, lole_h, eens_mwh)
    parts = [present.exhibits(monitored, options, eens_mwh)]
    if options.prediction is not None:
        parts.append(present.outlook(system, options.prediction, predicted_risks(monitored, options.prediction)))
    return Result(period_h=system.period_h, approximate=True, indices=estimates).extended(*parts)


METHOD = Method(
    type="continuity",
    system=NetworkSystem,
    options=Continuity,
    run=run,
    provides=indices.provides,
    objections=objections,
    tolerance=1e-6,
    title="Continuity by congestion",
    description="At each level of the load, the distribution of the power that a bus receives over its main branch is "
    "held against that branch's rating. It ranks the buses by congestion, and is not an adequacy result.",
)
