import json
import os
import subprocess
import sys

import pytest

from tests.support import ROOT


@pytest.mark.slow
def test_a_wheel_installed_outside_the_checkout_runs_init_then_run(tmp_path):
    def python(*arguments, **options):
        return subprocess.run([sys.executable, *map(str, arguments)], check=True, capture_output=True, **options).stdout

    python("-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", tmp_path / "site", *tmp_path.glob("*.whl"))
    outside = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(tmp_path / "site")}}
    found = python("-c", "from gridproof.resources import shipped; print(shipped('templates'))", **outside)
    assert found.decode().startswith(str(tmp_path / "site"))

    python(tmp_path / "site/bin/gridproof", "init", "derated-unit", "study", **outside)
    python(tmp_path / "site/bin/gridproof", "run", "study/derated-unit.yaml", **outside)

    assert (tmp_path / "reports/derated-unit/report.pdf").read_bytes().startswith(b"%PDF")
    results = json.loads((tmp_path / "reports/derated-unit/results.json").read_bytes())
    assert {check["verdict"] for check in results["checks"]} == {"met"}
