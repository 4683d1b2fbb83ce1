"""The lines of the net on which the deck is first screened. Values have kinks only on these lines."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np

from skewdeck.arrays import Array, Pair
from skewdeck.design.bands import Band
from skewdeck.readings.singularities import Kinks
from skewdeck.structure.load_models import schemes
from skewdeck.structure.parts import Structure

_STEPS, _STEPS_UNDER_TRAFFIC = 16, 6
"""In a span. Under traffic each node costs a search, and an envelope is smoother than any one of its arrangements."""

_ROWS, _ROWS_UNDER_TRAFFIC = 24, 12
_ROWS_A_BAY = 4
"""Hogging peaks over a beam or a bearing, and sagging half-way to the next."""

_CORNER_REACH = 1.5
"""In thicknesses from a support's face. The twist of an obtuse corner peaks about there."""


class Nets:
    def __init__(self, structure: Structure, kinks: Kinks) -> None:
        self._structure, self._plan, self._kinks = structure, structure.plan, kinks
        self._moves = bool(structure.model.traffic)

    def width(self, band: Band) -> float:
        """The design width."""
        given = self._structure.model.deck.design_width
        return min(given or 2 * band.thickness, band.limits[1] - band.limits[0])

    def faces(self, line: int) -> Pair:
        """The least and greatest s at which a line's seat, pads or wall bear."""
        if wall := self._structure.walls.get(line):
            s = self._plan.lines[line - 1]
            return s - wall.section.thickness / 2, s + wall.section.thickness / 2
        return self._structure.bearing_ranges[line - 1]

    def along(self, span: int) -> Array:
        """Through one span's slab, with its overhang."""
        plan, thickness = self._plan, self._structure.sections[span].thickness
        start, end = plan.extent(span + 1)
        lines = [*plan.breaks[span : span + 2], start, end, (start + end) / 2]
        first, last = self.faces(span + 1)[1], self.faces(span + 2)[0]
        reach = _CORNER_REACH * thickness
        steps = _STEPS_UNDER_TRAFFIC if self._moves else _STEPS
        near = [first, last, first + reach, last - reach]
        kept = _thinned(lines, [*self._kinks.s], plan.breaks[span : span + 2], 2 * plan.tolerance)
        return _filled(_thinned(kept, near, (start, end), thickness / 4), (end - start) / steps)

    def across(self, ends: Pair, width: float, more: Iterable[float] = ()) -> Array:
        """The centres of strips of that width, between two limits."""
        structure = self._structure
        members = sorted({*(beam.y for beam in structure.beams), *(row.y for row in structure.bearings)})
        step = max(self._plan.width / (_ROWS_UNDER_TRAFFIC if self._moves else _ROWS), width / 3)
        rows = _thinned(ends, [*members, *more, *structure.seams[1]], ends, width / 16)
        beams = sorted(beam.y for beam in structure.beams)
        bays = [y for pair in pairwise(beams) for y in np.linspace(*pair, _ROWS_A_BAY + 1).tolist()]
        rows = _thinned(rows, [*self._kinks.y, *bays], ends, step / 4)
        return _filled(_thinned(rows, self._outer_wheels(), ends, step / 2), step)

    def down(self, ends: Pair) -> Array:
        """On a wall."""
        return _filled(list(ends), (ends[1] - ends[0]) / (3 if self._moves else 8))

    def sparse(self, ends: Pair, lines: Iterable[float], parts: int) -> Array:
        """For a quantity that is smooth but for these lines."""
        step = (ends[1] - ends[0]) / (parts if self._moves else 2 * parts)
        return _filled(_thinned(ends, lines, ends, 2 * self._plan.tolerance), step)

    def _outer_wheels(self) -> Iterator[float]:
        """An envelope is smooth wherever the lanes are free to slide, and turns where they meet a kerb."""
        model = self._structure.model
        for traffic in model.traffic:
            scheme = schemes(model, traffic)[0]
            inset = scheme.lane_width / 2 - scheme.play - max(abs(tyre.y) for tyre in scheme.vehicles[0].bogie)
            yield from (traffic.from_y + inset, traffic.to_y - inset)


def _thinned(kept: Iterable[float], others: Iterable[float], ends: Iterable[float], gap: float) -> list[float]:
    """With those of the others that lie between the ends and are clear of all before them."""
    found, (low, high) = sorted(set(kept)), ends
    for other in others:
        if low < other < high and all(abs(other - line) > gap for line in found):
            found.append(other)
    return sorted(found)


def _filled(lines: list[float], step: float) -> Array:
    """A gap that is only a little over the step is left whole."""
    parts = [np.linspace(a, b, max(math.ceil((b - a) / step - 0.25), 1) + 1)[:-1] for a, b in pairwise(lines) if a < b]
    return np.concatenate([*parts, lines[-1:]])
