"""The flows on the ties, and the energy that they save, from a second run of the first years.

Flows cost far more to find than shortfalls, and vary less, so they are not worked out for every year.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.contract import Context
from gridproof.methods.generation.cases import case_weights, fewest_observations, simulate_cases
from gridproof.methods.generation.sequential.engines import run_engine
from gridproof.methods.generation.sequential.kept_years import KeptYears
from gridproof.methods.generation.sequential.options import Sequential
from gridproof.methods.generation.sequential.state.accumulators import QUANTITIES
from gridproof.methods.generation.sequential.state.general import GeneralModel
from gridproof.methods.generation.sequential.years import Simulated, years_per_block
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics.arrays import Floats, difference
from gridproof.numerics.moments import Moments
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.generation.model import GenerationSystem

_WORK = 3e6
"""About a second. The unit of work is one area or tie in one step whose flows must be searched for."""
_CALM_STEPS_PER_WORK = 60
"""A step in which no area needs help is so many times cheaper."""
_FEWEST_YEARS = 20
"""Fewer would give no useful standard error."""


class TieBenefit(NamedTuple):
    years: int
    indices: list[Estimate]
    flow_histogram: Floats
    """The mean over the years."""


@dataclass(frozen=True)
class _BlockOfFlows:
    moments: dict[str, Moments]
    histogram: Floats


def tie_benefit(
    system: GenerationSystem, options: Sequential, context: Context, cases: Sequence[Simulated], kept: KeptYears
) -> TieBenefit | None:
    """None for a system without ties."""
    if not system.ties:
        return None
    years = max(options.tie_years or _default_years(system, kept), fewest_observations(system) if len(cases) > 1 else 2)
    histogram = np.zeros((2, len(system.ties), 2, tie_flows.BINS))

    def collect(case: int, block: _BlockOfFlows) -> None:
        histogram[...] += block.histogram

    rerun = options.model_copy(update={"years": years, "precision": None, "precision_of": "EENS_AVOIDED"})
    runs = simulate_cases(
        _simulate_block, cases, case_weights(system), rerun, context, years_per_block(system), collect
    )
    return TieBenefit(years, list(tie_flows.tie_indices(system, runs.of_years(system).at)), histogram / years)


def _default_years(system: GenerationSystem, kept: KeptYears) -> int:
    size = len(system.areas) + len(system.ties)
    calm = system.period_h / system.step_h / _CALM_STEPS_PER_WORK
    work_per_year = size * (calm + kept.strained_segments / kept.years * size**0.5)
    return min(max(int(_WORK / work_per_year), _FEWEST_YEARS), kept.years)


def _simulate_block(case: Simulated, block: Block) -> _BlockOfFlows:
    """Simulates the same years twice: with their flows, and without ties. No event needs to be followed to its end."""
    assert isinstance(case.model, GeneralModel)
    model = case.model._replace(most_periods=1)
    connected = run_engine(model, case.room, block, with_flows=True)
    isolated = run_engine(model._replace(devices=model.devices.without_tie_capacity()), case.room, block)
    assert connected.details is not None
    energy, period_h = QUANTITIES.index("EENS"), model.clock.starts_h[-1]
    avoided_mwh = difference(isolated.totals[:, :, energy], connected.totals[:, :, energy])
    moments = {
        at: Moments.of(("EENS_AVOIDED",), avoided_mwh[None, :, place]) for place, at in enumerate([SYSTEM, *case.areas])
    }
    for tie, at in enumerate(case.ties):
        moments[at] = Moments.of(tie_flows.QUANTITIES, connected.details.tie_totals[:, tie].T / period_h)
    return _BlockOfFlows(moments, connected.details.flow_histogram / period_h)
