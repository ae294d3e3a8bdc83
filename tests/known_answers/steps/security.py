"""Static security under wind, by point estimates over an optimal power flow.

The cases also measure flows at the from end alone, as the source does and gridproof's results do not. So most cases
solve gridproof's points with its solver, and work those measures out here. The smaller ones also have a study.
"""

from functools import cache

import numpy as np
from scipy.interpolate import RegularGridInterpolator
from scipy.stats import norm

import gridproof
from gridproof.methods.network.probabilistic_flow.inputs import RandomInputs, axes
from gridproof.methods.network.probabilistic_flow.options import ProbabilisticFlow
from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.probabilistic_flow.quadrature import full_grid, grid_size
from gridproof.methods.network.probabilistic_flow.solver import BatchSolver, StateBatch
from gridproof.numerics.impulses import Term
from gridproof.numerics.marginals import GramCharlier
from gridproof.numerics.point_estimates import PointScheme, four_moments
from gridproof.systems.network.wind import WindFarm
from tests.known_answers.comparisons import Within, step
from tests.known_answers.driver import HERE, Case
from tests.networks import branch_ids, loaded, matpower, pypower_case
from tests.support import study

STUDIES = ("pem-9bus", "pem-24bus-one-farm", "pem-24bus-two-farms", "pem-118bus-one-farm", "pem-118bus-three-farms")
INDICES = {"vpn_pct": "VPN", "tsam_worse_end_pct": "TSAM", "cost_per_h": "cost"}
SCHEMES = {f"{name}_on_{variable}": (name, variable) for name in ("2m", "2m+1") for variable in ("speed", "power")}
NODES = {1: 24, 2: 10, 3: 4}
"""By the number of farms; fewer than the known values took, for speed."""


def case_name(given):
    return given["network"].rpartition("/")[2].removesuffix(".m")


def windy(case):
    given, keys = case.inputs, {}
    law = {"weibull_shape": given["wind_speed"]["shape"], "weibull_scale_m_s": given["wind_speed"]["scale_m_s"]}
    farms = [{"id": each["bus"], "bus": each["bus"], "capacity_mw": each["rated_mw"]} for each in given["wind_farms"]]
    if "ratings" in given:
        rows = pypower_case("pglib_opf_case118_ieee")["branch"]
        keys["branches"] = [{"id": id, "rating_mva": row[5]} for id, row in zip(branch_ids(rows), rows, strict=True)]
    if rho := given.get("gaussian_copula_rho"):
        keys["correlations"] = [{"between": ["wind/*"], "coefficient": rho, "measure": "copula"}]
    return matpower(case_name(given), wind_farms=[farm | law | given["turbine"] for farm in farms], **keys)


class Study:
    def __init__(self, id):
        case = Case(HERE / "worked/security" / id)
        self.system, given = loaded(windy(case)), case.inputs
        options = ProbabilisticFlow(algorithm="quadrature", solver="opf", enforce_ratings="ratings" not in given)
        self.outputs, self.inputs = FlowOutputs(self.system, options), RandomInputs(self.system, 1.0, [])
        self.solver, self.has_other_ratings = BatchSolver(self.outputs), "ratings" in given
        self.in_file_order = [
            self.system.branches.ids.index(id) for id in branch_ids(pypower_case(case_name(given))["branch"])
        ]
        self.hong, self.exact = cache(self._hong), cache(self._exact)

    def solved(self, points):
        """By the cases' names, with one column per point."""
        system, count = self.system, points.shape[1]
        cases = StateBatch(np.ones(count), self.inputs.at_buses(points), np.ones((len(system.units), count), bool))
        values, solved = self.solver.solve(np.ones(len(system.branches), bool), cases)
        assert solved.all()
        own, branches = {name: values[rows] for name, rows in self.outputs.rows.items()}, system.branches
        from_end = np.hypot(own["flow"], own["reactive_flow"])
        ratings = {"tsam_pct": branches.rating_mva}
        if self.has_other_ratings:
            ratings["tsam_impedance_ratings_pct"] = 27.75 / np.hypot(branches.r_pu, branches.x_pu)
        totals = {key: 100 - 100 * (from_end / each[:, None]).mean(axis=0)[None] for key, each in ratings.items()}
        totals |= {key: own[index] for key, index in INDICES.items()}
        return totals | {"v": own["voltage"], "s": from_end[self.in_file_order]}

    def _hong(self, name, variable):
        basis = axes(self.inputs, variable)
        scheme = PointScheme.of(basis.skewness, basis.kurtosis, name == "2m+1")
        return basis, scheme, self.solved(basis.to_inputs(scheme.points()))

    def _exact(self):
        points, weights = full_grid(self.inputs, NODES[len(self.inputs.buses)])
        return points, weights, self.solved(points)

    def moments(self, *scheme):
        """The mean and the standard deviation of everything, by Hong's sums or else by quadrature.

        As in the cases, a negative variance counts as a negative standard deviation.
        """
        if scheme:
            _, own, values = self.hong(*scheme)
            found = {key: own.moments(each, False) for key, each in values.items()}
            return {key: (mean, np.sign(variance) * np.abs(variance) ** 0.5) for key, (mean, variance) in found.items()}
        _, weights, values = self.exact()
        return {key: np.transpose([four_moments(row, weights)[:2] for row in each]) for key, each in values.items()}


