"""What holds the deck in plan, and the rigid movements in plan that are left to it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.statics import X, Y, components, horizontal
from skewdeck.model import Bearing, Model

_SLACK = 1e-6
"""Supports that are parallel or concurrent to within this share of the deck's size do not stop that movement."""


class Anchor(NamedTuple):
    """A place (s, y) that is held in a `direction` of the deck's own axes, rigidly or by a spring."""

    direction: Pair
    s: float
    y: float


def is_guided(bearing: Bearing) -> bool:
    """Whether it is held in plan either way, rigidly or by a spring."""
    return bool(bearing.stiffness_x or bearing.stiffness_y)


def has_guides(model: Model) -> bool:
    return any(map(is_guided, model.bearings))


def has_own_restraint(model: Model) -> bool:
    """Whether single bearings or columns hold the deck in plan."""
    return has_guides(model) or bool(model.columns)


def has_horizontal_loads(model: Model) -> bool:
    return any(load.direction != "down" for load in model.loads)


def anchors(model: Model, plan: Plan) -> Iterator[Anchor]:
    for s, support in zip(plan.lines, plan.supports, strict=True):
        for y in (0.0, plan.width):
            if support.type == "wall" or support.in_plane == "held":
                yield from (Anchor(direction, s, y) for direction in (X, Y))
            elif support.in_plane == "tangential":
                tan = plan.curve.scale(y) * float(plan.derivative(np.array(s), np.array(y), 0, 1))
                yield Anchor((tan, 1.0), s, y)
    for y, in_plane in ((0.0, model.deck.near_edge_in_plane), (plan.width, model.deck.far_edge_in_plane)):
        directions = {"free": (), "tangential": (X,), "held": (X, Y)}[in_plane]
        yield from (Anchor(direction, s, y) for direction in directions for s in (*plan.ends, plan.length / 2))
    for row in model.bearings:
        held = (X, row.stiffness_x), (Y, row.stiffness_y)
        yield from (Anchor(direction, plan.lines[row.line - 1], row.y) for direction, stiffness in held if stiffness)
    yield from (Anchor(direction, plan.lines[row.line - 1], row.y) for row in model.columns for direction in (X, Y))


def movements_at(plan: Plan, places: Sequence[Anchor]) -> Array:
    """[place, 3]: how far each moves in its direction as the deck slides along X, slides along Y, and spins."""
    rows = [components((*plan.position(s, y), 0.0), horizontal(plan, s, y, way))[3:] for way, s, y in places]
    return np.reshape(rows, (-1, 3))


def loose_movements(model: Model, plan: Plan) -> Array:
    """[3, movement]: the blends of those three that nothing stops. Each moves the deck by about one unit."""
    units = np.array([1.0, 1.0, 1 / (plan.length + plan.width)])
    held = np.vstack([np.zeros((3, 3)), units * movements_at(plan, list(anchors(model, plan)))])
    _, strengths, movements = np.linalg.svd(held, full_matrices=False)
    return np.asarray((units * movements[strengths < _SLACK]).T)
