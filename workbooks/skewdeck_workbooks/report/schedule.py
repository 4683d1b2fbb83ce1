"""The bearing schedule: what a maker needs to know of each bearing."""

from collections.abc import Mapping, Sequence

from skewdeck import Bearing, Model, Results
from skewdeck.checks.as_built import features
from skewdeck.quantities import SHEAR
from skewdeck.units import SYSTEMS
from skewdeck_workbooks.layout import Book, Cell, Content
from skewdeck_workbooks.report.cases import families, named
from skewdeck_workbooks.report.meanings import bearing_movements
from skewdeck_workbooks.report.points import MOST_PRINTED_ROWS
from skewdeck_workbooks.report.survey import Survey
from skewdeck_workbooks.report.tables import Table, coexistent_cell, result_cell, shown_like, title, worst_case

_MOST_SCHEDULES = 4
_WIDTHS = [84, 34, 48, 66, 92, 62, 92, *[74] * 6, 120]
_WIDTHS_IF_HELD = [72, 48, 62, 66, 86, 62, 86, *[74] * 6, 126]
_SPANS_IN_PLAN = [1, 2]

_STIFFEST_ELASTOMER = 5e7
"""In N/m: about twice G·A/t of a pad 1 m square, with 50 mm of rubber of G = 1.15 MPa."""

_TYPES = {
    ("free", "free"): "free sliding",
    ("free", "held"): "guided along x",
    ("held", "free"): "guided along y",
    ("held", "held"): "fixed",
    ("soft", "soft"): "elastomeric",
    ("soft", "held"): "elastomeric, guided along x",
    ("held", "soft"): "elastomeric, guided along y",
    ("free", "soft"): "elastomeric, sliding along x",
    ("soft", "free"): "elastomeric, sliding along y",
}
"""By how it is restrained along x and along y."""

_IN_PLAN = (
    "Hx and Hy are the bearing's push on the deck, the largest either way, each with the R that acts with it. They "
    "leave out friction. u and v are the deck's movements along x and y at the Bearing level, from its unloaded "
    "place. Allow for presetting, creep and shrinkage, and the margins of your code."
)


def add_bearing_schedule(book: Book, survey: Survey) -> None:
    results, model = survey.results, survey.results.model
    if not model.bearings:
        return
    is_held = any("u" in items[model.bearings[0].name] for items in results.values())
    sheet = book.sheet("Bearing schedule", _WIDTHS_IF_HELD if is_held else _WIDTHS, "Bearing schedule", landscape=True)
    sheet.text(
        f"R is positive in compression and w downwards. {bearing_movements(results)} Each value is its "
        "own extreme. A bearing that lifts carries nothing, and the others take its share. One in tension must be held "
        "down. Traffic by itself has no weight to keep the deck down, so it shows tension even with Lift-off.",
        "note",
    )
    if is_held:
        sheet.text(_note_in_plan(results), "note")
    elif any(features(model)):
        sheet.text("There are no movements in plan, as nothing holds the deck. Give a Stiffness x and y.", "note")
    for heading, cases in schedules(survey).items():
        sheet.heading(heading)
        sheet.long_table(*_vertical(results, cases))
        if is_held:
            sheet.long_table(*_in_plan(results, cases), spans=_SPANS_IN_PLAN)
    if lifting := [[case, ", ".join(names)] for case, names in results.lifted.items() if names]:
        sheet.heading("Bearings that lift off")
        sheet.long_table(["Case", "Bearings"], lifting[:MOST_PRINTED_ROWS], spans=[3, len(_WIDTHS) - 3])


def schedules(survey: Survey) -> Mapping[str, Sequence[str]]:
    """The cases of each table, under its heading: one for each design case, or for many one over them all."""
    grouped = families(survey.results, survey.design)
    return grouped if len(grouped) <= _MOST_SCHEDULES else {f"Over {named(grouped)}": survey.design}


