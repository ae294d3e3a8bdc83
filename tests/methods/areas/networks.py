"""Small systems of areas, and the sharing of their shortfall worked out the slow way."""

from itertools import combinations, product

import numpy as np

from gridproof.methods.generation.sharing.flows_kernel import share_states
from gridproof.methods.generation.sharing.merit_order import scratch_for, shedding_merit_order
from gridproof.methods.generation.sharing.rules import Sharing, mesh_of, policy_of
from gridproof.methods.generation.sharing.tie_flows import tie_arcs
from tests.support import system_of

RULES = ("own-load-first", "proportional", "priority")


def rule(sharing, system):
    """The options of a rule. Priority goes to the areas in falling order of their names."""
    return {
        "sharing": sharing,
        **({"priority": sorted(system["areas"], reverse=True)} if sharing == "priority" else {}),
    }


def areas_system(areas, ties, units=(), **keys):
    return {"type": "generation", "areas": areas, "ties": ties, **({"units": units} if units else {}), **keys}


def random_ends(random, count, loops):
    ends = [(int(random.integers(area)), area) for area in range(1, count)]
    others = [pair for pair in combinations(range(count), 2) if pair not in ends]
    return ends + [others[at] for at in random.permutation(len(others))[:loops]]


def random_system(seed, count=3, loops=0, steps=3, failing_ties=True):
    """One group of two units in each area, with short outages."""
    random, names = np.random.default_rng(seed), "ABCDEFGH"[:count]
    areas = {name: {"load": {"series_mw": 5 * random.integers(2, 12, steps)}} for name in names}
    units = [
        {
            "id": name,
            "area": name,
            "count": 2,
            "capacity_mw": 5 * random.integers(4, 8),
            "mttf_h": 8,
            "mttr_h": random.uniform(1, 2),
        }
        for name in names
    ]
    ties = [
        {
            "id": f"T{at}",
            **dict(zip(("from", "to"), random.permutation([names[first], names[second]]), strict=True)),
            "capacity_mw": 5 * random.integers(1, 6),
            "reverse_capacity_mw": 5 * random.integers(1, 6),
            **({"mttf_h": 9, "mttr_h": 1} if failing_ties and at < 2 else {}),
        }
        for at, (first, second) in enumerate(random_ends(random, count, loops))
    ]
    return areas_system(areas, ties, units)


def least_total(deficit, limit):
    """The largest deficit of any set of areas, less what it can import."""
    return max(_lack(deficit, limit, inside, range(len(deficit))) for inside in _subsets(range(len(deficit))))


def slow_sharing(deficit, limit, sharing, load):
    """`limit[i, j]` is from i to j. The set with the largest lack per weight sheds that, and is then left out."""
    deficit, shed, left = np.array(deficit, dtype=float), np.zeros(len(deficit)), list(range(len(deficit)))
    if sharing == "priority":
        totals = [
            least_total(np.where(np.arange(len(left)) >= last, deficit, np.minimum(deficit, 0)), limit)
            for last in range(len(left) + 1)
        ]
        return -np.diff(totals)
    weight = np.maximum(deficit, 0) if sharing == "own-load-first" else np.array(load, dtype=float)
    while left:
        ratios = {
            inside: _lack(deficit, limit, inside, left) / weight[[*inside]].sum()
            for inside in _subsets(left)
            if weight[[*inside]].sum() > 0
        }
        worst = max(ratios, key=ratios.get, default=None)
        if worst is None or ratios[worst] < 1e-12:
            break
        shed[[*worst]] = ratios[worst] * weight[[*worst]]
        left = [area for area in left if area not in worst]
        deficit[left] += limit[np.ix_(left, worst)].sum(axis=1)
    return shed


def _subsets(areas):
    return [inside for size in range(len(areas) + 1) for inside in combinations(areas, size)]


def _lack(deficit, limit, inside, among):
    return sum(deficit[i] - sum(limit[j, i] for j in among if j not in inside) for i in inside)


def enumerated(written, sharing):
    """LOLE and EENS of each area and then the system, over every state of a `random_system`."""
    system = system_of(written, "area-reduction")
    units, place = system.units, {id: at for at, id in enumerate(system.area_ids)}
    fleets = [
        [((1 - q) ** 2, 2 * mw), (2 * q * (1 - q), mw), (q**2, 0)]
        for mw, q in zip(units.capacity_mw, units.outages.unavailability, strict=True)
    ]
    lines = [list(zip(tie.chain.probability, tie.chain.share, strict=True)) for tie in system.ties]
    totals = np.zeros((2, len(place) + 1))
    for loads, fleet, line in product(
        np.transpose([area.load.load_mw for area in system.areas]), product(*fleets), product(*lines)
    ):
        limit = np.zeros((len(place), len(place)))
        for tie, (_, share) in zip(system.ties, line, strict=True):
            limit[place[tie.start], place[tie.end]] += share * tie.forward_mw
            limit[place[tie.end], place[tie.start]] += share * tie.backward_mw
        deficit = loads - [mw for _, mw in fleet]
        if deficit.max() > 0:
            shed = slow_sharing(deficit, limit, sharing, loads)
            shed = np.append(shed, shed.sum())
            totals += np.prod([chance for chance, _ in (*fleet, *line)]) * np.array([shed > 1e-6, shed])
    return totals


def share_one_state(names, ties, deficit, load, with_flows=False, **options):
    """What the compiled kernel makes each area shed, and the flow on each tie."""
    areas = {name: {"imbalance": {"mean_mw": 1000, "sd_mw": 0}} for name in names}
    system = system_of(areas_system(areas, ties), "area-reduction")
    mesh, limits = mesh_of(system), np.array([[[tie.forward_mw, tie.backward_mw] for tie in system.ties]])
    state = -np.array([deficit], dtype=float), np.array([load], dtype=float)
    room = shedding_merit_order(len(names)), scratch_for(mesh)
    shed, flows, _ = share_states(
        mesh, policy_of(system, Sharing(**options)), tie_arcs(system), limits, *state, *room, with_flows
    )
    return shed[0], flows[:, :, 0].ravel()


def places(system):
    return [*(f"area/{id}" for id in sorted(system["areas"])), "system"]
