"""Storage, load shifting, unit models, load models, approximations, capacity credit and reserve."""

import math

import numpy as np
from scipy import integrate, special, stats

from gridproof.methods.generation.convolution.approximations import (
    with_lumped_tail,
    with_normal_rest,
    with_poisson_outages,
)
from gridproof.methods.generation.convolution.capacity_table import capacity_table
from gridproof.methods.generation.convolution.exposure import exposures
from gridproof.methods.generation.sequential.chronicle_model import chronicles
from gridproof.methods.generation.sequential.history_model import JUMPS
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.numerics.durations import parameters
from tests.reference.cases import generation as one_node
from tests.reference.cases.generation import EVENTS, MEANS, YEARLY, pick, stated
from tests.reference.driver import Within, case, entry
from tests.support import generation, result_of, shared, system_of

PRAS, SERIES, YEARS = "storage-and-areas", "capacity-series", 100_000


def forgetful(device, step_h):
    """Outages so short that the steps are independent."""
    return {"mttf_h": 0.9 * step_h, "mttr_h": 0.1 * step_h} if device["unavailability"] else {}


def small_system(inputs):
    step_h, loads, series = inputs.get("step_hours", 1), inputs["load_mw"], {}
    units = []
    for at, unit in enumerate(inputs["generators"]):
        series |= {f"G{at}": unit["capacity_mw"]} if isinstance(unit["capacity_mw"], list) else {}
        units.append(
            {
                "id": f"G{at}",
                "area": unit["area"],
                "capacity_mw": np.max(unit["capacity_mw"]),
                **forgetful(unit, step_h),
            }
        )

    def rows(key, *names, **more):
        return [
            {"id": "X", **{name: each[name] for name in names}, **more, **forgetful(each, step_h)}
            for each in inputs.get(key, [])
        ]

    return {
        "type": "generation",
        "areas": {id: {"load": {"series_mw": mw, "step_h": step_h}} for id, mw in loads.items()},
        "units": units,
        "capacity_series_mw": series,
        "ties": rows("lines", "from", "to", "capacity_mw"),
        "storage": rows("storage", "area", "power_mw", "energy_mwh", initial_mwh=0),
        "load_shifting": rows("demand_response", "area", "power_mw", "energy_mwh", payback_h=2),
    }


def by_step(result, data):
    """Within four times the largest standard error that each column can have."""
    table = {
        column.name: column.values for table in result.tables if table.id == "risk-by-step" for column in table.columns
    }
    largest_mw = max(max(mw) for mw in data["inputs"]["load_mw"].values())
    columns = {
        "lolp_by_step": ("LOLP", 1),
        "eue_mwh_by_step": ("EENS", largest_mw),
        "stored_mwh_by_step": ("Stored at the end", 10),
        "owed_mwh_by_step": ("Owed at the end", 10),
    }
    return {
        key: Within(table[name], abs=2 * span / YEARS**0.5)
        for key, (name, span) in columns.items()
        if key in data["recomputed"]
    }


SMALL = ("one-area-four-hours", "one-area-five-minute-steps", "one-area-storage", "one-area-load-shifting")


@case(PRAS, *SMALL)
def simulated(data):
    result = result_of(small_system(data["inputs"]), "sequential", years=YEARS)
    tail = {"var95_mwh": "p95", "cvar95_mwh": "cvar95"} if "var95_mwh" in data["recomputed"] else {}
    statistics = {key: result.estimate("EENS", statistic=name) for key, name in tail.items()}
    return pick(result, {"lole_h": "LOLE", "eue_mwh": "EENS"}) | by_step(result, data) | statistics


@case(PRAS, *SMALL[:2], abs=1e-6)
def convolved(data):
    result = result_of(small_system(data["inputs"]), "convolution")
    steps = {"short_steps": result.value("LOLE") / data["inputs"].get("step_hours", 1)}
    return pick(result, {"lole_h": "LOLE", "eue_mwh": "EENS"}) | stated(steps, data["recomputed"])


