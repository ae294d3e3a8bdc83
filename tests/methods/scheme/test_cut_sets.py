import itertools
import math

import numpy as np
import pytest

import gridproof
from gridproof.methods.scheme import paths
from gridproof.numerics import markov
from tests.support import problems_of, result_of, study

T = 8760


def branch(id, start, end, rate=0.5, repair_h=10, **keys):
    outage = {"failure_rate_per_yr": rate, "mttr_h": repair_h} if rate else {}
    return {"id": id, "from": start, "to": end, **outage, **keys}


def breaker(id, start, end, rate=0, **keys):
    return branch(id, start, end, rate, type="breaker", **keys)


def network(*components, loads=("load",), **keys):
    points = [{"id": node, "node": node, "customers": 1} for node in loads]
    return {"type": "scheme", "sources": ["S"], "components": components, "load_points": points, **keys}


def blocks(structure, ids="abc", **keys):
    components = [{"id": id, "failure_rate_per_yr": 0.5, "mttr_h": 10, **keys.get(id, {})} for id in ids]
    return {"type": "scheme", "components": components, "blocks": structure}


def solved(system, **options):
    return result_of(system, "cut-sets", **options)


def pair(result, at="system"):
    return result.value("SAIFI", at), result.value("SAIDI", at)


def events(result):
    """By description: the rate and the duration."""
    columns = {column.name: column.values for table in result.tables[:1] for column in table.columns}
    rows = zip(*(columns.get(name, []) for name in ("Event", "Rate", "Duration")), strict=True)
    return {words: (rate, hours) for words, rate, hours in rows}


def assert_finds_the_minimal_cuts(system, causes, is_cut, order):
    """`causes` gives what each takes out. Also holds the bound on higher orders against all states."""
    subsets = (set(each) for size in range(1, len(causes) + 1) for each in itertools.combinations(causes, size))
    cuts = [each for each in subsets if is_cut(set().union(*map(causes.get, each)))]
    minimal = [cut for cut in cuts if len(cut) <= order and not any(other < cut for other in cuts)]
    result = solved(system, max_order=order)
    assert sorted(sorted(words.split(" + ")) for words in events(result)) == sorted(map(sorted, minimal))
    q = 5 / (T + 5)
    missed = [cut for cut in cuts if not any(known <= cut for known in minimal)]
    missed_h = T * sum(q ** len(cut) * (1 - q) ** (len(causes) - len(cut)) for cut in missed)
    bound_h = float(str(result.facts[-1].value).removeprefix("at most "))
    assert missed_h <= 1.05 * bound_h  # It is printed with two digits.


@pytest.mark.parametrize("seed", range(30))
def test_the_cuts_of_a_random_network_are_those_of_brute_force(seed):
    random = np.random.default_rng(seed)
    ends = [(node, int(random.integers(node))) for node in range(1, 5)]
    ends += [tuple(random.choice(5, 2, replace=False).tolist()) for _ in range(3)]
    components = [branch(f"c{at}", *both) for at, both in enumerate(ends)]
    bus, sources = int(random.integers(4)), [0, 1][: 1 + seed % 2]
    components.append({"id": "bus", "node": bus, "failure_rate_per_yr": 0.5, "mttr_h": 10})
    causes = {each["id"]: {each["id"]} for each in components} | {"storm": {"c3", "c5"}}
    components[3]["common_mode"] = components[5]["common_mode"] = "storm"
    storm = {"id": "storm", "failure_rate_per_yr": 0.5, "mttr_h": 10}

    def is_cut(out):
        joined = np.eye(5)
        for at, both in enumerate(ends):
            joined[both] += f"c{at}" not in out and not ("bus" in out and bus in both)
        return not np.linalg.matrix_power(joined + joined.T, 4)[4, sources].any()

    system = network(*components, loads=[4], sources=sources, common_modes=[storm])
    assert_finds_the_minimal_cuts(system, causes, is_cut, order=1 + seed % 3)


