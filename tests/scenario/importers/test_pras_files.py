"""What PRAS allows in a file, and what a scenario may change in it."""

import itertools
import re

import h5py
import numpy as np
import pytest
from ruamel.yaml import YAML

import gridproof
from tests.support import assert_within_std_errors, corrections_of, problems_of, result_of, shared, study

SOUND = {"failureprobability": 0, "repairprobability": 1}
STORE = {
    **dict.fromkeys(("chargecapacity", "dischargecapacity", "energycapacity"), 10),
    **dict.fromkeys(("chargeefficiency", "dischargeefficiency", "carryoverefficiency"), 1),
    **SOUND,
}
LINK = {"region_from": "A", "region_to": "B", "forwardcapacity": 60, "backwardcapacity": 60}
DEFAULTS = {
    "regions": {},
    "generators": {"region": "A", **SOUND},
    "storages": {"region": "A", **STORE},
    "generatorstorages": {
        "region": "A",
        **STORE,
        "inflow": 0,
        "gridinjectioncapacity": 10,
        "gridwithdrawalcapacity": 10,
    },
    "demandresponses": {
        "region": "A",
        **dict.fromkeys(("borrowcapacity", "paybackcapacity", "energycapacity", "allowablepaybackperiod"), 10),
        **{"borrowedenergyinterest": 0, "borrowefficiency": 1, "paybackefficiency": 1},
        **SOUND,
    },
    "interfaces": LINK,
    "lines": LINK | SOUND,
}
SEQUENTIAL = {"type": "sequential", "years": 2}
NO_LIMIT = [2**32 - 1, 2**63 - 1, np.inf]


def written(load, remove=(), minutes=60, **groups):
    """Region A has the `load`, unless `regions` is given. Each group is a list of objects."""
    groups = {"regions": [{"name": "A", "load": load}], **groups}
    with h5py.File("system.pras", "w") as file:
        file.attrs.update(pras_dataversion="v0.8.0", start_timestamp="2030-01-01T00:00:00+00:00", timestep_unit="min")
        file.attrs.update(timestep_count=len(load), timestep_length=minutes, power_unit="MW", energy_unit="MWh")
        for name, objects in groups.items():
            rows = [DEFAULTS[name] | each for each in objects]
            core = [key for key, value in rows[0].items() if isinstance(value, str)]
            cells = [tuple(row[key] for key in core) for row in rows]
            file[f"{name}/_core"] = np.array(cells, dtype=[(key, "S128") for key in core])
            for key in rows[0].keys() - set(core):
                file[f"{name}/{key}"] = np.transpose([np.zeros(len(load)) + row[key] for row in rows])
    return {"type": "generation", "source": {"format": "pras", "file": "system.pras", "remove": list(remove)}}


def two_regions(load, line=None, **groups):
    """A has the generation, and B the load."""
    regions = [{"name": "A", "load": 0}, {"name": "B", "load": load}]
    plain = {"generators": [{"name": "g", "capacity": 200}], "lines": [{"name": "l", **(line or {})}]}
    return written(load, regions=regions, **{**plain, "interfaces": [{}], **groups})


def lost_mwh(system):
    return result_of(system, **SEQUENTIAL).value("EENS")


def warnings_of(system, **sections):
    return gridproof.load(study(system, SEQUENTIAL, **sections)).warnings


def namesakes(remove):
    """Without any one of the objects named x, the loss in the second hour is larger by a figure of its own."""
    sizes = dict.fromkeys(("chargecapacity", "dischargecapacity", "energycapacity"))
    return written(
        [0, 150],
        remove,
        generators=[{"name": "x", "capacity": 1}, {"name": "base", "capacity": 100}],
        storages=[{"name": "x"} | dict.fromkeys(sizes, 2)],
        generatorstorages=[{"name": "x"} | dict.fromkeys(sizes, 4)],
    )


