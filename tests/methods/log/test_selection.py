import pytest
from pytest import approx

import gridproof
from tests.methods.log.logs import log, recorded, row, table
from tests.support import problems_of, study

GROUPS = [{"id": "A", "customers": 50}, {"id": "B", "customers": 30}, {"id": "quiet", "customers": 20}]
TEXT = "start,duration_min,customers,Area,region,load_mw\n2023-05-01,60,10,A,east,1\n2023-05-02,60,3,B,west,1\n"


def scenario(system, **options):
    return study(system, {"type": "recorded-indices", "sustained": {"over_min": 5}, **options})


@pytest.fixture
def records(write):
    return {"file": write("log.csv", TEXT), "columns": {"group": "Area"}}


@pytest.mark.parametrize(
    ("rule", "served"),
    [
        ({"exclude": {"group": "B"}}, 70),
        ({"exclude": {"area": ["B", "quiet"]}}, 50),
        ({"count_only": {"group": "A"}}, 50),
        ({"count_only": {"Area": ["A", "quiet"]}}, 70),
    ],
)
def test_a_group_that_is_left_out_takes_its_customers_along(records, rule, served):
    result = recorded(log(records, groups=GROUPS, demand_mwh=100), t_med_min=999, **rule)
    assert (result.value("SAIFI"), result.value("SAIFI", "group/A")) == approx((10 / served, 0.2))
    assert [result.find(*place).value for place in [("SAIFI", "group/B"), ("C", "group/B"), ("G",)]] == [None] * 3
    assert not result.warnings


def test_customers_outside_the_groups_stay_unless_only_groups_count(records):
    system = log(records, groups=GROUPS, customers_served=130)
    assert recorded(system, exclude={"group": "B"}).value("SAIFI") == approx(10 / 100)
    assert recorded(system, count_only={"group": ["A", "B", "quiet"]}).value("SAIFI") == approx(13 / 100)


@pytest.mark.parametrize("column", ["group", "Area"])
def test_where_leaves_declared_groups_out_too(records, column):
    result = recorded(log({**records, "where": {column: ["A"]}}, groups=GROUPS))
    assert (result.value("SAIFI"), result.find("SAIFI", "group/B")) == (0.2, None)


def test_customers_who_may_be_left_in_by_mistake_draw_a_warning(records):
    assert "are too good" in recorded(log(records), exclude={"group": "B"}).warnings[0]
    assert "leaves no row of B" in recorded(log(records, groups=GROUPS), exclude={"region": "west"}).warnings[0]
    for where, keys, message in (
        ({"region": "east"}, {"groups": GROUPS}, "leaves no row of B and quiet"),
        ({"group": "A"}, {}, "'customers_served' must be for those groups alone"),
    ):
        assert message in gridproof.load(scenario(log({**records, "where": where}, **keys))).warnings[0]


def test_some_customers_must_remain(records):
    problems = problems_of(scenario(log(records, groups=GROUPS), exclude={"group": ["A", "B", "quiet"]}))
    assert "leave no customers" in problems[0]


def with_kinds(write, header, planned, unplanned, **keys):
    text = f"start,duration_min,customers,{header}\n2023-05-01,60,10,{planned}\n2023-05-02,60,1,{unplanned}\n"
    return log({"file": write("log.csv", text), "columns": {"planned": header}}, **keys)


@pytest.mark.parametrize("header", ["planned", "Planned", "Kind"])
@pytest.mark.parametrize("word", ["yes", "True", "TRUE", "1", "scheduled"])
def test_every_word_for_planned_is_the_same_in_a_rule(write, header, word):
    system = with_kinds(write, header, "Yes", "no")
    assert recorded(system, exclude={header: word}).value("SAIFI") == 0.01
    assert recorded(system, count_only={"planned": word}).value("SAIFI") == 0.1


@pytest.mark.parametrize(("value", "saifi"), [("2", 0.01), ("true", 0.01), ("1", 0.1), ("No", 0.1)])
def test_a_rule_also_takes_the_files_own_values_of_planned(write, value, saifi):
    system = with_kinds(write, "planned", 2, 1, planned_values=["2"])
    assert recorded(system, exclude={"planned": value}).value("SAIFI") == saifi


def test_a_load_that_no_counted_row_gives_is_undefined():
    rows = [row(group="A", cause="wind"), row("2022-01-01", group="A", load_mw=5, kva=5)]
    keys = {"groups": GROUPS, "demand_mwh": 100, "kva_served": 100}
    result = recorded(log(rows, **keys))
    assert [result.find(index).value for index in ("ENS", "EENS", "G", "AIT", "ASIFI", "ASIDI")] == [None] * 6
    result = recorded(log([*rows, row(group="B", load_mw=2)], **keys))
    assert [result.find("ENS", f"group/{id}").value for id in ("A", "B", "quiet")] == [None, 2, 0]
    assert table(result, "by-cause")["wind"][-1] is None
    assert "G too high" in result.warnings[0]
