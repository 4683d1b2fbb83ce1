"""Climbing the ladder of solutions until some quantities meet the Accuracy at the named items."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from skewdeck.answers import Progress
from skewdeck.arrays import Array
from skewdeck.quantities import CUT_FORCES, QUANTITIES, SHEAR, Kind
from skewdeck.readings.derived import DERIVED
from skewdeck.readings.estimates import Estimate
from skewdeck.readings.gauges import Gauges
from skewdeck.readings.points import cut_ends
from skewdeck.readings.solution import Columns
from skewdeck.solving.accuracy import largest
from skewdeck.solving.reader import ALL, Estimates, Key, Reader
from skewdeck.spline.ladder import SplineLadder

Sizes = Mapping[Kind, Array]
_LEAST_ERROR = 1e-6
_UNEVEN = 0.25
"""Of the Accuracy. The slab's shears, and cuts across part of the width, converge too unevenly to claim better."""


class Group(NamedTuple):
    """Items that are read together. The gauges' first places are the `names`; any others are samples."""

    names: list[str]
    gauges: Gauges
    quantities: list[str]

    def entries(self) -> list[tuple[int, int]]:
        """The places and quantities, by their numbers, that have a value."""
        has = np.array([self.gauges.has(name)[: len(self.names)] for name in self.quantities])
        return [(i, j) for i, j in np.argwhere(has.T).tolist()]


class Refinement:
    """`table` has the `rows` of the groups' items, and of the supports if `with_totals`, as the rung `level` gave them.

    `scales` turns the largest values of each kind, by columns, into the sizes against which errors are judged.
    """

    def __init__(
        self,
        reader: Reader,
        groups: Sequence[Group],
        level: int,
        scales: Callable[[Sizes], Sizes],
        progress: Progress,
        with_totals: bool,
    ) -> None:
        self._reader, self._groups, self._scale = reader, groups, scales
        self._accuracy, self.level = reader.structure.model.deck.accuracy, level
        coarse = self._read(level - 1)
        while True:
            progress("Solving", self.level, self.level + 1)
            fine, totals = self._read(self.level), reader.totals(self.level) if with_totals else {}
            pairs = zip(groups, fine, coarse, strict=True)
            self._judge([reader.compare(group.gauges, self.level, ALL, *both) for group, *both in pairs], totals)
            if self._is_accurate() or reader.ladder.rung(self.level + 1) is None:
                break
            self.level, coarse = self.level + 1, fine
        progress("Solving", self.level + 1, self.level + 1)
        self.rows, self.table = self._tabulate()

    def tolerance(self, quantity: str) -> Array:
        """By columns, the error that the Accuracy allows."""
        return self._accuracy * self.scales[QUANTITIES[quantity].kind]

    def allowed(self, quantity: str, values: Array, columns: Columns = ALL) -> Array:
        """The same for values [place, column], which may be larger than any that was named."""
        return np.maximum(self.tolerance(quantity)[columns], self._accuracy * np.abs(values))

    def _read(self, level: int) -> list[dict[str, Array]]:
        return [self._reader.read(group.gauges, level, ALL, group.quantities) for group in self._groups]

    def _judge(self, found: list[Estimates], totals: dict[Key, Estimate]) -> None:
        """Two solutions can agree at one place by chance, so no error is taken as far below the samples' median."""
        values, medians = [(name, total.values) for (_, name), total in totals.items()], []
        for group, estimates in zip(self._groups, found, strict=True):
            for name, estimate in estimates.items():
                if name not in DERIVED:
                    values.append((name, estimate.values))
                    errors = np.sort(estimate.errors[len(group.names) :], axis=0)
                    medians.append((name, errors[: (len(errors) + 1) // 2]))
        columns = self._reader.loading.columns
        self.largest = largest(values, columns)
        self.scales, usual = self._scale(self.largest), largest(medians, columns)
        self._floors = {
            kind: np.maximum(usual[kind] / 2, size * (_UNEVEN * self._accuracy if kind == SHEAR else _LEAST_ERROR))
            for kind, size in self.scales.items()
        }
        self._found = [{name: self.floored(name, part) for name, part in estimates.items()} for estimates in found]
        self._totals = {key: self.floored(key[1], total) for key, total in totals.items()}
        for item in self._partial_cuts():
            for name in CUT_FORCES:
                if total := self._totals.get((item, name)):
                    np.maximum(total.errors, _UNEVEN * self.tolerance(name), out=total.errors)

    def _partial_cuts(self) -> list[str]:
        structure = self._reader.structure
        pairs = zip(structure.model.cuts, structure.cuts, strict=True)
        return [row.name for row, cut in pairs if cut.y != (0.0, structure.plan.width)]

    def floored(self, quantity: str, estimate: Estimate, columns: Columns = ALL) -> Estimate:
        floor = self._floors[QUANTITIES[quantity].kind][columns]
        return Estimate(estimate.values, np.maximum(estimate.errors, floor), estimate.averaged)

    def _is_accurate(self) -> bool:
        """Also asks for smaller cells around the places that are not."""
        structure, ladder = self._reader.structure, self._reader.ladder
        needed = self._reader.loading.needed
        items = {
            item
            for (item, name), total in self._totals.items()
            if (needed & (total.errors > self.tolerance(name))).any()
        }
        cuts = [line for cut, line in zip(structure.model.cuts, structure.cuts, strict=True) if cut.name in items]
        rough = [cut_ends(structure, cuts)]
        for group, estimates in zip(self._groups, self._found, strict=True):
            missed = [needed & (part.errors > self.allowed(name, part.values)) for name, part in estimates.items()]
            (rows,) = np.any(missed, axis=(0, 2))[: len(group.names)].nonzero()
            rough.append(group.gauges.places.part(rows))
        rough = [places for places in rough if places.s.size]
        if isinstance(ladder, SplineLadder):
            for places in rough:
                ladder.focus(self.level, places)
        return not (items or rough)

    def _tabulate(self) -> tuple[dict[Key, int], Estimate]:
        keys, parts = list(self._totals), list(self._totals.values())
        for group, estimates in zip(self._groups, self._found, strict=True):
            entries = group.entries()
            keys += [(group.names[i], group.quantities[j]) for i, j in entries]
            places, names = np.array(entries, dtype=np.intp).reshape(-1, 2).T
            arrays = zip(*(estimates[name] for name in group.quantities), strict=True)
            parts.append(Estimate(*(np.array(array)[names, places] for array in arrays)))
        return {key: row for row, key in enumerate(keys)}, Estimate(*map(np.concatenate, zip(*parts, strict=True)))
