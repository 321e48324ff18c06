"""The switch and fields of the Hardening Soil model, for any soil that can have it."""

from typing import Any

from berm_gui.window.document import Document, State
from berm_gui.window.forms.form import Form
from berm_gui.window.forms.switches import TableSwitch
from solvers.model.hardening import HardeningParameters
from solvers.model.problems import FieldPath

WHEN_EMPTY = {"oedometer_modulus": "E50", "unloading_modulus": "3 E50", "normally_consolidated_k0": "1 − sin φ′"}


def hardening_switch(document: Document[Any], soil: FieldPath, text: str) -> TableSwitch:
    """E50 starts blank, and so marked: Young's modulus is at another stress, and would not be a safe guess."""
    return TableSwitch(document, (*soil, "hardening_soil"), text, lambda _: {"secant_modulus": ""})


def add_hardening(form: Form, document: Document[Any], soil: FieldPath) -> None:
    table = (*soil, "hardening_soil")

    def in_use(state: State[Any]) -> bool:
        return state.value(table) is not None

    def offered(state: State[Any]) -> bool:
        return in_use(state) or state.value((*soil, "friction_angle")) is not None

    form.add_heading("Hardening Soil", hardening_switch(document, soil, "Use it"), when=offered)
    form.add_note(lambda state: " ".join(f"It {each.reason}." for each in state.problems if each.path == table))
    for key in HardeningParameters.model_fields:
        form.add_fields(table, key, when=in_use, empty=WHEN_EMPTY.get(key, ""))
