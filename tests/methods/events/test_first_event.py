"""With storage or flexible demand the period begins afresh, so a shortfall at its start is a new event."""

import numpy as np
import pytest

from tests.methods.events.studies import concerns
from tests.support import assert_within_std_errors, generation, result_of, study

LOAD = {"series_mw": [110, 50, 50, 110], "step_h": 6}
FIRM = {"id": "G", "capacity_mw": 100}
EMPTY_STORE = {"id": "B", "power_mw": 20, "energy_mwh": 100, "initial_mwh": 0}


@pytest.mark.parametrize("method", ["sequential", "transition-sampling"])
def test_all_indices_of_events_take_in_the_first(method):
    result = result_of(generation([FIRM], LOAD, storage=[EMPTY_STORE]), method, years=100, clock="steps")
    expected = {"LOLF": 1, "SAIFI": 1 / 11, "SAIFI_RISES": 1 / 11, "EVENT_DEPTH": 10}
    expected |= dict.fromkeys(("EVENT_DURATION", "LONGEST_EVENT", "CAIDI"), 6)
    assert {index: result.value(index) for index in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    "device",
    [
        {"storage": [{**EMPTY_STORE, "power_mw": 4, "initial_mwh": 100}]},
        {"interruptible_load": [{"id": "I", "power_mw": 4}]},
        {"load_shifting": [{"id": "S", "power_mw": 4, "energy_mwh": 100, "payback_h": 12}]},
    ],
)
def test_shortfalls_at_both_ends_of_the_period_are_two_events(device):
    assert result_of(generation([FIRM], LOAD, **device), "sequential", years=5).value("LOLF") == 2


def test_without_a_device_they_are_one():
    assert result_of(generation([FIRM], LOAD), "sequential", years=5).value("LOLF") == 1


def test_every_area_begins_afresh_whichever_has_the_store():
    system = {
        "type": "generation",
        "areas": {"with": {"load": LOAD}, "without": {"load": LOAD}},
        "units": [{**FIRM, "area": "with"}, {**FIRM, "id": "H", "area": "without"}],
        "storage": [{**EMPTY_STORE, "area": "with"}],
    }
    result = result_of(system, "sequential", years=5)
    assert [result.value("LOLF", at) for at in ("area/with", "area/without", "system")] == [1, 2, 2]
    assert result.value("SAIFI") == pytest.approx(1.5 / 11)


def test_every_weather_year_begins_afresh():
    load = {"series_mw": [110, 50, 50, 110, 125, 50, 50, 110], "step_h": 6}
    years = [{"id": "mild", "weight": 3}, {"id": "cold", "weight": 1}]
    result = result_of(generation([FIRM], load, storage=[EMPTY_STORE], weather_years=years), "sequential", years=40)
    assert result.value("LOLF") == pytest.approx(1)
    assert result.value("SAIFI") == pytest.approx(0.75 / 11 + 0.25 * 0.2)


def slow_counts(loads, random):
    """Events, their deepest shares and all rises in one period, with a unit of 60 MW that fails, and 50 MW firm."""
    up, stored, shares = random.random() < 0.8, 5.0, [0.0]
    for load in loads:
        surplus = 50 + 60 * up - load
        change = np.clip(surplus, -min(20, stored), min(20, 30 - stored))
        stored += change
        shares.append(max(change - surplus, 0) / load)
        if random.random() < 1 - np.exp(-(1 / 16 + 1 / 4)):
            up = random.random() < 0.8
    runs = np.split(shares, np.flatnonzero(np.array(shares) == 0))
    deepest = [run.max() for run in runs if run.any()]
    return len(deepest), sum(deepest), np.maximum(np.diff(shares), 0).sum()


def test_with_outages_the_counts_agree_with_a_plain_simulation():
    loads, random = [100, 60, 120, 70, 115, 40, 90, 118], np.random.default_rng(0)
    units = [{"id": "F", "capacity_mw": 50}, {"id": "G", "capacity_mw": 60, "mttf_h": 16, "mttr_h": 4}]
    store = {"id": "B", "power_mw": 20, "energy_mwh": 30, "initial_mwh": 5}
    result = result_of(generation(units, {"series_mw": loads}, storage=[store]), "sequential", years=4000)
    slow = np.array([slow_counts(loads, random) for _ in range(4000)])
    for index, values in zip(("LOLF", "SAIFI", "SAIFI_RISES"), slow.T, strict=True):
        assert_within_std_errors(result.estimate(index), values.mean(), most=4 * 2**0.5)


def test_the_correction_concerns_systems_with_devices_that_lose_load():
    def of(system):
        return concerns("first-event-with-storage", study(system, {"type": "sequential", "years": 5}))

    assert of(generation([FIRM], LOAD, storage=[EMPTY_STORE]))
    assert not of(generation([FIRM], LOAD))
    assert not of(generation([FIRM], LOAD, storage=[{**EMPTY_STORE, "initial_mwh": 100}]))
