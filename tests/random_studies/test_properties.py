"""What must hold for any study, tried on random ones that combine features.

To run it longer, name the seeds. A thousand take about a quarter of an hour of one core:

    GRIDPROOF_SEEDS=1000-1999 pytest tests/random_studies

GRIDPROOF_SEEDS=1234 tries that seed alone, and `-k another_tie` one property. GRIDPROOF_KEYS=100 changes every key of a
study in turn, and not just two. A failure prints its study as a scenario file. A study that a property cannot be tried
on is skipped, so each pass is one study tried.
"""

import json
import math
import os
import re
from contextlib import contextmanager, suppress
from functools import lru_cache
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest

import gridproof
from gridproof.errors import ComputationError
from gridproof.methods.registry import all_methods
from gridproof.results.study import Results
from tests.random_studies import case_file, feeder, generation, keys, network, rewriting, scheme
from tests.random_studies.dice import Dice, renamed
from tests.random_studies.ranges import out_of_range
from tests.random_studies.studies import STANDARDS, as_yaml, builder_of, full_study, plain_study

pytestmark = pytest.mark.xdist_group("random-studies")

QUICK_SEEDS = range(55)
PRINTED_EVERY = 10
"""Of the studies that are rendered, since a PDF takes longer still."""
RENDERED_EVERY = 59
"""Drawing a report takes far longer than computing a small study. A prime meets every type of system in turn."""
KEYS_PER_STUDY = int(os.environ.get("GRIDPROOF_KEYS", 2))
LEAST_VALID_SHARE = 0.85
MOST_STD_ERRORS = 6
"""A long run compares tens of thousands of estimates, and those of short simulations are far from normal."""
NO_SOLUTION = re.compile(
    "finds no solution|does not converge|whatever load is shed|cannot reach all the areas|a place that has customers"
)
"""A random study may ask for what does not exist. Any other failure to compute is a fault."""
ITERATIVE_METHODS = ("power-flow", "probabilistic-flow", "continuity")
WITH_SURROGATE = ("second-order", "point-estimate", "quadrature")
"""All but their moments come from a fixed sample, whose dimensions follow the order of the ids."""
ADEQUACY_METHODS = ("convolution", "area-reduction", "enumeration", "state-sampling", "sequential")


def chosen_seeds():
    first, _, last = os.environ.get("GRIDPROOF_SEEDS", "").partition("-")
    return range(int(first), int(last or first) + 1) if first else QUICK_SEEDS


def cases():
    """Each seed with the properties that apply to it, seed by seed so that its study is computed once."""
    for seed in chosen_seeds():
        properties = [results_read_back_whole, indices_are_in_range, methods_agree, names_and_order_change_nothing]
        properties += [a_key_is_used_or_named_as_unused, a_variant_is_its_study_written_out, verdicts_follow_the_values]
        if builder_of(seed) in (generation, network):
            properties.append(more_capacity_never_raises_the_eens)
        if builder_of(seed) is generation:
            properties.append(another_tie_never_raises_the_eens)
        if builder_of(seed) in (feeder, scheme):
            properties.append(another_switch_lengthens_no_interruption)
        if seed % RENDERED_EVERY == 0:
            properties.append(every_format_is_written)
        for holds in properties:
            yield pytest.param(seed, holds, id=f"{seed}-{holds.__name__}")


@contextmanager
def shown_on_failure(*studies):
    try:
        yield
    except Exception as error:
        for study in studies:
            error.add_note(f"\n{as_yaml(study)}")
        raise


def loaded(study):
    """Reading a small study takes longer than computing it."""
    return _loaded(json.dumps(study))


@lru_cache(8)
def _loaded(text):
    return case_file.load(json.loads(text))


def run(study, **options):
    with shown_on_failure(study):
        try:
            return gridproof.run(loaded(study), workers=1, **options)
        except ComputationError as error:
            if NO_SOLUTION.search(str(error)):
                return None
            raise


