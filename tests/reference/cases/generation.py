"""Generation adequacy on one node."""

from itertools import permutations

import numpy as np

from gridproof.methods.generation.convolution.capacity_table import capacity_table
from gridproof.methods.generation.sequential.sequential_model import QUANTITIES, Days
from gridproof.methods.generation.sequential.single_node_kernel import book_spells
from gridproof.results.result import exact, rescaled
from gridproof.systems.summaries import summary_of
from tests.reference.driver import Within, case
from tests.support import generation, result_of, shared, system_of

MEANS = {"lolp": "LOLP", "lole_h": "LOLE", "epns_mw": "EPNS", "eens_mwh": "EENS"}
EVENTS = {"lolf": "LOLF", "lold_h": "EVENT_DURATION"}
YEARLY = {"loss_hours": "LOLE", "ens_mwh": "EENS", "events": "LOLF"}


def pick(result, *names):
    return {key: result.estimate(index) for group in names for key, index in group.items()}


def stated(values, expected):
    """Those that the case has."""
    return {key: value for key, value in values.items() if key in expected}


def columns(result):
    return {column.name: column.values for column in result.tables[0].columns}


def system(data):
    inputs = data["inputs"]
    if "load_levels_mw" in inputs:
        shares = zip(inputs["load_levels_mw"], inputs["load_time_shares"], strict=True)
        levels = [{"load_mw": load, "duration_h": share * inputs["period_h"]} for load, share in shares]
        return generation(inputs["units"], {"levels": levels})
    units = shared("data/rts79/units.csv")
    if "load_mw" in inputs:
        return generation(units, {"constant_mw": inputs["load_mw"], "period_h": inputs["period_h"]})
    return generation(units, {"series_mw": {"file": shared("data/rts79/load_series.csv"), "column": "load_mw"}})


def against_firm(capacity_mw, load):
    return result_of(generation([{"capacity_mw": capacity_mw}], load), "convolution")


def spread_of_samples(result):
    return Within(result.estimate("EPNS").std_error * result.facts[0].value ** 0.5, rel=0.05)


@case("monte-carlo", "four-unit-exact", rel=1e-9)
def table_and_indices(data):
    result = result_of(system(data), "convolution")
    by_level = [against_firm(mw, system(data)["load"]) for mw in columns(result)["Capacity available"]]
    return {
        "share_of_time_load_exceeds": [each.value("LOLP") for each in by_level],
        "mean_deficit_mw": [each.value("EPNS") for each in by_level],
        **pick(result, MEANS, {"C": "C", "G": "G"}),
        "capacity_mw": columns(result)["Capacity available"],
        "probability": columns(result)["Probability"],
        "energy_demand_mwh": system_of(system(data)).load.energy_mwh,
    }


@case("monte-carlo", "three-unit-exact", abs=1e-9)
def a_tie_is_no_loss(data):
    inputs = data["inputs"]
    pairs = zip(inputs["capacity_mw"], inputs["forced_outage_rate"], strict=True)
    units = [{"capacity_mw": size, "forced_outage_rate": rate} for size, rate in pairs]
    result = result_of(generation(units, {"constant_mw": inputs["load_mw"]}), "convolution")
    states_mw = np.array(inputs["states_1_is_up"]) @ inputs["capacity_mw"]
    table, alike = columns(result), states_mw == states_mw[:, None]
    chances = dict(zip(table["Capacity available"], table["Probability"], strict=True))
    sampled = result_of(generation(units, {"constant_mw": inputs["load_mw"]}), "state-sampling", samples=10**6)
    return {
        **pick(result, {"lolp": "LOLP", "epns_mw": "EPNS"}),
        # Two of the states have the same capacity, and are one level of the table.
        "state_probability": {at: chances[mw] for at, mw in enumerate(states_mw) if alike[at].sum() == 1},
        "deficit_mw": [against_firm(mw, {"constant_mw": inputs["load_mw"]}).value("EPNS") for mw in states_mw],
        "sd_of_deficit_per_state_sample_mw": spread_of_samples(sampled),
    }


