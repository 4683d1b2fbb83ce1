"""What the rest of the solver needs to know of a plate theory."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from enum import IntEnum
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.statics import X, Y
from skewdeck.geometry.varying import Coefficient
from skewdeck.mechanics.forms import Axes, Direction, Form, combine, plus, times
from skewdeck.sections.section import EXY, EY, Section


class Joint(IntEnum):
    """A line across which the fields are less smooth, from the most severe. The edge of a plate is none of these."""

    MEMBER = 1
    """A support line, a beam or a change of section."""
    LINE_LOAD = 2
    PRESSURE = 3
    """A step in a pressure, as at the edge of a seat."""


class PlateField(NamedTuple):
    """One unknown function over a plate.

    It is the displacement along the plate's own `axis` (x, y or its normal), or else the rotation that equals the
    derivative `slope` of that displacement when nothing shears. `continuity` counts its continuous derivatives at each
    kind of `Joint`. Its derivatives of `strain_order` are strains.
    """

    name: str
    axis: int
    continuity: tuple[int, int, int]
    strain_order: int
    slope: tuple[int, int] = (0, 0)

    @property
    def form(self) -> Form:
        return {(self.name, 0, 0): 1.0}


NORMAL = 2
U = PlateField("u", 0, (0, 1, 3), 1)
V = PlateField("v", 1, (0, 1, 3), 1)


class PlateTheory(ABC):
    """The theory on one plate. Without `in_plane`, the reference plane does not move in its plane."""

    bending: ClassVar[tuple[PlateField, ...]]
    """The deflection, and then any rotations."""
    shears_deform: ClassVar[bool]
    tilt: ClassVar[tuple[PlateField, int]]
    """The field, and the order of its derivative, that is the rotation along s."""
    edge_tilts: ClassVar[tuple[PlateField, ...]]
    """The field, if there is one, that is the rotation along a line of constant s."""

    def __init__(self, axes: Axes, in_plane: bool) -> None:
        self.axes, self.in_plane = axes, in_plane
        self.membrane = (U, V) if in_plane else ()
        self.fields = (*self.bending, *self.membrane)
        self.deflection = self.bending[0]
        self.w = self.deflection.form

    @abstractmethod
    def rotation(self, direction: Direction) -> Form:
        """The tilt of the plate's normal, as a slope in that direction."""

    @abstractmethod
    def shear_strain(self, direction: Direction) -> Form:
        """Through the thickness, on a cut square to that direction."""

    @abstractmethod
    def shears(self, section: Section, ratio: Coefficient, moments: Sequence[Form]) -> tuple[Form, Form]:
        """Vx and Vy of a section that is `ratio` times as thick, given Mx, My and Mxy about the reference plane."""

    @property
    @abstractmethod
    def clamped(self) -> Mapping[PlateField, int]:
        """The fields that a fixed edge holds, each with the highest order of derivative that it holds."""

    @abstractmethod
    def edge_layer(self, section: Section) -> float:
        """The width of the strip along a free or simply supported edge in which twist turns into shear."""

    @abstractmethod
    def free_edge(self, section: Section) -> "FreeEdge":
        """What is known on a side edge that is free and bare."""

    def shift(self, direction: Direction, depth: Coefficient = 0.0) -> Form:
        """The displacement in the plate's plane, at a depth below its reference plane."""
        at_mid_plane = combine(direction, (U.form, V.form)) if self.in_plane else {}
        return plus(at_mid_plane, times(-depth, self.rotation(direction)))

    @cached_property
    def strains(self) -> tuple[Form, ...]:
        """The six strains of a `Section`, in the reference plane."""
        tilts = [times(-1, self.rotation(direction)) for direction in (X, Y)]
        return *self._symmetric_gradient([self.shift(X), self.shift(Y)]), *self._symmetric_gradient(tilts)

    def _symmetric_gradient(self, vector: Sequence[Form]) -> tuple[Form, Form, Form]:
        (xx, yx), (xy, yy) = self.axes.change(X, vector), self.axes.change(Y, vector)
        return xx, yy, plus(xy, yx)


class FreeEdge(ABC):
    """Ny and Nxy vanish on a free side edge, and so do the moments that go with the curvatures in `nil`."""

    nil: ClassVar[tuple[int, ...]]

    def __init__(self, theory: PlateTheory, section: Section) -> None:
        self._theory, self._section, self._matrix = theory, section, section.matrix
        self._loose = [EY, EXY, *self.nil] if theory.in_plane else [*self.nil]
        self._flexibility = np.linalg.inv(self._matrix[np.ix_(self._loose, self._loose)])
        self._projection = np.eye(6)
        self._projection[self._loose] -= self._flexibility @ self._matrix[self._loose]
        self._projection[:, self._loose] = 0.0

    def row(self, row: Array) -> Array:
        """A row that acts on the six strains, made to act on those alone that the edge does not decide."""
        condensed = row @ self._projection
        return condensed * (np.abs(condensed) > 1e-12 * (np.abs(row) @ np.abs(self._projection)))

    @abstractmethod
    def shears(self, forces: Mapping[str, Form]) -> tuple[Form, Form]:
        """Vx and Vy of a uniform deck, given the other forces on the edge."""