@lru_cache(len(QUICK_SEEDS))
def valid_study(seed):
    """None if it is refused. The builders leave some combinations for the product to refuse."""
    with shown_on_failure(plain_study(seed)), suppress(gridproof.ScenarioError):
        study = full_study(seed)
        loaded(study)
        return study


@lru_cache(1)
def results_of(seed):
    """Those of the base variant hold all that the plain study gives."""
    study = valid_study(seed)
    return study and run(study)


def results_read_back_whole(seed, results):
    text = results.to_json()
    json.loads(text, parse_constant=lambda name: pytest.fail(f"results.json holds {name}"))
    assert Results.from_json(text, strict=True).to_json() == text


def every_format_is_written(seed, results):
    study = valid_study(seed)
    study = renamed(study, rewriting.new_names(Dice(seed), study))
    formats = ["html", "csv", "xlsx", "junit"]
    if seed and seed % PRINTED_EVERY == 0:
        formats.append("pdf")
    results = run(study, out="out", formats=formats)
    page = Path("out/report.html").read_text(encoding="utf-8")
    assert not re.findall(r".{60}(?:[> ](?:nan|inf)[< ]|>None<|a<b>)", page)
    assert len(ElementTree.parse("out/junit.xml").findall(".//testcase")) >= len(results.checks)
    with ZipFile("out/results.xlsx") as workbook:
        assert workbook.testzip() is None
    assert list(Path("out/tables").glob("*.csv"))


def indices_are_in_range(seed, results):
    debts_grow = "interest_per_h" in repr(valid_study(seed))
    faults = [f"{result.method}: {fault}" for result in results.results for fault in out_of_range(result, debts_grow)]
    assert not faults, faults[0]


def methods_agree(seed, results):
    for pair in results.agreements:
        if pair.verdict == "differs":
            estimates = [results.result(id, pair.variant).estimate(pair.index) for id in (pair.method, pair.reference)]
            assert_no_higher(*estimates)
            assert_no_higher(*reversed(estimates))


def assert_no_higher(before, after):
    """Beyond what sampling explains: the two intervals, of two standard errors each, and some errors more."""
    if before.value is None or after.value is None:
        return
    most = before.interval[1] if before.interval else before.value
    least = after.interval[0] if after.interval else after.value
    allowed = (MOST_STD_ERRORS - 2) * math.hypot(before.std_error or 0, after.std_error or 0)
    if not before.certain and before.is_bound:
        allowed += 2 * (most - before.interval[0])  # The 3/N bound fails once in 20 times, and 9/N once in 8000.
    if not after.certain and after.is_bound:
        allowed += 2 * (after.interval[1] - least)
    assert least <= most + 1e-9 * abs(most) + 1e-12 + allowed, f"{before} against {after}"


def names_and_order_change_nothing(seed, results):
    study, dice = without_sampling(valid_study(seed), results), Dice(seed)
    if not study["methods"]:
        pytest.skip("no method is exact")
    names = rewriting.new_names(dice, study)
    rewritten = rewriting.reordered(dice, renamed(study, names))
    again = run(rewritten)
    with shown_on_failure(rewritten):
        for result in again.results:
            # An iteration ends within a tolerance, at a point that depends on the order of the unknowns.
            noise = 1e-4 if result.type in ITERATIVE_METHODS else 1e-12
            expected = {
                (index, renamed(at, names), statistic): value
                for (index, at, statistic), value in values_of(results.result(result.method, result.variant)).items()
            }
            found = values_of(result)
            for each in result.indices if result.nearly_exact else ():
                if each.certain:  # Off the grid, a value depends on the root of the tree. Its bounds do not.
                    key = each.index, each.at, each.statistic
                    assert each.interval[0] - noise <= expected[key] <= each.interval[1] + noise, each
                    del found[key], expected[key]
            if study["methods"][result.method].get("algorithm") in WITH_SURROGATE:
                found, expected = moments_in(found), moments_in(expected)
            assert found == pytest.approx(expected, rel=1e-6, abs=noise, nan_ok=True), result.method