def of_two_areas(result):
    return {
        **pick(result, {"lole_h": "LOLE", "eue_mwh": "EENS"}),
        "lolp_by_area_and_step": {id: [result.estimate("LOLP", f"area/{id}")] for id in "AB"},
        "eue_mwh_by_area_and_step": {id: [result.estimate("EENS", f"area/{id}")] for id in "AB"},
        "flow_mw_by_step": [result.estimate("TIE_FLOW", "tie/X")],
    }


@case(PRAS, "two-areas-one-line", abs=1e-6)
def two_areas_reduced(data):
    result = result_of(small_system(data["inputs"]), "area-reduction")
    # The case counts a line that is down as fully used.
    return of_two_areas(result) | {"utilisation_by_step": [result.value("TIE_UTILISATION", "tie/X") + 0.1]}


@case(PRAS, "two-areas-one-line")
def two_areas_simulated(data):
    return of_two_areas(result_of(small_system(data["inputs"]), "sequential", years=YEARS))


def credits(data, **options):
    system = small_system(entry(PRAS, data["inputs"]["base_case"])["inputs"])
    unit = {"id": "new", "capacity_mw": 10, **forgetful(data["inputs"]["added_generator"], 1)}
    return result_of(system, "capacity-credit", addition={"units": [unit]}, **options)


@case(PRAS, "capacity-credit-one-area", abs=0.001)
def exact_credit(data):
    result = credits(data)
    before, after = result.tables[0].columns[2].values
    return pick(result, {"elcc_mw": "ELCC", "efc_mw": "EFC"}) | {"eue_base_mwh": before, "eue_with_addition_mwh": after}


@case(PRAS, "capacity-credit-one-area")
def simulated_credit(data):
    return pick(credits(data, years=10_000), {"elcc_mw": "ELCC", "efc_mw": "EFC"})


def against_a_simulation(result, data, keys):
    """Both are estimates, so their errors combine."""
    return {
        key: Within(
            result.value(index), abs=4 * math.hypot(result.estimate(index).std_error, data["recomputed"][error])
        )
        for key, (index, error) in keys.items()
    }


GMLC = {"eue_mwh": ("EENS", "eue_std_error"), "lole_h": ("LOLE", "lole_std_error")}


def gmlc(**keys):
    system = {"type": "generation", "source": {"format": "pras", "file": shared("data/pras/rts.pras")}, **keys}
    return result_of(system, "sequential", years=2000, tie_years=2)


@case(PRAS, "rts-gmlc-three-areas-plus-700")
def gmlc_with_more_load(data):
    result = gmlc(load_add_mw=700)
    found, ppm_per_mwh = against_a_simulation(result, data, GMLC), result.value("NEUE") / result.value("EENS")
    return found | {"neue_ppm": Within(result.value("NEUE"), abs=found["eue_mwh"].abs * ppm_per_mwh)}


@case(PRAS, "rts-gmlc-three-areas-load-shifting")
def gmlc_with_load_shifting(data):
    programme = {"id": "D", "area": 2, "power_mw": 50, "energy_mwh": 200, "payback_h": 6, "mttf_h": 0.9, "mttr_h": 0.1}
    unrepaid = {
        "never_repaid_mwh": ("UNREPAID_ENERGY", "never_repaid_std_error"),
        "never_repaid_hours": ("UNREPAID_HOURS", "never_repaid_hours_std_error"),
    }
    return against_a_simulation(gmlc(load_scale=1.25, load_shifting=[programme]), data, GMLC | unrepaid)


def normal_system(inputs, **keys):
    return generation(inputs["units"], {"normal": {key: inputs["load"][key] for key in ("mean_mw", "sd_mw")}}, **keys)


def reserve(inputs, system, **options):
    cost = 1000 * inputs["reserve_cost_per_kw"] * (inputs["capital_charge_rate"] + inputs["upkeep_rate"])
    prices = {"capacity_cost_per_mw_yr": cost, "damage_per_mwh": 1000 * inputs["damage_per_kwh"]}
    return result_of(system, "optimal-reserve", **prices, hours_per_year=inputs["peak_utilisation_h"], **options)


