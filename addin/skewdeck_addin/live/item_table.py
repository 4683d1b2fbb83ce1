"""A table of results whose rows follow the deck's points, supports or cuts."""

from collections.abc import Iterable, Sequence
from typing import Any

from skewdeck_addin.live.sheet_deck import SheetDeck
from skewdeck_workbooks.layout import Range, Sheet, address, formula, number_format
from skewdeck_workbooks.layout.text import ROW

_SPARE_ROWS, _MOST_ROWS = 4, 60


def _format_of(values: Iterable[float]) -> str | None:
    """With nothing to go by there is none, so that what comes later is not rounded to whole numbers."""
    sizes = list(filter(None, values))
    return number_format(sizes) if sizes else None


class ItemTable:
    """A row for each item that `lister` names, and a column of DECK_RESULT for each quantity in the header."""

    def __init__(self, sheet: Sheet, deck: SheetDeck, lister: str, case: str, case_cell: str) -> None:
        self._sheet, self._deck, self._case, self._case_cell = sheet, deck, case, case_cell
        self._call = f"{lister}({deck.reference},{case_cell})"
        self._header, self._units, *self._rows = deck.values(lister, case)
        self._count = min(len(self._rows) + _SPARE_ROWS, _MOST_ROWS)
        self._top = sheet.advance(30, *[ROW] * (self._count + 2))

    def write(self, labels: Sequence[str], quantities: Sequence[str], units: dict[str, str]) -> None:
        sheet, top, count = self._sheet, self._top, self._count
        self._listed(0, self._header[0], align="left")
        for column, label in enumerate(labels, 1):
            self._listed(column, label, align="right")
        for column, quantity in enumerate(quantities, 1 + len(labels)):
            self._results(column, quantity, units.get(quantity))
        last = 1 + len(labels) + len(quantities)
        self._listed(last, "Note", len(sheet.widths) - last, align="left", indent=1, shrink=True)
        shown = f"ROWS({Range(sheet.name, top, 0, top + count + 2, 0).local})-1"
        more = "There are more rows: insert some above this line, and copy the last row into them."
        text = f'=IFERROR(IF(ROWS({self._call})>{shown},"{more}",""),"")'
        sheet.put(
            top + count + 2, 0, formula(text, more if len(self._rows) > count else ""), "warning", len(sheet.widths)
        )

    def _column(self, title: str) -> list[Any]:
        values = [row[self._header.index(title)] for row in self._rows]
        return [*values, *[""] * _SPARE_ROWS][: self._count]

    def _lookup(self, column: int, row: int) -> str:
        """The lister's cell in this column and the sheet's row, which copies down."""
        header = f"{address(self._top, column)[0]}${self._top + 1}"
        return f'=IFERROR(HLOOKUP({header},{self._call},ROWS($A${self._top + 1}:$A{row + 1}),FALSE),"")'

    def _listed(self, column: int, title: str, span: int = 1, **look: Any) -> None:
        values, unit = self._column(title), self._units[self._header.index(title)]
        self._sheet.put(self._top, column, title, "header", span, **look)
        below = formula(self._lookup(column, self._top + 1), unit) if unit else None
        self._sheet.put(self._top + 1, column, below, "header", span, bold=False, **look)
        shown = _format_of(value for value in values if isinstance(value, float)) if unit else None
        for row, value in enumerate(values, self._top + 2):
            self._sheet.put(row, column, formula(self._lookup(column, row), value, shown), "body", span, **look)

    def _results(self, column: int, quantity: str, unit: str | None) -> None:
        sheet, top, letter = self._sheet, self._top, address(self._top, column)[0]
        base = self._units[self._header.index(quantity)]
        sheet.put(top, column, quantity, "input", align="right", valign="top", bold=True, text_wrap=True)
        sheet.put(top + 1, column, unit or formula(self._lookup(column, top + 1), base), "input", align="right")
        names = list(filter(None, self._column(self._header[0])))
        items = [item for item, listed in zip(names, self._column(quantity), strict=False) if listed != ""]
        asked = [[item] for item in items]
        found = self._deck.values("DECK_RESULT", self._case, asked, quantity, unit or base) if items else []
        by_item = {item: row[0] for item, row in zip(items, found, strict=True)}
        values = [by_item.get(item, "") for item in names]
        like = [title for title, its_unit in zip(self._header, self._units, strict=True) if its_unit == base]
        shown = _format_of(by_item.values() if unit else (v for each in like for v in self._column(each) if v != ""))
        for row, value in zip(range(top + 2, top + 2 + self._count), [*values, *[""] * _SPARE_ROWS], strict=False):
            arguments = f"{self._case_cell},$A{row + 1},{letter}${top + 1},{letter}${top + 2}"
            is_blank = f'$A{row + 1}=""'
            if quantity == "R":
                is_blank = f'OR({is_blank},AND(LEFT($A{row + 1},5)="soil ",{letter}${top + 1}="R"))'  # It has Hn alone.
            text = f'=IF({is_blank},"",DECK_RESULT({self._deck.reference},{arguments}))'
            sheet.put(row, column, formula(text, value, shown), "body", align="right")
