"""Finding the blocks on a sheet: each table under its title, beside or below the others."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from skewdeck_workbooks.inputs.cells import Place, Sheet
from skewdeck_workbooks.inputs.headers import (
    ITEM,
    NOTE,
    Header,
    Row,
    count_columns,
    implied_header,
    is_header,
    is_whole_header,
    meaning,
    misspelt,
    starts_list,
)
from skewdeck_workbooks.inputs.later_names import is_doubtful, is_our_list, items_below, without_working
from skewdeck_workbooks.inputs.names import keyword
from skewdeck_workbooks.inputs.schema import TABLES, table_named
from skewdeck_workbooks.inputs.table import Table
from skewdeck_workbooks.inputs.values import looks_numeric

# A caption or two may stand between a title and its header.
ROWS_TO_HEADER = 3
_LAST_COLUMN = 2**14
# Every whole header has one of these labels, which spares most rows of a large sheet a closer look.
_TELLTALES = {keyword(ITEM)} | {keyword(column.name) for table in TABLES for column in table.columns if column.required}

# A header such as Name, Span and At fits more than one table.
_OLDEST_FIRST = sorted(TABLES, key=lambda table: table.since)


@dataclass
class Block:
    """A table where it stands. `rows` are those below its header that hold anything in its columns.

    A block that is not `titled` has a table's header but not its name above, and is not read.
    """

    table: Table
    sheet: Sheet
    title: Place
    header: Header
    titled: bool = True
    rows: list[int] = field(default_factory=list)
    others: list["Block"] = field(default_factory=list, repr=False, compare=False)

    @property
    def columns(self) -> range:
        return range(min(self.title.column, self.header.columns.start), self.header.columns.stop)

    def cells(self, row: int) -> Row:
        columns = self.header.columns
        return {at: cell for at, cell in self.sheet.rows.get(row, {}).items() if at in columns}

    def is_anothers(self, row: int, column: int) -> bool:
        return any(column in other.columns and row in other.rows for other in self.others if other is not self)

    def repeats_header(self, row: int) -> bool:
        return self.cells(row) == self.header.labels


def find_blocks(sheet: Sheet) -> list[Block]:
    return _Search(sheet).run()


class _Search:
    """Goes down a sheet. A block is open from its title until another starts in any of its columns."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self.order = sheet, list(sheet.rows)
        self.found: list[Block] = []
        self.open: list[Block] = []

    def run(self) -> list[Block]:
        for row in self.order:
            for block in self._starting(row):
                block.others = self.found
                self.found.append(block)
                self.open = [*(other for other in self.open if not _overlap(other.columns, block.columns)), block]
            for block in self.open:
                if row > block.header.row and block.cells(row):
                    block.rows.append(row)
        return self.found

    def _starting(self, row: int) -> Iterator[Block]:
        cells = self.sheet.rows[row]
        titles = [(at, table) for at in cells if (table := self._named(row, at))]
        for index, (at, table) in enumerate(titles):
            start = at if index else 0
            stop = titles[index + 1][0] if index + 1 < len(titles) else _LAST_COLUMN
            if header := self._header_under(table, row, at, range(start, stop)):
                yield Block(table, self.sheet, self.sheet.place(row, at), header)
        yield from self._excel_tables(row)
        if any(isinstance(cell, str) and keyword(cell.partition("(")[0]) in _TELLTALES for cell in cells.values()):
            yield from self._untitled(row)

    def _named(self, row: int, column: int) -> Table | None:
        """The table that a cell names. Without its header or items below, a later name is a word like any other."""
        table = table_named(self.sheet.rows[row].get(column))
        if table is None or table.since == 1:
            return table
        if table.is_list:
            return table if self._has_items(table, row, column) else None
        is_headed = any(count_columns(table, self.sheet.rows[under]) for under in self._below(row))
        return table if is_headed else None

    def _has_items(self, table: Table, row: int, column: int) -> bool:
        """Only a later list has to prove itself so."""
        if table.since == 1 or not table.is_list:
            return True
        return is_our_list(table, self.sheet, items_below(table, self.sheet, row, column))

    def _below(self, row: int) -> list[int]:
        first = bisect_right(self.order, row)
        return self.order[first : first + ROWS_TO_HEADER]

    def _header_under(self, table: Table, row: int, at: int, room: range) -> Header | None:
        """None if the cell is not a title but data, like `bearings` in a Type column or a load case called Deck."""
        beside = next((block.cells(row) for block in self.open if at in block.header.columns), {at: None})
        if min(beside) < at:
            return None
        for under in self._below(row):
            cells = {column: cell for column, cell in self.sheet.rows[under].items() if column in room}
            labels = self._labels(table, cells, at, row, under)
            if labels and self._is_next_title(under, min(labels)):
                return None
            is_plain = len(beside) == 1 or count_columns(table, labels) >= min(2, len(labels))
            if is_plain and is_header(table, labels):
                return Header(under, labels)
            item = {column: cells[column] for column in (at, at + 1) if column in cells}
            if at + 1 not in self.sheet.rows[row] and starts_list(table, item):
                return implied_header(under, item)
            if len(labels) > 1:
                return None
        return None

    def _is_next_title(self, row: int, column: int) -> bool:
        """A later table's name over this table's own header is only a caption."""
        other = self._named(row, column)
        if other is None or other.since == 1:
            return other is not None
        return self._header_under(other, row, column, range(column, _LAST_COLUMN)) is not None

    def _labels(self, table: Table, cells: Row, at: int, title_row: int, row: int) -> Row:
        """The cells from the title's column on. Past a blank column they must be the table's own labels."""
        taken = {column for block in self.open if _goes_on(block, at, title_row, row) for column in block.columns}
        title_column = at
        while at - 1 in cells and at - 1 not in taken and meaning(table, cells[at - 1])[0]:
            at -= 1
        labels: Row = {}
        seen: set[str | None] = set()
        for column, cell in cells.items():
            if column < at:
                continue
            if column in taken or (labels and self._is_title(row, column)):
                break
            name = meaning(table, cell)[0]
            adjoins = column - 1 in labels or (not labels and column <= at + 1)
            if not adjoins and (not (name := name or misspelt(table, cell)) or name in seen - {NOTE}):
                break
            labels[column] = cell
            seen.add(name)
        return without_working(table, self.sheet, labels, title_column)

    def _is_title(self, row: int, column: int) -> bool:
        table = self._named(row, column)
        below = self._below(row)
        return table is not None and any(meaning(table, self.sheet.rows[under].get(column))[0] for under in below)

    def _has_header(self, row: int, column: int) -> bool:
        return any(
            column in block.header.columns and (block.header.row == row or block.repeats_header(row))
            for block in self.open
        )

    def _excel_tables(self, row: int) -> Iterator[Block]:
        """An Excel table that is named for one of ours needs no title."""
        for name, area in self.sheet.excel_tables.items():
            labels = {at: cell for at, cell in self.sheet.rows[row].items() if at in area.columns}
            is_new = area.rows.start == row and not self._has_header(row, area.columns.start)
            table = table_named(name) if is_new else None
            if table and is_header(table, labels) and self._has_items(table, row, area.columns.start):
                yield Block(table, self.sheet, self.sheet.place(row, area.columns.start), Header(row, labels))

    def _untitled(self, row: int) -> Iterator[Block]:
        for _, run in groupby(enumerate(self.sheet.rows[row].items()), lambda each: each[1][0] - each[0]):
            labels = dict(cell for _, cell in run)
            if any(self._has_header(row, at) for at in labels):
                continue
            first = min(labels)
            items = [self.sheet.rows[under].get(first) for under in self._below(row)]
            for table in _OLDEST_FIRST:
                named = (table.find(item) for item in items if isinstance(item, str))
                has_items = any(item and not is_doubtful(item, self.sheet) for item in named)
                has_items = has_items and self._has_items(table, row, first)
                if (has_items or not table.is_list) and is_whole_header(table, labels):
                    yield Block(table, self.sheet, self.sheet.place(row, first), Header(row, labels), titled=False)
                    break


def _goes_on(block: Block, at: int, title_row: int, row: int) -> bool:
    """Whether the block is still going beside a title in column `at`, rather than over and done with."""
    if block.header.row >= title_row:
        return True
    first = next(iter(block.cells(title_row).values()), None)
    is_filled = (first is not None and not table_named(first)) or any(map(looks_numeric, block.cells(row).values()))
    return at not in block.columns and is_filled


def _overlap(one: range, other: range) -> bool:
    return one.start < other.stop and other.start < one.stop
