"""A printed figure passes if it is a fair rounding of the result, and only then."""

from dataclasses import replace

import pytest

from gridproof.results.result import Estimate
from gridproof.runner.verification.pages.summaries.figures import _is_error, is_rounded


@pytest.mark.parametrize(
    ("text", "is_fair"),
    [("21690", True), ("21689.7", True), ("21700", False), ("21689.8", False), ("−21690", False), ("2169O", False)],
)
def test_a_number_has_at_least_the_digits_that_its_layout_gives(text, is_fair):
    assert is_rounded(text, 21689.66, coarsest=1.0) == is_fair


@pytest.mark.parametrize(("text", "is_fair"), [("(>0.935000)", True), ("(>0.936000)", False), ("(>0.930000)", False)])
def test_a_bound_near_one_is_rounded_down_and_padded_with_zeros(text, is_fair):
    estimate = Estimate(index="G", at="system", statistic="mean", value=1.0, std_error=None, unit="")
    assert _is_error(text, replace(estimate, interval=(0.93592, 1.0))) == is_fair
