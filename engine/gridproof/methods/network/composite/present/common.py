"""The plots, remarks and names that all three composite methods give."""

from collections.abc import Sequence

import numpy as np

from gridproof.methods.network.components import FailingComponents
from gridproof.methods.network.composite.model import CompositeModel
from gridproof.methods.network.composite.present.assumptions import model_assumptions
from gridproof.methods.network.composite.present.warnings import model_warnings
from gridproof.methods.network.composite.quantities import BEGUN
from gridproof.numerics.arrays import Ints
from gridproof.numerics.ranking import largest_first
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.exhibits import Axis, Curve, Exhibits, Fact, Series
from gridproof.results.result import SYSTEM, Estimate
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

_MOST_BARS = 20
"""As many buses as can be named along the axis."""


def model_remarks(model: CompositeModel) -> Exhibits:
    return Exhibits(assumptions=model_assumptions(model), warnings=list(model_warnings(model)))


def risk_exhibits(system: NetworkSystem, found: Sequence[Estimate]) -> Exhibits:
    """How much of the risk is generation and how much the network, and where it lies."""
    means = {(each.index, each.at): each.value or 0.0 for each in found if each.statistic == "mean"}
    if not means["EENS", SYSTEM]:
        return Exhibits()
    ids, part = system.load_bus_ids, 100 * means["EENS_GENERATION", SYSTEM] / means["EENS", SYSTEM]
    total, network = (np.array([means[index, f"bus/{id}"] for id in ids]) for index in ("EENS", "EENS_NETWORK"))
    worst = largest_first(total)[: min(_MOST_BARS, np.count_nonzero(total))]
    axis, x = Axis("EENS", printed_unit("EENS", system.period_h)), np.arange(len(worst), dtype=float).tolist()
    causes = Curve(
        "causes",
        "Generation or network",
        f"{CATALOGUE['EENS'].title} at the worst buses, by what it is due to.",
        Axis("Bus", categories=[ids[at] for at in worst]),
        axis,
        [
            Series("Generation", x, (total - network)[worst].tolist(), "stack"),
            Series("Network", x, network[worst].tolist(), "stack"),
        ],
    )
    at_buses = dict(zip(ids, total.tolist(), strict=True))
    return Exhibits(
        facts=[
            Fact("EENS due to generation", round(part, 1), "%"),
            Fact("EENS due to the network", round(100 - part, 1), "%"),
        ],
        curves=[causes],
        graphs=diagram(system, "Where the risk lies", "Each bus with load is shaded by its EENS.", axis, at_buses),
    )


def why_no_frequency(components: FailingComponents) -> dict[str, str]:
    """The frequencies that cannot be given for want of failure and repair rates, each with that reason."""
    lacking = components.without_rates()
    reason = f"Frequencies need a time to failure or to repair, which is missing for {listed(lacking, 3)}."
    return dict.fromkeys(BEGUN, reason) if lacking else {}


def zone_name(system: NetworkSystem, buses: Ints) -> str:
    """A set of buses, as it stands in a sentence."""
    if len(buses) == len(system.buses):
        return "the system"
    if len(buses) == 1:
        return f"bus {system.buses.ids[buses[0]]}"
    return f"the region of buses {listed([system.buses.ids[bus] for bus in buses], 3)}"
