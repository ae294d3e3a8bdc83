"""The part of SAIFI that is due to generation, against the same study with a perfect network."""

import pytest

from tests.methods.events.studies import concerns, endless_bus
from tests.networks import network
from tests.support import assert_within_std_errors, result_of, study

PLACES = ("system", "bus/east", "bus/west")
PROFILE = {"levels": [{"factor": factor, "duration_h": 100} for factor in (0.5, 1, 0.95, 0.6, 0.9)]}
METHODS = {
    "enumeration": {"order": 4},
    "sequential": {"years": 60},
    "state-sampling": {"samples": 5000},
}


def star(**line):
    buses = [
        {"id": "plant"},
        {"id": "east", "load_mw": 60, "customers": 10, "priority": 2, "shedding_cost_per_mwh": 100},
        {"id": "west", "load_mw": 40, "customers": 30, "priority": 1, "shedding_cost_per_mwh": 900},
    ]
    branches = [{"id": end, "from": "plant", "to": end, "x_pu": 0.1, **line} for end in ("east", "west")]
    units = [
        {"id": "large", "bus": "plant", "capacity_mw": 65, "mttf_h": 500, "mttr_h": 30},
        {"id": "small", "bus": "plant", "capacity_mw": 27, "mttf_h": 300, "mttr_h": 40},
    ]
    return network(buses, branches, units, load_profile=PROFILE)


FAULTY = star(rating_mva=58, mttf_h=100, mttr_h=20)


@pytest.mark.parametrize("shedding", ["proportional", "priority", "cost"])
@pytest.mark.parametrize("method", METHODS)
def test_it_is_the_saifi_of_a_perfect_network(method, shedding):
    """A simulation draws the same histories of the units with either network, so only sampling states differs."""
    faulty = result_of(FAULTY, method, shedding=shedding, **METHODS[method])
    reference = "enumeration" if method == "state-sampling" else method
    perfect = result_of(star(), reference, shedding=shedding, **METHODS[reference])
    for at in PLACES:
        if method == "state-sampling":
            assert_within_std_errors(faulty.estimate("SAIFI_GENERATION", at), perfect.value("SAIFI", at))
        else:
            assert faulty.value("SAIFI_GENERATION", at) == pytest.approx(perfect.value("SAIFI", at))
        assert perfect.value("SAIFI_NETWORK", at) == 0
        for index in ("SAIFI", "SAIDI", "EENS"):
            parts = [faulty.value(f"{index}_{cause}", at) for cause in ("GENERATION", "NETWORK")]
            assert min(parts) >= 0 and sum(parts) == pytest.approx(faulty.value(index, at))


def test_the_bounds_of_a_short_list_hold_both_parts():
    listed, whole = (result_of(FAULTY, "enumeration", order=order) for order in (3, 4))
    for at in PLACES:
        for index in ("SAIFI_GENERATION", "SAIFI_NETWORK"):
            low, high = listed.estimate(index, at).interval
            assert 0 <= low <= whole.value(index, at) <= high


@pytest.mark.parametrize("method", METHODS)
def test_a_bus_that_the_network_spares_has_no_negative_part(method):
    """The line to the east holds back so much that the west is never short, though its priority is lower."""
    system = star()
    system["branches"][0]["rating_mva"] = 25
    system["units"] = [{"id": "G", "bus": "plant", "capacity_mw": 90}]
    result = result_of(system, method, shedding="priority", **METHODS[method])
    assert [result.value(index, "bus/west") for index in ("SAIFI", "SAIFI_GENERATION", "SAIFI_NETWORK")] == [0, 0, 0]
    assert "perfect network" in result.estimate("SAIFI_GENERATION", "bus/west").note
    for estimate in result.indices:
        assert estimate.interval is None or estimate.interval[0] <= estimate.interval[1]


@pytest.mark.parametrize("method", METHODS)
def test_the_correction_concerns_networks_that_can_lack_generation(method):
    options = {"type": method, **METHODS[method]}
    assert concerns("saifi-due-to-generation", study(FAULTY, options))
    assert not concerns("saifi-due-to-generation", study(endless_bus(), options))
