from typing import Annotated

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QMainWindow

from berm_gui import load
from berm_gui.bundled import OPENING_EXAMPLE
from berm_gui.window.document import Document
from berm_gui.window.forms.columns import InputList
from berm_gui.window.forms.form import Form
from berm_gui.window.forms.panel import InputPanel
from berm_gui.window.forms.switches import TableSwitch, VariantField
from solvers.model.fields import Declared, Number, Points, Rows, Table, declarations
from solvers.model.parsing import inner_table
from solvers.model.section import Section

EXAMPLE = load(OPENING_EXAMPLE)
LAYERS = ("layers",)
Key = Qt.Key


def press(user, *keys):
    for key in keys:
        send = user.qtbot.keyClicks if isinstance(key, str) else user.qtbot.keyClick
        # The first key opens a cell's editor, which takes the rest.
        for each in key if isinstance(key, str) else [key]:
            send(QApplication.focusWidget(), each)
            QApplication.processEvents()


def paste(user, window, path, text):
    window.panel.go_to_table(path)
    QApplication.clipboard().setText(text)
    user.control("v")
    return window.panel.dock.table_of(path)


def layers_text(count):
    return "".join(f"L{index}\t{index},5\t19\t20\t30\t\t\t\t\t0,5\t0,5\r\n" for index in range(count)).replace(
        "L0\t0,5", "L0\t0"
    )


def choose(window, path, option):
    field = next(each for each in window.findChildren(VariantField) if each.path == path)
    field.setCurrentIndex(field.findData(option))
    field.activated.emit(field.currentIndex())


def declared_paths(table, path=()):
    for key, declared in declarations(table).items():
        if inner := inner_table(table, key):
            yield from declared_paths(inner, (*path, key, 0) if isinstance(declared, Rows) else (*path, key))
        elif isinstance(declared, Points):
            yield from ((*path, key, 0, axis) for axis in (0, 1))
        else:
            yield (*path, key)


def test_every_declared_field_has_an_editor(window):
    tables = window.panel.dock.tables
    cells = {(*path, 0, *column.key) for path, table in tables.items() for column in table.model.columns}
    assert set(declared_paths(Section)) - cells - set(window.panel.rows) == set()


def test_fifty_layers_are_pasted_saved_and_undone_at_once(user, window, tmp_path):
    assert not window.panel.dock.isVisible()
    paste(user, window, LAYERS, layers_text(50))
    layers = window.document.state.section.layers
    assert [(layer.name, layer.top_depth, layer.cohesion) for layer in layers[::49]] == [("L0", 0, 0), ("L49", 49.5, 0)]
    user.chosen_file = tmp_path / "a.berm"
    assert window.files.save() and load(user.chosen_file).layers == layers
    user.control("z")
    assert window.document.state.section == EXAMPLE


def test_too_many_layers_are_kept_until_some_are_removed(user, window):
    table = paste(user, window, LAYERS, layers_text(51))
    assert "51 entries" in table.reason.text()
    window.panel.go_to(("layers", 50, "name"))
    user.control(Key.Key_Delete)
    assert len(window.document.state.section.layers) == 50 and not table.reason.isVisible()


def test_a_bad_cell_is_named_found_and_mended(user, window):
    table = paste(user, window, LAYERS, layers_text(3).replace("2,5\t19", "2,5\tn/a"))
    assert "row 3, Unit weight ('n/a') is not a number" in table.reason.text()
    press(user, Key.Key_Escape)
    assert not window.panel.dock.isVisible()
    press(user, Key.Key_F8)
    assert table.view.currentIndex().data() == "n/a"
    press(user, "18,25")
    assert window.document.state.section.layers[2].unit_weight == 18.25


def test_typing_in_cells_is_a_step_each_and_escape_abandons_one(user, window):
    window.panel.go_to_table(("layers", 0, "friction_angle"))
    press(user, "33.5", Key.Key_Tab, "12", Key.Key_Return)
    soil = window.document.state.section.layers[0]
    assert (soil.friction_angle, soil.cohesion, window.document.history.count()) == (33.5, 12, 2)
    press(user, "99", Key.Key_Escape)
    assert window.document.state.section.layers[0] == soil and window.document.history.count() == 2
    assert window.panel.dock.isVisible()


def test_undo_while_typing_in_a_cell_is_the_documents(user, window):
    window.panel.go_to_table(("layers", 0, "cohesion"))
    press(user, "12")
    user.control("z")
    press(user, Key.Key_Return)
    assert window.document.state.section == EXAMPLE


