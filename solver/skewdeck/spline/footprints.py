"""The places of patch, line and point loads, as the mesh sees them."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from skewdeck.arrays import Array, Pair
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.shapes import Segment, Trapezoid
from skewdeck.readings.points import point_places
from skewdeck.structure.loading import Loading
from skewdeck.structure.parts import DECK, Structure

_NEAR = 3.0


class Stretch(NamedTuple):
    """A range of s or of y in which a load's effect varies over the distance `size`."""

    low: float
    high: float
    size: float


class Footprints(NamedTuple):
    along: set[Stretch]
    across: set[Stretch]


def footprints(structure: Structure, loading: Loading) -> tuple[Footprints, Footprints]:
    """The stretches of all loads, and those where a named point is so near a load's outline that it needs more."""
    whole, watched = Footprints(set(), set()), Footprints(set(), set())
    _, s, y, *_ = point_places(structure, DECK, [point for point in structure.model.points if point.wall is None])
    for shape in loading.local:
        along, across = _stretches(structure, shape)
        whole.along.add(along)
        whole.across.add(across)
        size = min(along.size, across.size)
        near = (_distance(s, along[:2]) < size / 2) & (_distance(y, across[:2]) < size / 2)
        if near.any():
            ends, sides = _outline(shape, along, across, structure.plan)
            watched.along.update(_watched(s[near], ends, along, size))
            watched.across.update(_watched(y[near], sides, across, size))
    return whole, watched


def outlines(structure: Structure, loading: Loading) -> Footprints:
    """The stretches that would be watched if there were named points all round every load."""
    found = Footprints(set(), set())
    for shape in loading.local:
        along, across = _stretches(structure, shape)
        size = min(along.size, across.size)
        for stretches, parts in zip(found, _outline(shape, along, across, structure.plan), strict=True):
            stretches.update(Stretch(low - size / 2, high + size / 2, size) for low, high in parts)
    return found


def near_loads(
    structure: Structure, shapes: Iterable[Trapezoid | Segment], s: Array, y: Array, reach: float = _NEAR
) -> NDArray[np.bool_]:
    """The places that are within so many of their own sizes of these loads."""
    near = np.zeros(len(s), dtype=bool)
    for along, across in {_stretches(structure, shape) for shape in shapes}:
        near |= (_distance(s, along[:2]) < reach * along.size) & (_distance(y, across[:2]) < reach * across.size)
    return near


def _stretches(structure: Structure, shape: Trapezoid | Segment) -> tuple[Stretch, Stretch]:
    """A point load counts as the patch over which its moments are averaged."""
    least = structure.averaging_widths[shape.span]
    low, high = sorted(shape.y)
    if isinstance(shape, Trapezoid):
        length = max(right - left for left, right in zip(shape.left, shape.right, strict=True))
        return Stretch(min(shape.left), max(shape.right), max(length, least)), Stretch(
            low, high, max(high - low, least)
        )
    (start, end), half = sorted(shape.s), least / 2
    if shape.is_point:
        return Stretch(start - half, end + half, least), Stretch(low - half, high + half, least)
    reach = end - start, high - low
    if min(reach) > least:
        length = width = max(min(reach) / 3, least)
    else:
        length, width = (max(extent, max(reach) / 4, least) for extent in reach)
    return Stretch(start, end, length), Stretch(low, high, width)


def _outline(shape: Trapezoid | Segment, along: Stretch, across: Stretch, plan: Plan) -> tuple[list[Pair], list[Pair]]:
    """The ranges of s and of y that hold a load's outline, without what lies on a support line or a side edge."""
    lines = np.array([*plan.lines, *plan.ends])[:, None]
    ends = [end for end in _ends(shape, along) if np.abs(lines - end).max(axis=1).min() > plan.tolerance]
    return ends, [across[:2]] if ends else [(side, side) for side in across[:2] if 0 < side < plan.width]


def _ends(shape: Trapezoid | Segment, along: Stretch) -> list[Pair]:
    """The ranges of s in which the load starts and stops."""
    if isinstance(shape, Trapezoid):
        return [(min(side), max(side)) for side in (shape.left, shape.right)]
    return [along[:2]] if shape.is_point or shape.y[0] != shape.y[1] else [(s, s) for s in shape.s]


def _watched(places: Array, outline: list[Pair], whole: Stretch, size: float) -> Iterator[Stretch]:
    """The part of the load around each place that is near its outline."""
    for part in outline:
        for at in places[_distance(places, part) <= size].tolist():
            yield Stretch(max(at - size, min(whole.low, at)), min(at + size, max(whole.high, at)), size)


def _distance(at: Array, ends: Pair) -> Array:
    return np.maximum(ends[0] - at, at - ends[1])
