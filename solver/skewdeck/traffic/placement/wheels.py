"""The effect of a bogie at every station.

A wheel's patch is square to x and y, so on a skew deck it is a parallelogram in (s, y). A surface is integrated
exactly along lines of constant y, and by Gauss's rule across them. What overhangs the deck is put back on the rest of
the patch, so a wheel whose centre is on the deck loses no load. One whose centre is off the deck has no effect.
"""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy import sparse

from skewdeck.arrays import Array, Indices, Pair
from skewdeck.geometry.plan import Plan
from skewdeck.spline.basis import Basis
from skewdeck.structure.load_models import Bogie, Scheme, Tyre
from skewdeck.structure.wheel_spread import least_patch, spread, spreading
from skewdeck.traffic.placement.integrals import Table, area_integrator, distinct, subdivided
from skewdeck.traffic.placement.stations import Road, Stations

_NODES = (1 + math.sqrt(0.6) * np.array([-1, 0, 1])) / 2
_FROM_POWERS = np.linalg.inv(np.vander(_NODES, increasing=True)) / np.arange(1, 4)[:, None]


class Lines:
    """Three Gauss points in each of some strips of the deck."""

    def __init__(self, edges: Array) -> None:
        self._starts, self._widths = edges[:-1], np.diff(edges)
        self.y = (self._starts[:, None] + self._widths[:, None] * _NODES).ravel()

    def weights(self, low: Array, high: Array) -> Array:
        """Rows that integrate from `low` to `high` the parabola through each strip's three values."""
        first, last = (((end[:, None] - self._starts) / self._widths).clip(0, 1)[..., None] for end in (low, high))
        powers = np.concatenate([last - first, last * last - first * first, last * last * last - first**3], axis=-1)
        return (powers @ _FROM_POWERS * self._widths[:, None]).reshape(len(low), -1)


class Patches:
    """The integrals of a surface over patches of one size, centred on a net of `x` and `y`."""

    def __init__(self, plan: Plan, along: Basis, lines: Lines, size: Pair, x: Array, y: Array) -> None:
        self.x, self.y = x, y
        across = lines.weights(y - size[1] / 2, y + size[1] / 2)
        used = np.flatnonzero(across.any(axis=0))
        across, at = across[:, used], lines.y[used, None]
        scales = plan.curve.scale(at)
        first, last = (
            np.clip(x + side * size[0] / 2 / scales, *(plan.x(np.array(s), at) for s in plan.ends)) for side in (-1, 1)
        )
        low, high = (np.clip(plan.s(end, at), *plan.ends) for end in (first, last))
        rows = area_integrator(plan, along, low, high, at)
        width = along.size + 1
        columns = rows.indices + np.repeat(width * used, np.diff(rows.indptr[:: len(x)]))
        shape = low.size, len(lines.y) * width
        self._along = sparse.csr_array((rows.data.astype(np.float32), columns, rows.indptr), shape)
        lengths = scales * (last - first)
        self._across, self.areas = across.astype(np.float32), (across @ lengths).ravel()

    def integrals(self, on_lines: Table) -> Table:
        """From primitives [line and function, surface] to integrals [y and x, surface]."""
        stretches = (self._along @ on_lines).reshape(self._across.shape[1], -1)
        return (self._across @ stretches).reshape(-1, on_lines.shape[1])

    def means(self, x: Array, y: Array) -> tuple[Indices, Array]:
        """The two columns and weights that give the effect of unit wheels. Most stand on a node, and need one."""
        left = _left_of(self.x, x)
        share = ((x - self.x[left]) / (self.x[left + 1] - self.x[left])).round(6)
        left += len(self.x) * ((self.y[1:] + self.y[:-1]) / 2).searchsorted(y)
        nodes, forces = np.stack([left, left + 1]), np.stack([1 - share, share])
        return nodes, np.divide(forces, self.areas[nodes], out=forces, where=forces != 0)


