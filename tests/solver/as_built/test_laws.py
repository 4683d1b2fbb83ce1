"""Laws that any deck as built must keep."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

from skewdeck import Load, Point, analyse
from skewdeck.geometry.plan import Plan
from skewdeck.quantities import QUANTITIES, SHEARS
from tests.decks import conversion, in_units
from tests.real_decks import random_real_deck, random_real_road_deck

SEEDS = range(10)


def eased(model):
    return replace(model, deck=replace(model.deck, accuracy=0.1))


@cache
def solved(seed):
    return analyse(eased(random_real_deck(seed, units="kN-m")))


def values(results):
    """Without the shears, which take finer meshes."""
    for case, items in results.items():
        for item, own in items.items():
            yield from ((case, item, name) for name in own if name not in SHEARS)


def place(deck, x, y):
    """The true position, from the centre of the curve."""
    if not deck.radius:
        return x, y
    centre = deck.radius + (deck.width / 2 if deck.baseline is None else deck.baseline)
    return (centre - y) * np.sin(x / deck.radius), centre - (centre - y) * np.cos(x / deck.radius)


@pytest.mark.parametrize("seed", SEEDS)
def test_all_six_components_of_the_reactions_balance_the_loads(seed):
    for case in (results := solved(seed)):
        loads, reactions, scale = results.equilibrium(case)
        assert sum(reactions.values()) / scale == approx(loads / scale, abs=1e-6)
        assert len(loads) == (6 if results.in_plane else 3)


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_the_resultant_of_a_point_load_is_that_of_statics(seed):
    model = eased(random_real_deck(seed, units="kN-m"))
    held = tuple(replace(row, stiffness_x=1e5, stiffness_y=1e5) for row in model.bearings)
    lines = tuple(replace(row, in_plane="held") if row.type == "simple" else row for row in model.supports)
    x, y, deck = Plan.of(model).x(3.0, 2.0), 2.0, model.deck
    push = Load(case="push", type="point", value=50.0, x1=x, y1=y, direction="x")
    results = analyse(replace(model, bearings=held, supports=lines, loads=(push,), cuts=(), points=model.points[:1]))
    (X, Y), turn = place(deck, x, y), x / deck.radius if deck.radius else 0.0
    Fx, Fy, top = 50 * np.cos(turn), 50 * np.sin(turn), deck.thickness / 2
    expected = [0.0, Fx * top, Fy * top, Fx, Fy, Fy * X - Fx * Y]
    assert sum(results.equilibrium("push").reactions.values()) == approx(expected, abs=1e-3)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_cut_across_the_whole_width_carries_the_reactions_before_it(seed):
    """In the cases that put no vertical load on the deck."""
    model = solved(seed).model
    heat = Load(case="sun", type="gradient", value=10.0), Load(case="sun", type="temperature", value=20.0)
    cut = replace(model.cuts[0], at=0.4)
    results = analyse(replace(model, loads=heat, cuts=(cut,), points=model.points[:1]))
    _, reactions, scale = results.equilibrium("sun")
    before = sum(parts for name, parts in reactions.items() if int(name.split()[1]) <= cut.span)
    chord = results.plan.chord(results.plan.s_at(cut.span, cut.at))
    moment = np.dot(chord.normal, before[0] * np.array(chord.start) - before[1:3])
    assert results["sun"]["whole"]["V"] == approx(before[0], abs=1e-6 * scale[0])
    assert results["sun"]["whole"]["M"] == approx(moment, abs=1e-6 * scale[1])


@pytest.mark.parametrize("seed", SEEDS[:4])
def test_a_change_of_units_changes_no_result(seed):
    results = solved(seed)
    other = analyse(in_units(results.model, "lb-in"))
    for case, item, name in values(results):
        factor = conversion("kN-m", "lb-in", QUANTITIES[name].kind.dimension)
        allowed = 0.01 * results.tolerance(case, name)
        assert other[case][item][name] / factor == approx(results[case][item][name], abs=allowed), (case, item, name)


def mirrored(model):
    """About the middle of the width. Its places are given by span and fraction, and its loads by y alone."""
    deck = model.deck

    def flipped(row):
        changes = {
            name: deck.width - y
            for name in ("y", "y1", "y2", "baseline")
            if (y := getattr(row, name, None)) is not None
        }
        changes |= {name: -value for name in ("skew", "radius") if (value := getattr(row, name, None))}
        if getattr(row, "from_y", None):
            changes |= {"from_y": deck.width - row.to_y, "to_y": deck.width - row.from_y}
        return replace(row, **changes)

    tables = "supports", "bearings", "columns", "beams", "diaphragms", "haunches", "cross_section", "loads", "points"
    return replace(model, deck=flipped(deck), **{name: tuple(map(flipped, getattr(model, name))) for name in tables})


@pytest.mark.parametrize("seed", SEEDS[4:8])
def test_a_mirrored_deck_gives_mirrored_results(seed):
    loads = Load(case="dead", type="self weight"), Load(case="dead", type="patch", value=9.0, y1=0.5, y2=3.0, span=1)
    model = replace(solved(seed).model, loads=loads, cuts=(), points=(Point(name="P", span=1, at=0.37, y=2.3),))
    results, image = analyse(model), analyse(mirrored(model))
    odd = "Mxy", "Nxy", "Ht", "Hy", "v", "slope y", "M head y", "M foot y"
    for case, item, name in values(results):
        found = (-1 if name in odd else 1) * image[case][item][name]
        assert found == approx(results[case][item][name], abs=0.01 * results.tolerance(case, name)), (item, name)


@pytest.mark.parametrize("seed", SEEDS[6:])
def test_an_influence_surface_gives_what_a_load_does(seed):
    """Reciprocity, for every kind of result at the supports and for a point's moment."""
    model = solved(seed).model
    x, y = Plan.of(model).x(0.3 * model.spans[0].length, 3.1), 3.1
    load = Load(case="P", type="point", value=1.0, x1=x, y1=y)
    results = analyse(replace(model, loads=(load,), cuts=(), points=(Point(name="far", span=1, at=0.75, y=2.0),)))
    firsts = {name: item for item, own in reversed(list(results["P"].items())) for name in own}
    for name in firsts.keys() & {"Mx", "R", "Hn", "Hx", "Hy", "u", "M head x", "M knee"}:
        ordinate = results.surface(firsts[name], name, x, y)
        assert ordinate == approx(results["P"][firsts[name]][name], abs=0.1 * results.tolerance("P", name)), name


@pytest.mark.parametrize("seed", [2, 8])
def test_a_governing_arrangement_applied_as_fixed_loads_gives_the_envelope(seed):
    model = eased(random_real_road_deck(seed))
    results = analyse(replace(model, points=model.points[:1]))
    for item, name in (("B", "Mx"), ("support 1", "R"), ("whole", "M")):
        found = results.governing("ULS max", item, name)
        again = analyse(replace(results.model, loads=found.loads(), traffic=(), combinations=()))
        assert again["governing"][item][name] == approx(found.value, abs=0.2 * results.tolerance("ULS max", name))
