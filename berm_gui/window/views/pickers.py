"""The choice of which case and which method are shown. Neither changes the verdict."""

from collections.abc import Sequence

from PySide6.QtWidgets import QComboBox

from berm_gui.window.forms.editors import ChoiceField


class Picker(ChoiceField):
    """Keeps its choice as the list changes, and marks the entry that governs."""

    def __init__(self, name: str) -> None:
        super().__init__(())
        self._entries: list[tuple[str, str]] = []
        self.setAccessibleName(name)
        self.setToolTip(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(10)

    def list_entries(self, entries: Sequence[tuple[str, str]]) -> None:
        """Each is a key and its label. A renamed entry keeps its place."""
        if list(entries) == self._entries:
            return
        key, place = self.currentData(), max(self.currentIndex(), 0)
        self._entries = list(entries)
        self.clear()
        for each, label in entries:
            self.addItem(label, each)
        self.setCurrentIndex(found if (found := self.findData(key)) >= 0 else min(place, len(entries) - 1))

    def mark_governing(self, governing: int | None) -> None:
        for index, (_, label) in enumerate(self._entries):
            if (text := f"{label} · governs" if index == governing else label) != self.itemText(index):
                self.setItemText(index, text)
