"""Interconnected areas."""

import math
from functools import cache

import numpy as np

from gridproof.methods.generation.area_reduction.chords import _arriving, by_chords
from gridproof.methods.generation.area_reduction.elimination import polygon
from gridproof.methods.generation.area_reduction.imbalances import Imbalances
from gridproof.methods.generation.area_reduction.levels import TieLimits, batches
from gridproof.methods.generation.area_reduction.series import plan_for
from gridproof.methods.generation.area_reduction.splitting import (
    Ties,
    equalising,
    in_shares,
    shares_by_demand,
    shares_of,
)
from gridproof.methods.generation.area_reduction.tree import GridTree
from gridproof.methods.generation.area_reduction.two_moments import AreaNetwork, NormalImbalance, by_branches
from gridproof.systems.generation.links import links_of
from tests.methods.areas.networks import areas_system, places, share_one_state
from tests.reference.driver import Within, case
from tests.support import generation, result_of, system_of

FILE = "multi-area"
SHARINGS = {
    "local_egoism": {"sharing": "own-load-first"},
    "proportional": {"sharing": "proportional"},
    "priority_C_A_B": {"sharing": "priority", "priority": ["C", "A", "B"]},
}


def ties(inputs):
    rows, states = [], []
    for tie in inputs["ties"]:
        id = tie["a"] + tie["b"]
        limits = [
            {"capacity_mw": each["a_to_b"], "reverse_capacity_mw": each["b_to_a"]} for each in tie.get("states", [])
        ]
        states += [
            {"tie": id, "probability": each["p"], **mw} for each, mw in zip(tie.get("states", []), limits, strict=True)
        ]
        limit = (
            limits[0]
            if limits
            else {"unlimited": True}
            if math.isinf(tie["capacity"])
            else {"capacity_mw": tie["capacity"]}
        )
        rows.append({"id": id, "from": tie["a"], "to": tie["b"], **limit})
    return rows, states


def fleet(groups, **keys):
    return [
        {"count": each["count"], "capacity_mw": each["mw"], "forced_outage_rate": each["outage_probability"], **keys}
        for each in groups
    ]


def system(inputs):
    areas, units, weights = {}, [], inputs.get("weights")
    for at, (id, area) in enumerate(inputs["areas"].items()):
        if "load" in area:
            levels = zip(area["load"]["mw"], area["load"]["p"], strict=True)
            areas[id] = {"load": {"distribution": [{"load_mw": mw, "probability": p} for mw, p in levels]}}
            units += fleet(area["units"], area=id)
            continue
        normal = area.get("imbalance", area)
        areas[id] = {
            "imbalance": {"mean_mw": normal["mean"], "sd_mw": normal.get("sigma") or math.sqrt(normal["variance"])}
        }
        areas[id] |= {"sharing_weight_mw": weights[at]} if isinstance(weights, list) else {}
    rows, states = ties(inputs)
    return areas_system(areas, rows, units, tie_states=states)


def reduced(data, **options):
    return result_of(system(data["inputs"]), "area-reduction", **options)


def listed(result, data, index):
    return [result.estimate(index, at) for at in places(data["inputs"])]


def column(result, table, name):
    columns = {each.name: each.values for each in next(each for each in result.tables if each.id == table).columns}
    return dict(zip(columns.get("Area") or columns["From"], columns[name], strict=True))


def by_rule(data, compute):
    return {key: compute(options) for key, options in SHARINGS.items() if key in data["recomputed"]}


@case(FILE, "chain3-normal", "triangle3-normal", rel=0.002)
def normal_areas(data):
    def indices(options):
        result = reduced(data, **options)
        return {"lolp": listed(result, data, "LOLP"), "epns": listed(result, data, "EPNS")}

    result = reduced(data)
    extremes = {
        rule: {
            key: [column(result, f"sharing-range-{index}", f"Served {rule}")[id] / 8760 for id in "ABC"]
            for key, index in (("lolp", "LOLE"), ("epns", "EENS"))
        }
        for rule in ("first", "last")
    }
    return by_rule(data, indices) | extremes


