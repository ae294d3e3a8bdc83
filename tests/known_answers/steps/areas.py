"""Interconnected areas."""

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
from tests.known_answers.comparisons import columns, step
from tests.methods.areas.networks import areas_system, share_one_state
from tests.support import system_of


def ties(inputs):
    return [
        {"id": tie["a"] + tie["b"], "from": tie["a"], "to": tie["b"], "capacity_mw": tie["capacity"]}
        for tie in inputs["ties"]
    ]


@step(
    "state-competing-deficits",
    "state-binding-tie",
    "state-transit-through-deficit",
    "state-ring-two-levels",
    abs=1e-5,
)
def one_state(case):
    names, deficit, weights = (
        list(case.inputs["imbalance"]),
        list(case.inputs["imbalance"].values()),
        case.inputs["weights"],
    )

    def shed(load=weights, **options):
        return share_one_state(names, ties(case.inputs), deficit, load, **options)[0]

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


@step("deficit-sharing-one-state", rel=1e-6)
def unlimited_ties(case):
    load, rows = case.inputs["load_mw"], [{"id": id, "from": "A", "to": id, "unlimited": True} for id in "BC"]
    deficit = np.subtract(load, case.inputs["available_mw"])
    return {
        f"{rule.replace('-', '_')}_mw": share_one_state("ABC", rows, deficit, load, sharing=rule)[0]
        for rule in ("proportional", "own-load-first")
    }


@step("ex4.4-two-area-tie-50", rel=1e-6)
def equivalent_generator(case):
    (batch,) = batches(case.system())
    generator = Imbalances(batch, 1.0).whole[1].on_grid()[0].censored([(1.0, -50, 0)])
    seen = generator.mass[0, 0] > 0
    return {"equivalent_generator_mw": generator.values[seen], "equivalent_generator_p": generator.mass[0, 0, seen]}


@step("ex4.5-flow-series", rel=1e-6)
def flow_series(case):
    return {"p_no_flow": 1 - sum(columns(case.results["area-reduction"], "tie-flows")["Share of the time"])}


def normal(given):
    return NormalImbalance(np.array([float(given["mean"])]), np.array([float(given["sigma"]) ** 2]))


def pair(moments):
    return [float(moments.mean[0]), float(moments.variance[0])]


def network(built):
    (batch,) = batches(built)
    return AreaNetwork(list(map(NormalImbalance, *batch.moments)), links_of(built).ends, batch.links)


@step("ex4.2-two-area-normal", rel=1e-4)
def two_moments_of_two_areas(case):
    areas = network(case.system())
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
    }


@step("ex4.6-chain-two-moment", rel=1e-4)
def two_moments_of_a_chain(case):
    areas = network(case.system())
    return {
        **{f"{id}_reduced": pair(areas.reduced(area)) for area, id in enumerate("ABC")},
        **{f"{id}_assisted": pair(helped) for id, helped in zip("ABC", by_branches(areas), strict=True)},
    }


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


def sum_of(case):
    return censored_sum(*(tuple(case.inputs[id].values()) for id in "AB"))


def moments_of(spread, step_mw=0.1):
    values, chances = spread.values * step_mw, spread.mass[0, 0]
    return [values @ chances, (values - values @ chances) ** 2 @ chances]


def cdf(case, mw):
    return 1 - sum_of(case).above(10 * mw)[0][0]


@step("ex5.1-sum-of-reduced", rel=1e-4)
def sum_of_censored_areas(case):
    return {
        "sum_moments": moments_of(sum_of(case)),
        "equivalent_generator": moments_of(sum_of(case).censored([(1.0, -500, 0)])),
    }


@step("ex5.2-interval-fit", rel=1e-4)
def generator_of_a_sum(case):
    first, second = (case.inputs[id] for id in "AB")
    own = normal(first).censored(first["low"], first["high"])
    return {
        "generator_exact": moments_of(sum_of(case).censored([(1.0, -500, 0)])),
        "A_reduced": pair(own),
        "generator_from_moments": pair(own.plus(normal(second)).censored(-50, 0)),
    }


@step("ex5.3-gamma-triangle", rel=1e-4)
def distribution_of_a_sum(case):
    return {"cdf": {at: cdf(case, mw) for at, mw in enumerate(case.inputs["z"]) if -150 < mw < -50}}


@step("ex5.4-chain-cdf", rel=1e-4)
def distribution_of_a_chain(case):
    return {"cdf_m30": cdf(case, -30)}


@step("s5.3.1-random-tie", rel=1e-4)
def through_a_random_tie(case):
    states = case.inputs["tie_states"]
    tie = TieLimits(
        np.array([each["p"] for each in states]), np.array([[each["capacity"]] * 2 for each in states], dtype=float)
    )
    mean, variance = pair(normal(case.inputs["imbalance"]).through(tie))
    return {"mean": mean, "second_moment": variance + mean**2}


FIFTY = np.full((2, 1), 50.0)
TWO_TIES = Ties(FIFTY, FIFTY)


def shares_in(inputs):
    return [np.array([[share] for share in inputs[key].values()]) for key in ("share_of_generation", "share_of_load")]


@step("ex6.1-split-coefficients", rel=0.001)
def shares_by_supply_and_demand(case):
    both = NormalImbalance(*np.stack([normal(case.inputs[id]) for id in "AB"], axis=1))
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


@step("ex6.2-injections", rel=0.001)
def injections_with_a_full_tie(case):
    generation, load, whole = both_sides(case.inputs)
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


