"""What cannot be solved is refused at its cell, with a cure."""

from dataclasses import replace

import pytest

from skewdeck import Bearing, Column, DeckError, Diaphragm, Haunch, Load, Ribs, SectionPoint, Span, Support, analyse
from skewdeck.checks import model_warnings
from tests.decks import slab

WINGS = [SectionPoint(y=y, thickness=t) for y, t in ((0, 0.3), (2, 0.8), (8, 0.8), (10, 0.3))]
HAUNCH = Haunch(line=2, extra_depth=0.3, length_before=2.0)
DIAPHRAGM = Diaphragm(name="D", line=1, EI=1e5)
COLUMN = Column(name="C", line=2, y=5.0, height=6.0, diameter=0.8, base="fixed")
PIER = [Support(line=2, type="bearings")]
RIBS = [Ribs(direction="skew", spacing=1.0, width=0.2, depth=0.5)]
WALL = Support(line=1, type="wall", wall_height=5.0, wall_thickness=0.6, wall_base="pinned")
BRAKING = Load(case="braking", type="patch", value=5.0, y1=1.0, y2=4.0, direction="x")


def on_bearings(load, radius=None, **guides):
    places = {"A1": (1, 2.0), "A2": (1, 8.0), "B1": (2, 2.0), "B2": (2, 8.0)}
    held = {name: {f"stiffness_{way}": "rigid" for way in ways} for name, ways in guides.items()}
    bearings = [
        Bearing(name=name, line=line, y=y, size=0.5, **held.get(name, {})) for name, (line, y) in places.items()
    ]
    supports = [Support(line=line, type="bearings", overhang=0.5) for line in (1, 2)]
    return slab(loads=[load], supports=supports, bearings=bearings, radius=radius, accuracy=0.1)


def changed(rows, row, **changes):
    return [replace(each, **changes) if index == row else each for index, each in enumerate(rows)]


POINTS = on_bearings(BRAKING, A1="xy", B1="y")
REFUSED = {
    "in the deck": (slab(radius=4.0), "deck", None, "radius"),
    "For a straight deck, clear it": (slab(radius=0.0), "deck", None, "radius"),
    "meets itself": (slab(70, radius=-10.0), "deck", None, "radius"),
    "far off the deck": (slab(baseline=5000.0), "deck", None, "baseline"),
    "misses the inner edge": (slab(radius=12.0, supports=[Support(line=2, skew=45.0)]), "supports", 0, "skew"),
    "Lines 1 and 2 cross": (slab(8, skew=45.0, supports=[Support(line=2, skew=-45.0)]), "supports", 0, "skew"),
    "A seat cannot": (slab(9, 9, supports=[Support(line=2, skew=20.0, width=0.5)]), "supports", 0, "width"),
    "Ribs 'skew' need": (slab(skew=20.0, radius=90.0, ribs=RIBS), "ribs", 0, "direction"),
    "cannot model a curved deck": (slab(radius=90.0, ribs=RIBS, theory="Lin-Chen"), "deck", None, "theory"),
    "stencil method cannot model Haunches": (slab(haunches=[HAUNCH], method="stencil"), "haunches", 0, "line"),
    "combined with Ribs": (slab(cross_section=WINGS, ribs=RIBS), "cross_section", 0, "thickness"),
    "combined with voids": (slab(haunches=[HAUNCH], void_diameter=0.4, void_spacing=1.0), "haunches", 0, "extra_depth"),
    "Add a row at y = 10": (slab(cross_section=WINGS[:3]), "cross_section", 2, "y"),
    "out of scale": (slab(cross_section=changed(WINGS, 1, thickness=800.0)), "cross_section", 1, "thickness"),
    "could face either way": (slab(cross_section=[*WINGS, SectionPoint(y=2, thickness=0.4)]), "cross_section", 4, "y"),
    "thickness of every span": (
        replace(slab(cross_section=WINGS), spans=[Span(length=15, thickness=0.5)]),
        *("spans", 0, "thickness"),
    ),
    "reference plane": (
        replace(slab(haunches=[HAUNCH], thickness=None), spans=[Span(length=15, thickness=0.5)]),
        *("deck", None, "thickness"),
    ),
    "no length on the deck": (slab(haunches=[replace(HAUNCH, line=1)]), "haunches", 0, "length_after"),
    "the span's 15": (slab(haunches=[replace(HAUNCH, length_before=2000.0)]), "haunches", 0, "length_before"),
    "no support line 5": (slab(haunches=[replace(HAUNCH, line=5)]), "haunches", 0, "line"),
    "placed twice": (slab(diaphragms=[replace(DIAPHRAGM, span=1, at=0.5)]), "diaphragms", 0, "span"),
    "both Span and At": (slab(diaphragms=[replace(DIAPHRAGM, line=None, span=1)]), "diaphragms", 0, "at"),
    "lies on 'D'": (slab(diaphragms=[DIAPHRAGM, replace(DIAPHRAGM, name="E")]), "diaphragms", 1, "line"),
    "diaphragm's EI": (slab(diaphragms=[replace(DIAPHRAGM, EI=None)]), "diaphragms", 0, "EI"),
    "give it the Type 'bearings'": (slab(9, 9, columns=[COLUMN]), "columns", 0, "line"),
    "no column": (slab(9, 9, supports=PIER, columns=[replace(COLUMN, height=6000.0)]), "columns", 0, "height"),
    "Diameter of at most": (
        slab(9, 9, supports=PIER, columns=[replace(COLUMN, diameter=800.0)]),
        "columns",
        0,
        "diameter",
    ),
    "cannot rock": (slab(supports=[replace(WALL, footing_rocking=1e5)]), "supports", 0, "footing_rocking"),
    "Only an end wall": (
        slab(9, 9, supports=[replace(WALL, line=2, soil_stiffness=1e4)]),
        "supports",
        0,
        "soil_stiffness",
    ),
    "Footing sliding has no meaning": (
        slab(supports=[Support(line=1, footing_sliding=1.0)]),
        "supports",
        0,
        "footing_sliding",
    ),
    "Direction has no meaning": (
        slab(loads=[Load(case="w", type="settlement", value=0.1, line=1, direction="x")]),
        "loads",
        0,
        "direction",
    ),
    "Give it a Size": (replace(POINTS, bearings=changed(POINTS.bearings, 0, size=None)), "bearings", 0, "size"),
    "already held all along": (
        replace(POINTS, supports=changed(POINTS.supports, 1, in_plane="held")),
        "bearings",
        2,
        "stiffness_y",
    ),
    "free to slide along x": (on_bearings(BRAKING, A1="y", B1="y"), "loads", 0, "direction"),
    "free to slide along y": (on_bearings(replace(BRAKING, direction="y"), A1="x", A2="x"), "loads", 0, "direction"),
    "free to spin about 'A2'": (on_bearings(BRAKING, A2="xy"), "loads", 0, "direction"),
    "free to spin about the centre of its curve": (on_bearings(BRAKING, 50.0, A1="y", B1="y"), "loads", 0, "direction"),
}


