"""The plots of a result or a system, as numbered figures with captions."""

from collections.abc import Callable, Iterator
from functools import partial

from markupsafe import Markup
from matplotlib.axes import Axes

from gridproof.report.figures.canvas import HALF_WIDTH_IN, HEIGHT_IN, draw
from gridproof.report.figures.graphs import graph_size, paint_graph
from gridproof.report.figures.plots import paint_curve, paint_exceedance, paint_grid, paint_histogram
from gridproof.report.layout import Block, Figure, FigureBlock
from gridproof.report.presentation import Presentation
from gridproof.results.exhibits import Curve, Distribution, Exhibits, Graph, Grid

_TALL_IN = 3.2
"""A third of a page."""


class Figures:
    """Draws figures, and numbers them in the order in which they are asked for."""

    def __init__(self, presentation: Presentation) -> None:
        self._presentation, self._count = presentation, 0

    def draw(
        self, title: str, caption: str, paint: Callable[[Axes], None], wide: bool = False, height_in: float = HEIGHT_IN
    ) -> Figure:
        self._count += 1
        svg = draw(paint, f"f{self._count}", 2.06 * HALF_WIDTH_IN if wide else HALF_WIDTH_IN, height_in)
        return Figure(self._count, title, caption, Markup(svg), wide, height_in > _TALL_IN)

    def curve(self, curve: Curve) -> Figure:
        return self.draw(curve.title, curve.caption, partial(paint_curve, curve))

    def of(self, shown: Exhibits) -> list[Block]:
        ranked = [(rank, plot) for plot in shown.plots if (rank := self._presentation.plot_rank(plot.id)) is not None]
        figures = [figure for _, plot in sorted(ranked, key=lambda pair: pair[0]) for figure in self._plot(plot)]
        return [FigureBlock(figures)] if figures else []

    def _plot(self, plot: Distribution | Curve | Grid | Graph) -> Iterator[Figure]:
        if isinstance(plot, Distribution):
            yield from self._distribution(plot)
        elif isinstance(plot, Curve):
            yield self.curve(plot)
        elif isinstance(plot, Grid):
            yield self.draw(plot.title, plot.caption, partial(paint_grid, plot))
        else:
            yield self.draw(plot.title, plot.caption, partial(paint_graph, plot), *graph_size(plot))

    def _distribution(self, distribution: Distribution) -> Iterator[Figure]:
        population = distribution.population
        apart = [
            words
            for share, words in (
                (distribution.zero_share, "with none at all"),
                (distribution.overflow_share, "beyond the axis"),
            )
            if share > 0
        ]
        hatched = f" Hatched: the {population} {' and those '.join(apart)}." if apart else ""
        caption = f"How the {population} are spread.{hatched} {distribution.note}".strip()
        yield self.draw(distribution.title, caption, partial(paint_histogram, distribution))
        caption = f"The share of the {population} above each value, on a logarithmic scale."
        yield self.draw(f"{distribution.title}: exceedance", caption, partial(paint_exceedance, distribution))
