"""The settings of a finite element analysis."""

from typing import Annotated, Literal

from solvers.model.fields import Choice, Switch, Table

Fineness = Annotated[
    Literal["coarse", "medium", "fine"],
    Choice(
        "Mesh",
        "A finer mesh is slower, and less likely to overstate a collapse load.",
        options=(("coarse", "Coarse"), ("medium", "Medium"), ("fine", "Fine")),
    ),
]


class FiniteElements(Table):
    mesh: Fineness = "medium"
    pore_pressures: Annotated[
        Literal["seepage", "as_checked"],
        Choice(
            "Pore pressures",
            "Under linear seepage: from the flow round the wall, or those that the check and the bounds use.",
            options=(("seepage", "Steady seepage"), ("as_checked", "As in the check")),
        ),
    ] = "seepage"
    tension_cut_off: Annotated[bool, Switch("Tension cut-off", "The soil cracks rather than carry tension.")] = True
    strength_reduction: Annotated[
        bool, Switch("Strength reduction", "Weakens the soil until it collapses, to find the strength factor.")
    ] = True
    spare_face: Annotated[
        bool,
        Switch("Spare the berm's face", "Keeps a shallow slip of the face from hiding the wall's strength factor."),
    ] = False
