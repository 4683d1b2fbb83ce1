"""Each quantity that is linear in the displacements, written in their derivatives."""

from collections.abc import Collection, Mapping
from functools import cached_property, lru_cache

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.statics import X, Y
from skewdeck.geometry.varying import Coefficient, Varying
from skewdeck.mechanics.depths import Depths
from skewdeck.mechanics.forms import Derivative, Form, combine, derivatives_in, plus, tabulate, times, varies
from skewdeck.mechanics.members import Member
from skewdeck.mechanics.theories import theory_of
from skewdeck.quantities import MEMBRANE_FORCES, MOMENTS
from skewdeck.sections.section import FORCES, KX
from skewdeck.structure.parts import DECK, Structure

BEAM_QUANTITIES = ("M beam", "N beam", "T beam", "V beam", "M composite", "V composite")
DIAPHRAGM_QUANTITIES = ("M diaphragm", "N diaphragm", "T diaphragm", "V diaphragm")
SLOPES = ("slope x", "slope y")

_FREE = [f"stress-free {index}" for index in range(6)]
"""A span's stress-free strains stand in the forms as constant fields, so that their coefficients are differentiated."""


class Formulas:
    """The quantities `names` are their `forms` − `relief`·(the six stress-free strains).

    Unless a coefficient `varies`, the forms are `matrix`·(the `derivatives`).
    """

    def __init__(self, forms: Mapping[str, Form], wanted: Collection[str]) -> None:
        self.names = [name for name in forms if name in wanted]
        parts = [_parted(forms[name]) for name in self.names]
        self.forms = [form for form, _ in parts]
        self.reliefs = [relief for _, relief in parts]
        self.varies = varies(self.forms) or any(isinstance(each, Varying) for row in self.reliefs for each in row)

    @cached_property
    def derivatives(self) -> list[Derivative]:
        return derivatives_in(self.forms)

    @cached_property
    def matrix(self) -> Array:
        return tabulate(self.forms)[1]

    @cached_property
    def relief(self) -> Array:
        return np.array(self.reliefs, dtype=float).reshape(-1, 6)


def slab_formulas(structure: Structure, plate: int, span: int, wanted: Collection[str], on_edge: bool) -> Formulas:
    """`on_edge` is for places on a side edge that is free and bare."""
    return Formulas(_slab_forms(structure, plate, span, on_edge, "Vx" in wanted or "Vy" in wanted), wanted)


@lru_cache(maxsize=64)
def _slab_forms(structure: Structure, plate: int, span: int, on_edge: bool, with_shears: bool) -> dict[str, Form]:
    theory, section, depths = (
        theory_of(structure, plate),
        structure.section(plate, span),
        Depths.of(structure, plate, span),
    )
    rows = dict(zip(FORCES, section.recovery, strict=True)) | dict(section.readings)
    edge = theory.free_edge(section) if on_edge and section.is_classical else None
    forms = _forces(structure, plate, span, {name: edge.row(row) for name, row in rows.items()} if edge else rows)
    if with_shears and edge and (structure.is_uniform or theory.shears_deform):
        forms["Vx"], forms["Vy"] = (times(depths.ratio, shear) for shear in edge.shears(forms))
    elif with_shears:
        moments = _about_reference_plane(_forces(structure, plate, span, rows), depths)
        forms["Vx"], forms["Vy"] = theory.shears(section, depths.ratio, moments)
    return forms | {"w": theory.w, "slope x": theory.rotation(X), "slope y": theory.rotation(Y)}


def beam_formulas(structure: Structure, beam: int, span: int, wanted: Collection[str]) -> Formulas:
    """The beam's own forces, and its part of the composite ones. On a curve its torque turns into its moment."""
    member, axes = Member.of_beam(structure, beam, span), theory_of(structure).axes
    M, N, T = _member_forces(structure, member)
    composite, turning = plus(M, times(member.offset, N)), times(-axes.turn, T)
    forms = {"M beam": M, "N beam": N, "T beam": T, "M composite": composite}
    forms |= {"V beam": plus(axes.dx(M), turning), "V composite": plus(axes.dx(composite), turning)}
    return Formulas(forms, wanted)


def strip_formulas(structure: Structure, span: int, width: float, wanted: Collection[str]) -> Formulas:
    """The slab's part of a beam's composite forces, from means over a strip of that width."""
    Mx, _, Mxy = _about_reference_plane(
        _slab_forms(structure, DECK, span, False, False), Depths.of(structure, DECK, span)
    )
    axes = theory_of(structure).axes
    shear = plus(axes.dx(Mx), times(-axes.turn, Mxy))
    return Formulas({"M composite": times(width, Mx), "V composite": times(width, shear)}, wanted)


def diaphragm_formulas(structure: Structure, index: int, wanted: Collection[str]) -> Formulas:
    member = Member.of_diaphragm(structure, structure.diaphragms[index])
    M, N, T = _member_forces(structure, member)
    V = theory_of(structure).axes.along(member.way, plus(M, times(member.offset, N)))
    return Formulas(dict(zip(DIAPHRAGM_QUANTITIES, (M, N, T, V), strict=True)), wanted)


def twist_on_cuts(structure: Structure, span: int) -> tuple[Form, list[Coefficient]]:
    """Mxy − My·tan θ, which works on ∂w/∂y along a line of constant s, and its relief."""
    _, My, Mxy = _about_reference_plane(
        _slab_forms(structure, DECK, span, False, False), Depths.of(structure, DECK, span)
    )
    sin, cos = theory_of(structure).axes.tangent
    return _parted(plus(Mxy, times(-sin / cos, My)))


def _stress_free(structure: Structure) -> list[Form]:
    """A deck that is not solved in its plane is free to stretch, so only curvature can be restrained."""
    return [{(name, 0, 0): 1.0} if structure.in_plane or index >= KX else {} for index, name in enumerate(_FREE)]


def _forces(structure: Structure, plate: int, span: int, rows: Mapping[str, Array]) -> dict[str, Form]:
    """From rows that act on the six strains of the span's own section."""
    depths = Depths.of(structure, plate, span)
    total = depths.strains(theory_of(structure, plate).strains)
    strains = [plus(strain, times(-1, free)) for strain, free in zip(total, _stress_free(structure), strict=True)]
    scales = dict.fromkeys(MEMBRANE_FORCES, depths.ratio) | dict.fromkeys(MOMENTS, depths.ratio * depths.ratio)
    return {name: times(scales.get(name, 1.0), combine(row.tolist(), strains)) for name, row in rows.items()}


def _about_reference_plane(forces: Mapping[str, Form], depths: Depths) -> list[Form]:
    return [plus(forces[M], times(depths.mid_plane, forces[N])) for M, N in zip(MOMENTS, MEMBRANE_FORCES, strict=True)]


def _member_forces(structure: Structure, member: Member) -> list[Form]:
    free = _stress_free(structure)
    pairs = zip(member.strains, member.relief, strict=True)
    strains = [plus(strain, times(-1, combine(row, free))) for strain, row in pairs]
    return [combine(row, strains) for row in member.rigidity.tolist()]


def _parted(form: Form) -> tuple[Form, list[Coefficient]]:
    """The form in the true fields, and its factors on minus the stress-free strains."""
    relief = [-form.get((name, 0, 0), 0.0) for name in _FREE]
    return {key: factor for key, factor in form.items() if key[0] not in _FREE}, relief
