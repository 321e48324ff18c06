"""The search for the critical circle: through the berm's face, and under the wall's toe.

A circle is known by two stations along the ground, and by a bulge from 0, where it just clears every corner and
the toe, to 1, where its upper end is vertical. A grid of them gives starts for a pattern search.
"""

import itertools
from dataclasses import dataclass

import numpy as np

from solvers.model.profile import Array, Mask, merged, running_sum
from solvers.model.situation import Situation
from solvers.numerics.minimise import least_in_groups
from solvers.results import SlipCircle
from solvers.slopes.bishop import Circles, Terrain, bishop_factors

_FLATTEST = 2e-3
"""Half the angle of the flattest arc. In clean sand it is within 0.001% of the infinite slope."""
_STARTS = 3
_MOST_FACES = 6
_STENCIL = np.array(list(itertools.product((0.0, -1.0, 1.0), repeat=3)))
_FINEST = 1 / 100
_MOST_MOVES = 60
_MOST_STATIONS = 36
_BATCH = 2000


@dataclass(frozen=True)
class _Family:
    terrain: Terrain
    x: Array
    z: Array
    """The line on which circles start and end."""
    stations: Array
    obstacles: Array
    """Rows of distance and depth of the points that a circle may not pass above."""
    boundaries: Array
    """Depths of the changes of soil, which a critical circle often just touches."""
    least_drop: float

    def ends(self, trials: Array) -> tuple[Array, Array, Array, Array]:
        (left, right), (left_z, right_z) = (
            np.interp(trials[:, :2].T, self.stations, line)[..., None] for line in (self.x, self.z)
        )
        return left, left_z, right, right_z

    def half_angles(self, left: Array, left_z: Array, right: Array, right_z: Array) -> tuple[Array, Array]:
        """The least and the greatest of an arc between two points."""
        x, z = self.obstacles
        turn = np.arctan2(z - left_z, x - left) - np.arctan2(right_z - z, right - x)
        # An arc that ends on a corner, to within rounding, need not pass under it.
        least = np.where((x > left + 1e-7) & (x < right - 1e-7), turn, 0.0).max(
            axis=1, keepdims=True, initial=_FLATTEST
        )
        return least, np.arctan2(right - left, np.abs(right_z - left_z))

    def circles(self, trials: Array) -> tuple[Circles, Mask]:
        """The circles that exist, and which trials they are."""
        left, left_z, right, right_z = self.ends(trials)
        least, greatest = self.half_angles(left, left_z, right, right_z)
        exists = ((greatest > least) & (np.abs(right_z - left_z) >= self.least_drop))[:, 0]
        half_angle = (least + trials[:, 2:] * (greatest - least))[exists]
        left, left_z, right, right_z = left[exists], left_z[exists], right[exists], right_z[exists]
        run, drop, stand_off = right - left, right_z - left_z, 0.5 / np.tan(half_angle)
        centre = (left + right) / 2 + drop * stand_off, (left_z + right_z) / 2 - run * stand_off
        return Circles(*centre, np.hypot(run, drop) / (2 * np.sin(half_angle)), left, right), exists

    def factors(self, trials: Array) -> Array:
        result = np.full(len(trials), np.inf)
        for at in range(0, len(trials), _BATCH):
            circles, exists = self.circles(trials[at : at + _BATCH])
            if exists.any():
                result[at : at + _BATCH][exists] = bishop_factors(self.terrain, circles)
        return result

    def touching(self, trials: Array, depth: Array) -> Array:
        """The same ends, with the bulge whose lowest point is just above a depth."""
        left, left_z, right, right_z = self.ends(trials)
        least, greatest = self.half_angles(left, left_z, right, right_z)
        run, sag = right - left, 2 * (depth[:, None] - 1e-6) - left_z - right_z
        reach = np.hypot(run, right_z - left_z) / (np.hypot(sag, run) + 1e-100)
        half_angle = np.arctan2(sag, run) + np.arccos(np.minimum(reach, 1.0))
        return np.hstack((trials[:, :2], np.clip((half_angle - least) / np.maximum(greatest - least, 1e-9), 0, 1)))


def face_circle(situation: Situation) -> SlipCircle | None:
    """The critical circle in front of the wall. It may start on the wall, from which the berm can slide away."""
    if not situation.has_berm:
        return None
    ground = situation.ground
    height, toe = situation.formation - float(ground.z.min()), float(ground.x[-1])
    x = np.concatenate(([0.0], ground.x, [toe + 4 * (height + min(toe, 10 * height))]))
    z = np.concatenate(([situation.formation], ground.z, [situation.formation]))
    family = _family(situation, x, z, np.array(ground), least_drop=height / 200, both_sides=False)

    corners = family.stations[1:-1]
    sloping = np.diff(ground.z) != 0
    starts, lengths = corners[:-1][sloping], np.diff(corners)[sloping]
    surface = situation.surface
    outcrops = corners[0] + running_sum(np.hypot(np.diff(surface.x), np.diff(surface.z)))[:-1]
    span = height + (starts[-1] + lengths[-1] - starts[0]) / 2
    stations = merged(
        _thinned(merged(outcrops.round(9), (starts + lengths * np.array([[0.3], [0.7]])).ravel())),
        starts[0] - span * np.array([0.06, 0.2, 0.5, 1.0]),
        corners[-1] + span * np.array([0.15, 0.5, 1.0]),
    )
    stations = merged(np.clip(stations, 0, family.stations[-1]))
    ends = np.array(list(itertools.combinations(stations, 2)))
    return _critical(situation, family, ends, (0.0, 0.2, 0.45, 0.8), (0.0, family.stations[-1]) * 2)


