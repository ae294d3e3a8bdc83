"""The indices of the system as it is, and those of an optimal reserve."""

from dataclasses import replace

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.planning import notes
from gridproof.methods.generation.planning.options import OptimalReserve, RiskOptions
from gridproof.methods.generation.planning.reserve_limits import OptimumIntervals
from gridproof.methods.generation.planning.reserve_search import CostCurve, ReserveOptimum
from gridproof.methods.generation.planning.reserve_study import ReserveStudy
from gridproof.methods.generation.planning.risk import INDICES, Risk
from gridproof.methods.generation.planning.risk_limits import (
    SimulatedAnswer,
)
from gridproof.methods.generation.sequential import yearly_indices
from gridproof.numerics.intervals import unseen_share
from gridproof.numerics.samples import Estimated
from gridproof.results.result import Estimate, exact, rescaled, sampled, undefined
from gridproof.systems.generation.model import GenerationSystem

BASE_INDICES = ("C", "G", "SAIFI", *INDICES)


def base_indices(system: GenerationSystem, options: RiskOptions, base: Risk) -> list[Estimate]:
    """The indices of the system as it is, with nothing added."""
    demand = system.demand()
    most = {"LOLE": demand.period_h, "EENS": demand.period_h * demand.peak_mw}
    means = [base.run.mean(index, most[index]) if base.run else exact(index, base.means[index]) for index in INDICES]
    known = adequacy.with_derived(demand, *means, undefined("SAIFI", notes.COUNTS_NO_EVENTS))
    return [replace(known[index], basis=peaking_basis(system, options)) for index in BASE_INDICES]


def simulated_estimate(index: str, answer: SimulatedAnswer) -> Estimate:
    assert answer.value is not None
    estimate = sampled(index, Estimated(answer.value, answer.std_error, answer.limits))
    return estimate if answer.is_normal or not answer.std_error else replace(estimate, note=notes.NOT_NORMAL)


def reserve_indices(system: GenerationSystem, options: OptimalReserve, study: ReserveStudy) -> list[Estimate]:
    """The size to add, the standard of reliability that the prices imply, and the yearly cost at the optimum."""
    size, cost = _size_and_cost(system, study.curve, study.optimum, study.intervals)
    return [size, exact("LOLE_TARGET", options.target_h_per_yr), cost]


def _size_and_cost(
    system: GenerationSystem, curve: CostCurve, optimum: ReserveOptimum, intervals: OptimumIntervals | None
) -> tuple[Estimate, Estimate]:
    index = "units_to_add" if curve.unit_mw else "firm_capacity_to_add"
    size = exact(index, round(optimum.size, 5))
    if intervals is not None:
        size = simulated_estimate(index, intervals.size)
    if optimum.is_beyond_a_rise:
        size = replace(size, note=notes.SEVERAL_MINIMA)
    if intervals is None:
        return size, exact("annual_cost", curve.cost(optimum.size))
    as_it_is = curve.trial(0.0).risk
    if as_it_is.run is None or as_it_is.losses or not intervals.evidence.is_random:
        return size, simulated_estimate("annual_cost", intervals.cost())
    # With no loss at all, the 3/N bound takes an unseen loss to last the whole period.
    if not curve.unit_mw and unseen_share(as_it_is.run.moments.count) * system.period_h >= curve.costs.worth_h:
        most_mw = max(curve.scale_mw, intervals.size.limits[1])
        size = replace(size, std_error=None, interval=(0.0, most_mw), note=notes.TOO_SHORT)
    energy = as_it_is.run.mean("EENS", system.period_h * system.demand().peak_mw)
    return size, rescaled(energy, "annual_cost", curve.costs.per_mwh)


def peaking_basis(system: GenerationSystem, options: RiskOptions) -> str | None:
    return yearly_indices.peaking_basis(system) if options.years else None