DISCRETE = (
    "two-area-discrete-tie-inf",
    "two-area-discrete-tie-50",
    "chain3-discrete-random-ties",
    "triangle3-discrete",
    "triangle3-discrete-random-ties",
)


@case(FILE, *DISCRETE, rel=1e-6)
def discrete_areas(data):
    def indices(options):
        result = reduced(data, **options)
        *areas, whole = listed(result, data, "EPNS")
        return {"lolp": listed(result, data, "LOLP"), "epns": [*(Within(each, rel=0.01) for each in areas), whole]}

    return by_rule(data, indices)


@case(FILE, "chain3-normal", "triangle3-normal", "chain3-discrete-random-ties", "triangle3-discrete-random-ties")
def sampled_areas(data):
    def indices(options):
        result = result_of(system(data["inputs"]), "state-sampling", samples=300_000, **options)
        return {"lolp": listed(result, data, "LOLP"), "epns": listed(result, data, "EPNS")}

    return by_rule(data, indices)


@case(FILE, "mesh5-normal", rel=0.005)
def a_mesh(data):
    def indices(options):
        tree, sampled = (
            reduced(data, **options),
            result_of(system(data["inputs"]), "state-sampling", samples=200_000, **options),
        )
        return {
            **{f"cut_tree_{index.lower()}": listed(tree, data, index) for index in ("LOLP", "EPNS")},
            **{index.lower(): listed(sampled, data, index) for index in ("LOLP", "EPNS")},
        }

    return by_rule(data, indices)


@case(
    FILE,
    "state-competing-deficits",
    "state-binding-tie",
    "state-transit-through-deficit",
    "state-ring-two-levels",
    abs=1e-5,
)
def one_state(data):
    names, deficit, weights = (
        list(data["inputs"]["imbalance"]),
        list(data["inputs"]["imbalance"].values()),
        data["inputs"]["weights"],
    )

    def shed(load=weights, **options):
        return share_one_state(names, ties(data["inputs"])[0], deficit, load, **options)[0]

    def ranked(way):
        orders = [[name, *(other for other in names if other != name)][::way] for name in names]
        return [shed(sharing="priority", priority=order)[at] for at, order in enumerate(orders)]

    return {
        "total": shed().sum(),
        "local_egoism": shed(),
        "proportional": shed(sharing="proportional"),
        "equal_mw": shed([100] * len(names), sharing="proportional"),
        "first": ranked(1),
        "last": ranked(-1),
    }


@case("capacity-series", "deficit-sharing-one-state", rel=1e-6)
def unlimited_ties(data):
    load, rows = data["inputs"]["load_mw"], [{"id": id, "from": "A", "to": id, "unlimited": True} for id in "BC"]
    deficit = np.subtract(load, data["inputs"]["available_mw"])
    return {
        f"{rule.replace('-', '_')}_mw": share_one_state("ABC", rows, deficit, load, sharing=rule)[0]
        for rule in ("proportional", "own-load-first")
    }


def of_areas(result, *keys):
    """For keys such as `lolp_A`."""
    return {key: result.estimate(key.split("_")[0].upper(), f"area/{key.split('_')[1]}") for key in keys}


@case(FILE, "ex4.3-two-area-series", "ex4.4-two-area-tie-50", "ex4.4-two-area-tie-48", rel=1e-6)
def two_areas(data):
    keys = [key for key in data["recomputed"] if key.startswith(("lolp_", "epns_"))]
    alone = [key for key in keys if key.endswith("_isolated")]
    return of_areas(reduced(data), *keys) | of_areas(reduced(data, sharing="isolated"), *alone)


@case(FILE, "ex4.4-two-area-tie-50", rel=1e-6)
def equivalent_generator(data):
    (batch,) = batches(system_of(system(data["inputs"]), "area-reduction"))
    generator = Imbalances(batch, 1.0).whole[1].on_grid()[0].censored([(1.0, -50, 0)])
    seen = generator.mass[0, 0] > 0
    return {"equivalent_generator_mw": generator.values[seen], "equivalent_generator_p": generator.mass[0, 0, seen]}


