"""The method `area-reduction`: adequacy of interconnected areas without sampling."""

from gridproof.methods.contract import Context, Method, ProvidedIndices
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.area_reduction import screening
from gridproof.methods.generation.area_reduction.exact import reduce_areas
from gridproof.methods.generation.area_reduction.indices import benefit_indices, reduced_indices, screened_indices
from gridproof.methods.generation.area_reduction.levels import batches
from gridproof.methods.generation.area_reduction.objections import reduction_objections
from gridproof.methods.generation.area_reduction.options import AreaReduction
from gridproof.methods.generation.area_reduction.pair import pair_flows
from gridproof.methods.generation.area_reduction.present import present_reduction, present_screening
from gridproof.methods.generation.cases import case_weights
from gridproof.methods.generation.present.comparison import compare_areas
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.sharing.rules import as_shared, on_basis, policy_of
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.generation.links import links_of
from gridproof.systems.generation.model import GenerationSystem


def run(whole: GenerationSystem, options: AreaReduction, context: Context) -> Result:
    """The adequacy of areas, by folding the network up tie by tie (Oboskalov 2002, chapters 4 to 6)."""
    system = as_shared(whole, options)
    levels = batches(system)
    if options.algorithm != "series":
        screened = screening.screen(system, options, levels)
        return present_screening(system, options, levels, screened, screened_indices(system, screened))
    ends, policy = links_of(system).ends, policy_of(system, options)
    reduced = reduce_areas(levels, ends, policy, case_weights(system), options.step_mw, context)
    of_tie, flows = pair_flows(system, levels, reduced.step_mw) if _has_flows(system, options) else ([], [])
    indices = [*reduced_indices(system, reduced), *of_tie, *benefit_indices(system, reduced)]
    return present_reduction(system, options, levels, reduced, flows, on_basis(system, options, indices))


def _has_flows(system: GenerationSystem, options: AreaReduction) -> bool:
    """Whether the flow is known exactly: on the one tie between two areas that serve their own loads first."""
    is_pair = len(system.areas) == 2 and len(system.limits) == 1
    return is_pair and options.algorithm == "series" and options.sharing in ("own-load-first", "priority")


def _provides(system: GenerationSystem, options: AreaReduction) -> dict[str, ProvidedIndices]:
    has_benefit = as_shared(system, options).ties and options.algorithm == "series"
    avoided = ["EENS_AVOIDED"] if has_benefit else []
    places = {SYSTEM: ProvidedIndices([*adequacy.AREA_INDICES, "SAIFI", *avoided])}
    if system.has_areas:
        places["area"] = ProvidedIndices([*adequacy.AREA_INDICES, *avoided], system.area_ids)
    if _has_flows(system, options):
        places["tie"] = ProvidedIndices(tie_flows.QUANTITIES, [tie.id for tie in system.ties])
    return adequacy.provides(system, places)


METHOD = Method(
    type="area-reduction",
    system=GenerationSystem,
    options=AreaReduction,
    run=run,
    provides=_provides,
    objections=reduction_objections,
    compare=compare_areas,
    title="Area reduction",
    description="Each area's imbalance of load and supply is a probability distribution. A neighbour can pass on only "
    "what fits through the tie, so the network is folded up, area by area, without any sampling.",
)
