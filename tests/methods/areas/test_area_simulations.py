"""What must hold of every method across areas."""

import pytest

import gridproof
from tests.methods.areas.networks import RULES, areas_system, places, random_system, rule
from tests.support import assert_within_std_errors, problems_of, result_of, study

SIMULATIONS = [
    {"type": "state-sampling", "samples": 100_000},
    {"type": "sequential", "years": 20_000, "tie_years": 20_000},
    {"type": "sequential", "years": 20_000, "tie_years": 20_000, "clock": "continuous"},
    {"type": "transition-sampling", "years": 20_000, "tie_years": 20_000},
]
METHODS = [{"type": "area-reduction"}, SIMULATIONS[0], {"type": "sequential", "years": 500}]


@pytest.mark.parametrize("sharing", RULES)
@pytest.mark.parametrize("method", SIMULATIONS, ids=lambda method: method["type"])
def test_simulations_agree_with_the_reduction_and_areas_add_up(method, sharing):
    system = random_system(3, loops=1)
    exact, result = (
        result_of(system, **each, **rule(sharing, system)) for each in ({"type": "area-reduction"}, method)
    )
    for at in places(system):
        for index in ("LOLE", "EENS", "G", "EENS_AVOIDED"):
            assert_within_std_errors(result.estimate(index, at), exact.value(index, at))
    *areas, total = (result.value("EENS", at) for at in places(system))
    assert sum(areas) == pytest.approx(total, rel=1e-9)


@pytest.mark.parametrize("method", SIMULATIONS, ids=lambda method: method["type"])
def test_sampled_flows_agree_with_the_exact_ones_of_two_areas(method):
    system = random_system(0, 2)
    exact, result = result_of(system, "area-reduction"), result_of(system, **method)
    for index in ("TIE_FLOW", "TIE_AT_LIMIT", "TIE_UTILISATION"):
        assert_within_std_errors(result.estimate(index, "tie/T0"), exact.value(index, "tie/T0"))
    shares = [
        next(table for table in each.tables if table.id == "tie-flows").columns[3].values for each in (result, exact)
    ]
    assert shares[0] == pytest.approx(shares[1], abs=0.005)


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method["type"])
def test_the_order_of_areas_ties_and_units_changes_nothing(method):
    system = random_system(1, 4, 1)
    turned = areas_system(dict(reversed(system["areas"].items())), system["ties"][::-1], system["units"][::-1])
    assert result_of(turned, **method) == result_of(system, **method)


@pytest.mark.parametrize("sharing", ["own-load-first", "proportional"])
@pytest.mark.parametrize("method", METHODS, ids=lambda method: method["type"])
def test_the_names_of_the_areas_change_nothing(method, sharing):
    system, name = random_system(2, 4), dict(zip("ABCD", "zxwy", strict=True))
    renamed = areas_system(
        {name[id]: area for id, area in system["areas"].items()},
        [{**tie, "from": name[tie["from"]], "to": name[tie["to"]]} for tie in system["ties"]],
        [{**unit, "area": name[unit["area"]]} for unit in system["units"]],
    )
    before, after = (result_of(each, **method, sharing=sharing) for each in (system, renamed))
    for index in ("LOLE", "EENS"):
        assert [after.value(index, f"area/{name[id]}") for id in name] == pytest.approx(
            [before.value(index, f"area/{id}") for id in name], rel=1e-8
        )


@pytest.mark.parametrize("method", METHODS, ids=lambda method: method["type"])
def test_unlimited_ties_equal_one_area(method):
    system = random_system(5, 4, steps=12)
    system["ties"] = [
        {"id": tie["id"], "from": tie["from"], "to": tie["to"], "unlimited": True} for tie in system["ties"]
    ]
    is_exact = method["type"] == "area-reduction"
    apart = result_of(system, **method)
    merged = result_of({**system, "merge_areas": True}, **({"type": "convolution"} if is_exact else method))
    for index in ("C", "G", "LOLE", "EENS", *["LOLF", "LONGEST_EVENT", "LOL_DAYS"] * (method["type"] == "sequential")):
        assert apart.value(index) == pytest.approx(merged.value(index), rel=1e-9)


def test_customers_weigh_the_areas_in_saifi():
    system = random_system(0, 2)
    system["areas"] = {
        id: {**area, "customers": count} for (id, area), count in zip(system["areas"].items(), (300, 100), strict=True)
    }
    result = result_of(system, "sequential", years=2000, statistics={"C": ["p5"]})
    for index in ("SAIFI", "SAIDI"):
        assert result.value(index) == pytest.approx(
            0.75 * result.value(index, "area/A") + 0.25 * result.value(index, "area/B")
        )
    assert result.value("C", "area/A", "p5") <= result.value("C", "area/A")
    assert "yearly-EENS-area/A" in {each.id for each in result.distributions}


