"""`diff` shows every edit to the terms of a check, although the verdict stays the same."""

import json
import random
from dataclasses import replace
from pathlib import Path

import pytest

import gridproof
from gridproof.results.check_changes import paired
from gridproof.results.checks import Check, judge
from gridproof.results.result import exact
from tests.support import generation, study

LOLE = {"method": "m", "index": "LOLE"}
NAMED = {**LOLE, "name": "Rule", "at_most": 20}


def run(*checks, system=None, **sections):
    scenario = study(system or generation(), {"type": "convolution"}, checks=list(checks), **sections)
    scenario["methods"]["other"] = scenario["methods"]["m"]
    return gridproof.run(scenario, workers=1)


def printed(cli, write, before, after, *options):
    finished = cli("diff", write("a.json", before.to_json()), write("b.json", after.to_json()), *options)
    assert finished.exit_code == 1
    return [" ".join(line.split()) for line in finished.stdout.splitlines()]


def outcome(**terms):
    return judge(Check(**{"name": "Rule", **LOLE, **terms}), exact("LOLE", 5.0))


def edits_between(before, after):
    return [pair.edits for pair in paired(before, after) if pair.edits]


def test_a_loosened_limit_shows_in_every_form(cli, write):
    before, after = run(NAMED), run({**NAMED, "at_most": 200})
    changes = gridproof.diff(before, after)
    (pair,) = changes.checks
    assert replace(changes, inputs={}) and not changes.flips
    assert (pair.edits, pair.before.at_most, pair.after.at_most) == (["limit loosened"], 20, 200)
    text = printed(cli, write, before, after)
    assert text[0].endswith("0 verdicts changed. 1 check changed: limit loosened (1).")
    assert "Rule m limit loosened LOLE at most 20 h/period LOLE at most 200 h/period" in text
    markdown = printed(cli, write, before, after, "--format", "markdown")
    assert "| Rule | m | limit loosened | LOLE at most 20 h/period | LOLE at most 200 h/period |" in markdown


@pytest.mark.parametrize(
    ("tight", "loose"),
    [
        ({"at_most": 20}, {"at_most": 20.000001}),
        ({"at_least": 1}, {"at_least": 0}),
        ({"at_least": 0, "at_most": 20}, {"at_most": 20}),
        ({"at_least": 1, "at_most": 20}, {"at_least": 1}),
        ({"equals": 5}, {"equals": 5, "within": 1}),
        ({"equals": 5, "within": 1}, {"equals": 6, "within": 2}),
        ({"equals": 5, "within_std_errors": 2}, {"equals": 5, "within_std_errors": 4}),
    ],
)
def test_a_limit_is_loosened_one_way_and_tightened_the_other(tight, loose):
    assert edits_between([outcome(**tight)], [outcome(**loose)]) == [["limit loosened"]]
    assert edits_between([outcome(**loose)], [outcome(**tight)]) == [["limit tightened"]]


@pytest.mark.parametrize(
    ("before", "after", "edits"),
    [
        ({"at_most": 20}, {"at_least": 1}, ["direction reversed"]),
        ({"at_least": 1, "at_most": 20}, {"at_least": 2, "at_most": 21}, ["limit changed"]),
        ({"at_most": 20}, {"equals": 5}, ["limit changed"]),
        ({"equals": 5, "within": 1}, {"equals": 5, "within_std_errors": 3}, ["limit changed"]),
        ({"at_most": 20}, {"at_most": 30, "statistic": "p95"}, ["limit changed", "statistic changed"]),
        ({"at_most": 20}, {"at_most": 30, "name": "Other"}, ["limit loosened", "renamed"]),
        ({"at_most": 20}, {"at_most": 30, "at": "area/A"}, ["limit loosened", "place changed"]),
        ({"at_most": 20, "required": False}, {"at_most": 20}, ["made required"]),
    ],
)
def test_other_edits_are_named(before, after, edits):
    assert edits_between([outcome(**before)], [outcome(**after)]) == [edits]


@pytest.mark.parametrize(
    ("edit", "row"),
    [
        ({"name": "New"}, "New m renamed {0}; named 'Rule' {0}; named 'New'"),
        ({"required": False}, "Rule m made optional {0} {0}; not required"),
        ({"method": "other"}, "Rule other method changed {0}; by m {0}; by other"),
        ({"variant": "low"}, "Rule m [low] variant changed {0}; by m {0}; by m [low]"),
        ({"index": "EPNS"}, "Rule m index changed {0} EPNS at most 20 MW"),
        ({"at_most": None, "equals": 9, "within": 9}, "Rule m limit changed {0} LOLE equals 9 h/period, within 9"),
    ],
)
def test_an_edit_is_printed_with_the_terms_before_and_after(cli, write, edit, row):
    variants = {"low": {"systems": {"s": {"load_scale": 0.9}}}}
    before, after = run(NAMED, variants=variants), run({**NAMED, **edit}, variants=variants)
    assert [check.verdict for check in before.checks + after.checks] == ["met", "met"]
    assert row.format("LOLE at most 20 h/period") in printed(cli, write, before, after)


