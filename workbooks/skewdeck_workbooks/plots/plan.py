"""The general arrangement in plan: supports, members, loads, points and cuts, with the main dimensions."""

from typing import Any

import numpy as np

from skewdeck import Model
from skewdeck.geometry.places import cut_line, diaphragm_line, point_x
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.thickness import Thickness
from skewdeck_workbooks.layout.styles import GREY, INK, RED, RULE
from skewdeck_workbooks.plots.annotation import dimension, name_supports, plan_note
from skewdeck_workbooks.plots.deck import CUT_COLOUR, draw_cut, draw_deck, support_places
from skewdeck_workbooks.plots.drawing import Drawing, shortened, text_width
from skewdeck_workbooks.plots.loads import LOAD_COLOUR, draw_loads, not_drawn
from skewdeck_workbooks.plots.projection import box, outline, traced
from skewdeck_workbooks.plots.symbols import HOLD_COLOUR, hold

_TRAFFIC, _HAUNCH = "#2A7F62", "#1F3A5F1C"
_HIDDEN: dict[str, Any] = {"linewidth": 0.5, "linestyle": (0, (4, 2)), "zorder": 2}
"""For an edge of the soffit, which is seen through the slab."""
_MOST_LABELS = 30
_FOOT = 7


def plan_png(model: Model, width: int, height: int, case: str | None = None, title: str = "") -> bytes:
    """The plan with the loads of one case, or of all. Loads that cover the deck or a span are named below it."""
    plan = Plan.of(model)
    drawing = Drawing(width, height, case or title)
    draw_deck(drawing, model, margins=(44, 30, 40, 20))
    deck = drawing.area(outline(plan), color="#F3F5F8", linewidth=0, zorder=0)
    loads = [load for load in model.loads if case in (None, load.case)]
    _draw_ribs(drawing, model, plan, deck)
    _draw_soffit(drawing, model, plan)
    name_supports(drawing, plan)
    dimension(drawing, model, plan)
    for place in support_places(model, plan).values():
        drawing.reserve(*place)
    _write_notes(drawing, not_drawn(loads), plan_note(model, plan), has_holds=_draw_holds(drawing, model, plan))
    if case is None:
        _draw_points(drawing, model, plan)
        _draw_cuts(drawing, model, plan)
        _draw_carriageways(drawing, model, plan)
    draw_loads(drawing, model, plan, loads, deck, named=case is None)
    if case is None:
        _name_members(drawing, model, plan)
    return drawing.png()


def _draw_ribs(drawing: Drawing, model: Model, plan: Plan, deck: Any) -> None:
    """Smeared ribs have a spacing and a direction but no places, so they are drawn as a faint pattern."""
    x = outline(plan)[:, 0]
    left, right = float(x.min()), float(x.max())
    for ribs in model.ribs:
        step = max(ribs.spacing, 3 / drawing.scale[0])
        if ribs.direction == "along":
            lines = [np.array([(left, y), (right, y)]) for y in np.arange(step / 2, plan.width, step)]
        elif ribs.direction == "across":
            lines = [np.array([(at, 0.0), (at, plan.width)]) for at in np.arange(left + step / 2, right, step)]
        else:
            step *= float(plan.secant(plan.length / 2, plan.width / 2))
            places = np.arange(plan.ends[0] + step / 2, plan.ends[1], step)
            lines = [traced(plan, [(s, 0.0), (s, plan.width)]) for s in places]
        drawing.line(*lines, color=RULE, linewidth=0.6, zorder=1, clip_path=deck)


def _draw_soffit(drawing: Drawing, model: Model, plan: Plan) -> None:
    """The extent of each haunch, and the breaks of the cross-section."""
    for taper in Thickness(model, plan).tapers:
        start, end = np.clip(taper.s, *plan.ends)
        drawing.area(box(plan, (start, end), taper.y), facecolor=_HAUNCH, edgecolor=GREY, **_HIDDEN)
    breaks = {point.y for point in model.cross_section if plan.tolerance < point.y < plan.width - plan.tolerance}
    drawing.line(*(traced(plan, [(s, y) for s in plan.ends]) for y in sorted(breaks)), color=GREY, **_HIDDEN)


