"""A key that shows a quantity as shades, from light to dark."""

import math
from dataclasses import dataclass

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_hex
from matplotlib.patches import Rectangle
from matplotlib.transforms import Affine2D

from gridproof.numerics.arrays import Floats, Ints
from gridproof.report.figures.axes import label_of, shortened, tick_text
from gridproof.report.figures.canvas import BLUE, GREY, text_width
from gridproof.results.distributions import round_step
from gridproof.results.exhibits import Axis

_SHADES = LinearSegmentedColormap.from_list("risk", ["#e6eef6", "#8db4d6", BLUE, "#0b2238"])


@dataclass(frozen=True)
class Scale:
    edges: list[float]
    colors: list[str]
    width: float
    """The points that the key takes at the right of the figure."""

    def shade_of(self, values: Floats) -> Ints:
        return np.searchsorted(np.array(self.edges[1:-1]) * (1 + 1e-9), values)


def add_scale(axes: Axes, largest: float, quantity: Axis) -> Scale:
    """Equal steps from 0; for a logarithmic `quantity`, steps of 1, 2, 5 over the top two decades."""
    largest = largest or 1.0
    if quantity.log:
        edges = [0.0, *sorted({round_step(largest * share) for share in np.geomspace(0.01, 1, 30)})]
    else:
        step = round_step(largest / 10)
        edges = [edge * step for edge in range(math.ceil(largest / step - 1e-9) + 1)]
    count = len(edges) - 1
    colors = [to_hex(_SHADES(shade / max(count - 1, 1))) for shade in range(count)]
    labels = [tick_text(float(f"{edge:.3g}")) for edge in edges]
    figure, width = axes.figure, 32 + max(map(text_width, labels))
    height = min(figure.bbox.height - 40, 110)
    origin = Affine2D().translate(figure.bbox.width - width + 7, figure.bbox.height - 14 - height)
    for shade, color in enumerate(colors):
        box = Rectangle((0, shade * height / count), 7, height / count, facecolor=color, edgecolor=GREY, linewidth=0.3)
        box.set_transform(origin)
        figure.add_artist(box)
    for edge, label in enumerate(labels):
        figure.text(10, edge * height / count, label, transform=origin, va="center_baseline", size=8)
    title = shortened(label_of(quantity), 34)
    figure.text(width - 13, height / 2, title, transform=origin, rotation=90, ha="center", va="center")
    return Scale(edges, colors, width)
