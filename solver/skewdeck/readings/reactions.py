"""What counts as a support line's reaction and moment, by either method."""

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.plan import Chord, Plan
from skewdeck.model import Support
from skewdeck.readings.singularities import corner_zone
from skewdeck.readings.solution import NEAR_EDGE
from skewdeck.structure.parts import Structure


def has_moment(support: Support) -> bool:
    return support.type == "fixed" or bool(support.rotational_stiffness)


def moment_blend(plan: Plan, line: int, depth: float = 0.0) -> Array:
    """The blend of the six `COMPONENTS` that gives the deck's moment about a line, hogging negative."""
    return (1.0 if line == len(plan.lines) else -1.0) * turning_blend(plan.chord(plan.lines[line - 1]), depth)


def side_blend(plan: Plan, side: str) -> Array:
    """The same about a straight side edge."""
    if side == NEAR_EDGE:
        return np.array([0.0, 0.0, -1.0, 0.0, 0.0, 0.0])
    return np.array([-plan.width, 0.0, 1.0, 0.0, 0.0, 0.0])


def turning_blend(chord: Chord, depth: float) -> Array:
    """The blend that turns about a line across the deck at a depth, lowering the side of greater x."""
    a, b = chord.normal
    return np.array([-np.dot(chord.normal, chord.start), a, b, depth * a, depth * b, 0])


def line_reach(structure: Structure, line: int, has_sides: bool) -> float:
    """A long fade keeps round-off small. With a supported side it sets how much of that side the line gets."""
    reach = float(np.diff(structure.plan.lines[max(line - 2, 0) : line + 1]).min() / 4)
    return min(reach, corner_zone(structure, line)) if has_sides else reach


def fade(distances: Array, reach: float) -> Array:
    """Flat at 1 around a distance of zero, half at `reach`, and then 0."""
    t = np.clip(1.5 - np.abs(distances) / reach, 0.0, 1.0) if reach else np.zeros(len(distances))
    return t * t * (3 - 2 * t)
