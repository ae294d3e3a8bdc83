"""The general kernel against the plain one, and against a slow twin that steps through a year in Python."""

import numpy as np
import pytest

from gridproof.methods.generation.sequential.chronicle_model import chronicles
from gridproof.methods.generation.sequential.sequential_model import prepare
from gridproof.methods.generation.sequential.single_node_kernel import simulate_years
from gridproof.methods.generation.sequential.years import _walk
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics.compilation import compiled
from gridproof.numerics.durations import parameters
from gridproof.numerics.durations_kernel import duration, remainder
from gridproof.numerics.random_kernel import start
from tests.methods.areas import networks
from tests.methods.generation.test_sequential_kernel import draws, random_system
from tests.support import generation, system_of


@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize("seed", [0, 2, 5, 7])
def test_on_a_plain_system_it_equals_the_plain_kernel(seed, continuous):
    system = random_system(seed)
    totals, events, timing, _ = simulate_years(*prepare(system, seed, continuous), 5, 300)
    ledger, own_events = _walk(chronicles(system, Sharing(), seed, continuous, False)[0], 10, Block(0, 5, 300))
    assert totals.any()
    np.testing.assert_allclose(ledger.totals[:, 0], totals, rtol=1e-9, atol=1e-9)
    np.testing.assert_allclose(own_events, events, rtol=1e-9, atol=1e-9)
    np.testing.assert_allclose(ledger.timing, timing, rtol=1e-9, atol=1e-9)


def is_up(key, chain, year, steps):
    if not chain.changes_state:
        return np.ones(steps)
    now, _, stays = draws(key, year, 400)
    up, means = int(now >= chain.probability[1]), 1 / chain.rates_per_h.sum(axis=1)[::-1]
    return (
        up
        + np.searchsorted(np.cumsum([stay * means[(up + at) % 2] for at, stay in enumerate(stays)]), np.arange(steps))
    ) % 2


@pytest.mark.parametrize("sharing", ["own-load-first", "proportional"])
@pytest.mark.parametrize("seed", range(3))
def test_across_areas_with_series_and_maintenance_it_equals_its_twin(seed, sharing):
    steps, written = 16, networks.random_system(seed, 4, 1, steps=16)
    shares = np.random.default_rng(seed).uniform(0.5, 1, steps)
    written["units"][0]["profile"] = written["ties"][0]["profile"] = "p"
    window = {"unit": "A", "member": 2, "start_h": 3, "duration_h": 6}
    system = system_of({**written, "profiles": {"p": shares}, "maintenance": [window]}, "area-reduction")
    (model,) = chronicles(system, Sharing(sharing=sharing), seed, False, False)
    ledger, _ = _walk(model, 1000, Block(0, 0, 4))
    loads, place = np.array([area.load.load_mw for area in system.areas]), dict(zip("ABCD", range(4), strict=True))
    for year in range(4):
        keys, supply, limit = iter(model.components.keys), np.zeros((4, steps)), np.zeros((4, 4, steps))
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
            ledger.totals[year, 1:, :2], np.transpose([(shed > 1e-6).sum(axis=0), shed.sum(axis=0)]), atol=1e-6
        )
    assert ledger.totals.any()


@compiled
def many(law, a, b, count):
    state, drawn = start(np.uint64(1), 0), np.empty((2, count))
    for at in range(count):
        state, drawn[0, at] = duration(state, law, a, b)
        state, drawn[1, at] = remainder(state, law, a, b)
    return drawn


@pytest.mark.parametrize(
    ("law", "variation"),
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
def test_durations_have_their_moments_and_begin_in_the_steady_state(law, variation):
    whole, left = many(*parameters(law, variation), 200_000)
    for values, mean in ((whole, 1), (whole**2, 1 + variation**2), (left, (1 + variation**2) / 2)):
        assert abs(values.mean() - mean) <= 4 * values.std() / len(values) ** 0.5
    assert whole.min() > 0


def test_more_events_than_the_list_holds_at_once_are_all_kept():
    system = system_of(generation([{"capacity_mw": 1}], {"series_mw": [0, 2] * 500}))
    ledger, events = _walk(chronicles(system, Sharing(), 0, False, False)[0], 10, Block(0, 0, 450))
    assert len(ledger.events) < len(events) == 500 * 450
