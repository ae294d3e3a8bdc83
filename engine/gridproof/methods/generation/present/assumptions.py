"""What the adequacy methods take for granted, in the words of the report."""

from collections.abc import Iterator

from gridproof.methods.generation.present.sharing import sharing_assumption
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.results.catalogue import is_year
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import DurationCurve, Imbalance, Load, NormalLoad
from gridproof.systems.load import SteppedLoad


def model_assumptions(system: GenerationSystem, sharing: Sharing | None = None) -> list[str]:
    """What every method assumes of the grid, the units, the customers, the load and the period."""
    loads = [area.load for area in system.areas]
    assumptions = [
        *_grid(system, sharing),
        *_units(system),
        "Load is lost when it exceeds the available capacity by more than 1 W. Equality is no loss.",
        *_customers(system),
        *dict.fromkeys(_load(load, system) for load in loads),
    ]
    if system.has_areas and not system.is_chronological:
        assumptions.append("A random load or imbalance is independent of those of the other areas.")
    if any(isinstance(load, SteppedLoad) and load.calendar.has_part_days for load in system.cases[0].loads):
        assumptions.append("A calendar day that the period covers only in part counts as a day.")
    if system.weather_years:
        assumptions.append("Each weather year is a period of its own, and the indices are weighted means over them.")
    if system.load_factors:
        assumptions.append("A load factor holds for all areas and a whole period; the indices are weighted means.")
    return [*assumptions, _period(system)]


def _period(system: GenerationSystem) -> str:
    period = "mean period" if len({year.length_h for year in system.weather_years}) > 1 else "period"
    if is_year(system.period_h):
        return f"Totals are over the {period} of {system.period_h:g} h."
    return f"Totals are over the {period} of {system.period_h:g} h, which is not a year."


def instant_assumptions(system: GenerationSystem) -> list[str]:
    """What the methods that look at one instant at a time assume besides."""
    peaking = (
        "A peaking unit is out as often as the four-state model has it out while needed. That holds if its stated "
        "times of need and reserve are those of this system."
    )
    return [peaking] if system.units.is_peaking.any() else []


def device_assumptions(system: GenerationSystem) -> Iterator[str]:
    """How peaking units, storage and demand response are dispatched."""
    if system.units.is_peaking.any():
        peaking = (
            "A peaking unit starts when the other units leave a deficit, and fails only in starting or running. Its "
            "stated times of need and reserve serve only for its state at the start of a period."
        )
        if system.storage:
            peaking += " It does not run to charge storage."
        yield peaking
    if system.storage:
        yield (
            "Storage begins every period with its stated energy. It discharges only against a deficit, longest time to "
            "go first, and charges from any surplus that reaches it. It sees no future and does not trade. "
            "This rule aims at the least energy lost, not at the fewest hours."
        )
    if system.shifting:
        yield (
            "Load is deferred once storage is spent, and made up before storage charges. What is still owed at the end "
            "of the window, or of the period, is lost in that step, and so is what outgrows the largest debt."
        )
    if system.interruptible:
        interruptible = "Interruptible load is cut last, within its budgets for the period. That is not loss of load."
        if len(system.interruptible) > 1:
            interruptible += " All such loads that can help are called together, and cut equal shares of what they can."
        yield interruptible


def _grid(system: GenerationSystem, sharing: Sharing | None) -> Iterator[str]:
    if not system.has_areas:
        yield "All units and the load share one node: the network is unlimited and never fails."
        return
    yield (
        "Each area is one node. Any flow within the limits of the ties is possible, without losses. The system is "
        "short when any area is, so EENS adds up over the areas, but LOLP and LOLE do not."
    )
    if sharing is not None:
        yield sharing_assumption(sharing)


def _units(system: GenerationSystem) -> Iterator[str]:
    units = system.units
    if not units.ids:
        return
    states = "is in one of its states" if units.has_states.any() else "is either fully available or out"
    planned = any(detail.maintenance for detail in units.details)
    maintenance = "In planned maintenance it gives nothing." if planned else "There is no planned maintenance."
    yield f"A unit {states}, independently of the others and of the load. {maintenance}"
    if any(detail.profile is not None for detail in units.details):
        yield "Capacity series are set against the load step by step. Demanded energy and daily peaks are gross."


def _customers(system: GenerationSystem) -> Iterator[str]:
    if system.demand().energy_mwh is None:
        return
    alike = (
        "A shortfall is shared alike: where a tenth of the load is shed, a tenth of the customers are without supply."
    )
    if system.has_areas and system.areas[0].customers is None:
        alike += " The areas have customers in proportion to their demanded energy."
    yield alike


def _load(load: Load, system: GenerationSystem) -> str:
    of_area = system.has_areas
    the_load = "A load" if of_area else "The load"
    if isinstance(load, Imbalance):
        return "At every instant an imbalance, load less available generation, follows the same normal distribution."
    if isinstance(load, NormalLoad):
        return f"At every instant {the_load.lower()} follows the same normal distribution; negative values count as 0."
    if isinstance(load, DurationCurve):
        return "A duration curve runs in straight lines between its points, and has no order in time."
    if not isinstance(load, SteppedLoad):
        if load.ordered:
            return "The steps of the cycle run in the listed order, and each draws its level independently."
        return f"At every instant {the_load.lower()} follows the same distribution of levels."
    if load.kind == "constant":
        level = "A constant load stays the same" if of_area else f"The load stays at {load.peak_mw:g} MW"
        return (
            f"{level} throughout. If that is a peak, the indices are annualised ones, far above those of a real "
            "load curve."
        )
    if load.kind == "levels":
        order = "The load levels run in the listed order, each as one block, and then repeat."
        if of_area or system.has_series or system.has_memory or system.units.varies.any():
            return f"{order} Every index depends on that order, so the levels must not be a duration curve."
        return (
            f"{order} Events, days and months depend on that order and mean nothing if the levels are a duration "
            "curve; C, G, LOLE and EENS do not."
        )
    return f"{the_load} is constant within each step of {load.step_h:g} h; the series then repeats."
