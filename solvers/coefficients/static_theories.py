"""The theories that give both limiting pressures on a vertical wall under level ground, behind one call."""

from functools import lru_cache
from typing import Literal

from solvers.coefficients.answers import FRICTIONLESS
from solvers.coefficients.coulomb import coulomb
from solvers.coefficients.eurocode import eurocode
from solvers.coefficients.janbu import janbu
from solvers.coefficients.log_spiral import log_spiral
from solvers.coefficients.rankine import rankine
from solvers.coefficients.roughness import roughness_ratio

StaticTheory = Literal["coulomb", "rankine", "log_spiral", "janbu", "eurocode"]

THEORY_NAMES: dict[StaticTheory, str] = {
    "coulomb": "Coulomb",
    "rankine": "Rankine",
    "log_spiral": "Log spiral",
    "janbu": "Janbu",
    "eurocode": "EN 1997-1 C.2",
}


@lru_cache(maxsize=4096)
def level_coefficients(
    theory: StaticTheory, friction_angle: float, wall_friction: float, adhesion_ratio: float = 0.0, *, passive: bool
) -> tuple[float, float, float]:
    """The horizontal coefficients of weight, surcharge and cohesion. Angles are radians.

    Rankine ignores the wall. With friction, Janbu and EN 1997-1 take cw/c as tan δ / tan φ′.
    """
    match theory:
        case "coulomb":
            found = coulomb(friction_angle, wall_friction, adhesion_ratio=adhesion_ratio, passive=passive)
        case "rankine":
            found = rankine(friction_angle, passive=passive)
        case "log_spiral":
            found = log_spiral(friction_angle, wall_friction, adhesion_ratio=adhesion_ratio, passive=passive)
        case "janbu":
            undrained = friction_angle < FRICTIONLESS
            roughness = adhesion_ratio if undrained else roughness_ratio(friction_angle, wall_friction)
            found = janbu(friction_angle, roughness, passive=passive)
        case "eurocode":
            found = eurocode(friction_angle, wall_friction, adhesion_ratio=adhesion_ratio, passive=passive)
    assert found.cohesion is not None
    return found.weight, found.surcharge, found.cohesion