study_of = cache(Study)


def allowed(key, tolerance):
    return tolerance[f"{key.partition('_')[0]}_abs"]


def totals(moments, tolerance):
    return {
        key: Within({"mean": mean[0], "sd": sd[0]}, abs=allowed(key, tolerance))
        for key, (mean, sd) in moments.items()
        if key not in ("v", "s")
    }


@step(*STUDIES)
def hong_and_quadrature(case):
    own, tolerance = study_of(case.id), case.inputs["tolerance"]["against_recomputed"]
    shares = case.inputs["fixed_outputs_pu"]
    fixed = own.solved(np.outer([farm.capacity_mw for farm in own.system.wind_farms], shares))
    found = {
        key: totals(own.moments(*scheme), tolerance) | {"points": own.hong(*scheme)[1].points().shape[1]}
        for key, scheme in SCHEMES.items()
    }
    return found | {
        "deterministic": {key: Within(fixed[key][0], abs=allowed(key, tolerance)) for key in fixed.keys() - {"v", "s"}},
        "exact": totals(own.moments(), case.inputs["tolerance"]["against_exact"])
        | {"points": grid_size(own.inputs, {1: 128, 2: 20, 3: 6}[len(own.inputs.buses)])},
    }


@step(*STUDIES, rel=0.03, abs=2e-4)
def average_errors(case):
    """The cases state no tolerance for these. The one here is what the coarser grids of `NODES` leave."""
    own, found = study_of(case.id), {}
    exact = own.moments()
    for (name, variable), key, at in ((each, key, at) for each in SCHEMES.values() for key in "vs" for at in (0, 1)):
        ours, truth, varies = own.moments(name, variable)[key][at], exact[key][at], exact[key][1] > 1e-6
        errors = np.abs(ours / np.where(truth, truth, 1) - 1)[varies if at else slice(None)]
        found.setdefault(f"on_{variable}", {}).setdefault(f"{('mean', 'sd')[at]}_{key}", []).append(100 * errors.mean())
    return {"average_abs_error_pct_2m_then_2m+1": found}


@step("pem-24bus-two-farms", "pem-118bus-three-farms")
def extremes(case):
    own = study_of(case.id)
    (voltage, voltage_sd), (flow, flow_sd) = (own.moments()[key] for key in "vs")
    buses, lowest = np.array(own.system.buses.ids, int), own.exact()[2]["v"].min(axis=1)
    found = {"lowest_mean_v_bus": buses[voltage.argmin()], "largest_sd_v_bus": buses[voltage_sd.argmax()]}
    found["buses_always_at_vmax"] = buses[lowest > own.system.buses.voltage_max_pu - 1e-5]
    for name, values in (("mean", flow), ("sd", flow_sd)):
        found |= {f"largest_{name}_s_branch": values.argmax() + 1, f"smallest_{name}_s_branch": values.argmin() + 1}
    return {"extremes": found}


