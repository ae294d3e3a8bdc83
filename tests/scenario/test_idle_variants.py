"""Variants and sweeps that do less than they seem to."""

import pytest

import gridproof
from tests.support import generation, study

SYSTEM = """
    format: 1
    title: Test
    systems:
      s: &plant
        type: generation
        units: [{id: A, capacity_mw: 100, forced_outage_rate: 0.1}, {id: B, capacity_mw: 100, forced_outage_rate: 0.1}]
        load: {constant_mw: 90}
    methods:
      m: {type: convolution, system: s}
    variants:
"""
SAME_RATE = {"units": {"change": {"G1": {"mttf_h": 950}}}}


def warnings_of(scenario):
    return gridproof.run(scenario, workers=1).warnings


@pytest.mark.parametrize(
    ("variants", "lost"),
    [
        (["a: &a {systems: {s: {load_scale: 2}}}", "b: {<<: *a, systems: {s: {load_add_mw: 1}}}"], "s.load_scale: 2"),
        (
            ["a: &a {systems: {s: {load_scale: 2}}}", "c: &c {systems: {s: {load_add_mw: 30}}}", "b: {<<: [*a, *c]}"],
            "s.load_add_mw: 30",
        ),
        (
            [
                "a: {systems: {s: &a {units: {remove: [A]}}}}",
                "b: {systems: {s: {<<: *a, units: {add: [{id: C, capacity_mw: 5}]}}}}",
            ],
            "units.remove: [A]",
        ),
        (
            [
                "a: {systems: {s: {units: &a {add: [{id: C, capacity_mw: 5}]}}}}",
                "b: {systems: {s: {units: {<<: *a, add: [{id: D, capacity_mw: 5}]}}}}",
            ],
            "units.add: C",
        ),
    ],
)
def test_a_change_that_the_merge_key_drops_is_named(write, variants, lost):
    path = write("study.yaml", SYSTEM + "".join(f"      {line}\n" for line in variants))
    (warning,) = gridproof.load(path).warnings
    assert warning.startswith("Variant 'b' builds on") and lost in warning


@pytest.mark.parametrize(
    "variants",
    [
        ["a: &a {systems: {s: {load_scale: 2}}}", "b: {<<: *a, systems: {s: {load_scale: 3}}}"],
        ["a: &a {systems: {s: {load_scale: 2}}}", "b: {<<: *a, systems: {s: {load_scale: 2, load_add_mw: 1}}}"],
        ["a: {systems: {s: &a {load_scale: 2}}}", "b: {systems: {s: {<<: *a, load_add_mw: 1}}}"],
        ["b: {systems: {s: {<<: *plant, load: {period_h: 100}}}}"],
    ],
)
def test_a_merge_that_loses_nothing_draws_no_warning(write, variants):
    assert gridproof.load(write("study.yaml", SYSTEM + "".join(f"      {line}\n" for line in variants))).warnings == []


def test_variants_that_move_no_index_are_named_together():
    variants = {name: {"systems": {"s": SAME_RATE}} for name in "ab"} | {"c": {"systems": {"s": {"load_scale": 1.1}}}}
    (warning,) = warnings_of(study(generation(), {"type": "convolution"}, variants=variants))
    assert warning.startswith("Variants 'a' and 'b' have no effect")


def test_an_idle_change_is_named_beside_one_that_matters():
    scenario = study(generation(), {"type": "convolution"})
    scenario["systems"]["t"] = generation()
    scenario["methods"]["n"] = {"type": "convolution", "system": "t"}
    scenario["variants"] = {"v": {"systems": {"s": SAME_RATE, "t": {"load_scale": 1.1}}}}
    (warning,) = warnings_of(scenario)
    assert warning.startswith("What variant 'v' changes in system 's' has no effect")


@pytest.mark.parametrize(("values", "is_flat"), [([1, 1.1], False), ([1.1], False), ([1], True), ([2, 2.0], True)])
def test_a_flat_sweep_is_named(values, is_flat):
    sweeps = {"load": {"vary": "systems.s.load_scale", "values": values}}
    warnings = warnings_of(study(generation(), {"type": "convolution"}, sweeps=sweeps))
    assert [each.partition(":")[0] for each in warnings] == (["Sweep 'load' has no effect"] if is_flat else [])
