"""Closed switches isolate short circuits after their own times, and what has no effect is named."""

import random

import pytest
from pytest import approx

from tests.methods.scheme.test_cut_sets import (
    MAIN,
    T,
    blocks,
    branch,
    breaker,
    events,
    network,
    pair,
    solved,
)
from tests.support import problems_of, result_of, study

TIMES_H = [0.05, 0.5, 1, 3, 12]


def switch(id, start, end, switching_h=None, **keys):
    return branch(id, start, end, 0, type="switch", switching_h=switching_h, **keys)


def tie(id="tie", switching_h=1, **keys):
    return switch(id, "S", "load", switching_h, normally_open=True, **keys)


def line(id, start, end, rate=0.4, **keys):
    return branch(id, start, end, rate, active_share=1, **keys)


def radial_twins(seed):
    """One random tree, with devices at either end of its sections and perhaps a tie, as a feeder and as a scheme."""
    pick, nodes = random.Random(seed), ["S"]
    sections, devices, components = [], [], []
    for number in range(9):
        above, node, id = pick.choice(nodes), f"N{number}", f"s{number}"
        nodes.append(node)
        outage = pick.uniform(0.1, 1), pick.choice([2, 8])
        sections.append(branch(id, above, node, *outage))
        ends = {"from": above, "to": node}
        for end in ends:
            is_head = end == "from" and above == "S"
            if is_head or pick.random() < 0.45:
                type = "breaker" if is_head else pick.choice(["switch", "switch", "disconnector", "fuse", "breaker"])
                data = {"id": f"{id} {end}", "type": type, "switching_h": pick.choice(TIMES_H)}
                devices.append({**data, "section": id, "end": end})
                components.append({**data, "from": ends[end], "to": data["id"]})
                ends[end] = data["id"]
        components.append(line(id, *ends.values(), outage[0], mttr_h=outage[1]))
    near, far = pick.sample(nodes, 2)
    ties = [{"id": "tie", "from": near, "to": far, "switching_h": pick.choice(TIMES_H), "transfer_probability": 0.8}]
    ties = ties if seed % 3 else []
    points = [{"id": node, "node": node, "customers": 1} for node in nodes[1:]]
    feeder = {"type": "feeder", "sources": ["S"], "sections": sections, "devices": devices, "load_points": points}
    standbys = [{**each, "normally_open": True} for each in ties]
    return {**feeder, "ties": ties}, network(*components, *standbys, load_points=points)


def at_load_points(result):
    return {(each.index, each.at): each.value for each in result.indices if each.at.startswith("load_point")}


def hours(result):
    return {at: value for (index, at), value in at_load_points(result).items() if index == "SAIDI"}


@pytest.mark.parametrize("seed", range(30))
def test_a_radial_network_gives_the_same_as_a_scheme_and_as_a_feeder(seed):
    feeder, scheme = radial_twins(seed)
    expected = result_of(feeder, "failure-effects")
    ours = solved(scheme, max_order=1)
    assert hours(ours) == approx(hours(expected), rel=1e-12)
    assert ours.value("SAIFI") == approx(expected.value("SAIFI"), rel=1e-12)
    with_default = solved({**scheme, "switching_h": 1}, max_order=1)
    is_warned = any("at its own ends" in each for each in with_default.warnings)
    assert is_warned == (hours(with_default) != approx(hours(expected), rel=1e-12))


def two_lines(*switches, second=(), **keys):
    """S -CB- -L1- A -switches- -L2- B."""
    lines = line("L1", "x", "A", 0.1), line("L2", "y", "B", **dict(second))
    return network(breaker("CB", "S", "x"), *lines, *switches, loads="AB", **keys)


@pytest.mark.parametrize(
    ("system", "isolated_h"),
    [
        (two_lines(switch("SW", "A", "y", 0.05), switching_h=1), 0.05),
        (two_lines(switch("SW", "A", "y", 3), switching_h=1), 3),
        (two_lines(switch("SW", "A", "y", 3)), 3),
        (two_lines(switch("SW", "A", "y"), switching_h=1), 1),
        (two_lines(switch("SW", "A", "y"), second={"switching_h": 2}, switching_h=1), 2),
        (two_lines(switch("SW", "A", "y", 0.5), second={"switching_h": 2}, switching_h=1), 0.5),
        (two_lines(switch("far", "A", "z"), switch("near", "z", "y", 3), switching_h=1), 1),
        (two_lines(switch("SW", "A", "y", 30), switching_h=1), 10),
    ],
)
def test_the_quickest_switch_between_a_load_and_the_fault_restores_it(system, isolated_h):
    result = solved(system)
    assert pair(result, "load_point/A") == approx((0.5, 1 + 0.4 * isolated_h))
    assert not result.warnings


def test_an_automatic_switch_makes_the_restoration_automatic():
    result = solved(two_lines(switch("SW", "A", "y", 0.05, switching="automatic"), switching_h=1))
    assert pair(result, "restoration/automatic-switching") == approx((0.2, 0.01))


