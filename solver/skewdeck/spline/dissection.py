"""An order of elimination by nested dissection of the deck.

A line of cell edges parts the unknowns into those on each side and those astride it, which are eliminated last. Five
rows of splines lie astride most lines, but only one astride a beam, a diaphragm or a step. A deck that has such
joints is then factorised in about a tenth of a band's operations.
"""

from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Indices
from skewdeck.spline.basis import Basis
from skewdeck.spline.constraints import Constraints
from skewdeck.spline.space import Space

_LEAF = 200
"""Unknowns. With fewer, a front's bookkeeping would cost more than its arithmetic."""

_MOST_LEAVES = 300
"""Each front keeps a table as long as the unknowns."""


class Front(NamedTuple):
    """The unknowns that are eliminated together, and the later ones on the `rim` of their part of the deck."""

    pivots: Indices
    rim: Indices


def dissect(space: Space, constraints: Constraints | None = None) -> list[Front]:
    """Each front comes before those of its rim. Without the `constraints` it serves only to judge the effort."""
    boxes = _boxes(space)
    unknowns = np.arange(space.size)
    if constraints is not None:
        _widen(boxes, space, constraints)
        unknowns = unknowns[constraints.free]
    leaf = max(_LEAF, space.size // _MOST_LEAVES)
    fronts, parts = [], [Front(unknowns, unknowns[:0])]
    while parts:
        inside, rim = parts.pop()
        if len(inside) <= leaf or (cut := _best_cut(boxes[:, :, inside])) is None:
            fronts.append(Front(inside, rim))
            continue
        direction, edge = cut
        (first, last), (first_across, last_across) = boxes[direction], boxes[1 - direction]
        is_before, is_after = last[inside] <= edge, first[inside] >= edge
        astride = inside[~(is_before | is_after)]
        # In order along the line, so that each part touches few runs of them.
        astride = astride[np.lexsort((last_across[astride], first_across[astride]))]
        if astride.size:
            fronts.append(Front(astride, rim))
        rim = np.concatenate([astride, rim])
        parts += (Front(inside[is_before], rim[first[rim] < edge]), Front(inside[is_after], rim[last[rim] > edge]))
    return fronts[::-1]


def cost(fronts: list[Front]) -> tuple[float, float]:
    """The entries of the factor, and the operations that finding it takes."""
    own, rim = np.array([(len(pivots), len(rim)) for pivots, rim in fronts], dtype=float).T
    return float(own @ (own + rim)), float(own @ (own**2 / 3 + own * rim + rim**2))


def _boxes(space: Space) -> Indices:
    """[along or across, first or last, unknown]: the edges between which each spline lives."""
    boxes = []
    for grid in space.grids.values():
        along, across = _reach(grid.along), _reach(grid.across)
        boxes.append([along.repeat(grid.across.size, axis=1), np.tile(across, grid.along.size)])
    return np.concatenate(boxes, axis=2)


def _reach(basis: Basis) -> Indices:
    return basis.edges.searchsorted([basis.knots[: basis.size], basis.knots[basis.degree + 1 :]])


def _widen(boxes: Indices, space: Space, constraints: Constraints) -> None:
    """Unknowns that act on each other must share a cell: those over one seat, and those that others are tied to."""
    grid = space.deflection()
    first, last = boxes[0, :, grid.start : grid.stop]
    for seat in space.structure.seats.values():
        low, high = grid.along.edges.searchsorted(seat.s[0], "right") - 1, grid.along.edges.searchsorted(seat.s[1])
        over, middle = (first < high) & (last > low), (low + high) // 2
        first[over], last[over] = np.minimum(first[over], middle), np.maximum(last[over], middle + 1)
    if constraints.ties is not None:
        tied, followed = constraints.ties.nonzero()
        for first, last in boxes:
            np.minimum.at(first, followed, first[tied])
            np.maximum.at(last, followed, last[tied])


def _best_cut(boxes: Indices) -> tuple[int, int] | None:
    """The direction and the edge that leave fewest unknowns astride, for the most on both sides."""
    best, least = None, np.inf
    for direction, (first, last) in enumerate(boxes):
        edges = int(last.max()) + 1
        before = np.bincount(last, minlength=edges).cumsum()
        after = np.bincount(first, minlength=edges)[::-1].cumsum()[::-1]
        (parting,) = np.nonzero(before * after)
        scores = (len(first) - before - after)[parting] / np.sqrt((before * after)[parting])
        if parting.size and scores.min() < least:
            best, least = (direction, int(parting[scores.argmin()])), scores.min()
    return best
