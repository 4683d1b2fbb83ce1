"""Settlements, split into a rigid movement of the whole structure and what is left to strain it.

A deck may follow a settlement almost bodily. Solved whole, the round-off of that movement in the smallest cells would
swamp the shears. So only what is left is solved for, and the movement is added to the deflections afterwards.
"""

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.varying import Sampler
from skewdeck.mechanics.energy import Term
from skewdeck.mechanics.forms import Derivative, Form
from skewdeck.mechanics.theories import theory_of
from skewdeck.model import Support
from skewdeck.structure.parts import DECK, Structure


class Settlement:
    """By load cases, the deck moves by w = `drop` + `tilt`·s, and each line settles by `left`[line] more."""

    def __init__(self, structure: Structure, settlement: Array) -> None:
        self._structure = structure
        self.drop, self.tilt = np.zeros((2, settlement.shape[1]))
        deck = structure.model.deck
        if settlement.any() and deck.near_edge == deck.far_edge == "free":
            self.drop, self.tilt = _best_fit(structure, settlement)
        self.left = settlement - self.drop - np.outer(structure.plan.lines, self.tilt)

    @property
    def moves(self) -> bool:
        return bool(self.drop.any() or self.tilt.any())

    def relieved(self, spring: Term) -> Term:
        """A line's spring, whose stress-free strain is less by what the rigid movement does to it."""
        (strain,) = spring.strains
        if spring.plate == DECK:
            moved = self.values(DECK, strain, np.array([np.mean(spring.along)]), np.zeros(1))
        else:
            moved = self.drop[None] * (spring.imposed is not None)
        return spring._replace(imposed=-moved if spring.imposed is None else spring.imposed - moved)

    def values(self, plate: int, form: Form, s: Array, y: Array) -> Array:
        """[place, load case]: of a form in the rigid movement."""
        at, total = Sampler(s[:, None], y[:, None]), np.zeros((len(s), len(self.drop)))
        return sum((at(factor) * self.derivative(plate, key, s) for key, factor in form.items()), total)

    def derivative(self, plate: int, derivative: Derivative, s: Array) -> Array:
        """[place, load case]: of the rigid movement. Movement in a plate's own plane is never read, and is left out."""
        name, along, across = derivative
        at_start, slope = self._deflection(plate)
        orders = {
            field.name: (along + field.slope[0], across + field.slope[1])
            for field in theory_of(self._structure, plate).bending
        }.get(name)
        if orders == (0, 0):
            return at_start + np.outer(s, slope)
        if orders == (1, 0):
            return np.tile(slope, (len(s), 1))
        return np.zeros((len(s), len(slope)))

    def _deflection(self, plate: int) -> tuple[Array, Array]:
        """At s = 0, and its slope. A wall turns about its footing."""
        if plate == DECK:
            return self.drop, self.tilt
        wall = self._structure.walls[plate]
        lean = wall.facing * self.tilt / self._structure.plan.cos
        return lean * wall.height, -lean


def _best_fit(structure: Structure, settlement: Array) -> tuple[Array, Array]:
    """The drop and tilt that store least energy in the supports, each taken in series with the deck's own stiffness."""
    plan = structure.plan
    bending = max(section.D for section in structure.sections) * plan.width / plan.length
    vertical = np.array([_in_series(_stiffness(structure, row), bending / plan.length**2) for row in plan.supports])
    centre = np.average(plan.lines, weights=vertical)
    mean = np.average(settlement, axis=0, weights=vertical)
    if not _may_tilt(structure):
        return mean, np.zeros_like(mean)
    turning = sum(_in_series((row.rotational_stiffness or 0.0) * plan.width, bending) for row in plan.supports)
    arms = np.subtract(plan.lines, centre)
    tilt = (vertical * arms) @ (settlement - mean) / (vertical @ arms**2 + turning)
    return mean - tilt * centre, tilt


def _stiffness(structure: Structure, support: Support) -> float:
    """Of a whole line, downwards."""
    if support.type == "bearings":
        return sum(row.stiffness or np.inf for row in structure.bearings if row.line == support.line)
    if support.type in ("free", "elastic"):
        return (support.stiffness or 0.0) * structure.plan.width
    return (support.footing_vertical or np.inf) * structure.plan.width


def _in_series(first: float, second: float) -> float:
    return 1 / (1 / first + 1 / second) if first else 0.0


def _may_tilt(structure: Structure) -> bool:
    """Nothing may be fixed, and all that is held along the deck must be held at one depth."""
    supports = structure.plan.supports
    if not structure.plan.is_parallelogram or (structure.bearings and structure.is_anchored):
        return False  # A tilt along s would not be rigid, or it would move the bearings in plan.
    if any(row.footing_vertical or row.footing_sliding or row.soil_stiffness is not None for row in supports):
        return False
    if any(row.type == "fixed" or row.wall_base == "fixed" for row in supports):
        return False
    depths = {wall.height for wall in structure.walls.values()}
    if structure.in_plane:
        deck = structure.model.deck
        depths |= {row.bearing_level for row in supports if row.in_plane == "held"}
        depths |= {0.0 for held in (deck.near_edge_in_plane, deck.far_edge_in_plane) if held != "free"}
    return len(depths) <= 1