class _Stands(NamedTuple):
    """The `stations` at which one tyre has a patch of one size, and its centres there."""

    tyre: Tyre
    stations: Indices
    x: Array
    y: Array


class Wheels:
    def __init__(self, road: Road, scheme: Scheme, stations: Stations, along: Basis, across: Basis) -> None:
        self._road, self._scheme, self._stations = road, scheme, stations
        bogies = dict.fromkeys(vehicle.bogie for vehicle in scheme.vehicles)
        self._stands: dict[Pair, list[_Stands]] = defaultdict(list)
        for tyre in dict.fromkeys(tyre for bogie in bogies for tyre in bogie):
            x, y = stations.on_plan(tyre.x), stations.y[:, None] + tyre.y
            under = spreading(road.model).under(x, y).ravel()
            for thickness in np.unique(under[~np.isnan(under)]).tolist():
                (own,) = np.nonzero(under == thickness)
                self._stands[spread(scheme, tyre, thickness)].append(
                    _Stands(tyre, own, x.take(own), y.take(own // x.shape[1]))
                )
        reach = max(abs(each.tyre.y) + size[1] / 2 for size, stands in self._stands.items() for each in stands)
        lines = self._lines(across, reach)
        self._to_lines = across.matrix(lines.y).astype(np.float32)
        self._patches = {size: Patches(road.plan, along, lines, size, *self._net(size)) for size in self._stands}
        self._gathers = {bogie: self._gather(bogie) for bogie in bogies}

    def effects(self, primitives: Table) -> dict[Bogie, Table]:
        """From primitives along s [along, across, surface] to effects [surface, line and station]."""
        on_lines = self._to_lines @ primitives.transpose(1, 0, 2).reshape(primitives.shape[1], -1)
        parts = [patches.integrals(on_lines.reshape(-1, primitives.shape[2])) for patches in self._patches.values()]
        integrals = np.concatenate(parts) if len(parts) > 1 else parts[0]
        return {bogie: (gather @ integrals).T for bogie, gather in self._gathers.items()}

    def _lines(self, across: Basis, reach: float) -> Lines:
        plan, y = self._road.plan, self._stations.y
        length, width = least_patch(self._road.model, self._scheme)
        ends = max(y[0] - reach, 0.0), min(y[-1] + reach, plan.width)
        return Lines(subdivided(across.cut(ends), 0.6 * min(width, length / max(plan.slant, 1e-9))))

    def _net(self, size: Pair) -> tuple[Array, Array]:
        """Only the nodes that some wheel of that size stands on or beside."""
        stations = self._stations
        centres, y = (np.concatenate([each[axis] for each in self._stands[size]]) for axis in (2, 3))
        x = stations.step * np.arange(math.floor(centres.min() / stations.step), centres.max() / stations.step + 2)
        x = distinct(np.append(x, stations.beside_cusp(size[0])), stations.tolerance)
        x = np.concatenate([x[:1], x[1:-1][~stations.is_blurred(x[1:-1], size[0])], x[-1:]])
        left = np.unique(_left_of(x, centres))
        return x[np.union1d(left, left + 1)], distinct(y, stations.tolerance)

    def _gather(self, bogie: Bogie) -> sparse.csr_array:
        """The matrix from the integrals of all patches to a bogie's effect at each station."""
        start, entries = 0, []
        for size, patches in self._patches.items():
            for tyre, stations, x, y in (each for each in self._stands[size] if each.tyre in bogie):
                nodes, shares = patches.means(x, y)
                forces = (bogie.count(tyre) * tyre.load * shares).astype(np.float32)
                used = shares != 0
                entries.append((forces[used], np.broadcast_to(stations, used.shape)[used], start + nodes[used]))
            start += len(patches.areas)
        forces, rows, columns = (np.concatenate(part) for part in zip(*entries, strict=True))
        return sparse.csr_array((forces, (rows, columns)), (self._stations.x.size, start))


def _left_of(nodes: Array, x: Array) -> Indices:
    return np.asarray((nodes.searchsorted(x) - 1).clip(0, len(nodes) - 2))
