"""Seeded sections with everything in them: an answer for each, and diagrams that close."""

import json
import random

import numpy as np
import pytest

from solvers import check
from solvers.model.situation import situations
from solvers.results import plain
from solvers.verdict.analysis import preview
from tests.sections import real_section


def assert_closes(seed):
    for case in check(real_section(random.Random(seed))).cases:
        json.dumps(plain(case), allow_nan=False)
        for method in case.methods.values():
            if (forces := method.internal_forces) is None:
                assert method.strength_factor is None, seed
                continue
            assert forces.depths[-1] == pytest.approx(case.situation.toe), seed
            for diagram in (forces.shear, forces.bending_moment):
                assert abs(diagram[-1]) <= 1e-4 * np.abs(diagram).max() + 1e-3, seed


@pytest.mark.parametrize("seed", [0, 1, 2, 4, 56])
def test_diagrams_close_at_the_toe(seed):
    assert_closes(seed)


@pytest.mark.slow
def test_a_thousand_sections_have_pressures_and_some_are_checked_in_full():
    for seed in range(1000):
        for situation in situations(real_section(random.Random(seed))):
            result = preview(situation)
            json.dumps(plain(result), allow_nan=False)
            assert all(node.pressure >= 0 for node in result.nodes), seed
        if seed % 20 == 0:
            assert_closes(seed)
