import pytest
from PySide6.QtCore import QEvent, QSettings, Qt
from PySide6.QtWidgets import QApplication

from berm_gui.window import dialogs
from solvers.model.section import Section


class User:
    """Answers the dialogs, and works the window as a person would."""

    def __init__(self, qtbot, folder):
        self.qtbot = qtbot
        self.folder = folder
        self.answers, self.questions, self.warnings, self.windows = [], [], [], []
        self.chosen_file = None

    def ask(self, parent, text, answers):
        self.questions.append(text)
        assert self.answers[0] in answers
        return self.answers.pop(0)

    def launch(self, kind=Section):
        from berm_gui.window.project_window import window_for

        settings = QSettings(str(self.folder / "settings.ini"), QSettings.Format.IniFormat)
        window = window_for(kind)(settings, self.folder / "recovery")
        window.resize(1366, 700)
        return self._use(window)

    def follow(self, window):
        """The window that took this one's place, for a project of the other kind."""
        self.windows.remove(window)
        return self._use(window.successor)

    def _use(self, window):
        self.windows.append(window)
        with self.qtbot.waitActive(window):
            window.show()
            window.activateWindow()
        return window

    def type(self, window, path, text):
        window.panel.go_to(path)
        editor = window.panel.rows[path].editor
        editor.selectAll()
        if text:
            self.qtbot.keyClicks(editor, text)
        else:
            self.qtbot.keyClick(editor, Qt.Key.Key_Delete)
        return editor

    def control(self, key):
        self.qtbot.keyClick(QApplication.focusWidget(), key, Qt.KeyboardModifier.ControlModifier)

    def result(self, window):
        self.qtbot.waitUntil(lambda: window.results.result is not None, timeout=30_000)
        return window.results.result


@pytest.fixture
def user(qtbot, tmp_path, monkeypatch):
    user = User(qtbot, tmp_path)
    monkeypatch.setattr(dialogs, "ask", user.ask)
    monkeypatch.setattr(dialogs, "warn", lambda parent, text, details="": user.warnings.append(text))
    monkeypatch.setattr(dialogs, "choose_to_open", lambda *_: user.chosen_file)
    monkeypatch.setattr(dialogs, "choose_to_save", lambda *_: user.chosen_file)
    yield user
    for window in user.windows:
        window.document.history.setClean()
        window.close()
        window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def window(user):
    return user.launch()
