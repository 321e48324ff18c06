"""Fields on triangles as VTK's XML unstructured grid, which ParaView and meshio read."""

import base64
import contextlib
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from berm_gui.files.disk import write_atomically
from solvers.fe.results import Fields, StagedResult
from solvers.model.problems import InputError
from solvers.push.results import PushResult

SUFFIX = ".vtu"

_HEAD = b'<?xml version="1.0"?>\n<!-- bermwall: m and kPa, with compression positive. -->\n'
_STRESSES = ("horizontal_stress", "vertical_stress", "shear_stress", "out_of_plane_stress")
_LINE, _TRIANGLE = 3, 5
_TYPES = {"Float64": "<f8", "Int64": "<i8", "UInt8": "u1"}


def check_path(path: Path) -> None:
    """To call before the analysis, so that its time is not lost."""
    if path.suffix.lower() != SUFFIX:
        raise InputError(f"{path}: the name of a VTK file must end in {SUFFIX}")
    if not path.parent.is_dir():
        raise InputError(f"{path}: cannot be written, since there is no folder {path.parent}")


def write_stages(result: StagedResult, path: Path) -> list[Path]:
    """A file for each stage and for the collapse, named after `path`."""
    named = {
        f"{number}{'' if stage.converged else '-not-converged'}": stage.fields
        for number, stage in enumerate(result.stages, start=1)
    }
    if result.collapse is not None:
        named["collapse"] = result.collapse
    return _write_set(named, path)


def write_push(result: PushResult, path: Path) -> list[Path]:
    """The last state of equilibrium, and the last step alone, named after `path`."""
    named = {"push-stopped-early" if result.stopped_early else "push": result.fields, "last-step": result.mechanism}
    return _write_set({name: fields for name, fields in named.items() if fields is not None}, path)


def _write_set(named: Mapping[str, Fields], path: Path) -> list[Path]:
    """They replace the whole of an earlier set."""
    check_path(path)
    files = {path.with_name(f"{path.stem}-{name}{SUFFIX}"): fields for name, fields in named.items()}
    for each, fields in files.items():
        write_atomically(each, vtu_bytes(fields))
    # A viewer would show what an earlier run left as a stage of this one.
    for leftover in set(_earlier_files(path)) - set(files):
        leftover.unlink()
    return list(files)


def _earlier_files(path: Path) -> Iterator[Path]:
    endings = r"\d\d?(-not-converged)?|collapse|push(-stopped-early)?|last-step"
    name = re.compile(rf"{re.escape(path.stem)}-({endings}){re.escape(SUFFIX)}")
    for each in path.parent.iterdir():
        if name.fullmatch(each.name) and each.is_file():
            with contextlib.suppress(OSError), each.open("rb") as file:
                if file.read(len(_HEAD)) == _HEAD:
                    yield each


def vtu_bytes(fields: Fields) -> bytes:
    """Each triangle has corners of its own, since stress jumps between elements. The wall follows, as lines."""
    corners, wall = fields.triangles.ravel(), fields.wall_displacement
    places = np.concatenate((fields.points[corners], np.column_stack((np.zeros(len(wall)), wall[:, 0]))))
    on_wall = len(corners) + np.arange(len(wall))
    lines = np.column_stack((on_wall[:-1], on_wall[1:]))
    counts = len(fields.triangles), len(lines)
    in_soil = dict(zip(_STRESSES, fields.stress, strict=True))
    in_soil |= {"pore_pressure": fields.pore_pressure, "plastic_strain": fields.plastic_strain}
    # VTK's mark for no value, which viewers leave out of their colour scales.
    absent = np.full(len(wall), np.nan)
    text = [
        '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">',
        "<UnstructuredGrid>",
        f'<Piece NumberOfPoints="{len(places)}" NumberOfCells="{sum(counts)}">',
        "<Points>",
        _array("points", _upright(places)),
        "</Points>",
        "<Cells>",
        _array("connectivity", np.concatenate((np.arange(len(corners)), lines.ravel())), "Int64"),
        _array("offsets", np.repeat((3, 2), counts).cumsum(), "Int64"),
        _array("types", np.repeat((_TRIANGLE, _LINE), counts), "UInt8"),
        "</Cells>",
        '<PointData Vectors="displacement">',
        _array("displacement", _upright(np.concatenate((fields.displacement[corners], wall[:, 1:])))),
        *(_array(name, np.concatenate((values.ravel(), absent))) for name, values in in_soil.items()),
        "</PointData>",
        "</Piece>",
        "</UnstructuredGrid>",
        "</VTKFile>\n",
    ]
    return _HEAD + "\n".join(text).encode()


def _upright(across_and_down: NDArray[Any]) -> NDArray[Any]:
    across, down = across_and_down.T
    return np.column_stack((across, -down, np.zeros(len(down))))


def _array(name: str, values: NDArray[Any], kind: str = "Float64") -> str:
    content = values.astype(_TYPES[kind]).tobytes()
    encoded = base64.b64encode(len(content).to_bytes(8, "little") + content).decode()
    width = f' NumberOfComponents="{values.shape[1]}"' if values.ndim > 1 else ""
    return f'<DataArray type="{kind}" Name="{name}"{width} format="binary">{encoded}</DataArray>'
