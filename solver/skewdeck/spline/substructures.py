"""The equations of a frame, factorised panel by panel and then at the knees.

One band for a whole frame would be several times as wide as those of its `Panels`.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement
from typing import NamedTuple

import numpy as np
from scipy import sparse

from skewdeck.arrays import Array, Indices
from skewdeck.spline.assembly import rows_of
from skewdeck.spline.band import backward, factorise, forward, solve_band
from skewdeck.spline.basis import DEGREE
from skewdeck.spline.constraints import Constraints
from skewdeck.spline.panels import Panels
from skewdeck.spline.space import Space
from skewdeck.spline.stiffness import Block
from skewdeck.structure.parts import DECK


class _Link(NamedTuple):
    """L⁻¹ times the stiffness between a panel and some `knees`: `values`[knee, equation], nil before `start`."""

    knees: Indices
    start: int
    values: Array


class _Panel(NamedTuple):
    unknowns: Indices
    factor: Array
    links: list[_Link]


class Substructures:
    def __init__(self, space: Space, constraints: Constraints, blocks: Sequence[Block]) -> None:
        panels = Panels(space, constraints, blocks)
        self._knees, self._panels = panels.knees, []
        stiffness = _knee_rows(space, constraints, blocks, panels.knees)
        for unknowns, band in panels.bands():
            factor = factorise(band)
            self._panels.append(_Panel(unknowns, factor, list(_links(factor, stiffness[:, unknowns].tocoo()))))
        self._factor = factorise(self._condensed(stiffness[:, self._knees].tocoo()))

    @staticmethod
    def effort(space: Space) -> tuple[float, float]:
        """Roughly the entries of the factors, and the operations that finding them takes."""
        structure, theory = space.structure, space.theory
        model = structure.model
        couples = model.ribs or model.beams or model.diaphragms or model.columns
        entries = operations = 0
        for plate in space.mesh.along:
            is_coupled = plate == DECK and (couples or structure.thickness.varies)
            for fields in [theory.fields] if is_coupled else [theory.bending, theory.membrane]:
                grids = [space.grids[plate, field.name] for field in fields]
                size, front = sum(grid.stop - grid.start for grid in grids), sum(grid.across.size for grid in grids)
                width = (DEGREE + 1) * front + 2 * grids[0].across.size * (plate == DECK)
                entries, operations = entries + size * width, operations + size * width**2
        return entries, operations

    def solve(self, loads: Array) -> Array:
        displacements, on_knees = np.zeros_like(loads), loads[:, self._knees]
        halves = [forward(panel.factor, loads[:, panel.unknowns]) for panel in self._panels]
        for panel, half in zip(self._panels, halves, strict=True):
            for knees, start, values in panel.links:
                on_knees[:, knees] -= half[:, start:] @ values.T
        displacements[:, self._knees] = at_knees = solve_band(self._factor, on_knees)
        for panel, half in zip(self._panels, halves, strict=True):
            for knees, start, values in panel.links:
                half[:, start:] -= at_knees[:, knees] @ values
            displacements[:, panel.unknowns] = backward(panel.factor, half)
        return displacements

    def _condensed(self, own: sparse.coo_array) -> Array:
        """The band of the knees' equations once the panels are free to follow them."""
        touched = [np.concatenate([link.knees for link in panel.links]) for panel in self._panels if panel.links]
        width = max(int((own.row - own.col).max()), *(int(np.ptp(knees)) for knees in touched))
        band, lower = np.zeros((len(self._knees), width + 1)), own.row >= own.col
        band[own.col[lower], (own.row - own.col)[lower]] = own.data[lower]
        for panel in self._panels:
            for early, late in combinations_with_replacement(panel.links, 2):
                relief = early.values[:, late.start - early.start :] @ late.values.T
                # As in `band_of`, an entry and its mirror image land on one place and count once.
                band[np.minimum.outer(early.knees, late.knees), abs(early.knees[:, None] - late.knees)] -= relief
        return band


def _knee_rows(space: Space, constraints: Constraints, blocks: Sequence[Block], knees: Indices) -> sparse.csc_array:
    """The knees' rows of TᵀKT, where the displacements are T times the free ones."""
    wanted = constraints.tied.copy()
    wanted[knees] = True
    spread = sparse.csr_array(sparse.eye_array(space.size) + constraints.ties)
    return sparse.csc_array(spread.T.tocsr()[knees] @ rows_of(blocks, space, wanted) @ spread)


def _links(factor: Array, stiffness: sparse.coo_array) -> Iterator[_Link]:
    """The knees that touch only the later half of a panel's equations need only the end of its factor."""
    size = factor.shape[1]
    first = np.full(stiffness.shape[0], size)
    np.minimum.at(first, stiffness.row, stiffness.col)
    for chosen in (first < size // 2, (size // 2 <= first) & (first < size)):
        if (knees := np.flatnonzero(chosen)).size:
            start, own = int(first[knees].min()), chosen[stiffness.row]
            values = np.zeros((len(knees), size - start), order="F")
            values[knees.searchsorted(stiffness.row[own]), stiffness.col[own] - start] = stiffness.data[own]
            yield _Link(knees, start, forward(factor[:, start:], values))
