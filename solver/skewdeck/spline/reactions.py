"""Reactions by virtual work: the residual of the equations times a movement that is rigid at one support only."""

from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array
from skewdeck.readings.reactions import fade, has_moment, line_reach, moment_blend, side_blend, turning_blend
from skewdeck.readings.solution import FAR_EDGE, NEAR_EDGE, support_name
from skewdeck.spline.basis import Basis
from skewdeck.spline.constraints import held_columns
from skewdeck.spline.space import Grid, Space
from skewdeck.structure.parts import DECK


class Motion(NamedTuple):
    """The rigid movements [component, row, column] of some rows of one field, faded out away from a support."""

    grid: Grid
    rows: slice
    movements: Array


class Movement(NamedTuple):
    """The rigid movements of one support, one for each of the `COMPONENTS`."""

    motions: list[Motion]

    def work(self, forces: Array) -> Array:
        """[component, column], for forces [column, unknown]."""
        return sum(
            movements.reshape(len(movements), -1) @ grid.of(forces)[:, rows].reshape(len(forces), movements[0].size).T
            for grid, rows, movements in self.motions
        )  # type: ignore[return-value]

    def vector(self, weights: Array, size: int) -> Array:
        """The displacements of one blend of the components."""
        vector = np.zeros((1, size))
        for grid, rows, movements in self.motions:
            grid.of(vector)[0, rows] += np.tensordot(weights, movements, 1)
        return vector[0]

    def shares(self, weights: Array, forces: Array) -> Array:
        """The work of one blend on one vector of forces, split across the deck at the first basis' `shares`."""
        y = self.motions[0].grid.across.shares
        running = np.zeros(len(y))
        for grid, rows, movements in self.motions:
            work = (np.tensordot(weights, movements, 1) * grid.of(forces[None])[0, rows]).sum(axis=0)
            running += np.interp(y, grid.across.shares, np.concatenate([[0.0], work.cumsum()]))
        return np.diff(running)


