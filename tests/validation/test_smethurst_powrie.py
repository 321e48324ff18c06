"""Figures published by Smethurst and Powrie (2008), as Tavares (2017) quotes them."""

import pytest

from solvers import check
from tests.sections import smethurst_powrie


def test_strength_factor_and_pivot():
    wedges = check(smethurst_powrie(), methods=["mcw"]).methods["mcw"]
    assert wedges.strength_factor == pytest.approx(1.27, rel=0.015)
    assert wedges.balanced_pivot_depth == pytest.approx(20.19, rel=0.015)
