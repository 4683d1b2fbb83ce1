"""Decks as built against the plain deck, beam theory and statics."""

import math
from dataclasses import replace

import pytest
from pytest import approx

from skewdeck import Beam, Bearing, Column, Cut, Diaphragm, Haunch, Load, Point, SectionPoint, Support, analyse
from tests.decks import UDL, slab

PLATES = pytest.mark.parametrize("plate", ["thin", "thick"])
E = 34e6


def section(*rows):
    return tuple(SectionPoint(y=y, thickness=thickness) for y, thickness in rows)


def plain(plate):
    loads = UDL, Load(case="wheel", type="patch", value=100.0, x1=6.0, y1=2.0, x2=7.0, y2=3.0)
    points = Point(name="A", span=1, at=0.7, y=6.0), Point(name="B", span=2, at=0.3, y=2.0)
    cuts = (Cut(name="cut", span=1, at=0.8, to_y=4.0),)
    return slab(12, 10, skew=30.0, width=8.0, plate=plate, loads=loads, points=points, cuts=cuts, accuracy=0.02)


LIKE_PLAIN = {
    "a huge radius": lambda model: replace(model, deck=replace(model.deck, radius=1e9)),
    "equal skews": lambda model: replace(
        model, deck=replace(model.deck, skew=0.0), supports=[Support(line=line, skew=30.0) for line in (1, 2, 3)]
    ),
    "all but equal skews": lambda model: replace(model, supports=[Support(line=2, skew=30.00001)]),
    "a constant cross-section": lambda model: replace(model, cross_section=section((0, 0.8), (8, 0.8))),
    "one about another reference plane": lambda model: replace(
        model, deck=replace(model.deck, thickness=0.5), cross_section=section((0, 0.8), (8, 0.8))
    ),
}


@PLATES
@pytest.mark.parametrize("name", LIKE_PLAIN)
def test_it_gives_the_plain_deck(name, plate):
    expected, found = analyse(plain(plate)), analyse(LIKE_PLAIN[name](plain(plate)))
    # A partial cut has an axial force only by round-off, so its M is the same about either plane.
    for case, items in expected.items():
        for item, values in items.items():
            for quantity, value in values.items():
                errors = (results.errors[case][item][quantity] for results in (expected, found))
                allowed = (
                    sum(errors)
                    if "reference" in name or quantity[0] == "V"
                    else 1e-3 * expected.tolerance(case, quantity)
                )
                assert found[case][item][quantity] == approx(value, abs=allowed), (case, item, quantity)


def on_guides(plate, **changes):
    """Fixed at A1 and guided along x at B1, which is in line with it."""
    guides = {"A1": {"stiffness_x": "rigid", "stiffness_y": "rigid"}, "B1": {"stiffness_y": "rigid"}}
    places = {"A1": (1, 2.0), "A2": (1, 6.0), "B1": (2, 2.0), "B2": (2, 6.0)}
    bearings = [
        Bearing(name=name, line=line, y=y, size=0.5, **guides.get(name, {})) for name, (line, y) in places.items()
    ]
    supports = [Support(line=line, type="bearings", overhang=0.5, bearing_level=0.6) for line in (1, 2)]
    return slab(width=8.0, plate=plate, expansion=1e-5, accuracy=0.05, supports=supports, bearings=bearings, **changes)


@PLATES
def test_a_deck_that_is_free_to_expand_has_no_force(plate):
    heat = Load(case="heat", type="temperature", value=30.0)
    wings = section((0, 0.3), (1.5, 0.8), (6.5, 0.8), (6.5, 0.4), (8, 0.3))
    found = analyse(on_guides(plate, skew=25.0, loads=[heat], cross_section=wings))["heat"]
    for item, quantities in (("A1", ("R", "Hx", "Hy")), ("B1", ("R", "Hy")), ("mid", ("Nx", "Ny", "Mx", "Mxy", "Vx"))):
        assert [found[item][name] for name in quantities] == approx([0.0] * len(quantities), abs=1e-3)
    assert (found["B2"]["u"], found["B2"]["v"]) == approx((3e-4 * (15 + 4 * math.tan(math.radians(25))), 3e-4 * 4))


