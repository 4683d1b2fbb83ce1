"""Haunched and curved strips, which are beams and so have closed forms."""

import math
from collections.abc import Callable
from dataclasses import replace

from scipy.integrate import quad

import skewdeck
from skewdeck import Cut, Deck, Haunch, Load, Model, Point, Span
from skewdeck.model import HaunchShape, Plate
from skewdeck_workbooks.validation.case import AT_ACCURACY, Case, Comparison, solved

E = 34e6
L, TOE, WIDTH = 10.0, 7.0, 2.0
THICKNESS, EXTRA, UNIT_WEIGHT = 0.4, 0.4, 25.0
PLACE = 8.5
_PLATES: tuple[Plate, ...] = ("thin", "thick")
_POWERS: dict[HaunchShape, int] = {"constant": 0, "linear": 1, "parabolic": 2}

RADIUS, HALF_ANGLE, STRIP, q = 20.0, 0.5, 0.05, 0.01


def _haunched(plate: Plate, shape: HaunchShape) -> list[Comparison]:
    """By symmetry each span is a propped cantilever. x runs from the prop, whose reaction R undoes the sag there."""

    def t(x: float) -> float:
        return THICKNESS + (EXTRA * ((x - TOE) / (L - TOE)) ** _POWERS[shape] if x > TOE else 0.0)

    def integral(f: Callable[[float], float], end: float = L) -> float:
        return float(quad(f, 0, end, points=[TOE] if end > TOE else None)[0])

    def weight(x: float) -> float:
        return UNIT_WEIGHT * integral(t, x)

    def moment(x: float) -> float:
        return UNIT_WEIGHT * integral(lambda z: t(z) * (x - z), x)

    def bending(x: float) -> float:
        return 12 / (E * t(x) ** 3)

    def shearing(x: float) -> float:
        return 12 / (5 * E * t(x)) if plate == "thick" else 0.0

    sag = integral(lambda x: moment(x) * x * bending(x) + weight(x) * shearing(x))
    R = sag / integral(lambda x: x**2 * bending(x) + shearing(x))
    model = Model(
        deck=Deck(width=WIDTH, skew=0, thickness=THICKNESS, E=E, poisson=0, unit_weight=UNIT_WEIGHT, plate=plate),
        spans=(Span(length=L),) * 2,
        haunches=(Haunch(line=2, extra_depth=EXTRA, length_before=L - TOE, length_after=L - TOE, shape=shape),),
        loads=(Load(case="weight", type="self weight"),),
        points=(Point(name="P", x=PLACE, y=0.7),),
    )
    found, title = skewdeck.analyse(model)["weight"], f"{plate.capitalize()}, {shape}"
    return [
        solved(f"{title}: R at the end", R * WIDTH, found["support 1"]["R"]),
        solved(f"{title}: Mx", R * PLACE - moment(PLACE), found["P"]["Mx"]),
        solved(f"{title}: Vx", R - weight(PLACE), found["P"]["Vx"]),
    ]


def _curved() -> list[Comparison]:
    """φ is measured from mid-span. The sag is by virtual work, with the m and t of a unit load there."""
    R, alpha = RADIUS, HALF_ANGLE
    model = Model(
        deck=Deck(width=1, skew=0, thickness=STRIP, E=E, poisson=0.2, radius=R),
        spans=(Span(length=2 * alpha * R),),
        loads=(Load(case="q", type="line", value=q, y1=0.5),),
        points=(Point(name="P", span=1, at=0.5, y=0.5),),
        cuts=(Cut(name="cut", span=1, at=0.5),),
    )

    def work(phi: float, EI: float, GJ: float) -> float:
        M = q * R**2 * (math.cos(phi) / math.cos(alpha) - 1)
        T = q * R**2 * (math.sin(phi) / math.cos(alpha) - phi)
        m = R / 2 * math.sin(alpha - phi) / math.cos(alpha)
        t = R / 2 * (math.cos(alpha - phi) / math.cos(alpha) - 1)
        return 2 * R * (M * m / EI + T * t / GJ)

    rows = []
    for plate, torsion in zip(_PLATES, (1.0, 1 - 0.63 * STRIP), strict=True):
        found = skewdeck.analyse(replace(model, deck=replace(model.deck, plate=plate)))["q"]
        sag, _ = quad(work, 0, alpha, args=(E * STRIP**3 / 12, E / 2.4 * STRIP**3 / 3 * torsion))
        rows += [
            solved(
                f"{plate.capitalize()}: M = qR²(1/cos α − 1)", q * R**2 * (1 / math.cos(alpha) - 1), found["cut"]["M"]
            ),
            solved(f"{plate.capitalize()}: reaction qRα", q * R * alpha, found["support 1"]["R"]),
            solved(f"{plate.capitalize()}: w at mid-span", sag, found["P"]["w"]),
        ]
    return rows


CASES = (
    Case(
        "A haunched strip",
        f"Two spans of {L:g} m, no skew, {WIDTH:g} m wide and {THICKNESS:g} m thick, E = 34 GPa, ν = 0, under its own "
        f"{UNIT_WEIGHT:g} kN/m³. A haunch adds {EXTRA:g} m at the pier, over {L - TOE:g} m each way. Mx and Vx are at "
        f"x = {PLACE:g} m. Results in kN and m.",
        "The force method for a beam of varying depth, with its shear deformation if the plate is thick",
        AT_ACCURACY,
        lambda: [row for plate in _PLATES for shape in _POWERS for row in _haunched(plate, shape)],
    ),
    Case(
        "A curved strip",
        f"One span of 2αR between radial lines, with R = {RADIUS:g} m and α = {HALF_ANGLE:g} rad. It is 1 m wide and "
        f"{STRIP:g} m thick, E = 34 GPa, ν = 0.2, with q = {q:g} kN/m on its centre line. Results in kN and m.",
        "The curved beam between forks. J is bh³/3, and for a thick plate Saint-Venant's bh³/3·(1 − 0.63h/b)",
        AT_ACCURACY,
        _curved,
    ),
)