def _draw_holds(drawing: Drawing, model: Model, plan: Plan) -> bool:
    """The directions in which each bearing is held. Returns whether there are any."""
    is_any = False
    for bearing in model.bearings:
        x = plan.x(plan.lines[bearing.line - 1], bearing.y)
        left, up = drawing.pixels(x, bearing.y)
        for stiffness, direction in ((bearing.stiffness_x, (1.0, 0.0)), (bearing.stiffness_y, (0.0, 1.0))):
            if stiffness:
                hold(drawing, np.array([left, up]), drawing.projection.direction(x, *direction))
                drawing.keep_clear(left, up, 7)
                is_any = True
    return is_any


def _write_notes(drawing: Drawing, of_loads: str, of_plan: str, has_holds: bool) -> None:
    """Along the foot of the picture. That of the loads takes what room is left."""
    drawing.write(drawing.width - 4, _FOOT, of_plan, ha="right", color=GREY)
    right = drawing.width - 14 - text_width(of_plan)
    if has_holds:
        key = "bearing held this way"
        right -= text_width(key)
        drawing.write(right, _FOOT, key, color=HOLD_COLOUR)
        hold(drawing, np.array([right - 12, _FOOT]), np.array([1.0, 0.0]))
        right -= 26
    if of_loads and right > text_width("Loads"):
        drawing.write(4, _FOOT, shortened(of_loads, int(right / 4.8)), color=LOAD_COLOUR)
    for left in range(0, drawing.width, 10):
        drawing.keep_clear(left, _FOOT, 5)


def _draw_points(drawing: Drawing, model: Model, plan: Plan) -> None:
    points = [(point_x(plan, point), point.y, point.name) for point in model.points if not point.wall]
    if not points:
        return
    x, y, _ = zip(*points, strict=True)
    size = 4 if len(points) <= _MOST_LABELS else 2
    drawing.mark(x, y, "o", color=RED, markersize=size, markeredgecolor="white", markeredgewidth=0.4, zorder=8)
    if len(points) <= _MOST_LABELS:
        for place in zip(x, y, strict=True):
            drawing.reserve(*place)
        for point in points:
            drawing.label(*point, color=RED, size=6)


def _draw_cuts(drawing: Drawing, model: Model, plan: Plan) -> None:
    for cut in model.cuts:
        draw_cut(drawing, plan, cut)
    for cut in model.cuts if len(model.cuts) <= _MOST_LABELS else ():
        _, s, (low, high) = cut_line(plan, cut)
        # Points gather on the centre line and the near edge, so the name stands clear of both.
        y = low + 0.7 * (high - low)
        drawing.label(plan.x(s, y), y, cut.name, color=CUT_COLOUR, size=6)


def _draw_carriageways(drawing: Drawing, model: Model, plan: Plan) -> None:
    for traffic in model.traffic:
        kerbs = [traced(plan, [(s, y) for s in plan.ends]) for y in (traffic.from_y, traffic.to_y)]
        drawing.line(*kerbs, color=_TRAFFIC, linewidth=0.8, linestyle=":", zorder=3)
        drawing.label(plan.x(0.2 * plan.lines[1], traffic.from_y), traffic.from_y, traffic.name, color=_TRAFFIC)


def _name_members(drawing: Drawing, model: Model, plan: Plan) -> None:
    for beam in model.beams[:_MOST_LABELS]:
        drawing.label(plan.x(plan.length - 0.25 * model.spans[-1].length, beam.y), beam.y, beam.name, color=GREY)
    places = support_places(model, plan)
    for name, place in places.items() if len(places) <= _MOST_LABELS else ():
        drawing.label(*place, name, color=INK, size=6)
    for diaphragm in model.diaphragms[:_MOST_LABELS]:
        _, s, (low, high) = diaphragm_line(plan, diaphragm)
        y = low + 0.45 * (high - low)
        drawing.label(plan.x(s, y), y, diaphragm.name, color=GREY)
