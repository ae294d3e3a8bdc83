import json

import pytest
from pypdf import PdfReader

from tests.support import ROOT, shared

# A shared acceptance scenario is run once `tests/accepted/` holds a file of its name, which says what it covers.
ACCEPTED = sorted(path.stem for path in (ROOT / "tests/accepted").iterdir())


@pytest.mark.xdist_group("acceptance")
@pytest.mark.parametrize("name", ACCEPTED)
def test_the_acceptance_scenario_runs_unchanged_and_meets_its_checks(name, cli, tmp_path):
    finished = cli("run", shared(f"acceptance/{name}.yaml"), "--out", tmp_path, "--no-cache", "--workers", 1)
    assert finished.exit_code == 0, finished.stderr
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    assert {check["verdict"] for check in results["checks"]} == {"met"}
    assert results["title"].split()[0] in PdfReader(tmp_path / "report.pdf").pages[0].extract_text()
    assert (tmp_path / "report.html").is_file()
    assert (tmp_path / "tables/indices.csv").is_file()
