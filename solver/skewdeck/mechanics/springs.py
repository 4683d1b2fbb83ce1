"""Bearings and columns as springs on the mean movement of their pads, and the results that their forces give."""

import math
from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck.geometry.statics import X, Y
from skewdeck.mechanics.energy import Term
from skewdeck.mechanics.forms import Form, Mean
from skewdeck.mechanics.theories import theory_of
from skewdeck.model import Column
from skewdeck.sections.section import EX
from skewdeck.structure.parts import DECK, Structure
from skewdeck.structure.sliding import has_own_restraint
from skewdeck.structure.supports import modulus_at

Blend = dict[int, float]
"""Factors on the forces of some springs."""


class Spring(NamedTuple):
    """Its force is its `stiffness`, which may be infinite, times the mean of a `form` over the pad of a `bearing`."""

    bearing: int
    form: Form
    stiffness: float


class Springs:
    """`rows` begins with the vertical spring of each bearing and column. `readings` is by item and quantity."""

    def __init__(self, structure: Structure) -> None:
        self._structure, self._theory, model = structure, theory_of(structure), structure.model
        self.rows: list[Spring] = []
        self._blends: dict[tuple[str, str], Blend] = {}
        for index, row in enumerate(structure.bearings):
            self._blends[row.name, "R"] = {self._add(index, self._theory.w, row.stiffness or math.inf): 1.0}
        if has_own_restraint(model):
            for index, bearing in enumerate(model.bearings):
                self._add_guide(index, "x", X, bearing.stiffness_x)
                self._add_guide(index, "y", Y, bearing.stiffness_y)
        for index, column in enumerate(model.columns, len(model.bearings)):
            self._add_column(index, column, "x", X)
            self._add_column(index, column, "y", Y)
        self.readings = {key: self._weights(blend) for key, blend in self._blends.items()}

    def stand_ins(self) -> list[Term]:
        """The springs as they stand in the equations: none is far stiffer than the deck, so no digits are lost."""
        structure, terms = self._structure, []
        for index, (bearing, form, stiffness) in enumerate(self.rows):
            pad, span = structure.pads[bearing], max(structure.bearings[bearing].line - 2, 0)
            section, panel = structure.sections[span], min(structure.plan.width, structure.model.spans[span].length)
            if index < len(structure.bearings):
                stiffness = min(stiffness, 1e3 * section.D / panel**2)
            elif bearing < len(structure.model.bearings):
                stiffness = min(stiffness, section.matrix[EX, EX])
            terms.append(Term("spring", DECK, span, Mean(*pad.s), Mean(*pad.y), (form,), np.array([[stiffness]])))
        return terms

    def _add(self, bearing: int, form: Form, stiffness: float) -> int:
        self.rows.append(Spring(bearing, form, stiffness))
        return len(self.rows) - 1

    def _add_guide(self, index: int, axis: str, direction: Pair, stiffness: float | str | None) -> None:
        blend = self._blends[self._structure.bearings[index].name, f"H{axis}"] = {}
        if stiffness:
            spring = math.inf if isinstance(stiffness, str) else stiffness
            blend[self._add(index, bearing_movement(self._structure, index, direction), spring)] = -1.0

    def _add_column(self, index: int, column: Column, axis: str, direction: Pair) -> None:
        """The head moves by u and turns by β, so a rigid column would move by u − z·β at the depth z.

        The energy is ½·12EI/H³·(u − β·H/2)² + ½·EI/H·β² on a fixed base, and ½·3EI/H³·(u − β·H)² on a pin.
        """
        theory, H = self._theory, column.height
        EI = modulus_at(self._structure.model, column.line) * math.pi * column.diameter**4 / 64
        if column.base == "fixed":
            shear = self._add(index, theory.shift(direction, H / 2), 12 * EI / H**3)
            moment = self._add(index, theory.rotation(direction), EI / H)
            head, foot = {shear: H / 2, moment: -1.0}, {shear: -H / 2, moment: -1.0}
        else:
            shear = self._add(index, theory.shift(direction, H), 3 * EI / H**3)
            head, foot = {shear: H}, {}
        blends = {f"H{axis}": {shear: -1.0}, f"M head {axis}": head, f"M foot {axis}": foot}
        self._blends |= {(column.name, quantity): blend for quantity, blend in blends.items()}

    def _weights(self, blend: Blend) -> Array:
        weights = np.zeros(len(self.rows))
        weights[list(blend)] = list(blend.values())
        return weights


def bearing_movement(structure: Structure, index: int, direction: Pair) -> Form:
    """In plan: at a bearing's level, or at a column's head."""
    line = structure.plan.supports[structure.bearings[index].line - 1]
    return theory_of(structure).shift(direction, line.bearing_level if index < len(structure.model.bearings) else 0.0)
