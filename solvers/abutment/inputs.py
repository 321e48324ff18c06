"""The inputs of an abutment or anchor block, as the project file holds them."""

from dataclasses import dataclass
from typing import Annotated, Literal

from solvers.model.fields import Choice, Declared, Number, Points, Rows, Switch, Table, Text, declarations
from solvers.model.finite_elements import Fineness
from solvers.model.hardening import HardeningTable
from solvers.model.section import Section

Theory = Literal["rankine", "coulomb", "log_spiral", "janbu", "eurocode"]
THEORY_LABELS: dict[Theory, str] = {
    "rankine": "Rankine",
    "coulomb": "Coulomb",
    "log_spiral": "Log spiral",
    "janbu": "Janbu",
    "eurocode": "EN 1997-1",
}

MOST_READINGS = 20_000

_SECTION = declarations(Section)


@dataclass(frozen=True, kw_only=True)
class Readings(Points):
    """A recorded curve."""

    pair: str

    @property
    def allowed(self) -> str:
        return f"a list of 2 to {self.most:,} pairs of numbers [{self.pair}]"


def _readings(pair: str, help: str) -> Readings:
    return Readings("Readings", help, pair=pair, most=MOST_READINGS, coordinate=Number("", "", low=-1e9, high=1e9))


class Block(Table):
    height: Annotated[
        float, Number("Height", "Of the face that bears on the backfill.", symbol="h", unit="m", low=0.1, high=30)
    ]
    width: Annotated[
        float, Number("Width", "Of the face, across the direction of loading.", symbol="b", unit="m", low=0.1, high=200)
    ]
    thickness: Annotated[
        float | None,
        Number(
            "Thickness", "In the direction of loading. Base shear needs it.", symbol="t", unit="m", low=0.01, high=50
        ),
    ] = None
    top_depth: Annotated[
        float,
        Number(
            "Depth of top", "Soil over a buried block. It acts as a surcharge.", symbol="z", unit="m", low=0, high=30
        ),
    ] = 0.0


class BearingSoil(Table):
    """Level soil against one face. In total stress the friction angle is zero, and the cohesion is su."""

    name: Annotated[str, Text("Name", "Shown on the sketch and the calc sheet.")] = "Soil"
    unit_weight: Annotated[
        float,
        Number("Unit weight", "Buoyant, if the soil is under water.", symbol="γ", unit="kN/m³", low=1, high=40),
    ]
    friction_angle: Annotated[
        float, Number("Friction angle", "Zero for a soil in total stress.", symbol="φ′", unit="°", low=0, high=60)
    ]
    cohesion: Annotated[
        float,
        Number(
            "Cohesion",
            "The undrained strength, if the friction angle is zero.",
            symbol="c′",
            unit="kPa",
            low=0,
            high=10_000,
        ),
    ] = 0.0
    wall_friction_angle: Annotated[
        float,
        Number(
            "Wall friction",
            "Between soil and face. A block that is free to lift mobilises only what its weight holds down.",
            symbol="δ",
            unit="°",
            low=0,
            high=60,
        ),
    ]
    wall_adhesion: Annotated[
        float, Number("Wall adhesion", "Between soil and face.", symbol="cw", unit="kPa", low=0, high=10_000)
    ] = 0.0
    surcharge: Annotated[
        float, Number("Surcharge", "Uniform and permanent, on this soil.", symbol="q", unit="kPa", low=0, high=1000)
    ] = 0.0


