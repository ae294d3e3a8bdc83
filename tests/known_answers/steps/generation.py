"""Generation adequacy on one node."""

from itertools import permutations

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import capacity_table
from gridproof.methods.generation.sequential.record_kernel import record_intervals
from gridproof.methods.generation.sequential.state.accumulators import QUANTITIES, Days, ShortfallInterval, YearTotals
from gridproof.numerics.records import as_floats, records_of, zeroed
from gridproof.results.result import exact, rescaled
from gridproof.systems.summaries import summary_of
from tests.known_answers.comparisons import Within, columns, step
from tests.support import DATA, generation, result_of, system_of


def stated(values, expected):
    """Those that the case has."""
    return {key: value for key, value in values.items() if key in expected}


def system(case):
    """RTS-79, against a constant load if the case gives one."""
    if "load_mw" in case.inputs:
        load = {"constant_mw": case.inputs["load_mw"], "period_h": case.inputs["period_h"]}
    else:
        load = {"series_mw": {"file": DATA / "rts79/load_series.csv", "column": "load_mw"}}
    return generation(DATA / "rts79/units.csv", load)


def against_firm(capacity_mw, load):
    return result_of(generation([{"capacity_mw": capacity_mw}], load), "convolution")


def spread_of_samples(result):
    return Within(result.estimate("EPNS").std_error * result.facts[0].value ** 0.5, rel=0.05)


@step("four-unit-exact", rel=1e-9)
def energy_demand(case):
    return {"energy_demand_mwh": case.system().load.energy_mwh}


@step("three-unit-exact")
def spread_of_three_units(case):
    return {"sd_of_deficit_per_state_sample_mw": spread_of_samples(case.results["state-sampling"])}


@step("rts79-unit-rates", abs=1e-4)
def unit_rates(case):
    units = system_of(system(case)).units
    sizes, first, counts = np.unique(units.capacity_mw, return_index=True, return_counts=True)
    hours = case.inputs["hours_per_year"]
    return {
        "capacity_mw": sizes,
        "count": counts,
        "failures_per_yr": units.outages.failure_rate_per_h[first] * hours,
        "repairs_per_yr": units.outages.repair_rate_per_h[first] * hours,
    }


SEQUENTIAL = ("four-unit-sequential-targets", "rts79-generation-constant-peak", "rts79-generation-hourly")


@step(*SEQUENTIAL, rel=1e-6)
def parts_of_the_frequency(case):
    loaded = case.system()
    load = loaded.load
    by_failures = load.durations_h @ capacity_table(loaded.units).frequency_short_per_h(load.load_mw)
    found = {
        "lolf_from_unit_failures": by_failures,
        "lolf_from_load_steps": Within(case.results["convolution"].value("LOLF") - by_failures, rel=1e-6, abs=1e-12),
        "energy_demand_mwh": load.energy_mwh,
    }
    return {"exact": stated(found, case.expect["steps"]["exact"])}


@step("four-unit-sequential-targets", rel=1e-6)
def in_every_order_of_the_levels(case):
    written = case.written_system()
    first, *rest = written["load"]["levels"]
    events = [
        result_of(generation(written["units"], {"levels": [first, *others]}), "convolution").value("LOLF")
        for others in permutations(rest)
    ]
    return {"exact": {"lolf_range_over_all_block_orders": [min(events), max(events)]}}


@step(*SEQUENTIAL)
def spread_of_sampled_states(case):
    return {"exact": {"sd_of_deficit_per_state_sample_mw": spread_of_samples(case.results["state-sampling"])}}


@step(*(f"rts79-martins-table-{number}" for number in (4, 5, 6, 7)), rel=0.15)
def relative_errors(case):
    """One long run gives the error at each of the published sizes, since it falls as 1 / sqrt(N)."""
    sampled = case.inputs["method"] == "state sampling"
    size = 2_000_000 if sampled else 20_000
    method = {"type": "state-sampling", "samples": size} if sampled else {"type": "sequential", "years": size}
    result = result_of(system(case), **method)
    lolp, epns, sizes = result.estimate("LOLP"), result.estimate("EPNS"), np.array(case.inputs["samples"])
    return {
        "samples_needed_for_beta_epns_1_percent": size * (epns.std_error / epns.value / 0.01) ** 2,
        "exact_lolp": lolp,
        "exact_epns_mw": epns,
        "beta_lolp_at_these_sample_counts": lolp.std_error / lolp.value * np.sqrt(size / sizes),
        "beta_epns_at_these_sample_counts": epns.std_error / epns.value * np.sqrt(size / sizes),
    }


