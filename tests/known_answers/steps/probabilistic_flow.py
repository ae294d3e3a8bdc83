"""Probabilistic power flow and continuity on the six-bus system and on IEEE RTS-79."""

import csv
from functools import cache

import numpy as np

import gridproof
from gridproof.methods.network.components import outage_causes
from gridproof.methods.network.continuity.indices import estimates as continuity_estimates
from gridproof.methods.network.continuity.monitored_branches import MonitoredBranches, choose_branches, risks_at
from gridproof.methods.network.continuity.prediction import conditional
from gridproof.methods.network.probabilistic_flow import second_order
from gridproof.methods.network.probabilistic_flow.inputs import axes
from gridproof.methods.network.probabilistic_flow.linear import convolved, mixture
from gridproof.methods.network.probabilistic_flow.linearisation import Linearisation, LinearModel, linear_model
from gridproof.methods.network.probabilistic_flow.situations import Situation
from gridproof.methods.network.solvers.dc import DcNetwork
from gridproof.numerics.bivariate import BivariateSeries
from gridproof.numerics.impulses import Term, von_mises
from gridproof.numerics.marginals import GramCharlier
from tests.known_answers.comparisons import Within, step
from tests.networks import branch_ids, loaded, matpower, network, pypower_case, six_bus
from tests.support import DATA, example_path, result_of

LINES = ["1-2", "1-3", "2-4", "2-5", "3-4", "4-6", "5-6"]
OUTAGES = {"gen": "units", "line": "branches", "all": "both"}
UNAVAILABILITY = {12: 0.02, 20: 0.1, 50: 0.01, 76: 0.02, 100: 0.04, 155: 0.04, 197: 0.05, 350: 0.08, 400: 0.12, 0: 0}
LEVELS, HOURS = [1.2, 1.1, 1, 0.85, 0.75], [3, 4, 8, 6, 3]
HOURLY = [67, 63, 60, 59, 59, 60, 74, 86, 95, 96, 96, 95, 95, 95, 93, 94, 99, 100, 100, 96, 91, 83, 73, 63]


def rts(**keys):
    matrices = pypower_case("case24_ieee_rts")
    with (DATA / "rts79/branches.csv").open() as file:
        rates = list(csv.DictReader(file))
    branches = [
        {"id": id, "failure_rate_per_yr": row["outage_rate_per_yr"], "mttr_h": row["repair_time_h"]}
        for id, row in zip(branch_ids(matrices["branch"]), rates, strict=True)
    ]
    return matpower(
        "case24_ieee_rts",
        buses=[{"id": int(row[0]), "load_sd_mw": row[2] / 10} for row in matrices["bus"]],
        units=[
            {"id": f"G{at}", "forced_outage_rate": UNAVAILABILITY[row[8]]} for at, row in enumerate(matrices["gen"], 1)
        ],
        branches={"rows": branches, **keys},
    )


@cache
def system_of(name, correlated=False):
    correlations = [{"between": ["load/*"], "coefficient": 1}] if correlated else []
    return loaded(rts() if name == "rts" else six_bus(correlations=correlations))


def intact(system, outages="units"):
    return Situation(
        1, 1, np.ones(len(system.units), bool), np.ones(len(system.branches), bool), outage_causes(system, outages)
    )


def flow_model(system, line, outages="units"):
    """In per unit."""
    return linear_model(system, intact(system, outages)).rows(
        np.array([len(system.buses) + system.branches.ids.index(line)]), 0.01
    )


def impulses(terms, count):
    (places,), (weights,) = von_mises(terms, 1, count)
    mean = places @ weights
    return {"impulse_pu": places, "probability": weights, "mean": mean, "sd": ((places - mean) ** 2 @ weights) ** 0.5}


def bernoulli(effects, chances):
    return [Term(np.array([[0, effect]]), np.array([1 - q, q])) for effect, q in zip(effects, chances, strict=True)]


