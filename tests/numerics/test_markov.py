import math

import numpy as np
import pytest
from scipy.linalg import expm

from gridproof.numerics import markov
from gridproof.numerics.renewal import weibull_transient


def random_chain(seed, density=0.4):
    random = np.random.default_rng(seed)
    count = random.integers(2, 9)
    rates = random.uniform(0.1, 2, (count, count)) * (random.random((count, count)) < density)
    np.fill_diagonal(rates, 0)
    return rates, random.dirichlet(np.ones(count)), random


def generator(rates):
    return rates - np.diag(rates.sum(axis=1))


def histories(rates, shape, start, random, count, jumps):
    """The states visited and the times at which each is left, one row per history."""
    leaving = rates.sum(axis=1)
    cumulative = np.cumsum(rates / leaving[:, None], axis=1)
    states = [random.choice(len(rates), count, p=start)]
    for _ in range(jumps):
        states.append((cumulative[states[-1]] < random.random((count, 1))).sum(axis=1))
    states = np.transpose(states)
    scale = 1 / leaving / [math.gamma(1 + 1 / each) for each in shape]
    return states, np.cumsum(scale[states] * random.weibull(shape[states]), axis=1)


@pytest.mark.parametrize("seed", range(60))
def test_any_chain_follows_the_matrix_exponential_to_its_limit(seed):
    rates, start, _ = random_chain(seed, density=0.25)
    times = np.array([0.01, 0.7, 13.0, 1e5])
    expected = [start @ expm(generator(rates) * time) for time in times]
    assert markov.transient(rates, start, times) == pytest.approx(np.array(expected), abs=1e-9)
    assert markov.steady_state(rates, start) == pytest.approx(expected[-1], abs=1e-9)


@pytest.mark.parametrize("seed", range(20))
def test_the_mean_time_to_a_state_solves_the_first_step_equations(seed):
    rates, start, _ = random_chain(seed, density=1)
    expected = start[1:] @ np.linalg.solve(-generator(rates)[1:, 1:], np.ones(len(rates) - 1))
    assert markov.mean_time_to(rates, start, np.arange(len(rates)) == 0) == pytest.approx(expected, rel=1e-12)


def test_a_state_that_may_never_be_reached_takes_forever():
    rates = np.array([[0, 1.0, 1], [0, 0, 0], [0, 0, 0]])
    assert markov.mean_time_to(rates, np.array([1.0, 0, 0]), np.array([False, True, False])) == math.inf
    with pytest.raises(ValueError, match="several closed classes"):
        markov.steady_state(rates)


def test_very_rare_states_keep_all_their_digits():
    count, failure, repair = 8, 1e-6, 10.0
    rates = np.diag(failure * np.arange(count, 0, -1), 1) + np.diag(repair * np.arange(1.0, count + 1), -1)

    def binomial(q):
        return [math.comb(count, out) * q**out * (1 - q) ** (count - out) for out in range(count + 1)]

    q = failure / (failure + repair)
    assert markov.steady_state(rates) == pytest.approx(binomial(q), rel=1e-12, abs=0)
    for time in (0.003, 0.3, 1e9):
        expected = binomial(-q * math.expm1(-(failure + repair) * time))
        assert markov.transient(rates, np.eye(count + 1)[0], np.array([time]))[0] == pytest.approx(
            expected, rel=1e-10, abs=0
        )


@pytest.mark.parametrize("seed", range(20))
def test_peaks_of_spells_equal_those_of_a_chain_that_remembers_its_peak(seed):
    rates, _, random = random_chain(seed, density=1)
    level = np.append(0, random.choice([0, 0.3, 0.5, 1], len(rates) - 1))
    pairs = [
        (state, peak) for state, own in enumerate(level) for peak in set(level) if peak >= own and (own or not peak)
    ]
    wide = np.zeros((len(pairs), len(pairs)))
    for at, (state, peak) in enumerate(pairs):
        for end, own in enumerate(level):
            wide[at, pairs.index((end, max(peak, own) if own else 0))] += rates[state, end]
    peaks = np.array([peak for _, peak in pairs])
    expected = (markov.steady_state(wide) * peaks) @ wide[:, peaks == 0].sum(axis=1)
    assert markov.frequency_of_peaks(rates, markov.steady_state(rates), level) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(4))
def test_weibull_stays_of_shape_one_are_exponential(seed):
    rates, start, _ = random_chain(seed)
    probability, error = weibull_transient(rates, np.ones(len(rates)), start, 1.5)
    actual_error = np.abs(probability - start @ expm(generator(rates) * 1.5))
    assert actual_error.max() <= max(error.max(), 1e-12) < 1e-5


@pytest.mark.parametrize("seed", range(4))
def test_weibull_stays_agree_with_simulated_histories(seed):
    rates, start, random = random_chain(seed, density=1)
    shape, time, count = random.choice([0.6, 2, 5], len(rates)), 2 / rates.sum(axis=1).mean(), 40_000
    states, left_at = histories(rates, shape, start, random, count, jumps=30)
    seen = np.bincount(states[np.arange(count), (left_at <= time).sum(axis=1)], minlength=len(rates)) / count
    probability, _ = weibull_transient(rates, shape, start, time)
    assert (np.abs(seen - probability) < 4 * np.sqrt(probability * (1 - probability) / count)).all()


def test_weibull_stays_much_shorter_than_a_step_still_reach_the_steady_state():
    rates = np.array([[0, 1e-4], [2.0, 0]])
    probability, _ = weibull_transient(rates, np.array([2.0, 3.0]), np.array([1.0, 0]), 1e6)
    assert probability == pytest.approx(markov.steady_state(rates), rel=1e-8)
