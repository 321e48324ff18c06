"""One editor for each kind of field. Each reports every change at once, so nothing is ever waiting to be committed."""

from typing import Any

from PySide6.QtCore import QEvent, QSignalBlocker, Qt, Signal
from PySide6.QtGui import QFocusEvent, QKeyEvent, QKeySequence, QWheelEvent
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QPlainTextEdit

from berm_gui.window.typed import typed_text, typed_value
from solvers.model.fields import Choice, Declared, Number, Switch, Text

_LONGEST_LINE = 200
_STEP_BY_UNIT = {"": 0.05, "m": 0.1}
_STEPS_BY_KEY: dict[int, int] = {Qt.Key.Key_Up: 1, Qt.Key.Key_Down: -1, Qt.Key.Key_PageUp: 10, Qt.Key.Key_PageDown: -10}


def _is_undo_key(event: QEvent) -> bool:
    """Text editors would keep these keys for a history of their own, apart from the document's."""
    keys = QKeySequence.StandardKey
    return isinstance(event, QKeyEvent) and (event.matches(keys.Undo) or event.matches(keys.Redo))


class TextField(QLineEdit):
    edited = Signal(object)
    finished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._value: Any = None
        # A dropped file is for the window to open.
        self.setAcceptDrops(False)
        self.textEdited.connect(self._take)
        self.editingFinished.connect(self.finished)

    def show_value(self, value: Any) -> None:
        # The echo of what was just typed must not rewrite it.
        if value != self._value:
            self._value = value
            self.setText("" if value is None else self._text_of(value))
            if not self.hasFocus():
                self.setCursorPosition(0)

    def event(self, event: QEvent) -> bool:
        if _is_undo_key(event):
            event.ignore()
            return False
        return super().event(event)

    def _take(self, text: str) -> None:
        self._value = self._value_of(text)
        self.edited.emit(self._value)

    def _text_of(self, value: Any) -> str:
        return str(value)

    def _value_of(self, text: str) -> object:
        return text


class NumberField(TextField):
    """Reports a number, None when empty, or the text itself when that cannot be read. The wheel does nothing."""

    def __init__(self, declared: Number) -> None:
        super().__init__()
        self.arrows_step = True
        self._declared = declared
        self.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        steps = _STEPS_BY_KEY.get(event.key())
        if steps is None or not self.arrows_step or not isinstance(self._value, int | float):
            super().keyPressEvent(event)
            return
        step = 1 if self._declared.whole else _STEP_BY_UNIT.get(self._declared.unit, 1)
        value = round(self._value + steps * step, 10) + 0.0
        if self._declared.low <= value <= self._declared.high:
            self.show_value(value)
            self.edited.emit(value)

    def _text_of(self, value: Any) -> str:
        return typed_text(self._declared, value)

    def _value_of(self, text: str) -> object:
        return typed_value(self._declared, text)


class NotesField(QPlainTextEdit):
    edited = Signal(object)
    finished = Signal()

    def __init__(self) -> None:
        super().__init__(tabChangesFocus=True, undoRedoEnabled=False)
        self.setAcceptDrops(False)
        self.textChanged.connect(self._take)

    def show_value(self, value: Any) -> None:
        if (value or "") != self.toPlainText():
            with QSignalBlocker(self):
                self.setPlainText(value or "")

    def event(self, event: QEvent) -> bool:
        if _is_undo_key(event):
            event.ignore()
            return False
        return super().event(event)

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.finished.emit()

    def _take(self) -> None:
        self.edited.emit(self.toPlainText())


class ChoiceField(QComboBox):
    edited = Signal(object)
    finished = Signal()

    def __init__(self, options: tuple[tuple[str, str], ...]) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        for value, label in options:
            self.addItem(label, value)
        self.activated.connect(self._take)

    def show_value(self, value: Any) -> None:
        self.setCurrentIndex(self.findData(value))

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self.hasFocus():
            super().wheelEvent(event)
        else:
            event.ignore()

    def _take(self) -> None:
        self.edited.emit(self.currentData())
        self.finished.emit()


class SwitchField(QCheckBox):
    edited = Signal(object)
    finished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.clicked.connect(self._take)

    def show_value(self, value: Any) -> None:
        self.setChecked(bool(value))

    def _take(self) -> None:
        self.edited.emit(self.isChecked())
        self.finished.emit()


Editor = TextField | NotesField | ChoiceField | SwitchField


def editor_for(declared: Declared) -> Editor:
    match declared:
        case Number():
            return NumberField(declared)
        case Text():
            return NotesField() if declared.longest > _LONGEST_LINE else TextField()
        case Choice():
            return ChoiceField(declared.options)
        case Switch():
            return SwitchField()
    raise TypeError(f"{declared.label} has no editor")
