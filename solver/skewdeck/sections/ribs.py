"""Ribs smeared over their spacing. Equation numbers are those of Hovichitr, Nishino, Karasudhi and Lee (1977)."""

import math
from collections.abc import Iterable
from typing import NamedTuple, Self

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.plan import skew_of
from skewdeck.model import Model, RibDirection, Ribs
from skewdeck.sections import strains
from skewdeck.sections.section import LateralRibs
from skewdeck.sections.slab import Slab


def thin_rib_GJ(G: float, width: float, depth: float) -> float:
    """Eq. 22f."""
    return G * width**3 * depth / 3


class Family(NamedTuple):
    """Equal ribs that run along the unit vector `e`. B, C, D and H are per unit width, as in eq. 22c to 22f."""

    slab: Slab
    name: RibDirection
    e: strains.Direction
    spacing: float
    width: float
    depth: float
    E: float
    GJ: float

    @classmethod
    def of(cls, slab: Slab, ribs: Ribs, skew: float) -> Self:
        e = {"along": (1.0, 0.0), "across": (0.0, 1.0), "skew": strains.parallel_to_supports(skew)}[ribs.direction]
        E = ribs.E or slab.E
        GJ = thin_rib_GJ(slab.G(E), ribs.width, ribs.depth) if ribs.GJ is None else ribs.GJ
        return cls(slab, ribs.direction, e, ribs.spacing, ribs.width, ribs.depth, E, GJ)

    @classmethod
    def absent(cls, slab: Slab, name: RibDirection) -> Self:
        """Ribs of no size, so that the formulas for ribs both ways serve for ribs one way."""
        return cls.of(slab, Ribs(direction=name, spacing=1.0, width=0.0, depth=0.0), 0.0)

    @property
    def area(self) -> float:
        return self.width * self.depth / self.spacing

    @property
    def offset(self) -> float:
        """The depth of the rib's own centroid below the slab's mid-plane."""
        return (self.slab.h + self.depth) / 2

    @property
    def B(self) -> float:
        return self.E * self.area

    @property
    def C(self) -> float:
        return self.B * self.offset

    @property
    def D(self) -> float:
        return self.B * (self.offset**2 + self.depth**2 / 12)

    @property
    def H(self) -> float:
        return self.GJ / self.spacing

    @property
    def centroid(self) -> float:
        """The depth below the slab's mid-plane of the centroid of a rib with its strip of slab."""
        return self.C / (self.slab.E * self.slab.h + self.B)

    @property
    def inertia(self) -> float:
        """The second moment of that T section per unit width, in the slab's material."""
        return self.slab.h**3 / 12 + (self.D - self.C * self.centroid) / self.slab.E

    def rigidities(self) -> Array:
        return np.array([[self.B, self.C], [self.C, self.D]])

    def matrix(self) -> Array:
        stretch, twist = strains.stretch(self.e), strains.twist(self.e)
        matrix = np.kron(self.rigidities(), np.outer(stretch, stretch)).astype(float)
        matrix[3:, 3:] += self.H * np.outer(twist, twist)
        return matrix

    def lateral(self) -> LateralRibs:
        """Eq. 22g to 22i."""
        return LateralRibs(self.e, self.width**2 / 12 * self.rigidities())


class RibbedSlab(NamedTuple):
    """A slab with its ribs along x and its ribs across or parallel to the skew. Either may be of no size."""

    slab: Slab
    along: Family
    across: Family

    @classmethod
    def of(cls, model: Model, span_index: int) -> Self:
        return cls.under(Slab.of(model, span_index), model.ribs, skew_of(model, 1))

    @classmethod
    def under(cls, slab: Slab, ribs: Iterable[Ribs], skew: float = 0.0) -> Self:
        given = {row.direction == "along": Family.of(slab, row, skew) for row in ribs}
        along, across = given.get(True), given.get(False)
        return cls(slab, along or Family.absent(slab, "along"), across or Family.absent(slab, "across"))

    @property
    def families(self) -> tuple[Family, ...]:
        return tuple(family for family in (self.along, self.across) if family.area)

    @property
    def shared_depth(self) -> float:
        return min(self.along.depth, self.across.depth)

    @property
    def shared_volume(self) -> float:
        """The volume of the blocks where ribs cross, per unit of plan area. Their angle does not change it."""
        return self.along.width / self.along.spacing * self.across.width / self.across.spacing * self.shared_depth

    @property
    def volume(self) -> float:
        return self.slab.h + self.along.area + self.across.area - self.shared_volume

    @property
    def block_rigidity(self) -> float:
        """B′ of eq. 22j. Where ribs of two materials cross, the block is of the softer."""
        return self.shared_volume * self.slab.G(min(self.along.E, self.across.E))

    @property
    def block_level(self) -> float:
        """The depth at which those blocks take their shear strain, eq. 27."""
        return math.sqrt(self.slab.h * (self.slab.h + self.shared_depth)) / 2

    def matrix(self) -> Array:
        """The eighth-order theory, eq. 21. Between oblique ribs, the blocks resist the change of their angle."""
        shear = strains.at_depth(strains.angle_change(self.along.e, self.across.e), self.block_level)
        blocks = self.block_rigidity * np.outer(shear, shear)
        return self.slab.matrix() + self.along.matrix() + self.across.matrix() + blocks