@case(FILE, "ex4.5-flow-series-and-normal", rel=1e-4)
def mean_flows(data):
    flows = column(reduced(data), "tie-flows", "Mean flow")
    return {"mean_flow_BA": flows["B"], "mean_flow_AB": flows["A"]}


@case(FILE, "ex4.5-flow-series", rel=1e-6)
def flow_series(data):
    result = reduced(data)
    shares = column(result, "tie-flows", "Share of the time")
    rows = zip(
        *(each.values for each in next(each for each in result.tables if each.id == "tie-flow-distribution").columns),
        strict=True,
    )
    from_b = {round(mw, 6): share for _, start, _, mw, share in rows if start == "B"}
    return {
        **mean_flows(data),
        "p_flow": [from_b[mw] for mw in data["inputs"]["listed_states_mw"]["p_flow"]],
        "p_flow_BA_positive": shares["B"],
        "p_no_flow": 1 - sum(shares.values()),
        "conditional_mean_flow_BA": column(result, "tie-flows", "Mean while it flows")["B"],
    }


def normal(given):
    return NormalImbalance(np.array([float(given["mean"])]), np.array([float(given["sigma"]) ** 2]))


def pair(moments):
    return [float(moments.mean[0]), float(moments.variance[0])]


def network(inputs):
    built = system_of(system(inputs), "area-reduction")
    (batch,) = batches(built)
    return AreaNetwork(list(map(NormalImbalance, *batch.moments)), links_of(built).ends, batch.links)


@case(FILE, "ex4.1-normal", "ex4.1-series", rel=1e-4)
def one_area(data):
    load = {"normal": {"mean_mw": data["inputs"]["load"]["mean"], "sd_mw": data["inputs"]["load"]["sigma"]}}
    options = {"approximation": "normal"} if data["id"].endswith("normal") else {}
    result = result_of(generation(fleet(data["inputs"]["units"]), load), "convolution", **options)
    return {"lolp": result.estimate("LOLP"), "epns": result.estimate("EPNS")}


@case(FILE, "ex4.2-two-area-normal", rel=1e-4)
def two_moments_of_two_areas(data):
    areas = network(data["inputs"])
    first, second = areas.areas
    return {
        "N_A": pair(first),
        "N_B": pair(second),
        "lolp_A_isolated": first.risk[0, 0],
        "deficit_A_isolated": pair(first.censored(0, np.inf)),
        "epns_B_isolated": second.risk[1, 0],
        "equivalent_generator_B": pair(second.censored(-np.inf, 0)),
        "N_A_assisted": pair(by_branches(areas)[0]),
        "deficit_A": pair(by_branches(areas)[0].censored(0, np.inf)),
        **of_areas(reduced(data, algorithm="two-moment"), "lolp_A"),
    }


@case(FILE, "ex4.6-chain-two-moment", rel=1e-4)
def two_moments_of_a_chain(data):
    result, areas = reduced(data, algorithm="two-moment"), network(data["inputs"])
    return {
        **{f"lolp_epns_{id}": [result.estimate(index, f"area/{id}") for index in ("LOLP", "EPNS")] for id in "ABC"},
        **{f"{id}_reduced": pair(areas.reduced(area)) for area, id in enumerate("ABC")},
        **{f"{id}_assisted": pair(helped) for id, helped in zip("ABC", by_branches(areas), strict=True)},
    }


@case(FILE, "ex4.6-chain-other-ties", rel=1e-4)
def two_moments_with_other_ties(data):
    found = {}
    for first, second in data["inputs"]["tie_capacities_AB_BC"]:
        rows = [{"a": "A", "b": "B", "capacity": first}, {"a": "B", "b": "C", "capacity": second}]
        result = reduced({"inputs": {**data["inputs"], "ties": rows}}, algorithm="two-moment")
        found[f"lolp_ties_{first}_{second}"] = listed(result, data, "LOLP")[:3]
    return found


