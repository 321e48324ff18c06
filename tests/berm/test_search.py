"""Seeded properties of the wedge search."""

import math
import random

import numpy as np
import pytest

from solvers import critical_wedges
from solvers.berm.mcw import planar_wedges
from solvers.model.parsing import edited
from solvers.model.problems import InputError
from solvers.model.situation import situations
from tests.berm.scalar_wedge import ScalarWedge
from tests.sections import berm, plausible_section, section, soil


def assert_no_scan_beats_the_search(seed):
    rng = random.Random(seed)
    case = plausible_section(rng)
    wedge = ScalarWedge(case)
    in_berm = [rng.uniform(wedge.crest + 0.01, wedge.formation) for _ in range(3)]
    depths = [*in_berm, wedge.formation, rng.uniform(wedge.formation, case.wall.toe_depth), case.wall.toe_depth]
    for sign in (1, -1):
        found = planar_wedges(situations(case)[0].as_tabulated(), np.array(depths), np.full(len(depths), sign > 0))
        for depth, force, angle in zip(depths, found.force, np.radians(found.angle), strict=True):
            low, high = wedge.limits(depth, sign)
            assert low - 1e-8 <= angle <= high + 1e-8
            assert force == pytest.approx(wedge.force(depth, angle, sign), rel=1e-7, abs=1e-7)
            scanned = min(sign * wedge.force(depth, trial, sign) for trial in np.linspace(low, high, 400).tolist())
            # A negative passive force counts as zero, and may fall without bound towards the pole.
            assert sign * force <= scanned + 1e-7 * (1 + abs(scanned)) or (sign > 0 and force < 0), seed


# In seeds 255 and 2060 a small hump at the end of a range of angles hides the least force.
@pytest.mark.parametrize("seed", [*range(40), 255, 2060])
def test_a_dense_scan_never_beats_the_search(seed):
    assert_no_scan_beats_the_search(seed)


@pytest.mark.slow
def test_a_dense_scan_never_beats_the_search_in_many_sections():
    for seed in range(40, 500):
        assert_no_scan_beats_the_search(seed)


def passive_force(case):
    """Down to formation and to the pivot, which are nodes whatever the berm."""
    depths = (case.wall.retained_height, case.wall.pivot_depth)
    nodes = critical_wedges(case)
    return np.array([next(node.force for node in nodes if math.isclose(node.depth, depth)) for depth in depths])


def larger_berms(case):
    height, bench, slope = case.berm.height, case.berm.bench_width, case.berm.slope_angle
    yield {("berm", "bench_width"): bench + 1}
    yield {("berm", "slope_angle"): slope * 0.8}
    yield {("berm", "height"): (height + case.wall.retained_height) / 2}


def stronger_soils(case):
    (ground,) = case.layers
    yield {("layers", 0, "friction_angle"): ground.friction_angle + 2}
    yield {("layers", 0, "cohesion"): ground.cohesion + 3}
    yield {("layers", 0, "wall_adhesion"): ground.wall_adhesion + 1}
    yield {("analysis", "mobilisation_factor"): case.analysis.mobilisation_factor * 0.97}


@pytest.mark.parametrize("improvements", [larger_berms, stronger_soils])
def test_more_never_gives_less_passive_force(improvements):
    for seed in range(60):
        case = plausible_section(random.Random(seed))
        before = passive_force(case)
        for change in improvements(case):
            assert (passive_force(edited(case, change)) >= before * (1 - 1e-9)).all(), (seed, change)


@pytest.mark.parametrize(("friction", "ratio", "mobilisation"), [(50, 1, 1), (45, 1, 1), (60, 0.5, 1), (35, 1, 0.5)])
def test_angles_that_admit_no_wedge_are_refused_by_name(friction, ratio, mobilisation):
    named = rf"friction_angle = {friction} admits no passive wedge with passive_friction_ratio = {ratio}.*at most 89°"
    with pytest.raises(InputError, match=named):
        section(5, 5, soil(friction, passive=ratio), mobilisation=mobilisation)


def test_the_search_stays_short_of_a_pole_one_degree_above_level():
    case = section(5, 5, soil(44.5, passive=1), berm=berm(3, 2, 25), pivot=9.5)
    passive = [node for node in critical_wedges(case) if node.state == "passive"]
    assert len(passive) == 30
    assert all(node.angle < 1 and node.pressure > 0 for node in passive)
