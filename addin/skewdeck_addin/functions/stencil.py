"""Stencils, influence coefficients and flexibility matrices.

Patel's method, step by step. The tables use the deck's Divisions, or else a net of 6 by 5 cells in each span.
[The stencil method](stencil.md) explains them. It is a theory of thin plates on knife edges, so they refuse a deck with
Plate = `thick`, an Overhang or a seat. They need a parallelogram with no Cross-section, Haunches, Diaphragms or
horizontal load. Cuts and traffic play no part in them.
"""

from __future__ import annotations

import math
from dataclasses import replace

from skewdeck import DeckError, Span, stencil
from skewdeck.quantities import BEAM_MOMENT, DEFLECTION, REACTION, SLOPE
from skewdeck.stencil.positions import POSITIONS
from skewdeck.stencil.tables import QUANTITIES, limit_rows
from skewdeck_addin.registry import DECK, Analysis, Answer, Example, choice, name, number, whole, worksheet_function
from skewdeck_addin.registry.cells import MOST_CELLS
from skewdeck_addin.samples import RIGHT_SLAB
from skewdeck_workbooks.inputs.names import match

_MOST_ROWS = math.isqrt(MOST_CELLS)
_CASE = name("case", "A load case, or a combination that is not an envelope.")

# With no Poisson's ratio this is a beam, whose difference equations can be solved by hand.
_TWO_SPANS = replace(RIGHT_SLAB, spans=(Span(length=12), Span(length=12)))
_STRIP = replace(_TWO_SPANS, deck=replace(RIGHT_SLAB.deck, width=0.24), points=())
_D = 30e6 * 0.6**3 / 12


@worksheet_function(
    "The 5×5 finite-difference weights of a skew plate at one kind of node.",
    number("du", "A cell's side along the span."),
    number("dv", "A cell's side along the supports."),
    number("skew", "Degrees from the y axis to the support lines: 0 for a right deck."),
    number("poisson", "Poisson's ratio."),
    choice("position", "The kind of node.", list(POSITIONS), default="interior"),
    example=Example((5, 5, 30, 0), expected=27, source="Patel (1962), eq. 5.9", cell=(2, 2)),
    details="The weights times the deflections give P·ΔA/D, where P is the node's load and ΔA = du·dv·cos(skew). "
    "u runs to the right and v upwards. The free edge is the top one, and nodes on a support have no weight.",
)
def DECK_STENCIL(du: float, dv: float, skew: float, poisson: float, position: str) -> Answer:
    return stencil.weights(du, dv, skew, poisson, position)


