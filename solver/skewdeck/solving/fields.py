"""Quantities at any places, beyond the named points."""

import math
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from skewdeck.answers import Field
from skewdeck.arrays import Array, Mask
from skewdeck.readings.gauges import Gauges, Places
from skewdeck.structure.parts import DECK, Structure


def locate(structure: Structure, plate: int, x: ArrayLike, y: ArrayLike) -> tuple[Places, Mask]:
    """Those of the places that lie on a plate, and which they are."""
    plan = structure.plan
    x, y = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
    s = plan.s(x, y) if plate == DECK else x
    start, *_, end = structure.breaks(plate)
    margin = plan.tolerance
    inside = np.asarray((s >= start - margin) & (s <= end + margin) & (y >= -margin) & (y <= plan.width + margin))
    return Places(plate, np.asarray(s)[inside], y[inside], np.zeros(inside.sum())), inside


def grid_nodes(structure: Structure, plate: int) -> tuple[Array, Array]:
    """Moments peak over support lines, bearings and beams, so each has nodes on it."""
    plan = structure.plan
    rows = [0.0]
    for y in sorted(
        [*(beam.y for beam in structure.beams), *(row.y for row in structure.bearings), *structure.seams[1]]
    ):
        if rows[-1] + plan.width / 100 < y < plan.width * 0.99:
            rows.append(y)
    rows.append(plan.width)
    across = [np.linspace(a, b, math.ceil(20 * (b - a) / plan.width - 1e-9) + 1)[:-1] for a, b in pairwise(rows)]
    s, y = np.meshgrid(_stations(structure, plate), np.concatenate([*across, rows[-1:]]), indexing="ij")
    return plan.x(s, y) if plate == DECK else s, y


def _stations(structure: Structure, plate: int) -> Array:
    plan = structure.plan
    lines = plan.lines if plate == DECK else structure.breaks(plate)
    cells = 24 if len(lines) < 6 else 12
    parts = [np.linspace(a, b, cells + 1) for a, b in pairwise(lines)]
    if plate == DECK:
        for tip, line, next_line in ((plan.ends[0], *lines[:2]), (plan.ends[1], lines[-1], lines[-2])):
            share = abs((tip - line) / (next_line - line))
            parts.append(np.linspace(line, tip, math.ceil(min(cells, 2 * cells * share)) + 1))
    return np.unique(np.concatenate(parts))


def only_on_members(found: dict[str, Field], gauges: Gauges) -> dict[str, Field]:
    """Blank a beam's or a diaphragm's quantities where there is none."""
    places = {name: gauges.has(name) for name in found}
    return {
        name: _scatter(Field._make(np.asarray(part)[on] for part in found[name]), on) for name, on in places.items()
    }


def spread(found: dict[str, Field], inside: Mask) -> dict[str, Field]:
    """Back to the shape in which the places were given."""
    return {name: _scatter(field, inside) for name, field in found.items()}


def _scatter(field: Field, where: Mask) -> Field:
    values, errors = (np.full(where.shape, np.nan) for _ in range(2))
    averaged, accurate = (np.zeros(where.shape, dtype=bool) for _ in range(2))
    for whole, part in zip((values, errors, averaged, accurate), field, strict=True):
        whole[where] = part
    return Field(values, errors, averaged, accurate)
