"""Faults and doubts in the Design width and in Reinforcement."""

from collections.abc import Iterator

from skewdeck.faults import Fault
from skewdeck.model import Model
from skewdeck.sections.slab import Slab
from skewdeck.units import SYSTEMS, Dimension

_NARROWEST = 0.25
"""Of the thickness. Within less than this, a plate's values say nothing of a real slab."""

_USUAL_MPA = {"steel_stress": ("Steel stress", 100.0, 1000.0), "concrete_stress": ("Concrete stress", 4.0, 150.0)}


def design_faults(model: Model) -> Iterator[Fault]:
    """For a model whose other values are sound."""
    thicknesses = [point.thickness for point in model.cross_section]
    thicknesses = thicknesses or [Slab.of(model, span).h for span in range(len(model.spans))]
    least, most = min(_NARROWEST * min(thicknesses), model.deck.width), model.deck.width
    if (width := model.deck.design_width) and not least <= width <= most * (1 + 1e-4):
        message = f"Design width is {width:g}. Give from {least:g} to the deck's Width of {most:g}, and check its unit."
        yield Fault(message, "deck", None, "design_width")
    if (given := model.reinforcement) is None:
        return
    if model.ribs:
        message = (
            "Reinforcement is for a slab without ribs, whose moments it would not carry alone. Clear Reinforcement, "
            "and design each rib from its M rib and N rib."
        )
        yield Fault(message, "reinforcement", None, "steel_stress")
    thinnest = min([*thicknesses, *(row.wall_thickness for row in model.supports if row.wall_thickness)])
    for field, cover in (("top_cover", given.top_cover), ("bottom_cover", given.bottom_cover)):
        if cover >= thinnest / 2:
            message = (
                f"A cover of {cover:g} puts the bars past the middle of a thickness of {thinnest:g}. Give the distance "
                "from the face to their centres, and check its unit."
            )
            yield Fault(message, "reinforcement", None, field)


def design_warnings(model: Model) -> Iterator[Fault]:
    megapascals = SYSTEMS[model.deck.units].in_si(Dimension(1, -2)) / 1e6
    for field, (label, low, high) in _USUAL_MPA.items() if model.reinforcement else ():
        if not low <= (stress := getattr(model.reinforcement, field) * megapascals) <= high:
            message = f"{label} is {stress:.3g} MPa, where {low:g} to {high:g} is usual. Check it, and its unit."
            yield Fault(message, "reinforcement", None, field)
