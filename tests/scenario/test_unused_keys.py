"""The report names the keys that no method of a study uses. Random studies test that those keys move no index."""

import gridproof
from gridproof.scenario.unused_keys import unused_keys
from tests.networks import triangle
from tests.support import example, study

DC_FLOW = {"type": "power-flow", "solver": "dc"}


def unused_in(scenario):
    return unused_keys("s", gridproof.load(scenario).variants)


def test_unused_keys_are_an_assumption_of_the_system_and_no_warning():
    results = gridproof.run(study(triangle(), {"type": "enumeration", "order": 3}), workers=1)
    assert results.systems[0].assumptions[-1] == (
        "No method of this study uses these data, so they move no index: 'load_mvar' and 'voltage_pu' in 'buses'; "
        "'r_pu' in 'branches'; 'cost_per_mwh' in 'units'."
    )
    assert not results.warnings


def test_a_key_that_another_method_uses_is_not_named():
    scenario = study(triangle(), DC_FLOW)
    assert "branches.mttf_h" in unused_in(scenario)
    scenario["methods"]["adequacy"] = {"type": "enumeration", "system": "s", "order": 1}
    assert "branches.mttf_h" not in unused_in(scenario)
    assert "branches.r_pu" in unused_in(scenario)


def test_a_key_that_a_variant_uses_is_not_named():
    scenario = study(triangle(), DC_FLOW, variants={"ac": {"methods": {"m": {"solver": "ac"}}}})
    assert "branches.r_pu" not in unused_in(scenario)


def test_a_study_that_uses_all_its_data_names_nothing():
    scenario = example("four-units")
    assert [unused_keys(id, scenario.variants) for id in scenario.systems] == [[]] * len(scenario.systems)
