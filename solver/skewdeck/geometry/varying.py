"""Coefficients that vary over the deck, as polynomials in a few known functions of (s, y).

They add, multiply and differentiate like numbers, so one expression for a strain serves a plain deck, where every
coefficient is a float, and a curved or haunched one.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache

import numpy as np

from skewdeck.arrays import Array

ALONG, ACROSS = 0, 1
"""The directions in which s alone changes, and y alone."""


@dataclass(frozen=True, eq=False)
class Symbol:
    """A function with its `slope` in each direction. Between the deck's joints it has that `degree` in s."""

    name: str
    values: Callable[[Array, Array], Array]
    slope: Callable[[int], "Coefficient"]
    degree: int = 0


Monomial = tuple[tuple[Symbol, int], ...]
"""Symbols with their powers, in the order of their names."""


class Varying:
    """A sum of monomials, each with its factor. Whatever comes out constant is a float instead."""

    __array_ufunc__ = None  # So that a numpy number leaves the arithmetic to this class.

    def __init__(self, terms: dict[Monomial, float]) -> None:
        self.terms = terms

    @classmethod
    def of(cls, symbol: Symbol) -> "Varying":
        return cls({((symbol, 1),): 1.0})

    def __add__(self, other: "Coefficient") -> "Coefficient":
        return _collected([*self.terms.items(), *_terms(other).items()])

    def __mul__(self, other: "Coefficient") -> "Coefficient":
        pairs = _terms(other).items()
        return _collected((_product(a, b), f * g) for a, f in self.terms.items() for b, g in pairs)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Coefficient":
        return self * -1.0

    def __sub__(self, other: "Coefficient") -> "Coefficient":
        return self + -other

    def __rsub__(self, other: float) -> "Coefficient":
        return -self + other

    def __truediv__(self, other: "Coefficient") -> "Coefficient":
        return self * (1 / other)

    def __rtruediv__(self, other: float) -> "Coefficient":
        """Only a single monomial can divide."""
        ((monomial, factor),) = self.terms.items()
        return _collected([(tuple((symbol, -power) for symbol, power in monomial), other / factor)])


Coefficient = float | Varying


def slope(coefficient: Coefficient, direction: int) -> Coefficient:
    total: Coefficient = 0.0
    for monomial, factor in _terms(coefficient).items():
        for symbol, power in monomial:
            rest = _collected([(_product(monomial, ((symbol, -1),)), power * factor)])
            total = total + rest * symbol.slope(direction)
    return total


def degree(coefficient: Coefficient) -> int:
    """In s, between the deck's joints."""
    return max((sum(symbol.degree * abs(power) for symbol, power in each) for each in _terms(coefficient)), default=0)


def smooth_function(
    name: str, values: Callable[[Array, Array, int, int], Array], degrees: tuple[int, float]
) -> Callable[[int, int], Coefficient]:
    """A function's derivatives, from their `values`(s, y, order in s, order in y). Above its `degrees` they are 0."""

    @cache
    def derivative(i: int, j: int) -> Coefficient:
        if i > degrees[0] or j > degrees[1]:
            return 0.0
        return Varying.of(
            Symbol(
                f"{name},{i}{j}",
                lambda s, y: values(s, y, i, j),
                lambda direction: derivative(i + (direction == ALONG), j + (direction == ACROSS)),
                degrees[0] - i,
            )
        )

    return derivative


class Sampler:
    """The values of coefficients at some places, as arrays that broadcast to the shape of those."""

    def __init__(self, s: Array | float, y: Array | float) -> None:
        self._s, self._y = np.asarray(s, dtype=float), np.asarray(y, dtype=float)
        self._known: dict[Monomial, Array] = {(): np.ones(())}

    def __call__(self, coefficient: Coefficient) -> Array:
        total = np.zeros(())
        for monomial, factor in _terms(coefficient).items():
            total = total + factor * self._value(monomial)
        return total

    def _value(self, monomial: Monomial) -> Array:
        if monomial not in self._known:
            symbol, power = monomial[-1]
            if len(monomial) > 1:
                self._known[monomial] = self._value(monomial[:-1]) * self._value(monomial[-1:])
            elif power != 1:
                self._known[monomial] = self._value(((symbol, 1),)) ** power
            else:
                self._known[monomial] = np.asarray(symbol.values(self._s, self._y), dtype=float)
        return self._known[monomial]


def _terms(coefficient: Coefficient) -> dict[Monomial, float]:
    if isinstance(coefficient, Varying):
        return coefficient.terms
    return {(): float(coefficient)} if coefficient else {}


def _product(first: Monomial, second: Monomial) -> Monomial:
    if not (first and second):
        return first or second
    powers = dict(first)
    for symbol, power in second:
        powers[symbol] = powers.get(symbol, 0) + power
    return tuple(sorted((pair for pair in powers.items() if pair[1]), key=lambda pair: pair[0].name))


def _collected(terms: Iterable[tuple[Monomial, float]]) -> Coefficient:
    total: dict[Monomial, float] = {}
    for monomial, factor in terms:
        total[monomial] = total.get(monomial, 0.0) + factor
    total = {monomial: factor for monomial, factor in total.items() if factor}
    return Varying(total) if any(total) else total.get((), 0.0)
