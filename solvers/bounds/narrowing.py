"""Brackets that narrow as the mesh is refined where the two bounds disagree."""

import math
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solvers.bounds.body import Body, FreeWall
from solvers.bounds.bracket import Bracket, Mechanism
from solvers.bounds.equilibrium import Equilibrium, exact_equilibrium, virtual_work
from solvers.bounds.mechanism import failure_of, mechanism_of, reaches_boundary
from solvers.bounds.program import Drive, Solution, greatest_power, least_shortfall
from solvers.mesh.mesh import Mesh
from solvers.mesh.triangulation import Triangulation
from solvers.model.profile import Array

MOMENT_GAP = 0.015
FACTOR_GAP = 0.03
MOST_TRIANGLES = 6000
FACTORS = (0.25, 20.0)
"""The range in which a strength factor is looked for."""

_MOST_ROUNDS = 18
_REFINED_SHARE = 0.25
_MARGIN = 0.003
"""How far a trial factor stands back from the estimate, so that it is likely to be proven."""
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
            best = _with_mechanism(
                replace(best, upper=upper.value), body, mechanism_of(body, virtual, upper, None), driven=True
            )
        if not (lower and lower.admissible and upper):
            # Refine towards any stress field at all, or prove that there is none.
            lower, upper = _both(least_shortfall, (body, exact, None), (body, virtual, None))
            if upper and upper.converged and upper.value > _SHORT:
                yield _with_mechanism(
                    Bracket(None, None, best.triangles, True), body, mechanism_of(body, virtual, upper, None)
                )
                return
        yield best
        if best.gap <= gap or best.triangles > MOST_TRIANGLES or not (lower and upper):
            return
        triangles = _refined(triangles, body, virtual, lower, upper)


def factor_brackets(
    triangles: Triangulation,
    body_of: Callable[[Mesh], Body],
    wall: FreeWall | None,
    guess: float,
    gap: float = FACTOR_GAP,
) -> Iterator[Bracket]:
    """Of the factor on strength. Each round tries one factor for each bound, and moves it by Newton's method."""
    best = Bracket()
    low, high = np.clip((0.93 * guess, 1.07 * guess), *FACTORS).tolist()
    for _ in range(_MOST_ROUNDS):
        body = body_of(triangles.mesh)
        exact, virtual = exact_equilibrium(body), virtual_work(body)
        weakened = body.mobilised(high)
        lower, upper = _both(least_shortfall, (body.mobilised(low), exact, wall), (weakened, virtual, wall))
        best = replace(best, triangles=len(body.weight))
        if lower and lower.admissible and lower.value <= 0 and low > (best.lower or 0.0):
            best = replace(best, lower=low)
        if upper and upper.converged and upper.value > _SHORT and high < (best.upper or math.inf):
            best = _with_mechanism(replace(best, upper=high), body, mechanism_of(weakened, virtual, upper, wall))
        yield best
        if best.gap <= gap or best.upper == FACTORS[0] or best.lower == FACTORS[1]:
            return
        tried = np.array((low, high))
        low = max(_root(low, lower) * (1 - _MARGIN), FACTORS[0])
        high = min(_root(high, upper) * (1 + _MARGIN), FACTORS[1])
        low, high = min(low, FACTORS[1]), max(high, FACTORS[0])
        moves = np.abs(np.log((low, high) / tried))
        if high / low - 1 > gap and moves.max() < 0.15 and lower and upper and best.triangles <= MOST_TRIANGLES:
            triangles = _refined(triangles, weakened, virtual, lower, upper)
        elif moves.max() < _MARGIN / 2:
            return


def _root(factor: float, solution: Solution | None) -> float:
    """The factor at which the shortfall would be nothing."""
    step = -1.0 if solution is None else -solution.value / max(solution.sensitivity, 1e-6)
    return factor * math.exp(min(max(step, -0.5), 0.5))


def _both(solve: Callable[..., Solution | None], *problems: tuple[object, ...]) -> list[Solution | None]:
    # Clarabel lets other threads run while it works.
    with ThreadPoolExecutor(len(problems)) as pool:
        return list(pool.map(lambda arguments: solve(*arguments), problems))


def _refined(
    triangles: Triangulation, body: Body, virtual: Equilibrium, lower: Solution, upper: Solution
) -> Triangulation:
    """Each triangle's part of the gap is the power that the mechanism dissipates in it beyond what the stresses supply.

    See Ciria, Peraire and Bonet (2008). The lower bound may be held back by another mechanism, so its own counts too.
    """
    angle = np.arctan(body.friction)[:, None]

    def gaps(stress: Array, flow: Array, blend: Array) -> Array:
        spare = np.einsum("eik,ij->ejk", stress, blend)
        spare[..., 0] = spare[..., 0] * np.sin(angle) + body.cohesion @ blend * np.cos(angle)
        return np.asarray(np.maximum((spare * flow).sum(axis=(1, 2)), 0.0))

    parts = gaps(lower.stress, upper.flow, virtual.corner_blend)
    held_back = np.abs(gaps(upper.stress, lower.flow, virtual.corner_blend))
    weights = parts / (parts.sum() + 1e-300) + 0.5 * held_back / (held_back.sum() + 1e-300)
    return triangles.refined(np.argsort(-weights)[: int(_REFINED_SHARE * len(weights))])


def _with_mechanism(bracket: Bracket, body: Body, mechanism: Mechanism, *, driven: bool = False) -> Bracket:
    failure = None if driven else failure_of(body, mechanism)
    return replace(bracket, mechanism=mechanism, failure=failure, reaches_boundary=reaches_boundary(body, mechanism))
