"""The six components of a force about the origin, which are also its work on six rigid movements."""

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck.geometry.plan import Plan

Vector = tuple[Array | float, Array | float, Array | float]
"""Along the true X and Y, and downwards."""

DOWN = (0.0, 0.0, 1.0)
X, Y = (1.0, 0.0), (0.0, 1.0)
"""The deck's own axes, which turn with its curve."""


def components(place: Vector, force: Vector) -> Array:
    """[component, …], in the order of `COMPONENTS`."""
    (x, y, z), (a, b, c) = place, force
    return np.array(np.broadcast_arrays(c, c * x - a * z, c * y - b * z, a, b, b * x - a * y))


def horizontal(plan: Plan, s: Array | float, y: Array | float, direction: Pair) -> Vector:
    """A vector that is given in the deck's own axes at a place."""
    x = plan.x(np.asarray(s, dtype=float), np.asarray(y, dtype=float))
    return *plan.curve.turned(x, *direction), 0.0
