import itertools
import math

import numpy as np
import pytest

from tests.support import DAY, UNITS, generation, problems_of, result_of, study


def by_enumeration(units, loads):
    """LOLE, EENS and LOLF over every state of the units, for hourly loads."""
    hours = energy = events = 0
    for ups in itertools.product([0, 1], repeat=len(units)):
        shares = [
            unit["mttf_h" if up else "mttr_h"] / (unit["mttf_h"] + unit["mttr_h"])
            for unit, up in zip(units, ups, strict=True)
        ]
        working = [unit for unit, up in zip(units, ups, strict=True) if up]
        probability, available = math.prod(shares), sum(unit["capacity_mw"] for unit in working)
        for before, load in zip(np.roll(loads, 1), loads, strict=True):
            if load - available > 1e-6:
                hours += probability
                energy += probability * (load - available)
                events += probability * (before - available <= 1e-6)
            else:
                events += probability * sum(
                    1 / unit["mttf_h"] for unit in working if load - available + unit["capacity_mw"] > 1e-6
                )
    return hours, energy, events


@pytest.mark.parametrize("decimals", [0, 1, 7])
@pytest.mark.parametrize("seed", range(4))
def test_it_equals_the_enumeration_of_all_states(seed, decimals):
    random = np.random.default_rng(seed)
    units = [
        {
            "capacity_mw": round(random.uniform(1, 9), decimals),
            "mttf_h": random.uniform(50, 900),
            "mttr_h": random.uniform(5, 90),
        }
        for _ in range(7)
    ]
    loads = np.round(random.uniform(10, 40, 9), decimals)
    result = result_of(generation(units, {"series_mw": loads}), "convolution")
    assert [result.value(index) for index in ("LOLE", "EENS", "LOLF")] == pytest.approx(
        by_enumeration(units, loads), rel=1e-9
    )


def test_fractional_capacities_that_add_up_to_the_load_are_no_loss():
    units = [{"capacity_mw": 0.1}, {"capacity_mw": 0.7}]
    assert result_of(generation(units, {"constant_mw": 0.8}), "convolution").value("C") == 1


def test_a_group_equals_its_units_one_by_one():
    single = [{**UNITS[2], "id": f"G3-{at}", "count": 1} for at in range(2)]
    assert (
        result_of(generation([*UNITS[:2], *single]), "convolution").indices
        == result_of(generation(), "convolution").indices
    )


def test_more_capacity_never_raises_the_risk():
    risks = [
        result_of(
            generation([*UNITS, {"id": "new", "capacity_mw": size, "forced_outage_rate": 0.3}]), "convolution"
        ).value("EENS")
        for size in (0, 0.5, 10, 80, 500)
    ]
    assert risks == sorted(risks, reverse=True)
    assert risks[0] == pytest.approx(result_of(generation(), "convolution").value("EENS"))


def test_a_forced_outage_rate_alone_gives_no_frequency_and_says_why():
    result = result_of(
        generation([{"id": "G", "capacity_mw": 10, "forced_outage_rate": 0.1}], {"constant_mw": 8}), "convolution"
    )
    assert result.value("LOLE") == pytest.approx(876)
    assert result.value("LOLF") is None
    assert "missing for G" in result.estimate("LOLF").note


def test_saifi_is_exact_only_where_every_loss_is_total():
    one = result_of(generation([{"capacity_mw": 10, "mttf_h": 990, "mttr_h": 10}], {"constant_mw": 8}), "convolution")
    assert one.value("SAIFI") == pytest.approx(8.76)
    assert result_of(generation(), "convolution").estimate("SAIFI").bound == "upper"


def test_no_demand_leaves_g_undefined():
    result = result_of(generation(load={"constant_mw": 0}), "convolution")
    assert (result.value("C"), result.value("G"), result.value("EVENT_DURATION")) == (1, None, None)


def test_a_shortfall_that_never_ends_is_no_event():
    result = result_of(generation(load={"constant_mw": 1000}), "convolution")
    assert (result.value("C"), result.value("LOLF")) == (0, 0)


def test_a_tiny_risk_keeps_its_digits_and_c_below_one():
    result = result_of(
        generation([{"capacity_mw": 10, "count": 10, "forced_outage_rate": 0.01}], {"constant_mw": 5}), "convolution"
    )
    assert result.value("EPNS") == pytest.approx(5e-20, rel=1e-12, abs=0)
    assert result.value("C") < 1


def test_daily_peaks_follow_the_calendar():
    unit = [{"capacity_mw": 179, "forced_outage_rate": 0}]
    days = [
        result_of(generation(unit, {"series_mw": DAY * 2, **start}), "convolution")
        for start in ({}, {"start": "2030-01-01 06:30"})
    ]
    assert [result.value("LOLE_DAILY_PEAK") for result in days] == [2, 3]


def test_the_risk_by_month_follows_the_start_and_leap_days():
    load = {"series_mw": [500, 400] * 24 * 20, "start": "2028-02-01"}
    months = next(
        table for table in result_of(generation(load=load), "convolution").tables if table.id == "risk-by-month"
    )
    assert months.columns[0].values == ["Feb", "Mar"]
    assert months.columns[1].values == pytest.approx([29 * 24, 11 * 24])


def test_a_table_that_would_be_too_long_is_refused_and_rounding_is_a_warning():
    units = [{"capacity_mw": 100 + math.sqrt(at), "forced_outage_rate": 0.1} for at in range(60)]
    system = generation(units, {"constant_mw": 5500})
    assert "capacity_step_mw: 0.01" in problems_of(study(system, {"type": "convolution"}))[0]
    fine, coarse = (result_of(system, "convolution", capacity_step_mw=step) for step in (0.01, 0.1))
    assert "approximate" in coarse.warnings[0]
    assert coarse.value("EENS") == pytest.approx(fine.value("EENS"), rel=0.01)
