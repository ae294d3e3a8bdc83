import numpy as np
import pytest

from gridproof.numerics import samples
from gridproof.numerics.moments import Moments
from gridproof.numerics.tally import Tally


def test_moments_pooled_from_blocks_equal_those_of_the_whole():
    values = np.random.default_rng(0).exponential(size=(2, 90))
    values[:, 70:] = 0
    pooled = Moments.of(("a", "b"), values[:, :30]) + Moments.of(("a", "b"), values[:, 30:70], zeros=20)
    assert pooled.mean("b") == pytest.approx(values[1].mean())
    assert pooled.std_error("a") == pytest.approx(values[0].std(ddof=1) / 90**0.5)
    ratio = values[0].mean() / values[1].mean()
    error = (values[0] - ratio * values[1]).std(ddof=1) / 90**0.5 / values[1].mean()
    assert pooled.ratio("a", "b") == pytest.approx((ratio, error))
    assert pooled.hits("a") == 70


def test_a_quantile_is_the_ceil_th_smallest_value():
    assert [samples.quantile(np.arange(1.0, 101), level).value for level in (0.07, 0.5, 0.951)] == [7, 50, 96]


def test_cvar_is_the_mean_of_the_worst_share_even_when_most_years_tie():
    assert samples.cvar(np.array([0.0] * 99 + [50.0]), 0.95).value == pytest.approx(10)


@pytest.mark.parametrize(
    ("estimator", "exact"),
    [
        (lambda ordered: samples.quantile(ordered, 0.9), np.log(10)),
        (lambda ordered: samples.cvar(ordered, 0.9), np.log(10) + 1),
        (samples.standard_deviation, 1),
        (lambda ordered: samples.share(int((ordered > 4).sum()), len(ordered)), np.exp(-4)),
    ],
)
def test_intervals_cover_the_exact_value(estimator, exact):
    drawn = np.sort(np.random.default_rng(0).exponential(size=(1000, 4000)))
    covered = [low <= exact <= high for low, high in (estimator(sample).interval for sample in drawn)]
    assert np.mean(covered) == pytest.approx(0.95, abs=0.025)


def test_a_tally_keeps_three_digits():
    tally = Tally.of(np.array([1.0, 0.99999, 3.0]))
    tally.add(Tally.of(np.array([1234.0, 3.0, 1000.0])))
    assert [column.tolist() for column in tally.seen()] == [[1, 3, 1000, 1230], [2, 2, 1, 1]]
