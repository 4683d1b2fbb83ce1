"""Labelled tables."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from skewdeck import Cut
from skewdeck.geometry.places import cut_line, point_x
from skewdeck.quantities import CUT_FORCES, QUANTITIES
from skewdeck_addin.functions.results import CASE_HELP, NAVIER
from skewdeck_addin.registry import DECK, Analysis, Answer, Example, Table, name, worksheet_function
from skewdeck_addin.registry.cells import remark
from skewdeck_addin.registry.values import AVERAGED, MISSED, named_value
from skewdeck_addin.samples import RIGHT_SLAB, SQUARE_PLATE

_CUT_AT_A_QUARTER = replace(RIGHT_SLAB, cuts=(Cut(name="quarter", span=1, at=0.25),))


@worksheet_function(
    "Every result at every point for one case, as a table with units.",
    *(DECK, name("case", CASE_HELP)),
    example=Example((SQUARE_PLATE, "UDL"), 47.9, f"0.0479·qa², {NAVIER}", cell=(2, 4), tolerance=0.005),
    details="""The first row names the columns and the second gives their units. A row follows for each point, with its
x (on a wall, its depth) and y, however it was placed. The last column, Note, names the values that were averaged or
missed the Accuracy.""",
)
def DECK_TABLE(deck: Analysis, case: str) -> Answer:
    results = deck.results
    length = deck.length_unit
    places = [
        [point.name, point_x(results.plan, point) if point.wall is None else point.depth, point.y]
        for point in results.model.points
    ]
    return _table(deck, deck.case(case), [["Point", "x", "y"], ["", length, length], *places])


@worksheet_function(
    "The reactions of every support, bearing and column for one case, as a table with units.",
    *(DECK, name("case", CASE_HELP)),
    example=Example((RIGHT_SLAB, "UDL"), 480, "Half of the load", cell=(2, 1), tolerance=1e-6),
    details="""It is laid out like `DECK_TABLE`, without x and y. The note also tells of a bearing that lifts off. A
support's R includes that of its bearings and columns, so do not add them all up. The soil behind a wall has Hn
alone.""",
)
def DECK_REACTIONS(deck: Analysis, case: str) -> Answer:
    case = deck.case(case)
    supports = [[item] for item, found in deck.results[case].items() if "R" in found or "Hn" in found]
    return _table(deck, case, [["Support"], [""], *supports])


@worksheet_function(
    "The total shear and moment through every cut for one case, as a table with units.",
    *(DECK, name("case", CASE_HELP)),
    example=Example((_CUT_AT_A_QUARTER, "UDL"), 1080, "q·B·x·(L − x)/2 by statics", cell=(2, 6), tolerance=1e-6),
    details="""The columns are Cut, Span, At, From y, To y, V, M and Note, with their units in the second row. A deck
without cuts gives those two rows alone. In an envelope V and M are each the extreme, and do not act together:
`DECK_GOVERNING` gives the value that goes with either.""",
)
def DECK_CUTS(deck: Analysis, case: str) -> Answer:
    results = deck.results
    length = deck.length_unit
    places = [[cut.name, cut.span, cut.at, *cut_line(results.plan, cut).y] for cut in results.model.cuts]
    header: Table = [["Cut", "Span", "At", "From y", "To y"], ["", "", "", length, length]]
    return _table(deck, deck.case(case), [*header, *places], CUT_FORCES)


def _table(deck: Analysis, case: str, labels: Table, quantities: Sequence[str] = ()) -> Table:
    """`labels` are the table's first columns: two rows of header, then rows that start with an item's name.

    Without `quantities` it has all that any of the items has.
    """
    results, (titles, units, *rows) = deck.results, labels
    given = {quantity for item, *_ in rows for quantity in results[case][item]}
    quantities = quantities or sorted(filter(given.__contains__, QUANTITIES), key=lambda quantity: quantity != "R")
    table = [[*titles, *quantities, "Note"], [*units, *(QUANTITIES[each].kind.unit(deck.units) for each in quantities)]]
    for item, *place in rows:
        found = {quantity: named_value(results, case, item, quantity) for quantity in results[case][item]}
        lifted = ["Lifted off."] * (item in results.lifted.get(case, ()))
        table.append([item, *place, *map(found.get, quantities), " ".join([*lifted, *_notes(found)])])
    return table


def _notes(found: dict[str, Any]) -> list[str]:
    groups = {
        label: [quantity for quantity, cell in found.items() if sign in remark(cell)]
        for label, sign in (("Averaged", AVERAGED), (MISSED, MISSED))
    }
    return [f"{label}: {', '.join(quantities)}." for label, quantities in groups.items() if quantities]
