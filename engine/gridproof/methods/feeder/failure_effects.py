"""The method `failure-effects`: expected customer indices from the failure modes and their effects."""

from gridproof.methods.contract import Context, Method
from gridproof.methods.feeder.counting import counted, with_basis
from gridproof.methods.feeder.effects import effects_of
from gridproof.methods.feeder.expected import expected_indices, expected_sums
from gridproof.methods.feeder.indices import provides
from gridproof.methods.feeder.objections import refuse_more_than_a_year
from gridproof.methods.feeder.options import Counting
from gridproof.methods.feeder.places import Places
from gridproof.methods.feeder.present.assumptions import exclusions
from gridproof.methods.feeder.present.failure_effects import present_failure_effects
from gridproof.methods.feeder.supply import bulk_supply
from gridproof.results.result import Result
from gridproof.systems.feeder.model import FeederSystem
from gridproof.systems.outages import HOURS_PER_YEAR


def run(system: FeederSystem, options: Counting, context: Context) -> Result:
    """Follows each outage to the loads that it interrupts, and adds up their rates and durations.

    This is the failure mode and effect analysis of Billinton and Allan (1996, chapter 7).
    """
    effects, places, bulk = effects_of(system), Places(system), bulk_supply(options, context)
    refuse_more_than_a_year(system, effects, bulk)
    sums = expected_sums(places, effects, options)
    indices = expected_indices(places, options, sums, bulk)
    result = Result(
        period_h=HOURS_PER_YEAR,
        indices=with_basis(system, options, indices.estimates),
        counted=counted(system, options),
        exclusions=exclusions(system, options, bulk),
    )
    return result.extended(present_failure_effects(places, options, effects, sums, indices, bulk))


METHOD = Method(
    type="failure-effects",
    system=FeederSystem,
    options=Counting,
    run=run,
    provides=provides,
    title="Failure modes and effects",
    description="Every fault is followed through the protection and the switching, to find who loses supply and for "
    "how long. Adding these up by their rates gives the expected indices, and the part that each element has in them.",
)
