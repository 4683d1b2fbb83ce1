"""Placeholders for results: one value, a table, the plan or an influence surface."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from skewdeck import DeckError, Results
from skewdeck.quantities import CUT_FORCES, QUANTITIES
from skewdeck_workbooks.inputs.names import match, quoted
from skewdeck_workbooks.inputs.units import factor
from skewdeck_workbooks.office.editor import Value
from skewdeck_workbooks.office.fill.placeholders import Listing, Plot, Single, expect
from skewdeck_workbooks.office.wording import figure
from skewdeck_workbooks.report.surfaces import surface_png

AVERAGED = "Plate theory has no finite value there, so this is an average over a width."


def result(results: Results, words: Sequence[str]) -> Single:
    expect(words, "CASE | ITEM | QUANTITY | [UNIT]")
    case, item, quantity = key = _key(results, words)
    caveat = AVERAGED if results.is_averaged(*key) else ""
    return number(results, results[case][item][quantity], quantity, words[3:], caveat)


def error(results: Results, words: Sequence[str]) -> Single:
    expect(words, "error | CASE | ITEM | QUANTITY | [UNIT]")
    case, item, quantity = _key(results, words[1:])
    return number(results, results.errors[case][item][quantity], quantity, words[4:])


def point_table(results: Results, words: Sequence[str]) -> Listing:
    expect(words, "results | CASE | [QUANTITY ...]")
    points = {point.name for point in results.model.points}
    return _table(results, words, "Point", lambda item: item in points)


def reaction_table(results: Results, words: Sequence[str]) -> Listing:
    expect(words, "reactions | CASE | [QUANTITY ...]")
    others = {point.name for point in results.model.points} | {cut.name for cut in results.model.cuts}
    return _table(results, words, "Support", lambda item: item not in others)


def cut_table(results: Results, words: Sequence[str]) -> Listing:
    expect(words, "cut results | CASE | [QUANTITY ...]")
    cuts = {cut.name for cut in results.model.cuts}
    return _table(results, words, "Cut", lambda item: item in cuts, CUT_FORCES)


def _table(
    results: Results, words: Sequence[str], title: str, wanted: Callable[[str], bool], always: Sequence[str] = ()
) -> Listing:
    """Its columns are the quantities that are named, or `always` these, or else all that any of its items has."""
    case = match(words[1], results, "case")
    units = results.model.deck.units
    items = {item: values for item, values in results[case].items() if wanted(item)}
    there = always or [quantity for quantity in QUANTITIES if any(quantity in values for values in items.values())]
    quantities = [match(typed, there, f"quantity of a {title.lower()}") for typed in words[2:]] or there
    rows: list[list[Value]] = [[title, *(f"{name} ({QUANTITIES[name].kind.unit(units)})" for name in quantities)]]
    rows += [[item, *(_finite(values.get(name)) for name in quantities)] for item, values in items.items()]
    averaged = [
        item
        for item in items
        if any(results.is_averaged(case, item, name) for name in quantities if name in items[item])
    ]
    return Listing(
        rows, f"Values at {', '.join(averaged)} are averages: plate theory has no finite ones." * bool(averaged)
    )


def plan(results: Results, words: Sequence[str]) -> Plot:
    from skewdeck_workbooks.plots import plan_png

    expect(words, "plan | [LOAD CASE]")
    model = results.model
    case = match(words[1], dict.fromkeys(load.case for load in model.loads), "load case") if words[1:] else None
    return Plot(lambda width, height: plan_png(model, width, height, case), "Plan of the deck")


def surface(results: Results, words: Sequence[str]) -> Plot:
    expect(words, "surface | ITEM | QUANTITY")
    if not results:
        raise DeckError("This deck has no results. Add a row to Loads or Traffic.")
    _, item, quantity = _key(results, [next(iter(results)), *words[1:]])
    return Plot(partial(surface_png, results, item, quantity), f"Influence surface of {quantity} at {item}")


def quantity_named(results: Results, typed: str) -> str:
    """Letter case tells a bearing's movement v from the shear V, but only on a deck that has such movements."""
    has_movements = any("v" in values for values in next(iter(results.values()), {}).values())
    return match(typed, [name for name in QUANTITIES if has_movements or name != "v"], "quantity")


def _key(results: Results, words: Sequence[str]) -> tuple[str, str, str]:
    case = match(words[0], results, "case")
    item = match(words[1], results[case], "point, cut, support, bearing or column")
    return case, item, match(words[2], results[case][item], f"quantity of {quoted(item)}")


def number(results: Results, value: float, quantity: str, unit: Sequence[str], caveat: str = "") -> Single:
    if not math.isfinite(value):
        raise DeckError(f"There is no value of {quantity} there.")
    if unit:
        value /= factor(unit[0], QUANTITIES[quantity].kind, results.model.deck.units)
    return Single(float(value), figure(value), caveat)


def _finite(value: float | None) -> float | None:
    return float(value) if value is not None and math.isfinite(value) else None
