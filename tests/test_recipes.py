"""The build recipes of the manual, less their installation steps, in scratch repositories."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from tests.support import ROOT, generation, study

GITHUB, GITLAB = (YAML(typ="safe").load(ROOT / f"docs/recipes/{name}.yml") for name in ("github-actions", "gitlab-ci"))
STEPS = GITHUB["jobs"]["studies"]["steps"]
(BUILD,) = (step for step in STEPS if "gridproof run" in step.get("run", ""))
INVALID = "format: 1\ntitle: Invalid\n"


def git(*arguments):
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    return subprocess.run(["git", *identity, *arguments], check=True, capture_output=True, text=True).stdout.strip()


def plan(load_scale=1, at_most=20):
    checks = [{"name": "Standard", "method": "m", "index": "LOLE", "at_most": at_most}]
    outputs = {"sections": []}
    return json.dumps(study(generation(load_scale=load_scale), {"type": "convolution"}, checks=checks, outputs=outputs))


def commit(studies):
    """Commits studies by their name. None removes one."""
    Path("studies").mkdir(exist_ok=True)
    for name, content in studies.items():
        if content is None:
            Path(f"studies/{name}.yaml").unlink()
        else:
            Path(f"studies/{name}.yaml").write_text(content, encoding="utf-8")
    git("add", "--all")
    git("commit", "--allow-empty", "-m", "Change")
    return git("rev-parse", "HEAD")


def request(start, change, meanwhile):
    """Branches `request` and `main`, which both moved on, and `merged`. Gives the fork and the tip of `main`."""
    git("init", "--initial-branch", "main")
    fork = commit(start)
    git("switch", "--create", "request")
    commit(change)
    git("switch", "main")
    target = commit(meanwhile)
    git("switch", "--create", "merged")
    git("merge", "--no-ff", "-m", "Merge", "request")
    return fork, target


def shell(script, **variables):
    """The exit code and the output of a script in the clone `build`."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("CI_MERGE_REQUEST_")}
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    Path("temporary").mkdir()
    environment = {**inherited, "PATH": path, "TMPDIR": str(Path("temporary").resolve()), **variables}
    finished = subprocess.run(["bash", "-ec", script], cwd="build", env=environment, capture_output=True, text=True)
    return finished.returncode, finished.stdout


def github(branch, commits=None):
    """The exit code and the summary of a build. `commits` are those that `request` gives, and None for a push."""
    assert BUILD["env"]["BASE"] == "${{ github.event_name == 'pull_request' && 'HEAD^1' || '' }}"
    git("clone", "--branch", branch, "--depth", str(STEPS[0]["with"]["fetch-depth"]), Path.cwd().as_uri(), "build")
    summary = Path("step-summary").resolve()
    code, _ = shell(BUILD["run"], BASE="HEAD^1" if commits else "", GITHUB_STEP_SUMMARY=str(summary))
    return code, summary.read_text(encoding="utf-8")


def gitlab(branch, commits=None):
    git("clone", "--branch", branch, ".", "build")
    variables = {}
    if commits:
        variables["CI_MERGE_REQUEST_DIFF_BASE_SHA"] = commits[0]
        variables["CI_MERGE_REQUEST_TARGET_BRANCH_SHA"] = commits[1] if branch == "merged" else ""
    code, log = shell("\n".join(GITLAB["studies"]["script"]), **variables)
    summary = Path("build/reports/summary.md").read_text(encoding="utf-8")
    assert summary in log
    return code, summary


def by_study(summary):
    parts = [part.split(".yaml`", 1) for part in summary.split("## `studies/")[1:]]
    return {name: text.strip() for name, text in parts}


def test_both_recipes_build_and_compare_in_the_same_way():
    assert BUILD["run"].splitlines()[:-2] == GITLAB["studies"]["script"][-1].splitlines()[:-2]


