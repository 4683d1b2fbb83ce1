"""Each diaphragm's forces: the summary's peaks, charts along it, and the values at the points."""

from collections.abc import Iterator, Sequence

from skewdeck import Results
from skewdeck.design.peak import EITHER, Peak
from skewdeck.quantities import DIAPHRAGM_FORCES
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.layout import Book, Chart, Content, Series, Sheet, result
from skewdeck_workbooks.report.cases import named
from skewdeck_workbooks.report.peaks import Peaks, governing_of_each, part_of, peaks_in
from skewdeck_workbooks.report.points import star_note, write_point_table
from skewdeck_workbooks.report.reactions import across_label
from skewdeck_workbooks.report.survey import Survey
from skewdeck_workbooks.report.tables import quantities_of

_PER_CHART, _MOST_CHARTS = 4, 3
_NOTE = (
    "The forces act on the diaphragm alone, about its own centroid, and are taken between the faces of any beams. "
    "Sagging and tension are positive, and sagging is drawn downwards. Where N is not nil the slab acts as its flange: "
    "design for M and N together. The tables have the summary's peaks, and the labelled dots the greatest of them. The "
    "charts' other values are rougher."
)


def add_diaphragms(book: Book, survey: Survey) -> None:
    results = survey.results
    if not (results.model.diaphragms and results):
        return
    sheet = book.sheet("Diaphragm forces", [106, 130, *[74] * 6], "Forces in the diaphragms")
    sheet.text(f"{_NOTE} {star_note(results)}", "note")
    drawn = [*survey.enveloped[:1], *survey.static]
    if left_out := [case for case in results.design_cases if case not in drawn]:
        sheet.text(f"Not drawn: {named(left_out)}. The sheet Design values has the peaks.", "note")
    for case in drawn:
        sheet.heading(case if case in survey.static else f"{case}: greatest and least")
        peaks = _peaks(results, case)
        _write_peaks(sheet, results, peaks)
        sheet.chart_grid(list(_charts(survey, case, peaks)))
    if DIAPHRAGM_FORCES[0] in quantities_of(results, (point.name for point in results.model.points)):
        sheet.heading("At the points")
        write_point_table(sheet, results, DIAPHRAGM_FORCES)


def _peaks(results: Results, case: str) -> list[Peak]:
    """Without those that are nil. A load case that is only part of a design case has none."""
    peaks = peaks_in(results, case) if case in results.design_cases else []
    show = Peaks(results, peaks)
    return [peak for peak in peaks if part_of(results, peak) == "diaphragms" and not show.is_nil(peak)]


def _write_peaks(sheet: Sheet, results: Results, peaks: Sequence[Peak]) -> None:
    show = Peaks(results, peaks)
    rows: list[list[Content]] = []
    for peak in peaks:
        numbers = show.value(peak), show.error(peak), show.unit(peak.quantity).name
        rows.append([peak.item, peak.label.replace(" diaphragm", ""), *numbers, show.coordinate(peak.y), peak.case])
    if rows:
        header = ["Diaphragm", "Peak", "Value", "Error", "Unit", f"y\n{SYSTEMS[results.model.deck.units].length}"]
        sheet.long_table([*header, "Case"], rows, spans=[*[1] * len(header), 2])


def _charts(survey: Survey, case: str, peaks: Sequence[Peak]) -> Iterator[Chart]:
    results = survey.results
    ends = [case] if case in results.static_cases else [f"{case} max", f"{case} min"]
    names = [row.name for row in results.model.diaphragms][: _MOST_CHARTS * _PER_CHART]
    across = across_label(results)
    grids = survey.diaphragms(ends[0])
    for quantity in grids[names[0]].fields:
        for first in range(0, len(names), _PER_CHART):
            some = names[first : first + _PER_CHART]
            if any(grids[name].fields[quantity].values.any() for name in some):
                series = [*_lines(survey, ends, quantity, some), *_dots(results, peaks, quantity, some)]
                limits = 0.0, results.plan.width
                yield Chart(quantity, across, survey.unit(quantity), series, quantity.startswith("M"), limits)


def _lines(survey: Survey, ends: Sequence[str], quantity: str, names: Sequence[str]) -> Iterator[Series]:
    for end in ends:
        for colour, name in enumerate(names):
            grid = survey.diaphragms(end)[name]
            field = grid.fields[quantity]
            cells = list(map(result, field.values, field.errors, field.averaged))
            yield Series(name, grid.y.round(9).tolist(), cells, colour=colour, in_legend=end == ends[0])


def _dots(results: Results, peaks: Sequence[Peak], quantity: str, names: Sequence[str]) -> Iterator[Series]:
    show = Peaks(results, peaks)
    for peak in governing_of_each(peak for peak in peaks if peak.quantity == quantity and peak.item in names):
        # The summary gives a shear or a torque by its size.
        value = -peak.size if peak.sense == EITHER and peak.coexistent[quantity] < 0 else peak.value
        yield Series(
            f"{peak.item}: {show.figure(peak)}",
            [round(float(peak.y), 9)],
            [result(value, peak.error, peak.averaged)],
            markers=True,
            colour=names.index(peak.item),
            in_legend=False,
            side="right" if peak.y < results.plan.width / 2 else "left",
        )
