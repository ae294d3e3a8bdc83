import numpy as np
import pytest
from scipy.stats import binom, norm

from gridproof.numerics.impulses import Term, joint_cases, on_grid, von_mises
from gridproof.numerics.marginals import Empirical, GramCharlier, Gridded, NormalMixture, quantiles

COIN = Term(np.array([[0.0, 1.0]]), np.array([0.8, 0.2]))
LEVELS = np.array([0.05, 0.5, 0.99])


def test_three_ways_agree_on_the_quantiles_of_a_smooth_skewed_sum():
    terms, sd = [COIN] * 30, np.array([1.5])
    found = [
        quantiles(NormalMixture(*von_mises(terms, 1, 12), sd), LEVELS),
        quantiles(Gridded.of(*on_grid(terms, sd, 4096)), LEVELS),
        GramCharlier.of(np.zeros(1), sd**2, terms, 4).cornish_fisher(LEVELS),
    ]
    heads = np.arange(31)
    for (values,) in found:
        assert norm.cdf(values[:, None], heads, 1.5) @ binom.pmf(heads, 30, 0.2) == pytest.approx(LEVELS, abs=2e-3)


def test_more_impulses_than_distinct_values_get_no_probability():
    (places,), (weights,) = von_mises([COIN] * 3, 1, 7)
    assert places[weights > 1e-12] == pytest.approx([0, 1, 2, 3])
    assert weights[weights > 1e-12] == pytest.approx(binom.pmf(range(4), 3, 0.2))


def test_merging_the_cases_of_two_outputs_keeps_their_covariance():
    effects = np.random.default_rng(0).normal(size=(25, 2))
    merged = joint_cases([Term(np.outer(each, [0, 1]), COIN.probability) for each in effects])
    assert len(merged.probability) < 7000
    covariance = np.cov(merged.effects, aweights=merged.probability, ddof=0)
    assert covariance == pytest.approx(0.16 * effects.T @ effects, rel=0.03, abs=0.03)


def test_the_grid_and_the_impulses_agree_on_the_mean_excess():
    terms, sd, values = [COIN] * 5, np.array([0.3]), np.array([[-9.0, 0.0, 1.3, 4.0, 20.0]])
    exact = NormalMixture(*von_mises(terms, 1, 6), sd).excess(values)
    assert Gridded.of(*on_grid(terms, sd, 4096)).excess(values) == pytest.approx(exact, abs=1e-5)


def test_the_quantiles_of_a_sample_do_not_depend_on_its_stated_moments():
    sample = Empirical(np.zeros(1), -np.ones(1), np.arange(100.0)[None])
    assert quantiles(sample, LEVELS).tolist() == [[4, 49, 98]]
