"""The files that ship with the program."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
# A wheel and a frozen build carry them inside the package; a checkout keeps them beside it.
RESOURCES = _PACKAGE / "resources" if (_PACKAGE / "resources").is_dir() else _PACKAGE.parent / "resources"
MANUAL = _PACKAGE / "manual" if (_PACKAGE / "manual").is_dir() else _PACKAGE.parent / "docs"

OPENING_EXAMPLE = RESOURCES / "examples" / "basement.berm"
OPENING_ABUTMENT = RESOURCES / "examples" / "abutments" / "bridge-abutment.berm"


def example_paths() -> list[Path]:
    """Of sections."""
    return _examples_with(OPENING_EXAMPLE)


def abutment_example_paths() -> list[Path]:
    return _examples_with(OPENING_ABUTMENT)


def all_example_paths() -> list[Path]:
    return example_paths() + abutment_example_paths()


def _examples_with(first: Path) -> list[Path]:
    return sorted(first.parent.glob("*.berm"), key=lambda path: (path != first, path.name))