@step("six-bus-line-parameters", abs=1.001e-6)
def line_parameters(case):
    """The impedances of the shipped example, and the availability that follows from the rates.

    Two reactances are 0.1081875, which the example rounds up and the case down.
    """
    given, example = case.inputs, gridproof.load(example_path("six-bus")).systems["grid"].branches
    lines = [
        {"from": line[0], "to": line[2], "failure_rate_per_h": 3600 * given["failure_rate_per_s_per_km"] * km}
        for line, km in zip(LINES, given["length_km"], strict=True)
    ]
    rates = {"rows": lines, "set": {"repair_rate_per_h": 3600 * given["repair_rate_per_s"]}}
    outages = loaded(six_bus() | {"branches": rates}).branches.outages
    return {"r_pu": example.r_pu, "x_pu": example.x_pu, "availability": 1 - outages.unavailability}


@step("six-bus-base-flow", abs=1e-5)
def base_flow(case):
    result, system = case.results["power-flow"], system_of("six")
    linear = Linearisation(system, intact(system), np.zeros(6))
    return {
        "p_to_pu": linear.base[20:27] / 100,
        "slack_p_mw": result.value("output", "unit/G1a") + result.value("output", "unit/G1b"),
        "dc_ptdf_bus_2_to_6": DcNetwork(system, system.buses.is_slack).distribution_factors()[1:].T,
        "dp_from_by_dp_bus_2_to_6": linear.sensitivities(np.arange(1, 6))[6:13],
    }


@step("von-mises-unit-vector", abs=1e-5)
def impulses_of_given_effects(case):
    found = impulses(bernoulli(case.inputs["effect_pu"], case.inputs["outage_probability"]), 9)
    return {key: found[key] for key in ("impulse_pu", "probability")}


@step(
    *(
        f"six-bus-{kind}-outage-line-{line}-{count}"
        for kind in OUTAGES
        for line in ("2-5", "5-6")
        for count in (5, 7, 9)
    ),
    *(f"rts-{kind}-outage-line-2-4-7" for kind in OUTAGES),
    abs=1e-4,
)
def impulses_of_a_flow(case):
    name, _, rest = case.id.replace("six-bus", "six").partition("-")
    model = flow_model(system_of(name), rest[-5:-2], OUTAGES[rest.partition("-")[0]])
    return impulses(model.terms, case.inputs["impulses"])


@step("rts-gen-outage-voltage-4-7", abs=1e-4)
def impulses_of_a_voltage(case):
    return impulses(linear_model(system_of("rts"), intact(system_of("rts"))).rows(np.array([3])).terms, 7)


@step(*(f"six-bus-{kind}-outage-voltage-5-{count}" for kind in ("gen", "all") for count in (5, 7, 9)), abs=1e-4)
def impulses_of_a_voltage_from_the_effects_of_the_source(case):
    """The units' effects follow a rule that frees the voltage set-points, which gridproof does not offer."""
    system = system_of("six")
    effects = case.inputs["effect_pu"]
    lines = linear_model(system, intact(system, "branches")).rows(np.array([4])).terms if "all" in case.id else []
    return impulses([*bernoulli(effects, system.units.outages.unavailability[2:]), *lines], case.inputs["impulses"])


@step("six-bus-fictitious-injections", abs=1e-4)
def effects_of_line_outages(case):
    linear = Linearisation(system_of("six"), intact(system_of("six")), np.zeros(6))
    return {
        "change_of_p_from_pu": [linear.outage_effect(line)[6:13] / 100 for line in range(7)],
        "injection_dPi_dQi_dPj_dQj_pu": [linear.outage_injections(line)[0] / 100 for line in range(7)],
    }


@step("six-bus-gram-charlier-line-2-5-independent", "six-bus-gram-charlier-line-2-5-fully-correlated", abs=1e-4)
def series(case):
    model, x = (
        flow_model(system_of("six", case.id.endswith("correlated")), "2-5"),
        np.array([case.inputs["x_pu"]]),
    )
    everywhere = np.linspace(-2, 3, 5001)[None]
    orders = {order: GramCharlier.of(model.centre, model.sd**2, model.terms, order) for order in (5, 9)}
    return {
        "sd_of_load_part_pu": model.sd[0],
        "cumulants_1_to_9": orders[9].cumulants[:, 0],
        **{
            f"gram_charlier_order_{order}": {
                "cdf": 1 - each.above(x)[0],
                "min_pdf": each.density(everywhere).min(),
                "min_cdf": 1 - each.above(everywhere).max(),
                "max_cdf": 1 - each.above(everywhere).min(),
            }
            for order, each in orders.items()
        },
        "von_mises_5_cdf": 1 - mixture(model, 5).above(x)[0],
    }


