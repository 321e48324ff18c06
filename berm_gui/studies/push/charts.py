"""The charts of a push: load against deflection, and the stresses on the wall."""

from collections.abc import Callable

import numpy as np

from berm_gui.abutment.figures import load_chart
from berm_gui.drawing.chart import Chart, Level, Series
from berm_gui.drawing.styles import Role
from berm_gui.studies.push.wording import Pushed, measured_basis
from solvers.abutment.results import AbutmentResult
from solvers.fe.inputs import at_rest
from solvers.fe.results import Face
from solvers.model.profile import Array
from solvers.push.inputs import as_layer, is_block
from solvers.push.results import PushResult

_MESH_LOOKS = {"coarse": Role.WATER_TABLE, "medium": Role.FACE_CIRCLE, "fine": Role.GROUND}


def _curve(run: PushResult, label: str, role: Role, times: float = 1.0) -> list[Series]:
    moved, forces = [1000 * at.deflection for at in run.curve], [times * at.force for at in run.curve]
    stop = Series("Stopped early", moved[-1:], forces[-1:], False, "large_cross", Role.FACE_CIRCLE)
    return [Series(label, moved, forces, True, "dot", role), *[stop] * run.stopped_early]


def _over(analytical: AbutmentResult, found: list[Series], basis: str, *, measured: bool) -> Chart:
    chart = load_chart(analytical)
    count = len(analytical.curves)
    tested = f"(as {measured_basis(analytical.project)})"
    readings = [each._replace(label=f"{each.label} {tested}") for each in chart.series[count:] if measured]
    return chart._replace(y_title=f"Force {basis} (kN)", series=[*found, *chart.series[:count], *readings])


def load_charts(pushed: Pushed) -> list[Chart]:
    """In plane strain, and again in 3D if the project has end effects. A load test goes with the project's own."""
    project, spiral = pushed.project, pushed.analytical.capacities["log_spiral"]
    ends, block = project.curves.three_dimensional, is_block(project)
    found = _curve(pushed.result, "Finite elements" + ", with base and back" * block, Role.CHOSEN)
    limit = "Log spiral's capacity" + ", with base and back" * block
    in_plane = _over(pushed.in_plane, found, "in plane strain", measured=not ends)
    charts = [in_plane._replace(levels=[Level(limit, spiral.total)])]
    if ends:
        # The factor is for the backfill alone, which a block's curve does not give apart.
        times = 1.0 if block else spiral.ovesen_factor
        label = "Finite elements, still in plane strain" if block else f"Finite elements × {times:.2f}, an estimate"
        found = _curve(pushed.result, label, Role.CHOSEN, times)
        widened = _over(pushed.analytical, found, "in 3D, by Ovesen's factor", measured=True)
        charts.append(widened._replace(levels=[Level(limit, spiral.total_three_dimensional)]))
    return charts


def mesh_chart(pushed: Pushed) -> Chart:
    curves = [_curve(run, run.mesh.capitalize(), _MESH_LOOKS[run.mesh]) for run in pushed.by_fineness]
    return Chart("Deflection (mm)", "Force in plane strain (kN)", [each for curve in curves for each in curve])


def stress_charts(pushed: Pushed) -> list[Chart]:
    """Empty until the push has ended."""
    result, block, soil = pushed.result, pushed.project.abutment, pushed.project.backfill
    if result.front is None:
        return []
    faces = [("Front", result.front, Role.CHOSEN), *([("Back", result.back, Role.FACE_CIRCLE)] if result.back else [])]
    ends = np.array([0.0, block.height])

    def chart(title: str, values: Callable[[Face], Array], *limits: Series) -> Chart:
        wall = Series("", [0.0, 0.0], ends, marker=None, role=Role.NOTE)
        found = [Series(name, values(face), face.depths, marker="dot", role=role) for name, face, role in faces]
        return Chart(title, "Depth (m)", [wall, *found, *limits], y_range=(0.0, block.height), y_down=True)

    vertical = soil.surcharge + soil.unit_weight * (block.top_depth + ends)
    limits, past = [], soil.hardening_soil
    # Unloading leaves Hardening Soil with more than its K0 of first loading.
    if soil.k0 or past is None or (past.overconsolidation_ratio == 1 and not past.past_overburden):
        limits.append(Series("At rest", at_rest(as_layer(soil)) * vertical, ends, marker=None, role=Role.GUIDE))
    if rankine := pushed.in_plane.capacities.get("rankine"):
        passive = rankine.coefficient * vertical + 2 * soil.cohesion * rankine.coefficient**0.5
        limits.append(Series("Rankine", passive, ends, marker=None, role=Role.GROUND))
    return [
        chart("Normal stress (kPa)", lambda face: face.soil_pressure, *limits),
        chart("Shear stress (kPa)", lambda face: face.shear),
        chart("Shear mobilised (%)", lambda face: 100 * face.mobilised)._replace(x_range=(0.0, 105.0)),
    ]
