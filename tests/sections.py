"""Sections for tests: the named cases and seeded random ones."""

import math

from solvers.validation.sections import DRY as DRY
from solvers.validation.sections import SAND_BERM, TWO_TO_ONE, berm, section, soil, water
from solvers.validation.sections import THREE_TO_ONE as THREE_TO_ONE
from solvers.validation.sections import at_the_limit as at_the_limit
from solvers.validation.tavares import FLAT_BERM, STEEP_BERM, smethurst_powrie


def clay(strength, *, weight=20.0, gradient=0.0, adhesion=0.0, top=0.0):
    return {
        "top_depth": top,
        "unit_weight": weight,
        "undrained_strength": strength,
        "undrained_strength_gradient": gradient,
        "wall_adhesion": adhesion,
    }


NAMED = {
    "tavares-2h1v": STEEP_BERM,
    "tavares-3h1v": FLAT_BERM,
    "smethurst-powrie": smethurst_powrie(),
    "cohesive-low-berm": section(
        6,
        6,
        soil(25, weight=19, cohesion=8, adhesion=4, passive=0.5, active=0.667),
        berm=berm(3.5, 1.5, 35),
        water=water(1.5, 7, suction=0.5),
        pivot=11.2,
    ),
    "dry-sand": SAND_BERM,
}


def plausible_section(rng):
    """One soil and a berm that an engineer might draw, with any kind of water."""
    height, embedment = rng.uniform(3, 10), rng.uniform(2, 12)
    cohesion = rng.choice([0, rng.uniform(0, 25)])
    ground = soil(
        rng.uniform(15, 42),
        weight=rng.uniform(16, 22),
        cohesion=cohesion,
        adhesion=cohesion * rng.random(),
        passive=rng.choice([0, rng.random()]),
        active=rng.random(),
    )
    tables = water(
        rng.uniform(0, height),
        rng.uniform(0.3 * height, height + embedment / 2),
        model=rng.choice(["dry", "hydrostatic", "linear_seepage", "linear_seepage"]),
        suction=rng.choice([0, 1, rng.random()]),
    )
    return section(
        height,
        embedment,
        ground,
        berm=berm(height * rng.uniform(0.2, 1), rng.choice([0, rng.uniform(0, 8)]), rng.uniform(12, 75)),
        water=tables,
        pivot=height + embedment * rng.uniform(0.5, 0.95),
        spacing=0.5,
        mobilisation=rng.choice([1, rng.uniform(1, 1.6)]),
    )


def real_section(rng):
    """Any mix of layers, outline, fill, loads, prop, stages and factors, with depths that often coincide."""

    def depth(low, high):
        value = rng.uniform(low, high)
        return min(max(rng.choice([value, round(value)]), low), high)

    def ground(top):
        weight = rng.uniform(12, 22)
        if rng.random() < 0.4:
            strength = rng.choice([rng.uniform(2, 30), rng.uniform(30, 300)])
            gradient, adhesion = rng.choice([0, rng.uniform(0, 15)]), strength * rng.choice([0, rng.random()])
            return clay(strength, weight=weight, gradient=gradient, adhesion=adhesion, top=top)
        cohesion, passive = rng.choice([0, rng.uniform(0, 30)]), rng.choice([0, rng.random()])
        drained = soil(rng.uniform(5, 44), weight=weight, cohesion=cohesion, passive=passive, active=0.6, top=top)
        return drained | {"saturated_unit_weight": weight + rng.uniform(0, 3)}

    def some(make):
        return [make() | {"action": rng.choice(["permanent", "variable"])} for _ in range(rng.choice([0, 0, 1, 3]))]

    def strip():
        width = rng.choice([{}, {"width": depth(0.1, 8)}])
        place = {"side": rng.choice(["behind", "front"]), "offset": rng.choice([0, depth(0, 10)])}
        return place | width | {"pressure": rng.uniform(0, 80)}

    height, embedment = depth(2, 12), depth(1, 16)
    toe = round(height + embedment, 10)
    tops = sorted({0, *(depth(0.01, 1.3 * toe) for _ in range(rng.choice([0, 1, 2, 4, 9])))})
    points = [[0, depth(0.2, height)]]
    for _ in range(rng.randint(1, 3)):
        points.append([points[-1][0] + depth(0.1, 5), rng.choice([points[-1][1], depth(0.1, height)])])
        points.append([points[-1][0] + rng.choice([0, depth(0.1, 5)]), depth(0.1, height)])
    points.append([points[-1][0] + depth(0.1, 8), 0])
    shape = rng.choice([None, {"points": points}, berm(depth(0.2, height), depth(0, 6), rng.choice([25, 45, 90]))])
    if shape and rng.random() < 0.3:
        shape["fill"] = {key: value for key, value in ground(0).items() if key != "top_depth"}
    props = rng.choice([[], [{"depth": depth(0, 0.9 * height)}]])
    stages = [
        {"name": "Dig", "excavation_depth": depth(0.5, height), "berm_height": depth(0, height)},
        {"name": "Finish", "berm": rng.random() < 0.5, "props_in_place": len(props)},
    ]
    model = rng.choice(["dry", "hydrostatic", "linear_seepage"])
    return section(
        height,
        embedment,
        *map(ground, tops),
        berm=shape,
        water=water(depth(0, toe), depth(0, toe), model=model, suction=rng.choice([0, 1])),
        spacing=rng.choice([0.5, 1]),
        surcharges=some(strip),
        line_loads=some(lambda: {"depth": depth(0, rng.choice([1, toe])), "force": rng.uniform(-50, 100)}),
        props=props,
        stages=stages if rng.random() < 0.15 else [],
        analysis={"tension_cracks": rng.choice(["dry", "flooded"]), "minimum_fluid_pressure": rng.random() < 0.5},
        design={
            "approach": rng.choice(["none"] * 3 + ["DA1", "DA2", "DA3"]),
            "unplanned_excavation": rng.random() < 0.3,
        },
    )