@step("six-bus-fft-line-2-5", abs=1e-3)
def convolution_on_a_grid(case):
    """gridproof cuts the loads off at 8 standard deviations; the source's 3 are given to it as one more term."""
    model, x = flow_model(system_of("six"), "2-5"), np.array([case.inputs["x_pu"]])
    scores = np.arange(-2.995, 3, 0.01)
    cut = Term(np.outer(model.sd, scores), np.exp(-(scores**2) / 2) / np.exp(-(scores**2) / 2).sum())
    models = {
        "truncated_at_8_sd": model,
        "truncated_at_3_sd": LinearModel(model.centre, np.zeros((1, 0)), [cut, *model.terms]),
    }
    found = {key: convolved(each, 1024) for key, each in models.items()}
    return {
        key: {"cdf": 1 - each.above(x)[0], "mean": each.mean[0], "sd": each.variance[0] ** 0.5}
        for key, each in found.items()
    }


@step("six-bus-second-order-state", abs=2e-6)
def second_order_state(case):
    system = system_of("six")
    inputs = intact(system).inputs(system)
    basis = axes(inputs)
    centre = inputs.at_buses(basis.to_inputs(np.zeros((8, 1))))
    linear = Linearisation(system, intact(system), centre[:, 0])
    first = linear.voltage_change((inputs.at_buses(basis.to_inputs(np.eye(8))) - centre) / 100 + 0j)
    shift, variance, _ = second_order.quadratic_moments(
        first.imag, (each.imag for each in second_order.bends(linear, first)), basis
    )
    return {
        "at_mean_input": linear.voltage[4, 0].imag,
        "first_order_sd": np.linalg.norm(first[4].imag),
        "second_order_mean": linear.voltage[4, 0].imag + shift[4],
        "second_order_sd": variance[4] ** 0.5,
    }


@step("six-bus-paired-impulses-bus-5", abs=1e-4)
def two_flows_at_one_bus(case):
    system = system_of("six")
    model = linear_model(system, intact(system)).rows(np.array([6 + 14 + 3, 6 + 6]))
    found = mixture(model, 5)
    own = model.loading[:, list(system.uncertain_loads).index(4)]
    return {
        "own_load_share": own / own.sum(),
        "own_load_sd_mw": np.abs(own),
        "transit_sd_mw": (model.sd[0] ** 2 - own[0] ** 2) ** 0.5,
        "p_5_2_pu": found.impulses[0] / 100,
        "p_5_6_pu": found.impulses[1, ::-1] / 100,
        "probability": found.weights[0],
        "load_part_covariance_mw2": model.loading @ model.loading.T,
    }


@step("six-bus-bivariate-gram-charlier", rel=1e-4)
def bivariate_series(case):
    *points, weights = np.loadtxt(DATA / "six-bus/bus5_flow_histogram.csv", delimiter=",", skiprows=1).T
    found, steps = BivariateSeries.of(np.array(points), weights), np.linspace(-8, 8, 401)
    density = found.density(found.mean[:, None] + found.sd[:, None] * np.reshape(np.meshgrid(steps, steps), (2, -1)))
    masses = density * found.sd.prod() * 0.04**2
    return {
        "cells": len(weights),
        "total_frequency": weights.sum(),
        "skewness_5_2_data": 6 * found.coefficients[3, 0],
        "skewness_5_2_series": masses @ np.tile(steps, len(steps)) ** 3,
        "mean_mw": found.mean,
        "sd_mw": found.sd,
        "correlation": found.correlation,
        "D": {key: found.coefficients[int(key[1]), int(key[2])] for key in case.expect["steps"]["D"]},
        "series_integral": masses.sum(),
        "series_negative_mass": Within(masses[masses < 0].sum(), abs=1e-4),
    }


def continuity_at(result, bus):
    names = {"PNS": "LOLP", "EPN_mwh": "EENS", "C": "C", "G": "G"}
    return {key: Within(result.value(index, f"bus/{bus}"), 1e-3, 1e-8) for key, index in names.items()}


@step(*(f"six-bus-continuity-bus-{bus}-{limit}" for bus in (4, 5) for limit in (120, 135)))
def continuity_of_six_buses(case):
    by_level = risks_of(case.system(), case.id[-5], 5, {"4": "3-4", "5": "2-5"}, LEVELS)
    return dict(zip(("p_exceed", "epn_per_hour_mwh"), by_level, strict=True))


