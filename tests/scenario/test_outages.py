import pytest

import gridproof
from gridproof.systems.summaries import summary_of
from tests.support import generation, problems_of, study, system_of


def scenario(**data):
    return study(generation([{"id": "G", "capacity_mw": 1, **data}]), {"type": "convolution"})


@pytest.mark.parametrize(
    "data",
    [
        {"mttf_h": 950, "mttr_h": 50},
        {"forced_outage_rate": 0.05, "mttr_h": 50},
        {"availability": "95 %", "mttf_h": 950},
        {"failure_rate_per_yr": 8760 / 950, "repair_rate_per_yr": 175.2},
        {"failure_rate_per_h": 1 / 950, "repair_rate_per_h": 0.02},
        {"availability": 0.95, "forced_outage_rate": 0.05, "mttf_h": 950, "failure_rate_per_yr": 9.22, "mttr_h": 50},
    ],
)
def test_any_sufficient_set_gives_the_same_unit(data):
    outages = gridproof.load(scenario(**data)).systems["s"].units.outages
    assert [*outages.unavailability, *outages.failure_rate_per_h, *outages.repair_rate_per_h] == pytest.approx(
        [0.05, 1 / 950, 0.02]
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ({"mttf_h": 950}, "'mttf_h' alone is not enough"),
        ({"mttr_h": 50}, "'mttr_h' alone is not enough"),
        ({"forced_outage_rate": 0.1, "mttf_h": 950, "mttr_h": 50}, "by which it is 0.05"),
        ({"forced_outage_rate": "0.0510", "mttf_h": 950.0, "mttr_h": 50.0}, "by which it is 0.05"),
        ({"forced_outage_rate": 0.15, "availability": 0.95}, "contradicts 'forced_outage_rate'"),
        ({"mttf_h": 950, "failure_rate_per_yr": 5, "mttr_h": 50}, "contradicts 'mttf_h'"),
        ({"forced_outage_rate": 0, "mttf_h": 950}, "never fails"),
        ({"forced_outage_rate": 0.1, "failure_rate_per_h": 0}, "by which it is 0"),
        ({"availability": 0, "mttr_h": 50}, "is never repaired"),
        ({"forced_outage_rate": 5}, "write 5 % as 0.05"),
    ],
)
def test_data_that_is_short_or_contradicts_itself_is_refused(data, message):
    (problem,) = problems_of(scenario(**data))
    assert message in problem
    assert "row 'G'" in problem


def test_a_rounded_outage_rate_passes_with_a_warning_and_the_times_win():
    loaded = gridproof.load(scenario(forced_outage_rate=0.05, mttf_h=1000, mttr_h=50))
    assert loaded.systems["s"].units.outages.unavailability[0] == pytest.approx(50 / 1050)
    assert "the times or rates are used" in loaded.warnings[0]


def test_units_without_outage_data_never_fail_and_are_counted():
    system = system_of(
        generation([{"id": "A", "capacity_mw": 1, "count": 3}, {"id": "B", "capacity_mw": 1, "availability": 1}])
    )
    assert not system.units.outages.unavailability.any()
    assert summary_of(system).assumptions == ["Taken never to fail, for want of outage data: 3 units (A)."]


@pytest.mark.parametrize(
    "method", [{"type": "convolution"}, {"type": "sequential", "years": 9}, {"type": "state-sampling", "samples": 9}]
)
def test_a_unit_that_is_always_out_gives_nothing(method):
    units = [{"capacity_mw": 5}, {"capacity_mw": 9, "forced_outage_rate": 1}]
    assert gridproof.run(study(generation(units, {"constant_mw": 8}), method)).value("m", "EPNS") == pytest.approx(3)
