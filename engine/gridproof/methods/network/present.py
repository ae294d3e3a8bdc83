"""The assumptions and warnings that several methods for networks share."""

from collections.abc import Iterator

import numpy as np

from gridproof.methods.network.components import OutageKinds, failing, outage_causes
from gridproof.methods.network.needs import Needs
from gridproof.methods.network.objections import named_flaws
from gridproof.methods.network.solvers.operation import roles
from gridproof.numerics.arrays import Floats
from gridproof.systems.network.model import NetworkSystem
from gridproof.wording import listed

_ROUNDING_MW = 1e-3
"""Less power than this may be the solver's tolerance, and is not worth a warning."""


def slack_assumption(system: NetworkSystem) -> str:
    role, buses = roles(system), system.buses
    sentences = [f"The slack (bus {listed(buses.named(role.slack))}) makes up any imbalance, without limit."]
    if chosen := buses.named(role.slack & ~buses.is_slack & ~role.slack_converter):
        sentences.append(f"No slack bus with a unit was declared, so {listed(chosen)} was taken for its capacity.")
    if converters := buses.named(role.slack_converter):
        sentences.append(f"At bus {listed(converters)} the slack is the converter of a DC line.")
    if len(np.unique(system.islands()[role.slack])) < role.slack.sum():
        sentences.append("Slack buses of one island share it by keeping their angles, which are 0 unless given.")
    return " ".join(sentences)


def rating_assumption(system: NetworkSystem) -> str:
    unrated, count = int((~system.branches.rated).sum()), len(system.branches)
    if unrated == count:
        return "No branch has a rating, so none limits the flows."
    source = f"The ratings are those of {system.rating_source}."
    if unrated:
        return f"{source} Without a rating, and so without limit: {unrated} of {count} branches."
    return source


def dispatchable_load_assumptions(system: NetworkSystem) -> Iterator[str]:
    """Names the dispatchable loads whose power factor an AC optimal power flow holds."""
    if held := system.units.named(~np.isnan(system.units.held_mvar_per_mw)):
        yield f"Dispatchable load {listed(held)} keeps the power factor that its limits have at full demand."


def input_assumptions(system: NetworkSystem, outages: OutageKinds) -> Iterator[str]:
    """How the random inputs of a probabilistic power flow are distributed."""
    if len(system.uncertain_loads):
        yield "Active loads are normally distributed around their means, and not truncated. Reactive loads are fixed."
    if system.wind_farms:
        yield "Wind speeds follow Weibull distributions. Farms feed in at unity power factor, and are never curtailed."
    if system.correlation is not None:
        yield "Loads and wind speeds are tied by a Gaussian copula with the declared correlations."
    if system.profile.kind != "constant":
        yield "Each level of the load profile counts with its share of the time."
    if outages == "none":
        yield "No unit or branch fails."
    elif outages == "both":
        yield "Units and branches fail, independently."
    else:
        yield f"Only {outages} fail, independently of each other."


def input_warnings(system: NetworkSystem, outages: OutageKinds) -> Iterator[str]:
    """Names the outage data that are asked for and missing, or given and not used."""
    causes, every = outage_causes(system, outages), failing(system)
    for kind, own in (("units", causes.units), ("branches", causes.branches)):
        if outages in (kind, "both") and not any(own):
            yield f"'outages: {outages}' asks for outages of {kind}, but none of them has outage data."
    mixed = [
        id for id, units, branches in zip(every.ids, every.units, every.branches, strict=True) if units and branches
    ]
    if mixed and outages in ("units", "branches"):
        yield f"Common mode {listed(mixed)} takes out units and branches, and is used only with 'outages: both'."


def faulty_limit_warnings(system: NetworkSystem, limits: Needs) -> Iterator[str]:
    """Names the faulty limits that do not stop a method, as it would only have checked its results against them."""
    for flaw in named_flaws(system, limits):
        yield f"A faulty limit is not checked: {flaw}."


def dead_island_warnings(system: NetworkSystem, factor: float) -> list[str]:
    """Names the buses that no unit reaches, with their load at `factor` times its own."""
    dead = ~roles(system).energised
    if not dead.any():
        return []
    load_mw = factor * system.buses.load_mw[dead]
    lost_mw, infeed_mw = load_mw[load_mw > 0].sum(), -load_mw[load_mw < 0].sum()
    buses = listed(system.buses.named(dead))
    sentences = [f"No unit is connected to bus {buses}, so {lost_mw:g} MW of load is not supplied."]
    if farms := [farm.id for farm in system.wind_farms if dead[farm.bus]]:
        sentences.append(f"Wind farm {listed(farms)} cannot feed in.")
    if infeed_mw:
        sentences.append(f"Negative loads of {infeed_mw:g} MW cannot feed in.")
    return [" ".join(sentences)]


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
    """Names the converters of DC lines that balance an island.

    `imbalance_mw` is what each bus feeds in beyond its schedule, or None where that varies from state to state.
    """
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
    """Names the dispatchable loads whose reactive power an AC optimal power flow leaves free."""
    units = system.units
    limits_mvar = np.array([units.q_min_mvar, units.q_max_mvar])
    if unheld := units.named(units.is_dispatchable_load & np.all(np.isfinite(limits_mvar) & (limits_mvar != 0), 0)):
        yield (
            f"Dispatchable load {listed(unheld)} holds no power factor: its reactive power is free within its limits. "
            "To hold one, make one limit 0, and the other the reactive output at 'minimum_mw'."
        )
