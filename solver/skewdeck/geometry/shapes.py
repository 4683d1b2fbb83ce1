"""Loads cut to the deck and to its spans, as simple shapes in (s, y)."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.varying import Coefficient, Sampler
from skewdeck.model import LoadDirection

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)
_NODES, _WEIGHTS = (_NODES + 1) / 2, _WEIGHTS / 2
_SHARES = np.linspace(0.0, 1.0, 513)
"""Chords so short lie within a millionth of the deck's size of any curve that a load's outline makes in (s, y)."""


class Trapezoid(NamedTuple):
    """A `pressure` times a `density` on one span between y[0] and y[1], where it reaches from s = `left` to `right`.

    A side either follows the supports, or else keeps to its `x`. That is straight in (s, y) on a parallelogram alone.
    """

    plan: Plan
    case: int
    span: int
    pressure: float
    y: Pair
    left: Pair
    right: Pair
    x: tuple[float | None, float | None] = (None, None)
    direction: LoadDirection = "down"
    density: Coefficient = 1.0

    @property
    def force(self) -> float:
        if self.plan.is_parallelogram and self.density == 1.0:
            return self.pressure * (sum(self.right) - sum(self.left)) / 2 * (self.y[1] - self.y[0])
        return float(self.points()[2].sum())

    def sides(self, y: Array) -> tuple[Array, Array]:
        """The least and the greatest s at each y."""
        left, right = (
            np.full(y.shape, s[0]) if x is None else self.plan.s(np.array(x), y)
            for s, x in zip((self.left, self.right), self.x, strict=True)
        )
        return left, right

    def intensity(self, s: Array, y: Array) -> Array:
        """The force on a unit of s by a unit of y."""
        return np.asarray(self.pressure * self.plan.stretch(s, y) * Sampler(s, y)(self.density))

    def points(self) -> tuple[Array, Array, Array]:
        """The s, the y and the force of some point loads that have the same resultant."""
        y = self.y[0] + (self.y[1] - self.y[0]) * _NODES[:, None]
        left, right = self.sides(y)
        s = left + (right - left) * _NODES
        areas = (self.y[1] - self.y[0]) * (right - left) * _WEIGHTS[:, None] * _WEIGHTS
        return s.ravel(), y.repeat(len(_NODES)), (areas * self.intensity(s, y)).ravel()

    def within(self, low: float, high: float) -> Iterator["Trapezoid"]:
        """The parts that lie between two values of s."""
        plan = self.plan
        bounds = [s for s in (low, high) if math.isfinite(s)]
        crossings = [y for x in self.x if x is not None for s in bounds for y in _crossings(plan, s, x, self.y)]
        for y in pairwise(sorted({*self.y, *crossings})):
            sides = zip((self.left, self.right), self.x, strict=True)
            (left, x1), (right, x2) = (_side(plan, s[0], x, y, (low, high)) for s, x in sides)
            if sum(right) > sum(left):
                yield self._replace(y=y, left=left, right=right, x=(x1, x2))

    def before(self, s: float) -> Iterator["Trapezoid"]:
        return self.within(-math.inf, s)


class Segment(NamedTuple):
    """A force spread evenly along its true length, from (s[0], y[0]) to (s[1], y[1]). A point load has no length.

    It follows the supports if its ends have one s. Otherwise it is straight in (x, y).
    """

    plan: Plan
    case: int
    span: int
    force: float
    s: Pair
    y: Pair
    direction: LoadDirection = "down"

    @property
    def is_point(self) -> bool:
        return self.s[0] == self.s[1] and self.y[0] == self.y[1]

    @property
    def is_straight(self) -> bool:
        """In (s, y), once it has been cut to the deck."""
        return self.plan.is_parallelogram or self.s[0] == self.s[1] or self.y[0] == self.y[1]

    @property
    def length(self) -> float:
        return float(self._speed(_NODES) @ _WEIGHTS)

    def places(self, shares: Array) -> tuple[Array, Array]:
        """The s and y at shares of the way, from 0 to 1."""
        y = np.interp(shares, (0, 1), self.y)
        if self.plan.is_parallelogram or self.s[0] == self.s[1]:
            return np.interp(shares, (0, 1), self.s), y
        return self.plan.s(np.interp(shares, (0, 1), self._x), y), y

    def points(self, shares: Array = _NODES, weights: Array = _WEIGHTS) -> tuple[Array, Array, Array]:
        """The s, the y and the force of the point loads that stand for it in a rule of integration."""
        if self.plan.is_curved and not self.is_point:
            weights = weights * self._speed(shares) / self.length
        return *self.places(shares), self.force * weights

    def within(self, low: float, high: float) -> Iterator["Segment"]:
        """The parts that lie between two values of s."""
        if self.plan.is_parallelogram or self.s[0] == self.s[1]:
            stretches = [_share_within(self.s, low, high)]
        else:
            s, _ = self.places(_SHARES)
            cuts = sorted({0.0, 1.0, *_roots(_SHARES, s - low), *_roots(_SHARES, s - high)})
            stretches = [(a, b) for a, b in pairwise(cuts) if low <= np.interp((a + b) / 2, _SHARES, s) <= high]
        for a, b in stretches:
            if b - a > 1e-12:
                part = self.part(a, b)
                yield part._replace(s=(min(max(part.s[0], low), high), min(max(part.s[1], low), high)))

    def before(self, s: float) -> Iterator["Segment"]:
        return self.within(-math.inf, s)

    def part(self, start: float, end: float) -> "Segment":
        """Between two shares of the way."""
        if (start, end) == (0.0, 1.0):
            return self
        (s1, s2), (y1, y2) = (each.tolist() for each in self.places(np.array([start, end])))
        part = self._replace(s=(s1, s2), y=(y1, y2))
        return part._replace(force=self.force * (part.length / self.length if self.plan.is_curved else end - start))

    @property
    def _x(self) -> Pair:
        return self.plan.x(self.s[0], self.y[0]), self.plan.x(self.s[1], self.y[1])

    def _speed(self, shares: Array) -> Array:
        """The true length for each unit of the share."""
        y, rise = np.interp(shares, (0, 1), self.y), self.y[1] - self.y[0]
        if self.s[0] == self.s[1]:
            return abs(rise) * self.plan.secant(self.s[0], y)
        return np.hypot(self.plan.curve.scale(y) * (self._x[1] - self._x[0]), rise)


Shape = Trapezoid | Segment


class WallLoad(NamedTuple):
    """A force per area on a whole wall, `top` + `slope`·depth, that acts `down` or else inwards."""

    case: int
    line: int
    down: bool
    top: float
    slope: float


def cut_patch(plan: Plan, case: int, pressure: float, x: Pair, y: Pair) -> Iterator[Trapezoid]:
    """The parts on each span of a pressure between two values of x and two of y."""
    (x1, x2), low, high = sorted(x), max(min(y), 0.0), min(max(y), plan.width)
    if high > low:
        left, right = ((plan.s(edge, low), plan.s(edge, high)) for edge in (x1, x2))
        whole = Trapezoid(plan, case, 0, pressure, (low, high), left, right, (x1, x2))
        bow = high - low if plan.is_curved else 0.0
        for span, (start, end) in plan.zones:
            if max(right) + bow > start and min(left) - bow < end:
                yield from whole._replace(span=span).within(start, end)


def area_on_deck(plan: Plan, x: Pair, y: Pair) -> float:
    """The true area of the deck between two rising values of x, and two of y that are within its width."""
    edges = np.array(sorted({*y, *(at for s in plan.ends for edge in x for at in _crossings(plan, s, edge, y))}))
    places = edges[:-1, None] + np.diff(edges)[:, None] * _NODES
    start, end = plan.x(np.array(plan.ends)[:, None, None], places)
    lengths = np.maximum(np.minimum(end, x[1]) - np.maximum(start, x[0]), 0.0) * plan.curve.scale(places)
    return float(np.diff(edges) @ lengths @ _WEIGHTS)


def cut_strip(plan: Plan, case: int, pressure: float, s: Pair, y: Pair) -> Iterator[Trapezoid]:
    """The parts on each span of a pressure whose sides follow the edges and the supports."""
    low, high = max(min(y), 0.0), min(max(y), plan.width)
    for span, (start, end) in plan.zones:
        left, right = max(s[0], start), min(s[1], end)
        if right > left and high > low:
            yield Trapezoid(plan, case, span, pressure, (low, high), (left, left), (right, right))


def line_load(plan: Plan, case: int, value: float, s: Pair, y: Pair) -> Segment:
    """A whole line load of that force per length, or a point load of that force."""
    on_s, on_y = _snapped(s, (*plan.lines, *plan.ends), plan.tolerance), _snapped(y, (0.0, plan.width), plan.tolerance)
    typed = Segment(plan, case, 0, value, on_s if plan.is_curved and y[0] != y[1] else s, y)
    return typed._replace(force=value if typed.is_point else value * typed.length, s=on_s, y=on_y)


def cut_segment(whole: Segment) -> Iterator[Segment]:
    """The parts of a line or point load that lie on each span."""
    start, end = _share_within(whole.y, 0.0, whole.plan.width)
    if end > start:
        for span, ends in whole.plan.zones:
            yield from (parts := list(whole.part(start, end)._replace(span=span).within(*ends)))
            if parts and whole.s[0] == whole.s[1]:
                return  # On a pier it would count once for each span.


def _side(plan: Plan, s: float, x: float | None, y: Pair, bounds: Pair) -> tuple[Pair, float | None]:
    """A trapezoid's side, which does not cross the bounds: the s of its ends, and its x if it still keeps to one."""
    low, high = bounds
    if x is not None:
        s = plan.s(x, sum(y) / 2)
        if low < s < high:
            first, second = (min(max(plan.s(x, at), low), high) for at in y)
            return (first, second), x
    s = min(max(s, low), high)
    return (s, s), None


