"""Hardening Soil in the section's forms and in the finite element window."""

from berm_gui.window.document import Origin, State
from berm_gui.window.forms.switches import TableSwitch
from tests.sections import section, soil

TABLE = ("layers", 0, "hardening_soil")


def test_it_is_switched_on_typed_in_and_refused_beside_the_field(user, window):
    window.document.replace(State.of(section(3, 4, soil(30))), Origin())
    tool = window.tools.open("fe")
    next(switch for switch in tool.findChildren(TableSwitch) if switch.path == TABLE).click()
    secant = tool.stiffnesses.editors[(*TABLE, "secant_modulus")]
    assert secant.property("wrong") and secant.isVisibleTo(tool.stiffnesses)

    user.type(window, (*TABLE, "secant_modulus"), "30000")
    assert window.document.state.section.layers[0].hardening_soil.unloading == 90_000
    assert not secant.property("wrong") and "Young's modulus" not in tool.missing.text()
    user.type(window, (*TABLE, "unloading_modulus"), "40000")
    assert "54,545 kPa" in window.panel.rows[(*TABLE, "unloading_modulus")].reason.text()
