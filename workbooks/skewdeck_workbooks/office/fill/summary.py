"""Placeholders for the design summary: its table, or one row's value, error or place."""

from collections.abc import Iterator, Sequence

from skewdeck import DeckError, Peak, Results
from skewdeck.design.peak import GIRDER_SHEAR, SLAB
from skewdeck.design.tolerances import kind_of
from skewdeck.quantities import DESIGN_MOMENTS, QUANTITIES, REINFORCEMENT
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.inputs.names import fold, match, quoted
from skewdeck_workbooks.inputs.units import factor
from skewdeck_workbooks.office import summary_rows
from skewdeck_workbooks.office.fill.placeholders import Listing, Single, expect
from skewdeck_workbooks.office.wording import figure
from skewdeck_workbooks.report.shape import thickness_of

NEEDS_REINFORCEMENT = "Areas of steel need the input's Reinforcement table. Fill in its four items."
_VARIES = (
    "The thickness varies, so a smaller moment or shear may govern where the slab is thinner. The summary's areas of "
    "steel allow for that."
)
_QUANTITIES = {fold(name) for name in (*QUANTITIES, GIRDER_SHEAR) if name != "M"}
"""Those that a row may have. M is in none, and would be taken for metres."""


def table_or_value(results: Results, words: Sequence[str]) -> Listing | Single:
    if len(words) > 2:
        return value(results, words)
    return table(results, words)


def table(results: Results, words: Sequence[str]) -> Listing:
    """{{summary | …}} and {{summary by region | …}}."""
    keyword = fold(words[0])
    expect(words, f"{keyword} | CASE")
    units = results.model.deck.units
    length = SYSTEMS[units].length
    peaks = results.summary(summary_rows.design_case(results, words[1]), by_region=keyword != "summary")
    header = [f"{title} ({length})" if title in summary_rows.LENGTHS else title for title in summary_rows.COLUMNS]
    return Listing([header, *(summary_rows.cells(peak, units) for peak in peaks)], caveat(results, words[1]))


def value(results: Results, words: Sequence[str]) -> Single:
    """{{summary | …}} and {{summary error | …}}."""
    keyword = fold(words[0])
    peak, unit = _row(results, words, " | [UNIT]")
    amount = float(peak.value if keyword == "summary" else peak.error)
    if unit:
        amount /= factor(unit[0], kind_of(peak.quantity), results.model.deck.units)
    doubts = [caveat(results, words[1])]
    if peak.item == SLAB and peak.quantity in (*DESIGN_MOMENTS, "V") and thickness_of(results.model).varies:
        doubts.append(_VARIES)
    return Single(amount, figure(amount), " ".join(filter(None, doubts)))


def place(results: Results, words: Sequence[str]) -> Single:
    peak, _ = _row(results, words, "")
    text = f"{peak.case}, {summary_rows.where(peak, results)}"
    return Single(text, text)


def caveat(results: Results, typed_case: str) -> str:
    return " ".join(_doubts(results, typed_case))


def _doubts(results: Results, typed_case: str) -> Iterator[str]:
    if typed_case == summary_rows.ALL and not results.model.combinations:
        yield "The deck has no combinations, so * stands for its load cases, without factors."
    yield from (warning.message for warning in results.summary_warnings)


def _row(results: Results, words: Sequence[str], ending: str) -> tuple[Peak, Sequence[str]]:
    """The row, and the words that follow its quantity. No unit is spelt like a quantity, so that tells an item."""
    has_item = len(words) > 3 and fold(words[3].partition(",")[0]) in _QUANTITIES
    expect(words, f"{fold(words[0])} | CASE | {'ITEM | ' if has_item else ''}QUANTITY{ending}")
    if not results:
        raise DeckError("The deck has no loads, and so no results.")
    items = summary_rows.rows_by_item(results, summary_rows.design_case(results, words[1]))
    typed, *rest = words[3:] if has_item else words[2:]
    if fold(typed) in map(fold, REINFORCEMENT) and not results.model.reinforcement:
        raise DeckError(NEEDS_REINFORCEMENT)
    if has_item:
        peaks = items[match(words[2], items, "item of the summary")]
    else:
        members = [*(row.name for row in results.model.beams), *(row.name for row in results.model.diaphragms)]
        peaks = [peak for item in (SLAB, *members) for peak in items[item]]
        _refuse_without_item(typed, peaks, results.summary())
    label = match(typed, dict.fromkeys(peak.label for peak in peaks), "row of the summary")
    return summary_rows.worst([peak for peak in peaks if peak.label == label]), rest


def _refuse_without_item(typed: str, of_deck: Sequence[Peak], of_all: Sequence[Peak]) -> None:
    """The worst of lines and bearings together would be a line's total one way, and a bearing's share the other."""
    quantity = fold(typed.partition(",")[0])
    owner = next((peak for peak in of_all if fold(peak.quantity) == quantity), None)
    if owner and not any(fold(peak.quantity) == quantity for peak in of_deck):
        example = f"{{{{summary | CASE | {owner.item} | {owner.label}}}}}"
        raise DeckError(f"Name the item whose {quoted(typed)} you want, as in {example}.")
