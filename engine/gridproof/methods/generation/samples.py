"""Blocks of sampled states, and the training of importance sampling."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gridproof.methods.areas import tie_flows
from gridproof.methods.areas.sharing import Mesh, Policy, Sharing, mesh_of, policy_of, scratch_for, shedding_ramps
from gridproof.methods.generation import adequacy
from gridproof.methods.generation.cases import within_case
from gridproof.methods.generation.draws import Sampler, States
from gridproof.methods.simulation import Block
from gridproof.numerics import cross_entropy
from gridproof.numerics.arrays import Flags, Floats, Ints
from gridproof.numerics.moments import Moments
from gridproof.numerics.streams import block_generator, stream_key
from gridproof.numerics.tally import Tally
from gridproof.results.result import SYSTEM
from gridproof.systems.generation import GenerationSystem
from gridproof.systems.load import SHORTFALL_TOLERANCE_MW

QUANTITIES = ("LOLE", "EENS", "SAIDI", "LOLP", "EPNS", "LOLE_DAILY_PEAK", "LOLF", "EENS_AVOIDED")
OF_AREAS = ("LOLE", "EENS", "EENS_AVOIDED")
TRAINING_SAMPLES = 10_000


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
    training: cross_entropy.Training | None = None


@dataclass(frozen=True)
class Outcome:
    moments: dict[str, Moments]
    shortfalls_mw: Tally
    histogram: Floats | None


def prepare_cases(system: GenerationSystem, sharing: Sharing, seed: int, flow_samples: int = 0) -> list[Sampled]:
    shared = mesh_of(system), policy_of(system, sharing), tie_flows.tie_arcs(system), adequacy.customer_shares(system)
    counts_events = adequacy.why_no_frequency(system) is None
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
    """With a law under which shortfalls are common. Units of one area, size and outage rate share one probability."""
    sampler = case.sampler.for_training()

    def draw(law: cross_entropy.Law, number: int) -> cross_entropy.Draws:
        states = sampler.draw(number, TRAINING_SAMPLES, law)
        deficit_mw = states.load_mw - states.supply_mw
        imports_mw = np.zeros((len(deficit_mw), TRAINING_SAMPLES))
        limits_mw = sampler.tie_limits_mw(states.segments, np.arange(TRAINING_SAMPLES), number)
        for tie, arc in enumerate(case.ties.arcs[: len(case.ties.bin_mw)]):
            imports_mw[case.mesh.head[[arc, arc ^ 1]]] += limits_mw[:, tie].T
        nearness_mw = np.minimum(np.maximum(deficit_mw.sum(axis=0), (deficit_mw - imports_mw).max(axis=0)), 0.0)
        strained, shed_mw, *_ = _shed(case._replace(sampler=sampler), states, number, False)
        nearness_mw[strained] = np.where(shed_mw.any(axis=0), shed_mw.sum(axis=0), nearness_mw[strained])
        return cross_entropy.Draws(states.down, states.segments, nearness_mw)

    kinds = np.array([(group.area, group.capacity_mw, group.chain.probability[1]) for group in sampler.plain_groups])
    pools = np.unique(kinds, axis=0, return_inverse=True)[1].ravel()
    timeline = sampler.timeline
    net_load_mw = (timeline.mean_load_mw - sampler.capacity_mw).sum(axis=0)
    return case._replace(training=cross_entropy.train(sampler.true_law, draw, pools, net_load_mw))


def sampled_totals(case: Sampled, block: Block) -> Floats:
    """LOLE and EENS by sample."""
    strained, shed_mw, *_ = _shed(case, case.sampler.draw(block.number, block.size), block.number, False)
    totals = np.zeros((block.size, 2))
    totals[strained] = np.column_stack([shed_mw.any(axis=0), shed_mw.sum(axis=0)]) * case.sampler.timeline.period_h
    return totals


def sample_block(case: Sampled, block: Block) -> Outcome:
    """Each quantity is scaled so that its mean over the samples is the index of the same name."""
    sampler, law = case.sampler, case.training.law if case.training else None
    states, period_h = sampler.draw(block.number, block.size, law), sampler.timeline.period_h
    strained, shed_mw, flows, histogram = _shed(case, states, block.number, within_case(block) < case.flow_samples)
    load_mw, short = states.load_mw[:, strained], shed_mw.sum(axis=0) > 0
    avoided_mw = np.maximum(load_mw - states.supply_mw[:, strained], 0.0) - shed_mw
    share_shed = (case.customer_shares[:, None] * shed_mw / np.maximum(load_mw, SHORTFALL_TOLERANCE_MW)).sum(axis=0)
    lost_mw, weights = shed_mw.sum(axis=0), np.ones(len(strained))
    if law is not None:
        weights = cross_entropy.weights(
            sampler.true_law, [(1.0, law)], states.down[strained], states.segments[strained]
        )
    days, events = _short_days(case, states, strained, short, block), _events(case, states, strained, block.number)
    values = weights * np.array(
        [
            *(period_h * np.array([short, lost_mw, share_shed])),
            short,
            lost_mw,
            days[strained],
            events,
            period_h * avoided_mw.sum(axis=0),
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
    return Outcome(moments, Tally.of(lost_mw[short]), histogram)


def _is_short(load_mw: Floats, supply_mw: Floats) -> Flags:
    return supply_mw < load_mw - SHORTFALL_TOLERANCE_MW


def _shed(case: Sampled, states: States, number: int, with_flows: bool) -> tuple[Ints, Floats, Floats, Floats | None]:
    """The samples in which an area is short of its own supply; and in those, what each area sheds and the flows."""
    short = _is_short(states.load_mw, states.supply_mw)
    strained = np.flatnonzero(short.any(axis=0))
    margin_mw = states.supply_mw[:, strained] - states.load_mw[:, strained]
    if not len(case.ties.arcs):
        return strained, -margin_mw * short[:, strained], np.zeros(0), None
    from gridproof.methods.areas.flows_kernel import share_states

    limits_mw = case.sampler.tie_limits_mw(states.segments, strained, number)
    by_state = np.ascontiguousarray(margin_mw.T), np.ascontiguousarray(states.load_mw[:, strained].T)
    room = shedding_ramps(len(margin_mw)), scratch_for(case.mesh)
    shed_mw, flows, histogram = share_states(case.mesh, case.policy, case.ties, limits_mw, *by_state, *room, with_flows)
    return strained, shed_mw.T, flows, histogram if with_flows else None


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
