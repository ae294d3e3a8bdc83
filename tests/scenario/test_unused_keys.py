"""The report names the keys that no method of a study uses. Random studies test that those keys move no index."""

import pytest

import gridproof
from gridproof.scenario.unused_keys import unused_keys
from tests import cases
from tests.networks import triangle
from tests.support import example, generation, result_of, study

DC_FLOW = {"type": "power-flow", "solver": "dc"}


def unused_in(scenario):
    return unused_keys("s", gridproof.load(scenario).variants)


def test_unused_keys_are_an_assumption_of_the_system_and_no_warning():
    results = gridproof.run(study(triangle(), {"type": "enumeration", "order": 3}), workers=1)
    assert results.systems[0].assumptions[-1] == (
        "No method of this study uses these data, so they move no index: 'load_mvar' and 'voltage_pu' in 'buses'; "
        "'r_pu' in 'branches'; 'cost_per_mwh' in 'units'."
    )
    assert not results.warnings


def test_a_key_that_another_method_uses_is_not_named():
    scenario = study(triangle(), DC_FLOW)
    assert "branches.mttf_h" in unused_in(scenario)
    scenario["methods"]["adequacy"] = {"type": "enumeration", "system": "s", "order": 1}
    assert "branches.mttf_h" not in unused_in(scenario)
    assert "branches.r_pu" in unused_in(scenario)


def test_a_key_that_a_variant_uses_is_not_named():
    scenario = study(triangle(), DC_FLOW, variants={"ac": {"methods": {"m": {"solver": "ac"}}}})
    assert "branches.r_pu" not in unused_in(scenario)


def test_a_study_that_uses_all_its_data_names_nothing():
    scenario = example("four-units")
    assert [unused_keys(id, scenario.variants) for id in scenario.systems] == [[]] * len(scenario.systems)


TIMED = {"id": "G", "capacity_mw": 50, "forced_outage_rate": 0.1, "mttr_h": 10}
AREAS = {
    "type": "generation",
    "areas": {id: {"load": {"series_mw": [30]}, "customers": 100} for id in "AB"},
    "units": [{**TIMED, "area": "A"}],
    "ties": [{"id": "T", "from": "A", "to": "B", "capacity_mw": 20, "mttf_h": 90, "mttr_h": 10}],
}
FEEDER = {
    "type": "feeder",
    "sources": ["a"],
    "components": [{"id": "spare.1", "failure_rate_per_km_yr": 0.1, "mttr_h": 4}],
    "sections": [{"id": "S", "from": "a", "to": "b", "length_km": 2, "failure_rate_per_yr": 0.1, "mttr_h": 4}],
    "devices": [{"id": "Q", "type": "breaker", "section": "S", "end": "from", "switching_h": 1}],
    "load_points": [{"id": "P", "node": "b", "customers": 5, "average_kw": 9, "customer_type": "homes"}],
    "damage": [{"duration_h": 1, "cost_per_kw": 3}],
}
BREAKER = {"id": "Q", "type": "breaker", "from": "a", "to": "b", "failure_rate_per_yr": 0.1, "mttr_h": 4}
SCHEME = {
    "type": "scheme",
    "sources": ["a"],
    "components": [{**BREAKER, "stuck_probability": 0.1, "switching": "automatic"}],
    "load_points": [{"id": "P", "node": "b"}],
}
CHAIN = {
    "type": "supply-chain",
    "stages": [{"id": "S", "max_copies": 2, "investment": 5, "availability": 0.9}],
    "power_factor": 0.9,
}
LOG = {
    "type": "log",
    "period": {"from": "2023-01-01", "to": "2023-01-31"},
    "records": [{"start": "2023-01-05 10:00", "duration_min": 30, "customers": 4, "kva": 9}],
    "customers_served": 10,
    "demand_mwh": 5,
}


