"""What an abutment needs for a push, the ground that it implies, and what is assumed. This loads no scipy."""

import math
from typing import NamedTuple

from solvers.abutment.inputs import Abutment, DeformingSoil
from solvers.fe.inputs import at_rest, hardening_statement
from solvers.model.problems import Problem
from solvers.model.soil import Soil

FARTHEST = 0.2
"""A push with no deflection given ends at this share of the height."""
SOIL_NAMES = {"backfill": "The backfill", "natural_soil": "The natural soil", "active_side": "The active side"}


class Extent(NamedTuple):
    """In m, from the top of the face."""

    length: float
    depth: float
    thickness: float
    """Of the block, or 0 for a wall with no soil under or behind it."""
    behind: float
    """The length of soil behind the block."""
    zone: tuple[float, float] | None
    """The length and depth of the backfill, where natural soil surrounds it."""


def soils_of(project: Abutment) -> dict[str, DeformingSoil]:
    soils = {key: getattr(project, key) for key in SOIL_NAMES}
    return {key: soil for key, soil in soils.items() if soil is not None}


def is_block(project: Abutment) -> bool:
    return project.base is not None or project.active_side is not None


def extent(project: Abutment) -> Extent:
    block, natural, push = project.abutment, project.natural_soil, project.push
    height = block.height
    zone = None if natural is None else (natural.backfill_length, natural.backfill_depth or height)
    # A rough wall's wedge reaches about twice as far as Rankine's.
    steepest = max(soil.friction_angle for soil in soils_of(project).values())
    reach = height * (2 + 2.5 * math.tan(math.radians(45 + steepest / 2)))
    return Extent(
        push.soil_length or max(reach, zone[0] + height if zone else 0.0),
        push.soil_depth or max(3 * height, zone[1] + height if zone else 0.0),
        (block.thickness or 0.0) if is_block(project) else 0.0,
        3 * height if project.active_side else 0.0,
        zone,
    )


def weight(project: Abutment) -> float | None:
    """On the whole width, kN."""
    return project.base.vertical_load if project.base else project.push.weight


def as_layer(soil: DeformingSoil) -> Soil:
    """In the form that the soil laws take."""
    shared = {key: getattr(soil, key) for key in DeformingSoil.model_fields if key in Soil.model_fields}
    unused = {"youngs_modulus", "poissons_ratio"} if soil.hardening_soil else set()
    return Soil(**{key: value for key, value in shared.items() if value is not None and key not in unused})


def missing_inputs(project: Abutment) -> list[Problem]:
    """All of them at once."""
    block, push = project.abutment, project.push
    problems = [
        Problem((key, "youngs_modulus"), "is missing: a push needs it, in kPa, or a table of Hardening Soil")
        for key, soil in soils_of(project).items()
        if soil.youngs_modulus is None and soil.hardening_soil is None
    ]
    if is_block(project) and block.thickness is None:
        problems.append(Problem(("abutment", "thickness"), "is missing: a push with a base or an active side needs it"))
    if weight(project) is None and (push.vertical == "free" or is_block(project)):
        problems.append(Problem(("push", "weight"), "is missing: a free wall, or a block on soil, needs it, in kN"))
    if project.base is not None and push.weight not in (None, project.base.vertical_load):
        problems.append(Problem(("push", "weight"), "must be left out: the base's vertical load is the weight"))
    for key, given, least in (("soil_depth", push.soil_depth, 1.1), ("soil_length", push.soil_length, 1.0)):
        if given is not None and given < least * block.height:
            problems.append(Problem(("push", key), f"must be at least {least * block.height:g} m", given))
    if push.deflection is not None and push.deflection > block.height / 2:
        reason = f"must be at most half the height, {block.height / 2:g} m: strains are taken as small"
        problems.append(Problem(("push", "deflection"), reason, push.deflection))
    return problems


def assumptions(project: Abutment) -> tuple[str, ...]:
    said = [
        "The push is in plane strain, times the width: nothing is added for the ends of the wall.",
        "The wall is rigid and does not rotate. Strains are small, and strengths are characteristic and do not soften.",
        "The soil carries no tension, and there is no pore pressure. Forces include the pressure at rest.",
    ]
    if project.push.vertical == "held":
        said.append("The wall is held vertically, by whatever force that takes.")
    else:
        said.append(f"The wall is free to lift against a weight of {weight(project):g} kN.")
    if not is_block(project):
        said.append("Below the toe the soil bears on a smooth, fixed boundary. The base and the back carry nothing.")
    else:
        under = "natural soil" if project.natural_soil else "backfill"
        said.append(f"The block stands on the {under}" + ("." if project.base else ", with a smooth base."))
    if project.abutment.top_depth:
        said.append("The soil above the top of the face is a surcharge with no strength.")
    for key, soil in soils_of(project).items():
        if soil.hardening_soil:
            said.append(f"{SOIL_NAMES[key]} {hardening_statement(as_layer(soil))}")
        elif soil.k0 is None:
            said.append(f"{SOIL_NAMES[key]} is taken to have K0 = 1 − sin φ′ = {at_rest(as_layer(soil)):.2f}.")
    return tuple(said)
