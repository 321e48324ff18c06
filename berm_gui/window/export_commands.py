"""Export, Preview and Print. Each works in the background, from the inputs as they stand."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from berm_gui.exporting import FORMATS, ending_of, exported_content
from berm_gui.files.disk import SaveError, write_atomically
from berm_gui.report.blocks import Block
from berm_gui.window import dialogs
from berm_gui.window.document import Document
from berm_gui.window.jobs import JobRunner
from berm_gui.window.typed import problem_sentence
from solvers.model.problems import InputError

if TYPE_CHECKING:
    from berm_gui.window.sheet_preview import SheetPreview


class ExportCommands(QObject):
    said = Signal(str)
    blocked = Signal()
    """A wrong value stood in the way."""

    def __init__(
        self,
        window: QWidget,
        document: Document[Any],
        usual_folder: Callable[[], Path],
        studies: Callable[[], list[Block]],
    ) -> None:
        super().__init__(window)
        # A runner of its own, so that a check and an export never displace each other.
        self.runner = JobRunner(self)
        self.shown: SheetPreview | None = None
        self._window = window
        self._document = document
        self._usual_folder = usual_folder
        self._studies = studies
        self._deliver: Callable[[bytes], None] = self._show
        self.runner.finished.connect(lambda content: self._deliver(content))
        self.runner.failed.connect(self._refuse)
        self.runner.cancelled.connect(lambda: self.said.emit("Cancelled: nothing was exported or printed."))
        document.changed.connect(self.drop_stale)

    def export(self, ending: str) -> None:
        if self._is_ready() and (path := self._choose_file(ending)):
            try:
                self._start(ending_of(path), partial(self._write, path))
            except InputError as error:
                self._refuse(str(error))

    def preview(self) -> None:
        if self._is_ready():
            self._start(".pdf", self._show)

    def print(self) -> None:
        if self._is_ready():
            self._start(".pdf", self._print)

    def may_abandon(self) -> bool:
        """Whether the window may close, having asked if an export is unfinished."""
        answers = {"Quit": dialogs.Role.DestructiveRole, "Cancel": dialogs.Role.RejectRole}
        return (
            not self.runner.busy
            or dialogs.ask(self._window, "An export is unfinished. Quit without it?", answers) == "Quit"
        )

    def _is_ready(self) -> bool:
        if problems := self._document.state.problems:
            reasons = (problem_sentence(problem, self._document.root) for problem in problems)
            self._refuse("\n".join(["Mend this first:", *reasons]))
            self.blocked.emit()
        elif self.runner.busy:
            dialogs.warn(self._window, "The last export is still being made. Wait for it, or cancel it.")
        return not problems and not self.runner.busy

    def _choose_file(self, ending: str) -> Path | None:
        origin = self._document.origin
        suggestion = self._usual_folder() / f"{origin.path.stem if origin.path else origin.name}{ending}"
        return dialogs.choose_to_save(self._window, suggestion, f"{FORMATS[ending].name} (*{ending})")

    def _start(self, ending: str, deliver: Callable[[bytes], None]) -> None:
        self._deliver = deliver
        path = self._document.origin.path
        studies = self._studies() if ending == ".pdf" else []
        self.runner.submit(exported_content, self._document.state.section, ending, path and path.parent, studies)
        self.said.emit(f"Making the {FORMATS[ending].name.lower()}…")

    def drop_stale(self) -> None:
        if self.shown is not None:
            self.shown.reject()
        if self.runner.busy:
            self.runner.cancel()
            self._refuse("The inputs changed while it was being made. Ask for it again.")

    def _refuse(self, reason: str, details: str = "") -> None:
        self.said.emit("")
        dialogs.warn(self._window, f"Nothing was exported or printed.\n\n{reason}", details)

    def _write(self, path: Path, content: bytes) -> None:
        try:
            write_atomically(path, content)
        except SaveError as error:
            self._refuse(str(error))
        else:
            self.said.emit(f"Exported {path}")

    def _show(self, pdf: bytes) -> None:
        # Qt's PDF library is slow to load, and most runs never need it.
        from berm_gui.window.sheet_preview import SheetPreview

        self.said.emit("")
        self.shown = SheetPreview(self._window, pdf)
        self.shown.print_button.clicked.connect(lambda: self._print(pdf))
        self.shown.save_button.clicked.connect(lambda: self._save(pdf))
        self.shown.finished.connect(self._forget_preview)
        self.shown.open()

    def _forget_preview(self) -> None:
        if self.shown is not None:
            self.shown.deleteLater()
            self.shown = None

    def _save(self, pdf: bytes) -> None:
        if path := self._choose_file(".pdf"):
            if path.suffix.lower() == ".pdf":
                self._write(path, pdf)
            else:
                self._refuse(f"{path}: the name of a calc sheet must end in .pdf")

    def _print(self, pdf: bytes) -> None:
        from berm_gui.window.printing import ask_and_print

        try:
            sent = ask_and_print(self.shown or self._window, pdf)
        except OSError as error:
            dialogs.warn(self._window, str(error))
            sent = False
        self.said.emit("Sent the calc sheet to the printer." if sent else "")
