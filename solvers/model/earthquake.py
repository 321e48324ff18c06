"""The inputs of the pseudo-static case."""

from typing import Annotated, Literal

from solvers.model.fields import Choice, Number, Table

SEISMIC_METHODS = ("mcw", "curved")
"""The berm methods that count an earthquake. The others give no number in one."""


class Earthquake(Table):
    kh: Annotated[
        float,
        Number(
            "Horizontal inertia",
            "Horizontal inertia as a share of weight. On each body of soil it acts the way that harms the wall.",
            symbol="kh",
            low=0,
            high=1,
        ),
    ]
    kv: Annotated[
        float,
        Number(
            "Downward inertia",
            "Vertical inertia as a share of weight, positive downwards: every weight is multiplied by 1 + kv.",
            symbol="kv",
            low=-0.5,
            high=0.5,
        ),
    ] = 0.0
    retained_method: Annotated[
        Literal["mononobe_okabe", "whitman", "zero_extension_line"],
        Choice(
            "Retained side",
            "The method for the earthquake's active pressure behind the wall.",
            options=(
                ("mononobe_okabe", "Mononobe-Okabe"),
                ("whitman", "Whitman's increment"),
                ("zero_extension_line", "Zero extension line"),
            ),
        ),
    ] = "mononobe_okabe"
    required_strength_factor: Annotated[
        float,
        Number(
            "Required when shaken",
            "The factor on characteristic strength that the earthquake case must reach.",
            symbol="Freq",
            low=1,
            high=10,
        ),
    ] = 1.1
