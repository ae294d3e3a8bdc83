"""The method `enumeration` for a network."""

from collections.abc import Iterator

from gridproof.methods.contract import Context, Method, Objection
from gridproof.methods.network.components import failing, list_states
from gridproof.methods.network.composite import indices
from gridproof.methods.network.composite.enumeration.bounds import bounded_estimates
from gridproof.methods.network.composite.enumeration.contingencies import MOST_STATES, enumerate_states
from gridproof.methods.network.composite.enumeration.present import enumeration_exhibits
from gridproof.methods.network.composite.objections import shedding_objections
from gridproof.methods.network.composite.options import Enumeration
from gridproof.methods.network.composite.present.common import why_no_frequency
from gridproof.methods.network.composite.shedding import prepare
from gridproof.methods.present.event_counts import with_doubts
from gridproof.results.result import Result
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import grouped


def run(system: NetworkSystem, options: Enumeration, context: Context) -> Result:
    """Composite adequacy from the likeliest contingencies, with bounds for the rest (Coroiu 2011, 3.9.5)."""
    model = prepare(system, options)
    states = enumerate_states(model, options, context)
    estimates = bounded_estimates(model, states, why_no_frequency(model.components))
    result = Result(period_h=system.period_h, indices=estimates)
    return with_doubts(result.extended(enumeration_exhibits(model, options, states, estimates)))


def _objections(system: NetworkSystem, options: Enumeration) -> Iterator[Objection]:
    yield from shedding_objections(system, options)
    states = list_states(failing(system), options.order, options.cutoff or 0.0, MOST_STATES)
    if states is None:
        yield Objection(
            f"there are more than {grouped(MOST_STATES)} such states; lower 'order', raise 'cutoff', "
            "or use 'state-sampling'",
            "cutoff" if options.cutoff else "order",
        )
    elif not any(len(each.probability) for each in states):
        yield Objection("no state is as likely as that; lower 'cutoff'", "cutoff")


METHOD = Method(
    type="enumeration",
    system=NetworkSystem,
    options=Enumeration,
    run=run,
    provides=lambda system, options: indices.provides(system),
    objections=_objections,
    tolerance=1e-6,
    title="Contingency enumeration",
    description="The likeliest combinations of outages are listed, and the least load that must be shed is found for "
    "each at every load. The states left out are not guessed at: they set the bounds on each index.",
)
