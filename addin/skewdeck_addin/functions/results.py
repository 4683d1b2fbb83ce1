"""Results of a deck."""

import math
from collections import defaultdict
from typing import Any

import numpy as np

from skewdeck import DeckError
from skewdeck.answers import Field
from skewdeck.arrays import Array
from skewdeck.geometry.places import CutLine, diaphragm_line
from skewdeck_addin.registry import (
    DECK,
    Analysis,
    Answer,
    Example,
    Refusal,
    Table,
    name,
    names,
    numbers,
    spill,
    whole,
    worksheet_function,
)
from skewdeck_addin.registry.along import along
from skewdeck_addin.registry.cells import common_shape
from skewdeck_addin.registry.values import caveat, named_value, unit_factor
from skewdeck_addin.samples import RIGHT_SLAB, SQUARE_PLATE
from skewdeck_workbooks.inputs import values
from skewdeck_workbooks.inputs.names import match
from skewdeck_workbooks.inputs.units import LENGTH

_ROWS_ALONG = 61
_USELESS = 0.05
CASE_HELP = 'A load case or combination, or an envelope such as "ULS max".'
ITEM_HELP = 'A point, cut, bearing or column by its name, or such as "support 1" or "soil 1".'
QUANTITY_HELP = 'Such as "w", "Mx", "M main bottom", "R", "Hx", or a cut\'s "V" or "M".'
_CASES = names("case", f"{CASE_HELP} Or a range of them.")
_ITEMS = names("item", f"{ITEM_HELP} Or a range of them.")
_QUANTITIES = names("quantity", f"{QUANTITY_HELP} Or a range of them.")
_UNITS = names("unit", 'Such as "mm" or "kip·ft/ft", or a range of them. Left out, the base units of the deck.', "")
NAVIER = "Timoshenko and Woinowsky-Krieger, table 8"


@worksheet_function(
    "One result of a deck, or a table of them when given ranges of names.",
    *(DECK, _CASES, _ITEMS, _QUANTITIES, _UNITS),
    example=Example((SQUARE_PLATE, "UDL", "centre", "w", "mm"), 4.06, f"0.00406·qa⁴/D, {NAVIER}", tolerance=0.005),
    details="""A column of items and a row of quantities give a table; ranges of one shape are taken in pairs.
`DECK_MESSAGES` names every value that was averaged or missed the Accuracy.""",
)
def DECK_RESULT(deck: Analysis, cases: Table, items: Table, quantities: Table, units: Table) -> Answer:
    def one(case: str, item: str, quantity: str, unit: str) -> Any:
        case, item, quantity = deck.names(case, item, quantity)
        return named_value(deck.results, case, item, quantity, unit_factor(deck.units, quantity, unit))

    deck.solve()
    return spill(one, cases, items, quantities, units)


@worksheet_function(
    "A result at any places on the deck. A row of x and a column of y give a grid.",
    *(DECK, _CASES, _QUANTITIES),
    numbers(
        "x", "Along the span (on a curve, the baseline), in the base units: a number or a range. On a wall, the depth."
    ),
    numbers("y", "Square across the deck from the near edge, in the base units: a number or a range."),
    _UNITS,
    whole("wall", "The support line of a wall, for results in that wall. Left out, the deck.", None),
    example=Example((RIGHT_SLAB, "UDL", "Mx", 3, 2), 135, "q·x·(L − x)/2 for a beam", tolerance=0.005),
    details="""Two columns of x and y give a list. A place off the deck, or off the member for a beam's or a
diaphragm's quantity, gives #N/A, which charts leave out. `DECK_MESSAGES` cannot know these places: ask `DECK_WHY` which
values were averaged or missed the Accuracy. A value whose estimated error is also over 5% of the largest like value
gives #NUM!.""",
)
def DECK_AT(
    deck: Analysis, cases: Table, quantities: Table, x: Array, y: Array, units: Table, wall: int | None
) -> Answer:
    deck.solve()
    shape = common_shape(cases, quantities, x, y, units)
    x, y = np.broadcast_to(x, shape), np.broadcast_to(y, shape)
    table = np.full(shape, Refusal("x or y is blank.", "#N/A"), dtype=object)
    asked = [np.broadcast_to(np.array(cells, dtype=object), shape) for cells in (cases, quantities, units)]
    groups = defaultdict(list)
    for place in zip(*np.nonzero(np.isfinite(x + y)), strict=True):
        groups[tuple(cells[place] for cells in asked)].append(place)
    for (case, quantity, unit), places in groups.items():
        where = tuple(np.transpose(places))
        try:
            table[where] = _at(deck, deck.case(case), deck.quantity(quantity), x[where], y[where], unit, wall)
        except DeckError as error:
            table[where] = Refusal(str(error))
    return table