def test_the_advice_on_a_name_of_several_objects_removes_each_in_turn():
    assert lost_mwh(namesakes([])) == 43
    (problem,) = problems_of(study(namesakes(["x"]), SEQUENTIAL))
    choices = re.findall("'([^']*)'", problem.partition("; write ")[2])
    assert [lost_mwh(namesakes([choice])) for choice in choices] == [44, 45, 47]
    assert lost_mwh(namesakes(choices)) == 50
    assert "did you mean 'unit/x'" in problems_of(study(namesakes(["units/x"]), SEQUENTIAL))[0]


def test_a_generator_and_a_plant_without_a_store_may_share_a_name_and_fail_independently():
    failing = {"name": "x", "failureprobability": 0.1, "repairprobability": 0.4}
    plant = failing | {"energycapacity": 0, "inflow": 10}
    system = written([10], generators=[failing | {"capacity": 10}], generatorstorages=[plant])
    assert_within_std_errors(result_of(system, "sequential", years=20_000).estimate("LOLE"), 0.2**2)


def test_a_name_that_is_repeated_within_a_group_is_refused():
    (problem,) = problems_of(study(written([1], generators=[{"name": "x", "capacity": 1}] * 2), SEQUENTIAL))
    assert "two objects of one group are named 'x'" in problem


def test_rts_gmlc_takes_the_kind_of_what_is_removed():
    source = {"format": "rts-gmlc", "folder": shared("data/rts-gmlc/RTS_Data")}
    source["remove"] = ["tie/AB1", "unit/101_CT_1", "storage/313_STORAGE_1"]
    system = gridproof.load(study({"type": "generation", "source": source}, SEQUENTIAL)).systems["s"]
    ids = {*system.units.ids, *(each.id for each in (*system.ties, *system.storage))}
    assert ids & {"AB1", "AB2", "101_CT_1", "101_CT_2", "313_STORAGE_1"} == {"AB2", "101_CT_2"}


@pytest.mark.parametrize("huge", NO_LIMIT)
def test_a_generator_without_a_limit_serves_any_load_while_it_is_in_service(huge):
    failing = {"failureprobability": 0.1, "repairprobability": 0.4}
    units = [{"name": f"slack {at}", "capacity": [huge, huge, 7], **failing} for at in range(2)]
    system = written([50.5] * 3, generators=[*units, {"name": "small", "capacity": 3, **failing}])
    expected_mwh = 2 * 0.2**2 * (50.5 - 2.4) + 50.5 - 0.8 * 17
    assert result_of(system, "convolution").value("EENS") == pytest.approx(expected_mwh)
    assert_within_std_errors(result_of(system, "sequential", years=4000).estimate("EENS"), expected_mwh)


@pytest.mark.parametrize("huge", NO_LIMIT)
@pytest.mark.parametrize(
    ("group", "keys", "expected_mwh"),
    [
        ("storages", ["energycapacity"], 20),
        ("storages", ["chargecapacity", "dischargecapacity"], 20),
        ("storages", ["chargecapacity", "dischargecapacity", "energycapacity"], 5),
        ("generatorstorages", ["inflow"], 20),
        ("generatorstorages", ["inflow", "gridinjectioncapacity"], 0),
        ("generatorstorages", ["inflow", "gridinjectioncapacity", "chargecapacity", "energycapacity"], 0),
        ("demandresponses", ["borrowcapacity", "paybackcapacity", "energycapacity", "allowablepaybackperiod"], 5),
    ],
)
def test_any_limit_may_be_huge(huge, group, keys, expected_mwh):
    """The margin is 25 MW, then -30 MW, then 25 MW."""
    objects = {group: [{"name": "x"} | dict.fromkeys(keys, huge)]}
    system = written([15, 70, 15], generators=[{"name": "g", "capacity": 40}], **objects)
    assert lost_mwh(system) == pytest.approx(expected_mwh, abs=1e-6)


@pytest.mark.parametrize("key", ["chargeefficiency", "dischargeefficiency"])
def test_a_store_with_an_efficiency_of_zero_gives_nothing(key):
    system = written([0, 50], generators=[{"name": "g", "capacity": 40}], storages=[{"name": "s", key: 0}])
    assert lost_mwh(system) == 10


