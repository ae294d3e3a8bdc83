"""The smallest study that shows each fault which random studies have found."""

import numpy as np
import pytest

import gridproof
from gridproof.errors import ComputationError
from gridproof.numerics.marginals import Mixed, NormalMixture, quantiles
from gridproof.results.study import Results
from tests.networks import triangle
from tests.support import corrections_of, generation, result_of, study

OUTAGES = {"mttf_h": 90, "mttr_h": 10}


def two_areas(ties, loads_mw=(71.3, 53.9)):
    return {
        "type": "generation",
        "areas": {id: {"load": {"series_mw": [mw] * 24}} for id, mw in zip("AB", loads_mw, strict=True)},
        "units": [{"id": f"G{id}", "area": id, "capacity_mw": 36.7, **OUTAGES} for id in "AB"],
        **({"ties": ties} if ties else {}),
    }


def test_a_variant_that_moves_no_credit_is_named():
    addition = {"units": [{"id": "N1", "capacity_mw": 20, **OUTAGES}, {"id": "N2", "capacity_mw": 30, **OUTAGES}]}
    variants = {"same": {"systems": {"s": {"load_scale": 1}}, "methods": {"m": {"addition": addition}}}}
    results = gridproof.run(study(generation(), {"type": "capacity-credit", "addition": addition}, variants=variants))
    assert any("'same' has no effect" in warning for warning in results.warnings)


def test_a_target_out_of_reach_comes_with_advice_that_works():
    addition = {"units": [{"id": "N", "area": "A", "capacity_mw": 20}]}
    options = {"addition": addition, "at_lole_h": 1, "samples": 500}
    with pytest.raises(ComputationError, match="down to 1 h, as it cannot reach all the areas that are short"):
        result_of(two_areas([]), "capacity-credit", area_shares={"A": 1}, **options)
    assert result_of(two_areas([]), "capacity-credit", area_shares={"A": 0.5, "B": 0.5}, **options).indices


def test_rounded_capacities_do_not_judge_a_simulation():
    system = generation([{"id": "G", "capacity_mw": 21, **OUTAGES}], {"series_mw": [29]})
    scenario = study(system, {"type": "convolution", "capacity_step_mw": 5})
    scenario["methods"]["sampled"] = {"type": "state-sampling", "system": "s", "samples": 4000}
    results = gridproof.run(scenario, workers=1)
    (pair,) = [pair for pair in results.agreements if pair.index == "EENS"]
    assert (pair.method, pair.reference, pair.verdict) == ("m", "sampled", "approximates")
    assert corrections_of(scenario, "rounding") == {"rounded-capacities-taken-as-exact"}
    assert not result_of(system, "convolution", capacity_step_mw=7).approximate


@pytest.mark.parametrize(
    "method",
    [{"type": "area-reduction"}, {"type": "state-sampling", "samples": 500}, {"type": "sequential", "years": 50}],
    ids=lambda method: method["type"],
)
def test_a_tie_between_areas_that_are_always_short_avoids_exactly_nothing(method):
    system = two_areas([{"id": "T", "from": "A", "to": "B", "capacity_mw": 8.1}])
    scenario = study(system, {**method, "sharing": "proportional"})
    assert gridproof.run(scenario, workers=1)["m"].value("EENS_AVOIDED") == 0
    assert corrections_of(scenario, "rounding") == {"benefit-of-ties-from-rounding"}


@pytest.mark.parametrize("rounding", [-2e-16, 0, 2e-16])
def test_a_median_between_two_levels_is_the_lower_whatever_the_rounding(rounding):
    levels = [NormalMixture(np.array([[mw]]), np.ones((1, 1)), np.array([0.01])) for mw in (10.0, 20.0)]
    mixed = Mixed(levels, np.array([0.5 - rounding, 0.5 + rounding]))
    assert quantiles(mixed, np.array([0.5]))[0, 0] == pytest.approx(10.06, abs=0.001)


@pytest.mark.parametrize(("factors", "named"), [([0.5, 1], {"percentile-in-a-gap"}), ([0.5, 0.7, 1], set())])
def test_the_correction_of_percentiles_concerns_only_levels_that_leave_one_in_a_gap(factors, named):
    system = triangle(load_profile={"factors": factors})
    assert corrections_of(study(system, {"type": "probabilistic-flow", "algorithm": "fft"}), "rounding") == named


def test_the_interval_of_losses_ends_at_zero():
    levels = [{"factor": 0.1, "duration_h": 99}, {"factor": 1.1, "duration_h": 1}]
    method = {"type": "probabilistic-flow", "algorithm": "sampling", "samples": 256}
    scenario = study(triangle(load_profile={"levels": levels}, scale_dispatch=True), method)
    losses = [each for each in gridproof.run(scenario, workers=1)["m"].indices if each.index == "losses"]
    assert min(each.interval[0] for each in losses if each.interval) == 0
    assert "interval-of-losses-below-zero" in corrections_of(scenario, "intervals")


def test_bounds_on_a_split_read_back_as_they_were_written():
    method = {"type": "probabilistic-flow", "algorithm": "fft", "outages": "branches", "cutoff": 0.01}
    results = gridproof.run(study(triangle(), method), workers=1)
    assert results["m"].estimate("split_probability").interval[0] == 0
    assert Results.from_json(results.to_json(), strict=True).to_json() == results.to_json()


def test_years_for_ties_that_are_not_in_use_are_named():
    result = result_of(two_areas([]), "sequential", years=10, tie_years=5)
    assert "No tie is in use, so 'tie_years' has no effect." in result.assumptions
