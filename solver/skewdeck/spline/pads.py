"""Springs on the mean movement of a pad, kept out of the factor.

Such a spring joins all the splines over its pad to each other, which would widen the band many times. So the factor has
a spring at the pad's centre instead, and Woodbury's identity exchanges the one for the other.
"""

from collections.abc import Callable, Sequence

import numpy as np
from scipy import linalg, sparse

from skewdeck.arrays import Array
from skewdeck.mechanics.energy import Term
from skewdeck.mechanics.forms import Mean
from skewdeck.spline.space import Space
from skewdeck.spline.work import mean_over

Solve = Callable[[Array], Array]
"""From loads to displacements, both as [column, unknown]."""


def is_pad(term: Term) -> bool:
    is_mean = isinstance(term.along, Mean) and isinstance(term.across, Mean)
    return is_mean and (term.along[0] < term.along[1] or term.across[0] < term.across[1])


def at_centre(pad: Term) -> Term:
    s, y = sum(pad.along) / 2, sum(pad.across) / 2
    return pad._replace(along=(s, s), across=(y, y))


def unit_loads(space: Space, springs: Sequence[Term]) -> sparse.csr_array:
    """[spring, unknown]: a unit force on each spring under the deck."""
    rows = [sparse.csr_array(mean_over(space, each.strains[0], each.along, each.across)[None]) for each in springs]
    return sparse.csr_array(sparse.vstack(rows)) if rows else sparse.csr_array((0, space.size))


class Pads:
    def __init__(self, space: Space, terms: Sequence[Term]) -> None:
        self._space, self.terms = space, terms
        self._loads = unit_loads(space, terms)
        self._stiffnesses = np.array([term.rigidity.item() for term in terms])

    def subtract_forces(self, displacements: Array, loads: Array) -> None:
        if self.terms:
            loads -= (self._stiffnesses * (displacements @ self._loads.T)) @ self._loads

    def in_place_of(self, on_centres: Solve) -> Solve:
        """(K + UᵀCU)⁻¹ = K⁻¹ − K⁻¹Uᵀ(C⁻¹ + UK⁻¹Uᵀ)⁻¹UK⁻¹, where U·u are the movements of the pads and their centres."""
        loads = sparse.vstack([self._loads, unit_loads(self._space, [*map(at_centre, self.terms)])], "csr")
        shapes = on_centres(loads.toarray())
        compliances = 1 / self._stiffnesses
        exchange = linalg.lu_factor(np.diag([*compliances, *-compliances]) + loads @ shapes.T)
        used = np.unique(loads.indices)
        gauges = loads[:, used].toarray()

        def solve(forces: Array) -> Array:
            moved = on_centres(forces)
            return moved - linalg.lu_solve(exchange, gauges @ moved[:, used].T).T @ shapes

        return solve