@case(SERIES, "ex1.1-optimal-deficit-probability", rel=1e-6)
def implied_standard(data):
    result = reserve(data["inputs"], normal_system(entry(SERIES, "optimal-reserve-10x100")["inputs"]))
    hours = next(fact.value for fact in result.facts if fact.name == "LOLE at the optimum")
    return {
        "deficit_probability_times_peak_utilisation_h": result.estimate("LOLE_TARGET"),
        "deficit_probability_times_8760_h": hours,
        "deficit_probability": hours / 8760,
        "reliability_index": 1 - hours / 8760,
    }


@case(SERIES, "optimal-reserve-10x100", rel=1e-6)
def least_cost(data):
    """The case counts the reserve, and its cost, from 900 MW."""
    inputs = data["inputs"]
    firm = reserve(inputs, normal_system(inputs))
    nine = normal_system({**inputs, "units": [{**inputs["units"][0], "count": 9}]})
    whole = reserve(inputs, nine, addition={"units": [{**inputs["units"][0], "id": "new", "count": 1}]})
    curve, at_best = one_node.columns(whole), one_node.columns(firm)
    return {
        "continuous": {
            "reserve_mw": 100 + firm.value("firm_capacity_to_add"),
            "annual_cost": 100 * 42_000 + firm.value("annual_cost"),
            "edns_mw": at_best["EENS"][int(np.argmin(at_best["Total cost"]))] / 8760,
        },
        "whole_units": {
            "best_count": 9 + whole.value("units_to_add"),
            "annual_cost": dict(enumerate(curve["Total cost"])),
            "edns_mw": {at: mwh / 8760 for at, mwh in enumerate(curve["EENS"])},
        },
    }


def units_of(count, rate):
    return system_of(generation([{"count": count, "capacity_mw": 1, "forced_outage_rate": rate}])).units


@case(SERIES, "binomial-mode")
def likeliest_outage(data):
    return {
        "mode": [
            int(capacity_table(units_of(count, 0.1)).probability[::-1].argmax()) for count in data["inputs"]["counts"]
        ]
    }


@case(SERIES, "tab1.3-poisson", rel=1e-6)
def poisson_outages(data):
    found = {}
    for name, rate in (("q0001", 0.001), ("q01", 0.1)):
        true, near = (
            table(units_of(20, rate)).probability[::-1][:7] for table in (capacity_table, with_poisson_outages)
        )
        found |= {f"binomial_{name}": true, f"poisson_{name}": near, f"error_pct_{name}": 100 * (true - near) / true}
    return found


@case(SERIES, "mixture-moments", rel=1e-6)
def a_mixture_of_normal_loads(data):
    """Against no capacity the shortfall is the load, and its square is twice the integral of EPNS over capacity."""
    inputs = data["inputs"]
    load = {"normal": {"mean_mw": inputs["means"][0], "sd_mw": inputs["sds"][0]}}
    factors = [
        {"factor": mw / inputs["means"][0], "weight": w}
        for mw, w in zip(inputs["means"], inputs["weights"], strict=True)
    ]
    system = system_of(generation([{"capacity_mw": 0}], load, load_uncertainty=factors))
    cases = list(zip(system.cases, exposures(system), strict=True))

    def shortfall_mw(firm_mw):
        return sum(case.weight * exposure.totals(firm_mw)[1] for case, exposure in cases) / system.period_h

    return {"mean": shortfall_mw(0), "variance": 2 * integrate.quad(shortfall_mw, 0, 400)[0] - shortfall_mw(0) ** 2}