@pytest.mark.parametrize("words", REFUSED)
def test_it_is_refused_at_its_cell(words):
    model, *cell = REFUSED[words]
    with pytest.raises(DeckError) as refusal:
        analyse(model)
    assert [[fault.table, fault.row, fault.field] for fault in refusal.value.faults if words in fault.message] == [cell]


def test_a_movement_that_the_load_does_not_cause_may_stay_free():
    found = analyse(on_bearings(BRAKING, A1="x", A2="x"))["braking"]
    assert found["A1"]["Hx"] + found["A2"]["Hx"] == pytest.approx(-5.0 * 3 * 16)


DOUBTED = {
    "the deck ends": (slab(haunches=[replace(HAUNCH, length_after=2.0)]), "haunches", "length_after"),
    "repeats an earlier": (slab(haunches=[HAUNCH, HAUNCH]), "haunches", "extra_depth"),
    "half the height": (
        slab(supports=[replace(WALL, line=2)], haunches=[replace(HAUNCH, extra_depth=3.0)]),
        "haunches",
        "extra_depth",
    ),
    "sets the reference plane": (slab(thickness=0.08, cross_section=WINGS), "deck", "thickness"),
    "Check its unit": (
        slab(supports=[Support(line=1, in_plane="held", bearing_level=450)]),
        "supports",
        "bearing_level",
    ),
    "Check its sign": (
        slab(supports=[Support(line=1, in_plane="held", bearing_level=-0.4)]),
        "supports",
        "bearing_level",
    ),
    "smaller Diameter": (slab(12, 12, supports=PIER, columns=[replace(COLUMN, y=0.1)]), "columns", "diameter"),
}


@pytest.mark.parametrize("words", DOUBTED)
def test_a_likely_slip_is_warned_of_at_its_cell(words):
    model, *cell = DOUBTED[words]
    assert [[fault.table, fault.field] for fault in model_warnings(model) if words in fault.message] == [cell]


def test_bearings_whose_stiffness_was_typed_per_millimetre_are_warned_of():
    model = on_bearings(BRAKING)
    soft = [replace(row, stiffness_x=2.5, stiffness_y=2.5) for row in model.bearings]
    assert any("Check each Stiffness x" in fault.message for fault in analyse(replace(model, bearings=soft)).warnings)
