"""Rigidities of ribbed, voided and girder decks.

All but `DECK_SECTION` work in any consistent units. A set of ribs is a range of three to five cells in the order of
the Ribs table: Spacing, Width, Depth and, if wanted, E and GJ. The theories are described in [Sections](sections.md).
"""

import numpy as np

from skewdeck import DeckError, Ribs
from skewdeck.arrays import Array
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.thickness import Thickness
from skewdeck.model import RibDirection
from skewdeck.quantities import BEAM_FORCE, BEAM_MOMENT, MEMBRANE, QUANTITIES
from skewdeck.sections import slab_section
from skewdeck.sections.build import ribbed_section
from skewdeck.sections.checks import rib_faults
from skewdeck.sections.lin_chen import LinChen, Tee, in_skew_axes
from skewdeck.sections.ribs import RibbedSlab
from skewdeck.sections.section import FORCES
from skewdeck.sections.slab import Slab, is_positive_definite
from skewdeck.sections.strains import parallel_to_supports
from skewdeck.sections.waffle import LONGEST, ORDERS, waffle_series
from skewdeck.sections.working.ribbed import fourth_order_steps
from skewdeck_addin.functions.formulas import checked_slab
from skewdeck_addin.registry import DECK, Analysis, Answer, Example, choice, number, numbers, whole, worksheet_function
from skewdeck_addin.samples import SQUARE_PLATE

_E = number("E", "Young's modulus of the slab.")
_POISSON = number("poisson", "Poisson's ratio.")
_THICKNESS = number("thickness", "Thickness of the slab above the ribs.")
_CELLS = "three to five cells with their Spacing, Width and Depth below the slab, then E and GJ if wanted."
_ALONG = numbers("ribs_along", f"The ribs along x: {_CELLS}")
_ACROSS = numbers("ribs_across", f"The ribs along y, if any: {_CELLS}", default=None)
_FIGURE_7 = ((36, 6, 16),)
_HOVICHITR = "Hovichitr et al. (1977), for the section of their Fig. 7"

# No two differ only in letter case, which VLOOKUP ignores.
_LISTED = "Dxx Dyy D1 D2 Dxy Dyx 2H D11 D12 D22 D66 B D Bx Cx Dx Hx ex By Cy Dy Hy ey h′ B′ C′ D′ e e′x e′y e″x e″y"


@worksheet_function(
    "Rigidities of a slab with ribs along and across it, by Hovichitr's fourth-order theory, as a labelled table.",
    *(_E, _POISSON, _THICKNESS, _ALONG, _ACROSS),
    example=Example((3e6, 0.15, 3, _FIGURE_7, _FIGURE_7), 5.638978e8, f"Eq. 38 of {_HOVICHITR}", (1, 1), 1e-6),
    details="""The columns are symbol, value, meaning and formula. Under the header come Dxx, Dyy, D1, D2, Dxy, Dyx and
2H; then D11, D12, D22 and D66 as a Rigidities table takes them; then the paper's intermediate constants.""",
)
def DECK_RIGIDITY_RIBBED(E: float, poisson: float, thickness: float, along: Array, across: Array | None) -> Answer:
    ribbed = _ribbed(checked_slab(E, poisson, thickness), along, across)
    steps = {step.symbol: step for step in fourth_order_steps(ribbed)}
    rows = [[step.symbol, step.value, step.meaning, step.written] for step in map(steps.__getitem__, _LISTED.split())]
    return [["Symbol", "Value", "Meaning", "Formula"], *rows]


