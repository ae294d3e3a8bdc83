"""The screen and the warm programme against a plain solver, which shares no code with them."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import linprog

from gridproof.methods.network.composite.options import SheddingOptions
from gridproof.methods.network.composite.shedding import Shedder, prepare
from tests.networks import loaded, network, rts79, triangle

RULES = ("proportional", "priority", "cost")


def plain_shedding(model, down, factor):
    """One cold programme for each objective, then for each bus in turn, with the optima before as constraints."""
    system, rule = model.system, model.options.shedding
    units_up, branches_in = model.components.in_service(system, down)
    branches, load, size = system.branches, factor * system.buses.load_mw, len(system.buses)
    incidence = (np.eye(size)[branches.start] - np.eye(size)[branches.end])[branches_in]
    susceptance = 100 / (branches.x_pu * branches.tap)[branches_in]
    by_angle, shifted = susceptance[:, None] * incidence, -susceptance * np.radians(branches.shift_deg[branches_in])
    rating = np.minimum(branches.rating_mva[branches_in], 1e7)
    capacity = np.bincount(system.units.bus, units_up * system.units.capacity_mw, size) + np.maximum(-load, 0)
    load = np.maximum(load, 0)
    # The columns: shed, output, angle, and the largest share.
    balance = np.hstack([np.eye(size), np.eye(size), -incidence.T @ by_angle, np.zeros((size, 1))])
    flows = np.hstack([np.zeros((len(rating), 2 * size)), by_angle, np.zeros((len(rating), 1))])
    rows, limits = [*flows, *-flows], [*(rating - shifted), *(rating + shifted)]
    bounds = [*((0, each) for each in (*load, *capacity)), *[(None, None)] * size, (0, None)]

    def row(shed, share=0.0):
        return np.concatenate([shed, np.zeros(2 * size), [share]])

    def least(objective, more=()):
        matrix, sides = (
            [np.zeros(len(objective)), *rows, *(each for each, _ in more)],
            [0, *limits, *(each for _, each in more)],
        )
        return linprog(
            objective, matrix, sides, balance, load + incidence.T @ shifted, bounds, options={"presolve": False}
        )

    priority, one = np.nan_to_num(system.buses.priority), np.eye(size)
    objectives = {
        "proportional": [np.ones(size)],
        "priority": [np.ones(size), *(priority == each for each in np.unique(priority)[::-1])],
        "cost": [np.nan_to_num(system.buses.shedding_cost_per_mwh), np.ones(size)],
    }
    for objective in objectives[rule]:
        best = least(row(objective))
        rows, limits = [*rows, row(objective)], [*limits, best.fun + 1e-8]
    shed, open_ = np.zeros(size), list(system.load_buses) if best.x[:size].sum() > 1e-6 else []
    while open_:
        share = least(row(np.zeros(size), 1), [(row(one[bus], -load[bus]), 0) for bus in open_]).fun
        caps = [(row(one[bus]), share * load[bus] + 1e-8) for bus in open_]
        for bus in [bus for bus in open_ if share < 1e-9 or least(row(one[bus]), caps).fun > share * load[bus] - 1e-4]:
            shed[bus] = share * load[bus]
            rows, limits = [*rows, row(one[bus])], [*limits, shed[bus] + 1e-7]
            open_.remove(bus)
    return shed[system.load_buses]


def random_network(seed):
    """Meshed and radial parts, parallel branches, a phase shifter, an infeed, ties in priority and cost."""
    random = np.random.default_rng(seed)
    loads = [*random.choice([0, 20, 35, 60], 6).tolist(), 40, -15]
    buses = [
        {"id": at, "load_mw": load, "priority": random.integers(2), "shedding_cost_per_mwh": random.choice([1, 3])}
        for at, load in enumerate(loads)
    ]
    ends = [(random.integers(at), at) for at in range(1, 8)] + [random.choice(8, 2, replace=False) for _ in range(4)]
    branches = [
        {"from": start, "to": end, "x_pu": random.uniform(0.05, 0.3), "forced_outage_rate": 0.1}
        | {"rating_mva": random.choice([30, 50, 90, None])}
        for start, end in ends
    ]
    branches[-1] |= {"shift_deg": seed % 2, "tap": 1.05}
    units = [
        {"id": at, "bus": random.integers(8), "capacity_mw": random.choice([40, 90]), "forced_outage_rate": 0.2}
        for at in range(5)
    ]
    return network(
        buses, branches, units, common_modes=[{"id": "storm", "units": "0", "branches": None, "availability": 0.9}]
    )


def states(model, count, seed=0, times=1.5):
    random = np.random.default_rng(seed)
    down = random.random((count, len(model.components))) < times * model.components.outages.unavailability
    return down, random.uniform(0.4, 1.3, count)


@pytest.mark.parametrize("rule", RULES)
def test_the_split_is_that_of_the_plain_solver(rule):
    with_loss = 0
    for seed in range(4):
        model = prepare(loaded(random_network(seed)), SheddingOptions(shedding=rule))
        down, factors = states(model, 8, seed)
        loss = Shedder(model).loss(down, factors)
        with_loss += loss.is_short.sum()
        for state, factor, shed_mw in zip(down, factors, loss.shed_mw, strict=True):
            assert shed_mw == pytest.approx(plain_shedding(model, state, factor), abs=1e-3)
    assert with_loss > 10


@pytest.mark.parametrize("rule", RULES)
def test_neither_the_screen_nor_the_order_of_states_changes_a_result(rule):
    for seed in range(6):
        model = prepare(loaded(random_network(seed)), SheddingOptions(shedding=rule))
        down, factors = states(model, 80, seed)
        screening, plain = Shedder(model), Shedder(replace(model, screened=False))
        shed_mw = screening.loss(down, factors).shed_mw
        assert shed_mw == pytest.approx(plain.loss(down[::-1], factors[::-1]).shed_mw[::-1], abs=1e-5)
        assert screening.lp_solves < plain.lp_solves


def test_the_screen_settles_nearly_all_states_of_the_test_system_and_rightly():
    model = prepare(loaded(rts79()), SheddingOptions())
    down, factors = states(model, 800, times=np.where(np.array(model.components.kinds) == "unit", 2, 40))
    screening, plain = Shedder(model), Shedder(replace(model, screened=False))
    loss = screening.loss(down, factors * 0.8)
    assert loss.is_short.sum() > 40
    assert loss.shed_mw == pytest.approx(plain.loss(down, factors * 0.8).shed_mw, abs=1e-5)
    assert screening.lp_solves < 0.15 * plain.lp_solves


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("screened", [True, False])
def test_what_is_reused_across_loads_is_what_each_load_gives(rule, screened):
    factors = np.linspace(0, 1.6, 41)
    for seed in range(3):
        model = prepare(loaded(random_network(seed)), SheddingOptions(shedding=rule))
        for down in states(model, 4, seed)[0]:
            each = Shedder(model).loss(np.tile(down, (len(factors), 1)), factors)
            reused = Shedder(replace(model, screened=screened)).curve(down, factors).at(factors)
            assert reused.shed_mw == pytest.approx(each.shed_mw, abs=1e-5)
            assert reused.deficit_mw == pytest.approx(each.deficit_mw)


@pytest.mark.parametrize(("rule", "shed_mw"), [("proportional", [7.5, 12.5]), ("priority", [20, 0]), ("cost", [0, 20])])
def test_a_shortage_of_generation_is_split_by_the_rule(rule, shed_mw):
    system = triangle()
    for branch in system["branches"]:
        del branch["rating_mva"]
    system["buses"][1] |= {"priority": 1, "shedding_cost_per_mwh": 900}
    system["buses"][2] |= {"priority": 2, "shedding_cost_per_mwh": 500}
    model = prepare(loaded(system), SheddingOptions(shedding=rule))
    down = np.array([[id == "G2" for id in model.components.ids]])
    assert Shedder(model).loss(down, np.ones(1)).shed_mw[0] == pytest.approx(shed_mw)
