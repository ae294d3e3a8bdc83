"""The method `convolution`: exact adequacy of one node."""

from gridproof.methods.contract import Context, Method, ProvidedIndices
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.convolution import approximations
from gridproof.methods.generation.convolution.capacity_table import (
    capacity_table,
)
from gridproof.methods.generation.convolution.exposure import (
    AvailableCapacity,
    exposures,
)
from gridproof.methods.generation.convolution.indices import adequacy_indices
from gridproof.methods.generation.convolution.objections import convolution_objections
from gridproof.methods.generation.convolution.options import Convolution
from gridproof.methods.generation.convolution.present.result import present
from gridproof.methods.generation.convolution.rounding import rounded
from gridproof.methods.present.event_counts import with_doubts
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.generation.model import GenerationSystem, Units

_INDICES = (*adequacy.INDICES, "SAIFI_RISES")


def run(given: GenerationSystem, options: Convolution, context: Context) -> Result:
    """Exact indices from the capacity outage probability table (Coroiu 2011, 3.88-3.94; Oboskalov 2002, 3.3)."""
    system = rounded(given, options.capacity_step_mw)
    cases = exposures(system, options.capacity_step_mw, lambda units: _available_capacity(units, options))
    risks = [case.risk() for case in cases]
    indices = adequacy_indices(system, options, cases, risks)
    return with_doubts(present(given, system, options, cases, risks, indices))


def _available_capacity(units: Units, options: Convolution) -> AvailableCapacity:
    """The capacity outage table of these units, or the approximation that the options put in its place."""
    match options.approximation:
        case None:
            return capacity_table(units)
        case "normal":
            return approximations.with_normal_rest(units, exact_sizes=0)
        case "fleet-equivalent":
            return approximations.with_normal_rest(units, options.exact_sizes)
        case "poisson":
            return approximations.with_poisson_outages(units)
        case "equivalent-generation" | "equivalent-system":
            as_normal = options.approximation == "equivalent-system"
            return approximations.with_lumped_tail(capacity_table(units), options.tail_probability, as_normal)


METHOD = Method(
    type="convolution",
    system=GenerationSystem,
    options=Convolution,
    run=run,
    provides=lambda system, options: adequacy.provides(system, {SYSTEM: ProvidedIndices(_INDICES)}),
    objections=convolution_objections,
    title="Exact convolution",
    description="The units are combined, one by one, into a table of every possible level of available capacity with "
    "its probability. Setting that table against the load gives the indices without any sampling error.",
)
