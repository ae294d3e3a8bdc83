import json
from pathlib import Path

import pytest

import gridproof
from tests.support import UNITS, generation, problems_of, result_of, study

EXACT = {"type": "convolution"}


def with_variant(system, change, method=EXACT, **sections):
    return study(system, method, variants={"v": {"systems": {"s": change}}}, **sections)


def varied(system, change):
    return gridproof.load(with_variant(system, change)).variants["v"].systems["s"].system


def test_a_variant_equals_the_scenario_that_it_stands_for():
    results = gridproof.run(with_variant(generation(), {"load_scale": 1.1, "units": {"remove": ["G2"]}}))
    assert (
        results.result("m", "v").indices
        == result_of(generation([UNITS[0], UNITS[2]], load_scale=1.1), "convolution").indices
    )
    assert results["m"].indices == result_of(generation(), "convolution").indices
    assert results.variants[1].changes == ["systems.s.load_scale: 1.1", "systems.s.units.remove: [G2]"]


def test_mappings_merge_null_deletes_and_anything_else_replaces():
    base = generation(load={"series_mw": [1, 2, 3], "step_h": 2})
    assert varied(base, {"load": {"series_mw": [5]}}).load.period_h == 2
    assert varied(base, {"load": {"series_mw": None, "constant_mw": 7}}).load.peak_mw == 7


def test_row_operations_apply_to_the_finished_rows_of_the_base(write):
    write("u.csv", "name,fuel,capacity_mw\nA,coal,1\nB,gas,2\nC,gas,3\n")
    table = {"file": "u.csv", "columns": {"id": "name"}, "remove": ["C"], "add": [{"id": "D", "capacity_mw": 4}]}
    units = varied(
        generation(table), {"units": {"remove": ["A"], "change": {"D": {"count": 2}}, "set": {"availability": 0.5}}}
    ).units
    assert (units.ids, units.count.tolist(), units.outages.unavailability.tolist()) == (("B", "D"), [1, 2], [0.5, 0.5])
    assert varied(generation(table), {"units": {"where": {"fuel": "gas"}}}).units.ids == ("B",)
    assert varied(generation(table), {"units": {"remove": None}}).units.ids == ("A", "B", "C", "D")


@pytest.mark.parametrize("replacement", ["other.csv", {"file": "other.csv"}, [{"id": "X", "capacity_mw": 9}]])
def test_a_path_a_list_or_a_file_replaces_the_table_with_its_operations(write, replacement):
    write("other.csv", "id,capacity_mw\nX,9\n")
    assert varied(generation({"rows": UNITS, "remove": ["G1"]}), {"units": replacement}).units.ids == ("X",)


def test_an_overlay_on_a_series_keeps_its_other_keys(write):
    write("l.csv", "low,high\n1,5\n")
    assert (
        varied(
            generation(load={"series_mw": {"file": "l.csv", "column": "low"}}),
            {"load": {"series_mw": {"column": "high"}}},
        ).load.peak_mw
        == 5
    )


@pytest.mark.parametrize(
    ("variants", "message"),
    [
        ({"v": {"systems": {"t": {"load_scale": 2}}}}, "unknown system 't'"),
        ({"v": {"methods": {"n": {"seed": 2}}}}, "unknown method 'n'"),
        ({"v": {"systems": {"s": {"load_scal": 2}}}}, "did you mean 'load_scale'? (in variant 'v')"),
        ({"v": {"systems": {"s": {"load_scale": None}}}}, "there is no 'load_scale' to delete"),
        ({"v": {"systems": {"s": {"units": {"remove": ["G9"]}}}}}, "cannot remove 'G9'"),
        ({"v": {"systems": {"s": {"units": {"change": {"G9": {"count": 1}}}}}}}, "cannot change 'G9'"),
        ({"v": {"systems": {"s": {"units": {"where": {"id": ["G1", "G9"]}}}}}}, "no row has 'G9'"),
        ({"v": {"systems": {"s": {"units": {"remov": ["G1"]}}}}}, "did you mean 'remove'"),
        ({"v": {"system": {"s": {}}}}, "did you mean 'systems'"),
        ({"v": {}}, "changes nothing"),
        ({"base": {"systems": {"s": {"load_scale": 2}}}}, "that name is taken"),
    ],
)
def test_an_overlay_that_names_what_does_not_exist_is_an_error(variants, message):
    (problem,) = problems_of(study(generation(), EXACT, variants=variants))
    assert message in problem
    assert problem.startswith("scenario.variants")


def test_a_fault_of_the_base_is_told_once():
    assert len(problems_of(with_variant(generation([{"capacity_mw": -1}]), {"load_scale": 2}))) == 1


def test_unchanged_work_is_done_once_and_a_check_covers_all_variants(tmp_path):
    scenario = with_variant(
        generation(), {"load_scale": 1.2}, checks=[{"method": "m", "index": "LOLE", "at_most": 20, "variant": "all"}]
    )
    scenario["systems"]["t"], scenario["methods"]["n"] = generation(load_scale=0.5), {**EXACT, "system": "t"}
    results = gridproof.run(scenario, out=tmp_path, formats=["html"])
    assert json.loads((tmp_path / "run.json").read_text())["unchanged"] == ["n [v]"]
    assert results.result("n", "v").indices == results["n"].indices
    assert [(check.variant, check.verdict) for check in results.checks] == [("base", "met"), ("v", "not met")]
    change = 100 * (results.value("m", "LOLE", variant="v") / results.value("m", "LOLE") - 1)
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert f"(+{change:.3g} %)" in page
    assert "n [v]" not in page


def test_a_sweep_runs_each_value_and_is_drawn_as_a_curve(tmp_path):
    sweeps = {"growth": {"vary": "systems.s.load_scale", "values": [1.1, 0.9, 1]}}
    results = gridproof.run(study(generation(), EXACT, sweeps=sweeps), out=tmp_path, formats=["html"])
    assert results.value("m", "EENS", variant="growth=0.9") == result_of(
        generation(load_scale=0.9), "convolution"
    ).value("EENS")
    assert "Expected energy not supplied against load_scale" in Path(tmp_path, "report.html").read_text(
        encoding="utf-8"
    )


def test_a_sweep_reaches_into_a_table_and_its_values_are_checked():
    def scenario(*values):
        return study(generation(), EXACT, sweeps={"r": {"vary": "systems.s.units.change.G1.mttr_h", "values": values}})

    assert gridproof.load(scenario(950)).variants["r=950"].systems["s"].system.units.outages.unavailability[0] == 0.5
    (problem,) = problems_of(scenario(10, -1))
    assert problem.startswith("scenario.sweeps.r.values[1]: ")


def test_a_check_on_all_variants_does_not_pass_over_one_that_deletes_its_method():
    checks = [{"method": "m", "index": "LOLE", "at_most": 20, "variant": "all"}]
    (problem,) = problems_of(study(generation(), EXACT, variants={"v": {"methods": {"m": None}}}, checks=checks))
    assert "variant 'v' deletes method 'm'" in problem
