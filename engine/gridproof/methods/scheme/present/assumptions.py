"""The assumptions that the report states for a scheme."""

from collections.abc import Iterator

from gridproof.methods.scheme.options import CutSets
from gridproof.systems.scheme.model import Scheme


def assumptions(scheme: Scheme, options: CutSets) -> Iterator[str]:
    components = scheme.components
    yield (
        "Outages are rare and independent, but for the listed common modes. The formulas for their overlaps add up "
        "the cut sets, and so err slightly on the high side."
    )
    if scheme.blocks is None:
        yield "Any path from a source can carry the whole load, in either direction. The sources never fail."
    if any(each.planned_rate_per_yr for each in components):
        yield "Components are maintained one at a time, and only while the rest of a cut set is in service."
    if any(each.active_rate_per_yr for each in components):
        yield from _on_short_circuits(scheme, options)
    if any(each.normally_open for each in components):
        yield (
            "Normally open components close after their switching times, which run side by side, and their own "
            "failures are noticed at once. While a load is on such a path, only outages that leave it none are counted."
        )
    if len(scheme.load_points) > 1:
        yield "C of the system is the mean over its customers, and so equals ASAI. Loads are constant."


def _on_short_circuits(scheme: Scheme, options: CutSets) -> Iterator[str]:
    if options.active_overlaps and options.max_order > 1:
        overlaps = "The overlap of a trip with one other outage is counted."
    else:
        overlaps = "The overlap of a trip with other outages is not counted."
    yield (
        "A short circuit takes out everything up to the next closed breakers or fuses, any source included, until "
        f"it is isolated. At most one breaker sticks. {overlaps}"
    )
    if any(each.is_timed_switch for each in scheme.components):
        yield (
            "A closed switch with a time of its own is opened after that time, and the loads that it parts from the "
            "short circuit return. So is such a breaker or fuse, if it sticks or has no source behind it."
        )
