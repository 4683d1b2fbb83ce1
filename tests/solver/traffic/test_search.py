"""The parts of the search against exhaustive ones."""

from dataclasses import replace
from itertools import permutations, product

import numpy as np
import pytest

from skewdeck import Combination, Load, analyse, wood_armer
from skewdeck.geometry.plan import Plan
from skewdeck.geometry.shapes import cut_patch
from skewdeck.mechanics.design_moments import principal_moments
from skewdeck.quantities import DESIGN_MOMENTS, MOMENTS
from skewdeck.structure.load_models import Lane, Scheme
from skewdeck.traffic.placement.lanes import Lanes
from skewdeck.traffic.placement.window import Window
from tests.decks import UDL, at, slab
from tests.solver.traffic.roads import lorry, road


@pytest.mark.parametrize("seed", range(5))
def test_lanes_are_placed_and_numbered_for_the_worst(seed):
    rng = np.random.default_rng(seed)
    centres = np.sort(rng.choice(np.arange(0, 9.1, 0.5), 12, replace=False))
    kinds, presence = [0, 1, 2, 2], (1.2, 1.0, 0.85, 0.8)
    scheme = Scheme(3.0, (), 0.0, lanes=tuple(Lane(kind) for kind in kinds), presence=presence)
    values, base = rng.normal(0.5, 1, (3, 4, 12)), rng.uniform(0, 1, 4)
    chosen = Lanes(scheme, centres, 1e-9).choose(values, base)
    layouts = [
        layout
        for count in range(5)
        for layout in permutations(range(12), count)
        if (np.diff(np.sort(centres[list(layout)])) >= 3).all()
    ]
    for effect in range(4):
        totals = (
            (1, *presence)[len(at)] * (base[effect] + values[kinds[: len(at)], effect, at].sum()) for at in layouts
        )
        own = chosen.effect == effect
        found = chosen.presence[effect] * (base[effect] + values[chosen.kind[own], effect, chosen.position[own]].sum())
        assert found == pytest.approx(max(totals))
        assert (np.diff(np.sort(centres[chosen.position[own]])) >= 3).all()


@pytest.mark.parametrize(("low", "high"), [(-3, -3), (-11, -4), (-np.inf, -5), (-2, 2)])
def test_a_window_holds_the_greatest_of_its_stations(low, high):
    rng = np.random.default_rng(1)
    stations = np.sort(np.hstack([np.tile(np.arange(30.0), (3, 1)), rng.uniform(0.1, 29, (3, 15))]), axis=1)
    values = rng.normal(size=(2, *stations.shape))
    found = Window(stations, low, high, 1e-9).greatest(values.copy())
    for n, k, m in np.ndindex(values.shape):
        inside = (stations[k] >= stations[k, m] + low) & (stations[k] <= max(stations[k, m] + high, 0))
        assert found[n, k, m] == values[n, k, inside].max(initial=-np.inf)


def wheel(plan, x, y):
    sides = {"x1": x - 0.65, "x2": x + 0.65, "y1": y - 0.7, "y2": y + 0.7}
    on_deck = sum(part.force for part in cut_patch(plan, 0, 1.0, (x - 0.65, x + 0.65), (y - 0.7, y + 0.7)))
    return Load(case=f"at {x:.1f}", type="patch", value=150 / on_deck, **sides)


def test_design_moments_come_from_moments_that_act_together():
    """Against the lorry as static patches at many positions, with each factor on the dead load."""
    parts = (
        Combination(name="U", case="udl", factor=1.35, relieving_factor=1),
        Combination(name="U", case="road", factor=1.5),
    )
    model = slab(9, 7, width=5, skew=30, cross_bars=70, combinations=parts, accuracy=0.01)
    points = tuple(at(model.deck, str(s), s, y) for s, y in ((4, 2.5), (7.5, 1.0), (12, 4.5)))
    model = replace(model, points=points, traffic=road("lorry", 1.4, 3.6), vehicles=lorry((300, 0)))
    plan = Plan.of(model)
    wheels = [wheel(plan, x, y) for x, y in product(np.arange(1.0, 18, 0.1), (1.6, 3.4)) if plan.contains(x, y)]
    static, results = analyse(replace(model, loads=(UDL, *wheels), traffic=(), combinations=())), analyse(model)
    for point in points:
        dead, *live = (np.array([static[case][point.name][name] for name in MOMENTS]) for case in static)
        together = np.array([factor * dead + 1.5 * each for factor in (1, 1.35) for each in (0 * dead, *live)]).T
        derived = zip(
            (*DESIGN_MOMENTS, "M1", "M2"), (*wood_armer(*together, 70), *principal_moments(*together)), strict=True
        )
        for name, values in derived:
            case, extreme = ("U max", values.max()) if "bottom" in name or name == "M1" else ("U min", values.min())
            assert results[case][point.name][name] == pytest.approx(extreme, abs=results.tolerance(case, name) / 2)
    separate = wood_armer(results["U max"]["4"]["Mx"], results["U max"]["4"]["My"], results["U max"]["4"]["Mxy"], 70)
    assert abs(separate[0] - results["U max"]["4"]["M main bottom"]) > 2 * results.tolerance("U max", "Mx")


def test_a_finer_search_finds_no_more_than_the_estimated_error():
    model = slab(12, skew=45, loads=(), width=8, traffic=road("LM1", 0.4, 7.7))
    usual, fine = analyse(model), analyse(replace(model, deck=replace(model.deck, accuracy=0.0015)))
    for case, name in product(usual.envelopes, ("w", *MOMENTS, "Vx", "Vy", "M main bottom", "M cross top")):
        error = usual.errors[case]["mid"][name] + fine.errors[case]["mid"][name] / 2
        assert usual[case]["mid"][name] == pytest.approx(fine[case]["mid"][name], abs=error + 1e-12)
