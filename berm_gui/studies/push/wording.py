"""An abutment's push on one mesh or several, beside its analytical curves, and what is said of it."""

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeVar, get_args

import numpy as np

from berm_gui.abutment.listings import Listing, Row, measured_peak
from solvers.abutment.analysis import analyse
from solvers.abutment.inputs import THEORY_LABELS, Abutment, PushSettings
from solvers.abutment.results import AbutmentResult
from solvers.model.fields import Table
from solvers.push.inputs import is_block
from solvers.push.results import PushResult

MESHES = get_args(PushSettings.model_fields["mesh"].annotation)
"""From the coarsest."""
_MODELS = {"mohr_coulomb": "Mohr–Coulomb", "hardening_soil": "Hardening Soil"}
_Table = TypeVar("_Table", bound=Table)


class Pushed(NamedTuple):
    analytical: AbutmentResult
    """As the project asks, which may be with Ovesen's factor."""
    in_plane: AbutmentResult
    """Without that factor, like the finite elements."""
    runs: tuple[PushResult, ...]
    """On the project's mesh, and then on those that it is compared with."""

    @property
    def project(self) -> Abutment:
        return self.analytical.project

    @property
    def result(self) -> PushResult:
        return self.runs[0]

    @property
    def by_fineness(self) -> list[PushResult]:
        return sorted(self.runs, key=lambda run: MESHES.index(run.mesh))


def _with(table: _Table, **changes: object) -> _Table:
    return table.model_copy(update=changes)


def run_push(
    project: Abutment, mesh: str | None, compare: bool, report: Callable[[float, Pushed], None] = lambda *_: None
) -> Pushed:
    """Without `mesh`, the project's."""
    # The window imports this module, and should not wait for scipy.
    from solvers.push.analysis import analyse_push

    first = mesh or project.push.mesh
    meshes = [first, *(each for each in MESHES if compare and each != first)]
    analytical = in_plane = analyse(project)
    if project.curves.three_dimensional:
        in_plane = analyse(_with(project, curves=_with(project.curves, three_dimensional=False)))
    runs: list[PushResult] = []

    def advance(fraction: float, so_far: PushResult) -> None:
        report((len(runs) + fraction) / len(meshes), Pushed(analytical, in_plane, (*runs, so_far)))

    for each in meshes:
        runs.append(analyse_push(_with(project, push=_with(project.push, mesh=each)), advance))
    return Pushed(analytical, in_plane, tuple(runs))


def reached_text(run: PushResult) -> str:
    if not run.curve:
        return f"the start, on the {run.mesh} mesh"
    return f"{1000 * run.curve[-1].deflection:.1f} mm and {run.curve[-1].force:z.1f} kN, on the {run.mesh} mesh"


def outcome_text(pushed: Pushed) -> str:
    """How the push ended, and how any other mesh that stopped early did."""
    result = pushed.result
    others = [f"The {run.mesh} mesh STOPPED EARLY. {run.finding}" for run in pushed.runs[1:] if run.stopped_early]
    width = f"In plane strain, on a width of {pushed.project.abutment.width:g} m."
    return " ".join(["STOPPED EARLY. " * result.stopped_early + result.finding, width, *others])


def basis_text(result: PushResult) -> str:
    return (
        f"Characteristic values, with no factor of safety, on the {result.mesh} mesh of {result.elements} elements. "
        f"The backfill's model is {_MODELS[result.soil_model]}."
    )


def state_text(result: PushResult) -> str:
    """When the stresses and the fields hold."""
    where = f"a deflection of {1000 * result.curve[-1].deflection:.1f} mm" if result.curve else "rest"
    if result.stopped_early:
        return f"The last state of equilibrium, at {where}, before the push stopped early."
    return f"At the end of the push, at {where}."


