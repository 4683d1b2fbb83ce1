"""Placeholders for the input: one value, or a whole table."""

import math
from collections.abc import Sequence
from typing import Any, cast

from skewdeck import DeckError, Model
from skewdeck.geometry.places import point_x
from skewdeck.geometry.plan import Plan
from skewdeck_workbooks.inputs.names import fold, match, quoted, suggestion
from skewdeck_workbooks.inputs.schema import TABLES, table_named
from skewdeck_workbooks.inputs.table import Column, Table
from skewdeck_workbooks.inputs.units import convert
from skewdeck_workbooks.office.editor import Value
from skewdeck_workbooks.office.fill.placeholders import Listing, Single, expect

_EXTREMES = {"min": min, "max": max}


def input_value(model: Model, table: Table, words: Sequence[str]) -> Single:
    expect(words, f"{table.name} | {'ITEM' if table.is_list else 'ROW | COLUMN'} | [UNIT]")
    row, name, *unit = ["1", *words[1:]] if table.is_list else words[1:]
    column = _column(table, name)
    record = _record(model, table, row, column)
    value = _value(model, table, record, column)
    if value is None:
        raise DeckError(
            f"{column.name} is blank in {table.name}, and a formula would read that as zero. Give it a value."
        )
    if isinstance(value, str):
        if unit and not column.words:
            raise DeckError(f"{column.name} is text, and has no unit. Leave out {quoted(unit[0])}.")
        return Single(value or None, value)
    if unit:
        measure = column.measure_by_type[record.type] if column.measure_by_type else column.measure
        value = float(f"{value / convert(1.0, unit[0], measure, model.deck.units):.14g}")
    return Single(value, f"{value:.10g}" if abs(value) >= 1e6 else f"{value:g}")


def input_unit(model: Model, words: Sequence[str]) -> str:
    table = _table(words[0])
    column = _column(table, words[1])
    if column.measure_by_type:
        raise DeckError(f"The unit of {column.name} depends on the type of load. {{{{table | Loads}}}} shows each.")
    return column.unit(model.deck.units)


def input_table(model: Model, words: Sequence[str]) -> Listing:
    """With the columns or items that are named, or else those in use."""
    expect(words, "table | TABLE | [COLUMN ...]")
    table, units = _table(words[1]), model.deck.units
    records = table.records(model)
    in_use = [one for one in table.columns if any(getattr(row, one.field) != one.default for row in records)]
    columns = [_column(table, name) for name in words[2:]] or in_use or list(table.columns[:1])
    if table.is_list:
        items = [[one.name, _value(model, table, row, one), one.unit(units)] for row in records for one in columns]
        return Listing([["Item", "Value", "Unit"], *items])
    rows: list[list[Value]] = [[] for _ in range(len(records) + 1)]
    for column in columns:
        unit = "" if column.measure_by_type else column.unit(units)
        rows[0] += [f"{column.name} ({unit})" if unit else column.name, *["Unit"] * bool(column.measure_by_type)]
        for row, record in zip(rows[1:], records, strict=True):
            row += [_value(model, table, record, column), *[column.unit(units, record)] * bool(column.measure_by_type)]
    return Listing(rows)


def _table(typed: str) -> Table:
    if table := table_named(typed):
        return table
    raise DeckError(
        f"There is no input table called {quoted(typed)}. {suggestion(typed, [one.name for one in TABLES])}"
    )


def _column(table: Table, typed: str) -> Column:
    if column := table.find(typed):
        return column
    raise DeckError(f"{table.name} has no {quoted(typed)}. {suggestion(typed, [one.name for one in table.columns])}")


def _record(model: Model, table: Table, row: str, column: Column) -> Any:
    """A row by its first column if that names it, and otherwise by its number; or the one with the least or most."""
    records = _records(model, table)
    if not records:
        raise DeckError(f"The input has no {table.name}.")
    key = table.columns[0]
    names = [str(getattr(record, key.field)) for record in records]
    if table.is_list or key.kind == "number" or table.attribute in ("loads", "combinations", "vehicles"):
        names = [str(number) for number in range(1, len(records) + 1)]
    if fold(row) in _EXTREMES and fold(row) not in map(fold, names) and column.kind == "number":
        given = [record for record in records if _value(model, table, record, column) is not None] or records[:1]
        return _EXTREMES[fold(row)](given, key=lambda record: _size(_value(model, table, record, column)))
    name = match(row, names, f"row of {table.name}")
    if table.attribute == "haunches" and names.count(name) > 1:
        raise DeckError(f"Line {name} has more than one haunch. Ask for min or max, or for {{{{table | Haunches}}}}.")
    return records[names.index(name)]


def _size(value: float | str | None) -> float:
    """The only word among numbers is "rigid"."""
    return math.inf if isinstance(value, str) else value or 0.0


def _records(model: Model, table: Table) -> Sequence[Any]:
    """A support line that is not listed is there all the same."""
    return Plan.of(model).supports if table.attribute == "supports" else table.records(model)


def _value(model: Model, table: Table, record: Any, column: Column) -> Any:
    value = getattr(record, column.field)
    if value is None:
        return _implied(model, table, record, column)
    return ("yes" if value else "no") if isinstance(value, bool) else value


def _implied(model: Model, table: Table, record: Any, column: Column) -> float | None:
    """What a blank stands for, if that is a number."""
    plan = Plan.of(model)
    match table.attribute, column.field:
        case ("spans", _) | ("supports", "skew"):
            return cast(float | None, getattr(model.deck, column.field))
        case "deck", "baseline":
            return plan.curve.baseline
        case "supports", "soil_stiffness_at_foot":
            return cast(float | None, record.soil_stiffness)
        case "points", "x" if record.wall is None:
            return point_x(plan, record)
        case (("cuts" | "haunches" | "diaphragms"), "from_y"):
            return 0.0
        case (("cuts" | "haunches" | "diaphragms"), "to_y"):
            return plan.width
    return None
