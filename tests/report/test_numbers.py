import pytest

from gridproof.numerics.samples import normal_estimate
from gridproof.report.numbers import show
from gridproof.results.result import Estimate, exact, sampled, undefined


@pytest.mark.parametrize(
    ("estimate", "text"),
    [
        (exact("LOLE", 9.394175489), "9.39418"),
        (exact("EENS", 15297074.71), "15\u202f297\u202f075"),
        (exact("EPNS", 5e-20), "5e−20"),
        (exact("LOLE", 0), "0"),
        (exact("C", 0.94), "0.940000"),
        (exact("C", 1), "1.000000"),
        (exact("G", 1 - 2.5e-9), "0.99999999750"),
        (sampled("EENS", normal_estimate(1176.298, 6.51)), "1176.3 ± 6.5"),
        (sampled("EENS", normal_estimate(8123.4, 312)), "8120 ± 310"),
        (sampled("LOLE", normal_estimate(1.23456, 0.0996)), "1.23 ± 0.10"),
        (sampled("C", normal_estimate(0.99892466, 4.2e-6)), "0.9989247 ± 0.0000042"),
        (sampled("C", normal_estimate(0.94, 0.002)), "0.940000 ± 0.0020"),
        (Estimate("LOLE", "system", "mean", 0.0, None, "h", (0, 0.2628)), "none observed (< 0.27)"),
        (Estimate("C", "system", "mean", 1.0, None, "", (1 - 3e-5, 1)), "no loss observed (> 0.9999700)"),
        (undefined("SAIFI", "No reason."), "–"),
    ],
)
def test_a_number_shows_the_digits_that_its_error_supports(estimate, text):
    assert show(estimate).plain == text
