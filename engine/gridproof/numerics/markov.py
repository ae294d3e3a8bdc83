"""Markov chains in continuous time.

`rates[i, j]` is the rate from state i to state j; the diagonal is ignored. Nothing here subtracts one probability
from another, so a state of probability 1e-20 has as many right digits as one of 0.9.
"""

import math

import numpy as np

from gridproof.numerics.arrays import Flags, Floats, Ints

_SERIES_TERMS = 20


def exit_rates(rates: Floats) -> Floats:
    return np.asarray(_off_diagonal(rates).sum(axis=1))


def reachable(rates: Floats, start: Flags) -> Flags:
    """The states that the chain can reach from those of `start`, which are among them."""
    reached, newest = start.copy(), start
    while newest.any():
        newest = (rates[newest] > 0).any(axis=0) & ~reached
        reached |= newest
    return reached


def closed_classes(rates: Floats) -> list[Ints]:
    """The sets of states that the chain never leaves, and within which each state leads to every other."""
    leads = (rates > 0) | np.eye(len(rates), dtype=bool)
    for via in range(len(rates)):
        leads[leads[:, via]] |= leads[via]
    recurrent = np.flatnonzero(~(leads & ~leads.T).any(axis=1))
    return [np.flatnonzero(leads[state]) for state in recurrent if leads[state].argmax() == state]


def steady_state(rates: Floats, start: Floats | None = None) -> Floats:
    """The probabilities in the long run. They depend on those at the `start` only with several closed classes."""
    classes = closed_classes(rates)
    if len(classes) == 1:
        weights = np.ones(1)
    elif start is None:
        raise ValueError("a chain with several closed classes has no single steady state")
    else:
        weights, _ = _absorption(rates, start, classes)
    probability = np.zeros(len(rates))
    for weight, members in zip(weights, classes, strict=True):
        probability[members] = weight * _balance(rates[np.ix_(members, members)])
    return probability


def frequency(rates: Floats, probability: Floats, members: Flags) -> float:
    """How often the chain leaves a set of states. Moves within the set do not count."""
    return float((probability[members, None] * rates[np.ix_(members, ~members)]).sum())


def frequency_of_peaks(rates: Floats, probability: Floats, level: Floats) -> float:
    """The sum, per unit of time, of the highest `level` reached in each excursion away from the states of level 0."""
    order = np.argsort(-np.where(level > 0, level, np.inf), kind="stable")
    reduced, calm = _off_diagonal(rates)[np.ix_(order, order)], int((level <= 0).sum())
    total = below = 0.0
    for last in range(len(order) - 1, calm - 1, -1):
        reaching = (probability[order[:calm], None] * reduced[:calm, calm : last + 1]).sum()
        total += (level[order[last]] - below) * reaching
        below = level[order[last]]
        _bypass(reduced, last)
    return float(total)


def frequency_of_rises(rates: Floats, probability: Floats, level: Floats) -> float:
    """The sum, per unit of time, of every rise in `level`."""
    return float((probability[:, None] * rates * np.maximum(level - level[:, None], 0.0)).sum())


def stopped_in(rates: Floats, states: Flags) -> Floats:
    """The chain that stays in `states` once it is there."""
    return np.where(states[:, None], 0.0, rates)


def mean_time_to(rates: Floats, start: Floats, targets: Flags) -> float:
    """The mean time until the chain is first in one of `targets`; infinite if it may never get there."""
    stopped = stopped_in(rates, targets)
    classes, reached = closed_classes(stopped), reachable(stopped, start > 0)
    if any(reached[members[0]] and not targets[members[0]] for members in classes):
        return math.inf
    return _absorption(stopped, start, classes)[1]


def transient(rates: Floats, start: Floats, times: Floats) -> Floats:
    """start x expm(Q t), one row per time: uniformisation (Jensen 1953) over a short step, then repeated squaring."""
    leaving = exit_rates(rates)
    fastest = float(leaving.max())
    rows = np.tile(start, (len(times), 1))
    if fastest == 0 or not len(times):
        return rows
    jump = _off_diagonal(rates) / fastest + np.diag(1 - leaving / fastest)
    steps, part = np.divmod(times * fastest, 1.0)
    rows, step = _after_poisson_jumps(rows, jump, part), _after_poisson_jumps(np.eye(len(rates)), jump, np.ones(1))
    while steps.any():
        steps, odd = np.divmod(steps, 2.0)
        rows[odd > 0] = _product(rows[odd > 0], step)
        shorter, step = step, _normalised(_product(step, step))
        if np.allclose(step, shorter, rtol=1e-14, atol=0.0):  # Settled: any number of steps is as good as one.
            steps = np.minimum(steps, 1.0)
    return _normalised(rows)


def _after_poisson_jumps(rows: Floats, jump: Floats, mean_jumps: Floats) -> Floats:
    from scipy.sparse import csr_array

    total, term, sparse_jump = rows.copy(), rows, csr_array(jump)
    for count in range(1, _SERIES_TERMS):
        term = (term @ sparse_jump) * (mean_jumps[:, None] / count)
        total += term
    return _normalised(total)


def _product(left: Floats, right: Floats) -> Floats:
    """Without BLAS, whose last digits depend on its threads."""
    return np.asarray(np.einsum("ij,jk->ik", left, right))


def _normalised(rows: Floats) -> Floats:
    return np.asarray(rows / rows.sum(axis=-1, keepdims=True))


def _off_diagonal(rates: Floats) -> Floats:
    return np.where(np.eye(len(rates), dtype=bool), 0.0, rates)


def _bypass(rates: Floats, last: int) -> None:
    """Takes the last state out, in place: whatever went into it goes straight to where it would go next."""
    entering, leaving = np.flatnonzero(rates[:last, last]), rates[last, :last].sum()
    if leaving > 0:
        rates[entering, :last] += rates[entering, last, None] * (rates[last, :last] / leaving)


def _balance(rates: Floats) -> Floats:
    """The steady state of an irreducible chain, by state reduction (Grassmann, Taksar and Heyman 1985)."""
    reduced, weight = _off_diagonal(rates), np.ones(len(rates))
    for last in range(len(rates) - 1, 0, -1):
        _bypass(reduced, last)
    for state in range(1, len(rates)):
        weight[state] = (weight[:state] * reduced[:state, state]).sum() / reduced[state, :state].sum()
        weight[: state + 1] /= weight[: state + 1].sum()
    return weight


def _absorption(rates: Floats, start: Floats, classes: list[Ints]) -> tuple[Floats, float]:
    """The chance of ending in each closed class, and the mean time until then.

    Both follow from the steady state of a chain that rests in the class for one unit of time and then starts afresh.
    """
    passing = np.setdiff1d(np.flatnonzero(reachable(rates, start > 0)), np.concatenate(classes))
    rows = np.vstack([rates[passing], np.tile(start, (len(classes), 1))])
    renewed = np.column_stack([rows[:, passing], *(rows[:, members].sum(axis=1) for members in classes)])
    on_the_way, resting = np.split(steady_state(renewed), [len(passing)])
    return _normalised(resting), float(on_the_way.sum() / resting.sum())