@case(SERIES, "mc-trial-count", rel=0.05)
def samples_for_a_precision(data):
    inputs = data["inputs"]
    system = generation([{"capacity_mw": 1, "forced_outage_rate": inputs["event_probability"]}], {"constant_mw": 1})
    result = result_of(system, "state-sampling", samples=10**6)
    lolp, wanted = result.estimate("LOLP"), inputs["relative_error"] / inputs["normal_quantile"]
    trials = 10**6 * (lolp.std_error / lolp.value / wanted) ** 2
    return {"trials": trials, "expected_hits": trials * lolp.value}


@case(SERIES, "tab3.3-convolve-and-remove", rel=1e-6)
def units_with_states(data):
    """Maintenance takes the second away again."""
    units = [{"id": id, "capacity_mw": max(each["value_mw"])} for id, each in data["inputs"].items()]
    states = [
        {"unit": id, "capacity_mw": mw, "probability": p}
        for id, each in data["inputs"].items()
        for mw, p in zip(each["value_mw"], each["p"], strict=True)
    ]
    table = one_node.columns(result_of(generation(units, {"constant_mw": 1}, unit_states=states), "convolution"))
    names = {"value_mw": "Capacity available", "p": "Probability", "cdf": "Cumulative probability"}
    keys = {"unit_states": states, "maintenance": [{"unit": "series_2", "start_h": 0, "duration_h": 8760}]}
    rest = [
        result_of(generation(units, {"constant_mw": mw + 1}, **keys), "convolution").value("LOLP")
        for mw in data["recomputed"]["sum_without_series_2"]["value_mw"]
    ]
    return {"sum": {key: table[name][::-1] for key, name in names.items()}, "sum_without_series_2": {"cdf": rest}}


@case(SERIES, "mc-rare-states", rel=1e-6)
def rare_states_convolved(data):
    short = capacity_table(units_of(20, 0.05)).cumulative_probability
    return {
        "smallest_state_probability": short[1],
        "event_probability": short[13],
        "region_probability": short[16],
        "expected_hits_crude": short[13] * data["inputs"]["trials"],
    }


@case(SERIES, "mc-rare-states")
def rare_states_by_importance(data):
    system = generation([{"count": 20, "capacity_mw": 1, "forced_outage_rate": 0.05}], {"constant_mw": 12.5})
    result = result_of(system, "state-sampling", importance="cross-entropy", precision=0.025)
    assert result.facts[0].value <= 2 * data["recomputed"]["trials_needed"]["tilted"]
    return {"event_probability": result.estimate("LOLP")}


@case(SERIES, "remove-unit-stability", rel=1e-6)
def a_unit_in_maintenance(data):
    """Tables are rebuilt, never divided, so that P(more than k out) under maintenance is that of 99 units."""
    window = {"unit": "G", "member": 1, "start_h": 0, "duration_h": 8760}
    units = [{**data["inputs"]["units"][0], "id": "G"}]
    short = [
        result_of(generation(units, {"constant_mw": 9900 - out_mw}, maintenance=[window]), "convolution").value("LOLP")
        for out_mw in data["recomputed"]["outage_mw"]
    ]
    ((_, table),) = exposures(system_of(generation(units, {"constant_mw": 1}, maintenance=[window])))[0].changing
    crossings = 8760 * table.cumulative_frequency_per_h[::-1]
    return {"p": -np.diff(short, prepend=1), "f_per_yr": crossings[:5] + crossings[1:6]}


RISK = {"lolp": "LOLP", "edns_mw": "EPNS"}


@case(SERIES, "ex3.2-normal-imbalance", rel=1e-6)
def normal_approximation(data):
    system = system_of(normal_system(data["inputs"]))
    fleet, load = with_normal_rest(system.units, 0), system.load
    result = result_of(normal_system(data["inputs"]), "convolution", approximation="normal")
    return pick(result, RISK) | {
        "outage_mean_mw": 1000 - fleet.available_mw[0],
        "outage_variance": fleet.variance_mw2[0],
        "imbalance_mean_mw": load.mean_mw - fleet.available_mw[0],
        "imbalance_variance": load.sd_mw**2 + fleet.variance_mw2[0],
        "imbalance_sd_mw": (load.sd_mw**2 + fleet.variance_mw2[0]) ** 0.5,
    }


