"""Faults and doubts in the sizes of pads, seats and overhangs."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np

from skewdeck.checks.supports import cell_of_bearing
from skewdeck.checks.values import label
from skewdeck.faults import Fault
from skewdeck.geometry.plan import Plan
from skewdeck.model import Model
from skewdeck.structure.supports import all_bearings, pad_of, pad_size, seat_of, true_sides

_SHORTEST_OVERHANG = 1e-3
"""Of the longest span. Cells any shorter than this would lose their digits."""

_LARGEST_SHARE = 0.8
"""Of a span beside it, for a pad's or a seat's whole size. It leaves a fifth of the span clear."""


def contact_faults(model: Model) -> Iterator[Fault]:
    """For a model whose other values and places are sound."""
    plan, longest = Plan.of(model), max(span.length for span in model.spans)
    for row, support in enumerate(model.supports):
        if support.overhang and not _SHORTEST_OVERHANG * longest <= support.overhang <= longest:
            limits = f"{_SHORTEST_OVERHANG * longest:g} to {longest:g}"
            message = f"Overhang is {support.overhang:g}. Give a length from {limits}, and check its unit."
            yield Fault(message, "supports", row, "overhang")
        if (support.width or 0.0) > (most := _room(plan, support.line)):
            message = (
                f"A seat {support.width:g} wide leaves too little span. Give at most {most:g}, and check its unit."
            )
            yield Fault(message, "supports", row, "width")
        if support.width and plan.lines[support.line - 1] in plan.bends:
            message = (
                f"A seat cannot be solved at line {support.line}, where the lines beside it differ in skew. Clear its "
                "Width, or make it a row of bearings."
            )
            yield Fault(message, "supports", row, "width")
    for index, bearing in enumerate(all_bearings(model)):
        table, row, name = _size_cell(model, index)
        if (size := pad_size(model, bearing)) > (most := _room(plan, bearing.line)):
            message = f"A pad of {size:g} leaves too little span. Give a {label(name)} of at most {most:g}"
            yield Fault(f"{message}, and check its unit.", table, row, name)
        elif (model.deck.plate == "thick" or table == "columns") and pad_of(model, plan, bearing).is_point:
            cure = f"Give a {label(name)} greater than zero."
            if size > 2 * plan.tolerance:
                cure, name = "It lies in a corner: move it in from the edge, or give its line an Overhang.", "y"
            message = f"'{bearing.name}' bears on a point, which a thick plate would sink on to without limit. {cure}"
            yield Fault(message, table, row, name)


def _size_cell(model: Model, index: int) -> tuple[str, int, str]:
    table, row = cell_of_bearing(model, index)
    return table, row, "size" if table == "bearings" else "diameter"


def contact_warnings(model: Model) -> Iterator[Fault]:
    plan = Plan.of(model)
    for row, support in enumerate(model.supports):
        if support.width and (width := seat_of(plan, support).sides[0]) < support.width - plan.tolerance:
            message = (
                f"The seat at line {support.line} would stick out of the deck, so it is cut back to {width:g} wide. "
                f"Give the line an Overhang of {support.width / 2:g} or more."
            )
            yield Fault(message, "supports", row, "width")
    yield from _cut_back(model, plan)
    yield from _overlaps(model, plan)


def _room(plan: Plan, line: int) -> float:
    """At whichever side edge the spans beside a line are shortest."""
    lines, y = np.array(plan.lines[max(line - 2, 0) : line + 1]), np.array([[0.0], [plan.width]])
    return _LARGEST_SHARE * float((np.diff(plan.x(lines, y)) * plan.curve.scale(y)).min())


def _cut_back(model: Model, plan: Plan) -> Iterator[Fault]:
    smaller = [
        (row, bearing.name, sides)
        for row, bearing in enumerate(all_bearings(model))
        if min(sides := true_sides(plan, pad_of(model, plan, bearing))) < pad_size(model, bearing) - 2 * plan.tolerance
    ]
    if smaller:
        row, name, (along, across) = smaller[0]
        others = f", and {len(smaller) - 1} more likewise" if smaller[1:] else ""
        cell = _size_cell(model, row)
        message = (
            f"The pad of '{name}' would stick out of the deck, so it is cut back to {along:g} along by {across:g} "
            f"across{others}. Give an Overhang or a smaller {cell[2].capitalize()}, or move it in from the edge."
        )
        yield Fault(message, *cell)


def _overlaps(model: Model, plan: Plan) -> Iterator[Fault]:
    pads = [(row, bearing, pad_of(model, plan, bearing).y) for row, bearing in enumerate(all_bearings(model))]
    for (_, one, first), (row, other, second) in combinations(pads, 2):
        if one.line == other.line and min(first[1], second[1]) - max(first[0], second[0]) > plan.tolerance:
            cell = _size_cell(model, row)
            cure = "Give each its Size; blank is the Thickness." if cell[2] == "size" else "Check its y and Diameter."
            yield Fault(f"The pads of '{one.name}' and '{other.name}' overlap. {cure}", *cell)
            return
