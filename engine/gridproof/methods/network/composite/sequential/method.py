"""The method `sequential` for a network."""

from collections.abc import Iterator

from gridproof.methods.contract import Context, Method, Objection
from gridproof.methods.monte_carlo.objections import simulation_objections
from gridproof.methods.network.components import failing
from gridproof.methods.network.composite import indices
from gridproof.methods.network.composite.objections import shedding_objections
from gridproof.methods.network.composite.options import CompositeSequential
from gridproof.methods.network.composite.present.common import zone_name
from gridproof.methods.network.composite.sequential.estimates import MEASURED, WITH_STATISTICS, NetworkYearEstimates
from gridproof.methods.network.composite.sequential.missed_years import MissedLossChecks
from gridproof.methods.network.composite.sequential.present import sequential_exhibits
from gridproof.methods.network.composite.sequential.years import cells_per_period, simulate_years
from gridproof.methods.network.composite.shedding import prepare
from gridproof.methods.network.composite.zones import zones_of
from gridproof.methods.present.event_counts import with_doubts
from gridproof.results.result import Result
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import grouped, quoted

_MOST_CELLS = 300_000_000
"""The states of one period times the components and buses. A year with more would not fit in memory."""


def run(system: NetworkSystem, options: CompositeSequential, context: Context) -> Result:
    """Composite adequacy by sequential Monte Carlo, over independent years (Coroiu 2011, 3.3.2 and 3.5)."""
    model = prepare(system, options)
    checks = MissedLossChecks.of(model, *zones_of(model, zone_name))
    simulation, sums = simulate_years(model, checks, options, context)
    estimator = NetworkYearEstimates(model, checks, options, sums)
    estimates = estimator.of_all_places()
    exhibits = sequential_exhibits(model, simulation, sums, estimator, estimates)
    result = Result(period_h=system.period_h, seed=options.seed, indices=estimates).extended(exhibits)
    return with_doubts(result, estimator.recounted)


def _objections(system: NetworkSystem, options: CompositeSequential) -> Iterator[Objection]:
    yield from shedding_objections(system, options)
    yield from simulation_objections(options, MEASURED, WITH_STATISTICS)
    components = failing(system)
    if lacking := components.without_rates():
        yield Objection(
            "sequential Monte Carlo needs 'mttf_h' or 'mttr_h' (or a rate) beside the forced outage rate; "
            f"it is missing for {quoted(lacking)}"
        )
    elif (cells := cells_per_period(system, components)) > _MOST_CELLS:
        yield Objection(
            f"the states of one period, times the components and buses, come to {cells:.2g}, and the limit is "
            f"{grouped(_MOST_CELLS)}; check the units of the rates, shorten the period, or use 'state-sampling'"
        )


METHOD = Method(
    type="sequential",
    system=NetworkSystem,
    options=CompositeSequential,
    run=run,
    provides=lambda system, options: indices.provides(system, WITH_STATISTICS),
    objections=_objections,
    tolerance=1e-6,
    title="Composite sequential Monte Carlo",
    description="Many independent years are simulated, in which units and branches fail and are repaired at random "
    "while the load runs its course. That gives the indices of every bus with their standard errors, and also how "
    "much single years differ.",
)
