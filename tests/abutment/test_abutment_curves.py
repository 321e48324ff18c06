"""Elasticity, the hyperbolas and Collett's method, each against something worked another way."""

import math

import numpy as np
import pytest

from docs.abutment_tables import PAGE, current_page
from solvers.abutment.analysis import analyse
from solvers.abutment.elasticity import elastic_stiffness, influence, influence_factor, point_load_stress
from solvers.abutment.hyperbolas import duncan_mokwa, log_spiral_hyperbolic
from solvers.abutment.inputs import Block
from solvers.abutment.load_tests import LOAD_TESTS
from solvers.abutment.parsing import parse_abutment
from solvers.abutment.slices import Wedge, side_forces, sliced_spiral

STRAINS = np.linspace(0, 0.1, 1001)


def mindlin_displacement(x, y, z, c, nu):
    """Along, across and down, for a unit force and Young's modulus."""
    r1, r2 = np.sqrt(x**2 + y**2 + (z - c) ** 2), np.sqrt(x**2 + y**2 + (z + c) ** 2)
    far, k, m = r2 + z + c, 3 - 4 * nu, 4 * (1 - nu) * (1 - 2 * nu)
    shared = 1 / r1**3 + k / r2**3 - 6 * c * z / r2**5 - m / (r2 * far**2)
    along = k / r1 + 1 / r2 + 2 * c * z / r2**3 + m / far + x**2 * shared
    down = (z - c) * (1 / r1**3 + k / r2**3) - 6 * c * z * (z + c) / r2**5 + m / (r2 * far)
    return np.array([along, x * y * shared, x * down]) * (1 + nu) / (8 * math.pi * (1 - nu))


def middles(length, count):
    return (np.arange(count) + 0.5) * length / count


@pytest.mark.parametrize("top", [0, 1.5])
def test_stiffness_matches_a_plain_sum_of_point_loads(top):
    y, c = np.meshgrid(middles(2, 600), top + middles(1, 300))
    corners = [mindlin_displacement(0, y, z, c, 0.3)[0].mean() for z in (top, top + 1)]
    assert elastic_stiffness(Block(height=1, width=2, top_depth=top), 1, 0.3) == pytest.approx(2 / sum(corners), 2e-3)


def test_stress_follows_from_the_displacements_by_hookes_law():
    point, nu = np.array([0.7, 0.4, 0.9]), 0.25
    strains = [
        (mindlin_displacement(*(point + step), 0.5, nu) - mindlin_displacement(*(point - step), 0.5, nu))[axis] / 2e-5
        for axis, step in enumerate(1e-5 * np.eye(3))
    ]
    tension = (strains[0] + nu / (1 - 2 * nu) * sum(strains)) / (1 + nu)
    assert point_load_stress(*point, 0.5, nu) == pytest.approx(-tension, rel=1e-6)


def test_influence_runs_from_one_at_the_face_to_twice_cerrutis_far_away():
    block = Block(height=1, width=2)
    assert influence_factor(block, 0.3, 1e-4) == pytest.approx(1, abs=2e-3)
    assert influence_factor(block, 0.3, 2000) == pytest.approx(2 * 2 * 2.6 / (2 * math.pi * 2000**2), rel=2e-3)
    y, z, c = np.meshgrid(middles(2, 40), middles(1, 20), middles(1, 20))
    plain = np.mean([point_load_stress(0.8, y - load, z, c, 0.3) for load in middles(2, 40)])
    assert influence_factor(block, 0.3, 0.8) == pytest.approx(2 * 2 * plain, rel=2e-3)
    assert 0.05 < influence(block, 0.3).factors[-1] < 0.06


