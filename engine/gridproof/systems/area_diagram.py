"""A picture of the areas and their ties."""

import math
from collections.abc import Mapping

import numpy as np

from gridproof.numerics.arrays import Floats
from gridproof.results.exhibits import Axis, Edge, Graph, Vertex
from gridproof.systems.generation import GenerationSystem
from gridproof.systems.links import links_of, ties_of
from gridproof.systems.resources import UNLIMITED_MW

_MOST_AREAS = 200
_MOST_LABELLED_LINKS = 25


def area_diagram(
    system: GenerationSystem, values: Mapping[str, float | None], quantity: Axis, caption: str
) -> list[Graph]:
    """The areas are shaded by `values`."""
    if not system.has_areas or len(system.areas) > _MOST_AREAS:
        return []
    links = links_of(system)
    places = _places(len(system.areas), links.ends)
    vertices = [
        Vertex(x, y, id, "Area", values[id]) for (x, y), id in zip(places.tolist(), system.area_ids, strict=True)
    ]
    edges = []
    for link, ends in enumerate(links.ends):
        limits_mw = np.zeros(2)
        for tie, against in ties_of(system, links, link):
            limits_mw += [np.max(tie.forward_mw), np.max(tie.backward_mw)][:: -1 if against else 1]
        label = " / ".join(f"{mw:g}" for mw in sorted(set(limits_mw.tolist()))) + " MW"
        label = "unlimited" if limits_mw.min() >= UNLIMITED_MW else label
        edges.append(Edge(*ends, label if len(links.ends) <= _MOST_LABELLED_LINKS else ""))
    width, height = np.ptp(places, axis=0)
    shaded = any(value is not None for value in values.values())
    aspect = max(min(height / width, 0.12 * math.sqrt(len(places)) + 0.08), 0.3 if shaded else 0.15)
    caption += " A line stands for all the ties between two areas. The layout is not a map."
    return [Graph("areas", "Areas and ties", caption, vertices, edges, {"Area": "circle"}, quantity, float(aspect))]


def _places(count: int, ends: list[tuple[int, int]]) -> Floats:
    """Stress majorisation (Gansner, Koren and North 2004) of the numbers of ties between areas, laid lengthwise."""
    hops = np.where(np.eye(count), 0.0, np.inf)
    for first, second in ends:
        hops[first, second] = hops[second, first] = 1.0
    for via in range(count):
        hops = np.minimum(hops, hops[:, via, None] + hops[via])
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    weights = np.where(hops > 0, np.maximum(hops, 1) ** -2.0, 0.0)
    far = int(hops[0].argmax())
    other = int(hops[far].argmax())
    third = int(np.minimum(hops[far], hops[other]).argmax())
    points = (hops[far] - hops[other]) / 2 + 1j * (hops[third] / 2 + 0.1 * np.sin(np.arange(count) * 2.4))
    for _ in range(300):
        apart = points[:, None] - points
        wanted = points + hops * apart / np.maximum(np.abs(apart), 1e-9)
        points = (points + (weights * wanted).sum(axis=1) / weights.sum(axis=1)) / 2
    points -= points.mean()
    points *= np.exp(-0.5j * np.angle((points**2).sum()))
    flat = np.ptp(points.imag) < 0.1 * np.ptp(points.real) and len(ends) < count and (hops == 1).sum(axis=1).max() <= 2
    return np.asarray(np.round(np.column_stack([points.real, points.imag * (not flat)]), 3) + 0.0)
