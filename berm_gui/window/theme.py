"""The colours of the window, by role."""

from dataclasses import dataclass

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QApplication


@dataclass(frozen=True, kw_only=True)
class Theme:
    dark: bool
    window: str
    paper: str
    """Behind drawings, tables and fields."""
    stripe: str
    border: str
    ink: str
    muted: str
    accent: str
    error: str
    warning: str
    success: str
    soil: str
    other_soil: str
    hatch: str
    water: str
    passive: str
    active: str
    shades: tuple[str, ...]
    """Of a field, from least to most. Their lightness runs one way."""


LIGHT = Theme(
    dark=False,
    window="#f2f3f5",
    paper="#ffffff",
    stripe="#f6f7f9",
    border="#c9cdd4",
    ink="#1d232b",
    muted="#636b76",
    accent="#1f62c4",
    error="#b3261e",
    warning="#8f5400",
    success="#1b6e3c",
    soil="#f5eddc",
    other_soil="#e7dfcd",
    hatch="#d6c8a8",
    water="#0b78a8",
    passive="#96551c",
    active="#7a3fa0",
    shades=("#f8f4e8", "#fbd98a", "#f39a4a", "#d9503a", "#962548"),
)

DARK = Theme(
    dark=True,
    window="#262a30",
    paper="#1a1d22",
    stripe="#20242a",
    border="#454b55",
    ink="#e6e9ed",
    muted="#9ba3ae",
    accent="#74adff",
    error="#ff8f85",
    warning="#f0b95c",
    success="#6fd095",
    soil="#332f28",
    other_soil="#3e392f",
    hatch="#554d3d",
    water="#56c2ee",
    passive="#dda368",
    active="#c9a0ea",
    shades=("#2b2a30", "#52306b", "#9c3a68", "#db5f43", "#f2ab3c"),
)


def input_styles(theme: Theme) -> str:
    """The style sheet of editors and their labels."""
    sheet = (
        f'QLabel[role="heading"] {{ font-weight: 600; }}'
        f'QLabel[role="quiet"] {{ color: {theme.muted}; }}'
        f'QLabel[role="reason"] {{ color: {theme.error}; padding-bottom: 3px; }}'
        f'*[wrong="true"] {{ border: 2px solid {theme.error}; border-radius: 2px; }}'
    )
    if theme.dark:
        sheet += f"::indicator:unchecked {{ border: 1px solid {theme.muted}; width: 12px; height: 12px; }}"
    return sheet


def apply_theme(app: QApplication, theme: Theme) -> None:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.window), QColor(theme.window))
    for colour, roles in (
        (theme.paper, (role.Base, role.ToolTipBase, role.HighlightedText)),
        (theme.stripe, (role.AlternateBase,)),
        (theme.border, (role.Mid,)),
        (theme.ink, (role.WindowText, role.Text, role.ButtonText, role.ToolTipText)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.accent, (role.Highlight, role.Link, role.Accent)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    faded = QColor(theme.muted)
    faded.setAlpha(190)
    for each in (role.WindowText, role.Text, role.ButtonText, role.Highlight):
        palette.setColor(QPalette.ColorGroup.Disabled, each, faded)
    # A style sheet hides the style's name, and a second Fusion would polish every widget again.
    if not app.styleSheet():
        app.setStyle("Fusion")
    app.setPalette(palette)
    app.setStyleSheet(
        f"QToolTip {{ color: {theme.ink}; background: {theme.paper}; border: 1px solid {theme.border}; padding: 4px; }}"
    )
