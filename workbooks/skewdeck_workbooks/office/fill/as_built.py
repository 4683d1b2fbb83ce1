"""Inputs that a firm's sheet may take for the whole deck's, though other tables override them."""

from collections.abc import Sequence
from dataclasses import replace

from skewdeck import Model
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.inputs.names import fold
from skewdeck_workbooks.inputs.table import Table
from skewdeck_workbooks.office.fill.inputs import input_value
from skewdeck_workbooks.office.fill.placeholders import Single
from skewdeck_workbooks.report.description import skew_in_words
from skewdeck_workbooks.report.shape import skews, thickness_of, thickness_range


def as_built_value(model: Model, table: Table, words: Sequence[str]) -> Single:
    """The least or greatest Thickness of Spans is the slab's own, since sheets size their steel from it."""
    found = input_value(model, table, words)
    column = table.find(words[1 if table.is_list else 2])
    if column is None or table.attribute not in ("deck", "spans"):
        return found
    if column.field == "skew" and set(skews(model)) != {model.deck.skew}:
        return found._replace(caveat=f"This is the Skew of Deck. The support lines have {skew_in_words(model)}.")
    if column.field != "thickness" or not thickness_of(model).varies:
        return found
    ends = dict(zip(("min", "max"), thickness_range(model), strict=True))
    varies = f"The slab is {SYSTEMS[model.deck.units].lengths(ends.values())} thick"
    if table.is_list or (end := fold(words[1])) not in ends:
        return found._replace(caveat=f"{varies}. This Thickness leaves out the Cross-section and Haunches.")
    everywhere = replace(model, spans=tuple(replace(span, thickness=ends[end]) for span in model.spans))
    which = "least" if end == "min" else "greatest"
    return input_value(everywhere, table, words)._replace(caveat=f"{varies}, and this is the {which} anywhere.")
