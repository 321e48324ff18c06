"""The push by finite elements: its settings, the curve as it grows, and the state at its end."""

from collections.abc import Iterable
from functools import partial

from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QTabWidget, QTextBrowser, QVBoxLayout, QWidget

from berm_gui.abutment.listings import Listing
from berm_gui.abutment.push_figures import failure_figure, push_scene
from berm_gui.files import vtk
from berm_gui.report.blocks import Block
from berm_gui.studies.push import charts
from berm_gui.studies.push import wording as words
from berm_gui.studies.push.sheet import push_blocks
from berm_gui.studies.push.wording import Pushed
from berm_gui.window.forms.editors import NumberField
from berm_gui.window.theme import Theme, input_styles
from berm_gui.window.tools.chart_view import FigureView
from berm_gui.window.tools.fe_inputs import SettingsRow, add_undo_keys
from berm_gui.window.tools.fe_pages import ChartRow
from berm_gui.window.tools.fields_view import FieldsView
from berm_gui.window.tools.tool_jobs import push_job
from berm_gui.window.tools.tool_window import Job, ToolWindow, headline_label, listed, plain_label, show_warnings
from berm_gui.window.tools.vtk_export import export_vtk
from berm_gui.window.views.tables import Column, TableView
from solvers.abutment.inputs import Abutment
from solvers.model.parsing import declaration_at
from solvers.model.problems import FieldPath, InputError
from solvers.push.inputs import missing_inputs

_ONE_MESH = "Tick Compare meshes and run again, to see how much the mesh matters."


def missing_text(project: Abutment) -> str:
    def name(path: FieldPath) -> str:
        return ", ".join(declaration_at(path[:end], Abutment).label for end in range(1, len(path) + 1))

    return "\n".join(f"{name(problem.path)} {problem.reason}." for problem in missing_inputs(project))


class ListingView(QWidget):
    """A table whose headings may change."""

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name, self._listing = name, Listing((), ())
        self.table = TableView(name, ())
        self._layout = QVBoxLayout(self)
        self._layout.setContentsMargins(0, 0, 0, 0)
        self._layout.addWidget(self.table)

    def display(self, listing: Listing | None) -> None:
        if listing is not None and listing.columns != self._listing.columns:
            old, self._listing = self.table, listing
            self.table = TableView(self._name, [Column(*column) for column in listing.columns])
            self._layout.replaceWidget(old, self.table)
            old.hide()
            old.deleteLater()
        self.table.set_rows(listing.rows if listing else ())


def _page(*stacked: tuple[QWidget, int]) -> QWidget:
    page = QWidget()
    layout = QVBoxLayout(page)
    for widget, stretch in stacked:
        layout.addWidget(widget, stretch)
    return page


