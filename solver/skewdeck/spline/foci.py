"""Places that need smaller cells than the rest of the mesh."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array
from skewdeck.readings.singularities import Singularities
from skewdeck.structure.parts import DECK, Structure

_NEAR_A_SPOT = 8
"""In averaging widths. Further from a singular spot, the ordinary grading is fine enough."""

_OF_THE_DISTANCE = 0.3
"""Cells of this share of their distance from a singular spot keep a thick plate's moments within about 0.5%."""

_IN_A_LAYER, _OF_A_LAYER = 3.0, 0.7
"""Within the first of these multiples of an edge layer, cells of the second follow its shear as closely."""


class Focus(NamedTuple):
    """A place that needs cells of these sizes at `level`, and smaller ones after it, as far as it reaches each way."""

    plate: int
    s: float
    y: float
    along: float
    across: float
    level: int
    reach_along: float = 0.0
    reach_across: float = 0.0


def foreseen(
    structure: Structure, singularities: Singularities, layer: float, s: Array, y: Array, *, easing: float
) -> Iterator[Focus]:
    """For those places on a thick deck that are sure to need it. Finding that out would cost a whole level.

    `easing` times the usual error is allowed, and the error goes as the square of the cells.
    """
    plan, scale = structure.plan, easing**0.5
    widths = structure.averaging_width_at(s).tolist()
    edges = np.array([0.0, plan.width, *(beam.y for beam in structure.beams)])
    spots = zip(*(each.tolist() for each in singularities.nearest(DECK, s, y)), strict=True)
    for at_s, at_y, width, (spot_s, spot_y) in zip(s.tolist(), y.tolist(), widths, spots, strict=True):
        if spot_s < np.inf:
            distance = max(float(np.hypot(plan.x(at_s, at_y) - plan.x(spot_s, spot_y), at_y - spot_y)), width / 2)
            if distance < _NEAR_A_SPOT * width:
                size = scale * _OF_THE_DISTANCE * distance
                yield Focus(DECK, at_s, at_y, size, size * plan.cos, 0, size, size)
                yield Focus(DECK, spot_s, spot_y, size / 2, size / 2 * plan.cos, 0)
        if (gap := float(np.abs(edges - at_y).min())) < _IN_A_LAYER * layer:
            yield Focus(DECK, at_s, at_y, plan.length, max(scale * _OF_A_LAYER * layer * plan.cos, gap / 2), 0)
