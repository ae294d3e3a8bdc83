"""Settles most states without the curtailment LP, and only where it can prove the answer.

It first sheds as if the only limits were the islands and the ratings that meet at each bus. No true solution can be
better than that, so if a dispatch is then found whose DC flows are within the ratings, it is the true solution.
"""

import numpy as np

from gridproof.methods.network.composite.model import NetworkArrays
from gridproof.numerics.arrays import Flags, Floats, Ints, Keys
from gridproof.numerics.compilation import compiled, inlined

_LOSS_MW = 1e-6
_ROUNDING_MW = 1e-8
_MOST_RELIEFS = 30
"""The redispatches that are tried before a state is left to the LP."""
_RELIEF_BEYOND = 0.02
"""A redispatch aims this share of the rating below it, so that the next one does not undo it at once."""
_LEAST, _MOST, _BETWEEN = 0, 1, 2
"""Where the shedding of a bus stands within its bounds."""
_OUTPUT, _LEAST_OUTPUT, _MOST_OUTPUT = 0, 1, 2
"""The rows of `work` once a dispatch is found. One array serves all states, so that none allocates its own."""
_LACKING, _RISE, _FALL = 0, 1, 2
"""For each island: the output that it lacks, and how far its outputs can rise and fall."""
_LEAST_PIVOT = 1e-5
"""With a smaller pivot the outages all but split the network, and the state is left to the LP."""
_LEAST_LEVERAGE = 1e-4
"""A redispatch that moves less flow than this per MW cannot relieve a branch."""


@compiled
def screen(grid: NetworkArrays, down: Flags, factors: Floats, proving: bool) -> tuple[Floats, Keys, Floats]:
    """For each state and factor: the shedding at each bus, its pattern, and the capacity available.

    The pattern is 0 where nothing is proved and 1 where nothing is shed. Between two factors with the same pattern
    the shedding is linear.
    """
    states, buses, units = len(factors), len(grid.load_mw), len(grid.unit_bus)
    shed, patterns, available = np.zeros((states, buses)), np.zeros(states, np.uint64), np.zeros(states)
    out, capacity, work = np.zeros(units + len(grid.start), np.bool_), np.zeros(buses), np.zeros((3, buses))
    whole, whole_outlet, _ = _topology(grid, out[units:])
    for state in range(states):
        # Mark what is out, and add up the capacity left. A call for this would slow every state measurably.
        out[:], capacity[:], any_branch = False, 0.0, False
        for component in range(down.shape[1]):
            if down[state, component]:
                for at in range(grid.member_ends[component], grid.member_ends[component + 1]):
                    out[grid.members[at]] = True
                    any_branch |= grid.members[at] >= units
        for unit in range(units):
            if not out[unit]:
                capacity[grid.unit_bus[unit]] += grid.capacity_mw[unit]
                available[state] += grid.capacity_mw[unit]
        if not proving:
            continue
        for bus in range(buses):
            capacity[bus] += factors[state] * grid.infeed_mw[bus] - grid.drawn_mw[bus]
        island, outlet, opened = whole, whole_outlet, whole[:0]
        if any_branch:
            island, outlet, opened = _topology(grid, out[units:])
        pattern = _least_shedding(grid, factors[state], capacity, island, outlet, shed[state], work)
        if len(grid.sensitivity) == 0 or (
            _dispatch(grid, factors[state], capacity, island, outlet, shed[state], work)
            and _flows_fit(grid, factors[state], island, out[units:], opened, shed[state], work)
        ):
            patterns[state] = pattern
    return shed, patterns, available


@inlined
def _root(parent: Ints, bus: int) -> int:
    """The bus that stands for the island of `bus`, in a union-find forest."""
    while parent[bus] != bus:
        parent[bus] = parent[parent[bus]]
        bus = parent[bus]
    return bus


