"""Every theory that can be compared, with its source, equation and range."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from solvers.coefficients import ranges
from solvers.coefficients.answers import NoAnswerError
from solvers.coefficients.conditions import Conditions
from solvers.coefficients.ranges import Answer
from solvers.coefficients.static_theories import THEORY_NAMES

_LIMITS = ("active", "passive")
_LINEAR = ("static", "dynamic", "active")


class Theory(NamedTuple):
    name: str
    kind: Literal["static", "at_rest", "earthquake"]
    states: tuple[str, ...]
    work: Callable[[Conditions, str], Answer]
    source: str
    equation: str
    valid: str

    def answer(self, given: Conditions, state: str) -> Answer:
        try:
            return self.work(given, state)
        except NoAnswerError as error:
            return Answer(None, reason=str(error))


THEORIES = {
    "rankine": Theory(
        THEORY_NAMES["rankine"],
        "static",
        _LIMITS,
        ranges.rankine_answer,
        "Rankine (1857), Bell (1915)",
        "K = tan²(45° ± φ′/2) and Kc = 2 √K; on a slope, the thrust is parallel to the ground",
        "Vertical wall. Ignores wall friction and adhesion.",
    ),
    "coulomb": Theory(
        THEORY_NAMES["coulomb"],
        "static",
        _LIMITS,
        ranges.coulomb_answer,
        "Coulomb (1776), Müller-Breslau (1906)",
        "The critical plane wedge, and Kc = 2 √(K (1 + cw/c))",
        "Passive: δ up to φ′/3, and φ′ up to 45°.",
    ),
    "log_spiral": Theory(
        THEORY_NAMES["log_spiral"],
        "static",
        _LIMITS,
        ranges.log_spiral_answer,
        "Terzaghi (1943)",
        "Moments about the pole of the critical spiral, which runs into Rankine's zone",
        "Vertical wall. Passive: φ′ up to 45°, slope from −δ to 0.4 φ′, and δ up to ⅔ φ′ beyond φ′ = 30°.",
    ),
    "janbu": Theory(
        THEORY_NAMES["janbu"],
        "static",
        _LIMITS,
        ranges.janbu_answer,
        "Janbu (1972)",
        "p + a = K (σ′v + a) with a = c′ / tan φ′; undrained, Kc = 1 + asin r + √(1 − r²)",
        "Vertical wall, level ground. Takes cw/c as r.",
    ),
    "eurocode": Theory(
        THEORY_NAMES["eurocode"],
        "static",
        _LIMITS,
        ranges.eurocode_answer,
        "EN 1997-1:2004 Annex C.2",
        "A fan of slip lines between the ground and the wall; Kc = (Kn − 1) / tan φ′",
        "A fan whose angle is not negative. Takes cw/c as r.",
    ),
    "boussinesq": Theory(
        "Boussinesq",
        "static",
        ("passive",),
        ranges.boussinesq_answer,
        "As tabulated by Kerisel and Absi (1990)",
        "Equilibrium and yield, integrated across the rays from the wall's top",
        "Vertical wall, level or falling ground, weight alone.",
    ),
    "at_rest": Theory(
        "At rest",
        "at_rest",
        ("jaky", "mayne_kulhawy"),
        ranges.at_rest_answer,
        "Jaky (1944), Mayne and Kulhawy (1982)",
        "K = (1 − sin φ′) × OCR to the power sin φ′",
        "Vertical wall, level ground, soil unloaded once.",
    ),
    "mononobe_okabe": Theory(
        "Mononobe–Okabe",
        "earthquake",
        _LIMITS,
        ranges.mononobe_okabe_answer,
        "Okabe (1926), Mononobe and Matsuo (1929)",
        "Coulomb's wedge with its weight tilted by atan(kh / (1 + kv))",
        "Dry soil without cohesion. Passive: δ up to φ′/3.",
    ),
    "whitman": Theory(
        "Whitman",
        "earthquake",
        _LINEAR,
        ranges.whitman_answer,
        "Whitman (1991)",
        "K = tan²(45° − φ′/2) + 0.75 kh",
        "Vertical wall, level dry sand, φ′ from 30°, kh up to 0.35.",
    ),
    "zero_extension_line": Theory(
        "Zero extension line",
        "earthquake",
        _LINEAR,
        ranges.zero_extension_answer,
        "Anvar and Ghahramani (1995)",
        "Their equations 18 and 19, with a misplaced bracket mended",
        "Vertical wall, level dry sand, φ′ from 15° to 45°, δ up to φ′/2.",
    ),
    "approximate_zero_extension_line": Theory(
        "Zero extension, approx.",
        "earthquake",
        _LINEAR,
        ranges.approximate_zero_extension_answer,
        "Anvar and Ghahramani (1995)",
        "K = tan²(45° − φ′/2) + kh tan(45° − ν/2)",
        "Vertical wall, level dry sand, φ′ from 35° to 45°.",
    ),
}

Answers = dict[str, dict[str, Answer]]
"""By theory, and then by state."""


def compare(given: Conditions) -> Answers:
    return {key: {state: theory.answer(given, state) for state in theory.states} for key, theory in THEORIES.items()}
