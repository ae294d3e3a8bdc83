"""The facts, tables, plots and remarks of a scheme, in the order of the report."""

from collections.abc import Mapping, Sequence

from gridproof.methods.scheme.events import LoadPointEvents
from gridproof.methods.scheme.indices import EventShare, customer_weights
from gridproof.methods.scheme.options import CutSets
from gridproof.methods.scheme.present.assumptions import assumptions
from gridproof.methods.scheme.present.contributions import contributions
from gridproof.methods.scheme.present.warnings import accuracy_warnings, data_warnings
from gridproof.methods.scheme.protection import Clearing
from gridproof.methods.scheme.search import Causes
from gridproof.results.exhibits import Exhibits, Fact
from gridproof.systems.scheme.model import Scheme


def present(
    scheme: Scheme,
    options: CutSets,
    causes: Causes,
    cleared: Mapping[int, list[Clearing]],
    by_point: Sequence[LoadPointEvents],
    shares: list[EventShare],
) -> Exhibits:
    weighted = zip(customer_weights(scheme), by_point, strict=True)
    neglected_h = sum(weight * own.neglected_h_per_yr for weight, own in weighted)
    return Exhibits(
        facts=[
            Fact("Highest order", options.max_order),
            Fact("Events", len(shares)),
            Fact("SAIDI of higher orders", f"at most {neglected_h:.2g}" if neglected_h else 0, "h/yr"),
        ],
        assumptions=list(assumptions(scheme, options)),
        warnings=[*accuracy_warnings(scheme, causes, by_point, options), *data_warnings(scheme, cleared, by_point)],
    ).extended(contributions(scheme, by_point, shares))
