"""Storage, load shifting, unit models, load models, approximations, capacity credit and reserve."""

import math

import numpy as np
from scipy import integrate, stats

from gridproof.methods.generation.convolution.approximations import (
    with_lumped_tail,
    with_normal_rest,
    with_poisson_outages,
)
from gridproof.methods.generation.convolution.capacity_table import capacity_table
from gridproof.methods.generation.convolution.exposure import exposures
from gridproof.methods.generation.sequential.state.general import general_models
from gridproof.methods.generation.sharing.rules import Sharing
from gridproof.numerics.durations import parameters
from tests.known_answers.comparisons import step
from tests.known_answers.steps.generation import against_firm, mean_imbalance_and_deficit, stated
from tests.support import generation, result_of, system_of


def units_of(count, rate):
    return system_of(generation([{"count": count, "capacity_mw": 1, "forced_outage_rate": rate}])).units


@step("binomial-mode")
def likeliest_outage(case):
    return {
        "mode": [
            int(capacity_table(units_of(count, 0.1)).probability[::-1].argmax()) for count in case.inputs["counts"]
        ]
    }


@step("tab1.3-poisson", rel=1e-6)
def poisson_outages(case):
    found = {}
    for name, rate in (("q0001", 0.001), ("q01", 0.1)):
        true, near = (
            table(units_of(20, rate)).probability[::-1][:7] for table in (capacity_table, with_poisson_outages)
        )
        found |= {f"binomial_{name}": true, f"poisson_{name}": near, f"error_pct_{name}": 100 * (true - near) / true}
    return found


@step("mixture-moments", rel=1e-6)
def a_mixture_of_normal_loads(case):
    """Against no capacity the shortfall is the load, and its square is twice the integral of EPNS over capacity."""
    inputs = case.inputs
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


@step("mc-trial-count", rel=0.05)
def samples_for_a_precision(case):
    inputs = case.inputs
    system = generation([{"capacity_mw": 1, "forced_outage_rate": inputs["event_probability"]}], {"constant_mw": 1})
    result = result_of(system, "state-sampling", samples=10**6)
    lolp, wanted = result.estimate("LOLP"), inputs["relative_error"] / inputs["normal_quantile"]
    trials = 10**6 * (lolp.std_error / lolp.value / wanted) ** 2
    return {"trials": trials, "expected_hits": trials * lolp.value}


@step("mc-rare-states", rel=1e-6)
def rare_states_convolved(case):
    short = capacity_table(units_of(20, 0.05)).cumulative_probability
    return {
        "smallest_state_probability": short[1],
        "event_probability": short[13],
        "region_probability": short[16],
        "expected_hits_crude": short[13] * case.inputs["trials"],
    }


@step("mc-rare-states")
def rare_states_by_importance(case):
    system = generation([{"count": 20, "capacity_mw": 1, "forced_outage_rate": 0.05}], {"constant_mw": 12.5})
    result = result_of(system, "state-sampling", importance="cross-entropy", precision=0.025)
    assert result.facts[0].value <= 2 * case.inputs["trials_needed"]["tilted"]
    return {"event_probability": result.estimate("LOLP")}


@step("remove-unit-stability", rel=1e-6)
def a_unit_in_maintenance(case):
    """Tables are rebuilt, never divided, so that P(more than k out) under maintenance is that of 99 units."""
    window = {"unit": "G", "member": 1, "start_h": 0, "duration_h": 8760}
    units = [{**case.inputs["units"][0], "id": "G"}]
    short = [
        result_of(generation(units, {"constant_mw": 9900 - out_mw}, maintenance=[window]), "convolution").value("LOLP")
        for out_mw in case.inputs["outage_mw"]
    ]
    ((_, table),) = exposures(system_of(generation(units, {"constant_mw": 1}, maintenance=[window])))[0].changing
    crossings = 8760 * table.cumulative_frequency_per_h[::-1]
    return {"p": -np.diff(short, prepend=1), "f_per_yr": crossings[:5] + crossings[1:6]}


@step("ex3.2-normal-imbalance", rel=1e-6)
def normal_approximation(case):
    system = case.system()
    fleet, load = with_normal_rest(system.units, 0), system.load
    return {
        "outage_mean_mw": 1000 - fleet.available_mw[0],
        "outage_variance": fleet.variance_mw2[0],
        "imbalance_mean_mw": load.mean_mw - fleet.available_mw[0],
        "imbalance_variance": load.sd_mw**2 + fleet.variance_mw2[0],
        "imbalance_sd_mw": (load.sd_mw**2 + fleet.variance_mw2[0]) ** 0.5,
    }


@step("ex3.6-equivalent-generation", "ex3.7-equivalent-system", rel=1e-6)
def lumped_tail(case):
    table = with_lumped_tail(capacity_table(case.system().units), 0.0011, as_normal=True)
    found = {
        "lumped_probability": table.probability[0],
        "equivalent_mw": table.available_mw[0],
        "equivalent_sd_mw": table.variance_mw2[0] ** 0.5,
        "variance_lost": table.probability[0] * table.variance_mw2[0],
        "second_moment": table.available_mw[0] ** 2 + table.variance_mw2[0],
    }
    return stated(found, case.expect["steps"])


@step("tab3.9-corrected", "tab3.9-arithmetic-as-printed", "two-level-load", "star-load", rel=1e-6)
def means_of_load_models(case):
    found = mean_imbalance_and_deficit(case.system(), case.results["convolution"])
    if case.id == "tab3.9-corrected":
        other = mean_imbalance_and_deficit(case.system("other-rates"), case.results["other-rates"])
        found["with_rates_0_5_and_9_5_per_yr"] = other
    return stated(found, case.expect["steps"])


@step("star-load", rel=1e-6)
def shares_of_the_peaks(case):
    load = case.written_system()["load"]
    levels_mw = [load["two_level"]["min_mw"], *(peak["load_mw"] for peak in load["two_level"]["peaks"])]
    return {"load_p": -np.diff([against_firm(mw, load).value("LOLP") for mw in levels_mw], prepend=1)}


@step("ex3.5-daily-load-series", rel=1e-6, abs=1e-12)
def crossings_of_a_daily_load(case):
    results = [case.results[f"firm-{mw}"] for mw in (540, 600, 660, 720, 780, 900, 1080)]
    above, rises_per_h = [each.value("LOLP") for each in results], [each.value("LOLF") / 8760 for each in results]
    return {"exact": {"p": -np.diff(above, prepend=1), "delta": np.diff(rises_per_h, prepend=0)}}


@step("variates", rel=1e-8)
def parameters_of_durations(case):
    """The kernel draws by quicker ways than inversion, so it is the laws behind them that are inverted here."""
    _, mu, sigma = parameters("lognormal", 30 / 50)
    _, scale, shape = parameters("weibull", case.inputs["weibull_sd"] / 50)
    _, gamma_scale, gamma_shape = parameters("gamma", case.inputs["gamma_sd"] / 50)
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
        "quantile_at_u": {name: 50 * law.ppf(case.inputs["u"]) for name, law in laws.items()},
    }


@step("markov-derated-unit", rel=1e-8)
def a_derated_unit(case):
    jumps = general_models(case.system(), Sharing(), 0, True, False)[0].components.jumps
    return {"jump_probabilities": np.diff(jumps, prepend=0.0)}
