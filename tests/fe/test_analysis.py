"""What a staged analysis asks for, assumes, refuses and reports."""

import math
import pickle
import subprocess
import sys

import pytest

from solvers.fe.analysis import analyse_stages
from solvers.fe.inputs import assumptions, missing_inputs
from solvers.fe.wording import face_cautions
from solvers.model.problems import InputError
from tests.sections import berm, clay, section, soil, water
from tests.staged import codes, stiffened

TWO_STAGES = [{"name": "Half", "excavation_depth": 2}, {"name": "Full"}]


def test_everything_missing_is_named_at_once():
    shape = berm(2, 2, 20) | {"fill": {"unit_weight": 19, "undrained_strength": 40}}
    layers = soil() | {"permeability": 1e-5}, soil(top=3) | {"youngs_modulus": 1e4}
    with pytest.raises(InputError, match="bending_stiffness") as raised:
        analyse_stages(section(4, 4, *layers, berm=shape, water=water(0, 4)))
    assert {problem.path for problem in raised.value.problems} == {
        ("layers", 0, "youngs_modulus"),
        ("berm", "fill", "youngs_modulus"),
        ("wall", "bending_stiffness"),
        ("layers", 1, "permeability"),
        ("berm", "fill", "permeability"),
    }
    assert missing_inputs(stiffened(section(4, 4, *layers))) == []


def test_the_inputs_and_records_load_no_scipy():
    code = "import sys, solvers.fe.inputs, solvers.fe.results, solvers.fe.wording; assert 'scipy' not in sys.modules"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_only_the_defaults_that_are_used_are_stated():
    given = soil(top=6) | {"k0": 0.8, "poissons_ratio": 0.2, "dilation_angle": 0.0}
    said = "\n".join(assumptions(section(4, 4, soil(30), clay(50, top=3), given, props=[{"depth": 1}])))
    assert "Layer 1 (Soil) is taken to have ν = 0.3, K0 = 1 − sin φ′ = 0.50, ψ = 0°." in said
    assert "Layer 2 (Soil) is taken to have ν = 0.495, K0 = 1." in said
    assert "Layer 3" not in said and "permeable" not in said
    assert "prop at 1 m is taken as rigid" in said


def test_factors_and_the_earthquake_are_left_out_and_it_says_so():
    plain = analyse_stages(stiffened(section(3, 4, clay(300)), tension_cut_off=False))
    factored = analyse_stages(
        stiffened(section(3, 4, clay(300), design={"approach": "DA1"}, earthquake={"kh": 0.1}), tension_cut_off=False)
    )
    assert factored.stages == plain.stages
    assert codes(factored) == ["earthquake_left_out", "partial_factors_left_out"]
    assert plain.finding is None and plain.strength_factor is None


def test_doubtful_inputs_are_warned_of():
    layers = soil(30, cohesion=1) | {"k0": 0.1, "dilation_angle": 30.0}, clay(150, top=2)
    result = analyse_stages(stiffened(section(3, 4, *layers, water=water(1, 3), props=[{"depth": 1}])))
    assert codes(result)[:3] == ["k0_beyond_strength", "seepage_past_undrained", "prop_before_digging"]


def test_an_unknown_stage_and_too_large_a_mesh_are_refused():
    with pytest.raises(InputError, match="choose from 'Half', 'Full'"):
        analyse_stages(stiffened(section(4, 4, clay(80), stages=TWO_STAGES)), "Last")
    with pytest.raises(InputError, match="more than the 12,000"):
        analyse_stages(stiffened(section(1, 1, clay(80), berm=berm(1, 500, 20))))


def test_standing_above_the_circle_through_the_face_is_warned_of():
    (stage,) = analyse_stages(stiffened(section(2, 4, soil(35) | {"dilation_angle": 35.0}, berm=berm(1, 1, 20)))).stages
    exact = math.tan(math.radians(35)) / math.tan(math.radians(20))
    assert list(face_cautions(stage, exact)) == []
    assert [each.code for each in face_cautions(stage, 1.05 * exact)] == ["above_face_circle"]


@pytest.mark.slow
def test_a_stage_that_falls_has_a_reason_and_no_results():
    stages = [{"name": "Half", "excavation_depth": 0.5}, {"name": "Full"}, {"name": "Never"}]
    given = section(4, 0.5, soil(30) | {"dilation_angle": 30.0}, stages=stages)
    result = analyse_stages(stiffened(given, strength_reduction=True))
    first, fallen = result.stages
    assert first.converged and first.reason is None
    assert not fallen.converged and 0 < fallen.share_reached < 1
    assert "the wall moves" in fallen.reason
    assert (fallen.wall, fallen.max_deflection, fallen.max_bending_moment, result.strength_factor) == (None,) * 4
    assert "stage_not_converged" in codes(result) and "did not converge" in result.finding


def test_the_limit_of_the_search_is_not_a_factor_and_each_stage_is_reported():
    seen = []
    given = stiffened(section(4, 4, clay(5000), stages=TWO_STAGES), strength_reduction=True)
    result = analyse_stages(given, "Half", lambda fraction, so_far: seen.append((fraction, len(so_far.stages))))
    assert (result.strength_factor, result.mechanism, result.reduced_stage) == (None, None, "Half")
    assert codes(result) == ["no_collapse"]
    assert seen == sorted(seen) and seen[-1][0] < 1
    assert {count for _, count in seen} == {0, 1, 2}
    assert pickle.loads(pickle.dumps(result)) == result
