import random

import pytest

from gridproof.numerics.samples import normal_estimate
from gridproof.report.exhibits import table_block
from gridproof.report.numbers import show
from gridproof.results.exhibits import Column, Table
from gridproof.results.result import Estimate, bounded, exact, sampled, undefined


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


@pytest.mark.parametrize(
    ("estimate", "text"),
    [
        (bounded("EENS", 0.87654, 0.87654, 37.5505), "0.88 (0.87 to 38)"),
        (bounded("EENS", 2287.57, 2281.234, 2293.111), "2288 (2281 to 2294)"),
        (bounded("EENS", 12.3456789, 12.3456789, 12.345678901), "12.3457 (12.3456 to 12.3457)"),
        (bounded("EENS", 0, 0, 0.1 + 0.2), "0 (0 to 0.30)"),
        (bounded("LOLP", 1.253e-6, 1.253e-6, 3.61e-6), "1.3e−6 (1.2e−6 to 3.7e−6)"),
        (bounded("C", 0.99999874, 0.99999635, 0.99999874), "0.9999987 (0.9999963 to 0.9999988)"),
        (bounded("G", 0.9999999427, 0.99999755, 0.9999999427), "0.99999994 (0.9999975 to 0.99999995)"),
        (bounded("C", 1, 0.9, 1), "1.000000 (0.900000 to 1.000000)"),
    ],
)
def test_proven_bounds_show_the_digits_that_their_width_supports(estimate, text):
    assert show(estimate).plain == text


@pytest.mark.parametrize("index", ["EENS", "C"])
def test_printed_bounds_hold_the_true_ones_and_the_printed_value(index):
    pick = random.Random(0)
    for _ in range(2000):
        sizes = [10 ** pick.uniform(-11, 0 if index == "C" else 7)]
        sizes += [sizes[0] * (1 - 10 ** pick.uniform(-9, 0)) for _ in range(2)]
        low, value, high = sorted(1 - size if index == "C" else size for size in sizes)
        shown = show(bounded(index, value, low, high))
        texts = [shown.value, *shown.interval.split(" to ")]
        middle, least, most = (float(text.replace("−", "-").replace("\u202f", "")) for text in texts)
        assert least <= low * (1 + 1e-13) and high * (1 - 1e-13) <= most and least <= middle <= most


def test_a_bound_is_not_rounded_across_the_limit_of_a_check():
    assert show(bounded("EENS", 0.87654, 0.87654, 37.5505), limits=[37.6]).interval == "0.87 to 37.56"


def test_nearly_all_is_not_printed_as_100_per_cent():
    table = table_block(Table("t", "T", [Column("Share", [99.4, 99.55, 99.996, 100.0], "%", 2)]))
    assert [cells[0].text for cells in table.rows] == ["99", "99.5", "99.996", "100"]
