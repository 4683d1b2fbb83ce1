"""The sheet of forces through the cuts."""

from collections.abc import Iterator, Mapping, Sequence

from skewdeck import Cut, Results
from skewdeck.geometry.places import cut_line
from skewdeck.quantities import CUT_FORCES
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.layout import Book, Cell, Content, Sheet, number_format, result
from skewdeck_workbooks.report.cases import at_most, named
from skewdeck_workbooks.report.faces import faces
from skewdeck_workbooks.report.points import MOST_PRINTED_ROWS, note_omissions
from skewdeck_workbooks.report.shape import datum
from skewdeck_workbooks.report.survey import Survey
from skewdeck_workbooks.report.tables import error_cell, shown_like, title

_MOST_ENVELOPE_ROWS = 80
"""Each row takes two searches for the traffic's place."""

_MEANING = (
    "A cut is parallel to the supports. V and M are totals through the slab and any ribs and beams, found by virtual "
    "work. V is positive near the start of a simply supported span. M is sagging positive, and is taken about the "
    "cut's own line in {datum}."
)
_NO_PARALLELOGRAM = (
    " On this deck a cut divides its span in one proportion at every y. Its line and its Length are those of the "
    "straight line between its ends."
)
_SKEW = " On a simply supported span, the whole width's M is thus cos θ times that of a beam of the same span."


def add_cuts(book: Book, survey: Survey) -> None:
    results = survey.results
    cuts = results.model.cuts
    if not cuts:
        return
    sheet = book.sheet("Cuts", [104, 112, *[58] * 8], "Forces through the cuts")
    note = _MEANING.format(datum=datum(results.model))
    if not results.plan.is_parallelogram:
        note += _NO_PARALLELOGRAM
    elif any(results.plan.skews):
        note += _SKEW
    sheet.text(note, "note")
    _write_places(sheet, results)
    static = at_most(results, results.static_cases, MOST_PRINTED_ROWS // len(cuts))
    envelopes = at_most(results, results.envelopes, 2 * max(_MOST_ENVELOPE_ROWS // (2 * len(cuts)), 1))
    note_omissions(sheet, len(static) + len(envelopes), len(results), "The sheet Data holds the rest.")
    if static:
        _write_static(sheet, results, static)
    if envelopes:
        _write_envelopes(sheet, results, envelopes)


def _write_places(sheet: Sheet, results: Results) -> None:
    plan = results.plan
    unit = SYSTEMS[results.model.deck.units].length
    shown = number_format([plan.length, plan.width])
    rows: list[list[Content]] = []
    for cut in results.model.cuts:
        _, s, (low, high) = cut_line(plan, cut)
        lengths = (plan.x(s, low), low, plan.x(s, high), high, plan.chord(s, (low, high)).length)
        at = Cell(float(cut.at), number_format="0.000")
        rows.append([cut.name, cut.span, at, *(Cell(length, number_format=shown) for length in lengths)])
    sheet.heading("Where they lie")
    if within := [cut.name for cut in results.model.cuts if _crosses_support(results, cut)]:
        sheet.text(
            f"Within the length of a pad or a seat: {named(within)}. The part of the reaction that lies on the span's "
            "side of such a cut is not in its V. For the shear at a support's face, move the cut clear of it.",
            "warning",
            leads=True,
        )
    lengths_header = (f"{name}\n{unit}" for name in ("From x", "From y", "To x", "To y", "Length"))
    sheet.long_table(["Cut", "Span", "At", *lengths_header], rows, spans=[3])


def _crosses_support(results: Results, cut: Cut) -> bool:
    plan = results.plan
    s = cut_line(plan, cut).s
    ranges = (faces(results, line) for line in (cut.span, cut.span + 1))
    return any(start + plan.tolerance < s < end - plan.tolerance for start, end in ranges)


def _write_static(sheet: Sheet, results: Results, cases: Sequence[str]) -> None:
    shown = _formats(results, cases)
    rows: list[list[Content]] = []
    for case, cut, lead in _rows(results, cases):
        for name in CUT_FORCES:
            lead += _with_error(results[case][cut][name], results.errors[case][cut][name], shown[name])
        rows.append(lead)
    sheet.heading("Fixed loads")
    header = ["Case", "Cut", title(results, "V"), "Error", title(results, "M"), "Error"]
    sheet.long_table(header, rows, spans=[1, 1, 2, 2, 2, 2])


def _write_envelopes(sheet: Sheet, results: Results, cases: Sequence[str]) -> None:
    shown = _formats(results, cases)
    pairs = (CUT_FORCES, CUT_FORCES[::-1])
    rows: list[list[Content]] = []
    for case, cut, lead in _rows(results, cases):
        for name, other in pairs:
            extreme, error = _with_error(results[case][cut][name], results.errors[case][cut][name], shown[name])
            found = results.governing(case, cut, name)
            lead += [extreme._replace(style="key"), error]
            lead += _with_error(found.coexistent[other], found.errors[other], shown[other])
        rows.append(lead)
    header = ["Case", "Cut"]
    for name, other in pairs:
        header += [
            title(results, name, f"Extreme\n{name}"),
            "Error",
            title(results, other, f"{other}\nwith it"),
            "Error",
        ]
    sheet.heading("Envelopes")
    sheet.text("Each extreme stands beside the other force under the same arrangement of loads.", "note", leads=True)
    sheet.long_table(header, rows)


def _rows(results: Results, cases: Sequence[str]) -> Iterator[tuple[str, str, list[Content]]]:
    """Each row's case, its cut, and the cells that name them."""
    for case in cases:
        for index, cut in enumerate(results.model.cuts):
            yield case, cut.name, [case if index else Cell(case, "key"), cut.name]


def _formats(results: Results, cases: Sequence[str]) -> Mapping[str, str]:
    cuts = results.model.cuts
    return {
        name: shown_like(results, name, cases, (results[case][cut.name][name] for case in cases for cut in cuts))
        for name in CUT_FORCES
    }


def _with_error(value: float, error: float, shown: str) -> list[Cell]:
    return [result(value, error, number_format=shown), error_cell(error, shown)]
