"""The thick plate of Reissner and Mindlin, whose normals turn apart from its slopes."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from skewdeck.geometry.statics import X, Y
from skewdeck.geometry.varying import Coefficient
from skewdeck.mechanics.forms import Direction, Form, combine, plus, times
from skewdeck.mechanics.theory import NORMAL, FreeEdge, PlateField, PlateTheory
from skewdeck.sections.section import KXY, KY, Section

# A line force puts a kink in the deflection alone, and a member's moment puts one in the rotations too.
_W = PlateField("w", NORMAL, (0, 0, 1), 1)
_ALONG = PlateField("βs", NORMAL, (0, 1, 2), 1, slope=(1, 0))
_ACROSS = PlateField("βy", NORMAL, (0, 1, 2), 1, slope=(0, 1))


class Mindlin(PlateTheory):
    """The rotations are those that stand for ∂w/∂s and ∂w/∂y, and their splines hold those slopes exactly.

    So the shear strain can vanish without constraining anything else, and a slender plate does not lock (Beirão da
    Veiga, Buffa, Lovadina, Martinelli and Sangalli, 2012). Where the spans taper, ∂w/∂s jumps at the piers, so the
    first stands for ∂w/∂s over the taper, which does not.
    """

    bending = (_W, _ALONG, _ACROSS)
    shears_deform = True
    tilt = _ALONG, 0
    edge_tilts = (_ACROSS,)

    def rotation(self, direction: Direction) -> Form:
        along, across = self.axes.rates(direction)
        return combine((along * self.axes.taper, across), (_ALONG.form, _ACROSS.form))

    def shear_strain(self, direction: Direction) -> Form:
        return plus(self.axes.along(direction, self.w), times(-1, self.rotation(direction)))

    def shears(self, section: Section, ratio: Coefficient, moments: Sequence[Form]) -> tuple[Form, Form]:
        strains = [times(ratio, self.shear_strain(direction)) for direction in (X, Y)]
        return combine(section.shear[0], strains), combine(section.shear[1], strains)

    @property
    def clamped(self) -> Mapping[PlateField, int]:
        return dict.fromkeys(self.bending, 0)

    def free_edge(self, section: Section) -> FreeEdge:
        return _ThickEdge(self, section)

    def edge_layer(self, section: Section) -> float:
        """The twisting moment dies away as exp(−distance/layer), which is h/√10 in a solid slab."""
        return math.sqrt(section.matrix[KXY, KXY] / np.linalg.eigvalsh(section.shear)[-1])


class _ThickEdge(FreeEdge):
    """On a free edge Ny = Nxy = My = Mxy = Vy = 0."""

    nil = KY, KXY

    def shears(self, forces: Mapping[str, Form]) -> tuple[Form, Form]:
        along = 1 / np.linalg.inv(self._section.shear)[0, 0]
        return times(along, self._theory.shear_strain(X)), {}