@PLATES
def test_braking_goes_to_the_fixed_bearing_and_tips_the_deck(plate):
    braking = Load(case="braking", type="patch", value=5.0, y1=4.0, y2=6.0, span=1, direction="x")
    found, H = analyse(on_guides(plate, loads=[braking]))["braking"], 5.0 * 2 * 15
    assert (found["A1"]["Hx"], found["A2"]["Hx"]) == approx((-H, 0.0))
    assert (found["A1"]["Hy"], found["B1"]["Hy"]) == approx((-H * 3 / 15, H * 3 / 15))
    assert found["support 2"]["R"] == approx(H * (0.4 + 0.6) / 15)


@PLATES
def test_the_shear_under_a_horizontal_pressure_is_that_of_statics(plate):
    push = Load(case="push", type="uniform", value=5.0, direction="x")
    model = slab(poisson=0.0, plate=plate, loads=[push], supports=[Support(line=1, in_plane="held")])
    found = analyse(model)["push"]["mid"]
    assert (found["Vx"], found["Nx"]) == approx((-5.0 * 0.4, 5.0 * 7.5), rel=1e-4)


def test_bearings_that_nothing_holds_across_slide_about_their_middle():
    model = on_guides("thin", loads=[Load(case="heat", type="temperature", value=30.0)])
    along_only = [replace(row, stiffness_y=None, stiffness_x=1e5 if row.line == 1 else None) for row in model.bearings]
    found = analyse(replace(model, bearings=along_only))["heat"]
    assert [found[name]["v"] for name in ("A1", "A2", "B1", "B2")] == approx([-6e-4, 6e-4] * 2)


@pytest.mark.parametrize(("base", "stiffness", "head"), [("fixed", 12, 0.5), ("pinned", 3, 1.0)])
def test_a_column_under_a_rigid_deck_sways_as_a_beam(base, stiffness, head):
    column = Column(name="C", line=2, y=2.0, height=6.0, diameter=0.3, base=base)
    push = Load(case="push", type="line", value=1.0, y1=2.0, direction="x")
    model = slab(
        5,
        5,
        width=4.0,
        thickness=1.5,
        loads=[push],
        columns=[column],
        supports=[Support(line=2, type="bearings")],
        accuracy=0.05,
    )
    found, EI = analyse(model)["push"]["C"], E * math.pi * 0.3**4 / 64
    assert found["Hx"] == approx(-10.0)
    assert found["u"] == approx(10.0 * 6**3 / (stiffness * EI), rel=2e-3)
    assert (found["M head x"], found["M foot x"]) == approx((60.0 * head, -60.0 * (1 - head)), rel=2e-3)


def portal(plate, loads, **springs):
    walls = [
        Support(line=line, type="wall", wall_height=5.0, wall_thickness=0.3, wall_base="fixed", **springs)
        for line in (1, 2)
    ]
    return slab(10, width=3.0, thickness=0.3, poisson=0.0, plate=plate, supports=walls, loads=loads, accuracy=0.02)


@PLATES
def test_a_portal_on_footing_springs_follows_the_force_method(plate):
    """Half the frame, with the thrust H and the midspan moment M as redundants."""
    vertical, sliding, rocking, q, h, half = 2e4, 5e3, 3e4, 10.0, 5.0, 5.0
    springs = {"footing_vertical": vertical, "footing_sliding": sliding, "footing_rocking": rocking}
    results = analyse(portal(plate, [UDL], **springs))
    EI, EA, GA = E * 0.3**3 / 12, E * 0.3, 5 / 12 * E * 0.3 if plate == "thick" else math.inf
    knee = -q * half**2 / 2
    # The moment is M − q·x²/2 in the deck, and M + knee + H·z down the wall.
    MM, MH = (half + h) / EI + 1 / rocking, h**2 / 2 / EI + h / rocking
    HH = h**3 / 3 / EI + h**2 / rocking + 1 / sliding + half / EA + h / GA
    M0, H0 = -q * half**3 / 6 / EI + knee * (h / EI + 1 / rocking), knee * MH
    M, H = (MH * H0 - HH * M0) / (MM * HH - MH**2), (MH * M0 - MM * H0) / (MM * HH - MH**2)
    assert (results["udl"]["mid"]["Mx"], results["udl"]["support 1"]["Hn"]) == approx((M, 3 * H), rel=1e-4)
    assert results.at("udl", "w", 0.0, 1.0).values == approx(q * half * (1 / vertical + h / EA), rel=1e-4)


