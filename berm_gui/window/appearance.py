"""The choice between light, dark and whichever the system uses."""

from PySide6.QtCore import QObject, QSettings, Qt, Signal
from PySide6.QtWidgets import QApplication

from berm_gui.window.theme import DARK, LIGHT, apply_theme

CHOICES = ("system", "light", "dark")


class Appearance(QObject):
    changed = Signal(object)
    """The Theme now in use."""

    def __init__(self, settings: QSettings, parent: QObject) -> None:
        super().__init__(parent)
        self._settings = settings
        stored = str(settings.value("theme"))
        self.choice = stored if stored in CHOICES else "system"
        QApplication.styleHints().colorSchemeChanged.connect(self.apply)

    def choose(self, choice: str) -> None:
        self.choice = choice
        self._settings.setValue("theme", choice)
        self.apply()

    def apply(self) -> None:
        system_is_dark = QApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        theme = DARK if self.choice == "dark" or (self.choice == "system" and system_is_dark) else LIGHT
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        apply_theme(application, theme)
        self.changed.emit(theme)
