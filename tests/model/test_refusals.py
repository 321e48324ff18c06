"""Impossible sections are refused in words that name the cause."""

import pytest

from solvers.model.parsing import edited
from solvers.model.problems import InputError
from tests.sections import clay, five_layers, soil

PROP = {"props": [{"depth": 3}]}


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"layers": [soil(), soil(top=4), soil(top=3)]}, r"layers\[3\].top_depth = 3 overlaps layer 2"),
        ({"layers": [soil(top=top) for top in range(51)]}, "layers.*50"),
        ({"berm": {"points": [[0, 3], [4, 3], [3, 1], [6, 0]]}}, r"points\[3\].*double back"),
        ({"berm": {"points": [[0, 3], [4, 3], [4, 1], [4, 2], [6, 0]]}}, r"points\[4\].*double back"),
        ({"berm": {"points": [[1, 3], [6, 0]]}}, "must be at the wall"),
        ({"berm": {"points": [[0, 8], [6, 0]]}}, "higher than the excavation"),
        ({"props": [{"depth": 8}]}, r"props\[1\].depth = 8 must be above formation"),
        ({"layers": [soil(30) | {"dilation_angle": 31}]}, r"dilation_angle = 31 must be at most the friction angle"),
        ({"layers": [clay(40) | {"dilation_angle": 5}]}, "dilation_angle = 5 must be 0 in an undrained soil"),
        (
            {
                "props": [{"depth": 3}, {"depth": 1}],
                "stages": [{"name": "A", "excavation_depth": 2, "props_in_place": 2}],
            },
            "puts the prop at 3 m below",
        ),
        (
            PROP | {"stages": [{"name": "A", "excavation_depth": 2, "props_in_place": 1}]},
            "below this stage's formation",
        ),
        ({"stages": [{"name": "A", "props_in_place": 1}]}, "at most the number of props"),
        ({"stages": [{"name": "A"}, {"name": "A"}]}, "no other stage has"),
        ({"line_loads": [{"depth": 15, "force": 1}]}, "must be on the wall"),
    ],
)
def test_the_cause_is_named(tables, words):
    with pytest.raises(InputError, match=words):
        edited(five_layers(), {(key,): value for key, value in tables.items()})
