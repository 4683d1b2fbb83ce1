"""The load cases and static combinations of a model, ready for either method."""

import math
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise, product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from skewdeck.arrays import Array
from skewdeck.faults import Fault
from skewdeck.geometry.places import follows_deck
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.shapes import Segment, Shape, Trapezoid, WallLoad, cut_patch, cut_segment, cut_strip, line_load
from skewdeck.geometry.statics import DOWN, X, Y, components, horizontal
from skewdeck.model import Load, Model
from skewdeck.structure.parts import Structure
from skewdeck.units import SYSTEMS

DIRECTIONS = {"x": X, "y": Y}


def enveloped_combinations(model: Model) -> list[str]:
    """The combinations that have a greatest and a least value: those with traffic or a relieving factor."""
    traffic = {row.name for row in model.traffic}
    rows = [row for row in model.combinations if row.case in traffic or row.relieving_factor is not None]
    return list(dict.fromkeys(row.name for row in rows))


def combined_cases(model: Model) -> set[str]:
    """The load cases and traffic that are part of a combination. They never act alone."""
    return {row.case for row in model.combinations}


def only(model: Model, names: Iterable[str]) -> Model:
    """The model with no more loads than these cases, combinations or traffic need."""
    needed = set(names)
    combinations = tuple(row for row in model.combinations if row.name in needed)
    needed |= {row.case for row in combinations}
    loads = tuple(load for load in model.loads if load.case in needed)
    traffic = tuple(row for row in model.traffic if row.name in needed)
    vehicles = model.vehicles if traffic else ()
    return replace(model, loads=loads, combinations=combinations, traffic=traffic, vehicles=vehicles)