class DeformingSoil(BearingSoil):
    """With the stiffness that curves and finite elements need."""

    youngs_modulus: Annotated[
        float | None,
        Number(
            "Young's modulus",
            "For a push by Mohr-Coulomb. The backfill's gives the hyperbolas their stiffness, unless that is typed.",
            symbol="E",
            unit="kPa",
            low=1,
            high=1e9,
        ),
    ] = None
    poissons_ratio: Annotated[
        float,
        Number("Poisson's ratio", "For the elastic stiffness and Collett's compression.", symbol="ν", low=0, high=0.5),
    ] = 0.3
    k0: Annotated[
        float | None,
        Number(
            "At-rest coefficient",
            "Horizontal over vertical stress before a push. Without it, 1 − sin φ′.",
            symbol="K0",
            low=0.05,
            high=10,
            advanced=True,
        ),
    ] = None
    dilation_angle: Annotated[
        float,
        Number("Dilation angle", "For a push. At most φ′.", symbol="ψ", unit="°", low=0, high=60, advanced=True),
    ] = 0.0
    hardening_soil: HardeningTable = None


class Backfill(DeformingSoil):
    pass


class NaturalSoil(DeformingSoil):
    """Under and beyond a zone of backfill. Only a push sees it."""

    backfill_length: Annotated[
        float, Number("Length of backfill", "From the face to the natural soil.", unit="m", low=0.1, high=200)
    ]
    backfill_depth: Annotated[
        float | None,
        Number(
            "Depth of backfill",
            "From the top of the face to the natural soil. Without it, the height of the face.",
            unit="m",
            low=0.1,
            high=100,
        ),
    ] = None


class ActiveSide(DeformingSoil):
    suction: Annotated[
        bool,
        Switch("Count suction", "Let cohesive soil pull on the back of the block, as Romstad does. No gap may open."),
    ] = False


class Base(Table):
    adhesion: Annotated[
        float,
        Number(
            "Base adhesion", "Romstad takes the roughness ratio times su.", symbol="cb", unit="kPa", low=0, high=1e4
        ),
    ] = 0.0
    friction_angle: Annotated[
        float, Number("Base friction", "Between the base and the soil under it.", symbol="δb", unit="°", low=0, high=60)
    ] = 0.0
    vertical_load: Annotated[
        float,
        Number(
            "Vertical load",
            "The block's weight and all that it carries. The backfill's uplift is taken off it.",
            symbol="W",
            unit="kN",
            low=0,
            high=1e7,
        ),
    ] = 0.0


class CurveSettings(Table):
    theory: Annotated[
        Theory,
        Choice("Theory", "Gives the capacity of Duncan and Mokwa's hyperbola.", options=tuple(THEORY_LABELS.items())),
    ] = "log_spiral"
    three_dimensional: Annotated[
        bool, Switch("3D factor", "Apply Ovesen's factor to the curves. Leave it off between wing walls.")
    ] = False
    initial_stiffness: Annotated[
        float | None,
        Number(
            "Initial stiffness",
            "Of the whole width, for Duncan and Mokwa's hyperbola. Without it, from elasticity.",
            symbol="Kmax",
            unit="kN/m",
            low=1,
            high=1e11,
        ),
    ] = None
    failure_ratio: Annotated[
        float,
        Number("Failure ratio", "Capacity over the asymptote of that hyperbola.", symbol="Rf", low=0.5, high=0.99),
    ] = 0.85
    secant_stiffness: Annotated[
        float | None,
        Number(
            "Secant stiffness",
            "Of the whole width at half the capacity, for the log-spiral hyperbolic curve. Without it, E b / 2.",
            symbol="K50",
            unit="kN/m",
            low=1,
            high=1e11,
        ),
    ] = None
    peak_deflection: Annotated[
        float | None,
        Number(
            "Peak deflection",
            "At which the log-spiral hyperbolic curve reaches the capacity. Without it, 5% of the height.",
            symbol="ymax",
            unit="m",
            low=1e-4,
            high=10,
        ),
    ] = None
    strain_steps: Annotated[
        int,
        Number(
            "Strain steps", "Strains at which Collett's method is worked.", low=4, high=200, whole=True, advanced=True
        ),
    ] = 40


