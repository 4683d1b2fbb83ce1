"""Loads on the plan."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from skewdeck import Load, Model
from skewdeck.arrays import Array, Pair
from skewdeck.geometry.places import follows_deck, load_outline
from skewdeck.geometry.plan import Plan
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.plots.drawing import Drawing
from skewdeck_workbooks.plots.projection import box, outline
from skewdeck_workbooks.plots.symbols import arrow

LOAD_COLOUR = "#C2570C"
_MOST_LABELS, _MOST_LOADS = 30, 400
_UNITS = {"patch": "{F}/{L}²", "line": "{F}/{L}", "point": "{F}", "uniform": "{F}/{L}²", "self weight": "× weight"}
_ARROW = 18


def is_drawn(load: Load) -> bool:
    """A load that covers the deck or a span is drawn only by its arrows, if it has any."""
    return load.type in ("patch", "line", "point") or (load.type in _UNITS and load.direction != "down")


def not_drawn(loads: Sequence[Load]) -> str:
    def place(load: Load) -> str:
        return f" on span {load.span}" if load.span else f" at line {load.line}" if load.line else ""

    kinds = ", ".join(dict.fromkeys(load.type + place(load) for load in loads if not is_drawn(load)))
    return kinds and f"Loads not drawn: {kinds}"


def draw_loads(drawing: Drawing, model: Model, plan: Plan, loads: Sequence[Load], deck: Any, named: bool) -> None:
    """What lies off the deck is cut off, as it is in the analysis."""
    system = SYSTEMS[model.deck.units]
    loads = [load for load in loads if is_drawn(load)]
    for load in loads[:_MOST_LOADS]:
        _draw_shape(drawing, plan, load, deck)
        if load.direction != "down":
            _draw_arrows(drawing, plan, load)
    for load in loads if len(loads) <= _MOST_LABELS else ():
        if load is next(like for like in loads if _alike(like, load)):
            size = f"{_value(load):g} " + _UNITS[load.type].format(F=system.force, L=system.length)
            place = _label_place(plan, load)
            drawing.label(*place, f"{load.case}: {size}" if named else size, color=LOAD_COLOUR)


def _value(load: Load) -> float:
    return 1.0 if load.value is None else load.value


def _draw_shape(drawing: Drawing, plan: Plan, load: Load, deck: Any) -> None:
    corners = np.array(load_outline(plan, load))
    if load.type == "patch":
        edge = box(plan, plan.extent(load.span), (corners[0, 1], corners[2, 1])) if follows_deck(load) else corners
        look: dict[str, Any] = {"facecolor": LOAD_COLOUR + "38", "edgecolor": LOAD_COLOUR, "linewidth": 0.6}
        drawing.area(_near_deck(plan, edge), zorder=4, clip_path=deck, **look)
    elif load.type == "line":
        drawing.line(_line_near_deck(plan, corners), color=LOAD_COLOUR, linewidth=1.8, zorder=7)
    elif load.type == "point":
        marker = "v" if load.direction == "down" else "."
        drawing.mark(corners[0, 0], corners[0, 1], marker, color=LOAD_COLOUR, markersize=4, zorder=7)


def _near_deck(plan: Plan, corners: Array) -> Array:
    """On a curve, what runs far past the deck would come round the circle on to it again."""
    if not plan.is_curved:
        return corners
    edge = outline(plan)
    return np.asarray(corners.clip(edge.min(axis=0), edge.max(axis=0)))


def _line_near_deck(plan: Plan, ends: Array) -> Array:
    start, run = ends[0], ends[1] - ends[0]
    if not plan.is_curved or not run[0]:
        return ends
    shares = (_near_deck(plan, ends)[:, 0] - start[0]) / run[0]
    return np.asarray(start + np.outer(shares.clip(0, 1), run))


def _draw_arrows(drawing: Drawing, plan: Plan, load: Load) -> None:
    """Each starts at its place and points the way that the load pushes there."""
    sign = -1.0 if _value(load) < 0 else 1.0
    along, across = (sign, 0.0) if load.direction == "x" else (0.0, sign)
    for x, y in _arrow_places(plan, load):
        start, direction = np.array(drawing.pixels(x, y)), drawing.projection.direction(x, along, across)
        # A line load's own line would hide an arrow that lies along it.
        if load.type == "line" and load.direction == "x":
            start += 4 * drawing.projection.direction(x, 0.0, 1.0)
        arrow(drawing, start, start + _ARROW * direction, LOAD_COLOUR, linewidth=1.0)
        for share in (0.25, 0.75):
            left, up = start + share * _ARROW * direction
            drawing.keep_clear(left, up, 4)


def _arrow_places(plan: Plan, load: Load) -> list[Pair]:
    start, end = _spine(plan, load)
    places = [start + share * (end - start) for share in ((0.15, 0.4, 0.85) if (start != end).any() else (0.0,))]
    return [(x, y) for x, y in places if plan.contains(x, y)]


def _spine(plan: Plan, load: Load) -> Array:
    """The two ends of a line, or of the middle of an area along x."""
    if load.type not in ("patch", "line", "point"):
        return np.array([(plan.x(s, 0.6 * plan.width), 0.6 * plan.width) for s in plan.extent(load.span)])
    corners = np.array(load_outline(plan, load))
    if load.type != "patch":
        return corners[[0, -1]]
    edge = outline(plan)
    corners = corners.clip(edge.min(axis=0), edge.max(axis=0))
    return np.asarray(corners[[0, 1]] + corners[[3, 2]]) / 2


def _label_place(plan: Plan, load: Load) -> Pair:
    """By an arrow, or else two thirds of the way along a line or a patch's far side."""
    if load.direction != "down" and (places := _arrow_places(plan, load)):
        return places[len(places) // 2]
    corners = load_outline(plan, load)
    if load.type == "patch":
        corners = sorted(corners, key=lambda corner: (corner[1], corner[0]))[2:]
    (x1, y1), (x2, y2) = _near_deck(plan, np.array([corners[0], corners[-1]]))
    return (x1 + 2 * x2) / 3, min((y1 + 2 * y2) / 3, plan.width)


def _alike(first: Load, second: Load) -> bool:
    return all(getattr(first, field) == getattr(second, field) for field in ("case", "type", "value", "direction"))
