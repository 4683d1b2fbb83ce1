"""The pictures in the input workbook: the axes and signs, and the deck that it was written with."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

from skewdeck import Model
from skewdeck_workbooks.layout.styles import GREY, INK, RED, TINT
from skewdeck_workbooks.plots import Drawing, plan_height, plan_png, side_views

WIDTH, HEIGHT = 372, 346
DESCRIPTION = "Plan of a skew deck with its axes, support lines and signs"

_AS_WRITTEN = "The deck as first written. Edits do not change these drawings: the calculation draws them afresh."
_ROOM, _LEAST_PLAN = 400, 180
_SKEW, _DEEP, _LINES = 28, 6.0, (0.0, 6.5, 13.0)
_TAN = math.tan(math.radians(_SKEW))
_SIGNS = (
    "Loads and deflection w are positive down; reactions are positive up.",
    "Mx spans along x and My along y. Both are positive when sagging.",
    "Skew is positive as drawn: the corner at the origin is acute.",
    "x is measured from the origin: line 1 lies at x = y × tan(Skew).",
    "To be spared that sum, give points and cuts a Span and At,",
    "and give a patch or line load its y alone.",
)


@cache
def sketch_png() -> bytes:
    drawing = Drawing(WIDTH, HEIGHT, "Axes and signs, in plan")
    drawing.frame(-2.2, 18.6, -2.4, 8.6, margins=(4, 4, 112, 4))
    _outline(drawing)
    _dimensions(drawing)
    _place_in_span(drawing)
    for index, line in enumerate(_SIGNS):
        drawing.write(6, 100 - 16 * index, line, size=7, color=INK)
    return drawing.png()


def deck_drawings(model: Model, width: int) -> Iterator[tuple[int, int, bytes, str]]:
    """The plan, elevation and cross-section: how far each is right of and below the sketch's corner, and what it is."""
    bands = side_views(model, width)
    height = min(plan_height(model, width - 50) + 20, max(_ROOM - sum(band.height for band in bands), _LEAST_PLAN))
    yield 0, HEIGHT, plan_png(model, width, height, title=_AS_WRITTEN), "Plan of the deck as first written"
    down = HEIGHT + height
    for band in bands:
        share = width // len(band.pictures)
        for index, picture in enumerate(band.pictures):
            yield index * share, down, picture.draw(share, band.height), picture.description
        down += band.height


def _text(drawing: Drawing, x: float, y: float, text: str, **look: Any) -> None:
    drawing.write(*drawing.pixels(x, y), text, **{"ha": "center", "size": 7, "color": INK, **look})


def _arrow(drawing: Drawing, start: tuple[float, float], end: tuple[float, float], style: str, colour: str) -> None:
    look = {"arrowstyle": style, "color": colour, "linewidth": 0.8, "shrinkA": 0, "shrinkB": 0}
    drawing.axes.annotate("", end, start, arrowprops=look, size=7)


def _outline(drawing: Drawing) -> None:
    length, lean = _LINES[-1], _DEEP * _TAN
    drawing.axes.fill((0, length, length + lean, lean), (0, 0, _DEEP, _DEEP), facecolor=TINT, edgecolor=GREY, lw=0.8)
    for number, x in enumerate(_LINES, 1):
        drawing.axes.plot((x, x + lean), (0, _DEEP), color=INK, linewidth=2)
        _text(drawing, x + lean + 0.2, _DEEP + 0.7, f"Line {number}")
    _text(drawing, 3.6, 0.6, "Near edge", color=GREY)
    _text(drawing, 6.1, _DEEP - 0.6, "Far edge", color=GREY)


def _place_in_span(drawing: Drawing) -> None:
    x = (_LINES[1] + _LINES[2]) / 2
    drawing.axes.plot((x, x + _DEEP * _TAN), (0, _DEEP), color=GREY, linewidth=0.8, linestyle="--")
    _text(drawing, x + 2.95, _DEEP / 2 + 0.1, "Span 2")
    _text(drawing, x + 2.6, _DEEP / 2 - 0.7, "At 0.5")


def _dimensions(drawing: Drawing) -> None:
    _arrow(drawing, (0, 0), (15.4, 0), "-|>", RED)
    _arrow(drawing, (0, 0), (0, 8), "-|>", RED)
    _text(drawing, 15.9, 0, "x", color=RED, size=9, style="italic")
    _text(drawing, -0.6, 7.8, "y", color=RED, size=9, style="italic")
    _text(drawing, -1.1, -0.5, "origin", color=RED)
    turn = [math.radians(angle) for angle in range(_SKEW + 1)]
    drawing.axes.plot([4 * math.sin(at) for at in turn], [4 * math.cos(at) for at in turn], color=RED, linewidth=0.8)
    _text(drawing, 1.2, 4.6, "Skew", color=RED)
    for number, (start, end) in enumerate(pairwise(_LINES), 1):
        _arrow(drawing, (start, -1.1), (end, -1.1), "<|-|>", GREY)
        _text(drawing, (start + end) / 2, -1.8, f"Length of span {number}")
    _arrow(drawing, (17.2, 0), (17.2, _DEEP), "<|-|>", GREY)
    _text(drawing, 17.8, _DEEP / 2, "Width", rotation=90)