class PushTool(ToolWindow[Pushed]):
    def build(self) -> None:
        self._so_far: Pushed | None = None
        self._build_inputs()
        self._build_results()
        self.vtk_button = self.add_result_button(
            "Export &VTK…", lambda pushed: export_vtk(self, partial(vtk.write_push, pushed.result))
        )
        add_undo_keys(self, self.document)
        self.runner.cancelled.connect(self._interrupt)
        self.runner.failed.connect(self._interrupt)
        self.show_result(None)
        self.resize(1180, 700)

    def _build_inputs(self) -> None:
        self.choices = SettingsRow(self.document, "push", ("vertical", "weight", "deflection", "mesh"))
        farthest = self.choices.editors["deflection"]
        assert isinstance(farthest, NumberField)
        farthest.setPlaceholderText("failure")
        self.compare, self.missing = QCheckBox("&Compare meshes"), plain_label()
        self.compare.setToolTip("Push on all three meshes, which takes several times as long")
        self.compare.toggled.connect(self.refresh)
        self.missing.setProperty("role", "reason")
        row, layout = QHBoxLayout(), QVBoxLayout(self.settings_area)
        row.addWidget(self.choices)
        row.addWidget(self.compare, stretch=1)
        layout.addLayout(row)
        layout.addWidget(self.missing)

    def _build_results(self) -> None:
        self.outcome, self.warnings, self.notes = headline_label(1.1), plain_label(), QTextBrowser()
        self.curves = ChartRow("Load in plane strain", "Load in three dimensions")
        self.stresses = ChartRow("Normal stress", "Shear stress", "Shear mobilised")
        self.mechanism, self.mechanism_note = FigureView("Mechanism of failure"), plain_label()
        self.ground, self.ground_note = FieldsView(), plain_label()
        self.meshes, self.mesh_table = ChartRow("Load on each mesh"), ListingView("Meshes")
        self.capacities, self.points = ListingView("Capacities"), ListingView("Points of the curve")
        self.tabs = QTabWidget()
        for page, title in (
            (self.curves, "&Load against deflection"),
            (self.stresses, "Stresses on the &wall"),
            (_page((self.mechanism, 1), (self.mechanism_note, 0)), "&Failure"),
            (_page((self.ground, 1), (self.ground_note, 0)), "&Ground"),
            (_page((self.meshes, 3), (self.mesh_table, 1)), "&Meshes"),
            (_page((self.capacities, 1), (self.points, 1)), "&Tables"),
            (self.notes, "Warnings and &assumptions"),
        ):
            self.tabs.addTab(page, title)
        layout = QVBoxLayout(self.results_area)
        layout.addWidget(self.outcome)
        layout.addWidget(self.tabs, stretch=1)
        layout.addWidget(self.warnings)

    def settings(self) -> bool:
        return self.compare.isChecked()

    def job(self, section: Abutment) -> Job:
        if missing_inputs(section):
            raise InputError("enter what is named above, here or in the main window.")
        return push_job, (section, self.settings())

    def refresh(self) -> None:
        super().refresh()
        # With base shear, its vertical load is the weight.
        self.choices.editors["weight"].setEnabled("base" not in self.document.state.draft)
        self.missing.setText(missing_text(self.document.state.section))
        self.missing.setVisible(bool(self.missing.text()))

    def set_theme(self, theme: Theme) -> None:
        self.settings_area.setStyleSheet(input_styles(theme))
        super().set_theme(theme)

    def blocks(self, result: Pushed) -> Iterable[Block]:
        return push_blocks(result)

    def show_partial(self, partial: Pushed) -> None:
        self._so_far = partial
        self.outcome.setText(f"Still pushing, at {words.reached_text(partial.runs[-1])}…")
        self._show_curves(partial)

    def show_result(self, result: Pushed | None) -> None:
        self._so_far, run = None, result.result if result else None
        self.outcome.setText(words.outcome_text(result) if result else "")
        self._show_curves(result)
        self._show_state(result)
        self.capacities.display(words.capacity_listing(result) if result else None)
        self.mesh_table.display(words.mesh_listing(result) if result else None)
        warnings = [warning.message for warning in run.warnings] if run else []
        show_warnings(self.warnings, warnings)
        self.warnings.setVisible(bool(warnings))
        assumptions = [words.basis_text(run), *run.assumptions] if run else []
        self.notes.setHtml(listed("Warnings", warnings) + listed("Assumptions", assumptions))

    def _interrupt(self) -> None:
        if self._so_far is not None:
            self.outcome.setText(
                f"Interrupted at {words.reached_text(self._so_far.runs[-1])}. The curve is unfinished."
            )

    def _show_curves(self, pushed: Pushed | None) -> None:
        self.points.display(words.point_listing(pushed.result) if pushed else None)
        if pushed is None:
            self.curves.display((), "")
            self.meshes.display((), "")
            return
        self.curves.display(charts.load_charts(pushed), words.curve_note(pushed.project))
        self.meshes.display([charts.mesh_chart(pushed)], words.MESH_NOTE if self.settings() else _ONE_MESH)

    def _show_state(self, pushed: Pushed | None) -> None:
        when = words.state_text(pushed.result) if pushed else ""
        self.stresses.display(charts.stress_charts(pushed) if pushed else (), when and f"{when} {words.STRESS_NOTE}")
        self.ground_note.setText(when)
        if pushed and pushed.result.fields:
            self.ground.show_fields(pushed.result.fields, push_scene(pushed.analytical))
        else:
            self.ground.clear()
        if pushed and pushed.result.mechanism:
            self.mechanism.show_figure(partial(failure_figure, pushed.analytical, pushed.result.mechanism))
            self.mechanism_note.setText(words.mechanism_text(pushed.result))
        else:
            self.mechanism.show_figure(None)
            self.mechanism_note.setText("No mechanism formed." if pushed else "")
