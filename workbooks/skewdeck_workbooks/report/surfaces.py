"""Pictures of influence surfaces, bare or with the traffic that stands on them."""

from collections.abc import Callable
from functools import partial

import numpy as np

from skewdeck import Arrangement, Results
from skewdeck.arrays import Array
from skewdeck.design.peak import Peak
from skewdeck.geometry.places import point_x
from skewdeck.quantities import QUANTITIES
from skewdeck.traffic.arrangement import Patch
from skewdeck.units import SYSTEMS
from skewdeck_workbooks import plots
from skewdeck_workbooks.layout.styles import INK
from skewdeck_workbooks.plots.deck import draw_cut, draw_strip, support_places
from skewdeck_workbooks.plots.projection import outline, traced


def surface_png(results: Results, item: str, quantity: str, width: int, height: int) -> bytes:
    title = f"Influence surface of {quantity} at {item}, {_unit(results, quantity)}"
    drawing = plots.Drawing(width, height, title, scale_bar=True)
    _draw_surface(drawing, results, partial(results.surface, item, quantity))
    _mark_item(drawing, results, item)
    return drawing.png()


def arrangement_png(results: Results, found: Arrangement, peak: Peak | None, width: int, height: int) -> bytes:
    """With the place of its `peak`, or else its named item."""
    whose = " of the total through the strip" if peak and peak.quantity == "V" else ""
    title = f"Influence surface{whose}, {_unit(results, found.quantity)}"
    drawing = plots.Drawing(width, height, title, scale_bar=True)
    _draw_surface(drawing, results, found.surface)
    _draw_patches(drawing, results, found)
    if peak:
        draw_strip(drawing, results.plan, peak)
    else:
        _mark_item(drawing, results, found.item)
    if found.distributed:
        _draw_lanes(drawing, results, found)
    return drawing.png()


def _unit(results: Results, quantity: str) -> str:
    units = results.model.deck.units
    return f"{QUANTITIES[quantity].kind.unit(units)} per {SYSTEMS[units].force}"


def _draw_surface(drawing: plots.Drawing, results: Results, surface: Callable[[Array, Array], Array]) -> None:
    plan = results.plan
    plots.draw_deck(drawing, results.model)
    s, y = np.meshgrid(np.linspace(*plan.ends, 241), np.linspace(0, plan.width, 61), indexing="ij")
    ordinates = surface(x := plan.x(s, y), y)
    # A surface can be infinite at its place, and that peak would take the whole scale.
    plots.draw_contours(drawing, x, y, ordinates.clip(*np.percentile(ordinates, [0.3, 99.7])))


def _draw_patches(drawing: plots.Drawing, results: Results, found: Arrangement) -> None:
    from matplotlib.collections import PolyCollection
    from matplotlib.patches import Polygon

    deck = Polygon(drawing.projection.path(outline(results.plan)), transform=drawing.axes.transData)
    for patches, shade, hatch in ((found.distributed, 0.3, "///"), (found.wheels, 1.0, None)):
        sides = [drawing.projection.path(_corners(patch), closed=True) for patch in patches]
        shapes = PolyCollection(sides, hatch=hatch, linewidths=0.9 * (not hatch))
        shapes.set(facecolor="none", edgecolor=(0, 0, 0, shade), zorder=7)
        drawing.axes.add_collection(shapes, autolim=False).set_clip_path(deck)


def _draw_lanes(drawing: plots.Drawing, results: Results, found: Arrangement) -> None:
    plan = results.plan
    for _, number, near, far in found.lanes:
        sides = [traced(plan, [(s, side) for s in plan.ends]) for side in (near, far)]
        drawing.line(*sides, linestyle="--", color=INK, linewidth=0.5, zorder=6)
        drawing.label(plan.x(0.0, (near + far) / 2), (near + far) / 2, f"lane {number}")


def _corners(patch: Patch) -> list[tuple[float, float]]:
    return [(patch.x1, patch.y1), (patch.x2, patch.y1), (patch.x2, patch.y2), (patch.x1, patch.y2)]


def _mark_item(drawing: plots.Drawing, results: Results, item: str) -> None:
    plan, model = results.plan, results.model
    places = support_places(model, plan)
    places |= {point.name: (point_x(plan, point), point.y) for point in model.points}
    for cut in model.cuts:
        if cut.name == item:
            draw_cut(drawing, plan, cut)
    if item in places:
        drawing.mark(*places[item], "o", markersize=4, color="black", markerfacecolor="white", zorder=9)
        drawing.reserve(*places[item])
