"""What a report says where sampled states miss losses that are known exactly."""

from gridproof.methods.generation.state_sampling.known_losses import ENERGY, HOURS, KnownLosses, Zone
from gridproof.methods.monte_carlo.present.missed_years import in_words, rounded
from gridproof.results.exhibits import Exhibits
from gridproof.results.result import SYSTEM
from gridproof.wording import listed

MISSED = "The samples miss losses that are known to occur."
PROLONGED = (
    "The run went on after it first seemed to have reached its precision, because the samples then lacked losses that "
    "are known from exact convolution."
)


def zone_in_words(zone: Zone) -> str:
    return f"{zone.name} {listed(zone.ids, 3)}" if zone.ids else zone.name


def remarks(known: KnownLosses, has_importance: bool) -> Exhibits:
    """The remarks on losses that the samples missed. They are complete once every place has been reviewed."""
    assumptions = [PROLONGED] if known.prolonged else []
    if not known.widened:
        return Exhibits(assumptions=assumptions)
    misses = known.widened.get(SYSTEM) or [miss for each in known.widened.values() for miss in each]
    worst = max(misses, key=lambda miss: miss.lacking[ENERGY])
    sampled = worst.exact - worst.lacking
    places = [in_words(at) for at in known.widened]
    advice = "Draw more samples." if has_importance else "Add 'importance: cross-entropy', or draw more samples."
    warning = (
        f"{MISSED} By exact convolution, {zone_in_words(worst.zone)} lacks at least {rounded(worst.exact[ENERGY])} MWh "
        f"in {rounded(worst.exact[HOURS])} h for want of capacity; the samples show {rounded(sampled[ENERGY])} MWh in "
        f"{rounded(sampled[HOURS])} h of that. The risk is understated for {listed(places)}, where the standard errors "
        f"and intervals are widened by what is missing. {advice}"
    )
    return Exhibits(assumptions=assumptions, warnings=[warning])
