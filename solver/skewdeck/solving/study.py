"""The static cases of a model, solved to the Accuracy at its named items."""

from collections.abc import Iterator
from functools import cached_property, lru_cache, partial

from skewdeck.answers import Progress
from skewdeck.arrays import Array
from skewdeck.quantities import CUT_FORCES, SHEARS
from skewdeck.readings.formulas import SLOPES
from skewdeck.readings.points import automatic_points, bearing_places, point_places, sample_points
from skewdeck.solving.accuracy import Yardstick
from skewdeck.solving.closeup import Closeup
from skewdeck.solving.reader import Key, Reader, support_totals
from skewdeck.solving.refinement import Group, Refinement
from skewdeck.structure.parts import DECK, Structure


class Study(Reader):
    """Shears need far finer cells than all else, so they are refined apart, and only when one is first wanted.

    They go on from the rung `level` that sufficed for the rest, so no result depends on what was asked before.
    """

    def __init__(self, structure: Structure, progress: Progress | None = None) -> None:
        super().__init__(structure)
        self.yardstick = Yardstick(structure, self.loading)
        self.groups = list(self._groups())
        self._progress = progress or (lambda stage, done, total: None)
        self.main = Refinement(self, self._only(shears=False), 1, self.yardstick.scales, self._progress, True)
        self.level = self.main.level
        self.closeup = lru_cache(maxsize=8)(partial(Closeup, structure))

    @cached_property
    def shears(self) -> Refinement:
        return Refinement(
            self,
            self._only(shears=True),
            self.level,
            lambda found: self.yardstick.scales({kind: size + found[kind] for kind, size in self.main.largest.items()}),
            self._progress,
            with_totals=False,
        )

    @cached_property
    def keys(self) -> list[Key]:
        """Every named result: points first, then support lines and sides, then bearings, then cuts."""
        model, solution = self.structure.model, self.rung(self.level)
        items = [
            *(point.name for point in model.points),
            *solution.reactions,
            *(row.name for row in self.structure.bearings),
        ]
        cuts = [(cut.name, name) for cut in model.cuts for name in CUT_FORCES]
        rank = {item: index for index, item in enumerate(items)}
        read = [(group.names[i], group.quantities[j]) for group in self.groups for i, j in group.entries()]
        return sorted([*support_totals(solution), *read], key=lambda key: rank[key[0]]) + cuts

    @cached_property
    def automatic(self) -> set[str]:
        """The points that the program chose."""
        return automatic_points(self.structure)

    def is_excused(self, item: str, quantity: str) -> bool:
        """Whether a value may miss the Accuracy with no warning, but only its error estimate to show for it.

        The program puts its points on supports and edges for their moments. Nobody asked for a shear there, or for an
        infinite value. A miss elsewhere means that the whole solution is rough.
        """
        return item in self.automatic and (quantity in SHEARS or not item.startswith("span "))

    def of(self, quantity: str) -> Refinement:
        return self.shears if quantity in SHEARS else self.main

    def tolerance(self, quantity: str) -> Array:
        return self.of(quantity).tolerance(quantity)

    def reaches(self, level: int) -> bool:
        """Whether a rung can be had. The shears come first, since they decide where the finer rungs are fine."""
        return level <= self.level or level <= self.shears.level or self.ladder.rung(level) is not None

    def _groups(self) -> Iterator[Group]:
        structure = self.structure
        for plate in (DECK, *structure.walls):
            points = [point for point in structure.model.points if (point.wall or DECK) == plate]
            samples = sample_points(structure, plate)
            gauges = self.gauges(point_places(structure, plate, [*points, *samples]), samples=len(samples))
            yield Group([point.name for point in points], gauges, self.quantities(plate))
        if bearings := structure.bearings:
            yield Group([row.name for row in bearings], self.gauges(bearing_places(structure)), ["w", *SLOPES])

    def _only(self, shears: bool) -> list[Group]:
        groups = [g._replace(quantities=[q for q in g.quantities if (q in SHEARS) == shears]) for g in self.groups]
        return [group for group in groups if group.quantities]