def results_of(case, runs):
    common = {"type": "probabilistic-flow", "system": "s", "solver": "opf"}
    common["enforce_ratings"] = "ratings" not in case.inputs
    methods = {f"m{at}": common | each for at, each in enumerate(runs.values())}
    results = gridproof.run(study(windy(case), {}) | {"methods": methods}, workers=1)
    return {key: results[f"m{at}"] for at, key in enumerate(runs)}


def estimates(result, tolerance):
    return {
        key: Within(
            {name: result.estimate(index, statistic=name) for name in ("mean", "sd")}, abs=allowed(key, tolerance)
        )
        for key, index in INDICES.items()
    }


def interpolated(own, inputs, key, row):
    """A large sample of one output, read off the grid of the quadrature."""
    points, _, values = own.exact()
    grid = [np.unique(each) for each in points]
    table = RegularGridInterpolator(grid, values[key][row].reshape([len(each) for each in grid]))
    return table(inputs.from_scores(inputs.even_scores()).T)


@step("pem-24bus-correlated", abs=1e-3)
def correlated_farms(case):
    own, tolerance = study_of(case.id), case.inputs["tolerance"]
    scores = own.inputs.even_scores()
    found = {
        f"pearson_of_{name}": np.corrcoef(own.inputs.from_scores(scores, name == "speeds"))[0, 1]
        for name in ("speeds", "powers")
    }
    for key, variable in (("2m+1_in_normal_space", "normal-scores"), ("2m+1_on_decorrelated_power", "power")):
        basis, scheme, _ = own.hong("2m+1", variable)
        found[key] = totals(own.moments("2m+1", variable), tolerance) | {
            "points": scheme.points().shape[1],
            "farm_output_pu": basis.to_inputs(scheme.points()).T[[0, 2, 1, 3, 4]] / 100,
            "weights": [*scheme.weights.T.ravel(), 1 - scheme.weights.sum()],
        }
    shapes = np.transpose([basis.skewness, basis.kurtosis])
    found[key]["skewness_kurtosis_of_decorrelated_inputs"] = Within(shapes, abs=0.01)
    from_end = interpolated(study_of("pem-24bus-two-farms"), own.inputs, "tsam_pct", 0)
    sampled = results_of(case, {"": {"algorithm": "sampling", "sequence": "sobol", "samples": 256}})[""]
    found["sobol_4096"] = estimates(sampled, tolerance) | totals(
        {"tsam_pct": ([from_end.mean()], [from_end.std()])}, tolerance
    )
    return found


@step("pem-118bus-overvoltage")
def voltages_at_their_limit(case):
    run = {"algorithm": "sampling", "sequence": "sobol", "samples": 256, "percentiles": [99.9]}
    result, buses = results_of(case, {"": run})[""], [f"bus/{bus}" for bus in case.inputs["buses"]]
    found = [result.estimate("at_limit_probability", bus) for bus in buses]
    highest = np.array([result.value("voltage", bus, "p99.9") for bus in buses])
    return {
        "within_1e_5_of_limit_pct": [Within(100 * each.value, abs=400 * (each.std_error or 0)) for each in found],
        "above_limit_by_more_than_1e_6_pct": 100.0 * (highest > case.inputs["limit_pu"] + 1e-6),
    }


