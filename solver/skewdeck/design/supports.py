"""The extremes of the bearings and support lines, which are named items and need no search."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Protocol

from skewdeck.design.areas import Target
from skewdeck.design.cases import DesignCase
from skewdeck.design.peak import EITHER, GREATEST, LEAST, REACTIONS, Cause, Peak
from skewdeck.readings.solution import FAR_EDGE, NEAR_EDGE, soil_name, support_name
from skewdeck.structure.parts import Structure
from skewdeck.traffic.arrangement import Arrangement

_TARGETS = Target("R", GREATEST), Target("R", LEAST), *(Target(name, EITHER) for name in REACTIONS[1:])
Values = Mapping[str, Mapping[str, Mapping[str, float]]]


class NamedResults(Protocol):
    @property
    def errors(self) -> Values: ...

    def __getitem__(self, case: str) -> Mapping[str, Mapping[str, float]]: ...

    def tolerance(self, case: str, quantity: str) -> float: ...

    def governing(self, case: str, item: str, quantity: str) -> Arrangement: ...


def support_peaks(structure: Structure, results: NamedResults, case: DesignCase) -> Iterator[Peak]:
    items = results[case.result_name(GREATEST)]
    for item, region, s, y in _supports(structure):
        for quantity, sense in (target for target in _TARGETS if target.quantity in items.get(item, ())):
            names = [case.result_name(sign) for sign in Target(quantity, sense).signs]
            name = max(names, key=lambda name: abs(results[name][item][quantity]))
            error = results.errors[name][item][quantity]
            if quantity not in ("R", "Hn", "Ht") and not results[name][item][quantity]:
                continue  # It slides that way, or is pinned.
            yield Peak(
                quantity=quantity,
                sense=sense,
                item=item,
                region=region,
                combination=case.name,
                case=name,
                value=results[name][item][quantity],
                error=error,
                accurate=error <= results.tolerance(name, quantity),
                x=structure.plan.x(s, y),
                y=y,
                _cause=partial(_cause, results, case, name, item, quantity),
            )


def _supports(structure: Structure) -> Iterator[tuple[str, str, float, float]]:
    """Each one's name, region, s and y. A line or a side is placed at its middle."""
    plan = structure.plan
    for line, s in enumerate(plan.lines, 1):
        yield support_name(line), f"line {line}", s, plan.width / 2
        yield from ((row.name, f"line {line}", s, row.y) for row in structure.bearings if row.line == line)
        yield soil_name(line), f"line {line}", s, plan.width / 2
    for name, y in ((NEAR_EDGE, 0.0), (FAR_EDGE, plan.width)):
        yield name, name, plan.length / 2, y


def _cause(results: NamedResults, case: DesignCase, name: str, item: str, quantity: str) -> Cause:
    if not case.halves:
        return Cause(dict(results[name][item]))
    arrangement = results.governing(name, item, quantity)
    return Cause(arrangement.coexistent, arrangement)
