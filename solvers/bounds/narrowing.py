"""Brackets that narrow as the mesh is refined where the two bounds disagree."""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solvers.bounds.body import Body, FreeWall
from solvers.bounds.bracket import Bracket
from solvers.bounds.equilibrium import exact_equilibrium, virtual_work
from solvers.bounds.mechanism import failure_of, mechanism_of, reaches_boundary
from solvers.bounds.program import Drive, Solution, greatest_power, least_shortfall
from solvers.bounds.refinement import refined, shares_of_gap
from solvers.mesh.mechanism import Mechanism
from solvers.mesh.mesh import Mesh
from solvers.mesh.triangulation import Triangulation

MOMENT_GAP = 0.015
FACTOR_GAP = 0.03
MOST_TRIANGLES = 7500
FACTORS = (0.25, 20.0)
"""The range in which a strength factor is looked for."""

_LARGE = 1500
_LENIENCE = 1.3
"""A mesh of `_LARGE` triangles is not refined again for a gap that is within this multiple of the aim."""
_GROWTH = (1.25, 1.7)
_MOST_ROUNDS = 18
_MARGIN = 0.003
"""The least by which a trial factor stands back from the estimate, so that it is likely to be proven."""
_SHORT = 1e-4
"""A shortfall of strength that is more than the solver's error."""


def power_brackets(
    triangles: Triangulation, body_of: Callable[[Mesh], Body], drive: Drive, gap: float = MOMENT_GAP
) -> Iterator[Bracket]:
    """Of the resistance to a wall that is driven into the soil."""
    best = Bracket()
    for _ in range(_MOST_ROUNDS):
        body = body_of(triangles.mesh)
        exact, virtual = exact_equilibrium(body), virtual_work(body)
        lower, upper = _both(greatest_power, (body, exact, drive), (body, virtual, drive))
        best = replace(best, triangles=len(body.weight))
        if lower and lower.admissible and (best.lower is None or lower.value > best.lower):
            best = replace(best, lower=lower.value)
        if upper and upper.converged and (best.upper is None or upper.value < best.upper):
            mechanism = mechanism_of(body, virtual, upper, None)
            best = replace(_showing(best, body, mechanism), upper=upper.value, failure=None)
        if not (upper and lower and (lower.admissible or best.lower is not None)):
            # Refine towards any stress field at all, or prove that there is none.
            lower, upper = _both(least_shortfall, (body, exact, None), (body, virtual, None))
            if upper and _collapses(upper):
                fallen = Bracket(triangles=best.triangles, ground_falls=True)
                yield _showing(fallen, body, mechanism_of(body, virtual, upper, None))
                return
        yield best
        if best.gap <= _aim(gap, best) or best.triangles >= MOST_TRIANGLES or upper is None:
            return
        triangles = refined(triangles, shares_of_gap(body, virtual, lower, upper), _next_size(best, best.gap, gap))


def factor_brackets(
    triangles: Triangulation,
    body_of: Callable[[Mesh], Body],
    wall: FreeWall | None,
    guess: float,
    gap: float = FACTOR_GAP,
) -> Iterator[Bracket]:
    """Of the factor on strength. Each round tries one factor for each bound, and moves it by Newton's method."""
    best = Bracket()
    trials = np.clip((0.93 * guess, 1.07 * guess), *FACTORS)
    for _ in range(_MOST_ROUNDS):
        body, (low, high) = body_of(triangles.mesh), trials.tolist()
        exact, virtual = exact_equilibrium(body), virtual_work(body)
        weakened = body.mobilised(high)
        lower, upper = _both(least_shortfall, (body.mobilised(low), exact, wall), (weakened, virtual, wall))
        best = replace(best, triangles=len(body.weight))
        if lower and lower.admissible and lower.value <= 0 and low > (best.lower or 0.0):
            best = replace(best, lower=low)
        if upper and _collapses(upper) and high < (best.upper or math.inf):
            best = replace(_showing(best, body, mechanism_of(weakened, virtual, upper, wall)), upper=high)
        yield best
        aim = _aim(gap, best)
        if best.gap <= aim or best.upper == FACTORS[0] or best.lower == FACTORS[1] or upper is None:
            return

        # Newton's method may overshoot, but neither root can lie beyond what has been proven.
        roots = np.clip((_root(low, lower), _root(high, upper)), best.lower or 0.0, best.upper or math.inf)
        expected = roots[1] / roots[0] - 1
        margin = min(max((aim - expected) / 3, _MARGIN), aim / 3)
        tried, trials = trials, np.clip(roots * (1 - margin, 1 + margin), *FACTORS)
        move = np.abs(np.log(trials / tried)).max()
        if expected + 2 * margin > aim and move < 0.15 and best.triangles < MOST_TRIANGLES:
            size = _next_size(best, expected + 2 * margin, gap)
            triangles = refined(triangles, shares_of_gap(weakened, virtual, lower, upper), size)
        elif move < _MARGIN / 2:
            return


def _collapses(upper: Solution) -> bool:
    return upper.converged and upper.value > _SHORT


def _aim(gap: float, bracket: Bracket) -> float:
    return gap * _LENIENCE if bracket.triangles >= _LARGE else gap


def _next_size(bracket: Bracket, gap: float, aim: float) -> int:
    """A gap falls roughly as the number of triangles rises."""
    return min(int(np.clip(gap / aim, *_GROWTH) * bracket.triangles), MOST_TRIANGLES)


def _root(factor: float, solution: Solution | None) -> float:
    """The factor at which the shortfall would be nothing."""
    step = -1.0 if solution is None else -solution.value / max(solution.sensitivity, 1e-6)
    return factor * math.exp(min(max(step, -0.5), 0.5))


def _both(solve: Callable[..., Solution | None], *problems: tuple[object, ...]) -> list[Solution | None]:
    # Clarabel lets other threads run while it works.
    with ThreadPoolExecutor(len(problems)) as pool:
        return list(pool.map(lambda arguments: solve(*arguments), problems))


def _showing(bracket: Bracket, body: Body, mechanism: Mechanism) -> Bracket:
    failure, confined = failure_of(body, mechanism), reaches_boundary(body, mechanism)
    return replace(bracket, mechanism=mechanism, failure=failure, reaches_boundary=confined)
