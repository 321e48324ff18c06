"""The files last used, shared between windows through the settings."""

from pathlib import Path

from PySide6.QtCore import QSettings

_MOST = 8


def recent_files(settings: QSettings) -> list[Path]:
    settings.sync()
    return [Path(name) for name in str(settings.value("recent", "")).split("\n") if name]


def remember_file(settings: QSettings, path: Path) -> None:
    paths = [path, *(other for other in recent_files(settings) if other != path)]
    settings.setValue("recent", "\n".join(map(str, paths[:_MOST])))
