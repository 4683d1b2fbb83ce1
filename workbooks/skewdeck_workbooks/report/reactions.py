"""The reactions of the support lines and bearings, and how they are spread along each line."""

from collections.abc import Iterator, Sequence

from skewdeck import Results, Support
from skewdeck.quantities import COLUMN_FORCES
from skewdeck.readings.solution import support_name
from skewdeck.structure.supports import all_bearings
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.layout import Book, Chart, Content, Range, Series, Sheet, result
from skewdeck_workbooks.report.cases import at_most
from skewdeck_workbooks.report.meanings import support_meaning
from skewdeck_workbooks.report.points import MOST_PRINTED_ROWS, note_omissions
from skewdeck_workbooks.report.survey import Survey
from skewdeck_workbooks.report.tables import (
    error_row,
    quantities_of,
    result_cell,
    shown_like,
    soils_of,
    supports_of,
    title,
)

MOST_LINES = 8
_COLUMNS = 10
_STRIPS = (
    "A continuous line's reaction is per length of the line. Each step is the mean over a strip, and holds any "
    "concentrated force at a corner or a beam's end."
)


def add_reactions(book: Book, survey: Survey) -> dict[tuple[str, str], Range]:
    """Returns where each support's R stands, by (case, item)."""
    results, supports = survey.results, supports_of(survey.results)
    if not supports:
        return {}
    sheet = book.sheet("Reactions", [116, *[60] * _COLUMNS], "Reactions")
    names, first = quantities_of(results, supports), next(iter(results.values()))
    totals = [(item, name) for name in names for item in (*supports, *soils_of(results)) if name in first[item]]
    bearings = [(bearing.name, "R") for bearing in results.model.bearings]
    bearings += [(row.name, "Hx") for row in results.model.bearings if row.stiffness_x]
    bearings += [(row.name, "Hy") for row in results.model.bearings if row.stiffness_y]
    columns = [(row.name, name) for name in COLUMN_FORCES for row in results.model.columns]
    count = len(totals) + len(bearings) + len(columns)
    cases = at_most(results, list(results), MOST_PRINTED_ROWS * _COLUMNS // (count + _COLUMNS))
    note_omissions(sheet, len(cases), len(results), "The sheet Data holds the rest.")
    sheet.heading("The total of each support")
    sheet.text(" ".join(f"{name}: {support_meaning(name)}." for name in names), "note", leads=True)
    places = _write_matrix(sheet, results, cases, totals)
    if bearings:
        sheet.heading("Each bearing")
        _write_matrix(sheet, results, cases, bearings)
    if columns:
        sheet.heading("Each column, without its own weight")
        _write_matrix(sheet, results, cases, columns)
    _write_charts(sheet, survey)
    return places


def _write_matrix(
    sheet: Sheet, results: Results, cases: Sequence[str], columns: Sequence[tuple[str, str]]
) -> dict[tuple[str, str], Range]:
    """A row for each case, and a column for each (item, quantity)."""
    shown = {
        name: shown_like(results, name, cases, (results[case][i][n] for case in cases for i, n in columns if n == name))
        for name in {name for _, name in columns}
    }
    places: dict[tuple[str, str], Range] = {}
    for first in range(0, len(columns), _COLUMNS):
        part = columns[first : first + _COLUMNS]
        rows: list[list[Content]] = [
            [case, *(result_cell(results, case, i, n, shown[n]) for i, n in part)] for case in cases
        ]
        header = ["Case", *(title(results, name, f"{item}\n{name}") for item, name in part)]
        for case, line in zip(cases, sheet.long_table(header, [*rows, error_row(rows)]), strict=False):
            places |= {(case, item): line.column(at) for at, (item, name) in enumerate(part, 1) if name == "R"}
    return places


def _write_charts(sheet: Sheet, survey: Survey) -> None:
    results = survey.results
    lines = [support for support in results.plan.supports if support.type not in ("free", "wall")]
    charts = [chart for support in lines[:MOST_LINES] for chart in _charts(survey, support)]
    if charts:
        sheet.heading("Along the supports")
        more = f" The first {MOST_LINES} lines are drawn." if len(lines) > MOST_LINES else ""
        single = "bearing or a column" if results.model.columns else "bearing"
        continuous = any(support.type != "bearings" for support in lines[:MOST_LINES])
        sheet.text((_STRIPS if continuous else f"Each dot is a {single}.") + more, "note", leads=True)
        sheet.chart_grid(charts)


def _charts(survey: Survey, support: Support) -> Iterator[Chart]:
    results = survey.results
    if support.type != "bearings":
        yield from profile_charts(survey, support.line, ["R", "M"] if support.type == "fixed" else ["R"])
        return
    bearings = sorted((row for row in all_bearings(results.model) if row.line == support.line), key=lambda row: row.y)
    has_columns = any(row.line == support.line for row in results.model.columns)
    y = [float(bearing.y) for bearing in bearings]
    series = [
        Series(case, y, [result_cell(results, case, bearing.name, "R") for bearing in bearings], markers=True)
        for case in (*survey.static, *survey.envelopes)
    ]
    yield Chart(
        f"Line {support.line}: {'column' if has_columns else 'bearing'} reactions",
        across_label(results),
        survey.unit("R"),
        series,
        x_limits=(0, results.plan.width),
    )


def profile_charts(survey: Survey, line: int, quantities: Sequence[str]) -> Iterator[Chart]:
    """Steps, as the values are means over strips."""
    results = survey.results
    profiles = {case: results.along_support(case, line) for case in survey.static}
    if not profiles:
        return
    y = next(iter(profiles.values())).y.repeat(2)[1:-1].tolist()
    for name in quantities:
        if name in results[survey.static[0]][support_name(line)]:
            series = [
                Series(case, y, list(map(result, profile.values[name].repeat(2), profile.errors[name].repeat(2))))
                for case, profile in profiles.items()
            ]
            unit = f"{survey.unit(name)}/{SYSTEMS[results.model.deck.units].length}"
            yield Chart(f"Line {line}: {name}", across_label(results), unit, series, x_limits=(0, results.plan.width))


def across_label(results: Results) -> str:
    return f"y ({SYSTEMS[results.model.deck.units].length}), from the near edge"
