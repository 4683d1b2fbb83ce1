"""Wheels spread through the surfacing to the slab's mid-depth, by the thickness under their centres."""

import math
from functools import lru_cache
from itertools import pairwise

import numpy as np

from skewdeck.arrays import Array, Indices, Pair
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.thickness import Thickness
from skewdeck.model import Model
from skewdeck.sections.slab import Slab
from skewdeck.structure.load_models import Scheme, Tyre, schemes
from skewdeck.units import SYSTEMS

_STEP = 1.05
"""Between the sides of two patches on a taper. A wheel's own moment then changes by about 1%."""

_TYRE = 0.4
"""In metres: the side of a usual tyre, by which those steps are measured."""


class Spreading:
    """Wheels of one size are placed together, so a thickness that tapers is rounded down to one of a few `levels`."""

    def __init__(self, model: Model) -> None:
        self._plan = Plan.of(model)
        self._thickness = Thickness(model, self._plan)
        self._by_span = np.array(thicknesses(model))
        self.levels = np.unique(self._by_span)
        if self._thickness.varies:
            self.levels = self._on_tapers(_TYRE / SYSTEMS[model.deck.units].metres)
        kerbs = [y for row in model.traffic for y in (row.from_y, row.to_y)] or [0.0, self._plan.width]
        self.least = float(self.within(self._plan.ends, (min(kerbs), max(kerbs)))[0])
        """The least level on any carriageway."""

    def under(self, x: Array, y: Array) -> Array:
        """The level under each centre; NaN off the ends of the deck."""
        plan = self._plan
        s = plan.s(x, y)
        by_span = np.concatenate([[np.nan], self._by_span, [np.nan]])[np.searchsorted(plan.breaks, s)]
        if not self._thickness.varies:
            return by_span
        return np.where(np.isnan(by_span), np.nan, self.levels[self._level(self._thickness.at(s, y))])

    def within(self, s: Pair, y: Pair) -> Array:
        """The levels that can occur in a box."""
        if not self._thickness.varies:
            return self.levels
        least, greatest = self._level(np.array(self._thickness.extremes(s, y)))
        return self.levels[least : greatest + 1]

    @property
    def steps(self) -> Array:
        """The values of s at which a wheel comes on to the deck, or its patch jumps in size."""
        changes = np.take(self._plan.breaks, np.flatnonzero(np.diff(self._by_span, prepend=-1, append=-1)))
        return np.union1d(changes, [s for s, is_step in self._thickness.joints[0].items() if is_step])

    def _level(self, thickness: Array) -> Indices:
        return np.asarray((self.levels.searchsorted(thickness * (1 + 1e-9), "right") - 1).clip(0))

    def _on_tapers(self, tyre: float) -> Array:
        """Each thickness that holds over an area is a level, and so is the least."""
        plan, thickness = self._plan, self._thickness
        bounds = zip((plan.ends, (0.0, plan.width)), thickness.joints, strict=True)
        s, y = (np.convolve(sorted({*ends, *joints}), (0.5, 0.5), "valid") for ends, joints in bounds)
        found, *slopes = np.broadcast_arrays(
            *(thickness.at(s[:, None], y, *order) for order in ((0, 0), (1, 0), (0, 1)))
        )
        least, greatest = thickness.extremes(plan.ends, (0.0, plan.width))
        flats = {*found[~np.any(slopes, axis=0)].tolist()}
        kept = sorted(
            flats | {each for each in (least, greatest) if all(abs(each / flat - 1) > 1e-4 for flat in flats)}
        )
        levels = [kept]
        for low, high in pairwise(kept) if np.any(slopes) else ():
            count = math.ceil(math.log((tyre + high) / (tyre + low), _STEP))
            levels.append((np.geomspace(tyre + low, tyre + high, count + 1)[1:-1] - tyre).tolist())
        return np.sort(np.concatenate(levels))


@lru_cache(maxsize=4)
def spreading(model: Model) -> Spreading:
    return Spreading(model)


def thicknesses(model: Model) -> tuple[float, ...]:
    """Of each span's own section."""
    return tuple(Slab.of(model, span).h for span in range(len(model.spans)))


def spread(scheme: Scheme, tyre: Tyre, thickness: float) -> Pair:
    """The length and the width of a wheel's patch."""
    return tyre.length + scheme.spread + thickness, tyre.width + scheme.spread + thickness


def least_patch(model: Model, scheme: Scheme) -> Pair:
    """The least length and the least width among a scheme's wheels."""
    thinnest = spreading(model).least
    sizes = [spread(scheme, tyre, thinnest) for vehicle in scheme.vehicles for tyre in vehicle.bogie]
    return min(length for length, _ in sizes), min(width for _, width in sizes)


def smallest_patch(model: Model) -> float | None:
    """The least side of any spread wheel, which sizes the cells; None without traffic."""
    return min((min(least_patch(model, s)) for row in model.traffic for s in schemes(model, row)), default=None)
