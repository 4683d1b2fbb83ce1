"""An energy term on splines. With constant coefficients it is a sum of Kronecker products of Gram matrices."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property
from itertools import combinations_with_replacement, pairwise, product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from skewdeck.arrays import Array, Indices
from skewdeck.mechanics.energy import Term
from skewdeck.mechanics.forms import derivatives_in, tabulate
from skewdeck.spline.basis import Rule
from skewdeck.spline.space import Space

Rules = dict[str, Rule]
_POINTS_AT_ONCE, _TILE = 100_000, 160


class Gram(NamedTuple):
    """∫ of the products of derivatives of two sets of functions, for the pairs (`first`, `second`) that overlap."""

    first: Indices
    second: Indices
    values: Array

    @classmethod
    def of(cls, a: Rule, b: Rule, upper: bool = False) -> "Gram":
        """`values`[pair, order of a, order of b]. With `upper`, only the pairs whose first is not the later."""
        weighted = a.values.transpose(0, 2, 1) * a.weights
        dense = weighted[:, None] @ b.values[None]
        overlap = dense.any(axis=(0, 1))
        i, j = np.nonzero(np.triu(overlap) if upper else overlap)
        return cls(i + a.functions.start, j + b.functions.start, dense[:, :, i, j].reshape(-1, len(i)).T)

    def products(self, a: Rule, order_of_a: int, b: Rule, order_of_b: int) -> Array:
        """[point, pair]: what those integrals add up."""
        first = a.values[order_of_a][:, self.first - a.functions.start]
        return first * b.values[order_of_b][:, self.second - b.functions.start]


class Block(NamedTuple):
    """The stiffness between two fields of a plate: `values`[pair along, pair across]. Its mirror image is implied."""

    first: tuple[int, str]
    second: tuple[int, str]
    along: Gram
    across: Gram
    values: Array

    def part(self, pairs: NDArray[np.bool_]) -> "Block":
        """With only some of the pairs along."""
        first, second, values = self.along
        return self._replace(along=Gram(first[pairs], second[pairs], values[pairs]), values=self.values[pairs])


Law = Callable[[Array], Array]
"""From the derivatives [derivative, column, point along, point across] to the forces that do work on them."""


class SplineTerm:
    def __init__(self, term: Term, space: Space) -> None:
        self.term = term
        self._keys = derivatives_in(term.strains)
        self._order = max(2, *(max(i, j) for _, i, j in self._keys))
        self._grids = {field: space.grids[term.plate, field] for field, _, _ in self._keys}
        self._along = {field: grid.along.rule(term.along, self._order) for field, grid in self._grids.items()}
        self._across = {field: grid.across.rule(term.across, self._order) for field, grid in self._grids.items()}

    @cached_property
    def _matrix(self) -> Array:
        """From the derivatives to the strains."""
        return tabulate(self.term.strains)[1]

    @cached_property
    def _rigidity(self) -> Array:
        return self._matrix.T @ self.term.rigidity @ self._matrix

    def blocks(self) -> Iterator[Block]:
        for a, b in combinations_with_replacement(self._grids, 2):
            factors = self._factors(a, b)
            if factors.any():
                along = Gram.of(self._along[a], self._along[b], upper=a == b)
                across = Gram.of(self._across[a], self._across[b])
                values = along.values @ factors.reshape(along.values.shape[1], -1) @ across.values.T
                yield Block((self.term.plate, a), (self.term.plate, b), along, across, values)

    def _factors(self, a: str, b: str) -> Array:
        """The rigidity between two fields: [order of a along, of b along, of a across, of b across]."""
        factors = np.zeros((self._order + 1,) * 4)
        for (first, i, j), row in zip(self._keys, self._rigidity.tolist(), strict=True):
            if first == a:
                for (second, k, m), factor in zip(self._keys, row, strict=True):
                    if second == b:
                        factors[i, k, j, m] = factor
        return factors

    def add_imposed(self, loads: Array) -> None:
        """Add the loads, by load case, that stand for the term's stress-free strains."""
        if self.term.imposed is not None and self.term.imposed.any():
            areas = gauss_areas(self._along, self._across)
            prestress = self._matrix.T @ self.term.rigidity @ self.term.imposed
            for (field, i, j), stress in zip(self._keys, prestress, strict=True):
                work = self._along[field].values[i].T @ areas @ self._across[field].values[j]
                self._part(field, self._along, self._across, loads)[...] += stress[:, None, None] * work

    def subtract_forces(self, displacements: Array, loads: Array) -> None:
        """Subtract the forces that hold the displacements.

        This goes through the strains at the Gauss points. The assembled matrix would be quicker, but in small cells
        its round-off resists rigid movement, and these forces are what finds and mends that.
        """
        for along, across in product(_tiles(self._along), _tiles(self._across)):
            if not any(self._part(field, along, across, displacements).any() for field in self._grids):
                continue
            areas = gauss_areas(along, across)
            law, step = self._law(along, across, areas), max(1, _POINTS_AT_ONCE // areas.size)
            for columns in (slice(start, start + step) for start in range(0, len(loads), step)):
                derivatives = np.empty((len(self._keys), len(loads[columns]), *areas.shape))
                for values, (field, i, j) in zip(derivatives, self._keys, strict=True):
                    part = self._part(field, along, across, displacements[columns])
                    np.matmul(along[field].values[i] @ part, across[field].values[j].T, values)
                self._subtract(along, across, law(derivatives), loads[columns])

    def _law(self, along: Rules, across: Rules, areas: Array) -> Law:
        def law(derivatives: Array) -> Array:
            stresses = (self._rigidity @ derivatives.reshape(len(derivatives), -1)).reshape(derivatives.shape)
            return np.multiply(stresses, areas, out=stresses)

        return law

    def _subtract(self, along: Rules, across: Rules, forces: Array, loads: Array) -> None:
        for force, (field, i, j) in zip(forces, self._keys, strict=True):
            part = self._part(field, along, across, loads)
            part -= along[field].values[i].T @ (force @ across[field].values[j])

    def _part(self, field: str, along: Rules, across: Rules, vectors: Array) -> Array:
        return self._grids[field].of(vectors)[:, along[field].functions, across[field].functions]


def any_of(rules: Rules) -> Rule:
    """All the fields share their points and weights."""
    return next(iter(rules.values()))


def gauss_areas(along: Rules, across: Rules) -> Array:
    return np.outer(any_of(along).weights, any_of(across).weights)


def _tiles(rules: Rules) -> list[Rules]:
    """A few cells at a time, since few of a long rule's functions live on any of them."""
    count = len(any_of(rules).weights)
    if count <= _TILE:
        return [rules]
    edges = np.linspace(0, count, math.ceil(count / _TILE) + 1).astype(int).tolist()
    return [{field: rule.part(slice(*ends)) for field, rule in rules.items()} for ends in pairwise(edges)]
