"""Devices that share a place, and breakers that are missing."""

import random

import pytest
from pytest import approx

import gridproof
from tests.methods.feeder.feeders import random_feeder
from tests.support import result_of, study


def section(id, start, end, rate=0.1, **keys):
    return {"id": id, "from": start, "to": end, "failure_rate_per_yr": rate, "mttr_h": 4, **keys}


def device(id, type, section="1", end="from", **keys):
    return {"id": id, "type": type, "section": section, "end": end, "switching_h": 1, **keys}


def feeder(sections, devices, loads):
    points = [{"id": node, "node": node, "customers": 1} for node in loads]
    return {"type": "feeder", "sources": ["S"], "sections": sections, "devices": devices, "load_points": points}


def warnings_of(system):
    return gridproof.load(study(system, {"type": "failure-effects"})).warnings


def renamed(system, seed):
    """With other ids, in another order, for all sections, devices and ties."""
    pick = random.Random(seed)
    new = {each["id"]: f"x{pick.random()}" for key in ("sections", "devices", "ties") for each in system[key]}
    tables = {key: [{**each, "id": new[each["id"]]} for each in system[key]] for key in ("sections", "devices", "ties")}
    tables["devices"] = [{**each, "section": new[each["section"]]} for each in tables["devices"]]
    return {**system, **tables}


@pytest.mark.parametrize("seed", range(25))
def test_no_name_changes_an_index(seed):
    system = random_feeder(seed)
    for each in system["devices"]:
        each["end"] = "from" if each["id"].startswith("d") else each["end"]
    first, second = (
        result_of(each, "failure-effects", sustained={"over_min": 45}) for each in (system, renamed(system, seed))
    )
    assert [each.value or 0 for each in first.indices] == approx(
        [each.value or 0 for each in second.indices], rel=1e-11
    )


FLICKERING = [section("1", "S", "A", temporary_rate_per_yr=1)]


@pytest.mark.parametrize("names", ["ab", "ba"])
@pytest.mark.parametrize(
    ("first", "second", "hours"),
    [
        ({"type": "recloser"}, {"type": "breaker"}, 0),
        ({"type": "recloser"}, {"type": "fuse"}, 0),
        ({"type": "fuse", "reset_h": 3}, {"type": "breaker"}, 3),
        ({"type": "breaker", "reset_h": 0.5}, {"type": "breaker"}, 0.5),
    ],
)
def test_protective_devices_at_one_end_act_in_an_order_of_their_data_and_say_so(names, first, second, hours):
    system = feeder(FLICKERING, [device(names[0], **first), device(names[1], **second)], "A")
    assert result_of(system, "failure-effects").value("SAIDI") == approx(0.4 + hours)
    (warning,) = warnings_of(system)
    assert f"'{names[0]}' before '{names[1]}'" in warning


def test_a_section_of_its_own_settles_the_order():
    sections = [{"id": "0", "from": "S", "to": "X"}, {**FLICKERING[0], "from": "X"}]
    system = feeder(sections, [device("AR", "recloser", "0"), device("CB", "breaker")], "A")
    assert not warnings_of(system)
    assert result_of(system, "failure-effects").value("SAIFI") == approx(1.1)


@pytest.mark.parametrize(
    ("sections", "other"),
    [
        (FLICKERING, device("b", "disconnector")),
        (FLICKERING, device("b", "breaker")),
        (FLICKERING, device("b", "recloser", end="to")),
        ([section("1", "S", "A")], device("b", "recloser")),
    ],
)
def test_an_order_that_is_known_or_changes_nothing_draws_no_warning(sections, other):
    assert not warnings_of(feeder(sections, [device("a", "breaker"), other], "A"))


TWO = [section("1", "S", "A"), section("Tap", "S", "B")]
BEHIND_A_TRANSFORMER = [section("T", "S", "bar"), section("1", "bar", "A"), section("Tap", "bar", "B")]
NAMED = [{**each, "feeder": each["id"]} for each in BEHIND_A_TRANSFORMER]
CB = device("CB", "breaker")


@pytest.mark.parametrize(
    ("sections", "devices", "cleared_by"),
    [
        (TWO, [CB], "source 'S'"),
        (TWO, [], "source 'S'"),
        (TWO, [CB, device("D", "disconnector", "Tap")], "source 'S'"),
        (TWO, [CB, device("Q", "breaker", "Tap", "to")], "source 'S'"),
        (TWO, [CB, device("Q", "breaker", "Tap", clearing_probability=0)], "source 'S'"),
        ([TWO[0], section("Tap", "S", "X", 0), section("3", "X", "B")], [CB], "source 'S'"),
        (BEHIND_A_TRANSFORMER, [CB], "source 'S'"),
        (NAMED, [CB, device("incomer", "breaker", "T", "to")], "breaker 'incomer'"),
    ],
)
def test_a_feeder_without_a_breaker_is_named(sections, devices, cleared_by):
    system = feeder(sections, devices, "AB")
    (warning,) = warnings_of(system)
    assert "'Tap'" in warning and f"left for the {cleared_by}" in warning
    mended = [each for each in devices if each["id"] != "CB"] + [CB, device("new", "breaker", "Tap")]
    assert not warnings_of({**system, "devices": mended})


@pytest.mark.parametrize(
    ("sections", "devices"),
    [
        ([section("1", "S", "A"), section("2", "A", "B")], []),
        (TWO, [CB, device("F", "fuse", "Tap", clearing_probability=0.9)]),
        ([TWO[0], section("Tap", "S", "X", 0), section("3", "X", "B")], [CB, device("Q", "breaker", "3")]),
        (BEHIND_A_TRANSFORMER, [device("F", "fuse", "Tap")]),
        (BEHIND_A_TRANSFORMER, [device("head", "breaker", "T"), device("R", "recloser", "Tap")]),
    ],
)
def test_a_single_feeder_or_one_whose_faults_stay_within_it_draws_no_warning(sections, devices):
    assert not warnings_of(feeder(sections, devices, "AB"))
