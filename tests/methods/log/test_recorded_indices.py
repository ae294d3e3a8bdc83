import math
import random
from datetime import datetime, timedelta

import pytest
from pytest import approx
from scipy import stats

import gridproof
from tests.methods.feeder.feeders import small
from tests.methods.log.logs import log, recorded, row, table
from tests.support import problems_of, study

GROUPS = [{"id": "A", "customers": 60}, {"id": "B", "customers": 30}, {"id": "quiet", "customers": 10}]


def random_rows(seed):
    pick = random.Random(seed)
    return [
        row(
            datetime(2022, 12, 1) + timedelta(minutes=pick.randrange(430 * 1440)),
            pick.choice([1, 5, 6, 90, 700]),
            pick.randint(0, 30),
            group=pick.choice("AB"),
            cause=pick.choice(["wind", "trees", None]),
            planned=pick.random() < 0.2,
            load_kw=pick.randint(0, 500),
        )
        for _ in range(80)
    ]


@pytest.mark.parametrize("seed", range(10))
def test_the_indices_are_plain_sums_and_every_breakdown_adds_up(seed):
    rows = random_rows(seed)
    result = recorded(log(rows, groups=GROUPS), exclude={"cause": "trees"})
    inside = [each for each in rows if each["start"].year == 2023 and each["cause"] != "trees"]
    counted = [each for each in inside if each["duration_min"] > 5]
    saidi = sum(each["customers"] * each["duration_min"] for each in counted) / 6000
    assert result.value("SAIFI") == approx(sum(each["customers"] for each in counted) / 100)
    assert result.value("SAIFI") + result.value("MAIFI") == approx(sum(each["customers"] for each in inside) / 100)
    assert result.value("ENS") == approx(sum(each["load_kw"] * each["duration_min"] for each in counted) / 60_000)
    totals = [
        result.value("SAIDI"),
        result.value("SAIDI_PLANNED") + result.value("SAIDI_UNPLANNED"),
        sum(group["customers"] * result.value("SAIDI", f"group/{group['id']}") for group in GROUPS) / 100,
        sum(line[1] for line in table(result, "days").values()),
        *(sum(line[2] for line in table(result, f"by-{noun}").values()) for noun in ("kind", "month", "cause")),
    ]
    assert totals == approx([saidi] * 7)
    *fates, everything = (line[0] for line in table(result, "rows").values())
    assert (fates[-1], sum(fates), everything) == (len(counted), 80, 80)


@pytest.mark.parametrize("seed", range(10))
def test_stages_of_customers_still_out_keep_their_hours_and_count_each_rise_once(seed):
    pick = random.Random(seed)
    levels = {event: [pick.randint(0, 9) for _ in range(pick.randint(1, 7))] for event in "xyz"}
    rows = [
        row(f"2023-05-01 {hour}:00", 60, level, event_id=event, load_mw=level)
        for event, stages in levels.items()
        for hour, level in enumerate(stages)
    ]
    result = recorded(log(pick.sample(rows, len(rows)), steps="still-out"))
    rises = sum(
        max(after - before, 0)
        for stages in levels.values()
        for before, after in zip([0, *stages], stages, strict=False)
    )
    hours = sum(map(sum, levels.values()))
    assert [100 * result.value("SAIFI"), 100 * result.value("SAIDI"), result.value("ENS")] == approx(
        [rises, hours, hours]
    )
    assert table(result, "rows")["All rows"][0] == len(rows)


def test_customers_restored_in_a_short_first_stage_are_momentary():
    rows = [row("2023-05-01 10:00", 1, 50, event_id=1), row("2023-05-01 10:01", 59, 20, event_id=1)]
    result = recorded(log(rows, steps="still-out"))
    assert [result.value(index) for index in ("MAIFI", "SAIFI", "SAIDI")] == approx([0.3, 0.2, 0.2])


def test_the_plain_indices_include_major_event_days_and_the_others_do_not():
    rows = [row("2023-05-01 23:50", 600, 100), row("2023-05-02 00:10", 60, 50)]
    result = recorded(log(rows), t_med_min=30)
    assert [result.value(index) for index in ("SAIDI", "SAIDI_WITHOUT_MED", "MAJOR_EVENT_DAYS")] == [10.5, 0.5, 1]
    assert table(result, "without-major-event-days")["SAIFI"][1:] == [1.5, 0.5]


def test_the_history_is_the_five_years_before_the_period_under_the_same_rules():
    history = [
        row(datetime(2018, 1, 1) + timedelta(days=day), [60, 240][day % 2], 100, cause="wind") for day in range(30)
    ]
    ignored = [row("2017-12-31", 9000, 100), row("2020-01-01", 9000, 100, cause="war"), row("2020-01-02", 1, 100)]
    result = recorded(log([*history, *ignored, row()]), exclude={"cause": "war"})
    assert result.value("T_MED") == approx(2 * math.exp(2.5 * math.log(2) * math.sqrt(30 / 29)))
    assert not result.warnings
    assert "in the period itself" in recorded(log([*history[1:], row(), row("2023-06-01")])).warnings[0]


def test_what_the_log_cannot_give_is_undefined_with_the_reason():
    result = recorded(log([row()]))
    undefined = {each.index for each in result.indices if each.value is None and each.note}
    assert undefined >= {"G", "ENS", "EENS", "AIT", "ASIFI", "CAIFI", "CTAIDI", "CEMI", "CELID_S", "CELID_T", "T_MED"}
    for ids, reason in ((["a", None], "have no 'customer_id'"), (["a", "a"], "no fixed block")):
        rows = [row(f"2023-0{count}-01", customers=count, customer_id=id) for count, id in enumerate(ids, 1)]
        assert reason in recorded(log(rows)).estimate("CEMI").note


