"""Ties restore the branches beside a fault as well as those below it."""

import random

import pytest
from pytest import approx

from gridproof.methods.feeder.effects import effects_of
from tests.methods.feeder.feeders import enumerated, random_feeder
from tests.support import assert_within_std_errors, result_of, system_of

TIMES_H = [0.05, 0.5, 1, 2, 6]


def switch(id, section, switching_h, end="from", type="switch"):
    return {"id": id, "type": type, "section": section, "end": end, "switching_h": switching_h}


def feeder(sections, devices, ties):
    """With a load point at the far end of each section."""
    points = [{"id": each["to"], "node": each["to"], "customers": 1, "average_kw": 100} for each in sections]
    tables = {"sections": sections, "devices": devices, "ties": ties, "load_points": points, "equipment": []}
    return {"type": "feeder", "sources": ["S"], **tables}


def bushy_feeder(seed, certain=False):
    """One breaker, many side branches, and switches and ties that are quick and slow."""
    pick = random.Random(seed)
    nodes, sections, devices = ["S"], [], [switch("CB", "s0", 1, type="breaker")]
    for number in range(14):
        outage = {"failure_rate_per_yr": pick.uniform(0.1, 1), "mttr_h": pick.choice([1.5, 4, 8])}
        sections.append({"id": f"s{number}", "from": pick.choice(nodes[1:] or nodes), "to": f"N{number}", **outage})
        nodes.append(f"N{number}")
        for end in (end for end in ("from", "to") if number and pick.random() < 0.5):
            devices.append(switch(f"d{number}{end}", f"s{number}", pick.choice(TIMES_H), end))
    ties = []
    for number in range(5):
        near, far = pick.sample(nodes, 2)
        tie = {"id": f"t{number}", "from": near, "to": pick.choice([far, "EXTERNAL"])}
        tie |= {"switching_h": pick.choice(TIMES_H[:3]), "transfer_probability": 1, "capacity_kw": None}
        if not certain:
            tie |= {"transfer_probability": pick.uniform(0.3, 1), "capacity_kw": pick.choice([None, 100, 300])}
        ties.append(tie)
    return feeder(sections, devices, ties)


def hours(system):
    result = result_of(system, "failure-effects")
    return {each["id"]: result.value("SAIDI", f"load_point/{each['id']}") for each in system["load_points"]}


def searched_hours(system):
    """At each switching time, opens all devices that are ready, and looks for a path through at most one tie."""
    found = {each["node"]: 0.0 for each in system["load_points"]}
    for fault in system["sections"]:
        waiting = dict.fromkeys(found, fault["mttr_h"])
        for time_h in (each for each in reversed(TIMES_H) if each < fault["mttr_h"]):
            opened = {(each["section"], each["end"]) for each in system["devices"] if each["switching_h"] <= time_h}
            links = [(each["id"], each[end], end) for each in system["sections"] for end in ("from", "to")]
            dead = reached({fault["id"]}, [link[:2] for link in links if link[::2] not in opened | {("s0", "from")}])
            healthy = [link[:2] for link in links if dead.isdisjoint(link)]
            live = reached({"S", "EXTERNAL"}, healthy)
            ends = [{tie["from"], tie["to"]} for tie in system["ties"] if tie["switching_h"] <= time_h]
            fed = reached(live.union(*(pair for pair in ends if pair & live)) - dead, healthy)
            waiting |= dict.fromkeys(fed & set(found), time_h)
        for node in found:
            found[node] += fault["failure_rate_per_yr"] * waiting[node]
    return found


def reached(start, links):
    while more := {node for link in links if not start.isdisjoint(link) for node in link} - start:
        start = start | more
    return start


@pytest.mark.parametrize("seed", range(25))
def test_certain_and_unlimited_ties_give_the_times_of_a_search_for_paths(seed):
    system = bushy_feeder(seed, certain=True)
    assert hours(system) == approx(searched_hours(system), rel=1e-12)


@pytest.mark.parametrize("seed", range(20))
def test_limited_and_uncertain_ties_give_the_times_of_fault_by_fault_enumeration(seed):
    system = bushy_feeder(seed)
    expected = {id: sum(rate * each_h for *_, rate, each_h in rows) for id, rows in enumerated(system).items()}
    assert hours(system) == approx(expected, rel=1e-12)


@pytest.mark.parametrize("seed", range(20))
def test_a_further_switch_lengthens_no_interruption(seed):
    pick, system = random.Random(seed), (bushy_feeder if seed % 2 else random_feeder)(seed)
    before = hours(system)
    for number in range(3):
        section, end = pick.choice(system["sections"])["id"], pick.choice(["from", "to"])
        system["devices"].append(switch(f"further {number}", section, pick.choice(TIMES_H), end))
        after = hours(system)
        assert all(after[id] <= before[id] * (1 + 1e-12) for id in before)
        before = after


def side_branch(manual_h):
    sections = [
        {"id": "1", "from": "S", "to": "A"},
        {"id": "2", "from": "A", "to": "B", "failure_rate_per_yr": 1, "mttr_h": 8},
        {"id": "3", "from": "A", "to": "C"},
    ]
    devices = [switch("CB", "1", 1, type="breaker"), switch("manual", "2", manual_h), switch("remote", "3", 0.05)]
    return feeder(
        sections, devices, [{"id": "T", "from": "C", "to": "EXTERNAL", "switching_h": 0.5, "transfer_probability": 0.6}]
    )


@pytest.mark.parametrize(("manual_h", "mean_h", "mean_square"), [(2, 1.1, 0.15 + 0.4 * 4), (9, 3.5, 0.15 + 0.4 * 128)])
def test_a_failed_transfer_falls_back_on_fixed_switching_or_on_the_drawn_repair(manual_h, mean_h, mean_square):
    system = side_branch(manual_h)
    assert hours(system)["C"] == approx(mean_h)
    simulated = result_of(system, "sequential", years=20_000, statistics={"SAIDI": ["sd"]})
    assert_within_std_errors(simulated.estimate("SAIDI", "load_point/C"), mean_h)
    assert_within_std_errors(simulated.estimate("SAIDI", "load_point/C", "sd"), mean_square**0.5)


def test_the_names_of_two_switches_at_one_place_do_not_choose_between_equal_transfers():
    ties = [
        {"id": "quick", "from": "B", "to": "EXTERNAL", "switching_h": 1, "transfer_probability": 0.5},
        {"id": "sure", "from": "B", "to": "EXTERNAL", "switching_h": 2.5},
    ]
    sections = [
        {"id": "1", "from": "S", "to": "A", "failure_rate_per_yr": 1, "mttr_h": 4},
        {"id": "2", "from": "A", "to": "B"},
    ]
    systems = [feeder(sections, [switch(slow, "2", 2), switch(quick, "2", 0.1)], ties) for slow, quick in ("ab", "ba")]
    results = [result_of(each, "failure-effects", sustained={"over_min": 90}) for each in systems]
    assert [each.value("SAIFI", "load_point/B") for each in results] == [0.5, 0.5]


def test_side_branches_that_no_tie_helps_add_no_steps():
    count = 2000
    sections = [{"id": "head", "from": "S", "to": "bar"}]
    sections += [{"id": at, "from": "bar", "to": at, "failure_rate_per_yr": 0.01, "mttr_h": 4} for at in range(count)]
    devices = [switch("CB", "head", 1, type="breaker"), *(switch(at, at, 1) for at in range(count))]
    ties = [{"id": at, "from": at, "to": "EXTERNAL", "switching_h": 1} for at in range(count)]
    assert len(effects_of(system_of(feeder(sections, devices, ties), "failure-effects")).zone) == 2 * count