def mechanism_text(result: PushResult) -> str:
    kind = "The mechanism of failure" if result.levelled_off else "The load had not levelled off, so this is no failure"
    return f"{kind}. Arrows show the movement in the last step. {state_text(result)}"


def curve_note(project: Abutment) -> str:
    said = ["The finite elements start from the force at rest, and the analytical curves from zero."]
    if is_block(project):
        said.append("The finite elements count the base and the back, which the analytical curves leave out.")
    if project.natural_soil is not None:
        said.append("The analytical methods take all the soil to be backfill.")
    if project.push.vertical == "free":
        said.append("The analytical methods take the wall friction as typed, and a free wall may mobilise less.")
    if project.curves.three_dimensional:
        said.append("Plane strain leaves out the soil beside the ends, which Ovesen's factor estimates.")
    return " ".join(said)


def capacity_listing(pushed: Pushed) -> Listing:
    """The finite elements against each theory, with the base and the back counted in all."""
    width, found = pushed.project.abutment.width, pushed.result.capacity
    forces = [("Finite elements", "Plane strain", found)]
    forces += [(THEORY_LABELS[key], "Plane strain", each.total) for key, each in pushed.in_plane.capacities.items()]
    if (peak := measured_peak(pushed.analytical)) is not None:
        forces.append(("Greatest measured", f"As {measured_basis(pushed.project)}", peak[1]))
    rows: list[Row] = [
        (name, basis, force, force and force / width, found / force if found and force and force > 0 else None)
        for name, basis, force in forces
    ]
    columns = ("Method", None), ("Basis", None), ("Capacity (kN)", 1), ("Per width (kN/m)", 1), ("FE / this", 2)
    return Listing(columns, rows)


def measured_basis(project: Abutment) -> str:
    return "tested, in 3D" if project.curves.three_dimensional else "tested"


def _ending(run: PushResult) -> Literal["stopped early", "levelled off", "not levelled off", "unfinished"]:
    if not run.finding:
        return "unfinished"
    return "stopped early" if run.stopped_early else "levelled off" if run.levelled_off else "not levelled off"


def mesh_listing(pushed: Pushed) -> Listing:
    """Meshes end at different deflections, so their forces are compared at the farthest that all reached."""
    runs = [run for run in pushed.by_fineness if run.curve]
    shared = min((run.curve[-1].deflection for run in runs), default=0.0)
    forces = {
        run.mesh: float(np.interp(shared, [at.deflection for at in run.curve], [at.force for at in run.curve]))
        for run in runs
    }
    finest = forces[runs[-1].mesh] if len(runs) > 1 and shared else 0.0
    rows: list[Row] = [
        (
            run.mesh.capitalize(),
            _ending(run),
            run.elements,
            run.capacity,
            run.deflection_at_capacity and 1000 * run.deflection_at_capacity,
            forces.get(run.mesh),
            100 * (forces[run.mesh] / finest - 1) if finest and run.curve else None,
        )
        for run in pushed.by_fineness
    ]
    columns = ("Mesh", None), ("Ending", None), ("Elements", 0), ("Capacity (kN)", 1), ("95% of it at (mm)", 1)
    return Listing((*columns, (f"Force at {1000 * shared:.1f} mm (kN)", 1), ("Over the finest (%)", 1)), rows)


def point_listing(result: PushResult) -> Listing:
    columns = ("Deflection (mm)", 2), ("Force (kN)", 1), ("Uplift (kN)", 1), ("Rise (mm)", 2)
    return Listing(columns, [(1000 * at.deflection, at.force, at.uplift, 1000 * at.rise) for at in result.curve])


CAPACITY_NOTE = "The push has a capacity only if its load levels off. All count any base and back."
MESH_NOTE = "A coarser mesh tends to overstate the load. If the two finest differ much, the load has not converged."
STRESS_NOTE = (
    "Depth is from the top of the face. Shear is positive where the soil lifts the wall. Rankine's line is the "
    "backfill's passive pressure on a smooth face."
)
