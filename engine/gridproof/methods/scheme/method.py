"""The method `cut-sets`: the interruptions of a scheme's load points, from its minimal cut sets."""

from dataclasses import replace

from gridproof.methods.contract import Context, Method
from gridproof.methods.scheme import indices
from gridproof.methods.scheme.load_points import events_by_load_point
from gridproof.methods.scheme.options import CutSets
from gridproof.methods.scheme.present.result import present
from gridproof.methods.scheme.protection import clearings
from gridproof.methods.scheme.search import Causes
from gridproof.results.result import Result
from gridproof.systems.scheme.model import Scheme


def run(scheme: Scheme, options: CutSets, context: Context) -> Result:
    """Finds the events that interrupt each load point, and adds up their rates and durations.

    The formulas are those of Billinton and Allan, Reliability Evaluation of Power Systems (1996).
    """
    causes, cleared = Causes(scheme), clearings(scheme)
    by_point = events_by_load_point(scheme, causes, cleared, options, context.progress)
    shares = indices.shares_of(scheme, by_point)
    result = Result(
        period_h=scheme.period_h,
        indices=[replace(estimate, basis=options.basis) for estimate in indices.all_indices(scheme, by_point, shares)],
        counted=indices.counted(scheme, by_point, shares),
    )
    return result.extended(present(scheme, options, causes, cleared, by_point, shares))


METHOD = Method(
    type="cut-sets",
    system=Scheme,
    options=CutSets,
    run=run,
    provides=lambda scheme, options: indices.provides(scheme),
    title="Minimal cut sets",
    description="A cut set is a smallest set of outages that parts a load point from all sources. The rates and "
    "durations of all cut sets, and of the short circuits that trip healthy components, add up to the indices.",
)
