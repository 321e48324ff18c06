"""What heads every page, whatever kind of project the sheet is for."""

import hashlib
import json
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from berm_gui.files.disk import read_bytes
from solvers.model.fields import Table, declarations
from solvers.model.problems import InputError

_ENTRIES = ("job_number", "author", "checker", "date", "revision")
PRESENTATION_KEYS = frozenset({"title", *_ENTRIES, "notes", "paper", "logo"})
"""The keys at the top of a project that change no result."""
_LOGO_MEGABYTES = 5


class Logo(NamedTuple):
    path: Path
    content: bytes


class TitleBlock(NamedTuple):
    title: str
    subject: str
    entries: Sequence[tuple[str, str]]
    """Label and text."""
    inputs_hash: str
    paper: str
    logo: Logo | None


def title_block(project: Table, subject: str, folder: Path | None) -> TitleBlock:
    """`project` declares the PRESENTATION_KEYS, and `folder` holds its file, if it has one."""
    declared = declarations(type(project))
    texts = {key: " ".join(getattr(project, key).split()) for key in ("title", "paper", *_ENTRIES)}
    logo = dict(project)["logo"].strip()
    return TitleBlock(
        title=texts["title"],
        subject=subject,
        entries=[(declared[key].label, texts[key]) for key in _ENTRIES],
        inputs_hash=inputs_hash(project),
        paper=texts["paper"],
        logo=_read_logo(logo, folder) if logo else None,
    )


def inputs_hash(project: Table) -> str:
    """Signing a sheet leaves it the same. So does a release that adds an input, since defaults are left out."""
    data = project.model_dump(mode="json", exclude=set(PRESENTATION_KEYS), exclude_defaults=True)
    return hashlib.sha256(json.dumps(data, sort_keys=True).encode()).hexdigest()[:12]


def _read_logo(name: str, folder: Path | None) -> Logo:
    # A project made on Windows may be opened anywhere.
    path = Path(name.replace("\\", "/"))
    if folder is None and not path.is_absolute():
        raise InputError(f"logo {name} is a path from the project file's folder: save the project first")
    path = (folder or Path()) / path
    try:
        return Logo(path, read_bytes(path, _LOGO_MEGABYTES))
    except ValueError as error:
        raise InputError(f"logo {error}. Put the picture there, or change or clear the project's logo") from None
