"""The slab's shears at the edge of a patch, where they have a cusp that splines round off.

In an isotropic slab the cusp is known: the shears are those of an endless plate under the patch, plus a smooth rest.
So the rest is read from means over a few cells, which the splines give well, and the cusp is added in closed form.
Where that cannot be done, the error of the rounding is bounded from the pressure and the size of the cells.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array, Indices, Mask
from skewdeck.geometry.shapes import Segment, Trapezoid
from skewdeck.readings.formulas import slab_formulas
from skewdeck.readings.solution import Columns
from skewdeck.sections.section import KX, Section
from skewdeck.spline.solution import SplineSolution
from skewdeck.structure.loading import Loading
from skewdeck.structure.parts import DECK, Structure

SLAB_SHEARS = ("Vx", "Vy")

Curve = tuple[tuple[float, ...], tuple[float, ...]]

_ROUNDING = (0.0, 0.2, 1.0, 2.0), (0.07, 0.033, 0.025, 0.0)
"""By cells from an edge, the error over pressure × cell. Measured on random decks, it covers 96% of the errors."""

_RIPPLE = (0.0, 1.5, 2.0), (0.007, 0.007, 0.0)
"""The same for what is left in the means, in either shear."""

_MEANS = ((2.0, 9 / 5), (3.0, -4 / 5))
"""How many cells each mean reaches to each side, and its weight. Together they are exact for a cubic.

