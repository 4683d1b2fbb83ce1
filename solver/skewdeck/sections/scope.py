"""What each theory of ribs cannot model."""

from collections.abc import Iterator

from skewdeck.faults import Fault
from skewdeck.geometry.plan import Plan
from skewdeck.model import InPlane, Model
from skewdeck.sections.beams import beam_section
from skewdeck.sections.build import slab_section
from skewdeck.sections.lin_chen import is_held
from skewdeck.sections.slab import is_positive_definite


def theory_faults(model: Model) -> list[Fault]:
    """Each thing in the model that is outside the scope of its Theory. The sections' sizes must be sound."""
    theory = model.deck.theory
    if theory == "coupled":
        return []
    if not model.ribs:
        message = f"Theory '{theory}' is for smeared ribs, and there are none. Add a Ribs table or clear Theory."
        return [Fault(message, "deck", None, "theory")]
    if model.deck.plate == "thick":
        message = f"Theory '{theory}' is a theory of thin plates. Set Plate to 'thin', or use Theory 'coupled'."
        return [Fault(message, "deck", None, "theory")]
    beyond = {"tenth order": _beyond_tenth, "fourth order": _beyond_fourth, "Lin-Chen": _beyond_lin_chen}[theory]
    return [
        Fault(f"Theory '{theory}' cannot model {what}. Use Theory 'coupled'.", "deck", None, "theory")
        for what in beyond(model)
    ]


def _has(model: Model, support_type: str) -> bool:
    return any(support.type == support_type for support in model.supports)


def _restraints(model: Model) -> set[InPlane]:
    """The kinds of restraint in the deck's plane, over all the support lines and both side edges."""
    kinds = {support.in_plane for support in model.supports}
    return {*kinds, model.deck.near_edge_in_plane, model.deck.far_edge_in_plane} - {"free"}


def _beyond_tenth(model: Model) -> Iterator[str]:
    if len(model.spans) > 1:
        yield "more than one span"
    if any(support.overhang for support in model.supports):
        yield "an Overhang"
    if model.cuts:
        yield "Cuts"
    if model.beams:
        yield "Beams"
    if _has(model, "bearings"):
        yield "bearings"
    if _has(model, "wall"):
        yield "walls"


def _beyond_bending(model: Model) -> Iterator[str]:
    """What needs forces in the deck's plane, which the two bending theories do not have."""
    if _has(model, "wall"):
        yield "walls"
    for beam in model.beams:
        section = beam_section(model, beam, 0)
        if section.EA and section.offset:
            yield f"the eccentric beam '{beam.name}'"
    if _restraints(model) and any(load.type in ("temperature", "gradient") for load in model.loads):
        yield "temperature or gradient loads on a deck that is restrained in its plane"
    if not all(is_positive_definite(slab_section(model, i).matrix[3:, 3:]) for i in range(len(model.spans))):
        yield "ribs of these proportions, for which its rigidities are not positive definite"


def _beyond_fourth(model: Model) -> Iterator[str]:
    if Plan.of(model).tan and any(ribs.direction == "skew" for ribs in model.ribs):
        yield "ribs parallel to the skew"
    if "held" in _restraints(model):
        yield "supports or edges that are held in plane"
    yield from _beyond_bending(model)


def _beyond_lin_chen(model: Model) -> Iterator[str]:
    restraints = _restraints(model)
    if "tangential" in restraints:
        yield "tangential restraint, only supports that are all free or all held in plane"
    elif restraints and not is_held(model):
        yield "a mixture of held and free lines, only supports that are all free or all held in plane"
    if any(support.bearing_level for support in Plan.of(model).supports):
        yield "a Bearing level, as it holds the deck at the centroids of the ribs"
    yield from _beyond_bending(model)
