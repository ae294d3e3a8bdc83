"""Generation and transmission together."""

import numpy as np

from gridproof.methods.network.composite import indices, quantities
from gridproof.methods.network.composite.enumeration.bounds import EnumerationBounds
from gridproof.methods.network.composite.options import SheddingOptions
from gridproof.methods.network.composite.shedding import prepare
from tests.known_answers.comparisons import step
from tests.networks import loaded, network, rts79
from tests.support import result_of

CUSTOMER_INDICES = {"saifi": "SAIFI", "caifi": "CAIFI", "saidi_h": "SAIDI", "caidi_h": "CAIDI", "asai": "ASAI"}
CUSTOMER_INDICES |= {"ens_mwh": "EENS", "aens_mwh": "AENS", "acci_mwh": "ACCI"}


@step("rts79-composite-contingencies", abs=1e-4)
def single_and_double_outages(case):
    found = {}
    for key, scale in (("at_75_percent", 0.75), ("at_peak", 1)):
        table = {
            each.name: each.values
            for each in result_of(rts79(load_scale=scale), "enumeration", order=2).tables[0].columns
        }
        order = [each["out"] for each in case.expect["steps"][key]["double"]]
        rows = [
            {"out": out.split(" + "), "shed_mw": mw}
            for out, mw in zip(table["Out of service"], table["Most shed"], strict=True)
        ]
        found[key] = {
            "single": [row for row in rows if len(row["out"]) < 2],
            "double": sorted((row for row in rows if len(row["out"]) == 2), key=lambda row: order.index(row["out"])),
        }
    return found


def aggregated(customers, frequency, hours, energy_mwh, affected):
    """The indices by place that follow from the totals of each load point."""
    buses = [{"id": at, "load_mw": 1, "customers": count} for at, count in enumerate(customers)]
    model = prepare(loaded(network(buses, [], [{"id": "G", "bus": 0, "capacity_mw": 1}])), SheddingOptions())
    totals = dict.fromkeys((*quantities.HELD, *quantities.BEGUN), np.zeros(model.places))
    for name, values in (("SAIFI", frequency), ("SAIDI", hours), (quantities.AFFECTED, affected)):
        totals[name] = quantities.by_customers(model, np.array(values))
    totals["EENS"] = [sum(energy_mwh), *energy_mwh]
    known = [{name: values[at] for name, values in totals.items()} for at in range(model.places)]
    return [
        {each.index: each.value for each in indices.estimates(place, EnumerationBounds(own, own), {}, {})}
        for place, own in zip(indices.places(model), known, strict=True)
    ]


@step("rts79-powerfactory-aggregation", rel=1e-9)
def load_points_of_a_network(case):
    columns = [case.inputs[key] for key in ("acif_per_yr", "acit_h_per_yr", "lpens_mwh_per_yr")]
    system, *_ = aggregated([1] * 17, *columns, [1] * 17)
    return {key: system[index] for key, index in CUSTOMER_INDICES.items()}


@step("customer-indices", rel=1e-8)
def partly_shed_buses(case):
    inputs = case.inputs
    lost, frequency = np.array(inputs["lost_fraction_load_point_by_event"]), np.array(inputs["event_frequency_per_yr"])
    hours = lost @ (frequency * inputs["interruption_h"])
    system, *buses = aggregated(
        inputs["customers"], lost @ frequency, hours, hours * inputs["load_mw"], lost.max(axis=1)
    )
    return {
        **{key: system[index] for key, index in CUSTOMER_INDICES.items()},
        **{
            key: [bus[index] for bus in buses]
            for key, index in (("acif", "ACIF"), ("acit_h", "ACIT"), ("aid_h", "AID"))
        },
    }
