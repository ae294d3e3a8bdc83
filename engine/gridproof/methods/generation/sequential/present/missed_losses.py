"""The warnings on losses and outages that simulated years lack."""

from collections.abc import Iterator, Sequence

from gridproof.methods.generation.sequential.missed_losses import MissedLosses
from gridproof.methods.generation.state_sampling.known_losses import ENERGY, HOURS
from gridproof.methods.generation.state_sampling.present.known_losses import zone_in_words
from gridproof.methods.monte_carlo.present.missed_years import missed_warning, rounded
from gridproof.wording import quoted


def warnings_on_years(missed: MissedLosses) -> Iterator[str]:
    """Call it after every place has been reviewed."""
    if not missed.places:
        return
    worst = max(missed.causes, key=lambda miss: miss.lacking[ENERGY])
    simulated = worst.exact - worst.lacking
    evidence = (
        f"By exact calculation, {zone_in_words(worst.zone)} lacks at least {rounded(worst.exact[ENERGY])} MWh in "
        f"{rounded(worst.exact[HOURS])} h; the years show {rounded(simulated[ENERGY])} MWh in "
        f"{rounded(simulated[HOURS])} h of that."
    )
    yield missed_warning(evidence, missed.places)


def warning_on_seldom_drawn(ids: Sequence[str], at_stake_mwh: float) -> str:
    return (
        f"The run is too short to draw more than a few outages of {quoted(ids)}, if any. They may add up to about "
        f"{rounded(at_stake_mwh)} MWh to EENS, which is more than its interval allows for. Simulate more years."
    )
