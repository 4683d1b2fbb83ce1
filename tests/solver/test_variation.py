"""Terms whose coefficients vary, and the factorisation of large decks, each against a plainer way."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from skewdeck import Beam, Support
from skewdeck.geometry.varying import ACROSS, ALONG, Sampler, slope, smooth_function
from skewdeck.mechanics.energy import energy_terms
from skewdeck.mechanics.springs import Springs
from skewdeck.mechanics.theories import theory_of
from skewdeck.spline.constraints import Constraints
from skewdeck.spline.fronts import Fronts
from skewdeck.spline.mesh import Mesher
from skewdeck.spline.one_band import OneBand
from skewdeck.spline.pads import at_centre, is_pad
from skewdeck.spline.space import Space
from skewdeck.spline.stiffness import SplineTerm
from skewdeck.spline.varying_terms import VaryingTerm, spline_term
from skewdeck.structure.loading import Loading
from skewdeck.structure.parts import Structure
from tests.decks import slab
from tests.real_decks import random_real_deck


def parts(model):
    structure = Structure.of(replace(model, deck=replace(model.deck, accuracy=0.1)))
    loading = Loading(structure)
    terms = [*energy_terms(structure, loading), *Springs(structure).stand_ins()]
    return Space(structure, Mesher(structure, loading).mesh(0)), terms


def test_a_constant_variation_gives_the_kronecker_products():
    space, terms = parts(slab(skew=35.0, beams=(Beam(name="G", y=3.0, width=0.4, depth=1.0),)))
    two = smooth_function("two", lambda s, y, i, j: 2 + 0 * s * y, (2, 1))(0, 0)
    for term in terms:
        halved = term._replace(rigidity=term.rigidity / 2, variation=two)
        for one, other in zip(SplineTerm(term, space).blocks(), VaryingTerm(halved, space).blocks(), strict=True):
            assert np.abs(other.values - one.values).max() < 1e-13 * np.abs(one.values).max()


@pytest.mark.parametrize("direction", [ALONG, ACROSS])
def test_the_slopes_of_the_plans_coefficients_are_their_differences(direction):
    supports = [Support(line=1, skew=35.0), Support(line=2, skew=-20.0)]
    axes = theory_of(Structure.of(slab(radius=-25.0, supports=supports))).axes
    step = 1e-5 * np.eye(2)[direction]
    for coefficient in (axes.pace, axes.turn, *axes.tangent, axes.shear, slope(axes.shear, ACROSS)):
        after, before = (Sampler(*((4.0, 7.0) + side * step))(coefficient) for side in (1, -1))
        assert Sampler(4.0, 7.0)(slope(coefficient, direction)) == approx((after - before) / 2e-5, abs=1e-8)


SEATED = [
    Support(line=1, in_plane="held", bearing_level=0.5),
    Support(line=2, width=1.5),
    Support(line=3, type="elastic", stiffness=1e5, width=1.0, overhang=1.0),
]


@pytest.mark.parametrize(
    "model", [slab(9, 9, skew=20.0, supports=SEATED), *(random_real_deck(seed) for seed in (1, 2, 3))]
)
def test_fronts_and_a_band_give_the_displacements_that_the_gauss_points_balance(model):
    space, terms = parts(model)
    terms = [spline_term(at_centre(term) if is_pad(term) else term, space) for term in terms]
    constraints, blocks = Constraints(space), [block for term in terms for block in term.blocks()]
    loads = constraints.gather(np.random.default_rng(0).normal(size=(2, space.size)))
    by_fronts, by_band = (method(space, constraints, blocks).solve(loads.copy()) for method in (Fronts, OneBand))
    assert np.abs(by_fronts - by_band).max() < 1e-5 * np.abs(by_band).max()
    left = loads.copy()
    for term in terms:
        term.subtract_forces(constraints.spread(by_fronts), left)
    assert np.abs(constraints.gather(left)).max() < 1e-4 * np.abs(loads).max()
