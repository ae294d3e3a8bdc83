"""The method `sequential`: the spread of customer indices between years, by sequential Monte Carlo."""

from dataclasses import replace

from gridproof.methods.contract import Context, Method
from gridproof.methods.feeder.counting import counted, with_basis
from gridproof.methods.feeder.missed_years import MissedOutages
from gridproof.methods.feeder.objections import refuse_more_than_a_year, sequential_objections
from gridproof.methods.feeder.options import FeederSequential, with_target
from gridproof.methods.feeder.places import Places
from gridproof.methods.feeder.present.assumptions import exclusions
from gridproof.methods.feeder.present.sequential import present_sequential
from gridproof.methods.feeder.sequential_indices import (
    SimulatedRecord,
    places_kept,
    sequential_provides,
    simulated_indices,
)
from gridproof.methods.feeder.sequential_years import prepare, simulate_block
from gridproof.methods.feeder.supply import bulk_supply
from gridproof.methods.monte_carlo.simulation import simulate
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR


def run(system: FeederSystem, options: FeederSequential, context: Context) -> Result:
    """Draws the outages of many independent years, and gives each the effects that `failure-effects` finds.

    The indices are those of Billinton and Allan (1996, chapter 7), as means and as statistics over the years.
    """
    places, bulk, options = Places(system), bulk_supply(options, context), with_target(system, options)
    model, record = prepare(system, options, options.seed, places_kept(system, options)), SimulatedRecord()
    refuse_more_than_a_year(system, model.effects, bulk)
    simulation = simulate(simulate_block, model, options, context, model.years_per_block, record.add)
    missed = MissedOutages(model)
    simulation = replace(simulation, lacking=missed.lacking(simulation.moments, 0, SYSTEM))
    indices = simulated_indices(places, options, simulation, record, missed, bulk)
    result = Result(
        period_h=HOURS_PER_YEAR,
        seed=options.seed,
        indices=with_basis(system, options, indices.estimates),
        counted=counted(system, options),
        exclusions=exclusions(system, options, bulk),
    )
    return result.extended(present_sequential(places, options, simulation, record, missed, indices, bulk))


METHOD = Method(
    type="sequential",
    system=FeederSystem,
    options=FeederSequential,
    run=run,
    provides=sequential_provides,
    objections=sequential_objections,
    title="Sequential Monte Carlo",
    description="Many independent years are simulated, in which faults occur at random, devices clear them and repairs "
    "take a random time. That shows how much single years differ, and the chance that one exceeds a limit.",
)
