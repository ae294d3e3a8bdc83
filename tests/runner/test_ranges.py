"""Sampled indices stay within their range, and their bounds allow for what one sample can give."""

import pytest

from gridproof.runner.ranges import CUT_BACK
from tests.networks import network
from tests.support import corrections_of, generation, result_of, study

NEARLY_ALWAYS_SHORT = generation(
    [{"id": "G", "capacity_mw": 10, "count": 2, "availability": 0.05}], {"series_mw": [15]}
)


def test_no_probability_and_no_end_of_its_interval_is_above_one():
    found = [
        result_of(NEARLY_ALWAYS_SHORT, "state-sampling", samples=500, seed=seed, importance=importance).estimate("LOLP")
        for seed in range(6)
        for importance in (None, "cross-entropy")
    ]
    for each in found:
        assert 0 <= each.interval[0] <= each.value <= each.interval[1] <= 1
        assert each.interval[0] < each.interval[1]
    assert any(each.interval[1] == 1 and each.value < 1 for each in found)


def test_a_weighted_mean_that_is_cut_back_says_so():
    always_short = generation(
        [{"id": "G", "capacity_mw": 10, "count": 3, "availability": 0.9}], {"series_mw": [40, 90]}
    )
    methods = [
        {"type": "state-sampling", "samples": 500, "seed": seed, "importance": "cross-entropy"} for seed in range(8)
    ]
    cut = [method for method in methods if CUT_BACK in (result_of(always_short, **method).estimate("LOLP").note or "")]
    assert cut
    assert result_of(always_short, **cut[0]).estimate("LOLP").value == 1
    assert "sampled-beyond-range" in corrections_of(study(always_short, cut[0]), "intervals")


@pytest.mark.parametrize("index", ["LOLF", "SAIFI", "EENS"])
def test_the_bound_on_an_unseen_loss_allows_for_a_brief_peak(index):
    """The peak fills one part in 10 000 of the period, so 300 samples miss it, though it sheds load in every period."""
    system = network(
        [{"id": "A"}, {"id": "B", "load_mw": 100, "customers": 10}],
        [{"id": "AB", "from": "A", "to": "B", "x_pu": 0.1}],
        [{"id": "G", "bus": "A", "capacity_mw": 10}],
        load_profile={"levels": [{"factor": 0.0001, "duration_h": 9999}, {"factor": 1, "duration_h": 1}]},
    )
    method = {"type": "state-sampling", "samples": 300}
    sampled = result_of(system, **method).estimate(index)
    assert sampled.value == 0
    assert sampled.interval[1] >= {"LOLF": 1, "SAIFI": 0.9, "EENS": 90}[index]
    assert "bound-on-unseen-states" in corrections_of(study(system, method), "intervals")
