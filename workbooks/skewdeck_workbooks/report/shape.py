"""What sets a deck apart from a parallelogram of one section, for the sheets that must allow for it or say so."""

from skewdeck import Model
from skewdeck.arrays import Pair
from skewdeck.geometry.plan import Plan, skew_of
from skewdeck.geometry.thickness import Thickness


def thickness_of(model: Model) -> Thickness:
    return Thickness(model, Plan.of(model))


def thickness_range(model: Model) -> Pair:
    """The least and the greatest anywhere on the deck."""
    plan = Plan.of(model)
    return Thickness(model, plan).extremes(plan.ends, (0.0, plan.width))


def datum(model: Model) -> str:
    """What Offset and Bearing level are measured from."""
    return "the reference plane" if thickness_of(model).varies else "the slab's mid-plane"


def skews(model: Model) -> list[float]:
    """Of each support line, in degrees. The deck's own Skew need not be among them."""
    return [skew_of(model, line) for line in range(1, len(model.spans) + 2)]
