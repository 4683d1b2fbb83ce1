"""The thin plate, whose normals stay normal."""

from collections.abc import Mapping, Sequence

from skewdeck.geometry.varying import Coefficient
from skewdeck.mechanics.forms import Direction, Form, combine, plus, times
from skewdeck.mechanics.theory import NORMAL, FreeEdge, PlateField, PlateTheory
from skewdeck.sections.section import KXY, KY, Section


class Kirchhoff(PlateTheory):
    bending = (PlateField("w", NORMAL, (1, 2, 3), 2),)
    shears_deform = False
    tilt = bending[0], 1
    edge_tilts = ()

    def rotation(self, direction: Direction) -> Form:
        return self.axes.along(direction, self.w)

    def shear_strain(self, direction: Direction) -> Form:
        return {}

    def shears(self, section: Section, ratio: Coefficient, moments: Sequence[Form]) -> tuple[Form, Form]:
        """Vx = Mx,x + Mxy,y and Vy = Mxy,x + My,y, in which the rigidities are differentiated too."""
        return self.axes.divergence(*moments)

    @property
    def clamped(self) -> Mapping[PlateField, int]:
        return {self.deflection: 1}

    def free_edge(self, section: Section) -> FreeEdge:
        return _ThinEdge(self, section)

    def edge_layer(self, section: Section) -> float:
        return 0.0


class _ThinEdge(FreeEdge):
    """On a free edge Ny = Nxy = My = 0 and Vy = −Mxy,x. These give what the solution knows least: slopes across it."""

    nil = (KY,)

    def shears(self, forces: Mapping[str, Form]) -> tuple[Form, Form]:
        """Vx and Vy, with My,y from equilibrium and Mxy,y from the compatibility of the curvatures."""
        dx, dy = self._theory.axes.dx, self._theory.axes.dy
        strains = stretch_x, _, _, curvature_x, _, _ = self._theory.strains
        twice_curvature_y = combine(2 * self._projection[KY], strains)
        known: tuple[Form, ...] = (dy(stretch_x), {}, {}, dy(curvature_x), {}, dx(twice_curvature_y))
        My_y = times(-2, dx(forces["Mxy"]))
        given = [{}, times(-1, dx(forces["Nx"])), My_y][-len(self._loose) :]
        weights = (*self.row(self._matrix[KXY]), *(self._matrix[KXY, self._loose] @ self._flexibility))
        Mxy_y = combine(weights, (*known, *given))
        return plus(dx(forces["Mx"]), Mxy_y), plus(dx(forces["Mxy"]), My_y)
