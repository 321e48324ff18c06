"""The search for the critical mechanism of sliding blocks from each of some depths."""

from itertools import pairwise, product

import numpy as np

from solvers.berm.blocks import BlockForces, Mechanisms, Shapes
from solvers.model.profile import Array, Indices
from solvers.model.situation import Situation
from solvers.numerics.descent import descend
from solvers.numerics.interruption import checkpoint
from solvers.numerics.minimise import least_in_groups

_SCOUT_EVERY = 3
_MOST_STRETCHES = 4
_MOST_BEDS = 6


class BlockSearch:
    """Five blocks are tried from many starts at a few depths, and the best shapes are passed on to the rest."""

    def __init__(self, situation: Situation, depths: Array) -> None:
        self.situation, self.depths = situation, depths
        self.forces = BlockForces(situation)
        self.shapes = Shapes(self.forces)
        self.contact = self.forces.contact(depths)
        self.heights = depths - situation.contact_top

    def critical(self) -> Array:
        """The numbers of `Shapes`, a column a depth."""
        every = np.arange(len(self.depths))
        layered = len(self.situation.strata) > 1
        scouts = every[::-1][:: 2 if layered else _SCOUT_EVERY]
        starts = [self._best(*trial) for trial in (*self._arcs(scouts), *self._along_beds(scouts))]
        origin = np.concatenate([node for _, node in starts])
        found = self._improved(np.concatenate([numbers for numbers, _ in starts], axis=1), origin, 16)
        found = self._improved(self._shared(found, origin, _SCOUT_EVERY), every, 16)
        for _ in range(3 if layered else 2):
            found = self._improved(self._shared(found, every, 2), every, 10)
        return found

    def _cost(self, numbers: Array, node: Indices) -> Array:
        force = self.forces.force(self.shapes.mechanisms(numbers, self.depths[node]), self.contact[:, node])
        # Relative changes count alike at every depth, and the search ends once a force is below zero.
        return np.asarray(np.log(np.maximum(force / self.heights[node] ** 2, -0.1) + 1.0))

    def _improved(self, numbers: Array, node: Indices, iterations: int) -> Array:
        return descend(lambda points, start: self._cost(points, node[start]), numbers, iterations)[0]

    def _best(self, numbers: Array, node: Indices) -> tuple[Array, Indices]:
        checkpoint()
        best = least_in_groups(node, self._cost(numbers, node))
        return numbers[:, best], node[best]

    def _shared(self, numbers: Array, origin: Indices, reach: int) -> Array:
        """For every depth, the best of the shapes found near it, with the same exit or scaled to its height."""
        node, source = (np.abs(np.arange(len(self.depths))[:, None] - origin) <= reach).nonzero()
        scaled = numbers[:, source]
        scaled[0] += np.log(self.heights[node] / self.heights[origin[source]])
        return self._best(np.concatenate((numbers[:, source], scaled), axis=1), np.tile(node, 2))[0]

    def _exits(self, scouts: Indices) -> list[Array]:
        """Trial stations, a column a scout: some for each stretch of the berm, some past it, and some near the wall."""
        ground = self.situation.ground
        corners = np.append(0.0, np.hypot(np.diff(ground.x), np.diff(ground.z)).cumsum())
        corners = corners[np.unique(np.linspace(0, len(corners) - 1, _MOST_STRETCHES + 1).round().astype(int))]
        heights = self.heights[scouts]
        below = np.maximum(self.depths[scouts] - self.situation.formation, 0.15 * heights)
        exits = [np.outer((0.7, 1.2, 2.0, 3.2, 5.0), heights)]
        for near, far in pairwise(corners[1:]):
            exits.append(np.outer(near + (far - near) * np.array((0.15, 0.45, 0.75, 0.999)), np.ones(len(scouts))))
        if len(corners) > 1:
            exits.append(corners[-1] + np.outer((0.3, 0.8, 1.6, 3.0), below))
        return exits

    def _arcs(self, scouts: Indices) -> list[tuple[Array, Indices]]:
        """Straight ends with a fan between them, about the top of the wall or further out."""
        lengths = ((-0.7, -0.6, -0.5, 1.0), (-1.5, -1.8, -1.8, -1.0), (0.0, 0.0, 0.0, 0.0))
        gaps = ((0.1, 0.1, 0.1, 0.1), (0.6, 0.5, 0.5, 0.5), (1.8, 0.3, 0.3, 0.3), (1.2, 1.2, 1.2, 1.2))
        library = np.array(
            [
                (0.0, *[np.sqrt(np.radians(turn) / 4 + self.shapes.slack)] * 4, *length, *gap)
                for turn, length, gap in product((8, 25, 50, 85), lengths, gaps)
            ]
        ).T
        trials = []
        for exits in self._exits(scouts):
            numbers = np.tile(library, exits.size)
            numbers[0] = np.log(exits).repeat(library.shape[1])
            trials.append((numbers, np.tile(scouts, len(exits)).repeat(library.shape[1])))
        return trials

    def _along_beds(self, scouts: Indices) -> list[tuple[Array, Indices]]:
        """Surfaces that follow the base of a layer which is weaker than the next, as no arc would."""
        column = self.situation.front
        tops = np.array([stratum.top for stratum in self.situation.strata[1:]])
        tops = tops[(tops > self.situation.contact_top) & (tops < 2 * self.situation.toe)]

        def strength(depth: Array) -> Array:
            band = column.band(depth)
            return column.effective_stress(depth, band) * column.friction[band] + column.cohesion_at(depth, band) + 1e-3

        contrast = strength(tops - 1e-6) / strength(tops)
        exits = np.concatenate(self._exits(scouts))
        node, stations = np.tile(scouts, len(exits)), exits.ravel()
        start, end = -1j * self.depths[node], self.forces.ground_at(stations)
        trials = []
        for bed in tops[contrast.argsort()[: min(_MOST_BEDS, int((contrast < 1).sum()))]] - 0.01:
            shapes = []
            for entry, rise, lean in product((0.1, 0.3, 0.5), (0.9, 1.6), (0.0, 0.5, 1.0)):
                joins = entry * end.real
                leaves = np.maximum(end.real - np.maximum(rise * (bed + end.imag), 0.1 * end.real), 1.2 * joins)
                bends = np.array((joins, (joins + leaves) / 2, leaves)) - 1j * bed
                slip = np.array((start, *bends, 0.9 * bends[-1] + 0.1 * end, end))
                back = lean * np.maximum(bed + end.imag, 0.0)
                joints = np.clip((slip[1:].real - back) / end.real, 0.0, 0.98) * stations
                joints[-1] = stations
                shapes.append(self.shapes.numbers(Mechanisms(slip, joints)))
            trials.append((np.concatenate(shapes, axis=1), np.tile(node, len(shapes))))
        return trials
