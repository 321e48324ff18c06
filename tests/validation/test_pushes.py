import pytest

from solvers.abutment.capacity import capacity
from solvers.push.analysis import analyse_push
from solvers.validation.push_cases import ROMSTAD, be21


def test_be21_with_associated_flow_reaches_the_log_spiral():
    project = be21(False, "coarse", associated=True)
    assert analyse_push(project).capacity == pytest.approx(capacity(project, "log_spiral").total, rel=0.05)


@pytest.mark.slow
def test_be21_levels_off_alike_by_both_models_and_later_by_hardening_soil():
    plain, hardening = (analyse_push(be21(hardens, "coarse")) for hardens in (False, True))
    # The manual's own reference, which leaves out the cohesion. With it counted, see docs/push-method.md.
    assert (plain.capacity, hardening.capacity) == pytest.approx((41.6, 41.6), rel=0.1)
    assert hardening.capacity == pytest.approx(plain.capacity, rel=0.05)
    assert hardening.deflection_at_capacity > 5 * plain.deflection_at_capacity


@pytest.mark.slow
def test_romstads_light_wall_lifts_and_nears_her_rankine_force():
    last = analyse_push(ROMSTAD[2].project).curve[-1]
    assert last.deflection == 0.051 and last.rise > 0.01
    assert last.force == pytest.approx(331, rel=0.05)
