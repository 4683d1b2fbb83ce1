"""Whether the supports stop every rigid movement of the deck out of its plane."""

from collections.abc import Iterable, Iterator

import numpy as np

from skewdeck.geometry.plan import Plan
from skewdeck.model import Bearing, Model
from skewdeck.structure.supports import all_bearings

Restraint = tuple[float, float, float]
"""What a support feels of a unit drop, a tilt along the deck and a tilt across it."""


def missing_support(model: Model, bearings: Iterable[Bearing]) -> str | None:
    """What the deck lacks if it stands on these bearings, its columns and its other supports; None if it is stable."""
    plan, bearings = Plan.of(model), [*bearings, *all_bearings(model)[len(model.bearings) :]]
    restraints = np.array([(0.0, 0.0, 0.0)] * 3 + list(_restraints(model, plan, bearings)))
    _, strengths, movements = np.linalg.svd(restraints, full_matrices=False)
    held = int((strengths > 1e-6).sum())
    if held == 3:
        return None
    if not restraints[:, 0].any():
        return "Nothing holds the deck up. Make two support lines 'simple', or one 'fixed'."
    if held == 1:
        return "The deck stands on a single point. Add bearings, or make two support lines 'simple'."
    sinking = [max(abs(np.dot(_at(plan, s, y), movements[2])) for y in (0.0, plan.width)) for s in plan.lines]
    if min(sinking) < 1e-6:
        line = int(np.argmin(sinking)) + 1
        other = 1 if line > 1 else len(plan.lines)
        return f"The deck can turn about support line {line}. Support line {other} too, or fix line {line}."
    if bearings:
        names = ", ".join(f"'{bearing.name}'" for bearing in bearings)
        return f"The deck can tip over about the line through bearings {names}. Add a bearing off that line."
    return "The deck can turn about its one supported edge. Support the other edge or a support line too."


def _restraints(model: Model, plan: Plan, bearings: list[Bearing]) -> Iterator[Restraint]:
    turning = min(plan.length, plan.width)
    for s, support in zip(plan.lines, plan.supports, strict=True):
        if support.type in ("simple", "fixed", "wall") or support.stiffness:
            yield from (_at(plan, s, y) for y in (0.0, plan.width))
        if support.type == "fixed" or support.wall_base == "fixed" or support.rotational_stiffness:
            along, across = plan.chord(s).normal
            yield 0.0, turning * along / plan.length, turning * across / plan.width
    for y, edge in ((0.0, model.deck.near_edge), (plan.width, model.deck.far_edge)):
        if edge != "free":
            yield from (_at(plan, s, y) for s in (0.0, plan.length / 2, plan.length))
        if edge == "fixed":
            yield 0.0, 0.0, 1.0
    yield from (_at(plan, plan.lines[bearing.line - 1], bearing.y) for bearing in bearings)
    if any(column.base == "fixed" for column in model.columns):
        yield from ((0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


def _at(plan: Plan, s: float, y: float) -> Restraint:
    X, Y = plan.position(s, y)
    return 1.0, float(X) / plan.length, float(Y) / plan.width
