"""The elevation and the cross-section, laid out to go under a plan."""

from functools import partial
from typing import NamedTuple

from skewdeck import Model
from skewdeck.geometry.plan import Plan
from skewdeck_workbooks.layout import Picture
from skewdeck_workbooks.plots.elevation import elevation_height, elevation_png
from skewdeck_workbooks.plots.section import section_height, section_png

_LONG = 3
"""A deck of more widths than this has a low plan, and needs the whole page for its elevation."""
_SIDE_BY_SIDE, _ELEVATION, _SECTION, _TALL = 162, 126, 90, 108


class Band(NamedTuple):
    """Pictures side by side."""

    pictures: list[Picture]
    height: int


def side_views(model: Model, width: int) -> list[Band]:
    plan = Plan.of(model)
    elevation = Picture(partial(elevation_png, model), "Elevation of the deck along its baseline")
    section = Picture(partial(section_png, model), "Cross-section of the deck")
    # Tall walls or columns limit the scale, so that the whole page would show no more than half of it does.
    is_tall = elevation_height(model, width // 2, _ELEVATION) > _TALL
    if plan.length > _LONG * plan.width and not is_tall:
        return [
            Band([elevation], elevation_height(model, width, _ELEVATION)),
            Band([section], section_height(model, width, _SECTION)),
        ]
    height = max(measure(model, width // 2, _SIDE_BY_SIDE) for measure in (elevation_height, section_height))
    return [Band([elevation, section], height)]
