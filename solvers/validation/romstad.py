"""Romstad (2018): her coefficients and hand calculations, and the load tests that she studied."""

from collections.abc import Sequence
from functools import partial
from math import cos, degrees, radians

from solvers.abutment.analysis import analyse, curve_capacity
from solvers.abutment.inputs import THEORY_LABELS, Theory
from solvers.abutment.load_tests import LOAD_TESTS, LoadTest
from solvers.abutment.parsing import parse_abutment
from solvers.coefficients.coulomb import coulomb
from solvers.coefficients.janbu import janbu, undrained_factor
from solvers.coefficients.rankine import rankine
from solvers.coefficients.roughness import wall_friction_angle
from solvers.push.analysis import analyse_push
from solvers.validation.case import Case, Target, Tolerance, percent
from solvers.validation.romstad_pushes import ROMSTAD, ROUGHNESS
from solvers.validation.sections import Values

_SOURCE = "Romstad (2018)"
_ONE_PLACE = Tolerance(0.05)
_CHART = "She reads Janbu's coefficients from a chart."


def _coefficients(friction: float, wall: float, rankines: float, coulombs: float, janbus: float) -> Case:
    def compute() -> list[float]:
        phi, delta = radians(friction), radians(wall)
        return [
            degrees(wall_friction_angle(phi, ROUGHNESS)),
            rankine(phi, passive=True).weight,
            coulomb(phi, delta, passive=True).weight / cos(delta),
            janbu(phi, ROUGHNESS, passive=True).weight,
        ]

    targets = [
        Target("wall friction, degrees", wall, Tolerance(0.5)),
        Target("Rankine's Kp", rankines, _ONE_PLACE),
        Target("Coulomb's inclined Kp", coulombs, _ONE_PLACE),
        Target("Janbu's Kp", janbus, None, "published_comparison", _CHART),
    ]
    return Case(_SOURCE, f"φ′ = {friction}°, r = {ROUGHNESS}", compute, targets)


def _clay(strength: float, roughness: float) -> Values:
    adhesion = {"wall_friction_angle": 0, "wall_adhesion": roughness * strength}
    return {"unit_weight": 20, "friction_angle": 0, "cohesion": strength, **adhesion}


def _rough(weight: float, friction: float, cohesion: float) -> Values:
    wall = degrees(wall_friction_angle(radians(friction), ROUGHNESS))
    return {"unit_weight": weight, "friction_angle": friction, "cohesion": cohesion, "wall_friction_angle": wall}


def _anchor_block(theory: Theory, backfill: Values, strength: float) -> list[float]:
    """Passive, active, base and total, in kN. Only her Janbu has adhesion on the faces, and her Rankine has none."""
    tables = {
        "abutment": {"height": 1.1, "width": 1.9, "thickness": 0.9},
        "backfill": backfill,
        "active_side": _clay(strength, ROUGHNESS * (theory == "janbu")) | {"suction": True},
        "base": {"adhesion": ROUGHNESS * strength * (theory != "rankine")},
    }
    found = analyse(parse_abutment(tables)).capacities[theory]
    return [found.passive * 1.9, found.active * 1.9, found.base_shear * 1.9, found.total]


def _forces(published: Sequence[float], within: float, note: str) -> list[Target]:
    parts = zip(("passive force", "active force", "base shear"), published, strict=True)
    return [Target(f"{part}, kN", value, Tolerance(within), note=note) for part, value in parts]


def _table_4_6(theory: Theory, *published: float) -> Case:
    note = "In Table 4.6 her Coulomb leaves out the wall's adhesion, as is done here, and her totals add rounded parts."
    compute = partial(_anchor_block, theory, _clay(47, ROUGHNESS * (theory == "janbu")), 47)
    targets = [*_forces(published[:3], 0.6, note), Target("total, kN", published[3], Tolerance(1.5))]
    return Case(_SOURCE, f"Table 4.6, {THEORY_LABELS[theory]}", compute, targets)