@step("ex6.3-equalising-split", rel=1e-4)
def equalising_injections(case):
    inputs = case.inputs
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


@step("s6.1.4-equivalent-tie", rel=0.001)
def the_tie_that_is_left(case):
    generation, _, _ = both_sides(case.inputs)
    limits = polygon(50 - generation.mean, 50 + generation.mean)
    return {"quick_mean_AB_BA": [limits[0, 1, 0], limits[1, 0, 0]]}


@step("s6.1.5-joint-action-series", abs=1e-9)
def injections_and_ties_state_by_state(case):
    states = np.array(case.inputs["N_C_rows"], dtype=float)
    injected = in_shares(
        NormalImbalance(states, 0 * states), TWO_TIES, *(0 * states + k for k in shares_in(case.inputs))
    ).mean
    limits = polygon(50 - injected, 50 + injected)
    return {"injection_B": injected[1], "capacity_AB": limits[0, 1], "capacity_BA": limits[1, 0]}


@step("s6.1.6-balance-matching", rel=1e-4)
def the_actions_that_a_fit_must_match(case):
    ends = [normal(case.inputs[id]).censored(-50, 50) for id in "AB"]
    actions = [end.plus(normal(case.inputs["C"]).censored(-100, 100)).censored(-50, 50) for end in ends]
    keys = ("A_reduced", "B_reduced", "action_on_B", "action_on_A")
    return dict(zip(keys, map(pair, [*ends, *actions]), strict=True))


def corner_eliminated(case):
    """A, B, and the injection that each of them gets from C."""
    first, second, corner = (normal(case.inputs["areas"][id]) for id in "ABC")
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


@step("ex6.5-way3", rel=1e-4)
def a_contract_for_all_of_a_corner(case):
    """No option of `node-elimination` states a contract, so its steps are chained here, as in the next case."""
    first, second, injection = corner_eliminated(case)
    (own, passed), overflows, sides = apportioned([first, injection], case.inputs["equivalent_AB_capacity"])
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


@step("ex6.5-way4", rel=1e-4)
def a_contract_for_the_direct_part_of_a_corner(case):
    first, second, injection = corner_eliminated(case)
    limit_mw = case.inputs["equivalent_AB_capacity"]
    (_, passed), _, _ = apportioned([first, injection], limit_mw)
    through, direct = first.plus(injection).censored(-limit_mw, 0), injection.censored(-np.inf, 0)
    assisted = second.plus(through, direct, NormalImbalance(0, 2 * np.sqrt(injection.variance * passed.variance)))
    return {
        "generator_A_side": pair(through),
        "generator_injection": pair(direct),
        "B_assisted": pair(assisted),
        "lolp_B": assisted.risk[0, 0],
    }


@step("s6.1.5-joint-action-moments", rel=0.001)
def eliminating_a_node_of_rank_two(case):
    inputs = case.inputs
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


def action_on(built, area, step_mw):
    """Mean and variance of what the other areas do to one, by the tree engine."""
    (batch,) = batches(built)
    tree = plan_for([batch], links_of(built).ends).system_tree
    action = GridTree(tree, batch, step_mw).actions_on(Imbalances(batch, step_mw).whole, [area])[area]
    return moments_of(action, step_mw)


@step("s6.1.5-joint-action-series", rel=0.002, abs=0.005)
def joint_action_of_normal_areas(case):
    return {"action_on_B": action_on(case.system(), 1, 0.25), "action_on_A": action_on(case.system(), 0, 0.25)}


@step("ex6.4-matrix-elimination", rel=1e-6)
def joint_action_of_discrete_areas(case):
    return {"action_moments": action_on(case.system(), 1, 10)}


@step("ex6.6-star-to-triangle", rel=0.001)
def eliminating_a_node_of_rank_three(case):
    limit = np.array([[float(tie["capacity"])] for tie in case.inputs["ties"]])
    never_full = Ties(100 * limit, 100 * limit)
    means, covariance = in_shares(normal(case.inputs["D"]), never_full, shares_of(limit), shares_of(limit))
    limits = polygon(limit - means, limit + means)[:, :, 0]
    return {
        "mean_injection": means[:, 0],
        "variance_injection": np.diag(covariance[:, :, 0]),
        "covariance_AB_BC": [covariance[0, 1, 0], covariance[1, 2, 0]],
        "capacity_AB_BA_AC_CA_BC_CB": [limits[at] for at in ((0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1))],
    }


@step("ex6.7-chord-method", rel=1e-4)
def chord_method(case):
    areas = network(case.system())
    chord = [areas.ends.index((0, 2))]
    mean, variance = case.inputs["chord_CA"]
    arriving = _arriving(
        areas, [areas.reduced(area) for area in range(3)], chord, np.array([[[mean], [variance**0.5]]])
    )
    return {
        **{f"{id}_result": pair(helped) for id, helped in zip("ABC", by_chords(areas, chord)[0], strict=True)},
        **{
            table: dict(zip((6, 7), pair(arriving[end][0].total), strict=True))
            for table, end in (("table_6_17", 0), ("table_6_18", 2))
        },
    }


@step("s6.2.3-chord-feedback", rel=1e-4)
def a_chord_does_not_feed_itself(case):
    """The flow settles at its first value. The source's second value is what it grows to if the feedback stays in."""
    areas = {id: {"imbalance": {"mean_mw": case.inputs[f"N_{id}"], "sd_mw": 0.001}} for id in "ABC"}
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
    return {"chord_flow_iterations": {0: case.inputs["N_B"] - helped[1].mean[0]}}
