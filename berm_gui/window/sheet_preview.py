"""The calc sheet on screen: the very PDF that would be saved or printed."""

from PySide6.QtCore import QSize
from PySide6.QtPdfWidgets import QPdfView
from PySide6.QtWidgets import QComboBox, QDialog, QHBoxLayout, QLabel, QPushButton, QVBoxLayout, QWidget

from berm_gui.window.printing import pdf_document

_ZOOMS = {"Page width": QPdfView.ZoomMode.FitToWidth, "Whole page": QPdfView.ZoomMode.FitInView}


class SheetPreview(QDialog):
    def __init__(self, parent: QWidget, pdf: bytes) -> None:
        super().__init__(parent)
        self.setWindowTitle("Calc sheet – bermwall")
        self.document = pdf_document(pdf, self)
        self.print_button = QPushButton("&Print…")
        self.save_button = QPushButton("&Save as PDF…")
        close_button = QPushButton("Close")
        close_button.clicked.connect(self.reject)

        view = QPdfView(self)
        view.setAccessibleName("Calc sheet")
        view.setDocument(self.document)
        view.setPageMode(QPdfView.PageMode.MultiPage)
        zoom = QComboBox()
        zoom.setAccessibleName("Zoom")
        zoom.currentTextChanged.connect(lambda text: view.setZoomMode(_ZOOMS[text]))
        zoom.addItems(list(_ZOOMS))
        self._place = QLabel()
        view.pageNavigator().currentPageChanged.connect(self._show_place)
        self._show_place(0)

        bar = QHBoxLayout()
        bar.addWidget(zoom)
        bar.addWidget(self._place, 1)
        for button in (self.print_button, self.save_button, close_button):
            bar.addWidget(button)
        layout = QVBoxLayout(self)
        layout.addWidget(view)
        layout.addLayout(bar)
        self.resize(QSize(900, 1100).boundedTo(self.screen().availableSize() * 0.9))
        view.setFocus()

    def _show_place(self, page: int) -> None:
        self._place.setText(f"Page {page + 1} of {self.document.pageCount()}")
