"""Studies and folders with awkward names."""

import json
import os
import sys
from pathlib import Path

import pytest

from tests.runner.folders.support import OUT, scenario, verdict

LATIN_1 = os.fsdecode(b"caf\xe9") if sys.platform == "linux" else ""
any_bytes_in_names = pytest.mark.skipif(not LATIN_1, reason="only Linux allows names that are not Unicode")


@pytest.fixture
def build(cli, write):
    def build(*names, out=OUT):
        files = [write(name, json.dumps(scenario())) for name in names]
        return cli("run", *files, "--out", out, "--format", "junit,html", "--workers", 1)

    return build


@any_bytes_in_names
def test_a_study_whose_name_is_not_utf_8_is_invalid_and_stops_no_other(build):
    assert build(f"{LATIN_1}.yaml", "b.yaml").exit_code == 2
    assert "'caf\ufffd.yaml' is not UTF-8" in verdict(OUT / LATIN_1)
    assert verdict(OUT / "b") == "passed"


@any_bytes_in_names
def test_folders_whose_names_are_not_utf_8_serve_as_any_other(build, cli, write):
    assert build(f"{LATIN_1}/s.yaml", out=LATIN_1).exit_code == 0
    assert cli("run", write(f"{LATIN_1}/s.yaml", "title: ["), "--out", LATIN_1).exit_code == 2
    assert verdict(Path(LATIN_1)).startswith("caf\ufffd/s.yaml:")


@pytest.mark.parametrize("stem", ["index.html", ".", ".."])
def test_a_report_stays_in_a_folder_of_its_own_beside_the_index(build, stem):
    assert build(f"{stem}.yaml", "b.yaml").exit_code == 0
    assert set(Path().rglob("junit.xml")) == {OUT / f"{stem}-report/junit.xml", OUT / "b/junit.xml"}
    assert f'href="./{stem}-report/report.html"' in (OUT / "index.html").read_text(encoding="utf-8")


def test_two_studies_of_one_name_fail_their_folder_once(build):
    finished = build("x/s.yaml", "y/s.yaml")
    assert (finished.exit_code, finished.stderr.count("junit.xml reports that this run failed")) == (2, 1)