def test_the_soil_alone_holds_a_frame_whose_footings_slide():
    push = Load(case="push", type="uniform", value=2.0, direction="x")
    found = analyse(portal("thin", [push], footing_sliding=1e-3, soil_stiffness=0.0, soil_stiffness_at_foot=2e4))[
        "push"
    ]
    assert (found["soil 1"]["Hn"], found["soil 2"]["Hn"]) == approx((-30.0, -30.0), rel=1e-4)


@PLATES
def test_a_diaphragm_under_a_flimsy_slab_spans_between_its_bearings(plate):
    """On a skew line, so that its true length counts."""
    diaphragm = Diaphragm(name="D", line=1, EI=5e6, GJ=1e6, GA=1e8)
    bearings = [Bearing(name=f"B{y}", line=1, y=y, size=0.1) for y in (1.0, 7.0)]
    tan, cos = math.tan(math.radians(30)), math.cos(math.radians(30))
    load = Load(case="q", type="line", value=20.0, x1=tan, y1=1.0, x2=7 * tan, y2=7.0)
    points = [Point(name="quarter", span=1, at=0.0, y=2.5)]
    changes = {"supports": [Support(line=1, type="bearings")], "bearings": bearings, "diaphragms": [diaphragm]}
    model = slab(
        width=8.0, skew=30.0, thickness=0.02, plate=plate, loads=[load], points=points, accuracy=0.05, **changes
    )
    found, span = analyse(model)["q"]["quarter"], 6 / cos
    assert (found["M diaphragm"], found["V diaphragm"]) == approx((3 / 32 * 20 * span**2, 20 * span / 4), rel=2e-3)


def test_a_downstand_hangs_from_a_deeper_soffit():
    """The same deck, told about two reference planes."""
    beams = [Beam(name=f"G{y}", y=y, width=0.4, depth=0.9) for y in (1.0, 5.0)]
    loads = UDL, Load(case="sun", type="gradient", value=10.0)
    model = slab(
        10,
        10,
        width=6.0,
        thickness=0.3,
        beams=beams,
        loads=loads,
        expansion=1e-5,
        points=[Point(name="P", x=6.0, y=1.0)],
    )
    other = replace(model, deck=replace(model.deck, thickness=0.2), cross_section=section((0, 0.3), (6, 0.3)))
    expected, found = analyse(model), analyse(other)
    for case in ("udl", "sun"):
        for name in ("w", "M beam", "N beam", "Mx", "Nx", "M composite"):
            assert found[case]["P"][name] == approx(expected[case]["P"][name], rel=2e-3)


def test_a_thin_wing_is_never_given_the_moments_of_the_slab_beside_it():
    """The toe of a drop panel does not reach the wing, and that of a whole haunch does.

    The wing bends with the slab, so it has (0.25/0.6)³ of its Mx, or 7%.
    """
    wing = section((0, 0.25), (1.5, 0.25), (1.5, 0.6), (6, 0.6))
    points = [Point(name=name, x=4.0, y=y) for name, y in (("wing", 1.49), ("slab", 2.0))]
    for across, is_singular in (({"from_y": 3.0, "to_y": 5.0}, False), ({}, True)):
        panel = Haunch(line=1, extra_depth=0.05, length_after=4.0, shape="constant", **across)
        changes = {"cross_section": wing, "haunches": [panel], "points": points}
        results = analyse(slab(10, width=6.0, thickness=0.6, poisson=0.0, accuracy=0.1, **changes))
        assert results.is_averaged("udl", "wing", "Mx") == is_singular
        assert results["udl"]["wing"]["Mx"] < 0.15 * results["udl"]["slab"]["Mx"]
