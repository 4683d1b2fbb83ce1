"""The method, its assumptions and signs, the version and all the warnings."""

from collections.abc import Iterator, Sequence

from skewdeck import Fault, Results, __version__
from skewdeck.quantities import QUANTITIES
from skewdeck.structure.supports import all_bearings
from skewdeck_workbooks.layout import FORMAT_VERSION, Book, Content, Sheet
from skewdeck_workbooks.report.assumptions import assumptions
from skewdeck_workbooks.report.meanings import meaning
from skewdeck_workbooks.report.points import star_note
from skewdeck_workbooks.report.scope import NOT_CHECKED
from skewdeck_workbooks.report.tables import quantities_of

_METHODS = {
    "spline": "The deck's strain energy is minimised over B-splines on a skew net. The net is graded towards the "
    "supports and edges, and refined until the results at the points and supports meet the Accuracy of {accuracy}.",
    "stencil": "The plate equation is solved by skew finite differences (Patel, 1962). The Accuracy asked for is "
    "{accuracy}; given Divisions are kept even if they miss it.",
}
_INFINITE = {
    "thin": "At a skew corner, a point load or a bearing, plate theory can give infinite moments and shears.",
    "thin on pads": "At a skew corner, a point load or a bearing without a pad, plate theory can give infinite moments "
    "and shears. Over a pad they are finite.",
    "thick": "A thick plate's moments are finite over pads and seats, and at corners that are free to turn. They can "
    "be infinite at the end of a knee or a fixed line, its shear at the end of any support line, and even its "
    "deflection under a point load.",
}
_SIGNS = (
    "x runs along the span, parallel to the side edges; y runs square across; z points down. The origin is where "
    "support line 1 meets the near edge, y = 0. Plans have x to the right and y up.",
    "The skew θ is the angle from the y axis to the support lines. For θ > 0 the corner at the origin is acute.",
    "Loads and deflections are positive down, reactions up, moments sagging and membrane forces in tension. The moment "
    "in the direction φ from x towards y is Mx·cos²φ + My·sin²φ + 2·Mxy·sinφ·cosφ, and Vx = ∂Mx/∂x + ∂Mxy/∂y.",
)


def add_method(book: Book, results: Results, warnings: Sequence[Fault]) -> None:
    sheet = book.sheet("Method", [130, 74, 476], "Method, assumptions and signs")
    for heading, paragraphs in (
        ("Method", _method(results)),
        ("Assumptions", assumptions(results)),
        ("Signs", _signs(results)),
    ):
        sheet.heading(heading)
        for paragraph in paragraphs:
            sheet.text(paragraph)
    sheet.heading("Quantities")
    names, units = quantities_of(results, next(iter(results.values()), {})), results.model.deck.units
    sheet.long_table(
        ["Name", "Unit", "Meaning"], [[n, QUANTITIES[n].kind.unit(units), meaning(results, n)] for n in names]
    )
    sheet.heading("Software")
    stamps: list[tuple[str, str, Content]] = [
        ("Skewdeck version", "Version", __version__),
        ("Workbook format", "Format", FORMAT_VERSION),
    ]
    for row, (label, name, value) in enumerate(stamps, sheet.advance(18, 18)):
        sheet.put(row, 0, label)
        book.name(f"Skewdeck_{name}", sheet.put(row, 1, value, align="left"))
    _write_warnings(book, sheet, warnings)


def _signs(results: Results) -> Iterator[str]:
    plan = results.plan
    yield from _SIGNS
    if plan.is_curved:
        yield (
            f"On this curved deck x is the length of arc along y = {plan.curve.baseline:g}, and y runs along the "
            "radius. Results, bars, guides and horizontal loads are in the axes that the deck has at their own place."
        )
    if not plan.is_parallelogram:
        yield "Each support line has its own θ. Its Hn is square to it, towards the last line, and its Ht along it."


def _write_warnings(book: Book, sheet: Sheet, warnings: Sequence[Fault]) -> None:
    if warnings:
        sheet.heading("Warnings")
        lines = [sheet.text(str(warning), "warning") for warning in warnings]
        book.name("Skewdeck_Warnings", lines[0]._replace(bottom=lines[-1].top))


def _method(results: Results) -> Iterator[str]:
    model, deck = results.model, results.model.deck
    yield _METHODS[deck.method].format(accuracy=f"{100 * deck.accuracy:g}% of the largest like value")
    yield (
        "Each error estimate comes from the change between the last two nets. It is the error of solving the model, "
        "not of the model itself. The summary searches the whole deck in every design case, by splines, and refines "
        "around each peak. Away from the points and those peaks, contours and charts may miss the Accuracy. "
        "No result is given unless the reactions balance the loads."
    )
    is_thin_on_pads = deck.plate == "thin" and any(bearing.size for bearing in all_bearings(model))
    yield (
        f"{_INFINITE['thin on pads' if is_thin_on_pads else deck.plate]} "
        f"{star_note(results)} Where a value jumps, as across a beam or a support, the side of greater magnitude is "
        "given. An Averaging width gives the mean over that much of y, along a line parallel to the supports."
    )
    yield (
        f"Wood–Armer moments are for main bars at {deck.main_bars:g}° and cross bars at {deck.cross_bars:g}° from x "
        "towards y. They are found after the cases are combined, and take no account of membrane forces."
    )
    if model.reinforcement:
        yield (
            "Areas of steel come from the same rule, with the membrane forces counted, and a rectangular stress block. "
            f"{NOT_CHECKED}"
        )
    if model.cuts:
        yield "A cut's V and M come from equilibrium, by virtual work, and are totals through the slab and the beams."
    if model.traffic:
        yield (
            "Traffic is placed on the influence surface of each value, with distributed load on the adverse areas "
            "only. Confirm the load model's figures and factors against your code and national annex."
        )