def test_data_that_are_not_read_draw_a_warning_and_remarks_are_only_listed():
    system = written([1], generators=[{"name": "g", "capacity": 1, "owner": "x", "minimum": 1}])
    with h5py.File("system.pras", "a") as file:
        file["reserves/amount"] = [1]
        file["generators/capacity"].attrs["scale"] = 2
        file["regions"].attrs["losses"] = 0.02
        file.attrs.update(description="A small system", initial_soc="0.5", timestep_count=[1])
    scenario = gridproof.load(study(system, SEQUENTIAL))
    data = ["reserves", "regions/losses", "generators/minimum", "generators/_core/owner", "generators/capacity/scale"]
    assert scenario.readings[0].unused_columns == [*data, "initial_soc", "description"]
    (warning,) = scenario.warnings
    assert all(f"'{name}'" in warning for name in [*data, "initial_soc"]) and "description" not in warning


@pytest.mark.parametrize("name", ["rts", "toymodel"])
def test_the_files_of_pras_itself_draw_no_warning(name):
    source = {"format": "pras", "file": shared(f"data/pras/{name}.pras")}
    assert warnings_of({"type": "generation", "source": source}) == []


@pytest.mark.parametrize("repair", [0, [0, 1]])
@pytest.mark.parametrize(
    ("group", "path"),
    [
        ("generators", "unit/x"),
        ("storages", "storage/x"),
        ("generatorstorages", "storage/x"),
        ("demandresponses", "load_shifting/x"),
        ("lines", "tie/x"),
    ],
)
def test_an_object_without_a_steady_state_draws_a_warning_until_it_is_removed(group, path, repair):
    own = {"name": "x", "repairprobability": repair} | ({"capacity": 1} if group == "generators" else {})
    system = two_regions([1, 1], **{group: [own]})
    (warning,) = warnings_of(system)
    assert f"both 0 in the first step for '{path}'" in warning
    system["source"]["remove"] = [path]
    assert warnings_of(system) == []


def by_enumeration(failure, repair):
    """The expected steps out of service, and outages that begin after the first step, over all histories."""
    steps_out = outages = 0.0
    start_out = failure[0] / (failure[0] + repair[0]) if failure[0] else 0.0
    for history in itertools.product((0, 1), repeat=len(failure)):
        probability = start_out if history[0] else 1 - start_out
        for step, (old, new) in enumerate(itertools.pairwise(history), 1):
            leaves = repair[step] if old else failure[step]
            probability *= leaves if old != new else 1 - leaves
        steps_out += probability * sum(history)
        outages += probability * sum(new > old for old, new in itertools.pairwise(history))
    return steps_out, outages


@pytest.mark.parametrize(("clock", "minutes"), [("steps", 60), ("continuous", 60), ("steps", 5), ("continuous", 5)])
@pytest.mark.parametrize("group", ["generators", "lines"])
@pytest.mark.parametrize(
    ("failure", "repair"),
    [
        ([0, 0.9, 0.1, 1, 0.6, 0], [1, 0.7, 0, 0.5, 1, 0.2]),
        ([0.6] * 6, [0.9] * 6),
        ([0, 0.2, 0, 0.5, 0, 0.1], [0] * 6),
    ],
    ids=["varying", "constant", "never repaired"],
)
def test_probabilities_that_no_rates_match_are_followed_as_in_pras(failure, repair, group, clock, minutes):
    load, chances = [0, 1, 1, 1, 1, 1], {"failureprobability": failure, "repairprobability": repair}
    if group == "lines":
        system = two_regions(load, chances, minutes=minutes)
    else:
        system = written(load, minutes=minutes, generators=[{"name": "g", "capacity": 1, **chances}])
    result = result_of(system, "sequential", years=20_000, clock=clock)
    out_at_first = by_enumeration(failure[:1], repair[:1])[0]
    steps_out, outages = by_enumeration(failure, repair)
    assert_within_std_errors(result.estimate("LOLE"), (steps_out - out_at_first) * minutes / 60)
    assert_within_std_errors(result.estimate("LOLF"), outages + out_at_first * (1 - repair[1]))
    assert not any("rates" in warning for warning in result.warnings)


