"""Meshes for the summary: first with even cells all over the deck, then with small ones around the peaks."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from skewdeck.arrays import Pair
from skewdeck.design.climber import Climber
from skewdeck.design.hazards import Hazards
from skewdeck.spline.cusps import SLAB_SHEARS
from skewdeck.spline.foci import Focus
from skewdeck.spline.mesh import Mesher
from skewdeck.spline.space import Space
from skewdeck.spline.system import effort
from skewdeck.structure.loading import Loading
from skewdeck.structure.parts import DECK, Structure
from skewdeck.structure.wheel_spread import smallest_patch

# These were tuned on the examples and on random decks, for the least time at which most rows need one stage or two.
_EVEN_FOR_WHEELS = 0.6
"""Of the smallest spread wheel. On it a strip's mean is within about 1%."""

_EVEN_FOR_FIXED_LOADS = 2.4
"""In thicknesses. The mesh has its own small cells at supports, edges and local loads."""

_FOCUSED, _SHRINK = 0.3, 0.6
"""At a peak, the first cells as a share of the wheel or of two thicknesses, and each stage's of the last."""

_AT_A_CUSP, _CELLS_AT_A_CUSP = 0.04, 8
"""The share, and the cells to each side, for a shear under the edge of a wheel."""

_ON_A_DIAPHRAGM, _CELLS_ON_A_DIAPHRAGM = 0.1, 4
"""The same for a diaphragm's shear, which the slab smooths."""

_AT_A_SINGULAR_POINT = 0.3
"""A further share at each stage. Such cells are few, and the error there falls only as fast as they do."""

_CELLS_AROUND, _CELLS_A_STEP = 2, 5
_LEVELS_A_STAGE = 0.5
_TO_SCREEN_TRAFFIC, _TO_SCREEN, _TO_REFINE, _MOST_ENTRIES = 2.5e10, 5e9, 8e10, 5e7
"""The most operations that a factor may take, and its most entries. Under traffic, each node reads it again."""

_USUAL_ACCURACY = 0.005


def for_screening(structure: Structure, loading: Loading) -> Mesher:
    plan, patch = structure.plan, smallest_patch(structure.model)
    thickness = min(section.thickness for section in structure.sections)
    cell = _EVEN_FOR_WHEELS * patch if patch else _EVEN_FOR_FIXED_LOADS * thickness
    cell *= _leniency(structure) ** 0.25
    operations = (_TO_SCREEN_TRAFFIC if patch else _TO_SCREEN) / _leniency(structure) ** 0.5
    length = plan.ends[1] - plan.ends[0]
    while True:
        even = Focus(DECK, sum(plan.ends) / 2, plan.width / 2, cell, cell * plan.cos, 0, length, plan.width)
        mesher = Mesher(structure, loading, [even])
        if cell > max(length, plan.width) or _is_within(structure, loading, mesher, operations):
            return mesher
        cell *= 1.25


def for_contacts(structure: Structure, loading: Loading) -> Mesher | None:
    """The screening mesh, made to follow every pad and seat. None if there are none, or it would cost too much."""
    if not (structure.pads or structure.seats):
        return None
    mesher, plan = for_screening(structure, loading), structure.plan
    mesher.watch_every_contact()
    for s in plan.lines:
        thickness = structure.thickness_at(DECK, s, plan.width / 2)
        mesher.foci.append(Focus(DECK, s, 0.0, thickness / 2, plan.width, 0, 1.5 * thickness))
    return mesher if _is_within(structure, loading, mesher, _TO_REFINE) else None


def in_groups(
    structure: Structure, loading: Loading, hazards: Hazards, climbers: Sequence[Climber], stage: int
) -> Iterator[tuple[Sequence[Climber], Mesher]]:
    """As few meshes as can be afforded. A climber that cannot afford one to itself is left out."""
    if climbers and (mesher := for_climbers(structure, loading, hazards, climbers, stage)):
        yield climbers, mesher
    elif len(climbers) > 1:
        for part in _parted(climbers):
            yield from in_groups(structure, loading, hazards, part, stage)


