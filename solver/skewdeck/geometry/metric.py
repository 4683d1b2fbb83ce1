"""Lengths and directions on the plan, as coefficients."""

import math
from typing import NamedTuple

from skewdeck.geometry.plan import Plan
from skewdeck.geometry.varying import ACROSS, Coefficient, Symbol, Varying, slope, smooth_function


class Metric(NamedTuple):
    """`scale` is the true length of a unit of x, and `taper` is ∂x/∂s. A line of constant s has `tan` θ and `cos` θ."""

    scale: Coefficient
    taper: Coefficient
    tan: Coefficient
    cos: Coefficient


def metric(plan: Plan) -> Metric:
    if plan.is_parallelogram:
        return Metric(1.0, 1.0, plan.tan, plan.cos)
    scale = _scale(plan)
    if not any(plan.skews):
        return Metric(scale, 1.0, 0.0, 1.0)
    x = smooth_function("x", plan.derivative, (int(not plan.has_one_skew), math.inf if plan.is_curved else 1))
    tan = scale * x(0, 1)

    def slope_of_cos(direction: int) -> Coefficient:
        return -cos * cos * cos * tan * slope(tan, direction)

    cos = Varying.of(Symbol("cos", lambda s, y: 1 / plan.secant(s, y), slope_of_cos))
    return Metric(scale, 1.0 if plan.has_one_skew else x(1, 0), tan, cos)


def cos_of_line(plan: Plan, line: int) -> Coefficient:
    """Of the skew of one support line, whatever the s. On a curved deck dθ/dy = curvature·tan θ/scale."""
    skew, s = plan.skews[line - 1], plan.lines[line - 1]
    if not (plan.is_curved and skew):
        return math.cos(skew)
    scale = _scale(plan)

    def slope_of_cos(direction: int) -> Coefficient:
        return plan.curve.curvature * (cos - 1 / cos) / scale if direction == ACROSS else 0.0

    cos = Varying.of(Symbol("cos", lambda _, y: 1 / plan.secant(s, y), slope_of_cos))
    return cos


def _scale(plan: Plan) -> Coefficient:
    curve = plan.curve
    if not plan.is_curved:
        return 1.0
    return Varying.of(Symbol("h", lambda s, y: curve.scale(y), lambda way: -curve.curvature if way == ACROSS else 0.0))
