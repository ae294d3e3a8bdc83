"""A supply chain in brief: its stages, their outages and their costs."""

import math

from gridproof.results.exhibits import Cell, Column, Fact, Table
from gridproof.results.result import SystemSummary
from gridproof.systems.outages import HOURS_PER_YEAR
from gridproof.systems.supply_chain.model import RESOURCES, SupplyChain
from gridproof.wording import grouped, listed


def summarise(chain: SupplyChain) -> SystemSummary:
    count = chain.design_count
    facts = [
        Fact("Stages in series", len(chain.stages)),
        Fact("Possible designs", grouped(count) if count < 10**9 else f"about 1e{round(math.log10(count))}"),
        Fact("Without outage data", sum(not each.has_outage_data for each in chain.equipment)),
        *([] if chain.demand_kw is None else [Fact("Demand", chain.demand_kw, "kW")]),
    ]
    linked = [listed([chain.stages[at].id for at in link], 20) for link in chain.links if len(link) > 1]
    assumptions = [f"Stages {names} have equal numbers of copies, but fail separately." for names in linked]
    if mixed := [stage.id for stage in chain.stages if stage.mix_types and len(stage.types) > 1]:
        assumptions.append(f"Types may be mixed in {listed(mixed)}.")
    return SystemSummary(facts=facts, tables=[_outage_table(chain), _cost_table(chain)], assumptions=assumptions)


def _row_names(chain: SupplyChain) -> list[Column]:
    columns = [Column("Stage", [stage.id for stage in chain.stages for _ in stage.types])]
    if any(each.id for each in chain.equipment):
        columns.append(Column("Type", [each.id for each in chain.equipment]))
    return columns


def _outage_table(chain: SupplyChain) -> Table:
    bounds: list[Cell] = [
        " to ".join(map(str, sorted({stage.min_copies, stage.max_copies})))
        for stage in chain.stages
        for _ in stage.types
    ]
    shares = [(each.unavailability, each.repair_rate_per_h) for each in chain.equipment]
    columns = [*_row_names(chain), Column("Copies", bounds), Column("Unavailability", [q for q, _ in shares])]
    if any(mu for _, mu in shares):
        failures: list[Cell] = [None if mu is None else HOURS_PER_YEAR * mu * q / (1 - q) for q, mu in shares]
        columns.append(Column("Failure rate", failures, "1/yr"))
        columns.append(Column("Repair time", [1 / mu if mu else None for _, mu in shares], "h"))
    return Table("outages", "Outages of one copy", columns)


def _cost_table(chain: SupplyChain) -> Table:
    equipment = chain.equipment
    columns = [
        Column(RESOURCES[name][0], [each.resources[name] for each in equipment], RESOURCES[name][1])
        for name in chain.resources
    ]
    columns.append(Column("Upkeep", [100 * each.upkeep_rate for each in equipment], "%/yr"))
    if not chain.has_losses:
        return Table("costs", "Costs of one copy", [*_row_names(chain), *columns])
    columns.append(Column("Load loss", [each.load_loss_kw for each in equipment], "kW"))
    columns.append(Column("No-load loss", [each.no_load_loss_kw for each in equipment], "kW"))
    note = "The load loss is that of a copy which carries the whole load."
    return Table("costs", "Costs of one copy", [*_row_names(chain), *columns], note)
