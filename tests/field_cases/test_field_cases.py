"""Small studies that rebuild faults met in the field, each with its right answer.

A folder holds `study.yaml` and `case.yaml`. The latter gives the kind of fault (`about`), how the answer was found
(`why`), and under `expect` all that the run must show:

- `values`: indices, each within a tolerance;
- `interval_holds`: true values that lie inside their 95 % intervals;
- `no_check_met`: none of the checks is called met;
- `warning`: patterns that the warnings match;
- `refusal`: patterns that the message matches, with exit code 2.
"""

import re
from pathlib import Path

import pytest
from ruamel.yaml import YAML

import gridproof

HERE = Path(__file__).parent
FOLDERS = sorted(path.parent for path in HERE.rglob("case.yaml"))


def assert_says(patterns, lines):
    text = "\n".join(lines)
    for pattern in patterns:
        assert re.search(pattern, text), f"{pattern!r} is not in: {text}"


def estimate(results, wanted):
    return results.result(wanted["method"], wanted.get("variant", "base")).estimate(wanted["index"], wanted["at"])


@pytest.mark.parametrize("folder", FOLDERS, ids=lambda folder: folder.relative_to(HERE).as_posix())
def test_field_case(folder, cli):
    case = YAML(typ="safe").load(folder / "case.yaml")
    expect = case["expect"]
    assert expect and set(expect) <= {"values", "interval_holds", "no_check_met", "warning", "refusal"}

    done = cli("run", folder / "study.yaml", "--out", "out", "--workers", 1, "--format", case.get("format", "json"))
    lines = done.stderr.splitlines()
    if "refusal" in expect:
        assert done.exit_code == 2, done.stderr
        assert_says(expect["refusal"], lines)
        return

    assert done.exit_code == 0, done.stderr
    results = gridproof.Results.read("out")
    assert_says(expect.get("warning", []), [line for line in lines if line.startswith("warning")])
    for wanted in expect.get("values", []):
        assert estimate(results, wanted).value == pytest.approx(wanted["equals"], abs=wanted["within"])
    for wanted in expect.get("interval_holds", []):
        low, high = estimate(results, wanted).interval
        assert low <= wanted["value"] <= high
    if expect.get("no_check_met"):
        assert results.checks and all(check.verdict != "met" for check in results.checks)
