"""The inputs of format 3, and older workbooks that use the same words for their own purposes."""

from dataclasses import replace

import openpyxl
import pytest
from openpyxl.packaging.custom import IntProperty

from skewdeck import DeckError, Fault
from skewdeck_workbooks.inputs import input_rows, load, parse_range, write_input_workbook
from skewdeck_workbooks.inputs.schema import table_named
from skewdeck_workbooks.layout import FORMAT_PROPERTY
from skewdeck_workbooks.office.check.revisions import input_changes
from skewdeck_workbooks.office.fill.inputs import input_value
from tests.workbooks.inputs.books import (
    AS_BUILT,
    CLEAN,
    ON_SOIL,
    refusal,
    saved,
    stacked,
    tables,
    warnings_of,
    workbook,
)

DECK = tables()["Deck"]
NEW_DECK = [*DECK, ["Plate", "thin"], ["Radius"], ["Baseline"]]
NEW_TABLES = ["Columns", "Haunches", "Cross-section", "Diaphragms"]


def guided(cell, header="Stiffness x"):
    rows = [["Name", "Line", "y", header, "Size"], ["a", 2, 2, cell, 0.4], ["b", 2, 8]]
    return tables(Supports=[["Line", "Type"], [1, "fixed"], [2, "bearings"]], Bearings=rows)


def directed(*cells, header="Direction", **more):
    first, *rows = tables()["Loads"]
    rows = [[*row, *[None] * (5 - len(row)), cell] for row, cell in zip(rows, cells, strict=True)]
    return tables(Loads=[[*first, header], *rows], **more)


HELD = [["Line", "Type", "In-plane"], [1, "fixed", "held"]]


@pytest.mark.parametrize("model", [AS_BUILT, ON_SOIL])
def test_what_is_written_is_read_back(model):
    source = parse_range(input_rows(model))
    assert (source.model, source.warnings) == (model, ())


def test_a_workbook_offers_rigid_beside_numbers_and_draws_its_deck(tmp_path):
    write_input_workbook(path := tmp_path / "new.xlsx", AS_BUILT, drawn=True)
    source, sheet = load(path), openpyxl.load_workbook(path)["Input"]
    place = source.places["bearings", 0, "stiffness_y"]
    cell = sheet.cell(place.row + 1, place.column + 1)
    (rule,) = (rule for rule in sheet.data_validations.dataValidation if cell.coordinate in rule.sqref)
    assert (source.model, source.warnings) == (AS_BUILT, ())
    assert (cell.value, rule.formula1, rule.showErrorMessage) == ("rigid", '"rigid"', False)
    assert len(sheet._images) == len(["axes", "plan", "elevation", "cross-section"])


@pytest.mark.parametrize(("cell", "read"), [("rigid", "rigid"), (" RIGID", "rigid"), ("2 kN/mm", 2000), ("-", None)])
def test_a_horizontal_stiffness_is_a_number_or_rigid(cell, read):
    assert parse_range(stacked(guided(cell, "Stiffness x (MN/m)"))).model.bearings[0].stiffness_x == read


@pytest.mark.parametrize("cell", ["fixed", "ridgid", "free"])
def test_no_other_word_is_taken_for_a_stiffness_or_for_notes(tmp_path, cell):
    assert "a number or rigid" in refusal(load, saved(workbook(guided(cell)), tmp_path))["Bearings!D2"]


def test_springs_of_footings_and_soil_are_converted():
    header = ["Line", "Type", "Wall height", "Wall thickness", "Wall base"]
    header += ["Footing vertical (MN/m2)", "Footing rocking", "Soil stiffness"]
    rows = [header, [1, "wall", 5, 0.6, "fixed", 200, "300 MNm/rad/m", "0.005 N/mm3"]]
    (wall,) = parse_range(stacked(tables(Supports=rows))).model.supports
    assert (wall.footing_vertical, wall.footing_rocking, wall.soil_stiffness) == (2e5, 3e5, 5e3)


def test_a_fault_in_a_new_table_is_told_at_its_cell(tmp_path):
    given = tables(**{"Cross-section": [["y", "Thickness"], [0, 0.7], [10, 0.5]]})
    fault = Fault("Too thin.", table="cross_section", row=1, field="thickness")
    assert load(saved(workbook(given), tmp_path)).locate(fault).place.replace("'", "") == "Cross-section!B3"
    given = tables(Haunches=[["Line", "Extra depth", "Length after", "Shape"], [2, 0.3, 3, "parabollic"]])
    assert '"parabolic"' in refusal(load, saved(workbook(given), tmp_path))["Haunches!D2"]


