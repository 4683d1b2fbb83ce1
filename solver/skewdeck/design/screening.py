"""From the values on a net to the hills that are worth climbing."""

from collections.abc import Iterator
from itertools import product

import numpy as np

from skewdeck.arrays import Array, Mask, Pair
from skewdeck.design.asks import Ask
from skewdeck.design.climber import Climber, Hill, doubt
from skewdeck.design.hazards import Hazards
from skewdeck.design.probe import Probe
from skewdeck.geometry.shapes import Segment, Trapezoid
from skewdeck.structure.loading import Loading
from skewdeck.structure.parts import DECK, Structure

_MOST_LOADS = 8
"""Of one case in one area, the most intense. The others are left to the net."""

_LEAST_STEP = 1 / 64
"""Of the thickness. Even a peak with a kink is then placed to about 0.1% of its size."""


class Screen:
    """One hill's net, and its `seeds`: places by loads and singular points, whose peaks the net can miss."""

    def __init__(self, structure: Structure, loading: Loading, hazards: Hazards, hill: Hill) -> None:
        self.hill, area = hill, hill.area
        self._thickness = area.thickness
        self._nodes = list(product(area.s.tolist(), area.y.tolist()))
        self._seeds = self._find_seeds(loading) if area.plate == DECK and loading.local else []
        if area.width and not hill.quantity.startswith("V"):
            self._seeds += self._beside(hazards.points(hill.case, area.plate))

    def asks(self) -> Iterator[Ask]:
        return map(self.hill.ask, (*self._nodes, *self._seeds))

    def net(self, probe: Probe) -> Array:
        """[along, across, size or error]"""
        scores = [probe[self.hill.ask(node)][:2] for node in self._nodes]
        return np.array(scores).reshape(len(self.hill.area.s), len(self.hill.area.y), 2)

    def climbers(self, probe: Probe, level: float) -> Iterator[Climber]:
        """From each node that is higher than its neighbours, and each seed. Sizes within `level` count as equal."""
        area, sizes = self.hill.area, self.net(probe)[..., 0]
        is_top = _are_tops(sizes, level)
        is_top.flat[np.argmax(sizes >= sizes.max() - level)] = True
        # A hill can lie between two nodes that are level. It then shows in the slope up to one of them.
        foreseen = sizes + _rises(area.s, sizes) + _rises(area.y, sizes.T).T
        is_top |= _are_tops(foreseen, level) & (foreseen > foreseen[is_top].max() + 4 * level)
        least = _LEAST_STEP * self._thickness
        for i, j in np.argwhere(is_top).tolist():
            steps, doubts = zip(_around(area.s, sizes[:, j], i), _around(area.y, sizes[i], j), strict=True)
            yield Climber(self.hill, (area.s[i].item(), area.y[j].item()), steps, doubts, least)
        for seed in self._seeds:
            # A load's own hill is about as high as its seed stands above the net.
            nearest = np.abs(area.s - seed[0]).argmin(), np.abs(area.y - seed[1]).argmin()
            rise = abs(probe[self.hill.ask(seed)].size - sizes[nearest]) + 4 * level
            yield Climber(self.hill, seed, (self._thickness / 4,) * 2, (rise / 4, rise / 4), least)

    def _beside(self, points: Array) -> list[Pair]:
        """The twist changes sign at a singular point, so a design moment can have a hill to each side of it."""
        area, gap = self.hill.area, self._thickness / 6
        places = [(s + side * gap, y) for s, y in points.tolist() for side in (-1, 1)]
        within = [(s, y) for s, y in places if area.s[0] < s < area.s[-1]]
        return list(dict.fromkeys((s, float(np.clip(y, area.y[0], area.y[-1]))) for s, y in within))

    def _find_seeds(self, loading: Loading) -> list[Pair]:
        area, weights = self.hill.area, self.hill.case.weights(loading)
        reach = max(area.width, 2 * self._thickness)
        found: dict[Pair, float] = {}
        for shape in loading.local:
            if shape.case in weights and shape.span == area.span:
                for s, y in _places(shape, self.hill.quantity.startswith("V")):
                    at = float(np.clip(s, area.s[0], area.s[-1])), float(np.clip(y, area.y[0], area.y[-1]))
                    if abs(at[0] - s) <= reach and abs(at[1] - y) <= 2 * reach:
                        found[at] = max(weights[shape.case] * _intensity(shape, reach), found.get(at, 0.0))
        return sorted(found, key=lambda at: -float(f"{found[at]:.9g}"))[:_MOST_LOADS]


def _are_tops(sizes: Array, level: float) -> Mask:
    """Of several that are level, the first."""
    around = np.pad(sizes, 1, constant_values=-np.inf)
    is_first = (sizes > around[:-2, 1:-1] + level) & (sizes > around[1:-1, :-2] + level)
    return np.asarray(is_first & (sizes >= around[2:, 1:-1] - level) & (sizes >= around[1:-1, 2:] - level))


def _rises(lines: Array, sizes: Array) -> Array:
    """From each node to the top of the parabola through it and its neighbours on the first axis, if that is between."""
    gaps = np.diff(lines)[:, None]
    slopes = np.diff(sizes, axis=0) / gaps
    curvature = np.maximum((slopes[:-1] - slopes[1:]) / (gaps[:-1] + gaps[1:]), 1e-300)
    slope = slopes[1:] + curvature * gaps[1:]
    is_between = (slope < 2 * curvature * gaps[1:]) & (-slope < 2 * curvature * gaps[:-1])
    rises = np.zeros_like(sizes)
    np.divide(slope**2, 4 * curvature, out=rises[1:-1], where=is_between)
    return rises


def _around(lines: Array, sizes: Array, index: int) -> Pair:
    """The first step from a node, and its doubt. A net is coarse, so at an edge the hill may turn unseen."""
    others = [other for other in (index - 1, index + 1) if 0 <= other < len(lines)]
    if not others:
        return 0.0, 0.0
    offsets, drops = (lines[others] - lines[index]).tolist(), (sizes[index] - sizes[others]).tolist()
    step = max(map(abs, offsets)) / 2
    return step, doubt(offsets, drops) if len(others) == 2 else abs(drops[0]) / 4


def _places(shape: Trapezoid | Segment, for_shear: bool) -> list[Pair]:
    """Moments peak under the middle of a load, and shears at its ends."""
    y = sum(shape.y) / 2
    if isinstance(shape, Trapezoid):
        left, right = sum(shape.left) / 2, sum(shape.right) / 2
        return [(left, y), (right, y)] if for_shear else [((left + right) / 2, y)]
    return [*zip(shape.s, shape.y, strict=True), (sum(shape.s) / 2, y)]


def _intensity(shape: Trapezoid | Segment, side: float) -> float:
    """The force within a square of that side."""
    s = (*shape.left, *shape.right) if isinstance(shape, Trapezoid) else shape.s
    extents = max(s) - min(s), abs(shape.y[1] - shape.y[0])
    return abs(shape.force) * side**2 / (max(extents[0], side) * max(extents[1], side))