@step("pem-118bus-tails", abs=0.005)
def tails(case):
    own, found = study_of("pem-118bus-three-farms"), {}
    (basis, scheme, at_points), (_, weights, on_grid) = own.hong("2m+1", "power"), own.exact()
    for name, key, row in (("branch_183_from_end_mva", "s", 182), ("cost_per_h", "cost_per_h", 0)):
        values, thresholds = at_points[key][row], np.array([case.inputs["thresholds"][name]], float)
        constant, slopes, squares = scheme.parabolas(values[None])
        series = added_cumulants(scheme, values)
        scores = (thresholds[0] - series.mean) / series.variance**0.5
        shapes = {
            "exact": four_moments(on_grid[key][row], weights),
            "raw_weighted_sums": four_moments(values, all_weights(scheme)),
            "added_cumulants": shape_of(series),
        }
        errors = [2 if row == 0 else 0.01] * 2 + [case.inputs["tolerance"]["skewness_kurtosis_abs"]] * 2
        found[name] = {
            "mean_sd_skewness_kurtosis": {
                each: [Within(value, abs=error) for value, error in zip(shape, errors, strict=True)]
                for each, shape in shapes.items()
            },
            "probability_above": {
                "sobol_2048": (interpolated(own, own.inputs, key, row) > thresholds.T).mean(axis=1),
                "surrogate": (constant + slopes @ basis.sample + squares @ basis.sample**2 > thresholds.T).mean(axis=1),
                "gram_charlier": series.above(thresholds)[0],
                "normal": norm.sf(scores),
                "cantelli_bound": 1 / (1 + scores**2),
            },
        }
    return found


@step("pem-118bus-tails", abs=0.005)
def tails_of_a_whole_study(case):
    """The share above each threshold, read off the percentiles."""
    levels, thresholds = [*range(70, 99), 99, 99.5], case.inputs["thresholds"]["cost_per_h"]
    result = results_of(case, {"": {"algorithm": "point-estimate", "percentiles": levels}})[""]
    above = 1 - np.interp(thresholds, [result.value("cost", statistic=f"p{level:g}") for level in levels], levels) / 100
    return {"cost_per_h": {"probability_above": {"surrogate": above}}}


def all_weights(scheme):
    return np.append(scheme.weights, 1 - scheme.weights.sum())


def added_cumulants(scheme, values):
    changes = (values[:-1] - values[-1]).reshape(2, -1).T
    terms = [
        Term(np.array([[*change, 0]]), np.append(weights, 1 - weights.sum()))
        for change, weights in zip(changes, scheme.weights.T, strict=True)
    ]
    return GramCharlier.of(values[-1:], np.zeros(1), terms, 4)


def shape_of(series):
    mean, variance, third, fourth = series.cumulants[:, 0]
    return [mean, variance**0.5, third / variance**1.5, 3 + fourth / variance**2]


@step("pem-points-weibull-2-10", "pem-points-weibull-2.025-9", abs=2e-6)
def points_and_weights(case):
    law = case.inputs["wind_speed"]
    farm = WindFarm("W", 0, 1, law["shape"], law["scale_m_s"], 3, 12, 25)
    found = {"p_zero_output": farm.outputs()[1][0], "p_rated_output": farm.outputs()[1][-1]}
    for key, own in (("speed_m_s", farm.speed_moments()), ("power_pu", four_moments(*farm.outputs()))):
        found[key] = {"mean_sd_skewness_kurtosis": own}
        for name, count in (("2m_m1", 1), ("2m_m2", 2), ("2m_m3", 3), ("2m+1_any_m", 2)):
            scheme = PointScheme.of(np.full(count, own[2]), np.full(count, own[3]), "+" in name)
            found[key][name] = {"points": own[0] + own[1] * scheme.places[:, 0], "weights": scheme.weights[:, 0]}
    return found


@step("pem-normal-closed-form", abs=1e-6)
def sums_of_squares(case):
    found = {}
    for count in (1, 3, 5):
        scheme = PointScheme.of(np.zeros(count), np.full(count, 3.0), True)
        squares = (scheme.points() ** 2).sum(axis=0, keepdims=True)
        found[f"m{count}"] = {
            "centre_weight": 1 - scheme.weights.sum(),
            "squares_mean": scheme.moments(squares, True)[0][0],
            "squares_variance_raw": scheme.moments(squares, False)[1][0],
            "squares_variance_added": scheme.moments(squares, True)[1][0],
            "sum_kurtosis_raw": four_moments(scheme.points().sum(axis=0), all_weights(scheme))[3],
            "sum_kurtosis_added": shape_of(added_cumulants(scheme, scheme.points().sum(axis=0)))[3],
        }
    return found
