"""The method `state-space`: the probability, frequency and duration of the states of a diagram."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from gridproof.methods.contract import Context, Method, Objection, ProvidedIndices
from gridproof.methods.markov import transients
from gridproof.methods.markov.indices import OF_SHORTFALL, OF_STATES, OF_SUPPLY, long_run_indices
from gridproof.methods.markov.present import present
from gridproof.methods.options import Options
from gridproof.methods.present.event_counts import with_doubts
from gridproof.numerics import markov
from gridproof.results.result import SYSTEM, Result
from gridproof.systems.markov.model import MarkovSystem


class StateSpace(Options):
    times_h: list[Annotated[float, Field(gt=0, le=1e9)]] = Field(default_factory=list)
    """Times after the start at which the probabilities are wanted, besides those of the long run."""


def run(system: MarkovSystem, options: StateSpace, context: Context) -> Result:
    """Solves the diagram for its steady state and for the given times (Oboskalov 2002, 1.2; Coroiu 2011, 3.9.5.2)."""
    steady = markov.steady_state(system.rates_per_h, system.start)
    transient = transients.at_times(system, options.times_h) if options.times_h else None
    indices = list(long_run_indices(system, steady))
    if transient:
        indices += transients.transient_indices(system, transient)
    result = Result(period_h=system.period_h, indices=indices).extended(present(system, steady, transient))
    return with_doubts(result, may_never_end=True)


def _provides(system: MarkovSystem, options: StateSpace) -> dict[str, ProvidedIndices]:
    capacity = () if system.capacity_mw is None else ("mean_capacity",)
    return {
        SYSTEM: ProvidedIndices((*OF_SUPPLY, *OF_SHORTFALL, *capacity)),
        "state": ProvidedIndices(OF_STATES, system.ids),
        "group": ProvidedIndices(OF_STATES, tuple(system.groups)),
        "hour": ProvidedIndices(transients.INDICES, [transients.name_of(time) for time in options.times_h]),
    }


def _objections(system: MarkovSystem, options: StateSpace) -> Iterator[Objection]:
    if len({transients.name_of(time) for time in options.times_h}) < len(options.times_h):
        yield Objection("a time is listed twice", "times_h")
    most = transients.MOST_TIMES if system.is_exponential else transients.MOST_WEIBULL_TIMES
    if len(options.times_h) > most:
        yield Objection(f"at most {most} times may be listed; the report draws the course between them", "times_h")
    if options.times_h and not transients.can_follow(system):
        yield Objection(
            f"with Weibull sojourn times, at most {transients.MOST_WEIBULL_STATES} states can be followed over time; "
            "leave out 'times_h', or merge states",
            "times_h",
        )


METHOD = Method(
    type="state-space",
    system=MarkovSystem,
    options=StateSpace,
    run=run,
    provides=_provides,
    objections=_objections,
    title="State space",
    description="In the long run each state is entered as often as it is left, which fixes its probability, "
    "frequency and duration without sampling. The same diagram gives the probabilities at any time after the start.",
)
