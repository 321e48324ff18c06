"""The inputs that load or support the wall."""

from typing import Annotated, Literal

from solvers.model.fields import Choice, Number, Table

Action = Annotated[
    Literal["permanent", "variable"],
    Choice(
        "Action",
        "A variable load counts only where it does harm.",
        options=(("permanent", "Permanent"), ("variable", "Variable")),
    ),
]


class Surcharge(Table):
    side: Annotated[
        Literal["behind", "front"],
        Choice(
            "Side", "The side of the wall that it stands on.", options=(("behind", "Behind"), ("front", "In front"))
        ),
    ]
    pressure: Annotated[
        float, Number("Pressure", "Vertical load on plan area.", symbol="q", unit="kPa", low=0, high=10_000)
    ]
    offset: Annotated[
        float, Number("Offset", "From the wall to the load's near edge.", symbol="a", unit="m", low=0, high=500)
    ] = 0.0
    width: Annotated[
        float | None,
        Number(
            "Width",
            "Width of a strip. Without it, the load has no far edge.",
            symbol="B",
            unit="m",
            low=0.01,
            high=1000,
        ),
    ] = None
    action: Action = "permanent"


class LineLoad(Table):
    depth: Annotated[float, Number("Depth", "Below the top of the wall.", symbol="z", unit="m", low=0, high=400)]
    force: Annotated[
        float,
        Number(
            "Force", "Horizontal, positive towards the excavation.", symbol="H", unit="kN/m", low=-100_000, high=100_000
        ),
    ]
    action: Action = "permanent"


class Prop(Table):
    depth: Annotated[
        float,
        Number(
            "Prop depth",
            "Depth of the prop or anchor below the top of the wall.",
            symbol="zs",
            unit="m",
            low=0,
            high=200,
        ),
    ]
    stiffness: Annotated[
        float | None,
        Number(
            "Prop stiffness",
            "Horizontal force on a metre of wall for each metre of movement, for finite elements. "
            "Without it, the prop is rigid.",
            symbol="k",
            unit="kN/m/m",
            low=1,
            high=1e10,
            advanced=True,
        ),
    ] = None
