"""The one driver of the cases whose answers are known. README.md, beside this file, describes a case's folder."""

import re
import shutil
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from pypdf import PdfReader
from ruamel.yaml import YAML
from typer.testing import CliRunner

import gridproof
from gridproof.cli.main import app
from tests.known_answers.comparisons import compare_steps, compare_value
from tests.support import shared

HERE = Path(__file__).parent
FOLDERS = sorted(path.parent for path in HERE.rglob("case.yaml"))

KEYS = {"about", "why", "source", "recalled", "source_differs", "needs", "slow", "format", "inputs", "published"}
EXPECTATIONS = {"values", "steps", "interval_holds", "checks_met", "no_check_met", "warning", "refusal"}
EXIT_REFUSED = 2


@dataclass
class Case:
    """A folder with `case.yaml`. Its study is run when first asked for, and writes into the working folder."""

    folder: Path

    @property
    def id(self):
        return self.folder.name

    @property
    def name(self):
        return self.folder.relative_to(HERE).as_posix()

    @cached_property
    def stated(self):
        content = YAML(typ="safe").load(self.folder / "case.yaml")
        assert set(content) <= {*KEYS, "expect"}, self.name
        assert content["expect"] and set(content["expect"]) <= EXPECTATIONS, self.name
        return content

    @property
    def expect(self):
        return self.stated["expect"]

    @property
    def inputs(self):
        return self.stated["inputs"]

    @cached_property
    def study_file(self):
        """A study that needs other people's files runs in the working folder, beside copies of them."""
        if "needs" not in self.stated:
            return self.folder / "study.yaml"
        for path in self.stated["needs"]:
            shutil.copyfile(shared(path), Path(path).name)
        return Path(shutil.copyfile(self.folder / "study.yaml", "study.yaml"))

    def system(self, name="system"):
        """A system of the study, as the methods get it."""
        return gridproof.load(self.study_file).systems[name]

    def written_system(self, name="system"):
        return YAML(typ="safe").load(self.study_file)["systems"][name]

    @cached_property
    def run(self):
        return run_command(self.study_file, "--format", self.stated.get("format", "json"))

    @cached_property
    def results(self):
        assert self.run.exit_code == 0, self.run.stderr
        return gridproof.Results.read("out")


def run_command(study_file, *options):
    arguments = ["run", str(study_file), "--out", "out", "--no-cache", "--workers", "1", *options]
    return CliRunner().invoke(app, arguments, catch_exceptions=False)


def assert_says(patterns, lines):
    text = "\n".join(lines)
    for pattern in patterns:
        assert re.search(pattern, text), f"{pattern!r} is not in: {text}"


def assert_reported_as_met(results):
    assert {check.verdict for check in results.checks} == {"met"}
    assert results.title.split()[0] in PdfReader("out/report.pdf").pages[0].extract_text()
    assert Path("out/report.html").is_file()
    assert Path("out/tables/indices.csv").is_file()


def check(case):
    """Asserts all that the case expects, and returns the figures that were compared."""
    expect = case.expect
    if "refusal" in expect:
        assert case.run.exit_code == EXIT_REFUSED, case.run.stderr
        assert_says(expect["refusal"], case.run.stderr.splitlines())
        return []

    if "warning" in expect:
        assert case.results.results
        assert_says(expect["warning"], [line for line in case.run.stderr.splitlines() if line.startswith("warning")])
    if expect.get("checks_met"):
        assert_reported_as_met(case.results)
    if expect.get("no_check_met"):
        assert case.results.checks and all(each.verdict != "met" for each in case.results.checks)
    for wanted in expect.get("interval_holds", []):
        result = case.results.result(wanted["method"], wanted.get("variant", "base"))
        low, high = result.estimate(wanted["index"], wanted["at"]).interval
        assert low <= wanted["value"] <= high

    compared = [each for wanted in expect.get("values", []) for each in compare_value(case.results, wanted)]
    compared += compare_steps(case)
    assert [each for each in compared if not each.agrees] == []
    return compared