@step("rts79-martins-table-4", "rts79-martins-table-6", "rts79-martins-table-7", rel=0.15)
def effort_for_one_per_cent(case):
    type = "state-sampling" if case.inputs["method"] == "state sampling" else "sequential"
    result = result_of(system(case), type, precision=0.01)
    epns = result.estimate("EPNS")
    assert epns.std_error <= 0.01 * epns.value
    return {"samples_needed_for_beta_epns_1_percent": result.facts[0].value * (epns.std_error / epns.value / 0.01) ** 2}


@step("four-unit-10-year-event-log", "four-unit-35-year-event-log", rel=1e-9)
def from_shortfalls_to_c_and_g(case):
    inputs = case.inputs
    by_year = zeroed(YearTotals, inputs["years"])
    days = Days(0.0, np.zeros(365, np.int64), np.zeros(365), False)
    for year, rows in inputs["deficit_mw_and_hours_by_year"].items():
        intervals = [ShortfallInterval(0, hours, shortfall, 280) for shortfall, hours in rows]
        record_intervals(records_of(ShortfallInterval, intervals), days, 0.0, by_year[year - 1])
    totals = as_floats(by_year)
    hours, energy = totals[:, QUANTITIES.index("LOLE")], totals[:, QUANTITIES.index("EENS")]
    return {
        "total_deficit_h": hours.sum(),
        "total_ens_mwh": energy.sum(),
        "ens_mwh_by_year": energy,
        "C": rescaled(exact("LOLE", hours.mean()), "C", -1 / inputs["period_h"], 1),
        "G": rescaled(exact("EENS", energy.mean()), "G", -1 / inputs["energy_demand_mwh"], 1),
    }


@step("tab1.2-binomial", rel=1e-6)
def binomial_groups(case):
    return {f"cdf_{name}": at_most(columns(case.results[name])) for name in ("q004", "q01")}


def at_most(table):
    return 1 - np.append(table["Cumulative probability"][1:], 0.0)


def durations(probability, frequency):
    return [chance / often if often else None for chance, often in zip(probability, frequency, strict=True)]


@step("tab3.2-group-frequencies", "tab3.4-cumulative-frequency", rel=1e-6, abs=1e-12)
def frequencies_of_one_group(case):
    """Its units fail one at a time, so every crossing of a level is a move between neighbouring states."""
    table = columns(case.results["convolution"])
    p, at_least, down = (
        np.array(table["Probability"]),
        table["Cumulative probability"],
        np.array(table["Cumulative frequency"]),
    )
    up = np.append(down[1:], 0.0)
    found = {
        "p": p,
        "p_at_most": at_most(table),
        "f": up + down,
        "rate_up": up / p,
        "rate_down": down / p,
        "state_duration_yr": p / (up + down),
        "duration_at_least_yr": durations(at_least, down),
        "duration_at_most_yr": durations(at_most(table), up),
    }
    return stated(found | {"f_up": up, "freq_at_most": up, "f_down": down, "freq_at_least": down}, case.expect["steps"])


@step("ex3.3-series-with-normal-load", rel=1e-6)
def normal_load(case):
    table, load = capacity_table(case.system().units), case.written_system()["load"]
    terms = table.probability * [against_firm(mw, load).value("LOLP") for mw in table.available_mw]
    return {"available_mw": table.available_mw[::-1], "p": table.probability[::-1], "term": terms[::-1]}


def mean_imbalance_and_deficit(system, result):
    facts = {fact.name: fact.value for fact in summary_of(system).facts}
    return {
        "imbalance_mean_mw": facts["Mean load"] - facts["Mean available capacity"],
        "mean_deficit_mw": result.value("EPNS") / result.value("LOLP"),
    }


@step("weekly-composition", rel=1e-6)
def daily_steps(case):
    names = {"working_day": "working-day", "weekend_day": "weekend-day", "week": "week"}
    return {key: mean_imbalance_and_deficit(case.system(name), case.results[name]) for key, name in names.items()}
