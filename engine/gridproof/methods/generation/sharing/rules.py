"""The rules by which areas share a shortfall (Oboskalov 2002, 2.5), and the ties as the kernels see them."""

from dataclasses import replace
from typing import Literal, NamedTuple, Self

import numpy as np
from pydantic import model_validator

from gridproof.methods.options import OptionError, Options
from gridproof.numerics.arrays import Floats, Ints
from gridproof.results.result import Estimate
from gridproof.systems.generation.links import links_of
from gridproof.systems.generation.model import GenerationSystem

DEFAULT_RULE = "own-load-first"
_BY_CUSTOMERS = ("SAIFI", "SAIFI_RISES", "SAIDI", "CAIDI", "ASAI")


class Sharing(Options):
    sharing: Literal["own-load-first", "proportional", "priority", "isolated"] = "own-load-first"
    """Which areas bear a shortfall that the ties cannot make up."""
    priority: list[str] | None = None
    """For `sharing: priority`: all areas, in the order in which they are served."""

    @model_validator(mode="after")
    def _ranks_only_by_priority(self) -> Self:
        if self.sharing == "priority" and self.priority is None:
            raise OptionError(
                "sharing", "'sharing: priority' needs 'priority', a list of all areas, first served first"
            )
        if self.sharing != "priority" and self.priority is not None:
            raise OptionError("priority", "'priority' applies only with 'sharing: priority'")
        return self


def as_shared(system: GenerationSystem, options: Sharing) -> GenerationSystem:
    """The system as the rule of sharing sees it: isolated areas have no ties."""
    return replace(system, ties=(), interfaces=()) if options.sharing == "isolated" and system.ties else system


def on_basis(
    system: GenerationSystem, options: Sharing, estimates: list[Estimate], own: str | None = None
) -> list[Estimate]:
    """Marks the estimates that depend on the rule of sharing, so that they are compared only under the same rule.

    `own` is a further basis, which holds for all the estimates.
    """
    rule = " ".join(["sharing:", options.sharing, *(options.priority or [])])

    def basis(estimate: Estimate) -> str | None:
        parts = [estimate.basis, own]
        if system.has_areas and (options.sharing == "isolated" or estimate.index in _BY_CUSTOMERS):
            parts.append(rule)
        return "; ".join(filter(None, parts)) or None

    return [replace(estimate, basis=basis(estimate)) for estimate in estimates]


class Mesh(NamedTuple):
    """The links between areas, as arcs. The arc a leads to the area `head[a]`, and `a ^ 1` is the way back."""

    first: Ints
    arcs: Ints
    """The arcs that leave area i are `arcs[first[i] : first[i + 1]]`."""
    head: Ints


class Policy(NamedTuple):
    """The rule of sharing, in the numbers that the kernels work with."""

    proportional: bool
    place: Floats
    """Areas with a lower place shed first."""
    weight_mw: Floats
    """Each area's weight in proportional sharing; 0 where its load is the weight."""


def mesh_of(system: GenerationSystem) -> Mesh:
    ends = np.array(links_of(system).ends, dtype=np.int64).reshape(-1, 2)
    tails = ends.ravel()
    first = np.searchsorted(np.sort(tails), np.arange(len(system.areas) + 1))
    return Mesh(first, np.argsort(tails, kind="stable"), ends[:, ::-1].ravel().copy())


def policy_of(system: GenerationSystem, options: Sharing) -> Policy:
    ranking = options.priority if system.has_areas else None
    return Policy(
        options.sharing == "proportional",
        np.array([-float(ranking.index(id)) if ranking else 0.0 for id in system.area_ids]),
        np.array([area.sharing_weight_mw or 0.0 for area in system.areas]),
    )
