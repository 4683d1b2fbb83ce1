"""Boxes (s0, s1, y0, y1) on a deck whose coefficients vary."""

from itertools import pairwise

import numpy as np

from skewdeck.arrays import Array, Indices
from skewdeck.geometry.varying import Coefficient, Sampler
from skewdeck.structure.parts import DECK, Structure

_SLICES = 3
"""Along a box. Over so short a length a haunch's coefficients are those of the middle, to a part in ten thousand."""

_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


def centres(structure: Structure, plate: int, span: int, boxes: Array) -> tuple[Array, Array]:
    """A place at the end of its span has the coefficients of that span, not of the next."""
    end = structure.breaks(plate)[span + 1]
    s = boxes[:, :2].mean(axis=1)
    return np.where(s == end, np.nextafter(end, -np.inf), s), boxes[:, 2:].mean(axis=1)


def sliced(structure: Structure, plate: int, boxes: Array) -> tuple[Array, Array, Indices]:
    """Boxes that are short and cross no joint in s, each one's share of its whole, and the first of each whole."""
    joints = [start for _, (start, _) in structure.zones] if plate == DECK else []
    parts: list[tuple[float, ...]] = []
    shares, firsts = [], []
    for low, high, *y in boxes.tolist():
        firsts.append(len(parts))
        edges = (
            sorted({*np.linspace(low, high, _SLICES + 1).tolist(), *(s for s in joints if low < s < high)})
            if low < high
            else []
        )
        for start, end in pairwise(edges or (low, high)):
            parts.append((start, end, *y))
            shares.append((end - start) / (high - low) if low < high else 1.0)
    return np.array(parts), np.array(shares), np.array(firsts)


def means(structure: Structure, plate: int, span: int, boxes: Array, wanted: list[Coefficient]) -> Array:
    """[coefficient, box], for boxes that have been `sliced`."""
    s, _ = centres(structure, plate, span, boxes)
    joints = np.array([-np.inf, *sorted(structure.thickness.joints[1]), np.inf])
    edges = joints.clip(boxes[:, 2, None], boxes[:, 3, None])
    halves = np.diff(edges)[..., None] / 2
    weights = np.where((boxes[:, 3] > boxes[:, 2])[:, None, None], halves, 1.0) * _WEIGHTS
    at = Sampler(s[:, None, None], edges[:, :-1, None] + halves * (1 + _NODES))
    return np.array([(at(each) * weights).sum(axis=(1, 2)) for each in wanted]) / weights.sum(axis=(1, 2))
