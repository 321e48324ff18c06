"""A section with some of its numbers changed."""

from collections.abc import Mapping

from solvers.model.problems import FieldPath
from solvers.model.section import Section

PIVOT: FieldPath = ("wall", "pivot_depth")
EMBEDMENT: FieldPath = ("wall", "embedment")
_HEIGHT: FieldPath = ("wall", "retained_height")


def changes_for(section: Section, values: Mapping[FieldPath, float]) -> dict[FieldPath, float | None]:
    """The values, and the removal of a typed pivot that they would leave off the embedded length.

    The pivot serves only the moment table, so it must not decide which walls can be checked.
    """
    wall, changes = section.wall, dict[FieldPath, float | None](values)
    formation = values.get(_HEIGHT, wall.retained_height)
    toe = round(formation + values.get(EMBEDMENT, wall.embedment), 10)
    if wall.pivot_depth is not None and not formation < wall.pivot_depth <= toe:
        changes.setdefault(PIVOT, None)
    return changes