@cache
def censored_sum(*areas):
    """Of (mean, sd, low, high) each, on a grid of 0.1 MW."""
    written = {str(at): {"imbalance": {"mean_mw": mean, "sd_mw": sd}} for at, (mean, sd, _, _) in enumerate(areas)}
    (batch,) = batches(system_of(areas_system(written, []), "area-reduction"))
    first, second = (
        own.on_grid()[0].censored([(1.0, 10 * area[2], 10 * area[3])])
        for own, area in zip(Imbalances(batch, 0.1).whole, areas, strict=True)
    )
    return first.plus(second)


def sum_of(data):
    return censored_sum(*(tuple(data["inputs"][id].values()) for id in "AB"))


def moments_of(spread, step_mw=0.1):
    values, chances = spread.values * step_mw, spread.mass[0, 0]
    return [values @ chances, (values - values @ chances) ** 2 @ chances]


def cdf(data, mw):
    return 1 - sum_of(data).above(10 * mw)[0][0]


@case(FILE, "ex5.1-sum-of-reduced", rel=1e-4)
def sum_of_censored_areas(data):
    return {
        "sum_moments": moments_of(sum_of(data)),
        "equivalent_generator": moments_of(sum_of(data).censored([(1.0, -500, 0)])),
    }


@case(FILE, "ex5.2-interval-fit", rel=1e-4)
def generator_of_a_sum(data):
    first, second = (data["inputs"][id] for id in "AB")
    own = normal(first).censored(first["low"], first["high"])
    return {
        "generator_exact": moments_of(sum_of(data).censored([(1.0, -500, 0)])),
        "A_reduced": pair(own),
        "generator_from_moments": pair(own.plus(normal(second)).censored(-50, 0)),
    }


@case(FILE, "ex5.3-gamma-triangle", rel=1e-4)
def distribution_of_a_sum(data):
    return {"cdf": {at: cdf(data, mw) for at, mw in enumerate(data["inputs"]["z"]) if -150 < mw < -50}}


@case(FILE, "ex5.4-chain-cdf", rel=1e-4)
def distribution_of_a_chain(data):
    return {"cdf_m30": cdf(data, -30)}


@case(FILE, "s5.3.1-random-tie", rel=1e-4)
def through_a_random_tie(data):
    states = data["inputs"]["tie_states"]
    tie = TieLimits(
        np.array([each["p"] for each in states]), np.array([[each["capacity"]] * 2 for each in states], dtype=float)
    )
    mean, variance = pair(normal(data["inputs"]["imbalance"]).through(tie))
    return {"mean": mean, "second_moment": variance + mean**2}


FIFTY = np.full((2, 1), 50.0)
TWO_TIES = Ties(FIFTY, FIFTY)


def shares_in(inputs):
    return [np.array([[share] for share in inputs[key].values()]) for key in ("share_of_generation", "share_of_load")]


@case(FILE, "ex6.1-split-coefficients", rel=0.001)
def shares_by_supply_and_demand(data):
    both = NormalImbalance(*np.stack([normal(data["inputs"][id]) for id in "AB"], axis=1))
    load, generation = both.censored(0, 50).mean[:, 0], both.censored(-50, 0).mean[:, 0]
    return {
        "k_gen_A_continuous": shares_by_demand(both, FIFTY)[0, 0],
        "k_load_A_continuous": shares_by_demand(NormalImbalance(-both.mean, both.variance), FIFTY)[0, 0],
        **{f"mean_load_{id}": mw for id, mw in zip("AB", load, strict=True)},
        **{f"mean_generation_{id}": mw for id, mw in zip("AB", generation, strict=True)},
    }


def both_sides(inputs):
    """The injections of C's surplus alone, of its deficit alone, and of both."""
    sides = Ties(FIFTY, 0 * FIFTY), Ties(0 * FIFTY, FIFTY), TWO_TIES
    return [in_shares(normal(inputs["C"]), ties, *shares_in(inputs)) for ties in sides]


