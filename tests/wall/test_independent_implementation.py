"""Values computed by a separate implementation of the methods. None of them is published."""

import numpy as np
import pytest

from solvers import check, critical_wedges
from solvers.berm.mcw import force_against_angle
from solvers.model.situation import situations
from tests.sections import NAMED, smethurst_powrie

# Depth, state, force and angle.
NODES = {
    "tavares-2h1v": [
        (1.0, "passive", 37.804, -10.55),
        (2.0, "passive", 92.063, -15.75),
        (3.0, "passive", 168.314, -14.04),
        (4.0, "passive", 273.03, -10.62),
        (5.0, "passive", 411.53, -7.13),
        (6.0, "passive", 590.111, -3.58),
        (7.0, "passive", 816.744, 0.0),
        (8.0, "passive", 963.294, 1.6),
        (9.0, "passive", 1126.869, 3.09),
        (10.0, "passive", 1308.524, 4.48),
        (11.0, "passive", 1509.291, 5.76),
        (11.5, "passive", 1617.153, 6.36),
        (12.0, "active", 328.873, 60.69),
    ],
    "tavares-3h1v": [
        (1.0, "passive", 27.539, 10.24),
        (2.5, "passive", 112.878, -5.48),
        (4.0, "passive", 249.296, -6.41),
        (5.5, "passive", 440.497, -3.73),
        (7.0, "passive", 697.114, 0.0),
        (8.5, "passive", 888.919, 2.09),
        (10.0, "passive", 1109.506, 4.06),
        (11.5, "passive", 1360.522, 5.9),
        (13.0, "passive", 1643.565, 7.6),
        (14.5, "passive", 1960.162, 9.16),
        (15.5, "passive", 2190.583, 10.13),
        (16.0, "active", 728.675, 57.8),
    ],
    "smethurst-powrie": [
        (0.7, "passive", 76.15, 7.43),
        (2.8, "passive", 223.64, -30.96),
        (4.9, "passive", 320.783, -16.7),
        (7.0, "passive", 476.594, 0.0),
        (9.1, "passive", 626.158, 6.05),
        (11.2, "passive", 827.958, 11.31),
        (13.3, "passive", 1086.898, 15.67),
        (15.4, "passive", 1407.278, 19.2),
        (17.5, "passive", 1792.674, 21.99),
        (19.6, "passive", 2245.933, 24.2),
        (20.19, "passive", 2385.803, 24.73),
        (21.0, "active", 906.25, 66.42),
    ],
    "cohesive-low-berm": [
        (3.5, "passive", 114.93, -2.41),
        (4.5, "passive", 176.333, -13.0),
        (5.5, "passive", 248.303, -4.4),
        (6.0, "passive", 297.374, 0.0),
        (6.5, "passive", 357.357, 4.4),
        (7.5, "passive", 510.47, 10.85),
        (8.5, "passive", 670.183, 13.43),
        (9.5, "passive", 839.478, 15.23),
        (10.5, "passive", 1022.943, 16.58),
        (11.2, "passive", 1160.926, 17.34),
        (11.25, "active", 136.012, 55.41),
        (12.0, "active", 149.867, 56.23),
    ],
    "dry-sand": [
        (3.0, "passive", 51.187, -1.13),
        (4.0, "passive", 132.636, -6.58),
        (5.0, "passive", 256.099, 0.0),
        (6.0, "passive", 448.412, 5.41),
        (7.0, "passive", 728.747, 9.15),
        (8.0, "passive", 1112.902, 11.62),
        (9.0, "passive", 1612.03, 13.24),
        (9.5, "passive", 1907.053, 13.83),
        (10.0, "active", 127.065, 62.01),
    ],
}

MOMENT_NAMES = (
    "front_passive",
    "front_active",
    "behind_active",
    "behind_passive",
    "water_stabilising",
    "water_destabilising",
)
MOMENTS = {
    ("tavares-2h1v", "mcw"): (7298.7, 4.9, 1097.8, 102.8, 218.9, 1471.1),
    ("tavares-2h1v", "esm"): (6190.7, 5.5, 1097.8, 102.8, 218.9, 1471.1),
    ("tavares-2h1v", "ref"): (8788.8, 4.3, 1097.8, 102.8, 218.9, 1471.1),
    ("tavares-3h1v", "mcw"): (13281.0, 8.3, 3421.4, 72.0, 1299.2, 4397.6),
    ("tavares-3h1v", "esm"): (13256.4, 9.3, 3421.4, 72.0, 1299.2, 4397.6),
    ("tavares-3h1v", "ref"): (12578.8, 7.2, 3421.4, 72.0, 1299.2, 4397.6),
    ("smethurst-powrie", "mcw"): (17984.4, 15.0, 6810.2, 175.0, 4555.7, 15968.2),
    ("smethurst-powrie", "esm"): (11094.9, 18.4, 6810.2, 175.0, 4555.7, 10818.1),
    ("smethurst-powrie", "ref"): (14584.3, 20.3, 6810.2, 175.0, 4555.7, 10818.1),
    ("cohesive-low-berm", "mcw"): (4193.3, 5.9, 590.6, 187.2, 184.8, 1467.3),
    ("cohesive-low-berm", "esm"): (2792.5, 4.5, 590.6, 187.2, 184.8, 982.9),
    ("cohesive-low-berm", "ref"): (3689.4, 5.0, 590.6, 187.2, 184.8, 982.9),
    ("dry-sand", "mcw"): (4370.9, 3.7, 609.3, 163.9, 0.0, 0.0),
    ("dry-sand", "esm"): (4132.5, 3.4, 609.3, 163.9, 0.0, 0.0),
    ("dry-sand", "ref"): (5218.0, 3.5, 609.3, 163.9, 0.0, 0.0),
}

