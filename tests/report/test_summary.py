"""What a reader who gets no further than the first page must find there."""

from dataclasses import replace
from datetime import UTC, datetime

import pytest

import gridproof
from gridproof.report.document import compose
from gridproof.report.pages import html_report
from gridproof.report.presentation import Presentation
from gridproof.report.summary import summarise
from gridproof.report.verdicts import worst_first
from gridproof.results.checks import Check, judge
from gridproof.results.result import Estimate, bounded, exact
from tests.methods.feeder.feeders import small
from tests.methods.log.logs import log, row
from tests.networks import triangle
from tests.support import example_path, generation, study


def document(scenario):
    return compose(gridproof.run(scenario, workers=1), Presentation(plots=[]), datetime.now(UTC))


def names(table):
    return [header.name for header in table.headers]


def test_checks_of_one_verdict_are_ordered_by_their_share_of_what_is_allowed():
    checks = {
        "far beyond": ("LOLE", 30, {"at_most": 10}),
        "just beyond": ("EENS", 1100, {"at_most": 1000}),
        "a tenth left": ("EENS", 900, {"at_most": 1000}),
        "a fifth of the tolerance left": ("LOLE", 10.08, {"equals": 10, "within": 0.1}),
        "half left": ("LOLE", 1, {"at_most": 2}),
        "nine tenths left": ("C", 0.99999, {"at_least": 0.9999}),
        "above nothing": ("EENS_AVOIDED", 1, {"at_least": 0}),
    }
    outcomes = [
        judge(Check(name=name, method="m", index=index, **limit), exact(index, value))
        for name, (index, value, limit) in sorted(checks.items())
    ]
    assert [check.name for check in worst_first(outcomes)] == list(checks)


@pytest.fixture(scope="module")
def results():
    return gridproof.run(study(generation(), {"type": "convolution"}), workers=1)


@pytest.mark.parametrize(
    ("estimate", "limit", "printed"),
    [
        (exact("EENS", 10.1000002), {"equals": 10, "within": 0.1}, ["Not met", "10.1000002", "−2e−7"]),
        (bounded("EENS", 0.8764, 0.8764, 38), {"equals": 0.876, "within": 0.001}, ["Met", "0.876", "+0.0006"]),
        (
            Estimate("EENS", "system", "mean", 9.503, 0.5, "MWh", (8.5, 10.5)),
            {"equals": 9.4, "within": 0.1},
            ["Not met", "9.503", "−0.003"],
        ),
        (Estimate("EENS", "system", "mean", 0, None, "MWh", (0, 0.3012)), {"at_most": 0.305}, ["Met", "(< 0.302)"]),
        (
            Estimate("C", "system", "mean", 1, None, "", (0.999996988, 1)),
            {"at_least": 0.99999695},
            ["Met", "(> 0.99999698)"],
        ),
    ],
)
def test_the_printed_result_of_a_check_shows_its_verdict(results, estimate, limit, printed):
    check = judge(Check(name="c", method="m", index=estimate.index, **limit), estimate)
    checked = replace(results, results=[replace(results["m"], indices=[estimate])], checks=[check])
    verdict, _, _, value, margin, _ = summarise(checked, Presentation()).checks.rows[0]
    bound = value.detail.partition(")")[0] + ")"
    assert [verdict.text, *([bound] if "observed" in value.text else [value.text, margin.text])] == printed


def test_exclusions_stand_above_the_checks_beside_each_check_and_under_the_method():
    method = {"type": "recorded-indices", "sustained": {"over_min": 5}}
    checks = [{"method": "m", "index": "SAIFI", "at_most": 1}]
    scenario = study(log([row(cause="ice"), row(cause="wind", customers=5)]), method, checks=checks)
    scenario["methods"]["all"] = dict(scenario["methods"]["m"])
    scenario["methods"]["m"]["exclude"] = {"cause": "ice"}
    shown = document(scenario)
    summary, _, body = html_report(shown).decode().partition("<nav")
    assert summary.index("ice&#39; (1 row, 10 customer hours)") < summary.index("Checks, worst first")
    assert ["exclusions" in cells[0].detail for cells in shown.summary.headline.rows] == [True, False]
    assert "with exclusions" in shown.summary.checks.rows[0][1].detail
    assert body.count("Rows whose cause is") == 1
    assert "Methods compared" not in body