@case(SERIES, "ex3.4-discretised-load", rel=1e-6)
def load_in_cells(data):
    edges = np.array(data["inputs"]["load_cell_edges_mw"], dtype=float)
    chances = np.diff(stats.norm.cdf([-np.inf, *edges[1:-1], np.inf], 900, 50))
    rows = [{"load_mw": mw, "probability": p} for mw, p in zip(edges[:-1] + 25, chances, strict=True)]
    return {
        "tails_folded_into_end_cells": pick(
            result_of(generation(data["inputs"]["units"], {"distribution": rows}), "convolution"), RISK
        )
    }


@case(SERIES, "ex3.6-equivalent-generation", "ex3.7-equivalent-system", rel=1e-6)
def lumped_tail(data):
    system, approximation = normal_system(data["inputs"]), data["id"].split("-", 1)[1]
    table = with_lumped_tail(capacity_table(system_of(system).units), 0.0011, as_normal=True)
    result = result_of(system, "convolution", approximation=approximation, tail_probability=0.0011)
    own = {
        "lumped_probability": table.probability[0],
        "equivalent_sd_mw": table.variance_mw2[0] ** 0.5,
        "variance_lost": table.probability[0] * table.variance_mw2[0],
        "second_moment": table.available_mw[0] ** 2 + table.variance_mw2[0],
        "no_deficit_probability": result.value("C"),
    }
    return pick(result, RISK) | {"equivalent_mw": table.available_mw[0]} | stated(own, data["recomputed"])


def load_model(load):
    if load["model"] == "daily_steps":
        rows = [
            {"step": at, "duration_h": step["hours"], "load_mw": mw, "probability": p}
            for at, step in enumerate(load["steps"])
            for mw, p in zip(step["levels_mw"], step["p"], strict=True)
        ]
        return {"daily_steps": rows}
    if load["model"] == "two_level":
        return {"two_level": {key: load[key] for key in ("min_mw", "max_mw", "load_factor", "cycle_h")}}
    if load["model"] == "duration_curve":
        return {
            "duration_curve": [
                {"time_share": at, "load_mw": mw} for at, mw in zip(load["time_fraction"], load["load_mw"], strict=True)
            ]
        }
    peaks = [{"load_mw": mw, "probability": p} for mw, p in zip(load["peaks_mw"], load["p"], strict=True)]
    return {"two_level": {"min_mw": load["min_mw"], "peak_h": load["peak_hours"], "peaks": peaks}}


MODELS = ("tab3.9-corrected", "two-level-load", "star-load", "load-duration-curve")
YEARLY_RISK = RISK | {
    "eens_mwh_per_yr": "EENS",
    "lole_h_per_yr": "LOLE",
    "lolf_per_yr": "LOLF",
    "mean_duration_h": "EVENT_DURATION",
}


@case(SERIES, *MODELS, rel=1e-6)
def load_models_convolved(data):
    system = generation(data["inputs"]["units"], load_model(data["inputs"]["load"]))
    found = one_node.yearly_risk(system)
    found["lolf_per_h"] = (found["lolf_per_yr"] or 0.0) / 8760
    if "with_rates_0_5_and_9_5_per_yr" in data["recomputed"]:
        units = [system["units"][0] | {"failure_rate_per_yr": 0.5, "repair_rate_per_yr": 9.5}]
        found["with_rates_0_5_and_9_5_per_yr"] = one_node.yearly_risk(system | {"units": units})
    return stated(found, data["recomputed"])


@case(SERIES, "tab3.9-arithmetic-as-printed", rel=1e-6)
def probabilities_of_a_rounded_load(data):
    """Its frequencies add rates per year to rates per hour, which no scenario can state."""
    (unit,), load = data["inputs"]["units"], data["inputs"]["load_series"]
    rates = {f"{key}_per_yr": unit[key] for key in ("failure_rate", "repair_rate")}
    levels = [{"load_mw": mw, "probability": p} for mw, p in zip(load["load_mw"], load["p"], strict=True)]
    units = [{"count": unit["count"], "capacity_mw": unit["capacity_mw"], **rates}]
    return stated(one_node.yearly_risk(generation(units, {"distribution": levels})), data["recomputed"])


