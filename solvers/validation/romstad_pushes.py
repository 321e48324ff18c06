"""The load tests of Romstad (2018) as pushes, with her calibrated soils."""

import math
from typing import Any, NamedTuple

from solvers.abutment.inputs import Abutment
from solvers.abutment.parsing import parse_abutment

ROUGHNESS = 0.75
"""Romstad's ratio of the interface's strength to the soil's."""


class MeasuredPush(NamedTuple):
    name: str
    project: Abutment
    force: float
    """kN, measured on the whole width."""
    deflection: float
    """m, at that force."""


def _soil(name: str, unit_weight: float, friction_angle: float, cohesion: float, **rest: object) -> dict[str, Any]:
    wall_friction = math.degrees(math.atan(ROUGHNESS * math.tan(math.radians(friction_angle))))
    strength = {"friction_angle": friction_angle, "cohesion": cohesion}
    interface = {"wall_friction_angle": round(wall_friction, 2), "wall_adhesion": ROUGHNESS * cohesion}
    return {"name": name, "unit_weight": unit_weight, **strength, **interface, **rest}


def _hardening(secant: float, unloading: float) -> dict[str, float]:
    return {"secant_modulus": secant, "oedometer_modulus": secant, "unloading_modulus": unloading}


def _case(name: str, force: float, deflection: float, push: dict[str, Any], **tables: object) -> MeasuredPush:
    push = {"vertical": "free", "mesh": "coarse", "deflection": deflection, **push}
    return MeasuredPush(name, parse_abutment({"title": name, "push": push, **tables}), force, deflection)


def _anchor_block(name: str, force: float, deflection: float, strength: float, gravel: dict[str, Any]) -> MeasuredPush:
    """Tables 4.2 and 4.3, and section 4.4.1."""
    natural = _soil("Natural soil", 20, 0, strength, youngs_modulus=35_000, poissons_ratio=0.3)
    soils = (
        {"backfill": gravel, "natural_soil": natural | {"backfill_length": 2.3}} if gravel else {"backfill": natural}
    )
    block = {"height": 1.1, "width": 1.9, "thickness": 0.9}
    base = {"adhesion": ROUGHNESS * strength, "vertical_load": round(23.4 * math.prod(block.values()), 1)}
    return _case(name, force, deflection, {"soil_depth": 4}, abutment=block, base=base, active_side=natural, **soils)


ROMSTAD = (
    _anchor_block("Duncan and Mokwa, natural soil", 614, 0.041, 47, {}),
    _anchor_block(
        "Duncan and Mokwa, gravel",
        408,
        0.038,
        35,
        _soil("Gravel", 21.2, 35, 0.01, dilation_angle=10, k0=1.5, hardening_soil=_hardening(100_000, 300_000)),
    ),
    # Table 5.2 and section 5.4.1. The weight is that of her wall, 0.2 m thick at 15.4 kN/m³.
    _case(
        "Wilson and Elgamal",
        326 * 2.74,
        0.051,
        {"soil_length": 5.8, "soil_depth": 2.15, "weight": round(15.4 * 0.2 * 1.68 * 2.74, 1)},
        abutment={"height": 1.68, "width": 2.74},
        backfill=_soil("Sand", 20.6, 30, 5, k0=1.5, hardening_soil=_hardening(18_000, 60_000)),
    ),
)