@pytest.mark.parametrize("seed", range(30))
def test_the_cuts_of_random_blocks_are_those_of_brute_force(seed):
    random, ids = np.random.default_rng(seed), list("abcdefgh")

    def block(depth):
        parts = random.choice(ids, random.integers(2, 4), replace=False).tolist()
        parts = [block(depth - 1) if depth and random.random() < 0.6 else part for part in parts]
        return {"at_least": int(random.integers(1, len(parts) + 1)), "of": parts}

    def works(part, out):
        return part not in out if isinstance(part, str) else sum(works(p, out) for p in part["of"]) >= part["at_least"]

    structure = block(2)
    causes = {id: {id} for id in ids}
    assert_finds_the_minimal_cuts(blocks(structure, ids), causes, lambda out: not works(structure, out), 3 - seed % 2)


@pytest.mark.parametrize("needed", [1, 2])
def test_overlaps_and_maintenance_are_just_above_the_exact_markov_chain(needed):
    rate, repair_h, planned, planned_h = [0.5, 0.2, 0.8], [10, 40, 5], [1, 0.5, 2], [8, 30, 12]
    states = [each for each in itertools.product("udm", repeat=3) if each.count("m") <= 1]
    rates = np.zeros((len(states), len(states)))
    for (start, state), at in itertools.product(enumerate(states), range(3)):
        exits = {"d": {"u": 1 / repair_h[at]}, "m": {"u": 1 / planned_h[at]}, "u": {"d": rate[at] / T}}[state[at]]
        for new, per_h in (exits | ({"m": planned[at] / T} if set(state) == {"u"} else {})).items():
            rates[start, states.index((*state[:at], new, *state[at + 1 :]))] = per_h
    failed, probability = np.array([state.count("u") < needed for state in states]), markov.steady_state(rates)
    exact = T * markov.frequency(rates, probability, failed), T * probability[failed].sum()
    keys = ("failure_rate_per_yr", "mttr_h", "planned_rate_per_yr", "planned_h")
    data = {
        id: dict(zip(keys, row, strict=True))
        for id, *row in zip("abc", rate, repair_h, planned, planned_h, strict=True)
    }
    ours = pair(solved(blocks({"at_least": needed, "of": list("abc")}, **data)))
    assert all(1 < mine / true < 1.01 for mine, true in zip(ours, exact, strict=True))


@pytest.mark.parametrize("seed", range(10))
def test_a_radial_scheme_equals_the_same_network_as_a_feeder(seed):
    random = np.random.default_rng(seed)
    components, sections, devices = [], [], []
    for node in range(1, 9):
        above, rate, repair_h = int(random.integers(node)) or "S", random.uniform(0.1, 1), random.uniform(0.5, 9)
        kind = "breaker" if above == "S" or random.random() < 0.4 else "disconnector"
        components.append(branch(f"d{node}", above, f"n{node}", 0, type=kind))
        components.append(branch(f"s{node}", f"n{node}", node, rate, repair_h, active_share=1))
        sections.append(branch(f"s{node}", above, node, rate, repair_h))
        devices.append({"id": f"d{node}", "type": kind, "section": f"s{node}", "end": "from", "switching_h": 1})
    points = [{"id": node, "node": node, "customers": node, "average_kw": 10 - node} for node in range(1, 9)]
    feeder = {"type": "feeder", "sources": ["S"], "sections": sections, "devices": devices, "load_points": points}
    expected, ours = (
        result_of(feeder, "failure-effects"),
        solved(network(*components, load_points=points, switching_h=1)),
    )
    for at, index in itertools.product(["system", "load_point/8"], ["SAIFI", "SAIDI", "EENS", "C", "G"]):
        assert ours.value(index, at) == pytest.approx(expected.value(index, at), rel=1e-12)


MAIN = branch("main", "S", "load")


def standby(id="tie", switching_h=1, rate=0, **keys):
    return breaker(id, "S", "load", rate, normally_open=True, switching_h=switching_h, **keys)


