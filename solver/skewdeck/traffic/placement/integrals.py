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
    knots = np.concatenate([basis.knots[:1], basis.knots, basis.knots[-1:]])
    # `extrapolate` only skips a slow check of the bounds.
    first, last = (BSpline.design_matrix(np.clip(end, *basis.ends), knots, DEGREE + 1, True) for end in (low, high))
    return last - first


def area_integrator(plan: Plan, basis: Basis, low: Array, high: Array, y: Array) -> sparse.csr_array:
    """The same for stretches of the deck at `y`, by their true lengths."""
    if plan.is_parallelogram:
        return integrator(basis, low, high)
    # Each stretch is taken at the rate of its start, and mended from each bend on.
    rows = sparse.diags_array(plan.stretch(low, y)) @ integrator(basis, low, high)
    for bend in plan.bends:
        (crossing,) = np.nonzero((low < bend) & (bend < high))
        before, after = (plan.stretch(s, y[crossing]) for s in (bend - plan.tolerance, bend))
        gains = sparse.csr_array((after - before, (crossing, np.arange(len(crossing)))), (len(low), len(crossing)))
        rows = rows + gains @ integrator(basis, np.full(len(crossing), bend), high[crossing]) if crossing.size else rows
    return sparse.csr_array(rows)


def subdivided(edges: Array, largest: float) -> Array:
    """The edges, with cells that are too large cut into equal parts."""
    parts = np.concatenate([[0], np.ceil(np.diff(edges) / largest - 1e-9).clip(1).cumsum()])
    return np.interp(np.arange(parts[-1] + 1), parts, edges)


def distinct(values: Array, tolerance: float) -> Array:
    """In rising order, without those that all but repeat another."""
    ordered = np.sort(values, axis=None)
    return ordered[np.diff(ordered, prepend=-np.inf) > tolerance]
