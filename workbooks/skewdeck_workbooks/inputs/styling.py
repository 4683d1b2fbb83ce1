"""How a block looks on a sheet: plain for a calculation, or marked up for typing in."""

import textwrap
from collections.abc import Iterator
from typing import Any

from skewdeck_workbooks.inputs.headers import NOTE, UNIT
from skewdeck_workbooks.inputs.schema import PROJECT
from skewdeck_workbooks.inputs.table import Column
from skewdeck_workbooks.inputs.writer import Draft, Slot
from skewdeck_workbooks.layout import Cell, Sheet

_ROW, _HEADING, _HEADER_LINE, _CHARACTER = 18, 26, 15, 6.2
_SPARE_ROWS = {"spans": 3, "loads": 5, "combinations": 4, "points": 4}
_NOTE_SPAN, _TEXT_SPAN = 5, 7
_MOST_KEPT_TOGETHER = 30


def write_block(sheet: Sheet, draft: Draft, editable: bool) -> Iterator[tuple[tuple[int, int], Slot]]:
    """Write the title, header and rows, and yield where each slot went."""
    table = draft.table
    rows = draft.rows + (_spare_rows(draft) if editable and not table.is_list else [])
    heights = [_lines(sheet, draft, row) * (_ROW - 2) + 2 for row in rows]
    lines = max(_header_lines(sheet, column, label) for column, label in enumerate(draft.header))
    top = sheet.advance(_HEADING, _HEADER_LINE * lines + 3, *heights[:_MOST_KEPT_TOGETHER])
    for height in heights[_MOST_KEPT_TOGETHER:]:
        sheet.advance(height)
    sheet.put(top, 0, table.name, "heading")
    _write_header(sheet, top + 1, draft, rows[0], editable)
    for row, slots in enumerate(rows, top + 2):
        for column, slot in enumerate(slots):
            _write_slot(sheet, row, column, slot, editable, is_text=table is PROJECT and column == 1)
            yield (row, column), slot
        if editable and table.is_list and table is not PROJECT and slots[1].column:
            sheet.put(row, 3, slots[1].column.note, "small", _NOTE_SPAN, **_alignment(3, is_right=False))
    if editable:
        sheet.put(top, 1, table.note, "small", valign="bottom")
        _add_guidance(sheet, top + 2, rows, table.is_list)


def _spare_rows(draft: Draft) -> list[list[Slot]]:
    blank = [Slot(None, draft.table.read_label(label)[0]) for label in draft.header]
    return [blank] * _SPARE_ROWS.get(draft.table.attribute, 2)


def _width(sheet: Sheet, column: int, span: int = 1) -> int:
    return sum(sheet.widths[column : column + span]) or 64


def _header_lines(sheet: Sheet, column: int, label: str) -> int:
    name, _, unit = label.partition(" (")
    return bool(unit) + len(textwrap.wrap(name, int((_width(sheet, column) - 4) / 5.4)))


def _lines(sheet: Sheet, draft: Draft, row: list[Slot]) -> int:
    """Long names and notes wrap, and Excel does not fit a row whose height is set."""
    most = 1
    for column, slot in enumerate(row):
        if isinstance(slot.value, str) and slot.column:
            room = _width(sheet, column, _TEXT_SPAN if draft.table is PROJECT else 1) - 6
            most = max(most, sum(1 + int(len(line) * _CHARACTER // room) for line in slot.value.split("\n")))
    return min(most, 30)


def _is_numeric(slot: Slot) -> bool:
    return slot.column is not None and slot.column.kind in ("number", "whole number")


def _write_header(sheet: Sheet, row: int, draft: Draft, first: list[Slot], editable: bool) -> None:
    for column, (label, slot) in enumerate(zip(draft.header, first, strict=True)):
        is_text = draft.table is PROJECT and column == 1
        is_right = not is_text and (_is_numeric(slot) or (draft.table.is_list and column == 1))
        look = _alignment(column, is_right)
        sheet.put(row, column, label.replace(" (", "\n("), "header", _TEXT_SPAN if is_text else 1, **look)
    if editable and draft.table.is_list and draft.table is not PROJECT:
        sheet.put(row, 3, NOTE, "header", _NOTE_SPAN, **_alignment(3, is_right=False))


def _alignment(column: int, is_right: bool) -> dict[str, Any]:
    return {"align": "right"} if is_right else {"align": "left", "indent": int(column > 0)}


def _write_slot(sheet: Sheet, row: int, column: int, slot: Slot, editable: bool, is_text: bool) -> None:
    is_list_value = slot.key is not None and slot.key[1] is None
    is_label = slot.column is None and (column == 0 or (column == 2 and slot.key is None and slot.value is None))
    look = _alignment(column, not is_text and (_is_numeric(slot) or is_list_value))
    if slot.column and slot.column.kind in ("name", "text"):
        look["text_wrap"] = True
    elif isinstance(slot.value, str):
        look["shrink"] = True
    style = "input" if editable and not is_label else "body"
    sheet.put(row, column, Cell(slot.value, None, _format(slot)), style, _TEXT_SPAN if is_text else 1, **look)


def _format(slot: Slot) -> str | None:
    """Cells for names are text, so that Excel does not turn 1-2 into a date."""
    if slot.column and slot.column.kind in ("name", "text"):
        return "@"
    return "0.0##%" if slot.column and slot.column.field == "accuracy" else None


def _add_guidance(sheet: Sheet, top: int, rows: list[list[Slot]], is_list: bool) -> None:
    """Drop-downs, and a note that shows while a cell is selected."""
    if is_list:
        areas = [((row, 1, row, 1), slots[1].column) for row, slots in enumerate(rows, top)]
    else:
        areas = [((top, at, top + len(rows) - 1, at), slot.column) for at, slot in enumerate(rows[-1])]
    for area, column in areas:
        if column is None:
            sheet.worksheet.data_validation(
                *area, _prompt(UNIT, "Of Value, to suit the Type. Blank is the deck's Units.")
            )
        elif column.choices or not is_list:
            sheet.worksheet.data_validation(*area, _validation(column))


def _prompt(title: str, message: str) -> dict[str, Any]:
    return {"validate": "any", "input_title": title, "input_message": message}


def _validation(column: Column) -> dict[str, Any]:
    rule = _prompt(column.name, column.note)
    if column.choices:
        rule |= {"validate": "list", "source": list(column.choices), "show_error": column.kind != "name"}
    elif column.words:
        # The list only offers the words, for numbers must pass too.
        rule |= {"validate": "list", "source": list(column.words), "show_error": False}
    return rule
