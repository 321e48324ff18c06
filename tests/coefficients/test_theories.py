"""Each theory against a second method, and all of them over the whole range of inputs."""

import math
import random
from math import radians

import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from solvers.coefficients.answers import NoAnswerError
from solvers.coefficients.at_rest import jaky, mayne_kulhawy
from solvers.coefficients.boussinesq import boussinesq_passive_coefficient
from solvers.coefficients.catalogue import compare
from solvers.coefficients.conditions import conditions_from
from solvers.coefficients.coulomb import coulomb
from solvers.coefficients.eurocode import eurocode
from solvers.coefficients.janbu import janbu
from solvers.coefficients.log_spiral import log_spiral, passive_log_spiral
from solvers.coefficients.mononobe_okabe import mononobe_okabe
from solvers.coefficients.rankine import rankine
from solvers.coefficients.roughness import roughness_ratio
from solvers.coefficients.static_theories import THEORY_NAMES, level_coefficients
from solvers.coefficients.zero_extension_line import zero_extension_line

STATES = pytest.mark.parametrize("passive", [False, True])


def trial_wedges(phi, delta, slope, batter, passive, kh=0.0, kv=0.0, weight=2.0, surcharge=0.0):
    """The horizontal thrust on a wall of unit height, from the force polygons of many planes."""
    sign = -1 if passive else 1
    plane = np.linspace(slope, math.pi / 2 + batter, 40_000)[1:-1]
    length = math.cos(slope - batter) / math.cos(batter) / np.sin(plane - slope)
    area = length * np.cos(plane - batter) / math.cos(batter) / 2
    load = weight * area + surcharge * (length * np.cos(plane) + math.tan(batter))
    reaction, lean = plane - sign * phi, batter + sign * delta
    thrust = load * ((1 + kv) * np.sin(reaction) + sign * kh * np.cos(reaction)) / np.cos(reaction - lean)
    return sign * (sign * thrust[np.cos(reaction - lean) > 0]).max() * math.cos(lean)


@STATES
@pytest.mark.parametrize("angles", [(30, 20, 0, 0), (35, 10, 15, 10), (28, 14, -8, -20), (40, 0, 10, 25)])
def test_coulomb_and_mononobe_okabe_are_the_critical_plane(angles, passive):
    phi, delta, slope, batter = angles = [radians(angle) for angle in angles]
    found = coulomb(*angles, passive=passive)
    assert found.weight == pytest.approx(trial_wedges(*angles, passive), rel=1e-6)
    assert found.surcharge == pytest.approx(trial_wedges(*angles, passive, weight=0, surcharge=1), rel=1e-6)
    shaken = 0.9 * mononobe_okabe(phi, delta, 0.2, -0.1, slope, batter, passive=passive)
    assert shaken == pytest.approx(trial_wedges(*angles, passive, 0.2, -0.1), rel=1e-6)


@STATES
@pytest.mark.parametrize("theory", THEORY_NAMES)
@pytest.mark.parametrize("phi", [0, 1e-4, 20, 45])
def test_every_theory_gives_bell_on_a_smooth_wall(theory, phi, passive):
    root = math.tan(radians(45 + (phi if passive else -phi) / 2))
    expected = root**2, root**2, 2 * root
    assert level_coefficients(theory, radians(phi), 0.0, passive=passive) == pytest.approx(expected, rel=1e-5)


@STATES
def test_theories_agree_with_rankine_where_the_thrust_is_parallel_to_the_ground(passive):
    phi, delta = radians(35), radians(15)
    slope = -delta if passive else delta
    for theory in (coulomb, eurocode, log_spiral):
        found = theory(phi, delta, slope, passive=passive)
        assert found[:2] == pytest.approx(rankine(phi, slope, passive=passive)[:2], rel=1e-5)


@STATES
def test_annex_c_on_a_battered_wall_is_coulombs_plane_where_its_fan_closes(passive):
    phi, delta = radians(32), radians(12)
    batter = (math.asin(math.sin(delta) / math.sin(phi)) + (delta if passive else -delta)) / 2
    assert eurocode(phi, delta, 0, batter, passive=passive) == pytest.approx(
        coulomb(phi, delta, 0, batter, passive=passive)
    )


@STATES
@pytest.mark.parametrize(("phi", "ratio"), [(20, 0.3), (35, 0.8), (45, 1)])
def test_janbu_is_annex_c(phi, ratio, passive):
    phi = radians(phi)
    found = janbu(phi, roughness_ratio(phi, ratio * phi), passive=passive)
    assert found == pytest.approx(eurocode(phi, ratio * phi, passive=passive))


@STATES
@pytest.mark.parametrize("theory", ["log_spiral", "janbu", "eurocode"])
def test_a_rough_wall_in_clay_has_prandtls_factor(theory, passive):
    assert level_coefficients(theory, 0.0, 0.0, 1.0, passive=passive) == pytest.approx((1, 1, 1 + math.pi / 2), 1e-5)


@pytest.mark.parametrize(("phi", "ratio"), [(20, 1), (30, 0.2), (40, 2 / 3), (45, 0.5)])
def test_the_spiral_lies_between_the_stress_field_and_the_plane(phi, ratio):
    angles = radians(phi), radians(phi * ratio)
    field, spiral = boussinesq_passive_coefficient(*angles), log_spiral(*angles, passive=True).weight
    assert 0.9999 * field < spiral < min(1.02 * field, coulomb(*angles, passive=True).weight)
    active = log_spiral(*angles, passive=False).weight
    assert coulomb(*angles, passive=False).weight < active < eurocode(*angles, passive=False).weight


