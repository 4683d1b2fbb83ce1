"""Discrete beams, given by their rigidities or as a rectangle below the slab."""

import math

from skewdeck.model import Beam, Diaphragm, Model
from skewdeck.sections.section import BeamSection
from skewdeck.sections.slab import SHEAR_FACTOR, Slab


def torsion_constant(width: float, depth: float) -> float:
    """Saint-Venant's series for a rectangle (Timoshenko and Goodier, Theory of Elasticity)."""
    short, long = sorted((width, depth))
    series = sum(math.tanh(n * math.pi * long / (2 * short)) / n**5 for n in range(1, 60, 2))
    return long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series)


def beam_section(model: Model, beam: Beam | Diaphragm, span_index: int) -> BeamSection:
    """A beam's section in one span. Given by rigidities, it weighs as much as the slab's material of the same EA."""
    slab = Slab.of(model, span_index)
    if beam.width is None or beam.depth is None:
        EA = beam.EA or 0.0
        return BeamSection(beam.EI or 0.0, beam.GJ or 0.0, EA, beam.offset or 0.0, EA / slab.E, beam.GA)
    E, area = beam.E or slab.E, beam.width * beam.depth
    GJ = slab.G(E) * torsion_constant(beam.width, beam.depth) if beam.GJ is None else beam.GJ
    GA = beam.GA or SHEAR_FACTOR * slab.G(E) * area
    return BeamSection(E * area * beam.depth**2 / 12, GJ, E * area, (slab.h + beam.depth) / 2, area, GA)
