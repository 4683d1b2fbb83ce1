"""The design summary's rows, as every table shows them and as people name them."""

from collections.abc import Iterator, Sequence

from skewdeck import DeckError, Peak, Results
from skewdeck.design.peak import REACTIONS, level_with_worst
from skewdeck.design.tolerances import kind_of
from skewdeck.quantities import CONCRETE_USE, REINFORCEMENT
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.inputs.names import match

ALL = "*"
COLUMNS = ("Quantity", "Item", "Region", "Value", "Error", "Unit", "Case", "x", "y", "Depth", "Width", "Note")
LENGTHS = ("x", "y", "Depth", "Width")


def design_case(results: Results, typed: str) -> str | None:
    """None stands for all of them."""
    if typed == ALL:
        return None
    try:
        return match(typed, results.design_cases, "design case")
    except DeckError as unknown:
        raise DeckError(
            f"{unknown} A design case is a combination, or a load case or traffic that is in none; {ALL} is all."
        ) from None


def rows_by_item(results: Results, case: str | None) -> dict[str, list[Peak]]:
    """Under names such as "slab" for the whole deck, and "slab, span 2" for one region."""
    items: dict[str, list[Peak]] = {}
    for peak in results.summary(case):
        items.setdefault(peak.item, []).append(peak)
    for peak in results.summary(case, by_region=True):
        items.setdefault(f"{peak.item}, {peak.region}", []).append(peak)
    return items


def worst(peaks: Sequence[Peak]) -> Peak:
    """Of two that are equal and opposite, such as a portal's thrusts, it is the positive one."""
    level = level_with_worst(peaks)
    return next((peak for peak in level if peak.value > 0), level[0])


def cells(peak: Peak, units: str) -> list[str | float | None]:
    """One for each of the COLUMNS."""
    names = peak.label, peak.item, peak.region
    amount = float(peak.value), float(peak.error), kind_of(peak.quantity).unit(units)
    place = float(peak.x), float(peak.y), peak.depth, float(peak.width) or None
    return [*names, *amount, peak.case, *place, note(peak)]


def note(peak: Peak) -> str:
    return " ".join(_doubts(peak))


def _doubts(peak: Peak) -> Iterator[str]:
    if peak.quantity in REINFORCEMENT and peak.coexistent.get(CONCRETE_USE, 0.0) > 1:
        yield "The concrete crushes."
    if peak.averaged:
        yield "Averaged: infinite in plate theory."
    if not peak.accurate:
        yield "Missed the Accuracy."


def where(peak: Peak, results: Results) -> str:
    """Such as "span 2, x 21.5, y 0.75". A support or a bearing needs only its name."""
    if peak.quantity in REACTIONS:
        return peak.item
    decimals = 0 if SYSTEMS[results.model.deck.units].length == "mm" else 2
    x, y, depth = (_rounded(length or 0.0, decimals) for length in (peak.x, peak.y, peak.depth))
    if peak.depth is not None:
        return f"{peak.item}, depth {depth}, y {y}"
    if any(beam.name == peak.item for beam in results.model.beams):
        return f"{peak.item}, {peak.region}, x {x}"
    if peak.quantity.endswith(" diaphragm"):
        return f"{peak.item}, {peak.region}, y {y}"
    return f"{peak.region}, x {x}, y {y}"


def _rounded(length: float, decimals: int) -> str:
    return f"{round(float(length), decimals) + 0.0:.10g}"
