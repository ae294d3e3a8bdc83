"""No load point is without supply for longer than a year has hours."""

import pytest

import gridproof
from tests.methods.feeder.feeders import small
from tests.support import generation, problems_of, result_of, study

METHODS = [{"type": "failure-effects"}, {"type": "sequential", "years": 20}]


def lines(**data):
    return small(components=[{"id": "line", **data}])


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    "system",
    [
        lines(failure_rate_per_yr=30, mttr_h=100),
        lines(planned_rate_per_yr=30, planned_h=100),
        lines(failure_rate_per_yr=15, mttr_h=100, planned_rate_per_yr=15, planned_h=100),
        lines(temporary_rate_per_yr=3000),
    ],
)
def test_outages_that_add_up_to_more_than_a_year_at_one_load_point_are_invalid_input(method, system):
    with pytest.raises(gridproof.ScenarioError, match=r"a year has 8760 h. The largest parts come from section"):
        gridproof.run(study(system, method), workers=1)


def test_an_element_that_is_out_for_more_than_a_year_is_refused_unless_nobody_waits_for_it():
    spur = {"id": "x", "from": "C", "to": "D", "failure_rate_per_yr": 1, "mttr_h": 9000}
    system = small()
    system["sections"].append(spur)
    (problem,) = problems_of(study(system, METHODS[0]))
    assert "row 'x': by its rates and times, the section is out for 9000 h a year" in problem
    system["devices"].append({"id": "F", "type": "fuse", "section": "x", "end": "from", "switching_h": 1})
    assert result_of(system, "failure-effects").value("SAIDI") == pytest.approx(31 / 3)


@pytest.mark.parametrize("method", METHODS)
def test_the_bulk_supply_counts_towards_the_year(method):
    scenario = study(lines(failure_rate_per_yr=10, mttr_h=100), {**method, "supply": {"from_method": "up"}})
    scenario["systems"]["plant"] = generation([{"capacity_mw": 9, "mttf_h": 10, "mttr_h": 30}], {"constant_mw": 9})
    scenario["methods"]["up"] = {"type": "convolution", "system": "plant"}
    with pytest.raises(gridproof.ScenarioError, match=r"from the supply from 'up' \(6570 h\), section"):
        gridproof.run(scenario, workers=1)


@pytest.mark.parametrize("method", METHODS)
def test_planned_work_that_is_reported_apart_counts_in_the_warning_of_overlaps(method):
    warnings = result_of(lines(planned_rate_per_yr=10, planned_h=100), **method).warnings
    assert any("At worst it is 3000 h" in each and "by up to 34 %" in each for each in warnings)


def test_a_simulated_year_with_more_hours_than_a_year_draws_a_warning():
    warnings = result_of(lines(failure_rate_per_yr=0.003, mttr_h=8000), "sequential", years=3000).warnings
    assert sum("more than a year holds" in each for each in warnings) == 1
    assert not any("a year holds" in each for each in result_of(small(), "sequential", years=3000).warnings)
