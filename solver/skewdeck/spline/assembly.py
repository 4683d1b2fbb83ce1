"""Gathering blocks of stiffness into a band or a skyline, or into some rows of a sparse matrix."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from skewdeck.arrays import Array, Indices
from skewdeck.spline.constraints import Constraints
from skewdeck.spline.skyline import Skyline
from skewdeck.spline.space import Space
from skewdeck.spline.stiffness import Block


class Equations(NamedTuple):
    """A field's coefficient [i, j] is equation rows[i] + columns[j] of a band."""

    rows: Indices
    columns: Indices


Numbering = Mapping[tuple[int, str], Equations]
_ENTRIES_AT_ONCE = 30_000
"""So few that their indices stay in the processor's cache."""


def band_of(blocks: Sequence[Block], numbering: Numbering, size: int, least_width: int = 0) -> Array:
    """Entry (i, j) of the lower triangle is band[j, i − j]."""
    width = max(least_width, *(_reach(block, numbering) for block in blocks))
    band = np.zeros((size, width + 1))
    flat = band.reshape(-1)
    for block in blocks:
        i, j = _equations(block, numbering)
        # Entry (i, j) is at the lesser of i·width + j and j·width + i. One that is listed with its mirror image lands
        # twice on that place, and is added once.
        one, other = (np.add.outer(a[0] * width + b[0], a[1] * width + b[1]) for a, b in ((i, j), (j, i)))
        flat[np.minimum(one, other, out=one)] += block.values
    return band


def skyline_of(blocks: Sequence[Block], numbering: Numbering, last: Indices) -> Skyline:
    """`last` is each column's last row apart from the blocks. It is overwritten."""
    pairs = [_equations(block, numbering) for block in blocks]
    for i, j in pairs:
        for own, other in ((i, j), (j, i)):
            (rows, last_rows), (columns, last_columns) = map(_last_partners, own, other)
            equations = np.add.outer(rows, columns)
            last[equations] = np.maximum(last[equations], np.add.outer(last_rows, last_columns))
    skyline = Skyline(last)
    for block, (i, j) in zip(blocks, pairs, strict=True):
        step = max(_ENTRIES_AT_ONCE // len(i.columns), 1)
        for part in (slice(start, start + step) for start in range(0, len(i.rows), step)):
            skyline.add(
                np.add.outer(i.rows[part], i.columns), np.add.outer(j.rows[part], j.columns), block.values[part]
            )
    return skyline


def _equations(block: Block, numbering: Numbering) -> tuple[Equations, Equations]:
    """Those of the first and of the second function in each of a block's pairs."""
    first, second = numbering[block.first], numbering[block.second]
    i = Equations(first.rows[block.along.first], first.columns[block.across.first])
    return i, Equations(second.rows[block.along.second], second.columns[block.across.second])


def _last_partners(own: Indices, other: Indices) -> tuple[Indices, Indices]:
    """Each distinct index, and the greatest that it is paired with."""
    order = np.lexsort((other, own))
    ends = order[np.append(np.diff(own[order]) != 0, True)]
    return own[ends], other[ends]


def _reach(block: Block, numbering: Numbering) -> int:
    first, second = numbering[block.first], numbering[block.second]
    along = first.rows[block.along.first] - second.rows[block.along.second]
    across = first.columns[block.across.first] - second.columns[block.across.second]
    return int(max(along.max() + across.max(), -along.min() - across.min()))


def rows_of(blocks: Sequence[Block], space: Space, wanted: NDArray[np.bool_]) -> sparse.csr_array:
    """The matrix on all the unknowns, but empty outside the `wanted` ones, which make up whole rows of their grids."""
    entries = []
    for block in blocks:
        first, second = space.grids[block.first], space.grids[block.second]
        i = first.start + block.along.first * first.across.size, block.across.first
        j = second.start + block.along.second * second.across.size, block.across.second
        mirrored = wanted[j[0]] & (i[0] != j[0])
        for row, column, chosen in ((i, j, wanted[i[0]]), (j, i, mirrored)):
            if chosen.any():
                indices = (np.add.outer(along[chosen], across).ravel() for along, across in (row, column))
                entries.append((*indices, block.values[chosen].ravel()))
    rows, columns, values = (np.concatenate(part) for part in zip(*entries, strict=True))
    return sparse.csr_array((values, (rows, columns)), shape=(space.size,) * 2)


def through_ties(
    blocks: Sequence[Block], space: Space, constraints: Constraints, equations: Indices
) -> tuple[Indices, Indices, Array]:
    """The lower triangle of what the ties G add to the matrix, GᵀK + KG + GᵀKG, by the `equations` of the unknowns."""
    ties, free = constraints.ties, constraints.free
    if ties is None:
        return np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0)
    half = ties.T.tocsr() @ rows_of(blocks, space, constraints.tied)
    half = half + 0.5 * (half @ ties)
    added = (half + half.T).tocoo()
    rows, columns = equations[added.row], equations[added.col]
    kept = (rows >= columns) & free[added.row] & free[added.col]
    return rows[kept], columns[kept], added.data[kept]
