"""The rules by which areas share a shortfall (Oboskalov 2002, 2.5), and the ties as the kernels see them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import Literal, NamedTuple, Self

import numpy as np
from pydantic import model_validator

from gridproof.methods.contract import Objection
from gridproof.methods.generation.sharing.comparison import SHARING_FACT
from gridproof.methods.options import OptionError, Options
from gridproof.numerics.arrays import Floats, Ints
from gridproof.results.exhibits import Fact
from gridproof.results.result import Estimate
from gridproof.systems.generation.links import links_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.random_load import Imbalance
from gridproof.wording import listed, quoted, suggestion

_DEFAULT_RULE = "own-load-first"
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


def sharing_objections(system: GenerationSystem, options: Sharing) -> Iterator[Objection]:
    ids = system.merged_area_ids or system.area_ids
    if not (system.has_areas or system.merged_area_ids):
        if options.sharing != _DEFAULT_RULE:
            yield Objection("'sharing' has no effect, as the system has no areas to share between", "sharing")
        return
    if options.priority is not None:
        for id, count in Counter(options.priority).items():
            if id not in ids:
                yield Objection(f"unknown area '{id}'{suggestion(id, ids)}", "priority")
            elif count > 1:
                yield Objection(f"area '{id}' is ranked twice", "priority")
        if missing := [id for id in ids if id not in options.priority]:
            yield Objection(f"'priority' must rank every area; it lacks {quoted(missing)}", "priority")
    unweighted = [area.id for area in system.areas if isinstance(area.load, Imbalance) and not area.sharing_weight_mw]
    if options.sharing == "proportional" and unweighted:
        yield Objection(
            f"proportional sharing goes by load, and only the imbalance of {quoted(unweighted)} is known; give such an "
            "area a 'sharing_weight_mw'",
            "sharing",
        )


def as_shared(system: GenerationSystem, options: Sharing) -> GenerationSystem:
    return replace(system, ties=(), interfaces=()) if options.sharing == "isolated" and system.ties else system


def on_basis(
    system: GenerationSystem, options: Sharing, estimates: list[Estimate], own: str | None = None
) -> list[Estimate]:
    """Marks what depends on the rule, so that it is compared only with its like. `own` is a basis of them all."""

    def basis(estimate: Estimate) -> str | None:
        depends = options.sharing == "isolated" or estimate.index in _BY_CUSTOMERS
        rule = (
            f"sharing: {' '.join([options.sharing, *(options.priority or [])])}"
            if system.has_areas and depends
            else None
        )
        return "; ".join(filter(None, (estimate.basis, own, rule))) or None

    return [replace(estimate, basis=basis(estimate)) for estimate in estimates]


def sharing_warnings(system: GenerationSystem, options: Sharing) -> Iterator[str]:
    if system.merged_area_ids and options.sharing != _DEFAULT_RULE:
        yield f"'sharing: {options.sharing}' has no effect, as 'merge_areas' pools all areas on one node."


def sharing_facts(system: GenerationSystem, options: Sharing) -> list[Fact]:
    return [Fact(SHARING_FACT, options.sharing)] if system.has_areas else []


def sharing_assumption(options: Sharing) -> str:
    rule = {
        "own-load-first": "Own load first: an area exports only its surplus. Areas that are short shed equal shares of "
        "their own deficits, as far as the ties allow.",
        "proportional": "Proportional sharing: all areas shed equal shares of their loads, as far as the ties allow, "
        "even those that could supply themselves.",
        "priority": "Sharing by priority: an area exports only its surplus, and help goes to the areas in the order "
        f"{listed(options.priority or [], 1000, 'and last')}.",
        "isolated": "The areas are isolated: the ties carry nothing.",
    }[options.sharing]
    return (
        rule if options.sharing == "isolated" else f"{rule} The rule moves loss between areas; the total is the least."
    )


class Mesh(NamedTuple):
    """The arc a leads to the area `head[a]`, and `a ^ 1` is the way back."""

    first: Ints
    arcs: Ints
    """Those that leave area i are `arcs[first[i] : first[i + 1]]`."""
    head: Ints


class Policy(NamedTuple):
    proportional: bool
    place: Floats
    """Areas with a lower place shed first."""
    weight_mw: Floats
    """0 where the load is the weight."""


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