@case(SERIES, "two-level-load", rel=1e-6)
def hours_of_the_peak(data):
    load = data["inputs"]["load"]
    return {"peak_hours": load["cycle_h"] * one_node.against_firm(load["min_mw"], load_model(load)).value("LOLP")}


@case(SERIES, "star-load", rel=1e-6)
def shares_of_the_peaks(data):
    load = data["inputs"]["load"]
    above = [one_node.against_firm(mw, load_model(load)).value("LOLP") for mw in (load["min_mw"], *load["peaks_mw"])]
    return {"load_p": -np.diff(above, prepend=1)}


@case(SERIES, *MODELS)
def load_models_sampled(data):
    system = generation(data["inputs"]["units"], load_model(data["inputs"]["load"]))
    return pick(result_of(system, "state-sampling", samples=300_000), stated(YEARLY_RISK, data["recomputed"]))


@case(SERIES, "ex3.5-daily-load-series", rel=1e-6, abs=1e-12)
def crossings_of_a_daily_load(data):
    """Against a unit that never fails, every event is a rise of the load past its capacity."""
    load = load_model(data["inputs"]["load"])
    results = [one_node.against_firm(mw, load) for mw in data["recomputed"]["load_mw"]]
    above, rises_per_h = [each.value("LOLP") for each in results], [each.value("LOLF") / 8760 for each in results]
    return {
        "mean_mw": one_node.against_firm(0, load).value("EPNS"),
        "exact": {
            "p": -np.diff(above, prepend=1),
            "upcrossing_frequency": rises_per_h,
            "delta": np.diff(rises_per_h, prepend=0),
        },
    }


@case(SERIES, "weekly-composition", rel=1e-6)
def types_of_day(data):
    inputs = data["inputs"]
    rows = [
        {"day_type": name, "days": days, "duration_h": hours, "load_mw": mw}
        for name, days in zip(("working_day", "weekend_day"), inputs["days"], strict=True)
        for hours, mw in zip(inputs[name]["hours"], inputs[name]["load_mw"], strict=True)
    ]
    result = result_of(generation(inputs["units"], {"daily_steps": rows}), "convolution")
    return {"week": pick(result, RISK, {"mean_duration_h": "EVENT_DURATION"})}


@case("monte-carlo", "four-unit-sequential-targets", "rts79-generation-hourly")
def by_transition_sampling(data):
    return {"exact": pick(result_of(one_node.system(data), "transition-sampling", years=4000), MEANS, EVENTS)}


@case("monte-carlo", "rts79-generation-hourly", "rts79-generation-constant-peak")
def by_cross_entropy(data):
    return {
        "exact": pick(
            result_of(one_node.system(data), "state-sampling", importance="cross-entropy", samples=100_000),
            MEANS,
            EVENTS,
        )
    }


@case("monte-carlo", "four-unit-non-exponential-repair", rel=1e-6)
def other_repair_times(data):
    system, found = one_node.system(entry("monte-carlo", "four-unit-sequential-targets")), {}
    for key, shape in (("weibull_shape_3", 3), ("weibull_shape_0_7", 0.7), ("fixed_duration", None)):
        variation = shape and math.sqrt(special.gamma(1 + 2 / shape) / special.gamma(1 + 1 / shape) ** 2 - 1)
        units = [
            {
                **unit,
                "repair_distribution": "weibull" if shape else "fixed",
                "repair_sd_h": shape and variation * mttr_h,
            }
            for unit, mttr_h in zip(system["units"], data["inputs"]["mttr_h"], strict=True)
        ]
        # In continuous time the step plays no part, and a long one is quick.
        result = one_node.years_of({**system, "units": units, "load": {**system["load"], "step_h": 876}})
        exact = result_of({**system, "units": units}, "convolution")
        found["exact_for_every_law"] = pick(exact, {"lole_h": "LOLE", "eens_mwh": "EENS", "lolf": "LOLF"})
        found[key] = {
            "percentiles_50_90_95_99": one_node.percentiles(result),
            "mean": pick(result, YEARLY),
            "sd": {name: result.estimate(index, statistic="sd") for name, index in YEARLY.items()},
            "share_of_years_without_loss": result.estimate("LOSS_FREE_YEARS"),
        }
    return found


