"""The berms of Tavares (2017), and the wall of Smethurst and Powrie (2008) as he quotes it."""

from functools import partial

from solvers.model.parsing import edited
from solvers.model.section import Section
from solvers.validation.case import Case, Target, Tolerance, percent
from solvers.validation.sections import THREE_TO_ONE, TWO_TO_ONE, berm, section, soil, water
from solvers.verdict.analysis import check

_SOURCE = "Tavares (2017)"


def _table_1(friction: float, slope: float, embedment: float) -> Section:
    ground = soil(friction, passive=0.667, active=0.667)
    return section(7, embedment, ground, berm=berm(7, 2, slope), water=water(0, 7), pivot=6.5 + embedment)


STEEP_BERM, FLAT_BERM = _table_1(28, TWO_TO_ONE, 5), _table_1(20, THREE_TO_ONE, 9)


def smethurst_powrie(bench: float = 0.0) -> Section:
    return section(
        7,
        14,
        soil(26, active=0.667),
        berm=berm(7, bench, 45),
        water=water(0, 7, suction=1),
        pivot=20.19,
        spacing=0.175,
        mobilisation=1.27,
    )


def _water_case(name: str, wall: Section, *published: float) -> Case:
    def compute() -> list[float | None]:
        found = check(wall, methods=["mcw"]).water
        return [found.toe_pressure, found.gradient_front, found.gradient_behind]

    quantities = ("pore pressure at the toe, kPa", "its gradient in front, kPa/m", "its gradient behind, kPa/m")
    targets = [Target(text, value, Tolerance(0.005)) for text, value in zip(quantities, published, strict=True)]
    return Case(_SOURCE, f"Table 1, {name}", compute, targets)


def then_propped(wall: Section) -> Section:
    stages = [{"name": "Berm"}, {"name": "Propped", "berm": False, "props_in_place": 1}]
    return edited(wall, {("props",): [{"depth": 0}], ("stages",): stages})


def _propped(wall: Section) -> list[float | None]:
    _, propped = check(then_propped(wall)).cases
    return [propped.methods["mcw"].moment_factor]


def _factor_and_pivot() -> list[float | None]:
    wedges = check(smethurst_powrie(), methods=["mcw"]).methods["mcw"]
    return [wedges.strength_factor, wedges.balanced_pivot_depth]


_PROPPED = "His section 3.2 sizes these walls to only just balance. The factors are worked in closed form."
_ASSUMED = "The active wall friction is not published, and is taken as ⅔ φ′."

CASES = (
    _water_case("2H:1V", STEEP_BERM, 69.25, 13.85, 5.77),
    _water_case("3H:1V", FLAT_BERM, 113.01, 12.56, 7.06),
    *(
        Case(
            _SOURCE,
            f"{length} m wall, propped, with no berm",
            partial(_propped, wall),
            [Target("moment factor", factor, Tolerance(0.005), "independent", _PROPPED)],
        )
        for length, wall, factor in ((12, STEEP_BERM, 0.97), (16, FLAT_BERM, 1.03))
    ),
    Case(
        "Smethurst and Powrie (2008), as Tavares quotes them",
        "21 m wall with a 45° berm, by MCW",
        _factor_and_pivot,
        [Target("strength factor", 1.27, percent(1.5), note=_ASSUMED), Target("pivot depth, m", 20.19, percent(1.5))],
    ),
)
