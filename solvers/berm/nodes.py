"""From the critical force at each node to pressures on the wall."""

from collections.abc import Iterator
from itertools import repeat
from typing import NamedTuple

import numpy as np

from solvers.model.profile import Array, Mask, Profile, least_below
from solvers.model.situation import Situation
from solvers.results import Caution, Node
from solvers.wall.front import Front, Wedges, WedgeSearch, water_on_front

_APART = 1e-6
"""Nodes closer than this are one node."""


def node_depths(situation: Situation, pivot: float | None) -> Array:
    """From the top of the berm, one spacing apart, with formation, the pivot, layer boundaries and the toe."""
    top, toe, spacing = situation.contact_top, situation.toe, situation.section.analysis.node_spacing
    fixed: list[float] = []
    for depth in (toe, top, situation.formation, pivot, *(stratum.top for stratum in situation.strata)):
        if depth is not None and top <= depth <= toe and all(abs(depth - other) > _APART for other in fixed):
            fixed.append(depth)
    even = (top + spacing * np.arange(1, int((toe - top) / spacing) + 1)).round(9)
    free = (np.abs(even - np.array(fixed)[:, None]) > _APART).all(axis=0)
    return np.sort(np.concatenate((even[free], fixed)))


class _Turning(NamedTuple):
    """The wedges of a wall that turns about a pivot."""

    edges: Array
    turn: int
    """The pivot's place among the edges."""
    wedges: Wedges
    is_passive: Mask
    shown: Mask
    """All the wedges but the pivot's second."""
    upper: Array
    lower: Array
    """The forces at the edges down to the pivot, and from it."""

    @property
    def force(self) -> Array:
        return np.concatenate((self.upper[1:], self.lower[1:]))

    def nodes(self) -> tuple[Node, ...]:
        force, depths = self.force, self.edges[1:]
        pressure = (force - np.concatenate((self.upper[:-1], self.lower[:-1]))) / (depths - self.edges[:-1])
        states = ["passive" if state else "active" for state in self.is_passive[self.shown].tolist()]
        angles = self.wedges.angle[self.shown]
        rows = zip(depths.tolist(), states, angles.tolist(), force.tolist(), pressure.tolist(), strict=True)
        # Node's own constructor is written in Python, and would take a twentieth of the whole search.
        return tuple(map(tuple.__new__, repeat(Node), rows))


def _turning(search: WedgeSearch, situation: Situation, pivot: float) -> _Turning:
    propped = situation.prop_depth is not None
    edges = node_depths(situation, situation.prop_depth if propped else pivot)
    # The node at the pivot is searched in both states, since the lower stretch starts from its own force there.
    turn = int(edges.searchsorted(pivot + _APART)) - 1
    turn = min(max(turn, 0), len(edges) - 1)
    depths = np.concatenate((edges[1 : turn + 1], edges[turn or 1 :]))
    is_passive = (np.arange(len(depths)) < turn) != propped
    wedges = search(situation, depths, is_passive)
    found = np.concatenate(((0.0,), np.maximum(wedges.force, 0.0)))
    upper, lower = found[: turn + 1], found[turn + 1 :] if turn else found
    if propped:
        upper, lower = np.maximum.accumulate(upper), least_below(lower)
    else:
        upper, lower = least_below(upper), np.maximum.accumulate(lower)
    shown = np.ones(len(depths), dtype=bool)
    shown[turn] = turn == 0
    return _Turning(edges, turn, wedges, is_passive, shown, upper, lower)


def critical_nodes(search: WedgeSearch, situation: Situation, pivot: float) -> tuple[Node, ...]:
    """The nodes of `nodal_front` alone."""
    return _turning(search, situation, pivot).nodes()


def nodal_front(search: WedgeSearch, situation: Situation, pivot: float | None) -> Front:
    """The front of a wedge method. Wedges are passive above a pivot and below a prop, and active elsewhere."""
    water = water_on_front(situation, situation.front, situation.contact_top)
    if pivot is None:
        edges = node_depths(situation, situation.prop_depth)
        count = len(edges) - 1
        forces = np.maximum(search(situation, np.tile(edges[1:], 2), np.arange(2 * count) < count).force, 0.0)
        # Lowered over the whole wall: lowering down to each trial pivot would make the reserve jump between them.
        passive, active = least_below(np.append(0.0, forces[:count])), np.append(0.0, forces[count:])
        return Front(
            Profile.from_forces(edges, passive), Profile.from_forces(edges, np.maximum.accumulate(active)), water
        )

    edges, turn, wedges, is_passive, shown, upper, lower = turning = _turning(search, situation, pivot)
    above, below = Profile.from_forces(edges[: turn + 1], upper), Profile.from_forces(edges[turn:], lower)
    propped, surfaces = situation.prop_depth is not None, tuple(wedges.surfaces)
    return Front(
        passive=below if propped else above,
        active=above if propped else below,
        water=water,
        nodes=turning.nodes(),
        surfaces=surfaces[:turn] + surfaces[turn + 1 :] if turn else surfaces,
        cautions=tuple(_cautions(situation, edges[1:], wedges, is_passive, shown, turning.force)),
    )


def passive_nodes(front: Front) -> tuple[Array, Array]:
    """Their depths and forces."""
    nodes = [node for node in front.nodes if node.state == "passive"]
    return np.array([node.depth for node in nodes]), np.array([node.force for node in nodes])


def _cautions(
    situation: Situation, depths: Array, wedges: Wedges, passive: Mask, shown: Mask, force: Array
) -> Iterator[Caution]:
    found, passive = wedges.force[shown], passive[shown]
    if situation.has_berm and (sliding := passive & (found < -1e-9)).any():
        yield Caution(
            "berm_unstable",
            f"The berm cannot stand at this strength: wedges {stretch_text(depths[sliding])} slide under their own "
            "weight and count as zero. Flatten the face.",
        )
    if (lowered := passive & (force < found * (1 - 1e-9))).any():
        yield Caution(
            "forces_lowered",
            f"Passive forces {stretch_text(depths[lowered])} were lowered to that of a weaker wedge further down. "
            "Look at that wedge: it decides the berm's support.",
        )
    if (limited := wedges.limited[shown] & (found > 0)).any():
        flattest = "level" if situation.inertia else "30°"
        yield Caution(
            "angle_limit",
            f"The critical plane {stretch_text(depths[limited])} lies on a limit of the search (60° passive, "
            f"{flattest} or 80° active), so a worse one may lie beyond it. Look at force against angle there.",
        )


def stretch_text(depths: Array) -> str:
    return f"at {depths[0]:.2f} m" if len(depths) == 1 else f"between {depths[0]:.2f} and {depths[-1]:.2f} m"