@worksheet_function(
    "The influence coefficients of a span's basic panel: simply supported, without beams.",
    DECK,
    whole("span", "The span's number; 1 if left out.", default=1),
    choice("quantity", "Deflection or a moment.", QUANTITIES, default="w"),
    example=Example(
        (_STRIP, 1, "Mx"), expected=12 / (4 * 0.24), source="PL/4 over a narrow width", cell=(12, 12), tolerance=0.01
    ),
    details="A square matrix without labels: a row for each node of DECK_NODES, and a column for each loaded node. "
    "For w it holds η = w·D/(P·ΔA), and for a moment M/P.",
)
def DECK_INFLUENCE(deck: Analysis, span: int, quantity: str) -> Answer:
    limit_rows(len(_nodes(deck)) // len(deck.model.spans), "nodes in a span", _MOST_ROWS)
    return stencil.influence(deck.model, span, quantity)


@worksheet_function(
    "The influence coefficients for deflection of a simply supported beam.",
    whole("divisions", "The number of equal parts of the span."),
    example=Example((6,), expected=19 / 9, source="Patel (1962), Table 6.2", cell=(0, 1)),
    details="A square matrix without labels, of η = w·EI/(P·du³) between the inner nodes.",
)
def DECK_BEAM_INFLUENCE(divisions: int) -> Answer:
    return stencil.beam_influence(divisions)


@worksheet_function(
    "The number and place of each node of each span's basic panel.",
    DECK,
    example=Example((RIGHT_SLAB,), expected=2, source="a sixth of the span", cell=(1, 2)),
    details="Columns: span, node, x, y. Each span counts from 1, row by row from the far edge, each row from the left.",
)
def DECK_NODES(deck: Analysis) -> Answer:
    return [["Span", "Node", *_place_titles(deck)], *_nodes(deck)]


@worksheet_function(
    "The moment–reaction matrix of the flexibility method.",
    DECK,
    example=Example(
        (_STRIP,),
        expected=2 * 2 * 55 / 36 / (_D * 0.24),
        source="Patel's eq. 4.3 for two spans of a narrow strip: 2·Δu·η/EI, where η = Σ(k/6)² = 55/36",
        cell=(1, 4),
        tolerance=0.01,
    ),
    details="A square matrix without labels, in the order of DECK_REDUNDANTS: ΣF and G among the moments, D and H "
    "among the forces, and Q between the two. Times the redundants, plus the load terms, it gives zero.",
)
def DECK_FLEXIBILITY(deck: Analysis) -> Answer:
    flexibility = _flexibility(deck)
    limit_rows(len(flexibility.redundants), "redundants", _MOST_ROWS)
    return flexibility.matrix


@worksheet_function(
    "The gaps that a load case opens between the basic panels and beams.",
    DECK,
    _CASE,
    example=Example(
        (_TWO_SPANS, "UDL"),
        expected=2 * 10 * 12**3 / (24 * _D) * (1 - 1 / 6**2),
        source="two end slopes of qL³/24D, times 1 − 1/n² for n divisions",
        cell=(1, 4),
    ),
    details="A row for each redundant: τ or δ, where it acts, x, y, the gap and its unit.",
)
def DECK_LOAD_TERMS(deck: Analysis, case: str) -> Answer:
    flexibility = _flexibility(deck)
    gaps = flexibility.load_terms(match(case, flexibility.cases, "case"))
    rows = [
        ["δ" if symbol == "R" else "τ", *place, gap, (DEFLECTION if symbol == "R" else SLOPE).unit(deck.units)]
        for (symbol, *place), gap in zip(flexibility.redundants, gaps, strict=True)
    ]
    return [["Term", "At", *_place_titles(deck), "Value", "Unit"], *rows]


@worksheet_function(
    "The support moments and beam forces that close the gaps between the basic panels and beams.",
    DECK,
    _CASE,
    example=Example(
        (_TWO_SPANS, "UDL"),
        expected=-1.6 * 10 * 12**2 / 8 * (6**2 - 1) / (6**2 + 1 / 2),
        source="−qL²/8 on a strip of 1.6 m, times (n² − 1)/(n² + ½) for n divisions",
        cell=(2, 4),
    ),
    details="A row for each redundant: its symbol, where it acts, x, y, its value and its unit. M is a sagging moment "
    "over a support, R the force with which a beam holds the slab up, and T the couple from a beam that has GJ. "
    "Each is the total at its node.",
)
def DECK_REDUNDANTS(deck: Analysis, case: str) -> Answer:
    flexibility = _flexibility(deck)
    values = flexibility.solve(match(case, flexibility.cases, "case"))
    rows = [
        [*redundant, value, (REACTION if redundant.symbol == "R" else BEAM_MOMENT).unit(deck.units)]
        for redundant, value in zip(flexibility.redundants, values, strict=True)
    ]
    return [["Redundant", "At", *_place_titles(deck), "Value", "Unit"], *rows]


def _nodes(deck: Analysis) -> list[list[float]]:
    return deck.memo("nodes", lambda: [list(node) for node in stencil.nodes(deck.model)])


def _flexibility(deck: Analysis) -> stencil.Flexibility:
    flexibility = deck.memo("flexibility", lambda: stencil.Flexibility(deck.model))
    if not flexibility.redundants:
        raise DeckError("One simply supported span without beams has no redundants. DECK_INFLUENCE solves it alone.")
    return flexibility


def _place_titles(deck: Analysis) -> list[str]:
    return [f"{axis} ({deck.length_unit})" for axis in "xy"]
