"""How the imbalance of an eliminated node is split into injections at its neighbours (Oboskalov 2002, 6.1.1 to 6.1.3).

Arrays have the neighbours on their first axes, and the joint load levels on the last.
"""

from typing import Literal, NamedTuple

import numpy as np

from gridproof.methods.generation.area_reduction.two_moments import NormalImbalance
from gridproof.numerics.arrays import Floats
from gridproof.numerics.normal import exceedance

Rule = Literal["capacity", "supply-and-demand", "equalising"]
_TINY = 1e-300
"""Keeps 0 / 0 out of a share."""
_POINTS = 24
"""The nodes of Gauss's rule over the deficit of a neighbour."""
_STATES, _REACH_SDS = 241, 6
"""The equalising rule takes the node's imbalance at so many points, up to so many standard deviations either way."""


class Ties(NamedTuple):
    """The limits from the node to each neighbour, and back."""

    out_mw: Floats
    in_mw: Floats


class Injections(NamedTuple):
    mean: Floats
    covariance: Floats


def split(rule: Rule, own: NormalImbalance, ties: Ties, neighbours: NormalImbalance, between: Floats) -> Injections:
    """Splits a node's `own` imbalance by the rule. `between` is the covariance of its first and last neighbour."""
    if rule == "capacity" or len(ties.out_mw) != 2:
        return in_shares(own, ties, shares_of(ties.out_mw), shares_of(ties.in_mw))
    if rule == "supply-and-demand":
        surpluses = NormalImbalance(-neighbours.mean, neighbours.variance)
        return in_shares(own, ties, shares_by_demand(neighbours, ties.out_mw), shares_by_demand(surpluses, ties.in_mw))
    lead = NormalImbalance(
        neighbours.mean[0] - neighbours.mean[1], np.maximum(neighbours.variance.sum(axis=0) - 2 * between, 0)
    )
    points = np.linspace(-_REACH_SDS, _REACH_SDS, _STATES)[:, None]
    return equalising(own.mean + points * np.sqrt(own.variance), shares_of(np.exp(-(points**2) / 2)), lead, ties)


def shares_of(amounts: Floats) -> Floats:
    return np.asarray(amounts / np.maximum(amounts.sum(axis=0), _TINY))


def in_shares(own: NormalImbalance, ties: Ties, of_generation: Floats, of_load: Floats) -> Injections:
    """Each neighbour takes its share of a surplus or a deficit until a tie is full, and the others the rest (6.5-6.13).

    That cuts the imbalance into four stretches, in each of which the injections are linear.
    """
    sides = [(-1, ties.out_mw, of_generation), (1, ties.in_mw, of_load)]
    slopes, means = [], []
    products = np.zeros((4, 4, len(own.mean)))
    for at, (sign, limit_mw, shares) in zip((0, 2), sides, strict=True):
        size, total_mw = NormalImbalance(sign * own.mean, own.variance), limit_mw.sum(axis=0)
        full_mw = np.minimum(np.where(shares > 0, limit_mw / np.maximum(shares, 1e-30), np.inf).min(axis=0), total_mw)
        before, after = size.censored(0.0, full_mw), size.censored(full_mw, total_mw)
        slopes += [sign * shares, sign * shares_of(np.maximum(limit_mw - shares * full_mw, 0.0))]
        means += [before.mean, after.mean - full_mw]
        products[at, at] = before.variance + before.mean**2
        products[at + 1, at + 1] = after.variance + means[-1] ** 2
        products[at, at + 1] = products[at + 1, at] = full_mw * means[-1]
    slope, mean = np.array(slopes), np.array(means)
    covariance = np.einsum("air,abr,bjr->ijr", slope, products - mean[:, None] * mean, slope)
    return Injections(np.einsum("air,ar->ir", slope, mean), covariance)


def shares_by_demand(neighbours: NormalImbalance, limit_mw: Floats) -> Floats:
    """E[L_A / (L_A + L_B)] and the rest; L is a neighbour's deficit up to its tie, given that it has one (6.1-6.4).

    Two neighbours that are never short take halves.
    """
    from scipy.special import log_ndtr, ndtri_exp

    mean, sd = neighbours.mean, np.maximum(np.sqrt(neighbours.variance), 1e-9)
    log_short = log_ndtr(mean / sd)
    at_limit = np.exp(log_ndtr((mean - limit_mw) / sd) - log_short)
    points, weights = (each.reshape(-1, 1, 1) for each in np.polynomial.legendre.leggauss(_POINTS))
    above = at_limit + (1 - at_limit) * (points + 1) / 2
    deficit_mw = np.clip(mean - sd * ndtri_exp(np.log(above) + log_short), 0.0, limit_mw)
    deficit_mw = np.concatenate([deficit_mw, [limit_mw]]) * (exceedance(mean, np.sqrt(neighbours.variance)) > 0) + _TINY
    chances = np.concatenate([(1 - at_limit) * weights / 2, [at_limit]])
    first_mw, second_mw = deficit_mw[:, None, 0], deficit_mw[:, 1]
    first = (chances[:, None, 0] * chances[:, 1] * first_mw / (first_mw + second_mw)).sum(axis=(0, 1))
    return np.array([first, 1 - first])


def equalising(own_mw: Floats, chances: Floats, lead: NormalImbalance, ties: Ties) -> Injections:
    """Over the states of the node's imbalance, where the first neighbour's leads the second's by `lead` (6.14-6.16).

    In a state the first injection is half of the imbalance less the lead, as far as its sign and the ties allow.
    """
    (out_mw, other_out_mw), (in_mw, other_in_mw) = ties
    own_mw = np.clip(own_mw, -out_mw - other_out_mw, in_mw + other_in_mw)
    least_mw = np.maximum(np.minimum(own_mw, 0.0), np.maximum(-out_mw, own_mw - other_in_mw))
    most_mw = np.minimum(np.maximum(own_mw, 0.0), np.minimum(in_mw, own_mw + other_out_mw))
    first = NormalImbalance((own_mw - lead.mean) / 2, lead.variance / 4).censored(least_mw, most_mw)
    by_state = np.array([first.mean, own_mw - first.mean])
    mean = (by_state * chances).sum(axis=1)
    centred = by_state - mean[:, None]
    within_states = np.array([[[1], [-1]], [[-1], [1]]]) * (first.variance * chances).sum(axis=0)
    return Injections(mean, np.einsum("isr,jsr->ijr", centred * chances, centred) + within_states)