def bearing_type(model: Model, bearing: Bearing) -> str:
    if any(row.line == bearing.line and row.in_plane != "free" for row in model.supports):
        return "held by its line"
    newtons_per_metre = SYSTEMS[model.deck.units].in_si(SHEAR.dimension)

    def restraint(stiffness: float | str | None) -> str:
        if not stiffness:
            return "free"
        return "held" if isinstance(stiffness, str) or stiffness * newtons_per_metre > _STIFFEST_ELASTOMER else "soft"

    return _TYPES[restraint(bearing.stiffness_x), restraint(bearing.stiffness_y)]


def _note_in_plan(results: Results) -> str:
    model, notes = results.model, [_IN_PLAN]
    if results.plan.is_curved:
        notes.append("At each bearing, x is the tangent to the curve and y the radius.")
    if any(row.type == "bearings" and row.in_plane != "free" for row in model.supports):
        notes.append("A line that is held all along has its forces as Hn and Ht on Reactions, and not by bearing.")
    return " ".join(notes)


def _formats(results: Results, cases: Sequence[str], quantities: Sequence[str]) -> str:
    """One for all those quantities."""
    of_bearings = [results[case][row.name] for case in cases for row in results.model.bearings]
    values = [found[name] for found in of_bearings for name in quantities if name in found]
    return shown_like(results, quantities[0], cases, values)


def _vertical(results: Results, cases: Sequence[str]) -> Table:
    movements = "w", "slope x", "slope y"
    formats = {name: _formats(results, cases, [name]) for name in ("R", *movements)}
    rows = []
    for bearing in results.model.bearings:
        row: list[Content] = [bearing.name, bearing.line, float(bearing.y)]
        for name, shown in formats.items():
            for sense in (1, -1):
                case = worst_case(results, cases, bearing.name, name, sense)
                row += [result_cell(results, case, bearing.name, name, shown), *[case] * (name == "R")]
        rows.append([*row, _lifting(results, cases, bearing.name)])
    header = ["Bearing", "Line", f"y\n{SYSTEMS[results.model.deck.units].length}"]
    header += [title(results, "R", "R greatest"), "in", title(results, "R", "R least"), "in"]
    header += [title(results, name, f"{name} {end}") for name in movements for end in ("greatest", "least")]
    return Table([*header, "Uplift"], rows)


def _in_plan(results: Results, cases: Sequence[str]) -> Table:
    model = results.model
    of_R, of_movements = _formats(results, cases, ["R"]), _formats(results, cases, ["u", "v"])
    of_pushes = _formats(results, cases, ["Hx", "Hy"])
    rows = []
    for bearing in model.bearings:
        item, stiffnesses = bearing.name, {"Hx": bearing.stiffness_x, "Hy": bearing.stiffness_y}
        row: list[Content] = [item, bearing_type(model, bearing)]
        for name, stiffness in stiffnesses.items():
            if not stiffness:
                row += [None] * 3
                continue
            case = worst_case(results, cases, item, name, 0)
            force = result_cell(results, case, item, name, of_pushes)
            row += [force, case, coexistent_cell(results, (case, item, name), "R", of_R)]
        for name in ("u", "v"):
            ends = (worst_case(results, cases, item, name, sense) for sense in (1, -1))
            row += [result_cell(results, case, item, name, of_movements) for case in ends]
        rows.append([*row, Cell(" / ".join(map(_stiffness, stiffnesses.values())))])
    header = ["Bearing", "Type"]
    for name in ("Hx", "Hy"):
        header += [title(results, name, f"{name} largest"), "in", title(results, "R", "R with it")]
    header += [title(results, name, f"{name} {end}") for name in ("u", "v") for end in ("greatest", "least")]
    return Table([*header, f"Stiffness x / y\n{SHEAR.unit(model.deck.units)}"], rows)


def _stiffness(given: float | str | None) -> str:
    return given if isinstance(given, str) else f"{given:.10g}" if given else "free"


def _lifting(results: Results, cases: Sequence[str], name: str) -> str:
    lifts = [case for case in cases if name in results.lifted.get(case, ())]
    pulls = [case for case in cases if results[case][name]["R"] < -results.errors[case][name]["R"]]
    return (
        "; ".join(f"{what} {named(found, 3)}" for what, found in (("lifts in", lifts), ("tension in", pulls)) if found)
        or "none"
    )
