"""The method `state-sampling`: adequacy by non-sequential Monte Carlo."""

from collections.abc import Iterator

from gridproof.methods.contract import Context, Method, Objection, ProvidedIndices
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.objections import (
    case_objections,
    device_objections,
    sharing_objections,
    why_no_frequency,
)
from gridproof.methods.generation.present.comparison import compare_areas
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.sharing.rules import as_shared, on_basis
from gridproof.methods.generation.state_sampling import samples
from gridproof.methods.generation.state_sampling.indices import sampled_indices
from gridproof.methods.generation.state_sampling.options import AdequacySampling
from gridproof.methods.generation.state_sampling.present.result import present
from gridproof.methods.generation.state_sampling.study import sample_states, studies_ties
from gridproof.methods.monte_carlo.objections import simulation_objections
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.generation.model import GenerationSystem


def run(whole: GenerationSystem, options: AdequacySampling, context: Context) -> Result:
    """Adequacy as the mean over independent draws of the state (Coroiu 2011, 3.3.1; Martins 2023, 2.4.1)."""
    system = as_shared(whole, options)
    study = sample_states(system, options, context)
    indices = on_basis(system, options, sampled_indices(system, options, study))
    return present(system, options, study, indices)


def _objections(system: GenerationSystem, options: AdequacySampling) -> Iterator[Objection]:
    lacks = {
        "LOLF": why_no_frequency(system),
        "LOLE_DAILY_PEAK": not system.is_chronological,
        "SAIDI": system.demand().energy_mwh is None,
        "EENS_AVOIDED": True,
    }
    yield from simulation_objections(options, [name for name in samples.QUANTITIES if not lacks.get(name)])
    yield from device_objections(system)
    yield from sharing_objections(system, options)
    yield from case_objections(system, options)


def _provides(system: GenerationSystem, options: AdequacySampling) -> dict[str, ProvidedIndices]:
    with_ties = studies_ties(system, options)
    avoided = ["EENS_AVOIDED"] if with_ties else []
    places = {SYSTEM: ProvidedIndices([*adequacy.INDICES, *avoided])}
    if system.has_areas:
        places["area"] = ProvidedIndices([*adequacy.AREA_INDICES, *avoided], system.area_ids)
    if with_ties:
        places["tie"] = ProvidedIndices(tie_flows.QUANTITIES, [tie.id for tie in system.ties])
    return adequacy.provides(system, places)


METHOD = Method(
    type="state-sampling",
    system=GenerationSystem,
    options=AdequacySampling,
    run=run,
    provides=_provides,
    objections=_objections,
    compare=compare_areas,
    title="Non-sequential Monte Carlo",
    description="Each sample draws at random which units are out and what the load is, independently of all other "
    "samples. The indices are averages over the samples, and carry a standard error.",
)
