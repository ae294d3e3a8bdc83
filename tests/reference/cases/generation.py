"""Generation adequacy on one node."""

import numpy as np

from gridproof.methods.generation.capacity_table import capacity_table
from gridproof.methods.generation.sequential_kernel import book_spells
from gridproof.methods.generation.sequential_model import QUANTITIES, Days
from gridproof.results.result import exact, rescaled
from tests.reference.driver import Within, case
from tests.support import generation, result_of, shared, system_of

MEANS = {"lolp": "LOLP", "lole_h": "LOLE", "epns_mw": "EPNS", "eens_mwh": "EENS"}
EVENTS = {"lolf": "LOLF", "lold_h": "EVENT_DURATION"}
YEARLY = {"loss_hours": "LOLE", "ens_mwh": "EENS", "events": "LOLF"}


def pick(result, *names):
    return {key: result.estimate(index) for group in names for key, index in group.items()}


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


@case("monte-carlo", "four-unit-exact", rel=1e-9)
def table_and_indices(data):
    result = result_of(system(data), "convolution")
    return {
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
    return pick(result, {"lolp": "LOLP", "epns_mw": "EPNS"})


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
    return {"exact": pick(result_of(system(data), "convolution"), MEANS, EVENTS)}


@case("monte-carlo", *SEQUENTIAL)
def by_state_sampling(data):
    return {"exact": pick(result_of(system(data), "state-sampling", samples=2_000_000), MEANS, EVENTS)}


@case("monte-carlo", *SEQUENTIAL)
def in_continuous_time(data):
    statistics = {index: ["p90"] for index in YEARLY.values()}
    result = result_of(system(data), "sequential", clock="continuous", years=100_000, statistics=statistics)
    percentiles = {
        # The cases give no tolerance for the median, which sits on a steep flank.
        key: {at: result.value(index, statistic=name) for at, name in ((1, "p90"), (2, "p95"), (3, "p99"))}
        for key, index in YEARLY.items()
    }
    return {
        "exact": pick(result, MEANS, EVENTS),
        "simulated": {
            "sd": Within({key: result.value(index, statistic="sd") for key, index in YEARLY.items()}, rel=0.05),
            "share_of_years_without_loss": result.estimate("LOSS_FREE_YEARS"),
            "percentiles_50_90_95_99": {
                key: Within(values, abs=1) if key == "events" else Within(values, rel=0.05)
                for key, values in percentiles.items()
            },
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
        "ens_mwh_by_year": energy,
        "C": rescaled(exact("LOLE", hours.mean()), "C", -1 / inputs["period_h"], 1),
        "G": rescaled(exact("EENS", energy.mean()), "G", -1 / inputs["energy_demand_mwh"], 1),
    }


def outage_columns(units):
    return columns(result_of(generation(units, {"constant_mw": 1}), "convolution"))


@case("capacity-series", "tab1.2-binomial", rel=1e-6)
def binomial_groups(data):
    group = {key: data["inputs"][key] for key in ("count", "capacity_mw")}
    rates = zip(("p_q004", "p_q01"), data["inputs"]["forced_outage_rates"], strict=True)
    return {key: outage_columns([{**group, "forced_outage_rate": rate}])["Probability"] for key, rate in rates}


@case("capacity-series", "tab3.1-convolution", "tab3.2-group-frequencies", rel=1e-6)
def probabilities(data):
    table = outage_columns(data["inputs"]["units"])
    return {"outage_mw": table["Capacity out"], "p": table["Probability"]}


@case("capacity-series", "tab3.4-cumulative-frequency", "two-groups-cumulative-frequency", rel=1e-6, abs=1e-12)
def cumulative_frequencies(data):
    table = outage_columns(data["inputs"]["units"])
    return {"outage_mw": table["Capacity out"], "freq_at_least": table["Cumulative frequency"]}


@case("capacity-series", "ex3.1-constant-load", rel=1e-6)
def constant_load(data):
    inputs = data["inputs"]
    result = result_of(generation(inputs["units"], {"constant_mw": inputs["load_mw"]}), "convolution")
    return {
        **pick(result, {"lolp": "LOLP", "lolf_per_yr": "LOLF", "edns_mw": "EPNS"}),
        "mean_duration_days": result.value("EVENT_DURATION") / 24,
    }


@case("capacity-series", "ex3.3-series-with-normal-load", rel=1e-6)
def normal_load(data):
    load = {"normal": {key: data["inputs"]["load"][key] for key in ("mean_mw", "sd_mw")}}
    fleet = generation(data["inputs"]["units"], load)
    table = capacity_table(system_of(fleet).units)
    indices = pick(result_of(fleet, "convolution"), {"lolp": "LOLP", "edns_mw": "EPNS"})
    return {"available_mw": table.available_mw[::-1], "p": table.probability[::-1], **indices}


@case("capacity-series", "weekly-composition", rel=1e-6)
def daily_steps(data):
    inputs = data["inputs"]
    working, weekend = (
        [{"load_mw": load, "duration_h": hours} for load, hours in zip(day["load_mw"], day["hours"], strict=True)]
        for day in (inputs["working_day"], inputs["weekend_day"])
    )

    def indices(levels):
        result = result_of(generation(inputs["units"], {"levels": levels}), "convolution")
        means = pick(result, {"lolp": "LOLP", "edns_mw": "EPNS", "mean_duration_h": "EVENT_DURATION"})
        return {**means, "lolf_per_yr": result.value("LOLF") * 8760 / result.period_h}

    return {
        "working_day": indices(working),
        "weekend_day": indices(weekend),
        "week": indices(5 * working + 2 * weekend),
    }
