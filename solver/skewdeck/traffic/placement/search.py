"""The worst arrangement of one scheme on many influence surfaces at once."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from skewdeck.arrays import Array, Indices
from skewdeck.spline.basis import Basis
from skewdeck.structure.load_models import Bogie, Scheme, Vehicle
from skewdeck.traffic.placement.cells import Cells
from skewdeck.traffic.placement.integrals import Table
from skewdeck.traffic.placement.lanes import Chosen, Lanes
from skewdeck.traffic.placement.stations import Road, Stations
from skewdeck.traffic.placement.wheels import Wheels
from skewdeck.traffic.placement.window import Window

Runs = list[list[Table]]
Gain = Callable[[Array], Array]
"""A function of some components, which lead the first axis."""

_NEGLIGIBLE = 2e-5
"""A load whose effect is less than this share of the largest on its surface is left off: that is round-off."""


class Tables(NamedTuple):
    """Each place's surfaces [place, surface, …] as the effects of each bogie, and as the cells' mean ordinates."""

    bogies: dict[Bogie, Table]
    cells: Table | None


class Parked(NamedTuple):
    """Where one of the vehicles stands in some of the chosen lanes: on which lines, and at which `stations`[bogie].

    `factors`[bogie] are those on each bogie, and are zero for one that is left out.
    """

    vehicle: Vehicle
    lanes: Indices
    lines: Indices
    stations: Indices
    factors: Array


class Covered(NamedTuple):
    """Each effect's `adverse` cells, and the line along which the distributed load of each chosen lane lies."""

    adverse: NDArray[np.bool_]
    lines: Indices


class Worst(NamedTuple):
    """Arrangements, and what each does to every surface of its place: `effects`[effect, surface]."""

    effects: Array
    lanes: Chosen
    parked: list[Parked]
    covered: Covered | None = None


