"""How far the method that governs stands above curved mechanisms, and the warnings that follow."""

from collections.abc import Iterator

from solvers.berm.methods import METHODS
from solvers.results import Caution, Comparison, Requirement, factor_text

TOLERATED_EXCESS = 0.10


def excess(value: float | None, curved: float | None) -> float | None:
    """As a share of the curved value. None where there is nothing to divide."""
    return None if value is None or curved is None or curved <= 1e-9 else value / curved - 1


def overestimates(found: Comparison) -> bool:
    pairs = (found.moment, found.curved_moment), (_factor(found.wall), _factor(found.curved_wall))
    return any(value > (1 + TOLERATED_EXCESS) * curved + 1e-6 for value, curved in pairs)


def _factor(wall: Requirement) -> float:
    """A wall without a factor stands at every strength, or at none."""
    if wall.provided is None:
        return float("inf") if wall.passed else 0.0
    return wall.provided


def overturns_verdict(found: Comparison) -> bool:
    return found.wall.passed and not found.curved_wall.passed


def excess_text(found: Comparison, *, brief: bool = False) -> str:
    """The brief form gives the figures themselves only where they have no ratio."""

    def part(value: float | None, curved: float | None, figures: str) -> str:
        if (share := excess(value, curved)) is None:
            return figures
        return f"{abs(share):.1%} {'lower' if share < -5e-4 else 'higher'}" + ("" if brief else f" ({figures})")

    factors = found.wall.provided, found.curved_wall.provided
    moment = part(found.moment, found.curved_moment, f"{found.moment:z.0f} against {found.curved_moment:z.0f} kNm/m")
    factor = part(*factors, " against ".join(map(factor_text, factors)))
    return (
        f"{METHODS[found.method].abbreviation} against curved: passive moment about {found.pivot_depth:.2f} m "
        f"{moment}, strength factor {factor}."
    )


def failure_text(found: Comparison) -> str:
    wall = found.curved_wall
    provided = "no strength factor" if wall.provided is None else factor_text(wall.provided)
    return f"By curved mechanisms the wall FAILS, with {provided} against {wall.required:g} required."


def comparison_cautions(found: Comparison) -> Iterator[Caution]:
    if overturns_verdict(found):
        yield Caution(
            "fails_by_curved",
            f"{failure_text(found)} Do not rely on its pass by {METHODS[found.method].abbreviation}: lengthen the "
            "wall or enlarge the berm.",
        )
    if overestimates(found):
        yield Caution(
            "above_curved",
            f"{excess_text(found)} That overstates the support by more than {TOLERATED_EXCESS:.0%}: make curved the "
            "governing method.",
        )


def governing_method_cautions(method: str, wall: Requirement, planar: Requirement) -> Iterator[Caution]:
    """MCW always runs, and errs only on the unsafe side, so a method that stands above it is shown to be unsafe."""
    if method in ("mcw", "curved"):
        return
    name = METHODS[method].abbreviation
    yield Caution(
        "simplified_method_governs",
        f"The verdict rests on {name}, which does not search for the critical mechanism and can err either way. "
        "Compare it with curved mechanisms.",
    )
    if _factor(wall) > 1.01 * _factor(planar) or (wall.passed and not planar.passed):
        yield Caution(
            "above_mcw",
            f"{name} gives the wall a strength factor of {factor_text(wall.provided)}, above the "
            f"{factor_text(planar.provided)} of MCW, whose planes already overstate the support. "
            + "By MCW the wall FAILS. " * (not planar.passed)
            + "Choose another governing method.",
        )
