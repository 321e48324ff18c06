"""Problem 1a of the ACADS slope stability review. The factor is quoted second-hand."""

import pytest

from solvers import check
from tests.sections import TWO_TO_ONE, berm, section, soil


@pytest.mark.parametrize("bench", [20, 100, 500])
def test_problem_1a_by_bishop(bench):
    slope = section(10, 10, soil(19.6, cohesion=3), berm=berm(10, bench, TWO_TO_ONE))
    assert check(slope, methods=["mcw"]).berm_face_factor == pytest.approx(0.987, rel=0.015)
