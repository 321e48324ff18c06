"""What the analysis of an abutment finds. Forces are horizontal. Points are (distance from the face, depth) in m."""

from dataclasses import dataclass
from typing import Literal

from solvers.abutment.inputs import Abutment, Theory
from solvers.results import Caution

Method = Literal["duncan_mokwa", "log_spiral_hyperbolic", "collett"]
METHOD_LABELS: dict[Method, str] = {
    "duncan_mokwa": "Duncan and Mokwa",
    "log_spiral_hyperbolic": "Log-spiral hyperbolic",
    "collett": "Collett",
}

Point = tuple[float, float]


@dataclass(frozen=True)
class Capacity:
    theory: Theory
    coefficient: float
    """Horizontal Kp of the soil's weight."""
    passive: float
    """kN/m in plane strain, of the backfill alone."""
    active: float
    """kN/m on the back. Negative where suction holds the block."""
    base_shear: float
    """kN/m."""
    ovesen_factor: float
    total: float
    """kN in plane strain: (passive - active + base shear) x width."""
    total_three_dimensional: float
    """kN, with Ovesen's factor on the passive force."""
    surface: tuple[Point, ...] = ()
    """From the foot of the face to the level of its top, with depth measured from that top. The log spiral has one."""


@dataclass(frozen=True)
class Curve:
    """Force on the whole width against deflection. It starts at the origin, and its deflections rise."""

    method: Method
    deflections: tuple[float, ...]
    """m."""
    forces: tuple[float, ...]
    """kN."""
    capacity: float
    """kN: the greatest force."""
    peak_deflection: float
    """m: where the capacity is first reached."""
    initial_stiffness: float
    """kN/m."""
    secant_stiffness: float
    """kN/m, at half the capacity."""


@dataclass(frozen=True)
class CollettStep:
    """Collett's method at one axial strain."""

    strain: float
    mean_stresses: tuple[float, ...]
    """p in kPa, for each triaxial test in the project's order."""
    deviator_stresses: tuple[float, ...]
    """q in kPa, likewise."""
    slope: float
    intercept: float
    """Of the line q = slope p + intercept that gives the strength."""
    fitted_cohesion: float
    """kPa, by the free fit. Where it is negative, the line is fitted again through the origin."""
    friction_angle: float
    cohesion: float
    wall_friction_angle: float
    surface: tuple[Point, ...]
    """The corners of the slices' bases, measured as a capacity's surface is."""
    slice_forces: tuple[float, ...]
    """kN/m from each slice, starting at the face. The last is the Rankine wedge."""
    passive: float
    """kN/m in plane strain."""
    secant_modulus: float
    """kPa, at the backfill's own stress: the inverse of Collett's M."""
    deflection: float
    """m."""
    force: float
    """kN on the whole width, as on the curve."""


@dataclass(frozen=True)
class CollettWorking:
    steps: tuple[CollettStep, ...]
    confining_stress: float
    """kPa: the vertical stress in the backfill to which the tests' stiffness is scaled."""
    distances: tuple[float, ...]
    """m from the face, of the middle of each compressed slice."""
    influences: tuple[float, ...]
    """Rise of horizontal stress at each distance, over the mean pressure on the face."""
    influence_length: float
    """m. Deflection = mean pressure x this length / secant modulus."""


@dataclass(frozen=True)
class AbutmentResult:
    project: Abutment
    capacities: dict[Theory, Capacity]
    """A theory that has no answer for this soil is left out, with a warning."""
    curves: dict[Method, Curve]
    """A method that lacks its inputs is left out, with a warning if it was attempted."""
    collett: CollettWorking | None
    warnings: tuple[Caution, ...]
