"""The whole check against hand calculations and seeded properties."""

import json
import random

import pytest
from scipy.optimize import brentq

from solvers import check
from solvers.model.parsing import edited
from solvers.results import plain
from tests.sections import DRY, berm, plausible_section, section, soil, water, wild_section


def test_a_cantilever_in_dry_sand_balances_as_by_hand():
    height, toe = 4, 10

    def unbalanced(kp, pivot):
        """Net force and moment about the top, over γ, with Ka = 1 / Kp."""
        pieces = [
            (1 / kp, 0, 0, pivot),
            (kp, 0, pivot, toe),
            (-kp, height, height, pivot),
            (-1 / kp, height, pivot, toe),
        ]
        force = sum(k * ((b - ground) ** 2 - (a - ground) ** 2) / 2 for k, ground, a, b in pieces)
        return force, sum(k * ((b**3 - a**3) / 3 - ground * (b**2 - a**2) / 2) for k, ground, a, b in pieces)

    def pivot_for(kp):
        return brentq(lambda pivot: unbalanced(kp, pivot)[0], height, toe)

    kp = brentq(lambda kp: unbalanced(kp, pivot_for(kp))[1], 1.8, 5)
    factor = 3**-0.5 / ((kp - 1) / (2 * kp**0.5))
    for method in check(section(height, toe - height, soil(30), spacing=0.02)).methods.values():
        assert (method.strength_factor, method.balanced_pivot_depth) == pytest.approx((factor, pivot_for(kp)), rel=1e-4)


@pytest.mark.parametrize("seed", range(10))
def test_a_drowned_section_equals_a_buoyant_dry_one(seed):
    case = plausible_section(random.Random(seed))
    drowned = check(edited(case, {("water",): water(0, 0, model="hydrostatic")}))
    dry = check(edited(case, {("water",): DRY, ("layers", 0, "unit_weight"): case.layers[0].unit_weight - 9.81}))
    forces = [node.force for node in dry.methods["mcw"].nodes]
    assert [node.force for node in drowned.methods["mcw"].nodes] == pytest.approx(forces, rel=1e-8, abs=1e-8)
    for name, expected in dry.methods.items():
        found = drowned.methods[name]
        assert found.moments.front_passive == pytest.approx(expected.moments.front_passive, rel=1e-8)
        assert found.moments.water_stabilising == pytest.approx(found.moments.water_destabilising, rel=1e-8)
        assert found.strength_factor == pytest.approx(expected.strength_factor, rel=1e-5)
    assert drowned.berm_face_factor == pytest.approx(dry.berm_face_factor, rel=1e-3)
    assert drowned.overall_factor == pytest.approx(dry.overall_factor, rel=1e-3)


def test_a_front_gradient_that_reaches_the_unit_weight_is_heave():
    # The gradient in front is 2 × 11 / (11 + 1) × 9.81 = 17.985 kPa/m.
    for weight, heaves in ((17.9, True), (18.1, False)):
        result = check(section(10, 1, soil(35, weight=weight), berm=berm(8, 20, 15), water=water(0, 10)))
        assert ("heave" in {warning.code for warning in result.warnings}) == heaves
        assert next(item.passed for item in result.checks if item.name == "heave") != heaves


def assert_answered(seed):
    result = check(wild_section(random.Random(seed)))
    json.dumps(plain(result), allow_nan=False)
    assert result.methods["mcw"].nodes, seed
    assert all(node.pressure >= 0 for node in result.methods["mcw"].nodes), seed
    if result.methods["mcw"].strength_factor is None:
        assert "no_strength_factor" in {warning.code for warning in result.warnings}, seed


# Seed 1406 is a soil lighter than water, where Bishop's root lies within rounding of its pole.
@pytest.mark.parametrize("seed", [*range(40), 1406])
def test_no_valid_input_gives_nan_or_an_exception(seed):
    assert_answered(seed)


@pytest.mark.slow
def test_no_valid_input_gives_nan_or_an_exception_in_many_sections():
    for seed in range(40, 500):
        assert_answered(seed)