def test_saidi_joins_the_headline_of_a_study_of_customers():
    assert names(document(study(small(), {"type": "failure-effects"})).summary.headline)[3:] == [
        "C",
        "G",
        "SAIFI",
        "EENS",
        "SAIDI",
    ]
    assert names(document(study(generation(), {"type": "convolution"})).summary.headline)[3:] == [
        "C",
        "G",
        "SAIFI",
        "EENS",
    ]


def test_the_chosen_designs_share_one_table_and_their_copies_are_not_printed_twice():
    shown = document(example_path("spare-equipment"))
    (table,) = shown.summary.findings
    assert [cells[0].text for cells in table.rows] == ["economic", "to-standard", "on-budget"]
    first = dict(zip(names(table), (" ".join(cell.text.split()) for cell in table.rows[0]), strict=True))
    assert first["Design"] == "2 × line-bay, 2 × cable, 1 × transformer-bay, 2 × transformer (oil)"
    assert first["Investment"] == "640 000"
    assert b"Indices by stage" not in html_report(shown)


def test_bounds_have_no_column_of_errors_and_a_second_system_repeats_no_table():
    scenario = study(triangle(), {"type": "enumeration", "order": 1})
    scenario["systems"]["more"] = triangle(load_scale=1.1)
    systems, methods, *_ = document(scenario).sections
    means = next(block for block in methods.subsections[0].blocks if block.kind == "table")
    assert names(means) == ["Index", "Name", "Value", "Bounds", "Unit"]
    titles = [[block.title for block in part.blocks if block.kind == "table"] for part in systems.subsections]
    assert titles == [["Branches", "Units"], []]
    assert "The same as for system s" in systems.subsections[1].blocks[-1].text


def test_variants_that_give_a_method_the_same_indices_share_a_row():
    variants = {name: {"systems": {"s": {"load_scale": scale}}} for name, scale in (("a", 1.1), ("b", 1.2), ("c", 1.1))}
    headline = document(study(generation(), {"type": "convolution"}, variants=variants)).summary.headline
    assert [cells[0].text for cells in headline.rows] == ["m", "m [a, c]", "m [b]"]


def test_variants_on_different_systems_do_not_share_a_row():
    variants = {name: {"methods": {"m": {"system": name}}} for name in "ab"}
    scenario = study(generation(), {"type": "convolution"}, variants=variants)
    scenario["systems"] |= {name: generation(load_scale=1.1) for name in "ab"}
    rows = document(scenario).summary.headline.rows
    assert [(cells[0].text, cells[1].text) for cells in rows] == [("m", "s"), ("m [a]", "a"), ("m [b]", "b")]


def test_a_probabilistic_flow_names_its_worst_branch_and_its_reference_is_called_so():
    system = triangle()
    system["buses"][2] |= {"load_sd_mw": 30}
    scenario = study(system, {"type": "probabilistic-flow", "algorithm": "sampling", "samples": 2000})
    scenario["methods"] |= {
        "one": {"type": "power-flow", "system": "s"},
        "linear": {"type": "probabilistic-flow", "system": "s", "algorithm": "mixture"},
    }
    shown = document(scenario)
    risks = {each.at: each.value for each in shown.results["m"].indices if each.index == "overload_probability"}
    worst = max((at for at in risks if at != "system"), key=risks.get)
    assert [cell.text for cell in shown.summary.findings[0].rows[0][:2]] == ["m", worst.removeprefix("branch/")]
    assert [cells[0].detail for cells in shown.summary.findings[0].rows] == ["", "approximate"]
    table = next(section for section in shown.sections if section.id == "comparison").blocks[1]
    assert {cells[1].detail for cells in table.rows} == {"reference"}
