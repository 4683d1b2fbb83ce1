"""The positions at which lanes and vehicles are tried.

An effect varies smoothly with a vehicle's position, except where a wheel's centre passes an end of the deck or a change
of thickness and, for a shear, where a wheel's edge passes the place. All such positions are stations. A fine lattice
covers the rest.
"""

import math
from itertools import accumulate, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from skewdeck.arrays import Array, Indices
from skewdeck.geometry.plan import Plan
from skewdeck.model import Model, Traffic
from skewdeck.structure.load_models import Scheme, Vehicle
from skewdeck.structure.wheel_spread import least_patch, spread, spreading
from skewdeck.traffic.placement.integrals import distinct

_STEPS_A_PATCH = 7
_FINER = 3
"""Where patches overlap above a shear's place, it peaks within the overlap, which can be narrow."""

_MOST_STATIONS = 500_000
_OVERSHOOT = 0.2
_MISS = 0.08
"""The share of an effect that a lattice can miss, over (step / patch)². It was found from far finer lattices."""


class Cusp(NamedTuple):
    """The place of a shear. The slab's varies sharply `across` the deck too; a beam's only along it.

    A cut reaches from (x, y) as far as x = `until`.
    """

    x: float
    y: float
    across: bool
    until: float | None = None


class Road(NamedTuple):
    """A carriageway, and how to search it. The `accuracy` sets the lattice.

    A shear is read from means that reach `blur` to each side of its place. It is exact with a wheel's edge at the place
    or beyond that reach, and too great in between.
    """

    model: Model
    plan: Plan
    traffic: Traffic
    accuracy: float
    blur: float
    cusp: Cusp | None


