"""From what one cell holds to a number, a name or a choice."""

import math
import re
from collections.abc import Collection
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from numbers import Real

from skewdeck import DeckError
from skewdeck_workbooks.inputs.cells import Formatted, Unreadable
from skewdeck_workbooks.inputs.names import keyword, quoted, suggestion, tidy
from skewdeck_workbooks.inputs.numerals import split_number
from skewdeck_workbooks.inputs.units import RATIO, Measure, convert

DATES = (date, time, timedelta)

_ERROR_TEXT = re.compile(r"#(N/A|GETTING_DATA|[A-Z][A-Z/0_]+[!?])|Err:\d{3}")
# COM hands over an error cell as this number plus Excel's error code, and xlwings lets the newer ones through.
_COM_ERROR = -2146828288
_ERROR_CODES = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2045: "#SPILL!",
    2050: "#CALC!",
}


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not tidy(cell))


def is_dash(cell: object) -> bool:
    """A dash is how a table says "does not apply"."""
    return isinstance(cell, str) and not tidy(cell).strip("-–—−")


def is_number(cell: object) -> bool:
    return isinstance(cell, float | Real | Decimal | Formatted) and not isinstance(cell, bool)


def looks_numeric(cell: object) -> bool:
    return is_number(cell) or (isinstance(cell, str) and bool(re.match(r"\s*[-+−–.,]*\d", cell)))


def error_in(cell: object) -> str | None:
    """The Excel error that the cell shows, if any."""
    if isinstance(cell, str):
        return cell.strip() if _ERROR_TEXT.fullmatch(cell.strip()) else None
    if isinstance(cell, int | float) and _COM_ERROR + 2000 <= cell < _COM_ERROR + 2100:
        return _ERROR_CODES.get(int(cell) - _COM_ERROR, "an error")
    return "#NUM!" if isinstance(cell, float) and not math.isfinite(cell) else None


def error_fault(error: str) -> str:
    return f"The cell shows {error}. Mend its formula, or type a value."


def _refuse_errors(cell: object) -> None:
    if isinstance(cell, Unreadable):
        raise DeckError(cell.reason)
    if error := error_in(cell):
        raise DeckError(error_fault(error))


def number(cell: object, measure: Measure = RATIO, units: str = "kN-m", unit: str = "") -> float:
    """The cell's number in base units. `unit` is that of its row or column; one in the cell itself comes first."""
    _refuse_errors(cell)
    if is_blank(cell):
        raise DeckError("The cell is blank. Type a number.")
    if isinstance(cell, DATES):
        raise DeckError(
            f"The cell holds a date or time ({name(cell)}), which Excel may have made from what was typed. "
            "Set its format to General and type the number again."
        )
    if isinstance(cell, Formatted):
        return _formatted(cell, measure, units, unit)
    value, own_unit = (float(cell), "") if is_number(cell) else split_number(name(cell))  # type: ignore[arg-type]
    if own_unit or unit:
        value = convert(value, own_unit or unit, measure, units)
    if not math.isfinite(value):
        raise DeckError("The number is too large. Check its exponent.")
    return value


def _formatted(cell: Formatted, measure: Measure, units: str, unit: str) -> float:
    if cell.unit == "%":
        if measure is not RATIO:
            raise DeckError(f"The cell is a percentage, but this is {measure.name}. Set its format to General.")
        return cell.value
    # A formula cannot see formats, so converting by one would give a file and a range different answers.
    value = number(cell.value, measure, units, unit)
    if not math.isclose(value, convert(cell.value, cell.unit, measure, units)):
        raise DeckError(
            f"The cell's format shows {cell.unit}, but the number would be read in {unit or measure.unit(units)}. "
            f"Put {cell.unit} in the Unit column or in the header."
        )
    return value


def whole_number(cell: object) -> int:
    value = number(cell)
    if abs(value - round(value)) > 1e-9:
        raise DeckError(f"{value:g} is not a whole number. Type one such as 1 or 2.")
    return round(value)


def name(cell: object) -> str:
    """The cell as text: the case 1 is "1" however it is stored."""
    _refuse_errors(cell)
    if isinstance(cell, Formatted):
        return name(100 * cell.value) + "%" if cell.unit == "%" else name(cell.value)
    if isinstance(cell, bool):
        return str(cell).upper()
    if is_number(cell):
        return f"{float(cell):.15g}"  # type: ignore[arg-type]
    if isinstance(cell, datetime):
        return f"{cell:%Y-%m-%d %H:%M}".removesuffix(" 00:00")
    return "" if cell is None else tidy(str(cell))


def is_word(cell: object) -> bool:
    return isinstance(cell, str) and not error_in(cell) and not any(map(str.isnumeric, cell))


def word_for_number(cell: object, words: Collection[str], what: str) -> str:
    typed = name(cell)
    if word := next((word for word in words if keyword(word) == keyword(typed)), None):
        return word
    raise DeckError(
        f"{quoted(typed)} is not a value for {what}. Type a number or {' or '.join(words)}, or leave it blank."
    )


def choice(cell: object, choices: Collection[str], what: str) -> str:
    typed = name(cell)
    # Matching ignores punctuation, which would take −x for x.
    if keyword(typed) in choices and keyword(typed) in ("x", "y", "down") and re.search("[-−–—±]", typed):
        raise DeckError(f"{what} takes no sign. Type {keyword(typed)}, and put the sign on the Value.")
    for candidate in choices:
        if keyword(candidate) == keyword(typed):
            return candidate
    raise DeckError(f"{quoted(typed)} is not a choice for {what}. {suggestion(typed, choices)}")


def yes_or_no(cell: object, what: str) -> bool:
    spelt = {"true": "yes", "y": "yes", "1": "yes", "false": "no", "n": "no", "0": "no"}
    return choice(spelt.get(name(cell).casefold(), cell), ("yes", "no"), what) == "yes"
