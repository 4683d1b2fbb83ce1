"""The short list of governing values: the summary with only its worst supports, and the forces through each cut."""

from collections.abc import Iterator
from typing import NamedTuple

from skewdeck import Peak, Results
from skewdeck.design.peak import GREATEST, LEAST, REACTIONS, SLAB
from skewdeck.design.tolerances import kind_of
from skewdeck.quantities import QUANTITIES, Kind
from skewdeck.readings.solution import is_soil
from skewdeck_workbooks.office.summary_rows import note, where, worst
from skewdeck_workbooks.report.peaks import is_of_band, part_of

_IN_WORDS = {"w": "Deflection", "V": "Slab shear V", "Vx": "Slab shear Vx", "Vy": "Slab shear Vy"}
THRUSTS = {"Hn": "Thrust Hn", "Ht": "Sideways force Ht"}
SOIL_PUSH = "Soil push Hn"
_OF_CUTS = (("V", "positive", GREATEST), ("V", "negative", LEAST), ("M", "sagging", GREATEST), ("M", "hogging", LEAST))
_ROUND_OFF = 1e-3
"""Of its error. Anything less is shown as zero, and not as 2.3e-08."""


class Governing(NamedTuple):
    label: str
    kind: Kind
    value: float
    error: float
    case: str
    where: str
    note: str = ""


def of_summary(results: Results, case: str | None = None) -> list[Governing]:
    groups: dict[str, list[Peak]] = {}
    for peak in results.summary(case):
        groups.setdefault(_label(peak, results), []).append(peak)
    return [as_row(label, worst(peaks), results) for label, peaks in groups.items()]


def of_bands(results: Results, case: str | None = None) -> list[Governing]:
    """The slab's rows in each thinner band and at each step, which the whole deck's greater values would hide."""
    peaks = (peak for peak in results.summary(case, by_region=True) if is_of_band(peak) and peak.size > peak.error)
    return [as_row(f"{peak.region}: {_IN_WORDS.get(peak.label, peak.label)}", peak, results) for peak in peaks]


def of_cuts(results: Results, case: str | None = None) -> list[Governing]:
    """Each is taken over the design cases, or in one. A sign that never occurs is left out."""
    cases = cases_of(results, case)
    return [row for cut in results.model.cuts for row in _of_cut(results, cut.name, cases)] if cases else []


def _label(peak: Peak, results: Results) -> str:
    if peak.quantity in THRUSTS:
        return SOIL_PUSH if is_soil(peak.item) else THRUSTS[peak.quantity]
    if peak.quantity in REACTIONS:
        noun = part_of(results, peak).removesuffix("s").capitalize()
        return f"{noun} reaction{peak.label.removeprefix('R')}" if peak.quantity == "R" else f"{noun} {peak.label}"
    if peak.item == SLAB:
        return _IN_WORDS.get(peak.label, peak.label)
    return f"{peak.item}: {peak.label}"


def as_row(label: str, peak: Peak, results: Results) -> Governing:
    value = float(peak.value) if abs(peak.value) > _ROUND_OFF * peak.error else 0.0
    place = where(peak, results)
    return Governing(label, kind_of(peak.quantity), value, float(peak.error), peak.case, place, note(peak))


def cases_of(results: Results, design_case: str | None) -> list[str]:
    """The cases of the results that make up one design case, or all of them."""
    cases = []
    for name in [design_case] if design_case else results.design_cases:
        cases += [name] if name in results.static_cases else [f"{name} max", f"{name} min"]
    return cases


def _of_cut(results: Results, cut: str, cases: list[str]) -> Iterator[Governing]:
    for quantity, sense, sign in _OF_CUTS:
        sizes = {case: sign * results[case][cut][quantity] for case in cases}
        case = max(sizes, key=sizes.__getitem__)
        if sizes[case] > results.tolerance(case, quantity):
            value = results[case][cut][quantity]
            error = results.errors[case][cut][quantity]
            yield Governing(f"Cut {cut}: {quantity}, {sense}", QUANTITIES[quantity].kind, value, error, case, cut)
