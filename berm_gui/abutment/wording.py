"""What is said of an abutment's result, the same in the window, on paper and in the terminal."""

from solvers.abutment.inputs import THEORY_LABELS, Abutment
from solvers.abutment.results import AbutmentResult, Capacity

BASIS = "Characteristic values, with no factor of safety. Forces are horizontal."


def chosen_capacity(result: AbutmentResult) -> Capacity | None:
    return result.capacities.get(result.project.curves.theory)


def chosen_total(project: Abutment, capacity: Capacity) -> float:
    return capacity.total_three_dimensional if project.curves.three_dimensional else capacity.total


def strain_state(project: Abutment) -> str:
    return "with Ovesen's 3D factor" if project.curves.three_dimensional else "in plane strain"


def capacity_sentence(result: AbutmentResult) -> str:
    project, capacity = result.project, chosen_capacity(result)
    theory = THEORY_LABELS[project.curves.theory]
    if capacity is None:
        return f"{theory} gives no capacity for this soil: see the warnings."
    extras = [name for name, given in (("base shear", project.base), ("the active side", project.active_side)) if given]
    counted = f", counting {' and '.join(extras)}" if extras else ""
    return (
        f"{theory}: the capacity is {chosen_total(project, capacity):z.1f} kN on a width of "
        f"{project.abutment.width:g} m, {strain_state(project)}{counted}."
    )


def curve_basis(result: AbutmentResult) -> str:
    project = result.project
    alone = " They leave out base shear and the active side." if project.base or project.active_side else ""
    width = f"{project.abutment.width:g} m"
    return f"Curves give the backfill's resistance on the whole width of {width}, {strain_state(project)}.{alone}"
