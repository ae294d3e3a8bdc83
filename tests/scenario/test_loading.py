from pathlib import Path

import numpy as np
import pytest

import gridproof
from tests.support import generation, problems_of, study, system_of

VALID = """format: 1
title: Study
systems:
  s:
    type: generation
    units: [{id: G, capacity_mw: 10, mttf_h: 90, mttr_h: 10}]
    load: {constant_mw: 8}
methods:
  m: {type: convolution, system: s}
checks:
  - {method: m, index: LOLE, at_most: 3}
"""


def test_all_problems_come_at_once_with_their_places(write):
    write("data/units.csv", "id,capacity_mw,mttf_h,mttr_h\nG1,ten,90,10\nG2,5,90,-1\nG1,5,90,10\n")
    path = write(
        "study.yaml",
        """
        format: 1
        title: Study
        autor: Someone
        systems:
          s:
            type: generation
            units: data/units.csv
            load: {constant_mw: -8}
            load_scal: 2
        methods:
          m: {type: sequential, system: s, years: many}
          n: {type: convolutoin, system: t}
        checks:
          - {method: m, index: LOLEE, at_most: 3}
        outputs: {formats: [pdf, htm]}
        """,
    )
    assert problems_of(path) == [
        "study.yaml:3:1: unknown key 'autor'; did you mean 'author'?",
        "study.yaml:8:25: 'constant_mw' must be at least 0, not -8",
        "study.yaml:9:5: unknown key 'load_scal'; did you mean 'load_scale'?",
        "study.yaml:11:43: 'years' must be a whole number, not 'many'",
        "study.yaml:12:13: unknown type of method 'convolutoin'; did you mean 'convolution'?",
        "study.yaml:12:34: unknown system 't'; expected 's'",
        "study.yaml:14:24: unknown index 'LOLEE'; did you mean 'LOLE'?",
        "study.yaml:15:26: each item of 'formats' cannot be 'htm'; did you mean 'html'?",
        "data/units.csv:2:2: row 2 (id 'G1'), column 'capacity_mw': 'ten' is not a number",
        "data/units.csv:3:4: row 3 (id 'G2'), column 'mttr_h': must be at least 0, not -1",
        "data/units.csv:4:1: row 4 (id 'G1'), column 'id': repeated id; it is first given at data/units.csv:2:1",
    ]


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("mttr_h", "mtr_h", "6:50: unknown key 'mtr_h'; did you mean 'mttr_h'?"),
        ("capacity_mw", "capacity", "6:21: unknown key 'capacity'; did you mean 'capacity_mw'?"),
        ("title: Study", "title: A\ntitle: B", "3:1: repeated key 'title'; it is first given on line 2"),
        ("title: Study", "title:", "2:1: 'title' has no value"),
        ("title: Study", 'title: "\\0"', "2:8: the text holds a control character"),
        ("title: Study", "title: !!python/name:os.system x", "2:8: the YAML tag"),
        ("title: Study", "title: A: B", "2:9: not valid YAML"),
        ("title: Study", "title: &a [*a]", "2:8: anchor 'a' contains an alias of itself"),
        ("    type: generation", "\ttype: generation", "5:1: not valid YAML: indent with spaces"),
        ("format: 1", "format: 2", "1:9: this version of gridproof reads 'format: 1', not '2'"),
        ("format: 1\n", "", "1:1: missing key 'format'"),
        ("    load: {constant_mw: 8}\n", "", "4:3: missing key 'load'"),
        ("type: generation", "typ: generation", "5:5: unknown key 'typ'; did you mean 'type'?"),
        ("constant_mw: 8", "constant_mw: .nan", "7:25: 'constant_mw' must be a number"),
        ("constant_mw: 8", "constant_mw: inf", "7:25: 'constant_mw' must be a finite number"),
        ("constant_mw: 8", "constant_mw: 8, series_mw: [1]", "7:5: a load needs one of"),
        ("constant_mw: 8", "series_mw: [1, 2], period_h: 8760", "7:41: 'period_h' is 8760, but 'series_mw' lasts 2 h"),
        ("constant_mw: 8", "series_mw: [1, x]", "7:27: series_mw row 2, 'series_mw': 'x' is not a number"),
        ("constant_mw: 8", "series_mw: []", "7:23: 'series_mw' has no rows"),
        ("constant_mw: 8", "constant_mw: 8, start: 31/01/2030", "7:35: 'start' must be a date"),
        ("constant_mw: 8", "normal: {mean_mw: 8, sd_mw: 1}, step_h: 2", "7:52: 'step_h' does not apply"),
        ("system: s}", "system: s, seed: 1}", "9:37: unknown key 'seed'"),
        ("at_most: 3", "at_most: 3, at: system/", "11:46: method 'm' gives no results at 'system/'"),
        ("constant_mw: 8", "constant_mw: 1e-300", "7:25: 1e-300 is too small to compute with"),
        ("method: m", "method: n", "11:14: unknown method 'n'"),
        ("index: LOLE", "index: CAIDI", "11:24: method 'm' gives no CAIDI"),
        ("at_most: 3", "at_most: 3, at: bus/4", "11:46: method 'm' gives no results at 'bus/4'"),
        ("at_most: 3", "at_most: 3, statistic: p95", "11:53: method 'm' gives only the mean of LOLE"),
        ("at_most: 3", "at_most: 3, variant: high", "11:51: unknown variant 'high'"),
        ("at_most: 3", "at_most: 3, within: 1", "11:50: 'within' applies only with 'equals'"),
        (", at_most: 3", "", "11:5: a check needs either"),
        (VALID, "", "1:1: a scenario is a mapping"),
        (VALID, "[" * 5000, "1:1: nested more than"),
    ],
    ids=lambda text: text[:30],
)
def test_one_mistake_gives_one_located_message(write, old, new, expected):
    (problem,) = problems_of(write("s.yaml", VALID.replace(old, new)))
    assert problem.startswith(f"s.yaml:{expected}")


