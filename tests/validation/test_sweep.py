import pytest

from tests.validation import patch_edges
from tests.validation.sweep import trials


@pytest.mark.parametrize(
    ("kind", "seeds"),
    [("thin", (2, 4, 9, 17, 22, 23, 26, 29, 31, 32)), ("thick", (2, 4, 9, 17, 22, 23)), ("real", (3, 4, 5, 10))],
)
def test_the_estimates_cover_the_errors_of_a_few_random_decks(kind, seeds):
    found = [trial for seed in seeds for trial in trials(seed, accuracy=0.05, finer=20, effort=0.1, kind=kind)]
    judged = [trial for trial in found if trial.is_judged]
    assert len(judged) > 300
    assert sum(trial.true <= trial.estimate for trial in judged) >= 0.95 * len(judged)
    assert not [trial for trial in found if trial.is_silent_miss]


def test_the_estimates_cover_the_errors_of_envelopes_on_a_few_random_bridges():
    found = [trial for seed in (1, 3) for trial in trials(seed, accuracy=0.05, finer=10, effort=0.1, kind="traffic")]
    judged = [trial for trial in found if trial.is_judged]
    assert len(judged) > 100
    assert sum(trial.true <= trial.estimate for trial in judged) >= 0.95 * len(judged)
    assert not [trial for trial in found if trial.is_silent_miss]


def test_the_estimates_cover_the_shears_at_the_edges_of_a_few_random_patches():
    decks = [(seed, "thin") for seed in range(6)] + [(0, "thick")]
    found = [row for deck in decks for row in patch_edges.errors(*deck)]
    assert sum(true <= estimate for true, estimate in found) >= 0.95 * len(found)
    assert all(true <= 1 for true, _ in found)
