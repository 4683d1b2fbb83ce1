"""The slab's thickness all over the deck: that of its span or of the Cross-section, and the Haunches on top."""

import math
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.varying import Coefficient, smooth_function
from skewdeck.model import Model, SectionPoint

_POWERS = {"constant": 0, "linear": 1, "parabolic": 2}
_LEVEL = 1e-9
"""A change of thickness or of its slope that is less than this share is round-off."""


class Taper(NamedTuple):
    """One side of a haunch. It adds `depth`·ξ^`power`, where ξ runs from 0 at s = `toe` to 1 at s = `root`."""

    root: float
    toe: float
    y: Pair
    depth: float
    power: int

    @property
    def s(self) -> Pair:
        return min(self.root, self.toe), max(self.root, self.toe)


class Thickness:
    """Where it `varies`, the top is flat, at `top` above the reference plane. Otherwise spans share a mid-plane."""

    def __init__(self, model: Model, plan: Plan) -> None:
        self._plan = plan
        self._by_span = np.array([span.thickness or model.deck.thickness or 0.0 for span in model.spans])
        self._y, self._across = _profile(model.cross_section, plan)
        self.tapers = _tapers(model, plan)
        self.top = (model.deck.thickness or 0.0) / 2
        self.varies = bool(self.tapers) or bool((self._across != 2 * self.top).any())

    def at(self, s: Array | float, y: Array | float, along: int = 0, across: int = 0) -> Array:
        """Or a derivative. On a step in y it is that of the thicker side, and on a step in s that of the later."""
        s, y = np.asarray(s, dtype=float), np.asarray(y, dtype=float)
        total = np.zeros(())
        if not along and self._y.size:
            total = self._of_cross_section(y, across)
        elif not (along or across):
            total = self._by_span[np.searchsorted(self._plan.lines[1:-1], s, "right")]
        for taper in () if across else self.tapers:
            low, high = taper.s
            is_within = (low <= s) & ((s < high) | ((s == high) & (high >= self._plan.ends[1])))
            if along <= taper.power and is_within.any():
                run = taper.root - taper.toe
                shape = math.perm(taper.power, along) * ((s - taper.toe) / run) ** (taper.power - along) / run**along
                total = total + taper.depth * np.where(is_within, shape, 0.0) * ((taper.y[0] <= y) & (y <= taper.y[1]))
        return total

    @cached_property
    def function(self) -> Coefficient:
        powers = max((taper.power for taper in self.tapers), default=0), int(self._y.size > 0)
        return smooth_function("t", self.at, powers)(0, 0)

    @cached_property
    def joints(self) -> tuple[dict[float, bool], dict[float, bool]]:
        """Each s and each y within the deck at which the soffit has a kink, and whether it steps there."""
        if not self.varies:
            return {}, {}
        plan = self._plan
        along = {*plan.lines[1:-1], *(s for taper in self.tapers for s in taper.s)}
        across = {*self._y.tolist(), *(y for taper in self.tapers for y in taper.y)}
        s = sorted({*plan.ends, *(at for at in along if plan.ends[0] < at < plan.ends[1])})
        y = sorted({0.0, plan.width, *(at for at in across if 0 < at < plan.width)})
        toes = {taper.toe for taper in self.tapers}
        return self._sharp(s, y, 0, toes), self._sharp(y, s, 1, set())

    @property
    def of_cross_section(self) -> list[float]:
        """The y of each of its kinks and steps."""
        return [y for y in dict.fromkeys(self._y.tolist()) if y in self.joints[1]]

    def across(self, y: Pair) -> Pair:
        """The least and the greatest of the Cross-section alone, between two values of y."""
        hair = 1e-7 * self._plan.tolerance
        places = np.add.outer([*y, *self._y], [-hair, hair]).clip(y[0] + hair, y[1] - hair)
        found = self._of_cross_section(places, 0)
        return float(f"{found.min():.7g}"), float(f"{found.max():.7g}")

    def extremes(self, s: Pair, y: Pair) -> Pair:
        """The least and the greatest over a box. Equal ends take both sides of a step."""
        hair = 1e-3 * self._plan.tolerance
        places = []
        for (low, high), joints, bounds in zip(
            (s, y), self.joints, (self._plan.ends, (0, self._plan.width)), strict=True
        ):
            inner = [at + side for at in joints if low < at < high for side in (-hair, hair)]
            places.append(np.clip([*np.linspace(low + hair, high - hair, 9), *inner], *bounds))
        # A hair inside a taper is not quite its end.
        found = self.at(places[0][:, None], places[1])
        least, greatest = (float(f"{each:.5g}" if self.varies else each) for each in (found.min(), found.max()))
        return least, greatest

    def steps_at(self, s: float, y: float, direction: int) -> bool:
        """Whether the thickness jumps in going along the deck (0) or across it (1), at a place or just beside it."""
        plan, around = self._plan, 1e-7 * self._plan.tolerance * np.array([-1.0, 1.0])
        found = self.at((s + around[:, None]).clip(*plan.ends), (y + around).clip(0.0, plan.width))
        return bool(np.ptp(np.broadcast_to(found, (2, 2)), axis=direction).max() > 1e3 * _LEVEL * found.max())

    def short_of_steps(self, s: float, y: float, direction: int, ends: Pair) -> Pair:
        """The part of a range through a place that can be reached from it without crossing a step."""
        (low, high), here = ends, (s, y)[direction]
        for at, is_step in self.joints[direction].items():
            if is_step and low < at < high and self.steps_at(*((s, at) if direction else (at, y)), direction):
                low, high = (at, high) if at < here else (low, at)
        return low, high

    def doubling_length(self, direction: int, at: float) -> float:
        """Beside a line of constant s or y, the least length in which the slope of the soffit would double the slab."""
        plan = self._plan
        bounds = plan.ends, (0.0, plan.width)
        crossing = sorted({*bounds[1 - direction], *self.joints[1 - direction]})
        others = np.interp(np.arange(0.01, len(crossing) - 1, 0.49), range(len(crossing)), crossing)
        sides = np.clip([[at - plan.tolerance], [at + plan.tolerance]], *bounds[direction])
        s, y = (others, sides) if direction else (sides, others)
        steepest = float(np.abs(self.at(s, y, 1 - direction, direction) / self.at(s, y)).max())
        return 1 / steepest if steepest else math.inf

    def _of_cross_section(self, y: Array, order: int) -> Array:
        y = y.clip(self._y[0], self._y[-1])
        slopes = np.diff(self._across) / np.maximum(np.diff(self._y), 1e-300)
        sides = [(self._y.searchsorted(y, side) - 1).clip(0, len(slopes) - 1) for side in ("left", "right")]
        if order:
            return np.asarray(slopes[sides[1]] if order == 1 else 0 * y)
        return np.asarray(np.maximum(*(self._across[row] + slopes[row] * (y - self._y[row]) for row in sides)))

    def _sharp(self, lines: list[float], others: list[float], direction: int, always: set[float]) -> dict[float, bool]:
        """Those of the inner lines that are joints, judged between the `others` that cross them."""
        found = {}
        middles = np.array([(a + b) / 2 for a, b in pairwise(others)])
        for at in lines[1:-1]:
            hair = 1e-7 * self._plan.tolerance
            sides = np.array([[at - hair], [at + hair]])
            s, y = (middles, sides) if direction else (sides, middles)
            values, slopes = (
                np.broadcast_to(self.at(s, y, *orders), (2, len(middles))) for orders in _ORDERS[direction]
            )
            is_step = bool((np.abs(values[1] - values[0]) > 1e3 * _LEVEL * values[0]).any())
            if is_step or at in always or (np.abs(slopes[1] - slopes[0]) > _LEVEL).any():
                found[at] = is_step
        return found


