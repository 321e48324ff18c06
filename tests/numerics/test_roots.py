import math

import pytest

from solvers.numerics.roots import bracketed_root


def test_a_smooth_root_takes_few_steps():
    tried = []
    root = bracketed_root(lambda x: tried.append(x) or x**3 - 2, 0.0, 2.0, 1e-12)
    assert root == pytest.approx(2 ** (1 / 3), abs=1e-11)
    assert len(tried) < 13


def test_a_jump_is_found_by_bisection():
    assert bracketed_root(lambda x: math.copysign(1, x - 0.3), 1.0, 0.0, 1e-9) == pytest.approx(0.3, abs=2e-9)


def test_an_end_may_be_the_root():
    assert bracketed_root(lambda x: x - 1, 1.0, 5.0, 1e-9) == 1