Means over one cell and over two leave twice the ripple.
"""

_CLEAR = 3.5
"""In cells: the room that the means need, and a little more to keep them off the ripples of whatever is there."""

_PAIRS_AT_ONCE = 100_000
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(20)


class Edges(NamedTuple):
    """The sides of all the patches, anticlockwise. A place in plan is the complex number x + iy."""

    starts: Array
    ends: Array
    pressures: Array
    """[edge, load case]"""
    is_step: Mask
    """Whether it lies within the slab. The splines have a joint along a side edge, a support line or a beam."""

    @property
    def directions(self) -> Array:
        return (self.ends - self.starts) / np.abs(self.ends - self.starts)


def patch_edges(structure: Structure, loading: Loading) -> Edges | None:
    patches = (shape for shape in loading.local if isinstance(shape, Trapezoid) and shape.direction == "down")
    rows = [row for shape in patches for row in _sides(structure, shape)]
    if not rows:
        return None
    starts, ends, pressures, cases, is_step = map(np.array, zip(*rows, strict=True))
    return Edges(starts, ends, pressures[:, None] * np.eye(len(loading.cases))[cases], is_step)


def _sides(structure: Structure, shape: Trapezoid) -> Iterator[tuple[complex, complex, float, int, bool]]:
    plan = structure.plan
    corners = [(shape.left[0], shape.y[0]), (shape.right[0], shape.y[0])]
    corners += [(shape.right[1], shape.y[1]), (shape.left[1], shape.y[1])]
    joints = (*plan.lines, *plan.ends), (0.0, plan.width, *(beam.y for beam in structure.beams))
    for first, second in zip(corners, corners[1:] + corners[:1], strict=True):
        start, end = (complex(plan.x(s, y), y) for s, y in (first, second))
        is_on_joint = any(
            max(abs(first[axis] - at), abs(second[axis] - at)) <= plan.tolerance
            for axis in (0, 1)
            for at in joints[axis]
        )
        if start != end:
            yield start, end, shape.pressure, shape.case, not is_on_joint


class Cusps:
    """For readings on one mesh, given as `boxes` (s0, s1, y0, y1). Only those at a point near an edge concern it."""

    def __init__(self, solution: SplineSolution, loading: Loading, edges: Edges, boxes: Array) -> None:
        self._solution = solution
        self._structure = solution.space.structure
        self._loading = loading
        self._edges = edges
        self._count = len(boxes)
        (points,) = np.nonzero((boxes[:, 0] == boxes[:, 1]) & (boxes[:, 2] == boxes[:, 3]))
        s, y = boxes[points, 0], boxes[points, 2]
        grid = solution.space.deflection()
        cells = np.column_stack([grid.along.least_cell(s, s), grid.across.least_cell(y, y)])
        is_near = self._bounds(s, y, cells, _ROUNDING).any(axis=(0, 2))
        self._rows = points[is_near]
        self._places = np.column_stack([s, y])[is_near]
        self._cells = cells[is_near]
        self._is_mended = self._can_mend()

    def mended(self, columns: Columns) -> Iterator[tuple[Indices, Array]]:
        """Some readings, and their better shears [Vx or Vy, reading, column]."""
        spans = self._structure.plan.span_at(self._places[:, 0])
        for span in np.unique(spans[self._is_mended]).tolist():
            chosen = self._is_mended & (spans == span)
            yield self._rows[chosen], self._shears(span, self._places[chosen], self._cells[chosen], columns)

    def errors(self, columns: Columns) -> Array:
        """[Vx or Vy, reading, column]: errors that the change from one mesh to the next does not show."""
        s, y = self._places.T
        rounding = self._bounds(s, y, self._cells, _ROUNDING)
        ripple = self._bounds(s, y, self._cells, _RIPPLE).max(axis=0)
        bounds = self._loading.involving(np.where(self._is_mended[:, None], ripple, rounding))[..., columns]
        errors = np.zeros((2, self._count, bounds.shape[2]))
        errors[:, self._rows] = bounds
        return errors

    def _bounds(self, s: Array, y: Array, cells: Array, curve: Curve) -> Array:
        """[Vx or Vy, place, load case]. The cusp is in the shear that crosses the edge."""
        starts, ends, pressures = (each[self._edges.is_step] for each in self._edges[:3])
        normals = np.abs([(ends - starts).imag, (ends - starts).real]) / np.abs(ends - starts)
        places = self._structure.plan.x(s, y) + 1j * y
        bounds = np.zeros((len(s), 2, pressures.shape[1]))
        for rows in np.array_split(np.arange(len(s)), 1 + len(s) * len(starts) // _PAIRS_AT_ONCE):
            across = np.sqrt(cells[rows] ** 2 @ normals**2)
            errors = across * np.interp(_distances(places[rows, None], starts, ends) / across, *curve)
            row, edge = errors.nonzero()
            by_shear = errors[row, edge] * normals[:, edge]
            np.maximum.at(bounds, rows[row], by_shear.T[..., None] * np.abs(pressures[edge, None]))
        return bounds.swapaxes(0, 1)

    def _can_mend(self) -> Mask:
        """The deck must be uniform and isotropic, with no support, edge, beam or concentrated load among the means."""
        structure = self._structure
        plan = structure.plan
        if not structure.is_uniform or any(shape.direction != "down" for shape in self._loading.trapezoids):
            return np.zeros(len(self._places), dtype=bool)
        everywhere = (-np.inf, np.inf)
        obstacles = [((s, s), everywhere) for s in (*plan.ends, *structure.seams[0])]
        obstacles += [(ends, everywhere) for ends in structure.bearing_ranges]
        obstacles += [(everywhere, (y, y)) for y in (0.0, plan.width, *(beam.y for beam in structure.beams))]
        obstacles += [(load.s, load.y) for load in self._loading.local if isinstance(load, Segment)]
        lows, highs = np.moveaxis(np.sort(obstacles), -1, 0)
        gaps = np.maximum(lows - self._places[:, None], self._places[:, None] - highs)
        is_clear = (gaps > _CLEAR * self._cells[:, None]).any(axis=2).all(axis=1)
        is_isotropic = np.array([_is_isotropic(section) for section in structure.sections])
        return is_clear & is_isotropic[plan.span_at(self._places[:, 0])]

    def _shears(self, span: int, places: Array, cells: Array, columns: Columns) -> Array:
        formulas = slab_formulas(self._structure, DECK, span, SLAB_SHEARS, on_edge=False)
        boxes = np.vstack([places.repeat(2, axis=1) + np.kron(reach * cells, (-1, 1)) for reach, _ in _MEANS])
        derivatives = self._solution.derivatives(DECK, span, boxes, formulas.derivatives, columns)
        means = np.tensordot(formulas.matrix, derivatives, 1).reshape(2, len(_MEANS), len(places), -1)
        smoothed = np.einsum("m,vmpc->vpc", [weight for _, weight in _MEANS], means)
        lost = np.array([self._lost_in_means(place, cell) for place, cell in zip(places, cells, strict=True)])
        return smoothed + self._loading.combined(np.array([lost.real, lost.imag]))[..., columns]

    def _lost_in_means(self, place: Array, cell: Array) -> Array:
        """By load cases, Vx + i·Vy of an endless plate at the place, less its means around it."""
        plan = self._structure.plan
        nodes = np.stack(np.meshgrid(_NODES, _NODES), axis=-1).reshape(-1, 2)
        areas = np.outer(_WEIGHTS, _WEIGHTS).ravel() / 4
        s, y = np.vstack([place, *(place + reach * cell * nodes for reach, _ in _MEANS)]).T
        weights = np.concatenate([[1.0], *(-weight * areas for _, weight in _MEANS)])
        points = plan.x(s, y) + 1j * y
        # A side that is far off gives a smooth shear, of which the means lose nothing.
        reach = np.abs(points - points[0]).max()
        is_near = _distances(points[0], self._edges.starts, self._edges.ends) < 4 * reach
        edges = Edges(*(each[is_near] for each in self._edges))
        return weights @ _in_an_endless_plate(edges, points) @ edges.pressures


def _in_an_endless_plate(edges: Edges, points: Array) -> Array:
    """[point, edge]: each side's part of Vx + i·Vy = ∮ n·ln r ds / 2π, for a unit pressure and the outward normal n."""
    first, last = ((corners - points[:, None]) / edges.directions for corners in (edges.starts, edges.ends))

    def primitive(offsets: Array) -> Array:
        along, off = offsets.real, np.abs(offsets.imag)
        return along * (np.log(np.abs(offsets) + 1e-300) - 1) + off * np.arctan2(along, off)

    return -1j * edges.directions * (primitive(last) - primitive(first)) / (2 * np.pi)


def _distances(points: Array, starts: Array, ends: Array) -> Array:
    """To straight lines of finite length."""
    shares = np.clip(((points - starts) / (ends - starts)).real, 0.0, 1.0)
    return np.abs(points - starts - shares * (ends - starts))


def _is_isotropic(section: Section) -> bool:
    bending = section.matrix[KX:, KX:] / section.D
    nu = bending[0, 1]
    is_plain = section.is_classical and not section.coupled
    bends_alike = np.allclose(bending, [[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    return bool(is_plain and bends_alike and np.allclose(section.shear, section.shear[0, 0] * np.eye(2)))
