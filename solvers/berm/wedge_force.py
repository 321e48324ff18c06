"""The force that holds a planar wedge at its limit: Tavares (2017), Appendix A, with δ reversed for active wedges.

The pore pressures on the wall, the plane and the ground are combined first, which leaves an effective weight W′ and a
horizontal remainder H from the ground surface. Both are integrated exactly. Forces are per metre of wall.
An earthquake's inertia joins H: away from the wall in a passive wedge, and towards it in an active one.
"""

import math
from typing import NamedTuple

import numpy as np

from solvers.model.ground import Point
from solvers.model.profile import Array, Indices, Profile, cut, merged, running_sum
from solvers.model.rules import STEEPEST_FRICTION
from solvers.model.situation import Situation
from solvers.numerics.minimise import Objective

FLATTEST_BELOW_FORMATION = 0.002


def limit_force(slope: Array, weight: Array, bond: Array, thrust: Array, friction: Array, roughness: Array) -> Array:
    """F from the two equations of equilibrium, with slope = tan θ and s = +1 if passive and −1 if active.

    `weight` is W′ + s cw a, `bond` is s c times the plane's run, `thrust` is H, `friction` is s tan φ′ and
    `roughness` is s tan δ.
    """
    across, along = slope + friction, 1 - slope * friction
    return (weight * across + bond * (1 + slope * slope) - thrust * along) / (along - roughness * across)


class Pieces(NamedTuple):
    """Families of planes, each from one node to one segment of the ground."""

    depth: Array
    sign: Array
    segment: Indices


class _Exits(NamedTuple):
    """Where planes leave the ground, as the share `along` of a segment. Loads are quadratics in that share."""

    drop: Array
    x: Array
    run: Array
    fall: Array
    load: Array
    load_rate: Array
    load_bend: Array
    thrust: Array
    thrust_rate: Array
    thrust_bend: Array

    def along(self, slope: Array) -> Array:
        return (self.drop - slope * self.x) / (self.fall + slope * self.run)

    def load_to(self, along: Array) -> Array:
        return self.load + along * (self.load_rate + along * self.load_bend)

    def thrust_to(self, along: Array) -> Array:
        return self.thrust + along * (self.thrust_rate + along * self.thrust_bend)


def _segment_table(situation: Situation) -> Array:
    """The fields of `_Exits` for a node at depth 0: a column a segment when passive, then the same when active."""
    x, z, offset, variable, unbalanced = situation.surface
    run, fall = x[1:] - x[:-1], z[1:] - z[:-1]

    def integral(ends: Array, length: Array) -> tuple[Array, Array, Array]:
        rate, bend = ends[0] * length, (ends[1] - ends[0]) * length / 2
        return running_sum(rate + bend)[:-1], rate, bend

    passive = np.array((-z[:-1], x[:-1], run, fall, *integral(offset, run), *integral(unbalanced, fall)))
    active = passive.copy()
    if variable.any():
        active[4:7] = integral(offset + variable, run)
    if inertia := situation.inertia:
        solid = situation.surface.solid_offset(situation.water)
        passive[7:] += integral(inertia * solid, run)
        active[7:] -= integral(inertia * (solid + variable), run)
    return np.concatenate((passive, active), axis=1)


