"""Decks as built through run, fill and check. The deck is that of the sheets' own tests, whose statics are known."""

import json

import openpyxl
import pytest
from pytest import approx

from tests.addin.cli.terminal import input_book, skewdeck
from tests.workbooks.office.packages import plain_book
from tests.workbooks.report.books import BRAKING, DECKS


@pytest.fixture(scope="module")
def deck(tmp_path_factory):
    return input_book(tmp_path_factory.mktemp("as built") / "deck.xlsx", DECKS["guided"])


def test_the_json_has_the_bearings_pushes(deck):
    results = json.loads(skewdeck("run", deck, "--json").out)["results"]
    assert (results["braking"]["A1"]["Hx"], results["braking"]["B2"]["Hx"]) == approx((-BRAKING, 0.0))


def test_a_template_gets_the_new_results_and_is_told_that_the_thickness_varies(deck, tmp_path):
    expected = {
        "{{braking | A1 | Hx | MN}}": approx(-BRAKING / 1000),
        "{{heat | B1 | u | mm}}": approx(3.0),
        "{{summary | braking | A1 | Hx}}": approx(-BRAKING),
        "{{Spans | min | Thickness}}": 0.3,
    }
    template = plain_book(tmp_path / "sheet.xlsx", {f"A{row}": text for row, text in enumerate(expected, 1)})
    outcome = skewdeck("fill", template, "--from", deck, "-o", tmp_path / "out.xlsx")
    assert [value for (value,) in openpyxl.load_workbook(tmp_path / "out.xlsx").active.values] == [*expected.values()]
    assert "The slab is 0.3 to 0.6 m thick, and this is the least anywhere" in " ".join(outcome.err.split())
