"""The equations of a large deck without walls, factorised front by front in the order of its dissection."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import blas, lapack

from skewdeck.arrays import Array, Indices
from skewdeck.spline.assembly import through_ties
from skewdeck.spline.band import RoundOffError
from skewdeck.spline.constraints import Constraints
from skewdeck.spline.dissection import cost, dissect
from skewdeck.spline.space import Space
from skewdeck.spline.stiffness import Block

_ENTRIES_AT_ONCE = 30_000
"""So few that their indices stay in the processor's cache."""

_OVERHEAD = 1.4
"""A front's operations take about so many times as long as a band's, for the moving of their results."""


class _Panel(NamedTuple):
    """The columns `own` of the factor L, as [row, column]: first their own rows, and then those of their `rim`."""

    own: slice
    rim: Indices
    corner: Array
    below: Array


class Fronts:
    """Equations are numbered in the order of elimination. Those that are not free all go to one more, at the end."""

    def __init__(self, space: Space, constraints: Constraints, blocks: Sequence[Block]) -> None:
        fronts = dissect(space, constraints)
        self._unknowns = np.concatenate([front.pivots for front in fronts])
        size = len(self._unknowns)
        self._equation = np.full(space.size, size)
        self._equation[self._unknowns] = np.arange(size)
        counts = [len(front.pivots) for front in fronts]
        self._front_of = np.repeat(np.arange(len(fronts), dtype=np.int32), counts)
        entries = int(cost(fronts)[0])
        self._entries = np.zeros(entries + size + 1)
        # Entry (i, j) of the lower triangle is at places[the front of j, i] + j.
        places = np.full((len(fronts), size + 1), entries, dtype=np.int32)
        self._panels, start, first = [], 0, 0
        for count, (_, rim), own in zip(counts, fronts, places, strict=True):
            rows = np.concatenate([first + np.arange(count), np.sort(self._equation[rim])])
            own[rows] = start + count * np.arange(len(rows)) - first
            panel = self._entries[start : start + count * len(rows)].reshape(-1, count)
            self._panels.append(_Panel(slice(first, first + count), rows[count:], panel[:count], panel[count:]))
            start, first = start + panel.size, first + count
        self._assemble(space, constraints, blocks, places)
        self._factorise()

    @staticmethod
    def effort(space: Space) -> tuple[float, float]:
        entries, operations = cost(dissect(space))
        return entries, _OVERHEAD * operations

    def solve(self, loads: Array) -> Array:
        """By SciPy's BLAS alone. NumPy has its own, and called by turns their threads would fight for the cores."""
        x = np.ascontiguousarray(loads.T[self._unknowns])
        for own, rim, corner, below in self._panels:
            # An influence surface's load lies in few fronts, and its neighbours' in much the same ones.
            if (loaded := np.flatnonzero(x[own].any(axis=0))).size:
                columns = slice(loaded[0], loaded[-1] + 1)
                part = np.ascontiguousarray(x[own, columns])
                blas.dtrsm(1.0, corner.T, part.T, side=1, overwrite_b=1)
                x[own, columns] = part
                x[rim, columns] -= blas.dgemm(1.0, part.T, below.T).T
        for own, rim, corner, below in reversed(self._panels):
            if rim.size:
                blas.dgemm(-1.0, x[rim].T, below.T, 1.0, x[own].T, trans_b=1, overwrite_c=1)
            blas.dtrsm(1.0, corner.T, x[own].T, side=1, trans_a=1, overwrite_b=1)
        displacements = np.zeros_like(loads)
        displacements.T[self._unknowns] = x
        return displacements

    def _assemble(
        self, space: Space, constraints: Constraints, blocks: Sequence[Block], places: NDArray[np.int32]
    ) -> None:
        tables = places.shape[1] * np.append(self._front_of, 0).astype(np.intp)

        def add(i: NDArray[np.integer], j: NDArray[np.integer], values: Array) -> None:
            """An entry that is listed with its mirror image lands twice on one place, and is added once."""
            column = np.minimum(i, j)
            self._entries[places.take(tables.take(column) + np.maximum(i, j)) + column] += values

        equations = {
            key: self._equation[grid.start : grid.stop].reshape(grid.along.size, -1).astype(np.int32)
            for key, grid in space.grids.items()
        }
        for block in blocks:
            first = equations[block.first][:, block.across.first]
            second = equations[block.second][:, block.across.second]
            step = max(_ENTRIES_AT_ONCE // block.values.shape[1], 1)
            for part in (slice(start, start + step) for start in range(0, len(block.values), step)):
                add(first[block.along.first[part]], second[block.along.second[part]], block.values[part])
        add(*through_ties(blocks, space, constraints, self._equation))

    def _factorise(self) -> None:
        work = np.zeros(max(len(panel.rim) for panel in self._panels) ** 2)
        for _, rim, corner, below in self._panels:
            if lapack.dpotrf(corner.T, clean=0, overwrite_a=1)[1]:
                raise RoundOffError
            if rim.size:
                blas.dtrsm(1.0, corner.T, below.T, trans_a=1, overwrite_b=1)
                relief = work[: rim.size**2].reshape(rim.size, -1)
                blas.dsyrk(1.0, below.T, 0.0, relief.T, trans=1, overwrite_c=1)
                self._relieve(rim, relief)

    def _relieve(self, rim: Indices, relief: Array) -> None:
        """Take the lower triangle of a front's Schur complement from the later fronts, a run of columns at a time."""
        owners = self._front_of[rim]
        for first, stop in pairwise([0, *(1 + np.flatnonzero(np.diff(owners))).tolist(), len(rim)]):
            own, other_rim, corner, below = self._panels[owners[first]]
            columns, rows = rim[first:stop] - own.start, other_rim.searchsorted(rim[stop:])
            for a, b in pairwise([0, *(1 + np.flatnonzero(np.diff(columns) > 1)).tolist(), len(columns)]):
                run, source = slice(columns[a], columns[b - 1] + 1), slice(first + a, first + b)
                corner[columns[a:], run] -= relief[first + a : stop, source]
                below[rows, run] -= relief[stop:, source]