@pytest.mark.parametrize(
    ("system", "method", "unused"),
    [
        (AREAS, {"type": "area-reduction"}, {"units.mttr_h", "areas.customers"}),
        (AREAS, {"type": "state-sampling", "samples": 500}, {"units.mttr_h"}),
        (AREAS, {"type": "sequential", "years": 10}, set()),
        (generation([TIMED]), {"type": "convolution"}, set()),
        (
            FEEDER,
            {"type": "failure-effects"},
            {"components.spare.1", "sections.length_km", "load_points.customer_type"},
        ),
        (
            {**SCHEME, "switching_h": 1},
            {"type": "cut-sets"},
            {"components.stuck_probability", "components.switching", "switching_h"},
        ),
        (CHAIN, {"type": "redundancy", "objective": "reliability"}, {"power_factor"}),
        (LOG, {"type": "recorded-indices", "sustained": {"over_min": 5}}, {"demand_mwh", "records.kva"}),
    ],
)
def test_data_that_lack_their_counterpart_are_named(system, method, unused):
    assert set(unused_in(study(system, method))) == unused


def test_a_load_is_named_if_every_row_has_a_recorded_energy():
    both = {**LOG["records"][0], "load_kw": 8, "ens_kwh": 3}
    method = {"type": "recorded-indices", "sustained": {"over_min": 5}}
    assert "records.load_kw" in unused_in(study({**LOG, "records": [both]}, method))
    mixed = {**LOG, "records": [both, {**LOG["records"][0], "start": "2023-01-09 10:00", "load_kw": 8}]}
    assert "records.load_kw" not in unused_in(study(mixed, method))
    assert result_of(mixed, **method).value("ENS") == pytest.approx(0.007)


def test_a_repair_time_is_named_if_a_spare_is_always_put_in():
    sections = [{**FEEDER["sections"][0], "replacement_h": 1}]
    for restoration, unused in (("replacement", "sections.mttr_h"), ("repair", "sections.replacement_h")):
        system = {**FEEDER, "sections": sections, "restoration": restoration}
        named = unused_in(study(system, {"type": "failure-effects"}))
        assert [key for key in named if key.endswith("_h")] == [unused]


def test_a_profile_and_a_scaled_dispatch_are_named_where_the_method_sets_them_aside():
    system = triangle(load_profile={"factors": [0.5, 1]}, scale_dispatch=True)
    assert "load_profile" in unused_in(study(system, {**DC_FLOW, "load_factor": 0.8}))
    assert "scale_dispatch" in unused_in(study(system, {"type": "enumeration", "order": 1}))
    assert not {"load_profile", "scale_dispatch"} & set(unused_in(study(system, DC_FLOW)))


def test_a_row_that_nothing_refers_to_is_named_by_its_id():
    results = gridproof.run(study(FEEDER, {"type": "failure-effects"}), workers=1)
    assert "'spare.1' in 'components'" in results.systems[0].assumptions[-1]


def test_places_for_statistics_that_are_not_asked_for_are_named():
    result = result_of(FEEDER, "sequential", years=20, statistics_at=["feeder"])
    assert "No 'statistics' are asked for, so 'statistics_at' has no effect." in result.assumptions


def test_a_stated_share_of_wind_leaves_its_distribution_unused():
    farm = {"id": "W", "bus": "B", "capacity_mw": 9, "weibull_shape": 2, "weibull_scale_m_s": 9}
    system = triangle(wind_farms=[{**farm, "cut_in_m_s": 3, "rated_m_s": 12, "cut_out_m_s": 25}])
    assert "wind_farms.weibull_shape" in unused_in(study(system, {**DC_FLOW, "wind_share": 1}))
    assert "wind_farms.weibull_shape" not in unused_in(study(system, DC_FLOW))


def test_customers_are_named_where_the_areas_are_merged():
    areas = {"A": {"load": {"series_mw": [40]}, "customers": 900}, "B": {"load": {"series_mw": [20]}, "customers": 1}}
    merged = {**AREAS, "areas": areas, "merge_areas": True}
    assert "areas.customers" in unused_in(study(merged, {"type": "sequential", "years": 10}))
    # Both areas lose a sixth of their load while the unit runs, and all of it while it is out.
    assert result_of(merged, "convolution").value("SAIDI") == pytest.approx(0.9 / 6 + 0.1)


@pytest.mark.parametrize(
    ("other", "is_named"),
    [
        ({"failure_rate_per_yr": 0, "mttr_h": 20}, True),
        ({"failure_rate_per_yr": 5, "mttr_h": 20, "in_service": False}, True),
        ({"failure_rate_per_yr": 5, "mttr_h": 20}, False),
    ],
)
def test_only_a_row_that_can_fail_makes_a_repair_time_count(other, is_named):
    ends = {"from": "A", "to": "B", "capacity_mw": 20}
    ties = [{"id": "T", **ends, "forced_outage_rate": 0.1, "mttr_h": 10}, {"id": "U", **ends, **other}]
    assert ("ties.mttr_h" in unused_in(study({**AREAS, "ties": ties}, {"type": "area-reduction"}))) == is_named


