"""Corrections to simulations, where they missed a kind of loss."""

from gridproof.methods.generation.state_sampling.present.known_losses import MISSED, PROLONGED
from gridproof.methods.monte_carlo.present.missed_years import MISSED_IN_YEARS
from gridproof.runner.corrections.correction import Correction, StudiedMethod

_STATE_SAMPLING = ("generation/state-sampling", "network/state-sampling")


def _samples_by_importance(case: StudiedMethod) -> bool:
    return getattr(case.task.options, "importance", None) == "cross-entropy"


def _went_on(case: StudiedMethod) -> bool:
    return PROLONGED in case.result.assumptions


def _misses_known_losses(case: StudiedMethod) -> bool:
    return any(warning.startswith(MISSED) for warning in case.result.warnings)


def _years_miss_known_losses(case: StudiedMethod) -> bool:
    return any(MISSED_IN_YEARS in warning for warning in case.result.warnings)


CORRECTIONS: tuple[Correction, ...] = (
    Correction(
        name="importance-of-every-loss",
        release="0.2.0",
        description="Importance sampling learnt only the commonest kind of loss, and could leave out a rarer and "
        "larger kind while it reported a small error. It now trains on every kind, so all its samples are other ones.",
        methods=_STATE_SAMPLING,
        concerns=_samples_by_importance,
    ),
    Correction(
        name="stopped-before-rare-loss",
        release="0.2.0",
        description="State sampling stopped on its precision before it had drawn a rare, large loss that convolution "
        "shows to exist. It now goes on until that loss is sampled too.",
        methods=_STATE_SAMPLING,
        concerns=_went_on,
    ),
    Correction(
        name="error-without-rare-loss",
        release="0.2.0",
        description="Where the samples lack a loss that convolution shows to exist, the standard errors and intervals "
        "took no account of it. They are now widened by what is missing; the values are the same.",
        methods=_STATE_SAMPLING,
        concerns=_misses_known_losses,
        values_change=False,
    ),
    Correction(
        name="years-without-rare-loss",
        release="0.2.0",
        description="Where simulated years held too little of a rare, large loss that is known exactly, the standard "
        "errors and intervals of the means took no account of it. They are now widened by what is missing; the values "
        "are the same.",
        methods=("*/sequential", "generation/transition-sampling", "feeder/failure-effects"),
        concerns=_years_miss_known_losses,
        values_change=False,
    ),
)
