"""The totals of two published files, as the README beside them gives them."""

import pytest
from pytest import approx

import gridproof
from tests.methods.log.logs import fact, log, recorded, table
from tests.support import problems_of, shared, study

REGULATORY = {"sustained": {"at_least_min": 3}, "count_only": {"IdeMotivoInterrupcao": 0}}
OVER_3 = {"sustained": {"over_min": 3}}


def acre(last="2024-01-31"):
    columns = {
        "start": "DatInicioInterrupcao",
        "end": "DatFimInterrupcao",
        "customers": "NumUnidadeConsumidora",
        "group": "IdeConjuntoUnidadeConsumidora",
        "group_customers": "NumConsumidorConjunto",
        "planned": "DscTipoInterrupcao",
    }
    records = {"file": shared("data/interruption-logs/aneel-acre-2024-01.csv"), "columns": columns}
    return log(records, "2024-01-01", last, customers_served=None, planned_values=["Programada"])


@pytest.mark.parametrize(
    ("last", "options", "rows", "interrupted", "minutes"),
    [
        ("2024-02-29", {"sustained": {"at_least_min": 0}}, 1465, 61_356, 9_968_684.533),
        ("2024-01-31", {"sustained": {"at_least_min": 0}}, 1463, 61_309, 9_950_166.533),
        ("2024-01-31", {}, 1454, 56_760, 9_929_531.883),
        ("2024-01-31", OVER_3, 1462, 61_309, 9_950_166.533),
        ("2024-01-31", {**OVER_3, "count_only": {"planned": True}}, 41, 3777, 756_737),
        ("2024-01-31", {**OVER_3, "count_only": {"DscTipoInterrupcao": "Não Programada"}}, 1421, 57_532, 9_193_429.533),
        ("2024-01-31", REGULATORY, 1297, 56_039, 9_664_485.4),
    ],
)
def test_the_selections_of_the_brazilian_file(last, options, rows, interrupted, minutes):
    result = recorded(acre(last), **options)
    *_, counted, everything = table(result, "rows").values()
    assert (counted[:2], everything[0]) == ([rows, interrupted], 1465)
    assert (result.value("SAIFI"), 60 * result.value("SAIDI")) == approx(
        (interrupted / 51_533, minutes / 51_533), rel=1e-9
    )


def test_its_sets_of_consumers_and_its_threshold():
    expected = {
        12589: (0.042189, 0.074410),
        12591: (1.269788, 2.316293),
        12592: (1.316596, 3.335762),
        12593: (0.989981, 2.985568),
        12598: (1.634262, 4.265017),
        12599: (0.634886, 3.329944),
        12600: (1.758114, 4.591042),
        17311: (0.822063, 3.565989),
    }
    result = recorded(acre(), **REGULATORY)
    for id, pair in expected.items():
        assert (result.value("SAIFI", f"group/{id}"), result.value("SAIDI", f"group/{id}")) == approx(pair, abs=1e-6)
    result = recorded(acre())
    assert [fact(result, f"{letter} of ln(daily SAIDI in min)") for letter in "αβ"] == approx(
        [1.711247, 0.495829], abs=1e-6
    )
    assert (60 * result.value("T_MED"), result.value("MAJOR_EVENT_DAYS")) == approx((19.1216, 0), abs=1e-4)
    assert next(iter(table(result, "days").items())) == ("2024-01-27", ["no", approx(13.2477 / 60, abs=1e-6)])
    assert recorded(acre(), **OVER_3).value("SAIFI_PLANNED") == approx(0.073293, abs=1e-6)


def disturbances(**keys):
    columns = {
        "start": "Date Event Began",
        "start_time": "Time Event Began",
        "end": "Date of Restoration",
        "end_time": "Time of Restoration",
        "customers": "Number of Customers Affected",
        "load_mw": "Demand Loss (MW)",
    }
    records = {"file": shared("data/interruption-logs/doe-oe417-2017.xlsx"), "columns": columns}
    system = log(records, "2017-01-01", "2017-12-31", customers_served=10**8, **keys)
    return study(system, {"type": "recorded-indices", "sustained": {"over_min": 5}})


def test_the_american_workbook_is_refused_until_its_unusable_rows_are_allowed(tmp_path):
    assert any("unusable_rows: allow" in problem for problem in problems_of(disturbances()))
    results = gridproof.run(disturbances(unusable_rows="allow"), workers=1, out=tmp_path, formats=["json"])
    result, unusable = results["m"], table(results.systems[0], "unusable-rows")
    assert (fact(result, "Customers interrupted"), fact(result, "Customer minutes")) == approx(
        (10_765_229, 67_691_490_823), rel=1e-12
    )
    assert result.value("ENS") == approx(539_111.383, abs=1e-3)
    assert table(result, "rows")["All rows"][0] == 150
    without_end = [customers for column, _, customers, _ in unusable.values() if "Restoration" in column]
    assert (len(without_end), sum(map(bool, without_end))) == (34, 19)
    assert sum(filter(None, without_end)) + sum(line[1] or 0 for line in table(result, "rows").values()) == 16_602_947
    assert len((tmp_path / "tables/system-s-unusable-rows.csv").read_text().splitlines()) == len(unusable) + 1
    records = gridproof.load(disturbances(unusable_rows="allow")).systems["s"].records
    long = records.duration_h > 5 / 60
    assert ((long & (records.customers > 0)).sum(), (long & (records.energy_mwh > 0)).sum()) == (65, 33)
