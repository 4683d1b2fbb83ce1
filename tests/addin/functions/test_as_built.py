"""Decks as built from formulas."""

import numpy as np
from pytest import approx

from skewdeck_addin import udfs
from skewdeck_workbooks.inputs import input_rows
from tests.addin.formulas import refused
from tests.workbooks.report.books import BRAKING, DECKS

GUIDED, CURVED = (input_rows(DECKS[kind]) for kind in ("guided", "curved"))


def test_a_bearing_gives_its_push_and_its_movement():
    assert udfs.DECK_RESULT(GUIDED, "braking", "A1", "Hx") == approx(-BRAKING)
    assert udfs.DECK_RESULT(GUIDED, "heat", "B2", [["u", "v"]], "mm") == [approx([3.0, 0.9])]


def test_the_reactions_of_a_curve_carry_its_true_area():
    """Its baseline is the centre line, so that is the length times the width."""
    header, _, *lines = udfs.DECK_REACTIONS(CURVED, "udl")
    reactions = {line[0]: line[header.index("R")] for line in lines}
    assert sum(R for name, R in reactions.items() if name.startswith("support")) == approx(10 * 20 * 5)
    assert reactions["=P"] == approx(reactions["support 2"])


def test_a_diaphragm_is_read_across_the_deck():
    y, M = np.array(udfs.DECK_ALONG(CURVED, "udl", "M diaphragm", "=D", 11), dtype=float).T
    assert y == approx(np.linspace(0, 5, 11))
    assert y[M.argmin()] == 2.5


def test_the_stencil_tables_refuse_a_curve_and_a_section_states_its_thickness():
    assert "curve" in refused(udfs.DECK_FLEXIBILITY(CURVED))
    assert udfs.DECK_SECTION(GUIDED, 1)[0][0] == "Span 1, only where it is 0.6 m thick"
