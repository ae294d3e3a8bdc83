"""The method `optimal-reserve`: the capacity of least yearly cost, damage from lost load included."""

from gridproof.methods.contract import Context, Method, ProvidedIndices
from gridproof.methods.generation.planning.indices import BASE_INDICES, base_indices, reserve_indices
from gridproof.methods.generation.planning.objections import reserve_objections
from gridproof.methods.generation.planning.options import OptimalReserve
from gridproof.methods.generation.planning.present.reserve import present_reserve
from gridproof.methods.generation.planning.reserve_study import study_reserve
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.generation.model import GenerationSystem


def run(system: GenerationSystem, options: OptimalReserve, context: Context) -> Result:
    """The firm capacity, or number of units, whose cost plus the damage left is least (Oboskalov 2002, 1.1.1)."""
    study = study_reserve(system, options, context)
    answers = reserve_indices(system, options, study)
    of_base = base_indices(system, options, study.curve.trial(0.0).risk)
    return present_reserve(system, options, study, answers, of_base)


def _provides(system: GenerationSystem, options: OptimalReserve) -> dict[str, ProvidedIndices]:
    size = "firm_capacity_to_add" if options.addition is None else "units_to_add"
    return {SYSTEM: ProvidedIndices((size, "LOLE_TARGET", "annual_cost", *BASE_INDICES))}


METHOD = Method(
    type="optimal-reserve",
    system=GenerationSystem,
    options=OptimalReserve,
    run=run,
    provides=_provides,
    objections=reserve_objections,
    tolerance=1e-4,
    title="Optimal reserve",
    description="Capacity is added for as long as the damage that it prevents is worth more than it costs. That gives "
    "the reserve of least total cost, and the standard of reliability that these prices imply.",
)
