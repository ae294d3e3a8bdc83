"""Why a system, or the options given, cannot be simulated year by year."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.contract import Objection
from gridproof.methods.generation.objections import case_objections, sharing_objections
from gridproof.methods.generation.sequential.chains import not_exponential
from gridproof.methods.generation.sequential.options import Sequential
from gridproof.methods.generation.sequential.state.accumulators import device_indices
from gridproof.methods.generation.sequential.state.single_node import changes_per_period, fits_single_node
from gridproof.methods.generation.sequential.yearly_indices import DERIVED, MEASURED
from gridproof.methods.monte_carlo.objections import simulation_objections
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.load import SteppedLoad
from gridproof.wording import grouped, quoted

_MOST_CHANGES = 20_000_000
"""The failures and repairs of one period are all held in memory."""
_MOST_CELLS = 50_000_000
"""The general engine holds a load and a margin for each area, step and case."""
_MOST_SCANNED = 500_000_000
"""Transition sampling looks at every unit for each change, and so many looks take about a second a year."""


def objections(system: GenerationSystem, options: Sequential) -> Iterator[Objection]:
    measured = (*MEASURED, *device_indices(system))
    yield from simulation_objections(options, measured, (*measured, *DERIVED))
    yield from sharing_objections(system, options)
    yield from case_objections(system, options)
    yield from system_objections(system)
    if system.has_memory and options.is_continuous:
        yield Objection("storage, flexible demand and peaking units act once a step; write 'clock: steps'", "clock")
    if options.by_transitions:
        yield from _transition_objections(system)


def system_objections(system: GenerationSystem, without_years: str | None = None) -> Iterator[Objection]:
    """Why years cannot be simulated at all. `without_years` is how to do without them, if not by another method."""
    exact_method = "area-reduction" if system.has_areas else "convolution"
    remedy = without_years or f"use '{exact_method}' or 'state-sampling'"
    instead = "" if system.devices or system.with_varying_rates else f", or {remedy}"
    if timeless := [area.id for area in system.areas if not isinstance(area.load, SteppedLoad)]:
        whose = f" of {quoted(timeless)}" if system.has_areas else ""
        yield Objection(
            f"the load{whose} is random or has no order in time, so it cannot "
            f"be simulated sequentially; give a series or levels{instead}"
        )
    lacking = system.units.take(~system.units.is_peaking).without_rates()
    lacking += [each.id for each in (*system.ties, *system.devices) if each.chain.rates_per_h is None]
    if lacking:
        yield Objection(
            f"sequential Monte Carlo needs 'mttf_h' or 'mttr_h' (or a rate) beside the forced outage rate, or "
            f"transitions between states; it is missing for {quoted(lacking)}"
        )
    elif (changes := changes_per_period(system)) > _MOST_CHANGES:
        yield Objection(
            f"the units would fail and return about {changes:.2g} times in one period, and the limit is "
            f"{grouped(_MOST_CHANGES)}; check the units of their rates{instead}"
        )
    cells = len(system.areas) * len(system.cases) * system.period_h / system.step_h
    if cells > _MOST_CELLS and not fits_single_node(system):
        yield Objection(
            f"areas x steps x weather years and load factors come to {cells:.2g}, and the limit is "
            f"{grouped(_MOST_CELLS)}; lengthen 'step_h', or split the study"
        )


def _transition_objections(system: GenerationSystem) -> Iterator[Objection]:
    if others := not_exponential(system):
        yield Objection(f"transition sampling needs exponential times, which {others[0]} has not; use 'sequential'")
    if varying := system.with_varying_rates:
        yield Objection(f"transition sampling needs constant rates, which {quoted(varying)} lack; use 'sequential'")
    if changes_per_period(system) * np.sum(system.units.count) > _MOST_SCANNED:
        yield Objection("each transition would look at too many units; use 'sequential', which has the same results")
