"""Points, cuts, beams and bearings that are off the deck or on each other."""

from collections.abc import Iterator

from skewdeck.checks.supports import cell_of_bearing, support_type
from skewdeck.faults import Fault
from skewdeck.geometry.plan import Plan
from skewdeck.model import Bearing, Column, Cut, Model, Point

_MOST_SLENDER = 200
_NARROWEST = 500


def place_faults(model: Model) -> Iterator[Fault]:
    plan = Plan.of(model)
    yield from _proportions(model)
    for table in ("beams", "bearings", "columns", "points"):
        for row, record in enumerate(getattr(model, table)):
            if record.y < -plan.tolerance or record.y > plan.width + plan.tolerance:
                message = f"'{record.name}' is off the deck at y = {record.y:g}. Give y from 0 to {plan.width:g}."
                yield Fault(message, table, row, "y")
    for row, point in enumerate(model.points):
        yield from (Fault(message, "points", row, field) for field, message in _misplaced(model, plan, point))
    for row, cut in enumerate(model.cuts):
        yield from (Fault(message, "cuts", row, field) for field, message in _misplaced_cut(model, plan, cut))
    yield from _crowded(model, plan)


def missing_span(model: Model, span: int | None) -> Iterator[tuple[str, str]]:
    if span is not None and not 1 <= span <= len(model.spans):
        yield "span", f"There is no span {span}. They run from 1 to {len(model.spans)}."


def misplaced_range(plan: Plan, name: str, from_y: float | None, to_y: float | None) -> Iterator[tuple[str, str]]:
    """Of something that runs across the deck, by default from edge to edge."""
    low, high = from_y or 0.0, plan.width if to_y is None else to_y
    for field, y in (("from_y", low), ("to_y", high)):
        if y < -plan.tolerance or y > plan.width + plan.tolerance:
            yield field, f"{name} is off the deck at y = {y:g}. Give y from 0 to {plan.width:g}."
    if high - low < plan.width / _NARROWEST:
        least = low + plan.width / _NARROWEST
        yield "to_y", f"To y is {high:g}, and From y is {low:g}. Give a To y of at least {least:g}."


def _proportions(model: Model) -> Iterator[Fault]:
    longest = max(model.deck.width, *(span.length for span in model.spans))
    cure = f"is under 1/{_MOST_SLENDER} of the deck's {longest:g}. Check both, and their units."
    if model.deck.width < longest / _MOST_SLENDER:
        yield Fault(f"The Width of {model.deck.width:g} {cure}", "deck", None, "width")
    for row, span in enumerate(model.spans):
        if span.length < longest / _MOST_SLENDER:
            yield Fault(f"This span of {span.length:g} {cure}", "spans", row, "length")
    for row, support in enumerate(model.supports):
        if support.wall_height and not 1 / _MOST_SLENDER < support.wall_height / longest < 20:
            message = f"A wall {support.wall_height:g} high is out of scale with the deck. Check it, and its unit."
            yield Fault(message, "supports", row, "wall_height")


def _misplaced(model: Model, plan: Plan, point: Point) -> Iterator[tuple[str, str]]:
    if (point.averaging_width or 0.0) > plan.width + plan.tolerance:
        yield "averaging_width", f"Averaging width is more than the deck's Width of {plan.width:g}. Reduce it."
    if point.wall is None:
        start, end = (plan.x(s, point.y) for s in plan.ends)
        if point.depth is not None:
            yield "depth", "Depth is for a point on a wall. Give the wall's line under Wall, or clear Depth."
        elif point.span is not None or point.at is not None:
            yield from _misplaced_in_span(model, point)
        elif point.x is None:
            yield "x", f"Give x for '{point.name}', or Span and At, or Wall and Depth for a point on a wall."
        elif point.x < start - plan.tolerance or point.x > end + plan.tolerance:
            yield "x", f"'{point.name}' is off the deck. At y = {point.y:g}, give x from {start:.6g} to {end:.6g}."
    elif support_type(model, point.wall) != "wall":
        yield "wall", f"Support line {point.wall} is not a wall. Give the line of a wall, or clear Wall."
    elif point.x is not None:
        yield "x", "A point on a wall is placed by y and Depth. Clear x."
    elif point.span is not None or point.at is not None:
        yield "at" if point.span is None else "span", "A point on a wall is placed by y and Depth. Clear Span and At."
    elif point.depth is None:
        yield "depth", "A point on a wall needs its Depth below the slab's mid-plane."
    elif point.depth > (height := _height(model, point.wall)) + plan.tolerance:
        yield "depth", f"'{point.name}' is below the footing. Give a Depth from 0 to {height:g}."


def _misplaced_in_span(model: Model, point: Point) -> Iterator[tuple[str, str]]:
    if point.x is not None:
        yield "x", f"'{point.name}' is placed twice. Give either x, or Span and At."
    elif point.span is None:
        yield "span", f"At is a fraction of a span. Give the Span of '{point.name}'."
    elif point.at is None:
        yield "at", f"Give At for '{point.name}': the fraction of the span, such as 0.5 for its middle."
    yield from missing_span(model, point.span)


def _misplaced_cut(model: Model, plan: Plan, cut: Cut) -> Iterator[tuple[str, str]]:
    yield from missing_span(model, cut.span)
    yield from misplaced_range(plan, f"'{cut.name}'", cut.from_y, cut.to_y)
    for field, y in (("from_y", cut.from_y), ("to_y", cut.to_y)):
        for beam in model.beams if y is not None and plan.tolerance < y < plan.width - plan.tolerance else ():
            if abs(beam.y - (y or 0.0)) <= plan.tolerance:
                yield (
                    field,
                    f"'{cut.name}' ends on beam '{beam.name}', which is then neither in nor out. Move the end off it.",
                )


def _height(model: Model, line: int) -> float:
    return next(support.wall_height for support in model.supports if support.line == line) or float("inf")


def _crowded(model: Model, plan: Plan) -> Iterator[Fault]:
    """Nothing decides how two rigid things in one place share a force."""
    for row, beam in enumerate(model.beams):
        for other in model.beams[:row]:
            if abs(beam.y - other.y) <= plan.tolerance:
                yield Fault(f"'{beam.name}' lies on '{other.name}'. Make them one beam.", "beams", row, "y")
    sides = [y for y, edge in ((0.0, model.deck.near_edge), (plan.width, model.deck.far_edge)) if edge != "free"]
    rows: list[Bearing | Column] = [*model.bearings, *model.columns]
    for index, bearing in enumerate(rows):
        table, row = cell_of_bearing(model, index)
        for neighbour in rows[:index]:
            if neighbour.line == bearing.line and abs(bearing.y - neighbour.y) <= 10 * plan.tolerance:
                yield Fault(f"'{bearing.name}' lies on '{neighbour.name}'. Make them one bearing.", table, row, "y")
        if any(abs(bearing.y - y) <= 10 * plan.tolerance for y in sides):
            yield Fault(f"'{bearing.name}' lies on a supported edge. Move it, or free the edge.", table, row, "y")
