"""Bearings and columns, solved on their flexibility matrix.

Each stands in the equations as a moderate spring. Forces added at the bearings then make it as stiff as it really is,
settle it, or let it lift, all on the one factorisation.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import linalg

from skewdeck.arrays import Array
from skewdeck.mechanics.contact import Contact
from skewdeck.mechanics.springs import Springs
from skewdeck.spline.pads import unit_loads
from skewdeck.spline.system import System


class Seating(NamedTuple):
    """The forces [column, spring] to add at the springs, and the reactions that result."""

    added: Array
    reactions: Array


class Bearings:
    """Unless `exact`, the `shapes` keep the factor's round-off, as influence surfaces do, and have no `residuals`."""

    def __init__(self, system: System, exact: bool) -> None:
        self._structure = structure = system.space.structure
        self.springs = Springs(structure)
        self._rows = self.springs.rows
        self._loose = np.flatnonzero([row.lift_off for row in structure.model.bearings])
        terms = self.springs.stand_ins()
        self.unit_loads = unit_loads(system.space, terms).toarray()
        if exact:
            self.shapes, self.residuals = system.solve(np.zeros_like(self.unit_loads), self.unit_loads)
        else:
            self.shapes = system.respond(self.unit_loads)
        self._flexibility = self.shapes @ self.unit_loads.T
        self._springs = np.array([term.rigidity[0, 0] for term in terms])
        compliance = np.array([1 / row.stiffness for row in self._rows])
        self._unmet = 1 - compliance * self._springs
        self._law = linalg.lu_factor(self._unmet[:, None] * self._flexibility.T + np.diag(compliance))

    def seat(self, deflections: Array, drops: Array | float) -> Seating:
        """Meet w = drop + R/stiffness at each spring, given the `deflections` on the stand-in springs alone."""
        added = linalg.lu_solve(self._law, (drops - self._unmet * deflections).T).T
        return Seating(added, self._springs * (deflections + added @ self._flexibility) - added)

    def lifts(self, held_down: Array) -> Array:
        """How far each spring lifts, for each row of reactions. A row has NaN if the deck cannot stand that way."""
        lifts = np.zeros_like(held_down)
        lifts[:, self._loose] = self.contact.lifts(held_down[:, self._loose])
        return lifts

    @cached_property
    def contact(self) -> Contact:
        drops = -np.eye(len(self._rows))[self._loose]
        stiffness = self.seat(0 * drops, drops).reactions[:, self._loose]
        return Contact(self._structure.model, stiffness, self._springs[: len(self._structure.bearings)].min())
