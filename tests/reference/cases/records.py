"""Recorded indices."""

from datetime import datetime, timedelta
from itertools import pairwise

from tests.methods.log.logs import fact, log, recorded, row, table
from tests.reference.driver import Within, case

YEAR = {"first": "1994-01-01", "last": "1994-12-31"}
FACTS = {"CI": "Customers interrupted", "CMI": "Customer minutes"}


def values(result, keys):
    return {
        key: fact(result, FACTS[key])
        if key in FACTS
        else result.value(key.removesuffix("_min")) * (60 if "_min" in key else 1)
        for key in keys
    }


@case("distribution", "ieee1366-feeder-year", rel=1e-6)
def a_year_of_one_feeder(data):
    inputs = data["inputs"]
    rows = [
        dict(zip(["start", "start_time", "end_time", "customers", "kva"], each, strict=True)) for each in inputs["rows"]
    ]
    system = log(rows, **YEAR, customers_served=inputs["customers_served"], kva_served=inputs["kva_served"])
    return values(recorded(system, customers_affected=inputs["distinct_customers_interrupted"]), data["recomputed"])


@case("distribution", "ieee1366-momentary", rel=1e-6)
def momentary_events(data):
    rows = [
        row(
            f"1994-01-0{event + 1}",
            0.5,
            each["customers"],
            operations=1 if event else each["operations"] - each["events"] + 1,
        )
        for each in data["inputs"]["devices"]
        for event in range(each["events"])
    ]
    return values(recorded(log(rows, **YEAR, customers_served=data["inputs"]["customers_served"])), data["recomputed"])


def steps(rows, data, **keys):
    rows = [row(datetime(1994, 5, 1) + timedelta(minutes=off), on - off, count, event_id=7) for off, on, count in rows]
    return values(recorded(log(rows, **YEAR, customers_served=1000, **keys)), data["recomputed"])


@case("distribution", "ieee1366-step-restoration", rel=1e-6)
def steps_as_restored(data):
    return steps(data["inputs"]["rows"], data)


@case("distribution", "ieee1366-step-restoration", rel=1e-6)
def steps_as_still_out(data):
    rows = data["inputs"]["rows"]
    times = sorted({time for off, on, _ in rows for time in (off, on)})
    stages = [
        (start, end, sum(count for off, on, count in rows if off <= start < on)) for start, end in pairwise(times)
    ]
    return steps(stages, data, steps="still-out")


@case("distribution", "ieee1366-daily-saidi", rel=1e-6)
def one_day(data):
    result = recorded(log([row(*each) for each in data["inputs"]["rows"]], **YEAR, customers_served=2000))
    return {"SAIDI_min_on_18_March": 60 * table(result, "days")["1994-03-18"][1]}


@case("distribution", "ieee1366-major-event-days", rel=1e-6)
def the_beta_rule(data):
    history, january = data["inputs"].values()
    rows = [
        row(datetime(1993, 12, 1) + timedelta(days=day), 1000, round(1000 * saidi))
        for day, saidi in enumerate(history + january)
    ]
    result = recorded(log(rows, "1994-01-01", "1994-01-31", customers_served=10**6))
    return {
        "alpha": fact(result, "α of ln(daily SAIDI in min)"),
        "beta": fact(result, "β of ln(daily SAIDI in min)"),
        "T_MED_min": 60 * result.value("T_MED"),
        "major_event_days_of_january": [
            int(day[-2:]) for day, (major, _) in table(result, "days").items() if major == "yes"
        ],
    }


@case("distribution", "thresholds-and-customer-indices", rel=1e-6)
def identified_customers(data):
    rows = [
        row(start, minutes, customers, load_kw=load_kw, customer_id=group)
        for group, customers, load_kw, interruptions in data["inputs"]["rows"]
        for start, minutes in interruptions
    ]
    system = log(rows, customers_served=200, demand_mwh=data["inputs"]["annual_demand_MWh"])

    def under(rule):
        result = recorded(system, sustained=rule, celid_total_h=4)
        return {
            **values(result, ["SAIFI", "SAIDI_min", "CAIFI", "CTAIDI_min", "AIT_min"]),
            **{index: Within(result.value(index), abs=1e-9) for index in "CG"},
            "CEMI_3_or_more": result.value("CEMI"),
            "CEMI_more_than_3": recorded(system, sustained=rule, cemi_interruptions=4).value("CEMI"),
            "CELID_s_4h": result.value("CELID_S"),
            "CELID_t_4h": result.value("CELID_T"),
            "ENS_MWh": result.value("ENS"),
        }

    rules = {"over_5_min": {"over_min": 5}, "over_3_min": {"over_min": 3}, "at_least_3_min": {"at_least_min": 3}}
    return {name: under(rule) for name, rule in rules.items()}


@case("monte-carlo", "four-unit-10-year-unit-histories", "four-unit-35-year-unit-histories", abs=1e-4)
def histories_of_units(data):
    """Each is a log of one customer, in which the spells of a year are equally long."""
    inputs, first, results = data["inputs"], datetime(1990, 1, 1), []
    year = timedelta(hours=inputs["period_h"])
    for up_h, spells in zip(inputs["up_hours_by_unit_and_year"], inputs["down_spells_by_unit_and_year"], strict=True):
        rows = [
            row(first + at * year + timedelta(days=50 * spell), 60 * (inputs["period_h"] - hours) / count, 1)
            for at, (hours, count) in enumerate(zip(up_h, spells, strict=True))
            for spell in range(count)
        ]
        last = first + len(up_h) * year - timedelta(days=1)
        results.append(recorded(log(rows, str(first.date()), str(last.date()), customers_served=1)))
    shares = [result.value("ASAI") for result in results]
    errors = [
        100 * abs(share / nominal - 1) for share, nominal in zip(shares, inputs["nominal_availability"], strict=True)
    ]
    return {
        "availability": shares,
        "total_up_h": [share * len(up_h) * inputs["period_h"] for share in shares],
        "error_percent": Within(errors, abs=data["tolerance"]["error_percent_abs"]),
        "mean_down_spell_h": Within([result.value("CAIDI") for result in results], abs=0.05),  # Given to one decimal.
    }
