"""The plots of how single years and single events differ."""

from collections.abc import Iterator
from dataclasses import replace

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.sequential.kept_years import KeptYears
from gridproof.methods.monte_carlo.present.yearly import yearly_distribution
from gridproof.numerics.tally import Tally
from gridproof.results.distributions import distribution
from gridproof.results.exhibits import Axis, Distribution, Marker
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.generation.model import GenerationSystem

_MOST_AREAS_PLOTTED = 3
_ENERGY = "Energy not supplied"


def distributions(system: GenerationSystem, kept: KeptYears, estimates: list[Estimate]) -> Iterator[Distribution]:
    """Of the system's years, of its events, and of the years of the areas with the highest EENS."""
    means = {(each.index, each.at): each.value for each in estimates if each.statistic == "mean"}
    for index, label in (("EENS", _ENERGY), ("LOLE", "Time with loss of load"), ("SAIFI", "SAIFI")):
        yield from yearly_distribution(index, label, kept.ordered(index), system.period_h)
    yield from _of_events(Axis("Duration", "h"), kept.durations_h, means["EVENT_DURATION", SYSTEM])
    yield from _of_events(Axis("Depth", "MW"), kept.depths_mw, means["EVENT_DEPTH", SYSTEM])
    worst_first = sorted(adequacy.area_places(system), key=lambda at: -(means["EENS", at] or 0.0))
    for at in worst_first[:_MOST_AREAS_PLOTTED]:
        for each in yearly_distribution("EENS", _ENERGY, kept.ordered("EENS", at), system.period_h):
            yield replace(each, id=f"{each.id}-{at}", title=f"{each.title}, in {at.replace('/', ' ', 1)}")


def _of_events(axis: Axis, tally: Tally, mean: float | None) -> Iterator[Distribution]:
    values, counts = tally.seen()
    if len(values) > 1:
        markers = [] if mean is None else [Marker("Mean", mean)]
        id, title = f"event-{axis.label.lower()}", f"{axis.label} of an event"
        yield distribution(id, title, axis, "events", values, counts, markers)