def test_a_busbar_is_isolated_by_the_switches_at_it():
    bar = {"id": "bar", "node": "B", "failure_rate_per_yr": 1, "mttr_h": 10, "active_share": 1}
    system = network(breaker("CB", "S", "A"), switch("SW", "A", "B", 3), bar, loads="AB", switching_h=1)
    assert pair(solved(system), "load_point/A") == approx((1, 3))


def test_a_stuck_breaker_is_opened_after_its_own_time():
    stuck = breaker("Q", "A", "y", stuck_probability=0.1, switching_h=0.25)
    assert pair(solved(two_lines(stuck, switching_h=1)), "load_point/A") == approx((0.14, 1 + 0.04 * 0.25))


def test_a_switch_ends_a_trip_that_interrupts_only_during_another_outage():
    side = [breaker("q1", "S", "a"), breaker("q2", "a", "load"), switch("SW", "a", "b", 0.1), line("spur", "b", "c", 2)]
    found = events(solved(network(MAIN, *side, switching_h=1)))
    assert found == {"fault in spur, main out": approx((2 * 0.5 * 10.1 / T, 1 / 10.1))}


def test_where_only_the_switches_isolate_each_needs_a_time():
    (problem,) = problems_of(study(two_lines(switch("a", "A", "z", 1), switch("b", "z", "y")), {"type": "cut-sets"}))
    assert "row 'b', 'switching_h': a value is needed" in problem


FEEDERS = [breaker("CB", "S", "x"), line("L1", "x", "A"), line("Tap", "S", "B")]


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (two_lines(switch("SW", "A", "y", 3), second={"switching_h": 2}, switching_h=1), "of 'SW' has no effect"),
        (two_lines(branch("SW", "A", "y", 0, switching_h=0.05), switching_h=1), "closed branch of 'type: switch'"),
        (network(branch("L", "S", "a"), switch("SW", "a", "load", 1)), "no short circuit reaches"),
        (blocks({"series": ["a", "b"]}, "ab", a={"type": "switch", "switching_h": 1}), "of 'a' has no effect"),
        (network(MAIN, tie(switching_h=10)), "'tie' never restores anyone"),
        (network(MAIN, tie(transfer_probability=0)), "'tie' never restores anyone"),
        (network(MAIN, tie("tie", 2), tie("quick", 1)), "'tie' never restores anyone"),
        (network(*FEEDERS, loads="AB", switching_h=1), "No breaker or fuse lies between a source and 'Tap'"),
    ],
)
def test_data_without_effect_and_a_missing_breaker_draw_a_warning(system, message):
    (warning,) = solved(system).warnings
    assert message in warning


def test_a_single_feeder_needs_no_breaker_and_a_second_standby_is_used_when_the_first_fails():
    assert not solved(network(line("1", "S", "A"), line("2", "A", "B"), loads="AB", switching_h=1)).warnings
    assert not solved(network(MAIN, tie("tie", 2), tie("quick", 1, transfer_probability=0.9))).warnings


def test_the_order_of_rows_does_not_choose_between_an_automatic_and_a_manual_transfer():
    def reserve(id, start, end, switching_h, switching):
        return breaker(id, start, end, normally_open=True, switching_h=switching_h, switching=switching)

    rows = [MAIN, reserve("a1", "S", "a", 1, "automatic"), reserve("a2", "a", "load", 0.5, "manual")]
    rows += [reserve("b1", "S", "b", 1, "automatic"), reserve("b2", "b", "load", 0.2, "automatic")]
    for order in (rows, rows[::-1]):
        assert pair(solved(network(*order)), "restoration/automatic-switching") == approx((0.5, 0.5))


def meshed(pick):
    ends = [(node, pick.randrange(node)) for node in range(1, 6)] + [pick.sample(range(6), 2) for _ in range(4)]
    rows = []
    for number, (start, end) in enumerate(ends):
        row = branch(f"c{number}", start, end, pick.choice([0, 0.5]), type=pick.choice(["line", "switch", "breaker"]))
        row |= {"switching_h": pick.choice([None, 0.5, 2]), "switching": pick.choice(["manual", "automatic"])}
        row |= {"active_share": 0.5, "stuck_probability": 0.1 * (row["type"] == "breaker")}
        if number > 4 and pick.random() < 0.8:
            row |= {"normally_open": True, "transfer_probability": pick.choice([1, 0.9])}
        rows.append(row)
    return rows


@pytest.mark.parametrize("seed", range(20))
def test_neither_names_nor_the_order_of_rows_change_an_index_of_a_meshed_scheme(seed):
    pick = random.Random(seed)
    rows = meshed(pick)
    shuffled = [{**row, "id": f"x{pick.random()}"} for row in pick.sample(rows, len(rows))]
    first, second = (solved(network(*each, loads=[3, 5], sources=[0], switching_h=1)) for each in (rows, shuffled))
    assert [each.value or 0 for each in first.indices] == approx([each.value or 0 for each in second.indices], rel=1e-9)