@case(FILE, "ex6.2-injections", rel=0.001)
def injections_with_a_full_tie(data):
    generation, load, whole = both_sides(data["inputs"])
    variances = np.diag(whole.covariance[:, :, 0])
    return {
        "mean_GA_GB_LA_LB": np.ravel([generation.mean, load.mean]),
        "variance_GA_GB_LA_LB": np.ravel([np.diag(side.covariance[:, :, 0]) for side in (generation, load)]),
        "mean_A_B": whole.mean[:, 0],
        "variance_A_B": variances,
        "variance_generation_C": generation.covariance.sum(),
        "variance_C": whole.covariance.sum(),
        "covariance": whole.covariance[0, 1, 0],
        "correlation": whole.covariance[0, 1, 0] / np.sqrt(variances.prod()),
    }


@case(FILE, "ex6.3-equalising-split", rel=1e-4)
def equalising_injections(data):
    inputs = data["inputs"]
    lead_mw = np.subtract.outer(inputs["N_A"], inputs["N_B"]).ravel()
    lead, chances = (
        NormalImbalance(lead_mw, 0 * lead_mw),
        shares_of(np.outer(*[inputs["weights_of_A_and_B"]] * 2).ravel()),
    )
    first_mw = np.array([equalising(np.array([[mw]]), 1.0, lead, TWO_TIES).mean[0] for mw in inputs["N_C"]])
    # The source takes the moments of the mean injections of the states of C.
    by_state, of_states = first_mw @ chances, shares_of(np.array(inputs["weights_of_C"]))
    return {
        "injection_A_for_NC_m80": first_mw[0],
        "mean_injection_A": by_state,
        **{
            f"moments_{id}": [mw @ of_states, (mw - mw @ of_states) ** 2 @ of_states]
            for id, mw in zip("AB", (by_state, inputs["N_C"] - by_state), strict=True)
        },
    }


@case(FILE, "s6.1.4-equivalent-tie", rel=0.001)
def the_tie_that_is_left(data):
    generation, _, _ = both_sides(data["inputs"])
    limits = polygon(50 - generation.mean, 50 + generation.mean)
    return {"quick_mean_AB_BA": [limits[0, 1, 0], limits[1, 0, 0]]}


@case(FILE, "s6.1.5-joint-action-series", abs=1e-9)
def injections_and_ties_state_by_state(data):
    states = np.array(data["inputs"]["N_C_rows"], dtype=float)
    injected = in_shares(
        NormalImbalance(states, 0 * states), TWO_TIES, *(0 * states + k for k in shares_in(data["inputs"]))
    ).mean
    limits = polygon(50 - injected, 50 + injected)
    return {"injection_B": injected[1], "capacity_AB": limits[0, 1], "capacity_BA": limits[1, 0]}


@case(FILE, "s6.1.6-balance-matching", rel=1e-4)
def the_actions_that_a_fit_must_match(data):
    ends = [normal(data["inputs"][id]).censored(-50, 50) for id in "AB"]
    actions = [end.plus(normal(data["inputs"]["C"]).censored(-100, 100)).censored(-50, 50) for end in ends]
    keys = ("A_reduced", "B_reduced", "action_on_B", "action_on_A")
    return dict(zip(keys, map(pair, [*ends, *actions]), strict=True))


def corner_eliminated(data):
    """A, B, and the injection that each of them gets from C."""
    first, second, corner = (normal(data["inputs"]["areas"][id]) for id in "ABC")
    mean, covariance = in_shares(corner, TWO_TIES, shares_of(FIFTY), shares_of(FIFTY))
    return first, second, NormalImbalance(mean[0], covariance[0, 0])


def apportioned(parts, limit_mw):
    """Each part less its share of what their sum has beyond a limit, and the steps to that (4.1.6)."""
    whole = NormalImbalance.plus(*parts)
    below, above = whole.censored(-np.inf, -limit_mw), whole.censored(limit_mw, np.inf)
    overflows = (
        NormalImbalance(below.mean + limit_mw, below.variance),
        NormalImbalance(above.mean - limit_mw, above.variance),
    )
    sides = np.array([[part.censored(*side).mean for part in parts] for side in ((-np.inf, 0), (0, np.inf))])
    for overflow, side in zip(overflows, sides, strict=True):
        parts = [
            NormalImbalance(part.mean - share * overflow.mean, part.variance - share**2 * overflow.variance)
            for part, share in zip(parts, side / side.sum(), strict=True)
        ]
    return parts, overflows, sides[:, :, 0]


