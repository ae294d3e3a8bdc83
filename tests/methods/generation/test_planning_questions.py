"""Which answers of planning methods are compared, and whether the advice of those methods works."""

import pytest

import gridproof
from tests.methods.generation.test_planning_areas import ISLAND, PRICES, unit_in
from tests.support import generation, problems_of, result_of, study

UNITS = [{"id": "G", "count": 3, "capacity_mw": 50, "mttf_h": 950, "mttr_h": 50}]
PLANT = generation(UNITS, {"series_mw": [110] * 24})
CREDIT = {"type": "capacity-credit", "years": 2000}
RESERVE = {"type": "optimal-reserve", "years": 2000, **PRICES}
NEW = {"id": "new", "capacity_mw": 40, "mttf_h": 450, "mttr_h": 50}
STORE = {"id": "new", "power_mw": 10, "energy_mwh": 20, "initial_mwh": 20}


def verdicts_between(system, first, second):
    methods = {"first": {"system": "s", **first}, "second": {"system": "s", **second}}
    results = gridproof.run({"format": 1, "title": "Test", "systems": {"s": system}, "methods": methods}, workers=1)
    return {each.index: each.verdict for each in results.agreements}


@pytest.mark.parametrize(
    ("system", "first", "change"),
    [
        (ISLAND, {**CREDIT, "addition": unit_in("Isle")}, {"area_shares": {"Main": 1, "Isle": 1}}),
        (ISLAND, RESERVE, {"area_shares": {"Isle": 1}}),
        (
            PLANT,
            {**CREDIT, "addition": {"storage": [STORE]}},
            {"addition": {"storage": [{**STORE, "discharge_efficiency": 0.5}]}},
        ),
        (PLANT, {**CREDIT, "addition": {"units": [NEW]}}, {"addition": {"units": [{**NEW, "mttf_h": 50}]}}),
        (PLANT, {**RESERVE, "addition": {"units": [NEW]}}, {"addition": {"units": [{**NEW, "capacity_mw": 5}]}}),
    ],
)
def test_answers_to_different_questions_are_not_compared(system, first, change):
    verdicts = verdicts_between(system, first, first | change)
    assert verdicts.get("ELCC", verdicts.get("annual_cost")) == "other definition"
    assert verdicts["EENS"] == "agrees"


def test_answers_to_one_question_are_compared():
    exact = {"type": "capacity-credit", "addition": {"units": [NEW]}}
    assert verdicts_between(PLANT, exact, {**CREDIT, "addition": {"units": [dict(NEW)]}})["ELCC"] == "agrees"
    by_default = {**CREDIT, "addition": unit_in("Isle")}
    assert verdicts_between(ISLAND, by_default, {**by_default, "area_shares": {"Isle": 7}})["ELCC"] == "agrees"


def test_peaking_units_in_simulated_years_are_compared_only_with_their_like():
    peaker = {**NEW, "id": "P", "start_failure_probability": 0.5, "mean_need_h": 1000, "mean_reserve_h": 1}
    system, addition = generation([*UNITS, peaker], {"series_mw": [110] * 24}), {"addition": {"units": [NEW]}}
    verdicts = verdicts_between(system, {"type": "capacity-credit", **addition}, CREDIT | addition)
    assert verdicts["EENS"] == verdicts["ELCC"] == "other definition"
    assert verdicts_between(system, {"type": "sequential", "years": 2000}, CREDIT | addition)["EENS"] == "agrees"


def test_the_summary_names_the_shares_that_the_study_gives():
    result = result_of(ISLAND, **RESERVE, area_shares={"Isle": 1})
    assert next(table for table in result.tables if table.in_summary).columns[0].values[0].endswith("100 % in Isle")


@pytest.mark.parametrize(
    ("system", "wrong", "right"),
    [
        ({**PLANT, "storage": [{**STORE, "id": "old"}]}, "samples", "years"),
        (generation(UNITS, {"normal": {"mean_mw": 110, "sd_mw": 5}}), "years", "samples"),
    ],
)
def test_a_refusal_names_the_size_that_works_and_no_other_method(system, wrong, right):
    method = {"type": "capacity-credit", "addition": {"units": [NEW]}}
    assert f"give '{right}' in place of '{wrong}'" in str(problems_of(study(system, {**method, wrong: 500})))
    assert result_of(system, **method, **{right: 500}).value("ELCC") > 0


def test_a_flat_step_of_lole_is_not_blamed_on_the_length_of_the_run():
    """With the addition, LOLE is just what it was for any added load from 30 to 40 MW."""
    options = {"samples": 20_000, "addition": {"units": [NEW]}}
    by_lole = result_of(PLANT, "capacity-credit", index="LOLE", **options)
    assert by_lole.estimate("ELCC").interval == pytest.approx((30, 40), abs=40 * 1e-3)
    assert next(each for each in by_lole.warnings if "ELCC" in each).endswith("Use 'index: EENS'.")
    assert result_of(PLANT, "capacity-credit", **options).estimate("ELCC").std_error < 0.5