class Loading:
    """A solution has one column for each of `names`: the load cases, then the static combinations.

    The shapes and the arrays `temperature`, `gradient` and `settlement` hold the load cases alone; `combined` extends
    anything that is linear in them to all columns. If bearings can lift, combinations still start from the linear
    answer, so each load case then has a second, nameless column, `held_down[case]`. For envelopes, so has each
    bearing that can lift: in `unit_lifts[its row]` the deck stands one unit clear of it, under no load.
    """

    def __init__(self, structure: Structure) -> None:
        model = structure.model
        self._structure = structure
        self.cases = {name: index for index, name in enumerate(dict.fromkeys(load.case for load in model.loads))}
        self.trapezoids: list[Trapezoid] = []
        self.segments: list[Segment] = []
        self.wall_loads: list[WallLoad] = []
        self.local: list[Shape] = []
        """The patch, line and point loads: those that can need finer cells around them."""
        self.temperature, self.gradient = np.zeros((2, len(self.cases)))
        self.settlement = np.zeros((len(structure.plan.lines), len(self.cases)))
        self.warnings: list[Fault] = []
        for row, load in enumerate(model.loads):
            self._add(row, load)
        self._lay_out_columns(model)

    def combined(self, by_case: Array) -> Array:
        """From load cases to columns, along the last axis."""
        return np.concatenate([by_case, by_case @ self._factors], axis=-1) if self._factors.shape[1] else by_case

    def involving(self, marked: NDArray[Any]) -> Array:
        """Like `combined`, for sizes, which must not cancel."""
        return np.concatenate([marked, marked @ np.abs(self._factors)], axis=-1)

    def factors_in(self, column: int) -> dict[int, float]:
        """The size of the factor on each load case of a column."""
        if column < len(self.cases):
            return {column: 1.0}
        factors = self._factors[:, column - len(self.cases)].tolist()
        return {case: abs(factor) for case, factor in enumerate(factors) if factor}

    def thermal_strains(self, span: int) -> Array:
        """A span's six stress-free strains in each load case. A warmer top arches the deck upwards."""
        expansion = self._structure.model.deck.expansion or 0.0
        stretch = expansion * self.temperature
        curvature = -expansion * self.gradient / self._structure.sections[span].thickness
        return np.array([stretch, stretch, 0 * stretch, curvature, curvature, 0 * stretch])

    def resultants(self) -> tuple[Array, Array]:
        """The six `COMPONENTS` of the loads in each column, by statics alone, and the sum of the forces' sizes."""
        plan = self._structure.plan
        total, size = np.zeros((6, len(self.cases))), np.zeros(len(self.cases))
        for shape in self.shapes:
            s, y, forces = shape.points()
            way = DOWN if shape.direction == "down" else horizontal(plan, s, y, DIRECTIONS[shape.direction])
            total[:, shape.case] += components((*plan.position(s, y), -self._structure.top(shape.span)), way) @ forces
            size[shape.case] += abs(forces.sum())
        for load in self.wall_loads:
            parts = self._wall_resultant(load)
            total[:, load.case] += parts
            size[load.case] += math.hypot(parts[0], parts[3], parts[4])
        return self.combined(total), self.involving(size)

    @property
    def shapes(self) -> list[Shape]:
        """All that acts on the deck itself."""
        return [*self.trapezoids, *self.segments]

    def _wall_resultant(self, load: WallLoad) -> Array:
        """Of the even part of the load at half the height, and of the rest at two thirds."""
        plan, wall = self._structure.plan, self._structure.walls[load.line]
        chord, H = plan.chord(plan.lines[load.line - 1]), wall.height
        x, y = np.add(chord.start, np.multiply(chord.length / 2, chord.tangent)).tolist()
        way = DOWN if load.down else (wall.facing * chord.normal[0], wall.facing * chord.normal[1], 0.0)
        forces = chord.length * np.array([load.top * H, load.slope * H**2 / 2])
        return components((x, y, np.array([H / 2, 2 * H / 3])), way) @ forces

    def _lay_out_columns(self, model: Model) -> None:
        enveloped = set(enveloped_combinations(model))
        static = [row for row in model.combinations if row.name not in enveloped]
        combinations = {name: index for index, name in enumerate(dict.fromkeys(row.name for row in static))}
        self.names = (*self.cases, *combinations)
        self._factors = np.zeros((len(self.cases), len(combinations)))
        for row in static:
            self._factors[self.cases[row.case], combinations[row.name]] += row.factor
        self.held_down = self.cases
        self.unit_lifts: dict[int, int] = {}
        if model.combinations and any(bearing.lift_off for bearing in model.bearings):
            self.held_down = {name: len(self.names) + index for name, index in self.cases.items()}
            loose = [row for row, bearing in enumerate(model.bearings) if bearing.lift_off and enveloped]
            self.unit_lifts = {row: column for column, row in enumerate(loose, len(self.names) + len(self.cases))}
            self._factors = np.hstack([self._factors, np.eye(len(self.cases), len(self.cases) + len(loose))])
        self.columns = len(self.cases) + self._factors.shape[1]
        self.needed = np.ones(self.columns, dtype=bool)
        """The columns that must meet the Accuracy. A part that lifts off a weightless deck is in no design."""
        self.needed[list(self.unit_lifts.values())] = False
        for name in combined_cases(model) & self.cases.keys():
            self.needed[self.cases[name]] = self.held_down[name] == self.cases[name]

    def _add(self, row: int, load: Load) -> None:
        case, value = self.cases[load.case], 1.0 if load.value is None else load.value
        plan = self._structure.plan
        match load.type:
            case "uniform":
                strips = cut_strip(plan, case, value, plan.extent(load.span), (0.0, plan.width))
                self.trapezoids += (strip._replace(direction=load.direction) for strip in strips)
            case "self weight":
                self._weigh(case, value * (self._structure.model.deck.unit_weight or 0.0))
            case "temperature":
                self.temperature[case] += value
            case "gradient":
                self.gradient[case] += value
            case "settlement":
                self.settlement[(load.line or 0) - 1, case] += value
            case "earth":
                self.wall_loads.append(WallLoad(case, load.line or 0, False, 0.0, value))
            case "surcharge":
                self.wall_loads.append(WallLoad(case, load.line or 0, False, value, 0.0))
            case _:
                self._place(row, load, case, value)

    def _weigh(self, case: int, density: float) -> None:
        structure, plan = self._structure, self._structure.plan
        if structure.thickness.varies:
            bands = pairwise(sorted({0.0, plan.width, *structure.thickness.joints[1]}))
            for (_, s), y in product(structure.zones, bands):
                strips = cut_strip(plan, case, density, s, y)
                self.trapezoids += (strip._replace(density=structure.thickness.function) for strip in strips)
        else:
            for section, ends in zip(structure.sections, pairwise(plan.breaks), strict=True):
                self.trapezoids += cut_strip(plan, case, density * section.volume, ends, (0.0, plan.width))
        members = [(each.section, (each.s, each.s), each.y) for each in structure.diaphragms]
        for beam, sections in zip(structure.beams, structure.beam_sections, strict=True):
            members += ((sections[span], ends, (beam.y, beam.y)) for span, ends in plan.zones)
        for member, s, y in members:
            self.segments += cut_segment(line_load(plan, case, density * member.area, s, y))
        for line, wall in structure.walls.items():
            self.wall_loads.append(WallLoad(case, line, True, density * wall.section.volume, 0.0))

    def _place(self, row: int, load: Load, case: int, value: float) -> None:
        """Add a patch, line or point load, and say how much of it misses the deck."""
        total, shapes = _shapes(self._structure.plan, load, case, value)
        shapes = [shape._replace(direction=load.direction) for shape in shapes]
        self.local += shapes
        self.trapezoids += (shape for shape in shapes if isinstance(shape, Trapezoid))
        self.segments += (shape for shape in shapes if isinstance(shape, Segment))
        lost = total - sum(shape.force for shape in shapes)
        if abs(lost) > 1e-4 * abs(total):
            unit = SYSTEMS[self._structure.model.deck.units].force
            message = (
                f"{lost:.5g} {unit} ({lost / total:.1%}) of this {load.type} load in case '{load.case}' lies off the "
                "deck and was cut off. If that is not meant, check its coordinates."
            )
            self.warnings.append(Fault(message, "loads", row, "y1" if follows_deck(load) else "x1"))


def _shapes(plan: Plan, load: Load, case: int, value: float) -> tuple[float, list[Shape]]:
    """A patch, line or point load's whole force, and its parts that lie on the deck."""
    x1, y1, x2, y2 = (place or 0.0 for place in (load.x1, load.y1, load.x2, load.y2))
    if load.type == "patch" and follows_deck(load):
        strips = list(cut_strip(plan, case, value, plan.extent(load.span), (y1, y2)))
        start, end = plan.extent(load.span)
        overhanging = abs(y2 - y1) - (strips[0].y[1] - strips[0].y[0] if strips else 0.0)
        return sum(strip.force for strip in strips) + value * overhanging * (end - start), [*strips]
    if load.type == "patch":
        area = abs((x2 - x1) * (y2 - y1)) * plan.curve.scale((y1 + y2) / 2)
        return value * area, [*cut_patch(plan, case, value, (x1, x2), (y1, y2))]
    if follows_deck(load):
        whole = line_load(plan, case, value, plan.extent(load.span), (y1, y1))
    else:
        x2, y2 = (x1, y1) if load.type == "point" else (x2, y2)
        whole = line_load(plan, case, value, (plan.s(x1, y1), plan.s(x2, y2)), (y1, y2))
    return whole.force, [*cut_segment(whole)]
