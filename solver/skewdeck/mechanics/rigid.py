"""The rigid movements of the whole structure, as values of its fields."""

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.statics import DOWN, Vector, X, Y, components, horizontal
from skewdeck.mechanics.theory import PlateField
from skewdeck.structure.parts import DECK, Structure


def rigid_movements(structure: Structure, plate: int, field: PlateField, s: Array, y: Array) -> Array:
    """[component, …]: a field in the six movements on which the `COMPONENTS` of a force do their work."""
    s, y = np.broadcast_arrays(s, y)
    place, axes, steps = _on_deck(structure, s, y) if plate == DECK else _on_wall(structure, plate, s, y)
    values = components(place, axes[field.axis])
    if any(field.slope):
        # A rigid movement is linear, so a step of any size along the tangent gives its slope.
        a, b, c = (at + step for at, step in zip(place, steps[field.slope.index(1)], strict=True))
        return components((a, b, c), axes[field.axis]) - values
    return values


def _on_deck(structure: Structure, s: Array, y: Array) -> tuple[Vector, list[Vector], list[Vector]]:
    """The true place, the plate's own three axes, and the steps along which its two rotations are slopes."""
    plan = structure.plan
    x, scale = plan.x(s, y), plan.curve.scale(y)
    steps = plan.curve.turned(x, scale, 0.0), plan.curve.turned(x, scale * plan.derivative(s, y, 0, 1), 1.0)
    axes = [horizontal(plan, s, y, X), horizontal(plan, s, y, Y), DOWN]
    return (*plan.position(s, y), 0.0), axes, [(*step, 0.0) for step in steps]


def _on_wall(structure: Structure, line: int, depth: Array, y: Array) -> tuple[Vector, list[Vector], list[Vector]]:
    plan, facing = structure.plan, structure.walls[line].facing
    s = plan.lines[line - 1]
    chord, secant = plan.chord(s), plan.secant(s, y)
    (a, b), (c, d) = chord.tangent, chord.normal
    axes: list[Vector] = [DOWN, (a, b, 0.0), (facing * c, facing * d, 0.0)]
    return (*plan.position(s, y), depth), axes, [DOWN, (secant * a, secant * b, 0.0)]
