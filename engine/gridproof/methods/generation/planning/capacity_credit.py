"""The method `capacity-credit`: what an addition is worth in firm megawatts."""

from gridproof.methods.contract import Context, Method, ProvidedIndices
from gridproof.methods.generation.planning.credit_study import study_credit
from gridproof.methods.generation.planning.indices import BASE_INDICES, base_indices
from gridproof.methods.generation.planning.objections import credit_objections
from gridproof.methods.generation.planning.options import CapacityCredit
from gridproof.methods.generation.planning.present.credit import present_credit
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.generation.model import GenerationSystem


def run(system: GenerationSystem, options: CapacityCredit, context: Context) -> Result:
    """ELCC (Garver 1966) and EFC: the load, and the firm capacity, that change the risk as much as the addition."""
    study = study_credit(system, options, context)
    of_base = base_indices(system, options, study.base_risk)
    return present_credit(system, options, study, of_base)


METHOD = Method(
    type="capacity-credit",
    system=GenerationSystem,
    options=CapacityCredit,
    run=run,
    provides=lambda system, options: {SYSTEM: ProvidedIndices(("ELCC", "EFC", *BASE_INDICES))},
    objections=credit_objections,
    tolerance=1e-4,
    title="Capacity credit",
    description="The risk of the system is worked out without and with an addition. Its credit is the constant load "
    "that it can carry at the former risk (ELCC), or the capacity that never fails and does as much good (EFC).",
)
