"""The part of a thin plate's shear that its curvatures do not show.

A pressure p in plan acts on the top surface, so it brings a moment on each unit of area:

    V = div M − p·(height of the top)
"""

from collections.abc import Iterator

import numpy as np

from skewdeck.arrays import Array
from skewdeck.structure.loading import Loading
from skewdeck.structure.parts import Structure


def traction_shears(structure: Structure, loading: Loading, boxes: Array) -> Iterator[tuple[str, int, Array]]:
    """For each such load, the shear that it adds to, its load case, and how much it adds in each box."""
    s, y = boxes[:, :2].mean(axis=1), boxes[:, 2:].mean(axis=1)
    s = np.minimum(s, np.nextafter(structure.plan.ends[1], -np.inf))
    for shape in () if structure.is_thick else loading.trapezoids:
        if shape.direction != "down":
            left, right = shape.sides(y)
            widths = boxes[:, 3] - boxes[:, 2]
            covered = np.diff(boxes[:, 2:].clip(*shape.y))[:, 0] / np.maximum(widths, 1e-300)
            is_within = (shape.y[0] <= y) & ((y < shape.y[1]) | (shape.y[1] == structure.plan.width))
            shares = np.where(widths > 0, covered, is_within) * ((left <= s) & (s < right))
            yield f"V{shape.direction}", shape.case, -shape.pressure * structure.top(shape.span) * shares
