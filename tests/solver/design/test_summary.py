"""With no skew and ν = 0, a slab under loads across its whole width is a beam, whose peaks are known."""

import math
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from skewdeck import (
    Beam,
    Bearing,
    Combination,
    Cut,
    DeckError,
    Load,
    Point,
    Ribs,
    SectionPoint,
    Span,
    Support,
    Traffic,
    analyse,
)
from skewdeck.design import meshing
from skewdeck.design.climber import doubt
from skewdeck.design.tolerances import kind_of
from tests.decks import UDL, at, conversion, in_units, rigidity, slab
from tests.solver.traffic.roads import lorry, road

q, h, B = 10.0, 0.8, 10.0


def strip(*spans, **changes):
    return slab(*spans, **{"poisson": 0.0, **changes})


def rows(results, *which, item="slab"):
    found = results.summary(*which)
    return {(peak.label, peak.region) if which[1:] else peak.label: peak for peak in found if peak.item == item}


def assert_is(peak, value):
    assert peak.accurate
    assert peak.value == approx(value, abs=peak.error), peak


@cache
def two_spans(plate):
    return analyse(strip(14.0, 14.0, plate=plate))


def test_two_spans_have_the_peaks_of_a_continuous_beam():
    found, L = rows(two_spans("thin")), 14.0
    assert_is(found["M main bottom"], 9 * q * L**2 / 128)
    assert_is(found["M main top"], -q * L**2 / 8)
    assert_is(found["V"], q * (5 * L / 8 - h))
    assert_is(found["w"], 0.005416 * q * L**4 / rigidity(strip()))
    assert found["M main bottom"].x == approx(3 * L / 8, abs=0.3)
    assert (found["M main top"].region, found["M main top"].width) == ("line 2", 2 * h)


@pytest.mark.parametrize("plate", ["thin", "thick"])
def test_each_span_and_line_has_rows_of_its_own(plate):
    results = two_spans(plate)
    found, end = rows(results, "udl", True), results["udl"]["support 1"]["R"] / B
    assert {region for label, region in found if label == "M main bottom"} == {"span 1", "span 2"}
    assert_is(found["V", "line 1"], end - q * h)
    assert_is(found["V", "line 3"], end - q * h)
    assert found["V", "line 3"].coexistent == approx({"V": q * h - end, "M": end * h - q * h**2 / 2}, rel=0.005)
    assert rows(results, "udl", True, item="support 2")["R, least", "line 2"].value == approx(q * B * 28 - 2 * B * end)


def test_every_case_is_searched_and_peaks_between_the_nodes_are_found():
    """The line loads are alike but for their places."""
    places = np.random.default_rng(0).uniform(1, 14, 20).tolist()
    loads = [Load(case=f"at {i}", type="line", value=50.0, x1=x, y1=0.0, x2=x, y2=B) for i, x in enumerate(places)]
    results = analyse(strip(loads=tuple(loads), accuracy=0.01))
    for index, x in enumerate(places):
        found = rows(results, f"at {index}")
        assert_is(found["M main bottom"], 50.0 * x * (15 - x) / 15)
        assert_is(found["V"], 50.0 * max(x, 15 - x) / 15)
    nearest = min(range(20), key=lambda index: abs(places[index] - 7.5))
    assert rows(results)["M main bottom"].case == f"at {nearest}"


def test_a_part_of_a_combination_is_no_design_case():
    loads = UDL, replace(UDL, case="spare", value=1.0)
    results = analyse(strip(loads=loads, combinations=(Combination(name="ULS", case="udl", factor=0.5),)))
    assert results.design_cases == ("ULS", "spare")
    assert_is(rows(results)["M main bottom"], 0.5 * q * 15**2 / 8)
    with pytest.raises(DeckError, match="'udl' is not a design case"):
        results.summary("udl")


def test_a_deck_without_loads_has_an_empty_summary():
    results = analyse(strip(loads=()))
    assert results.summary() == results.summary_warnings == ()


def test_across_the_whole_width_a_point_load_has_the_moment_and_shear_of_statics():
    model = slab(design_width=B, loads=(Load(case="P", type="point", value=100.0, x1=4.3, y1=3.0),))
    found = rows(analyse(model))
    assert found["M main bottom"].coexistent["Mx"] == approx(100.0 * 4.3 * 10.7 / 15 / B, rel=0.02)
    assert_is(found["V"], 100.0 * 10.7 / 15 / B)


