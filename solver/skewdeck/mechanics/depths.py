"""A slab whose thickness varies under a flat top, as a multiple of its span's own section.

With τ the ratio of the thicknesses and e the depth of the local mid-plane, take the strains (ε + e·κ, τ·κ). The energy
is then τ times that of the span's section, N is τ times its N, and M about the local mid-plane is τ² times its M. A
gradient's curvature is 1/τ of the span's, so the stress-free values of those strains stay as they were.
"""

from collections.abc import Sequence
from typing import NamedTuple, Self

from skewdeck.geometry.varying import Coefficient
from skewdeck.mechanics.forms import Form, plus, times
from skewdeck.sections.section import KX
from skewdeck.structure.parts import DECK, Structure


class Depths(NamedTuple):
    """The `ratio` τ, and the depths of the `mid_plane` and the `soffit` below the reference plane."""

    ratio: Coefficient
    mid_plane: Coefficient
    soffit: Coefficient

    @classmethod
    def of(cls, structure: Structure, plate: int, span: int) -> Self:
        own = structure.section(plate, span).thickness
        if plate != DECK or not structure.thickness.varies:
            return cls(1.0, 0.0, own / 2)
        thickness, top = structure.thickness.function, structure.thickness.top
        return cls(thickness / own, thickness / 2 - top, thickness - top)

    def strains(self, in_reference_plane: Sequence[Form]) -> tuple[Form, ...]:
        stretches, curvatures = in_reference_plane[:KX], in_reference_plane[KX:]
        at_mid_plane = (plus(e, times(self.mid_plane, k)) for e, k in zip(stretches, curvatures, strict=True))
        return *at_mid_plane, *(times(self.ratio, curvature) for curvature in curvatures)
