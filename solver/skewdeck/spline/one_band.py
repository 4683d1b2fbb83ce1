"""The equations of a deck without walls, factorised as one band."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from skewdeck.arrays import Array, Indices
from skewdeck.spline.assembly import Equations, Numbering, band_of, skyline_of, through_ties
from skewdeck.spline.band import factorise, solve_band
from skewdeck.spline.basis import DEGREE
from skewdeck.spline.constraints import Constraints
from skewdeck.spline.space import Space
from skewdeck.spline.stiffness import Block


class OneBand:
    """A seat widens a band that runs along the deck several times, but only where it stands. That one is a skyline."""

    def __init__(self, space: Space, constraints: Constraints, blocks: Sequence[Block]) -> None:
        numbering = _numbering(space)
        self._equation = np.concatenate([np.add.outer(*equations).ravel() for equations in numbering.values()])
        rows, columns, values = through_ties(blocks, space, constraints, self._equation)
        self._solve: Callable[[Array], Array]
        if space.structure.seats and not _is_wide(space):
            last = np.arange(space.size)
            np.maximum.at(last, columns, rows)
            skyline = skyline_of(blocks, numbering, last)
            skyline.add(rows, columns, values)
            skyline.factorise(constraints.free[self._equation.argsort()])
            self._solve = skyline.solve
        else:
            band = band_of(blocks, numbering, space.size, int((rows - columns).max(initial=0)))
            band[columns, rows - columns] += values
            _cut_out(band, self._equation[~constraints.free])
            self._solve = partial(solve_band, factorise(band))

    @staticmethod
    def effort(space: Space) -> tuple[float, float]:
        """Roughly the entries of the factor, and the operations that finding it takes."""
        wide = _is_wide(space)
        width = (DEGREE + 1) * sum((grid.along if wide else grid.across).size for grid in space.grids.values())
        return space.size * width, space.size * width**2

    def solve(self, loads: Array) -> Array:
        ordered = np.empty_like(loads)
        ordered[:, self._equation] = loads
        return self._solve(ordered).take(self._equation, axis=1)


def _cut_out(band: Array, equations: Indices) -> None:
    """Replace equations by z = 0."""
    offsets = np.arange(band.shape[1])
    columns = equations[:, None] - offsets
    band[columns, offsets] *= columns < 0
    band[equations] = offsets == 0


def _is_wide(space: Space) -> bool:
    """Whether the band is narrower when the unknowns are numbered along the deck first."""
    deck = space.deflection()
    plan = space.structure.plan
    held = [row for row in plan.supports if row.in_plane != "free"]
    ties_rows = any(row.bearing_level or not plan.is_parallelogram for row in held)
    ties_rows |= bool(plan.bends) and not space.structure.is_thick
    return deck.along.size < deck.across.size and not ties_rows


def _numbering(space: Space) -> Numbering:
    """An order of the equations that keeps neighbours close, so that the band is narrow."""
    wide = _is_wide(space)
    bases = [(grid.across, grid.along) if wide else (grid.along, grid.across) for grid in space.grids.values()]
    counts, inner = [slow.size for slow, _ in bases], [fast.size for _, fast in bases]
    order = np.concatenate([slow.centres for slow, _ in bases]).argsort(kind="stable")
    lengths = np.repeat(inner, counts)[order]
    starts = np.empty_like(order)
    starts[order] = np.cumsum(lengths) - lengths
    outer = np.split(starts, np.cumsum(counts)[:-1])
    return {
        key: Equations(np.arange(size), start) if wide else Equations(start, np.arange(size))
        for key, start, size in zip(space.grids, outer, inner, strict=True)
    }
