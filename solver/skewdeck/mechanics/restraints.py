"""What the supports hold, and how the plates are tied together, as conditions on the fields."""

from collections.abc import Iterator
from typing import NamedTuple

from skewdeck.geometry.statics import X, Y
from skewdeck.mechanics.forms import Form, Mean, across, combine, times
from skewdeck.mechanics.theories import theory_of
from skewdeck.mechanics.theory import PlateField, U, V
from skewdeck.model import Support
from skewdeck.structure.parts import DECK, Structure


class Fix(NamedTuple):
    """A field is nil all across a plate `at` some s, and so are its derivatives along s up to `order`."""

    plate: int
    field: PlateField
    at: float
    order: int = 0


class Tie(NamedTuple):
    """All across a plate `at` some s, a field's derivative of that `order` equals a `target` on the deck's line `s`."""

    plate: int
    field: PlateField
    at: float | Mean
    order: int
    target: Form
    s: float


class SideFix(NamedTuple):
    """A field of the deck is nil along the `far` or the near edge, and so are its derivatives up to `order`."""

    field: PlateField
    far: bool
    order: int = 0


class Bend(NamedTuple):
    """The deck's map bends `at` a support line, and the true slope of a field must not."""

    field: PlateField
    at: float


Restraint = Fix | Tie | SideFix | Bend


def restraints(structure: Structure) -> Iterator[Restraint]:
    plan, deflection = structure.plan, theory_of(structure).deflection
    for s, support in zip(plan.lines, plan.supports, strict=True):
        if s in plan.bends and deflection.strain_order > 1 and support.type != "fixed":
            yield Bend(deflection, s)
        if support.type == "wall":
            yield from _of_wall(structure, s, support.line)
        else:
            yield from _of_line(structure, s, support)
    yield from side_restraints(structure)


def side_restraints(structure: Structure) -> Iterator[SideFix]:
    deck = structure.model.deck
    yield from _of_side(structure, False, deck.near_edge, deck.near_edge_in_plane)
    yield from _of_side(structure, True, deck.far_edge, deck.far_edge_in_plane)


def _of_line(structure: Structure, s: float, support: Support) -> Iterator[Restraint]:
    theory = theory_of(structure)
    if support.type == "fixed":
        yield from (Fix(DECK, field, s, order) for field, order in theory.clamped.items())
    elif support.type == "simple":
        seat = structure.seats.get(support.line)
        yield Tie(DECK, theory.deflection, Mean(*seat.s) if seat else s, 0, {}, s)
    if support.in_plane != "free" and structure.in_plane:
        yield from _held_in_plane(structure, s, support)


def _held_in_plane(structure: Structure, s: float, support: Support) -> Iterator[Restraint]:
    """At depth z below the reference plane the displacements are u − z·(rotation x) and v − z·(rotation y)."""
    theory, z = theory_of(structure), support.bearing_level
    if support.in_plane == "held":
        yield Tie(DECK, U, s, 0, times(z, theory.rotation(X)), s)
        yield Tie(DECK, V, s, 0, times(z, theory.rotation(Y)), s)
    else:
        sin, cos = tangent = theory.axes.tangent
        yield Tie(DECK, V, s, 0, combine((z / cos, -sin / cos), (theory.rotation(tangent), U.form)), s)


def _of_wall(structure: Structure, s: float, line: int) -> Iterator[Restraint]:
    """A wall's u points down, its v along the knee, and its deflection to its inner face."""
    deck, wall = theory_of(structure), structure.walls[line]
    own = theory_of(structure, line)
    inwards = wall.facing * deck.axes.normal[0], wall.facing * deck.axes.normal[1]
    yield Tie(line, U, 0.0, 0, deck.w, s)
    yield Tie(line, V, 0.0, 0, deck.shift(deck.axes.tangent), s)
    yield Tie(line, own.deflection, 0.0, 0, deck.shift(inwards), s)
    field, order = own.tilt
    yield Tie(line, field, 0.0, order, times(-1, deck.rotation(inwards)), s)
    for field in own.edge_tilts:
        # Each plate's normal lies in the plane of the other, which is far too stiff to let it shear along the knee.
        yield Tie(DECK, field, s, 0, across(deck.w), s)
        yield Tie(line, field, 0.0, 0, across(deck.shift(inwards)), s)
    yield from _of_footing(structure, line)


def _of_footing(structure: Structure, line: int) -> Iterator[Restraint]:
    """It holds whatever has no spring."""
    own, wall, support = theory_of(structure, line), structure.walls[line], structure.plan.supports[line - 1]
    held = [] if support.footing_vertical else [U]
    if not support.footing_sliding:
        held += [V, own.deflection, *(own.edge_tilts if wall.fixed else ())]
    yield from (Fix(line, field, wall.height) for field in held)
    if wall.fixed and not support.footing_rocking:
        field, order = own.tilt
        if order and support.footing_sliding:
            yield Tie(line, field, wall.height, order, {}, structure.plan.lines[line - 1])
        else:
            yield Fix(line, field, wall.height, order)


def _of_side(structure: Structure, far: bool, edge: str, in_plane: str) -> Iterator[SideFix]:
    theory = theory_of(structure)
    if edge == "fixed":
        yield from (SideFix(field, far, order) for field, order in theory.clamped.items())
    elif edge == "simple":
        yield SideFix(theory.deflection, far)
    if structure.in_plane:
        yield from (SideFix(field, far) for field in {"free": (), "tangential": (U,), "held": (U, V)}[in_plane])