def test_each_area_counts_its_own_events():
    loads = {"A": [9, 9, 1, 1, 9], "B": [1, 9, 9, 1, 1]}
    units = [{"area": id, "capacity_mw": 5} for id in loads]
    system = areas_system({id: {"load": {"series_mw": mw}} for id, mw in loads.items()}, [], units)
    result = result_of(system, "sequential", years=5)
    assert [result.value("LOLF", at) for at in places(system)] == [1, 1, 1]
    assert [result.value("LOLE", at) for at in places(system)] == [3, 2, 4]
    assert result.value("LONGEST_EVENT") == 4


def test_tie_states_with_transitions_can_be_simulated():
    system = random_system(0, 2, failing_ties=False)
    system["ties"][0] |= {"capacity_mw": 20, "reverse_capacity_mw": 10}
    states = {"both": (20, 10), "one": (10, 10), "none": (0, 0)}
    system["tie_states"] = [
        {"tie": "T0", "state": name, "capacity_mw": mw[0], "reverse_capacity_mw": mw[1]} for name, mw in states.items()
    ]
    moves = [("both", "one", 0.4), ("one", "none", 0.5), ("none", "both", 0.9)]
    system["tie_transitions"] = [
        {"tie": "T0", "from": start, "to": end, "rate_per_h": rate} for start, end, rate in moves
    ]
    exact, result = result_of(system, "area-reduction"), result_of(system, "sequential", years=30_000)
    assert_within_std_errors(result.estimate("EENS"), exact.value("EENS"))


def test_methods_under_different_rules_are_not_said_to_differ():
    scenario = study(random_system(1), {"type": "state-sampling", "samples": 50_000})
    for sharing in ("isolated", "proportional"):
        scenario["methods"][sharing] = {**scenario["methods"]["m"], "sharing": sharing}
    results = gridproof.run(scenario, workers=1)
    verdicts = {(pair.method, pair.index): pair.verdict for pair in results.agreements}
    assert "differs" not in verdicts.values()
    assert "agrees" in (verdicts.get(("proportional", "EENS")), verdicts.get(("m", "EENS")))


def test_the_workers_change_nothing():
    scenario = study(random_system(1, 4, 1), {"type": "sequential", "years": 9000})
    assert gridproof.run(scenario, workers=1).to_json() == gridproof.run(scenario, workers=4).to_json()


def changed(**keys):
    return {**random_system(0, 2), **keys}


TIE = {"id": "T", "from": "A", "to": "B", "capacity_mw": 5}
TWO_HOURS = {"load": {"series_mw": [1, 2]}}


@pytest.mark.parametrize(
    ("system", "message"),
    [
        (changed(ties=[{**TIE, "to": "b"}]), "unknown area 'b'; did you mean 'B'?"),
        (changed(ties=[{**TIE, "to": "A"}]), "must be another area"),
        (changed(ties=[{**TIE, "capacity_mw": None}]), "or 'unlimited: true'"),
        (changed(ties=[{**TIE, "availability": 0.9}]), "it is missing for 'T'"),
        (changed(units=[{"capacity_mw": 9}]), "a value is needed, as there are areas"),
        (changed(load={"constant_mw": 1}), "give only one of 'load' and 'areas'"),
        (changed(areas={"A": TWO_HOURS, "B": {}}), "either 'load' or 'imbalance'"),
        (changed(areas={"A": TWO_HOURS, "B": {"load": {"series_mw": [1]}}}), "value 2 is missing"),
        (changed(areas={"A": TWO_HOURS, "B": {**TWO_HOURS, "customers": 5}}), "for all areas or for none"),
        (
            changed(ties=[TIE], tie_states=[{"tie": "T", "capacity_mw": mw, "probability": 0.4} for mw in (0, 5)]),
            "add up to 0.8",
        ),
        (changed(interfaces=[{"from": "A", "to": "B", "capacity_mw": 1}], ties=[]), "no tie joins these areas"),
        (changed(areas={"A": TWO_HOURS, "B": {"imbalance": {"mean_mw": 1, "sd_mw": 1}}}), "no order in time"),
    ],
)
def test_faulty_areas_are_refused(system, message):
    (problem,) = problems_of(study(system, {"type": "sequential", "years": 9}))
    assert message in problem


def test_convolution_refuses_areas():
    (problem,) = problems_of(study(random_system(0), {"type": "convolution"}))
    assert "'area-reduction'" in problem