class WedgeForces:
    """What the two kinds of ground share: the exits, and the pole that no passive plane may reach."""

    pole: Array
    """The angle at which each piece's passive force becomes infinite."""

    def __init__(self, situation: Situation, pieces: Pieces) -> None:
        self.situation, self.pieces = situation, pieces
        self.table = _segment_table(situation)
        self.first_column = (pieces.sign < 0) * (self.table.shape[1] // 2)
        self.exits = self.table.take(self.first_column + pieces.segment, axis=1)
        self.exits[0] += pieces.depth

    def exit_distance(self, chosen: Indices, angle: Array) -> Array:
        exits = _Exits(*self.exits.take(chosen, axis=1))
        return exits.x + exits.run * exits.along(np.tan(angle))

    def signed_force(self, chosen: Indices) -> Objective:
        """s F against the angle, for some of the pieces: the critical plane has the least."""
        raise NotImplementedError


class UniformWedgeForces(WedgeForces):
    """For one strength all the way down, and no inertia. Weights and water may still change with depth."""

    def __init__(self, situation: Situation, pieces: Pieces) -> None:
        super().__init__(situation, pieces)
        column, z = situation.front, situation.surface.z
        depth, sign, segment = pieces
        soil = int(column.band(z[:1])[0])
        friction_angle = math.atan(column.friction[soil])
        passive_delta, active_delta = (
            column.passive_ratio[soil] * friction_angle,
            column.active_ratio[soil] * friction_angle,
        )
        self.pole = np.full(len(depth), math.pi / 2 - friction_angle - passive_delta)

        # The mean stress along a plane: a trapezium in the band of its exit, and a fixed integral over the rest.
        band = column.band(np.minimum(z[:-1], z[1:]))[segment]
        top, bottom = column.top[band], np.append(column.top[1:], np.inf)[band]
        entry = np.minimum(np.maximum(depth, top), bottom)
        stress, gradient = column.stress - column.pore, column.weight - column.pore_gradient
        thickness = column.top[1:] - column.top[:-1]
        totals = running_sum((stress[:-1] + gradient[:-1] * thickness / 2) * thickness)

        def integral(to: Array, within: Indices) -> Array:
            inside = to - column.top[within]
            return totals[within] + (stress[within] + gradient[within] * inside / 2) * inside

        rest = depth - entry
        self.constants = np.array(
            (
                column.effective_stress((entry + z[segment]) / 2, band),
                gradient[band] * self.exits[3] / 2,
                (integral(depth, column.band(depth)) - integral(entry, band)) * (rest != 0),
                rest,
                sign * (column.adhesion[soil] * (depth - z[0])),
                sign * column.cohesion[soil],
                sign * column.friction[soil],
                np.where(sign > 0, math.tan(passive_delta), -math.tan(active_delta)),
                sign,
            )
        )

    def signed_force(self, chosen: Indices) -> Objective:
        exits = _Exits(*self.exits.take(chosen, axis=1))
        constants = self.constants.take(chosen, axis=1)
        stress, stress_rate, rest_total, rest, adhesion, cohesion, friction, roughness, sign = constants

        def force(angle: Array) -> Array:
            slope = np.tan(angle)
            along = exits.along(slope)
            x = exits.x + along * exits.run
            exit_stress = stress + along * stress_rate
            # A level plane stays in one band, so that its rest is exactly zero.
            weight = x * exit_stress + (rest_total - rest * exit_stress) / (slope + 1e-100) + exits.load_to(along)
            force = limit_force(slope, weight + adhesion, cohesion * x, exits.thrust_to(along), friction, roughness)
            force *= sign
            return force

        return force


def wall_contact(situation: Situation, depths: Array) -> tuple[Array, Array, Array]:
    """The force of adhesion, and the mean passive and active tan δ, on the wall above each depth."""
    column, top = situation.front, situation.contact_top
    edges = cut(column.top, top, situation.toe)
    band = column.band(edges[:-1])
    friction_angle = np.arctan(column.friction[band])
    contact = np.minimum(edges[:, None], depths) - top
    # Wall friction is averaged with a weight that grows with depth, as the pressure does.
    share = np.diff(contact**2, axis=0) / contact[-1] ** 2
    passive, active = (
        np.tan(ratio[band] * friction_angle) @ share for ratio in (column.passive_ratio, column.active_ratio)
    )
    return column.adhesion[band] @ np.diff(contact, axis=0), passive, active


class LayeredWedgeForces(WedgeForces):
    """A vertical slice stands on each band that the plane crosses, and each is at its own limit.

    Forces between slices lean at the wall's mean friction angle, so that like slices add up to the plain wedge.
    """

    def __init__(self, situation: Situation, pieces: Pieces) -> None:
        super().__init__(situation, pieces)
        column, z = situation.front, situation.surface.z
        depth, sign, segment = pieces
        self.edges = cut(column.top, float(z.min()), situation.toe)
        self.band = column.band(self.edges[:-1])
        friction_angle = np.arctan(column.friction[self.band])

        adhesion, passive, active = wall_contact(situation, depth)
        self.adhesion = sign * adhesion
        delta = np.minimum(
            np.arctan(np.where(sign > 0, passive, active)), math.radians(STEEPEST_FRICTION) - friction_angle[:, None]
        )

        highest = np.minimum(depth, np.minimum(z[:-1], z[1:])[segment])
        lowest = np.maximum(depth, np.maximum(z[:-1], z[1:])[segment])
        crossed = (self.edges[1:, None] > highest) & (self.edges[:-1, None] < lowest)
        self.pole = math.pi / 2 - ((friction_angle[:, None] + delta) * crossed).max(axis=0)
        self.friction = sign * column.friction[self.band, None] * crossed
        self.roughness = sign * np.tan(delta) * crossed

    def signed_force(self, chosen: Indices) -> Objective:
        exits = _Exits(*self.exits.take(chosen, axis=1))
        depth, sign, segment = self.pieces.depth[chosen], self.pieces.sign[chosen], self.pieces.segment[chosen]
        adhesion, first_column = self.adhesion[chosen], self.first_column[chosen]
        friction, roughness = self.friction.take(chosen, axis=1), self.roughness.take(chosen, axis=1)
        column, corners = self.situation.front, self.situation.surface.x[1:-1]
        ground = _Exits(*self.table)
        per_run = 1 / np.maximum(ground.run, 1e-100)
        inertia = self.situation.inertia
        has_thrust = inertia or self.situation.surface.unbalanced.any()
        band, rises = self.band[:, None], depth - self.edges[:, None]
        # Each band's stress and cohesion, carried on to the node's depth.
        stress, stress_rate = column.effective_stress(depth, band), (column.weight - column.pore_gradient)[band]
        cohesion, cohesion_rate = sign * column.cohesion_at(depth, band), sign * column.cohesion_gradient[band]

        def force(angle: Array) -> Array:
            slope = np.tan(angle)
            along = exits.along(slope)
            exit_x = exits.x + along * exits.run
            # Where the plane crosses each edge of a band, held to its own two ends.
            x = np.minimum(np.maximum(rises / (slope + 1e-100), 0.0), exit_x)
            under = first_column + np.minimum(corners.searchsorted(x), segment)
            share = (x - ground.x.take(under)) * per_run.take(under)
            outwards = np.where(slope + 1e-100 > 0, 1.0, -1.0)

            def by_slice(start: Array, rate: Array, bend: Array, at_exit: Array) -> Array:
                # Distance alone cannot tell how far up a vertical face the plane ends.
                inside = start.take(under) + share * (rate.take(under) + share * bend.take(under))
                total = np.where(x >= exit_x, at_exit, inside)
                return np.asarray((total[:-1] - total[1:]) * outwards)

            run, rise = (x[:-1] - x[1:]) * outwards, (x[:-1] + x[1:]) * (slope / 2)
            weight = run * (stress - stress_rate * rise + adhesion / exit_x)
            weight += by_slice(ground.load, ground.load_rate, ground.load_bend, exits.load_to(along))
            thrust = np.zeros(1)
            if has_thrust:
                thrust = by_slice(ground.thrust, ground.thrust_rate, ground.thrust_bend, exits.thrust_to(along))
            if inertia:
                thrust += inertia * sign * run * column.total_stress(depth - rise, band)
            bond = run * (cohesion - cohesion_rate * rise)
            total: Array = limit_force(slope, weight, bond, thrust, friction, roughness).sum(axis=0)
            return sign * total

        return force


def has_one_strength(situation: Situation) -> bool:
    column = situation.front
    first, last = column.band(np.array((situation.ground.z.min(), situation.toe - 1e-9)))
    strengths = np.array(column[5:])[:, first : last + 1]
    return bool((strengths == strengths[:, :1]).all()) and not column.cohesion_gradient[first]


def level_passive_force(situation: Situation, depths: Array) -> Array:
    """Down to each depth under level ground at the berm's top, with each layer on its own critical plane.

    This is the first limit of Tavares section 2.3.2.5. With a smooth wall it is Rankine's force.
    """
    return level_passive_wedge(situation, depths, (0.0, float(situation.surface.z.min())))[0]


def level_passive_wedge(situation: Situation, depths: Array, start: Point) -> tuple[Array, Array]:
    """The force on a vertical plane under a point with level ground beyond it, and how far each wedge reaches."""
    column, (distance, crest) = situation.front, start
    tops = [stratum.top for stratum in situation.strata]
    layers = cut(np.array(tops), crest, situation.toe)
    edges = cut(column.top, crest, situation.toe)
    band = column.band(edges[:-1])
    ends = np.array((edges[:-1], edges[1:]))
    load = float(situation.water.standing_pressure(np.array(crest))) - column.stress_at(crest)
    reach = np.minimum(np.maximum(layers[:, None], crest), depths)

    grid = merged(edges, reach.ravel())

    def within_layers(values: Array) -> Array:
        return np.diff(np.interp(reach, grid, Profile(edges, *values).on(grid).running_force()), axis=0)

    stress = within_layers(column.effective_stress(ends, band) + load)
    bond = within_layers(column.cohesion_at(ends, band))
    soil = column.band(layers[:-1])[:, None]
    thickness = np.diff(reach, axis=0)
    adhesion = column.adhesion[soil] * thickness
    friction = column.friction[soil]
    roughness = np.tan(column.passive_ratio[soil] * np.arctan(friction))

    inertia = situation.inertia
    mass = within_layers(column.total_stress(ends, band) - column.stress_at(crest)) if inertia else 0.0

    def least(surcharge: Array | float) -> tuple[Array, Array]:
        # F = (a t² + b t + c) / (t (p − q t)) in t = tan θ, and its least value is at the root of a quadratic.
        weight, shear = np.maximum(stress + surcharge, 0.0), inertia * (mass + surcharge)
        a, b, c = bond + adhesion, weight + (adhesion + shear) * friction, weight * friction + bond - shear + 1e-100
        p, q = 1 - roughness * friction, friction + roughness
        held = np.maximum(c, 1e-100)
        slope = held * p / (held * q + np.sqrt((held * q) ** 2 + held * p * (a * p + b * q)) + 1e-100)
        if inertia:
            # Where c is negative the layer slides by itself, on the flattest plane allowed.
            slope = np.maximum(slope, FLATTEST_BELOW_FORMATION)
        return slope, (((a * slope + b) * slope + c) / (slope * (p - q * slope))).sum(axis=0)

    slope, total = least(0.0)
    run = thickness / np.maximum(slope, 1e-100)
    if not (strips := [strip for strip in situation.strips_in_front if not strip.variable]):
        return total, run.sum(axis=0)
    # Each layer's plane carries the load that stands over it, so a strip out of reach adds nothing.
    far = distance + run[::-1].cumsum(axis=0)[::-1]
    carried = sum(
        strip.pressure * (np.clip(far, strip.near, strip.far) - np.clip(far - run, strip.near, strip.far))
        for strip in strips
    )
    return least(carried * slope)[1], run.sum(axis=0)