@compiled
def _topology(grid: NetworkArrays, out: Flags) -> tuple[Ints, Floats, Ints]:
    """The island of each bus, the sum of the ratings there, and the branches that the flows must be corrected for.

    A branch out that would join two islands needs no correction: between balanced islands it carries nothing.
    """
    island, outlet = np.arange(len(grid.load_mw)), np.zeros(len(grid.load_mw))
    for branch in range(len(out)):
        if not out[branch]:
            start, end = _root(island, grid.start[branch]), _root(island, grid.end[branch])
            island[max(start, end)] = min(start, end)
            outlet[grid.start[branch]] += grid.rating_mw[branch]
            outlet[grid.end[branch]] += grid.rating_mw[branch]
    for bus in range(len(island)):
        island[bus] = island[island[bus]]
    joined, opened, count = island.copy(), np.zeros(len(out), np.int64), 0
    for branch in range(len(out)):
        if out[branch]:
            start, end = _root(joined, grid.start[branch]), _root(joined, grid.end[branch])
            joined[start] = end
            if start == end:
                opened[count] = branch
                count += 1
    return island, outlet, opened[:count]


@compiled
def _least_shedding(
    grid: NetworkArrays, factor: float, capacity: Floats, island: Ints, outlet: Floats, shed: Floats, work: Floats
) -> np.uint64:
    """Puts into `shed` the least shedding that the islands and the ratings at each bus allow, and gives its pattern.

    A bus must shed what it cannot import, and gains nothing by shedding what it cannot export.
    """
    most, place, wanting, total = work[0], work[1], work[2], 0.0
    wanting[:], place[:] = 0.0, _LEAST
    for bus in range(len(shed)):
        load = factor * grid.load_mw[bus]
        shed[bus] = max(load - capacity[bus] - outlet[bus], 0.0)
        most[bus] = min(max(load + outlet[bus] - capacity[bus], 0.0), load)
        wanting[island[bus]] += load - shed[bus] - min(capacity[bus], load + outlet[bus])
        total += shed[bus]
    for bus in range(len(shed)):
        total += max(wanting[bus], 0.0)
    if total <= _LOSS_MW:
        shed[:] = 0.0
        return np.uint64(1)
    pattern = np.uint64(0)
    for bus in range(len(shed)):
        # One bit for each bound that applies at this bus.
        code = (shed[bus] > 0) + 2 * (most[bus] > 0) + 4 * (most[bus] < factor * grid.load_mw[bus])
        pattern = _hashed(pattern, code + 8 * (capacity[bus] > factor * grid.load_mw[bus] + outlet[bus]))
    for first in range(len(shed)):
        tier = 0
        while wanting[first] > _ROUNDING_MW and tier < len(shed):
            members, count = np.zeros(len(shed), np.int64), 0
            for bus in range(len(shed)):
                members[count] = bus
                count += island[bus] == first and grid.tier[bus] == tier and most[bus] > shed[bus]
            wanting[first] -= _share_out(wanting[first], members[:count], grid.load_mw, most, shed, place)
            tier += 1
    for bus in range(len(shed)):
        pattern = _hashed(pattern, int(place[bus]))
    return pattern | np.uint64(2)


@inlined
def _hashed(pattern: np.uint64, code: int) -> np.uint64:
    mixed = (pattern + np.uint64(code + 1)) * np.uint64(0x9E3779B97F4A7C15)
    return mixed ^ (mixed >> np.uint64(29))


@compiled
def _share_out(wanted: float, members: Ints, load: Floats, most: Floats, shed: Floats, place: Floats) -> float:
    """Raises `shed` by up to `wanted` in all, to equal shares of the load within its bounds (Bitran and Hax, 1981)."""
    room = 0.0
    for bus in members:
        room += most[bus] - shed[bus]
        place[bus] = _BETWEEN
    if room <= wanted:
        for bus in members:
            shed[bus], place[bus] = most[bus], _MOST
        return room
    left, is_settled = wanted, False
    while not is_settled:
        target, weight, above, below = _even_split(left, members, load, most, shed, place)
        for bus in members:
            if place[bus] != _BETWEEN:
                continue
            even = target / weight * load[bus]
            if above == 0 and below == 0:
                shed[bus] = even
            elif above >= below and even > most[bus]:
                left, shed[bus], place[bus] = left - (most[bus] - shed[bus]), most[bus], _MOST
            elif above < below and even < shed[bus]:
                place[bus] = _LEAST
        is_settled = above == 0 and below == 0
    return wanted


