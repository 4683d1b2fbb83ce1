"""The hand check's difference equations: each node's stencil, applied to the deflections, returns its load."""

import math
from typing import NamedTuple

import numpy as np

from skewdeck.arrays import Array
from skewdeck.geometry.plan import skew_of
from skewdeck.quantities import BEAM_MOMENT, DEFLECTION, REACTION
from skewdeck.stencil.working import Working
from skewdeck_workbooks.layout import Cell, Content, Range, Sheet, address, check, formula, number_format
from skewdeck_workbooks.report.hand_check_gaps import decimals, rounded

# Patel's eq. 5.9, down to its middle row. The rest is the same turned through 180°.
_INTERIOR = (
    *("{c}^2", "2*{b}*{c}", "{b}^2-2*{c}^2", "-2*{b}*{c}", "{c}^2"),
    *("2*{a}*{c}", "2*{a}*{b}-2*{c}", "-2*{b}", "2*{a}*{b}+2*{c}", "-2*{a}*{c}"),
    *("{a}^2-2*{c}^2", "-2*{a}", "1+2*{a}^2+2*{b}^2+4*{c}^2"),
)
_GRID_LEFT = 2


class NetCells(NamedTuple):
    """D, the addresses of the net's constants, and the centre weight of the interior stencil if eq. 5.9 gives it."""

    D: float
    at: dict[str, str]
    centre: float | None


def add_net(sheet: Sheet, work: Working) -> NetCells:
    structure, panel, plan = work.structure, work.panel, work.structure.plan
    deck, length = structure.model.deck, DEFLECTION.unit(structure.model.deck.units)
    D, du = structure.sections[panel.span].matrix[3, 3], panel.net.along.pieces[0].h
    dv, even = plan.width / plan.cos / sum(panel.net.across.cells), np.ptp(np.diff(panel.net.across.nodes)) < 1e-9 * du
    t = du / dv
    a, b, c, scale = (value / (2 * (1 + t**2)) for value in (1, t**2, t * plan.sin / 2, t * plan.cos))
    lines: dict[str, tuple[str, str, float, str | None]] = {
        "du": ("Δu", f"A cell's side along the span, {length}", du, None),
        "dv": ("Δv", f"{'A' if even else 'The mean'} cell's side along the supports, {length}", dv, None),
        "skew": ("θ", "Skew, degrees", skew_of(structure.model, 1), None),
        "D": ("D", f"The slab's rigidity along x, {BEAM_MOMENT.unit(deck.units)}", D, None),
        "area": ("ΔA", f"Δu·Δv·cos θ, {length}²", du * dv * plan.cos, "{du}*{dv}*COS(RADIANS({skew}))"),
    }
    classical = even and structure.model.rigidities is None and deck.void_diameter is None
    if classical:
        lines |= {
            "t": ("t", "Δu/Δv", t, "{du}/{dv}"),
            "a": ("a", "1/(2(1 + t²))", a, "1/(2*(1+{t}^2))"),
            "b": ("b", "t²·a", b, "{t}^2*{a}"),
            "c": ("c", "t·a·sin θ/2", c, "{t}*{a}*SIN(RADIANS({skew}))/2"),
            "scale": ("λ", "t·a·cos θ", scale, "{t}*{a}*COS(RADIANS({skew}))"),
        }
    sheet.heading(f"1  The net of span {panel.span + 1}")
    at = {key: address(sheet.row + 1 + down, 7, fixed=True) for down, key in enumerate(lines)}
    rows: list[list[Content]] = [
        [symbol, meaning, Cell(value, None, number_format([value], 5), text and "=" + text.format(**at))]
        for symbol, meaning, value, text in lines.values()
    ]
    sheet.table(["", "Meaning", "Value"], rows, spans=[1, 6, 2])
    return NetCells(D, at, (1 + 2 * a**2 + 2 * b**2 + 4 * c**2) / scale**2 if classical else None)


def add_stencils(sheet: Sheet, work: Working, net: NetCells, redundants: Range | None) -> Range:
    """Returns where the checks stand."""
    sheet.heading("3  The stencils return the load")
    windows = _add_deflections(sheet, work)
    stencils = work.panel.stencils()
    distinct, kinds = _distinct(stencils, _around(work, np.isfinite(work.deflections)))
    sheet.text(
        "The weights of w, with the node in the middle, u to the right and v upwards. They follow from the plate's "
        "energy, with the conditions at the supports and edges built in.",
        leads=True,
    )
    places = [place for first in range(0, len(distinct), 3) for place in _add_three(sheet, distinct, kinds, first, net)]
    sheet.text(
        "At each node, Σ weight·w·D/ΔA is the force that the slab carries. Less the force from the redundants (a "
        "support moment acts as forces on the nearest nodes), it is the load P: what the lever rule gives the node, "
        "with the forces that stand for any gradient or settlement.",
        leads=True,
    )
    return _add_nodes(
        sheet, work, net, stencils, [(k, places[k], w) for k, w in zip(kinds, windows, strict=True)], redundants
    )


