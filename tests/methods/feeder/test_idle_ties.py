"""A tie that restores nobody is named, with the reason."""

import pytest
from pytest import approx

from tests.methods.feeder.feeders import small
from tests.methods.feeder.test_restoration import bushy_feeder, hours
from tests.support import result_of


def tie(start="C", end="EXTERNAL", id="T", **keys):
    return {"id": id, "from": start, "to": end, "switching_h": 1, **keys}


BREAKER, *OTHERS = small()["devices"]
SLOW = [BREAKER, *({**each, "switching_h": 5} for each in OTHERS)]
EMPTY_END = [each for each in small()["load_points"] if each["id"] == "L"]


@pytest.mark.parametrize(("method", "options"), [("failure-effects", {}), ("sequential", {"years": 500})])
@pytest.mark.parametrize(
    ("keys", "reason"),
    [
        ({"ties": [tie(capacity_kw=99)]}, "is 99, but the least average load that it could take over is 100 kW"),
        ({"ties": [tie(capacity_kw=0)]}, "'capacity_kw' is 0"),
        ({"ties": [tie(transfer_probability=0)]}, "'transfer_probability' is 0"),
        ({"ties": [tie(switching_h=4)]}, "at least as soon"),
        ({"ties": [tie()], "devices": SLOW}, "at least as soon"),
        ({"ties": [tie(switching_h=2), tie(id="better")]}, "another tie"),
        ({"ties": [tie("B", "C")]}, "far end is without supply too"),
        ({"ties": [tie("C", "L")], "devices": [BREAKER]}, "No device can be opened"),
        ({"ties": [tie("S")]}, "No device can be opened"),
        ({"ties": [tie("C", "A")], "load_points": EMPTY_END}, "No load point lies behind"),
    ],
)
def test_a_tie_that_never_helps_draws_a_warning(method, options, keys, reason):
    (warning,) = [each for each in result_of(small(**keys), method, **options).warnings if "tie" in each]
    assert warning.startswith("The tie 'T' never restores anyone") and reason in warning


def test_a_tie_that_helps_if_only_in_planned_work_draws_none():
    assert not result_of(small(ties=[tie(capacity_kw=100)]), "failure-effects").warnings
    system = small(ties=[tie(switching_h=9)])
    system["components"][0] |= {"planned_rate_per_yr": 1, "planned_h": 2}
    assert not result_of(system, "failure-effects").warnings


@pytest.mark.parametrize("seed", range(8))
def test_exactly_the_ties_that_are_named_can_be_left_out(seed):
    system = bushy_feeder(seed)
    said, whole = " ".join(result_of(system, "failure-effects").warnings), hours(system)
    for each in system["ties"]:
        without = hours({**system, "ties": [other for other in system["ties"] if other is not each]})
        assert (without == approx(whole, rel=1e-12)) == (f"'{each['id']}'" in said)