def _parted(climbers: Sequence[Climber]) -> tuple[list[Climber], list[Climber]]:
    """At a wide gap near the middle. Small cells across the deck cost far more than along it, so y counts first."""
    ranked = sorted(climbers, key=lambda climber: climber.at[::-1])
    gaps = np.abs(np.diff([climber.at for climber in ranked], axis=0)) @ (1e-3, 1.0)
    before = np.arange(1, len(ranked))
    merits = (gaps + 1e-300) * np.minimum(before, before[::-1])
    first = 1 + int(np.argmax(merits >= 0.999 * merits.max()))
    return ranked[:first], ranked[first:]


def for_climbers(
    structure: Structure, loading: Loading, hazards: Hazards, climbers: Iterable[Climber], stage: int
) -> Mesher | None:
    """Stages count from 1, each finer than the last. None if it would cost too much."""
    foci = dict.fromkeys(focus for climber in climbers for focus in _foci(structure, hazards, climber, stage))
    mesher = Mesher(structure, loading, list(foci))
    mesher.start += _LEVELS_A_STAGE * (stage - 1)
    return mesher if _is_within(structure, loading, mesher, _TO_REFINE) else None


def first_steps(structure: Structure, climber: Climber, stage: int) -> Pair:
    """Along and across. Under traffic a ridge is level, and a long step would leave the small cells for noise."""
    along, across = climber.steps
    cell, cells = _cells(structure, climber, stage)
    if climber.hill.case.halves:
        along = min(along, _CELLS_A_STEP * cell)
    if climber.ask.has_a_cusp:
        across = min(across, cells * cell / 2)
    return along, across


def _cells(structure: Structure, climber: Climber, stage: int) -> tuple[float, int]:
    """Their size at a peak, and how many lie to each side of it."""
    case, quantity, _, area = climber.hill
    patch = smallest_patch(structure.model) if case.halves else None
    size = patch * _leniency(structure) ** 0.25 if patch else 2 * area.thickness
    share, cells = _FOCUSED, _CELLS_AROUND
    if climber.ask.has_a_cusp:
        is_slab = quantity in SLAB_SHEARS
        share, cells = (_AT_A_CUSP, _CELLS_AT_A_CUSP) if is_slab else (_ON_A_DIAPHRAGM, _CELLS_ON_A_DIAPHRAGM)
    return share * size * _SHRINK ** (stage - 1), cells


def _leniency(structure: Structure) -> float:
    return max(structure.model.deck.accuracy / _USUAL_ACCURACY, 1.0)


def _foci(structure: Structure, hazards: Hazards, climber: Climber, stage: int) -> Iterator[Focus]:
    """A mean is smooth along its strip, so the ends need the small cells, and any hazard in between."""
    (case, _, _, area), (s, y), cos = climber.hill, climber.at, structure.plan.cos
    cell, cells = _cells(structure, climber, stage)
    reach = cells * cell
    along = max(reach, first_steps(structure, climber, stage)[0]) if case.halves else reach
    for end in dict.fromkeys((y - area.width / 2, y + area.width / 2)):
        yield Focus(area.plate, s, end, cell, cell * cos, 0, along, reach * cos)
    for point in hazards.points_on(case, area.plate, s, y, area.width):
        least = cell * min(_AT_A_SINGULAR_POINT**stage * _leniency(structure) ** 0.5, 1.0)
        yield Focus(area.plate, *point, least, least * cos, 0)
    if hazards.is_by_a_load(case, area.plate, s, y):
        yield Focus(area.plate, s, y, _SHRINK * cell, _SHRINK * cell * cos, 0, reach, area.width / 2)


def _is_within(structure: Structure, loading: Loading, mesher: Mesher, operations: float) -> bool:
    space = Space(structure, mesher.mesh(1))
    entries, needed = effort(space)
    return entries + 3 * space.size * loading.columns <= _MOST_ENTRIES and needed <= operations
