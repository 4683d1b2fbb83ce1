"""A sheet as the reader sees it, whether it came from a file or from a formula's range."""

import re
from bisect import bisect_left
from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from skewdeck import Fault


def column_letters(column: int) -> str:
    rest, letter = divmod(column, 26)
    return (column_letters(rest - 1) if rest else "") + chr(ord("A") + letter)


class Place(NamedTuple):
    """A cell's address, counted from zero."""

    sheet: str
    row: int
    column: int

    def __str__(self) -> str:
        cell = f"{column_letters(self.column)}{self.row + 1}"
        if not self.sheet:
            return cell
        sheet = self.sheet if re.fullmatch(r"[^\W\d]\w*", self.sheet) else "'" + self.sheet.replace("'", "''") + "'"
        return f"{sheet}!{cell}"


class Unreadable(NamedTuple):
    """A cell that holds something, but no value."""

    reason: str


class Formatted(NamedTuple):
    """A number whose format shows a unit after it, such as % or "mm"."""

    value: float
    unit: str


class Area(NamedTuple):
    rows: range
    columns: range


@dataclass
class Sheet:
    """The cells that are not blank, as `rows[row][column]` in reading order, and what only a file can tell.

    `format` is the latest whose names its author is known to have had. `stamp` is the format in which
    Skewdeck wrote the file, if it did.
    """

    name: str
    rows: dict[int, dict[int, object]] = field(default_factory=dict)
    format: int = 1
    stamp: float | None = None
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    totals: set[tuple[int, int]] = field(default_factory=set)
    merges: list[Area] = field(default_factory=list)
    excel_tables: dict[str, Area] = field(default_factory=dict)

    def place(self, row: int, column: int) -> Place:
        return Place(self.name, row, column)

    def merges_in(self, row: int) -> list[Area]:
        return self._merges_by_row.get(row, [])

    @cached_property
    def _merges_by_row(self) -> dict[int, list[Area]]:
        filled, by_row = list(self.rows), defaultdict(list)
        for area in self.merges:
            for row in filled[bisect_left(filled, area.rows.start) : bisect_left(filled, area.rows.stop)]:
                by_row[row].append(area)
        return by_row


@dataclass
class Findings:
    """All that is wrong or doubtful, gathered so that it can be told in one go."""

    faults: list[Fault] = field(default_factory=list)
    warnings: list[Fault] = field(default_factory=list)

    def fault(self, place: Place, message: str) -> None:
        self.faults.append(Fault(message, place=str(place)))

    def warn(self, place: Place, message: str) -> None:
        self.warnings.append(Fault(message, place=str(place)))