def test_an_outage_in_the_first_step_is_new_with_the_probability_of_a_failure():
    unit = {"name": "g", "capacity": 1, "failureprobability": 0.6, "repairprobability": 0.9}
    result = result_of(written([1, 1], generators=[unit]), "sequential", years=20_000)
    assert_within_std_errors(result.estimate("LOLF"), 2 * 0.6 * 0.6)


def test_a_store_fails_in_a_stormy_hour_with_its_probability():
    store = {"name": "s", "failureprobability": [0, 0.5, 0]}
    system = written([0, 50, 0], generators=[{"name": "g", "capacity": 40}], storages=[store])
    assert_within_std_errors(result_of(system, "sequential", years=20_000).estimate("EENS"), 5)


def test_a_unit_that_starts_out_and_is_never_repaired_gives_nothing():
    unit = {"name": "g", "capacity": 1, "failureprobability": [0.1, 0.2], "repairprobability": 0}
    assert lost_mwh(written([1, 1], generators=[unit])) == 2


def one_unit(failure, repair):
    return written(
        [1] * 4, generators=[{"name": "g", "capacity": 1, "failureprobability": failure, "repairprobability": repair}]
    )


@pytest.mark.parametrize("repair", [0.8, 1])
def test_no_frequency_rests_on_arbitrary_rates_without_a_word(repair):
    exact = result_of(one_unit(0.2, repair), "convolution")
    assert (exact.value("LOLE"), exact.value("LOLF")) == (pytest.approx(4 * 0.2 / (0.2 + repair)), None)
    sampled = result_of(one_unit(0.2, repair), "transition-sampling", years=2000, clock="continuous")
    assert_within_std_errors(sampled.estimate("LOLE"), exact.value("LOLE"))
    assert any("which no rates match" in warning for warning in sampled.warnings)


@pytest.mark.parametrize(
    ("repair", "method", "expected"),
    [
        (1, SEQUENTIAL, {"pras-probabilities-above-one"}),
        (0.8, SEQUENTIAL, set()),
        (0.8, {"type": "convolution"}, {"pras-frequency-without-rates"}),
        (0.5, {"type": "convolution"}, set()),
    ],
)
def test_the_corrections_concern_only_probabilities_that_fit_no_rates(repair, method, expected):
    assert corrections_of(study(one_unit(0.2, repair), method), "adequacy") == expected


@pytest.mark.parametrize("ends", [("A", "B"), ("B", "A")])
def test_the_advice_on_a_tie_under_an_old_interface_frees_it(ends):
    system = two_regions([100, 100]) | {"ties": [{"id": "new", "from": ends[0], "to": ends[1], "capacity_mw": 40}]}
    (warning,) = warnings_of(system)
    assert lost_mwh(system) == 80
    system["interfaces"] = [YAML(typ="safe").load(re.search("{.*}", warning)[0])]
    assert (lost_mwh(system), warnings_of(system)) == (0, [])


def test_a_tie_that_fits_under_the_interface_draws_no_warning_unless_a_variant_widens_it():
    system = two_regions([100, 100], {"forwardcapacity": 20, "backwardcapacity": 20})
    system["ties"] = [{"id": "new", "from": "A", "to": "B", "capacity_mw": 40}]
    wider = {"systems": {"s": {"ties": {"change": {"new": {"capacity_mw": 41}}}}}}
    (warning,) = warnings_of(system, variants={"wider": wider})
    assert warning.startswith("In variant 'wider'")


def test_an_interface_that_is_listed_once_per_direction_draws_a_warning():
    (warning,) = warnings_of(two_regions([1], interfaces=[{}, {"region_from": "B", "region_to": "A"}]))
    assert "several interfaces between A and B" in warning
