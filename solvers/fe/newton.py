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
from solvers.numerics.interruption import checkpoint

_DRAGS = (1e-6, 10.0)
_MOST_TANGENTS = 4
_SECANTS = 6
"""Quasi-Newton iterations on each factorised tangent, which cost a fraction of a new one."""
_SOLVED = 0.5
"""A creep is solved once the drag explains all but this share of the unbalanced forces."""
_GAIN = 0.85
"""A clear gain leaves less than this share of the unbalanced forces."""
_STUCK = 0.7
"""A tangent that leaves more than this share of the error calls for more drag."""
_TIGHTEST = 0.03
"""The least share of the tolerance that is left to a node."""


class Limits(NamedTuple):
    force: float
    """The root sum of squares of the nodes' unbalanced forces that counts as equilibrium, kN/m."""
    movement: float
    """Under one load, more than this beyond the elastic movement is collapse, m."""
    local: float = 3e-3
    """A share of the forces that meet at a node. It tightens the tolerance near the surface, where a slip is light."""


class Patience(NamedTuple):
    tangents: int
    flow: float
    """Collapse is moving this many times as far as the unbalanced forces would elastically, with no clear gain."""


HASTY, THOROUGH = Patience(25, 1e3), Patience(300, 1.5e4)


class Attempt(NamedTuple):
    state: State
    balanced: bool
    tangents: int
    stalled: bool = False
    """Neither equilibrium nor collapse was shown."""


@dataclass
class Newton:
    """Remembers the drag that worked, from one load to the next."""

    limits: Limits
    drag: float = 1e-3
    driven: bool = False
    """The load is a movement, so the guess is a good one, and the drag resists only what departs from it."""

    def balance(
        self,
        system: System,
        start: State,
        load: Array,
        guess: Array | None = None,
        patience: Patience = THOROUGH,
        reach: float | None = None,
    ) -> Attempt:
        """`guess` is a movement of every freedom, and `reach` stands in for the limit on movement."""
        state, elastic, drag = start, system.elastic(start), self.drag
        reach = self.limits.movement if reach is None else reach
        local = self.limits.local * (system.force_sizes(start) + np.abs(load))[system.free]
        tolerances = np.clip(local, _TIGHTEST * self.limits.force, self.limits.force)
        step = np.zeros(len(system.free)) if guess is None else guess[system.free]
        drift = step * self.driven
        best, flowed, tangents, inverse = np.inf, 0.0, 0, None
        for _ in range(patience.tangents):
            checkpoint()
            creep = _Creep(system, state, load, drag * elastic, tolerances, drift)
            trial, used, inverse = creep.solve(step, inverse)
            tangents += used
            if state is start:
                opening = drag / (1.5 if tangents <= 1 else 1)
            if not trial.solved:
                drag, step, inverse = min(drag * 4, _DRAGS[1]), drift + (trial.step - drift) / 4, None
            elif np.abs(trial.state.displacement - start.displacement).max() > reach:
                return Attempt(trial.state, False, tangents)
            elif trial.unbalanced <= 1:
                self.drag = max(opening if self.driven else drag / (2 if used <= 2 else 1), _DRAGS[0])
                return Attempt(trial.state, True, tangents)
            else:
                state, own, drift = trial.state, trial.step - drift, 0 * drift
                best, flowed = (trial.unbalanced, 0.0) if trial.unbalanced < _GAIN * best else (best, flowed + 1 / drag)
                if flowed > patience.flow:
                    return Attempt(state, False, tangents)
                easing = 3 if used == 0 else 2 if used <= 1 else 1.4 if used <= 2 else 1
                drag, step = max(drag / easing, _DRAGS[0]), own * easing * (flowed > 0)
            if tangents >= patience.tangents:
                break
        return Attempt(state, False, tangents, stalled=True)


_Inverse = Callable[[Array], Array]


class _Trial(NamedTuple):
    step: Array
    state: State
    residual: Array
    """The unbalanced forces, less the drag."""
    error: float
    """The size of the residual, in tolerances."""
    unbalanced: float
    """The size of the unbalanced forces, in tolerances."""

    @property
    def solved(self) -> bool:
        return self.unbalanced <= 1 or self.error <= _SOLVED * self.unbalanced


class _Creep:
    """One step, in which the loads are shared between the parts and the drag."""

    def __init__(self, system: System, start: State, load: Array, drag: Array, tolerances: Array, drift: Array) -> None:
        self._system, self._start, self._load, self._tolerances = system, start, load, tolerances
        self._drag, self._drift = system.matrix(drag), drift

    def solve(self, step: Array, inverse: _Inverse | None) -> tuple[_Trial, int, _Inverse | None]:
        """The best trial, how many tangents it took, and the last of them. One left from before is tried first."""
        best = self._trial(step)
        if inverse is not None and not best.solved:
            best = _better(best, self._iterate(best, inverse))
        trial, used = best, 0
        while not best.solved and used < _MOST_TANGENTS:
            used += 1
            try:
                inverse = self._system.solver(self._system.tangent(self._start, trial.step) + self._drag.data)
            except RuntimeError:
                break
            before, trial = best.error, self._iterate(trial, inverse)
            best = _better(best, trial)
            if used > 1 and best.error > _STUCK * before:
                break
        return best, used, inverse

    def _iterate(self, trial: _Trial, inverse: _Inverse) -> _Trial:
        best = None
        for _ in range(1 + _SECANTS):
            last, trial = trial, self._search(trial, inverse(trial.residual))
            best = trial if best is None else _better(best, trial)
            if trial is last or trial.solved:
                break
            inverse = _secant(inverse, trial.step - last.step, last.residual - trial.residual)
        return best or trial

    def _search(self, start: _Trial, direction: Array) -> _Trial:
        """Along a direction, to near where the residual does no work on it."""
        trial, slope, share = start, float(direction @ start.residual), 1.0
        if not 0 < abs(slope) < np.inf:
            return start
        if slope < 0:
            # The ground is snapping, and Newton's step points back to the unstable balance that it is leaving.
            direction, slope = -direction, -slope
        for _ in range(5):
            trial = self._trial(start.step + share * direction)
            if (end := float(direction @ trial.residual)) > -0.5 * slope:
                break
            share *= max(slope / (slope - end), 0.2)
        return trial

    def _trial(self, step: Array) -> _Trial:
        state = self._system.moved(self._start, step)
        unbalanced = (self._load - self._system.forces(state))[self._system.free]
        residual = unbalanced - self._drag @ (step - self._drift)
        error, size = (float(np.linalg.norm(forces / self._tolerances)) for forces in (residual, unbalanced))
        return _Trial(step, state, residual, error, size)


def _better(old: _Trial, new: _Trial) -> _Trial:
    return new if new.solved or new.error < old.error else old


def _secant(inverse: _Inverse, move: Array, change: Array) -> _Inverse:
    """The BFGS update of an inverse (Matthies and Strang, 1979)."""
    if (curvature := float(move @ change)) <= 0:
        return inverse

    def updated(residual: Array) -> Array:
        along = move @ residual / curvature
        rest = inverse(residual - along * change)
        return np.asarray(rest + (along - change @ rest / curvature) * move)

    return updated