def _crossings(plan: Plan, s: float, x: float, y: Pair) -> list[float]:
    """The values of y at which a line of constant s has that x."""
    first, last = (plan.x(s, at) - x for at in y)
    if plan.is_curved and _may_cross(first, last, y[1] - y[0]):
        places = y[0] + _SHARES * (y[1] - y[0])
        return _roots(places, plan.x(np.array(s), places) - x)
    return [y[0] + (y[1] - y[0]) * first / (first - last)] if first * last < 0 else []


def _may_cross(first: float, last: float, width: float) -> bool:
    """From how far two ends of a line of constant s are past some x. No such line bows by as much as its width."""
    return min(first, last) < width and max(first, last) > -width


def _roots(places: Array, values: Array) -> list[float]:
    (before,) = np.nonzero((values[:-1] < 0) != (values[1:] < 0))
    shares = values[before] / (values[before] - values[before + 1])
    return list((places[before] + shares * (places[before + 1] - places[before])).tolist())


def _snapped(ends: Pair, lines: tuple[float, ...], tolerance: float) -> Pair:
    """A load typed along an edge or a support line is on it, whichever way its coordinates were rounded."""
    for line in lines:
        if max(abs(ends[0] - line), abs(ends[1] - line)) <= tolerance:
            return line, line
    return ends


def _share_within(ends: Pair, low: float, high: float) -> Pair:
    """The stretch of a line, from 0 at its start to 1 at its end, whose coordinate is between two bounds."""
    if ends[0] == ends[1]:
        return (0.0, 1.0) if low <= ends[0] <= high else (math.inf, -math.inf)
    a, b = sorted((bound - ends[0]) / (ends[1] - ends[0]) for bound in (low, high))
    return max(a, 0.0), min(b, 1.0)
