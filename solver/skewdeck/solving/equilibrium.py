"""The check that the reactions balance the loads."""

import numpy as np

from skewdeck.answers import COMPONENTS, Equilibrium
from skewdeck.arrays import Array
from skewdeck.faults import DeckError
from skewdeck.solving.study import Study

TOLERANCE = 1e-5


def equilibrium(study: Study, column: int) -> Equilibrium:
    loads, reactions, scale = _sides(study)
    return Equilibrium(loads[:, column], {name: part[:, column] for name, part in reactions.items()}, scale[:, column])


def check_equilibrium(study: Study) -> None:
    loads, reactions, scale = _sides(study)
    gaps = np.abs(loads - sum(reactions.values()))
    for component, column in np.argwhere(~(gaps <= TOLERANCE * scale)[:, : len(study.loading.names)])[:1]:
        raise DeckError(
            f"In '{study.loading.names[column]}' the reactions miss the loads by {gaps[component, column]:.3g} in "
            f"{COMPONENTS[component]}, so no results are given. Check for springs, bearings or beams that are far "
            "softer or stiffer than the deck, and their units."
        )


def _sides(study: Study) -> tuple[Array, dict[str, Array], Array]:
    """Loads, reactions and scale as [component, column]. The loads come from statics alone."""
    plan, reactions = study.structure.plan, dict(study.rung(study.level).reactions)
    count = 6 if study.structure.in_plane else 3
    forces = [0, 3, 4] if count == 6 else [0]
    force = np.maximum(study.yardstick.force, sum(np.abs(part[forces]).max(axis=0) for part in reactions.values()))
    length = plan.length + plan.slant * plan.width
    breadth = plan.width + length if plan.is_curved else plan.width
    arms = np.array([1.0, length, breadth, 1.0, 1.0, length + plan.width])[:count]
    return study.yardstick.loads[:count], reactions, np.outer(arms, force)
