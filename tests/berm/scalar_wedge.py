"""One Coulomb wedge at a time, from its polygon and two equations. It shares no code with the solvers."""

import math
from itertools import pairwise


def mean_of_kinked(function, start, end, kink):
    """Exact, for a function that is linear on each side of a kink."""
    if (start - kink) * (end - kink) >= 0:
        return function((start + end) / 2)
    share = (kink - start) / (end - start)
    return share * function((start + kink) / 2) + (1 - share) * function((kink + end) / 2)


class ScalarWedge:
    """For one soil and a trapezoidal berm."""

    def __init__(self, section):
        (self.soil,), self.water, berm = section.layers, section.water, section.berm
        self.formation = section.wall.retained_height
        self.crest = self.formation - berm.height
        self.berm_toe = berm.bench_width + berm.height / math.tan(math.radians(berm.slope_angle))
        self.ground = [(0, self.crest), (berm.bench_width, self.crest), (self.berm_toe, self.formation)]
        self.ground.append((1e6, self.formation))
        self.factor = section.analysis.mobilisation_factor
        self.friction = math.atan(math.tan(math.radians(self.soil.friction_angle)) / self.factor)
        self.table = self.water.depth_in_front
        self.water_weight = self.gradient = 0 if self.water.model == "dry" else self.water.unit_weight
        if self.water.model == "linear_seepage":
            toe = self.formation + section.wall.embedment
            behind, front = toe - self.water.depth_behind, toe - self.table
            self.gradient *= 2 * behind / (behind + front)

    def pore(self, depth):
        return self.gradient * (depth - self.table) * (1 if depth > self.table else self.water.suction_factor)

    def standing(self, depth):
        return self.water_weight * max(depth - self.table, 0)

    def limits(self, depth, sign):
        if sign < 0:
            return math.radians(30), math.radians(80)
        flattest = 0.002 if depth > self.formation else math.atan2(depth - self.formation, self.berm_toe)
        pole = math.pi / 2 - self.friction * (1 + self.soil.passive_friction_ratio)
        return flattest + 1e-9, min(math.radians(60), pole - 1e-6)

    def top_of_wedge(self, depth, angle):
        """The ground from the wall to where the plane first meets it."""
        points = [self.ground[0]]
        for (x0, z0), (x1, z1) in pairwise(self.ground):
            cover0, cover1 = depth - x0 * math.tan(angle) - z0, depth - x1 * math.tan(angle) - z1
            if cover1 <= 0:
                share = cover0 / (cover0 - cover1)
                return [*points, (x0 + share * (x1 - x0), z0 + share * (z1 - z0))]
            points.append((x1, z1))
        raise AssertionError("the plane never meets the ground")

    def force(self, depth, angle, sign):
        """The effective horizontal force. The sign is +1 for passive."""
        top = self.top_of_wedge(depth, angle)
        area = abs(sum(x0 * z1 - x1 * z0 for (x0, z0), (x1, z1) in pairwise([*top, (0, depth), top[0]]))) / 2
        weight, thrust = self.soil.unit_weight * area, 0
        for (x0, z0), (x1, z1) in pairwise(top):
            pressure = mean_of_kinked(self.standing, z0, z1, self.table)
            weight += pressure * (x1 - x0)
            thrust += pressure * (z1 - z0)
        exit_x, exit_z = top[-1]
        length, contact = math.hypot(exit_x, depth - exit_z), depth - self.crest
        on_plane = length * mean_of_kinked(self.pore, depth, exit_z, self.table)
        on_wall = contact * mean_of_kinked(self.pore, self.crest, depth, self.table)
        bond = sign * self.soil.cohesion / self.factor * length
        adhesion = sign * self.soil.wall_adhesion / self.factor * contact
        ratio = self.soil.passive_friction_ratio if sign > 0 else self.soil.active_friction_ratio
        sin, cos, tan_phi = math.sin(angle), math.cos(angle), sign * math.tan(self.friction)
        # F − a N′ = b horizontally, and −c F + d N′ = e vertically.
        a, b = sin + tan_phi * cos, on_plane * sin + bond * cos - on_wall + thrust
        c, d = sign * math.tan(ratio * self.friction), cos - tan_phi * sin
        e = weight + adhesion + bond * sin - on_plane * cos
        return (b * d + a * e) / (d - a * c)
