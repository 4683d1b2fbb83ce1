"""B-splines in one dimension."""

from collections.abc import Iterable
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np
from scipy import linalg
from scipy.interpolate import BSpline

from skewdeck.arrays import Array, Pair
from skewdeck.mechanics.forms import Mean

DEGREE = 5
"""Of the displacements. A rotation that stands for a slope has one less in that direction."""


@cache
def _gauss_legendre(count: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def gauss(edges: Array) -> tuple[Array, Array]:
    """Points and weights that integrate the product of two splines exactly between successive edges."""
    nodes, weights = _gauss_legendre(DEGREE + 1)
    sizes = (edges[1:] - edges[:-1])[:, None]
    return (edges[:-1, None] + sizes * nodes).ravel(), (sizes * weights).ravel()


class Rule(NamedTuple):
    """The `functions` that live on a range, with their `values`[order of derivative, point, function]."""

    functions: slice
    points: Array
    weights: Array
    values: Array

    def part(self, points: slice) -> "Rule":
        """For some of the points, with only the functions that live there."""
        first, last = np.flatnonzero(self.values[0, points].any(axis=0))[[0, -1]].tolist()
        functions = slice(self.functions.start + first, self.functions.start + last + 1)
        return Rule(
            functions, self.points[points], self.weights[points], self.values[:, points, first : last + 1].copy()
        )


class Piece:
    """The functions of a basis that are not zero between two of its edges, as seen from between them."""

    def __init__(self, basis: "Basis", low: float, high: float) -> None:
        self._degree = degree = basis.degree
        first = int(basis.knots.searchsorted(low, "right")) - 1 - degree
        stop = int(basis.knots.searchsorted(high, "left"))
        self.functions = slice(first, stop)
        self._knots = basis.knots[first : stop + degree + 1]
        self._spline = BSpline.construct_fast(self._knots, np.eye(stop - first), degree)

    def values(self, points: Array, order: int = 0) -> Array:
        """Order −1 is an integral."""
        return self._spline(points, order) if order >= 0 else self._primitive(points)

    def integrals(self, low: Array, high: Array) -> Array:
        return self._primitive(high) - self._primitive(low)

    def means(self, low: Array, high: Array, order: int) -> Array:
        """Each function's derivative averaged from `low` to `high`, or taken there if they are equal."""
        means = self._spline(low, order)
        if (wide := high > low).any():
            a, b = low[wide], high[wide]
            total = self.values(b, order - 1) - self.values(a, order - 1)
            if order > 1:
                total -= self._jumps(a, b, order - 1)
            means[wide] = total / (b - a)[:, None]
        return means

    def _jumps(self, low: Array, high: Array, order: int) -> Array:
        """The steps of a derivative between the ends. They belong to a beam or a load, not to the slab."""
        inner = self._knots[self._degree + 1 : -self._degree - 1]
        joints = np.unique(inner[1:][inner[1:] == inner[:-1]])
        steps = self.values(joints, order) - self.values(np.nextafter(joints, -np.inf), order)
        return ((low[:, None] < joints) & (joints <= high[:, None])) @ steps

    @cached_property
    def _primitive(self) -> BSpline:
        """The integral of a B-spline is its area times the sum of the later ones of the next degree."""
        knots, count = self._knots, self.functions.stop - self.functions.start
        order = self._degree + 1
        areas = (knots[order:] - knots[:count]) / order
        extended = np.concatenate([knots[:1], knots, knots[-1:]])
        return BSpline.construct_fast(extended, np.tri(count + 1, count, -1) * areas, order)


class Basis:
    """Splines on cells between `edges`, with `smoothness` continuous derivatives at each (−1 at the two ends)."""

    def __init__(self, edges: Array, smoothness: Array, degree: int = DEGREE) -> None:
        self.edges, self.smoothness, self.degree = edges, smoothness, degree
        self.knots = np.repeat(edges, degree - smoothness.astype(int))
        self.joints = edges[smoothness < degree - 1]
        self.size = len(self.knots) - degree - 1
        self._pieces: dict[Pair, Piece] = {}
        self._rules: dict[tuple[float, float, int, bool], Rule] = {}

    @cached_property
    def centres(self) -> Array:
        """The Greville points: as coefficients they give the coordinate itself."""
        return np.convolve(self.knots[1:-1], np.full(self.degree, 1 / self.degree), "valid")

    @cached_property
    def shares(self) -> Array:
        """Points that cut the range into one length for each function, equal to its area."""
        return np.convolve(self.knots, np.full(self.degree + 1, 1 / (self.degree + 1)), "valid")

    @property
    def ends(self) -> Pair:
        return float(self.edges[0]), float(self.edges[-1])

    @property
    def hair(self) -> float:
        """Places that are closer than this differ by round-off alone."""
        return 1e-9 * (self.ends[1] - self.ends[0])

    def piece(self, ends: Pair) -> Piece:
        """The piece between two edges, or on the cell that holds a point."""
        if ends not in self._pieces:
            cell = min(int(self.edges.searchsorted(ends[0], "right")), len(self.edges) - 1)
            low, high = ends if ends[0] < ends[1] else self.edges[cell - 1 : cell + 1]
            self._pieces[ends] = Piece(self, low, high)
        return self._pieces[ends]

    def rule(self, ends: Pair, order: int = 2) -> Rule:
        """The rule that integrates between two ends, or takes the value at a point, or takes a `Mean`."""
        key = (*ends, order, isinstance(ends, Mean))
        if key not in self._rules:
            piece, (low, high) = self.piece(ends), np.array(ends)[:, None]
            if isinstance(ends, Mean):
                points, weights = (low + high) / 2, np.ones(1)
                values = [piece.means(low, high, n) for n in range(order + 1)]
            else:
                points, weights = gauss(self.cut(ends)) if ends[0] < ends[1] else (low, np.ones(1))
                values = [piece.values(points, n) for n in range(order + 1)]
            self._rules[key] = Rule(piece.functions, points, weights, np.array(values))
        return self._rules[key]

    def cut(self, ends: Pair) -> Array:
        """The two ends with the edges between them."""
        inner = self.edges[self.edges.searchsorted(ends[0], "right") : self.edges.searchsorted(ends[1], "left")]
        return np.concatenate([ends[:1], inner, ends[1:]])

    def broken(self, places: Iterable[float]) -> "Basis":
        """The basis that holds all of this one's splines, and may also jump at these places."""
        inner: list[float] = []
        for at in places:
            nearest = min([*self.edges.tolist(), *inner], key=lambda edge: abs(edge - at))
            inner.append(nearest if abs(nearest - at) <= self.hair else at)
        inner = [at for at in inner if at not in self.ends]
        if not inner:
            return self
        edges = np.union1d(self.edges, inner)
        smoothness = np.full(len(edges), -1)
        smoothness[edges.searchsorted(self.edges)] = self.smoothness
        smoothness[edges.searchsorted(inner)] = -1
        return Basis(edges, smoothness, self.degree)

    def least_cell(self, low: Array, high: Array) -> Array:
        """The smaller of the cells at two places, as a size that varies continuously."""
        middles, sizes = (self.edges[1:] + self.edges[:-1]) / 2, self.edges[1:] - self.edges[:-1]
        return np.minimum(np.interp(low, middles, sizes), np.interp(high, middles, sizes))

    def matrix(self, points: Array, order: int = 0) -> Array:
        """Every function's derivative at every point."""
        return self.piece(self.ends).values(points, order)

    def through(self, values: Array, axis: int) -> Array:
        """The coefficients of the splines that take these values at the `centres`, along one axis."""
        moved = np.moveaxis(values, axis, 0)
        solved = linalg.lu_solve(self._collocation, moved.reshape(self.size, -1))
        return np.moveaxis(solved.reshape(moved.shape), 0, axis)

    @cached_property
    def _collocation(self) -> tuple[Array, Array]:
        return linalg.lu_factor(self.matrix(self.centres))

    def before_joint(self, joint: float, order: int) -> dict[int, float]:
        """Like `at_joint`, but from the side before it."""
        piece = self.piece((float(self.edges[max(int(self.edges.searchsorted(joint)) - 1, 0)]), joint))
        return {piece.functions.start + i: float(v) for i, v in enumerate(piece.values(np.array(joint), order)) if v}

    def at_joint(self, point: float | Mean, order: int = 0) -> dict[int, float]:
        """The functions that give the value or slope at a point, or its mean over a range. At a joint they are few."""
        rule = self.rule(point if isinstance(point, Mean) else (point, point))
        return {rule.functions.start + i: float(v) for i, v in enumerate(rule.values[order, 0]) if v}

    def acting_at(self, point: float, order: int) -> list[int]:
        """The functions that give the value at a point, or any derivative up to that order on either side of it."""
        found = {index for n in range(order + 1) for index in self.at_joint(point, n)}
        if order and point in self.joints[1:]:
            found |= self.before_joint(point, order).keys()
        return sorted(found)

    def projection(self, other: "Basis", order: int, factor: Array | float = 1.0) -> Array:
        """The matrix from coefficients on another basis of the same cells to the best fit of their derivative.

        That is first multiplied by a `factor`, which is a number or is given at the Gauss points.
        """
        if order == 0 and np.size(factor) == 1 and np.array_equal(other.knots, self.knots):
            return factor * np.eye(self.size)
        own, theirs = self.rule(self.ends), other.rule(other.ends)
        weighted = own.values[0].T * own.weights
        scale = 1 / np.diff(self.shares)[:, None]
        return np.linalg.solve(scale * (weighted @ own.values[0]), scale * ((weighted * factor) @ theirs.values[order]))