def overall_circle(situation: Situation) -> SlipCircle | None:
    """The critical circle under the toe. It takes no help from a prop."""
    ground, length = situation.ground, situation.toe
    reach = 8 * length
    x = np.concatenate(([-reach, 0.0], ground.x, [ground.x[-1] + reach]))
    z = np.concatenate(([0.0, 0.0], ground.z, [situation.formation]))
    obstacles = np.column_stack((np.array(ground), (0.0, length)))
    family = _family(situation, x, z, obstacles, least_drop=0.0, both_sides=True)
    corners = family.stations[2:-1]
    entries = reach - length * np.array([0.25, 0.5, 0.9, 1.4, 2.5])
    exits = merged(
        corners[0] + length * np.array([0.5, 1.0, 1.7, 3.0]), _thinned(corners[1:]), [corners[-1] + length / 3]
    )
    # A circle that ends on a corner at the wall would not have to pass under the toe.
    clear = length / 100
    ends = np.array(list(itertools.product(entries, np.maximum(exits, corners[0] + clear))))
    return _critical(
        situation, family, ends, (0.0, 0.3, 0.7), (0.0, reach - clear, corners[0] + clear, family.stations[-1])
    )


def _family(
    situation: Situation, x: Array, z: Array, obstacles: Array, *, least_drop: float, both_sides: bool
) -> _Family:
    stations = running_sum(np.hypot(np.diff(x), np.diff(z)))
    boundaries = np.array([stratum.top for stratum in situation.strata if stratum.top > situation.ground.z.min()])
    return _Family(Terrain.of(situation, both_sides=both_sides), x, z, stations, obstacles, boundaries, least_drop)


def _thinned(stations: Array) -> Array:
    if len(stations) <= _MOST_STATIONS:
        return stations
    return stations[np.linspace(0, len(stations) - 1, _MOST_STATIONS).round().astype(np.intp)]


def _critical(
    situation: Situation, family: _Family, ends: Array, bulges: tuple[float, ...], bounds: tuple[float, ...]
) -> SlipCircle | None:
    grid = [np.column_stack((ends, np.full(len(ends), bulge))) for bulge in bulges]
    grid += [family.touching(grid[0], np.full(len(ends), depth)) for depth in family.boundaries]
    trials = np.array(grid)
    factors = family.factors(trials.reshape(-1, 3)).reshape(len(grid), -1)
    # The best circle of each bulge is a likely start in a valley of its own. Of equal circles, the longest is shown.
    pair = (factors * (1 - 1e-7 * np.log(ends[:, 1] - ends[:, 0]))).argmin(axis=1)
    best = factors[np.arange(len(grid)), pair]
    chosen = best.argsort()[: _STARTS + min(len(family.boundaries), 3)]
    chosen = chosen[np.isfinite(best[chosen])]
    if not len(chosen):
        return None
    starts = trials[chosen, pair[chosen]]
    if len(situation.ground.x) > 3:
        starts = np.unique(np.vstack((starts, _best_of_each_face(family, trials, factors))), axis=0)
    limits = np.array([[bounds[0], bounds[2], 0.0], [bounds[1], bounds[3], 1.0]])
    trial, factor = _refine(family, starts, limits)
    circle, _ = family.circles(trial[None])
    centre_x, centre_z, radius, left, right = (float(value[0, 0]) for value in circle)
    first, last = np.arcsin(np.clip((np.array([left, right]) - centre_x) / radius, -1, 1))
    angles = np.linspace(first, last, 61)
    arc = np.column_stack((centre_x + radius * np.sin(angles), centre_z + radius * np.cos(angles)))
    return SlipCircle(factor / situation.factors.slope_resistance, (centre_x, centre_z), radius, arc)


def _best_of_each_face(family: _Family, trials: Array, factors: Array) -> Array:
    """On a stepped outline, each stretch of ground on which circles end may have a valley of its own."""
    trials, factors = trials.reshape(-1, 3), factors.ravel()
    best = least_in_groups(family.stations.searchsorted(trials[:, 1] - 1e-7), factors)
    best = best[factors[best].argsort()[:_MOST_FACES]]
    return trials[best[np.isfinite(factors[best])]]


def _refine(family: _Family, points: Array, limits: Array) -> tuple[Array, float]:
    """Move each start to the best of its neighbours, and shorten its step when none is better."""
    scale, factor = np.ones(len(points)), np.full(len(points), np.inf)
    for _ in range(_MOST_MOVES):
        # A start well above the best, at a fine step, will not overtake it.
        live = np.flatnonzero((scale > _FINEST) & (factor <= factor.min() * (1 + scale)))
        if not len(live):
            break
        span = points[live, 1] - points[live, 0]
        steps = np.column_stack((span / 10, span / 10, np.full(len(live), 0.15))) * scale[live, None]
        trials = np.clip(points[live, None] + steps[:, None] * _STENCIL, *limits)
        if len(family.boundaries):
            trials = np.concatenate((trials, _along_nearest_boundary(family, trials[:, ::3])), axis=1)
        values = family.factors(trials.reshape(-1, 3)).reshape(len(live), -1)
        best, rows = values.argmin(axis=1), np.arange(len(live))
        gains = values[rows, best] < values[:, 0] * (1 - 1e-5)
        best = best * gains
        points[live], factor[live] = trials[rows, best], values[rows, best]
        scale[live] *= np.where(gains, 1.0, 0.4)
    return points[factor.argmin()], float(factor.min())


def _along_nearest_boundary(family: _Family, trials: Array) -> Array:
    circles, _ = family.circles(trials[:, 0])
    lowest = circles.centre_z + circles.radius
    nearest = family.boundaries[np.abs(lowest - family.boundaries).argmin(axis=1)]
    return family.touching(trials.reshape(-1, 3), nearest.repeat(trials.shape[1])).reshape(trials.shape)
