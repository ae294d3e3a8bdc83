import numpy as np
from scipy.stats import binom

from gridproof.numerics.cross_entropy import Draws, Law, effective_size, train, weights

LOADS = np.array([10.5, 12.5, 13.5])
# Twenty units of 1 MW in two groups, and a third group that has no bearing on the loss.
TRUE = Law(np.array([0.02, 0.02, 0.1]), np.array([10, 10, 5]), np.array([0.7, 0.2, 0.1]))


def draw(law, seed, size=4000):
    random = np.random.default_rng(seed)
    down, level = random.binomial(law.count, law.down, (size, 3)), law.draw_levels(random.random(size))
    return Draws(down, level, LOADS[level] - (20 - down[:, :2].sum(axis=1)))


def test_a_one_in_a_hundred_million_loss_is_estimated_to_a_few_per_cent():
    training = train(TRUE, draw, np.array([0, 0, 1]), LOADS)
    draws = draw(training.law, 99, 20_000)
    values = weights(TRUE, [(1.0, training.law)], draws.down, draws.level) * (draws.deficit > 0)
    exact = float(TRUE.levels @ binom.sf(20 - LOADS, 20, 0.02))
    std_error = values.std() / len(values) ** 0.5
    assert training.reached_losses
    assert exact < 1e-8
    assert abs(values.mean() - exact) < 4 * std_error < 0.1 * exact
    assert training.law.down[0] == training.law.down[1] > 0.3
    assert training.law.down[2] < 0.12
    assert effective_size(values.sum(), (values**2).sum()) > 2000


def test_a_share_of_the_true_law_bounds_the_weights():
    tilted = Law(np.array([0.5, 0.5, 0.5]), TRUE.count, TRUE.levels)
    draws = draw(TRUE, 0)
    assert weights(TRUE, [(0.8, tilted), (0.2, TRUE)], draws.down, draws.level).max() <= 5
