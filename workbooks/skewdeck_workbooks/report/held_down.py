"""The load cases as the combinations add them up, on a deck whose bearings can lift."""

from collections.abc import Sequence

from skewdeck import Results
from skewdeck.quantities import COLUMN_FORCES, CUT_FORCES
from skewdeck.structure.supports import all_bearings
from skewdeck_workbooks.layout import Book, Cell, Content, Sheet
from skewdeck_workbooks.report.points import MOST_PRINTED_ROWS, note_omissions, point_sheet, star_note
from skewdeck_workbooks.report.survey import Survey
from skewdeck_workbooks.report.tables import error_row, item_table, quantities_of, soils_of, supports_of

_WHY = (
    "Each load case of the combinations, unfactored and with every bearing held down. These are the parts that a "
    "combination adds up; where bearings lift under the sum, the others then take their share. On the other sheets a "
    "case acts alone on a weightless deck: its bearings lift freely, or are held down if the deck could not stand."
)


def add_held_down(book: Book, survey: Survey) -> None:
    if (parts := survey.results.held_down) is None:
        return
    model = parts.model
    bearings = [bearing.name for bearing in all_bearings(model)]
    supports = [*supports_of(parts), *soils_of(parts), *bearings]
    points = [point.name for point in model.points]
    cuts = [cut.name for cut in model.cuts]
    at_points = quantities_of(parts, points)
    sheet = point_sheet(book, "Held down", "The parts of the combinations, held down", at_points)
    sheet.text(f"{_WHY} {star_note(parts)}", "note")
    most = max(MOST_PRINTED_ROWS // (len(supports) + len(points) + len(cuts)), 1)
    cases = list(parts)[:most]
    note_omissions(sheet, len(cases), len(parts), "The command 'skewdeck run BOOK --json' gives them all.")
    forces = quantities_of(parts, supports_of(parts))
    forces += [name for name in quantities_of(parts, bearings) if name in COLUMN_FORCES[1:]]
    _write_table(sheet, parts, cases, "Support", supports, forces)
    _write_table(sheet, parts, cases, "Point", points, at_points)
    _write_table(sheet, parts, cases, "Cut", cuts, CUT_FORCES)


def _write_table(
    sheet: Sheet, parts: Results, cases: Sequence[str], noun: str, items: Sequence[str], quantities: Sequence[str]
) -> None:
    if not items:
        return
    lines: list[list[Content]] = []
    for case in cases:
        header, rows = item_table(parts, case, noun, items, quantities)
        lines += [[case if index else Cell(case, "key"), *row] for index, row in enumerate(rows)]
        lines.append([Cell(None, "errors"), *error_row(rows)])
    sheet.heading(f"{noun}s")
    sheet.long_table(["Case", *header], lines)
