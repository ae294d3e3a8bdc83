"""The indices of the system, the areas and the weather years, from the totals of an area reduction."""

from dataclasses import replace

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.area_reduction.exact import ReducedRisk
from gridproof.methods.generation.area_reduction.screening import Screening
from gridproof.methods.generation.area_reduction.series import ISOLATED, SHARED
from gridproof.methods.generation.cases import case_weights
from gridproof.methods.generation.notes import HOURS_DO_NOT_ADD, NEEDS_HISTORIES
from gridproof.numerics.arrays import Floats, difference, weighted_sum
from gridproof.results.result import Estimate, bounded, exact, undefined
from gridproof.systems.generation.model import GenerationSystem


def reduced_indices(system: GenerationSystem, reduced: ReducedRisk) -> list[Estimate]:
    of_system = [_system_total(system, reduced, column, index) for column, index in enumerate(("LOLE", "EENS"))]
    return [
        *_by_place(system, of_system, reduced.areas[SHARED]),
        *adequacy.exact_weather_indices(system, reduced.by_case),
    ]


def benefit_indices(system: GenerationSystem, reduced: ReducedRisk) -> list[Estimate]:
    """The EENS that the ties avoid, in the system and in each area."""
    if not system.ties:
        return []
    isolated_mwh = reduced.areas[ISOLATED, 1]
    avoided_mwh = difference(isolated_mwh, reduced.areas[SHARED, 1])
    together_mwh = weighted_sum(case_weights(system), reduced.by_case[:, 1])
    return [
        exact("EENS_AVOIDED", float(difference(isolated_mwh.sum(), together_mwh))),
        *(exact("EENS_AVOIDED", mwh, at) for mwh, at in zip(avoided_mwh, adequacy.area_places(system), strict=True)),
    ]


def screened_indices(system: GenerationSystem, screened: Screening) -> list[Estimate]:
    """Screening works area by area, so the system has an EENS, which is their sum, but no LOLE."""
    of_areas = (case_weights(system)[:, None, None] * screened.totals).sum(axis=0)
    no_hours = undefined("LOLE", HOURS_DO_NOT_ADD)
    by_weather_year = adequacy.exact_weather_indices(system, screened.totals.sum(axis=2))
    return [
        *_by_place(system, [no_hours, exact("EENS", of_areas[1].sum())], of_areas),
        *(replace(no_hours, at=each.at) if each.index == "LOLE" else each for each in by_weather_year),
    ]


def _system_total(system: GenerationSystem, reduced: ReducedRisk, column: int, index: str) -> Estimate:
    value = weighted_sum(case_weights(system), reduced.by_case[:, column])
    if reduced.bounds is None:
        return exact(index, value)
    low, high = reduced.bounds[:, column].tolist()
    return bounded(index, min(max(value, low), high), low, high)


def _by_place(system: GenerationSystem, of_system: list[Estimate], of_areas: Floats) -> list[Estimate]:
    """The indices of the system and then of each area. The rows of `of_areas` are LOLE and EENS."""
    found = list(adequacy.with_derived(system.demand(), *of_system, undefined("SAIFI", NEEDS_HISTORIES)).values())
    for area, at in enumerate(adequacy.area_places(system)):
        hours, energy_mwh = np.maximum(of_areas[:, area], 0.0)
        means = adequacy.with_derived(system.demand(area), exact("LOLE", hours, at), exact("EENS", energy_mwh, at))
        found += [means[index] for index in adequacy.AREA_INDICES]
    return found