def test_a_standby_path_shortens_interruptions_but_does_not_prevent_them():
    result = solved(network(MAIN, standby(rate=0.2)))
    assert pair(result, "restoration/manual-switching") == pytest.approx((0.5, 0.5))
    assert events(result)["main + tie"] == pytest.approx((0.5 * 0.2 * 20 / T, 5))
    assert pair(solved(network(MAIN, standby(switching_h=11))), "restoration/repair") == pytest.approx((0.5, 5))


def test_where_a_transfer_fails_the_next_is_tried():
    quick = standby("quick", 0.01, switching="automatic", transfer_probability=0.9)
    result = solved(network(MAIN, quick, standby("slow", 2, transfer_probability=0.8)))
    assert pair(result, "restoration/automatic-switching") == pytest.approx((0.45, 0.0045))
    assert events(result)["main, quick stays open"] == pytest.approx((0.04, 2))
    assert pair(result, "restoration/repair") == pytest.approx((0.01, 0.1))


def test_a_transfer_waits_until_a_short_circuit_beside_the_load_is_isolated():
    line = branch("line", "a", "load", active_share=0.6, switching_h=3)
    result = solved(network(breaker("q", "S", "a"), line, standby(switching_h=0.1, switching="automatic")))
    assert pair(result, "restoration/automatic-switching") == pytest.approx((0.2, 0.02))
    assert pair(result, "restoration/manual-switching") == pytest.approx((0.3, 0.9))


def test_a_standby_block_works_as_a_standby_path():
    result = solved(blocks({"parallel": ["a", "b"]}, "ab", b={"normally_open": True, "switching_h": 1}))
    assert pair(result) == pytest.approx(pair(solved(network(MAIN, standby(rate=0.5)))))


def test_a_trip_that_interrupts_only_during_another_outage_is_counted_unless_turned_off():
    side = [breaker("q1", "S", "a"), breaker("q2", "a", "load"), branch("spur", "a", "b", 2, active_share=1)]
    system = network({**MAIN, "planned_rate_per_yr": 1, "planned_h": 4}, *side, switching_h=1)
    assert events(solved(system)) == {
        "fault in spur, main out": pytest.approx((2 * 0.5 * 11 / T, 10 / 11)),
        "fault in spur, main in maintenance": pytest.approx((2 * 4 / T, 4 / 5)),
    }
    assert solved(system, active_overlaps=False).value("SAIFI") == 0


def test_the_parts_add_up_to_the_system_whatever_the_order_of_rows():
    rows = [
        breaker("q", "S", "a", 0.1, active_share=0.5, stuck_probability=0.1),
        branch("line", "a", "load", active_share=1, planned_rate_per_yr=1, planned_h=5),
        breaker("r", "S", "b", 0.1, stuck_probability=0.2),
        branch("other", "b", "far", active_share=1),
        breaker("tie", "far", "load", 0.1, normally_open=True, transfer_probability=0.9, switching="automatic"),
    ]
    result, reverse = (solved(network(*each, loads=["load", "far"], switching_h=1)) for each in (rows, rows[::-1]))
    assert pair(result) == pytest.approx(pair(reverse))
    for kind, index in itertools.product(("restoration/", "event/"), ("SAIFI", "SAIDI")):
        parts = [each.value for each in result.indices if each.at.startswith(kind) and each.index == index]
        assert math.fsum(parts) == pytest.approx(result.value(index))


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (blocks({"parallel": list("abcd")}, "abcd"), "above order 3 are left out"),
        (network({**MAIN, "mttr_h": 400}), "more than 1 % of the time"),
        (network({**MAIN, "planned_rate_per_yr": 1, "planned_h": 8}), "Maintenance of main cannot be done"),
        (network(breaker("q", "S", "load", 0.1)), "no breaker ever trips"),
        (network(MAIN, branch("twin", "S", "laod")), "nothing lies beyond node 'laod'"),
        (blocks({"series": ["a", "b"]}), "no block holds 'c'"),
    ],
)
def test_what_is_left_out_draws_a_warning(system, message):
    ((_, warning),) = gridproof.run(study(system, {"type": "cut-sets"}), workers=1).all_warnings()
    assert message in warning


