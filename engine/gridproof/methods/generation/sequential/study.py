"""Runs the simulated years of a system, and checks them against the losses that are known exactly."""

from dataclasses import dataclass

from gridproof.methods.contract import Context
from gridproof.methods.generation.cases import Runs, case_weights, simulate_cases
from gridproof.methods.generation.sequential import missed_years, years
from gridproof.methods.generation.sequential.kept_years import KeptYears
from gridproof.methods.generation.sequential.missed_losses import MissedLosses
from gridproof.methods.generation.sequential.options import Sequential
from gridproof.methods.generation.sequential.tie_benefit import TieBenefit, tie_benefit
from gridproof.systems.generation.model import GenerationSystem


@dataclass(frozen=True)
class SequentialStudy:
    runs: Runs
    kept: KeptYears
    ties: TieBenefit | None
    missed: MissedLosses
    seldom_drawn: list[str]
    """The ids of the components whose outages the run is too short for."""
    at_stake_mwh: float
    """What those outages may add to EENS."""


def study_years(system: GenerationSystem, options: Sequential, context: Context) -> SequentialStudy:
    weights = case_weights(system)
    kept = KeptYears(weights)
    cases = years.prepare_cases(system, options, options.seed, options.is_continuous, options.by_transitions)
    runs = simulate_cases(
        years.simulate_block, cases, weights, options, context, years.years_per_block(system), kept.add
    ).of_years(system)
    misses = missed_years.misses(system, runs, float(kept.ordered("PEAK_SHORTFALL")[-1]))
    missed = MissedLosses(misses, options.sharing == "proportional")
    runs = runs.reviewed(missed.lacking)
    ties = tie_benefit(system, options, context, cases, kept)
    return SequentialStudy(runs, kept, ties, missed, *missed_years.seldom_drawn(system, runs))