def test_a_copied_table_pastes_back_unchanged(user, window):
    window.document.edit_once({("layers", 0, "k0"): 0.123456789012, ("layers", 0, "name"): 'A "b"\tc'}, "set")
    before = window.document.state.section
    window.panel.go_to_table(LAYERS)
    window.panel.dock.tables[LAYERS].copy_table()
    window.document.history.undo()
    user.control("v")
    assert window.document.state.section == before


@pytest.mark.parametrize("key", ["layers", "surcharges", "line_loads", "props", "stages"])
def test_a_new_row_is_valid_and_can_be_removed(user, window, key):
    window.panel.go_to_table((key,))
    press(user, Key.Key_Insert)
    assert len(getattr(window.document.state.section, key)) == len(getattr(EXAMPLE, key)) + 1
    user.control(Key.Key_Delete)
    assert window.document.state.section == EXAMPLE


def test_a_stage_is_edited_by_keys(user, window):
    window.panel.go_to_table(("stages",))
    press(user, Key.Key_Insert, Key.Key_Insert, "Dig", Key.Key_Return, Key.Key_Right, Key.Key_Right, Key.Key_Space)
    user.qtbot.keyClick(QApplication.focusWidget(), Key.Key_Up, Qt.KeyboardModifier.AltModifier)
    stages = window.document.state.section.stages
    assert [(stage.name, stage.berm) for stage in stages] == [("Dig", False), ("Stage 1", True)]


def test_a_second_prop_is_taken(user, window):
    assert not paste(user, window, ("props",), "1\n3").reason.text()
    assert [prop.depth for prop in window.document.state.section.props] == [1, 3]


def test_an_undrained_soil_asks_for_its_strength(user, window):
    choose(window, ("layers", 0), "undrained")
    strength = ("layers", 0, "undrained_strength")
    assert "missing" in window.panel.rows[strength].reason.text()
    user.type(window, strength, "60")
    soil = window.document.state.section.layers[0]
    assert (soil.undrained_strength, soil.friction_angle, soil.cohesion) == (60, None, 0)


def test_a_trapezoid_goes_to_points_and_back(user, window):
    choose(window, ("berm",), "points")
    assert window.document.state.section.berm.points == EXAMPLE.berm.outline
    window.panel.go_to(("berm", "points", 1, 1))
    press(user, Key.Key_Delete)
    assert "row 2, height is missing" in window.panel.dock.tables["berm", "points"].reason.text()
    user.control("z")
    choose(window, ("berm",), "trapezoid")
    assert window.panel.rows["berm", "slope_angle"].editor.text() == "2H:1V"
    assert window.document.state.section.berm.outline[2] == pytest.approx((11, 0))


def test_fill_and_factors_are_edited_in_forms(user, window):
    next(each for each in window.findChildren(TableSwitch) if each.path == ("berm", "fill")).click()
    user.type(window, ("berm", "fill", "friction_angle"), "38")
    window.panel.go_to(("design", "approach"))
    press(user, Key.Key_End)
    editor = user.type(window, ("design", "da3", "drained_strength"), "1.3")
    section = window.document.state.section
    assert (section.berm.fill.friction_angle, section.design.da3.drained_strength) == (38, 1.3)
    assert editor.isVisible() and editor.placeholderText() == "1.25"


class Bearing(Table):
    load: Annotated[float, Number("Load", "", low=0, high=9)] = 1.0


class Span(Table):
    bearing: Annotated[Bearing | None, Declared("Bearing", "")] = None


class Bridge(Table):
    width: Annotated[float, Number("Width", "", low=0, high=9)]
    spans: Annotated[tuple[Span, ...], Rows("Spans", "", most=3)] = ()


def test_another_root_model_needs_only_its_pages_and_lists(user, qtbot):
    def page(document):
        form = Form(document)
        form.add_table(())
        return form

    window = QMainWindow()
    qtbot.addWidget(window)
    document = Document(Bridge(width=1), window, Bridge.model_validate)
    window.panel = InputPanel(document, {"Bridge": page}, [InputList(("spans",))])
    window.setCentralWidget(window.panel)
    with qtbot.waitActive(window):
        window.show()
        window.activateWindow()
    user.type(window, ("width",), "4")
    paste(user, window, ("spans",), "Load\n2")
    assert document.state.section == Bridge(width=4, spans=(Span(bearing=Bearing(load=2)),))
