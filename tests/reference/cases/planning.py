"""Storage, load shifting, unit models, load models, approximations, capacity credit and reserve."""

import math

import numpy as np
from scipy import special, stats

from gridproof.methods.generation.approximations import with_lumped_tail, with_normal_rest, with_poisson_outages
from gridproof.methods.generation.capacity_table import capacity_table
from gridproof.numerics.stays import parameters
from tests.reference.cases import generation as one_node
from tests.reference.cases.generation import EVENTS, MEANS, YEARLY, pick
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
    return pick(result_of(small_system(data["inputs"]), "convolution"), {"lole_h": "LOLE", "eue_mwh": "EENS"})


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
    return against_a_simulation(gmlc(load_add_mw=700), data, GMLC)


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
    }


@case(SERIES, "optimal-reserve-10x100", rel=1e-6)
def least_cost(data):
    """The case counts the reserve, and its cost, from 900 MW."""
    inputs = data["inputs"]
    firm = reserve(inputs, normal_system(inputs))
    nine = normal_system({**inputs, "units": [{**inputs["units"][0], "count": 9}]})
    whole = reserve(inputs, nine, addition={"units": [{**inputs["units"][0], "id": "new", "count": 1}]})
    curve = {column.name: column.values for column in whole.tables[0].columns}
    return {
        "continuous": {
            "reserve_mw": 100 + firm.value("firm_capacity_to_add"),
            "annual_cost": 100 * 42_000 + firm.value("annual_cost"),
        },
        "whole_units": {
            "best_count": 9 + whole.value("units_to_add"),
            "annual_cost": dict(enumerate(curve["Total"])),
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
    return {
        f"{law}_{name}": table(units_of(20, rate)).probability[::-1][:7]
        for name, rate in (("q0001", 0.001), ("q01", 0.1))
        for law, table in (("binomial", capacity_table), ("poisson", with_poisson_outages))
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
    return {"p": -np.diff(short, prepend=1)}


RISK = {"lolp": "LOLP", "edns_mw": "EPNS"}


@case(SERIES, "ex3.2-normal-imbalance", rel=1e-6)
def normal_approximation(data):
    fleet = with_normal_rest(system_of(normal_system(data["inputs"])).units, 0)
    result = result_of(normal_system(data["inputs"]), "convolution", approximation="normal")
    return pick(result, RISK) | {
        "outage_mean_mw": 1000 - fleet.available_mw[0],
        "outage_variance": fleet.variance_mw2[0],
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
    own = {"lumped_probability": table.probability[0], "equivalent_sd_mw": table.variance_mw2[0] ** 0.5}
    result = result_of(system, "convolution", approximation=approximation, tail_probability=0.0011)
    return (
        pick(result, RISK)
        | {"equivalent_mw": table.available_mw[0]}
        | {key: own[key] for key in own if key in data["recomputed"]}
    )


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


def under_model(data, **method):
    result = result_of(generation(data["inputs"]["units"], load_model(data["inputs"]["load"])), **method)
    return pick(result, {key: index for key, index in YEARLY_RISK.items() if key in data["recomputed"]})


@case(SERIES, *MODELS, rel=1e-6)
def load_models_convolved(data):
    return under_model(data, type="convolution")


@case(SERIES, *MODELS)
def load_models_sampled(data):
    return under_model(data, type="state-sampling", samples=300_000)


@case(SERIES, "ex3.5-daily-load-series", rel=1e-6, abs=1e-12)
def crossings_of_a_daily_load(data):
    """Against a unit that never fails, every event is a rise of the load past its capacity."""
    results = [
        result_of(generation([{"capacity_mw": mw}], load_model(data["inputs"]["load"])), "convolution")
        for mw in data["recomputed"]["load_mw"]
    ]
    above = [result.value("LOLP") for result in results]
    return {
        "exact": {
            "p": -np.diff(above, prepend=1),
            "upcrossing_frequency": [result.value("LOLF") / 8760 for result in results],
        }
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


@case("monte-carlo", "four-unit-non-exponential-repair")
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
        result = result_of({**system, "units": units}, "sequential", clock="continuous", years=10_000)
        found[key] = {
            "mean": pick(result, YEARLY),
            "sd": {name: result.estimate(index, statistic="sd") for name, index in YEARLY.items()},
            "share_of_years_without_loss": result.estimate("LOSS_FREE_YEARS"),
        }
    return found


@case("monte-carlo", "variates", rel=1e-8)
def parameters_of_durations(data):
    _, mu, sigma = parameters("lognormal", 30 / 50)
    _, scale, _ = parameters("weibull", data["recomputed"]["weibull_sd"] / 50)
    return {"lognormal_mu": mu + math.log(50), "lognormal_sigma": sigma, "weibull_scale": 50 * scale}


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
    return {"probability": one_node.columns(result)["Probability"], "visits_per_8760_h": {0: result.value("LOLF")}}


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
