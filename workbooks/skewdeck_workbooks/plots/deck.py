"""The deck's outline with its supports, bearings, columns and members, and its cuts."""

from typing import Any

import numpy as np

from skewdeck import Bearing, Column, Cut, Model
from skewdeck.arrays import Pair
from skewdeck.design.peak import Peak
from skewdeck.geometry.places import cut_line, diaphragm_line
from skewdeck.geometry.plan import Plan
from skewdeck.structure.supports import Contact, pad_of, seat_of
from skewdeck_workbooks.layout.styles import GREY, INK
from skewdeck_workbooks.plots.drawing import Box, Drawing
from skewdeck_workbooks.plots.projection import Projection, box, extent, traced

CUT_COLOUR = "#7A3E9D"
_STRIP_COLOUR = "#0B7A3B"
_LEAST_PAD = 3
"""In pixels. A smaller pad would be lost under the support's line, so it gets the marker of a point bearing."""
_POINTS_PER_PIXEL = 72 / 96

_THIN = {"linewidth": 0.6}
_SUPPORTS: dict[str, dict[str, Any]] = {
    "free": _THIN,
    "bearings": {**_THIN, "linestyle": "-."},
    "simple": {"linewidth": 1.6},
    "elastic": {"linewidth": 1.6, "linestyle": (0, (1, 1))},
    "fixed": {"linewidth": 3.0},
    "wall": {"linewidth": 3.0},
}


def support_places(model: Model, plan: Plan) -> dict[str, Pair]:
    """The (x, y) of each bearing and column."""
    rows: list[Bearing | Column] = [*model.bearings, *model.columns]
    return {row.name: (plan.x(plan.lines[row.line - 1], row.y), row.y) for row in rows}


def draw_deck(drawing: Drawing, model: Model, margins: Box = (12, 12, 12, 12)) -> None:
    """Frame the drawing on the deck, and draw it over whatever else is there."""
    plan = Plan.of(model)
    start, end = plan.ends
    drawing.projection = Projection.of(plan)
    drawing.frame(*extent(plan), margins, stretched="the height" if plan.is_curved else "y")
    for y, edge in ((0.0, model.deck.near_edge), (plan.width, model.deck.far_edge)):
        _lines(drawing, plan, [(start, y, end, y)], color=INK, **_SUPPORTS[edge])
    tips = [(s, 0.0, s, plan.width) for s in plan.ends if s not in plan.lines]
    _lines(drawing, plan, tips, color=INK, **_THIN)
    for kind, look in _SUPPORTS.items():
        lines = [s for s, support in zip(plan.lines, plan.supports, strict=True) if support.type == kind]
        _lines(drawing, plan, [(s, 0.0, s, plan.width) for s in lines], color=INK, **look)
    beams = [(start, beam.y, end, beam.y) for beam in model.beams]
    for diaphragm in model.diaphragms:
        _, s, (low, high) = diaphragm_line(plan, diaphragm)
        _lines(drawing, plan, [(s, low, s, high)], color=GREY, linewidth=2.6, alpha=0.55)
    _lines(drawing, plan, beams, color=GREY, linewidth=1.3, linestyle=(0, (5, 1.5)))
    seats = [seat for support in plan.supports if (seat := seat_of(plan, support)).sides[0]]
    _areas(drawing, plan, seats, 0.4)
    _draw_bearings(drawing, model, plan)
    _draw_columns(drawing, model, plan)


def draw_cut(drawing: Drawing, plan: Plan, cut: Cut) -> None:
    """A line with a dot at each end."""
    _, s, (low, high) = cut_line(plan, cut)
    places = traced(plan, [(s, low), (s, high)])
    drawing.line(places, color=CUT_COLOUR, linewidth=1.2, zorder=7.5)
    drawing.mark(places[[0, -1], 0], [low, high], "o", color=CUT_COLOUR, markersize=2.2, zorder=7.5)


def draw_strip(drawing: Drawing, plan: Plan, peak: Peak) -> None:
    """The place of a row of the summary, and the width that it is a mean over."""
    y = [peak.y - peak.width / 2, peak.y, peak.y + peak.width / 2]
    mark_strip(drawing, [plan.x(plan.s(peak.x, peak.y), each) for each in y], y)


def mark_strip(drawing: Drawing, x: list[float], y: list[float]) -> None:
    """A bar through three places, with a ring at the second. Its white edge shows it on any colour."""
    places = np.column_stack([x, y])
    drawing.line(places, color="white", linewidth=3.0, zorder=8.5)
    drawing.line(places, color=_STRIP_COLOUR, linewidth=1.8, solid_capstyle="butt", zorder=8.6)
    drawing.mark(x[1], y[1], "o", markersize=3.5, color="black", markerfacecolor="white", zorder=9)
    drawing.reserve(x[1], y[1])


def _draw_bearings(drawing: Drawing, model: Model, plan: Plan) -> None:
    pads, places = [], []
    for bearing in model.bearings:
        pad = pad_of(model, plan, bearing)
        if max(side * scale for side, scale in zip(pad.sides, drawing.scale, strict=True)) >= _LEAST_PAD:
            pads.append(pad)
        else:
            places.append((plan.x(plan.lines[bearing.line - 1], bearing.y), bearing.y))
    _areas(drawing, plan, pads, 0.8)
    if places:
        x, y = zip(*places, strict=True)
        drawing.mark(x, y, "s", color=INK, markersize=4, markerfacecolor="white", markeredgewidth=0.9, zorder=6)


def _draw_columns(drawing: Drawing, model: Model, plan: Plan) -> None:
    """To scale, unless that is too small to see."""
    for column in model.columns:
        pixels = max(column.diameter * drawing.scale[0], 2 * _LEAST_PAD)
        x = plan.x(plan.lines[column.line - 1], column.y)
        look = {"color": INK, "markerfacecolor": "none", "markeredgewidth": 0.9, "zorder": 6}
        drawing.mark(x, column.y, "o", markersize=pixels * _POINTS_PER_PIXEL, **look)


def _areas(drawing: Drawing, plan: Plan, areas: list[Contact], linewidth: float) -> None:
    """To scale, and in outline: any fill would falsify the contours below."""
    from matplotlib.collections import PolyCollection

    if areas:
        shapes = PolyCollection([drawing.projection.path(box(plan, *area)) for area in areas], linewidths=linewidth)
        shapes.set(facecolor="none", edgecolor=INK, zorder=6)
        drawing.axes.add_collection(shapes, autolim=False)


def _lines(drawing: Drawing, plan: Plan, ends: list[Box], **look: Any) -> None:
    """Each from one (s, y) to another."""
    lines = [traced(plan, [(s1, y1), (s2, y2)]) for s1, y1, s2, y2 in ends]
    drawing.line(*lines, zorder=5, solid_capstyle="butt", **look)
