"""Supports with a size: pads and seats. Their sides follow the deck's edges and its support lines."""

import math
from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Pair
from skewdeck.geometry.plan import Plan
from skewdeck.model import Bearing, Model, Support


class Contact(NamedTuple):
    """The area on which a pad or a seat bears, as ranges of s and of y. Equal ends make it a line or a point."""

    s: Pair
    y: Pair

    @property
    def sides(self) -> Pair:
        return self.s[1] - self.s[0], self.y[1] - self.y[0]

    @property
    def is_point(self) -> bool:
        return not any(self.sides)


def all_bearings(model: Model) -> tuple[Bearing, ...]:
    """The bearings, and then each column as the bearing that it is for vertical loads."""
    columns = (
        Bearing(
            name=row.name,
            line=row.line,
            y=row.y,
            size=row.diameter,
            stiffness=modulus_at(model, row.line) * math.pi * row.diameter**2 / 4 / row.height,
        )
        for row in model.columns
    )
    return *model.bearings, *columns


def modulus_at(model: Model, line: int) -> float:
    """A wall or a column is of the deck's material, or else of that of the span after it."""
    return model.deck.E or model.spans[min(line, len(model.spans)) - 1].E or 0.0


def pad_size(model: Model, bearing: Bearing) -> float:
    """The side of a bearing's pad before it is cut back; 0 for a point."""
    if bearing.size is not None or model.deck.plate == "thin":
        return bearing.size or 0.0
    beside = model.spans[max(bearing.line - 2, 0) : bearing.line]
    return model.deck.thickness or min(span.thickness or 0.0 for span in beside)


def pad_of(model: Model, plan: Plan, bearing: Bearing) -> Contact:
    size = pad_size(model, bearing)
    along = _along(plan, plan.lines[bearing.line - 1], bearing.y, size)
    return Contact(along, _within(plan, bearing.y, size, (0.0, plan.width)))


def true_sides(plan: Plan, contact: Contact) -> Pair:
    y = sum(contact.y) / 2
    return float(plan.curve.scale(y) * (plan.x(contact.s[1], y) - plan.x(contact.s[0], y))), contact.sides[1]


def seat_of(plan: Plan, support: Support) -> Contact:
    """A line without a Width is a knife edge."""
    return Contact(_within(plan, plan.lines[support.line - 1], support.width or 0.0, plan.ends), (0.0, plan.width))


def _along(plan: Plan, centre: float, y: float, size: float) -> Pair:
    """The range of s under a pad of that true size.

    Where a unit of s is longer on one side of the line, the two sides are chosen so that an even mean over s still
    has its centroid on the line.
    """
    if plan.is_parallelogram:
        return _within(plan, centre, size, plan.ends)
    roots = [math.sqrt(float(plan.stretch(np.array(at), y))) for at in (centre - plan.tolerance, centre)]
    before, after = (size / (root * sum(roots)) for root in roots)
    share = min(1.0, (centre - plan.ends[0]) / before, (plan.ends[1] - centre) / after) if size else 0.0
    if share * min(before, after) <= plan.tolerance:
        return centre, centre
    return max(centre - share * before, plan.ends[0]), min(centre + share * after, plan.ends[1])


def _within(plan: Plan, centre: float, size: float, bounds: Pair) -> Pair:
    """What would stick out of the deck is cut back equally on both sides, so that the centre stays."""
    half = min(size / 2, centre - bounds[0], bounds[1] - centre)
    if half <= plan.tolerance:
        return centre, centre
    return max(centre - half, bounds[0]), min(centre + half, bounds[1])