def moments_in(values):
    return {
        (index, at, statistic): value
        for (index, at, statistic), value in values.items()
        if index in ("flow", "reactive_flow", "voltage") and statistic in ("mean", "sd")
    }


def a_variant_is_its_study_written_out(seed, results):
    """Sampled results too, since a variant uses the same random numbers. One that moves nothing is named."""
    study = valid_study(seed)
    overlays = rewriting.overlays_of(study)
    if not overlays:
        pytest.skip("the study has no variant")
    name = Dice(seed).choice(list(overlays))
    alone = run(rewriting.written_out(study, overlays[name]))
    for id in study["methods"]:
        expected = pytest.approx(values_of(alone[id]), rel=1e-9, abs=1e-12, nan_ok=True)
        found = values_of(results.result(id, name))  # With the statistics that checks ask for.
        assert {key: found[key] for key in values_of(alone[id])} == expected, f"{id} in {name}"
    if name in study.get("variants", ()) and all(alone[id].indices == results[id].indices for id in study["methods"]):
        assert any(f"'{name}' has no effect" in warning for warning in results.warnings)


def verdicts_follow_the_values(seed, results):
    entries = valid_study(seed)["checks"]
    if not entries:
        pytest.skip("the study has no check")
    assert len(results.checks) >= len(entries)
    for check in results.checks:
        estimate = results.result(check.method, check.variant).estimate(check.index, check.at, check.statistic)
        assert check.value == estimate.value
        if check.verdict == "undecided" or check.value is None:
            assert check.reason, check
            assert check.value is None or estimate.interval or estimate.by_rises, check
            continue
        reach = check.within + check.within_std_errors * (estimate.std_error or 0)
        least, most = check.at_least, check.at_most
        if check.equals is not None:
            least, most = check.equals - reach, check.equals + reach
        margin = min(
            math.inf if least is None else check.value - least, math.inf if most is None else most - check.value
        )
        assert margin >= -1e-12 if check.verdict == "met" else margin < 0, check


def values_of(result):
    return {
        (each.index, each.at, each.statistic): math.nan if each.value is None else each.value for each in result.indices
    }


def without_sampling(study, results):
    """Random streams are keyed by ids, so only the methods that neither sample nor take a sampled result are kept."""

    def is_exact(id):
        sources = [option["from_method"] for option in study["methods"][id].values() if "from_method" in str(option)]
        return results[id].seed is None and all(map(is_exact, sources))

    exact = {**study, "methods": {id: method for id, method in study["methods"].items() if is_exact(id)}}
    exact["checks"] = [check for check in study["checks"] if is_exact(check["method"])]
    if "variants" in study:
        exact["variants"] = {name: {"systems": variant["systems"]} for name, variant in study["variants"].items()}
    return exact


def more_capacity_never_raises_the_eens(seed, results):
    assert_eens_does_not_rise(seed, results, rewriting.with_more_capacity)


def another_tie_never_raises_the_eens(seed, results):
    if len(plain_study(seed)["systems"]["main"].get("areas", ())) < 2:
        pytest.skip("the system has no two areas")
    assert_eens_does_not_rise(seed, results, rewriting.with_another_tie)


def assert_eens_does_not_rise(seed, results, improved):
    """Screening methods promise no such thing, and shedding at least cost does not aim at the least energy."""
    study = plain_study(seed)
    study["methods"] = {
        id: method
        for id, method in study["methods"].items()
        if method["type"] in ADEQUACY_METHODS and not results[id].approximate and method.get("shedding") != "cost"
    }
    if not study["methods"]:
        pytest.skip("no method promises it")
    better = improved(Dice(seed), study)
    again = run(better)
    with shown_on_failure(better):
        for id in study["methods"]:
            assert_no_higher(results[id].estimate("EENS"), again[id].estimate("EENS"))


