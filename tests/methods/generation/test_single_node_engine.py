"""The single-node engine against a slow twin that looks at every instant at which anything can change."""

import math
from itertools import groupby, pairwise

import numpy as np
import pytest

from gridproof.methods.generation.sequential.engines import run_engine
from gridproof.methods.generation.sequential.state.accumulators import QUANTITIES
from gridproof.methods.generation.sequential.state.single_node import single_node_model
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics.compilation import compiled
from gridproof.numerics.random_kernel import exponential, start, uniform
from tests.support import generation, system_of

PASSES = 40


@compiled
def draws(key, year, count):
    state, now = uniform(start(key, year))
    state, before = uniform(state)
    sojourns = np.empty(count)
    for at in range(count):
        state, sojourns[at] = exponential(state)
    return now, before, sojourns


def unit_history(fleet, unit, year):
    now, before, sojourns = draws(unit.key, year, 4000)
    q, means = unit.unavailability, [unit.mttr_h, unit.mttf_h]
    up = int(now >= q)
    changes = np.cumsum([sojourn * means[(up + at) % 2] for at, sojourn in enumerate(sojourns)])
    forgets = 1 - math.exp(-fleet.step_h * (1 / means[0] + 1 / means[1]))
    was_up = before >= (q * forgets if up else 1 - (1 - q) * forgets)
    return up, was_up, changes


def slow_year(system, fleet, year):
    load, period = system.load, system.load.period_h
    histories = [unit_history(fleet, unit, year) for unit in fleet.units]

    def available(ups):
        return (
            fleet.usable_quanta - sum(unit.capacity_quanta for unit, up in zip(fleet.units, ups, strict=True) if not up)
        ) / 1e9

    def at(time):
        read = time // fleet.step_h * fleet.step_h if fleet.step_h else time
        ups = [(up + np.searchsorted(changes, read)) % 2 for up, _, changes in histories]
        demand = load.load_mw[np.searchsorted(load.ends_h, time % period, side="right")]
        return max(demand - available(ups), 0) * (demand - available(ups) > 1e-6), demand

    offset, horizon = load.calendar.offset_h, PASSES * period
    cuts = [0, *(load.ends_h + period * np.arange(PASSES)[:, None]).flat, *np.arange(1 - offset % 1, period)]
    cuts += (
        list(np.arange(0, horizon, fleet.step_h))
        if fleet.step_h
        else [t for *_, c in histories for t in c if t < horizon]
    )
    pieces = []
    for begin, end in pairwise(sorted(cuts)):
        if end - begin > 1e-9:
            pieces.append((begin, end, *at((begin + end) / 2)))
            if begin >= period - 1e-9 and not pieces[-1][2]:
                break
    short = [piece for piece in pieces if piece[2] and piece[0] < period - 1e-9]
    events = [list(run) for lost, run in groupby(pieces, lambda piece: piece[2] > 0) if lost]
    lost_before = load.load_mw[-1] - available([was for _, was, _ in histories])
    shares = [lost_before / load.load_mw[-1] if lost_before > 1e-6 else 0]
    shares += [lost / demand for begin, _, lost, demand in pieces if begin < period - 1e-9]
    if events and events[0][0][0] == 0 and lost_before > 1e-6:
        events.pop(0)
    events = [event for event in events if event[0][0] < period - 1e-9]
    assert not events or events[-1][-1][1] < horizon - 1e-6, "the twin's horizon is too short"
    days = {}
    for piece in (piece for piece in pieces if piece[0] < period - 1e-9):
        days.setdefault(((piece[0] + piece[1]) / 2 + offset) // 24, []).append(piece)
    timing = np.zeros(24)
    for begin, end, *_ in short:
        timing[int((begin + end) / 2 + offset) % 24] += end - begin
    totals = {
        "LOLE": sum(end - begin for begin, end, *_ in short),
        "EENS": sum((end - begin) * lost for begin, end, lost, _ in short),
        "SAIDI": sum((end - begin) * lost / demand for begin, end, lost, demand in short),
        "LOLE_DAILY_PEAK": sum(max(day, key=lambda piece: piece[3])[2] > 0 for day in days.values()),
        "LOL_DAYS": sum(any(piece[2] for piece in day) for day in days.values()),
        "PEAK_SHORTFALL": max((piece[2] for piece in short), default=0),
        "LOLF": len(events),
        "SAIFI": sum(max(lost / demand for *_, lost, demand in event) for event in events),
        "SAIFI_RISES": np.maximum(np.diff(shares), 0).sum(),
        "LONGEST_EVENT": max((event[-1][1] - event[0][0] for event in events), default=0),
        "event_depths": sum(max(piece[2] for piece in event) for event in events),
    }
    return [totals[name] for name in QUANTITIES], timing


def random_system(seed):
    random = np.random.default_rng(seed)
    units = [
        {
            "capacity_mw": random.integers(100, 600) / 10,
            "count": random.integers(1, 3),
            "mttf_h": random.uniform(5, 60),
            "mttr_h": random.uniform(0.3, 9),
        }
        for _ in range(3)
    ]
    installed = sum(unit["capacity_mw"] * unit["count"] for unit in units)
    loads = np.round(random.uniform(0.4, 1, 60) * installed, 1)
    load = [
        {"series_mw": loads},
        {"series_mw": loads, "step_h": 0.7, "start": "2031-03-30 17:30"},
        {"series_mw": loads[:12], "step_h": 5},
        {
            "levels": [{"load_mw": mw, "duration_h": round(random.uniform(0.2, 20), 1)} for mw in loads[:6]],
            "step_h": 0.3,
        },
        {"constant_mw": round(0.85 * installed), "period_h": 50.5},
    ][seed % 5]
    return system_of(generation(units, load))


@pytest.mark.parametrize("continuous", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_the_kernel_equals_its_twin(seed, continuous):
    system = random_system(seed)
    model = single_node_model(system, seed, continuous)
    recorded = run_engine(model, 10, Block(0, 5, 12))
    totals, events, timing = recorded.totals[:, 0], recorded.events, recorded.timing.by_month_and_hour
    slow = [slow_year(system, model.fleet, year) for year in range(5, 17)]
    assert totals.any()
    np.testing.assert_allclose(totals, [year for year, _ in slow], rtol=1e-9, atol=1e-9)
    assert len(events) == totals[:, QUANTITIES.index("LOLF")].sum()
    if model.days.by_hour:
        np.testing.assert_allclose(timing[0].sum(axis=0), sum(hours for _, hours in slow), atol=1e-8)


def test_a_year_does_not_depend_on_the_block_it_is_in():
    model = single_node_model(random_system(0), 1, True)
    whole, part = run_engine(model, 10, Block(0, 0, 3000)), run_engine(model, 1000, Block(0, 2000, 1000))
    np.testing.assert_array_equal(whole.totals[2000:], part.totals)


def test_the_sojourns_are_exponential_far_into_the_tail():
    from scipy import stats

    sojourns = draws(np.uint64(1), 0, 4_000_000)[2]
    edges = [0, *np.linspace(0.01, 11, 200), np.inf]
    expected = len(sojourns) * np.diff(stats.expon.cdf(edges))
    assert stats.chisquare(np.histogram(sojourns, edges)[0], expected).pvalue > 0.001
    assert abs(np.corrcoef(sojourns[1:], sojourns[:-1])[0, 1]) < 4 / math.sqrt(len(sojourns))
