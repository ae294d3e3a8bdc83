"""The indices of the system and of each bus with load (Coroiu 2011, 3.9.3 and 3.9.4), and how they are shown."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

import numpy as np

from gridproof.methods.contract import Offer
from gridproof.methods.network.components import Components
from gridproof.methods.network.composite import quantities
from gridproof.methods.network.composite.model import Model, customers
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, HELD
from gridproof.numerics.intervals import most_per_affected
from gridproof.numerics.moments import Z95
from gridproof.numerics.ranking import largest_first
from gridproof.results.catalogue import CATALOGUE, printed_unit
from gridproof.results.exhibits import Axis, Curve, Exhibits, Fact, Series
from gridproof.results.nothing_demanded import NO_CUSTOMERS_GIVEN
from gridproof.results.result import SYSTEM, Estimate, rescaled, undefined
from gridproof.systems.network.diagram import diagram
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

_EVERYWHERE = (*HELD, *BEGUN, "SAIFI_RISES", "C", "G", "LOLP", "ASAI", "CAIDI", "CAIFI", "AENS", "ACCI")
_OF_THE_SYSTEM = (*_EVERYWHERE, "EPNS", "NEUE", "EVENT_DURATION")
_OF_A_BUS = (*_EVERYWHERE, "ACIF", "ACIT", "AID")
_RATIOS = {
    "CAIDI": ("SAIDI", "SAIFI"),
    "AID": ("SAIDI", "SAIFI"),
    "EVENT_DURATION": ("LOLE", "LOLF"),
    "CAIFI": ("SAIFI", AFFECTED),
    "ACCI": ("EENS", AFFECTED),
}
_BY_CUSTOMERS = (*quantities.FREQUENCIES, "SAIFI_RISES", "SAIDI", "SAIDI_GENERATION", "SAIDI_NETWORK", AFFECTED)
_NO_EVENTS = "There is no interruption to take the mean of."
_SPARED = "A perfect network would interrupt this place no less often, so all of its SAIFI is put down to generation."
_MOST_BARS = 20

EVERY_RISE = "every rise in the share shed interrupts customers"
EVERY_RISE_ASSUMPTION = (
    "Frequencies count in continuous time. In SAIFI, every rise in the share of a bus's load that is shed interrupts "
    "that share of its customers. That is an upper bound on the count that takes each event once, at its deepest, "
    "which only a sequential simulation can follow."
)


class Totals(Protocol):
    """The quantities of one place."""

    def mean(self, index: str, largest: float, name: str | None = None, at: str = SYSTEM) -> Estimate: ...

    def ratio(
        self, index: str, numerator: str, denominator: str, reason: str, at: str = SYSTEM, *, largest: float
    ) -> Estimate: ...


class Place(NamedTuple):
    at: str
    indices: Sequence[str]
    largest: Mapping[str, float]
    customers: float
    derived: Mapping[str, tuple[str, float, float]]
    """The indices that are `offset + factor x` a quantity, as (quantity, factor, offset)."""


def places(model: Model, rises: str = "SAIFI") -> list[Place]:
    """`rises` is the quantity that counts every rise: SAIFI itself, unless the method follows whole events."""
    system, counts = model.system, customers(model.system)
    served = [0.0] * model.places if counts is None else [float(counts.sum()), *counts.tolist()]
    names, per_hour = [SYSTEM, *(f"bus/{id}" for id in system.load_bus_ids)], 1 / system.period_h
    found = []
    for at, largest, count in zip(names, quantities.most(model), served, strict=True):
        derived = {
            **{name: (name, 1.0, 0.0) for name in (*HELD, *BEGUN)},
            **{"C": ("LOLE", -per_hour, 1.0), "LOLP": ("LOLE", per_hour, 0.0), "ASAI": ("SAIDI", -per_hour, 1.0)},
            **{"G": ("EENS", -1 / largest["EENS"], 1.0), "NEUE": ("EENS", 1e6 / largest["EENS"], 0.0)},
            **{"EPNS": ("EENS", per_hour, 0.0), "ACIF": ("SAIFI", 1.0, 0.0), "ACIT": ("SAIDI", 1.0, 0.0)},
            "SAIFI_RISES": (rises, 1.0, 0.0),
            **({"AENS": ("EENS", 1 / count, 0.0)} if count else {}),
        }
        found.append(Place(at, _OF_THE_SYSTEM if at == SYSTEM else _OF_A_BUS, largest, count, derived))
    return found


def estimates(
    place: Place, totals: Totals, lacking: Mapping[str, str], bases: Mapping[str, str], reach: float = 1.0
) -> Iterator[Estimate]:
    """By quantity, `lacking` says why it is not known, and `bases` how it is defined in a way of the method's own.

    `reach` is the largest weight that a sample can have.
    """
    for index in place.indices:
        sources = _RATIOS.get(index) or place.derived.get(index, ("EENS",))[:1]
        reason = next((lacking[name] for name in sources if name in lacking), None)
        if reason or (index in ("AENS", "ACCI") and not place.customers):
            yield undefined(index, reason or NO_CUSTOMERS_GIVEN, place.at)
            continue
        if index in _RATIOS:
            numerator, denominator = _RATIOS[index]
            largest = most_per_affected(place.largest[numerator]) if index == "CAIFI" else place.largest[numerator]
            ratio = totals.ratio(index, numerator, denominator, _NO_EVENTS, place.at, largest=largest)
            estimate = rescaled(ratio, index, 1 / place.customers) if index == "ACCI" else ratio
        else:
            name, factor, offset = place.derived[index]
            estimate = rescaled(_mean(place, totals, name, reach), index, factor, offset)
        yield replace(estimate, basis="; ".join(bases[name] for name in sources if name in bases) or None)


def _mean(place: Place, totals: Totals, name: str, reach: float) -> Estimate:
    """The mean of a quantity. Neither part of SAIFI is negative or exceeds the whole."""

    def mean(name: str) -> Estimate:
        return totals.mean(name, reach * place.largest[name], at=place.at)

    if name not in ("SAIFI_GENERATION", "SAIFI_NETWORK"):
        return mean(name)
    network = mean("SAIFI_NETWORK")
    if (network.value or 0.0) >= 0:
        return mean(name)
    if name == "SAIFI_GENERATION":
        return replace(mean("SAIFI"), note=_SPARED)
    if network.interval is None:
        return replace(network, value=0.0, note=_SPARED)
    high = max(network.interval[1], (network.value or 0.0) + Z95 * (network.std_error or 0.0), 0.0)
    return replace(network, value=0.0, interval=(0.0, high), note=_SPARED)


def bases_of(model: Model, **own: str) -> dict[str, str]:
    """Connectivity alone answers another question than flows do.

    Every rule loses the same hours, but not the same customers; and `cost` may shed more energy.
    """
    rule = model.options.shedding
    if model.options.analysis == "connectivity":
        words, names = "by connectivity alone", [*HELD, *BEGUN, "SAIFI_RISES", AFFECTED]
    else:
        words, names = (
            f"shedding: {rule}",
            [*_BY_CUSTOMERS * (rule != "proportional"), *["EENS", "EENS_NETWORK"] * (rule == "cost")],
        )
    return own | {name: ", ".join(filter(None, [words, own.get(name)])) for name in names}


def why_no_frequency(components: Components) -> dict[str, str]:
    lacking = components.without_rates()
    reason = f"Frequencies need a time to failure or to repair, which is missing for {listed(lacking, 3)}."
    return dict.fromkeys(BEGUN, reason) if lacking else {}


def offers(system: NetworkSystem, yearly: Collection[str] = ()) -> dict[str, Offer]:
    return {
        SYSTEM: Offer(_OF_THE_SYSTEM, yearly=[index for index in yearly if index in _OF_THE_SYSTEM]),
        "bus": Offer(_OF_A_BUS, system.load_bus_ids, [index for index in yearly if index in _OF_A_BUS]),
    }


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
            Fact(f"EENS due to {cause}", round(share, 1), "%")
            for cause, share in (("generation", part), ("the network", 100 - part))
        ],
        curves=[causes],
        graphs=diagram(system, "Where the risk lies", "Each bus with load is shaded by its EENS.", axis, at_buses),
    )
