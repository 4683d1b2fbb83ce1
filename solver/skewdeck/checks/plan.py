"""Faults in the plan: a curve that is too tight, and support lines that cross."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from skewdeck.faults import Fault
from skewdeck.geometry.plan import Plan
from skewdeck.model import Model

_STEEPEST = 75.0
"""In degrees. On a curve a straight line grows more skew towards the centre."""

_LEAST_SHARE = 0.05
"""Of a span's Length or of the Radius, at a side edge. Nearer to a point, the cells lose their digits."""


def plan_faults(model: Model) -> list[Fault]:
    """For a model whose Deck, Spans and Supports have sound values."""
    return list(_curve_faults(model)) or list(_line_faults(model, Plan.of(model)))


def skew_cell(model: Model, line: int) -> tuple[str, int | None, str]:
    """The table, row and field that give a line its skew."""
    rows = [row for row, support in enumerate(model.supports) if support.line == line and support.skew is not None]
    return ("supports", rows[0], "skew") if rows else ("deck", None, "skew")


def _curve_faults(model: Model) -> Iterator[Fault]:
    deck = model.deck
    baseline = deck.width / 2 if deck.baseline is None else deck.baseline
    if not -2 * deck.width <= baseline <= 3 * deck.width:
        message = f"The Baseline at y = {baseline:g} is far off the deck, which runs from 0 to {deck.width:g}."
        yield Fault(f"{message} Give the y along which the spans are measured.", "deck", None, "baseline")
    if deck.radius is None:
        return
    inner = abs(deck.radius) - (deck.width - baseline if deck.radius > 0 else baseline)
    if not deck.radius:
        yield Fault("Radius is 0. For a straight deck, clear it.", "deck", None, "radius")
    elif inner < _LEAST_SHARE * abs(deck.radius):
        message = (
            f"A Radius of {deck.radius:g} puts the centre at y = {baseline + deck.radius:g}, which is in the deck or "
            "all but on its edge. Give a greater Radius, and check its unit."
        )
        yield Fault(message, "deck", None, "radius")
    elif (turn := math.degrees(sum(span.length for span in model.spans) / abs(deck.radius))) > 350:
        message = f"With a Radius of {deck.radius:g} the deck turns through {turn:.0f}° and meets itself. Check it."
        yield Fault(message, "deck", None, "radius")


def _line_faults(model: Model, plan: Plan) -> Iterator[Fault]:
    y = np.linspace(0.0, plan.width, 41)
    steep = {
        skew_cell(model, line): line
        for line, skew in enumerate(plan.skews, 1)
        if abs(math.sin(skew)) > math.sin(math.radians(_STEEPEST)) * plan.curve.scale(y).min()
    }
    for cell, line in steep.items():
        message = f"On this curve, line {line} misses the inner edge or meets it at over {_STEEPEST:g}° of skew."
        yield Fault(f"{message} Give it less Skew, or a greater Radius.", *cell)
    for span, (start, end) in enumerate(() if steep else pairwise(plan.lines), 1):
        lengths = plan.x(np.array(end), y) - plan.x(np.array(start), y)
        if lengths.min() < _LEAST_SHARE * (end - start):
            where = f"at y = {y[np.abs(lengths).argmin()]:.3g}"
            what = f"cross within the deck, {where}" if lengths.min() <= 0 else f"all but meet, {where}"
            cell = max(skew_cell(model, span + 1), skew_cell(model, span), key=lambda cell: cell[1] is not None)
            yield Fault(f"Lines {span} and {span + 1} {what}. Check their Skew, and the Length of span {span}.", *cell)
