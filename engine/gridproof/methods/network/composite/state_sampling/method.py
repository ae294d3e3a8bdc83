"""The method `state-sampling` for a network."""

from collections.abc import Iterator

from gridproof.methods.contract import Context, Method, Objection
from gridproof.methods.monte_carlo.objections import simulation_objections
from gridproof.methods.network.components import failing
from gridproof.methods.network.composite import indices
from gridproof.methods.network.composite.objections import shedding_objections
from gridproof.methods.network.composite.options import CompositeStateSampling
from gridproof.methods.network.composite.present.common import why_no_frequency, zone_name
from gridproof.methods.network.composite.quantities import HELD, HELD_AND_BEGUN
from gridproof.methods.network.composite.shedding import prepare
from gridproof.methods.network.composite.state_sampling.draws import NetworkSampler, trained
from gridproof.methods.network.composite.state_sampling.present import sampling_exhibits
from gridproof.methods.network.composite.state_sampling.samples import sample_states, sampled_estimates
from gridproof.methods.network.composite.zones import zones_of
from gridproof.methods.present.event_counts import with_doubts
from gridproof.results.result import Result
from gridproof.systems.network.model import NetworkSystem


def run(system: NetworkSystem, options: CompositeStateSampling, context: Context) -> Result:
    """Composite adequacy by non-sequential Monte Carlo, plain or with importance sampling (Coroiu 2011, 3.5)."""
    model = prepare(system, options)
    zones, supplies = zones_of(model, zone_name)
    training = trained(model, supplies, options.seed) if options.importance != "none" else None
    sampler = NetworkSampler(model, supplies, options.seed, training)
    sampling, sums = sample_states(sampler, zones, options, context)
    estimates = sampled_estimates(sampler, options, sums, why_no_frequency(model.components))
    result = Result(period_h=system.period_h, seed=options.seed, indices=estimates)
    return with_doubts(result.extended(sampling_exhibits(sampler, options, sampling, sums, estimates)))


def _objections(system: NetworkSystem, options: CompositeStateSampling) -> Iterator[Objection]:
    yield from shedding_objections(system, options)
    yield from simulation_objections(options, HELD if failing(system).without_rates() else HELD_AND_BEGUN)


METHOD = Method(
    type="state-sampling",
    system=NetworkSystem,
    options=CompositeStateSampling,
    run=run,
    provides=lambda system, options: indices.provides(system),
    objections=_objections,
    tolerance=1e-6,
    title="Composite non-sequential Monte Carlo",
    description="Each sample draws which units and branches are out and what the load is, and finds the least load "
    "that must be shed at each bus. The indices are averages over the samples, and carry a standard error.",
)
