"""An energy term whose coefficients vary over the deck.

Between the deck's joints they are polynomials in s. So the rigidity is its values on a few lines of constant s, each
times a Lagrange polynomial, and the stiffness is still a short sum of Kronecker products.
"""

from collections.abc import Iterator
from functools import cache
from itertools import combinations_with_replacement

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.varying import Sampler, degree
from skewdeck.mechanics.energy import Term
from skewdeck.spline.space import Space
from skewdeck.spline.stiffness import Block, Gram, Law, Rules, SplineTerm, any_of, gauss_areas


def spline_term(term: Term, space: Space) -> SplineTerm:
    return VaryingTerm(term, space) if term.varies else SplineTerm(term, space)


class VaryingTerm(SplineTerm):
    def blocks(self) -> Iterator[Block]:
        nodes, shares = self._lines()
        rigidity = self._rigidity_on(nodes)

        @cache
        def across_products(a: str, j: int, b: str, m: int) -> Array:
            return across_gram(a, b).products(self._across[a], j, self._across[b], m)

        @cache
        def across_gram(a: str, b: str) -> Gram:
            return Gram.of(self._across[a], self._across[b])

        # Fields that are alike across the deck share their products.
        alike = {a: next(b for b, rule in self._across.items() if rule is own) for a, own in self._across.items()}
        for a, b in combinations_with_replacement(self._grids, 2):
            across: dict[tuple[int, int], Array] = {}
            for row, (first, i, j) in enumerate(self._keys):
                for column, (second, k, m) in enumerate(self._keys):
                    if (first, second) == (a, b) and rigidity[..., row, column].any():
                        part = rigidity[..., row, column] @ across_products(alike[a], j, alike[b], m)
                        across[i, k] = across.get((i, k), 0.0) + part
            if across:
                gram = Gram.of(self._along[a], self._along[b], upper=a == b)
                along = [shares @ gram.products(self._along[a], i, self._along[b], k) for i, k in across]
                values = np.vstack(along).T @ np.vstack(list(across.values()))
                yield Block((self.term.plate, a), (self.term.plate, b), gram, across_gram(alike[a], alike[b]), values)

    def _lines(self) -> tuple[Array, Array]:
        """Their s, and the share [line, point] of each in the weight of each Gauss point."""
        term, rule = self.term, any_of(self._along)
        count = (
            1 + degree(term.variation) + 2 * max(degree(factor) for form in term.strains for factor in form.values())
        )
        if len(rule.points) <= count:
            return rule.points, np.diag(rule.weights)
        nodes = np.polynomial.chebyshev.chebpts1(count)
        middle, half = (term.along[0] + term.along[1]) / 2, (term.along[1] - term.along[0]) / 2
        at_nodes, at_points = (
            np.polynomial.chebyshev.chebvander(t, count - 1) for t in (nodes, (rule.points - middle) / half)
        )
        return middle + half * nodes, np.linalg.solve(at_nodes.T, at_points.T) * rule.weights

    def _rigidity_on(self, s: Array) -> Array:
        """[line, point across, derivative, derivative], with the weights across."""
        rule = any_of(self._across)
        at = Sampler(s[:, None], rule.points)
        strains = np.zeros((len(s), len(rule.points), len(self.term.strains), len(self._keys)))
        for row, column, factor in self._entries(at):
            strains[..., row, column] = factor
        weights = np.broadcast_to(at(self.term.variation) * rule.weights, strains.shape[:2])
        return strains.swapaxes(2, 3) @ (self.term.rigidity @ strains) * weights[..., None, None]

    def _entries(self, at: Sampler) -> list[tuple[int, int, Array]]:
        """Of the matrix from the derivatives to the strains."""
        strains = enumerate(self.term.strains)
        return [(row, self._keys.index(key), at(factor)) for row, form in strains for key, factor in form.items()]

    def add_imposed(self, loads: Array) -> None:
        term, along, across = self.term, self._along, self._across
        if term.imposed is None or not term.imposed.any():
            return
        at, areas = _at(along, across), gauss_areas(along, across)
        entries, relief = self._entries(at), term.relief or np.eye(len(term.strains)).tolist()
        for column in np.flatnonzero(term.imposed.any(axis=1)).tolist():
            strains = np.array([at(row[column]) * np.ones((1, *areas.shape)) for row in relief])
            unit = np.zeros((1, loads.shape[1]))
            self._subtract(along, across, self._forces(entries, -strains, areas * at(term.variation)), unit)
            (cases,) = term.imposed[column].nonzero()
            loads[cases] += term.imposed[column, cases, None] * unit

    def _law(self, along: Rules, across: Rules, areas: Array) -> Law:
        at = _at(along, across)
        entries, weights = self._entries(at), areas * at(self.term.variation)

        def law(derivatives: Array) -> Array:
            strains = np.zeros((len(self.term.strains), *derivatives.shape[1:]))
            for row, column, factor in entries:
                strains[row] += factor * derivatives[column]
            return self._forces(entries, strains, weights)

        return law

    def _forces(self, entries: list[tuple[int, int, Array]], strains: Array, weights: Array) -> Array:
        stresses = np.tensordot(self.term.rigidity, strains, 1)
        stresses *= weights
        forces = np.zeros((len(self._keys), *strains.shape[1:]))
        for row, column, factor in entries:
            forces[column] += factor * stresses[row]
        return forces


def _at(along: Rules, across: Rules) -> Sampler:
    return Sampler(any_of(along).points[:, None], any_of(across).points)
