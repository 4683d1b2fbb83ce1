"""Symbols and dimensions. They keep their size at any scale, so their places are in pixels."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck_workbooks.layout.styles import GREY, INK
from skewdeck_workbooks.plots.drawing import Drawing

BACKING = {"facecolor": "white", "linewidth": 0, "pad": 1}
HOLD_COLOUR = "#0A6EBD"
SPRING = 13
"""The length of a spring."""

_HOLD, _STOP = 7.5, 2.2
_DOWN = np.array([0.0, -1.0])


def stroke(drawing: Drawing, places: Sequence[Pair | Array] | Array, **look: Any) -> None:
    look = {"color": INK, "linewidth": 0.6, "zorder": 6, **look}
    drawing.axes.plot(*np.array(places, dtype=float).T, transform=drawing.page, **look)


def square_to(direction: Array) -> Array:
    return np.array([-direction[1], direction[0]])


def arrow(drawing: Drawing, start: Array, end: Array, colour: str, linewidth: float = 0.5) -> None:
    back = (start - end) / np.hypot(*(start - end))
    head = [end, end + 4.5 * back + 1.8 * square_to(back), end + 4.5 * back - 1.8 * square_to(back)]
    stroke(drawing, [start, end + 3 * back], color=colour, linewidth=linewidth, zorder=7.2)
    drawing.axes.fill(*np.array(head).T, color=colour, linewidth=0, transform=drawing.page, zorder=7.2)


def hold(drawing: Drawing, centre: Array, direction: Array) -> None:
    """A bar between two stops. On a bearing layout an arrow would be read as freedom to move."""
    start, end, stop = centre - _HOLD * direction, centre + _HOLD * direction, _STOP * square_to(direction)
    places = [start + stop, start - stop, start, end, end + stop, end - stop]
    stroke(drawing, places, color=HOLD_COLOUR, linewidth=0.9, zorder=6.5)


def ground(drawing: Drawing, centre: Array, half: float = 6, inwards: Array = _DOWN) -> None:
    """A face with hatching behind it."""
    along = square_to(inwards)
    places = [centre - half * along, centre + half * along]
    for at in np.arange(2 - half, half + 0.1, 2.5):
        places += [np.full(2, np.nan), centre + at * along, centre + (at - 2) * along + 2.5 * inwards]
    stroke(drawing, places, linewidth=0.5)


def pin(drawing: Drawing, tip: Array) -> Array:
    """A triangle below a place. Returns the middle of its foot."""
    stroke(drawing, tip + np.array([(0, 0), (-4, -7), (4, -7), (0, 0)]))
    return tip + 7 * _DOWN


def spring(drawing: Drawing, start: Array, direction: Array = _DOWN) -> None:
    """A zigzag from a place to the ground."""
    along = SPRING * np.array([0, 0.15, 0.24, 0.41, 0.59, 0.76, 0.85, 1])
    aside = 2.5 * np.array([0, 0, 1, -1, 1, -1, 0, 0])
    stroke(drawing, start + np.outer(along, direction) + np.outer(aside, square_to(direction)), color=HOLD_COLOUR)
    ground(drawing, start + SPRING * direction, 3.5, direction)


def spiral(drawing: Drawing, centre: Array) -> None:
    """A rotational spring."""
    turn = np.linspace(0, 3.5 * np.pi, 40)
    places = 0.55 * turn[:, None] * np.column_stack([np.cos(turn), np.sin(turn)])
    stroke(drawing, centre + places, color=HOLD_COLOUR)


def dimensions(drawing: Drawing, ticks: Sequence[float], up: float, texts: Sequence[str]) -> None:
    """A level chain of dimensions. A text is left out where it does not fit."""
    stroke(drawing, [(at, up) for at in ticks], color=GREY, linewidth=0.5, marker="|", markersize=4, mew=0.5)
    for (start, end), text in zip(pairwise(ticks), texts, strict=True):
        if end - start > 6 * len(text):
            drawing.caption((start + end) / 2, up, text, color=GREY, bbox=BACKING)