def test_both_recipes_save_the_cache_and_the_reports_of_a_failed_build():
    by_action = {step["uses"].partition("@")[0]: step for step in STEPS if "uses" in step}
    restore, save = by_action["actions/cache/restore"], by_action["actions/cache/save"]
    assert STEPS.index(restore) < STEPS.index(BUILD) < STEPS.index(save)
    assert (save["if"], by_action["actions/upload-artifact"]["if"]) == ("${{ always() }}", "${{ !cancelled() }}")
    assert save["with"] == {"path": GITHUB["jobs"]["studies"]["env"]["GRIDPROOF_CACHE"], "key": restore["with"]["key"]}
    assert restore["with"]["path"] == save["with"]["path"]
    assert save["with"]["key"].startswith(restore["with"]["restore-keys"])
    job = GITLAB["studies"]
    assert (job["cache"]["when"], job["artifacts"]["when"]) == ("always", "always")
    assert job["cache"]["paths"] == [job["variables"]["GRIDPROOF_CACHE"]]


@pytest.mark.slow
def test_a_request_shows_new_failed_mended_and_removed_studies():
    start = {"broken": plan(), "gone": plan(at_most=30), "mended": INVALID, "worse": plan()}
    change = {"a new one": plan(), "also new": INVALID, "broken": INVALID, "gone": None, "mended": plan()}
    code, summary = github("merged", request(start, {**change, "worse": plan(1.2)}, {}))
    shown = by_study(summary)
    assert (code, set(shown)) == (2, {*start, *change})  # The highest code, although the last study gives 1.
    assert shown["a new one"].startswith("**New study.**")
    assert "| Standard | m | no such check | met |" in shown["a new one"]
    assert "LOLE 10.9858 h/period" in shown["a new one"]
    assert shown["also new"].startswith("**New study.**")
    for name in ("also new", "broken"):
        assert "**Failed:** it could not be built (exit code 2)." in shown[name]
        assert f"\n    studies/{name}.yaml:1:1: missing key" in shown[name]
    assert shown["gone"].startswith("**Removed study.**")
    assert "| Standard | m | removed | LOLE at most 30 h/period | no such check |" in shown["gone"]
    assert "could not be built before this change" in shown["mended"]
    assert "| Standard | m | no such check | met |" in shown["mended"]
    assert shown["worse"].startswith("**Failed:** a required check")
    assert "| Standard | m | met | not met |" in shown["worse"]
    assert 'failures="1"' in Path("build/reports/worse/junit.xml").read_text(encoding="utf-8")
    assert Path("build/reports/worse/report.pdf").is_file()


@pytest.mark.slow
@pytest.mark.parametrize(("service", "branch"), [(github, "merged"), (gitlab, "merged"), (gitlab, "request")])
def test_a_request_shows_its_own_changes_and_not_those_of_the_target_branch(service, branch):
    commits = request({"mine": plan(), "theirs": plan()}, {"mine": plan(at_most=25)}, {"theirs": plan(0.9)})
    code, summary = service(branch, commits)
    shown = by_study(summary)
    assert code == 0
    assert "| Standard | m | limit loosened | LOLE at most 20 h/period | LOLE at most 25 h/period |" in shown["mine"]
    assert "No difference" in shown["theirs"]


@pytest.mark.slow
@pytest.mark.parametrize("service", [github, gitlab])
def test_a_first_push_that_misses_the_standard_fails_and_says_so(service):
    git("init", "--initial-branch", "main")
    commit({"plan": plan(1.2)})
    code, summary = service("main")
    assert code == 1
    assert by_study(summary)["plan"].startswith("**Failed:** a required check")
    assert "\n    not met: Standard" in summary


@pytest.mark.slow
@pytest.mark.parametrize("service", [github, gitlab])
def test_removing_the_last_study_does_not_pass(service):
    code, summary = service("merged", request({"plan": INVALID}, {"plan": None}, {}))
    assert (code, by_study(summary)) == (2, {"plan": "**Removed study.**"})
    assert "holds no .yaml or .yml file" in summary


@pytest.mark.slow
@pytest.mark.parametrize("service", [github, gitlab])
def test_a_study_that_ends_in_yml_counts_too_and_no_scratch_file_is_left(service, write):
    write("studies/plan.yml", plan(1.2))
    write("studies/parts/included.yaml", INVALID)
    code, summary = service("merged", request({"plan": plan()}, {}, {}))
    assert code == 1
    assert "## `studies/plan.yml`\n\n\n**Failed:** a required check" in summary
    assert "## `studies/plan.yaml`\n\n\nPassed." in summary
    assert len(list(Path("build/reports").glob("*/junit.xml"))) == 2
    assert len(git("-C", "build", "worktree", "list").splitlines()) == 1
    assert list(Path("temporary").iterdir()) == []
