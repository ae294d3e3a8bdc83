"""What the adequacy methods share: the indices that follow from others, and the assumptions of the model."""

import numpy as np

from gridproof.results.catalogue import is_year
from gridproof.results.result import Estimate, rescaled, undefined
from gridproof.systems.generation import GenerationSystem
from gridproof.systems.load import Load, NormalLoad, SteppedLoad
from gridproof.wording import listed

INDICES = (
    "C",
    "G",
    "SAIFI",
    "EENS",
    "LOLP",
    "LOLE",
    "LOLE_DAILY_PEAK",
    "LOLF",
    "EVENT_DURATION",
    "EPNS",
    "NEUE",
    "SAIDI",
    "ASAI",
)

NO_CHRONOLOGY = "A normal load has no order in time."
NO_EVENTS = "There is no event to take the mean of."
NEEDS_HISTORIES = "SAIFI needs the depth of each event from start to end, which only a sequential simulation follows."


def derivations(load: Load) -> dict[str, tuple[str, float, float]]:
    """The indices that are `offset + factor x` another, as (other, factor, offset)."""
    per_hour = 1 / load.period_h
    derived = {
        "C": ("LOLE", -per_hour, 1.0),
        "LOLP": ("LOLE", per_hour, 0.0),
        "EPNS": ("EENS", per_hour, 0.0),
        "ASAI": ("SAIDI", -per_hour, 1.0),
    }
    if load.energy_mwh > 0:
        derived |= {"G": ("EENS", -1 / load.energy_mwh, 1.0), "NEUE": ("EENS", 1e6 / load.energy_mwh, 0.0)}
    return derived


def with_derived(load: Load, *estimates: Estimate) -> list[Estimate]:
    """The given estimates, and C, G, LOLP, EPNS, NEUE and ASAI from their LOLE, EENS and SAIDI."""
    known = {estimate.index: estimate for estimate in estimates}
    known |= {index: undefined(index, "No energy is demanded.") for index in ("G", "NEUE")}
    for index, (source, factor, offset) in derivations(load).items():
        known[index] = rescaled(known[source], index, factor, offset)
    return list(known.values())


def why_no_frequency(system: GenerationSystem) -> str | None:
    if isinstance(system.load, NormalLoad):
        return NO_CHRONOLOGY
    if lacking := system.units.without_rates():
        return f"Frequencies need a time to failure or to repair, which is missing for {listed(lacking, 3)}."
    return None


def most_events(system: GenerationSystem) -> float:
    """What bounds LOLF where no loss was seen: every rise in load and every failure begins an event."""
    load, failing = system.load, system.units.failing()
    assert isinstance(load, SteppedLoad)
    rises = np.count_nonzero(load.load_mw > np.roll(load.load_mw, 1))
    return rises + load.period_h * float((failing.count * failing.outages.cycles_per_h).sum())


def model_assumptions(system: GenerationSystem) -> list[str]:
    load = system.load
    assumptions = [
        "All units and the load share one node: the network is unlimited and never fails.",
        "A unit is either fully available or out, independently of the others and of the load. "
        "There is no planned maintenance.",
        "Load is lost when it exceeds the available capacity by more than 1 W. Equality is no loss.",
        "A shortfall is shared alike: where a tenth of the load is shed, a tenth of the customers are without supply.",
    ]
    if isinstance(load, NormalLoad):
        assumptions.append(
            "At every instant the load follows the same normal distribution; negative values count as 0."
        )
    elif load.kind == "constant":
        assumptions.append(
            f"The load stays at {load.peak_mw:g} MW throughout. If that is a peak, the indices are annualised ones, "
            "far above those of a real load curve."
        )
    elif load.kind == "levels":
        assumptions.append(
            "The load levels run in the listed order, each as one block, and then repeat. Events, days and months "
            "depend on that order and mean nothing if the levels are a duration curve; C, G, LOLE and EENS do not."
        )
    else:
        assumptions.append(f"The load is constant within each step of {load.step_h:g} h; the series then repeats.")
    if isinstance(load, SteppedLoad) and load.calendar.has_part_days:
        assumptions.append("A calendar day that the period covers only in part counts as a day.")
    not_a_year = "" if is_year(load.period_h) else ", which is not a year"
    return [*assumptions, f"Totals are over the period of {load.period_h:g} h{not_a_year}."]
