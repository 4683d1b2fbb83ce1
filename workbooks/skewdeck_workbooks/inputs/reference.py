"""The generated parts of docs/input.md. `python -m skewdeck_workbooks.inputs.reference PAGE` rewrites them."""

import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

from skewdeck.checks.values import LIMITS, MOST_CASES
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.examples import EXAMPLES
from skewdeck_workbooks.inputs import files
from skewdeck_workbooks.inputs.records import LONGEST_NAME
from skewdeck_workbooks.inputs.schema import LOAD_TYPES, TABLES
from skewdeck_workbooks.inputs.table import Column, Table
from skewdeck_workbooks.inputs.units import FORCE, LENGTH, PRESSURE, SPELLINGS, TEMPERATURE

_UNITS = "kN-m"


def _markdown(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _words(words: Iterable[str]) -> str:
    return ", ".join(f"`{word}`" for word in words)


def _default(column: Column) -> str:
    if column.required:
        return "required"
    if column.kind == "yes or no":
        return _words(["yes" if column.default else "no"])
    if isinstance(column.default, float):
        return f"{column.default:g}"
    return _words([column.default]) if column.default else ""


def _values(column: Column) -> str:
    if column.words:
        return f"{column.unit(_UNITS)}, or {_words(column.words)}"
    return _words(column.choices) or column.unit(_UNITS)


def _table(table: Table) -> str:
    rows = [(column.name, _values(column), _default(column), column.note) for column in table.columns]
    header = ("Item" if table.is_list else "Column", "Unit or choices", "Default", "Meaning")
    return f"### {table.name}\n\n{table.note}\n\n{_markdown(header, rows)}"


def _systems() -> str:
    measures = (LENGTH, FORCE, PRESSURE, TEMPERATURE)
    rows = [(f"`{units}`", *(measure.unit(units) for measure in measures)) for units in SYSTEMS]
    return _markdown(("Units", "Length", "Force", "Pressure and E", "Temperature"), rows)


def _spellings() -> str:
    rows = [(each.name.capitalize(), _words(names.split()[0] for names in sizes)) for each, sizes in SPELLINGS.items()]
    return _markdown(("For", "Units"), rows)


def _load_types() -> str:
    rows = [(f"`{name}`", kind.value, kind.measure.unit(_UNITS), kind.place) for name, kind in LOAD_TYPES.items()]
    return _markdown(("Type", "Value", "Unit", "Where it acts"), rows)


def _limits() -> str:
    sizes = {
        "Size of the file": files.LARGEST_FILE,
        "Its size when unpacked": files.LARGEST_UNPACKED,
        "Its texts, or its styles, when unpacked": files.LARGEST_PART,
    }
    counts = {
        "Filled cells in a workbook or range, without sheets of results": files.MOST_CELLS,
        **{f"Rows of {table.name}": LIMITS[table.attribute] for table in TABLES if table.attribute in LIMITS},
        "Load cases and combinations": MOST_CASES,
        "Characters in a name": LONGEST_NAME,
    }
    rows = [(what, f"{size // files.MEGABYTE} MB") for what, size in sizes.items()]
    return _markdown(("What", "Limit"), rows + [(what, f"{count:,}") for what, count in counts.items()])


def refreshed(page: str) -> str:
    """The page with each part between <!-- name --> and <!-- end --> written afresh."""
    parts = {
        "tables": "\n\n".join(map(_table, TABLES)),
        "systems": _systems(),
        "spellings": _spellings(),
        "load types": _load_types(),
        "limits": _limits(),
        "examples": _markdown(("Name", "Deck"), [(f"`{name}`", each.description) for name, each in EXAMPLES.items()]),
    }
    marked = re.compile(r"<!-- ([a-z ]+) -->\n.*?<!-- end -->", re.DOTALL)
    return marked.sub(lambda found: f"<!-- {found[1]} -->\n\n{parts[found[1]]}\n\n<!-- end -->", page)


if __name__ == "__main__":
    path = Path(sys.argv[1])
    path.write_text(refreshed(path.read_text(encoding="utf-8")), encoding="utf-8", newline="\n")
