"""Elastic soil and beams against closed forms."""

import numpy as np
import pytest

from solvers.fe.beam import Beam
from solvers.fe.elements import Elements
from solvers.fe.system import State, System
from solvers.mesh.triangulation import Triangulation
from solvers.validation.block import soil_part, supports, unstressed

MODULUS, POISSON = 1e4, 0.25
SHEAR = LAME = 4e3


def square(size, grading=0.0):
    coarsest = Triangulation.of(np.array(((0.0, 0), (1, 0), (1, 1), (0, 1))), np.empty((0, 2, 2)))
    return Elements(coarsest.graded(lambda at: size + grading * at.sum(axis=1)).smoothed().mesh)


def solved(part, unloaded, fixed, load, imposed):
    system = System([part], len(load), fixed)
    start = State(imposed, (part.law.updated(unloaded, part.strain(imposed)),))
    solve = system.solver(system.tangent(start, np.zeros(len(system.free))))
    return system.moved(start, solve((load - system.forces(start))[system.free]))


def elastic(elements, load, fixed, imposed=None):
    part = soil_part(elements, MODULUS, POISSON, 0, 1e9)
    return solved(part, unstressed(elements), fixed, load, 0 * load if imposed is None else imposed)


def with_edges_moved(elements, movement):
    on_edge = (np.abs(elements.places - 0.5).max(axis=1) > 0.5 - 1e-9).repeat(2)
    return elastic(elements, 0 * movement, np.flatnonzero(on_edge), movement * on_edge)


def test_an_irregular_patch_takes_up_a_uniform_strain():
    elements = square(0.08, 0.3)
    movement = (elements.places @ ((1e-3, 4e-3), (-1e-3, 2e-3)) + (0.1, 0.2)).ravel()
    state = with_edges_moved(elements, movement)
    np.testing.assert_allclose(state.displacement, movement, atol=1e-12)
    expected = -1e-3 * np.array((3 * LAME + 2 * SHEAR, 3 * LAME + 4 * SHEAR, 3 * SHEAR, 3 * LAME))
    assert np.abs(state.parts[0][:4].T - expected).max() < 1e-8


def test_pressure_all_round_is_carried_by_the_soil_or_by_the_water():
    elements = square(0.08, 0.3)
    load = elements.pressure_loads(elements.mesh.boundary_sides, np.array(70.0))
    load += elements.pore_loads(np.array(30.0))
    stress = elastic(elements, load, supports(elements)).parts[0]
    assert np.abs(stress[1:3].T - (40, 0)).max() < 1e-8


def test_a_column_settles_under_its_weight_exactly():
    elements = square(0.08, 0.3)
    state = elastic(elements, elements.weight_loads(np.array(20.0)), supports(elements))
    depths = elements.places[:, 1]
    np.testing.assert_allclose(state.displacement[1::2], 10 * (1 - depths**2) / (LAME + 2 * SHEAR), atol=1e-12)
    np.testing.assert_allclose(
        elements.at_corners(state.parts[0][1].reshape(-1, 3)), 20 * elements.mesh.corners[..., 1], atol=1e-8
    )


def test_stress_converges_with_the_square_of_the_size_and_movement_with_the_cube():
    """The gradient of a harmonic function is in equilibrium with no body force."""

    def field(places):
        value = 1e-3 * np.exp(2 * (places[..., 0] + 1j * places[..., 1]))
        return np.stack((value.real, -value.imag), axis=-1)

    def errors(size):
        elements = square(size)
        state, exact = with_edges_moved(elements, field(elements.places).ravel()), field(elements.points)
        movement = elements.shapes @ state.displacement.reshape(-1, 2)[elements.nodes] - exact
        stress = state.parts[0][[0, 2]].T.reshape(exact.shape) + 4 * SHEAR * exact
        return np.sqrt([(elements.weights[..., None] * error**2).sum() for error in (movement, stress)])

    assert np.log2(errors(0.2) / errors(0.1)) == pytest.approx([3, 2], abs=0.15)


BEAM = Beam(np.array((0, 0.7, 2, 3.1, 5, 6.0)), 0)


def bent(fixed, load):
    return solved(BEAM.part(2e4, 1e6), np.zeros((2, 10)), np.array(fixed), load, 0 * load)


def test_a_cantilever_under_a_thrust_and_a_push_at_its_top():
    load = BEAM.loads(np.zeros(1), np.array([10.0]), BEAM.size)
    load[1] = 100
    state = bent([15, 16, 17], load)
    depths = np.linspace(0, 6, 17)
    freedoms, matrices = BEAM.motion(depths)
    across, down = (matrices @ state.displacement[freedoms, None])[..., 0].T
    assert across == pytest.approx(10 * (6 - depths) ** 2 * (12 + depths) / (6 * 2e4))
    assert down == pytest.approx(100 * (6 - depths) / 1e6)
    gauss = BEAM.depths[:-1, None] + np.outer(np.diff(BEAM.depths), 0.5 + np.array((-1, 1)) / 12**0.5)
    assert state.parts[0][0] == pytest.approx(10 * gauss.ravel())
    assert state.parts[0][1] == pytest.approx(100)


def test_a_simple_span_under_a_load_between_nodes():
    state = bent([0, 15, 16], BEAM.loads(np.array([4.0]), np.array([10.0]), BEAM.size))
    above = BEAM.depths[:4]
    assert state.displacement[:12:3] == pytest.approx(10 * 2 * above * (36 - 4 - above**2) / (6 * 6 * 2e4))
