"""Progress and Cancel for the status bar."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QHBoxLayout, QLabel, QProgressBar, QSizePolicy, QToolButton, QWidget

from berm_gui.window.jobs import JobRunner

_PATIENCE_MS = 700


class JobProgress(QWidget):
    """Appears only when a runner's job takes long."""

    def __init__(self, runner: JobRunner, activity: str) -> None:
        super().__init__()
        self.bar = QProgressBar(textVisible=False)
        self.bar.setFixedSize(140, 10)
        self.cancel_button = QToolButton(autoRaise=True)
        self.cancel_button.setText("Cancel")
        self.cancel_button.setFixedHeight(self.fontMetrics().height() + 4)
        self.cancel_button.clicked.connect(runner.cancel)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Preferred)
        for widget in (QLabel(activity), self.bar, self.cancel_button):
            layout.addWidget(widget)
        self._patience = QTimer(self, singleShot=True, interval=_PATIENCE_MS)
        self._patience.timeout.connect(self.show)
        runner.started.connect(self._begin)
        runner.progressed.connect(self._advance)
        for ending in (runner.finished, runner.failed, runner.cancelled):
            ending.connect(self._end)
        self.hide()

    def _begin(self) -> None:
        self.bar.setRange(0, 0)
        self._patience.start()

    def _advance(self, fraction: float) -> None:
        # Until something is done, a moving bar says more than an empty one.
        self.bar.setRange(0, 100 if fraction else 0)
        self.bar.setValue(round(100 * fraction))

    def _end(self) -> None:
        self._patience.stop()
        self.hide()
