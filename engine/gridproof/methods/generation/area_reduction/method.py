"""Adequacy of interconnected areas without sampling (Oboskalov 2002, chapters 4 to 6)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from gridproof.methods.contract import Context, Method, Objection, Offer
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.area_reduction import cuts, screening, splitting
from gridproof.methods.generation.area_reduction.exact import Reduced, reduce_areas
from gridproof.methods.generation.area_reduction.levels import Batch, batches, situation_count
from gridproof.methods.generation.area_reduction.pair import pair_flows
from gridproof.methods.generation.area_reduction.present import account
from gridproof.methods.generation.area_reduction.series import ISOLATED, SHARED
from gridproof.methods.generation.cases import case_weights
from gridproof.methods.generation.convolution.capacity_table import most_levels, outcomes_of
from gridproof.methods.generation.present.assumptions import model_assumptions
from gridproof.methods.generation.segments import timeline_of
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.sharing.comparison import compare_areas
from gridproof.methods.generation.sharing.rules import (
    Sharing,
    as_shared,
    on_basis,
    policy_of,
    sharing_facts,
    sharing_objections,
    sharing_warnings,
)
from gridproof.methods.options import OptionError
from gridproof.numerics.arrays import Floats, difference, weighted_sum
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.results.result import SYSTEM, Estimate, Result, bounded, exact, undefined
from gridproof.systems.generation.links import islands, links_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import Imbalance
from gridproof.wording import grouped, listed, suggestion

_MOST_AREAS = {"series": 200, "two-moment": 200, "concentrated": 1000, "node-elimination": 60, "chord": 60}
_ONLY_WITH = {"sharing": "series", "step_mw": "series", "chords": "chord", "split": "node-elimination"}
_MOST_SITUATIONS = 2000
_MOST_AREA_LEVELS = 1_000_000
_MOST_TABLE_LEVELS = 200_000
_MOST_CELLS = 100_000


class AreaReduction(Sharing):
    algorithm: Literal["series", "two-moment", "node-elimination", "concentrated", "chord"] = "series"
    """`series` is exact on radial networks. The others are quick screening methods, and can be far off."""
    step_mw: Annotated[float, Field(ge=1e-4)] | None = None
    """The grid of `series`; by default the coarsest that is exact, or else as fine as a few seconds allow."""
    chords: list[str] | None = None
    """For `chord`: the ties to take as chords; by default the weakest of each loop."""
    split: splitting.Rule = "capacity"
    """For `node-elimination`: how an area with two neighbours splits its imbalance between them."""

    @model_validator(mode="after")
    def _has_what_applies(self) -> Self:
        for key, algorithm in _ONLY_WITH.items():
            if key in self.model_fields_set and self.algorithm != algorithm:
                raise OptionError(key, f"'{key}' applies only with 'algorithm: {algorithm}'")
        return self


def run(whole: GenerationSystem, options: AreaReduction, context: Context) -> Result:
    system = as_shared(whole, options)
    levels, ends = batches(system), links_of(system).ends
    if options.algorithm != "series":
        return _screened(system, options, levels)
    reduced = reduce_areas(levels, ends, policy_of(system, options), case_weights(system), options.step_mw, context)
    of_ties, ties = pair_flows(system, levels, reduced.step_mw) if _has_flows(system, options) else ([], Exhibits())
    indices = [*_indices(system, _of_system(system, reduced), reduced.areas[SHARED], reduced.by_case), *of_ties]
    if system.ties:
        isolated_mwh = reduced.areas[ISOLATED, 1]
        avoided_mwh = difference(isolated_mwh, reduced.areas[SHARED, 1])
        together_mwh = weighted_sum(case_weights(system), reduced.by_case[:, 1])
        indices.append(exact("EENS_AVOIDED", float(difference(isolated_mwh.sum(), together_mwh))))
        indices += [
            exact("EENS_AVOIDED", mwh, at) for mwh, at in zip(avoided_mwh, adequacy.area_places(system), strict=True)
        ]
    shown = account(system, reduced)
    return Result(
        period_h=system.period_h,
        approximate=not reduced.is_exact,
        nearly_exact=reduced.plan.is_exact and not reduced.is_exact,
        indices=on_basis(system, options, indices),
        facts=[*shown.facts, *sharing_facts(system, options), _level_count(levels)],
        tables=[*shown.tables, *ties.tables],
        curves=[*adequacy.weather_plot(system, indices), *ties.curves],
        graphs=adequacy.risk_diagram(system, indices),
        assumptions=[*model_assumptions(system, options), *shown.assumptions, *ties.assumptions],
        warnings=[*shown.warnings, *sharing_warnings(system, options)],
    )


def _level_count(levels: list[Batch]) -> Fact:
    return Fact("Joint load levels", sum(len(batch.hours) for batch in levels))


def _of_system(system: GenerationSystem, reduced: Reduced) -> list[Estimate]:
    found = []
    for column, index in enumerate(("LOLE", "EENS")):
        value = weighted_sum(case_weights(system), reduced.by_case[:, column])
        if reduced.bounds is None:
            found.append(exact(index, value))
        else:
            low, high = reduced.bounds[:, column].tolist()
            found.append(bounded(index, min(max(value, low), high), low, high))
    return found


def _indices(system: GenerationSystem, of_system: list[Estimate], of_areas: Floats, by_case: Floats) -> list[Estimate]:
    """`of_areas` holds hours and energy lost by area, and `by_case` those of the system by case."""
    found = list(
        adequacy.with_derived(system.demand(), *of_system, undefined("SAIFI", adequacy.NEEDS_HISTORIES)).values()
    )
    for area, at in enumerate(adequacy.area_places(system)):
        hours, energy_mwh = np.maximum(of_areas[:, area], 0.0)
        means = adequacy.with_derived(system.demand(area), exact("LOLE", hours, at), exact("EENS", energy_mwh, at))
        found += [means[index] for index in adequacy.AREA_INDICES]
    weights = case_weights(system)

    def of_year(index: str, cases: list[int], at: str) -> Estimate:
        if of_system[0].value is None and index == "LOLE":
            return replace(of_system[0], at=at)
        return exact(
            index, weighted_sum(weights[cases], by_case[cases, int(index == "EENS")]) / weights[cases].sum(), at
        )

    return found + adequacy.weather_indices(system, of_year)


def _screened(system: GenerationSystem, options: AreaReduction, levels: list[Batch]) -> Result:
    links = links_of(system)
    chords = (
        screening.weakest_links(levels[0], links.ends) if options.chords is None else _chords(system, options.chords)
    )
    totals, settled = screening.screen(options.algorithm, levels, links.ends, chords, options.split, len(system.cases))
    of_areas = (case_weights(system)[:, None, None] * totals).sum(axis=0)
    no_sum = undefined("LOLE", "This method works area by area, and the hours of a system are not a sum of its areas'.")
    indices = _indices(system, [no_sum, exact("EENS", of_areas[1].sum())], of_areas, totals.sum(axis=2))
    facts = [Fact("Result", "screening"), Fact("Algorithm", options.algorithm), _level_count(levels)]
    meanings = [screening.MEANINGS[options.algorithm]]
    if options.algorithm == "node-elimination":
        meanings.append(splitting.MEANINGS[options.split])
    if options.algorithm == "chord":
        names = [tie.id for tie, arc in zip(system.ties, links.tie_arcs, strict=True) if arc // 2 in chords]
        facts.append(Fact("Chords", listed(names) or "none"))
    return Result(
        period_h=system.period_h,
        approximate=True,
        indices=indices,
        facts=facts,
        assumptions=[*meanings, screening.ASSUMPTION, *model_assumptions(system)],
        warnings=[]
        if settled
        else ["The flows on the chords did not settle, so the result is that of the last round."],
    )


def _chords(system: GenerationSystem, ids: list[str]) -> list[int]:
    return sorted({arc // 2 for tie, arc in zip(system.ties, links_of(system).tie_arcs, strict=True) if tie.id in ids})


def _has_flows(system: GenerationSystem, options: AreaReduction) -> bool:
    is_pair = len(system.areas) == 2 and len(system.limits) == 1
    return is_pair and options.algorithm == "series" and options.sharing in ("own-load-first", "priority")


def _objections(whole: GenerationSystem, options: AreaReduction) -> Iterator[Objection]:
    yield from (*adequacy.device_objections(whole), *sharing_objections(whole, options))
    system, algorithm = as_shared(whole, options), options.algorithm
    count, ends = len(system.areas), links_of(system).ends
    if not (system.has_areas or system.merged_area_ids):
        yield Objection("the system has no areas to reduce; use 'convolution'")
    elif count > _MOST_AREAS[algorithm]:
        yield Objection(f"'{algorithm}' takes at most {_MOST_AREAS[algorithm]} areas; use 'state-sampling'")
    else:
        yield from _size_objections(system, options)
        parts = len(islands(range(count), ends))
        if algorithm == "series" and (meshed := cuts.largest_mesh(count, ends)) > cuts.MOST_MESHED_AREAS:
            yield Objection(
                f"{meshed} areas lie in one mesh, and the cuts of more than {cuts.MOST_MESHED_AREAS} are too many to "
                "list; use 'state-sampling'"
            )
        if algorithm == "two-moment" and len(ends) > count - parts:
            yield Objection(
                "'two-moment' needs a network without loops; use 'node-elimination' or 'chord'", "algorithm"
            )
        ids = [tie.id for tie in system.ties]
        for id in (id for id in options.chords or () if id not in ids and system.has_areas):
            yield Objection(f"unknown tie '{id}'{suggestion(id, ids)}", "chords")
        tree = [pair for link, pair in enumerate(ends) if link not in _chords(system, options.chords or [])]
        if options.chords is not None and (len(tree), len(islands(range(count), tree))) != (count - parts, parts):
            yield Objection("without the chords, the areas must stay connected and no loop may be left", "chords")


def _size_objections(system: GenerationSystem, options: AreaReduction) -> Iterator[Objection]:
    if len(timeline_of(system, system.cases[0]).ends_h) * len(system.cases) * len(system.areas) > _MOST_AREA_LEVELS:
        yield Objection(
            f"areas x steps may be at most {grouped(_MOST_AREA_LEVELS)} over all years; use 'state-sampling'"
        )
    elif situation_count(system) > _MOST_SITUATIONS:
        yield Objection(
            f"the ties, or units that can fail, change with time in more than {_MOST_SITUATIONS} ways, and each needs "
            "a reduction of its own; use 'state-sampling'"
        )
    for id in system.area_ids:
        if most_levels(outcomes_of(system.units.in_area(id))) > _MOST_TABLE_LEVELS:
            yield Objection(
                f"the capacity table of area '{id}' could have more than {grouped(_MOST_TABLE_LEVELS)} levels; round "
                "the capacities, or use 'state-sampling'"
            )
    span_mw = system.demand().peak_mw + system.units.installed_mw
    span_mw += sum(16 * area.load.sd_mw for area in system.areas if isinstance(area.load, Imbalance))
    if options.step_mw and span_mw / options.step_mw > _MOST_CELLS:
        yield Objection(f"the grid would be too fine; make 'step_mw' at least {span_mw / _MOST_CELLS:.2g}", "step_mw")


def _offers(system: GenerationSystem, options: AreaReduction) -> dict[str, Offer]:
    avoided = ["EENS_AVOIDED"] * bool(as_shared(system, options).ties and options.algorithm == "series")
    places = {
        SYSTEM: Offer([*adequacy.AREA_INDICES, "SAIFI", *avoided]),
        "area": Offer([*adequacy.AREA_INDICES, *avoided], system.area_ids * system.has_areas),
        "tie": Offer(tie_flows.QUANTITIES, [tie.id for tie in system.ties] * _has_flows(system, options)),
    }
    return adequacy.offers(system, places)


METHOD = Method(
    type="area-reduction",
    system=GenerationSystem,
    options=AreaReduction,
    run=run,
    offers=_offers,
    objections=_objections,
    compare=compare_areas,
    title="Area reduction",
    description="Each area's imbalance of load and supply is a probability distribution. A neighbour can pass on only "
    "what fits through the tie, so the network is folded up, area by area, without any sampling.",
)
