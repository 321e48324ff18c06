"""Which fields of an abutment stand on which page, and when."""

from collections.abc import Callable
from functools import partial
from typing import Any

from berm_gui.window.document import Document, State
from berm_gui.window.forms.form import Form
from berm_gui.window.forms.hardening import add_hardening
from berm_gui.window.forms.pages import project_page
from berm_gui.window.forms.switches import TableSwitch
from berm_gui.window.laboratory.page import laboratory_page
from solvers.abutment.inputs import Abutment, BearingSoil

_CURVES, _PUSH, _NATURAL = ("curves",), ("push",), ("natural_soil",)
_PUSH_ONLY = ("k0", "dilation_angle")
_STIFFNESS = ("youngs_modulus", "poissons_ratio")


def block_page(document: Document[Abutment]) -> Form:
    form = Form(document)
    form.add_heading("Abutment or anchor block")
    form.add_table(("abutment",))
    form.add_heading("Backfill")
    form.add_table(("backfill",), without=_PUSH_ONLY)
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


def push_page(document: Document[Abutment]) -> Form:
    form = Form(document)
    form.add_heading("Push by finite elements")
    form.add_note(lambda _: "Only the push, in the Analysis menu, uses this page.")
    form.add_fields(_PUSH, "vertical")
    form.add_fields(_PUSH, "weight", when=lambda state: not _has("base", state))
    form.add_fields(_PUSH, "deflection", empty="failure")
    form.add_fields(_PUSH, "mesh")
    form.add_fields(_PUSH, "soil_length", "soil_depth", empty="auto")
    form.add_table(_PUSH)
    form.add_heading("Backfill")
    _add_push_soil(form, document, "backfill")
    form.add_heading("Natural soil", TableSwitch(document, _NATURAL, "Round the backfill", _usual_natural_soil))
    natural = partial(_has, "natural_soil")
    form.add_fields(_NATURAL, "backfill_length", when=natural)
    form.add_fields(_NATURAL, "backfill_depth", when=natural, empty="h")
    form.add_table(_NATURAL, when=natural, without=_PUSH_ONLY)
    _add_push_soil(form, document, "natural_soil")
    form.add_heading("Active side", when=partial(_has, "active_side"))
    form.add_fields(("active_side",), *_STIFFNESS, when=partial(_has, "active_side"))
    _add_push_soil(form, document, "active_side")
    return form


def _add_push_soil(form: Form, document: Document[Abutment], key: str) -> None:
    form.add_fields((key,), "k0", when=partial(_has, key), empty="1 − sin φ′")
    form.add_fields((key,), "dilation_angle", when=partial(_has, key))
    add_hardening(form, document, (key,))


def more_page(document: Document[Abutment]) -> Form:
    form = Form(document)
    form.add_heading("Base shear", TableSwitch(document, ("base",), "Counted", _usual_base))
    form.add_table(("base",), when=partial(_has, "base"))
    form.add_heading("Active side", TableSwitch(document, ("active_side",), "Soil behind", _usual_active_side))
    form.add_table(("active_side",), when=partial(_has, "active_side"), without=(*_STIFFNESS, *_PUSH_ONLY))
    return form


ABUTMENT_PAGES: dict[str, Callable[[Document[Any]], Form]] = {
    "Abutment": block_page,
    "Curves": curves_page,
    "Tests": laboratory_page,
    "Project": project_page,
    "More": more_page,
    "Push": push_page,
}


def _has(key: str, state: State[Abutment]) -> bool:
    return key in state.draft


def _usual_base(_: State[Abutment]) -> dict[str, float]:
    return {"adhesion": 0.0, "friction_angle": 0.0, "vertical_load": 0.0}


def _usual_active_side(state: State[Abutment]) -> dict[str, Any]:
    return state.section.backfill.model_dump(include=set(BearingSoil.model_fields))


def _usual_natural_soil(state: State[Abutment]) -> dict[str, Any]:
    zone = {"name": "Natural soil", "backfill_length": round(2 * state.section.abutment.height, 2)}
    return _usual_active_side(state) | zone
