"""Faults and doubts in the Cross-section and the Haunches."""

import math
from collections.abc import Iterator
from itertools import pairwise

from skewdeck.checks.places import misplaced_range
from skewdeck.checks.supports import line_fault
from skewdeck.checks.values import label
from skewdeck.faults import Fault
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.thickness import in_order
from skewdeck.model import Haunch, Model

_GREATEST_RATIO = 30
"""Between two thicknesses of one slab. Beyond it, one was typed in another unit."""

_SHORTEST = 1e-3
"""Of the longest span or of the width. Cells any shorter than this would lose their digits."""


def thickness_faults(model: Model, plan: Plan) -> Iterator[Fault]:
    if not (model.cross_section or model.haunches):
        return
    table = "cross_section" if model.cross_section else "haunches"
    if (thickness := model.deck.thickness) is None:
        message = (
            f"With {label(table)}, give the deck's Thickness too. The reference plane lies half of it below the top."
        )
        yield Fault(message, "deck", None, "thickness")
        return
    others = {"Ribs": model.ribs, "Rigidities": model.rigidities, "voids": model.deck.void_diameter}
    for name in (name for name, given in others.items() if given):
        message = f"{label(table)} is for a solid slab, and cannot be combined with {name}. Clear one of the two."
        yield Fault(message, table, 0, "thickness" if model.cross_section else "extra_depth")
    if model.cross_section:
        yield from _of_cross_section(model, plan, thickness)
    for row, haunch in enumerate(model.haunches):
        if unknown := list(line_fault(model, haunch.line, "haunches", row)):
            yield from unknown
        else:
            yield from (
                Fault(message, "haunches", row, field) for field, message in _of_haunch(plan, haunch, thickness)
            )


def thickness_warnings(model: Model) -> Iterator[Fault]:
    plan, sizes = Plan.of(model), [point.thickness for point in model.cross_section]
    if sizes and not min(sizes) <= (model.deck.thickness or 0.0) <= max(sizes):
        message = (
            f"The Cross-section is {min(sizes):g} to {max(sizes):g} thick, but this is {model.deck.thickness:g}. It "
            "sets the reference plane, from which levels and heights are measured. Give the main slab's."
        )
        yield Fault(message, "deck", None, "thickness")
    for row, haunch in enumerate(model.haunches):
        if haunch in model.haunches[:row]:
            message = "This row repeats an earlier one, and their depths add up. If that is not meant, delete it."
            yield Fault(message, "haunches", row, "extra_depth")
        heights = [support.wall_height for support in model.supports if support.line == haunch.line]
        heights += (column.height for column in model.columns if column.line == haunch.line)
        if haunch.extra_depth > min(filter(None, heights), default=math.inf) / 2:
            message = f"Extra depth {haunch.extra_depth:g} is over half the height of what carries it. Check it."
            yield Fault(message, "haunches", row, "extra_depth")
        for field, room in _room(plan, haunch).items():
            if (length := getattr(haunch, field) or 0.0) > room + plan.tolerance:
                left = f"only the first {room:g} of it lies on the overhang" if room else "the deck ends at that line"
                yield Fault(f"{label(field)} is {length:g}, but {left}. Check the Line.", "haunches", row, field)


def _of_cross_section(model: Model, plan: Plan, thickness: float) -> Iterator[Fault]:
    points, tolerance = model.cross_section, plan.tolerance
    for row in (row for row, span in enumerate(model.spans) if span.thickness not in (None, thickness)):
        message = "The Cross-section gives the thickness of every span. Clear this one, or deepen the span by Haunches."
        yield Fault(message, "spans", row, "thickness")
    for row, point in enumerate(points):
        if not -tolerance <= point.y <= plan.width + tolerance:
            yield Fault(f"y = {point.y:g} is off the deck. Give y from 0 to {plan.width:g}.", "cross_section", row, "y")
        if not 1 / _GREATEST_RATIO < point.thickness / thickness < _GREATEST_RATIO:
            message = f"Thickness {point.thickness:g} is out of scale with the deck's {thickness:g}. Check its unit."
            yield Fault(message, "cross_section", row, "thickness")
    ordered = in_order(points)
    for point, edge in ((ordered[0], 0.0), (ordered[-1], plan.width)):
        if tolerance < point.y < plan.width - tolerance or len(points) == 1:
            message = f"The Cross-section stops at y = {point.y:g}, and must run from edge to edge."
            yield Fault(f"{message} Add a row at y = {edge:g}.", "cross_section", points.index(point), "y")
    is_sorted = ordered in (list(points), list(points[::-1]))
    for index, (before, after) in enumerate(pairwise(ordered)):
        gap, row = after.y - before.y, points.index(after)
        if tolerance < gap < _SHORTEST * plan.width:
            message = f"y = {after.y:g} all but repeats {before.y:g}. For a step, give both rows the same y."
            yield Fault(message, "cross_section", row, "y")
        elif gap <= tolerance and index and after.y - ordered[index - 1].y <= tolerance:
            yield Fault(f"y = {after.y:g} has three rows. A step needs two.", "cross_section", row, "y")
        elif gap <= tolerance and not tolerance < after.y < plan.width - tolerance:
            yield Fault(f"A step at the edge, y = {after.y:g}, has no width. Keep one row.", "cross_section", row, "y")
        elif gap <= tolerance and not is_sorted:
            message = (
                f"The rows are out of order, so the step at y = {after.y:g} could face either way. Sort them by y."
            )
            yield Fault(message, "cross_section", row, "y")


def _of_haunch(plan: Plan, haunch: Haunch, thickness: float) -> Iterator[tuple[str, str]]:
    yield from misplaced_range(plan, "This haunch", haunch.from_y, haunch.to_y)
    if not 1e-3 < haunch.extra_depth / thickness < _GREATEST_RATIO:
        yield (
            "extra_depth",
            f"Extra depth {haunch.extra_depth:g} is out of scale with the slab's {thickness:g}. Check its unit.",
        )
    rooms = _room(plan, haunch)
    if not any(getattr(haunch, field) and room for field, room in rooms.items()):
        field = max(rooms, key=lambda field: rooms[field])
        yield field, f"This haunch has no length on the deck. Give its {label(field)}."
    for (field, room), end in zip(rooms.items(), (1, len(plan.lines)), strict=True):
        length, least = getattr(haunch, field) or 0.0, _SHORTEST * max(plan.bending_lengths)
        if 0 < length < least or (haunch.line != end and length > room + plan.tolerance):
            yield (
                field,
                f"{label(field)} is {length:g}. Give from {least:g} to the span's {room:g}, and check its unit.",
            )


def _room(plan: Plan, haunch: Haunch) -> dict[str, float]:
    """To the next support line each way, or to the end of the deck."""
    before, at, after = (plan.ends[0], *plan.lines, plan.ends[1])[haunch.line - 1 : haunch.line + 2]
    return {"length_before": at - before, "length_after": after - at}
