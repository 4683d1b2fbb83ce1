"""Diaphragms that are misplaced."""

from collections.abc import Iterator

from skewdeck.checks.places import misplaced_range, missing_span
from skewdeck.checks.supports import line_fault
from skewdeck.faults import Fault
from skewdeck.geometry.places import CutLine, diaphragm_line
from skewdeck.geometry.plan import Plan
from skewdeck.model import Diaphragm, Model

_NEAREST = 1e-3
"""Of the longest span, between two lines across the deck. Cells any shorter than this would lose their digits."""


def diaphragm_faults(model: Model, plan: Plan) -> Iterator[Fault]:
    placed: dict[str, CutLine] = {}
    for row, diaphragm in enumerate(model.diaphragms):
        found = list(_misplaced(model, plan, diaphragm))
        if diaphragm.line is not None:
            found += (("line", fault.message) for fault in line_fault(model, diaphragm.line, "diaphragms", row))
        if not found:
            found += _crowded(plan, diaphragm, placed)
            placed[diaphragm.name] = diaphragm_line(plan, diaphragm)
        yield from (Fault(message, "diaphragms", row, field) for field, message in found)


def _misplaced(model: Model, plan: Plan, diaphragm: Diaphragm) -> Iterator[tuple[str, str]]:
    name = f"'{diaphragm.name}'"
    yield from misplaced_range(plan, name, diaphragm.from_y, diaphragm.to_y)
    yield from missing_span(model, diaphragm.span)
    in_span = [field for field in ("span", "at") if getattr(diaphragm, field) is not None]
    if diaphragm.line is not None and in_span:
        yield in_span[0], f"{name} is placed twice. Give either Line, or Span and At."
    elif diaphragm.line is None and len(in_span) < 2:
        yield (
            {"span": "at", "at": "span"}[in_span[0]] if in_span else "line",
            f"Give {name} a Line, or both Span and At.",
        )


def _crowded(plan: Plan, diaphragm: Diaphragm, placed: dict[str, CutLine]) -> Iterator[tuple[str, str]]:
    own, field = diaphragm_line(plan, diaphragm), "at" if diaphragm.line is None else "line"
    nearest = _NEAREST * max(plan.bending_lengths)
    for line, s in enumerate(plan.lines, 1):
        if 0 < abs(s - own.s) < nearest:
            yield field, f"'{diaphragm.name}' is all but on line {line}. Give that Line, or move it further off."
    for name, other in placed.items():
        overlaps = min(own.y[1], other.y[1]) - max(own.y[0], other.y[0]) > plan.tolerance
        if (gap := abs(other.s - own.s)) < nearest and (overlaps or gap):
            yield field, f"'{diaphragm.name}' lies on '{name}', or all but in line with it. Make them one, or move one."
