"""What an input table is. The model's classes give each column's type, choices and default."""

import re
from dataclasses import MISSING, dataclass, fields
from functools import cached_property
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from skewdeck import Model
from skewdeck_workbooks.inputs.names import keyword, nearest, tidy
from skewdeck_workbooks.inputs.units import RATIO, Measure, is_unit

Kind = Literal["number", "whole number", "choice", "yes or no", "name", "text"]
# A value's home in a model: the table's attribute, the index of the row (None in a list) and the row's attribute.
Key = tuple[str, int | None, str]

_BRACKETED = re.compile(r"(.+?) ?[(\[](.*)[)\]]:?")
_MISSPELT = 0.75


@dataclass(frozen=True, eq=False)
class Column:
    """A column of a table, or an item of a list. Names in one `family` refer to each other.

    A number's `words` may be typed in its place. `since` is the format in which it joined its table. Before that its
    name was free for the user's own purposes.
    """

    name: str
    field: str
    kind: Kind
    note: str
    measure: Measure = RATIO
    measure_by_type: dict[str, Measure] | None = None
    choices: tuple[str, ...] = ()
    words: tuple[str, ...] = ()
    default: Any = None
    required: bool = False
    family: str = ""
    aliases: tuple[str, ...] = ()
    since: int = 1

    @property
    def effective(self) -> tuple[str, ...]:
        """The choices that differ from a blank."""
        return tuple(choice for choice in self.choices if choice != self.default)

    def unit(self, units: str, record: Any = None) -> str:
        """The base unit. That of a load's Value depends on the load."""
        if self.measure_by_type and record:
            return self.measure_by_type[record.type].unit(units)
        return self.measure.unit(units)


@dataclass(frozen=True, eq=False)
class Table:
    """`attribute` names the table in a Model and `record` is the class of its rows. A list has one record.

    `since` is the first format that had it.
    """

    name: str
    attribute: str
    record: type
    note: str
    columns: tuple[Column, ...]
    is_list: bool = False
    required: bool = False
    since: int = 1

    @cached_property
    def _spellings(self) -> dict[str, Column]:
        return {keyword(name): column for column in self.columns for name in (column.name, *column.aliases)}

    def records(self, model: Model) -> tuple[Any, ...]:
        held = getattr(model, self.attribute)
        return held if isinstance(held, tuple) else (held,) if held else ()

    def find(self, typed: str) -> Column | None:
        return self._spellings.get(keyword(typed))

    def read_label(self, typed: str) -> tuple[Column | None, str]:
        """The column and the unit in a label such as "Length (mm)" or "Length, mm"."""
        label, unit = split_label(typed)
        if column := self.find(label):
            return column, unit
        label, _, unit = tidy(typed).rpartition(" ")
        return (self.find(label), unit) if label and is_unit(unit) else (None, "")

    def misspelt(self, typed: str) -> str | None:
        """The name that a label narrowly misses."""
        close = nearest(split_label(typed)[0], self._spellings, _MISSPELT)
        return self._spellings[close].name if close else None

    def was_free(self, typed: str) -> bool:
        """Whether format 1 let a label head the user's notes. It refused any that narrowly missed one of its names."""
        first = [spelling for spelling, column in self._spellings.items() if column.since == 1]
        return nearest(split_label(typed)[0], first, _MISSPELT) is None


def split_label(typed: str) -> tuple[str, str]:
    found = _BRACKETED.fullmatch(tidy(typed))
    return (found[1], found[2].strip(" -–—")) if found else (tidy(typed), "")


def column(name: str, note: str, measure: Measure = RATIO, **more: Any) -> dict[str, Any]:
    """What `table` needs to know beyond the model's field, which by default is the name in lower case."""
    return {"name": name, "note": note, "measure": measure, "field": _identifier(name)} | more


def table(name: str, record: type, note: str, *given: dict[str, Any], **more: Any) -> Table:
    declared = {field.name: field for field in fields(record)}
    columns = []
    for facts in given:
        field = declared.get(facts["name"]) or declared[facts["field"]]
        required = field.default is MISSING
        from_model: dict[str, Any] = {
            "field": field.name,
            "required": required,
            "default": None if required else field.default,
        }
        columns.append(Column(**(_kind(field.type, "family" in facts) | facts | from_model)))
    return Table(name, _identifier(name), record, note, tuple(columns), **more)


def _identifier(name: str) -> str:
    return re.sub("[ -]", "_", name.lower())


def _kind(annotation: Any, named: bool) -> dict[str, Any]:
    if get_origin(annotation) in (Union, UnionType):
        annotation, *words = (option for option in get_args(annotation) if option is not NoneType)
        if words:
            return _kind(annotation, named) | {"words": get_args(words[0])}
    if get_origin(annotation) is Literal:
        return {"kind": "choice", "choices": get_args(annotation)}
    if annotation is bool:
        return {"kind": "yes or no", "choices": ("yes", "no")}
    return {"kind": {float: "number", int: "whole number", str: "name" if named else "text"}[annotation]}
