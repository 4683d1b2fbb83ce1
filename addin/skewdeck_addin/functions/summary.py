"""The design summary.

[The design summary](summary.md) says what its values are, and how they are found.
"""

from typing import Any

from skewdeck import DeckError, Peak
from skewdeck_addin.registry import (
    DECK,
    Analysis,
    Answer,
    Example,
    Noted,
    Table,
    name,
    whole,
    worksheet_function,
    yes_or_no,
)
from skewdeck_addin.samples import RIGHT_SLAB
from skewdeck_workbooks.office.summary_rows import ALL, COLUMNS, LENGTHS, cells, design_case, note

_VALUE = COLUMNS.index("Value")
_FEWEST_ROWS, _MOST_ROWS = 3, 2000


@worksheet_function(
    "The governing values of the whole deck, to design from, as a table with their errors, cases and places.",
    DECK,
    name("case", 'A design case, such as the combination "ULS". Left out or "*", the worst of them all.', ALL),
    yes_or_no("by_region", "TRUE gives rows for each span, support line and thinner band. Left out, FALSE.", False),
    whole("rows", "How many rows, with the two of the header, for a range of fixed size. Left out, all.", None),
    example=Example((RIGHT_SLAB,), 180, "qL²/8 for a beam", cell=(2, _VALUE), tolerance=0.005),
    details="""The columns are Quantity, Item, Region, Value, Error, Unit, Case, x, y, Depth, Width and Note, with the
units of the lengths in the second row. Depth is for a place on a wall, and Width is that over which the value is a
mean. Values are in the base units, so an area of steel is in m²/m or the like. Read the Note: it tells where the
concrete crushes or the Accuracy was missed, which `DECK_MESSAGES` does not, since it never searches the deck.

The rows change with the deck, so look one up by its Quantity and Item, not by its number. The first call searches the
deck, which under traffic takes as long as `skewdeck run`; further calls on that deck are immediate. `DECK_GOVERNING`
gives the loads behind a row of an envelope.

Where formulas do not spill, as in Calc and Excel 2016, give `rows` as the height of the range. Spare rows are then
blank, and if there are too few the last says how many are needed.""",
)
def DECK_SUMMARY(deck: Analysis, case: str, by_region: bool, rows: int | None) -> Answer:
    results = deck.solve()
    units = [deck.length_unit if title in LENGTHS else "" for title in COLUMNS]
    peaks = results.summary(design_case(results, case), by_region)
    table = [list(COLUMNS), units, *(_row(peak, deck.units) for peak in peaks)]
    return table if rows is None else _fitted(table, rows)


def _fitted(table: Table, rows: int) -> Table:
    """A range that is too short must not pass for the whole summary."""
    if not _FEWEST_ROWS <= rows <= _MOST_ROWS:
        raise DeckError(f"Ask for {_FEWEST_ROWS} to {_MOST_ROWS} rows, or leave that argument out.")
    if len(table) > rows:
        return [*table[: rows - 1], [f"INCOMPLETE: ask for {len(table)} rows"]]
    return [*table, *[[]] * (rows - len(table))]


def _row(peak: Peak, units: str) -> list[Any]:
    row: list[Any] = cells(peak, units)
    if remark := note(peak):
        row[_VALUE] = Noted(row[_VALUE], remark)
    return row
