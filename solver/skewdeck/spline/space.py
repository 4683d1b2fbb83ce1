"""The unknowns of a mesh: a grid of coefficients for each field of each plate, in one vector."""

from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array, Indices
from skewdeck.mechanics.rigid import rigid_movements
from skewdeck.mechanics.theories import theory_of
from skewdeck.spline.basis import DEGREE, Basis
from skewdeck.spline.mesh import Division, Mesh
from skewdeck.structure.parts import DECK, Structure


class Grid(NamedTuple):
    """One field's coefficients, which fill a vector row by row from `start`."""

    along: Basis
    across: Basis
    start: int

    @property
    def stop(self) -> int:
        return self.start + self.along.size * self.across.size

    def of(self, vectors: Array) -> Array:
        """A view [column, along, across] of this field in vectors [column, unknown]."""
        return vectors[:, self.start : self.stop].reshape(len(vectors), self.along.size, self.across.size)

    def row(self, index: int) -> Indices:
        return self.start + index * self.across.size + np.arange(self.across.size)

    def column(self, index: int) -> Indices:
        return np.arange(self.start + index % self.across.size, self.stop, self.across.size)


class Space:
    """`grids` is keyed by the plate and the name of the field."""

    def __init__(self, structure: Structure, mesh: Mesh) -> None:
        self.structure, self.mesh = structure, mesh
        self.theory = theory_of(structure)
        self.fields = {field.name: field for field in self.theory.fields}
        self.grids: dict[tuple[int, str], Grid] = {}
        self._rigid: dict[tuple[int, str], Array] = {}
        self.size = 0
        across = self._bases(mesh.across, 1, ())
        for plate, division in mesh.along.items():
            along = self._bases(division, 0, structure.plan.bends if plate == DECK else ())
            for name, first, second in zip(self.fields, along, across, strict=True):
                self.grids[plate, name] = grid = Grid(first, second, self.size)
                self.size = grid.stop

    def deflection(self, plate: int = DECK) -> Grid:
        return self.grids[plate, self.theory.deflection.name]

    def rigid(self, plate: int, field: str, rows: slice | list[int]) -> Array:
        """[component, row, across]: some of a field's coefficients in the six rigid movements.

        On a straight deck those are linear in s and in y between the joints, so their values at the centres will do.
        """
        grid, structure = self.grids[plate, field], self.structure
        s, y = grid.along.centres[:, None], grid.across.centres
        if not structure.plan.is_curved:
            return rigid_movements(structure, plate, self.fields[field], s[rows], y)
        if (plate, field) not in self._rigid:
            values = rigid_movements(structure, plate, self.fields[field], s, y)
            self._rigid[plate, field] = grid.across.through(grid.along.through(values, 1), 2)
        return self._rigid[plate, field][:, rows]

    def _bases(self, division: Division, direction: int, bends: tuple[float, ...]) -> list[Basis]:
        """The basis of each field. Fields that are alike share one, and so share its integrals."""
        shared: dict[tuple[int, bytes], Basis] = {}
        bases = []
        for field in self.fields.values():
            degree = DEGREE - field.slope[direction]
            smoothness = np.array([degree - 1, *np.minimum(field.continuity, degree - 1)])[division.joints]
            smoothness[division.edges.searchsorted(bends)] = 0
            smoothness[[0, -1]] = -1
            key = degree, smoothness.tobytes()
            if key not in shared:
                shared[key] = Basis(division.edges, smoothness, degree)
            bases.append(shared[key])
        return bases