@worksheet_function(
    "Lin and Chen's 3×3 matrix of bending rigidities for a skew slab with ribs, free or held in its plane.",
    *(_E, _POISSON, _THICKNESS),
    number("skew", "Skew in degrees, 0 for a right deck. The paper's α is 90° less this."),
    numbers("ribs_along", f"The ribs along x: {_CELLS} Or three cells with I, Z and K."),
    numbers("cross_ribs", "The cross ribs, if any, given in the same way.", default=None),
    choice("in_plane", "Whether the supports hold the deck in its plane.", ("free", "held"), "free"),
    choice("axes", "The deck's x and y, or the paper's axes along x and the supports.", ("square", "skew"), "square"),
    choice("given_as", "What the two ranges of ribs hold.", ("sizes", "I Z K"), "sizes"),
    choice("cross_direction", "Parallel to the supports, or square to x.", ("skew", "across"), "skew"),
    example=Example(
        (1, 0.38, 0.36, 60, ((7.5237, 2.564, 0.18476),), ((1.2024, 1.0797, 0.013328),), "held", "skew", "I Z K"),
        3.18174,
        "Lin and Chen (1980), model test 8.2",
        (0, 0),
        1e-4,
    ),
    details="""In square axes the rows are D11, D12, D16; D12, D22, D26; D16, D26, D66, as a Rigidities table takes
them. In skew axes the matrix is the paper's: it acts on (w,XX, w,YY, 2·w,XY), and its energy carries 1/sin⁴α.

I is the second moment of a rib with its strip of slab, in the slab's material, and K is the rib's GJ; both are divided
by the spacing. Z is the depth of that T section's centroid below the slab's mid-plane.""",
)
def DECK_RIGIDITY_SKEW(
    E: float,
    poisson: float,
    thickness: float,
    skew: float,
    along: Array,
    cross: Array | None,
    in_plane: str,
    axes: str,
    given_as: str,
    direction: RibDirection,
) -> Answer:
    cross = _unless_blank(cross)
    slab, Y = checked_slab(E, poisson, thickness, skew), parallel_to_supports(skew)
    if given_as == "sizes":
        theory = LinChen.of(_ribbed(slab, along, cross, direction, skew))
    else:
        oblique = direction == "skew" and cross is not None
        theory = LinChen(slab, _tee(slab, along), _tee(slab, cross), Y if oblique else (0.0, 1.0))
    matrix = theory.in_square_axes(in_plane == "held")
    if not is_positive_definite(matrix):
        raise DeckError("These ribs give rigidities that are not positive definite. Check their values and order.")
    return matrix if axes == "square" else in_skew_axes(matrix, Y)


@worksheet_function(
    "A simply supported rectangular waffle slab under uniform load, by Hovichitr's series in all three orders.",
    number("span", "The side along x."),
    number("width", "The side along y."),
    *(_THICKNESS, _E, _POISSON),
    number("load", "Uniform pressure, positive down."),
    *(_ALONG, _ACROSS),
    number("x", "Where the results are wanted; mid-span if left out.", default=None),
    number("y", "Where the results are wanted; mid-width if left out.", default=None),
    example=Example(
        (432, 324, 3, 3e6, 0.15, 1, _FIGURE_7, _FIGURE_7), 0.194493, f"Series of {_HOVICHITR}", (1, 1), 1e-5
    ),
    details="""There is a row for each quantity, starting with w, Mx, My and Mxy, and a column each for the tenth,
eighth (`coupled`) and fourth order. All four edges are `simple` and `tangential`. The fourth order has no forces in
the plane, and shows #N/A for them.""",
)
def DECK_WAFFLE(
    span: float,
    width: float,
    thickness: float,
    E: float,
    poisson: float,
    load: float,
    along: Array,
    across: Array | None,
    x: float | None,
    y: float | None,
) -> Answer:
    for side, size in (("span", span), ("width", width)):
        if size <= 0:
            raise DeckError(f'Argument "{side}" is {size:g}. It must be greater than zero.')
    if max(span, width) > LONGEST * min(span, width):
        raise DeckError(f"One side is more than {LONGEST} times the other. Check span and width.")
    x, y = span / 2 if x is None else x, width / 2 if y is None else y
    if not (0 <= x <= span and 0 <= y <= width):
        raise DeckError(f"({x:g}, {y:g}) is off the slab. x runs from 0 to {span:g}, and y from 0 to {width:g}.")
    ribbed = _ribbed(checked_slab(E, poisson, thickness), along, across)
    columns = [waffle_series(ribbed_section(ribbed, theory), span, width, load, x, y) for theory in ORDERS.values()]
    rows = [[name, *(column.get(name, np.nan) for column in columns)] for name in QUANTITIES if name in columns[0]]
    return [["Quantity", *ORDERS], *rows]