def wild_section(rng):
    """One soil, with every number anywhere in its allowed range and often at an end of it."""

    def between(low, high):
        spread = math.exp(rng.uniform(math.log(max(low, 1e-9)), math.log(high)))
        return rng.choice([low, high, min(max(spread, low), high), rng.uniform(low, high)])

    def either(usual, low, high):
        return rng.choice([rng.uniform(*usual), between(low, high)])

    height, embedment = either((2, 12), 0.1, 100), either((1, 15), 0.01, 200)
    toe = round(height + embedment, 10)
    friction = either((15, 40), 0, 60)
    cohesion = rng.choice([0, either((0, 30), 0, 10_000)])
    if friction < 1 and not cohesion:
        cohesion = between(1e-9, 10_000)
    mobilisation = rng.choice([1, either((0.8, 2), 0.05, 100)])
    if math.tan(math.radians(friction)) / mobilisation > 20:
        mobilisation = 1
    steepest = math.degrees(math.atan(math.tan(math.radians(friction)) / min(mobilisation, 1)))
    ground = soil(
        friction,
        weight=either((16, 22), 1, 40),
        cohesion=cohesion,
        adhesion=rng.choice([0, cohesion * rng.random(), between(0, 10_000)]),
        passive=min(between(0, 1), 88.999 / max(steepest, 1) - 1),
        active=between(0, 1),
    )
    shape = berm(between(0, height), either((0, 6), 0, 500), either((15, 60), 1, 90))
    levels = [rng.choice([height, toe, height - shape["height"], between(0, 1.2 * toe)]) for _ in range(2)]
    model = rng.choice(["dry", "hydrostatic", "linear_seepage", "linear_seepage"])
    return section(
        height,
        embedment,
        ground,
        berm=None if rng.random() < 0.1 else shape,
        water=water(*levels, model=model, suction=between(0, 1)),
        pivot=rng.choice([None, min(height + embedment * between(1e-6, 1), toe)]),
        spacing=min(toe / rng.choice([0.5, 7, 40]), 10),
        mobilisation=mobilisation,
    )


def five_layers():
    layers = [
        soil(30, weight=18, passive=0.5, active=0.667),
        clay(45, weight=19, gradient=4, adhesion=20, top=2.5),
        soil(34, passive=0.5, active=0.667, top=5.5),
        soil(26, cohesion=5, passive=0.5, active=0.667, top=8),
        clay(110, gradient=6, adhesion=50, top=10.5),
    ]
    tables = water(2, 7, model="hydrostatic")
    load = {"side": "behind", "pressure": 10, "action": "variable"}
    return section(7, 7, *layers, berm=berm(5, 3, TWO_TO_ONE), water=tables, surcharges=[load])