@pytest.mark.parametrize("name", NEW_TABLES)
def test_working_under_a_new_tables_name_is_left_alone(tmp_path, name):
    rows = [["Mark", "Bar", "Cost"], ["A1", 20, 4.5], ["Thickness", 0.7], ["Height", 6]]
    for given in (tables(**{name: rows}), tables(Working=[[name], *rows])):
        source = load(saved(workbook(given), tmp_path))
        assert (source.model, source.warnings) == (CLEAN, ())


@pytest.mark.parametrize("name", NEW_TABLES)
def test_a_subheading_or_a_case_may_have_a_new_tables_name(name):
    steel = [["Steel stress", 435e3], ["Concrete stress", 2e4], ["Top cover", 0.07], ["Bottom cover", 0.07]]
    given = tables(
        Deck=[*DECK[:3], [name], *DECK[3:]],
        Loads=[["Case", "Type", "Value"], [name, "uniform", 10]],
        Combinations=None,
        Reinforcement=[["Item", "Value"], [name], *steel],
    )
    source = parse_range(stacked(given))
    assert (source.model.deck, source.model.loads[0].case, source.warnings) == (CLEAN.deck, name, ())
    assert source.model.reinforcement.top_cover == 0.07


@pytest.mark.parametrize(
    ("header", "cells"),
    [("Direction", ("vertical", "north", None)), ("Direction", ("down", "up", "down")), ("Checked", ("x", "y", "x"))],
)
def test_an_older_column_of_notes_in_loads_stays_notes(header, cells):
    source = parse_range(stacked(directed(*cells, header=header)))
    assert source.model == CLEAN
    assert ["taken for notes" in warning.message for warning in source.warnings] == [True]


def test_words_under_skew_stay_notes():
    assert parse_range(stacked(tables(Supports=[["Line", "Type", "Skew"], [1, "fixed", "as deck"]]))).model == CLEAN


def test_directions_are_read_and_a_file_that_is_older_than_they_are_is_warned(tmp_path):
    book = workbook(directed(None, "X", "y", Supports=HELD))
    source = load(saved(book, tmp_path))
    assert ([row.direction for row in source.model.loads], source.warnings) == (["down", "x", "y"], ())
    book.custom_doc_props.append(IntProperty(FORMAT_PROPERTY, 2))
    assert "now an input" in warnings_of(load(saved(book, tmp_path)))["Loads!F1"]


@pytest.mark.parametrize(
    ("cells", "deck"), [((None, "-x", None), DECK), (("x", "along", None), DECK), ((None, "along", None), NEW_DECK)]
)
def test_a_doubtful_direction_is_refused(tmp_path, cells, deck):
    assert refusal(load, saved(workbook(directed(*cells, Deck=deck, Supports=HELD)), tmp_path)).keys() == {"Loads!F3"}


def test_a_radius_and_its_value_in_one_cell_are_refused():
    assert "all in one cell" in refusal(parse_range, stacked(tables(Deck=[*DECK, ["Radius = -60"]])))["A8"]


def placeholder(model, text):
    words = text.split(" | ")
    return input_value(model, table_named(words[0]), words)[0]


@pytest.mark.parametrize(
    ("model", "text", "value"),
    [
        (AS_BUILT, "Supports | 1 | Skew", 0),
        (AS_BUILT, "Supports | 3 | Skew", 10),
        (CLEAN, "Deck | Baseline", 5),
        (AS_BUILT, "Bearings | A1 | Stiffness y | kN/mm", "rigid"),
        (AS_BUILT, "Bearings | max | Stiffness x | kN/mm", 50),
        (AS_BUILT, "Cross-section | 3 | Thickness | mm", 800),
        (AS_BUILT, "Haunches | 2 | Extra depth", 0.4),
        (AS_BUILT, "Diaphragms | middle | To y", 10),
        (AS_BUILT, "Columns | C | Base", "pinned"),
    ],
)
def test_a_template_is_given_the_new_inputs(model, text, value):
    assert placeholder(model, text) == value


def test_a_template_is_not_given_one_of_two_haunches_on_a_line():
    with pytest.raises(DeckError, match="more than one haunch"):
        placeholder(replace(AS_BUILT, haunches=AS_BUILT.haunches * 2), "Haunches | 2 | Extra depth")


def test_a_revision_from_rigid_to_a_number_is_told():
    (change,) = input_changes(*(parse_range(stacked(guided(cell))) for cell in ("rigid", 500)))
    assert (change.before, change.after) == ('"rigid"', "500 kN/m")
