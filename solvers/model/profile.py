"""Pressure against depth: what every method gives, and all that equilibrium and drawings need."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


def merged(*depths: Array | Sequence[float]) -> Array:
    """The depths in order, each once. Much quicker than np.unique on a few values."""
    ordered = np.sort(np.concatenate(depths))
    keep = np.ones(len(ordered), dtype=bool)
    keep[1:] = ordered[1:] > ordered[:-1]
    return ordered[keep]


def cut(edges: Array, top: float, bottom: float) -> Array:
    """`top`, the edges strictly between, and `bottom`."""
    return np.concatenate(([top], edges[(edges > top) & (edges < bottom)], [bottom]))


def running_sum(values: Array) -> Array:
    """Zero, then the total after each value."""
    return np.concatenate(([0.0], values.cumsum()))


@dataclass(frozen=True, eq=False)
class Profile:
    """Linear between rising `edges`, free to jump at each, and zero outside them."""

    edges: Array
    start: Array
    end: Array

    @staticmethod
    def line(top: float, bottom: float, start: float, end: float) -> "Profile":
        if bottom <= top:
            return EMPTY
        return Profile(np.array([top, bottom]), np.array([start], dtype=float), np.array([end], dtype=float))

    @staticmethod
    def from_forces(depths: Array, forces: Array) -> "Profile":
        """The even pressures whose force from the first depth down grows as `forces` does."""
        if len(depths) < 2:
            return EMPTY
        pressure = (forces[1:] - forces[:-1]) / (depths[1:] - depths[:-1])
        return Profile(depths, pressure, pressure)

    @staticmethod
    def sum(profiles: Iterable["Profile"]) -> "Profile":
        parts = [part for part in profiles if len(part.start)]
        if len(parts) < 2:
            return parts[0] if parts else EMPTY
        edges = merged(*(part.edges for part in parts))
        start, end = np.zeros((2, len(edges) - 1))
        for part in parts:
            refined = part.on(edges)
            start += refined.start
            end += refined.end
        return Profile(edges, start, end)

    def __add__(self, other: "Profile") -> "Profile":
        return Profile.sum([self, other])

    def scaled(self, factor: float) -> "Profile":
        return self if factor == 1 else Profile(self.edges, self.start * factor, self.end * factor)

    @property
    def lengths(self) -> Array:
        return self.edges[1:] - self.edges[:-1]

    def on(self, edges: Array) -> "Profile":
        """The same pressures on other edges, which must include each of its own that they span."""
        if not len(self.start):
            zeros = np.zeros(len(edges) - 1)
            return Profile(edges, zeros, zeros)
        tops = edges[:-1]
        piece = self.edges[1:-1].searchsorted(tops, side="right")
        inside = (tops >= self.edges[0]) & (tops < self.edges[-1])
        slope = ((self.end - self.start) / self.lengths)[piece] * inside
        start = self.start[piece] * inside + slope * (tops - self.edges[piece])
        return Profile(edges, start, start + slope * (edges[1:] - tops))

    def between(self, top: float, bottom: float) -> "Profile":
        if not len(self.start) or (top <= self.edges[0] and bottom >= self.edges[-1]):
            return self
        top, bottom = max(top, self.edges[0]), min(bottom, self.edges[-1])
        return self.on(cut(self.edges, top, bottom)) if bottom > top else EMPTY

    def positive_part(self) -> "Profile":
        whole = self
        crossing = self.start * self.end < 0
        if crossing.any():
            start, end = self.start[crossing], self.end[crossing]
            zeros = self.edges[:-1][crossing] + self.lengths[crossing] * start / (start - end)
            whole = self.on(merged(self.edges, zeros))
        return Profile(whole.edges, np.maximum(whole.start, 0), np.maximum(whole.end, 0))

    def at_least(self, floor: "Profile") -> "Profile":
        return self + (floor + self.scaled(-1)).positive_part()

    def running_force(self) -> Array:
        """From the top down to each edge."""
        return running_sum((self.start + self.end) / 2 * self.lengths)

    def force(self) -> float:
        return float((self.start + self.end) @ self.lengths) / 2

    def moment(self, depth: float) -> float:
        """About a depth: positive from a positive pressure above it."""
        return float(self._piece_moments(depth).sum())

    def moment_parts(self, depth: float) -> tuple[float, float]:
        """The sizes of the moment in each sense about a depth, where no piece changes sign."""
        moments = self.on(merged(self.edges, [depth]))._piece_moments(depth)
        return float(np.maximum(moments, 0).sum()), float(np.maximum(-moments, 0).sum())

    def _piece_moments(self, depth: float) -> Array:
        lengths, arms = self.lengths, depth - self.edges[:-1]
        return ((self.start + self.end) / 2 * arms - (self.start + 2 * self.end) / 6 * lengths) * lengths

    def outline(self) -> tuple[Array, Array]:
        """Depths and pressures to draw, closed to zero at both ends."""
        if not len(self.start):
            return self.start, self.start
        return self.edges.repeat(2), np.concatenate(([0.0], np.column_stack((self.start, self.end)).ravel(), [0.0]))


def least_below(forces: Array) -> Array:
    return np.maximum(np.minimum.accumulate(forces[::-1])[::-1], 0.0)


EMPTY = Profile(np.zeros(1), np.zeros(0), np.zeros(0))
