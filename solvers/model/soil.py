"""The inputs that describe soil."""

from typing import Annotated

from solvers.model.fields import Number, Table, Text
from solvers.model.hardening import HardeningTable


class Soil(Table):
    """Drained if it has a friction angle, and in total stress if it has an undrained strength."""

    name: Annotated[str, Text("Name", "Shown on the section and the calc sheet.")] = "Soil"
    unit_weight: Annotated[
        float, Number("Unit weight", "Bulk weight, above the water table.", symbol="γ", unit="kN/m³", low=1, high=40)
    ]
    saturated_unit_weight: Annotated[
        float | None,
        Number(
            "Saturated weight",
            "Weight below the water table. Without it, the unit weight.",
            symbol="γsat",
            unit="kN/m³",
            low=1,
            high=40,
        ),
    ] = None
    friction_angle: Annotated[
        float | None,
        Number("Friction angle", "Effective angle of shearing resistance.", symbol="φ′", unit="°", low=0, high=60),
    ] = None
    cohesion: Annotated[
        float, Number("Cohesion", "Effective cohesion of a drained soil.", symbol="c′", unit="kPa", low=0, high=10_000)
    ] = 0.0
    undrained_strength: Annotated[
        float | None,
        Number(
            "Undrained strength",
            "At the top of the layer. Give it in place of a friction angle for a soil in total stress.",
            symbol="su",
            unit="kPa",
            low=0.1,
            high=100_000,
        ),
    ] = None
    undrained_strength_gradient: Annotated[
        float,
        Number(
            "Strength gradient",
            "Rise of the undrained strength with depth below the top of the layer.",
            symbol="Δsu",
            unit="kPa/m",
            low=0,
            high=1000,
        ),
    ] = 0.0
    wall_adhesion: Annotated[
        float, Number("Wall adhesion", "Adhesion between soil and wall.", symbol="cw", unit="kPa", low=0, high=10_000)
    ] = 0.0
    passive_friction_ratio: Annotated[
        float | None,
        Number(
            "Passive wall friction",
            "Wall friction angle over the mobilised friction angle, wherever a drained soil is passive.",
            symbol="δp/φ′",
            low=0,
            high=1,
        ),
    ] = None
    active_friction_ratio: Annotated[
        float | None,
        Number(
            "Active wall friction",
            "Wall friction angle over the mobilised friction angle, wherever a drained soil is active.",
            symbol="δa/φ′",
            low=0,
            high=1,
        ),
    ] = None
    youngs_modulus: Annotated[
        float | None,
        Number(
            "Young's modulus",
            "At the top of the layer: drained, or undrained for a soil in total stress. Finite elements need it, "
            "except in Hardening Soil.",
            symbol="E",
            unit="kPa",
            low=1,
            high=1e9,
            advanced=True,
        ),
    ] = None
    youngs_modulus_gradient: Annotated[
        float,
        Number(
            "Stiffness gradient",
            "Rise of Young's modulus with depth below the top of the layer, for finite elements.",
            symbol="ΔE",
            unit="kPa/m",
            low=0,
            high=1e8,
            advanced=True,
        ),
    ] = 0.0
    poissons_ratio: Annotated[
        float | None,
        Number(
            "Poisson's ratio",
            "For finite elements, which use at most 0.495. Without it, 0.3, or 0.495 in undrained soil.",
            symbol="ν",
            low=0,
            high=0.5,
            advanced=True,
        ),
    ] = None
    k0: Annotated[
        float | None,
        Number(
            "At-rest coefficient",
            "Horizontal over vertical effective stress before digging, for finite elements. "
            "Without it, 1 − sin φ′, or 1 in undrained soil.",
            symbol="K0",
            low=0.05,
            high=10,
            advanced=True,
        ),
    ] = None
    dilation_angle: Annotated[
        float | None,
        Number(
            "Dilation angle",
            "At most φ′. Without it, finite elements take 0, and zero extension lines φ′ − 35°.",
            symbol="ψ",
            unit="°",
            low=0,
            high=60,
            advanced=True,
        ),
    ] = None
    permeability: Annotated[
        float | None,
        Number(
            "Permeability",
            "For seepage by finite elements. Give it for every soil, or for none if all are alike.",
            symbol="k",
            unit="m/s",
            low=1e-13,
            high=1,
            advanced=True,
        ),
    ] = None
    hardening_soil: HardeningTable = None

    @property
    def undrained(self) -> bool:
        return self.undrained_strength is not None


class Layer(Soil):
    top_depth: Annotated[
        float,
        Number("Top", "Depth of the layer's top below the top of the wall.", symbol="z", unit="m", low=0, high=500),
    ]
