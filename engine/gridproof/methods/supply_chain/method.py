"""The method `redundancy`: the optimal number of copies of each stage of a supply chain."""

from gridproof.methods.contract import Context, Method
from gridproof.methods.supply_chain.indices import design_indices, provides
from gridproof.methods.supply_chain.objections import objections
from gridproof.methods.supply_chain.optimum import best_designs
from gridproof.methods.supply_chain.options import Redundancy
from gridproof.methods.supply_chain.present.result import present
from gridproof.methods.supply_chain.problem import AllocationProblem
from gridproof.results.result import Result
from gridproof.systems.supply_chain.model import SupplyChain


def run(system: SupplyChain, options: Redundancy, context: Context) -> Result:
    """Solves the redundancy allocation problem exactly (Fyffe, Hines and Lee 1968, with annual costs added)."""
    problem = AllocationProblem(system, options)
    ranked = best_designs(problem, context.progress)
    return present(problem, ranked, design_indices(problem, ranked.optimum))


METHOD = Method(
    type="redundancy",
    system=SupplyChain,
    options=Redundancy,
    run=run,
    provides=provides,
    objections=objections,
    title="Optimal redundancy",
    description="Each stage of the supply can have spare copies in parallel, which cost money and prevent "
    "interruptions. Of all designs within the limits, the method finds the one that best meets the objective.",
)
