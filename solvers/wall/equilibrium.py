"""Moments and horizontal forces on a rigid wall, whichever method gave the pressures in front."""

import math
from dataclasses import dataclass, replace

import numpy as np

from solvers.model.profile import EMPTY, Profile
from solvers.model.situation import Situation
from solvers.results import Moments, WallPressures
from solvers.wall.front import Front
from solvers.wall.retained import retained_pressure


@dataclass(frozen=True)
class Limits:
    """Both limiting states on both faces, with the partial factors on actions and resistance."""

    toe: float
    prop_depth: float | None
    front_passive: Profile
    front_active: Profile
    behind_active: Profile
    behind_passive: Profile
    front_water: Profile
    behind_water: Profile
    line_loads: tuple[tuple[float, float], ...]

    @staticmethod
    def of(situation: Situation, front: Front) -> "Limits":
        action, resistance = situation.factors.permanent, 1 / situation.factors.earth_resistance
        behind_water = situation.behind.pore_profile(0.0, situation.toe)
        # Both sides' water has one source, so it takes one factor, and none where its net effect helps.
        water = action if action != 1 and behind_water.force() > front.water.force() else 1.0
        return Limits(
            toe=situation.toe,
            prop_depth=situation.prop_depth,
            front_passive=front.passive.scaled(resistance),
            front_active=front.active.scaled(action),
            behind_active=retained_pressure(situation, passive=False).scaled(action),
            behind_passive=retained_pressure(situation, passive=True).scaled(resistance),
            front_water=front.water.scaled(water),
            behind_water=behind_water.scaled(water),
            line_loads=situation.line_loads,
        )

    def reduced(self, toe: float, passive_share: float) -> "Limits":
        """On a shorter wall, with a share of the passive pressures."""
        cut = {name: part.between(0.0, toe) for name, part in vars(self).items() if isinstance(part, Profile)}
        cut |= {name: cut[name].scaled(passive_share) for name in ("front_passive", "behind_passive")}
        return replace(self, toe=toe, **cut)  # type: ignore[arg-type]

    def turning(self, pivot: float, *, top_moves_out: bool) -> WallPressures:
        above, below = (0.0, pivot), (pivot, self.toe)
        outwards, inwards = (above, below) if top_moves_out else (below, above)
        # Free earth support keeps the soil above the prop active, as is customary and safe.
        free_earth = self.prop_depth is not None and not top_moves_out
        return WallPressures(
            pivot_depth=pivot,
            top_moves_out=top_moves_out,
            front_passive=self.front_passive.between(*outwards),
            front_active=self.front_active.between(*inwards),
            behind_active=self.behind_active if free_earth else self.behind_active.between(*outwards),
            behind_passive=EMPTY if free_earth else self.behind_passive.between(*inwards),
            front_water=self.front_water,
            behind_water=self.behind_water,
            line_loads=self.line_loads,
        )

    def balancing_pivots(self) -> tuple[list[float], list[float]]:
        """The pivots at which horizontal forces balance, as the top moves out and as the toe does.

        The moment to spare is least at such a pivot, since the net force is its derivative. Where no pivot can
        balance the forces, it is least at an end of the wall, which is then given.
        """
        resisting = [self.front_passive, self.behind_active.scaled(-1)]
        restoring = [self.behind_passive, self.front_active.scaled(-1)]
        driving = self.behind_water.force() - self.front_water.force() + sum(force for _, force in self.line_loads)
        swing = Profile.sum(resisting + restoring)
        return (
            _depths_reaching(swing, sum(part.force() for part in restoring) + driving),
            _depths_reaching(swing, sum(part.force() for part in resisting) - driving),
        )

    def worst_turning(self) -> tuple[float, WallPressures]:
        """The least reserve over both senses and every pivot that a prop allows, and the pressures that give it."""
        forwards, backwards = self.balancing_pivots() if self.prop_depth is None else ([self.prop_depth],) * 2
        states = [self.turning(pivot, top_moves_out=True) for pivot in forwards]
        states += [self.turning(pivot, top_moves_out=False) for pivot in backwards]
        return min(((_reserve(moments_of(state)), state) for state in states), key=lambda pair: pair[0])


def moments_of(pressures: WallPressures) -> Moments:
    pivot = pressures.pivot_depth
    # The moment of a push towards the excavation is positive in the sense that the wall turns.
    sense = 1.0 if pressures.top_moves_out else -1.0
    driving_water = resisting_water = 0.0
    for profile, push in ((pressures.behind_water, sense), (pressures.front_water, -sense)):
        positive, negative = profile.moment_parts(pivot)
        driving_water += positive if push > 0 else negative
        resisting_water += negative if push > 0 else positive
    loads = [sense * force * (pivot - depth) for depth, force in pressures.line_loads]
    return Moments(
        front_passive=sense * pressures.front_passive.moment(pivot) + 0.0,
        front_active=-sense * pressures.front_active.moment(pivot) + 0.0,
        behind_active=sense * pressures.behind_active.moment(pivot) + 0.0,
        behind_passive=-sense * pressures.behind_passive.moment(pivot) + 0.0,
        water_stabilising=resisting_water,
        water_destabilising=driving_water,
        loads_stabilising=math.fsum(-moment for moment in loads if moment < 0),
        loads_destabilising=math.fsum(moment for moment in loads if moment > 0),
    )


def _reserve(moments: Moments) -> float:
    """Positive while the wall stands. As a logarithm it is nearly linear in that of the mobilisation factor."""
    return math.log((max(moments.stabilising, 0.0) + 2e-9) / (max(moments.destabilising, 0.0) + 1e-9))


def _depths_reaching(profile: Profile, target: float) -> list[float]:
    """Where the force from the top rises through a target, and each end that it does not reach it from."""
    shortfall = target - profile.running_force()
    depths = [float(profile.edges[0])] if shortfall[0] <= 0 else []
    for piece in np.flatnonzero((shortfall[:-1] > 0) & (shortfall[1:] <= 0)):
        top, length = profile.edges[piece], profile.edges[piece + 1] - profile.edges[piece]
        start, rate = profile.start[piece], (profile.end[piece] - profile.start[piece]) / length
        root = math.sqrt(max(start**2 + 2 * rate * shortfall[piece], 0.0))
        depths.append(float(top + min(2 * shortfall[piece] / max(start + root, 1e-100), length)))
    return [*depths, float(profile.edges[-1])] if shortfall[-1] > 0 else depths
