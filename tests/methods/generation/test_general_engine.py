"""The general engine against the single-node one, and against a slow twin that steps through a year in Python."""

import numpy as np
import pytest

from gridproof.methods.generation.sequential.engines import run_engine
from gridproof.methods.generation.sequential.state.accumulators import new_accumulators
from gridproof.methods.generation.sequential.state.general import general_models
from gridproof.methods.generation.sequential.state.single_node import single_node_model
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics.compilation import compiled
from gridproof.numerics.durations import parameters
from gridproof.numerics.durations_kernel import duration, remainder
from gridproof.numerics.random_kernel import start
from tests.methods.areas import networks
from tests.methods.generation.test_single_node_engine import draws, random_system
from tests.support import generation, system_of


@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize("seed", [0, 2, 5, 7])
def test_on_a_single_node_it_equals_the_single_node_engine(seed, continuous):
    system = random_system(seed)
    fast = run_engine(single_node_model(system, seed, continuous), 10, Block(0, 5, 300))
    general = run_engine(general_models(system, Sharing(), seed, continuous, False)[0], 10, Block(0, 5, 300))
    assert fast.totals.any()
    np.testing.assert_allclose(general.totals, fast.totals, rtol=1e-9, atol=1e-9)
    np.testing.assert_allclose(general.events, fast.events, rtol=1e-9, atol=1e-9)
    np.testing.assert_allclose(general.timing.by_month_and_hour, fast.timing.by_month_and_hour, rtol=1e-9, atol=1e-9)


def is_up(key, chain, year, steps):
    if not chain.changes_state:
        return np.ones(steps)
    now, _, sojourns = draws(key, year, 400)
    up, means = int(now >= chain.probability[1]), 1 / chain.rates_per_h.sum(axis=1)[::-1]
    return (
        up
        + np.searchsorted(
            np.cumsum([sojourn * means[(up + at) % 2] for at, sojourn in enumerate(sojourns)]), np.arange(steps)
        )
    ) % 2


@pytest.mark.parametrize("sharing", ["own-load-first", "proportional"])
@pytest.mark.parametrize("seed", range(3))
def test_across_areas_with_series_and_maintenance_it_equals_its_twin(seed, sharing):
    steps, written = 16, networks.random_system(seed, 4, 1, steps=16)
    shares = np.random.default_rng(seed).uniform(0.5, 1, steps)
    written["units"][0]["profile"] = written["ties"][0]["profile"] = "p"
    window = {"unit": "A", "member": 2, "start_h": 3, "duration_h": 6}
    system = system_of({**written, "profiles": {"p": shares}, "maintenance": [window]}, "area-reduction")
    (model,) = general_models(system, Sharing(sharing=sharing), seed, False, False)
    recorded = run_engine(model, 1000, Block(0, 0, 4))
    loads, place = np.array([area.load.load_mw for area in system.areas]), dict(zip("ABCD", range(4), strict=True))
    for year in range(4):
        keys, supply, limit = (
            (each.key for each in model.components.table),
            np.zeros((4, steps)),
            np.zeros((4, 4, steps)),
        )
        for tie in system.ties:
            up = is_up(next(keys), tie.chain, year, steps)
            limit[place[tie.start], place[tie.end]] += up * tie.forward_mw
            limit[place[tie.end], place[tie.start]] += up * tie.backward_mw
        for area, member in np.ndindex(4, 2):
            there = 1 if area else shares * ~((np.arange(steps) >= 3) & (np.arange(steps) < 9) & (member == 1))
            supply[area] += (
                system.units.capacity_mw[area] * there * is_up(next(keys), system.units.chain(area), year, steps)
            )
        shed = np.array(
            [
                networks.slow_sharing(loads[:, t] - supply[:, t], limit[:, :, t], sharing, loads[:, t])
                for t in range(steps)
            ]
        )
        np.testing.assert_allclose(
            recorded.totals[year, 1:, :2], np.transpose([(shed > 1e-6).sum(axis=0), shed.sum(axis=0)]), atol=1e-6
        )
    assert recorded.totals.any()


@compiled
def many(distribution, a, b, count):
    state, drawn = start(np.uint64(1), 0), np.empty((2, count))
    for at in range(count):
        state, drawn[0, at] = duration(state, distribution, a, b)
        state, drawn[1, at] = remainder(state, distribution, a, b)
    return drawn


@pytest.mark.parametrize(
    ("distribution", "variation"),
    [
        ("exponential", 1),
        ("fixed", 0),
        ("weibull", 0.4),
        ("weibull", 1.5),
        ("lognormal", 0.6),
        ("gamma", 0.5),
        ("gamma", 1.5),
        ("normal", 0.2),
        ("normal", 0.8),
    ],
)
def test_durations_have_their_moments_and_begin_in_the_steady_state(distribution, variation):
    whole, left = many(*parameters(distribution, variation), 200_000)
    for values, mean in ((whole, 1), (whole**2, 1 + variation**2), (left, (1 + variation**2) / 2)):
        assert abs(values.mean() - mean) <= 4 * values.std() / len(values) ** 0.5
    assert whole.min() > 0


@pytest.mark.parametrize("general", [False, True])
def test_more_events_than_the_list_holds_at_once_are_all_kept(general):
    system = system_of(generation([{"capacity_mw": 1}], {"series_mw": [0, 2] * 500}))
    model = general_models(system, Sharing(), 0, False, False)[0] if general else single_node_model(system, 0, False)
    events = run_engine(model, 10, Block(0, 0, 450)).events
    assert len(new_accumulators(450, 1, 3000).events) < len(events) == 500 * 450
    assert (events == [1, 1]).all()