class Reactions:
    """The `movements` of each support, and for each of its `readings` the movement and blend that give it."""

    def __init__(self, space: Space) -> None:
        self._space, self._structure, self._plan = space, space.structure, space.structure.plan
        self._count = 6 if space.structure.in_plane else 3
        self.movements: dict[str, Movement] = {}
        self.readings: dict[tuple[str, str], tuple[Movement, Array]] = {}
        deck = self._structure.model.deck
        sides = {
            NEAR_EDGE: (deck.near_edge, deck.near_edge_in_plane),
            FAR_EDGE: (deck.far_edge, deck.far_edge_in_plane),
        }
        self._sides = [name for name, (edge, in_plane) in sides.items() if self._holds(edge, in_plane)]
        self._lines = []
        for support in self._plan.supports:
            if support.type == "wall":
                self._add_wall(support.line)
            elif self._holds(support.type, support.in_plane):
                self._lines.append(support.line)
                self._add_line(support.line)
        for name in self._sides:
            self._add_side(name, is_fixed=sides[name][0] == "fixed")

    def _holds(self, kind: str, in_plane: str) -> bool:
        return kind != "free" or (in_plane != "free" and self._structure.in_plane)

    def _add_line(self, line: int) -> None:
        support, name = self._plan.supports[line - 1], support_name(line)
        movement = Movement([self._motion(DECK, f, self._near_line(f, line)) for f in self._space.fields])
        self._add(name, movement)
        if self._structure.holds_in_plan(line):
            self._add_pushes(line, movement)
        if has_moment(support):
            self.readings[name, "M"] = movement, moment_blend(self._plan, line, support.bearing_level)[: self._count]

    def _add_wall(self, line: int) -> None:
        wall, name = self._structure.walls[line], support_name(line)
        chord = self._plan.chord(self._plan.lines[line - 1])
        footing, knee = (
            Movement(
                [
                    self._motion(line, f, _fade(g.along, at, wall.height / 3)[:, None])
                    for f, g in self._grids(line).items()
                ]
            )
            for at in (wall.height, 0.0)
        )
        self._add(name, footing)
        self._add_pushes(line, footing)
        self.readings[name, "M"] = footing, -wall.facing * turning_blend(chord, wall.height)
        self.readings[name, "M knee"] = knee, wall.facing * turning_blend(chord, 0.0)

    def _add_side(self, name: str, is_fixed: bool) -> None:
        """The side gets all that the support lines leave: a corner's force counts with its line.

        Its moment is that of its whole length, corners included. A curved side has no one axis for it.
        """
        y = 0.0 if name == NEAR_EDGE else self._plan.width
        forces, moments = [], []
        for field, grid in self._grids(DECK).items():
            across = _fade(grid.across, y, self._plan.width / 4)
            left = np.ones((grid.along.size, 1)) - sum(self._near_line(field, line) for line in self._lines)
            weights = left * across
            forces.append(self._motion(DECK, field, weights))
            held = held_columns(self._space, field)
            weights[:, held] = across[held]
            moments.append(self._motion(DECK, field, weights))
        self._add(name, Movement(forces))
        if is_fixed and not self._plan.is_curved:
            self.readings[name, "M"] = Movement(moments), side_blend(self._plan, name)[: self._count]

    def _add(self, name: str, movement: Movement) -> None:
        self.movements[name] = movement
        self.readings[name, "R"] = movement, np.eye(self._count)[0]

    def _add_pushes(self, line: int, movement: Movement) -> None:
        """The residual is the structure's push on the support, so the support's push is its opposite."""
        chord = self._plan.chord(self._plan.lines[line - 1])
        for quantity, (a, b) in (("Hn", chord.normal), ("Ht", chord.tangent)):
            self.readings[support_name(line), quantity] = movement, np.array([0, 0, 0, -a, -b, 0])

    def _near_line(self, field: str, line: int) -> Array:
        """[along, across]. All that a line's seat or pads bear on moves with it, and nothing that its neighbours' do.

        A supported side keeps its own force, right up to the line.
        """
        structure, grid = self._structure, self._space.grids[DECK, field]
        s, order = self._plan.lines[line - 1], self._space.theory.deflection.strain_order - 1
        on_sides = fade(grid.along.centres - s, line_reach(structure, line, bool(self._sides)))
        if s in grid.along.joints:
            on_sides[grid.along.acting_at(s, order)] = 1.0
        weights = np.repeat(on_sides[:, None], grid.across.size, axis=1)
        for other in range(max(line - 1, 1), min(line + 1, len(self._plan.lines)) + 1):
            low, high = structure.bearing_ranges[other - 1]
            if low < high:
                weights[grid.along.piece((low, high)).functions] = other == line
        for bend in self._plan.bends if order else ():
            # The tie across a bend joins its rows, which must move as one.
            rows = grid.along.acting_at(bend, order)
            weights[rows] = weights[rows].max() if bend == s else 0.0
        if structure.is_thick:
            on_sides += _without_area(grid.along, s)
        weights[:, held_columns(self._space, field)] = on_sides[:, None]
        return weights

    def _grids(self, plate: int) -> dict[str, Grid]:
        return {field: self._space.grids[plate, field] for field in self._space.fields}

    def _motion(self, plate: int, field: str, weights: Array) -> Motion:
        """With `weights`[along, across] on the rigid movements."""
        grid = self._space.grids[plate, field]
        (used,) = np.nonzero(weights.any(axis=1))
        rows = slice(used[0], used[-1] + 1)
        return Motion(grid, rows, self._space.rigid(plate, field, rows)[: self._count] * weights[rows])


def _without_area(basis: Basis, at: float) -> Array:
    """What to add to the spline at a joint so that it has no area. A side's reaction then does next to no work."""
    weights = np.zeros(basis.size)
    if at in basis.joints:
        row, edge = basis.acting_at(at, 0)[0], int(basis.edges.searchsorted(at))
        for side in (-1, 1):
            if 0 <= edge + side < len(basis.edges):
                area = abs(basis.edges[edge + side] - at) / (basis.degree + 1)
                weights[row + side] = -area / np.diff(basis.shares)[row + side]
    return weights


def _fade(basis: Basis, at: float, reach: float) -> Array:
    """Coefficients of a `fade` from a joint, whose value there is exactly 1 and whose slope is 0."""
    weights = fade(basis.centres - at, reach)
    weights[list(basis.at_joint(at, 1))] = 1.0
    return weights
