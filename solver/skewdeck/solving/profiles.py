"""Reactions along a support line."""

import numpy as np
from scipy.interpolate import PchipInterpolator

from skewdeck.answers import Profile
from skewdeck.arrays import Array
from skewdeck.faults import DeckError
from skewdeck.readings.solution import support_name
from skewdeck.solving.study import Study

_STRIPS = 20


def support_profile(study: Study, line: int, column: int) -> Profile:
    """Means over equal strips, which hold the concentrated forces at corners, beams and bearings too."""
    if support_name(line) not in study.rung(study.level).reactions:
        raise DeckError(f"There is no support on line {line}, so it has no reaction.")
    y = np.linspace(0.0, study.structure.plan.width, _STRIPS + 1)
    fine, coarse = (_means(study, level, line, column, y) for level in (study.level, study.level - 1))
    caution = study.ladder.caution(study.level)
    return Profile(y, fine, {name: caution * np.abs(values - coarse[name]) for name, values in fine.items()})


def _means(study: Study, level: int, line: int, column: int, y: Array) -> dict[str, Array]:
    edges, shares = study.rung(level).along_line(line, column)
    plan = study.structure.plan
    lengths = np.diff(y) * plan.secant(plan.lines[line - 1], (y[:-1] + y[1:]) / 2)
    running = {name: np.concatenate([[0.0], parts.cumsum()]) for name, parts in shares.items()}
    return {name: np.diff(PchipInterpolator(edges, total)(y)) / lengths for name, total in running.items()}
