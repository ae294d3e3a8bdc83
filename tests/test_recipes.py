"""The build recipes of the manual, less their installation steps, in a scratch repository."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from tests.support import ROOT, generation, study


def github(recipe):
    return [step["run"] for step in recipe["jobs"]["studies"]["steps"] if "gridproof" in step.get("run", "")]


def gitlab(recipe):
    return ["\n".join(recipe["studies"]["script"])]


def commit(write, load_scale):
    checks = [{"name": "Standard", "method": "m", "index": "LOLE", "at_most": 20}]
    scenario = study(
        generation(load_scale=load_scale), {"type": "convolution"}, checks=checks, outputs={"sections": []}
    )
    write("studies/plan.yaml", json.dumps(scenario))
    for arguments in (
        "init -q",
        "add studies",
        "-c user.name=test -c user.email=test@example.invalid commit -qm change",
    ):
        subprocess.run(["git", *arguments.split()], check=True)


@pytest.mark.slow
@pytest.mark.parametrize(("name", "scripts"), [("github-actions", github), ("gitlab-ci", gitlab)])
def test_a_change_that_misses_the_standard_fails_the_build_and_is_shown(write, name, scripts):
    commit(write, 1)
    commit(write, 1.2)
    environment = {
        **os.environ,
        "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
        "BASE": "HEAD~1",
        "CI_MERGE_REQUEST_DIFF_BASE_SHA": "HEAD~1",
        "GITHUB_STEP_SUMMARY": "reports/changes.md",
    }
    recipe = YAML(typ="safe").load(ROOT / f"docs/recipes/{name}.yml")
    codes = [
        subprocess.run(["bash", "-ec", script], env=environment, capture_output=True).returncode
        for script in scripts(recipe)
    ]
    assert (codes[0], any(codes[1:])) == (1, False)
    assert "| Standard | m | met | not met |" in Path("reports/changes.md").read_text(encoding="utf-8")
    assert 'failures="1"' in Path("reports/plan/junit.xml").read_text(encoding="utf-8")
    assert Path("reports/plan/report.pdf").is_file()
