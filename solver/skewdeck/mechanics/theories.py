"""Which theory a structure's plates follow."""

from functools import lru_cache

from skewdeck.geometry.plan import Plan
from skewdeck.mechanics.forms import Axes
from skewdeck.mechanics.kirchhoff import Kirchhoff
from skewdeck.mechanics.mindlin import Mindlin
from skewdeck.mechanics.theory import PlateTheory
from skewdeck.structure.parts import DECK, Structure


def theory_of(structure: Structure, plate: int = DECK) -> PlateTheory:
    return _theory(structure.plan, plate, structure.in_plane, structure.is_thick)


@lru_cache(maxsize=64)
def _theory(plan: Plan, plate: int, in_plane: bool, thick: bool) -> PlateTheory:
    return (Mindlin if thick else Kirchhoff)(Axes.of(plan, plate), in_plane)
