"""Imported curves, as charts."""

from collections.abc import Sequence

from berm_gui.drawing.chart import Chart, Series
from berm_gui.files.laboratory.columns import Curve, Kind


def curves_chart(curves: Sequence[Curve], kind: Kind) -> Chart | None:
    series = [Series(curve.name[-24:], curve.x * kind.x_scale, curve.y, marker=None) for curve in curves]
    return Chart(*kind.axes, series) if series else None


def volume_chart(curves: Sequence[Curve], kind: Kind) -> Chart | None:
    series = [
        Series("", curve.x * kind.x_scale, curve.volumetric_strain * 100, marker=None)
        for curve in curves
        if curve.volumetric_strain is not None
    ]
    return Chart(kind.axes[0], "Volumetric strain (%)", series) if series else None
