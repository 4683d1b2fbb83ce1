"""The deck in plan, as a map from a rectangle in (s, y). Support line 1 is s = 0, and the near edge is y = 0.

Support lines have a constant s, which is the length along the baseline from line 1, and side edges a constant y.
Between two lines, s divides x in the same proportion at every y. An overhang is parallel to its line. On a
parallelogram the map is x = s + y·tan θ.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple, Self

import numpy as np

from skewdeck.arrays import Array, Indices, Mask, Pair
from skewdeck.geometry.curve import Coordinate, Curve
from skewdeck.model import Model, Support

_LONGEST_RUN_ON = 0.2
"""Of the span beside it. Such a cantilever's moment is under a third of that span's, so it bends as a part of it."""


class Chord(NamedTuple):
    """A straight line across the deck, in true positions: its `start`, its unit `tangent` and its `length`."""

    start: Pair
    tangent: Pair
    length: float

    @property
    def normal(self) -> Pair:
        """Towards the last support line."""
        return self.tangent[1], -self.tangent[0]


@dataclass(frozen=True)
class Plan:
    """The outline and its support lines: `lines[i]` is the s of `supports[i]`, which is line i + 1.

    `skews` are those of the lines, in radians. `sin`, `cos` and `tan` are of the greatest of them, so they size the
    cells of any deck, but describe only a parallelogram.
    """

    width: float
    lines: tuple[float, ...]
    supports: tuple[Support, ...]
    skews: tuple[float, ...]
    curve: Curve
    sin: float
    cos: float
    tan: float

    @classmethod
    def of(cls, model: Model) -> Self:
        deck = model.deck
        lines = (0.0, *accumulate(float(span.length) for span in model.spans))
        listed = {support.line: support for support in model.supports}
        supports = tuple(listed.get(line) or Support(line=line) for line in range(1, len(lines) + 1))
        skews = tuple(math.radians(skew_of(model, row.line)) for row in supports)
        curve = Curve(
            deck.width / 2 if deck.baseline is None else deck.baseline, 1 / deck.radius if deck.radius else 0.0
        )
        angle = max(skews, key=abs)
        return cls(float(deck.width), lines, supports, skews, curve, math.sin(angle), math.cos(angle), math.tan(angle))

    @property
    def is_curved(self) -> bool:
        return bool(self.curve.curvature)

    @cached_property
    def has_one_skew(self) -> bool:
        return len(set(self.skews)) == 1

    @cached_property
    def is_parallelogram(self) -> bool:
        return self.has_one_skew and not self.is_curved

    @property
    def length(self) -> float:
        """From the first support line to the last."""
        return self.lines[-1]

    @cached_property
    def breaks(self) -> tuple[float, ...]:
        """The s at which each span's slab begins, and at which the last one ends. Overhangs count with their spans."""
        before, after = (self.supports[end].overhang or 0.0 for end in (0, -1))
        return 0.0 - before, *self.lines[1:-1], self.length + after

    @property
    def ends(self) -> Pair:
        """The s of the deck's two ends."""
        return self.breaks[0], self.breaks[-1]

    @cached_property
    def run_ons(self) -> dict[int, int]:
        """The index of each short span with a free end, which is an overhang in all but name, and of its neighbour."""
        lengths = np.diff(self.lines)
        last = len(lengths) - 1
        ends = [(self.supports[0], 0, 1), (self.supports[-1], last, last - 1)] if last else []
        return {
            span: beside
            for support, span, beside in ends
            if support.type == "free" and lengths[span] < _LONGEST_RUN_ON * lengths[beside]
        }

    @cached_property
    def bending_lengths(self) -> tuple[float, ...]:
        """The length over which each span bends: its own, or for a run-on its neighbour's."""
        lengths = [end - start for start, end in pairwise(self.lines)]
        return tuple(lengths[self.run_ons.get(span, span)] for span in range(len(lengths)))

    @cached_property
    def main_span(self) -> int:
        """The index of the longest span, or of the first of them."""
        lengths = np.diff(self.lines)
        return int(np.argmax(lengths >= lengths.max() - self.tolerance))

    @cached_property
    def tolerance(self) -> float:
        """Closer than this, a typed coordinate means the edge, line or beam itself: 1 mm on a deck 10 m wide."""
        return 1e-4 * min(self.width, self.length)

    @cached_property
    def bends(self) -> tuple[float, ...]:
        """The support lines across which ∂x/∂s jumps, as it does where the spans taper differently."""
        if self.has_one_skew:
            return ()
        y = np.array([0.0, self.width / 3, self.width])
        inner = [s for s in self.lines if s not in self.ends]
        return tuple(s for s in inner if np.abs(self.jump_at(s, y) - 1).max() > 1e-12)

    @cached_property
    def zones(self) -> tuple[tuple[int, Pair], ...]:
        """The ranges of s in which the map is smooth, each with the index of its span."""
        return self.zones_between(())

    def zones_between(self, joints: Iterable[float]) -> tuple[tuple[int, Pair], ...]:
        """The `zones`, divided again at those values of s."""
        edges = sorted({*self.breaks, *self.bends, *joints})
        return tuple((int(self.span_at(end)), (start, end)) for start, end in pairwise(edges))

    def jump_at(self, s: float, y: Array) -> Array:
        """∂x/∂s just after that s, over its value just before."""
        before, after = (self.derivative(np.array(at), y, 1, 0) for at in (s - self.tolerance, s))
        return after / before

    def x(self, s: Coordinate, y: Coordinate) -> Coordinate:
        if self.is_parallelogram:
            return s + y * self.tan
        return _like(self.derivative(np.asarray(s), np.asarray(y), 0, 0), s)

    def s(self, x: Coordinate, y: Coordinate) -> Coordinate:
        if self.is_parallelogram:
            return x - y * self.tan
        at = self._advances(np.asarray(y), 0) + np.add(self.lines, self._origin)
        past = np.asarray(x)[..., None] - at
        shares = np.minimum(np.maximum(past[..., :-1] / np.maximum(np.diff(at), self.tolerance), 0.0), 1.0)
        return _like(shares @ np.diff(self.lines) + np.minimum(past[..., 0], 0.0) + np.maximum(past[..., -1], 0.0), x)

    def derivative(self, s: Array, y: Array, along: int, across: int) -> Array:
        """Of x, at most once `along` s. On a support line it is that of the slab after the line, if there is any."""
        lines, advances = np.array(self.lines), self._advances(y, across)
        span = lines[1:-1].searchsorted(s, "right")
        if s.size and span.min() == span.max():
            span = np.array(span.flat[0])  # What depends on y alone then keeps the shape of y.
        index = len(lines) * np.arange(y.size).reshape(y.shape) + span
        first, change = advances.take(index), advances.take(index + 1) - advances.take(index)
        length = lines[span + 1] - lines[span]
        if not along:
            advance = first + np.minimum(np.maximum((s - lines[span]) / length, 0.0), 1.0) * change
            return np.asarray(advance if across else s + self._origin + advance)
        overhangs = ((s < 0) & (self.ends[0] < 0)) | ((s >= self.length) & (self.ends[1] > self.length))
        taper = (np.where(overhangs, 0.0, change) if overhangs.any() else change) / length
        return np.asarray(taper if across else 1 + taper)

    def _advances(self, y: Array, order: int) -> Array:
        """[…, line]"""
        return self.curve.advance(np.array(self.skews), y[..., None], order)

    @cached_property
    def _origin(self) -> float:
        """The x at which line 1 crosses the baseline."""
        return -float(self.curve.advance(self.skews[0], np.zeros(())))

    def stretch(self, s: Array | float, y: Array | float) -> Array:
        """The true length of a unit of s, which is also the true area of a unit of s by a unit of y."""
        s, y = np.asarray(s, dtype=float), np.asarray(y, dtype=float)
        scale = np.asarray(self.curve.scale(y))
        return scale if self.has_one_skew else scale * self.derivative(s, y, 1, 0)

    def secant(self, s: Array | float, y: Array | float) -> Array:
        """The true length of a unit of y along a line of constant s."""
        s, y = np.asarray(s, dtype=float), np.asarray(y, dtype=float)
        return np.hypot(1.0, self.curve.scale(y) * self.derivative(s, y, 0, 1))

    def position(self, s: Array | float, y: Array | float) -> tuple[Array, Array]:
        """The true X and Y. On a straight deck they are x and y."""
        s, y = np.broadcast_arrays(np.asarray(s, dtype=float), np.asarray(y, dtype=float))
        return self.curve.position(self.x(s, y), y) if self.is_curved else (self.x(s, y), y)

    def chord(self, s: float, y: Pair | None = None) -> Chord:
        """Between two places of that s, by default on the side edges. A support line lies on its chord."""
        low, high = y or (0.0, self.width)
        if self.is_parallelogram:
            return Chord((self.x(s, low), low), (self.sin, self.cos), (high - low) / self.cos)
        (x1, x2), (y1, y2) = (each.tolist() for each in self.position(s, np.array([low, high])))
        length = math.hypot(x2 - x1, y2 - y1)
        return Chord((x1, y1), ((x2 - x1) / length, (y2 - y1) / length), length)

    @property
    def slant(self) -> float:
        """How far the most skew line moves along x for each unit of y, whichever way."""
        return abs(self.tan)

    def span_at(self, s: Array | float) -> Indices:
        """The index of the span whose slab holds each s. A pier counts with the span before it."""
        return np.asarray(np.searchsorted(self.lines[1:-1], s))

    def s_at(self, span: int, at: float) -> float:
        """At a fraction of a span, which is numbered from 1. It is exact on the support lines."""
        start, end = self.lines[span - 1 : span + 1]
        return end if at == 1 else start + at * (end - start)

    def extent(self, span: int | None) -> Pair:
        """The s of one span's support lines, or of the whole deck's ends."""
        return self.ends if span is None else (self.lines[span - 1], self.lines[span])

    def contains(self, x: float | Array, y: float | Array) -> Mask:
        s = np.asarray(self.s(np.asarray(x, dtype=float), np.asarray(y, dtype=float)))
        start, end = self.ends
        margin = self.tolerance
        return (s >= start - margin) & (s <= end + margin) & (y >= -margin) & (y <= self.width + margin)


def skew_of(model: Model, line: int) -> float:
    """In degrees: that of a support line, or else the deck's."""
    own = (row.skew for row in model.supports if row.line == line and row.skew is not None)
    return next(own, model.deck.skew)


def _like(found: Array, given: Coordinate) -> Coordinate:
    """A float for a float."""
    return found if isinstance(given, np.ndarray) or found.ndim else float(found)  # type: ignore[return-value]
