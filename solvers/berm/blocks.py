"""The passive force of a mechanism of rigid blocks that slide on a bent slip surface and on each other.

This is the kinematic method of Soubra (2000), for any ground. Points are complex numbers: distance from the wall, plus
i times height. A station is a length along the ground from the wall. Arrays have a column for each mechanism.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solvers.model.profile import Array, Indices, Mask, running_sum
from solvers.model.situation import Situation

Points = NDArray[np.complex128]

_BLUR = 1e-3
"""Means along a line are taken over at least this depth, m, so that they are smooth as it passes through level."""
_LOCKED = 1e-3


class Mechanisms(NamedTuple):
    """The slip surface runs from the wall to the ground, and a joint runs from each of its bends to the ground."""

    slip: Points
    stations: Array
    """Of each joint's top, and then of the slip surface's exit."""


def _cross(first: Points, second: Points) -> Array:
    return first.real * second.imag - first.imag * second.real


def _add_round_blocks(totals: Array, along_lines: Array) -> None:
    """Adds to each block the integral along its base and its two joints."""
    count = len(totals)
    totals += along_lines[:count]
    totals[:-1] += along_lines[count:]
    totals[1:] -= along_lines[count:]


class _Integrals:
    """Running integrals of some quantities, each linear on every piece of a line."""

    def __init__(self, edges: Array, start: Array, rate: Array) -> None:
        lengths = np.diff(edges)
        areas = (start + rate * lengths / 2) * lengths
        self.edges, self.table = edges, np.array((areas.cumsum(axis=1) - areas, start, rate / 2))

    def to(self, places: Array) -> Array:
        piece = self.edges[1:-1].searchsorted(places)
        inside = places - self.edges[piece]
        before, start, bend = self.table.take(piece, axis=2)
        return np.asarray(before + inside * (start + inside * bend))

    def mean(self, first: Array, second: Array) -> Array:
        middle, half = (first + second) / 2, np.sqrt((first - second) ** 2 + _BLUR**2) / 2
        return np.asarray((self.to(middle + half) - self.to(middle - half)) / (2 * half))


class BlockForces:
    def __init__(self, situation: Situation) -> None:
        surface, column = situation.surface, situation.front
        self.top = situation.contact_top
        # A vertical face leans by a hair, so that the ground has one height at each distance.
        self.corners: Points = surface.x + 1e-7 * np.arange(len(surface.x)) - 1j * surface.z
        sides = np.diff(self.corners)
        lengths = np.abs(sides)
        self.corner_stations = running_sum(lengths)
        self.hollows: Points = self.corners[1:-1][np.diff(np.angle(sides)) > 1e-4]
        start, end = np.stack(
            (
                surface.offset * sides.real,
                surface.unbalanced * -sides.imag,
                np.tile(surface.variable * sides.real, (2, 1)),
            ),
            axis=1,
        )
        self.inertia = situation.inertia
        if self.inertia:
            pushed = self.inertia * surface.solid_offset(situation.water) * sides.real
            start[1] += pushed[0]
            end[1] += pushed[1]
        self.loads = _Integrals(self.corner_stations, start / lengths, (end - start) / lengths**2)

        angle = np.arctan(column.friction)
        crest = float(surface.z.min())
        self.angles = angle[int(column.band(np.array([crest]))[0]) :]
        stress = np.array((column.stress - column.pore, column.weight - column.pore_gradient))
        cohesion = np.array((column.cohesion, column.cohesion_gradient))
        # A line through unlike soils takes their mean friction angle, weighted by the normal stress on it.
        confining = np.maximum(stress[0] - column.stress_at(crest), -stress[1] * np.maximum(crest - column.top, 0.0))
        normal = (1 + np.sin(angle)) * np.array((confining + 1.0, np.maximum(stress[1], 0.0)))
        normal += cohesion * np.cos(angle)
        edges = np.append(column.top, column.top[-1] + 1.0)
        quantities = [stress, cohesion, *((normal, normal * angle) if np.ptp(self.angles) else ())]
        self.soil = _Integrals(edges, *np.stack(quantities, axis=1))
        self.shear = _Integrals(edges, self.inertia * column.stress[None], self.inertia * column.weight[None])
        adhesion = np.array((column.adhesion, 0 * column.adhesion))
        self.wall = _Integrals(edges, *np.stack((adhesion, normal, normal * np.tan(column.passive_ratio * angle)), 1))

    def ground_at(self, stations: Array) -> Points:
        return np.asarray(np.interp(stations, self.corner_stations, self.corners))

    def contact(self, depths: Array) -> Array:
        """Rows of the adhesion force and the mean tan δ on the wall above each depth."""
        adhesion, normal, friction = self.wall.mean(np.full_like(depths, self.top + _BLUR), depths - _BLUR)
        return np.array((adhesion * (depths - self.top), friction / normal))

    def force(self, mechanisms: Mechanisms, contact: Array) -> Array:
        """Effective and horizontal, kN/m. It is infinite for a mechanism that cannot move or leaves the ground."""
        slip, stations = mechanisms
        count = len(stations)
        # Lines: the base of each block, and then the joints.
        first = np.concatenate((slip[:-1], slip[1:-1]))
        second = np.concatenate((slip[1:], self.ground_at(stations[:-1])))
        line = second - first
        length = np.abs(line) + 1e-12
        along = line * (1 / length)
        stress, cohesion, *weighted = self.soil.mean(-first.imag, -second.imag)
        if weighted:
            angle = weighted[1] / np.maximum(weighted[0], 1e-9)
            dilation = np.cos(angle) + 1j * np.sin(angle)
        else:
            dilation = np.full((2 * count - 1, 1), np.exp(1j * self.angles[0]))
        bond, carried = cohesion * length * dilation.real, stress * line.real

        weight, thrust, variable = loads = self.loads.to(stations)
        loads[:, 1:] -= loads[:, :-1].copy()
        _add_round_blocks(weight, carried)
        heading = along[:count] * dilation[:count]
        lift = heading.imag
        if self.inertia:
            _add_round_blocks(thrust, self.shear.mean(-first.imag, -second.imag)[0] * line.real)
            lift = lift - self.inertia * heading.real
        # A variable load counts only where it helps the mechanism.
        power = weight * heading.imag + variable * np.minimum(lift, 0.0) - thrust * heading.real + bond[:count]

        inner, outer = heading[:-1], heading[1:]
        turn = _cross(inner, outer)
        jump = along[count:] * np.where(turn >= 0, dilation[count:].conj(), -dilation[count:])
        sense = np.where(turn >= 0, 1.0, -1.0)
        into, out_of = _cross(inner, jump) * sense, _cross(outer, jump) * sense
        free = (np.minimum(into, out_of) > _LOCKED) & (_cross(along[: count - 1], along[count:]) > 0)
        free &= _cross(along[1:count], along[count:]) > 0
        out_of = np.maximum(out_of, _LOCKED)
        speed_up, shearing = into / out_of, np.abs(turn) / out_of * bond[count:]
        total = power[-1]
        for block in range(count - 2, -1, -1):
            # Blocks that would slide away by themselves cannot pull on those behind.
            total = power[block] + np.maximum(total * speed_up[block] + shearing[block], 0.0)

        rise = np.abs(heading[0].imag)
        advance = heading[0].real - contact[1] * rise
        allowed = free.all(axis=0) & (advance > _LOCKED) & self._underground(first, line, count)
        return np.where(allowed, (total + contact[0] * rise) / np.maximum(advance, _LOCKED), np.inf)

    def _underground(self, first: Points, line: Points, count: int) -> Mask:
        bends = first[count:]
        inside = (bends.imag < np.interp(bends.real, self.corners.real, self.corners.imag)).all(axis=0)
        inside &= (line[:count].real > 0).all(axis=0)
        for hollow in self.hollows:
            offset = hollow - first
            passes = offset.real * (line.real - offset.real) > 0
            inside &= ~(passes & (_cross(line, offset) * line.real < -1e-9)).any(axis=0)
        return np.asarray(inside)


class Shapes:
    """Mechanisms as columns of free numbers, every one of which gives a slip surface from the node to the ground.

    The rows are the logarithm of the exit's station; then for each bend the root of its turn; the logarithm of the next
    block's length over the first's; and the root of the gap between joints.
    """

    def __init__(self, forces: BlockForces) -> None:
        self.forces = forces
        # A surface turns only upwards, unless it passes from one soil into another.
        self.slack = float(np.ptp(forces.angles)) / 2

    def mechanisms(self, numbers: Array, depths: Array) -> Mechanisms:
        turn, length, gap = numbers[1:].reshape(3, -1, numbers.shape[1])
        exit_station = np.exp(np.minimum(numbers[0], 12.0))
        bearing, length = (turn * turn - self.slack).cumsum(axis=0), np.exp(np.minimum(length, 30.0))
        slip = np.zeros((len(turn) + 2, len(depths)), dtype=complex)
        slip[1], slip[2:].real, slip[2:].imag = 1.0, length * np.cos(bearing), length * np.sin(bearing)
        slip = slip.cumsum(axis=0)
        slip *= (self.forces.ground_at(exit_station) + 1j * depths) / slip[-1]
        slip.imag -= depths
        shares = np.concatenate((gap * gap, np.ones((1, len(depths))))).cumsum(axis=0)
        return Mechanisms(slip, shares * (exit_station / shares[-1]))

    def numbers(self, mechanisms: Mechanisms) -> Array:
        """The nearest shape that the numbers can describe. None is left at zero, where it could not move."""
        slip, stations = mechanisms
        sides = np.diff(slip, axis=0) + 1e-12
        gaps = np.maximum(np.diff(stations, axis=0, prepend=0.0), 1e-6 * stations[-1])
        return np.concatenate(
            (
                np.log(stations[-1:]),
                np.sqrt(np.maximum(np.angle(sides[1:] / sides[:-1]) + self.slack, 1e-6)),
                np.log(np.abs(sides[1:] / sides[0])),
                np.sqrt(gaps[:-1] / gaps[-1]),
            )
        )

    def force(self, numbers: Array, depths: Array, node: Indices) -> Array:
        return self.forces.force(self.mechanisms(numbers, depths[node]), self.forces.contact(depths)[:, node])
