"""Steady seepage round an impermeable wall, and the pore pressures of a stage.

Both water tables are held where they are given, and the ground above them takes no part: in front, that keeps the berm
drained, as Tavares's drains do (section 4.1.3). The back of the mesh is at the head behind. Its front and base are
closed.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from solvers.fe.elements import Elements
from solvers.fe.site import Site
from solvers.mesh.bands import front_column, soil_of
from solvers.mesh.lines import TOUCHING
from solvers.model.profile import Array, Mask
from solvers.model.situation import Situation


class Flow(NamedTuple):
    saturated: Mask
    """The elements that water flows through."""
    level: Array
    """At each node, the depth at which water would stand in a pipe from it."""
    stream: Array
    """At each node, the flow that passes between it and the wall."""
    discharge: float
    """In the unit of permeability, times a metre."""


def potential(elements: Elements, conductivity: Array, held: Mask, values: Array) -> tuple[Array, Array]:
    """Laplace's equation, with some nodes held at values. Returns every node's value, and the flow in at each."""
    nodes = elements.nodes
    blocks = np.einsum("eq,eqxi,eqxj->eij", elements.weights * conductivity[:, None], *[elements.gradients] * 2)
    matrix = sparse.csr_array((blocks.ravel(), (nodes.repeat(6, axis=1).ravel(), np.tile(nodes, 6).ravel())))
    free, result = ~held & (matrix.diagonal() > 0), np.where(held, values, 0.0)
    result[free] = spsolve(matrix[free][:, free], -(matrix @ result)[free])
    return result, matrix @ result


def steady_flow(site: Site, stage: Situation) -> Flow | None:
    """None where the check has no flow either: in dry or hydrostatic ground, or with a table below the toe."""
    behind, front = stage.water.depth_behind, stage.water.depth_in_front
    if not stage.water.flows or behind is None or front is None:
        return None
    elements, (back, far, base) = site.elements, site.extent
    x, z = elements.places.T
    saturated = site.present(stage) & (site.mesh.centroids[:, 1] > np.where(site.in_front, front, behind))
    permeability = site.by_element([soil.permeability or 1.0 for soil in site.soils])
    ahead = np.isin(np.arange(len(x)), elements.nodes[site.in_front])
    table = np.where(ahead, front, behind)
    held = (z < table + TOUCHING) | (x < back + TOUCHING)
    held[elements.side_nodes(site.surface(stage))] = True
    level, inflow = potential(elements, permeability * saturated, held, table)
    discharge = float(inflow[held & ahead].sum())
    # Flow lines are the contours of the conjugate problem, in which the closed boundaries are the held ones.
    outer = (z > base - TOUCHING) | (x > far - TOUCHING)
    closed = outer | np.isin(np.arange(len(x)), elements.side_nodes(site.wall_sides))
    stream = potential(elements, saturated / permeability, closed, outer * discharge)[0]
    return Flow(saturated, level, stream, discharge)


def pore_pressures(site: Site, stage: Situation, flow: Flow | None) -> Array:
    """At the six nodes of each element. Without a flow, and above the tables, they are those of the check."""
    elements = site.elements
    depths = elements.places[elements.nodes, 1]
    bands = soil_of(site.mesh, front_column(stage), stage.behind)
    pore = bands.pore_pressure(depths, np.arange(len(depths))[:, None])
    if flow is not None:
        pore[flow.saturated] = stage.water.unit_weight * (depths - flow.level[elements.nodes])[flow.saturated]
    return np.asarray(pore * (site.drained * site.present(stage))[:, None])