def polygon_thrust(back, height, weight, phi, delta, cohesion, adhesion, surcharge):
    """Terzaghi's moments summed over a fine polygon, with the pole `back` behind the wall. Depth is imaginary."""
    dip, root = math.pi / 4 - phi / 2, math.tan(math.pi / 4 + phi / 2)
    pole = -back * complex(1, math.tan(dip))
    foot = 1j * height - pole
    arc = foot * np.exp((math.tan(phi) - 1j) * np.linspace(0, np.angle(foot) - dip, 4000))
    end = arc[-1] + pole
    outline = np.concatenate((arc, [end.real - pole, -pole, foot]))
    cross = (outline[1:].conj() * outline[:-1]).imag
    heavy = (cross * (outline[1:] + outline[:-1]).real).sum() / 6
    heavy += root**2 * end.imag**2 / 2 * (2 * end.imag / 3 - pole.imag)
    light = surcharge * end.real * (back + end.real / 2) + adhesion * height * back + cohesion * cross[:3999].sum()
    light += (surcharge * root**2 + 2 * cohesion * root) * end.imag * (end.imag / 2 - pole.imag)
    arm = -pole.imag - back * math.tan(delta)
    return weight * heavy / (arm + 2 * height / 3) + light / (arm + height / 2)


@pytest.mark.parametrize("soil", [(35, 20, 10, 5, 15), (12, 6, 47, 47, 0), (0, 0, 30, 10, 20), (40, 10, 0, 0, 30)])
def test_the_spiral_with_every_load_matches_a_search_over_polygons(soil):
    inputs = 1.7, 19, radians(soil[0]), radians(soil[1]), *soil[2:]
    spiral = passive_log_spiral(*inputs)
    best = minimize_scalar(polygon_thrust, args=inputs, bounds=(-0.2, 6), method="bounded")
    assert spiral.horizontal == pytest.approx(best.fun, rel=1e-5)
    assert spiral.pole[0] == pytest.approx(-best.x, abs=0.01)
    foot, *_, end, outcrop = spiral.surface()
    assert [*foot, *end, *outcrop] == pytest.approx([0, 1.7, *spiral.spiral_end, 2 * end[0], 0], abs=1e-9)


def test_the_spiral_is_positive_and_beats_bell_whatever_the_soil():
    draw = random.Random(1)
    for _ in range(2000):
        phi, cohesion, surcharge = radians(draw.uniform(0, 70)), draw.choice((0, 5, 200)), draw.choice((0, 50))
        delta, adhesion = phi * draw.choice((0, draw.random(), 1)), cohesion * draw.choice((0, 0.5, 1))
        root = math.tan(math.pi / 4 + phi / 2)
        bell = root**2 * (40 + 2 * surcharge) + 4 * cohesion * root
        assert 0.99999 * bell < passive_log_spiral(2, 20, phi, delta, cohesion, adhesion, surcharge).horizontal < 1e9


def test_zero_extension_lines_meet_rankine_when_smooth_and_coulomb_when_associated():
    phi = radians(40)
    assert zero_extension_line(phi, 0, radians(5)) == pytest.approx(
        (math.tan(radians(25)) ** 2, math.tan(radians(42.5)))
    )
    wedge = coulomb(phi, phi / 2, passive=False).weight
    assert zero_extension_line(phi, phi / 2, phi).static == pytest.approx(wedge, rel=0.005)


def test_at_rest():
    phi = radians(30)
    assert [jaky(phi), mayne_kulhawy(phi, 4), mayne_kulhawy(phi, 100)] == pytest.approx([0.5, 1, 3])


@pytest.mark.parametrize(
    ("work", "reason"),
    [
        (lambda: coulomb(radians(45), radians(45), passive=True), "no plane wedge"),
        (lambda: mononobe_okabe(radians(30), 0, 0.6, passive=False), "exceeds 0.577"),
        (lambda: rankine(0.5, 0.6, passive=False), "steeper"),
        (lambda: janbu(0.5, 1.1, passive=True), "roughness"),
        (lambda: eurocode(math.nan, 0, passive=True), "friction angle"),
        (lambda: passive_log_spiral(1, 20, 0.5, 0.6), "wall friction"),
        (lambda: passive_log_spiral(1, 20, 0.5, 0.2, cohesion=5, slope=0.1), "level ground"),
        (lambda: passive_log_spiral(1, 20, 0.5, 0.2, surcharge=math.nan), "not negative"),
        (lambda: zero_extension_line(radians(45), radians(45), radians(10)), "tension"),
    ],
)
def test_no_answer_is_raised_with_its_reason(work, reason):
    with pytest.raises(NoAnswerError, match=reason):
        work()


def test_any_accepted_input_gives_a_positive_number_or_a_reason():
    draw = random.Random(2)

    def pick(low, high):
        return draw.choice((low, high, 0.0, 0.0, draw.uniform(low, high), draw.uniform(low, high)))

    for _ in range(1000):
        phi = draw.choice((0, 1e-5, 1e-3, 60, *(draw.uniform(0, 60) for _ in range(6))))
        given = {"phi": phi, "delta": pick(0, phi), "slope": pick(-phi, phi), "batter": pick(-30, 30)}
        given |= {"adhesion_ratio": pick(0, 1), "dilation": pick(0, phi), "kh": pick(0, 1), "kv": pick(-0.5, 0.5)}
        for by_state in compare(conditions_from(given)).values():
            for answer in by_state.values():
                assert answer.value is not None or answer.reason
                assert all(0 < value < math.inf for value in answer[:3] if value is not None), (given, answer)
