"""What is enveloped: quantities at places, the reactions of supports, or the forces through cuts.

Each item has one reading or several. Its surfaces need small cells at its `places`, and may jump at its `jumps`.
"""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import NamedTuple, Self

import numpy as np

from skewdeck.arrays import Array, Indices, Mask
from skewdeck.geometry.places import CutLine
from skewdeck.quantities import CUT_FORCES
from skewdeck.readings.derived import Detailing, Family
from skewdeck.readings.formulas import BEAM_QUANTITIES
from skewdeck.readings.gauges import Gauges, Places
from skewdeck.readings.points import cut_ends
from skewdeck.readings.solution import soil_name, support_name
from skewdeck.solving.reader import CLOSE, Reader, support_totals
from skewdeck.solving.study import Study
from skewdeck.spline.influence import Adjoint, Surfaces, cut_adjoint, gauge_adjoint, reaction_surfaces, solved
from skewdeck.spline.solution import SplineSolution
from skewdeck.structure.parts import DECK
from skewdeck.traffic.cases import Case
from skewdeck.traffic.influence.piers import limits_along, limits_of_lines
from skewdeck.traffic.placement.stations import Cusp


class Sides(NamedTuple):
    """The `readings`[item, side] that compete for an item's value, and whether they are `averaged`."""

    readings: Indices
    averaged: Mask


class AtPlaces:
    jumps: tuple[float, ...] = ()

    def __init__(self, reader: Reader, places: Places, reach: float = CLOSE) -> None:
        """A place within `reach` of a singular spot, in averaging widths, is averaged."""
        self._reader, self.places, self._reach = reader, places, reach
        self.size = len(places.s)

    @cached_property
    def gauges(self) -> Gauges:
        return self._reader.gauges(self.places, self._reach)

    def part(self, rows: Indices) -> Self:
        return type(self)(self._reader, self.places.part(rows), self._reach)

    def having(self, quantity: str) -> Indices:
        return np.flatnonzero(self.gauges.has(quantity))

    def sides(self, quantity: str, case: Case) -> Sides:
        plain, means, singular = self.gauges.choice(quantity)
        cases = [-1, *(self._reader.loading.cases[part.name] for part in case.fixed)]
        averaged = singular[:, cases].sum(axis=1) > 0
        return Sides(np.where(averaged[:, None], means, plain), averaged)

    def thicknesses(self, readings: Indices) -> Array:
        return self.gauges.thicknesses[readings]

    def fixed(self, level: int, family: Family, columns: Indices) -> Array:
        """[reading, component, column] of the reader's own solution."""
        read = self._reader.read(self.gauges, level, columns, family)
        return np.stack([read[name] for name in family], axis=1)

    def surfaces(self, solution: SplineSolution, readings: Indices, family: Family) -> Surfaces:
        return solved(solution, [self.adjoint(solution, readings, family)])[0]

    def adjoint(self, solution: SplineSolution, readings: Indices, family: Family) -> Adjoint:
        return gauge_adjoint(solution, self.gauges, readings, family)

    def truck_limits(self, readings: Indices) -> Array:
        """A wall goes with its support line, and so does a bearing, which is a place with a length."""
        structure = self._reader.structure
        s = self.places.s[self.gauges.places_of(readings)]
        if self.places.plate != DECK:
            return limits_of_lines(structure, [self.places.plate] * len(s))
        if self.places.lengths is not None:
            lines = 1 + np.abs(np.subtract.outer(s, structure.plan.lines)).argmin(axis=1)
            return limits_of_lines(structure, lines.tolist())
        return limits_along(structure, s)

    def cusp(self, row: int, quantities: Collection[str]) -> Cusp | None:
        if self.places.plate != DECK:
            return None
        s, y = float(self.places.s[row]), float(self.places.y[row])
        return Cusp(self._reader.structure.plan.x(s, y), y, set(quantities).isdisjoint(BEAM_QUANTITIES))


