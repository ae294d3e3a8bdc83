"""Warnings of what a power flow makes of DC lines, dispatchable loads and very low voltages."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Floats
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

_ROUNDING_MW = 1e-3
_COLLAPSE_PU = 0.7


def negative_loss_warnings(system: NetworkSystem, is_optimal: bool) -> Iterator[str]:
    """MATPOWER's loss is linear in the flow, so a line that runs backwards can deliver more than it takes."""
    links = system.dc_lines
    if is_optimal:
        least_mw, verb = np.minimum(*map(links.losses_mw, links.flow_range_mw)), "can make"
    else:
        least_mw, verb = links.losses_mw(links.flow_mw), "makes"
    if (gains := least_mw < -_ROUNDING_MW).any():
        yield (
            f"DC line {listed(links.named(gains))} {verb} {-least_mw[gains].sum():g} MW out of nothing, as its loss, "
            "LOSS0 + LOSS1 × flow, is negative where it runs backwards. In the case file, swap its ends, or write it "
            "as two lines that each run one way."
        )


def converter_slack_warnings(system: NetworkSystem, imbalance_mw: Floats | None = None) -> Iterator[str]:
    """`imbalance_mw` is what each bus feeds in beyond its schedule; None where that varies from state to state."""
    balancing = roles(system).slack_converter
    if imbalance_mw is None:
        if balancing.any():
            yield (
                f"The converter at bus {listed(system.buses.named(balancing))} balances an island without a unit, "
                "while the other end of its DC line keeps the given flow. Changes in that island therefore do not "
                "reach the rest of the network; an optimal power flow would carry them over."
            )
        return
    for bus in np.flatnonzero(balancing & (np.abs(imbalance_mw) > _ROUNDING_MW)).tolist():
        side = "more" if imbalance_mw[bus] > 0 else "less"
        yield (
            f"To balance its island, the converter at bus {system.buses.ids[bus]} feeds in "
            f"{abs(imbalance_mw[bus]):.6g} MW {side} than its DC line is set to. As in MATPOWER, the other end keeps "
            "the given flow, so the units' output is off by that much. Correct the line's PF in the case file."
        )


def dispatchable_load_warnings(system: NetworkSystem) -> Iterator[str]:
    """For an AC optimal power flow."""
    units = system.units
    limits_mvar = np.array([units.q_min_mvar, units.q_max_mvar])
    if unheld := units.named(units.is_dispatchable_load & np.all(np.isfinite(limits_mvar) & (limits_mvar != 0), 0)):
        yield (
            f"Dispatchable load {listed(unheld)} holds no power factor: its reactive power is free within its limits. "
            "To hold one, make one limit 0, and the other the reactive output at 'minimum_mw'."
        )


def dispatchable_load_assumptions(system: NetworkSystem) -> Iterator[str]:
    """For an AC optimal power flow."""
    if held := system.units.named(~np.isnan(system.units.held_mvar_per_mw)):
        yield f"Dispatchable load {listed(held)} keeps the power factor that its limits have at full demand."


def collapse_warnings(system: NetworkSystem, voltage_pu: Floats) -> Iterator[str]:
    low = roles(system).energised & (voltage_pu < _COLLAPSE_PU)
    if low.any():
        yield (
            f"The voltage falls to {voltage_pu[low].min():.3g} pu (bus {listed(system.buses.named(low))}). No start "
            "gave a higher solution, but no network runs like this; check the load, the taps and the phase shifts."
        )
