"""The restraints, as coefficients that are fixed or that follow others."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
from scipy import linalg, sparse

from skewdeck.arrays import Array, Indices
from skewdeck.geometry.statics import X, Y
from skewdeck.geometry.varying import Sampler
from skewdeck.mechanics.restraints import Bend, Fix, SideFix, Tie, restraints, side_restraints
from skewdeck.spline.space import Grid, Space
from skewdeck.structure.parts import DECK
from skewdeck.structure.sliding import Anchor, loose_movements, movements_at


def held_columns(space: Space, field: str) -> list[int]:
    """The columns of one of the deck's grids that its side edges hold."""
    fixes = [fix for fix in side_restraints(space.structure) if fix.field.name == field]
    return [column for fix in fixes for column in _columns(fix)]


def _columns(fix: SideFix) -> range:
    return range(-1 - fix.order, 0) if fix.far else range(fix.order + 1)


class Constraints:
    """Displacements are u = z + `ties`·z, where z is zero unless `free`.

    A tie makes a whole row of coefficients follow others. Where the two differ in their basis across the deck, or a
    slope along the line comes in, it follows their best fit, which neither locks nor resists rigid movement.
    """

    def __init__(self, space: Space) -> None:
        self._space, self._plan = space, space.structure.plan
        self.free = np.ones(space.size, dtype=bool)
        self.tied = np.zeros(space.size, dtype=bool)
        self._entries: list[tuple[Indices, Indices, Array]] = []
        for restraint in restraints(space.structure):
            match restraint:
                case Fix(plate, field, at, order):
                    grid = space.grids[plate, field.name]
                    self._fix(grid, grid.along.acting_at(at, order))
                case SideFix():
                    for column in _columns(restraint):
                        self.free[space.grids[DECK, restraint.field.name].column(column)] = False
                case Tie():
                    self._tie(restraint)
                case Bend():
                    self._unbend(restraint)
        if space.structure.in_plane and not space.structure.walls:
            self._stop_sliding()

    @cached_property
    def ties(self) -> sparse.csr_array | None:
        if not self._entries:
            return None
        rows, columns, values = (np.concatenate(part) for part in zip(*self._entries, strict=True))
        direct = sparse.csr_array((values, (rows, columns)), shape=(self._space.size,) * 2)
        ties = further = direct
        while self.tied[further.indices].any():
            further = further @ direct
            ties = ties + further
        return ties

    def spread(self, vectors: Array) -> Array:
        """From z to u."""
        return vectors if self.ties is None else vectors + (self.ties @ vectors.T).T

    def gather(self, loads: Array) -> Array:
        """From the loads on u to those on z."""
        return (loads if self.ties is None else loads + (self.ties.T @ loads.T).T) * self.free

    def _fix(self, grid: Grid, rows: Iterable[int]) -> None:
        for row in rows:
            self.free[grid.row(row)] = False

    def _tie(self, tie: Tie) -> None:
        plate, field, at, order, target, s = tie
        grid = self._space.grids[plate, field.name]
        weights = grid.along.at_joint(at, order)
        row = max(weights) if order else max(weights, key=lambda index: weights[index])
        lead, same = weights.pop(row), np.eye(grid.across.size)
        parts = [(grid.row(other), -weight * same) for other, weight in weights.items()]
        on_line = Sampler(s, grid.across.rule(grid.across.ends).points)
        for (name, i, j), factor in target.items():
            source = self._space.grids[DECK, name]
            fit = grid.across.projection(source.across, j, on_line(factor))
            parts += [(source.row(other), weight * fit) for other, weight in source.along.at_joint(s, i).items()]
        self._follow(grid, row, lead, parts)

    def _unbend(self, bend: Bend) -> None:
        """∂/∂s after the line is that before it times the jump in ∂x/∂s."""
        grid = self._space.grids[DECK, bend.field.name]
        after, before = grid.along.at_joint(bend.at, 1), grid.along.before_joint(bend.at, 1)
        jump = self._plan.jump_at(bend.at, grid.across.rule(grid.across.ends).points)
        fit, same = grid.across.projection(grid.across, 0, jump), np.eye(grid.across.size)
        fit[held_columns(self._space, bend.field.name)] = 0.0
        lead = after.pop(row := max(after))
        parts = [(grid.row(other), weight * fit) for other, weight in before.items()]
        self._follow(grid, row, lead, parts + [(grid.row(other), -weight * same) for other, weight in after.items()])

    def _follow(self, grid: Grid, row: int, lead: float, parts: list[tuple[Indices, Array]]) -> None:
        """`lead` times a row is the sum of the parts, each of which is some unknowns and a matrix to act on them."""
        self._fix(grid, [row])
        self.tied[grid.row(row)] = bool(parts)
        for columns, matrix in parts:
            used = np.nonzero(matrix)
            self._entries.append((grid.row(row)[used[0]], columns[used[1]], matrix[used] / lead))

    def _stop_sliding(self) -> None:
        """Pin as few corner displacements as stop the deck sliding and turning in plan. No force comes of it."""
        plan, unknowns, corners = self._plan, [], []
        loose = loose_movements(self._space.structure.model, plan)
        for field in self._space.theory.membrane:
            for end, side in ((0, 0), (0, -1), (-1, 0), (-1, -1)):
                if self.free[unknown := self._space.grids[DECK, field.name].column(side)[end]]:
                    unknowns.append(unknown)
                    corners.append(Anchor((X, Y)[field.axis], plan.ends[end], plan.width if side else 0.0))
        if loose.size:
            _, best = linalg.qr((movements_at(plan, corners) @ loose).T, mode="r", pivoting=True)
            self.free[np.array(unknowns)[best[: loose.shape[1]]]] = False
