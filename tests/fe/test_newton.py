"""Ground that stands is found to stand, and ground that falls is not, whatever its stiffness or the tolerance."""

import math

import numpy as np
import pytest

from solvers.fe.newton import Limits, Newton, Patience
from solvers.fe.parts import Part, Springs
from solvers.fe.reduction import reductions
from solvers.fe.stepping import load_steps
from solvers.fe.system import State, System
from solvers.model.situation import situations
from solvers.numerics.interruption import interruptible
from solvers.slopes.search import face_circle
from solvers.validation.block import soil_part, supports, unstressed
from solvers.validation.griffiths_lane import slope_elements
from tests.sections import TWO_TO_ONE, berm, section, soil

ELEMENTS = slope_elements(3.0)
SIZE = ELEMENTS.places.size
WEIGHT = ELEMENTS.weight_loads(np.array(20.0))
START = State(np.zeros(SIZE), (unstressed(ELEMENTS),))
LIMITS = Limits(0.2, 0.5)


def slope(friction=20, cohesion=10, modulus=1e5):
    return System([soil_part(ELEMENTS, modulus, 0.3, friction, cohesion)], SIZE, supports(ELEMENTS))


def factor(system, limits=LIMITS):
    newton = Newton(limits)
    *_, loaded = load_steps(newton, system, START, WEIGHT)
    assert loaded.balanced
    *_, found = reductions(newton, system, loaded.state, WEIGHT)
    assert found.collapse is not None
    return found.stands


def test_every_accepted_step_is_in_equilibrium_up_to_a_collapse_that_is_shown():
    # The slip runs along the rigid base, which the coarse mesh overstates by a tenth.
    elements = slope_elements(1.6)
    weight = elements.weight_loads(np.array(20.0))
    system = System([soil_part(elements, 1e5, 0.3, 0, 20)], len(weight), supports(elements))
    tried = list(load_steps(Newton(LIMITS), system, State(0 * weight, (unstressed(elements),)), weight))
    for step in tried:
        unbalanced = np.linalg.norm((step.at * weight - system.forces(step.state))[system.free])
        assert (unbalanced <= LIMITS.force) == step.balanced
    assert not tried[-1].balanced
    assert not tried[-1].stalled
    clay, base = {"top_depth": 0, "unit_weight": 20, "undrained_strength": 20}, soil(45, cohesion=10_000, top=10)
    circle = face_circle(situations(section(10, 15, clay, base, berm=berm(10, 30, TWO_TO_ONE)))[0])
    assert max(step.at for step in tried if step.balanced) == pytest.approx(circle.factor, rel=0.05)


def test_soft_ground_that_moves_far_is_not_taken_to_collapse():
    assert factor(slope(modulus=300)) == pytest.approx(factor(slope(modulus=1e6)), rel=0.02)


@pytest.mark.slow
def test_a_loose_tolerance_does_not_hide_a_shallow_slip():
    infinite_slope = math.tan(math.radians(35)) / 0.5
    assert factor(slope(35, 0), Limits(5.0, 0.5)) == pytest.approx(infinite_slope, rel=0.05)


def test_ground_may_not_creep_away_over_many_steps():
    class Yielding(Springs):
        def elastic(self, state):
            return 1e3 * self.tangent(state, None)

        def tangent(self, state, strain):
            return np.ones((1, 1, 1))

    one = np.ones((1, 1))
    system = System([Part(np.zeros((1, 1), int), one[None, None], one, Yielding(one))], 1, np.array([], int))
    start = State(np.zeros(1), (0 * one,))
    tried = list(load_steps(Newton(Limits(1e-6, 0.5)), system, start, np.array([10.0]), (0.01, 0.04)))
    assert not tried[-1].balanced
    assert max(step.state.displacement[0] for step in tried if step.balanced) == pytest.approx(1.5, abs=0.1)


def test_running_out_of_iterations_is_told_from_collapse():
    attempt = Newton(LIMITS).balance(slope(cohesion=5), START, WEIGHT, patience=Patience(1, math.inf))
    assert not attempt.balanced
    assert attempt.stalled


def test_a_long_step_can_be_cancelled():
    def cancel():
        raise InterruptedError

    with interruptible(cancel), pytest.raises(InterruptedError):
        Newton(Limits(0.2, math.inf)).balance(slope(cohesion=1), START, WEIGHT, patience=Patience(300, math.inf))
