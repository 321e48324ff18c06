"""Which fields stand on which page, and when."""

from PySide6.QtWidgets import QCheckBox

from berm_gui.numbers import read_slope
from berm_gui.window.document import Document, State
from berm_gui.window.forms.form import Form
from berm_gui.window.forms.logo_button import LogoButton
from solvers.model.parsing import declaration_at

_SOIL = ("layers", 0)


def section_page(document: Document) -> Form:
    form = Form(document)
    form.add_heading("Wall")
    form.add_fields(("wall",), "retained_height", "embedment")
    form.add_fields(("wall",), "pivot_depth", empty="auto")
    form.add_heading("Berm", BermSwitch(document))
    form.add_fields(("berm",), "height", "bench_width", "slope_angle", when=_has_trapezoid)
    form.add_heading("Soil")
    form.add_fields(_SOIL, "name", "unit_weight")
    form.add_fields(_SOIL, "saturated_unit_weight", empty="same")
    form.add_fields(_SOIL, "friction_angle", "cohesion", when=_is_drained)
    form.add_fields(
        _SOIL, "undrained_strength", "undrained_strength_gradient", when=lambda state: not _is_drained(state)
    )
    form.add_fields(_SOIL, "wall_adhesion")
    form.add_fields(_SOIL, "passive_friction_ratio", "active_friction_ratio", when=_is_drained)
    form.add_heading("Water")
    form.add_fields(("water",), "model")
    form.add_fields(("water",), "depth_behind", "depth_in_front", "suction_factor", when=_is_wet)
    form.add_note(_inputs_without_forms)
    return form


def analysis_page(document: Document) -> Form:
    form = Form(document)
    form.add_heading("Analysis")
    form.add_fields(("analysis",), "required_strength_factor", "mobilisation_factor", "node_spacing")
    form.add_fields(("analysis",), "tension_cracks", "minimum_fluid_pressure", when=_has_undrained_layer)
    form.add_fields(("water",), "unit_weight")
    return form


def project_page(document: Document) -> Form:
    form = Form(document)
    form.add_heading("Title block")
    form.add_fields((), "title", "job_number", "author", "checker", "date", "revision")
    form.add_heading("Calc sheet", LogoButton(document))
    form.add_fields((), "logo", "paper", "notes")
    return form


class BermSwitch(QCheckBox):
    """Takes the berm away, and puts the same one back."""

    def __init__(self, document: Document) -> None:
        super().__init__("In place")
        self.setAccessibleName("Berm in place")
        self.setToolTip(declaration_at(("berm",)).help)
        self._document = document
        self._removed: object = None
        self.clicked.connect(self._switch)
        document.changed.connect(self._refresh)
        document.replaced.connect(self._forget)
        self._refresh()

    def _refresh(self) -> None:
        self.setChecked("berm" in self._document.state.draft)

    def _forget(self) -> None:
        self._removed = None

    def _switch(self) -> None:
        state = self._document.state
        if self.isChecked():
            height = round(state.section.wall.retained_height / 2, 2)
            usual = {"height": height, "bench_width": height, "slope_angle": read_slope("2H:1V")}
            self._document.edit({("berm",): self._removed or usual}, "Add the berm")
        else:
            self._removed = state.value(("berm",))
            self._document.edit({("berm",): None}, "Remove the berm")
        self._document.end_step()


def _has_trapezoid(state: State) -> bool:
    return "berm" in state.draft and state.value(("berm", "points")) is None


def _is_drained(state: State) -> bool:
    return not state.section.layers[0].undrained


def _has_undrained_layer(state: State) -> bool:
    return any(layer.undrained for layer in state.section.layers)


def _is_wet(state: State) -> bool:
    return bool(state.value(("water", "model")) != "dry")


def _inputs_without_forms(state: State) -> str:
    section = state.section
    present = {
        "layers below this soil": len(section.layers) > 1,
        "a berm outline": section.berm and section.berm.points,
        "berm fill": section.berm and section.berm.fill,
        "surcharges": section.surcharges,
        "line loads": section.line_loads,
        "a prop": section.props,
        "stages": section.stages,
        "partial factors": section.design.approach != "none",
        "unplanned excavation": section.design.unplanned_excavation,
    }
    names = ", ".join(name for name, given in present.items() if given)
    return f"Also checked and saved, but edited only in the project file: {names}." if names else ""
