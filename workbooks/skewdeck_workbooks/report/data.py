"""Every result with its error in one plain table, for look-ups and for comparing calculations."""

from skewdeck import Results
from skewdeck.quantities import QUANTITIES
from skewdeck_workbooks.layout import Book, Cell, Range
from skewdeck_workbooks.report.cases import at_most
from skewdeck_workbooks.report.points import note_omissions

RESULTS_NAME = "Skewdeck_Results"
MOST_ROWS = 10_000


def add_data(book: Book, results: Results) -> None:
    first = next(iter(results.values()), {})
    present = {name for values in first.values() for name in values}
    names = [name for name in QUANTITIES if name in present]
    sheet = book.sheet("Data", [130, 150, *[80] * 5], "All results in one table", printed=False)
    sheet.text(
        "For look-ups from other sheets: a row for each case and item, with the values and then their estimated "
        f"errors, unrounded. The table has the name {RESULTS_NAME}. It is not printed.",
        "note",
    )
    if {"V", "v"} <= present:
        sheet.text("MATCH and HLOOKUP do not tell a bearing's movement v from a cut's shear V. Use EXACT.", "warning")
    cases = at_most(results, list(results), MOST_ROWS // max(len(first), 1))
    note_omissions(sheet, len(cases), len(results), "The command 'skewdeck run BOOK --json' gives them all.")
    top = row = sheet.row + 1
    header = ["Case", "Item", *names, *(f"± {name}" for name in names)]
    sheet.worksheet.set_column_pixels(len(sheet.widths), len(header), 80)
    for column, words in enumerate(header):
        sheet.put(top, column, words, "header", align="left" if column < 2 else "right")
    for column, name in enumerate(names * 2, 2):
        sheet.put(top - 1, column, QUANTITIES[name].kind.unit(results.model.deck.units), "small", align="right")
    columns = {name: column for column, name in enumerate(names, 2)}
    for case in cases:
        for item, values in results[case].items():
            row, errors = row + 1, results.errors[case][item]
            sheet.put(row, 0, case)
            sheet.put(row, 1, item)
            for name, value in values.items():
                sheet.put(row, columns[name], Cell(value, error=errors[name]))
                sheet.put(row, columns[name] + len(names), Cell(errors[name], error=errors[name]))
    book.name(RESULTS_NAME, Range(sheet.name, top, 0, row, len(header) - 1))
