"""Filled contours on the deck in plan and on a wall in elevation. Blue is positive and red negative."""

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from skewdeck.answers import Field, Grid
from skewdeck.arrays import Array
from skewdeck.design.peak import Peak
from skewdeck.quantities import QUANTITIES
from skewdeck_workbooks.layout.styles import GREY, INK
from skewdeck_workbooks.plots.deck import draw_deck, draw_strip, mark_strip
from skewdeck_workbooks.plots.drawing import Drawing
from skewdeck_workbooks.plots.peaks import first_greatest
from skewdeck_workbooks.plots.projection import along_line
from skewdeck_workbooks.shown_units import shown_unit

if TYPE_CHECKING:
    from skewdeck import Results

_BANDS = 10
_NIL = 1e-3
"""Of the largest like value."""


def contour_png(
    results: "Results",
    case: str,
    quantity: str,
    width: int,
    height: int,
    wall: int | None = None,
    grid: Grid | None = None,
) -> bytes:
    """One quantity of one case, with its extremes marked. `grid` saves asking the results for it again."""
    grid = grid or results.grid(case, [quantity], wall=wall)
    field, unit = grid.fields[quantity], QUANTITIES[quantity].kind.unit(results.model.deck.units)
    drawing = Drawing(width, height, f"{quantity} ({unit}), {case}", scale_bar=True)
    x, y = _draw_plate(drawing, results, grid, wall)
    # Round-off in a quantity that is nil would be drawn as a pattern.
    nil = results.tolerance(case, quantity) * min(_NIL / results.model.deck.accuracy, 1.0)
    if not (np.abs(field.values) > nil).any():
        field = field._replace(values=0 * field.values)
    draw_contours(drawing, x, y, field.values)
    _mark_extremes(drawing, x, y, field)
    return drawing.png()


def peak_png(
    results: "Results", peak: Peak, label: str, grid: Grid, wall: int | None, width: int, height: int
) -> bytes:
    """The contours around a row of the summary, with its strip marked and labelled. A blank label means it is nil."""
    unit = shown_unit(peak.quantity, results.model.deck.units)
    drawing = Drawing(width, height, f"{peak.quantity} ({unit.name}), {peak.case}", scale_bar=True)
    x, y = _draw_plate(drawing, results, grid, wall)
    values = unit.scale * grid.fields[peak.quantity].values
    draw_contours(drawing, x, y, values if label else np.zeros_like(values))
    if label and peak.depth is None:
        draw_strip(drawing, results.plan, peak)
        drawing.label(peak.x, peak.y, label, weight="bold")
    elif label and peak.depth is not None:
        along = along_line(results.plan, wall or 1, peak.y + peak.width * np.array([-0.5, 0.0, 0.5]))
        mark_strip(drawing, along.tolist(), [-peak.depth] * 3)
        drawing.label(along[1], -peak.depth, label, weight="bold")
    return drawing.png()


def _draw_plate(drawing: Drawing, results: "Results", grid: Grid, wall: int | None) -> tuple[Array, Array]:
    """Returns the places of the grid's nodes in the drawing."""
    if wall:
        x, y = along_line(results.plan, wall, grid.y), -grid.x
        _draw_wall(drawing, float(x.max()), float(-y.min()), wall)
    else:
        x, y = grid.x, grid.y
        draw_deck(drawing, results.model)
    x, y = np.broadcast_arrays(x, y)
    return x, y


def draw_contours(drawing: Drawing, x: Array, y: Array, values: Array) -> None:
    """Bands of colour over a net of nodes, and their scale at the foot of the drawing."""
    from matplotlib import colormaps
    from matplotlib.ticker import MaxNLocator

    known = values[np.isfinite(values)]
    low, high = (float(known.min()), float(known.max())) if known.size else (0.0, 0.0)
    low, high = (0.0 if abs(end) < _NIL * (high - low) else end for end in (low, high))
    if not (low or high):
        drawing.caption(drawing.width / 2, 18, "nil everywhere", color=GREY)
        return
    levels = np.asarray(MaxNLocator(_BANDS, steps=[1, 2, 2.5, 5, 10]).tick_values(min(low, 0.0), max(high, 0.0)))
    levels[np.abs(levels) < 1e-9 * np.abs(levels).max()] = 0.0
    middles = (levels[1:] + levels[:-1]) / 2
    colours = colormaps["RdBu"](0.5 + np.sign(middles) * (0.03 + 0.38 * np.abs(middles) / np.abs(middles).max()))
    bounds = levels.copy()
    if not (low and high):  # Leave white what is exactly zero, such as a face that needs no bars.
        bounds[levels == 0] = 0.002 * (low + high)
    right, up = drawing.projection.position(x, y)
    clipped = np.clip(values, levels[0], levels[-1])
    bands = drawing.axes.contourf(right, up, clipped, bounds, colors=colours, zorder=1, antialiased=True)
    bands.set(edgecolor=colours * [0.8, 0.8, 0.8, 1.0], linewidth=0.3)
    _draw_scale(drawing, levels, colours)


def _draw_scale(drawing: Drawing, levels: Array, colours: Array) -> None:
    from matplotlib.collections import PolyCollection

    length = min(drawing.width - 60, 360)
    edges = (drawing.width - length) / 2 + np.linspace(0, length, len(levels))
    boxes = [[(a, 19), (b, 19), (b, 27), (a, 27)] for a, b in pairwise(edges)]
    bar = PolyCollection(boxes, facecolors=colours, edgecolors="white", linewidths=0.5, transform=drawing.page)
    drawing.axes.add_collection(bar, autolim=False)
    labels = [_figure(level) for level in levels]
    every = 1 if len(labels) <= 7 and 5.5 * max(map(len, labels)) < edges[1] - edges[0] else 2
    for index in range(int(np.abs(levels).argmin()) % every, len(levels), every):
        drawing.write(edges[index], 11, labels[index], ha="center", size=6, color=GREY)


def _mark_extremes(drawing: Drawing, x: Array, y: Array, field: Field) -> None:
    values = np.nan_to_num(field.values)
    for sign in (1, -1):
        at = first_greatest(sign * values)
        if sign * values[at] > 0.02 * np.abs(values).max():
            drawing.mark(x[at], y[at], "o", markersize=3, color="black", markerfacecolor="white", zorder=9)
            drawing.label(x[at], y[at], "*" * bool(field.averaged[at]) + _figure(values[at]), weight="bold")


def _draw_wall(drawing: Drawing, length: float, height: float, line: int) -> None:
    drawing.frame(0.0, length, -height, 0.0, margins=(12, 12, 14, 14))
    drawing.axes.plot([0, 0, length, length], [-height, 0, 0, -height], color=INK, linewidth=0.6, zorder=5)
    drawing.axes.plot([0, length], [-height, -height], color=INK, linewidth=1.6, zorder=5)
    left, top = drawing.pixels(0.0, 0.0)
    right, bottom = drawing.pixels(length, -height)
    drawing.caption((left + right) / 2, top + 7, f"knee of wall {line}", color=GREY)
    drawing.caption(left + 22, bottom - 8, "near edge", color=GREY)
    drawing.caption(right - 20, bottom - 8, "far edge", color=GREY)


def _figure(value: float) -> str:
    return (f"{value:.0f}" if 1e4 <= abs(value) < 1e6 else f"{value:.4g}").replace("-", "−")