class PushSettings(Table):
    vertical: Annotated[
        Literal["held", "free"],
        Choice(
            "Vertical movement",
            "A wall that is free lifts with the soil, and mobilises only the friction that its weight holds down.",
            options=(("held", "Held"), ("free", "Free")),
        ),
    ] = "held"
    weight: Annotated[
        float | None,
        Number(
            "Weight",
            "Of a free wall and all that it carries. With base shear, its vertical load is used instead.",
            symbol="W",
            unit="kN",
            low=0,
            high=1e7,
        ),
    ] = None
    deflection: Annotated[
        float | None,
        Number(
            "Push to",
            "The deflection at which to stop. Without it, until the load levels off, or 20% of the height.",
            symbol="y",
            unit="m",
            low=1e-4,
            high=10,
        ),
    ] = None
    mesh: Fineness = "medium"
    soil_length: Annotated[
        float | None,
        Number(
            "Length of soil",
            "From the face to a smooth, rigid end. Without it, far enough not to confine the failure.",
            unit="m",
            low=0.1,
            high=1000,
            advanced=True,
        ),
    ] = None
    soil_depth: Annotated[
        float | None,
        Number(
            "Depth of soil",
            "From the top of the face to a rough, rigid base. Without it, three times the height.",
            unit="m",
            low=0.1,
            high=500,
            advanced=True,
        ),
    ] = None


class TriaxialTest(Table):
    """One drained compression test."""

    name: Annotated[str, Text("Name", "Names the test in charts and messages.")] = "Test"
    cell_pressure: Annotated[
        float, Number("Cell pressure", "Effective confining stress.", symbol="σ′3", unit="kPa", low=0.1, high=100_000)
    ]
    points: Annotated[
        tuple[tuple[float, float], ...],
        _readings(
            "axial strain, deviator stress",
            "Axial strain as a fraction, and deviator stress in kPa, in the order recorded. Compression is positive.",
        ),
    ]


class MeasuredCurve(Table):
    name: Annotated[str, Text("Name", "Names the curve in charts.")] = "Measured"
    points: Annotated[
        tuple[tuple[float, float], ...],
        _readings("deflection, force", "Deflection in m, and force on the whole width in kN."),
    ]


class Abutment(Table):
    """Made by `solvers.abutment.parsing.parse_abutment`, which also checks the fields against each other."""

    title: Annotated[str, _SECTION["title"]] = ""
    job_number: Annotated[str, _SECTION["job_number"]] = ""
    author: Annotated[str, _SECTION["author"]] = ""
    checker: Annotated[str, _SECTION["checker"]] = ""
    date: Annotated[str, _SECTION["date"]] = ""
    revision: Annotated[str, _SECTION["revision"]] = ""
    notes: Annotated[str, _SECTION["notes"]] = ""
    paper: Annotated[Literal["A4", "Letter"], _SECTION["paper"]] = "A4"
    logo: Annotated[str, _SECTION["logo"]] = ""
    abutment: Annotated[Block, Declared("Abutment", "The wall or block that is pushed.")]
    backfill: Annotated[Backfill, Declared("Backfill", "The soil that it is pushed into.")]
    base: Annotated[Base | None, Declared("Base shear", "Without it, the base carries no shear.")] = None
    active_side: Annotated[
        ActiveSide | None, Declared("Active side", "Soil against the back. Without it, the back is free.")
    ] = None
    natural_soil: Annotated[
        NaturalSoil | None,
        Declared("Natural soil", "Round a zone of backfill, in a push. Without it, all is backfill."),
    ] = None
    push: Annotated[PushSettings, Declared("Push", "Settings of the push by finite elements.")] = PushSettings()
    curves: Annotated[CurveSettings, Declared("Curves", "Settings of load against deflection.")] = CurveSettings()
    triaxial_tests: Annotated[
        tuple[TriaxialTest, ...],
        Rows("Triaxial tests", "For Collett's method, at two cell pressures or more.", most=20),
    ] = ()
    measured_curve: Annotated[
        MeasuredCurve | None, Declared("Measured curve", "A load test, drawn over the predictions.")
    ] = None
