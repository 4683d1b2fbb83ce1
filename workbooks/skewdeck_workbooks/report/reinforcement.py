"""The areas of steel that each span and line needs."""

from collections.abc import Sequence

from skewdeck import Results
from skewdeck.design.peak import Peak
from skewdeck.quantities import CONCRETE_USE, REINFORCEMENT, STEEL_AREAS
from skewdeck_workbooks.inputs import Written
from skewdeck_workbooks.layout import Book, Content, Sheet
from skewdeck_workbooks.report.crushing import write_crushing
from skewdeck_workbooks.report.description import in_words
from skewdeck_workbooks.report.peaks import ROUGH, Peaks, governing_of_each, part_of
from skewdeck_workbooks.report.scope import NOT_CHECKED, design_widths
from skewdeck_workbooks.report.shape import thickness_of
from skewdeck_workbooks.report.steel_working import write_working

_WIDTHS = [140, 56, 52, 56, 62, *[54] * 8]


def add_reinforcement(book: Book, results: Results, written: Written) -> None:
    peaks = [peak for peak in results.summary(by_region=True) if peak.quantity in REINFORCEMENT]
    if not peaks:
        return
    sheet = book.sheet("Reinforcement", _WIDTHS, "Reinforcement required")
    show = Peaks(results, peaks)
    write_crushing(sheet, results)
    sheet.text(_note(results, peaks), "note")
    members = [name for name in ("beams", "diaphragms", "columns") if getattr(results.model, name)]
    others = f" The {in_words(members)} are not designed." if members else ""
    sheet.text(NOT_CHECKED + others, "warning")
    slab, walls = ([peak for peak in peaks if part_of(results, peak) == part] for part in ("slab", "walls"))
    _write_face(sheet, show, "Bottom of the slab, by span", slab, "bottom")
    _write_face(sheet, show, "Top of the slab, by line: from mid-span to mid-span", slab, "top")
    _write_face(sheet, show, "Inner face of the walls", walls, "bottom")
    _write_face(sheet, show, "Outer face of the walls", walls, "top")
    areas = [peak for peak in results.summary() if peak.quantity in STEEL_AREAS]
    for part in ("slab", "walls"):
        if sections := governing_of_each(peak for peak in areas if part_of(results, peak) == part):
            sheet.heading(f"The governing sections of the {part}, in live formulas")
            write_working(sheet, results, written, show, sections)


def _note(results: Results, peaks: Sequence[Peak]) -> str:
    deck = results.model.deck
    notes = [
        f"The greatest areas over all design cases, as means over a design width of {design_widths(results)}, and per "
        f"width square to the bars. The slab's main bars are at {deck.main_bars:g}° to x and its cross bars at "
        f"{deck.cross_bars:g}°. The stress block is rectangular, and membrane forces are counted. The concrete's use "
        "is the greatest of either face; above 1 it crushes. Design values has each area's place and loads."
    ]
    if thickness_of(results.model).varies:
        notes.append("Each area is for the mean thickness of its own strip, so it need not lie at the greatest moment.")
    if not all(peak.accurate for peak in peaks):
        notes.append(ROUGH)
    return " ".join(notes)


def _write_face(sheet: Sheet, show: Peaks, title: str, peaks: Sequence[Peak], face: str) -> None:
    if not peaks:
        return
    unit = show.unit(STEEL_AREAS[0]).name
    columns = {f"As main {face}": f"Main\n{unit}", f"As cross {face}": f"Cross\n{unit}"}
    if face == "bottom":
        columns[CONCRETE_USE] = "Use of\nconcrete"
    found = {(peak.region, peak.quantity): peak for peak in peaks}
    rows = []
    for region in (peak.region for peak in peaks if peak.quantity == f"As main {face}"):
        row: list[Content] = [region]
        for peak in (found[region, name] for name in columns):
            row += [show.value(peak), show.error(peak), None if show.is_nil(peak) else peak.case]
        rows.append(row)
    sheet.heading(title)
    header = ["Region", *(each for name in columns.values() for each in (name, "Error", "Case"))]
    sheet.long_table(header, rows, spans=[1, *[1, 1, 2] * len(columns)])
