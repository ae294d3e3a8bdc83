"""One state: the compiled sharing against the enumeration of sets, and the flows against a general solver."""

import numpy as np
import pytest
from scipy.optimize import minimize

from tests.methods.areas.networks import RULES, least_total, random_ends, share_one_state, slow_sharing


def random_state(seed):
    random = np.random.default_rng(seed)
    count = int(random.integers(2, 7))
    names, limit, ties = "ABCDEF"[:count], np.zeros((count, count)), []
    for at, (first, second) in enumerate(random_ends(random, count, int(random.integers(4)))):
        limit[first, second], limit[second, first] = forward, backward = 10 * random.integers(0, 5, 2)
        ties.append(
            {
                "id": f"T{at}",
                "from": names[first],
                "to": names[second],
                "capacity_mw": forward,
                "reverse_capacity_mw": backward,
            }
        )
    load = 10.0 * random.integers(0, 12, count)
    return names, ties, limit, load - 10 * random.integers(0, 11, count), load


@pytest.mark.parametrize("seed", range(40))
def test_the_kernel_equals_the_enumeration_of_sets_and_sheds_the_least(seed):
    names, ties, limit, deficit, load = random_state(seed)
    for sharing in RULES:
        ranking = {"priority": list(names[::-1])} if sharing == "priority" else {}
        shed, _ = share_one_state(names, ties, deficit, load, sharing=sharing, **ranking)
        np.testing.assert_allclose(shed, slow_sharing(deficit, limit, sharing, load), atol=1e-7)
        assert shed.sum() == pytest.approx(least_total(deficit, limit), abs=1e-7)


@pytest.mark.parametrize("seed", range(15))
def test_the_flows_are_those_of_least_squares(seed):
    names, ties, _, deficit, load = random_state(seed)
    shed, flows = share_one_state(names, ties, deficit, load, with_flows=True)
    exports = np.array([[(tie["from"] == name) - (tie["to"] == name) for tie in ties] for name in names], dtype=float)
    bounds = np.array([(-tie["reverse_capacity_mw"], tie["capacity_mw"]) for tie in ties], dtype=float)
    capacity = np.maximum(np.ptp(bounds, axis=1) / 2, 1)
    best = minimize(
        lambda flow: (flow**2 / capacity).sum(),
        np.zeros(len(ties)),
        jac=lambda flow: 2 * flow / capacity,
        bounds=bounds,
        constraints={
            "type": "ineq",
            "fun": lambda flow: shed - deficit - exports @ flow + 1e-8,
            "jac": lambda flow: -exports,
        },
        options={"ftol": 1e-12},
    )
    np.testing.assert_allclose(flows, best.x, atol=1e-3)


def test_parallel_ties_carry_in_proportion_to_their_limits_whichever_way_they_are_written():
    ties = [
        {"id": "1", "from": "A", "to": "B", "capacity_mw": 30},
        {"id": "2", "from": "B", "to": "A", "capacity_mw": 10},
    ]
    assert share_one_state("AB", ties, [-50, 20], [0, 20], with_flows=True)[1] == pytest.approx([15, -5])