@case("monte-carlo", "rts79-unit-rates", abs=1e-4)
def unit_rates(data):
    units = system_of(system(data)).units
    sizes, first, counts = np.unique(units.capacity_mw, return_index=True, return_counts=True)
    hours = data["inputs"]["hours_per_year"]
    return {
        "capacity_mw": sizes,
        "count": counts,
        "failures_per_yr": units.outages.failure_rate_per_h[first] * hours,
        "repairs_per_yr": units.outages.repair_rate_per_h[first] * hours,
    }


SEQUENTIAL = ("four-unit-sequential-targets", "rts79-generation-constant-peak", "rts79-generation-hourly")


@case("monte-carlo", *SEQUENTIAL, rel=1e-6)
def by_convolution(data):
    result, loaded = result_of(system(data), "convolution"), system_of(system(data))
    load = loaded.load
    by_failures = load.durations_h @ capacity_table(loaded.units).frequency_short_per_h(load.load_mw)
    more = {
        "lolf_from_unit_failures": by_failures,
        "lolf_from_load_steps": Within(result.value("LOLF") - by_failures, rel=1e-6, abs=1e-12),
        "energy_demand_mwh": load.energy_mwh,
        **pick(result, {"C": "C", "G": "G"}),
    }
    return {"exact": pick(result, MEANS, EVENTS) | stated(more, data["recomputed"]["exact"])}


@case("monte-carlo", "rts79-generation-constant-peak", rel=1e-6)
def over_a_year_of_365_days(data):
    result = result_of(system({"inputs": data["inputs"] | {"period_h": 8760}}), "convolution")
    return {"exact": {"over_8760_h": pick(result, {"lole_h": "LOLE", "eens_mwh": "EENS", "lolf": "LOLF"})}}


@case("monte-carlo", "four-unit-sequential-targets", rel=1e-6)
def in_every_order_of_the_levels(data):
    first, *rest = system(data)["load"]["levels"]
    events = [
        result_of(generation(data["inputs"]["units"], {"levels": [first, *others]}), "convolution").value("LOLF")
        for others in permutations(rest)
    ]
    return {"exact": {"lolf_range_over_all_block_orders": [min(events), max(events)]}}


@case("monte-carlo", *SEQUENTIAL)
def by_state_sampling(data):
    result = result_of(system(data), "state-sampling", samples=2_000_000)
    return {"exact": pick(result, MEANS, EVENTS) | {"sd_of_deficit_per_state_sample_mw": spread_of_samples(result)}}


def years_of(system):
    return result_of(
        system,
        "sequential",
        clock="continuous",
        years=100_000,
        statistics={index: ["p90"] for index in YEARLY.values()},
    )


def percentiles(result):
    """The cases give no tolerance for the median, which sits on a steep flank."""
    return {
        key: Within(
            {at: result.value(index, statistic=name) for at, name in ((1, "p90"), (2, "p95"), (3, "p99"))},
            **({"abs": 1} if key == "events" else {"rel": 0.05}),
        )
        for key, index in YEARLY.items()
    }


@case("monte-carlo", *SEQUENTIAL)
def in_continuous_time(data):
    result = years_of(system(data))
    return {
        "exact": pick(result, MEANS, EVENTS),
        "simulated": {
            "mean": pick(result, YEARLY),
            "sd": Within({key: result.value(index, statistic="sd") for key, index in YEARLY.items()}, rel=0.05),
            "share_of_years_without_loss": result.estimate("LOSS_FREE_YEARS"),
            "percentiles_50_90_95_99": percentiles(result),
        },
    }


@case("monte-carlo", "four-unit-sequential-targets")
def exact_spread_of_years(data):
    result = result_of(system(data), "sequential", clock="continuous", years=400_000)
    return {
        "exact": {
            "sd_annual_loss_hours": result.estimate("LOLE", statistic="sd"),
            "sd_annual_ens_mwh": result.estimate("EENS", statistic="sd"),
            "probability_of_year_without_loss": result.estimate("LOSS_FREE_YEARS"),
        }
    }


