"""Spacing, rules and colours for a document that Qt has read from Markdown."""

from collections.abc import Iterator

from PySide6.QtGui import (
    QFont,
    QFontDatabase,
    QPalette,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFormat,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)

_MARGIN = 24
_HEADING_SCALES = {1: 1.7, 2: 1.3}


def blocks(document: QTextDocument) -> Iterator[QTextBlock]:
    block = document.begin()
    while block.isValid():
        yield block
        block = block.next()


def typeset(document: QTextDocument, palette: QPalette) -> None:
    editing = QTextCursor(document)
    editing.beginEditBlock()
    document.setDocumentMargin(_MARGIN)
    for block in blocks(document):
        _space(block, palette)
        _letter(block, palette)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            _rule(frame, palette)
    editing.endEditBlock()


def _is_code(block: QTextBlock) -> bool:
    return block.isValid() and block.blockFormat().hasProperty(QTextFormat.Property.BlockCodeLanguage)


def _space(block: QTextBlock, palette: QPalette) -> None:
    cursor, style = QTextCursor(block), block.blockFormat()
    if cursor.currentTable() is not None:
        above, below = 0, 0
    elif style.headingLevel():
        above, below = 22 if block.position() else 0, 8
    elif _is_code(block):
        above, below = 0 if _is_code(block.previous()) else 8, 0 if _is_code(block.next()) else 10
        style.setBackground(palette.window())
        style.setNonBreakableLines(False)
    else:
        above, below = 4, 4 if block.textList() is not None else 8
        style.setLineHeight(3, QTextBlockFormat.LineHeightTypes.LineDistanceHeight.value)
    style.setTopMargin(above)
    style.setBottomMargin(below)
    cursor.setBlockFormat(style)


def _letter(block: QTextBlock, palette: QPalette) -> None:
    level = block.blockFormat().headingLevel()
    size = block.document().defaultFont().pointSizeF() * (_HEADING_SCALES.get(level, 1.1) if level else 1)
    for run in block.textFormats():
        style = QTextCharFormat(run.format)
        style.clearProperty(QTextFormat.Property.FontSizeAdjustment)
        style.setFontPointSize(size)
        if style.fontFixedPitch() or _is_code(block):
            style.setFontFamilies([QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont).family()])
            style.setFontPointSize(0.92 * size)
        if level:
            style.setFontWeight(QFont.Weight.Bold)
        if style.isAnchor():
            style.setForeground(palette.link())
        if style.isImageFormat():
            style.setProperty(QTextFormat.Property.ImageMaxWidth, QTextLength(QTextLength.Type.PercentageLength, 100))
        cursor = QTextCursor(block)
        cursor.setPosition(block.position() + run.start)
        cursor.setPosition(block.position() + run.start + run.length, QTextCursor.MoveMode.KeepAnchor)
        cursor.setCharFormat(style)


def _rule(table: QTextTable, palette: QPalette) -> None:
    style = table.format()
    style.setBorderCollapse(True)
    style.setBorder(1)
    style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
    style.setBorderBrush(palette.mid())
    style.setCellSpacing(0)
    style.setCellPadding(5)
    style.setTopMargin(6)
    style.setBottomMargin(12)
    table.setFormat(style)
    for column in range(table.columns()):
        cell = table.cellAt(0, column)
        shaded = cell.format()
        shaded.setBackground(palette.window())
        cell.setFormat(shaded)
