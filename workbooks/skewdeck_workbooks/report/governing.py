"""The arrangements of traffic behind the governing values, each drawn on its influence surface."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import NamedTuple

import numpy as np

from skewdeck import Arrangement, Results
from skewdeck.design.peak import GIRDER_SHEAR, Peak
from skewdeck.quantities import CONCRETE_USE, DESIGN_MOMENTS, QUANTITIES
from skewdeck.traffic.arrangement import load_fields
from skewdeck.units import SYSTEMS
from skewdeck_workbooks import plots
from skewdeck_workbooks.layout import Book, Picture, Sheet, result
from skewdeck_workbooks.layout.text import ROW
from skewdeck_workbooks.report.peaks import Part, Peaks, coexistent_unit, governing_of_each, part_of, peaks_in, region
from skewdeck_workbooks.report.surfaces import arrangement_png

_PAGE = [76, 100, *[84] * 6]
_BLOCK = 330
"""The height of an arrangement without the rows of its loads."""

_OF_SLAB = ("M main bottom", "M main top", "V")
_OF_SLAB_ON_BEAMS = ("M cross bottom", "M cross top")
"""With more beams than its two edge beams, a slab spans across."""

_MAIN_ROWS: dict[Part, tuple[str, ...]] = {
    "beams": ("M composite, sagging", "M composite, hogging", GIRDER_SHEAR),
    "diaphragms": ("M diaphragm, sagging",),
    "slab": _OF_SLAB,
    "walls": ("M main top",),
    "bearings": ("R, greatest",),
    "columns": ("R, greatest",),
    "supports": ("R, greatest",),
}
_OF_CUTS = (("M", (1,)), ("M", (-1,)), ("V", (1, -1)))
_MOST_COEXISTENT = 7
_NOTE = (
    "Blue ordinates are positive and red negative. Black rectangles are wheels, spread to the slab's mid-depth. "
    "Hatched areas carry distributed load, and dashed lines bound the lanes. The ring marks the place, and a green bar "
    "its design width. To the right of the page, each arrangement is listed as rows for the Loads table, so that it "
    "can be applied as a static load."
)
_BLEND = "The surface is that of its blend of Mx, My and Mxy."


class _Drawn(NamedTuple):
    """A cut's has no `peak`."""

    title: str
    found: Arrangement
    peak: Peak | None = None


def add_sheets(book: Book, results: Results) -> None:
    model = results.model
    traffic = {row.name for row in model.traffic}
    with_traffic = traffic | {row.name for row in model.combinations if row.case in traffic}
    cases = [case for case in results.design_cases if case in with_traffic]
    if not cases:
        return
    sheet = book.sheet("Governing", _PAGE, "Governing arrangements of traffic")
    sheet.text(_NOTE + (" A cut is marked by a purple line." if model.cuts else ""), "note")
    first_row = sheet.row
    for index, drawn in enumerate([*_of_summary(results, cases), *_of_cuts(results, cases)]):
        if index and sheet.pages.room < _BLOCK + ROW * len(list(_vehicles(drawn.found))):
            sheet.new_page()
        _write_arrangement(sheet, results, drawn)
        _list_loads(sheet, drawn, first_row, len(_PAGE) + 1 + index * (len(load_fields(model)) + 2))


def _of_summary(results: Results, cases: Sequence[str]) -> Iterator[_Drawn]:
    """Its main rows. Where fixed loads govern one, the worst under traffic stands in."""
    model, show = results.model, Peaks(results, results.summary())
    wanted = {**_MAIN_ROWS, "slab": _OF_SLAB_ON_BEAMS if len(model.beams) > 2 else _OF_SLAB}
    if model.bearings:
        del wanted["supports"]
    under_traffic = [peak for case in cases for peak in peaks_in(results, case)]
    for part, labels in wanted.items():
        overall, moving = (
            {peak.label: peak for peak in governing_of_each(each for each in peaks if part_of(results, each) == part)}
            for peaks in (results.summary(), under_traffic)
        )
        for label in (label for label in labels if label in overall):
            peak = overall[label] if overall[label].combination in cases else moving[label]
            if peak.arrangement and not show.is_nil(peak):
                place = "" if part in ("supports", "bearings", "columns") else f" ({show.place(peak)})"
                yield _Drawn(f"{label} at {region(results, peak)}{place} in {peak.case}", peak.arrangement, peak)


def _of_cuts(results: Results, cases: Sequence[str]) -> Iterator[_Drawn]:
    for quantity, signs in _OF_CUTS:
        sizes = {
            (case, cut.name): sign * results[case][cut.name][quantity]
            for sign in signs
            for case in (f"{name} {'max' if sign > 0 else 'min'}" for name in cases)
            for cut in results.model.cuts
        }
        # Round-off must not choose between equals.
        key = max(sizes, key=lambda key: float(f"{sizes[key]:.4g}"), default=None)
        if key and sizes[key] > results.tolerance(key[0], quantity):
            yield _Drawn(f"{quantity} at {key[1]} in {key[0]}", results.governing(*key, quantity))


def _write_arrangement(sheet: Sheet, results: Results, drawn: _Drawn) -> None:
    title, found, peak = drawn
    units = results.model.deck.units
    sheet.heading(title)
    factors = " + ".join(f"{factor:g} × {name}" for name, factor in found.factors)
    blend = _BLEND if found.quantity in DESIGN_MOMENTS else ""
    sheet.text(f"{factors}. {blend}".strip(), "note", leads=True)
    others = [name for name in found.coexistent if name not in (found.quantity, CONCRETE_USE)]
    names = [found.quantity, *others][:_MOST_COEXISTENT]
    header = [
        f"{name}\n{coexistent_unit(results, peak, name) if peak else QUANTITIES[name].kind.unit(units)}"
        for name in names
    ]
    values = [result(found.coexistent[name], found.errors[name])._replace(compared="never") for name in names]
    sheet.table(["", *header], [["Coexistent", *values]])
    place = _place(results, peak) if peak else None
    picture = Picture(
        partial(arrangement_png, results, found, place), f"The arrangement for {title}, on its influence surface"
    )
    sheet.pictures(picture, height=plots.plan_height(results.model, sheet.width, 180))
    if rows := list(_vehicles(found)):
        force, length = SYSTEMS[units].force, SYSTEMS[units].length
        places = (f"{name}\n{length}" for name in ("From x", "To x", "From y", "To y"))
        sheet.long_table(["Factored load on the deck", f"Total\n{force}", *places], rows, spans=[3])


def _place(results: Results, peak: Peak) -> Peak | None:
    """A line's total has no place, and a beam is marked without its share of the slab."""
    part = part_of(results, peak)
    if part == "supports":
        return None
    return replace(peak, width=0.0) if part == "beams" else peak


def _vehicles(found: Arrangement) -> Iterator[list[str | float]]:
    """Each vehicle and each lane's distributed load, with the bounds of its patches."""
    for note, group in groupby((*found.wheels, *found.distributed), key=lambda patch: patch.note):
        _, x1, y1, x2, y2, force = np.array([patch[:6] for patch in group]).T.tolist()
        yield [note, sum(force), min(x1), max(x2), min(y1), max(y2)]


def _list_loads(sheet: Sheet, drawn: _Drawn, row: int, column: int) -> None:
    sheet.put(row, column, drawn.title, "bold")
    for down, line in enumerate(drawn.found.table(), row + 1):
        for across, content in enumerate(line, column):
            sheet.put(down, across, content, "header" if down == row + 1 else "small")