@case("monte-carlo", "rts79-generation-constant-peak", "rts79-generation-hourly")
def read_once_an_hour(data):
    result = result_of(system(data), "sequential", years=100_000)
    return {"exact": pick(result, MEANS, {"lolf_if_states_seen_only_once_an_hour": "LOLF"})}


@case("monte-carlo", "rts79-generation-daily-peak", abs=5e-6)
def daily_peaks(data):
    return pick(result_of(system(data), "convolution"), {"lole_days": "LOLE_DAILY_PEAK"})


@case("monte-carlo", *(f"rts79-martins-table-{number}" for number in (4, 5, 6, 7)), rel=0.15)
def relative_errors(data):
    """One long run gives the error at each of the published sizes, since it falls as 1 / sqrt(N)."""
    sampled = data["inputs"]["method"] == "state sampling"
    size = 2_000_000 if sampled else 20_000
    method = {"type": "state-sampling", "samples": size} if sampled else {"type": "sequential", "years": size}
    result = result_of(system(data), **method)
    lolp, epns, sizes = result.estimate("LOLP"), result.estimate("EPNS"), np.array(data["published"]["samples"])
    return {
        "samples_needed_for_beta_epns_1_percent": size * (epns.std_error / epns.value / 0.01) ** 2,
        "exact_lolp": lolp,
        "exact_epns_mw": epns,
        "beta_lolp_at_these_sample_counts": lolp.std_error / lolp.value * np.sqrt(size / sizes),
        "beta_epns_at_these_sample_counts": epns.std_error / epns.value * np.sqrt(size / sizes),
    }


@case("monte-carlo", "rts79-martins-table-4", "rts79-martins-table-6", "rts79-martins-table-7", rel=0.15)
def effort_for_one_per_cent(data):
    type = "state-sampling" if data["inputs"]["method"] == "state sampling" else "sequential"
    result = result_of(system(data), type, precision=0.01)
    epns = result.estimate("EPNS")
    assert epns.std_error <= 0.01 * epns.value
    return {"samples_needed_for_beta_epns_1_percent": result.facts[0].value * (epns.std_error / epns.value / 0.01) ** 2}


@case("monte-carlo", "four-unit-10-year-event-log", "four-unit-35-year-event-log", rel=1e-9)
def from_shortfalls_to_c_and_g(data):
    inputs = data["inputs"]
    totals = np.zeros((inputs["years"], len(QUANTITIES)))
    days = Days(0.0, np.zeros(365, np.int64), np.zeros(365), False)
    for year, rows in inputs["deficit_mw_and_hours_by_year"].items():
        spells = np.array([[0, hours, shortfall, 280] for shortfall, hours in rows], dtype=float).reshape(-1, 4)
        book_spells(spells, days, 0.0, totals[year - 1])
    hours, energy = totals[:, QUANTITIES.index("LOLE")], totals[:, QUANTITIES.index("EENS")]
    return {
        "total_deficit_h": hours.sum(),
        "total_ens_mwh": energy.sum(),
        "ens_mwh_by_year": energy,
        "C": rescaled(exact("LOLE", hours.mean()), "C", -1 / inputs["period_h"], 1),
        "G": rescaled(exact("EENS", energy.mean()), "G", -1 / inputs["energy_demand_mwh"], 1),
    }


def outage_columns(units):
    return columns(result_of(generation(units, {"constant_mw": 1}), "convolution"))


@case("capacity-series", "tab1.2-binomial", rel=1e-6)
def binomial_groups(data):
    group = {key: data["inputs"][key] for key in ("count", "capacity_mw")}
    found = {}
    for name, rate in zip(("q004", "q01"), data["inputs"]["forced_outage_rates"], strict=True):
        table = outage_columns([{**group, "forced_outage_rate": rate}])
        found |= {"outage_mw": table["Capacity out"], f"p_{name}": table["Probability"], f"cdf_{name}": at_most(table)}
    return found


def at_most(table):
    return 1 - np.append(table["Cumulative probability"][1:], 0.0)


@case("capacity-series", "tab3.1-convolution", rel=1e-6)
def probabilities(data):
    table = outage_columns(data["inputs"]["units"])
    return {"outage_mw": table["Capacity out"], "p": table["Probability"]}


