"""The sheet of forces in the columns."""

from collections.abc import Iterator, Sequence

from skewdeck import Column, Results
from skewdeck.quantities import COLUMN_FORCES, QUANTITIES
from skewdeck_workbooks.layout import Book, Cell, Content
from skewdeck_workbooks.report.schedule import schedules
from skewdeck_workbooks.report.survey import Survey
from skewdeck_workbooks.report.tables import (
    coexistent_cell,
    error_row,
    result_cell,
    shown_like,
    title,
    worst_case,
)

_NOTE = (
    "R is positive in compression, and leaves out the column's own weight. Hx and Hy are its push on the deck. A "
    "moment 'x' is positive with the face of greater x in tension, and 'y' likewise. The head is where the Height is "
    "measured from, within the slab. Moments are of the first order. The values in a row act together, and the "
    "extreme that the row is for is in bold."
)


def add_columns(book: Book, survey: Survey) -> None:
    results = survey.results
    if not (results.model.columns and results):
        return
    sheet = book.sheet("Column forces", [70, 104, 86, *[62] * len(COLUMN_FORCES)], "Forces in the columns")
    sheet.text(_NOTE, "note")
    header = ["Column", "Extreme", "Case", *(title(results, name) for name in COLUMN_FORCES)]
    for heading, cases in schedules(survey).items():
        sheet.heading(heading)
        formats = {name: _format(results, cases, name) for name in COLUMN_FORCES}
        rows = [row for column in results.model.columns for row in _rows(results, cases, column, formats)]
        sheet.long_table(header, [*rows, _errors(rows)])


def _errors(rows: Sequence[Sequence[Content]]) -> list[Content]:
    """The values beside an extreme depend on just where the traffic stood, so they are not compared."""
    return [cell._replace(compared="never") if isinstance(cell, Cell) else cell for cell in error_row(rows)]


def _format(results: Results, cases: Sequence[str], quantity: str) -> str:
    like = [name for name in COLUMN_FORCES if QUANTITIES[name].kind == QUANTITIES[quantity].kind]
    values = (results[case][row.name][name] for case in cases for row in results.model.columns for name in like)
    return shown_like(results, quantity, cases, values)


def _rows(results: Results, cases: Sequence[str], column: Column, formats: dict[str, str]) -> Iterator[list[Content]]:
    """A single case has one row, as all its values act together."""
    item = column.name
    if len(cases) == 1:
        yield [item, "all", cases[0], *(result_cell(results, cases[0], item, *each) for each in formats.items())]
        return
    extremes = {"R greatest": ("R", 1), "R least": ("R", -1)}
    is_fixed = column.base == "fixed"
    extremes |= {f"{name} largest": (name, 0) for name in COLUMN_FORCES[1:] if is_fixed or "foot" not in name}
    for label, (quantity, sense) in extremes.items():
        case = worst_case(results, cases, item, quantity, sense)
        cells = {name: coexistent_cell(results, (case, item, quantity), name, shown) for name, shown in formats.items()}
        own = result_cell(results, case, item, quantity, formats[quantity]) or Cell(None)
        yield [item, label, case, *(cells | {quantity: own._replace(style="key")}).values()]
