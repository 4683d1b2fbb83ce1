"""The plan, the elevation and the cross-section put each part where its dimensions say."""

import math
from dataclasses import replace

import numpy as np
import pytest
from matplotlib.path import Path

from skewdeck import Beam, Bearing, Load, Span, Support
from skewdeck.geometry.plan import Plan
from skewdeck_workbooks.plots import Drawing, draw_contours, draw_deck, loads, plan
from skewdeck_workbooks.plots.elevation import draw_elevation
from skewdeck_workbooks.plots.projection import along_line
from skewdeck_workbooks.plots.section import draw_section
from tests.decks import slab
from tests.workbooks.inputs.books import AS_BUILT, ON_SOIL

QUARTER = slab(10 * math.pi, skew=0.0, radius=20.0, points=())
"""A quarter of a ring, of radii 15 and 25. With its middle level, its centre is at x = 5π and y = 25."""
CENTRE = np.array([5 * math.pi, 25.0])


def drawn(draw, model):
    draw(drawing := Drawing(680, 200), model)
    return drawing


def radii(positions):
    return np.hypot(*(positions[np.isfinite(positions[:, 0])] - CENTRE).T)


def boxes(drawing):
    """Left, bottom, right and top of each filled shape."""
    shapes = [shape for shape in drawing.axes.patches if hasattr(shape, "get_xy")]
    return [tuple(np.round([*shape.get_xy().min(axis=0), *shape.get_xy().max(axis=0)], 3)) for shape in shapes]


def thickness_is(drawing, at, top, soffit):
    cut = Path(drawing.axes.patches[0].get_xy())
    levels = (top + 0.01, top - 0.01, soffit + 0.01, soffit - 0.01)
    return cut.contains_points([(at, level) for level in levels]).tolist() == [False, True, True, False]


def test_a_curved_decks_edges_are_arcs():
    near, far = (line.get_xydata() for line in drawn(draw_deck, QUARTER).axes.lines[:2])
    assert radii(near) == pytest.approx(25) and radii(far) == pytest.approx(15)
    assert radii((near[1:] + near[:-1]) / 2).min() > 24.99


def test_a_skew_line_on_a_curve_is_straight_and_has_its_skew():
    model = replace(QUARTER, supports=(Support(line=2, type="fixed", skew=30.0),))
    (line,) = (line.get_xydata()[:-1] for line in drawn(draw_deck, model).axes.lines if line.get_linewidth() == 3)
    # The radius at the end leans 45° back from the page's vertical.
    assert np.degrees(np.arctan2(*np.diff(line, axis=0).T)) == pytest.approx(30 - 45)
    # It passes the centre at 20·sin 30° = 10.
    assert along_line(Plan.of(model), 2, np.array(10.0)) == pytest.approx(
        math.sqrt(25**2 - 100) - math.sqrt(15**2 - 100)
    )


def test_contours_follow_the_curve():
    drawing = drawn(draw_deck, QUARTER)
    x, y = np.meshgrid(np.linspace(0, 10 * math.pi, 30), np.linspace(0, 10, 5))
    draw_contours(drawing, x, y, 1 + x)
    found = radii(np.vstack([band.vertices for band in drawing.axes.collections[0].get_paths()]))
    assert (found.min(), found.max()) == pytest.approx((15, 25), abs=0.02)


def test_a_load_far_past_a_curved_deck_does_not_come_round_on_to_it():
    drawing = drawn(draw_deck, QUARTER)
    patch = Load(case="a", type="patch", value=1.0, x1=5 * math.pi, x2=1000.0, y1=2.0, y2=4.0)
    loads.draw_loads(drawing, QUARTER, Plan.of(QUARTER), [patch], None, named=False)
    right, up = (drawing.axes.patches[0].get_xy() - CENTRE).T
    turn = np.degrees(np.arctan2(right, -up))
    assert (turn.min(), turn.max()) == pytest.approx((0, 45), abs=1e-6)


def test_arrows_and_held_directions_turn_with_the_deck(monkeypatch):
    arrows, holds = [], []
    monkeypatch.setattr(loads, "arrow", lambda _, start, end, *colour, **look: arrows.append(end - start))
    monkeypatch.setattr(plan, "hold", lambda _, centre, direction: holds.append(direction))
    model = replace(
        QUARTER,
        supports=(Support(line=1, type="bearings"),),
        bearings=(Bearing(name="guided", line=1, y=2.0, stiffness_y="rigid"), Bearing(name="free", line=1, y=8.0)),
        loads=(Load(case="braking", type="point", value=-5.0, x1=0.0, y1=5.0, direction="x"),),
    )
    plan.plan_png(model, 400, 200)
    bearing, _key = holds
    assert [math.degrees(math.atan2(up, right)) for right, up in (*arrows, bearing)] == pytest.approx([135, 45])


def test_the_cross_section_has_a_flat_top_and_shows_the_haunch_behind():
    drawing = drawn(draw_section, AS_BUILT)
    assert drawing.scale[0] == drawing.scale[1]
    assert thickness_is(drawing, 1.99, 0.4, 0.0) and thickness_is(drawing, 2.01, 0.4, -0.4)
    assert (0, -0.8, 10, 0.4) in boxes(drawing)


def test_beams_and_voids_are_at_their_depths():
    beams = (Beam(name="deep", y=2.0, width=0.5, depth=0.7), Beam(name="steel", y=8.0, EI=1e6, offset=0.9))
    drawing = drawn(draw_section, slab(thickness=0.8, beams=beams, void_diameter=0.4, void_spacing=2.5))
    assert (1.75, -1.1, 2.25, -0.4) in boxes(drawing)
    assert [line.get_xydata().tolist() for line in drawing.axes.lines if line.get_marker() == "o"] == [[[8, -0.9]]]
    voids = [(*shape.center, shape.radius) for shape in drawing.axes.patches if hasattr(shape, "radius")]
    assert voids == [(y, 0, 0.2) for y in (1.25, 3.75, 6.25, 8.75)]


def test_the_elevation_has_the_overhang_the_haunch_and_the_column():
    drawing = drawn(draw_elevation, AS_BUILT)
    assert drawing.scale[0] == drawing.scale[1]
    assert boxes(drawing)[0] == (-0.5, -0.8, 32, 0.4)
    # Half-way along a parabola, a quarter of its depth is left.
    assert thickness_is(drawing, 12.5, 0.4, -0.5) and thickness_is(drawing, 16.0, 0.4, -0.5)
    assert {(13.55, -6, 14.45, -0.8), (-0.25, -1, 0.25, -0.4)} <= set(boxes(drawing))


def test_a_skew_wall_is_cut_on_the_slant():
    half = round(0.3 / math.cos(math.radians(20)), 3)
    assert (-half, -5, half, 0) in boxes(drawn(draw_elevation, ON_SOIL))


def test_spans_of_different_thickness_share_a_mid_plane():
    drawing = drawn(
        draw_elevation, replace(slab(), spans=(Span(length=10, thickness=0.4), Span(length=10, thickness=1)))
    )
    assert thickness_is(drawing, 9.9, 0.2, -0.2) and thickness_is(drawing, 10.1, 0.5, -0.5)


def test_an_elevation_that_is_stretched_says_so():
    assert any("depth is stretched" in text.get_text() for text in drawn(draw_elevation, slab(*[15.0] * 50)).axes.texts)