# Moment factor, strength factor, balanced pivot, level ground and its surcharge.
FACTORS = {
    ("tavares-2h1v", "mcw"): (2.961, 1.952, 11.83, None, None),
    ("tavares-2h1v", "esm"): (2.53, 1.678, 10.42, 7.0, 115.99),
    ("tavares-2h1v", "ref"): (3.54, 2.509, 10.88, 4.333, 30.5),
    ("tavares-3h1v", "mcw"): (1.872, 1.705, 15.67, None, None),
    ("tavares-3h1v", "esm"): (1.869, 1.797, 13.77, 7.0, 109.45),
    ("tavares-3h1v", "ref"): (1.782, 1.722, 14.74, 3.5, 0.0),
    ("smethurst-powrie", "mcw"): (0.997, 1.262, 19.98, None, None),
    ("smethurst-powrie", "esm"): (0.897, 1.086, 19.5, 7.0, 24.05),
    ("smethurst-powrie", "ref"): (1.094, 1.411, 19.41, 5.833, 14.8),
    ("cohesive-low-berm", "mcw"): (2.212, 1.71, 11.71, None, None),
    ("cohesive-low-berm", "esm"): (2.005, 1.525, 11.21, 6.0, 28.24),
    ("cohesive-low-berm", "ref"): (2.573, 1.775, 11.25, 4.917, 11.89),
    ("dry-sand", "mcw"): (7.399, 2.664, 9.48, None, None),
    ("dry-sand", "esm"): (7.013, 2.63, 9.14, 5.0, 29.67),
    ("dry-sand", "ref"): (8.783, 2.902, 9.25, 3.667, 6.77),
}

# Angle and force of each local minimum, by depth, for Smethurst and Powrie's wall with a 2 m bench.
COMPETING_MINIMA = {
    0.875: [(-34.2, 160.72), (5.8, 162.92), (34.5, 159.37)],
    1.05: [(-33.5, 166.95), (2.0, 182.37), (34.5, 192.84)],
}


@pytest.fixture(scope="module")
def results():
    return {name: check(section) for name, section in NAMED.items()}


def node_at(nodes, depth):
    (node,) = (node for node in nodes if abs(node.depth - depth) < 1e-9)
    return node


@pytest.mark.parametrize("name", NODES)
def test_critical_wedges(name):
    nodes = critical_wedges(NAMED[name])
    for depth, state, force, angle in NODES[name]:
        node = node_at(nodes, depth)
        assert (node.state, node.force) == (state, pytest.approx(force, rel=1e-3))
        assert node.angle == pytest.approx(angle, abs=0.02)


@pytest.mark.parametrize(("name", "method"), MOMENTS)
def test_moment_table(results, name, method):
    moments = results[name].methods[method].moments
    # The figures are rounded to 0.1 kNm/m.
    assert [getattr(moments, key) for key in MOMENT_NAMES] == pytest.approx(MOMENTS[name, method], rel=1e-3, abs=0.051)


@pytest.mark.parametrize(("name", "method"), FACTORS)
def test_factors_and_stand_in_ground(results, name, method):
    found = results[name].methods[method]
    factors = (found.moment_factor, found.strength_factor, found.balanced_pivot_depth)
    assert factors == pytest.approx(FACTORS[name, method][:3], rel=5e-3)
    stand_in = FACTORS[name, method][3:]
    assert (found.ground_depth, found.surcharge) == (stand_in if method == "mcw" else pytest.approx(stand_in, rel=1e-3))


@pytest.mark.parametrize("depth", COMPETING_MINIMA)
def test_the_least_of_three_competing_minima_is_chosen(depth):
    node = node_at(critical_wedges(smethurst_powrie(bench=2)), depth)
    angle, force = min(COMPETING_MINIMA[depth], key=lambda minimum: minimum[1])
    assert node.force == pytest.approx(force, rel=1e-3)
    assert node.angle == pytest.approx(angle, abs=0.1)


@pytest.mark.parametrize("depth", COMPETING_MINIMA)
def test_force_against_angle_shows_all_three_minima(depth):
    section = smethurst_powrie(bench=2)
    angles, forces = force_against_angle(situations(section)[0], node_at(critical_wedges(section), depth))
    # Each corner of the ground is sampled from both sides.
    apart = np.append(True, np.diff(angles) > 1e-6)
    angles, forces = angles[apart], forces[apart]
    # The first minimum is at the end of the range, on the line to the berm's toe.
    padded = np.pad(forces, 1, constant_values=np.inf)
    dips = (forces < padded[:-2]) & (forces < padded[2:])
    expected_angles, expected_forces = zip(*COMPETING_MINIMA[depth], strict=True)
    assert forces[dips] == pytest.approx(expected_forces, rel=1e-3)
    assert angles[dips] == pytest.approx(expected_angles, abs=0.5)
