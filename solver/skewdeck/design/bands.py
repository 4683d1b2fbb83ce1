"""The parts of the deck's width that the summary searches one by one, each with a design width of its own."""

from itertools import pairwise
from typing import NamedTuple

from skewdeck.arrays import Pair
from skewdeck.structure.parts import Structure

_ALIKE = 1.25
"""Thicknesses within this ratio are one band."""


class Band(NamedTuple):
    """The range of `y` in which strips are centred, the `limits` that they may not cross, and its least `thickness`.

    Any but the deck's main slab has a `name`, and is a region of its own.
    """

    y: Pair
    limits: Pair
    thickness: float
    name: str | None = None

    def centres(self, width: float) -> Pair:
        first, last = self.limits[0] + width / 2, self.limits[1] - width / 2
        return min(max(self.y[0], first), last), max(min(self.y[1], last), first)


def bands(structure: Structure, span: int) -> list[Band]:
    """From the Cross-section, without the haunches. A band ends at a step, or where the thickness has changed much."""
    whole, thickness = (0.0, structure.plan.width), structure.thickness
    if not structure.model.cross_section:
        return [Band(whole, whole, structure.sections[span].thickness)]
    steps = [0.0, *steps_across(structure), structure.plan.width]
    ranges: list[Pair] = []
    for low, high in pairwise([0.0, *thickness.of_cross_section, structure.plan.width]):
        least, greatest = thickness.across((ranges[-1][0] if ranges else low, high))
        if low not in steps and greatest <= _ALIKE * least:
            low = ranges.pop()[0]
        ranges.append((low, high))
    sizes = [thickness.across(y)[0] for y in ranges]
    return [
        Band(
            (low, high),
            (max(y for y in steps if y <= low), min(y for y in steps if y >= high)),
            size,
            None if _ALIKE * size >= max(sizes) else f"y = {low:g} to {high:g}",
        )
        for (low, high), size in zip(ranges, sizes, strict=True)
    ]


def steps_across(structure: Structure) -> dict[float, int]:
    """The y of each step in the Cross-section, and the side of it, +1 or −1, on which the slab is thinner."""
    thickness, hair = structure.thickness, structure.plan.tolerance
    steps = {}
    for y in thickness.of_cross_section:
        before, after = thickness.across((y - hair, y))[0], thickness.across((y, y + hair))[0]
        if max(before, after) > 1.01 * min(before, after):
            steps[y] = 1 if after < before else -1
    return steps