def test_duncan_and_mokwas_hyperbola():
    curve = duncan_mokwa(600, 150_000, 0.85)
    y = np.linspace(1e-5, 1.2 * curve.peak_deflection, 5000)
    expected = np.minimum(y / (1 / 150_000 + 0.85 * y / 600), 600)
    assert np.interp(y, curve.deflections, curve.forces) == pytest.approx(expected, abs=0.001 * 600)
    assert curve.peak_deflection == pytest.approx(600 / 150_000 / 0.15)
    assert curve.secant_stiffness == pytest.approx(150_000 * (1 - 0.85 / 2))


@pytest.mark.parametrize("stiffness", [6000, 20_000, 500_000])
def test_the_log_spiral_hyperbola_passes_through_its_two_points(stiffness):
    curve = log_spiral_hyperbolic(600, stiffness, 0.1)
    assert np.interp([300 / stiffness, 0.1], curve.deflections, curve.forces) == pytest.approx([300, 600], rel=5e-3)
    assert (curve.secant_stiffness, curve.peak_deflection) == pytest.approx((stiffness, 0.1))


@pytest.mark.parametrize("friction", [0, 20, 35, 45])
@pytest.mark.parametrize("share", [0, 0.5, 1])
def test_the_slices_balance_forces_at_the_thrust_that_balances_moments(friction, share):
    wedge = Wedge(2, 19, math.radians(friction), math.radians(friction * share), 8, 8 * share, 5)
    sliced = sliced_spiral(wedge)
    assert sliced.force == pytest.approx(wedge.spiral().horizontal, rel=5e-3)
    assert sum(sliced.slice_forces) == pytest.approx(sliced.force)
    assert (sliced.surface[0], sliced.surface[-1][1]) == (pytest.approx((0, 2)), pytest.approx(0))


def test_slices_on_a_plane_give_that_planes_wedge():
    """Whatever the shear between slices, but for the Rankine wedge, which is tiny here."""
    wedge, rise = Wedge(2, 19, math.radians(30), math.radians(15)), math.radians(20)
    depths = np.append(np.linspace(2, 1e-6, 11), 0)
    surface = np.column_stack(((2 - depths) / math.tan(rise), depths))
    slope = math.tan(rise + wedge.friction_angle)
    expected = 38 / math.tan(rise) * slope / (1 - math.tan(wedge.wall_friction) * slope)
    assert [side_forces(wedge, surface, decay)[0] for decay in (1, 3)] == pytest.approx([expected] * 2)


def strength(strain):
    """A soil that peaks at 40° and 10 kPa at 3% strain, and then softens."""
    return np.interp(strain, [0, 0.03, 0.1], [0, 40, 33]), np.interp(strain, [0, 0.03, 0.1], [0, 10, 1])


def deviator(cell_pressure, friction, cohesion):
    root = np.tan(np.radians(45 + friction / 2))
    return cell_pressure * (root**2 - 1) + 2 * cohesion * root


def triaxial(cell_pressure, deviators=None):
    deviators = deviator(cell_pressure, *strength(STRAINS)) if deviators is None else deviators
    return {"cell_pressure": cell_pressure, "points": np.column_stack((STRAINS, deviators)).tolist()}


def analysed(*tests, wall_friction=0, **curves):
    soil = {"unit_weight": 18, "friction_angle": 40, "cohesion": 10, "wall_friction_angle": wall_friction}
    data = {"abutment": {"height": 2, "width": 5}, "backfill": soil, "triaxial_tests": tests, "curves": curves}
    return analyse(parse_abutment(data))


def messages(result):
    return {warning.code: warning.message for warning in result.warnings}


def test_collett_recovers_the_soil_and_works_each_step_as_by_hand():
    result = analysed(triaxial(25), triaxial(50), triaxial(100))
    assert not result.warnings
    assert len(result.collett.steps) == 40
    for step in result.collett.steps:
        friction, cohesion = strength(step.strain)
        assert (step.friction_angle, step.cohesion) == pytest.approx((friction, cohesion), abs=2e-3)
        pressure = 18 + deviator(18, friction, cohesion)
        assert step.force == pytest.approx(pressure * 10, rel=1e-3)
        compliance = step.strain / deviator(24, friction, cohesion)
        assert step.deflection == pytest.approx(pressure * compliance * result.collett.influence_length, rel=3e-3)
    curve = result.curves["collett"]
    softened, peak = (10 * (18 + deviator(18, *strength(strain))) for strain in (0.1, 0.03))
    assert (curve.forces[-1], curve.capacity) == pytest.approx((softened, peak), rel=1e-4)
    assert np.interp(curve.capacity / 2 / curve.secant_stiffness, curve.deflections, curve.forces) == pytest.approx(
        curve.capacity / 2
    )


