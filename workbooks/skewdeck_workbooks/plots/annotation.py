"""The plan's dimensions, its axes and the names of its support lines."""

import math
from itertools import pairwise

import numpy as np

from skewdeck import Model, Support
from skewdeck.arrays import Array
from skewdeck.geometry.plan import Plan
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.layout.styles import GREY, INK, RULE
from skewdeck_workbooks.plots.drawing import Drawing, text_width
from skewdeck_workbooks.plots.projection import extent
from skewdeck_workbooks.plots.symbols import BACKING, arrow, stroke

_SPANS_OUT, _WIDTH_OUT = 20, 32
"""How far the dimensions stand from the deck, in pixels."""


def name_supports(drawing: Drawing, plan: Plan) -> None:
    """Each as fully as the closest two allow."""
    ends = [plan.x(s, plan.width) for s in plan.lines]
    room = min(math.dist(*pair) for pair in pairwise(drawing.pixels(x, plan.width) for x in ends))
    forms = zip(*(_names(plan, support) for support in plan.supports), strict=True)
    names = next((form for form in forms if max(map(text_width, form)) < 0.85 * room), None)
    names = names or tuple(str(support.line) for support in plan.supports)
    for x, name in list(zip(ends, names, strict=True))[:: 1 if room > 14 else 5]:
        outwards = drawing.projection.direction(x, 0.0, 1.0)
        clear = 13 + abs(outwards[0]) * text_width(name) / 2
        left, up = drawing.pixels(x, plan.width) + clear * outwards
        drawing.caption(left, min(up, drawing.height - 6), name, color=INK, weight="bold")


def _names(plan: Plan, support: Support) -> tuple[str, str]:
    skew = "" if plan.is_parallelogram else f"{math.degrees(plan.skews[support.line - 1]):g}°".replace("-", "−")
    held = "" if support.in_plane == "free" else support.in_plane
    whole = ", ".join(filter(None, (support.type, held, skew)))
    return f"{support.line}: {whole}", f"{support.line}: {skew or support.type}"


def dimension(drawing: Drawing, model: Model, plan: Plan) -> None:
    unit = SYSTEMS[model.deck.units].length
    _dimension_spans(drawing, model, plan, unit)
    if not plan.is_curved:
        _dimension_width(drawing, plan, unit)
    x = plan.x(plan.ends[0], 0.0)
    along, across = (drawing.projection.direction(x, *each) for each in ((1.0, 0.0), (0.0, 1.0)))
    corner = drawing.pixels(x, 0.0) - 9 * (along + across)
    for name, direction in (("x", along), ("y", across)):
        arrow(drawing, corner, corner + 20 * direction, GREY)
        left, up = corner + 26 * direction
        drawing.caption(left, up, name, color=GREY, style="italic")


def plan_note(model: Model, plan: Plan) -> str:
    if plan.is_parallelogram:
        return f"Skew {math.degrees(plan.skews[0]):g}°"
    unit = SYSTEMS[model.deck.units].length
    baseline = f"y = {plan.curve.baseline:g} {unit}"
    if not plan.is_curved:
        return f"Baseline {baseline}"
    return f"Width {plan.width:g} {unit}, radius {model.deck.radius:g} {unit} at {baseline}".replace("-", "−")


def _dimension_spans(drawing: Drawing, model: Model, plan: Plan, unit: str) -> None:
    """On a parallelogram the near edge is as long as the baseline, and nearer."""
    measured = 0.0 if plan.is_parallelogram else plan.curve.baseline
    ticks = [plan.x(s, measured) for s in plan.lines]

    def outside(x: float, more: float = 0.0) -> Array:
        return drawing.pixels(x, 0.0) - (_SPANS_OUT + more) * drawing.projection.direction(x, 0.0, 1.0)

    stroke(drawing, [outside(x) for x in np.linspace(ticks[0], ticks[-1], 49)], color=GREY, linewidth=0.5)
    for x in ticks:
        stroke(drawing, [outside(x, -3), outside(x, 3)], color=GREY, linewidth=0.5)
        if not plan.is_parallelogram:
            stroke(drawing, [outside(x), np.array(drawing.pixels(x, measured))], color=RULE, linewidth=0.5, zorder=2)
    if not plan.is_parallelogram:
        ends = [(plan.x(s, measured), measured) for s in plan.ends]
        drawing.line(ends, color=GREY, linewidth=0.5, linestyle=(0, (14, 3, 2, 3)), zorder=2)
    for (start, end), span in zip(pairwise(ticks), model.spans, strict=True):
        if (end - start) * drawing.scale[0] > 6 * len(text := f"{span.length:g} {unit}"):
            left, up = outside((start + end) / 2)
            drawing.caption(left, up, text, color=GREY, bbox=BACKING)


def _dimension_width(drawing: Drawing, plan: Plan, unit: str) -> None:
    left, base = drawing.pixels(extent(plan)[0], 0.0)
    side, top = left - _WIDTH_OUT, base + plan.width * drawing.scale[1]
    stroke(drawing, [(side, base), (side, top)], color=GREY, linewidth=0.5, marker="_", markersize=4, mew=0.5)
    drawing.write(side, (base + top) / 2, f"{plan.width:g} {unit}", ha="center", rotation=90, color=GREY, bbox=BACKING)
    drawing.keep_clear(side, (base + top) / 2, 10)