def test_a_check_without_a_name_is_followed_to_another_statistic_or_place(cli, write):
    before = run({**LOLE, "at_most": 20})
    for terms, name in (({"statistic": "p50"}, "LOLE p50"), ({"at": "area/A"}, "LOLE at area/A")):
        after = replace(before, checks=[replace(before.checks[0], name=name, **terms)])
        changes = gridproof.diff(before, after)
        assert (len(changes.checks), changes.verdicts, len(changes.flips)) == (1, [], 2)
        assert any(f"{name} at most 20 h/period" in line for line in printed(cli, write, before, after))


def test_another_standard_shows_with_its_limit_and_its_source(cli, write):
    system = generation(load={"constant_mw": 20})
    before, after = (run({"standard": name, "method": "m", "name": "Rule"}, system=system) for name in ("gb", "ie"))
    (pair,) = gridproof.diff(before, after).checks
    assert "standard changed" in pair.edits
    (row,) = (line for line in printed(cli, write, before, after) if line.startswith("Rule"))
    assert pair.before.standard.source in row and pair.after.standard.source in row


def test_a_limit_loosened_in_a_file_of_checks_shows(write):
    def under(limit):
        write("own.yaml", json.dumps({"title": "Own", "checks": [{"index": "LOLE", "at_most": limit}]}))
        return run({"standard": "own.yaml", "method": "m"}, system=generation(load={"constant_mw": 20}))

    assert [pair.edits for pair in gridproof.diff(under(3), under(8)).checks] == [["limit loosened"]]


def test_dropping_the_stricter_of_two_namesakes_is_a_removal(cli, write):
    strict, lax = {**LOLE, "at_most": 20}, {**LOLE, "at_most": 50}
    assert gridproof.diff(run(strict, lax), run(lax, strict)).checks == []
    assert "LOLE m removed LOLE at most 20 h/period no such check" in printed(cli, write, run(strict, lax), run(lax))
    assert "LOLE m added no such check LOLE at most 20 h/period" in printed(cli, write, run(lax), run(strict, lax))


def test_a_loosened_limit_is_not_lost_among_many_harmless_edits(cli, write):
    def many(word):
        return [{**LOLE, "name": f"{word} {number}", "at_most": 100 + number} for number in range(60)]

    lines = printed(cli, write, run(*many("Old"), NAMED), run(*many("New"), {**NAMED, "at_most": 21}))
    assert lines[0].endswith("61 checks changed: limit loosened (1), renamed (60).")
    assert lines[lines.index("Checks") + 2].startswith("Rule m limit loosened")


def test_no_edit_goes_unseen_and_the_order_of_checks_is_none():
    choices = {
        "name": "ab",
        "index": ["LOLE", "EENS"],
        "at": ["system", "area/A"],
        "statistic": ["mean", "p95"],
        "at_most": [10, 20],
        "at_least": [None, 1],
        "required": [True, False],
    }
    draw = random.Random(0)

    def any_checks():
        return [outcome(**{key: draw.choice(values) for key, values in choices.items()}) for _ in range(4)]

    for _ in range(300):
        before, after = any_checks(), any_checks()
        pairs = paired(before, after)
        assert [pair.after for pair in pairs if pair.after] == after
        assert sorted(map(id, before)) == sorted(id(pair.before) for pair in pairs if pair.before)
        assert all(bool(pair.edits) == (pair.before != pair.after) for pair in pairs)
        assert edits_between(before, draw.sample(before, 4)) == []


def test_a_check_on_an_index_of_a_later_version_is_printed(cli, write):
    before = run(NAMED)
    after = replace(before, checks=[replace(before.checks[0], index="NEW", statistic="mode")])
    assert any(line.endswith("NEW mode at most 20") for line in printed(cli, write, before, after))


def test_a_missing_run_is_empty_only_if_that_is_allowed(cli, write):
    results = run(NAMED)
    write("run/results.json", results.to_json())
    assert cli("diff", "nowhere", "run").exit_code == 2
    added, removed = (cli("diff", *pair, "--allow-missing") for pair in (("nowhere", "run"), ("run", "nowhere")))
    assert (added.exit_code, removed.exit_code) == (1, 1)
    assert "1 check changed: added (1)" in added.stdout and "1 check changed: removed (1)" in removed.stdout
    assert all(f"LOLE {results.value('m', 'LOLE'):.6g} h/period" in each.stdout for each in (added, removed))
    Path("empty").mkdir()
    for first, second in (("nowhere", "neither"), ("empty", "run")):
        assert cli("diff", first, second, "--allow-missing").exit_code == 2
