"""The methods `sequential` and `transition-sampling`: adequacy by sequential Monte Carlo."""

from dataclasses import replace
from functools import partial

from gridproof.methods.contract import Context, Method, ProvidedIndices
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.present.comparison import compare_areas
from gridproof.methods.generation.sequential import yearly_indices
from gridproof.methods.generation.sequential.objections import objections
from gridproof.methods.generation.sequential.options import Sequential, TransitionSampling
from gridproof.methods.generation.sequential.present.result import present
from gridproof.methods.generation.sequential.state.accumulators import device_indices
from gridproof.methods.generation.sequential.study import study_years
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.sharing.rules import as_shared
from gridproof.methods.present.event_counts import with_doubts
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.generation.model import GenerationSystem


def run(whole: GenerationSystem, options: Sequential, context: Context) -> Result:
    """Adequacy from simulated years of failures and repairs (Coroiu 2011, 3.3.2 and 3.3.3; Martins 2023, 2.4.2)."""
    system = as_shared(whole, options)
    study = study_years(system, options, context)
    indices = yearly_indices.sequential_indices(system, options, study)
    result = present(system, options, study, indices)
    return with_doubts(result, partial(yearly_indices.recounted, system, study))


def _provides(system: GenerationSystem, options: Sequential) -> dict[str, ProvidedIndices]:
    of_devices, tie_ids = device_indices(system), [tie.id for tie in as_shared(system, options).ties]
    avoided = ["EENS_AVOIDED"] if tie_ids else []
    area_ids = system.area_ids if system.has_areas else []
    by_year = (*yearly_indices.MEASURED, *yearly_indices.DERIVED, *of_devices)
    places = {
        SYSTEM: ProvidedIndices([*yearly_indices.OF_SYSTEM, *of_devices, *avoided], yearly=by_year),
        "area": ProvidedIndices([*yearly_indices.OF_AREA, *avoided], area_ids, yearly_indices.OF_AREA),
        "tie": ProvidedIndices(tie_flows.QUANTITIES, tie_ids),
    }
    return adequacy.provides(system, places)


METHOD = Method(
    type="sequential",
    system=GenerationSystem,
    options=Sequential,
    run=run,
    provides=_provides,
    objections=objections,
    compare=compare_areas,
    title="Sequential Monte Carlo",
    description="Many independent years are simulated, in which each unit fails and is repaired at random while the "
    "load runs its course. That gives the means with their standard errors, and also how much single years and "
    "single events differ.",
)
TRANSITION_METHOD = replace(
    METHOD,
    type="transition-sampling",
    options=TransitionSampling,
    title="Transition sampling",
    description="Many independent years are simulated as a chain of states of the whole system: the time to the next "
    "change is drawn from the sum of all rates, and then which component changes. The process is the same as in "
    "sequential Monte Carlo, drawn in another way.",
)
