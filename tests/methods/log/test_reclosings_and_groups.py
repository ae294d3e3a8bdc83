from datetime import datetime, timedelta

import pytest
from pytest import approx

import gridproof
from tests.methods.log.logs import log, recorded, row
from tests.support import study

NINE = datetime(2023, 5, 1, 9)
GROUPS = [{"id": "Urban", "customers": 900}, {"id": "Rural", "customers": 100}]


def outage(after_s, lasts_s, customers=40, **fields):
    return row(NINE + timedelta(seconds=after_s), lasts_s / 60, customers, **fields)


def events(rows, system=None, **options):
    """The customers in momentary events, and whether they are said to be in doubt."""
    result = recorded(log(rows, **(system or {})), t_med_min=999, **options)
    return round(100 * result.value("MAIFI_E")), any("MAIFI_E" in warning for warning in result.warnings)


@pytest.mark.parametrize("ids", [{"event_id": "A"}, {"customer_id": "F"}, {"event_id": "A", "customer_id": "F"}])
def test_reclosings_are_one_event_unless_they_end_in_lockout(ids):
    reclosings = [outage(0, 2, **ids), outage(3, 15, **ids)]
    assert events(reclosings) == (40, False)
    assert events([*reclosings, outage(19, 3600, **ids)]) == (0, False)
    assert events([outage(19, 3600, **ids), *reversed(reclosings)]) == (0, False)
    assert events([*reclosings, outage(1800, 3600, **ids)]) == (40, False)
    assert events([outage(-3700, 3600, **ids), *reclosings]) == (40, False)
    assert recorded(log([*reclosings, outage(19, 3600, **ids)])).value("MAIFI") == 0.8


def test_customers_who_are_not_locked_out_keep_their_event():
    rows = [
        outage(0, 2, 30, customer_id="up"),
        outage(0, 2, 10, customer_id="down"),
        outage(3, 900, 10, customer_id="down"),
    ]
    assert events([{**each, "event_id": 1} for each in rows]) == (30, False)
    assert events([outage(0, 2, event_id=1, group="A"), outage(3, 900, event_id=1, group="B")]) == (40, False)


def test_a_first_step_of_restoration_is_no_reclosing_of_the_others():
    assert events([outage(0, 120, event_id=1), outage(0, 3600, event_id=1)]) == (40, False)


def test_a_lockout_counts_in_steps_in_whole_minutes_on_a_bare_date_and_where_it_is_not_counted_itself():
    blink = outage(0, 2, event_id=1)
    assert events([blink, outage(3, 900, 30, event_id=1), outage(3, 1800, 10, event_id=1)]) == (0, False)
    assert events([blink, outage(0, 900, event_id=1)]) == (0, False)
    assert events([row("2023-05-01", 1, event_id=1), row("2023-05-01", 60, event_id=1)]) == (0, False)
    assert events([blink, outage(3, 900, event_id=1, cause="storm")], exclude={"cause": "storm"}) == (0, False)
    assert events([blink, outage(10, 900, event_id=1)], {"steps": "still-out"}) == (0, False)
    assert events([blink, outage(3, 900, event_id=1)], sustained={"over_min": 20}) == (40, False)


def test_where_the_records_do_not_tell_whose_the_lockout_is_there_is_a_warning():
    assert events([outage(0, 2), outage(3, 900)]) == (40, True)
    assert events([outage(0, 2, event_id=1), outage(3, 900, event_id=2)]) == (40, True)
    assert events([outage(0, 2, event_id=1), outage(3, 900, 10, event_id=1)]) == (40, True)
    assert events([outage(0, 2), outage(3, 900, 10)]) == (40, False)


def test_a_sequence_ends_five_minutes_after_its_first_reclosing():
    assert events([outage(after_s, 2, customer_id="F") for after_s in (0, 200, 400, 600, 800)]) == (120, False)


ROWS = [
    row("2023-01-05", 60, 50, group="Rural", load_mw=1),
    row("2023-06-05", 120, 600, group="Urban", load_mw=1),
    row("2023-06-05", 30, 10, group="Rural", load_mw=1),
    row("2023-12-20", 60, 90, group="Urban", load_mw=1),
]


def test_the_groups_without_major_event_days_add_up_to_the_system():
    result = recorded(log(ROWS, groups=GROUPS), t_med_min=10)
    rural = [result.value(f"{index}_WITHOUT_MED", "group/Rural") for index in ("SAIFI", "SAIDI", "CAIDI", "ENS")]
    assert rural == approx([0.5, 0.5, 1, 1])
    urban = result.value("SAIDI_WITHOUT_MED", "group/Urban")
    assert 0.9 * urban + 0.1 * 0.5 == approx(result.value("SAIDI_WITHOUT_MED"))


def test_they_are_undefined_without_a_threshold_and_for_a_group_that_is_left_out():
    assert recorded(log(ROWS[:1], groups=GROUPS)).find("SAIDI_WITHOUT_MED", "group/Rural").value is None
    result = recorded(log(ROWS, groups=GROUPS), t_med_min=10, count_only={"group": "Rural"})
    assert result.find("SAIDI_WITHOUT_MED", "group/Urban").value is None
    assert any("those of the remaining customers" in each for each in result.assumptions)


def test_a_check_can_name_them():
    method = {"type": "recorded-indices", "sustained": {"over_min": 5}, "t_med_min": 10}
    checks = [{"method": "m", "index": "SAIDI_WITHOUT_MED", "at": "group/*", "at_most": 0.51}]
    assert gridproof.run(study(log(ROWS, groups=GROUPS), method, checks=checks), workers=1).passed