@compiled
def _even_split(
    left: float, members: Ints, load: Floats, most: Floats, shed: Floats, place: Floats
) -> tuple[float, float, float, float]:
    """The shedding and the load of the buses between their bounds, and the MW by which equal shares pass those bounds.

    The last two are what lies above the upper bounds, and what lies below the lower ones.
    """
    target, weight, above, below = left, 0.0, 0.0, 0.0
    for bus in members:
        if place[bus] == _BETWEEN:
            target, weight = target + shed[bus], weight + load[bus]
    for bus in members:
        if place[bus] == _BETWEEN:
            above += max(target / weight * load[bus] - most[bus], 0.0)
            below += max(shed[bus] - target / weight * load[bus], 0.0)
    return target, weight, above, below


@compiled
def _dispatch(
    grid: NetworkArrays, factor: float, capacity: Floats, island: Ints, outlet: Floats, shed: Floats, work: Floats
) -> bool:
    """Leaves in `work` an output that balances each island, and its bounds. Returns whether there is one."""
    output, least, most = work[_OUTPUT], work[_LEAST_OUTPUT], work[_MOST_OUTPUT]
    sums = np.zeros((3, len(shed)))
    for bus in range(len(shed)):
        served = factor * grid.load_mw[bus] - shed[bus]
        most[bus] = min(capacity[bus], served + outlet[bus])
        least[bus] = min(max(served - outlet[bus], 0.0), most[bus])
        output[bus] = min(max(factor * grid.dispatch_mw[bus], least[bus]), most[bus])
        sums[_LACKING, island[bus]] += served - output[bus]
        sums[_RISE, island[bus]] += most[bus] - output[bus]
        sums[_FALL, island[bus]] += output[bus] - least[bus]
    for bus in range(len(shed)):
        lacking, rise, fall = sums[_LACKING, island[bus]], sums[_RISE, island[bus]], sums[_FALL, island[bus]]
        if lacking > rise + _LOSS_MW or -lacking > fall + _LOSS_MW:
            return False
        if lacking > 0 and rise > 0:
            output[bus] += (most[bus] - output[bus]) * min(lacking / rise, 1.0)
        elif lacking < 0 and fall > 0:
            output[bus] -= (output[bus] - least[bus]) * min(-lacking / fall, 1.0)
    return True


@compiled
def _flows_fit(
    grid: NetworkArrays, factor: float, island: Ints, out: Flags, opened: Ints, shed: Floats, work: Floats
) -> bool:
    """Whether a few redispatches, each against the worst overload, bring all flows within the ratings."""
    inverse, solvable = _outage_matrix(grid, opened)
    intact, change = np.zeros(len(out)), np.zeros(len(shed))
    _add(intact, factor, grid.load_flow_mw)
    _add(intact, 1.0, grid.shift_flow_mw)
    _add(change, 1.0, work[_OUTPUT])
    _add(change, 1.0, shed)
    for _ in range(_MOST_RELIEFS if solvable else 0):
        for bus in range(len(change)):
            if change[bus] != 0:
                _add(intact, change[bus], grid.sensitivity[bus])
        flows = np.zeros(len(out))
        _add(flows, 1.0, intact)
        for row in range(len(opened)):
            transfer = 0.0
            for column in range(len(opened)):
                transfer += inverse[row, column] * intact[opened[column]]
            _add(flows, transfer, grid.sensitivity[grid.start[opened[row]]])
            _add(flows, -transfer, grid.sensitivity[grid.end[opened[row]]])
        worst, excess = -1, _ROUNDING_MW
        for branch in range(len(flows)):
            if not out[branch] and abs(flows[branch]) - grid.rating_mw[branch] > excess:
                worst, excess = branch, abs(flows[branch]) - grid.rating_mw[branch]
        if worst < 0:
            return True
        effect = _effects(grid, worst, 1.0 if flows[worst] > 0 else -1.0, opened, inverse)
        relief = excess + _RELIEF_BEYOND * grid.rating_mw[worst]
        if not _redispatch(effect, island, island[grid.start[worst]], relief, work, change):
            return False
    return False