_ORDERS = ((0, 0), (1, 0)), ((0, 0), (0, 1))
"""For each direction, the orders of the thickness and of its slope that way."""


def in_order(points: tuple[SectionPoint, ...]) -> list[SectionPoint]:
    """From the near edge. The two rows of a step are taken in the direction in which the table runs."""
    is_reversed = all(a.y >= b.y for a, b in pairwise(points))
    return sorted(points[::-1] if is_reversed else points, key=lambda point: point.y)


def _profile(points: tuple[SectionPoint, ...], plan: Plan) -> tuple[Array, Array]:
    """Values of y that differ by rounding alone are one."""
    ordered = in_order(points)
    y: list[float] = []
    for point in ordered:
        y.append(_snapped(point.y, (0.0, plan.width, *y[-1:]), plan))
    return np.array(y), np.array([point.thickness for point in ordered], dtype=float)


def _tapers(model: Model, plan: Plan) -> list[Taper]:
    tapers: list[Taper] = []
    across = [0.0, plan.width, *(beam.y for beam in model.beams), *(point.y for point in model.cross_section)]
    for haunch in model.haunches:
        root = plan.lines[haunch.line - 1]
        low = _snapped(haunch.from_y or 0.0, across, plan)
        high = _snapped(plan.width if haunch.to_y is None else haunch.to_y, across, plan)
        for side, length, end in ((-1, haunch.length_before, plan.ends[0]), (1, haunch.length_after, plan.ends[1])):
            if length and root != end:
                toe = _snapped(root + side * length, (*plan.lines, *plan.ends, *(each.toe for each in tapers)), plan)
                tapers.append(Taper(root, toe, (low, high), haunch.extra_depth, _POWERS[haunch.shape]))
    return tapers


def _snapped(at: float, lines: tuple[float, ...] | list[float], plan: Plan) -> float:
    return float(next((line for line in lines if abs(line - at) <= plan.tolerance), at))