def test_identifiers_are_the_text_that_was_typed(write):
    rows = ", ".join(f"{{id: {id}, capacity_mw: 1}}" for id in ("NO", "010", "1e3", "4", "2030-01-01", "1.10"))
    text = (
        VALID.replace("{id: G, capacity_mw: 10, mttf_h: 90, mttr_h: 10}", rows)
        .replace("  s:", "  4:")
        .replace("system: s", 'system: "4"')
    )
    assert set(gridproof.load(write("s.yaml", text)).systems["4"].units.ids) == {
        "NO",
        "010",
        "1e3",
        "4",
        "2030-01-01",
        "1.10",
    }


def test_anchors_and_merges_work_and_their_errors_have_places(write):
    text = VALID.replace("  s:\n", "  s: &base\n").replace(
        "methods:", "  t: {<<: *base, load: {constant_mw: 9}}\nmethods:"
    )
    scenario = gridproof.load(write("s.yaml", text))
    assert (scenario.systems["t"].units.ids, scenario.systems["t"].load.peak_mw) == (("G",), 9)
    assert scenario.warnings == ["No method studies system 't'."]
    assert problems_of(write("s.yaml", text.replace("mttr_h", "mtr_h"))) == [
        "s.yaml:6:50: unknown key 'mtr_h'; did you mean 'mttr_h'?"
    ]


def test_aliases_cannot_blow_a_small_file_up(write):
    levels = "".join(f"a{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 9)}]\n" for n in range(12))
    assert "expands to more than" in problems_of(write("s.yaml", f"a0: &a0 [x]\n{levels}"))[0]


def test_a_missing_file_is_named_with_the_likely_one(write):
    write("data/units.csv", "capacity_mw\n1\n")
    path = write("s.yaml", VALID.replace("[{id: G, capacity_mw: 10, mttf_h: 90, mttr_h: 10}]", "data/unit.csv"))
    assert problems_of(path) == ["s.yaml:6:12: there is no file 'data/unit.csv'; did you mean 'units.csv'?"]
    assert problems_of("nowhere.yaml") == ["nowhere.yaml: there is no file 'nowhere.yaml'"]


def test_results_are_the_same_bytes_from_any_folder(write, monkeypatch, tmp_path):
    write("data/units.csv", "capacity_mw,availabilty\n10,0.9\n")
    path = write(
        "study/s.yaml", VALID.replace("[{id: G, capacity_mw: 10, mttf_h: 90, mttr_h: 10}]", "../data/units.csv")
    )
    results = gridproof.run(path)
    assert [file.path for file in results.provenance.inputs] == ["s.yaml", "../data/units.csv"]
    monkeypatch.chdir("data")
    assert gridproof.run(tmp_path / path).to_json() == results.to_json()


def test_a_mapping_may_hold_arrays_and_paths_and_its_errors_name_the_keys(write):
    write("units.csv", "capacity_mw\n10\n")
    system = system_of(generation(Path("units.csv"), {"series_mw": np.array([1.5, 0.1 + 0.2])}, load_scale=2))
    assert system.load.load_mw.tolist() == [3, 2 * (0.1 + 0.2)]
    (problem,) = problems_of(study(generation([{"capacity_mw": True}]), {"type": "convolution"}))
    assert problem.startswith("scenario.systems.s.units[0].capacity_mw: ")


def test_a_check_brings_about_the_statistic_that_it_names():
    check = {"method": "m", "index": "EENS", "statistic": "p90", "at_most": 1e9}
    results = gridproof.run(study(generation(), {"type": "sequential", "years": 1000}, checks=[check]))
    assert results.checks[0].value == results.value("m", "EENS", statistic="p90") > 0


def test_systems_are_immutable():
    with pytest.raises(ValueError, match="read-only"):
        system_of(generation()).units.capacity_mw[0] = 1
