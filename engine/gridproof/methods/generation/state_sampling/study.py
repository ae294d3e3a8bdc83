"""A run of non-sequential Monte Carlo: prepare the cases, draw the blocks, and gather what they show."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from gridproof.methods.contract import Context
from gridproof.methods.generation.cases import Runs, case_weights, simulate_cases
from gridproof.methods.generation.sharing.rules import as_shared
from gridproof.methods.generation.state_sampling import samples
from gridproof.methods.generation.state_sampling.known_losses import KnownLosses
from gridproof.methods.generation.state_sampling.options import AdequacySampling
from gridproof.methods.generation.state_sampling.zones import Borders, zones_of
from gridproof.numerics.arrays import Floats
from gridproof.numerics.tally import Tally
from gridproof.results.result import SYSTEM
from gridproof.systems.generation.model import GenerationSystem

_FLOW_WORK = 2e7
"""Flows take far longer than shortfalls, so only the first samples get them: this many over (areas + ties)^1.5."""


@dataclass
class SampleRecord:
    """What is kept of the blocks, beside the moments of the indices."""

    known: KnownLosses
    shortfalls_mw: Tally = field(default_factory=Tally)
    flow_histogram: Floats | None = None
    flow_samples: int = 0
    """The number of samples in that histogram."""

    def add(self, case: int, block: samples.SampledBlock) -> None:
        self.known.add(block.deficits, case)
        self.shortfalls_mw.add(block.shortfalls_mw)
        if block.histogram is None:
            return
        if self.flow_histogram is None:
            self.flow_histogram = np.zeros_like(block.histogram)
        self.flow_histogram += block.histogram
        self.flow_samples += block.moments[SYSTEM].count


class SamplingStudy(NamedTuple):
    cases: list[samples.Sampled]
    runs: Runs
    record: SampleRecord


def studies_ties(system: GenerationSystem, options: AdequacySampling) -> bool:
    """Whether the ties get indices. Importance sampling leaves out the ordinary states, in which ties do most work."""
    return bool(as_shared(system, options).ties) and not options.importance


def sample_states(system: GenerationSystem, options: AdequacySampling, context: Context) -> SamplingStudy:
    """Draws until the options are satisfied, and checks the samples against the losses that are known exactly."""
    flow_samples = 0
    if studies_ties(system, options):
        flow_samples = int(_FLOW_WORK / (len(system.areas) + len(system.ties)) ** 1.5)
    cases = samples.prepare_cases(system, options, options.seed, flow_samples)
    timelines = [case.sampler.timeline for case in cases]
    borders = Borders.of(system, timelines)
    cases = [case._replace(borders=borders) for case in cases]
    if options.importance:
        cases = [samples.trained(case) for case in cases]
    weights, block = case_weights(system), samples.samples_per_block(system)
    known = KnownLosses(zones_of(system, timelines, borders), weights, options.sharing == "proportional")
    record = SampleRecord(known)
    runs = simulate_cases(samples.sample_block, cases, weights, options, context, block, record.add, known.reviewed)
    return SamplingStudy(cases, runs, record)