@case(FILE, "ex6.5-way3", rel=1e-4)
def a_contract_for_all_of_a_corner(data):
    """No option of `node-elimination` states a contract, so its steps are chained here, as in the next case."""
    first, second, injection = corner_eliminated(data)
    (own, passed), overflows, sides = apportioned([first, injection], data["inputs"]["equivalent_AB_capacity"])
    action = NormalImbalance(
        injection.mean + passed.mean, (np.sqrt(injection.variance) + np.sqrt(passed.variance)) ** 2
    )
    generator = action.censored(-np.inf, 0).plus(own.censored(-np.inf, 0))
    return {
        "injection": pair(injection),
        "EG_A_injection": sides[0],
        "EL_A_injection": sides[1],
        "overflow_generation": pair(overflows[0]),
        "overflow_load": pair(overflows[1]),
        "A_after": pair(own),
        "injection_after": pair(passed),
        "action_of_C": pair(action),
        "generator": pair(generator),
        "B_assisted": pair(second.plus(generator)),
        "lolp_B": second.plus(generator).risk[0, 0],
    }


@case(FILE, "ex6.5-way4", rel=1e-4)
def a_contract_for_the_direct_part_of_a_corner(data):
    first, second, injection = corner_eliminated(data)
    limit_mw = data["inputs"]["equivalent_AB_capacity"]
    (_, passed), _, _ = apportioned([first, injection], limit_mw)
    through, direct = first.plus(injection).censored(-limit_mw, 0), injection.censored(-np.inf, 0)
    assisted = second.plus(through, direct, NormalImbalance(0, 2 * np.sqrt(injection.variance * passed.variance)))
    return {
        "generator_A_side": pair(through),
        "generator_injection": pair(direct),
        "B_assisted": pair(assisted),
        "lolp_B": assisted.risk[0, 0],
    }


@case(FILE, "s6.1.5-joint-action-moments", rel=0.001)
def eliminating_a_node_of_rank_two(data):
    inputs = data["inputs"]
    shares = shares_in(inputs)
    means, covariance = in_shares(normal(inputs["C"]), Ties(*(100 * each for each in shares)), *shares)
    into_b = NormalImbalance(means[1], covariance[1, 1]).censored(-50, 50)
    injected = np.array([means.sum(axis=0) - into_b.mean, into_b.mean])
    limits = polygon(50 - injected, 50 + injected)
    into_a = NormalImbalance(injected[0], covariance.sum(axis=(0, 1)) - into_b.variance - 2 * covariance[0, 1])
    with_injection = normal(inputs["A"]).censored(-100, 100).plus(into_a)
    return {
        "C_reduced": [means.sum(), covariance.sum()],
        "injection_A": [means[0, 0], covariance[0, 0, 0]],
        "injection_B": [means[1, 0], covariance[1, 1, 0]],
        "covariance": covariance[0, 1, 0],
        "injection_B_reduced": pair(into_b),
        "A_with_injection": pair(with_injection),
        "through_tie": pair(with_injection.censored(-limits[0, 1], limits[1, 0])),
        "mean_capacity_AB_BA": [limits[0, 1, 0], limits[1, 0, 0]],
    }


def action_on(written, area, step_mw):
    """Mean and variance of what the other areas do to one, by the tree engine."""
    built = system_of(written, "area-reduction")
    (batch,) = batches(built)
    tree = plan_for([batch], links_of(built).ends).system_tree
    action = GridTree(tree, batch, step_mw).actions_on(Imbalances(batch, step_mw).whole, [area])[area]
    return moments_of(action, step_mw)


@case(FILE, "s6.1.5-joint-action-series", rel=0.002, abs=0.005)
def joint_action_of_normal_areas(data):
    written = system({"areas": {id: data["inputs"][id] for id in "ABC"}, "ties": data["inputs"]["ties"]})
    return {"action_on_B": action_on(written, 1, 0.25), "action_on_A": action_on(written, 0, 0.25)}


