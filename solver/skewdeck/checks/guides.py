"""Faults in what holds the deck in plan: single bearings, columns, and whether they hold it at all."""

from collections.abc import Iterator

import numpy as np

from skewdeck.arrays import Array
from skewdeck.faults import Fault
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.statics import X, Y
from skewdeck.model import Model
from skewdeck.sections.slab import Slab
from skewdeck.structure.loading import Loading
from skewdeck.structure.parts import Structure
from skewdeck.structure.sliding import (
    Anchor,
    anchors,
    has_guides,
    has_horizontal_loads,
    is_guided,
    loose_movements,
    movements_at,
)
from skewdeck.structure.supports import all_bearings, pad_of

_NO_WORK = 1e-7
"""Of a case's loads. What they do on a free movement below this is round-off."""

_STOCKIEST, _MOST_SLENDER = 1.0, 200.0
"""A column's height over its diameter."""


def guide_faults(model: Model) -> Iterator[Fault]:
    """For a model whose other values and places are sound."""
    plan = Plan.of(model)
    for row, bearing in enumerate(model.bearings):
        for field in (field for field in ("stiffness_x", "stiffness_y") if getattr(bearing, field)):
            if plan.supports[bearing.line - 1].in_plane != "free":
                message = (
                    f"Line {bearing.line} is already held all along. Clear its In-plane in Supports, or clear this."
                )
                yield Fault(message, "bearings", row, field)
            elif pad_of(model, plan, bearing).is_point:
                message = f"'{bearing.name}' bears on a point, which could not hold the deck in plan. Give it a Size."
                yield Fault(message, "bearings", row, "size")
                break
    for row, column in enumerate(model.columns):
        if not _STOCKIEST <= column.height / column.diameter <= _MOST_SLENDER:
            message = (
                f"'{column.name}' is {column.height:g} high and {column.diameter:g} in diameter, which is no column. "
                "Check both, and their units."
            )
            yield Fault(message, "columns", row, "height")


def guide_warnings(model: Model) -> Iterator[Fault]:
    """A pad acts on the slab, even under a girder. That matters only if it carries a force in plan."""
    if not (model.beams or model.ribs) or not has_guides(model):
        return
    plan = Plan.of(model)
    is_redundant = len(list(anchors(model, plan))) > 3 - loose_movements(model, plan).shape[1]
    if not (is_redundant or has_horizontal_loads(model)):
        return
    for row, bearing in enumerate(model.bearings):
        level = plan.supports[bearing.line - 1].bearing_level
        if is_guided(bearing) and level > Slab.of(model, max(bearing.line - 2, 0)).h:
            message = (
                f"The horizontal force of '{bearing.name}', {level:g} below the slab, bends the slab over its pad, "
                "where a girder would really take that moment. So the slab's moments there are overstated, and the "
                "bearing restrains the deck less than it may. For the other bound, hold its line with In-plane."
            )
            yield Fault(message, "bearings", row, "stiffness_x" if bearing.stiffness_x else "stiffness_y")
            return


def sliding_faults(model: Model) -> Iterator[Fault]:
    """For a model that is otherwise sound: each load case that would set the deck moving in plan."""
    rows = {load.case: row for row, load in reversed(list(enumerate(model.loads))) if load.direction != "down"}
    plan = Plan.of(model)
    if not rows or not (loose := loose_movements(model, plan)).size:
        return
    loading = Loading(Structure.of(model))
    totals, sizes = loading.resultants()
    for case, row in sorted(rows.items(), key=lambda pair: pair[1]):
        push = totals[3:, loading.cases[case]]
        if np.linalg.norm(push @ loose) > _NO_WORK * sizes[loading.cases[case]]:
            cure = "Give bearings a Stiffness x or Stiffness y, or a line an In-plane of 'held'."
            yield Fault(
                f"Under '{case}' the deck is free to {_movement(model, plan, loose, push)}. {cure}",
                "loads",
                row,
                "direction",
            )


def _movement(model: Model, plan: Plan, loose: Array, push: Array) -> str:
    """In words, a slide if the load can cause one, and otherwise the spin."""
    size = plan.length + plan.width
    spins = loose[2] * size
    sliding = loose[:2] @ (np.eye(len(spins)) - np.outer(spins, spins) / max(spins @ spins, 1e-12))
    a, b = sliding @ (push[:2] @ sliding)
    if np.hypot(a, b) > 1e-6 * np.linalg.norm(push[:2]):
        angle = (np.degrees(np.arctan2(b, a)) + 90) % 180 - 90
        return "slide " + (
            "along x" if abs(angle) < 0.5 else "along y" if abs(angle) > 89.5 else f"at {angle:.0f}° to x"
        )
    spin = loose @ spins
    for row in all_bearings(model):
        places = [Anchor(direction, plan.lines[row.line - 1], row.y) for direction in (X, Y)]
        if np.abs(movements_at(plan, places) @ spin).max() < 1e-6:
            return f"spin about '{row.name}'"
    return "spin about the centre of its curve" if _is_centre(plan, spin) else "spin in plan"


def _is_centre(plan: Plan, spin: Array) -> bool:
    radial = [Anchor(Y, s, 0.0) for s in (0.0, plan.length / 2, plan.length)]
    return plan.is_curved and bool(np.abs(movements_at(plan, radial) @ spin).max() < 1e-6)
