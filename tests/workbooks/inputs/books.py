"""A small deck as typed rows, and ways to put rows into files."""

import zipfile
from copy import deepcopy
from dataclasses import replace

import openpyxl
import pytest

from skewdeck import (
    Bearing,
    Column,
    Combination,
    Deck,
    DeckError,
    Diaphragm,
    Haunch,
    Load,
    Model,
    Point,
    SectionPoint,
    Span,
    Support,
)

CLEAN = Model(
    deck=Deck(width=10, skew=30, thickness=0.7, E=34e6, poisson=0.2),
    spans=(Span(length=12), Span(length=16)),
    supports=(Support(line=1, type="fixed"),),
    loads=(
        Load(case="udl", type="uniform", value=10),
        Load(case="wheel", type="point", value=100, x1=8, y1=2),
        Load(case="wheel", type="point", value=100, x1=8, y1=4),
    ),
    combinations=(Combination(name="ULS", case="udl", factor=1.35),),
    points=(Point(name="mid", x=9, y=5),),
)
AS_BUILT = Model(
    deck=Deck(plate="thick", width=10, skew=10, radius=-80, baseline=4, thickness=0.8, E=34e6, poisson=0.2),
    spans=(Span(length=14), Span(length=18)),
    cross_section=tuple(SectionPoint(y=y, thickness=t) for y, t in ((0, 0.4), (2, 0.4), (2, 0.8), (10, 0.8))),
    haunches=(Haunch(line=2, extra_depth=0.4, length_before=3, length_after=4, shape="parabolic", from_y=2, to_y=9),),
    supports=(Support(line=1, type="bearings", skew=0, overhang=0.5), Support(line=2, type="bearings", skew=-15)),
    bearings=(
        Bearing(name="A1", line=1, y=3, stiffness_y="rigid"),
        Bearing(name="A2", line=1, y=8),
        Bearing(name="B1", line=2, y=3, stiffness_x=5e4),
    ),
    columns=(Column(name="C", line=2, y=7, height=6, diameter=0.9, base="pinned"),),
    diaphragms=(
        Diaphragm(name="end", line=1, from_y=2.5, to_y=9, width=0.5, depth=0.6),
        Diaphragm(name="middle", span=2, at=0.5, EI=5e5, GJ=1e5, EA=8e6, GA=3e6, offset=0.7),
    ),
    loads=(Load(case="braking", type="patch", value=-8, y1=3, y2=6, direction="x"),),
)
_WALL = Support(line=1, type="wall", wall_height=5, wall_thickness=0.6, wall_base="fixed")
ON_SOIL = Model(
    deck=Deck(width=10, skew=20, thickness=0.6, E=34e6, poisson=0.2),
    spans=(Span(length=12),),
    supports=(
        replace(_WALL, footing_vertical=2e5, footing_sliding=1e5, footing_rocking=3e5),
        replace(_WALL, line=2, soil_stiffness=5e3, soil_stiffness_at_foot=2e4),
    ),
    loads=(Load(case="udl", type="uniform", value=10),),
)
_TABLES = {
    "Deck": [["Item", "Value"], ["Width", 10], ["Skew", 30], ["Thickness", 0.7], ["E", 34e6], ["Poisson", 0.2]],
    "Spans": [["Length"], [12], [16]],
    "Supports": [["Line", "Type"], [1, "fixed"]],
    "Loads": [
        ["Case", "Type", "Value", "x1", "y1"],
        ["udl", "uniform", 10],
        ["wheel", "point", 100, 8, 2],
        ["wheel", "point", 100, 8, 4],
    ],
    "Combinations": [["Combination", "Case", "Factor"], ["ULS", "udl", 1.35]],
    "Points": [["Name", "x", "y"], ["mid", 9, 5]],
}


def tables(**replaced):
    """The tables of CLEAN, with some replaced or, by None, removed."""
    return {name: rows for name, rows in (deepcopy(_TABLES) | replaced).items() if rows is not None}


def stacked(given):
    return [row for name, rows in given.items() for row in ([name], *rows)]


def workbook(sheets, cells=None):
    """One sheet a table, with cells such as {"Deck!B2": "10 m"} typed over."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for place, value in (cells or {}).items():
        name, cell = place.split("!")
        book[name][cell] = value
    return book


def saved(book, folder):
    book.save(path := folder / "deck.xlsx")
    return path


def with_part(path, name, change):
    """Rewrite one part of the file."""
    with zipfile.ZipFile(path) as archive:
        parts = {part: archive.read(part) for part in archive.namelist()}
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for part, content in parts.items():
            archive.writestr(part, change(content) if part == name else content)
    return path


def refusal(read, *arguments):
    """The faults, by their place."""
    with pytest.raises(DeckError) as caught:
        read(*arguments)
    faults = {fault.place: fault.message for fault in caught.value.faults}
    assert len(faults) == len(caught.value.faults), caught.value
    return faults


def warnings_of(source):
    return {warning.place: warning.message for warning in source.warnings}
