"""Equilibrium under one load, by Newton's method.

Soil that dilates less than it rubs can snap locally, where plain Newton would cycle. So each solve carries a viscous
drag, in proportion to the elastic stiffness, and the ground is let creep in steps until the drag has died away. Ground
that is collapsing never slows.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.fe.system import State, System
from solvers.model.profile import Array

_DRAGS = (1e-6, 1.0)
_MOST_CREEPS = 40
_PATIENCE = 6
"""Creeps that may pass without a clear gain."""
_MOST_TANGENTS = 5
_SECANTS = 4
"""Quasi-Newton iterations on each factorised tangent, which cost a fifth as much as a new one."""
_SOLVED = 0.3
"""A creep is solved once the drag explains all but this share of the unbalanced forces."""


class Limits(NamedTuple):
    force: float
    """The root sum of squares of the nodes' unbalanced forces that counts as equilibrium, kN/m."""
    movement: float
    """Under one load, more than this is collapse, m."""


class Attempt(NamedTuple):
    state: State
    balanced: bool
    tangents: int


@dataclass
class Newton:
    """Remembers the drag that worked, from one load to the next."""

    limits: Limits
    drag: float = 1e-3

    def balance(self, system: System, start: State, load: Array, guess: Array | None = None) -> Attempt:
        """`guess` is a movement of every freedom."""
        state, elastic, first_drag = start, system.elastic(start), self.drag
        step = np.zeros(len(system.free)) if guess is None else guess[system.free]
        best, waited, tangents = np.inf, 0, 0
        for _ in range(_MOST_CREEPS):
            creep = _Creep(system, state, load, self.drag * elastic, self.limits.force, step)
            used = creep.solve()
            tangents += used
            if not creep.solved:
                if self.drag >= _DRAGS[1]:
                    break
                self.drag *= 4
                step = creep.step / 4 if np.isfinite(creep.unbalanced) else 0 * step
                continue
            state = creep.state
            if creep.unbalanced <= self.limits.force:
                self.drag = max(self.drag / (2 if used <= 2 else 1), _DRAGS[0])
                return Attempt(state, True, tangents)
            best, waited = (creep.unbalanced, 0) if creep.unbalanced < 0.85 * best else (best, waited + 1)
            if waited >= _PATIENCE or np.abs(state.displacement - start.displacement).max() > self.limits.movement:
                break
            self.drag = max(self.drag / (4 if used <= 1 else 2 if used <= 3 else 1), _DRAGS[0])
            step = creep.step * (waited > 0)
        self.drag = first_drag
        return Attempt(state, False, tangents)


class _Creep:
    """One step, in which the loads are shared between the parts and the drag."""

    def __init__(self, system: System, start: State, load: Array, drag: Array, tolerance: float, step: Array) -> None:
        self._system, self._start, self._load, self._tolerance = system, start, load, tolerance
        self._drag = system.matrix(drag)
        self._try(step)

    @property
    def solved(self) -> bool:
        return bool(self.unbalanced <= self._tolerance or np.linalg.norm(self._residual) <= _SOLVED * self.unbalanced)

    def solve(self) -> int:
        """Returns how many tangents it took."""
        for used in range(_MOST_TANGENTS):
            if self.solved:
                return used
            try:
                inverse = self._system.solver(self._system.tangent(self._start, self.step) + self._drag.data)
            except RuntimeError:
                return used + 1
            if not self._iterate(inverse):
                return used + 1
        return _MOST_TANGENTS

    def _iterate(self, inverse: Callable[[Array], Array]) -> bool:
        """Whether it could move at all."""
        for iteration in range(1 + _SECANTS):
            step, residual = self.step, self._residual
            if not self._search(inverse(residual)):
                return iteration > 0
            if self.solved:
                break
            inverse = _secant(inverse, self.step - step, residual - self._residual)
        return True

    def _search(self, direction: Array) -> bool:
        """Along a direction, to near where the residual does no work on it."""
        start, slope, share = self.step, float(direction @ self._residual), 1.0
        if not slope > 0:
            return False
        for _ in range(5):
            self._try(start + share * direction)
            if (end := float(direction @ self._residual)) > -0.5 * slope:
                break
            share *= max(slope / (slope - end), 0.2)
        return True

    def _try(self, step: Array) -> None:
        self.step, self.state = step, self._system.moved(self._start, step)
        unbalanced = (self._load - self._system.forces(self.state))[self._system.free]
        self.unbalanced, self._residual = float(np.linalg.norm(unbalanced)), unbalanced - self._drag @ step


def _secant(inverse: Callable[[Array], Array], move: Array, change: Array) -> Callable[[Array], Array]:
    """The BFGS update of an inverse (Matthies and Strang, 1979)."""
    if (curvature := float(move @ change)) <= 0:
        return inverse

    def updated(residual: Array) -> Array:
        along = move @ residual / curvature
        rest = inverse(residual - along * change)
        return np.asarray(rest + (along - change @ rest / curvature) * move)

    return updated
