"""Names that came after format 1. An older workbook may use them for its own working, and keeps its meaning."""

from collections.abc import Collection, Iterable

from skewdeck import DeckError
from skewdeck_workbooks.inputs.cells import Sheet, Unreadable
from skewdeck_workbooks.inputs.headers import Row, count_columns, named_column
from skewdeck_workbooks.inputs.names import keyword
from skewdeck_workbooks.inputs.numerals import split_number
from skewdeck_workbooks.inputs.schema import DECK, table_named
from skewdeck_workbooks.inputs.table import Column, Table
from skewdeck_workbooks.inputs.units import is_unit
from skewdeck_workbooks.inputs.values import error_in, is_dash, looks_numeric

_TELLING_ITEMS = [item for item in DECK.columns if item.since > 1 and item.choices]
_ITEMS_OF_FORMAT_3 = {"plate", "radius", "baseline"}
# A list of the user's own may well have both covers. Three of the four names are no coincidence.
_ITEMS_PAST_DOUBT = 3
# Room for a caption, a header, subheadings and the user's own items between ours.
_ROWS_OF_A_LIST = 40


def known_format(sheets: Iterable[Sheet]) -> int:
    """Whoever states Plate, or lists Radius and Baseline with it, has the names that came with those.

    A file's stamp cannot serve, for a formula sees none.
    """
    known = 1
    for sheet in sheets:
        if _lists_format_3(sheet):
            return 3
        for cells in sheet.rows.values():
            words = {keyword(cell) for cell in cells.values() if isinstance(cell, str)}
            for item in _TELLING_ITEMS:
                if keyword(item.name) in words and not words.isdisjoint(item.choices):
                    known = max(known, item.since)
    return known


def _lists_format_3(sheet: Sheet) -> bool:
    found: dict[int, set[str]] = {}
    for cells in sheet.rows.values():
        for at, cell in cells.items():
            if isinstance(cell, str) and (word := keyword(cell)) in _ITEMS_OF_FORMAT_3:
                found.setdefault(at, set()).add(word)
    return _ITEMS_OF_FORMAT_3 in found.values()


def is_doubtful(column: Column | None, sheet: Sheet) -> bool:
    """Whether the name may have been typed before it meant anything to us."""
    return column is not None and column.since > sheet.format


def shares_a_header(table: Table, labels: Row) -> bool:
    return count_columns(table, labels) > 0 and not any(map(looks_numeric, labels.values()))


def items_below(table: Table, sheet: Sheet, row: int, column: int) -> set[Column]:
    """The items of a list that stand below a cell, or nearly below it, before the next title."""
    cells: list[object] = []
    for under in range(row + 1, row + 1 + _ROWS_OF_A_LIST):
        line = sheet.rows.get(under, {})
        if (other := table_named(line.get(column))) and other.since <= table.since:
            break
        cells += [line.get(at) for at in range(column - 1, column + 3)]
    return items_among(table, cells)


def items_among(table: Table, cells: Iterable[object]) -> set[Column]:
    return {item for cell in cells if isinstance(cell, str) and (item := table.read_label(cell)[0])}


def is_our_list(table: Table, sheet: Sheet, items: Collection[Column]) -> bool:
    """Whether a later list's name, with these of its items, is that list and not the user's own working."""
    return len(items) >= (_ITEMS_PAST_DOUBT if table.since > sheet.format else 1)


def without_working(table: Table, sheet: Sheet, labels: Row, title_column: int) -> Row:
    """The header, less one doubtful name that stands apart: left of the title, or last and past a blank column."""
    named = {at: column for at, label in labels.items() if (column := named_column(table, label))}
    doubtful = [at for at, column in named.items() if is_doubtful(column, sheet)]
    if len(doubtful) != 1 or len(named) == 1:
        return labels
    (apart,) = doubtful
    before = {column for at, column in named.items() if at < apart}
    after = {column for at, column in named.items() if at > apart}
    if not before and apart < title_column:
        return {at: label for at, label in labels.items() if at > apart}
    if after <= before and apart - 1 not in labels:
        return {at: label for at, label in labels.items() if at < apart}
    return labels


def holds_only_words(cells: Collection[object]) -> bool:
    filled = [cell for cell in cells if not is_dash(cell)]
    return bool(filled) and not any(map(_could_be_a_number, filled))


def holds_a_choice(column: Column, cells: Collection[object]) -> bool:
    """Notes may say "down" among other things. Any other choice has an effect, so the column is then the input."""
    typed = {keyword(str(cell)) for cell in cells if not is_dash(cell)}
    ours = {keyword(word) for word in (*column.choices, *column.words)}
    return bool(typed & ours) and (typed <= ours or typed & ours != {column.default})


def _could_be_a_number(cell: object) -> bool:
    if looks_numeric(cell) or error_in(cell) or isinstance(cell, Unreadable) or is_unit(str(cell)):
        return True
    try:
        split_number(str(cell))
    except DeckError:
        return False
    return True
