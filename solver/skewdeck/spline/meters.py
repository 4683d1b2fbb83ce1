"""Results at the supports that are linear in the displacements: how far bearings slide, and the push of the soil."""

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.statics import X, Y
from skewdeck.mechanics.springs import bearing_movement
from skewdeck.readings.solution import soil_name
from skewdeck.spline.space import Space
from skewdeck.spline.system import System
from skewdeck.spline.work import mean_over
from skewdeck.structure.sliding import Anchor, loose_movements, movements_at


class Meters:
    """`soil` has the six `COMPONENTS` of each wall's push on its soil, and `readings` a vector for each result."""

    def __init__(self, system: System) -> None:
        space = system.space
        self.soil: dict[str, Array] = {}
        self.readings = _slides(space) if space.structure.is_anchored else {}
        for member in (member for member in system.members if member.term.kind == "soil"):
            line, rigid = member.term.plate, np.zeros((6, space.size))
            space.deflection(line).of(rigid)[:] = space.rigid(line, space.theory.deflection.name, slice(None))
            forces = self.soil[soil_name(line)] = np.zeros_like(rigid)
            member.subtract_forces(-rigid, forces)
            normal = space.structure.plan.chord(space.structure.plan.lines[line - 1]).normal
            self.readings[soil_name(line), "Hn"] = -np.dot(normal, forces[3:5])


def _slides(space: Space) -> dict[tuple[str, str], Array]:
    """A movement that nothing stops is taken so that the bearings slide least, as equal soft springs would have it."""
    structure, plan = space.structure, space.structure.plan
    keys, places, vectors = [], [], []
    for index, (row, pad) in enumerate(zip(structure.bearings, structure.pads, strict=True)):
        for quantity, direction in (("u", X), ("v", Y)):
            keys.append((row.name, quantity))
            places.append(Anchor(direction, plan.lines[row.line - 1], row.y))
            vectors.append(mean_over(space, bearing_movement(structure, index, direction), *pad))
    if not keys:
        return {}
    loose = movements_at(plan, places) @ loose_movements(structure.model, plan)
    slides = np.array(vectors)
    return dict(zip(keys, slides - loose @ (np.linalg.pinv(loose) @ slides), strict=True))