def test_a_log_with_nothing_to_count_gives_zeros():
    result = recorded(log([row("2020-01-01", customer_id="a", event_id=1, group="A", cause="wind")], groups=GROUPS))
    assert [result.value(index) for index in ("SAIFI", "C", "CAIDI", "CEMI", "MAIFI_E")] == [0, 1, None, 0, 0]


def test_the_reclosings_of_one_event_are_one_momentary_event():
    rows = [row(minutes=0, event_id=1), row("2023-05-01 10:01", 0, event_id=1), row(minutes=0, customers=5)]
    assert [recorded(log(rows)).value(index) for index in ("MAIFI", "MAIFI_E")] == [0.25, 0.15]


def test_a_missing_load_is_said_to_lower_the_energy():
    assert "not known for 1 counted row" in recorded(log([row(load_mw=1), row(customers=5)])).warnings[0]


def test_results_under_different_rules_are_not_said_to_disagree():
    methods = {
        f"m{limit}": {"type": "recorded-indices", "system": "s", "sustained": {"over_min": limit}} for limit in (3, 5)
    }
    assert gridproof.run({**study(log([row(minutes=4)]), {}), "methods": methods}, workers=1).warnings == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sustained": {}}, "needs either 'over_min' or 'at_least_min'"),
        ({"count_only": {"caus": "wind"}}, "did you mean 'cause'?"),
        ({"count_only": {"cause": "Wnd"}}, "no row has 'Wnd' in 'cause'; did you mean 'wind'?"),
        ({"cemi_interruptions": 2}, "needs the field 'customer_id'"),
        ({"customers_affected": 101}, "above the customers served"),
    ],
)
def test_a_faulty_rule_is_refused(options, message):
    method = {"type": "recorded-indices", "sustained": {"over_min": 5}, **options}
    assert message in problems_of(study(log([row(cause="wind")]), method))[0]


def test_an_exclusion_that_meets_no_row_draws_a_warning():
    assert "no row has that" in recorded(log([row(cause="wind")]), exclude={"cause": "wnd"}).warnings[0]


def test_every_rule_that_leaves_rows_out_is_named_with_what_it_takes():
    rows = [
        row(cause="ice", planned=True, customers=20),
        row(cause="ice", planned=False, customers=30),
        row("2022-05-01 10:00", cause="ice", planned=False),
        row(cause="wind", planned=False, minutes=3),
        row(cause="wind", planned=False),
        row(cause="test", planned=False),
    ]
    system = log({"rows": rows, "where": {"cause": ["ice", "wind"]}})
    assert recorded(system, count_only={"planned": "no"}, exclude={"cause": "ice"}).exclusions == [
        "1 row of the file that 'where' does not select",
        "planned work (1 row, 20 customer hours)",
        "rows whose cause is 'ice' (1 row, 30 customer hours)",
        "interruptions that do not last more than 5 min, which count in MAIFI alone (1 row, 0.5 customer hours)",
    ]
    assert recorded(log([row()])).exclusions == []


@pytest.mark.parametrize(("faults", "words"), [(0, ["better"]), (1, []), (8, []), (9, ["worse"])])
def test_a_record_that_the_forecast_makes_very_unlikely_draws_a_warning(faults, words):
    """The forecast is Poisson with mean 4: P(0) = 1.8 %, P(8 or more) = 5.1 % and P(9 or more) = 2.1 %."""
    warnings = [each for each in beside_forecast(faults).warnings if each.startswith("In SAIFI")]
    assert [each.partition("the record is ")[2].split()[0] for each in warnings] == words


def beside_forecast(faults=6, **period):
    network = small(devices=[])
    rows = [row(f"2023-01-0{day}", 240, 30, group="1") for day in range(1, faults + 1)]
    rows = rows or [row("2022-01-01", group="1")]
    methods = {
        "m": {
            "type": "recorded-indices",
            "system": "s",
            "sustained": {"over_min": 5},
            "predicted": {"from_method": "f"},
        },
        "f": {"type": "sequential", "system": "network", "years": 20_000},
    }
    systems = {"s": log(rows, groups=[{"id": "1", "customers": 30}], **period), "network": network}
    return gridproof.run({"format": 1, "title": "Test", "systems": systems, "methods": methods}, workers=1)["m"]


def test_the_recorded_year_is_placed_among_the_simulated_ones():
    result = beside_forecast()
    assert table(result, "beside-prediction")["SAIFI"][1:] == approx(
        [6, 4, 1.5, 100 * stats.poisson.sf(6, 4)], rel=0.08
    )
    assert table(result, "beside-prediction-by-feeder")["1"] == approx([6, 4, 24, 16], rel=0.03)
    assert [each.markers[-1].value for each in result.distributions if each.id.startswith("yearly")] == [6, 24]


def test_a_part_of_a_year_is_scaled_for_the_comparison_alone_and_says_so():
    result = beside_forecast(last="2023-01-10")
    assert (result.value("SAIFI"), table(result, "beside-prediction")["SAIFI"][1]) == approx((6, 6 * 36.5))
    assert "scaled to a year" in result.warnings[-1]
    assert not result.distributions


@pytest.mark.parametrize(("form", "cell"), [("hh:mm", "1:30"), ("mm:ss", "90:00"), ("hh.mm", "1.30"), ("hhmm", "0130")])
def test_a_duration_whose_header_states_its_form_is_found(write, form, cell):
    records = write("log.csv", f"start,Duration ({form}),customers\n2023-05-01 10:00,{cell},100\n")
    assert recorded(log(records)).value("SAIDI") == pytest.approx(1.5)