def _table_4_7(theory: Theory, gravel: Values, scale: float, within: float, *published: float) -> Case:
    def compute() -> list[float]:
        passive, active, base, _ = _anchor_block(theory, gravel, 35)
        return [passive * scale * 11.5 / (21.2 * 1.1 / 2), active, base]

    note = (
        "In Table 4.7 the computed passive forces are put on her basis: a mean stress of 11.5 kPa for 11.66, "
        "Coulomb's force inclined at 28°, and Janbu's 6.90 read as 7."
    )
    return Case(_SOURCE, f"Table 4.7, {THEORY_LABELS[theory]}", compute, _forces(published, within, note))


def _table_5_4() -> list[float]:
    found = analyse(parse_abutment({"abutment": {"height": 1.68, "width": 2.74}, "backfill": _rough(20.6, 30, 6)}))
    return [found.capacities["rankine"].total, found.capacities["coulomb"].total, found.capacities["janbu"].total]


def _load_test(test: LoadTest) -> Case:
    def compute() -> list[float]:
        result = analyse(test.project)
        capacity = curve_capacity(test.project, result.capacities["log_spiral"])
        return [capacity, 1000 * result.curves["duncan_mokwa"].peak_deflection]

    note = "The anchor block's soils are the middle of each published range, and Ovesen's factor is counted."
    targets = [
        Target("capacity by log spiral, kN", test.capacity, None, "measured", note),
        Target("deflection at the peak by their hyperbola, mm", 1000 * test.peak_deflection, None, "measured"),
    ]
    return Case(_SOURCE, test.name, compute, targets)


def _pushed_wall() -> list[float | None]:
    result = analyse_push(ROMSTAD[2].project)
    return [None if result.stopped_early else result.curve[-1].force] * 2


_GRAVEL = _rough(21.2, 35, 0)
_INCLINED = "In Table 5.4 she uses Coulomb's inclined coefficient as if it were horizontal."
_ATTRACTION = "In Table 5.4 she reads Janbu's 4.82 as 4.5, and takes the cohesion for the attraction."
_LIFTS = "The pushed wall is light and lifts, so it is held to her Rankine force. She publishes no force for a push."
_CALIBRATED = "The push uses her calibrated soil, which appears to be fitted to 326 kN in all and not to 326 kN/m."

CASES = (
    _coefficients(35, 28, 3.7, 13.3, 7),
    _coefficients(30, 23, 3, 7, 4.5),
    Case(_SOURCE, "φ = 0, r = 0.75", lambda: [undrained_factor(ROUGHNESS)], [Target("Janbu's κ", 2.5, _ONE_PLACE)]),
    _table_4_6("rankine", 219, -173, 0, 392),
    _table_4_6("coulomb", 219, -173, 60, 452),
    _table_4_6("janbu", 270, -224, 60, 554),
    _table_4_7("rankine", _GRAVEL, 1, 1.5, 90, -123, 0),
    _table_4_7("coulomb", _GRAVEL | {"wall_friction_angle": 28}, 1 / cos(radians(28)), 1, 320, -123, 45),
    _table_4_7("janbu", _GRAVEL, 7 / 6.90, 1.5, 167, -160, 45),
    Case(
        _SOURCE,
        "Table 5.4",
        _table_5_4,
        [
            Target("Rankine's force, kN", 331, percent(1.2), note="In Table 5.4 she cuts 72.7 kPa to 72."),
            Target("Coulomb's force, kN", 704, None, "published_comparison", _INCLINED),
            Target("Janbu's force, kN", 455, None, "published_comparison", _ATTRACTION),
        ],
    ),
    *map(_load_test, LOAD_TESTS[:2]),
    Case(
        _SOURCE,
        "Wilson and Elgamal, pushed 51 mm",
        _pushed_wall,
        [
            Target("force against her Rankine's, kN", 331, percent(5), "independent", _LIFTS),
            Target("force, kN", round(ROMSTAD[2].force, 1), None, "measured", _CALIBRATED),
        ],
        slow=True,
    ),
)
