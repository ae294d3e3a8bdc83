"""What the report says of sequential Monte Carlo on a network."""

from collections.abc import Sequence
from dataclasses import replace

from gridproof.methods.generation.sequential.present.missed_losses import warnings_on_years
from gridproof.methods.monte_carlo.present.precision import convergence_plot, run_facts, run_warnings
from gridproof.methods.monte_carlo.present.yearly import thin_tail_warnings, yearly_distribution
from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.present.common import model_remarks, risk_exhibits
from gridproof.methods.network.composite.sequential.estimates import NetworkYearEstimates
from gridproof.methods.network.composite.sequential.years import NetworkYearSums
from gridproof.results.exhibits import Exhibits
from gridproof.results.result import Estimate

_PLOTTED = {"EENS": "Energy not supplied", "LOLE": "Time with loss of load", "SAIFI": "SAIFI"}
_ASSUMPTIONS = (
    "Times to failure and to repair are exponential, and time is continuous: a loss is an event however short it is.",
    "A simulated year is one pass through the period. Years are independent, and each begins in the steady state.",
    "An event at a bus counts in the year in which it begins, with the largest share of the load shed in it as the "
    "share of the customers interrupted. For that it is followed up to a year beyond the end of the period.",
    "In CAIFI and ACCI, the customers affected are the largest share of each bus that is shed at once in a year.",
)


def sequential_exhibits(
    model: CompositeModel,
    run: SimulationRun,
    sums: NetworkYearSums,
    estimator: NetworkYearEstimates,
    estimates: Sequence[Estimate],
) -> Exhibits:
    period_h = model.system.period_h
    distributions = []
    for index, label in _PLOTTED.items():
        distributions += yearly_distribution(index, label, sums.ordered(index, 0), period_h)
    own = Exhibits(
        facts=run_facts(replace(run, lacking=estimator.lacking[0])),
        distributions=distributions,
        assumptions=list(_ASSUMPTIONS),
        warnings=[
            *warnings_on_years(estimator.missed),
            *run_warnings(run),
            *thin_tail_warnings(estimator.wanted, run.moments.count),
        ],
    )
    convergence = Exhibits(curves=convergence_plot(run, period_h))
    return convergence.extended(risk_exhibits(model.system, estimates), model_remarks(model), own)
