"""Two revisions of a deck: which inputs changed, and what that did to the governing results."""

import math
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any, NamedTuple

from skewdeck import Results
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.inputs import Input
from skewdeck_workbooks.inputs.schema import TABLES
from skewdeck_workbooks.inputs.table import Column, Table
from skewdeck_workbooks.office.editor import spelt
from skewdeck_workbooks.office.governing import Governing, of_bands, of_cuts, of_summary
from skewdeck_workbooks.shown_units import unit_of_kind

# A program that saves 15 digits of a number has not changed it.
_SAME = 1e-12


class Change(NamedTuple):
    place: str
    what: str
    before: str
    after: str


class Effect(NamedTuple):
    """A governing value in both revisions, in the units of the second. Either may lack it."""

    label: str
    unit: str
    before: Governing | None
    after: Governing | None

    @property
    def matters(self) -> bool:
        """Whether the change is more than the two error estimates can account for."""
        if not (self.before and self.after):
            return True
        margin = self.before.error + self.after.error
        return not math.isclose(self.before.value, self.after.value, rel_tol=1e-6, abs_tol=margin)


class _Row(NamedTuple):
    """A row of an input table, or the whole of a list."""

    given: Input
    table: Table
    index_in_table: int | None
    record: Any

    def value(self, column: Column) -> Any:
        """A number is in SI units, so that the revisions may use different ones."""
        value = getattr(self.record, column.field)
        if column.kind != "number" or value is None or value in column.words:
            return value
        measure = column.measure_by_type[self.record.type] if column.measure_by_type else column.measure
        return value * SYSTEMS[self.given.model.deck.units].in_si(measure.dimension)

    def shown(self, column: Column, beside: "_Row") -> str:
        value = getattr(self.record, column.field)
        if column.kind == "yes or no":
            return "yes" if value else "no"
        unit = "" if value is None or value in column.words else column.unit(self.given.model.deck.units, self.record)
        return f"{spelt(value, getattr(beside.record, column.field))} {unit}".rstrip()

    def place(self, *columns: Column) -> str:
        found = (self.given.places.get((self.table.attribute, self.index_in_table, column.field)) for column in columns)
        return str(next(filter(None, found), self.table.name))

    def label(self) -> str:
        name = getattr(self.record, self.table.columns[0].field)
        if self.index_in_table is None:
            return self.table.name
        return f"{self.table.name} {self.index_in_table + 1 if isinstance(name, float) else spelt(name)}"

    def __str__(self) -> str:
        given = (column for column in self.table.columns if getattr(self.record, column.field) != column.default)
        return ", ".join(f"{column.name} {self.shown(column, self)}" for column in given)


def input_changes(before: Input, after: Input) -> list[Change]:
    return [change for table in TABLES for pair in _pairs(table, before, after) for change in _changes(*pair)]


def _pairs(table: Table, before: Input, after: Input) -> Iterator[tuple[_Row | None, _Row | None]]:
    """The rows that stand for each other. Spans and the sides of a step go by order; elsewhere the most alike pair."""
    old, new = (
        [
            _Row(given, table, None if table.is_list else index, row)
            for index, row in enumerate(table.records(given.model))
        ]
        for given in (before, after)
    )
    if table.is_list or table.attribute in ("spans", "cross_section"):
        yield from zip_longest(old, new)
        return
    for row in list(new):
        if twin := next((candidate for candidate in old if not any(_differing(candidate, row))), None):
            old.remove(twin)
            new.remove(row)
    for row in new:
        nearest = min(old, key=lambda candidate: len(list(_differing(candidate, row))), default=None)
        if nearest and _is_revision(nearest, row):
            old.remove(nearest)
            yield nearest, row
        else:
            yield None, row
    yield from ((row, None) for row in old)


def _is_revision(old: _Row, new: _Row) -> bool:
    differing = list(_differing(old, new))
    return len(differing) == 1 or old.table.columns[0] not in differing


def _differing(old: _Row, new: _Row) -> Iterator[Column]:
    for column in old.table.columns:
        was, now = old.value(column), new.value(column)
        if was != now and not (
            isinstance(was, float) and isinstance(now, float) and math.isclose(was, now, rel_tol=_SAME)
        ):
            yield column


def _changes(old: _Row | None, new: _Row | None) -> Iterator[Change]:
    if old and new:
        for column in _differing(old, new):
            place = new.place(column) if new.place(column) != new.table.name else old.place(column)
            yield Change(place, f"{new.label()}, {column.name}", old.shown(column, new), new.shown(column, old))
    elif new:
        yield Change(new.place(*new.table.columns), f"{new.label()} added", "nothing", str(new))
    elif old:
        yield Change(old.place(*old.table.columns), f"{old.label()} removed", str(old), "nothing")


def effects(before: Results, after: Results) -> list[Effect]:
    units = after.model.deck.units
    old = _governing(before, units)
    new = _governing(after, units)
    kinds = {label: row.kind for label, row in (new | old).items()}
    return [
        Effect(label, unit_of_kind(kind, units).name, old.get(label), new.get(label)) for label, kind in kinds.items()
    ]


def _governing(results: Results, units: str) -> dict[str, Governing]:
    rows = [*of_summary(results), *of_bands(results), *of_cuts(results)]
    return {row.label: _converted(row, results.model.deck.units, units) for row in rows}


def _converted(row: Governing, own: str, units: str) -> Governing:
    dimension = row.kind.dimension
    scale = unit_of_kind(row.kind, units).scale * SYSTEMS[own].in_si(dimension) / SYSTEMS[units].in_si(dimension)
    return row._replace(value=scale * row.value, error=scale * row.error)