def risks_of(system, bus, impulses, monitored, factors):
    watch = choose_branches(system, outage_causes(system, "units"), impulses, monitored)
    found = np.array(risks_at(watch, np.array(factors)))[:, :, list(watch.buses).index(system.buses.ids.index(bus))]
    return [Within(each.squeeze().tolist(), 1e-3, 1e-8) for each in found.T]


@cache
def rts_continuity(limit_mw):
    system = rts(set={"rating_mva": limit_mw}) | {
        "scale_dispatch": True,
        "load_profile": {"factors": np.divide(HOURLY, 100)},
    }
    return loaded(system), result_of(system, "continuity", outages="units", impulses=7)


@step(*(f"rts-continuity-bus-{bus}" for bus in (3, 4, 5, 6, 8, 9, 10, 19, 20)))
def continuity_by_the_largest_inflow(case):
    (system, result), bus = rts_continuity(case.inputs["limit_mw"]), case.id.rpartition("-")[2]
    at_peak = zip(("peak_hour_p_exceed", "peak_hour_epn_mwh"), risks_of(system, bus, 7, {}, [1.0]), strict=True)
    return continuity_at(result, bus) | dict(at_peak)


@step("gauss-markov-conditional-load", abs=1e-6)
def conditional_load(case):
    given, history = case.inputs, np.zeros((4, 24))
    one, other = np.array([[1, 1, -1, -1], [1, -1, 1, -1]]) * 0.75**0.5
    history[:, 5] = given["mean_now_mw"] + given["sd_now_mw"] * one
    later = given["correlation"] * one + (1 - given["correlation"] ** 2) ** 0.5 * other
    history[:, 7] = given["mean_later_mw"] + given["sd_later_mw"] * later
    return dict(zip(("mean_mw", "sd_mw"), conditional(history.ravel(), 5, 2, given["observed_now_mw"]), strict=True))


@step(*(f"six-bus-C-G-arithmetic-bus-{bus}" for bus in (4, 5)), abs=1e-6)
def c_and_g_of_a_day(case):
    given = case.inputs
    levels = [{"factor": mw, "duration_h": h} for mw, h in zip(given["mean_load_mw"], given["hours"], strict=True)]
    lolp, eens_mwh = (
        sum(given["pns_already_weighted_by_hours_over_24"]),
        np.dot(given["epn_per_hour_mwh"], given["hours"]),
    )
    return c_and_g(1, {"levels": levels}, lolp, eens_mwh)


@step(*(f"rts-C-G-arithmetic-bus-{bus}" for bus in (3, 4, 5, 6, 8, 9, 10, 19, 20)), abs=1e-6)
def c_and_g_of_hours(case):
    given = case.inputs
    return c_and_g(given["peak_mw"], {"factors": np.divide(HOURLY, 100)}, sum(given["pns"]), sum(given["epn_mwh"]))


def c_and_g(load_mw, profile, lolp, eens_mwh):
    system = loaded(
        network([{"id": 1, "load_mw": load_mw}], [], [{"id": "G", "bus": 1, "capacity_mw": 1}], load_profile=profile)
    )
    found = continuity_estimates(
        MonitoredBranches(system, None, None, *np.zeros((4, 1), int)), np.array([24 * lolp]), np.array([eens_mwh])
    )
    names = {"C": "C", "G": "G", "LOLP": "PNS", "EENS": "EPN_mwh"}
    values = {names[each.index]: each.value for each in found if each.at == "bus/1" and each.index in names}
    return values | {"energy_mwh": load_mw * system.profile.energy_mwh}


@step("six-bus-generation-adequacy", rel=1e-4)
def what_the_screen_cannot_see(case):
    lolp, epns_mw = ([each.value(index) for each in case.results.results] for index in ("LOLP", "EPNS"))
    share, eens_mwh = np.dot(lolp, HOURS) / 24, np.dot(epns_mw, HOURS)
    demand_mwh = system_of("six").buses.load_mw.sum() * np.dot(LEVELS, HOURS)
    return {"PNS": share, "EPN_mwh": eens_mwh, "C": 1 - share, "G": 1 - eens_mwh / demand_mwh}
