"""Where a plate's shear belongs to an edge, a beam or a pad, and says nothing of the shear that the slab spans with."""

import numpy as np

from skewdeck import Results
from skewdeck.arrays import Array, Mask
from skewdeck.geometry.places import diaphragm_line
from skewdeck.structure.supports import Contact, all_bearings, pad_of
from skewdeck_workbooks.report.shape import thickness_of


def in_layer(results: Results, s: Array, y: Array) -> Mask:
    """Within about a thickness of any of them.

    An edge's shear dies away as exp(−√10·distance/thickness), so a twenty-fifth of it is left beyond that.
    """
    plan = results.plan
    reach = results.averaging_width_at(plan.x(s, y), y) - plan.tolerance
    found = np.zeros(np.shape(s), dtype=bool)
    square_to_lines = plan.stretch(s, y) / plan.secant(s, y)
    for source in _sources(results):
        along = np.maximum(source.s[0] - s, s - source.s[1]) * square_to_lines
        across = np.maximum(source.y[0] - y, y - source.y[1])
        found |= np.maximum(along, across) < reach
    return found


def _sources(results: Results) -> list[Contact]:
    """A thick slab has a layer where it steps, or ends and is free to twist, and takes its members' shear strain."""
    model, plan = results.model, results.plan
    sources: list[Contact] = []
    if model.deck.plate == "thick":
        sources += [Contact(plan.ends, (y, y)) for y in (0.0, plan.width, *(beam.y for beam in model.beams))]
        lines = (diaphragm_line(plan, row) for row in model.diaphragms)
        sources += [Contact((line.s, line.s), line.y) for line in lines]
        along, across = thickness_of(model).joints
        sources += [Contact((s, s), (0.0, plan.width)) for s, is_step in along.items() if is_step]
        sources += [Contact(plan.ends, (y, y)) for y, is_step in across.items() if is_step]
        for s, support in zip(plan.ends, (plan.supports[0], plan.supports[-1]), strict=True):
            if support.overhang or support.type not in ("fixed", "wall"):
                sources.append(Contact((s, s), (0.0, plan.width)))
    pads = (pad_of(model, plan, bearing) for bearing in all_bearings(model))
    return sources + [pad for pad in pads if not pad.is_point]
