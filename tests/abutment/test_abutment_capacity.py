"""Capacity against closed forms and Romstad's (2018) hand calculations."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from solvers.abutment.analysis import analyse
from solvers.abutment.parsing import parse_abutment
from solvers.model.problems import InputError

SAND = {"unit_weight": 20, "friction_angle": 30, "cohesion": 0, "wall_friction_angle": 0}


def analysed(block=None, soil=None, **tables):
    block = {"height": 2, "width": 4} | (block or {})
    return analyse(parse_abutment({"abutment": block, "backfill": SAND | (soil or {}), **tables}))


def codes(result):
    return {warning.code for warning in result.warnings}


def clay(strength, roughness):
    return SAND | {"friction_angle": 0, "cohesion": strength, "wall_adhesion": roughness * strength}


def rough(friction_angle, roughness):
    wall = math.degrees(math.atan(roughness * math.tan(math.radians(friction_angle))))
    return {"friction_angle": friction_angle, "wall_friction_angle": wall}


def test_romstads_table_5_4():
    block, soil = {"height": 1.68, "width": 2.74}, {"unit_weight": 20.6, "cohesion": 6} | rough(30, 0.75)
    found = analysed(block, soil).capacities
    area, stress = 1.68 * 2.74, 20.6 * 1.68 / 2
    assert found["rankine"].total == pytest.approx(331, rel=0.012)  # She cuts 72.7 kPa to 72.
    horizontal = analysed(block, soil | {"wall_friction_angle": 23}).capacities["coulomb"].coefficient
    assert horizontal / math.cos(math.radians(23)) == pytest.approx(7, abs=0.05)
    assert area * (7 * stress + 12 * 7**0.5) == pytest.approx(704, abs=1)
    coulomb = found["coulomb"].coefficient
    assert found["coulomb"].total == pytest.approx(area * (coulomb * stress + 12 * coulomb**0.5))
    # She reads 4.82 as 4.5, and takes the cohesion of 6 kPa for the attraction.
    attraction = 6 / math.tan(math.radians(30))
    assert area * (4.5 * (stress + 6) - 6) == pytest.approx(455, abs=1)
    assert found["janbu"].total == pytest.approx(area * (4.82 * (stress + attraction) - attraction), rel=0.002)


def test_a_smooth_face_gives_bell_by_every_theory():
    result = analysed({"top_depth": 0.5}, {"cohesion": 5, "surcharge": 7})
    assert len(result.capacities) == 5
    for found in result.capacities.values():
        assert found.passive == pytest.approx(3 * (40 + 17 * 2) + 2 * 5 * 3**0.5 * 2, rel=1e-4)
    assert codes(result) == {"no_stiffness"}
    assert not result.curves


@pytest.mark.parametrize(("top_depth", "factor"), [(0, 1.27971), (2, 1.64500)])
def test_ovesens_factor_by_hand(top_depth, factor):
    """(8/3)^(2/3) = 1.92300, times 0.145455 at the surface and 0.06875 + 0.145455 + 0.121212 with E = 1/2."""
    found = analysed({"top_depth": top_depth}).capacities["rankine"]
    assert found.ovesen_factor == pytest.approx(factor, abs=1e-4)
    assert found.total_three_dimensional == pytest.approx(found.total * factor, rel=1e-4)


def test_the_active_side_cracks_unless_suction_is_counted():
    assert analysed(active_side=SAND).capacities["rankine"].active == pytest.approx(40 / 3)
    assert analysed(active_side=clay(5, 0)).capacities["rankine"].active == pytest.approx(30 * 1.5 / 2)
    assert analysed(active_side=clay(50, 0)).capacities["rankine"].active == 0


def test_uplift_is_taken_off_the_load_on_the_base():
    soil, base = {"wall_friction_angle": 10}, {"friction_angle": 45, "vertical_load": 400}
    found = analysed(soil=soil, base=base).capacities
    assert found["rankine"].base_shear == pytest.approx(100)
    assert found["coulomb"].base_shear == pytest.approx(100 - found["coulomb"].passive * math.tan(math.radians(10)))
    light = analysed(soil=soil, base=base | {"vertical_load": 40})
    assert light.capacities["log_spiral"].base_shear == 0
    assert "block_lifts" in codes(light)


def test_a_theory_without_an_answer_is_left_out_and_named():
    soil = {"friction_angle": 50, "wall_friction_angle": 45, "youngs_modulus": 1e6}
    result = analysed(soil=soil, curves={"theory": "coulomb"})
    assert "coulomb" not in result.capacities
    assert list(result.curves) == ["log_spiral_hyperbolic"]
    assert {"no_capacity", "no_curve"} <= codes(result)


@pytest.mark.parametrize(
    ("code", "inputs"),
    [
        ("coulomb_overestimates", {"soil": {"wall_friction_angle": 20}}),
        ("implied_adhesion", {"soil": {"wall_friction_angle": 10, "cohesion": 10}}),
        ("large_ovesen_factor", {"block": {"width": 0.5}}),
        ("suction_counted", {"active_side": clay(47, 0) | {"suction": True}}),
        ("deep_block", {"block": {"top_depth": 3}}),
        ("no_vertical_load", {"base": {"friction_angle": 20}}),
        ("no_net_capacity", {"active_side": SAND | {"surcharge": 500}}),
        ("large_deflection", {"soil": {"youngs_modulus": 1000}}),
        ("curves_of_backfill_only", {"soil": {"youngs_modulus": 30_000}, "active_side": SAND}),
    ],
)
def test_warnings(code, inputs):
    assert code in codes(analysed(**inputs))


@pytest.mark.parametrize(
    ("inputs", "message"),
    [
        ({"soil": {"wall_friction_angle": 31}}, "wall_friction_angle = 31 must be at most the friction angle"),
        ({"soil": {"wall_adhesion": 1}}, "must be at most the cohesion"),
        ({"soil": {"friction_angle": 0}}, "no strength"),
        ({"soil": {"young_modulus": 1}}, "did you mean youngs_modulus"),
        ({"base": {"adhesion": 5}}, "abutment.thickness is missing"),
        ({"triaxial_tests": [{"cell_pressure": 50, "points": [[0, 0], [5, 90]]}]}, "as a fraction"),
        ({"triaxial_tests": [{"cell_pressure": 50, "points": [[0, 0], [0.1, -90]]}]}, "no compression"),
        ({"triaxial_tests": [{"cell_pressure": 50, "points": [[0.1, 90], [0, 0]]}]}, "order recorded"),
        ({"measured_curve": {"points": [[0, 0], [math.nan, 1]]}}, "deflection, force"),
    ],
)
def test_bad_input_is_named(inputs, message):
    with pytest.raises(InputError, match=message):
        analysed(**inputs)


@settings(max_examples=200, derandomize=True, deadline=None)
@given(
    st.tuples(st.floats(0.1, 30), st.floats(0.1, 200), st.floats(0, 30)),
    st.tuples(st.floats(0, 60), st.floats(0, 1), st.floats(0.001, 500), st.floats(0, 1)),
)
def test_any_valid_abutment_has_finite_answers_no_lower_than_rankines(block, soil):
    friction, friction_share, cohesion, adhesion_share = soil
    soil = {
        "friction_angle": friction,
        "wall_friction_angle": friction * friction_share,
        "cohesion": cohesion,
        "wall_adhesion": cohesion * adhesion_share,
    }
    block = dict(zip(("height", "width", "top_depth"), block, strict=True))
    result = analysed(block, soil | {"youngs_modulus": 5e4}, active_side=SAND | soil)
    for found in result.capacities.values():
        assert math.isfinite(found.total_three_dimensional)
        assert found.passive >= result.capacities["rankine"].passive * (1 - 1e-3)
    for curve in result.curves.values():
        assert sorted(set(curve.deflections)) == list(curve.deflections)