class Search:
    def __init__(self, road: Road, scheme: Scheme, along: Basis, across: Basis) -> None:
        self.road, self.scheme = road, scheme
        self.stations = stations = Stations(road, scheme)
        self.wheels = Wheels(road, scheme, stations, along, across)
        self.lanes = Lanes(scheme, stations.y[stations.lanes], stations.tolerance)
        self._factors, self._pressures = np.array(self.lanes.kinds).T
        self._play = Window(stations.y[None], -scheme.play, scheme.play, 2 * stations.tolerance)
        gaps = {gap for vehicle in scheme.vehicles for gap in vehicle.gaps}
        self._behind = {gap: Window(stations.x, -gap[1], -gap[0], 2 * stations.tolerance) for gap in gaps}
        self.cells = None
        if scheme.remaining or self._pressures.any():
            self.cells = Cells(road, scheme.lane_width, along, across)
            self._overlaps = self.cells.overlaps(stations.y, scheme.lane_width - 2 * scheme.play)
        bogies = len({vehicle.bogie for vehicle in scheme.vehicles})
        self.size = bogies * stations.x.size + (self.cells.size if self.cells else 0)
        """How many entries the tables of one surface have."""

    def tabulate(self, primitives: Array) -> Tables:
        """From the primitives along s of surfaces [along, across, place, surface]."""
        flat, shape = primitives.reshape(*primitives.shape[:2], -1), (*primitives.shape[2:], -1)
        effects = self.wheels.effects(flat.astype(np.float32))
        bogies = {bogie: _transposed(table.T).reshape(shape) for bogie, table in effects.items()}
        return Tables(bogies, self.cells.ordinates(flat).reshape(shape) if self.cells else None)

    def worst(self, tables: Tables, places: Indices, blends: Array, limits: Array | None = None) -> Worst:
        """The arrangement that makes each effect greatest. An effect is a blend of the first surfaces of a place.

        With `limits`[effect], the first of two trucks stands before one value of s, and the second beyond another.
        """
        shape, vehicles = (len(places), *self.stations.x.shape), self.scheme.vehicles
        alone = {bogie: _blended(table, places, blends).reshape(shape) for bogie, table in tables.bogies.items()}
        largest = np.max([np.abs(table[:, ::3, ::3]).max(axis=(1, 2)) for table in alone.values()], axis=0)
        runs = [self._run(vehicle, alone[vehicle.bogie], limits) for vehicle in vehicles]
        by_vehicle = np.array([run[-1].max(axis=2) for run in runs])
        by_vehicle *= by_vehicle > _NEGLIGIBLE * max(max(vehicle.factors) for vehicle in vehicles) * largest[:, None]
        values = self._factors[:, None, None] * self._in_lanes(by_vehicle.max(axis=0))
        if self.cells is None or tables.cells is None:
            return self._arranged(tables, places, self.lanes.choose(values, 0.0), by_vehicle, runs, alone)
        adverse, by_strip = self.cells.adverse(_blended(tables.cells, places, blends))
        by_band = by_strip @ self._overlaps.T
        values += (self._pressures - self.scheme.remaining)[:, None, None] * self._in_lanes(by_band)
        lanes = self.lanes.choose(values, self.scheme.remaining * by_strip @ self.cells.widths)
        worst = self._arranged(tables, places, lanes, by_vehicle, runs, alone)
        covered = Covered(adverse, self._best_lines(by_band, lanes))
        distributed = self.cells.effects(tables.cells, places, adverse, self._line_loads(self.cells, lanes, covered))
        return worst._replace(effects=worst.effects + lanes.presence[:, None] * distributed, covered=covered)

    def sweep(self, tables: Tables, place: int, count: int, gain: Gain) -> Worst:
        """The station of a lone vehicle at which any function of a place's first `count` surfaces is greatest."""
        runs = []
        for vehicle in self.scheme.vehicles:
            *earlier, last = self._run(
                vehicle, tables.bogies[vehicle.bogie][place, :count].reshape(count, *self.stations.x.shape)
            )
            gains, stands = np.zeros_like(last[:1]), np.isfinite(last[0])
            gains[0, stands] = gain(last[:, stands])
            runs.append([*earlier, gains])
        by_vehicle = np.array([run[-1].max(axis=2) for run in runs])
        lanes = self.lanes.choose(self._in_lanes(by_vehicle.max(axis=0))[None], 0.0)
        return self._arranged(tables, np.array([place]), lanes, by_vehicle, runs, {})

    def _run(self, vehicle: Vehicle, alone: Table, limits: Array | None = None) -> list[Table]:
        """For each bogie at each station, its effect and the most that the bogies before it can add."""
        alone = np.maximum(alone, 0) if self.scheme.sheds_axles else alone
        weighted = {factor: alone if factor == 1 else factor * alone for factor in set(vehicle.factors)}
        run = [weighted[vehicle.factors[0]]]
        for factor, gap in zip(vehicle.factors[1:], vehicle.gaps, strict=True):
            if limits is not None and gap[1] == np.inf:
                s = self.road.plan.s(self.stations.on_plan(), self.stations.y[:, None])
                before, beyond = limits.T[..., None, None]
                run[-1] = np.where(s <= before, run[-1], -np.inf)
                run.append(np.where(s >= beyond, self._behind[gap].greatest(run[-1]), -np.inf))
            else:
                run.append(self._behind[gap].greatest(run[-1]))
            run[-1] += weighted[factor]
        return run

    def _in_lanes(self, by_line: Table) -> Table:
        return (self._play.greatest(by_line[:, None])[:, 0] if self.scheme.play else by_line)[:, self.stations.lanes]

    def _best_lines(self, by_line: Table, lanes: Chosen) -> Indices:
        centres = self.stations.lanes[lanes.position]
        return self._play.best(by_line[lanes.effect], 0, centres) if self.scheme.play else centres

    def _line_loads(self, cells: Cells, lanes: Chosen, covered: Covered) -> Array:
        """On each strip, for each effect."""
        loads = np.tile(self.scheme.remaining * cells.widths, (len(lanes.presence), 1))
        extra = self._pressures[lanes.kind] - self.scheme.remaining
        np.add.at(loads, lanes.effect, extra[:, None] * self._overlaps[covered.lines])
        return loads

    def _arranged(
        self, tables: Tables, places: Indices, lanes: Chosen, by_vehicle: Table, runs: Runs, alone: dict[Bogie, Table]
    ) -> Worst:
        """With the vehicles alone."""
        parked = list(self._park(lanes, by_vehicle, runs, alone))
        total = np.zeros((len(places), next(iter(tables.bogies.values())).shape[1]))
        for vehicle, chosen, lines, stations, factors in parked:
            effects = lanes.effect[chosen]
            each = tables.bogies[vehicle.bogie][places[effects], :, lines * self.stations.x.shape[1] + stations]
            np.add.at(total, effects, (factors[..., None] * each).sum(axis=0))
        return Worst(lanes.presence[:, None] * total, lanes, parked)

    def _park(self, lanes: Chosen, by_vehicle: Table, runs: Runs, alone: dict[Bogie, Table]) -> Iterator[Parked]:
        all_lines = self._best_lines(by_vehicle.max(axis=0), lanes)
        rivals = by_vehicle[:, lanes.effect, all_lines] * self._factors[lanes.kind]
        winners = np.where(rivals.any(axis=0), rivals.argmax(axis=0), -1)
        for index in np.unique(winners[winners >= 0]):
            vehicle, run, (chosen,) = self.scheme.vehicles[index], runs[index], np.nonzero(winners == index)
            effects, lines = lanes.effect[chosen], all_lines[chosen]
            stations = [run[-1][effects, lines].argmax(axis=1)]
            for gap, earlier in zip(vehicle.gaps[::-1], run[-2::-1], strict=True):
                stations.insert(0, self._behind[gap].best(earlier[effects, lines], lines, stations[0]))
            factors = np.outer(vehicle.factors, self._factors[lanes.kind[chosen]])
            if self.scheme.sheds_axles:
                factors *= alone[vehicle.bogie][effects, lines, stations] > 0
            yield Parked(vehicle, chosen, lines, np.array(stations), factors)


def _blended(table: Table, places: Indices, blends: Array) -> Table:
    blended = np.empty((len(places), table.shape[2]), dtype=np.float32)
    for out, place, blend in zip(blended, places.tolist(), blends.astype(np.float32), strict=True):
        np.dot(blend, table[place, : len(blend)], out=out)
    return blended


def _transposed(table: Table) -> Table:
    """Block by block, which keeps within the processor's cache."""
    turned = np.empty(table.shape[::-1], dtype=table.dtype)
    for start in range(0, len(table), 256):
        turned[:, start : start + 256] = table[start : start + 256].T
    return turned
