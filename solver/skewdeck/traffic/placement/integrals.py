"""Integrals of splines over many short stretches, as sparse matrices."""

from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.interpolate import BSpline

from skewdeck.arrays import Array
from skewdeck.geometry.plan import Plan
from skewdeck.spline.basis import DEGREE, Basis

Table = NDArray[Any]
"""Effects of loads at many positions. Single precision halves the time, and is far finer than any mesh."""


def primitives(basis: Basis, coefficients: Array) -> Array:
    """The coefficients of the splines' primitives, along the first axis."""
    running = np.zeros((basis.size + 1, *coefficients.shape[1:]))
    np.multiply(coefficients.T, np.diff(basis.shares), out=running[1:].T)
    return np.cumsum(running, axis=0, out=running)


def integrator(basis: Basis, low: Array, high: Array) -> sparse.csr_array:
    """The matrix from `primitives` to the integrals over each stretch, as far as it lies within the basis."""
    return _primitives_at(basis, high) - _primitives_at(basis, low)


def area_integrator(plan: Plan, basis: Basis, low: Array, high: Array, y: Array) -> sparse.csr_array:
    """The same for stretches [line, stretch] of the deck on some lines `y`[line, 1], by their true lengths.

    Each end counts at its own rate of length, and each bend between them takes back the change of rate.
    """
    if plan.is_parallelogram:
        return integrator(basis, low.ravel(), high.ravel())
    first, last = (
        _primitives_at(basis, end.ravel(), np.broadcast_to(plan.stretch(end, y), end.shape)) for end in (low, high)
    )
    bends = np.array(plan.bends)
    line, stretch, bend = np.nonzero((low[..., None] < bends) & (bends <= high[..., None]))
    if not bend.size:
        return last - first
    changes = (plan.stretch(bends, y) - plan.stretch(bends - plan.tolerance, y))[line, bend]
    crossings = sparse.csr_array((changes, (line * low.shape[1] + stretch, bend)), (low.size, len(bends)))
    return last - first - crossings @ _primitives_at(basis, bends)


def _primitives_at(basis: Basis, places: Array, factors: Array | None = None) -> sparse.csr_array:
    knots = np.concatenate([basis.knots[:1], basis.knots, basis.knots[-1:]])
    # `extrapolate` only skips a slow check of the bounds.
    rows = BSpline.design_matrix(np.clip(places, *basis.ends), knots, DEGREE + 1, True)
    if factors is not None:
        rows.data *= factors.repeat(DEGREE + 2)
    return rows


def subdivided(edges: Array, largest: float) -> Array:
    """The edges, with cells that are too large cut into equal parts."""
    parts = np.concatenate([[0], np.ceil(np.diff(edges) / largest - 1e-9).clip(1).cumsum()])
    return np.interp(np.arange(parts[-1] + 1), parts, edges)


def distinct(values: Array, tolerance: float) -> Array:
    """In rising order, without those that all but repeat another."""
    ordered = np.sort(values, axis=None)
    return ordered[np.diff(ordered, prepend=-np.inf) > tolerance]
