"""Linear combinations of derivatives of the fields, in which strains and results are written."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple, Self

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.metric import cos_of_line, metric
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.statics import X, Y
from skewdeck.geometry.varying import ACROSS, ALONG, Coefficient, Varying, slope
from skewdeck.structure.parts import DECK

Derivative = tuple[str, int, int]
"""The name of a field, and how often it is differentiated along s and along y."""

Form = dict[Derivative, Coefficient]
Direction = tuple[Coefficient, Coefficient]
"""In a plate's own square axes."""


class Mean(NamedTuple):
    """A range over which a form is averaged before anything else is done with it."""

    low: float
    high: float


def combine(weights: Iterable[Coefficient], forms: Iterable[Form]) -> Form:
    total: Form = {}
    for weight, form in zip(weights, forms, strict=True):
        if weight:
            for key, factor in form.items():
                total[key] = total.get(key, 0.0) + weight * factor
    return total


def plus(*forms: Form) -> Form:
    return combine([1.0] * len(forms), forms)


def times(factor: Coefficient, form: Form) -> Form:
    return combine([factor], [form])


def across(form: Form) -> Form:
    """The derivative along y where s is constant."""
    return _derivative(form, ACROSS)


def _derivative(form: Form, direction: int) -> Form:
    of_fields = {(field, i + 1 - direction, j + direction): factor for (field, i, j), factor in form.items()}
    of_factors = {key: slope(factor, direction) for key, factor in form.items() if isinstance(factor, Varying)}
    return plus(of_fields, {key: factor for key, factor in of_factors.items() if factor}) if of_factors else of_fields


def varies(forms: Iterable[Form]) -> bool:
    return any(isinstance(factor, Varying) for form in forms for factor in form.values())


def derivatives_in(forms: Iterable[Form]) -> list[Derivative]:
    return sorted({key for form in forms for key in form})


def tabulate(forms: Sequence[Form]) -> tuple[list[Derivative], Array]:
    """The derivatives that some constant forms use, and the matrix that turns them into the forms."""
    keys = derivatives_in(forms)
    return keys, np.array([[form.get(key, 0.0) for key in keys] for form in forms], dtype=float)


class Axes(NamedTuple):
    """A plate's square axes in its own coordinates (s, y): ∂/∂x = pace·∂/∂s and ∂/∂y = shear·∂/∂s + stretch·∂/∂y.

    The axes `turn` towards y at that rate along x. Lines of constant s have the `tangent`, and the plan's `taper` is
    ∂x/∂s. A wall's x is the depth below the reference plane, and its y runs along the knee.
    """

    pace: Coefficient
    shear: Coefficient
    stretch: Coefficient
    turn: Coefficient = 0.0
    tangent: Direction = Y
    taper: Coefficient = 1.0

    @classmethod
    def of(cls, plan: Plan, plate: int) -> Self:
        if plate != DECK:
            return cls(1.0, 0.0, cos_of_line(plan, plate))
        scale, taper, tan, cos = metric(plan)
        pace = 1 / (scale * taper)
        return cls(pace, -tan * pace, 1.0, plan.curve.curvature / scale, (tan * cos, cos), taper)

    @property
    def normal(self) -> Direction:
        """Square to the `tangent`, towards the last support line."""
        return self.tangent[1], -self.tangent[0]

    @property
    def area(self) -> Coefficient:
        """The true area of a unit of s by a unit of y."""
        return 1 / (self.pace * self.stretch)

    @property
    def length_across(self) -> Coefficient:
        """The true length of a unit of y along a line of constant s."""
        return 1 / (self.tangent[1] * self.stretch)

    def rates(self, direction: Direction) -> Direction:
        """How fast s and y change in a direction."""
        return direction[0] * self.pace + direction[1] * self.shear, direction[1] * self.stretch

    def along(self, direction: Direction, form: Form) -> Form:
        """The derivative of a form in a direction."""
        rates = self.rates(direction)
        return combine(rates, (_derivative(form, way) if rates[way] else {} for way in (ALONG, ACROSS)))

    def dx(self, form: Form) -> Form:
        return self.along(X, form)

    def dy(self, form: Form) -> Form:
        return self.along(Y, form)

    def change(self, direction: Direction, vector: Sequence[Form]) -> tuple[Form, Form]:
        """The derivative of a vector in a direction, which allows for the turning of the axes."""
        (a, b), turn = vector, direction[0] * self.turn
        return plus(self.along(direction, a), times(-turn, b)), plus(self.along(direction, b), times(turn, a))

    def divergence(self, xx: Form, yy: Form, xy: Form) -> tuple[Form, Form]:
        """Of a symmetric tensor."""
        along_x = plus(self.dx(xx), self.dy(xy), times(-2 * self.turn, xy))
        along_y = plus(self.dx(xy), self.dy(yy), times(self.turn, xx), times(-self.turn, yy))
        return along_x, along_y
