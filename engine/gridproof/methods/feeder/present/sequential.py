"""The facts, plots and remarks of a feeder system's sequential Monte Carlo, in the order of the report."""

from collections.abc import Iterator

from gridproof.methods.feeder.indices import FeederIndices
from gridproof.methods.feeder.missed_years import MissedOutages
from gridproof.methods.feeder.options import FeederSequential
from gridproof.methods.feeder.places import Places
from gridproof.methods.feeder.present.assumptions import sequential_assumptions
from gridproof.methods.feeder.present.supply import supply_exhibits
from gridproof.methods.feeder.present.warnings import data_warnings
from gridproof.methods.feeder.sequential_indices import SimulatedRecord, yearly_indices
from gridproof.methods.feeder.supply import BulkSupply
from gridproof.methods.monte_carlo import yearly
from gridproof.methods.monte_carlo.present.missed_years import warning_on_outages
from gridproof.methods.monte_carlo.present.precision import convergence_plot, run_facts, run_warnings
from gridproof.methods.monte_carlo.present.yearly import thin_tail_warnings, yearly_distribution
from gridproof.methods.monte_carlo.simulation import SimulationRun
from gridproof.results.exhibits import Distribution, Exhibits, Fact
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.wording import grouped


def present_sequential(
    places: Places,
    options: FeederSequential,
    simulation: SimulationRun,
    record: SimulatedRecord,
    missed: MissedOutages,
    indices: FeederIndices,
    bulk: BulkSupply | None,
) -> Exhibits:
    system = places.system
    return Exhibits(
        facts=[*run_facts(simulation), Fact("Outages simulated", record.events)],
        distributions=list(_distributions(record, yearly_indices(options))),
        curves=list(convergence_plot(simulation, HOURS_PER_YEAR)),
        assumptions=list(sequential_assumptions(system, options, bulk)),
        warnings=[
            *_precision_warnings(options, simulation, missed),
            *data_warnings(system, missed.model.effects, options),
            *_overfull_year_warnings(record, indices),
        ],
    ).extended(supply_exhibits(places, options, indices, bulk))


def _distributions(record: SimulatedRecord, indices: tuple[str, ...]) -> Iterator[Distribution]:
    for index in indices:
        label = index.replace("EENS", "Energy not supplied").replace("_FEEDER", " (feeders)")
        yield from yearly_distribution(index, label, record.ordered(index), HOURS_PER_YEAR)


def _precision_warnings(options: FeederSequential, simulation: SimulationRun, missed: MissedOutages) -> Iterator[str]:
    if missed.first:
        yield warning_on_outages(*missed.first, missed.places)
    yield from run_warnings(simulation, "SAIFI")
    wanted = yearly.wanted_statistics(options, yearly_indices(options))
    yield from thin_tail_warnings(wanted, simulation.moments.count)


def _overfull_year_warnings(record: SimulatedRecord, indices: FeederIndices) -> Iterator[str]:
    reported_h = (each.value or 0.0 for each in indices.estimates if each.index.startswith("SAIDI"))
    longest_h = max(float(record.ordered("SAIDI")[-1]), *reported_h)
    if longest_h > HOURS_PER_YEAR:
        yield (
            f"A simulated year has {grouped(longest_h)} h without supply, which is more than a year holds. An outage "
            "counts wholly in the year in which it begins, and overlapping ones are added up, so the spread and the "
            "highest percentiles are overstated. Check the longest repair times and their 'repair_sd_h'."
        )
