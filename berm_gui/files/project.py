"""The project file: TOML that holds the inputs of one section."""

from pathlib import Path
from typing import Any

import tomli_w

from berm_gui.files.disk import read_bytes, write_atomically
from berm_gui.files.encoding import decode_text
from berm_gui.files.toml_text import parse_toml
from solvers.model.parsing import parse_section, section_data
from solvers.model.problems import InputError, Problem
from solvers.model.section import Section

FORMAT = 1
SUFFIX = ".berm"
_MOST_MEGABYTES = 5
_ROW_KEYS = ("layers", "surcharges", "line_loads", "props", "stages")


def read_project(path: Path) -> Section:
    content = read_bytes(path, _MOST_MEGABYTES)
    try:
        return parse_project(decode_text(content))
    except InputError as error:
        raise InputError(f"{path}: {error}", error.problems) from None


def write_project(path: Path, section: Section) -> None:
    write_atomically(path, project_text(section).encode())


def parse_project(text: str) -> Section:
    data = parse_toml(text)
    version = data.pop("format", None)
    if version is None:
        raise InputError.of([Problem(("format",), f"is missing: a project file starts with format = {FORMAT}")])
    if type(version) is not int or version < 1:
        raise InputError.of([Problem(("format",), f"must be the whole number {FORMAT}", version)])
    if version > FORMAT:
        reason = f"is newer than this bermwall, which reads format {FORMAT}: install a later release"
        raise InputError.of([Problem(("format",), reason, version)])
    if data.get("kind") == "abutment":
        raise InputError.of([Problem(("kind",), "is not a kind of project that this bermwall opens", "abutment")])
    return parse_section(data)


def project_text(section: Section) -> str:
    data = _without_empty(section_data(section))
    chunks = [tomli_w.dumps({"format": FORMAT} | {key: value for key, value in data.items() if isinstance(value, str)})]
    for key, value in data.items():
        if key in _ROW_KEYS:
            # tomli-w would squeeze short rows into inline tables, which are harder to edit.
            chunks += [f"[[{key}]]\n{tomli_w.dumps(row)}" for row in value]
        elif not isinstance(value, str):
            chunks.append(tomli_w.dumps({key: value}))
    return "\n".join(chunks)


def _without_empty(data: dict[str, Any]) -> dict[str, Any]:
    data["design"] = {key: value for key, value in data["design"].items() if value != {}}
    return {key: value for key, value in data.items() if value}
