"""Quick seeded slices of the long runs, and the cases that those have found."""

import random

import pytest

from berm_gui.cli.main import main
from berm_gui.files.project import write_project
from solvers import check
from tests.reliability import fuzzing
from tests.reliability.random_sections import MIX, assert_sound
from tests.sections import wild_section


def test_random_sections_have_sound_results():
    for seed in range(len(MIX) - 6, len(MIX)):
        assert_sound(seed)


@pytest.mark.slow
def test_many_random_sections_have_sound_results():
    for seed in range(980, 1060):
        assert_sound(seed)


@pytest.mark.parametrize("seed", [10473, 10575])
def test_a_hair_s_breadth_of_bench_still_has_a_circle_under_the_toe(seed):
    section = wild_section(random.Random(seed))
    circle = check(section, ["mcw"]).overall_circle
    distance, depth = circle.centre
    assert depth + (circle.radius**2 - distance**2) ** 0.5 >= section.wall.toe_depth - 1e-6


@pytest.mark.parametrize("seed", [10173, 10192])
def test_pressures_that_jump_give_a_warning_and_no_forces(seed, tmp_path, capsys):
    section = wild_section(random.Random(seed))
    result = check(section, ["mcw"])
    assert "no_balanced_state" in {warning.code for warning in result.warnings}
    assert result.wall.max_bending_moment is result.wall.max_shear is result.wall.internal_forces is None
    write_project(path := tmp_path / "wall.berm", section)
    assert main(["check", str(path)]) == 1 and "no_balanced_state" in capsys.readouterr().out


@pytest.mark.parametrize(("reader", "count"), [("section", 100), ("abutment", 60), ("workbook", 15), ("triaxial", 80)])
def test_a_damaged_file_is_read_soundly_or_refused_by_name(reader, count, tmp_path):
    assert {fuzzing.outcome(reader, seed, tmp_path) for seed in range(count)} == {"read", "refused"}
