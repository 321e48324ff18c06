"""The VTK files, read back by the format's own rules."""

import base64
from types import SimpleNamespace
from xml.etree import ElementTree

import numpy as np

from berm_gui.files.vtk import vtu_bytes, write_stages
from solvers.fe.results import Fields

SQUARE = Fields(
    points=np.array([(0.0, 0), (2, 0), (2, 3), (0, 3), (9, 9)]),
    triangles=np.array([(0, 1, 2), (0, 2, 3)]),
    displacement=np.arange(10.0).reshape(5, 2),
    stress=np.arange(24.0).reshape(4, 2, 3),
    pore_pressure=np.full((2, 3), 7.0),
    plastic_strain=np.full((2, 3), 0.01),
    wall_displacement=np.array([(0, 0.1, 0.2), (3, 0.3, 0.4)]),
)


def arrays(content):
    found = {}
    for array in ElementTree.fromstring(content).iter("DataArray"):
        raw = base64.b64decode(array.text)
        assert int.from_bytes(raw[:8], "little") == len(raw) - 8
        found[array.get("Name")] = np.frombuffer(raw[8:], array.get("type").lower()).tolist()
    return found


def test_depth_becomes_height_and_stress_may_jump():
    found = arrays(vtu_bytes(SQUARE))
    assert (found["types"], found["offsets"], found["connectivity"]) == ([5, 5, 3], [3, 6, 8], list(range(8)))
    assert found["points"][6:9] == [2, -3, 0] and found["displacement"][6:9] == [4, -5, 0]
    assert found["points"][-3:] == [0, -3, 0] and found["displacement"][-3:] == [0.3, -0.4, 0]
    assert found["vertical_stress"][:6] == [6, 7, 8, 9, 10, 11] and np.isnan(found["vertical_stress"][6:]).all()


def test_a_stage_that_failed_is_named_so_and_leaves_no_earlier_result(tmp_path):
    def result(*converged, collapse=None):
        stages = [SimpleNamespace(converged=each, fields=SQUARE) for each in converged]
        return SimpleNamespace(stages=stages, collapse=collapse)

    (tmp_path / "dig-7.vtu").write_text("another program's")
    first = write_stages(result(True, True, True, collapse=SQUARE), tmp_path / "dig.vtu")
    assert [path.stem for path in first] == ["dig-1", "dig-2", "dig-3", "dig-collapse"]
    write_stages(result(True, False), tmp_path / "dig.vtu")
    assert sorted(path.stem for path in tmp_path.iterdir()) == ["dig-1", "dig-2-not-converged", "dig-7"]