def test_shear_is_taken_a_thickness_from_the_face_of_a_seat_and_by_each_spans_own_thickness():
    supports = tuple(Support(line=line, width=1.0, overhang=0.5) for line in (1, 2))
    assert_is(rows(analyse(strip(plate="thick", supports=supports)))["V"], q * (7.5 - 0.5 - h))
    stepped = replace(
        strip(10.0, 5.0, supports=(Support(line=2, type="free"),)),
        spans=(Span(length=10), Span(length=5, thickness=0.5)),
    )
    found = rows(analyse(stepped), "udl", True)
    assert_is(found["V", "line 3"], q * (7.5 - 0.5))
    assert (found["V", "line 1"].width, found["V", "line 3"].width) == (2 * h, 1.0)


def test_a_cantilever_has_its_moment_at_the_support_and_its_deflection_at_the_tip():
    found = rows(analyse(strip(4.0, supports=(Support(line=2, overhang=4.0),))))
    assert_is(found["M main top"], -q * 4**2 / 2)
    assert_is(found["w"], q * 4**4 / (4 * rigidity(strip())))


def test_two_girders_share_the_moment_and_shear_of_statics():
    beams = tuple(Beam(name=name, y=y, width=0.4, depth=1.0) for name, y in (("G1", 1.0), ("G2", 3.0)))
    results = analyse(slab(width=4.0, thickness=0.2, beams=beams, accuracy=0.02))
    for name in ("G1", "G2"):
        found = rows(results, item=name)
        assert_is(found["M composite, sagging"], q * 2 * 15**2 / 8)
        assert_is(found["V girder"], q * 2 * 15 / 2)
    strip_clear_of_beams = 0.2 + 0.2 + 0.2
    assert min(abs(rows(results)["V"].y - beam.y) for beam in beams) >= strip_clear_of_beams - 1e-9


def test_a_rib_has_the_moment_of_its_strip():
    ribs = (Ribs(direction="along", spacing=1.0, width=0.25, depth=0.6),)
    results = analyse(strip(width=3.0, thickness=0.2, ribs=ribs, accuracy=0.02))
    assert_is(rows(results)["M rib along, sagging"], q * 15**2 / 8)


def test_a_portals_walls_have_rows_of_their_own():
    """The knee of a pinned portal has M = −qL²/4(2k + 3), where k = H/L for one thickness."""
    walls = tuple(Support(line=i, type="wall", wall_height=6.0, wall_thickness=h, wall_base="pinned") for i in (1, 2))
    results = analyse(strip(12.0, supports=walls))
    wall, knee = rows(results, item="wall 2"), -q * 12**2 / (4 * (2 * 0.5 + 3))
    assert (wall["M main top"].value, wall["M main top"].depth) == approx((knee, 0.0), rel=0.005)
    assert wall["Vx"].value == approx(-knee / 6.0, rel=0.005)
    assert rows(results)["V"].value == approx(q * (6 - h / 2 - h), rel=0.005)


def test_the_stencil_method_has_a_summary_too():
    assert_is(rows(analyse(strip(method="stencil")))["M main bottom"], q * 15**2 / 8)


@cache
def skew_slab():
    return slab(skew=40.0, plate="thick", accuracy=0.02)


def test_the_summary_owes_nothing_to_the_named_points():
    model = skew_slab()
    other = replace(model, points=(at(model.deck, "corner", 0.5, 9.5),))
    assert rows(analyse(model)) == rows(analyse(other))


def test_the_summary_does_not_depend_on_the_units():
    metric, imperial = (rows(analyse(in_units(skew_slab(), units))) for units in ("kN-m", "kip-in"))
    for label, peak in metric.items():
        factor = conversion("kip-in", "kN-m", kind_of(peak.quantity).dimension)
        assert imperial[label].value * factor == approx(peak.value, abs=peak.error / 10)


