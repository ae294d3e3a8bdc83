"""Why a Monte Carlo method cannot run with the options that it was given."""

from collections.abc import Collection, Iterator

from gridproof.methods.contract import Objection
from gridproof.methods.monte_carlo.options import SimulatedYears, Simulation
from gridproof.results.catalogue import CATALOGUE
from gridproof.wording import suggestion


def simulation_objections(
    options: Simulation, targets: Collection[str], yearly: Collection[str] = ()
) -> Iterator[Objection]:
    """Objects to a `precision_of` that is not among `targets`, and to `statistics` of an index not in `yearly`."""
    index = options.precision_of
    if index not in targets:
        if index in CATALOGUE and CATALOGUE[index].near_one:
            hint = "; its relative error is always tiny, so use the loss that it derives from"
        else:
            hint = suggestion(index, targets)
        yield Objection(f"'precision' cannot apply to '{index}'{hint}", "precision_of")
    if isinstance(options, SimulatedYears):
        for index in options.statistics:
            if index not in yearly:
                yield Objection(f"'{index}' has no yearly statistics{suggestion(index, yearly)}", "statistics")
