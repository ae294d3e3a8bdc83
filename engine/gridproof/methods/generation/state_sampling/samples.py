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
from gridproof.methods.generation.state_sampling.draws import Sampler, States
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


class Sampled(NamedTuple):
    """One case, ready to run."""

    sampler: Sampler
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
class Outcome:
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
    shared = mesh_of(system), policy_of(system, sharing), tie_flows.tie_arcs(system), adequacy.customer_shares(system)
    counts_events = why_no_frequency(system) is None
    return [
        Sampled(
            Sampler.of(system, case, seed), *shared, counts_events, flow_samples and max(flow_samples * case.weight, 2)
        )
        for case in system.cases
    ]


def samples_per_block(system: GenerationSystem) -> int:
    size = len(system.areas) + len(system.ties) + len(system.units.ids) / 50
    return int(np.clip(1e6 / size, 1000, 100_000))


def trained(case: Sampled) -> Sampled:
    """With a mixture of laws under which every kind of shortfall is common."""
    assert case.borders is not None
    sampler, weighted = case.sampler, WeightedSampler(case.sampler)

    def shortfalls(drawn: mixtures.States, number: int) -> Floats:
        states = weighted.states(drawn, stream_key(sampler.seed, "training"), number)
        strained, shed_mw, *_ = _shed(case, states, number, False)
        by_area_mw = np.zeros((len(drawn.level), len(shed_mw)))
        by_area_mw[strained] = shed_mw.T
        return np.column_stack([by_area_mw.sum(axis=1), by_area_mw])

    net_load_mw = (sampler.timeline.mean_load_mw - sampler.capacity_mw).sum(axis=0)
    size = int(np.clip(_TRAINING_SAMPLES_OF_ALL_CASES // len(sampler.system.cases), *_TRAINING_SAMPLES))
    balances = weighted.balances(case.borders)
    training = cross_entropy.train(weighted.space, shortfalls, balances, net_load_mw, sampler.seed, size)
    return case._replace(weighted=weighted, training=training)


def sampled_totals(case: Sampled, block: Block) -> Floats:
    """LOLE and EENS by sample."""
    strained, shed_mw, *_ = _shed(case, case.sampler.draw(block.number, block.size), block.number, False)
    totals = np.zeros((block.size, 2))
    totals[strained] = np.column_stack([shed_mw.any(axis=0), shed_mw.sum(axis=0)]) * case.sampler.timeline.period_h
    return totals


def sample_block(case: Sampled, block: Block) -> Outcome:
    """Each quantity is scaled so that its mean over the samples is the index of the same name."""
    assert case.borders is not None
    sampler, period_h = case.sampler, case.sampler.timeline.period_h
    if case.weighted and case.training:
        drawn = case.training.mixture.draw(sampler.seed, block.number, block.size)
        states = case.weighted.states(drawn, sampler.seed, block.number)
    else:
        states = sampler.draw(block.number, block.size)
    with_flows = within_case(block) < case.flow_samples
    strained, shed_mw, limits_mw, flows, histogram = _shed(case, states, block.number, with_flows)
    load_mw, short = states.load_mw[:, strained], shed_mw.sum(axis=0) > 0
    isolated_mw = np.maximum(load_mw - states.supply_mw[:, strained], 0.0)
    avoided_mw = difference(isolated_mw, shed_mw)
    share_shed = (case.customer_shares[:, None] * shed_mw / np.maximum(load_mw, SHORTFALL_TOLERANCE_MW)).sum(axis=0)
    lost_mw, weights = shed_mw.sum(axis=0), np.ones(len(strained))
    if case.training:
        weights = case.training.mixture.weights(drawn.take(strained))
    days, events = _short_days(case, states, strained, short, block), _events(case, states, strained, block.number)
    values = weights * np.array(
        [
            *(period_h * np.array([short, lost_mw, share_shed])),
            short,
            lost_mw,
            days[strained],
            events,
            period_h * difference(isolated_mw.sum(axis=0), shed_mw.sum(axis=0)),
        ]
    )
    days[strained] = 0
    only_days = np.zeros((len(QUANTITIES), np.count_nonzero(days)))
    only_days[QUANTITIES.index("LOLE_DAILY_PEAK")] = days[days > 0]
    values = np.hstack([values, only_days])
    moments = {SYSTEM: Moments.of(QUANTITIES, values, block.size - values.shape[1])}
    for area, at in enumerate(adequacy.area_places(sampler.system)):
        own = period_h * weights * np.array([shed_mw[area] > 0, shed_mw[area], avoided_mw[area]])
        moments[at] = Moments.of(OF_AREAS, own, block.size - len(strained))
    if histogram is not None:
        for place, tie in enumerate(sampler.system.ties):
            moments[f"tie/{tie.id}"] = Moments.of(tie_flows.QUANTITIES, flows[:, place].T, block.size - len(strained))
    lacking_mw = load_mw[:, short] - states.supply_mw[:, strained[short]]
    deficits = Deficits.of(
        case.borders.deficits_mw(lacking_mw, limits_mw[short]), period_h * weights[short], block.size
    )
    return Outcome(moments, Tally.of(lost_mw[short]), histogram, deficits)


def _is_short(load_mw: Floats, supply_mw: Floats) -> Flags:
    return supply_mw < load_mw - SHORTFALL_TOLERANCE_MW


def _shed(case: Sampled, states: States, number: int, with_flows: bool) -> _Shed:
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


def _short_days(case: Sampled, states: States, strained: Ints, short: Flags, block: Block) -> Floats:
    """By sample. On one node with an unchanging fleet, every sampled fleet is set against the peak of a random day."""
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


def _events(case: Sampled, states: States, short: Ints, number: int) -> Floats:
    """Events begun by a rise in load, plus the net flow out of shortfall, which equals the flow in by failures."""
    if not case.counts_events:
        return np.zeros(len(short))
    sampler, segments = case.sampler, states.segments[short]
    supply_mw = states.supply_mw[0, short] + sampler.capacity_mw[0, segments - 1] - sampler.capacity_mw[0, segments]
    was_short = _is_short(sampler.loads_mw(segments - 1, number, "level before")[0], supply_mw)
    rises_per_h = ~was_short / sampler.timeline.durations_h[segments]
    return np.asarray(sampler.timeline.period_h * (rises_per_h + states.net_exit_rate_per_h[short]))
