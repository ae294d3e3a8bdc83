"""Why the search for the best design cannot begin, or cannot go on."""

from collections.abc import Iterator

from gridproof.errors import ComputationError
from gridproof.methods.contract import Objection
from gridproof.methods.supply_chain.options import Redundancy
from gridproof.methods.supply_chain.problem import BUDGETS
from gridproof.systems.supply_chain.model import SupplyChain
from gridproof.wording import grouped, quoted


class TooManyDesigns(ComputationError):
    """The search would need too much time and memory."""


def too_many_designs(most: int) -> TooManyDesigns:
    return TooManyDesigns(
        f"more than {grouped(most)} designs stay in contention; narrow the bounds on copies, offer fewer "
        "types, round the costs and weights, or drop a budget that does not bind"
    )


def objections(system: SupplyChain, options: Redundancy) -> Iterator[Objection]:
    for key, resource in BUDGETS.items():
        if getattr(options, key) is not None and resource not in system.resources:
            yield Objection(f"'{key}' needs the '{resource}' of all equipment", key)
    if options.damage_per_kwh and system.demand_kw is None:
        yield Objection("'damage_per_kwh' needs the system's 'demand_kw'", "damage_per_kwh")
    if options.payback_yr is not None and system.has_losses and options.loss_cost_per_kw_yr is None:
        yield Objection(
            "the equipment has losses, so annual costs need 'loss_cost_per_kw_yr' (0 will do)", "payback_yr"
        )
    rateless = [stage.id for stage in system.stages if any(each.repair_rate_per_h is None for each in stage.types)]
    counting = {
        "damage_per_interruption": options.damage_per_interruption > 0,
        "max_interruptions_per_yr": options.max_interruptions_per_yr is not None,
    }
    for key, counts in counting.items():
        if counts and rateless:
            yield Objection(f"'{key}' needs a count of interruptions; add 'mttr_h' to {quoted(rateless)}", key)