@worksheet_function(
    "The 6×6 matrix of rigidities that the analysis uses for the slab with its voids or ribs, labelled.",
    DECK,
    whole("span", "The number of the span; 1 if left out.", default=1),
    example=Example((SQUARE_PLATE,), 100_000, "E·h³/(12·(1 − ν²))", (4, 4)),
    details="""The rows are Nx, Ny, Nxy, Mx, My and Mxy about the slab's mid-plane, and the columns are the strains and
curvatures that cause them. The last column has the units. Beams and a thick plate's shear rigidities are not included.
The theories `fourth order` and `Lin-Chen` use only the bending part, and show #N/A for the rest. With a
Cross-section or Haunches the matrix is for the Thickness of Deck or Spans, which the first cell then states.""",
)
def DECK_SECTION(deck: Analysis, span: int) -> Answer:
    if not 1 <= span <= len(deck.model.spans):
        raise DeckError(f"There is no span {span}. The deck has {len(deck.model.spans)}.")
    section = slab_section(deck.model, span - 1)
    matrix = section.matrix.copy()
    if section.bending_only:
        matrix[:3], matrix[:, :3] = np.nan, np.nan
    membrane, coupling, bending = (kind.unit(deck.units) for kind in (MEMBRANE, BEAM_FORCE, BEAM_MOMENT))
    units = [f"{membrane}; {coupling}"] * 3 + [f"{coupling}; {bending}"] * 3
    rows = zip(FORCES, matrix.tolist(), units, strict=True)
    corner = f"Span {span}"
    if Thickness(deck.model, Plan.of(deck.model)).varies:
        corner += f", only where it is {section.thickness:g} {deck.length_unit} thick"
    header = [corner, "u,x", "v,y", "u,y + v,x", "−w,xx", "−w,yy", "−2·w,xy", "Units: first three; last three"]
    return [header, *([name, *row, unit] for name, row, unit in rows)]


def _unless_blank(cells: Array | None) -> Array | None:
    return None if cells is None or np.isnan(cells).all() else cells


def _ribbed(
    slab: Slab, along: Array, cross: Array | None, direction: RibDirection = "across", skew: float = 0.0
) -> RibbedSlab:
    ribs = [_ribs(along, "along")]
    if (cross := _unless_blank(cross)) is not None:
        ribs.append(_ribs(cross, direction))
    return RibbedSlab.under(slab, ribs, skew)


def _ribs(cells: Array, direction: RibDirection) -> Ribs:
    which = "The ribs along" if direction == "along" else "The cross ribs"
    if min(cells.shape) > 1 or not 3 <= cells.size <= 5 or np.isnan(cells.ravel()[:3]).any():
        raise DeckError(f"{which} need a row or column of {_CELLS}")
    spacing, width, depth, *optional = cells.ravel().tolist()
    given = {name: value for name, value in zip(("E", "GJ"), optional, strict=False) if not np.isnan(value)}
    ribs = Ribs(direction=direction, spacing=spacing, width=width, depth=depth, **given)
    for fault in rib_faults([ribs]):
        raise DeckError(f"{which}: {fault.message}")
    return ribs


def _tee(slab: Slab, cells: Array | None) -> Tee:
    if cells is None:
        return Tee(slab.h**3 / 12, 0.0, 0.0)
    if cells.size != 3 or not (cells >= 0).all():
        raise DeckError("Give each set of ribs as three cells with I, Z and K, none of them blank or negative.")
    tee = Tee(*cells.ravel().tolist())
    # The margin is for a bare slab's I typed to three figures.
    if tee.inertia < 0.99 * (least := slab.h**3 / 12 + slab.h * tee.centroid**2):
        raise DeckError(f"I is {tee.inertia:g}, but the slab alone gives {least:.4g} about Z. Check I, Z and K.")
    return tee
