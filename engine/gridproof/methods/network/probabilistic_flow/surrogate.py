"""Distributions from sampling parabolas that stand in for the power flow."""

from typing import NamedTuple

import numpy as np

from gridproof.methods.network.probabilistic_flow.outputs import FlowOutputs
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.marginals import SKETCH, Empirical, evenly_spaced

_ROWS_AT_ONCE = 50
"""The outputs that are sampled together, which bounds the memory that the sample takes."""


class Parabolas(NamedTuple):
    """One row per output, then P and Q at the to ends of the branches; one column per standardised input."""

    constant: Floats
    slopes: Floats
    squares: Floats


def sketch(outputs: FlowOutputs, parabolas: Parabolas, sample: Floats, branches_in: Flags, direct: Flags) -> Empirical:
    """The distribution of every output when `sample` is put through the parabolas.

    VPN, TSAM and all but the `direct` apparent flows are worked out from the other rows. An apparent flow has a kink
    where the flow turns round, and the effects of the inputs on it do not add up there.
    """
    system, rows, size, squared = outputs.system, outputs.rows, sample.shape[1], sample**2
    found = Empirical(np.zeros(len(outputs)), np.zeros(len(outputs)), np.zeros((len(outputs), SKETCH)))

    def values(chosen: Ints) -> Floats:
        constant, slopes, squares = (each[chosen] for each in parabolas)
        return constant[:, None] + slopes @ sample + squares @ squared

    def recorded(name: str, places: Ints, own: Floats | None = None) -> Floats:
        chosen = rows[name].start + places
        own = outputs.possible(chosen, values(chosen) if own is None else own)
        found.mean[chosen], found.variance[chosen] = own.mean(axis=1), (own - own[:, :1]).var(axis=1)
        found.ordered[chosen] = evenly_spaced(own)
        return own

    energised, only = roles(system).energised, np.zeros(1, np.int64)
    counted = system.branches.rated & branches_in & energised[system.branches.start]
    squared_deviations, loading = np.zeros((2, 1, size))
    for buses in _parts(len(system.buses)):
        squared_deviations += ((1 - recorded("voltage", buses)[energised[buses]]) ** 2).sum(axis=0)
    for branches in _parts(len(system.branches)):
        at_start = recorded("flow", branches) ** 2 + recorded("reactive_flow", branches) ** 2
        at_end = values(len(outputs) + branches) ** 2 + values(len(outputs) + len(system.branches) + branches) ** 2
        apparent = np.sqrt(np.maximum(at_start, at_end))
        apparent[direct[branches]] = values(rows["apparent_flow"].start + branches[direct[branches]])
        shares = recorded("apparent_flow", branches, apparent) / system.branches.rating_mva[branches, None]
        loading += shares[counted[branches]].sum(axis=0)
    recorded("VPN", only, 100 * squared_deviations / energised.sum())
    recorded("TSAM", only, 100 * (1 - loading / max(counted.sum(), 1)))
    for name in ("losses", "cost"):
        recorded(name, only)
    return found


def _parts(count: int) -> list[Ints]:
    return [np.arange(first, min(first + _ROWS_AT_ONCE, count)) for first in range(0, count, _ROWS_AT_ONCE)]
