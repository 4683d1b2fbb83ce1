"""Beams and diaphragms: bars that are joined to the slab along a line, and turn with its normal."""

from collections.abc import Sequence
from typing import NamedTuple, Self

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.statics import X, Y
from skewdeck.geometry.varying import Coefficient
from skewdeck.mechanics.depths import Depths
from skewdeck.mechanics.forms import Direction, Form, combine, plus, times
from skewdeck.mechanics.theories import theory_of
from skewdeck.mechanics.theory import PlateTheory
from skewdeck.model import Beam, Diaphragm
from skewdeck.sections.section import BeamSection
from skewdeck.structure.parts import DECK, CrossBeam, Structure

Relief = Sequence[Sequence[Coefficient]]
"""Rows that act on a span's six stress-free strains."""


def bar_strains(theory: PlateTheory, way: Direction, aside: Direction, depth: Coefficient) -> tuple[Form, Form, Form]:
    """The curvature of a bar that runs that `way`, its stretch at a depth, and its rate of twist."""
    turning = theory.axes.change(way, [theory.rotation(X), theory.rotation(Y)])
    moving = theory.axes.change(way, [theory.shift(X), theory.shift(Y)])
    curvature = times(-1, combine(way, turning))
    stretch = plus(combine(way, moving), times(depth, curvature))
    twist = times(-1, combine(aside, turning))
    return curvature, stretch, twist


class Member(NamedTuple):
    """Its M, N and T are `rigidity`·(`strains` − `relief`). Its centroid lies `offset` below the reference plane."""

    section: BeamSection
    way: Direction
    offset: Coefficient
    strains: tuple[Form, Form, Form]
    rigidity: Array
    relief: Relief

    @classmethod
    def of_beam(cls, structure: Structure, beam: int, span: int) -> Self:
        return cls._of(structure, structure.beams[beam], structure.beam_sections[beam][span], span, X, Y)

    @classmethod
    def of_diaphragm(cls, structure: Structure, diaphragm: CrossBeam) -> Self:
        axes = theory_of(structure).axes
        return cls._of(structure, diaphragm.row, diaphragm.section, diaphragm.span, axes.tangent, axes.normal)

    @classmethod
    def _of(
        cls,
        structure: Structure,
        row: Beam | Diaphragm,
        section: BeamSection,
        span: int,
        way: Direction,
        aside: Direction,
    ) -> Self:
        """A downstand hangs from the soffit, wherever that is. A gradient carries on into it at the slab's slope."""
        depths = Depths.of(structure, DECK, span)
        offset = section.offset if row.depth is None else depths.soffit + row.depth / 2
        strains = bar_strains(theory_of(structure), way, aside, offset)
        rigidity = np.diag([section.EI, section.EA if structure.in_plane else 0.0, section.GJ])
        curling = 1 / depths.ratio
        relief = (
            (0.0, 0.0, 0.0, curling, 0.0, 0.0),
            (1.0, 0.0, 0.0, (offset - depths.mid_plane) * curling, 0.0, 0.0),
            (0.0, 0.0, 0.0, 0.0, 0.0, 0.0),
        )
        return cls(section, way, offset, strains, rigidity, relief)
