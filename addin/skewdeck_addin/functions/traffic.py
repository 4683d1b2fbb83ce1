"""Influence surfaces and traffic.

[Traffic](traffic.md) explains the load models and how the worst arrangement is found.
"""

from dataclasses import replace
from typing import Any

import numpy as np

import skewdeck
from skewdeck import Arrangement, DeckError, Load, Peak, Point, Results, Traffic
from skewdeck.arrays import Array
from skewdeck.design.peak import SLAB
from skewdeck.quantities import MOMENT, QUANTITIES, SHEAR, Kind
from skewdeck.solving.fields import grid_nodes
from skewdeck.structure.parts import DECK as THE_SLAB
from skewdeck.structure.parts import Structure
from skewdeck_addin.functions.results import ITEM_HELP, QUANTITY_HELP
from skewdeck_addin.registry import DECK, Analysis, Answer, Example, Refusal, Table, name, numbers, worksheet_function
from skewdeck_addin.registry.analysis import item_and_quantity
from skewdeck_addin.registry.cells import common_shape
from skewdeck_addin.samples import RIGHT_SLAB
from skewdeck_workbooks.inputs.names import fold, match
from skewdeck_workbooks.office.summary_rows import rows_by_item

_ITEM = name("item", ITEM_HELP)
_QUANTITY = name("quantity", QUANTITY_HELP)

_PER_WIDTH = {"V": SHEAR, "M": MOMENT}
_NO_LOAD = Load(case="none", type="uniform", value=0.0)
# The moment averaged over the whole width of a right slab is a beam's.
_UNDER_AN_AXLE = replace(
    RIGHT_SLAB,
    loads=(),
    points=(Point(name="midspan", x=6, y=4, averaging_width=8),),
    traffic=(Traffic(name="road", model="LM2", from_y=2.5, to_y=5.5),),
)


@worksheet_function(
    "An influence surface: the value at an item when a unit load stands at each x and y.",
    *(DECK, _ITEM, _QUANTITY),
    numbers("x", "Where the load stands: a number or a range. Left out with y, a net over the whole deck.", None),
    numbers("y", "Square across the deck from the near edge: a number or a range.", None),
    example=Example((RIGHT_SLAB, "support 1", "R", 3, 2), 0.75, "1 − x/L by statics", tolerance=1e-4),
    details="""A row of x and a column of y give a grid, with #N/A off the deck. Without them the answer has y down its
first column and, along its first row, the distance s from the first support line: x − y·tan(skew) on a
parallelogram, and otherwise that of the same fraction of the span on the baseline. Bearings are held down.
Ordinates of principal and design moments hold for one load alone: they cannot be added.""",
)
def DECK_SURFACE(deck: Analysis, item: str, quantity: str, x: Array | None, y: Array | None) -> Answer:
    # Items are listed case by case, so a deck that has no loads yet is lent an empty case.
    results = deck.solve() or deck.memo("unloaded", lambda: skewdeck.analyse(replace(deck.model, loads=(_NO_LOAD,))))
    item, quantity = item_and_quantity(next(iter(results.values())), item, quantity)
    if x is None and y is None:
        along, across = (nodes.T[::-1] for nodes in grid_nodes(Structure.of(results.model), THE_SLAB))
        rows = np.column_stack([across[:, 0], results.surface(item, quantity, along, across)])
        return [["y \\ s", *results.plan.s(along[-1], across[-1]).tolist()], *rows.tolist()]
    if x is None or y is None:
        raise DeckError("Give both x and y, or neither.")
    common_shape(x, y)
    ordinates = results.surface(item, quantity, x, y)
    return np.where(np.isnan(ordinates), np.array(Refusal("This place is blank or off the deck.", "#N/A")), ordinates)


@worksheet_function(
    "The arrangement of loads that gives an envelope's value, as rows for the Loads table.",
    *(DECK, name("case", 'An envelope, such as "ULS max".')),
    name("item", f'{ITEM_HELP} For a row of DECK_SUMMARY, its Item, such as "slab".'),
    _QUANTITY,
    example=Example(
        (_UNDER_AN_AXLE, "road max", "midspan", "Mx"),
        expected=400 * (12 / 4 - 0.95 / 8) / 8,
        source="P·(L/4 − c/8) for an axle spread over c = 0.95 m, shared by a width of 8 m",
        cell=(0, 1),
        tolerance=0.005,
    ),
    details="""The first row holds the value, its unit and its estimated error. Below come the item's other quantities
under the same loads, the factors that were chosen, and the lanes. Last is a Loads block, with every factor in its
values. Paste it as values into the deck's Loads, and the case "governing" gives the same result.

For a row of `DECK_SUMMARY`, give its Case, Item and Quantity. For a row by region, add the Region to the item, as in
"slab, span 2"; do so too for a member that shares its name with a point or a cut. The values are then means over the
row's Width, as at a Point with that Averaging width, and `V` and its `M` are those of a Cut divided by its width.""",
)
def DECK_GOVERNING(deck: Analysis, case: str, item: str, quantity: str) -> Answer:
    results = deck.solve()
    if not results.envelopes:
        raise DeckError("This deck has no envelope. Add a row to Traffic, or a Relieving factor to Combinations.")
    case = match(case, results.envelopes, "envelope")
    if _is_of_summary(results, case, item, quantity):
        peak = _summary_row(results, case, item, quantity)
        assert peak.arrangement
        found = peak.arrangement
        kinds = _PER_WIDTH if peak.quantity == "V" else {}
    else:
        found = results.governing(*deck.names(case, item, quantity))
        kinds = {}
    others = [_value(found, other, kinds, deck.units) for other in found.coexistent if other != found.quantity]
    lanes = [[f"{lane.traffic}: lane {lane.number}", lane.y1, lane.y2] for lane in found.lanes]
    blocks: list[Table] = [
        [["Coexistent", "Value", "Unit", "Error"], *others],
        [["Part", "Factor"], *map(list, found.factors)],
        [["Lane", f"From y ({deck.length_unit})", f"To y ({deck.length_unit})"], *lanes],
    ]
    above = [row for block in blocks if len(block) > 1 for row in ([], *block)]
    return [_value(found, found.quantity, kinds, deck.units), *above, [], ["Loads"], *found.table()]


def _is_of_summary(results: Results, case: str, item: str, quantity: str) -> bool:
    """Told without searching the deck, so that a misspelt point is refused at once."""
    if fold(item) in map(fold, results[case]):
        return "," in quantity
    model = results.model
    walls = (f"wall {support.line}" for support in model.supports if support.type == "wall")
    bars = [*(row.name for row in model.beams), *(row.name for row in model.diaphragms)]
    members = {fold(member) for member in (SLAB, *walls, *bars, *results[case])}
    return fold(item) in members or fold(item.rpartition(",")[0]) in members


def _summary_row(results: Results, case: str, item: str, quantity: str) -> Peak:
    envelope = case.rpartition(" ")[0]
    if envelope not in results.design_cases:
        raise DeckError(f'"{envelope}" is only a part of combinations, so it has no summary. Name one of those.')
    items = rows_by_item(results, envelope)
    rows = {peak.label: peak for peak in items[match(item, items, "item of the summary")]}
    peak = rows[match(quantity, rows, "row of the summary")]
    if peak.case != case:
        raise DeckError(f'The summary has that value in "{peak.case}". Name that case.')
    return peak


def _value(found: Arrangement, quantity: str, kinds: dict[str, Kind], units: str) -> list[Any]:
    kind = kinds.get(quantity, QUANTITIES[quantity].kind)
    return [quantity, found.coexistent[quantity], kind.unit(units), found.errors[quantity]]
