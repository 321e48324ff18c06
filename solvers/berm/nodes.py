"""From the critical force at each node to pressures on the wall."""

from collections.abc import Iterator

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


def nodal_front(search: WedgeSearch, situation: Situation, pivot: float | None) -> Front:
    """The front of a wedge method. Wedges are passive above a pivot and below a prop, and active elsewhere."""
    propped = situation.prop_depth is not None
    edges = node_depths(situation, situation.prop_depth if propped else pivot)
    below_top = edges[1:]
    water = water_on_front(situation, situation.front, situation.contact_top)
    if pivot is None:
        count = len(below_top)
        forces = np.maximum(search(situation, np.tile(below_top, 2), np.arange(2 * count) < count).force, 0.0)
        # Lowered over the whole wall: lowering down to each trial pivot would make the reserve jump between them.
        passive, active = least_below(np.append(0.0, forces[:count])), np.append(0.0, forces[count:])
        return Front(
            Profile.from_forces(edges, passive), Profile.from_forces(edges, np.maximum.accumulate(active)), water
        )

    # The node at the pivot is searched in both states, since the lower stretch starts from its own force there.
    turn = int(edges.searchsorted(pivot + _APART)) - 1
    turn = min(max(turn, 0), len(below_top))
    depths = np.concatenate((below_top[:turn], edges[turn or 1 :]))
    is_passive = (np.arange(len(depths)) < turn) != propped
    wedges = search(situation, depths, is_passive)
    found = np.maximum(wedges.force, 0.0)
    upper = np.append(0.0, found[:turn])
    lower = found[turn:] if turn else np.append(0.0, found)
    if propped:
        upper, lower = np.maximum.accumulate(upper), least_below(lower)
    else:
        upper, lower = least_below(upper), np.maximum.accumulate(lower)
    above, below = Profile.from_forces(edges[: turn + 1], upper), Profile.from_forces(edges[turn:], lower)

    shown = np.ones(len(depths), dtype=bool)
    shown[turn] = turn == 0
    force = np.concatenate((upper[1:], lower[1:]))
    states = ["passive" if state else "active" for state in is_passive[shown].tolist()]
    pressure = np.concatenate((above.start, below.start))
    rows = zip(below_top.tolist(), states, wedges.angle[shown].tolist(), force.tolist(), pressure.tolist(), strict=True)
    surfaces = tuple(wedges.surfaces)
    return Front(
        passive=below if propped else above,
        active=above if propped else below,
        water=water,
        nodes=tuple(map(Node._make, rows)),
        surfaces=surfaces[:turn] + surfaces[turn + 1 :] if turn else surfaces,
        cautions=tuple(_cautions(situation, below_top, wedges, is_passive, shown, force)),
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
