"""Faults and doubts in Supports and Bearings."""

from collections.abc import Iterator

from skewdeck.checks.values import label
from skewdeck.faults import Fault
from skewdeck.model import Model, Support

_WALL = ("wall_height", "wall_thickness", "wall_base")
_SOIL = ("soil_stiffness", "soil_stiffness_at_foot")
_APPLIES_TO = {
    "stiffness": ("elastic",),
    "rotational_stiffness": ("simple", "elastic", "bearings"),
    "width": ("simple", "elastic"),
    "overhang": ("simple", "fixed", "elastic", "bearings", "wall"),
    **dict.fromkeys((*_WALL, "footing_vertical", "footing_sliding", "footing_rocking", *_SOIL), ("wall",)),
}


def line_fault(model: Model, line: int, table: str, row: int, field: str = "line") -> Iterator[Fault]:
    if line < 1 or line > len(model.spans) + 1:
        yield Fault(f"There is no support line {line}. They run from 1 to {len(model.spans) + 1}.", table, row, field)


def support_type(model: Model, line: int | None) -> str:
    return next((support.type for support in model.supports if support.line == line), "simple")


def cell_of_bearing(model: Model, index: int) -> tuple[str, int]:
    """The table and row of one of `all_bearings`."""
    return ("bearings", index) if index < len(model.bearings) else ("columns", index - len(model.bearings))


def support_faults(model: Model) -> Iterator[Fault]:
    seen = set()
    for row, support in enumerate(model.supports):
        yield from line_fault(model, support.line, "supports", row)
        if support.line in seen:
            yield Fault(f"Line {support.line} is listed twice. Keep one row for it.", "supports", row, "line")
        seen.add(support.line)
        yield from (Fault(message, "supports", row, field) for field, message in _misfits(model, support))
    for table in ("bearings", "columns"):
        for row, bearing in enumerate(getattr(model, table)):
            yield from line_fault(model, bearing.line, table, row)
            if (kind := support_type(model, bearing.line)) != "bearings":
                message = f"Line {bearing.line} is '{kind}'. In Supports, give it the Type 'bearings'."
                yield Fault(message, table, row, "line")


def support_warnings(model: Model) -> Iterator[Fault]:
    for row, support in enumerate(model.supports):
        if support.type == "elastic" and not support.stiffness:
            message = (
                f"Line {support.line} has no Stiffness, so it carries no vertical load. For a rigid line with a "
                "rotational spring, make its Type 'simple'."
            )
            yield Fault(message, "supports", row, "stiffness")
        eccentric = support.bearing_level or model.ribs or model.beams
        if support.type == "bearings" and support.in_plane != "free" and eccentric:
            message = (
                f"Line {support.line} is held in plane all along, as by a stiff end diaphragm. Single fixed bearings "
                "restrain the deck less: for those, clear In-plane and give them a Stiffness x or Stiffness y."
            )
            yield Fault(message, "supports", row, "in_plane")


def _misfits(model: Model, support: Support) -> Iterator[tuple[str, str]]:
    for field, kinds in _APPLIES_TO.items():
        if getattr(support, field) and support.type not in kinds:
            yield field, f"{label(field)} has no meaning for a '{support.type}' line. Clear it, or change the Type."
    if support.overhang and 1 < support.line <= len(model.spans):
        yield (
            "overhang",
            f"Only the first and last lines, 1 and {len(model.spans) + 1}, can have an Overhang. Clear it.",
        )
    has_bearings = any(bearing.line == support.line for bearing in model.bearings)
    if support.bearing_level and support.in_plane == "free" and not (model.ribs or model.beams or has_bearings):
        yield "bearing_level", "Bearing level is where a line is held in plane. Clear it, or set In-plane."
    if support.type == "elastic" and not (support.stiffness or support.rotational_stiffness):
        yield "stiffness", "An elastic line needs a Stiffness or a Rotational stiffness, per length of the line."
    if support.type == "bearings" and not (has_bearings or any(row.line == support.line for row in model.columns)):
        yield "type", f"Line {support.line} has no bearings. List them in Bearings or Columns, or change the Type."
    if support.type == "wall":
        yield from ((field, f"A wall needs its {label(field)}.") for field in _WALL if getattr(support, field) is None)
        if support.in_plane != "free":
            yield "in_plane", "A wall holds the deck in its plane by itself. Clear In-plane."
        if support.footing_rocking and support.wall_base == "pinned":
            yield "footing_rocking", "A pinned wall cannot rock its footing. Make Wall base 'fixed', or clear this."
        for field in (field for field in _SOIL if getattr(support, field) and 1 < support.line <= len(model.spans)):
            yield field, f"Only an end wall, at line 1 or {len(model.spans) + 1}, has soil behind it. Clear this."
        if support.soil_stiffness is None and support.soil_stiffness_at_foot:
            yield "soil_stiffness", "Give the Soil stiffness at the top of the wall too. It may be 0."
        deck = model.deck
        if {deck.near_edge, deck.far_edge, deck.near_edge_in_plane, deck.far_edge_in_plane} != {"free"}:
            yield "type", "A deck on walls must have free side edges. In Deck, clear Near edge and Far edge."