def test_too_much_work_is_refused_with_advice(monkeypatch):
    monkeypatch.setattr(paths, "MOST_STEPS", 100)
    with pytest.raises(gridproof.ComputationError, match="lower 'max_order'"):
        solved(blocks({"at_least": 2, "of": list("abc")}))


def test_outages_that_add_up_to_more_than_the_year_are_refused():
    ids = "abcdefgh"
    with pytest.raises(gridproof.ScenarioError, match="more than the year"):
        solved(blocks({"series": list(ids)}, ids, **{id: {"mttr_h": 3000} for id in ids}))


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (network(MAIN, sources=["s"]), "sources[0]: unknown node 's'; did you mean 'S'?"),
        (network(MAIN, loads=["lod"]), "unknown node 'lod'; did you mean 'load'?"),
        (network(MAIN, MAIN), "repeated id"),
        (network(MAIN, branch("x", "p", "q")), "row 'x': no source reaches it"),
        (network(standby()), "no source reaches this node but through a normally open component"),
        (network(MAIN, branch("x", "S", "S")), "is the same node as 'from'"),
        (network(MAIN, {"id": "x", "from": "S"}), "needs either 'from' and 'to', or a 'node'"),
        (network(MAIN, {"id": "x", "node": "S", "type": "breaker"}), "needs 'from' and 'to' instead"),
        (network(branch("x", "S", "load", 0, availability=0.99)), "need a rate and a time"),
        (network({**MAIN, "mttr_h": 9000}), "more than 20 % of the time"),
        (network({**MAIN, "active_rate_per_yr": 0.6}, switching_h=1), "cannot be above 0.5"),
        (network({**MAIN, "active_share": 1}), "'switching_h': a value is needed"),
        (network({**MAIN, "stuck_probability": 0.1}), "needs 'type: breaker'"),
        (network({**MAIN, "transfer_probability": 0.9}), "needs 'normally_open: true'"),
        (network({**MAIN, "planned_rate_per_yr": 1}), "'planned_h': a value is needed"),
        (network({**MAIN, "common_mode": "ice"}), "unknown common mode 'ice'"),
        (network(MAIN, common_modes=[{"id": "ice", "mttf_h": 900, "mttr_h": 1}]), "at least two components"),
        (network(MAIN, load_points=[{"id": "a", "node": "load", "customers": 0}]), "must have a customer"),
        (network(MAIN, blocks="main"), "either 'sources', for a network, or 'blocks'"),
        (network(*(branch(n, n, n + 1) for n in range(2001))), "at most 2000 rows"),
        (blocks({"series": ["a", "b", "cc"]}), "series[2]: unknown component 'cc'"),
        (blocks({"paralel": ["a", "b"]}), "did you mean 'parallel'?"),
        (blocks({"parallel": ["a", "a"]}), "listed twice"),
        (blocks({"at_least": 4, "of": list("abc")}), "from 1 to 3, not '4'"),
        (blocks({"series": "a"}), "must be a list"),
        (blocks({"series": [["a", "b"]]}), "expected a component's id"),
        (blocks("a", "a", a={"active_share": 0}), "applies to a network"),
        (blocks("a", "a", a={"normally_open": True, "switching_h": 1}), "no supply unless"),
    ],
)
def test_a_faulty_scheme_is_refused(system, message):
    (problem,) = problems_of(study(system, {"type": "cut-sets"}))
    assert message in problem


def test_a_variant_changes_rows_and_blocks():
    system = blocks({"parallel": ["a", "b"]}, "ab") | {"load_points": [{"id": "pump", "average_kw": 100}]}
    overlay = {
        "blocks": {"parallel": None, "series": ["a", "b"]},
        "components": {"change": {"b": {"mttr_h": 2}}},
        "load_points": {"set": {"average_kw": 1000}},
    }
    results = gridproof.run(study(system, {"type": "cut-sets"}, variants={"v": {"systems": {"s": overlay}}}), workers=1)
    assert results.results[-1].value("EENS") == pytest.approx(6)