@pytest.mark.parametrize(("own", "is_named"), [({"clearing_probability": 0.5}, True), ({}, False)])
def test_the_common_clearing_probability_is_named_if_every_fuse_has_its_own(own, is_named):
    fuse = {"id": "F", "type": "fuse", "section": "S", "end": "to", "switching_h": 1, **own}
    system = {**FEEDER, "devices": [*FEEDER["devices"], fuse], "fuse_clearing_probability": 0.9}
    assert ("fuse_clearing_probability" in unused_in(study(system, {"type": "failure-effects"}))) == is_named


def test_the_distribution_of_repairs_is_named_where_only_their_mean_counts():
    section = {**FEEDER["sections"][0], "repair_distribution": "gamma", "repair_sd_h": 1}
    system, distribution = {**FEEDER, "sections": [section]}, {"sections.repair_distribution", "sections.repair_sd_h"}
    assert distribution <= set(unused_in(study(system, {"type": "failure-effects"})))
    assert distribution.isdisjoint(unused_in(study(system, {"type": "sequential", "years": 10})))


def test_reactances_are_named_where_no_flow_can_shed_load():
    system, method = triangle(), {"type": "enumeration", "order": 1}
    assert "branches.x_pu" not in unused_in(study(system, method))
    system["branches"] = {"rows": system["branches"], "set": {"rating_mva": None}}
    assert "branches.x_pu" in unused_in(study(system, method))
    assert "branches.x_pu" not in unused_in(study(system, DC_FLOW))


@pytest.mark.parametrize(
    ("method", "unused"),
    [
        ({"type": "power-flow"}, {"maximum_mw"}),
        (DC_FLOW, {"maximum_mw", "to_voltage_pu"}),
        ({"type": "enumeration", "order": 1}, {"shunt_mw", "flow_mw", "loss_mw", "to_voltage_pu"}),
        (
            {"type": "enumeration", "order": 1, "analysis": "connectivity"},
            {"shunt_mw", "flow_mw", "loss_mw", "to_voltage_pu", "maximum_mw"},
        ),
    ],
)
def test_shunts_and_the_data_of_dc_lines_are_named(method, unused):
    text = cases.case_text(
        bus=[cases.bus(1, 3), cases.bus(2, pd=30, gs=1)],
        gen=[cases.gen(1)],
        branch=[cases.branch(1, 2, rate_a=50)],
        dcline=[cases.dcline(1, 2, pf=10, loss0=1)],
    )
    named = {key.rpartition(".")[2] for key in unused_in(study(cases.case_system(text, dc_lines=True), method))}
    assert named & {"shunt_mw", "flow_mw", "loss_mw", "to_voltage_pu", "maximum_mw"} == unused


def test_a_given_dispatch_is_named_where_the_optimum_replaces_it():
    pytest.importorskip("casadi")
    system, given = triangle(scale_dispatch=True), {"units.dispatch_mw", "scale_dispatch"}
    assert given <= set(unused_in(study(system, {"type": "power-flow", "solver": "dc-opf"})))
    assert given.isdisjoint(unused_in(study(system, DC_FLOW)))


def test_the_step_of_a_profile_is_named_where_only_its_peak_counts():
    system = triangle(load_profile={"factors": [0.5, 1], "step_h": 6})
    assert "load_profile.step_h" in unused_in(study(system, DC_FLOW))
    assert "load_profile.step_h" not in unused_in(study(system, {"type": "enumeration", "order": 1}))


def test_including_planned_work_is_named_where_there_is_none():
    remark = "No planned work is given, so 'include_planned' has no effect."
    assert remark in result_of(FEEDER, "sequential", years=20, include_planned=True).assumptions
    planned = {**FEEDER, "sections": [{**FEEDER["sections"][0], "planned_rate_per_yr": 1, "planned_h": 2}]}
    assert remark not in result_of(planned, "sequential", years=20, include_planned=True).assumptions
