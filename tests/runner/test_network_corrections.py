"""Each correction to networks concerns the studies that it changes, and not their sound twins."""

import pytest

import gridproof
from gridproof.runner.corrections.networks import CORRECTIONS
from tests.cases import branch, bus, case_system, case_text, gen
from tests.methods.feeder.feeders import small
from tests.methods.feeder.test_supply_rules import scenario
from tests.methods.network.test_drawn_power import EXPORT, drawing
from tests.methods.network.test_false_solutions import behind_transformers
from tests.methods.network.test_matpower_conventions import LISTED, exchange, in_a_loop
from tests.networks import matpower, triangle
from tests.support import ROOT, corrections_of, study

AC, DC_OPF = {"type": "power-flow"}, {"type": "power-flow", "solver": "dc-opf"}
REFUSALS = {each.name: each.refusal for each in CORRECTIONS if each.refusal}


def corrected(source):
    return corrections_of(source, "networks")


@pytest.mark.parametrize(
    ("folder", "names"),
    [
        ("connectivity-keeps-dc-limit", {"connectivity-without-megawatts"}),
        ("dc-fed-island-flow", {"islands-behind-dc-lines"}),
        ("dc-line-negative-losses", set()),
        ("dc-line-set-points-differ", {"set-points-of-converters"}),
        ("dispatchable-load-power-factor-rating", {"power-factor-of-dispatchable-loads"}),
        ("negative-unit-vanishes-fixed", {"units-that-draw-power", "installed-capacity-without-draws"}),
        ("shift-150-false-solution", {"false-ac-solutions"}),
        ("shift-150-opf-infeasible", {"false-ac-solutions"}),
        ("unused-data-refused-flat-cost", set()),
        ("unused-data-refused-nan-mbase", set()),
        ("version-1-flows-as-angle-limits-opf", {"matpower-version-1"}),
    ],
)
def test_each_field_case_falls_under_its_own_correction(folder, names):
    assert corrected(ROOT / "tests/known_answers/field/networks" / folder / "study.yaml") == names


def test_a_stored_solution_of_low_voltage_was_a_bad_start():
    low = case_text(bus=[bus(1, 3), bus(2, pd=60, vm=0.32, va=-71)], gen=[gen(1)], branch=[branch(1, 2, x=0.5)])
    assert corrected(study(case_system(low), AC)) == {"false-ac-solutions"}


@pytest.mark.parametrize(("loss1", "names"), [(0.1, {"dc-lines-in-optimal-flows"}), (0, set())])
def test_the_limit_of_a_reversed_dc_line_moves_only_with_losses(loss1, names):
    system = case_system(case_text(**exchange(pmin=-50, loss1=loss1)), dc_lines=True)
    assert corrected(study(system, DC_OPF)) == names


def test_a_feeder_is_concerned_by_the_corrections_of_its_supply():
    assert corrected(scenario(drawing(EXPORT), LISTED, {})) == {"units-that-draw-power"}
    assert corrected(scenario(in_a_loop(330, 0, -30), LISTED, {})) == {"shifts-of-whole-turns"}
    assert not corrected(scenario(drawing(EXPORT), {**LISTED, "analysis": "connectivity"}, {}))
    assert not corrected(study(small(), {"type": "failure-effects"}))


def test_a_faulty_cost_of_a_dc_line_is_found_by_its_pattern():
    system = case_system(case_text(**exchange(), dclinecost=[[9] * 6]), dc_lines=True)
    with pytest.raises(gridproof.ScenarioError, match=REFUSALS["dc-lines-in-optimal-flows"]):
        gridproof.load(study(system, DC_OPF))


def test_a_flow_with_only_a_false_solution_is_found_by_its_pattern():
    system = behind_transformers(0)
    system["buses"][2]["type"], system["branches"][2]["shift_deg"] = "slack", 150
    with pytest.raises(gridproof.ComputationError, match=REFUSALS["false-ac-solutions"]):
        gridproof.run(study(system, AC), workers=1)


@pytest.mark.parametrize("method", [AC, {"type": "power-flow", "solver": "opf"}, LISTED])
def test_no_correction_concerns_an_ordinary_case_file(method):
    assert not corrected(study(matpower("case9"), method))


def test_no_correction_concerns_an_ordinary_study_of_continuity():
    assert not corrected(study(triangle(), {"type": "continuity"}))
