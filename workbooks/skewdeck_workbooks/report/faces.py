"""The faces of the pads and seats along a support line."""

from skewdeck import Results
from skewdeck.arrays import Pair
from skewdeck.structure.supports import all_bearings, pad_of, seat_of


def faces(results: Results, line: int) -> Pair:
    """The least and greatest s at which anything on that line bears. They are equal for a knife edge."""
    model, plan = results.model, results.plan
    pads = [pad_of(model, plan, bearing).s for bearing in all_bearings(model) if bearing.line == line]
    starts, ends = zip(seat_of(plan, plan.supports[line - 1]).s, *pads, strict=True)
    return min(starts), max(ends)
