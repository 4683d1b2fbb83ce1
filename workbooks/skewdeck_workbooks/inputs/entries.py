"""From a block's cells to entries: for each of its records, what was typed for each column."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from skewdeck_workbooks.inputs.cells import Place
from skewdeck_workbooks.inputs.columns import Columns
from skewdeck_workbooks.inputs.headers import ITEM, UNIT, VALUE, Row
from skewdeck_workbooks.inputs.names import keyword, quoted, suggestion
from skewdeck_workbooks.inputs.schema import PROJECT, SPANS
from skewdeck_workbooks.inputs.table import Column
from skewdeck_workbooks.inputs.values import error_in, is_dash, looks_numeric

_TOTAL = re.compile(r"(sub|grand)?(total|sum)(s|length|load)?")


class Entry(NamedTuple):
    """`cell` is None if it is blank. `unit` is what its header, item or Unit column says."""

    cell: object
    place: Place
    unit: str = ""


Entries = dict[Column, Entry]


class Reading(Columns):
    """Tells a block's records from its subheadings, notes and totals."""

    def records(self) -> list[Entries]:
        rows = {row: cells for row in self.rows if (cells := self._cells(row))}
        records = [self._items(rows)] if self.table.is_list else list(self._rows(rows))
        filled = (entry for entries in records for entry in entries.values() if entry.cell is not None)
        self._warn_of_unseen([entry.place for entry in filled])
        if self.table is SPANS:
            self._warn_of_gaps(rows)
        return records

    def _cells(self, row: int) -> Row:
        """The row's cells in the columns that are read, with merged cells carried down. Empty if it is no record."""
        read = set(self.at.values())
        cells = {at: cell for at, cell in self.sheet.rows[row].items() if at in read}
        if not cells:
            return {}
        for area in self.sheet.merges_in(row):
            cell = self.sheet.rows.get(area.rows.start, {}).get(area.columns.start)
            covered = sorted(read.intersection(area.columns))
            if cell is None or not covered or area.rows.start <= self.block.header.row:
                continue
            if len(covered) > 1 and len(cells) == 1 and not looks_numeric(cell):
                return {}
            if len(covered) > 1 and covered != [self.at.get(VALUE), self.at.get(UNIT)]:
                self.refuse(row, covered[0], "This cell is merged across several inputs. Unmerge it and fill each in.")
            cells[covered[0]] = cell
        return {} if self._is_total(row, cells) else cells

    def _is_total(self, row: int, cells: Row) -> bool:
        """A total under the spans would otherwise be one more span. A whole row may well be called Total."""
        required = [self.at.get(column.name) for column in self.table.columns if column.required]
        if self.table.is_list or (len(required) > 1 and all(at in cells for at in required)):
            return False
        span = self.block.header.columns
        near = (self.sheet.rows[row].get(at) for at in range(span.start - 1, span.stop + 1))
        is_labelled = any(isinstance(cell, str) and _TOTAL.fullmatch(keyword(cell)) for cell in near)
        is_total = is_labelled or any((row, at) in self.sheet.totals for at in cells)
        if is_total and not (is_labelled and self.table is SPANS):
            self.findings.warn(self.sheet.place(row, min(cells)), "This row is taken for a total, and is not read.")
        return is_total

    def _unit(self, row: int, cells: Row) -> str:
        cell = cells.get(self.at.get(UNIT, -1), "")
        return "" if is_dash(cell) else (self.text(row, self.at[UNIT], cell) or "").strip("[]")

    def _rows(self, rows: dict[int, Row]) -> Iterator[Entries]:
        present = {column: self.at[column.name] for column in self.table.columns if column.name in self.at}
        for row, cells in rows.items():
            filled = {column: cells[at] for column, at in present.items() if at in cells and not is_dash(cells[at])}
            if not filled or (len(filled) == 1 and self._is_remark(row, *next(iter(filled.items())))):
                continue
            unit = self._unit(row, cells)
            yield {
                column: Entry(filled.get(column), self.sheet.place(row, at), self._unit_of(column, unit))
                for column, at in present.items()
            }

    def _unit_of(self, column: Column, row_unit: str) -> str:
        """A Unit column is that of Value or, in a table without one, of all that have no unit in their header."""
        own = self.units[column.name]
        if VALUE in self.at:
            return row_unit or own if column.name == VALUE else own
        return own or row_unit if column.measure.pattern else own

    def _is_remark(self, row: int, column: Column, cell: object) -> bool:
        """Words alone in a row, such as a subheading or a footnote."""
        if not isinstance(cell, str) or looks_numeric(cell) or error_in(cell):
            return False
        is_footnote = len(cell.split()) > 2 and not re.search(r"\d", cell)
        if column.kind != "name" and not is_footnote and not re.match(r"\W*(note|source)", cell, re.IGNORECASE):
            return False
        place = self.sheet.place(row, self.at[column.name])
        self.findings.warn(place, f"{quoted(cell)} stands alone in its row, so it is taken for a note.")
        return True

    def _items(self, rows: dict[int, Row]) -> Entries:
        entries: Entries = {}
        for row, cells in rows.items() if ITEM in self.at and VALUE in self.at else ():
            cell = cells.get(self.at[VALUE])
            column, unit = self._item(row, cells.get(self.at[ITEM]), cell)
            if column in entries:
                first = entries[column].place
                self.refuse(row, self.at[ITEM], f"{column.name} is already given, at {first}. Delete one of them.")
            elif column:
                typed = None if column.kind != "text" and is_dash(cell) else cell
                unit = self._item_unit(row, cells, column, unit) if column.kind == "number" else ""
                entries[column] = Entry(typed, self.sheet.place(row, self.at[VALUE]), unit)
        return entries

    def _item(self, row: int, label: object, cell: object) -> tuple[Column | None, str]:
        """The item that a label names, and its unit. An unknown one with no value is a subheading."""
        at, table = self.at[ITEM], self.table
        if (typed := self.text(row, at, label)) is None:
            return None, ""
        column, unit = table.read_label(typed)
        if column or cell is None:
            if not column and self._is_item_and_value(typed):
                self.refuse(row, at, f"{quoted(typed)} is all in one cell. Put the value in the Value column.")
            return column, unit
        problem, close = f"{quoted(typed)} is not an item of {table.name}.", table.misspelt(typed)
        if table is PROJECT and not close:
            self.findings.warn(self.sheet.place(row, at), f"{problem} It is left out: put it in Notes.")
        elif not typed:
            self.refuse(row, at, "The value beside this cell has no item. Name it, or delete the value.")
        else:
            self.refuse(row, at, f"{problem} {suggestion(close or typed, [each.name for each in table.columns])}")
        return None, ""

    def _is_item_and_value(self, typed: str) -> bool:
        """Such as "Skew = 30". A later name may begin a subheading of the user's own, such as "Plate: concrete"."""
        whole = re.match(r"(.+?) ?[:=] ?(\S+)$", typed)
        if whole is None or (column := self.table.find(whole[1])) is None:
            return False
        if column.since == 1:
            return True
        return keyword(whole[2]) in map(keyword, column.choices) if column.choices else looks_numeric(whole[2])

    def _item_unit(self, row: int, cells: Row, column: Column, in_label: str) -> str:
        beside = self._unit(row, cells)
        if in_label and beside and keyword(in_label) != keyword(beside):
            self.refuse(row, self.at[UNIT], f"The item says {in_label}, and this cell {beside}. Keep one of them.")
        return beside or in_label or (self.units[VALUE] if column.measure.pattern else "")

    def _warn_of_gaps(self, rows: dict[int, Row]) -> None:
        """Spans have no numbers of their own, so one that is left blank would renumber the rest."""
        for row in self.rows:
            if row not in rows and row < max(rows, default=0) and (labels := self.block.cells(row)):
                self.findings.warn(self.sheet.place(row, min(labels)), "This row has no Length, so it is not a span.")

    def _warn_of_unseen(self, places: list[Place]) -> None:
        """What a checker cannot see, or sees as cancelled, still counts."""
        sheet, told = self.sheet, set()
        for place in places if sheet.hidden or sheet.hidden_rows or sheet.hidden_columns or sheet.struck else ():
            struck = (place.row, place.column) in sheet.struck or (place.row, self.at.get(ITEM)) in sheet.struck
            for applies, what, which, cure in (
                (sheet.hidden, "sheet is hidden", 0, "Unhide it"),
                (place.row in sheet.hidden_rows, "row is hidden", place.row, "Unhide it"),
                (place.column in sheet.hidden_columns, "column is hidden", place.column, "Unhide it"),
                (struck, "row is struck through", place.row, "Clear the strikethrough"),
            ):
                if applies and (what, which) not in told:
                    told.add((what, which))
                    self.findings.warn(place, f"This {what}, but its input is used. {cure}, or delete it.")
