"""Every question about envelopes and influence surfaces. Nothing is worked out before it is asked for."""

from collections.abc import Callable, Collection, Hashable
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import ArrayLike

from skewdeck.answers import Field, Progress
from skewdeck.arrays import Array
from skewdeck.faults import DeckError, Fault, listed
from skewdeck.quantities import QUANTITIES
from skewdeck.readings.gauges import Gauges
from skewdeck.solving.reader import CLOSE, FOR_DRAWING
from skewdeck.solving.study import Study
from skewdeck.spline.influence import Surfaces
from skewdeck.traffic.arrangement import Arrangement
from skewdeck.traffic.cases import Case, envelope_cases
from skewdeck.traffic.envelopes.cautions import Entry, envelope_warnings
from skewdeck.traffic.envelopes.governing import Governing, TableEntry
from skewdeck.traffic.envelopes.influences import with_lifts
from skewdeck.traffic.envelopes.named import NamedEnvelopes, Topic, topic
from skewdeck.traffic.envelopes.refinement import EnvelopeRefinement, Request
from skewdeck.traffic.envelopes.table import Found
from skewdeck.traffic.envelopes.tolerances import Tolerances
from skewdeck.traffic.influence.ordinates import Ordinates
from skewdeck.traffic.influence.subjects import AtPlaces, Named, named_subjects


class Envelopes:
    def __init__(self, study: Study, progress: Progress | None) -> None:
        self._study, self._progress, self._named = study, progress, named_subjects(study)
        self._held_down = envelope_cases(study.structure.model, study.loading)
        self.names = tuple(self._held_down)
        self._ordinates = lru_cache(maxsize=32)(self._find_ordinates)
        self.governing = lru_cache(maxsize=256)(self._find_governing)
        self._surfaces_of: Callable[[str], dict[Hashable, Surfaces]] = lru_cache(maxsize=16)(lambda item: {})

    @cached_property
    def cases(self) -> dict[str, Case]:
        return {case.name: case for case in with_lifts(self._study, self._study.level, self._held_down.values())}

    @cached_property
    def _topics(self) -> dict[Topic, NamedEnvelopes]:
        study, cases = self._study, list(self.cases.values())
        topics = dict.fromkeys(topic(quantity) for _, quantity in study.keys)
        return {each: NamedEnvelopes(study, self._named, cases, each, self._progress) for each in topics}

    def entry(self, case: str, item: str, quantity: str) -> Entry:
        return self._topics[topic(quantity)].entries[case, item, quantity]

    @property
    def averaged(self) -> set[tuple[str, str, str]]:
        return {key for named in self._topics.values() for key, entry in named.entries.items() if entry.averaged}

    @property
    def warnings(self) -> list[Fault]:
        return envelope_warnings(self._study, [e for named in self._topics.values() for e in named.entries.values()])

    def tolerance(self, case: str, quantity: str) -> float:
        kind = QUANTITIES[quantity].kind
        named = self._topics.get((kind, False)) or self._topics.get((kind, True))
        return (named.tolerances if named else Tolerances(self._study, [])).of(self.cases[case], quantity)

    def fields(self, case: str, quantities: Collection[str], gauges: Gauges, refine: bool) -> dict[str, Field]:
        subject = AtPlaces(self._study, gauges.places, CLOSE if refine else FOR_DRAWING)
        nowhere = np.zeros(0, dtype=bool)
        found = dict.fromkeys(quantities, Field(np.zeros(0), np.zeros(0), nowhere, nowhere))
        for kind in dict.fromkeys(QUANTITIES[name].kind for name in quantities if subject.size):
            names = [name for name in found if QUANTITIES[name].kind == kind]
            found |= self._fields(self.cases[case], Request(subject, names), refine)
        return found

    def surface(self, item: str, quantity: str, x: ArrayLike, y: ArrayLike) -> Array:
        return self._ordinates(item, quantity).at(*np.broadcast_arrays(np.asarray(x, float), np.asarray(y, float)))

    def _find_governing(self, case: str, item: str, quantity: str) -> Arrangement:
        alone = self._alone(item, quantity)
        table, row = self._topics[topic(quantity)].table_of(item, quantity)
        entry = TableEntry(table, row, self.cases[case], quantity)
        kept = self._surfaces_of(item)
        return Governing(self._study, lambda name: self._study.of(name).level, entry, alone, kept).arrangement()

    def _fields(self, case: Case, request: Request, refine: bool) -> dict[str, Field]:
        refinement = EnvelopeRefinement(self._study, [request], [case], not refine, self._progress)

        def tolerance(case: Case, quantity: str, found: Found) -> float:
            """The named items are only worked out if it might matter that their values are larger."""
            own = refinement.tolerances.of(case, quantity)
            return own if (found.errors <= own).all() else max(own, self.tolerance(case.name, quantity))

        if refine:
            refinement.refine(tolerance, fixed_too=True)
        found = {name: refinement.found(0, case, name) for name in request.quantities}
        return {
            name: Field(part.values, part.errors, part.averaged, part.errors <= tolerance(case, name, part))
            for name, part in found.items()
        }

    def _find_ordinates(self, item: str, quantity: str) -> Ordinates:
        subject = next(named.subject for named in self._alone(item, quantity) if quantity in named.quantities)
        return Ordinates(self._study, subject, quantity)

    def _alone(self, item: str, quantity: str) -> list[Named]:
        """The item by itself, once for each subject that it belongs to."""
        has = [name for other, name in self._study.keys if other == item]
        if not has:
            known = listed(other for other, _ in self._study.keys)
            raise DeckError(f"'{item}' is not a point, a cut, a support or a bearing. Use one of {known}.")
        if quantity not in has:
            raise DeckError(f"'{item}' has no '{quantity}'. Use one of: {', '.join(has)}.")
        return [
            Named(subject.part(np.array([items.index(item)])), [item], [name for name in quantities if name in has])
            for subject, items, quantities in self._named
            if item in items
        ]