def test_colletts_peak_is_the_log_spirals_capacity():
    result = analysed(triaxial(25), triaxial(100), wall_friction=25, three_dimensional=True)
    assert result.curves["collett"].capacity == pytest.approx(
        result.capacities["log_spiral"].total_three_dimensional, rel=1e-3
    )
    assert all(step.wall_friction_angle <= step.friction_angle + 1e-9 for step in result.collett.steps)


def test_an_unloading_loop_changes_nothing():
    looped = triaxial(25)
    looped["points"][200:200] = [[0.019, 20], [0.018, 0], [0.0195, 40]]
    assert analysed(looped, triaxial(100)).curves == analysed(triaxial(25), triaxial(100)).curves


@pytest.mark.parametrize("pressures", [(50,), (50, 50), (50, 51)])
def test_one_cell_pressure_is_not_enough(pressures):
    result = analysed(*map(triaxial, pressures))
    assert result.collett is None
    assert "two cell pressures" in messages(result)["too_few_cell_pressures"]
    assert result.capacities


def test_a_negative_cohesion_is_reported_and_never_used():
    result = analysed(*(triaxial(p, deviator(p, strength(STRAINS)[0], -STRAINS * 20)) for p in (40, 100)))
    assert "down to -2.00 kPa at 10.00%" in messages(result)["negative_cohesion"]
    last = result.collett.steps[-1]
    assert (last.cohesion, last.fitted_cohesion) == (0, pytest.approx(-2))
    assert 31 < last.friction_angle < 33


def test_doubtful_tests_are_named():
    rising = STRAINS / (0.01 + STRAINS)
    assert {"negative_friction", "no_peak"} <= set(
        messages(analysed(triaxial(25, 100 * rising), triaxial(100, 90 * rising)))
    )
    assert "unusable_tests" in messages(analysed(triaxial(25, 25_000 * rising), triaxial(50, 50_000 * rising)))
    assert "stress_outside_tests" in messages(analysed(triaxial(200), triaxial(400)))
    mixed = messages(analysed(triaxial(25), triaxial(100), triaxial(50, 60 * rising)))
    assert {"scattered_tests", "strengths_disagree"} <= set(mixed)


def test_noisy_tests_still_give_a_spring_table():
    noise = np.random.default_rng(1)
    tests = [triaxial(p, deviator(p, *strength(STRAINS)) + noise.normal(0, 8, 1001)) for p in (25, 50, 100)]
    result = analysed(*tests, wall_friction=20, strain_steps=200)
    assert "steps_left_out" in messages(result)
    assert (np.diff(result.curves["collett"].deflections) > 0).all()
    assert result.curves["collett"].capacity == max(step.force for step in result.collett.steps)


@pytest.mark.parametrize("test", LOAD_TESTS[:2], ids=lambda test: test.name)
def test_the_anchor_blocks_wall_friction_comes_from_its_weight(test):
    force = analyse(test.project).capacities["log_spiral"].total_three_dimensional
    angle = math.degrees(math.atan(23.4 * 1.1 * 1.9 * 0.9 / force))
    assert test.project.backfill.wall_friction_angle == pytest.approx(angle, abs=0.06)


def test_the_manuals_table_of_load_tests_is_current():
    assert "**Measured**" in current_page()
    assert PAGE.read_text(encoding="utf-8") == current_page(), "run python -m docs.abutment_tables"
