"""Static security under wind, by point estimates over an optimal power flow."""

import numpy as np

import gridproof
from gridproof.numerics.point_estimates import Scheme, four_moments
from gridproof.systems.network.wind import WindFarm
from tests.networks import matpower, pypower_case
from tests.reference.driver import Within, case
from tests.support import result_of, study

FILE = "point-estimate-security"
INDICES = {"vpn_pct": "VPN", "tsam_worse_end_pct": "TSAM", "cost_per_h": "cost"}


def windy(data, **keys):
    given = data["inputs"]
    law = {"weibull_shape": given["wind_speed"]["shape"], "weibull_scale_m_s": given["wind_speed"]["scale_m_s"]}
    farms = [{"id": each["bus"], "bus": each["bus"], "capacity_mw": each["rated_mw"]} for each in given["wind_farms"]]
    if "ratings" in given:
        keys["branches"], ids = [], []
        for start, end, _, _, _, rating in pypower_case("pglib_opf_case118_ieee")["branch"][:, :6].astype(int):
            ids.append(f"{start}-{end}" + "#2" * (f"{start}-{end}" in ids))
            keys["branches"].append({"id": ids[-1], "rating_mva": rating})
    name = given["network"].rpartition("/")[2].removesuffix(".m")
    return matpower(name, wind_farms=[farm | law | given["turbine"] for farm in farms], **keys)


def results_of(data, runs, **keys):
    common = {
        "type": "probabilistic-flow",
        "system": "s",
        "solver": "opf",
        "enforce_ratings": "ratings" not in data["inputs"],
    }
    scenario = study(windy(data, **keys), {}) | {
        "methods": {f"m{at}": common | each for at, each in enumerate(runs.values())}
    }
    results = gridproof.run(scenario, workers=1)
    return {key: results[f"m{at}"] for at, key in enumerate(runs)}


def moments(result, tolerance):
    return {
        key: {name: Within(result.estimate(index, statistic=name), abs=allowed) for name in ("mean", "sd")}
        for (key, index), allowed in zip(
            INDICES.items(), (tolerance[f"{each}_abs"] for each in ("vpn", "tsam", "cost")), strict=True
        )
    }


@case(FILE, "pem-9bus", "pem-24bus-one-farm", "pem-24bus-two-farms", "pem-118bus-one-farm", "pem-118bus-three-farms")
def hong_and_quadrature(data):
    schemes = {"2m": {"scheme": "2m"}, "2m+1": {"variance": "weighted-sums"}}
    runs = {
        f"{name}_on_{variable}": {"algorithm": "point-estimate", "points_on": variable, **options}
        for name, options in schemes.items()
        for variable in ("speed", "power")
    }
    runs["exact"] = {"algorithm": "quadrature", "nodes": [24, 10, 4][len(data["inputs"]["wind_farms"]) - 1]}
    return {
        key: moments(result, data["tolerance"]["against_exact" if key == "exact" else "against_recomputed"])
        for key, result in results_of(data, runs).items()
    }


@case(FILE, "pem-24bus-correlated")
def correlated_farms(data):
    runs = {
        "2m+1_in_normal_space": {
            "algorithm": "point-estimate",
            "points_on": "normal-scores",
            "variance": "weighted-sums",
        },
        "2m+1_on_decorrelated_power": {"algorithm": "point-estimate", "variance": "weighted-sums"},
        "sobol_4096": {"algorithm": "sampling", "sequence": "sobol", "samples": 256},
    }
    correlation = {"between": ["wind/*"], "coefficient": data["inputs"]["gaussian_copula_rho"], "measure": "copula"}
    return {
        key: moments(each, data["tolerance"])
        for key, each in results_of(data, runs, correlations=[correlation]).items()
    }


@case(FILE, "pem-118bus-overvoltage")
def voltages_at_their_limit(data):
    result = results_of(data, {"": {"algorithm": "sampling", "sequence": "sobol", "samples": 256}})[""]
    found = [result.estimate("at_limit_probability", f"bus/{bus}") for bus in data["inputs"]["buses"]]
    return {"within_1e_5_of_limit_pct": [Within(100 * each.value, abs=400 * (each.std_error or 0)) for each in found]}


@case(FILE, "pem-118bus-tails", abs=0.005)
def tails_of_the_surrogate(data):
    """The share above each threshold, read off the percentiles."""
    levels = np.arange(0.25, 100, 0.25)
    result = results_of(data, {"": {"algorithm": "point-estimate", "percentiles": levels}})[""]
    costs = np.array([result.value("cost", statistic=f"p{level:g}") for level in levels])
    above = [np.mean(costs > threshold) for threshold in data["recomputed"]["cost_per_h"]["thresholds"]]
    return {"cost_per_h": {"probability_above": {"surrogate": above}}}


@case(FILE, "pem-points-weibull-2-10", "pem-points-weibull-2.025-9", abs=2e-6)
def points_and_weights(data):
    law = data["inputs"]["wind_speed"]
    farm = WindFarm("W", 0, 1, law["shape"], law["scale_m_s"], 3, 12, 25)
    found = {"p_zero_output": farm.outputs()[1][0], "p_rated_output": farm.outputs()[1][-1]}
    for key, own in (("speed_m_s", farm.speed_moments()), ("power_pu", four_moments(*farm.outputs()))):
        found[key] = {"mean_sd_skewness_kurtosis": own}
        for name, count in (("2m_m1", 1), ("2m_m2", 2), ("2m_m3", 3), ("2m+1_any_m", 2)):
            scheme = Scheme.of(np.full(count, own[2]), np.full(count, own[3]), "+" in name)
            found[key][name] = {"points": own[0] + own[1] * scheme.places[:, 0], "weights": scheme.weights[:, 0]}
    return found


@case(FILE, "pem-normal-closed-form", abs=1e-6)
def sums_of_squares(data):
    found = {}
    for count in (1, 3, 5):
        scheme = Scheme.of(np.zeros(count), np.full(count, 3.0), True)
        squares = (scheme.points() ** 2).sum(axis=0, keepdims=True)
        found[f"m{count}"] = {
            "centre_weight": 1 - scheme.weights.sum(),
            "squares_mean": scheme.moments(squares, True)[0][0],
            "squares_variance_raw": scheme.moments(squares, False)[1][0],
            "squares_variance_added": scheme.moments(squares, True)[1][0],
        }
    return found


@case(FILE, "pem-9bus", "pem-24bus-one-farm", "pem-24bus-two-farms")
def fixed_wind(data):
    tolerance, shares = data["tolerance"]["against_recomputed"], (0, 0.5, 1)
    results = [result_of(windy(data), "power-flow", solver="opf", wind_share=share) for share in shares]
    return {
        "deterministic": {
            key: Within([each.value(index) for each in results], abs=tolerance[f"{index.lower()}_abs"])
            for key, index in INDICES.items()
        }
    }