def durations(probability, frequency):
    return [chance / often if often else None for chance, often in zip(probability, frequency, strict=True)]


@case("capacity-series", "tab3.2-group-frequencies", "tab3.4-cumulative-frequency", rel=1e-6, abs=1e-12)
def frequencies_of_one_group(data):
    """Its units fail one at a time, so every crossing of a level is a move between neighbouring states."""
    table = outage_columns(data["inputs"]["units"])
    p, at_least, down = (
        np.array(table["Probability"]),
        table["Cumulative probability"],
        np.array(table["Cumulative frequency"]),
    )
    up = np.append(down[1:], 0.0)
    found = {
        "outage_mw": table["Capacity out"],
        "p": p,
        "p_at_least": at_least,
        "p_at_most": at_most(table),
        "f": up + down,
        "rate_up": up / p,
        "rate_down": down / p,
        "state_duration_yr": p / (up + down),
        "duration_at_least_yr": durations(at_least, down),
        "duration_at_most_yr": durations(at_most(table), up),
    }
    return stated(found | {"f_up": up, "freq_at_most": up, "f_down": down, "freq_at_least": down}, data["recomputed"])


@case("capacity-series", "two-groups-cumulative-frequency", rel=1e-6, abs=1e-12)
def cumulative_frequencies(data):
    table = outage_columns(data["inputs"]["units"])
    return {
        "outage_mw": table["Capacity out"],
        "p": table["Probability"],
        "freq_at_least": table["Cumulative frequency"],
    }


@case("capacity-series", "ex3.1-constant-load", rel=1e-6)
def constant_load(data):
    inputs = data["inputs"]
    result = result_of(generation(inputs["units"], {"constant_mw": inputs["load_mw"]}), "convolution")
    return {
        **pick(result, {"lolp": "LOLP", "lolf_per_yr": "LOLF", "edns_mw": "EPNS"}),
        "mean_duration_days": result.value("EVENT_DURATION") / 24,
        "mean_duration_yr": result.value("EVENT_DURATION") / 8760,
    }


@case("capacity-series", "ex3.3-series-with-normal-load", rel=1e-6)
def normal_load(data):
    load = {"normal": {key: data["inputs"]["load"][key] for key in ("mean_mw", "sd_mw")}}
    fleet = generation(data["inputs"]["units"], load)
    table = capacity_table(system_of(fleet).units)
    indices = pick(result_of(fleet, "convolution"), {"lolp": "LOLP", "edns_mw": "EPNS"})
    terms = table.probability * [against_firm(mw, load).value("LOLP") for mw in table.available_mw]
    return {"available_mw": table.available_mw[::-1], "p": table.probability[::-1], "term": terms[::-1], **indices}


def yearly_risk(system):
    result = result_of(system, "convolution")
    facts, periods = {fact.name: fact.value for fact in summary_of(system_of(system)).facts}, 8760 / result.period_h
    found = {
        **pick(result, {"lolp": "LOLP", "edns_mw": "EPNS", "mean_duration_h": "EVENT_DURATION"}),
        "imbalance_mean_mw": facts["Mean load"] - facts["Mean available capacity"],
        "mean_deficit_mw": result.value("EPNS") / result.value("LOLP"),
        "lole_h_per_yr": result.value("LOLE") * periods,
        "eens_mwh_per_yr": result.value("EENS") * periods,
    }
    return found | {"lolf_per_yr": result.value("LOLF") and result.value("LOLF") * periods}


@case("capacity-series", "weekly-composition", rel=1e-6)
def daily_steps(data):
    inputs = data["inputs"]
    working, weekend = (
        [{"load_mw": load, "duration_h": hours} for load, hours in zip(day["load_mw"], day["hours"], strict=True)]
        for day in (inputs["working_day"], inputs["weekend_day"])
    )

    days = {"working_day": working, "weekend_day": weekend, "week": 5 * working + 2 * weekend}
    return {name: yearly_risk(generation(inputs["units"], {"levels": levels})) for name, levels in days.items()}
