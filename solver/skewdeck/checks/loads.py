"""Faults in Loads."""

from collections.abc import Iterator

from skewdeck.checks.places import missing_span
from skewdeck.checks.supports import line_fault, support_type
from skewdeck.checks.values import label
from skewdeck.faults import Fault
from skewdeck.geometry.places import follows_deck
from skewdeck.model import Load, Model

_CORNERS = ("x1", "y1", "x2", "y2")
_NEEDS = {"patch": _CORNERS, "line": _CORNERS, "point": _CORNERS[:2]} | dict.fromkeys(
    ("settlement", "earth", "surcharge"), ("line",)
)
_MATERIAL = {"self weight": "unit_weight", "temperature": "expansion", "gradient": "expansion"}


def load_faults(model: Model) -> Iterator[Fault]:
    for row, load in enumerate(model.loads):
        if load.line is not None:
            yield from line_fault(model, load.line, "loads", row)
        for field, message in (*_placing(load), *_bearing_on(model, load)):
            yield Fault(message, "loads", row, field)
        if (field := _MATERIAL.get(load.type, "")) and getattr(model.deck, field) is None:
            message = f"The {load.type} load in case '{load.case}' needs {label(field)}. Give it in Deck."
            yield Fault(message, "deck", None, field)


def _placing(load: Load) -> Iterator[tuple[str, str]]:
    needs = _NEEDS.get(load.type, ())
    may_have = ("span",) if load.type == "uniform" else ()
    if follows_deck(load) and load.y1 is not None:
        needs, may_have = ("y1", "y2") if load.type == "patch" else ("y1",), ("span",)
        if load.type == "line" and load.y2 is not None:
            yield "y2", "A line without x1 and x2 runs along the deck at y1. Clear y2, or give x1 and x2."
    elif load.type in ("patch", "line") and load.span is not None:
        yield "span", f"This {load.type} is placed by x1 and x2. Clear them to make it follow the Span, or clear Span."
    if load.direction != "down" and load.type not in ("uniform", "patch", "line", "point"):
        yield "direction", f"Direction has no meaning for a load of Type '{load.type}'. Clear it, or change the Type."
    if load.value is None and load.type != "self weight":
        yield "value", f"This {load.type} load needs a Value."
    for field in (*_CORNERS, "span", "line"):
        is_given = getattr(load, field) is not None
        if field in needs and not is_given:
            yield field, f"This {load.type} load needs {label(field)}."
        elif is_given and field not in (*needs, *may_have):
            yield (
                field,
                f"{label(field)} has no meaning for a load of Type '{load.type}'. Clear it, or change the Type.",
            )
    no_length, no_width = load.x1 is not None and load.x1 == load.x2, load.y1 is not None and load.y1 == load.y2
    if load.type == "patch" and (no_length or no_width):
        yield "x2" if no_length else "y2", "This patch has no area. Give opposite corners, or use a line load."
    if load.type == "line" and no_length and no_width:
        yield "x2", "This line has no length. Give its two ends, or use a point load."


def _bearing_on(model: Model, load: Load) -> Iterator[tuple[str, str]]:
    spans, deck = len(model.spans), model.deck
    yield from missing_span(model, load.span)
    if load.line is None:
        return
    kind = support_type(model, load.line)
    if load.type in ("earth", "surcharge") and (kind != "wall" or load.line not in (1, spans + 1)):
        yield (
            "line",
            f"{label(load.type)} pressure acts on a wall at line 1 or {spans + 1}. Line {load.line} is not one.",
        )
    if load.type != "settlement":
        return
    sprung = any(support.line == load.line and support.stiffness for support in model.supports)
    if kind == "free" or (kind == "elastic" and not sprung):
        yield "line", f"Line {load.line} does not hold the deck up, so it cannot settle. Check the Line."
    elif kind in ("simple", "fixed") and {deck.near_edge, deck.far_edge} != {"free"}:
        yield "line", "A rigid line cannot settle past a supported side edge. Free the edges, or make it 'elastic'."
