"""The baseline, which is straight or a circular arc, and straight lines that cross it.

A place is (x, y): x is the length along the baseline, and y is square to it. Its true position (X, Y) is in the axes
that the deck has at the origin.
"""

from functools import cache
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.polynomial import Polynomial
from numpy.polynomial.polynomial import polyval

from skewdeck.arrays import Array

Coordinate = TypeVar("Coordinate", float, Array)

_STEEPEST = 0.9999
"""The sine of a line's skew is held below this, so that places far off the deck still have an s."""


class Curve(NamedTuple):
    """The baseline lies at y = `baseline`. Its `curvature` is 1/Radius, and positive if it turns towards greater y."""

    baseline: float
    curvature: float

    def scale(self, y: Coordinate) -> Coordinate:
        """The true length of a unit of x."""
        return 1 - self.curvature * (y - self.baseline)

    def position(self, x: Array | float, y: Array | float) -> tuple[Array, Array]:
        """X = r·sin φ and Y = y + r·(1 − cos φ), written so that a huge radius loses no digits."""
        turn = self.curvature * np.asarray(x)
        length = self.scale(np.asarray(y)) * x
        return length * np.sinc(turn / np.pi), y + length * np.sin(turn / 2) * np.sinc(turn / (2 * np.pi))

    def turned(self, x: Array | float, along: Array | float, across: Array | float) -> tuple[Array, Array]:
        """A vector's true components, from those in the deck's own axes at x."""
        turn = self.curvature * np.asarray(x)
        return along * np.cos(turn) - across * np.sin(turn), along * np.sin(turn) + across * np.cos(turn)

    def advance(self, skew: Array | float, y: Array, order: int = 0) -> Array:
        """How far along x a straight line is from where it crosses the baseline, or a derivative of that along y.

        By the sine rule its skew θ from the radius at y has sin θ = sin `skew` / scale, and it has advanced by
        Radius·(θ − `skew`).
        """
        scale = np.maximum(self.scale(y), 1e-9)
        sin = np.minimum(np.maximum(np.sin(skew) / scale, -_STEEPEST), _STEEPEST)
        cos = np.sqrt(1 - sin**2)
        if order:
            return np.asarray(
                self.curvature ** (order - 1) * polyval(sin / cos, _in_tangents(order).coef) / scale**order
            )
        chord = (y - self.baseline) * sin * (1 + scale) / (np.cos(skew) + scale * cos)
        if not self.curvature:
            return np.asarray(chord)
        return np.asarray(np.arcsin(np.minimum(np.maximum(self.curvature * chord, -1), 1)) / self.curvature)


@cache
def _in_tangents(order: int) -> Polynomial:
    """The first derivative is tan θ/scale, and the others follow from dθ/dy = curvature·tan θ/scale."""
    tan = Polynomial([0.0, 1.0])
    if order == 1:
        return tan
    before = _in_tangents(order - 1)
    return before.deriv() * tan * (1 + tan**2) + (order - 1) * before