@case(FILE, "ex6.4-matrix-elimination", rel=1e-6)
def joint_action_of_discrete_areas(data):
    """The matrix form of the elimination is the chain formula. A firm unit of 100 MW makes each load an imbalance."""
    imbalances = {id: data["inputs"].get(id, {"mw": [200], "p": [1]}) for id in "ABC"}
    firm = [{"count": 1, "mw": 100, "outage_probability": 0}]
    areas = {id: {"units": firm, "load": {**own, "mw": np.add(own["mw"], 100)}} for id, own in imbalances.items()}
    return {"action_moments": action_on(system({"areas": areas, "ties": data["inputs"]["ties"]}), 1, 10)}


@case(FILE, "ex6.6-star-to-triangle", rel=0.001)
def eliminating_a_node_of_rank_three(data):
    limit = np.array([[float(tie["capacity"])] for tie in data["inputs"]["ties"]])
    never_full = Ties(100 * limit, 100 * limit)
    means, covariance = in_shares(normal(data["inputs"]["D"]), never_full, shares_of(limit), shares_of(limit))
    limits = polygon(limit - means, limit + means)[:, :, 0]
    return {
        "mean_injection": means[:, 0],
        "variance_injection": np.diag(covariance[:, :, 0]),
        "covariance_AB_BC": [covariance[0, 1, 0], covariance[1, 2, 0]],
        "capacity_AB_BA_AC_CA_BC_CB": [limits[at] for at in ((0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1))],
    }


@case(FILE, "ex6.5-way1", rel=1e-4)
def concentrated_model(data):
    return {"lolp_B_with_100_mw_limit": reduced(data, algorithm="concentrated").estimate("LOLP", "area/B")}


@case(FILE, "ex6.5-way2", rel=1e-4)
def the_direct_tie_alone(data):
    inputs = data["inputs"]
    alone = {"inputs": {"areas": {id: inputs["areas"][id] for id in "BC"}, "ties": inputs["ties"][1:2]}}
    return {
        **of_areas(reduced(alone, algorithm="two-moment"), "lolp_B"),
        "lolp_B_exact": reduced(alone).estimate("LOLP", "area/B"),
    }


@case(FILE, "ex6.7-chord-method", rel=1e-4)
def chord_method(data):
    result, areas = reduced(data, algorithm="chord", chords=["AC"]), network(data["inputs"])
    chord = [areas.ends.index((0, 2))]
    mean, variance = data["recomputed"]["chord_CA"]
    arriving = _arriving(
        areas, [areas.reduced(area) for area in range(3)], chord, np.array([[[mean], [variance**0.5]]])
    )
    return {
        "lolp_A_B_C": listed(result, data, "LOLP")[:3],
        "epns_A_B_C": listed(result, data, "EPNS")[:3],
        **{f"{id}_result": pair(helped) for id, helped in zip("ABC", by_chords(areas, chord)[0], strict=True)},
        **{
            table: dict(zip((6, 7), pair(arriving[end][0].total), strict=True))
            for table, end in (("table_6_17", 0), ("table_6_18", 2))
        },
    }


@case(FILE, "s6.2.3-chord-feedback", rel=1e-4)
def a_chord_does_not_feed_itself(data):
    """The flow settles at its first value. The source's second value is what it grows to if the feedback stays in."""
    areas = {id: {"imbalance": {"mean_mw": data["inputs"][f"N_{id}"], "sd_mw": 0.001}} for id in "ABC"}
    one_way = [
        {"id": a + b, "from": a, "to": b, "capacity_mw": 1000, "reverse_capacity_mw": 0} for a, b in ("BC", "CA")
    ]
    built = system_of(
        areas_system(areas, [{"id": "AB", "from": "A", "to": "B", "unlimited": True}, *one_way]), "area-reduction"
    )
    (batch,) = batches(built)
    ends = links_of(built).ends
    helped, settled = by_chords(
        AreaNetwork(list(map(NormalImbalance, *batch.moments)), ends, batch.links), [ends.index((0, 1))]
    )
    assert settled
    return {"chord_flow_iterations": {0: data["inputs"]["N_B"] - helped[1].mean[0]}}