def another_switch_lengthens_no_interruption(seed, results):
    system, dice = plain_study(seed)["systems"]["main"], Dice(seed)
    if "blocks" in system:
        pytest.skip("a block diagram has no switches")
    study = {"format": 1, "title": "Switches", "systems": {"main": system}}
    if system["type"] == "scheme":
        study["methods"] = {"exact": {"type": "cut-sets", "system": "main"}}
        assert_no_longer(study, rewriting.with_another_switch_in_a_scheme(dice, study))
        return
    study["methods"] = {"exact": {"type": "failure-effects", "system": "main", "include_planned": True}}
    for each in (study, rewriting.with_one_failing_section(dice, study)):
        assert_no_longer(each, rewriting.with_another_switch(dice, each))


def assert_no_longer(study, better_studies):
    before = run(study)["exact"]
    for better in better_studies:
        after = run(better)["exact"]
        with shown_on_failure(better):
            for point in study["systems"]["main"]["load_points"]:
                at = f"load_point/{point['id']}"
                assert_no_higher(before.estimate("SAIDI", at), after.estimate("SAIDI", at))


def a_key_is_used_or_named_as_unused(seed, results):
    dice = Dice(seed)
    study = keys.with_one_method(dice, plain_study(seed))
    scenario = loaded(study)
    results = run(study)
    if any(warning.startswith("No design meets") for result in results.results for warning in result.warnings):
        pytest.skip("no design meets the limits")
    read = keys.attributes_read(scenario)
    listed = [key for key in keys.keys_of(study) if key.is_listed_as_unused(scenario)]
    assert_idle(study, listed, results)
    others = [
        key
        for key in keys.keys_of(study)
        if key not in listed
        and key.name not in keys.EXEMPT | keys.READ_WHERE_REACHED
        and not (key.is_named_in(results, study) or key.is_only_in_idle_rows(scenario, study))
        and not key.names_only_feeders_without_load(scenario, study)
    ]
    for key in dice.sample(others, min(KEYS_PER_STUDY, len(others))):
        changed = keys.with_keys_changed(study, [key])
        with shown_on_failure(changed), suppress(gridproof.ScenarioError):
            altered = keys.attributes_changed(scenario, loaded(changed))
            is_default = not altered and (key.section == "methods" or key.name in keys.RESOLVED)
            if key.is_overruled_with_a_warning(loaded(changed)):
                continue
            assert is_default or read & altered or moves_a_result(results, run(changed)), f"{key} is ignored in silence"


def assert_idle(study, listed, results):
    """All the keys are changed at once; where that is refused, half of them at a time."""
    if not listed:
        return
    changed = keys.with_keys_changed(study, listed)
    try:
        again = run(changed)
    except gridproof.ScenarioError:
        if len(listed) > 1:
            assert_idle(study, listed[::2], results)
            assert_idle(study, listed[1::2], results)
        return
    with shown_on_failure(changed):
        for id in study["methods"]:
            expected = pytest.approx(values_of(results[id]), rel=1e-6, abs=1e-9, nan_ok=True)
            assert values_of(again[id]) == expected, f"one of {', '.join(map(str, listed))} is used after all"


def moves_a_result(results, again):
    return again is None or again.results != results.results


def test_most_studies_are_valid_and_all_methods_and_standards_are_reached():
    studies = [study for seed in QUICK_SEEDS if (study := valid_study(seed))]
    reached = {
        (study["systems"][method["system"]]["type"], method["type"])
        for study in studies
        for method in study["methods"].values()
    }
    assert reached == {(method.system.type, method.type) for method in all_methods()}
    assert {check.get("standard") for study in studies for check in study["checks"]} >= set(STANDARDS)
    assert any("dc_lines" in study["systems"]["main"] for study in studies)
    assert len(studies) >= LEAST_VALID_SHARE * len(QUICK_SEEDS)


@pytest.mark.parametrize(("seed", "holds"), list(cases()))
def test_property(seed, holds):
    results = results_of(seed)
    if results is None:
        pytest.skip("the random study is refused, or has no solution")
    with shown_on_failure(valid_study(seed)):
        holds(seed, results)
