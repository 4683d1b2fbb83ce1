"""The equations of one mesh: factorised once, and solved for any loads."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from skewdeck.arrays import Array
from skewdeck.mechanics.energy import Term
from skewdeck.spline.band import RoundOffError
from skewdeck.spline.constraints import Constraints
from skewdeck.spline.fronts import Fronts
from skewdeck.spline.one_band import OneBand
from skewdeck.spline.pads import Pads, Solve, at_centre, is_pad
from skewdeck.spline.space import Space
from skewdeck.spline.stiffness import SplineTerm
from skewdeck.spline.substructures import Substructures
from skewdeck.spline.varying_terms import spline_term

_SETTLED, _NIL = 1e-7, 1e-9
_MOST_CORRECTIONS = 8
_WORTH_DISSECTING = 2e9
"""Operations. A smaller band is factorised in about the time that planning a dissection takes."""


class System:
    def __init__(self, space: Space, terms: Sequence[Term]) -> None:
        self.space, self.constraints = space, Constraints(space)
        self.members = [spline_term(term, space) for term in terms if term.kind != "spring"]
        self._lines = [spline_term(term, space) for term in terms if term.kind == "spring" and not is_pad(term)]
        self._pads = Pads(space, [term for term in terms if is_pad(term)])
        self.springs: list[SplineTerm | Pads] = [*self._lines, self._pads]

    def solve(self, loads: Array, on_springs: Array | float = 0.0, moved: Array | None = None) -> tuple[Array, Array]:
        """The displacements [column, unknown], and the part of the loads that goes to the supports.

        `on_springs` are loads that the supports' own movement puts on the structure through them, and `moved` are
        displacements that meet the rigid supports' movement. Round-off is corrected until it no longer matters.
        """
        displacements = np.zeros_like(loads) if moved is None else moved.copy()
        left = loads if moved is None else self.unresisted(loads, displacements)
        acting = self._less(self.springs, left + on_springs, displacements)
        # A load that stands on a support leaves only round-off to act, and that never settles.
        direct = _largest(self.constraints.gather(acting)) <= _NIL * _largest(loads)
        displacements += self.respond(acting)
        for _ in range(_MOST_CORRECTIONS):
            left = self.unresisted(loads, displacements)
            correction = self.respond(self._less(self.springs, left + on_springs, displacements))
            if (direct | (_largest(correction) <= _SETTLED * _largest(displacements))).all():
                return displacements, left
            displacements += correction
        raise RoundOffError

    def unresisted(self, loads: Array, displacements: Array) -> Array:
        """The loads less the forces in plates and beams: the residual, from which reactions are taken."""
        return self._less(self.members, loads.copy(), displacements)

    def release(self) -> None:
        """Give back the memory of the factor. It is made again if it is needed."""
        self.__dict__.pop("_inverse", None)

    @staticmethod
    def _less(terms: Sequence[SplineTerm | Pads], loads: Array, displacements: Array) -> Array:
        for term in terms:
            term.subtract_forces(displacements, loads)
        return loads

    def respond(self, loads: Array) -> Array:
        """The displacements [column, unknown] from the factor alone, with its round-off."""
        return self._inverse(loads)

    @cached_property
    def _inverse(self) -> Solve:
        space, constraints = self.space, self.constraints
        centres = [spline_term(at_centre(term), space) for term in self._pads.terms]
        blocks = [block for term in (*self.members, *self._lines, *centres) for block in term.blocks()]
        factor = _method(space)[0](space, constraints, blocks)

        def solve(loads: Array) -> Array:
            return constraints.spread(factor.solve(constraints.gather(loads)))

        return self._pads.in_place_of(solve) if centres else solve


def effort(space: Space) -> tuple[float, float]:
    """Roughly the entries of a mesh's factor, and the operations that finding it takes."""
    return _method(space)[1]


def _method(space: Space) -> tuple[type[OneBand | Fronts | Substructures], tuple[float, float]]:
    """The quickest way to factorise, and its effort."""
    if space.structure.walls:
        return Substructures, Substructures.effort(space)
    by_band = OneBand.effort(space)
    if by_band[1] > _WORTH_DISSECTING and (by_fronts := Fronts.effort(space))[1] < by_band[1]:
        return Fronts, by_fronts
    return OneBand, by_band


def _largest(vectors: Array) -> Array:
    return np.abs(vectors).max(axis=1)
