"""The places at which results are taken: the named points, default ones, bearings, and samples of the whole."""

import math
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from skewdeck.geometry.places import CutLine, point_s
from skewdeck.model import Point
from skewdeck.readings.gauges import Places
from skewdeck.structure.parts import DECK, Structure

_ON_A_DIAPHRAGM = 0.15, 0.45, 0.85


def default_points(structure: Structure) -> tuple[Point, ...]:
    taken = {bearing.name.casefold() for bearing in structure.bearings}
    points = (*_on_deck(structure), *_on_diaphragms(structure), *_on_walls(structure))
    return tuple({point.name.casefold(): point for point in points if point.name.casefold() not in taken}.values())


def automatic_points(structure: Structure) -> set[str]:
    """The names of the points that the program chose, also where they have come back in a calculation workbook."""
    chosen = {point.name: point for point in default_points(structure)}
    points = structure.model.points
    if {point.name for point in points} != chosen.keys():
        return set()
    tolerance = structure.plan.tolerance
    return {point.name for point in points if math.dist(_place(point), _place(chosen[point.name])) <= tolerance}


def _place(point: Point) -> list[float]:
    return [value or 0.0 for value in (point.x, point.y, point.at, point.wall, point.depth, point.averaging_width)]


def _on_deck(structure: Structure) -> Iterator[Point]:
    plan, width = structure.plan, structure.plan.width
    typed = partial(round, ndigits=1 - math.floor(math.log10(plan.tolerance)))
    rows = {width / 2: "centre", 0.0: "near edge", width: "far edge"}
    rows |= {y: f"y = {y:g}" for y in structure.thickness.of_cross_section if y not in rows}
    rows |= {beam.y: beam.name for beam in structure.beams}
    for span, (start, end) in enumerate(pairwise(plan.lines), 1):
        for y, name in rows.items():
            yield Point(name=f"span {span} {name}", x=typed(plan.x((start + end) / 2, y)), y=y)
    for s, support in zip(plan.lines, plan.supports, strict=True):
        is_pier = 1 < support.line < len(plan.lines) and support.type != "free"
        if is_pier or support.type in ("fixed", "wall"):
            over = {bearing.y: bearing.name for bearing in structure.bearings if bearing.line == support.line}
            for y, name in ({width / 2: "centre"} | over | {beam.y: beam.name for beam in structure.beams}).items():
                yield Point(name=f"line {support.line} {name}", x=typed(plan.x(s, y)), y=y)


def _on_diaphragms(structure: Structure) -> Iterator[Point]:
    """In the middle of the bay that holds each one's own middle, or of the bay after it."""
    plan = structure.plan
    for row, span, s, (low, high), _ in structure.diaphragms:
        joints = sorted({low, high, *(beam.y for beam in structure.beams if low < beam.y < high)})
        bay = next(bay for bay in pairwise(joints) if bay[1] > (low + high) / 2 + plan.tolerance)
        start, end = plan.extent(span + 1)
        yield Point(name=f"{row.name} middle", span=span + 1, at=(s - start) / (end - start), y=sum(bay) / 2)


def _on_walls(structure: Structure) -> Iterator[Point]:
    for line, wall in structure.walls.items():
        for name, share in (("knee", 0.0), ("middle", 0.5), ("foot", 1.0)):
            yield Point(name=f"wall {line} {name}", y=structure.plan.width / 2, wall=line, depth=share * wall.height)


def point_places(structure: Structure, plate: int, points: Sequence[Point]) -> Places:
    s = [point_s(structure.plan, point) if plate == DECK else point.depth or 0.0 for point in points]
    y, widths = [point.y for point in points], [point.averaging_width or 0.0 for point in points]
    return Places(plate, np.array(s, dtype=float), np.array(y, dtype=float), np.array(widths, dtype=float))


def item_averaging_width(structure: Structure, item: str) -> float:
    """At a point or a bearing. No other item's values are averaged."""
    model, plan = structure.model, structure.plan
    places = [point_s(plan, point) for point in model.points if point.name == item]
    places += (plan.lines[bearing.line - 1] for bearing in structure.bearings if bearing.name == item)
    return float(structure.averaging_width_at(places[0])) if places else structure.averaging_width


def bearing_places(structure: Structure) -> Places:
    bearings, plan = structure.bearings, structure.plan
    s = [
        sum(pad.s) / 2 if plan.bends else plan.lines[row.line - 1]
        for row, pad in zip(bearings, structure.pads, strict=True)
    ]
    y = [row.y for row in bearings]
    lengths, widths = np.array([pad.sides for pad in structure.pads]).T
    return Places(DECK, np.array(s, dtype=float), np.array(y, dtype=float), widths, lengths)


def cut_ends(structure: Structure, cuts: Iterable[CutLine]) -> Places:
    """Those that lie within the deck's width."""
    ends = [(cut.s, y) for cut in cuts for y in cut.y if 0 < y < structure.plan.width]
    s, y = np.array(ends).reshape(-1, 2).T
    return Places(DECK, s, y, np.zeros(len(s)))


def sample_points(structure: Structure, plate: int) -> list[Point]:
    """Nameless points over a whole plate, clear of its corners, which show how large its values are."""
    plan = structure.plan
    along = [
        a + share * (b - a)
        for a, b in pairwise(plan.lines if plate == DECK else structure.breaks(plate))
        for share in (0.1, 0.5, 0.9)
    ]
    across = [share * plan.width for share in (0.15, 0.45, 0.85)]
    if plate != DECK:
        return [Point(name="", y=y, wall=plate, depth=depth) for depth in along for y in across]
    places = [(s, y) for s in along for y in (*across, *(row.y for row in structure.beams))]
    places += (
        (each.s, each.y[0] + share * (each.y[1] - each.y[0]))
        for each in structure.diaphragms
        for share in _ON_A_DIAPHRAGM
    )
    return [Point(name="", x=plan.x(s, y), y=y) for s, y in places]
