"""How much room a picture needs."""

from skewdeck import Model
from skewdeck.geometry.plan import Plan
from skewdeck_workbooks.plots.projection import extent


def plan_height(model: Model, width: int, most: int = 300) -> int:
    """The height that suits a picture of that width, with its title and its colour scale or dimensions."""
    left, right, bottom, top = extent(Plan.of(model))
    return min(max(round((width - 30) * (top - bottom) / (right - left)), 50) + 80, most)
