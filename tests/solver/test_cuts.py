"""A cut across the whole width is held to statics, which is worked here from the loads and the reactions."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from skewdeck import Beam, Bearing, Cut, Diaphragm, Load, Point, Ribs, Support, analyse
from skewdeck.geometry.places import CutLine
from skewdeck.quantities import CUT_FORCES
from skewdeck.solving.reader import Reader
from skewdeck.structure.parts import Structure
from tests.decks import UDL, at, slab
from tests.solver.traffic.roads import lorry, road

SKEW, WIDTH, OVERHANG = 35.0, 10.0, 0.6
COS, TAN = math.cos(math.radians(SKEW)), math.tan(math.radians(SKEW))
PLATES = pytest.mark.parametrize("plate", ["thin", "thick"])
CUTS = (Cut(name="first", span=1, at=0.3), Cut(name="second", span=2, at=0.15))
WHEEL = Load(case="wheel", type="point", value=100.0, x1=3.0 + 2 * TAN, y1=2.0)
GRADIENT = Load(case="sun", type="gradient", value=15.0)
GIRDERS = tuple(Beam(name=f"G{y}", y=y, width=0.4, depth=0.9) for y in (0.0, 4.0, 9.0))


def ends(**line):
    return tuple(Support(line=i, overhang=None if i == 2 else OVERHANG, **line) for i in (1, 2, 3))


DECKS = {
    "slab": {},
    "girders": {"thickness": 0.25, "beams": GIRDERS},
    "ribs": {
        "thickness": 0.2,
        "ribs": tuple(Ribs(direction=way, spacing=1.0, width=0.25, depth=0.6) for way in ("along", "skew")),
    },
    "seats": {"supports": ends(width=0.8)},
    "girders on seats": {"thickness": 0.25, "beams": GIRDERS, "supports": ends(width=0.8)},
    "springs": {"supports": ends(type="elastic", stiffness=2e5)},
    "pads": {
        "supports": ends(type="bearings"),
        "bearings": tuple(Bearing(name=f"B{i}{y}", line=i, y=y, size=0.6) for i in (1, 2, 3) for y in (1.0, 8.0)),
    },
}


def deck(*spans, **changes):
    return slab(*spans, **{"skew": SKEW, "accuracy": 0.1, "expansion": 1e-5, "cuts": CUTS} | changes)


def by_statics(forces, s):
    """V and M of upward forces, given with their own s, about the line at s."""
    before = [(force, s - place) for force, place in forces if place < s]
    return sum(force for force, _ in before), COS * sum(force * lever for force, lever in before)


@PLATES
@pytest.mark.parametrize("name", DECKS)
def test_a_whole_cut_balances_the_loads_and_reactions_before_it(name, plate):
    results = analyse(deck(12.0, 16.0, plate=plate, loads=(UDL, WHEEL, GRADIENT), **DECKS[name]))
    tip = results.plan.ends[0]
    for cut, s in (("first", 3.6), ("second", 14.4)):
        loads = {"udl": [(-10.0 * WIDTH * (s - tip), (s + tip) / 2)], "wheel": [(-100.0, 3.0)], "sun": []}
        for case, items in results.items():
            reactions = [(items["support 1"]["R"], 0.0), (items["support 2"]["R"], 12.0)]
            expected = by_statics(reactions + loads[case], s)
            assert (items[cut]["V"], items[cut]["M"]) == approx(expected, rel=1e-5, abs=1e-4), (case, cut)


@PLATES
def test_a_cut_through_a_seat_takes_the_part_of_its_pressure_that_is_before_it(plate):
    supports = tuple(Support(line=line, width=1.2, overhang=1.0) for line in (1, 2))
    cut = analyse(deck(10.0, plate=plate, supports=supports, cuts=(Cut(name="cut", span=1, at=0.03),)))["udl"]["cut"]
    borne = 10.0 * WIDTH * 6.0 * 0.9 / 1.2
    assert (cut["V"], cut["M"]) == approx(by_statics([(borne, -0.15), (-10.0 * WIDTH * 1.3, -0.35)], 0.3), rel=1e-5)


@PLATES
def test_a_cut_through_a_portal_balances_its_footing(plate):
    walls = tuple(Support(line=i, type="wall", wall_height=5.0, wall_thickness=0.7, wall_base="pinned") for i in (1, 2))
    items = analyse(deck(12.0, plate=plate, supports=walls, cuts=CUTS[:1]))["udl"]
    footing = items["support 1"]
    V, M = by_statics([(footing["R"], 0.0), (-10.0 * WIDTH * 3.6, 1.8)], 3.6)
    assert (items["first"]["V"], items["first"]["M"]) == approx((V, M - 5.0 * footing["Hn"]), rel=1e-5)


@PLATES
def test_the_parts_of_a_cut_add_up_to_the_whole(plate):
    strips = [(None, 2.5), (2.5, 6.0), (6.0, None)]
    parts = tuple(Cut(name=f"part {a}", span=1, at=0.3, from_y=a, to_y=b) for a, b in strips)
    items = analyse(deck(12.0, plate=plate, cuts=(CUTS[0], *parts), **DECKS["girders"]))["udl"]
    for force in "VM":
        assert sum(items[part.name][force] for part in parts) == approx(items["first"][force], rel=1e-6)


@PLATES
def test_cuts_on_a_pier_lie_just_within_their_own_spans(plate):
    cuts = Cut(name="before", span=1, at=1.0), Cut(name="after", span=2, at=0.0)
    items = analyse(deck(12.0, 16.0, plate=plate, cuts=cuts))["udl"]
    assert items["after"]["V"] - items["before"]["V"] == approx(items["support 2"]["R"], rel=1e-6)
    assert items["after"]["M"] == approx(items["before"]["M"], rel=1e-6)


@PLATES
@pytest.mark.parametrize(("share", "shear"), [(0.25, 75.0), (0.75, -75.0)])
def test_a_load_on_a_cut_gives_the_greater_of_the_two_shears(plate, share, shear):
    load = replace(WHEEL, x1=12.0 * share + 2 * TAN)
    results = analyse(deck(12.0, plate=plate, loads=(load,), cuts=(Cut(name="cut", span=1, at=share),)))
    assert results["wheel"]["cut"]["V"] == approx(shear, rel=1e-6)


@PLATES
def test_the_influence_surfaces_of_a_simple_span_are_those_of_a_beam(plate):
    results = analyse(deck(12.0, plate=plate, cuts=CUTS[:1], **DECKS["girders"]))
    s, y = np.random.default_rng(0).uniform((0, 0), (12.0, WIDTH), (40, 2)).T
    shear = np.where(s < 3.6, -s / 12, 1 - s / 12)
    moment = COS * np.where(s < 3.6, 0.7 * s, 0.3 * (12 - s))
    assert results.surface("first", "V", s + y * TAN, y) == approx(shear, abs=1e-5)
    assert results.surface("first", "M", s + y * TAN, y) == approx(moment, abs=1e-5)


@PLATES
def test_an_axle_on_a_right_span_gives_the_envelopes_of_a_beam(plate):
    """With no surfacing, a tyre 0.3 long spreads to 0.3 + 0.8 at the mid-plane."""
    traffic = road("lorry", surfacing=0.0)
    model = deck(12.0, plate=plate, skew=0.0, cuts=CUTS[:1], traffic=traffic, vehicles=lorry((200.0, 0.0)), loads=())
    results = analyse(replace(model, deck=replace(model.deck, accuracy=0.005)))
    most, least = results["road max"]["first"], results["road min"]["first"]
    assert (most["V"], least["V"]) == approx((200 * (0.7 - 0.55 / 12), -200 * (0.3 - 0.55 / 12)), rel=0.005)
    assert most["M"] == approx(200 * 0.21 * (12 - 0.55), rel=0.005)


@pytest.mark.parametrize(("name", "plate"), [("girders", "thin"), ("pads", "thick")])
def test_the_governing_traffic_gives_a_cuts_envelope_and_its_coexistent_value(name, plate):
    model = deck(12.0, 16.0, plate=plate, cuts=CUTS[1:], traffic=road(), loads=(), accuracy=0.02, **DECKS[name])
    model = replace(model, points=(at(model.deck, "mid", 6.0, 5.0),))
    results = analyse(model)
    for case, force in (("road max", "V"), ("road min", "M")):
        found = results.governing(case, "second", force)
        again = analyse(replace(model, traffic=(), loads=found.loads("again")))["again"]["second"]
        assert found.value == approx(results[case]["second"][force], rel=1e-6)
        assert dict(found.coexistent) == approx(dict(again), rel=0.01)


def test_the_moment_through_a_plate_that_is_supported_all_round_is_naviers():
    a, b, q, nu = 10.0, 8.0, UDL.value, 0.2
    cuts = (Cut(name="quarter", span=1, at=0.25),)
    results = analyse(slab(a, width=b, poisson=nu, near_edge="simple", far_edge="simple", cuts=cuts))
    m, n = np.meshgrid(*[np.arange(1, 400, 2)] * 2)
    Mx = 16 * q / (np.pi**4 * m * n) * ((m / a) ** 2 + nu * (n / b) ** 2) / ((m / a) ** 2 + (n / b) ** 2) ** 2
    M = (Mx * np.sin(m * np.pi / 4) * 2 * b / (n * np.pi)).sum()
    assert results["udl"]["quarter"]["M"] == approx(M, rel=1e-4)


@PLATES
def test_between_fixed_sides_a_cuts_shear_is_the_sum_of_the_slabs(plate):
    sides = {"near_edge": "fixed", "far_edge": "fixed", "plate": plate, "accuracy": 0.005}
    strip = Point(name="strip", span=1, at=0.3, y=WIDTH / 2, averaging_width=WIDTH)
    results = analyse(deck(12.0, loads=(UDL, GRADIENT), cuts=CUTS[:1], points=(strip,), **sides))
    for case in ("udl", "sun"):
        means = results[case]["strip"]
        assert results[case]["first"]["V"] == approx((means["Vx"] - TAN * means["Vy"]) * WIDTH, rel=0.01)


@pytest.mark.parametrize("plate", ["thin", "thick"])
@pytest.mark.parametrize("kind", ["simple", "bearings"])
def test_a_cut_in_an_overhang_carries_only_the_load_beyond_it(kind, plate):
    """The summary makes such cuts. They lie so close to the lines that their splines reach them."""
    model = slab(
        8.0,
        width=4.0,
        plate=plate,
        supports=tuple(Support(line=line, type=kind, overhang=1.0) for line in (1, 2)),
        bearings=tuple(
            Bearing(name=f"{line} {y}", line=line, y=y, size=0.4)
            for line in (1, 2)
            for y in (1.0, 3.0)
            if kind == "bearings"
        ),
        diaphragms=tuple(Diaphragm(name=f"D{line}", line=line, width=0.4, depth=0.5) for line in (1, 2)),
    )
    gap = 0.21 if kind == "bearings" else 0.01
    cuts = [CutLine(0, s, (0.0, 4.0)) for s in (-gap, 8 + gap)]
    V = Reader(Structure.of(model)).cut_forces(0, cuts)[:, 0, CUT_FORCES.index("V"), 0]
    assert approx([-10 * 4 * (1 - gap), 10 * 4 * (1 - gap)], rel=1e-6) == V
