import pytest
from pytest import approx

import gridproof
from tests.methods.feeder.feeders import small
from tests.support import problems_of, result_of, study


def scenario(system):
    return study(system, {"type": "failure-effects"})


def altered(table, **operations):
    return small(**{table: {"rows": small().get(table, []), **operations}})


def section(id, start, end):
    return {"id": id, "from": start, "to": end}


def line(**data):
    return small(components=[{"id": "line", **data}])


RATE = {"failure_rate_per_yr": 1, "mttr_h": 4}
TIE = {"id": "T", "from": "C", "switching_h": 1}


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (
            altered("sections", add=[section("x", "C", "L")]),
            "closes a loop, made of the sections '2', '3', 'a' and 'x'",
        ),
        (altered("sections", add=[section("x", "B", "A")]), "closes a loop, made of the sections '2' and 'x'"),
        (altered("sections", add=[section("x", "B", "B")]), "both its ends are at 'B'"),
        (small(sources=["S", "C"]), "a path between the sources 'C' and 'S', made of the sections '1', '2' and '3'"),
        (small(sources=["S", "S"]), "the source 'S' is listed twice"),
        (small(sources=["s"]), "no section ends at the source 's'; did you mean 'S'?"),
        (altered("sections", change={"3": {"from": "X"}}), "load_points row 'C', 'node': no source reaches node 'C'"),
        (altered("sections", add=[section("x", "X", "Y")]), "sections row 'x': no source reaches 'X' or 'Y'"),
        (altered("sections", add=[section("2", "C", "D")]), "sections row '2', 'id': repeated id"),
        (altered("sections", change={"2": {"length_km": None}}), "its rate is per km; give 'length_km'"),
        (altered("sections", change={"2": {"length_km": -1}}), "must be at least 0"),
        (altered("sections", change={"2": {"component": "lne"}}), "unknown component 'lne'; did you mean 'line'?"),
        (altered("sections", change={"2": RATE}), "give a component or failure data, not both"),
        (altered("load_points", change={"B": {"node": "Z"}}), "load_points row 'B', 'node': unknown node 'Z'"),
        (altered("load_points", change={"B": {"transformer": "line"}}), "only a section has a length"),
        (altered("load_points", change={"B": {"average_kw": None}}), "since other load points have one"),
        (altered("load_points", set={"peak_kw": 50}), "is above 'peak_kw'"),
        (altered("load_points", set={"customers": 0}), "no load point has any customers"),
        (altered("devices", change={"D2": {"section": "9"}}), "unknown section '9'"),
        (altered("devices", change={"D2": {"clearing_probability": 1}}), "applies only to breakers, reclosers and"),
        (altered("devices", change={"Da": {"clearing_probability": 1.5}}), "must be at most 1"),
        (altered("devices", change={"Da": {"fuse_saving": True}}), "applies only to reclosers"),
        (small(ties=[{**TIE, "to": "external"}]), "unknown node 'external'; did you mean 'EXTERNAL'?"),
        (small(ties=[{**TIE, "to": "C"}]), "a tie needs two different nodes"),
        (small(ties=[{**TIE, "to": "L", "capacity_kw": 5}], tie_load="peak"), "'ties' needs the 'peak_kw'"),
        (small(restoration="replacement"), "nothing can be replaced"),
        (line(failure_rate_per_km_yr=1), "a failure rate needs 'mttr_h'"),
        (line(failure_rate_per_km_yr=1, **RATE), "cannot stand beside 'failure_rate_per_km_yr'"),
        (line(forced_outage_rate=0.01), "a feeder needs a failure rate"),
        (line(**RATE, repair_distribution="gamma"), "a gamma distribution needs 'repair_sd_h'"),
        (line(**RATE, repair_sd_h=1), "needs 'repair_distribution'"),
        (line(**RATE, repair_distribution="gamma", repair_sd_h=99), "from 0.01 to 10 times"),
        (line(planned_rate_per_yr=1), "planned work needs 'planned_h'"),
        ({**line(temporary_rate_per_yr=1), "devices": []}, "no device above it is sure to clear them"),
        (small(damage=[{"cost_per_kw": 1}]), "give either 'duration_h' or 'duration_min'"),
        (small(damage=[{"duration_h": 1, "cost_per_kw": 2}, {"duration_h": 2, "cost_per_kw": 1}]), "the cost falls"),
        (small(damage=[{"duration_h": 1, "cost_per_kw": 2}, {"duration_min": 60, "cost_per_kw": 2}]), "given twice"),
        (small(damage=[{"customer_type": "shop", "duration_h": 1, "cost_per_kw": 2}]), "'damage' has no function"),
    ],
)
def test_a_faulty_feeder_is_refused_naming_the_element(system, message):
    assert any(message in problem for problem in problems_of(scenario(system)))


def test_a_loop_in_a_file_is_refused_with_its_row(write):
    path = write("s.csv", "id,from,to\n1,S,A\n2,A,B\n3,B,C\na,A,L\nx,C,A\n")
    (problem,) = problems_of(scenario(small(sections=path)))
    assert problem.startswith("s.csv:4: row 4 (id '3'): it closes a loop, made of the sections '2', '3' and 'x'")


def test_any_sufficient_outage_data_will_do():
    others = [{"mttf_h": 8760, "repair_rate_per_h": 0.25}, {"forced_outage_rate": 4 / 8764, "mttr_h": 4}]
    assert [result_of(line(**data), "failure-effects").value("SAIDI") for data in others] == approx([31 / 3] * 2)


def test_feeders_are_inherited_from_above_and_a_contradiction_warns():
    system = altered("sections", change={"1": {"feeder": "main"}, "3": {"feeder": "end"}})
    assert gridproof.load(scenario(system)).systems["s"].feeders == ("end", "main")
    system["load_points"][0]["feeder"] = "end"
    assert "the feeder of B is not that of the sections" in gridproof.load(scenario(system)).warnings[0]


def warnings_of(system):
    return gridproof.load(scenario(system)).warnings


def test_failure_data_that_does_nothing_draws_a_warning():
    assert not warnings_of(small())
    cannot_fail, unused = warnings_of(altered("sections", set={"component": None}))
    assert "nothing in it can fail" in cannot_fail
    assert "nothing uses 'line'" in unused


def test_a_load_point_that_splits_a_feeder_draws_a_warning():
    named = altered("sections", set={"feeder": "North"})
    for operations in ({"change": {"B": {"feeder": "Nroth"}}}, {"set": {"feeder": "Nroth"}}):
        (warning,) = warnings_of({**named, "load_points": {"rows": named["load_points"], **operations}})
        assert "no section is on the feeder 'Nroth'" in warning
    assert not warnings_of(altered("load_points", set={"feeder": "North"}))
    assert warnings_of(altered("load_points", set={"feeder": "North"}, change={"B": {"feeder": "Nroth"}}))
