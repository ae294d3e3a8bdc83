"""Blocks of sampled states, and the training of importance sampling."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import within_case
from gridproof.methods.generation.objections import why_no_frequency
from gridproof.methods.generation.sharing import tie_flows
from gridproof.methods.generation.sharing.merit_order import scratch_for, shedding_merit_order
from gridproof.methods.generation.sharing.rules import Mesh, Policy, Sharing, mesh_of, policy_of
from gridproof.methods.generation.state_sampling.draws import DrawnStates, StateSampler
from gridproof.methods.generation.state_sampling.known_losses import Deficits
from gridproof.methods.generation.state_sampling.weighted_draws import WeightedSampler
from gridproof.methods.generation.state_sampling.zones import Borders
from gridproof.methods.monte_carlo.simulation import Block
from gridproof.numerics import cross_entropy, mixtures
from gridproof.numerics.arrays import Flags, Floats, Ints, difference
from gridproof.numerics.moments import Moments
from gridproof.numerics.streams import block_generator, stream_key
from gridproof.numerics.tally import Tally
from gridproof.results.result import SYSTEM
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

QUANTITIES = ("LOLE", "EENS", "SAIDI", "LOLP", "EPNS", "LOLE_DAILY_PEAK", "LOLF", "EENS_AVOIDED")
OF_AREAS = ("LOLE", "EENS", "EENS_AVOIDED")
_TRAINING_SAMPLES = (1500, 10_000)
"""The least and the most in each round, for one case."""
_TRAINING_SAMPLES_OF_ALL_CASES = 60_000
"""Each case is trained on its own, so with many cases each gets fewer."""
_CELLS_PER_BLOCK, _SAMPLES_PER_BLOCK = 1e6, (1000, 100_000)
"""A block holds about so many samples x (areas + ties), within a least and a most number of samples."""
_GROUPS_PER_AREA = 50
"""So many groups of units count as one more area in the size of a block."""


class Sampled(NamedTuple):
    """One case, ready to run."""

    sampler: StateSampler
    mesh: Mesh
    policy: Policy
    ties: tie_flows.TieArcs
    customer_shares: Floats
    counts_events: bool
    flow_samples: float = 0
    """Flows are worked out in the blocks that begin before this sample."""
    borders: Borders | None = None
    """The zones whose deficits are to be sampled."""
    weighted: WeightedSampler | None = None
    training: cross_entropy.Training | None = None


@dataclass(frozen=True)
class SampledBlock:
    """What one block of samples shows."""

    moments: dict[str, Moments]
    shortfalls_mw: Tally
    histogram: Floats | None
    deficits: Deficits


class _Shed(NamedTuple):
    """The samples in which an area is short of its own supply, and what happens in those."""

    strained: Ints
    shed_mw: Floats
    """By area and sample."""
    limits_mw: Floats
    flows: Floats
    histogram: Floats | None


def prepare_cases(system: GenerationSystem, sharing: Sharing, seed: int, flow_samples: int = 0) -> list[Sampled]:
    """Each case of the system, ready to be sampled. `flow_samples` are shared out among them by weight."""
    shared = mesh_of(system), policy_of(system, sharing), tie_flows.tie_arcs(system), adequacy.customer_shares(system)
    counts_events = why_no_frequency(system) is None
    cases = []
    for case in system.cases:
        own_flow_samples = max(flow_samples * case.weight, 2) if flow_samples else 0
        cases.append(Sampled(StateSampler.of(system, case, seed), *shared, counts_events, own_flow_samples))
    return cases


def samples_per_block(system: GenerationSystem) -> int:
    size = len(system.areas) + len(system.ties) + len(system.units.ids) / _GROUPS_PER_AREA
    return int(np.clip(_CELLS_PER_BLOCK / size, *_SAMPLES_PER_BLOCK))


def trained(case: Sampled) -> Sampled:
    """The case with a mixture of distributions under which every kind of shortfall is common."""
    assert case.borders is not None
    sampler, weighted = case.sampler, WeightedSampler(case.sampler)

    def shortfalls(drawn: mixtures.States, number: int) -> Floats:
        states = weighted.states(drawn, stream_key(sampler.seed, "training"), number)
        strained, shed_mw, *_ = _shed(case, states, number, with_flows=False)
        by_area_mw = np.zeros((len(drawn.level), len(shed_mw)))
        by_area_mw[strained] = shed_mw.T
        return np.column_stack([by_area_mw.sum(axis=1), by_area_mw])

    net_load_mw = (sampler.timeline.mean_load_mw - sampler.capacity_mw).sum(axis=0)
    size = int(np.clip(_TRAINING_SAMPLES_OF_ALL_CASES // len(sampler.system.cases), *_TRAINING_SAMPLES))
    balances = weighted.balances(case.borders)
    training = cross_entropy.train(weighted.space, shortfalls, balances, net_load_mw, sampler.seed, size)
    return case._replace(weighted=weighted, training=training)


def sampled_totals(case: Sampled, block: Block) -> Floats:
    """The LOLE and EENS that each sample of a block stands for."""
    strained, shed_mw, *_ = _shed(case, case.sampler.draw(block.number, block.size), block.number, with_flows=False)
    totals = np.zeros((block.size, 2))
    totals[strained] = np.column_stack([shed_mw.any(axis=0), shed_mw.sum(axis=0)]) * case.sampler.timeline.period_h
    return totals


def sample_block(case: Sampled, block: Block) -> SampledBlock:
    """Draws one block of states, sheds what cannot be served, and sums up the losses."""
    assert case.borders is not None
    sampler, period_h = case.sampler, case.sampler.timeline.period_h
    if case.weighted and case.training:
        drawn = case.training.mixture.draw(sampler.seed, block.number, block.size)
        states = case.weighted.states(drawn, sampler.seed, block.number)
    else:
        states = sampler.draw(block.number, block.size)
    shed = _shed(case, states, block.number, with_flows=within_case(block) < case.flow_samples)
    weights = case.training.mixture.weights(drawn.take(shed.strained)) if case.training else np.ones(len(shed.strained))

    lacking_mw = states.load_mw[:, shed.strained] - states.supply_mw[:, shed.strained]
    isolated_mw, lost_mw = np.maximum(lacking_mw, 0.0), shed.shed_mw.sum(axis=0)
    moments = {
        SYSTEM: _system_moments(case, states, shed, isolated_mw, weights, block),
        **_area_and_tie_moments(case, shed, isolated_mw, weights, block),
    }
    short = lost_mw > 0
    deficits_mw = case.borders.deficits_mw(lacking_mw[:, short], shed.limits_mw[short])
    deficits = Deficits.of(deficits_mw, period_h * weights[short], block.size)
    return SampledBlock(moments, Tally.of(lost_mw[short]), shed.histogram, deficits)


def _system_moments(
    case: Sampled, states: DrawnStates, shed: _Shed, isolated_mw: Floats, weights: Floats, block: Block
) -> Moments:
    """Each quantity is scaled so that its mean over the samples is the index of the same name.

    `isolated_mw` is what each area would shed without ties, and `weights` undo any importance sampling.
    """
    period_h, strained, lost_mw = case.sampler.timeline.period_h, shed.strained, shed.shed_mw.sum(axis=0)
    load_mw, short = np.maximum(states.load_mw[:, strained], SHORTFALL_TOLERANCE_MW), lost_mw > 0
    days = _short_days(case, states, strained, short, block)
    by_index = {
        "LOLE": period_h * short,
        "EENS": period_h * lost_mw,
        "SAIDI": period_h * (case.customer_shares[:, None] * shed.shed_mw / load_mw).sum(axis=0),
        "LOLP": short,
        "EPNS": lost_mw,
        "LOLE_DAILY_PEAK": days[strained],
        "LOLF": _events(case, states, strained, block.number),
        "EENS_AVOIDED": period_h * difference(isolated_mw.sum(axis=0), lost_mw),
    }
    values = weights * np.array([by_index[name] for name in QUANTITIES])

    # A fleet that serves its own sample may still fall short of the daily peak that is drawn for it.
    days[strained] = 0
    only_days = np.zeros((len(QUANTITIES), np.count_nonzero(days)))
    only_days[QUANTITIES.index("LOLE_DAILY_PEAK")] = days[days > 0]
    values = np.hstack([values, only_days])
    return Moments.of(QUANTITIES, values, block.size - values.shape[1])


def _area_and_tie_moments(
    case: Sampled, shed: _Shed, isolated_mw: Floats, weights: Floats, block: Block
) -> dict[str, Moments]:
    system, period_h = case.sampler.system, case.sampler.timeline.period_h
    shed_mw, avoided_mw = shed.shed_mw, difference(isolated_mw, shed.shed_mw)
    moments, unstrained = {}, block.size - len(shed.strained)
    for area, at in enumerate(adequacy.area_places(system)):
        own = period_h * weights * np.array([shed_mw[area] > 0, shed_mw[area], avoided_mw[area]])
        moments[at] = Moments.of(OF_AREAS, own, unstrained)
    if shed.histogram is not None:
        for place, tie in enumerate(system.ties):
            moments[f"tie/{tie.id}"] = Moments.of(tie_flows.QUANTITIES, shed.flows[:, place].T, unstrained)
    return moments


def _is_short(load_mw: Floats, supply_mw: Floats) -> Flags:
    return supply_mw < load_mw - SHORTFALL_TOLERANCE_MW


def _shed(case: Sampled, states: DrawnStates, number: int, with_flows: bool) -> _Shed:
    """Finds the strained samples, and shares their shortfalls over the ties."""
    short = _is_short(states.load_mw, states.supply_mw)
    strained = np.flatnonzero(short.any(axis=0))
    margin_mw = states.supply_mw[:, strained] - states.load_mw[:, strained]
    if not len(case.ties.arcs):
        return _Shed(strained, -margin_mw * short[:, strained], np.zeros((len(strained), 0, 2)), np.zeros(0), None)
    from gridproof.methods.generation.sharing.flows_kernel import share_states

    limits_mw = case.sampler.tie_limits_mw(states, strained, number)
    by_state = np.ascontiguousarray(margin_mw.T), np.ascontiguousarray(states.load_mw[:, strained].T)
    room = shedding_merit_order(len(margin_mw)), scratch_for(case.mesh)
    shed_mw, flows, histogram = share_states(case.mesh, case.policy, case.ties, limits_mw, *by_state, *room, with_flows)
    return _Shed(strained, shed_mw.T, limits_mw, flows, histogram if with_flows else None)


def _short_days(case: Sampled, states: DrawnStates, strained: Ints, short: Flags, block: Block) -> Floats:
    """The LOLE_DAILY_PEAK that each sample stands for.

    On one node with an unchanging fleet, every sampled fleet is set against the peak of a random day. Otherwise only
    the samples that fall on a daily peak count.
    """
    sampler, days = case.sampler, np.zeros(block.size)
    timeline, units = sampler.timeline, sampler.system.units
    if timeline.total is None:
        return days
    peaks = timeline.peak_segments
    if case.training or sampler.system.has_areas or (units.varies & units.fails).any():
        per_hour = np.bincount(peaks, minlength=len(timeline.ends_h)) / timeline.durations_h
        days[strained] = short * timeline.period_h * per_hour[states.segments[strained]]
        return days
    drawn = block_generator(stream_key(sampler.seed, "day"), block.number).choice(peaks, block.size)
    supply_mw = states.supply_mw[0] + sampler.capacity_mw[0][drawn] - sampler.capacity_mw[0][states.segments]
    return days + len(peaks) * _is_short(timeline.load_mw[0][drawn], supply_mw)


def _events(case: Sampled, states: DrawnStates, short: Ints, number: int) -> Floats:
    """Events begun by a rise in load, plus the net flow out of shortfall, which equals the flow in by failures."""
    if not case.counts_events:
        return np.zeros(len(short))
    sampler, segments = case.sampler, states.segments[short]
    supply_mw = states.supply_mw[0, short] + sampler.capacity_mw[0, segments - 1] - sampler.capacity_mw[0, segments]
    was_short = _is_short(sampler.loads_mw(segments - 1, number, "level before")[0], supply_mw)
    rises_per_h = ~was_short / sampler.timeline.durations_h[segments]
    return np.asarray(sampler.timeline.period_h * (rises_per_h + states.net_exit_rate_per_h[short]))
