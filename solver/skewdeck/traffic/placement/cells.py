"""The carriageway in small cells, so that distributed load can go on the adverse ones alone."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from skewdeck.arrays import Array, Indices, Pair
from skewdeck.spline.basis import Basis
from skewdeck.traffic.placement.integrals import Table, distinct, integrator, subdivided
from skewdeck.traffic.placement.stations import Road

_STRIPS_A_LANE = 10
_CELLS_A_SPAN = 24
_NEGLIGIBLE = 2e-4
"""An ordinate below this share of the usual one is the ripple of a surface that is nil there."""


class Cells:
    """Strips between the edges `y`, cut at `s`."""

    def __init__(self, road: Road, lane_width: float, along: Basis, across: Basis) -> None:
        plan, low, high = road.plan, max(road.traffic.from_y, 0.0), min(road.traffic.to_y, road.plan.width)
        self._plan, fineness = plan, min(max(road.accuracy / 0.005, 0.1), 4.0) ** 0.5
        strip = fineness * lane_width / _STRIPS_A_LANE
        s, y = along.edges, np.array([low, high])
        if road.cusp:
            s = np.append(s, np.clip(plan.s(road.cusp.x, road.cusp.y), *plan.ends))
            y = np.append(y, np.clip(road.cusp.y + strip * np.array([-0.4, -0.1, 0, 0.1, 0.4]), low, high))
        self.s = subdivided(distinct(s, plan.tolerance), fineness * np.diff(plan.lines).max() / _CELLS_A_SPAN)
        self.y = subdivided(distinct(y, plan.tolerance), strip)
        self._steps, self.widths = np.diff(self.s).astype(np.float32), np.diff(self.y)
        self.size = len(self._steps) * len(self.widths)
        middles = self.s[:-1] + self._steps / 2, self.y[:-1, None] + self.widths[:, None] / 2
        self._lengths = (self._steps * plan.stretch(*middles)).astype(np.float32)
        """[strip, cell]: the true ones."""
        self._along = integrator(along, self.s[:-1], self.s[1:])
        self._across = across.piece(across.ends).means(self.y[:-1], self.y[1:], 0).astype(np.float32)

    def ordinates(self, primitives: Array) -> Table:
        """From primitives along s [along, across, surface] to the means [surface, strip and cell]."""
        means = (self._along @ primitives.reshape(len(primitives), -1) / self._steps[:, None]).astype(np.float32)
        by_surface = np.ascontiguousarray(means.reshape(len(means), *primitives.shape[1:]).T)
        return (self._across @ by_surface).reshape(len(by_surface), -1)

    def adverse(self, ordinates: Table) -> tuple[NDArray[np.bool_], Table]:
        """Each surface's adverse cells [strip, cell], and the effect of a unit line load on those of each strip."""
        floor = _NEGLIGIBLE * np.abs(ordinates[:, ::7]).mean(axis=1, keepdims=True)
        adverse = (ordinates > floor).reshape(len(ordinates), len(self.widths), -1)
        return adverse, np.einsum("nsc,sc->ns", ordinates.reshape(adverse.shape) * adverse, self._lengths)

    def effects(self, ordinates: Table, places: Indices, adverse: NDArray[np.bool_], line_loads: Array) -> Array:
        """On all the surfaces [place, surface, cell] of each place, of a line load on each strip's adverse cells."""
        forces = adverse * self._lengths
        forces *= line_loads[..., None].astype(np.float32)
        return np.array([ordinates[place] @ force.ravel() for place, force in zip(places, forces, strict=True)])

    def overlaps(self, centres: Array, width: float) -> Array:
        """The width of each strip that lies within each band."""
        return np.diff(np.clip(self.y, centres[:, None] - width / 2, centres[:, None] + width / 2), axis=1)

    def rectangles(self, adverse: NDArray[np.bool_], band: Pair) -> Iterator[tuple[Pair, Pair]]:
        """The x and y of rectangles that cover the adverse cells of a band. They overhang a skew end."""
        plan, edges = self._plan, np.clip(self.y, *band).tolist()
        growing: dict[tuple[int, int], Pair] = {}
        for low, high, cells in zip(edges, edges[1:], adverse, strict=False):
            if high - low > plan.tolerance / 100:
                turns = np.flatnonzero(np.diff(cells, prepend=False, append=False)).tolist()
                runs = {}
                for run in zip(turns[::2], turns[1::2], strict=True):
                    joins = run in growing and (not plan.slant or run == (0, len(cells)))
                    runs[run] = (growing.pop(run)[0] if joins else low, high)
                yield from map(self._rectangle, growing, growing.values())
                growing = runs
        yield from map(self._rectangle, growing, growing.values())

    def _rectangle(self, run: tuple[int, int], y: Pair) -> tuple[Pair, Pair]:
        first, last = self._plan.x(self.s[list(run), None], np.array(y)).tolist()
        return (
            min(first) if run[0] == 0 else sum(first) / 2,
            max(last) if run[1] == len(self._steps) else sum(last) / 2,
        ), y