def _at(deck: Analysis, case: str, quantity: str, x: Array, y: Array, unit: str, wall: int | None) -> list[Any]:
    scale, results = unit_factor(deck.units, quantity, unit), deck.results
    field = results.at(case, quantity, x, y, wall)
    cells = _cells(field, results.averaging_width_at(x, y, wall), quantity, scale)
    largest = np.maximum(results.tolerance(case, quantity) / deck.model.deck.accuracy, np.abs(field.values))
    for i in np.flatnonzero(~field.accurate & (field.errors > _USELESS * largest)):
        doubt = f"{quantity} at ({x[i]:g}, {y[i]:g}) is {field.values[i] * scale:.3g} ± {field.errors[i] * scale:.2g}"
        cells[i] = Refusal(f"{doubt}, too rough to use. Add the place to Points, with an Averaging width.", "#NUM!")
    return cells


def _cells(field: Field, widths: Array, quantity: str, scale: float) -> list[Any]:
    absent = Refusal(f"There is no {quantity} at this place: it is off the deck, wall, beam or diaphragm.", "#N/A")
    return [
        caveat(value * scale, error * scale, width if averaged else None, accurate) if math.isfinite(value) else absent
        for value, error, averaged, accurate, width in zip(*(part.tolist() for part in (*field, widths)), strict=True)
    ]


@worksheet_function(
    "A result along the whole deck, as columns of x and values for a chart. It follows the spans, width and skew.",
    *(DECK, name("case", CASE_HELP), name("quantity", 'Such as "w", "Mx" or "M composite".')),
    name(
        "line",
        'A value of y, a beam or a diaphragm by its name, "near edge", "far edge" or "centre" (default).',
        "centre",
    ),
    whole("rows", f"How many places, {_ROWS_ALONG} if left out. One lies on every support line.", _ROWS_ALONG),
    name("unit", "Of the values. Left out, the base units of the deck.", ""),
    example=Example((RIGHT_SLAB, "UDL", "Mx"), 180, "qL²/8 for a beam", cell=(30, 1), tolerance=0.005),
    details="""It runs from end to end, overhangs included. The places that could hold the greatest or the least
value of a span are refined as `DECK_AT` refines them, unless they are well within the Accuracy already. To be quick,
the others are not. `DECK_WHY` tells which values were averaged or missed the Accuracy. These are values at points of
one line, and a sharp peak may lie between two rows or beside the line: design from `DECK_SUMMARY`. Along a
diaphragm the first column is y.""",
)
def DECK_ALONG(deck: Analysis, case: str, quantity: str, line: str, rows: int, unit: str) -> Answer:
    case, quantity, plan = deck.case(case), deck.quantity(quantity), deck.results.plan
    stations = np.unique([*plan.ends, *plan.lines])
    if not len(stations) <= rows <= 2000:
        raise DeckError(f"Ask for {len(stations)} to 2000 rows.")
    # Each span and overhang gets one step, and its share of the others.
    shares = (stations - stations[0]) / (stations[-1] - stations[0])
    steps = np.round(shares * (rows - len(stations))) + np.arange(len(stations))
    if isinstance(found := _line(deck, line), CutLine):
        s, y = np.full(rows, found.s), np.linspace(*found.y, rows)
    else:
        s, y = np.interp(np.arange(rows), steps, stations), np.full(rows, found)
    x = plan.x(s, y)
    field = along(deck.results, case, quantity, x, y)
    cells = _cells(field, deck.results.averaging_width_at(x, y), quantity, unit_factor(deck.units, quantity, unit))
    return list(zip(y if isinstance(found, CutLine) else x, cells, strict=True))


def _line(deck: Analysis, typed: str) -> float | CutLine:
    """A value of y, or a diaphragm's line."""
    width = deck.model.deck.width
    lines: dict[str, float | CutLine] = {"centre": width / 2, "near edge": 0.0, "far edge": width}
    lines |= {row.name: diaphragm_line(deck.results.plan, row) for row in deck.model.diaphragms}
    lines |= {beam.name: beam.y for beam in deck.model.beams}
    try:
        return lines[match(typed, lines, "line")]
    except DeckError as unknown:
        try:
            return values.number(typed, LENGTH, deck.units)
        except DeckError:
            raise unknown from None


@worksheet_function(
    "The estimated error of a result, as an amount in the same unit.",
    *(DECK, _CASES, _ITEMS, _QUANTITIES, _UNITS),
    example=Example((RIGHT_SLAB, "UDL", "midspan", "Mx"), 0, "Under 0.5% of qL²/8 = 180", margin=0.9),
    details="It is the error of the numerical solution of plate theory, not of plate theory itself.",
)
def DECK_ERROR(deck: Analysis, cases: Table, items: Table, quantities: Table, units: Table) -> Answer:
    def one(case: str, item: str, quantity: str, unit: str) -> float:
        case, item, quantity = deck.names(case, item, quantity)
        return deck.results.errors[case][item][quantity] * unit_factor(deck.units, quantity, unit)

    deck.solve()
    return spill(one, cases, items, quantities, units)
