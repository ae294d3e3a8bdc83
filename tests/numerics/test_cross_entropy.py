from itertools import product
from math import comb, factorial

import numpy as np
import pytest
from scipy.stats import binom

from gridproof.numerics.cross_entropy import LARGEST_WEIGHT, train
from gridproof.numerics.mixtures import Group, Mixture, Space, StateDistribution, States, effective_size
from gridproof.numerics.tilting import Balance, towards_shortfall
from gridproof.numerics.weak_cuts import weakly_tied


def group(name, members, unavailability, likeness=None, family="units"):
    return Group((name,), members, np.array([1 - unavailability, unavailability]), family, likeness or name)


LOADS = np.array([10.5, 12.5, 13.5])
# Twenty units of 1 MW in two groups, and a third group that has no bearing on the loss.
FLEET = Space(
    [group("a", 10, 0.02, "unit"), group("b", 10, 0.02, "unit"), group("c", 5, 0.1)], np.array([0.7, 0.2, 0.1])
)
BALANCE = Balance(np.array([1.0, 1.0, 0.0]), 20 - LOADS)


def shortfalls(states, number=0):
    return np.maximum(LOADS[states.level] - 20 + states.down[:, :2].sum(axis=1), 0.0)[:, None]


def test_a_one_in_a_hundred_million_loss_is_estimated_to_a_few_per_cent():
    training = train(FLEET, shortfalls, [BALANCE], LOADS, 0, 4000)
    states = training.mixture.draw(0, 0, 20_000)
    weights = training.mixture.weights(states)
    values = weights * (shortfalls(states)[:, 0] > 0)
    exact = float(FLEET.levels @ binom.sf(20 - LOADS, 20, 0.02))
    assert training.reached_losses
    assert exact < 1e-8
    assert abs(values.mean() - exact) < 4 * values.std() / len(values) ** 0.5 < 0.1 * exact
    down = FLEET.probabilities(training.mixture.proposals[0].odds)
    assert down[0] == down[1] > 0.3
    assert down[2] < 0.12
    assert effective_size(values.sum(), (values**2).sum()) > 2000
    assert 1 < weights.max() <= LARGEST_WEIGHT


@pytest.mark.parametrize("seed", range(3))
def test_training_finds_rare_cuts_of_which_it_is_told_nothing(seed):
    """Among forty lines, a frequent trifle, a double outage and a triple outage each carry a third of the energy."""
    space = Space([group(str(line), 1, 1e-3, family="branches") for line in range(40)], np.ones(1))

    def lost(states, number=0):
        down = states.down > 0
        return (1e-3 * down[:, 0] + down[:, [7, 21]].all(axis=1) + 1e3 * down[:, [3, 12, 30]].all(axis=1))[:, None]

    mixture = train(space, lost, [], np.ones(1), seed, 6000).mixture
    states = mixture.draw(seed, 0, 5000)
    values = mixture.weights(states) * lost(states)[:, 0]
    assert abs(values.mean() - 3e-6) < 4 * values.std() / len(values) ** 0.5 < 0.06 * 3e-6


def test_a_mixture_draws_each_state_as_often_as_its_weight_supposes():
    derated = Group(("derated",), 2, np.array([0.7, 0.2, 0.1]), "units", "derated")
    space = Space([derated, group("line", 1, 0.1)], np.array([0.8, 0.2]))
    mixture = Mixture(
        space, [StateDistribution(np.array([1.0, 2.0, 3.0]), np.array([0.3, 0.7])), space.true], np.array([0.6, 0.4])
    )
    drawn = mixture.draw(0, 0, 100_000)
    for part, out, line, level in product(range(3), range(3), range(2), range(2)):
        seen = np.count_nonzero((drawn.down == [part, out, line]).all(axis=1) & (drawn.level == level))
        if part + out > 2:
            assert seen == 0
            continue
        ways = comb(2, part + out) * factorial(part + out) // (factorial(part) * factorial(out))
        true = ways * 0.7 ** (2 - part - out) * 0.2**part * 0.1**out * (0.9, 0.1)[line] * space.levels[level]
        expected = 100_000 * true / mixture.weights(States(np.array([[part, out, line]]), np.array([level])))[0]
        assert abs(seen - expected) < 4 * expected**0.5


def test_the_tilt_of_a_balance_bounds_its_shortfall_and_needs_one_to_be_possible():
    down = np.arange(21)[:, None]
    exact = (binom.pmf(down, 20, 0.02) * FLEET.levels * np.maximum(down - 20 + LOADS, 0)).sum()
    assert exact < np.exp(towards_shortfall(FLEET, BALANCE)[1]) < 10 * exact
    assert towards_shortfall(FLEET, BALANCE._replace(margin_mw=np.full(3, 20.0))) is None


def test_weak_cuts_give_each_island_and_the_needy_side_of_a_double_circuit():
    """Two meshes of four nodes are joined by a double circuit, and node 8 stands alone."""
    mesh = [(start, end) for start in range(4) for end in range(start)]
    start, end = np.array([*mesh, *(np.array(mesh) + 4), (3, 4), (4, 3)]).T
    spare = np.array([1.0] * 4 + [-1.0] * 5)
    assert [nodes.tolist() for nodes in weakly_tied(start, end, spare)] == [[*range(8)], [4, 5, 6, 7], [8]]
    assert [0, 1, 2, 3] in [nodes.tolist() for nodes in weakly_tied(start, end, -spare)]