class AtSupports:
    """One quantity of some support lines, sides or bearings."""

    places = Places(DECK, *np.zeros((3, 0)))
    jumps: tuple[float, ...] = ()

    def __init__(self, reader: Reader, items: Sequence[str], quantity: str) -> None:
        self._reader, self._items, self._quantity, self.size = reader, items, quantity, len(items)

    def part(self, rows: Indices) -> Self:
        return type(self)(self._reader, [self._items[row] for row in rows], self._quantity)

    def having(self, quantity: str) -> Indices:
        return np.arange(self.size)

    def sides(self, quantity: str, case: Case) -> Sides:
        return Sides(np.arange(self.size)[:, None], np.zeros(self.size, dtype=bool))

    def thicknesses(self, readings: Indices) -> Array:
        return np.zeros(len(readings))

    def fixed(self, level: int, family: Family, columns: Indices) -> Array:
        totals = support_totals(self._reader.rung(level))
        return np.array([[totals[item, self._quantity][columns]] for item in self._items])

    def surfaces(self, solution: SplineSolution, readings: Indices, family: Family) -> Surfaces:
        return reaction_surfaces(solution, [self._items[row] for row in readings], self._quantity)

    def truck_limits(self, readings: Indices) -> Array:
        structure = self._reader.structure
        lines = {support_name(row.line): row.line for row in structure.plan.supports}
        lines |= {row.name: row.line for row in structure.bearings}
        lines |= {soil_name(line): line for line in structure.walls}
        return limits_of_lines(structure, [lines.get(self._items[row]) for row in readings])

    def cusp(self, row: int, quantities: Collection[str]) -> None:
        return None


class AtCuts:
    """Reading 2·i + 1 counts a load that stands on cut i as before it."""

    def __init__(self, reader: Reader, lines: Sequence[CutLine]) -> None:
        self._reader, self.lines, self.size = reader, lines, len(lines)
        self.places = cut_ends(reader.structure, lines)
        self.jumps = tuple(dict.fromkeys(line.s for line in lines))

    def part(self, rows: Indices) -> Self:
        return type(self)(self._reader, [self.lines[row] for row in rows])

    def having(self, quantity: str) -> Indices:
        return np.arange(self.size)

    def sides(self, quantity: str, case: Case) -> Sides:
        forces = self._reader.cut_forces(1, self.lines)[:, :, CUT_FORCES.index(quantity)]
        is_loaded = (forces[:, 0] != forces[:, 1]).any(axis=1) & (quantity == "V")
        first = 2 * np.arange(self.size)
        return Sides(np.column_stack([first, first + is_loaded]), np.zeros(self.size, dtype=bool))

    def thicknesses(self, readings: Indices) -> Array:
        return np.zeros(len(readings))

    def fixed(self, level: int, family: Family, columns: Indices) -> Array:
        forces = self._reader.cut_forces(level, self.lines)[..., columns]
        return forces[:, :, [CUT_FORCES.index(name) for name in family]].reshape(2 * self.size, len(family), -1)

    def surfaces(self, solution: SplineSolution, readings: Indices, family: Family) -> Surfaces:
        return solved(solution, [self.adjoint(solution, readings, family)])[0]

    def adjoint(self, solution: SplineSolution, readings: Indices, family: Family) -> Adjoint:
        return cut_adjoint(solution, [self.lines[row] for row in readings // 2], family)

    def truck_limits(self, readings: Indices) -> Array:
        return limits_along(self._reader.structure, np.array([line.s for line in self.lines])[readings // 2])

    def cusp(self, row: int, quantities: Collection[str]) -> Cusp:
        """Cuts on one line share theirs, and so share a search."""
        s, plan = self.lines[row].s, self._reader.structure.plan
        ends = [y for line in self.lines if line.s == s for y in line.y]
        low, high = min(ends), max(ends)
        return Cusp(plan.x(s, low), low, False, plan.x(s, high))


Subject = AtPlaces | AtSupports | AtCuts


def detailing_of(reader: Reader, subject: Subject, thickness: Array | float) -> Detailing:
    return Detailing.of(reader.structure, subject.places.plate, thickness)


class Named(NamedTuple):
    """A subject with the names of its items and the quantities that they have."""

    subject: Subject
    items: list[str]
    quantities: list[str]


def named_subjects(study: Study) -> list[Named]:
    found = [
        Named(AtPlaces(study, group.gauges.places).part(np.arange(len(group.names))), group.names, group.quantities)
        for group in study.groups
        if group.names
    ]
    totals = support_totals(study.rung(study.level))
    for quantity in dict.fromkeys(quantity for _, quantity in totals):
        items = [item for item, other in totals if other == quantity]
        found.append(Named(AtSupports(study, items, quantity), items, [quantity]))
    if cuts := study.structure.model.cuts:
        found.append(Named(AtCuts(study, study.structure.cuts), [cut.name for cut in cuts], list(CUT_FORCES)))
    return found
