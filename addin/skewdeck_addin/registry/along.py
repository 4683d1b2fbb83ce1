"""A quantity along a line of the deck: quick where it is only drawn, and refined wherever it might peak."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np

from skewdeck.answers import Field
from skewdeck.arrays import Array, Mask

if TYPE_CHECKING:
    from skewdeck import Results

_CAUTION = 3.0
"""On the errors of unrefined values, whose cells shrink too slowly from one mesh to the next to show them in full."""


def along(results: Results, case: str, quantity: str, x: Array, y: Array) -> Field:
    """Each span's extremes are well within the Accuracy, or else are as `Results.at` gives them."""
    rough = results.fields(case, [quantity], x, y)[quantity]
    field = Field._make(part.copy() for part in rough)
    s = results.plan.s(x, y)
    near = results.plan.tolerance
    spans = [(s >= start - near) & (s <= end + near) for start, end in pairwise(results.plan.breaks)]
    allowed = results.tolerance(case, quantity)
    # A drawing averages over a wider patch than `at` does, so its averages are never final.
    final = (_CAUTION * field.errors <= allowed) & ~field.averaged
    # Refining may lower a peak, and so let another place overtake it.
    while (wanted := _contenders(field, spans, allowed) & ~final).any():
        for whole, part in zip(field, results.at(case, quantity, x[wanted], y[wanted]), strict=True):
            whole[wanted] = part
        final |= wanted
    return field


def _contenders(field: Field, spans: list[Mask], nil: float) -> Mask:
    """The places that could hold a span's greatest or least value. One that is within `nil` of zero is no peak."""
    found = np.zeros(len(field.values), dtype=bool)
    for span in spans:
        among = span & np.isfinite(field.values)
        for sign in (1, -1) if among.any() else ():
            sizes = sign * field.values
            reach = sizes + _CAUTION * field.errors
            found |= among & (reach >= sizes[among].max()) & (reach > nil)
    return found
