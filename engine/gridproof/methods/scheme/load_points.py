"""The search for the events of every load point in turn."""

from collections.abc import Callable, Mapping

from gridproof.errors import UnfitDataError
from gridproof.methods.scheme.events import LoadPointEvents, LoadPointStudy
from gridproof.methods.scheme.options import CutSets
from gridproof.methods.scheme.paths import Effort, Paths
from gridproof.methods.scheme.protection import Clearing
from gridproof.methods.scheme.search import Causes
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import Scheme


def events_by_load_point(
    scheme: Scheme,
    causes: Causes,
    cleared: Mapping[int, list[Clearing]],
    options: CutSets,
    progress: Callable[[float], None],
) -> list[LoadPointEvents]:
    """The events of each load point, in the scheme's order. Load points at one node share one search."""
    effort, by_node = Effort(), dict[int | None, LoadPointEvents]()
    for done, point in enumerate(scheme.load_points, 1):
        if point.node not in by_node:
            study = LoadPointStudy(scheme, causes, cleared, Paths(scheme, point.node, effort))
            by_node[point.node] = study.find(options.max_order, options.active_overlaps)
        effort.spend_on_results(len(by_node[point.node].events))
        if by_node[point.node].hours_per_yr >= HOURS_PER_YEAR:
            raise UnfitDataError(
                f"the outages of load point '{point.id}' add up to more than the year's 8760 h, so the formulas of "
                "cut sets do not hold; check the units of the rates, or use a 'markov' or 'supply-chain' system"
            )
        effort.look_ahead(done / len(scheme.load_points))
        progress(done / len(scheme.load_points))
    return [by_node[point.node] for point in scheme.load_points]