def test_contours_peak_where_the_summary_does():
    results = analyse(skew_slab())
    for name, peak in rows(results).items():
        if name.startswith("M"):
            x, y, fields = results.design_grid("udl", name)
            top = np.unravel_index((peak.sense * fields[name].values).argmax(), x.shape)
            assert fields[name].values[top] == peak.value
            assert results.plan.contains(x, y).all()
    with pytest.raises(DeckError, match="no design contours"):
        results.design_grid("udl", "Mx")


@pytest.mark.parametrize("plate", ["thin", "thick"])
def test_a_slab_that_is_cantilevered_from_its_side_has_the_moment_and_shear_of_statics(plate):
    free = tuple(Support(line=line, type="free") for line in (1, 2))
    results = analyse(strip(width=4.0, far_edge="fixed", supports=free, plate=plate))
    found = rows(results)
    assert_is(found["M cross top"], -q * 4.0**2 / 2)
    assert_is(found["Vy"], q * (4.0 - h))
    assert (found["M cross top"].region, found["M cross top"].y) == ("far edge", 4.0)
    _, y, fields = results.design_grid("udl", "M cross top")
    values = fields["M cross top"].values
    assert (values.min(), y.flat[values.argmin()]) == (found["M cross top"].value, 4.0)


def test_no_point_along_a_fixed_side_beats_the_summary_under_traffic():
    model = slab(9.0, width=5.0, skew=20.0, near_edge="fixed", plate="thick", loads=(), accuracy=0.02)
    model = replace(model, traffic=road("LM2", 0.5, 4.5))
    found = rows(analyse(model), None, True)
    for quantity, y in (("M cross top", 0.0), ("Vy", h)):
        points = tuple(at(model.deck, f"{s}", s, y) for s in np.linspace(h, 9.0 - h, 9).tolist())
        named, peak = analyse(replace(model, points=points)), found[quantity, "near edge"]
        worst = max(abs(named[case][point.name][quantity]) for point in points for case in named.envelopes)
        assert peak.accurate
        assert peak.size == approx(worst, abs=peak.error + named.errors[peak.case][points[4].name][quantity])


def test_a_strip_at_a_thick_plates_free_edge_has_the_shear_of_a_named_cut():
    pier = (Support(line=2, type="elastic", stiffness=1e5),)
    loads = (Load(case="sinking", type="settlement", value=0.01, line=2),)
    model = slab(10.0, 10.0, width=8.0, skew=30.0, thickness=0.6, plate="thick", supports=pier, loads=loads)
    peak, cut = rows(analyse(model))["V"], Cut(name="edge", span=1, at=0.06, from_y=6.8, to_y=8.0)
    named = analyse(replace(model, deck=replace(model.deck, accuracy=0.001), cuts=(cut,)))
    assert_is(peak, abs(named["sinking"]["edge"]["V"]) / 1.2)


def test_a_deck_that_has_no_room_for_a_strip_of_shear_is_warned_of():
    results = analyse(slab(width=2.2, near_edge="simple", far_edge="simple"))
    assert "V" not in rows(results)
    assert "no slab shear V" in results.summary_warnings[0].message


def test_two_axles_have_their_greatest_moment_off_the_middle():
    """It is where the shear is nil, under the patch of an axle that stands at a. That patch is 1.1 long."""
    model = strip(12.0, width=3.0, design_width=3.0, loads=(), traffic=road("lorry", 0.4, 2.6, surfacing=0.0))
    results = analyse(replace(model, vehicles=lorry((100.0, 0.0), (100.0, 4.0))))
    peak = rows(results)["M main bottom"]
    a = np.linspace(4.0, 6.0, 201)
    R = 100.0 * (20 - 2 * a) / 12
    assert_is(peak, (R * (a - 0.55) + R**2 * 1.1 / 200).max() / 3.0)
    assert abs(peak.x - 6.0) == approx(1.0, abs=0.4)


