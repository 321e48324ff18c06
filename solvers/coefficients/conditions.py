"""The soil, wall and earthquake for which theories are compared."""

import math
from dataclasses import asdict, dataclass

from solvers.coefficients.answers import FRICTIONLESS
from solvers.coefficients.roughness import roughness_ratio, wall_friction_angle
from solvers.coefficients.zero_extension_line import usual_dilation
from solvers.model.fields import Number
from solvers.model.problems import InputError, Problem

INPUTS = {
    "phi": Number("Friction angle", "0 for undrained soil", symbol="φ′", unit="°", low=0, high=60),
    "delta": Number("Wall friction", "at most the friction angle", symbol="δ", unit="°", low=0, high=60),
    "roughness": Number(
        "Roughness ratio", "tan(delta) / tan(phi), or adhesion over strength if undrained", symbol="r", low=0, high=1
    ),
    "adhesion_ratio": Number("Adhesion ratio", "the wall's adhesion over the cohesion", symbol="cw/c", low=0, high=1),
    "slope": Number(
        "Ground slope", "positive where the ground rises away from the wall", symbol="β", unit="°", low=-60, high=60
    ),
    "batter": Number(
        "Wall batter",
        "from the vertical, positive where the soil lies over the face",
        symbol="θ",
        unit="°",
        low=-30,
        high=30,
    ),
    "overconsolidation": Number("Overconsolidation ratio", "for the pressure at rest", low=1, high=100),
    "dilation": Number(
        "Dilation angle", "if not given, phi less 35 degrees, and at least 0", symbol="ν", unit="°", low=0, high=60
    ),
    "kh": Number("Horizontal acceleration", "as a fraction of gravity", symbol="kh", low=0, high=1),
    "kv": Number(
        "Vertical acceleration",
        "as a fraction of gravity, positive where it adds to the weight",
        symbol="kv",
        low=-0.5,
        high=0.5,
    ),
}


@dataclass(frozen=True)
class Conditions:
    """Angles are degrees. `conditions_from` checks them."""

    phi: float
    delta: float
    adhesion_ratio: float = 0.0
    slope: float = 0.0
    batter: float = 0.0
    overconsolidation: float = 1.0
    dilation: float | None = None
    kh: float = 0.0
    kv: float = 0.0

    @property
    def radians(self) -> tuple[float, float, float, float]:
        """The friction angle, wall friction, slope and batter."""
        return math.radians(self.phi), math.radians(self.delta), math.radians(self.slope), math.radians(self.batter)

    @property
    def undrained(self) -> bool:
        return math.radians(self.phi) < FRICTIONLESS

    @property
    def roughness(self) -> float:
        return self.adhesion_ratio if self.undrained else roughness_ratio(*self.radians[:2])

    @property
    def dilation_radians(self) -> float:
        return usual_dilation(math.radians(self.phi)) if self.dilation is None else math.radians(self.dilation)

    @property
    def values(self) -> dict[str, float]:
        """Of every one of INPUTS, given or implied."""
        known = asdict(self) | {"roughness": self.roughness}
        if self.dilation is None:
            known["dilation"] = round(math.degrees(self.dilation_radians), 9)
        return {key: known[key] for key in INPUTS}


def conditions_from(given: dict[str, float]) -> Conditions:
    """From `phi`, one of `delta` and `roughness`, and any others of INPUTS."""
    problems = [
        Problem((key,), f"must be {INPUTS[key].allowed}", value)
        for key, value in given.items()
        if not INPUTS[key].low <= value <= INPUTS[key].high
    ]
    if problems:
        raise InputError.of(problems)
    values, phi = dict(given), given["phi"]
    if (roughness := values.pop("roughness", None)) is not None:
        values["delta"] = min(math.degrees(wall_friction_angle(math.radians(phi), roughness)), phi)
        if Conditions(phi, 0.0).undrained and values.setdefault("adhesion_ratio", roughness) != roughness:
            problems.append(Problem(("roughness",), "must equal the adhesion ratio in undrained soil", roughness))
    limits = {
        "delta": f"must be at most the friction angle, {phi:g}°",
        "dilation": f"must be at most the friction angle, {phi:g}°",
        "slope": f"is steeper than the friction angle, {phi:g}°, so no theory here lets the ground stand",
    }
    problems += [Problem((key,), why, values[key]) for key, why in limits.items() if abs(values.get(key, 0)) > phi]
    if problems:
        raise InputError.of(problems)
    return Conditions(**values)
