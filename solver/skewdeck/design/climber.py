"""Climbing one hill of a quantity to its top, along the deck and across it in turn."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from skewdeck.arrays import Pair
from skewdeck.design.areas import Area
from skewdeck.design.asks import Ask, Strip
from skewdeck.design.cases import DesignCase
from skewdeck.design.probe import Probe

_MOST_MOVES = 12
_CLOSE_TO_AN_EDGE = 2
"""In least steps. A support line or a side edge can have a cusp, with the top just beside it."""


class Hill(NamedTuple):
    """`sign` times a quantity, over an area."""

    case: DesignCase
    quantity: str
    sign: int
    area: Area

    def ask(self, at: Sequence[float]) -> Ask:
        return Ask(self.case, self.quantity, self.sign, Strip(self.area.plate, at[0], at[1], self.area.width))


def doubt(offsets: Sequence[float], drops: Sequence[float]) -> float:
    """How much higher than a place its hill can be, from the drops to two others in line with it.

    Between two such places it is the most that a parabola of that curvature can gain, wherever its top lies. Beside an
    edge, it is what their own parabola gains.
    """
    if len(offsets) < 2:
        return 0.0
    (a, b), (drop_a, drop_b) = offsets, drops
    curvature = (drop_b / b - drop_a / a) / (b - a)
    if curvature <= 0:
        return 0.0
    if a * b < 0:
        return curvature * max(a * a, b * b) / 4
    slope = curvature * a - drop_a / a
    return slope**2 / (4 * curvature) if slope * a > 0 else 0.0


class Climber:
    """It stands `at` the highest place so far. In each direction it has a step, and a doubt until that is settled."""

    def __init__(self, hill: Hill, at: Pair, steps: Pair, doubts: Pair, least_step: float) -> None:
        self.hill, self.at = hill, list(at)
        self.steps, self.doubts = list(steps), list(doubts)
        self.size, self.error, self.averaged = 0.0, 0.0, False
        self._least_step, self._moves = least_step, 0
        self._open = [True, True]

    @property
    def ask(self) -> Ask:
        return self.hill.ask(self.at)

    @property
    def bound(self) -> float:
        """What no place on its hill can exceed."""
        return self.size + self.error + sum(self.doubts)

    @property
    def is_settled(self) -> bool:
        return not any(self._open)

    def stand(self, probe: Probe) -> None:
        self.size, error, self.averaged = probe[self.ask]
        self.error = max(probe.caution(self.ask) * error, probe.least_error(self.ask) * abs(self.size))
        if probe.is_on_a_jump(self.ask):
            # It has the greater side of the jump, and the net has any slope that rises away from there.
            self._open[0], self.doubts[0] = False, 0.0

    def start(self, enough: Callable[[float], float]) -> None:
        """Leave alone a direction in which there is too little to gain."""
        self._open = [each > enough(self.error) for each in self.doubts]

    def restart(self, steps: Pair) -> None:
        """For a finer mesh, on which the top may lie a little elsewhere."""
        self.steps = list(steps)
        self._open, self._moves = [True, True], 0

    def asks(self) -> Iterator[Ask]:
        yield self.ask
        for direction in (0, 1):
            if self._open[direction]:
                yield from map(self.hill.ask, self._neighbours(direction))

    def advance(self, probe: Probe, enough: Callable[[float], float]) -> None:
        """Move to a higher neighbour, or else shorten the steps. `enough` gives the doubt that an error allows."""
        self.stand(probe)
        lines = {direction: self._neighbours(direction) for direction in (0, 1) if self._open[direction]}
        sizes = {tuple(at): probe[self.hill.ask(at)].size for line in lines.values() for at in line}
        allowed = enough(self.error)
        # A rise far below the errors is no reason to move, and round-off must not choose between equals.
        # Nor is one that may come only from the coarser cells there.
        coarser = {at: max(probe[self.hill.ask(at)].error - 2 * self.error, 0.0) for at in sizes}
        higher = [at for at, size in sizes.items() if size - coarser[at] > self.size + allowed / 2]
        if higher and self._moves < _MOST_MOVES:
            top = max(sizes[at] for at in higher)
            self.at = list(next(at for at in higher if sizes[at] >= top - allowed / 20))
            self.doubts = [max(each, top - self.size) for each in self.doubts]
            self._open, self._moves = [True, True], self._moves + 1
            self.stand(probe)
            return
        # Two meshes can agree at one place by chance.
        self.error = max(
            [
                self.error,
                *(
                    probe.caution(self.ask) * probe[self.hill.ask(at)].error
                    for at in sizes
                    if sizes[at] > self.size - 4 * allowed
                ),
            ]
        )
        for direction, line in lines.items():
            self._narrow(
                direction,
                [at[direction] - self.at[direction] for at in line],
                [self.size - sizes[tuple(at)] for at in line],
                allowed,
            )

    def _narrow(self, direction: int, offsets: Sequence[float], drops: Sequence[float], allowed: float) -> None:
        self.doubts[direction] = max(doubt(offsets, drops), -min(drops, default=0.0))
        is_open = self.doubts[direction] > allowed
        is_at_edge = bool(offsets) and offsets[0] * offsets[1] > 0
        if is_at_edge and not (direction == 0 and self.hill.quantity.startswith("V")):
            is_open |= drops[0] > 4 * allowed and abs(offsets[0]) > _CLOSE_TO_AN_EDGE * self._least_step
        self._open[direction] = is_open and self.steps[direction] > self._least_step
        if self._open[direction]:
            self.steps[direction] /= 4 if is_at_edge else 2

    def _neighbours(self, direction: int) -> list[list[float]]:
        """One to each side, or two to the only side that there is."""
        lines, here, step = (self.hill.area.s, self.hill.area.y)[direction], self.at[direction], self.steps[direction]
        low, high = max(here - step, float(lines[0])), min(here + step, float(lines[-1]))
        places = [place for place in (low, high) if abs(place - here) > self._least_step / 8]
        if len(places) == 1:
            places.insert(0, here + (places[0] - here) / 4)
        # Climbers of other cases reach the same places by other sums, and should share their surfaces.
        places = [place if place in (lines[0], lines[-1]) else float(f"{place:.12g}") for place in places]
        return [[place, self.at[1]] if direction == 0 else [self.at[0], place] for place in places]
