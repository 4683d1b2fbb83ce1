"""From places on the deck to their true positions in a picture."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck.geometry.curve import Curve
from skewdeck.geometry.plan import Plan

_PIECES = 48
"""Even on a half circle, the pieces then stray from the arc by less than a pixel."""
_TURN_OF_A_PIECE = 0.02
"""In radians, so that the side of a wheel stays one piece."""


class Projection(NamedTuple):
    """A curved deck is turned so that its axes at x = `middle` are the page's. That takes the least room."""

    curve: Curve = Curve(0.0, 0.0)
    middle: float = 0.0

    @classmethod
    def of(cls, plan: Plan) -> Self:
        return cls(plan.curve, sum(plan.x(s, plan.width / 2) for s in plan.ends) / 2)

    def position(self, x: Array | Sequence[float] | float, y: Array | Sequence[float] | float) -> tuple[Array, Array]:
        along, across = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
        if not self.curve.curvature:
            return along, across
        right, up = self.curve.position(along - self.middle, across)
        return right + self.middle, up

    def direction(self, x: float, along: float, across: float) -> Array:
        """On the page, of a vector in the deck's own axes at x."""
        return np.array(self.curve.turned(x - self.middle, along, across))

    def path(self, places: Sequence[Pair] | Array, closed: bool = False) -> Array:
        """The positions, one to a row, along sides that are straight in (x, y)."""
        corners = np.array([*places, places[0]] if closed else places, dtype=float)
        turn = abs(self.curve.curvature) * np.abs(np.diff(corners[:, 0])).max(initial=0.0)
        pieces = min(1 + int(turn / _TURN_OF_A_PIECE), _PIECES)
        return np.column_stack(self.position(*_divided(corners, pieces).T))


def traced(plan: Plan, places: Sequence[Pair], closed: bool = False) -> Array:
    """The (x, y), one to a row, along sides that are straight in (s, y), as support lines and cuts are."""
    corners = np.array([*places, places[0]] if closed else places, dtype=float)
    s, y = _divided(corners, 1 if plan.is_parallelogram else _PIECES).T
    return np.column_stack([plan.x(s, y), y])


def box(plan: Plan, s: Pair, y: Pair) -> Array:
    """The (x, y) around the part of the deck between two values of s and two of y."""
    return traced(plan, [(s[0], y[0]), (s[1], y[0]), (s[1], y[1]), (s[0], y[1])], closed=True)


def outline(plan: Plan) -> Array:
    return box(plan, plan.ends, (0.0, plan.width))


def extent(plan: Plan) -> tuple[float, float, float, float]:
    """The deck's least and greatest position to the right, and then up."""
    right, up = Projection.of(plan).position(*outline(plan).T)
    return float(right.min()), float(right.max()), float(up.min()), float(up.max())


def along_line(plan: Plan, line: int, y: Array) -> Array:
    """The true distance along a support line, which is numbered from 1, from the near edge."""
    chord = plan.chord(plan.lines[line - 1])
    right, up = plan.position(plan.lines[line - 1], y)
    return (right - chord.start[0]) * chord.tangent[0] + (up - chord.start[1]) * chord.tangent[1]


def _divided(corners: Array, pieces: int) -> Array:
    steps = np.arange((len(corners) - 1) * pieces + 1) / pieces
    return np.column_stack([np.interp(steps, np.arange(len(corners)), each) for each in corners.T])
