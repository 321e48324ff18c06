"""Sending a PDF to a printer."""

from PySide6.QtCore import QBuffer, QByteArray, QObject, QPointF, QRectF, Qt
from PySide6.QtGui import QGuiApplication, QPageSize, QPainter
from PySide6.QtPdf import QPdfDocument
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QWidget

_DOTS_PER_POINT = 300 / 72


def pdf_document(pdf: bytes, parent: QObject) -> QPdfDocument:
    document = QPdfDocument(parent)
    buffer = QBuffer(document)
    buffer.setData(QByteArray(pdf))
    buffer.open(QBuffer.OpenModeFlag.ReadOnly)
    document.load(buffer)
    return document


def ask_and_print(parent: QWidget, pdf: bytes) -> bool:
    """False if the user thinks better of it. Raises OSError if the printer fails."""
    # The document lasts as long as its owner, which goes when this function ends.
    owner = QObject()
    document = pdf_document(pdf, owner)
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName("Calc sheet")
    printer.setPageSize(QPageSize(document.pagePointSize(0).toSize()))
    dialog = QPrintDialog(printer, parent)
    dialog.setMinMax(1, document.pageCount())
    accepted = bool(dialog.exec())
    dialog.deleteLater()
    if accepted:
        QGuiApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
        try:
            print_pages(document, printer)
        finally:
            QGuiApplication.restoreOverrideCursor()
    return accepted


def print_pages(document: QPdfDocument, printer: QPrinter) -> None:
    ranges = printer.pageRanges()
    pages = [page for page in range(document.pageCount()) if ranges.isEmpty() or ranges.contains(page + 1)]
    if not pages:
        raise OSError(f"Nothing was printed: the calc sheet has pages 1 to {document.pageCount()}.")
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    if not printer.supportsMultipleCopies():
        pages *= printer.copyCount()
    # The sheet has margins of its own.
    printer.setFullPage(True)
    painter = QPainter()
    if not painter.begin(printer):
        raise OSError("Nothing was printed: the printer cannot be used. Export a PDF and print that instead.")
    paper = printer.paperRect(QPrinter.Unit.DevicePixel).size()
    for count, page in enumerate(pages):
        if count:
            printer.newPage()
        size = document.pagePointSize(page)
        place = QRectF(QPointF(), size.scaled(paper, Qt.AspectRatioMode.KeepAspectRatio))
        painter.drawImage(place, document.render(page, (size * _DOTS_PER_POINT).toSize()))
    if not painter.end() or printer.printerState() == QPrinter.PrinterState.Error:
        raise OSError("The printer reported a fault, so pages may be missing. Export a PDF and print that instead.")
