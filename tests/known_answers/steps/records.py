"""Recorded indices."""

from datetime import datetime, timedelta

from tests.known_answers.comparisons import Within, step
from tests.methods.log.logs import log, recorded, row, table


@step("ieee1366-major-event-days")
def the_beta_rule(case):
    days = table(case.results["recorded-indices"], "days")
    return {"major_event_days_of_january": [int(day[-2:]) for day, (major, _) in days.items() if major == "yes"]}


@step("four-unit-10-year-unit-histories", "four-unit-35-year-unit-histories", abs=1e-4)
def histories_of_units(case):
    """Each is a log of one customer, in which the spells of a year are equally long."""
    inputs, first, results = case.inputs, datetime(1990, 1, 1), []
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
        "error_percent": Within(errors, abs=inputs["error_percent_within"]),
        "mean_down_spell_h": Within([result.value("CAIDI") for result in results], abs=0.05),  # Given to one decimal.
    }
