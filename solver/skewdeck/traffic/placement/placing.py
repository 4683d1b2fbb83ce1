"""One result of the search, as lanes and patches on the deck."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from skewdeck.arrays import Pair
from skewdeck.geometry.shapes import area_on_deck
from skewdeck.structure.wheel_spread import spread, spreading
from skewdeck.traffic.arrangement import LoadedLane, Patch
from skewdeck.traffic.placement.search import Search, Worst


class Placing:
    """For a `worst` of a single effect, times a combination's `factor`."""

    def __init__(self, search: Search, worst: Worst, factor: float) -> None:
        self._search, self._worst, self._factor = search, worst, factor * float(worst.lanes.presence[0])
        self._name, self._plan = search.road.traffic.name, search.road.plan
        self._numbers = 1 + np.lexsort((worst.lanes.position, worst.lanes.kind)).argsort()

    def lanes(self) -> list[LoadedLane]:
        stations, half = self._search.stations, self._search.scheme.lane_width / 2
        centres = stations.y[stations.lanes[self._worst.lanes.position]].tolist()
        return sorted(
            LoadedLane(self._name, int(n), y - half, y + half) for n, y in zip(self._numbers, centres, strict=True)
        )

    def wheels(self) -> Iterator[Patch]:
        search = self._search
        vehicles = [
            (self._numbers[lane], parked.vehicle, line, stations, factors)
            for parked in self._worst.parked
            for lane, line, stations, factors in zip(
                parked.lanes, parked.lines, parked.stations.T, parked.factors.T, strict=True
            )
        ]
        for number, vehicle, line, stations, factors in sorted(vehicles, key=lambda row: row[0]):
            note = self._note(number, vehicle.name)
            for origin, factor in zip(search.stations.x[line, stations], factors * self._factor, strict=True):
                for tyre in vehicle.bogie:
                    x = (origin + tyre.x) / self._plan.curve.scale(search.stations.y[line])
                    y = search.stations.y[line] + tyre.y
                    if factor and not np.isnan(thickness := float(spreading(search.road.model).under(x, y))):
                        length, width = spread(search.scheme, tyre, thickness)
                        length /= self._plan.curve.scale(y)
                        patch = self._patch(1.0, (x - length / 2, x + length / 2), (y - width / 2, y + width / 2), note)
                        force = float(factor * tyre.load)
                        yield patch._replace(pressure=force / patch.force, force=force)

    def distributed(self) -> Iterator[Patch]:
        search, covered, scheme = self._search, self._worst.covered, self._search.scheme
        if covered is None or search.cells is None:
            return
        half, bands = scheme.lane_width / 2 - scheme.play, []
        for number, kind, y in zip(
            self._numbers, self._worst.lanes.kind, search.stations.y[covered.lines], strict=True
        ):
            bands.append((y - half, y + half, search.lanes.kinds[kind].pressure, self._note(number, "distributed")))
        edges = [(0, search.cells.y[0]), *sorted(band[:2] for band in bands), (search.cells.y[-1], 0)]
        rest = [
            (low, high, scheme.remaining, f"{self._name}: remaining area") for (_, low), (high, _) in pairwise(edges)
        ]
        for low, high, pressure, note in (*sorted(bands, key=lambda band: band[3]), *rest):
            if pressure * self._factor and high > low:
                for x, y in search.cells.rectangles(covered.adverse[0], (low, high)):
                    yield self._patch(pressure * self._factor, x, y, note)

    def _note(self, number: int, what: str) -> str:
        return f"{self._name}: lane {number}, {what}" if self._search.cells else f"{self._name}: {what}"

    def _patch(self, pressure: float, x: Pair, y: Pair, note: str) -> Patch:
        """Trimmed to the deck as far as a rectangle can be."""
        plan = self._plan
        y1, y2 = float(max(y[0], 0.0)), float(min(y[1], plan.width))
        reach = plan.x(np.array(plan.ends)[:, None], np.array([y1, y2]))
        x1, x2 = float(max(x[0], reach.min())), float(min(x[1], reach.max()))
        force = float(pressure) * area_on_deck(plan, (x1, x2), (y1, y2))
        return Patch(float(pressure), x1, y1, x2, y2, force, note)
