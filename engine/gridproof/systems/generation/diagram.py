"""A picture of the areas and their ties."""

import math
from collections.abc import Mapping

import numpy as np

from gridproof.numerics.layout import laid_out
from gridproof.results.exhibits import Axis, Edge, Graph, Vertex
from gridproof.systems.generation.links import Links, links_of, ties_of
from gridproof.systems.generation.model import GenerationSystem
from gridproof.systems.generation.resources import UNLIMITED_MW

_MOST_AREAS = 200
_MOST_LABELLED_LINKS = 25


def area_diagram(
    system: GenerationSystem, values: Mapping[str, float | None], quantity: Axis, caption: str
) -> list[Graph]:
    """The areas, shaded by `values`, and their ties. There is no diagram of one node or of very many areas."""
    if not system.has_areas or len(system.areas) > _MOST_AREAS:
        return []
    links = links_of(system)
    places = laid_out(len(system.areas), *np.array(links.ends, dtype=np.int64).reshape(-1, 2).T)
    vertices = [
        Vertex(x, y, id, "Area", values[id]) for (x, y), id in zip(places.tolist(), system.area_ids, strict=True)
    ]
    labelled = len(links.ends) <= _MOST_LABELLED_LINKS
    edges = [Edge(*ends, _limit_label(system, links, link) if labelled else "") for link, ends in enumerate(links.ends)]
    width, height = np.ptp(places, axis=0)
    shaded = any(value is not None for value in values.values())
    aspect = max(min(height / width, 0.12 * math.sqrt(len(places)) + 0.08), 0.3 if shaded else 0.15)
    caption += " A line stands for all the ties between two areas. The layout is not a map."
    return [Graph("areas", "Areas and ties", caption, vertices, edges, {"Area": "circle"}, quantity, float(aspect))]


def _limit_label(system: GenerationSystem, links: Links, link: int) -> str:
    """The sum of the limits of a link's ties, with two figures if its directions differ."""
    limits_mw = np.zeros(2)
    for tie, against in ties_of(system, links, link):
        forward_mw, backward_mw = np.max(tie.forward_mw), np.max(tie.backward_mw)
        limits_mw += [backward_mw, forward_mw] if against else [forward_mw, backward_mw]
    if limits_mw.min() >= UNLIMITED_MW:
        return "unlimited"
    return " / ".join(f"{mw:g}" for mw in sorted(set(limits_mw.tolist()))) + " MW"
