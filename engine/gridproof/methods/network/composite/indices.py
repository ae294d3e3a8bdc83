"""The indices of the system and of each bus with load (Coroiu 2011, 3.9.3 and 3.9.4)."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

import numpy as np

from gridproof.methods.contract import ProvidedIndices
from gridproof.methods.network.composite import notes, quantities
from gridproof.methods.network.composite.model import CompositeModel, customers
from gridproof.methods.network.composite.quantities import AFFECTED, BEGUN, HELD
from gridproof.numerics.intervals import most_per_affected
from gridproof.numerics.moments import Z95
from gridproof.results.nothing_demanded import NO_CUSTOMERS_GIVEN
from gridproof.results.result import SYSTEM, Estimate, rescaled, undefined
from gridproof.systems.network.model import NetworkSystem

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


class PlaceTotals(Protocol):
    """The quantities of one place, as a Monte Carlo run or an enumeration knows them."""

    def mean(self, index: str, largest: float, name: str | None = None, at: str = SYSTEM) -> Estimate: ...

    def ratio(
        self, index: str, numerator: str, denominator: str, reason: str, at: str = SYSTEM, *, largest: float
    ) -> Estimate: ...


class Derivation(NamedTuple):
    """An index that is `offset + factor x` a quantity."""

    quantity: str
    factor: float = 1.0
    offset: float = 0.0


class CompositePlace(NamedTuple):
    """The system or a bus, with what its indices are worked out from."""

    at: str
    indices: Sequence[str]
    largest: Mapping[str, float]
    """The most that each quantity can be."""
    customers: float
    derived: Mapping[str, Derivation]


def places(model: CompositeModel, rises: str = "SAIFI") -> list[CompositePlace]:
    """The system and each bus with load.

    `rises` is the quantity that counts every rise in the share shed: SAIFI, unless the method follows whole events.
    """
    system, counts = model.system, customers(model.system)
    served = np.zeros(model.places) if counts is None else np.append(counts.sum(), counts)
    names = [SYSTEM, *(f"bus/{id}" for id in system.load_bus_ids)]
    found = []
    for at, largest, count in zip(names, quantities.most(model), served.tolist(), strict=True):
        derived = _derivations(system.period_h, largest["EENS"], count, rises)
        found.append(CompositePlace(at, _OF_THE_SYSTEM if at == SYSTEM else _OF_A_BUS, largest, count, derived))
    return found


def _derivations(period_h: float, demand_mwh: float, customer_count: float, rises: str) -> dict[str, Derivation]:
    per_hour = 1 / period_h
    derived = {name: Derivation(name) for name in (*HELD, *BEGUN)}
    derived |= {
        "C": Derivation("LOLE", -per_hour, 1.0),
        "LOLP": Derivation("LOLE", per_hour),
        "ASAI": Derivation("SAIDI", -per_hour, 1.0),
        "G": Derivation("EENS", -1 / demand_mwh, 1.0),
        "NEUE": Derivation("EENS", 1e6 / demand_mwh),
        "EPNS": Derivation("EENS", per_hour),
        "ACIF": Derivation("SAIFI"),
        "ACIT": Derivation("SAIDI"),
        "SAIFI_RISES": Derivation(rises),
    }
    if customer_count:
        derived["AENS"] = Derivation("EENS", 1 / customer_count)
    return derived


def estimates(
    place: CompositePlace, totals: PlaceTotals, lacking: Mapping[str, str], bases: Mapping[str, str], reach: float = 1.0
) -> Iterator[Estimate]:
    """All indices of one place.

    By quantity, `lacking` says why it is not known, and `bases` how the method defines it in a way of its own.
    `reach` is the largest weight that a sample can have.
    """
    for index in place.indices:
        # AENS has no derivation where there are no customers.
        sources = _RATIOS.get(index) or (place.derived.get(index, Derivation("EENS")).quantity,)
        reason = next((lacking[name] for name in sources if name in lacking), None)
        if reason or (index in ("AENS", "ACCI") and not place.customers):
            yield undefined(index, reason or NO_CUSTOMERS_GIVEN, place.at)
            continue
        if index in _RATIOS:
            numerator, denominator = _RATIOS[index]
            largest = most_per_affected(place.largest[numerator]) if index == "CAIFI" else place.largest[numerator]
            ratio = totals.ratio(index, numerator, denominator, notes.NO_EVENTS, place.at, largest=largest)
            estimate = rescaled(ratio, index, 1 / place.customers) if index == "ACCI" else ratio
        else:
            name, factor, offset = place.derived[index]
            estimate = rescaled(_mean(place, totals, name, reach), index, factor, offset)
        yield replace(estimate, basis="; ".join(bases[name] for name in sources if name in bases) or None)


def _mean(place: CompositePlace, totals: PlaceTotals, name: str, reach: float) -> Estimate:
    """The mean of a quantity. Neither part of SAIFI is negative or exceeds the whole."""

    def mean(name: str) -> Estimate:
        return totals.mean(name, reach * place.largest[name], at=place.at)

    if name not in ("SAIFI_GENERATION", "SAIFI_NETWORK"):
        return mean(name)
    network = mean("SAIFI_NETWORK")
    if (network.value or 0.0) >= 0:
        return mean(name)
    if name == "SAIFI_GENERATION":
        return replace(mean("SAIFI"), note=notes.SPARED)
    if network.interval is None:
        return replace(network, value=0.0, note=notes.SPARED)
    high = max(network.interval[1], (network.value or 0.0) + Z95 * (network.std_error or 0.0), 0.0)
    return replace(network, value=0.0, interval=(0.0, high), note=notes.SPARED)


def bases_of(model: CompositeModel, **own: str) -> dict[str, str]:
    """The basis of each quantity that depends on the analysis or the rule of shedding, joined to the method's `own`.

    Connectivity alone answers another question than flows do. Every rule loses the same hours, but not the same
    customers; and `cost` may shed more energy.
    """
    rule = model.options.shedding
    basis, names = f"shedding: {rule}", list[str]()
    if model.options.analysis == "connectivity":
        basis, names = notes.BY_CONNECTIVITY, [*HELD, *BEGUN, "SAIFI_RISES", AFFECTED]
    elif rule == "priority":
        names = [*_BY_CUSTOMERS]
    elif rule == "cost":
        names = [*_BY_CUSTOMERS, "EENS", "EENS_NETWORK"]
    return own | {name: f"{basis}, {own[name]}" if name in own else basis for name in names}


def provides(system: NetworkSystem, yearly: Collection[str] = ()) -> dict[str, ProvidedIndices]:
    return {
        SYSTEM: ProvidedIndices(_OF_THE_SYSTEM, yearly=[index for index in yearly if index in _OF_THE_SYSTEM]),
        "bus": ProvidedIndices(_OF_A_BUS, system.load_bus_ids, [index for index in yearly if index in _OF_A_BUS]),
    }
