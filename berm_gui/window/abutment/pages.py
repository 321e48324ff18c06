"""Which fields of an abutment stand on which page, and when."""

from collections.abc import Callable
from functools import partial
from typing import Any

from berm_gui.window.document import Document, State
from berm_gui.window.forms.form import Form
from berm_gui.window.forms.pages import project_page
from berm_gui.window.forms.switches import TableSwitch
from berm_gui.window.laboratory.page import laboratory_page
from solvers.abutment.inputs import Abutment, BearingSoil

_CURVES = ("curves",)


def block_page(document: Document[Abutment]) -> Form:
    form = Form(document)
    form.add_heading("Abutment or anchor block")
    form.add_table(("abutment",))
    form.add_heading("Backfill")
    form.add_table(("backfill",))
    form.add_heading("Capacity")
    form.add_fields(_CURVES, "theory", "three_dimensional")
    return form


def curves_page(document: Document[Abutment]) -> Form:
    form = Form(document)
    form.add_heading("Duncan and Mokwa's hyperbola")
    form.add_fields(_CURVES, "initial_stiffness", empty="elastic")
    form.add_fields(_CURVES, "failure_ratio")
    form.add_heading("Log-spiral hyperbolic curve")
    form.add_fields(_CURVES, "secant_stiffness", empty="E b / 2")
    form.add_fields(_CURVES, "peak_deflection", empty="0.05 h")
    form.add_heading("Collett's method")
    form.add_table(_CURVES, without=("theory", "three_dimensional"))
    form.add_note(lambda state: "" if state.value(("triaxial_tests",)) else "It needs triaxial tests: see Tests.")
    return form


def more_page(document: Document[Abutment]) -> Form:
    form = Form(document)
    form.add_heading("Base shear", TableSwitch(document, ("base",), "Counted", _usual_base))
    form.add_table(("base",), when=partial(_has, "base"))
    form.add_heading("Active side", TableSwitch(document, ("active_side",), "Soil behind", _usual_active_side))
    form.add_table(("active_side",), when=partial(_has, "active_side"))
    return form


ABUTMENT_PAGES: dict[str, Callable[[Document[Any]], Form]] = {
    "Abutment": block_page,
    "Curves": curves_page,
    "Tests": laboratory_page,
    "Project": project_page,
    "More": more_page,
}


def _has(key: str, state: State[Abutment]) -> bool:
    return key in state.draft


def _usual_base(_: State[Abutment]) -> dict[str, float]:
    return {"adhesion": 0.0, "friction_angle": 0.0, "vertical_load": 0.0}


def _usual_active_side(state: State[Abutment]) -> dict[str, Any]:
    return state.section.backfill.model_dump(include=set(BearingSoil.model_fields))
