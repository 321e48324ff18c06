import pytest
from PySide6.QtCore import QPoint, Qt, QUrl
from PySide6.QtGui import QColor, QPalette, QTextDocument, QTextTable

from berm_gui.window.manual.typesetting import blocks
from berm_gui.window.manual.window import ManualWindow
from berm_gui.window.theme import DARK
from solvers.abutment.inputs import Abutment
from solvers.model.section import Section


@pytest.fixture
def manual(qtbot):
    manual = ManualWindow(None)
    qtbot.addWidget(manual)
    manual.show()
    return manual


def top_line(page):
    return page.cursorForPosition(QPoint(40, 16)).block().text()


@pytest.mark.parametrize("kind", [Section, Abutment])
def test_f1_opens_the_manual(user, qtbot, kind):
    window = user.launch(kind)
    qtbot.keyClick(window, Qt.Key.Key_F1)
    (manual,) = window.findChildren(ManualWindow)
    assert manual.isVisible()
    assert manual.page.toPlainText().startswith("The bermwall manual")


def test_links_follow_the_theme(manual):
    palette = manual.palette()
    palette.setColor(QPalette.ColorRole.Link, QColor(DARK.accent))
    manual.page.setPalette(palette)
    assert manual.page.document().find("a first check").charFormat().foreground().color().name() == DARK.accent


def test_a_click_follows_a_link_and_back_returns_to_the_same_place(manual, qtbot):
    page = manual.page
    link = page.document().find("a first check")
    link.setPosition(link.position() - 3)
    qtbot.mouseClick(page.viewport(), Qt.MouseButton.LeftButton, pos=page.cursorRect(link).center())
    assert page.name == "first-check.md"
    assert manual.contents.currentItem().text().strip() == "A first check"
    page.follow(QUrl("project-file.md#finite_elements"))
    assert top_line(page) == "[finite_elements]"
    page.follow(QUrl("#wall"))
    assert top_line(page) == "[wall]"
    page.backward()
    assert top_line(page) == "[finite_elements]"
    page.forward()
    assert top_line(page) == "[wall]"


def test_find_reaches_a_code_on_another_page(manual, qtbot):
    qtbot.keyClicks(manual.search, "PUSH_NARROW")
    qtbot.keyClick(manual.search, Qt.Key.Key_Return)
    assert (manual.page.name, manual.page.textCursor().selectedText()) == ("warnings.md", "push_narrow")
    assert manual.page.viewport().rect().intersects(manual.page.cursorRect())
    qtbot.keyClicks(manual.search, "zz\r")
    assert (manual.page.name, manual.found.text()) == ("warnings.md", "Not found")


def test_tables_and_images_are_shown_within_the_width(manual):
    page = manual.page
    assert any(isinstance(frame, QTextTable) for frame in page.document().rootFrame().childFrames())
    page.go("first-check.md")
    (image,) = [run for block in blocks(page.document()) for run in block.textFormats() if run.format.isImageFormat()]
    name = QUrl(image.format.toImageFormat().name())
    assert page.document().resource(QTextDocument.ResourceType.ImageResource, name).width() > 300
    assert page.document().size().width() <= page.viewport().width()


def test_a_missing_manual_says_so(qtbot, tmp_path):
    manual = ManualWindow(None, tmp_path)
    qtbot.addWidget(manual)
    assert "index.md is missing" in manual.page.toPlainText()
