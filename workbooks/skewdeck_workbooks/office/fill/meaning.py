"""What a placeholder means, which its first word decides."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path

from skewdeck import DeckError, Fault, Results, __version__
from skewdeck.quantities import QUANTITIES
from skewdeck_workbooks.inputs.names import fold, quoted, suggestion
from skewdeck_workbooks.inputs.schema import TABLES, table_named
from skewdeck_workbooks.office.editor import Place, listed
from skewdeck_workbooks.office.fill import inputs, results, summary
from skewdeck_workbooks.office.fill.as_built import as_built_value
from skewdeck_workbooks.office.fill.governing import governing_table
from skewdeck_workbooks.office.fill.placeholders import Filling, Single, expect
from skewdeck_workbooks.office.fill.whole_deck import WholeDeck
from skewdeck_workbooks.office.solving import Solved


class Meanings:
    """The answers of one deck, and what has been doubtful in those given so far."""

    def __init__(self, solved: Solved, source: Path) -> None:
        self._results = answers = solved.results
        deck = WholeDeck(answers)
        self._warnings = solved.warnings
        self._caveats: dict[str, list[Place]] = defaultdict(list)
        self._keywords: dict[str, Callable[[Sequence[str]], Filling]] = {
            **dict.fromkeys(("max", "min", "max where", "min where"), deck.most),
            "error": partial(results.error, answers),
            "unit": self._unit,
            "table": partial(inputs.input_table, answers.model),
            "results": partial(results.point_table, answers),
            "reactions": partial(results.reaction_table, answers),
            "cut results": partial(results.cut_table, answers),
            "governing": partial(governing_table, answers),
            "summary": partial(summary.table_or_value, answers),
            "summary by region": partial(summary.table, answers),
            "summary error": partial(summary.value, answers),
            "summary where": partial(summary.place, answers),
            "plan": partial(results.plan, answers),
            "contours": deck.contours,
            "surface": partial(results.surface, answers),
            "warnings": self._all_warnings,
            "source": partial(_fixed, source.name),
            "version": partial(_fixed, __version__),
        }

    def of(self, words: Sequence[str]) -> Filling:
        """A case may share its name with a keyword or a table, as "Deck" and "Traffic" often do."""
        first = fold(words[0])
        if _names_a_result(self._results, words):
            return results.result(self._results, words)
        if first in self._keywords:
            return self._keywords[first](words)
        if first == "cuts" and first not in map(fold, self._results) and len(words) == 2:
            raise DeckError(
                "Write {{cut results | CASE}} for a table of results, or {{Cuts | ROW | COLUMN}} for an input."
            )
        if table := table_named(first):
            return as_built_value(self._results.model, table, words)
        if first in map(fold, self._results):
            return results.result(self._results, words)
        known = [*self._results, *(table.name for table in TABLES), *self._keywords]
        envelope = [case for case in self._results.envelopes if fold(case[:-4]) == first]
        cure = (
            f"That is an envelope: use {' or '.join(map(quoted, envelope))}."
            if envelope
            else suggestion(words[0], known)
        )
        raise DeckError(f"{quoted(words[0])} is not a case of this deck, an input table or a keyword. {cure}")

    def note(self, place: Place, caveats: Iterable[str]) -> None:
        for caveat in dict.fromkeys(filter(None, caveats)):
            self._caveats[caveat].append(place)

    def caveats(self) -> list[Fault]:
        """Each one that has been noted, with its cells."""
        return [Fault(caveat, place=listed(places)) for caveat, places in self._caveats.items()]

    def _all_warnings(self, words: Sequence[str]) -> Single:
        return _fixed("\n".join(map(str, (*self._warnings, *self.caveats()))) or "None.", words)

    def _unit(self, words: Sequence[str]) -> Single:
        model = self._results.model
        if len(words) == 3:
            unit = inputs.input_unit(model, words[1:])
        else:
            expect(words, "unit | QUANTITY")
            unit = QUANTITIES[results.quantity_named(self._results, words[1])].kind.unit(model.deck.units)
        return Single(unit or None, unit)


def _names_a_result(answers: Results, words: Sequence[str]) -> bool:
    case = next((case for case in answers if fold(case) == fold(words[0])), None)
    if case is None or len(words) < 3 or fold(words[2]) not in map(fold, QUANTITIES):
        return False
    return table_named(case) is not None or fold(words[1]) in map(fold, answers[case])


def _fixed(text: str, words: Sequence[str]) -> Single:
    expect(words, fold(words[0]))
    return Single(text, text)
