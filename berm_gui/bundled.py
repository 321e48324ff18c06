"""The files that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel and a frozen build carry them inside the package; a checkout keeps them beside it.
RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"

OPENING_EXAMPLE = RESOURCES / "examples" / "basement.berm"


def example_paths() -> list[Path]:
    """The opening example first."""
    return sorted((RESOURCES / "examples").glob("*.berm"), key=lambda path: (path != OPENING_EXAMPLE, path.name))