@inlined
def _add(total: Floats, factor: float, values: Floats) -> None:
    for at in range(len(total)):
        total[at] += factor * values[at]


@inlined
def _transferred(grid: NetworkArrays, across: int, branch: int) -> float:
    """The flow on a branch per MW sent from the start of the branch `across` to its end."""
    return float(grid.sensitivity[grid.start[across], branch] - grid.sensitivity[grid.end[across], branch])


@compiled
def _outage_matrix(grid: NetworkArrays, opened: Ints) -> tuple[Floats, bool]:
    """From the intact flows on the opened branches to the transfers that cancel them (Güler, Gross and Liu, 2007)."""
    count = len(opened)
    matrix = np.zeros((count, count))
    for row in range(count):
        for column in range(count):
            matrix[row, column] = (row == column) - _transferred(grid, opened[column], opened[row])
    for pivot in range(count):  # Gauss-Jordan in place. Each pivot is that of one more outage that leaves no island.
        divisor, matrix[pivot, pivot] = matrix[pivot, pivot], 1.0
        if abs(divisor) < _LEAST_PIVOT:
            return matrix, False
        for column in range(count):
            matrix[pivot, column] /= divisor
        for row in range(count):
            if row != pivot:
                multiple, matrix[row, pivot] = matrix[row, pivot], 0.0
                _add(matrix[row], -multiple, matrix[pivot])
    return matrix, True


@compiled
def _effects(grid: NetworkArrays, branch: int, direction: float, opened: Ints, inverse: Floats) -> Floats:
    """The flow on a branch per MW fed in at each bus, with the opened branches out."""
    effect = np.zeros(len(grid.load_mw))
    for bus in range(len(effect)):
        effect[bus] = direction * grid.sensitivity[bus, branch]
    for column in range(len(opened)):
        weight = 0.0
        for row in range(len(opened)):
            weight += _transferred(grid, opened[row], branch) * inverse[row, column]
        for bus in range(len(effect)):
            effect[bus] += direction * weight * grid.sensitivity[bus, opened[column]]
    return effect


@compiled
def _redispatch(effect: Floats, island: Ints, own: int, relief: float, work: Floats, change: Floats) -> bool:
    """Moves output from the buses with the most effect to those with the least, for up to `relief` less flow."""
    output, least, most = work[_OUTPUT], work[_LEAST_OUTPUT], work[_MOST_OUTPUT]
    lowest, highest = np.inf, -np.inf
    for bus in range(len(effect)):
        if island[bus] == own and most[bus] - output[bus] > _LOSS_MW:
            lowest = min(lowest, effect[bus])
        if island[bus] == own and output[bus] - least[bus] > _LOSS_MW:
            highest = max(highest, effect[bus])
    if highest - lowest < _LEAST_LEVERAGE:
        return False
    middle, rise, fall = (lowest + highest) / 2, 0.0, 0.0
    for bus in range(len(effect)):
        room = most[bus] - output[bus] if effect[bus] < middle else output[bus] - least[bus]
        change[bus] = room * (middle - effect[bus]) if island[bus] == own and room > _LOSS_MW else 0.0
        rise, fall = rise + max(change[bus], 0.0), fall + max(-change[bus], 0.0)
    gain = 0.0
    for bus in range(len(effect)):
        change[bus] /= rise if change[bus] > 0 else fall
        gain -= change[bus] * effect[bus]
    step = min(relief / gain, min(rise, fall) / (highest - middle))
    for bus in range(len(effect)):
        change[bus] *= step
        output[bus] += change[bus]
    return True