def _add_deflections(sheet: Sheet, work: Working) -> list[Range]:
    """The deflections as in plan, in a blank margin. Returns the 5×5 cells around each node."""
    unit = DEFLECTION.unit(work.structure.model.deck.units)
    title = f"The deflections w of span {work.panel.span + 1} in {unit}, with the far edge at the top."
    sheet.text(f"{title} The shaded nodes lie on a support, and count as zero.", leads=True)
    plan, shown = work.deflections.T[::-1], number_format(work.deflections.ravel())
    top = sheet.advance(4, 4, *[18] * len(plan), 4, 4) + 2
    for (down, right), w in np.ndenumerate(plan):
        look = "header" if math.isnan(w) else "body"
        sheet.put(top + down, _GRID_LEFT + right, Cell(w, number_format=shown), look, text_wrap=False, shrink=True)
    along, across = work.panel.places
    centres = zip((top + len(plan) - 1 - across).tolist(), (_GRID_LEFT + along).tolist(), strict=True)
    return [Range(sheet.name, row - 2, column - 2, row + 2, column + 2) for row, column in centres]


def _around(work: Working, at_nodes: np.ndarray) -> Array:
    """[node, 5, 5]: values [along, across] as each node's stencil sees them, with zeros beyond the panel."""
    padded = np.pad(at_nodes.T[::-1], 2)
    return np.array([padded[-j - 5 :, i:][:5, :5] for i, j in zip(*work.panel.places, strict=True)])


def _distinct(stencils: Array, free: Array) -> tuple[Array, list[int]]:
    """The different stencils, and which of them each node has. A weight that falls on a support makes no difference."""
    differences = (np.abs(stencils[:, None] - stencils) * free[:, None]).max(axis=(2, 3))
    serves = differences <= 1e-12 * np.abs(stencils).max()
    fullest, kinds = np.unique((serves * free.sum(axis=(1, 2))).argmax(axis=1), return_inverse=True)
    return stencils[fullest], kinds.tolist()


def _add_three(sheet: Sheet, distinct: Array, kinds: list[int], first: int, net: NetCells) -> list[Range]:
    top, places, shown = sheet.advance(*[18] * 6, 6), [], number_format(distinct.ravel(), 5)
    for left, kind in zip((0, 6, 12), range(first, len(distinct)), strict=False):
        weights, nodes = distinct[kind], [str(node + 1) for node, its in enumerate(kinds) if its == kind]
        interior = net.centre is not None and math.isclose(weights[2, 2], net.centre, rel_tol=1e-9)
        title = f"Stencil {kind + 1}{', by formula' * interior}: node{'s' * (len(nodes) > 1)} {', '.join(nodes)}"
        sheet.put(top, left, title, "header", span=5, text_wrap=False, shrink=True)
        for index, weight in enumerate(weights.ravel()):
            cell = Cell(weight if weight or interior else None, number_format=shown)
            if interior:
                cell = cell._replace(formula=f"=({_INTERIOR[min(index, 24 - index)]})/{{scale}}^2".format(**net.at))
            sheet.put(top + 1 + index // 5, left + index % 5, cell, "body", bold=index == 12, shrink=True)
        places.append(Range(sheet.name, top + 1, left, top + 5, left + 4))
    return places


def _add_nodes(
    sheet: Sheet,
    work: Working,
    net: NetCells,
    stencils: Array,
    areas: list[tuple[int, Range, Range]],
    redundants: Range | None,
) -> Range:
    units = work.structure.model.deck.units
    terms = stencils * _around(work, np.nan_to_num(work.deflections)) / work.panel.flexibility
    carried, from_redundants = terms.sum(axis=(1, 2)), work.carried @ work.values
    places, shown = decimals(np.abs(terms).max()), number_format([*carried, *work.loads])
    rows: list[list[Content]] = []
    for k, (node, (kind, stencil, window)) in enumerate(zip(work.panel.nodes, areas, strict=True)):
        slab, joined, returned, load = (address(sheet.row + 1 + k, column) for column in (6, 9, 12, 14))
        applied = f"SUMPRODUCT({stencil.local},{window.local})*{net.at['D']}/{net.at['area']}"
        back = round(float(carried[k]), places + 2) - from_redundants[k]
        rows.append(
            [
                *(node.number, node.x, node.y, kind + 1),
                rounded(applied, carried[k], places + 2, shown),
                formula(_combination(work.carried[k], redundants), from_redundants[k], shown),
                rounded(f"{slab}-{joined}", back, places + 2, shown),
                Cell(work.loads[k], number_format=shown),
                check(f"ABS({returned}-{load})<=2E{-places:+}", abs(back - work.loads[k]) <= 2 * 10.0**-places),
            ]
        )
    length, force = DEFLECTION.unit(units), REACTION.unit(units)
    titles = ("Σ weight·w·D/ΔA", "From the redundants", "Returned", "Load P")
    header = ["Node", f"x\n{length}", f"y\n{length}", "Stencil", *(f"{title}\n{force}" for title in titles), "Check"]
    return sheet.table(header, rows, spans=[1, 2, 2, 1, 3, 3, 2, 2]).column(16)


def _combination(factors: Array, redundants: Range | None) -> str:
    terms = [f"{factors[k]:+.15G}*{redundants.row(k).local}" for k in np.flatnonzero(factors).tolist() if redundants]
    return "=" + ("".join(terms).removeprefix("+") or "0")
