"""Units as they are typed, and what each input measures."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from skewdeck import DeckError
from skewdeck.quantities import Kind
from skewdeck.units import SYSTEMS, Dimension
from skewdeck_workbooks.inputs.names import quoted, tidy


class Measure(NamedTuple):
    """What a number is, with the pattern of its base unit."""

    name: str
    dimension: Dimension
    pattern: str

    def unit(self, units: str) -> str:
        system = SYSTEMS[units]
        return self.pattern.format(F=system.force, L=system.length, T=system.temperature)


RATIO = Measure("a plain number", Dimension(), "")
ANGLE = Measure("an angle", Dimension(), "deg")
LENGTH = Measure("a length", Dimension(0, 1), "{L}")
FORCE = Measure("a force", Dimension(1, 0), "{F}")
LINE_FORCE = Measure("a force per length", Dimension(1, -1), "{F}/{L}")
PRESSURE = Measure("a force per area", Dimension(1, -2), "{F}/{L}²")
UNIT_WEIGHT = Measure("a force per volume", Dimension(1, -3), "{F}/{L}³")
PLATE_RIGIDITY = Measure("a force times a length", Dimension(1, 1), "{F}·{L}")
BEAM_RIGIDITY = Measure("a force times an area", Dimension(1, 2), "{F}·{L}²")
LINE_SPRING = Measure("a stiffness per length of line", Dimension(1, -2), "{F}/{L}/{L}")
SOIL_SPRING = Measure("a pressure per movement", Dimension(1, -3), "{F}/{L}²/{L}")
ROTATIONAL_SPRING = Measure("a moment per radian and length of line", Dimension(1, 0), "{F}·{L}/rad/{L}")
TEMPERATURE = Measure("a change of temperature", Dimension(0, 0, 1), "{T}")
EXPANSION = Measure("a strain per degree", Dimension(0, 0, -1), "1/{T}")

_POUND, _INCH, _FOOT = SYSTEMS["lb-in"].newtons, SYSTEMS["lb-in"].metres, SYSTEMS["kip-ft"].metres
_KIP, _KILOGRAM_FORCE = 1e3 * _POUND, 9.80665
_ANGLES = {"deg degs degree degrees °": math.pi / 180, "rad radian radians": 1, "mrad": 1e-3, "gon": math.pi / 200}

# Spellings, and their size in newtons, metres, kelvins and radians. Letter case is ignored: no bridge has millinewtons.
SPELLINGS: dict[Measure, dict[str, float]] = {
    LENGTH: {
        "m metre metres meter meters": 1,
        "cm": 1e-2,
        "mm": 1e-3,
        "ft foot feet '": _FOOT,
        'in inch inches "': _INCH,
    },
    FORCE: {
        "N": 1,
        "kN": 1e3,
        "MN": 1e6,
        "GN": 1e9,
        "lb lbs lbf": _POUND,
        "kip kips k": _KIP,
        "kgf": _KILOGRAM_FORCE,
        "tf": 1e3 * _KILOGRAM_FORCE,
    },
    LINE_FORCE: {"plf": _POUND / _FOOT, "klf": _KIP / _FOOT},
    PRESSURE: {
        "Pa": 1,
        "kPa": 1e3,
        "MPa": 1e6,
        "GPa": 1e9,
        "psi": _POUND / _INCH**2,
        "ksi": _KIP / _INCH**2,
        "psf": _POUND / _FOOT**2,
        "ksf": _KIP / _FOOT**2,
    },
    UNIT_WEIGHT: {"pcf": _POUND / _FOOT**3, "kcf": _KIP / _FOOT**3, "pci": _POUND / _INCH**3},
    TEMPERATURE: {"°C degC C °K": 1, "°F degF F": SYSTEMS["lb-in"].kelvins},
    ANGLE: _ANGLES,
    RATIO: {"% percent": 1e-2, "µε microstrain": 1e-6},
}


def _plain(text: str) -> str:
    text = re.sub("[º˚]", "°", tidy(text))
    text = re.sub("[″”“]|''|’’", '"', text)
    text = unicodedata.normalize("NFKC", re.sub("[′’‘´]", "'", text)).casefold().replace("−", "-")
    return re.sub(r"(°|\bdeg(?:rees?)?) ?([cfk])\b", r"°\2", re.sub(r"\bper\b", "/", text))


_ATOMS = {
    _plain(spelling): (size, measure)
    for measure, sizes in SPELLINGS.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split()
}
_ATOM = "|".join(map(re.escape, sorted(_ATOMS, key=len, reverse=True)))
_TERM = re.compile(rf"[ ()]*({_ATOM})(?:\^?(-?[1-4]))?[ ()]*[-·⋅∙•*×.]?")


class _Unit(NamedTuple):
    size: float
    dimension: Dimension
    made_of: frozenset[Measure]


@lru_cache(maxsize=512)
def _parse(text: str, thermal: bool = False) -> _Unit | None:
    """A product of powers; all that follows a stroke divides. C, F and K are degrees only where those are wanted."""
    size, powers, made_of = 1.0, [0, 0, 0], set()
    for index, part in enumerate(_plain(text).split("/")):
        part, position = part.strip(), 0
        if index == 0 and part in ("", "1"):
            continue
        while position < len(part) or not position:
            if len(text) > 40 or not (term := _TERM.match(part, position)) or (term[1] in ("c", "f") and not thermal):
                return None
            atom_size, measure = _ATOMS["°c" if thermal and term[1] == "k" else term[1]]
            power = int(term[2] or 1) * (-1 if index else 1)
            size *= atom_size**power
            powers = [total + power * own for total, own in zip(powers, measure.dimension, strict=True)]
            made_of.add(measure)
            position = term.end()
    return _Unit(size, Dimension(*powers), frozenset(made_of)) if made_of else None


def is_unit(text: str) -> bool:
    return _parse(text) is not None


def _known(text: str, dimension: Dimension) -> _Unit:
    if unit := _parse(text, dimension.temperature != 0):
        return unit
    if re.match(r"(kg|t|tonnes?|tons?)\b", _plain(text)):
        raise DeckError(f"{quoted(text)} is a unit of mass. Give a force instead, in kN, kip, kgf or tf.")
    raise DeckError(f"{quoted(text)} is not a unit that is known. Write units like mm, ft, kN/m2, MPa, ksi or kip-ft.")


def factor(text: str, kind: Kind | Measure, units: str) -> float:
    """How many base units make one of the unit `text`. The base unit of a slope is the radian."""
    if not text and not kind.pattern:
        return 1.0
    unit = _known(text, kind.dimension)
    if unit.dimension != kind.dimension:
        raise DeckError(f"{quoted(text)} is the wrong kind of unit here. Use one like {kind.unit(units) or '%'}.")
    return unit.size / SYSTEMS[units].in_si(kind.dimension)


def convert(value: float, text: str, measure: Measure, units: str) -> float:
    """`value`, which is in the unit `text`, in base units."""
    unit = _known(text, measure.dimension)
    if unit.dimension != measure.dimension or (measure in (ANGLE, RATIO) and unit.made_of != {measure}):
        cure = f"Use a unit like {measure.unit(units)}." if measure.pattern else "Remove the unit."
        raise DeckError(f"{quoted(text)} is the wrong kind of unit: this is {measure.name}. {cure}")
    scale = math.degrees(unit.size) if measure is ANGLE else factor(text, measure, units)
    # Rounding makes 700 mm the very same number as 0.7 m.
    return value if math.isclose(scale, 1, rel_tol=1e-12) else float(f"{value * scale:.15g}")
