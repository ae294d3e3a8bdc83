"""State sampling where a rare, large loss stands beside a common, small one."""

import pytest

from gridproof.methods.generation.state_sampling.present.known_losses import MISSED, PROLONGED
from tests.mixed_losses import SYSTEMS, exact
from tests.support import assert_within_std_errors, corrections_of, generation, result_of, study

WEIGHTED = {"type": "state-sampling", "importance": "cross-entropy"}
RARE_BLACKOUTS = ["common shortage and double circuit", "small unit and huge unit", "small area and double tie"]


@pytest.mark.parametrize("name", SYSTEMS)
def test_importance_sampling_finds_every_kind_of_loss_at_every_place(name):
    result = result_of(SYSTEMS[name], **WEIGHTED, precision=0.02)
    for (index, at), value in exact(name).items():
        if index in ("EENS", "LOLE") and value:
            assert_within_std_errors(result.estimate(index, at), value)
    assert not any(warning.startswith(MISSED) for warning in result.warnings)


@pytest.mark.parametrize("name", RARE_BLACKOUTS)
def test_plain_samples_that_lack_a_known_loss_say_so_and_widen_the_interval(name):
    result = result_of(SYSTEMS[name], "state-sampling", samples=20_000)
    low, high = result.estimate("EENS").interval
    assert result.value("EENS") < 0.9 * exact(name)["EENS", "system"]
    assert low <= exact(name)["EENS", "system"] <= high
    assert any(warning.startswith(MISSED) and "importance: cross-entropy" in warning for warning in result.warnings)


def test_a_run_does_not_stop_on_its_precision_while_it_lacks_a_known_loss():
    result = result_of(SYSTEMS["small unit and huge unit"], "state-sampling", precision=0.1)
    assert PROLONGED in result.assumptions
    assert_within_std_errors(result.estimate("EENS"), exact("small unit and huge unit")["EENS", "system"])


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ({**WEIGHTED, "samples": 2000}, "importance-of-every-loss"),
        ({"type": "state-sampling", "precision": 0.1}, "stopped-before-rare-loss"),
        ({"type": "state-sampling", "samples": 20_000}, "error-without-rare-loss"),
    ],
)
def test_the_corrections_concern_weighted_runs_and_those_that_lacked_a_loss(method, expected):
    assert corrections_of(study(SYSTEMS["small unit and huge unit"], method), "importance") == {expected}


def test_no_correction_concerns_a_plain_run_that_sees_all_its_losses():
    assert not corrections_of(study(generation(), {"type": "state-sampling", "precision": 0.05}), "importance")
