"""What the calculation says of a deck as built."""

from dataclasses import replace

import pytest
from pytest import approx

from skewdeck import Haunch, Support, analyse
from skewdeck_workbooks.report.twin import thin_twin
from tests.workbooks.report.books import BRAKING, DECKS, built, checker, rough, row, rows, solved, words

FIXED = replace(
    DECKS["guided"],
    cross_section=(),
    bearings=tuple(replace(row, stiffness_x="rigid") for row in DECKS["guided"].bearings),
)


def test_the_schedule_gives_each_bearings_type_forces_and_movements():
    """The braking acts 2 beside the fixed bearing, and the guides 10 apart take that couple. The heat is 3e-4."""
    lines = rows(built("guided").sheets["Bearing schedule"])
    fixed, guided = ([line for line in lines if line[1:2] == [kind]] for kind in ("fixed", "guided along x"))
    braking, heat = (solved("guided").design_cases.index(case) for case in ("braking", "heat"))
    assert (fixed[braking][0], guided[braking][0]) == ("A1", "B1")
    assert (fixed[braking][2], fixed[braking][5], guided[braking][2]) == approx((-BRAKING, -BRAKING / 5, BRAKING / 5))
    assert guided[heat][5:7] == approx([3e-3] * 2)
    assert sum(line[1:2] == ["free sliding"] for line in lines) == 2 * 3


def test_a_thinner_band_has_rows_of_its_own():
    peaks = solved("guided").summary("udl", by_region=True)
    (root,) = (peak for peak in peaks if (peak.region, peak.quantity) == ("step at y = 1", "M cross top"))
    assert row(built("guided").sheets["Design values"], "M cross top", "step at y = 1")[0] == root.value


def test_a_column_balances_its_moments_with_its_push():
    R, Hx, Hy, *moments = row(built("curved").sheets["Column forces"], "=P", "all", "udl")
    head_x, head_y, foot_x, foot_y = moments
    assert solved("curved")["udl"]["support 2"]["R"] == approx(R)
    assert (foot_x - head_x, foot_y - head_y) == approx((6 * Hx, 6 * Hy), abs=1e-6 * R)


def test_a_diaphragm_has_a_sheet_with_its_peaks():
    sheet = built("curved").sheets["Diaphragm forces"]
    (hogging,) = (peak for peak in solved("curved").summary() if peak.label == "M diaphragm, hogging")
    assert row(sheet, "=D", "M, hogging")[0] == hogging.value
    assert hogging.y == approx(2.5, abs=0.4)


def test_the_words_say_what_was_solved():
    for phrase, kind in (("circular arcs", "curved"), ("takes no torsion", "curved"), ("flat top", "guided")):
        assert phrase in words(built(kind).sheets["Method"])
        assert phrase not in words(built("slab").sheets["Method"])
    assert "curved to a radius of 40 m" in words(built("curved").sheets["Summary"])
    assert "Comparison" not in built("curved").sheets


def test_a_slab_on_guided_bearings_has_a_twin_that_the_stencil_method_solves():
    twin = thin_twin(FIXED).model
    results = analyse(replace(twin, deck=replace(twin.deck, method="stencil")))
    assert results["udl"]["support 1"]["R"] == approx(10 * 10 * 6 / 2)


@pytest.mark.parametrize(
    "model",
    [
        DECKS["curved"],
        replace(DECKS["guided"], loads=DECKS["guided"].loads[:1]),
        rough(14.0, width=6.0, supports=(Support(line=1, skew=-15.0), Support(line=2, skew=25.0))),
        rough(12.0, 14.0, skew=20.0, haunches=(Haunch(line=2, extra_depth=0.5, length_before=3, length_after=3),)),
        replace(FIXED, loads=FIXED.loads[:1]),
    ],
    ids=["curved", "stepped", "tapered", "haunched", "fixed"],
)
def test_the_checkers_statics_hold_on_any_shape(model):
    sheet = checker(model)
    assert row(sheet, "Total reaction")[-1] == approx(1.0)
    assert row(sheet, "Free moment")[-1] == approx(1.0, abs=0.02)
