import numpy as np
import pytest

from gridproof.methods.generation.area_reduction.present import SPLITS
from gridproof.methods.generation.area_reduction.splitting import Ties, split
from gridproof.methods.generation.area_reduction.two_moments import NormalImbalance
from tests.methods.areas.networks import areas_system
from tests.support import problems_of, result_of, study

TIES = Ties(np.array([[30.0], [70.0]]), np.array([[60.0], [20.0]]))
OWN = NormalImbalance(np.array([-20.0]), np.array([50.0**2]))


def neighbours(means, sds):
    return NormalImbalance(np.array(means, dtype=float)[:, None], np.array(sds, dtype=float)[:, None] ** 2)


@pytest.mark.parametrize("rule", SPLITS)
@pytest.mark.parametrize("near", [neighbours([40, -10], [30, 20]), neighbours([0, -900], [0, 10])])
def test_the_injections_add_up_to_what_the_ties_can_carry(rule, near):
    mean, covariance = split(rule, OWN, TIES, near, np.zeros(1))
    reduced = OWN.censored(-100, 80)
    within = 1e-3 if rule == "equalising" else 1e-9
    assert [mean.sum(), covariance.sum()] == pytest.approx([*reduced.mean, *reduced.variance], rel=within)


def test_the_equalising_split_agrees_with_sampling():
    random = np.random.default_rng(0)
    first, second = random.multivariate_normal([40, -10], [[900, 300], [300, 400]], 200_000).T
    own = np.clip(random.normal(-20, 50, 200_000), -100, 80)
    to_level = np.clip((own + second - first) / 2, np.minimum(own, 0), np.maximum(own, 0))
    into_second = np.clip(own - np.clip(to_level, -30, 60), -70, 20)
    sampled = np.array([own - into_second, into_second])
    mean, covariance = split("equalising", OWN, TIES, neighbours([40, -10], [30, 20]), np.array([300.0]))
    assert mean[:, 0] == pytest.approx(sampled.mean(axis=1), abs=0.3)
    assert covariance[:, :, 0] == pytest.approx(np.cov(sampled), rel=0.03)


def test_passive_neighbours_take_halves():
    wide = Ties(np.full((2, 1), 500.0), np.full((2, 1), 500.0))
    mean, _ = split("supply-and-demand", OWN, wide, neighbours([0, 0], [0, 0]), np.zeros(1))
    assert mean[:, 0] == pytest.approx([-10, -10])


def triangle(order):
    imbalances = {"A": (40, 30), "B": (20, 40), "C": (-50, 40)}
    areas = {id: {"imbalance": {"mean_mw": imbalances[id][0], "sd_mw": imbalances[id][1]}} for id in order}
    return areas_system(areas, [{"id": id, "from": id[0], "to": id[1], "capacity_mw": 50} for id in ("AB", "BC", "AC")])


@pytest.mark.parametrize("rule", SPLITS)
def test_a_split_is_printed_and_does_not_depend_on_the_order_of_areas(rule):
    first, second = (
        result_of(triangle(order), "area-reduction", algorithm="node-elimination", split=rule)
        for order in ("ABC", "CBA")
    )
    assert SPLITS[rule] in first.assumptions
    for at in ("area/A", "area/B", "area/C"):
        assert first.value("EENS", at) == pytest.approx(second.value("EENS", at))


def test_only_an_elimination_takes_a_split():
    (problem,) = problems_of(study(triangle("ABC"), {"type": "area-reduction", "split": "equalising"}))
    assert "'split' applies only with 'algorithm: node-elimination'" in problem
