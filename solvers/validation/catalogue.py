"""The one list of cases, behind the command, the window, the manual's page and the tests."""

from collections.abc import Callable
from functools import partial

from solvers.numerics.interruption import interruptible
from solvers.validation import (
    anvar_ghahramani,
    be21,
    collett,
    das,
    kerisel_absi,
    limit_analysis,
    mononobe_okabe,
    prandtl,
    romstad,
    slopes,
    tavares,
)
from solvers.validation.case import Row, Validation

CASES = (
    *tavares.CASES,
    *romstad.CASES,
    *anvar_ghahramani.CASES,
    *collett.CASES,
    *be21.CASES,
    *das.CASES,
    *slopes.CASES,
    *mononobe_okabe.CASES,
    *kerisel_absi.CASES,
    *prandtl.CASES,
    *limit_analysis.CASES,
)

NOT_VALIDATED = (
    "No wall with a berm is compared with a field measurement or a centrifuge test. The only published factor for one "
    "is Smethurst and Powrie's.",
    "ESM, REF, the two-block method and the sloping-ground method have no published case here. The two-block "
    "method has not been compared with WALLAP.",
    "Walls in layered or undrained ground, surcharges, line loads, tension cracks and partial factors have no "
    "published case here. The test suite holds them to hand solutions.",
    "A whole wall in an earthquake has no published case here. Only the coefficients do.",
    "The movements and wall forces of staged finite elements are compared with no published figure and no other "
    "program. Tavares's graphs were not available, so only his statements are tested, and not all are reproduced.",
    "Hardening Soil is held to its own defining curves in the test suite, and to no other program's results. BE21 "
    "prints no value, so its load against deflection is not checked.",
    "No load-deflection curve of an abutment is validated. Against the measured load tests, the stiffness can be out "
    "by a factor of five, and the deflection at the peak by a factor of three.",
    "A push is in plane strain, and falls 50% to 64% short of the three load tests that Romstad studied. Only Wilson "
    "and Elgamal's is rerun here.",
    "Collett's own curves cannot be reproduced exactly, since his triaxial tests are only plotted.",
    "Ovesen's factor and the elastic stiffness of a block have no published case here. The test suite holds them to "
    "hand calculations.",
)

_SLOW_WEIGHT = 40
"""About how many quick cases take as long as a slow one."""


def validate(report: Callable[[float], None] = lambda fraction: None) -> Validation:
    """Reruns every case. `report` may stop the run by raising what is not an Exception."""
    weights = [_SLOW_WEIGHT if case.slow else 1 for case in CASES]
    rows: list[Row] = []
    for number, case in enumerate(CASES):
        advance = partial(report, sum(weights[:number]) / sum(weights))
        advance()
        with interruptible(advance):
            rows += case.run()
    return Validation(rows, NOT_VALIDATED)