class Stations:
    """Centre lines lie at `y`, and a lane's at `y[lanes]`. On line k the origin of a bogie stands at each `x[k]`.

    That is a true length along the line, so that axles keep their spacing on a curve. `on_plan` gives the deck's x.
    """

    def __init__(self, road: Road, scheme: Scheme) -> None:
        self._road, self._scheme, plan = road, scheme, road.plan
        patch = least_patch(road.model, scheme)
        share = min(max(math.sqrt(road.accuracy / 0.005), 0.25), 2.0) / _STEPS_A_PATCH
        share = max(share, math.sqrt(plan.length * plan.width / math.prod(patch) / _MOST_STATIONS))
        self.miss = _MISS * share**2 + (0.0 if road.cusp else _OVERSHOOT * road.blur / patch[0])
        if plan.is_curved:
            self.miss *= 2  # Wheels then stand between the nodes of their net.
        self.tolerance = 1e-7 * min(patch)
        along = share * _bump(plan, patch[0])
        self.step = scheme.pitch / math.ceil(scheme.pitch / along - 0.2) if scheme.pitch > along / 2 else along
        self._wheels = np.array(
            [
                (tyre.x, tyre.y, *spread(scheme, tyre, thickness))
                for tyre in {tyre for vehicle in scheme.vehicles for tyre in vehicle.bogie}
                for thickness in self._levels(max(patch)).tolist()
            ]
        ).T
        self.y, self.lanes = self._across(share * patch[1] / math.sqrt(max(plan.slant, 1.0)))
        self._scales = plan.curve.scale(self.y)[:, None]
        self.x = self._along()

    def on_plan(self, ahead: float = 0.0) -> Array:
        """The x of a wheel that is so far ahead of each station."""
        return (self.x + ahead) / self._scales

    def _levels(self, patch: float) -> Array:
        """The thicknesses of the wheels that can stand at the cusp."""
        model, plan, *_, cusp = self._road
        levels = spreading(model)
        if cusp is None:
            return levels.levels[:1]
        s, reach = plan.s(cusp.x, cusp.y), patch + levels.levels[-1] - levels.least
        y = (cusp.y - reach, cusp.y + reach) if cusp.across else (0.0, plan.width)
        return levels.within((s - reach * (1 + plan.slant), s + reach * (1 + plan.slant)), y)

    def beside_cusp(self, length: float) -> Array:
        """The centres of a patch as each end passes the place, and a finer lattice while it is over the place."""
        if self._road.cusp is None:
            return np.zeros(0)
        length /= self._road.plan.curve.scale(self._road.cusp.y)
        if self._road.cusp.until is not None:
            return self._beside_cut(self._road.cusp.x, self._road.cusp.until, length)
        x, step = self._road.cusp.x, self.step / _FINER
        lattice = step * np.arange(math.floor((x - length / 2) / step) - 2, (x + length / 2) / step + 3)
        return np.append(lattice, [x - length / 2, x + length / 2])

    def _beside_cut(self, start: float, end: float, length: float) -> Array:
        """A cut's shear peaks as a wheel's end leaves it: sharply on a right deck, and over a distance on a skew one.

        A lattice misses the peak by its step over the span, or by step²/8 over the area that crosses the cut aslant.
        """
        plan, (*_, widths) = self._road.plan, self._wheels
        first, last = sorted((start, end))
        ends = np.array([-length / 2, length / 2])
        if not plan.slant and not plan.is_curved:
            return first + ends
        missed = self.miss / 2
        aslant = plan.slant * widths.max() + abs(plan.curve.curvature) * plan.width * length
        wanted = max(math.sqrt(8 * missed * plan.slant * widths.min() * length), missed * min(plan.bending_lengths))
        step = self.step / math.ceil(self.step / wanted)
        ranges = np.add.outer(ends, [first - aslant / 2 - step, last + aslant / 2 + step]) / step
        return step * np.unique(np.concatenate([np.arange(math.floor(low), high + 1) for low, high in ranges]))

    def is_blurred(self, centres: Array, length: float) -> NDArray[np.bool_]:
        """Whether an end of each patch lies near a beam's shear, but not at it. The slab's shear can peak there."""
        cusp = self._road.cusp
        length /= self._road.plan.curve.scale(cusp.y) if cusp else 1.0
        gaps = np.abs(np.abs(centres - (cusp.x if cusp and not cusp.across else np.inf)) - length / 2)
        return (gaps > 2 * self.tolerance) & (gaps < self._road.blur)

    def _across(self, step: float) -> tuple[Array, Indices]:
        """Every position comes with those of the lanes that would touch it, since lanes crowd towards a peak."""
        scheme, traffic, tolerance = self._scheme, self._road.traffic, self.tolerance
        middle, play = (traffic.from_y + traffic.to_y) / 2, scheme.play * np.array([-1, 0, 1])
        room = max(traffic.to_y - traffic.from_y - scheme.lane_width, 0.0) / 2
        special = np.array([middle - room, middle + room])
        if self._road.cusp and self._road.cusp.across:
            (_, y, _, width), step = self._wheels, step / _FINER
            beside = self._road.cusp.y - np.concatenate([y - width / 2, y + width / 2])
            special = np.append(special, np.add.outer(beside, play))
        neighbours = scheme.lane_width * np.arange(1 - len(scheme.lanes), len(scheme.lanes))
        special = np.add.outer(special, neighbours).ravel()
        special = special[np.abs(special - middle) <= room + tolerance]
        parts = round(scheme.lane_width / scheme.play) if scheme.play > step / 2 else 1
        step = scheme.lane_width / (parts * math.ceil(scheme.lane_width / parts / step - 0.2))
        lattice = middle - room + step * np.arange(-int(scheme.play / step + 1e-6), (2 * room + scheme.play) / step)
        lines = distinct(np.append(lattice, np.add.outer(special, play)), tolerance)
        return lines, np.flatnonzero(np.abs(lines - middle) <= room + tolerance)

    def _along(self) -> Array:
        """Each row starts with the bogie off the deck, and ends where the last bogie stands as the first leaves it."""
        plan, vehicles, step = self._road.plan, self._scheme.vehicles, self.step
        x, _, length, _ = self._wheels
        longest = max(sum(least for least, _ in vehicle.gaps) for vehicle in vehicles)
        on, off = self._passing(np.array(plan.ends)).transpose(2, 0, 1)
        first = np.floor(on.min(axis=1, keepdims=True) / step) - 1
        count = math.ceil(((off.max(axis=1) - on.min(axis=1)).max() + longest) / step - 1e-9) + 3
        lattice = step * (first + np.arange(count))
        shifts = np.concatenate([_shifts(vehicle) for vehicle in vehicles])
        on_and_off = np.add.outer(spreading(self._road.model).steps, [-10 * self.tolerance, 10 * self.tolerance])
        special = [self._distinct(np.add.outer(self._passing(on_and_off.ravel()), shifts))]
        for at, side in set(zip(x, length, strict=True)) if self._road.cusp else ():
            special.append(np.add.outer(self._scales * self.beside_cusp(side) - at, shifts).reshape(len(self.y), -1))
        if special[1:]:
            special[1:] = [self._distinct(np.hstack(special[1:]))]
        extra = np.hstack(special)
        extra = extra[:, (extra > lattice[:, :1]).any(axis=0)]
        out_of_the_way = lattice[:, -1:] + step * np.arange(1, extra.shape[1] + 1)
        return np.sort(np.hstack([lattice, np.where(extra > lattice[:, :1], extra, out_of_the_way)]), axis=1)

    def _passing(self, s: Array) -> Array:
        """[line, wheel, s]: the stations at which each wheel's centre is at each s."""
        x, y = np.unique(self._wheels[:2], axis=1)
        on_plan = self._road.plan.x(s, np.add.outer(self.y, y)[..., None])
        return np.asarray(self._scales[..., None] * on_plan - x[:, None])

    def _distinct(self, stations: Array) -> Array:
        """[line, station], without those that repeat another on every line."""
        ordered = np.sort(stations.reshape(len(self.y), -1), axis=1)
        return ordered[:, (np.diff(ordered, prepend=-np.inf) > self.tolerance).any(axis=0)]


def _bump(plan: Plan, patch: float) -> float:
    """The least distance over which a wheel's effect rises and falls: its patch, or half a span.

    The patch smooths out a span that is shorter than itself, so such a span needs no closer stations.
    """
    half_spans = [length / 2 for length in plan.bending_lengths]
    return min(patch, max(half_spans), max(min(half_spans), patch / 2))


def _shifts(vehicle: Vehicle) -> Array:
    """How far any of a vehicle's bogies can be from any other when the gaps are at their limits."""
    limits = [{gap for gap in gaps if gap < math.inf} for gaps in vehicle.gaps]
    places = np.array([[0.0, *accumulate(gaps)] for gaps in product(*limits)])
    return (places[:, :, None] - places[:, None, :]).ravel()
