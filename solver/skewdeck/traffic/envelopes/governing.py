"""The arrangement behind one value of a table, found again with all the item's other quantities."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from skewdeck.arrays import Array, Indices
from skewdeck.geometry.plan import Plan
from skewdeck.readings.derived import DERIVED, Family, family_of
from skewdeck.solving.reader import Reader
from skewdeck.spline.influence import Surfaces
from skewdeck.traffic.arrangement import Arrangement
from skewdeck.traffic.cases import Case
from skewdeck.traffic.envelopes.batch import SurfaceBatch
from skewdeck.traffic.envelopes.choices import Choice, Fixed, total
from skewdeck.traffic.envelopes.extremes import Goal
from skewdeck.traffic.envelopes.influences import FixedLoads, Influences
from skewdeck.traffic.envelopes.table import EnvelopeTable
from skewdeck.traffic.influence.subjects import Named, Subject, detailing_of
from skewdeck.traffic.placement.placing import Placing


class TableEntry(NamedTuple):
    """One value of a table."""

    table: EnvelopeTable
    row: int
    case: Case
    quantity: str


class _View(NamedTuple):
    subject: Subject
    family: Family
    readings: Indices


class Governing:
    """`named` holds the entry's item alone, once for each subject that it belongs to.

    A quantity's fixed loads come from the reader's rung `level_of` it. The item's other arrangements may share `kept`.
    """

    def __init__(
        self,
        reader: Reader,
        level_of: Callable[[str], int],
        entry: TableEntry,
        named: Sequence[Named],
        kept: dict[Hashable, Surfaces] | None = None,
    ) -> None:
        self._reader, self._level_of, self._named = reader, level_of, named
        self._kept = {} if kept is None else kept
        table, self._row, self._case, self._quantity = entry
        self._found, self._family = table.found[self._case, self._quantity], table.families[self._quantity]
        self._rung, self._blend = table.rungs[self._row], self._found.blends[self._row]
        self._views = list(self._all_views())

    def arrangement(self) -> Arrangement:
        case, (subject, _, readings) = self._case, self._views[0]
        surfaces = self._surfaces() if case.moving else None
        chooser = self._influences(surfaces).chooser(case)
        if self._quantity in DERIVED:
            detailing = detailing_of(self._reader, subject, float(subject.thicknesses(readings)[0]))
            choices = chooser.swept(
                0, self._blend, Goal(self._quantity, case.sense, self._family, detailing).improvement
            )
        else:
            choices = chooser.choices(np.zeros(1, dtype=np.intp), self._blend[None])
        placings = list(_placings(chooser.moving, choices[len(case.fixed) :]))
        values, errors = self._coexistent(*np.split(total(choices)[0], 3))
        return Arrangement(
            case=case.name,
            item=self._named[0].items[0],
            quantity=self._quantity,
            value=values[self._quantity],
            coexistent=values,
            errors=errors | {self._quantity: float(self._found.errors[self._row])},
            factors=tuple((choice.part.name, float(choice.factors[0])) for choice in choices if choice.part),
            lanes=tuple(lane for placing in placings for lane in placing.lanes()),
            wheels=tuple(patch for placing in placings for patch in placing.wheels()),
            distributed=tuple(patch for placing in placings for patch in placing.distributed()),
            surface=partial(_ordinates, self._reader.structure.plan, surfaces and self._blended(surfaces)),
            _model=self._reader.structure.model,
        )

    def _family_of(self, name: str) -> Family:
        own = family_of(name, self._reader.structure.in_plane)
        return self._family if name in self._family or set(own) <= set(self._family) else own

    def _all_views(self) -> Iterator[_View]:
        """The governing side of the governing family, and then every side of each other family."""
        for subject, _, quantities in sorted(self._named, key=lambda named: self._quantity not in named.quantities):
            families = dict.fromkeys(map(self._family_of, quantities))
            for family in sorted(families, key=lambda family: family != self._family):
                readings = subject.sides(family[0], self._case).readings[0]
                own = readings[[self._found.sides[self._row]]]
                yield _View(subject, family, own if family[0] == self._family[0] else np.unique(readings))

    def _influences(self, surfaces: Surfaces | None) -> Influences:
        """One reading, whose components are those of all the views in turn."""
        loads = FixedLoads(self._reader, [self._case], bool(self._case.lifts))
        parts = [
            loads.on(view.subject, view.readings, view.family, self._level_of(view.family[0])) for view in self._views
        ]
        fixed = Fixed(*(_in_a_row(list(each)) for each in zip(*parts, strict=True)))
        subject, _, readings = self._views[0]
        return Influences(
            loads, self._level_of(self._quantity), fixed, self._rung, surfaces, subject.truck_limits(readings)
        )

    def _surfaces(self) -> Surfaces:
        meshes, level, _ = self._rung
        parts = []
        for subject, family, readings in self._views:
            if (key := (meshes, level, family, readings.tobytes())) not in self._kept:
                self._kept[key] = meshes.surfaces(level, subject, readings, family)
            parts.append(self._kept[key])
        halves = zip(*(np.split(part.coefficients, 2, axis=1) for part in parts), strict=True)
        return parts[0]._replace(coefficients=_in_a_row([part for half in halves for part in half]))

    def _blended(self, surfaces: Surfaces) -> Surfaces:
        own = surfaces.coefficients[0, : len(self._family)]
        return surfaces._replace(coefficients=np.tensordot(self._case.sense * self._blend, own, 1))

    def _coexistent(self, components: Array, *bounds: Array) -> tuple[dict[str, float], dict[str, float]]:
        """Where a value jumps, the side of greater magnitude is reported, as for fixed loads."""
        cuts = np.cumsum([len(family) * len(readings) for _, family, readings in self._views])
        sides, spreads = (np.split(whole, cuts) for whole in (components, np.add(*bounds)))
        where = {view.family: index for index, view in enumerate(self._views)}
        values, errors = {}, {}
        for name in (name for named in self._named for name in named.quantities):
            index = where[self._family_of(name)]
            subject, family, readings = self._views[index]
            detailing = detailing_of(self._reader, subject, subject.thicknesses(readings))
            found = detailing.evaluate(name, family, sides[index].reshape(-1, len(family)))
            spread = spreads[index].reshape(-1, len(family)).max(axis=0)
            tensor = spread[3:] if name in family[3:] else spread[:3]
            values[name] = float(found[np.abs(found).argmax()])
            errors[name] = float(np.max(detailing.error(name, tensor.max(), spread[3:].max(initial=0.0))))
        return values, errors


def _placings(moving: SurfaceBatch | None, choices: Sequence[Choice]) -> Iterator[Placing]:
    for part, (factor,), _, (blend,), outcome in choices:
        if moving and part and (outcome := outcome or moving.outcome(part.name, 0, np.sign(factor) * blend)):
            yield Placing(*outcome, factor)


def _in_a_row(parts: list[Array]) -> Array:
    """From several [reading, component, …] to one [1, all of them, …]."""
    return np.concatenate([part.reshape(1, len(part) * part.shape[1], *part.shape[2:]) for part in parts], axis=1)


def _ordinates(plan: Plan, surface: Surfaces | None, x: ArrayLike, y: ArrayLike) -> Array:
    x, y = np.broadcast_arrays(np.asarray(x, dtype=float), np.asarray(y, dtype=float))
    return np.full(x.shape, np.nan) if surface is None else surface.at(plan, x, y)