@cache
def two_roads():
    """Pads under a skew slab, with a lorry on each of two carriageways."""
    traffic = tuple(
        Traffic(name=name, model="lorry", from_y=y, to_y=y + 3) for name, y in (("near", 0.3), ("far", 3.7))
    )
    factors = {"udl": 1.35, "far": 1.5}
    return slab(
        10.0,
        width=7.0,
        skew=25.0,
        accuracy=0.02,
        supports=tuple(Support(line=line, type="bearings", overhang=0.5) for line in (1, 2)),
        bearings=tuple(Bearing(name=f"B{i}{y}", line=i, y=y, size=0.6) for i in (1, 2) for y in (1.0, 6.0)),
        traffic=traffic,
        vehicles=lorry((200.0, 0.0), (200.0, 1.5)),
        combinations=tuple(Combination(name="ULS", case=case, factor=factor) for case, factor in factors.items()),
    )


def test_each_envelope_is_searched_and_its_arrangement_gives_the_peak():
    results = analyse(model := two_roads())
    assert (
        {peak.combination for peak in results.summary(by_region=True)} <= set(results.design_cases) == {"ULS", "near"}
    )
    for case in results.design_cases:
        peak = rows(results, case)["M main bottom"]
        point = Point(name="peak", x=peak.x, y=peak.y, averaging_width=peak.width)
        again = analyse(replace(model, loads=peak.arrangement.loads(), traffic=(), combinations=(), points=(point,)))
        for name, value in peak.coexistent.items():
            assert again["governing"]["peak"][name] == approx(value, abs=0.02 * peak.value)
    bearing = rows(results, item="B16.0")["R, greatest"]
    assert bearing.value == results["ULS max"]["B16.0"]["R"] == approx(bearing.arrangement.value, rel=1e-5)


def test_rivals_that_are_too_dear_for_one_mesh_are_refined_apart(monkeypatch):
    model = slab(width=4.0, skew=40.0, plate="thick", accuracy=0.002)
    together, whole, refused = rows(analyse(model)), meshing.for_climbers, []

    def one_at_a_time(structure, loading, hazards, climbers, stage):
        refused.append(
            len(climbers) > 1 and len({(each.hill.quantity, each.hill.area.region) for each in climbers}) == 1
        )
        return None if len(climbers) > 1 else whole(structure, loading, hazards, climbers, stage)

    monkeypatch.setattr(meshing, "for_climbers", one_at_a_time)
    apart = rows(analyse(model))
    assert any(refused)
    for label, peak in apart.items():
        assert peak.accurate
        assert peak.value == pytest.approx(together[label].value, abs=peak.error + together[label].error), label
        assert abs(peak.coexistent[peak.quantity]) == pytest.approx(abs(peak.value))


def test_a_peak_that_misses_the_accuracy_is_warned_of():
    """In a thin plate's obtuse corner the moments are infinite, and even their mean converges slowly."""
    results = analyse(slab(width=6.0, skew=70.0, accuracy=0.001, near_edge="simple", far_edge="simple"))
    assert not rows(results)["M cross top"].accurate
    assert "In the summary the Accuracy of 0.1% was not reached" in results.summary_warnings[0].message


@pytest.mark.parametrize("offsets", [(-1.0, 1.0), (-0.3, 1.0), (0.25, 1.0), (-0.25, -1.0)])
def test_a_doubt_covers_what_any_parabola_gains(offsets):
    for top in np.linspace(-0.5, 0.5, 41).tolist():
        drops = [(offset - top) ** 2 - top**2 for offset in offsets]
        is_within = min(*offsets, 0) <= top <= max(*offsets, 0)
        if min(drops) >= 0 and is_within:
            assert doubt(offsets, drops) >= top**2 or math.isclose(doubt(offsets, drops), top**2)


@pytest.mark.parametrize("plate", ["thin", "thick"])
def test_a_thinner_cantilever_has_rows_of_its_own_at_the_step(plate):
    """Far from the ends it is a cantilever of 1 from a rigid side, and its shear is taken a thickness from the root."""
    section = [SectionPoint(y=y, thickness=t) for y, t in ((0, 0.1), (1, 0.1), (1, 1.0), (3, 1.0))]
    model = slab(12.0, width=3.0, poisson=0.0, plate=plate, far_edge="fixed", cross_section=section, accuracy=0.04)
    peaks = analyse(model).summary(by_region=True)
    found = {peak.quantity: peak.value for peak in peaks if peak.region == "step at y = 1"}
    assert (found["M cross top"], found["Vy"]) == approx((-10 / 2, 10 * 0.9), rel=0.04)
