"""Interruptions of a scheme's load points, from its minimal cut sets."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from gridproof.errors import UnfitDataError
from gridproof.methods.contract import Context, Method
from gridproof.methods.options import Options, Whole
from gridproof.methods.scheme import indices
from gridproof.methods.scheme.events import Exposure, LoadPointStudy
from gridproof.methods.scheme.exhibits import exhibits
from gridproof.methods.scheme.oversights import data_warnings
from gridproof.methods.scheme.paths import Effort, Paths
from gridproof.methods.scheme.protection import Clearing, clearings
from gridproof.methods.scheme.search import Causes
from gridproof.results.counted import Counted
from gridproof.results.exhibits import Fact
from gridproof.results.result import Result
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.scheme.model import Scheme
from gridproof.wording import listed

_RARE = 0.01
"""The formulas take outages to be rare. Their relative error is of the order of the shares of the time spent out."""
_NOTICEABLE = 0.05


class CutSets(Options):
    max_order: Annotated[Whole, Field(ge=1, le=3)] = 3
    """The most outages that are taken to overlap."""
    active_overlaps: bool = True
    """Whether to count short circuits whose trip interrupts only while something else is out."""


def run(scheme: Scheme, options: CutSets, context: Context) -> Result:
    """Finds the events that interrupt each load point, and adds up their rates and durations."""
    causes, cleared = Causes(scheme), clearings(scheme)
    exposures = _exposures(scheme, causes, cleared, options, context)
    shares = indices.shares_of(scheme, exposures)
    shown = exhibits(scheme, exposures, shares)
    basis = f"cut sets to order {options.max_order}" + ", without active overlaps" * (not options.active_overlaps)
    weighted = zip(indices.customer_weights(scheme), exposures, strict=True)
    neglected_h = sum(weight * exposure.neglected_h_per_yr for weight, exposure in weighted)
    return Result(
        period_h=scheme.period_h,
        indices=[replace(estimate, basis=basis) for estimate in indices.all_indices(scheme, exposures, shares)],
        counted=Counted(
            planned="left out" if any(exposure.unmaintainable for exposure in exposures) else None,
            durations=indices.durations(scheme, exposures, shares),
        ),
        facts=[
            Fact("Highest order", options.max_order),
            Fact("Events", len(shares)),
            Fact("SAIDI of higher orders", f"at most {neglected_h:.2g}" if neglected_h else 0, "h/yr"),
        ],
        tables=shown.tables,
        curves=shown.curves,
        graphs=shown.graphs,
        assumptions=list(_assumptions(scheme, options)),
        warnings=[*_accuracy_warnings(scheme, causes, exposures, options), *data_warnings(scheme, cleared, exposures)],
    )


def _exposures(
    scheme: Scheme, causes: Causes, cleared: Mapping[int, list[Clearing]], options: CutSets, context: Context
) -> list[Exposure]:
    effort, by_node = Effort(), dict[int | None, Exposure]()
    for done, point in enumerate(scheme.load_points, 1):
        if point.node not in by_node:
            study = LoadPointStudy(scheme, causes, cleared, Paths(scheme, point.node, effort))
            by_node[point.node] = study.exposure(options.max_order, options.active_overlaps)
        effort.spend_on_results(len(by_node[point.node].events))
        if _hours(by_node[point.node]) >= HOURS_PER_YEAR:
            raise UnfitDataError(
                f"the outages of load point '{point.id}' add up to more than the year's 8760 h, so the formulas of "
                "cut sets do not hold; check the units of the rates, or use a 'markov' or 'supply-chain' system"
            )
        effort.look_ahead(done / len(scheme.load_points))
        context.progress(done / len(scheme.load_points))
    return [by_node[point.node] for point in scheme.load_points]


def _hours(exposure: Exposure) -> float:
    return sum(event.hours_per_yr for event in exposure.events)


def _assumptions(scheme: Scheme, options: CutSets) -> Iterator[str]:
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
        overlaps = (
            "with one other outage is"
            if options.active_overlaps and options.max_order > 1
            else "with other outages is not"
        )
        yield (
            "A short circuit takes out everything up to the next closed breakers or fuses, any source included, until "
            f"it is isolated. At most one breaker sticks. The overlap of a trip {overlaps} counted."
        )
    if any(each.is_timed_switch for each in components) and any(each.active_rate_per_yr for each in components):
        yield (
            "A closed switch with a time of its own is opened after that time, and the loads that it parts from the "
            "short circuit return. So is such a breaker or fuse, if it sticks or has no source behind it."
        )
    if any(each.normally_open for each in components):
        yield (
            "Normally open components close after their switching times, which run side by side, and their own "
            "failures are noticed at once. While a load is on such a path, only outages that leave it none are counted."
        )
    if len(scheme.load_points) > 1:
        yield "C of the system is the mean over its customers, and so equals ASAI. Loads are constant."


def _accuracy_warnings(
    scheme: Scheme, causes: Causes, exposures: Sequence[Exposure], options: CutSets
) -> Iterator[str]:
    pairs = list(zip(scheme.load_points, exposures, strict=True))
    if cut_short := [(point, own) for point, own in pairs if own.neglected_h_per_yr > _NOTICEABLE * _hours(own)]:
        remedy = " Raise 'max_order'." if options.max_order < 3 else ""
        yield (
            f"Cut sets above order {options.max_order} are left out, and may matter at "
            f"{listed([point.id for point, _ in cut_short])}: they could add up to "
            f"{max(own.neglected_h_per_yr for _, own in cut_short):.2g} h a year.{remedy}"
        )
    often_out = [cause.id for cause in causes.all if cause.forced_share > _RARE]
    often_out += [point.id for point, own in pairs if _hours(own) > _RARE * HOURS_PER_YEAR]
    if often_out:
        yield (
            f"The formulas are for rare outages, but those of {listed(often_out)} take more than {100 * _RARE:g} % of "
            "the time. The results may be too high by a few times that share."
        )


METHOD = Method(
    type="cut-sets",
    system=Scheme,
    options=CutSets,
    run=run,
    offers=lambda scheme, options: indices.offers(scheme),
    title="Minimal cut sets",
    description="A cut set is a smallest set of outages that parts a load point from all sources. The rates and "
    "durations of all cut sets, and of the short circuits that trip healthy components, add up to the indices.",
)
