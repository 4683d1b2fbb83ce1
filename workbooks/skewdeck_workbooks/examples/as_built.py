"""Decks as they are built: curved, with cantilevers, on columns, with diaphragms, and on guided bearings."""

from dataclasses import replace

from skewdeck import Beam, Bearing, Column, Diaphragm, Load, Model, SectionPoint, Span, Traffic
from skewdeck_workbooks.examples import parts

_ULS = parts.combination("ULS", {"dead": 1.35, "surfacing": 1.35, "LM1": 1.35}, relieving={"dead": 1, "surfacing": 1})


def _held(bearings: list[Bearing], along: tuple[str, ...], across: tuple[str, ...]) -> tuple[Bearing, ...]:
    """Those of these names are rigid along x, and along y. The others slide."""
    return tuple(
        replace(
            row, stiffness_x="rigid" if row.name in along else None, stiffness_y="rigid" if row.name in across else None
        )
        for row in bearings
    )


_RAMP = replace(parts.concrete(width=8, skew=0, thickness=0.8), radius=60, accuracy=0.03)
_RAMP_PADS = [pad for line in (1, 4) for pad in parts.pads(line, (2.2, 5.8), size=0.5, stiffness=1.5e6)]
CURVED_SLAB = Model(
    project=parts.project(
        "Curved slab on columns",
        "A ramp with tapered cantilevers, built into one column at each pier. One bearing at each abutment is guided "
        "along the curve. Accuracy is eased to 3% for speed: tighten it for the final run.",
    ),
    deck=_RAMP,
    spans=(Span(length=12), Span(length=15), Span(length=12)),
    cross_section=tuple(
        SectionPoint(y=y, thickness=thickness) for y, thickness in ((0, 0.3), (1.6, 0.8), (6.4, 0.8), (8, 0.3))
    ),
    supports=tuple(
        replace(row, bearing_level=0.4 if row.overhang else 0) for row in parts.bearing_lines(3, overhang=0.5)
    ),
    bearings=_held(_RAMP_PADS, along=(), across=("A1", "D1")),
    columns=tuple(
        Column(name=name, line=line, y=4, height=6.5, diameter=1.2, base="fixed")
        for name, line in (("P1", 2), ("P2", 3))
    ),
    loads=(parts.self_weight(), parts.uniform("surfacing", 2.4)),
    traffic=(Traffic(name="LM1", model="LM1", from_y=1, to_y=7, surfacing=0.1),),
    combinations=tuple(_ULS),
    points=parts.points({"span 2": (2, 0.5, 4)}),
)

_GIRDER_LINES = {"G1": 1.3, "G2": 4, "G3": 6.7}
_GIRDER_PADS = [pad for line in (1, 2) for pad in parts.pads(line, [*_GIRDER_LINES.values()], size=0.4, stiffness=1e6)]
GUIDED_GIRDERS = Model(
    project=parts.project(
        "Girders with diaphragms on guided bearings",
        "A2 is fixed, B2 is guided along x, and the others slide freely. Accuracy is eased to 3% for speed: tighten it "
        "for the final run.",
    ),
    deck=replace(parts.concrete(width=8, skew=20, thickness=0.25), accuracy=0.03),
    spans=(Span(length=18),),
    beams=tuple(Beam(name=name, y=y, width=0.45, depth=1.1) for name, y in _GIRDER_LINES.items()),
    diaphragms=tuple(
        Diaphragm(name=f"D{line}", line=line, from_y=1.3, to_y=6.7, width=0.4, depth=0.85) for line in (1, 2)
    ),
    supports=tuple(replace(row, bearing_level=1.225) for row in parts.bearing_lines(1, overhang=0.4)),
    bearings=_held(_GIRDER_PADS, along=("A2",), across=("A2", "B2")),
    loads=(
        parts.self_weight(),
        parts.uniform("surfacing", 2.4),
        Load(case="heat", type="temperature", value=30),
    ),
    traffic=(Traffic(name="LM1", model="LM1", from_y=1, to_y=7, surfacing=0.1),),
    combinations=(*_ULS, *parts.combination("ULS", {"heat": 0.9}, relieving={"heat": 0})),
    points=parts.points({"G1 midspan": (1, 0.5, 1.3)}),
)