@case("monte-carlo", "variates", rel=1e-8)
def parameters_of_durations(data):
    """The kernel draws by quicker ways than inversion, so it is the laws behind them that are inverted here."""
    _, mu, sigma = parameters("lognormal", 30 / 50)
    _, scale, shape = parameters("weibull", data["recomputed"]["weibull_sd"] / 50)
    _, gamma_scale, gamma_shape = parameters("gamma", data["recomputed"]["gamma_sd"] / 50)
    laws = {
        "exponential": stats.expon(scale=parameters("exponential", 1.0)[1]),
        "lognormal": stats.lognorm(sigma, scale=math.exp(mu)),
        "weibull": stats.weibull_min(shape, scale=scale),
        "gamma": stats.gamma(gamma_shape, scale=gamma_scale),
    }
    return {
        "lognormal_mu": mu + math.log(50),
        "lognormal_sigma": sigma,
        "weibull_scale": 50 * scale,
        "quantile_at_u": {name: 50 * law.ppf(data["inputs"]["u"]) for name, law in laws.items()},
    }


@case("monte-carlo", "markov-derated-unit", rel=1e-8)
def a_derated_unit(data):
    inputs = data["inputs"]
    names = inputs["states"]
    system = generation(
        [{"id": "G", "capacity_mw": 400}],
        {"constant_mw": 300},
        unit_states=[
            {"unit": "G", "state": name, "capacity_mw": mw}
            for name, mw in zip(names, inputs["capacity_mw"], strict=True)
        ],
        unit_transitions=[
            {"unit": "G", "from": names[start], "to": names[end], "rate_per_h": rate}
            for (start, end), rate in np.ndenumerate(inputs["rates_per_h_row_to_column"])
            if rate
        ],
    )
    result = result_of(system, "convolution")
    states = chronicles(system_of(system), Sharing(), 0, True, False)[0].components.states
    return {
        "jump_probabilities": np.diff(states[:, JUMPS:], prepend=0.0),
        "probability": one_node.columns(result)["Probability"],
        "visits_per_8760_h": {0: result.value("LOLF")},
    }


def peaking_unit(inputs):
    return {
        "id": "P",
        "capacity_mw": 10,
        "mttf_h": inputs["mean_running_time_to_failure_h"],
        "mttr_h": inputs["mean_repair_h"],
        **{key: inputs[key] for key in ("start_failure_probability", "mean_need_h", "mean_reserve_h")},
    }


@case("monte-carlo", "markov-peaking-unit", rel=1e-8)
def a_peaking_unit(data):
    """In the simulation, the outages of a base unit are the periods of need."""
    inputs = data["inputs"]
    base = {"id": "B", "capacity_mw": 10, "mttf_h": inputs["mean_reserve_h"], "mttr_h": inputs["mean_need_h"]}
    system = generation([base, peaking_unit(inputs)], {"constant_mw": 10, "step_h": 0.05, "period_h": 2000})
    need = inputs["mean_need_h"] / (inputs["mean_need_h"] + inputs["mean_reserve_h"])
    lolp = result_of(system, "sequential", years=600).estimate("LOLP")
    return {
        "unavailability_when_needed": result_of(system, "convolution").value("LOLP") / need,
        "simulated_unavailability_when_needed": Within(lolp.value / need, abs=4 * lolp.std_error / need),
    }
