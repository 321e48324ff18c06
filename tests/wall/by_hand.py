"""A smooth wall in thin strips, from pressures given as functions of depth. It shares no code with the solvers."""

import numpy as np
from scipy.optimize import brentq


def strips(top, bottom):
    edges = np.linspace(top, bottom, 20_001)
    return (edges[1:] + edges[:-1]) / 2, edges[1] - edges[0]


def greatest_moment(net, toe, loads):
    z, step = strips(0, toe)
    shear = np.cumsum(net(z)) * step + sum(force * (z > depth) for depth, force in loads)
    return np.abs(np.cumsum(shear) * step).max()


def propped(net, formation, prop, loads=()):
    """The embedment, prop force and greatest moment by free earth support."""

    def moment(toe):
        z, step = strips(0, toe)
        return net(z) @ (z - prop) * step + sum(force * (depth - prop) for depth, force in loads)

    toe = brentq(moment, formation + 0.01, formation + 25)
    z, step = strips(0, toe)
    force = net(z).sum() * step + sum(force for _, force in loads)
    return toe - formation, force, greatest_moment(net, toe, [*loads, (prop, -force)])


def cantilever(above, below, formation, loads=()):
    """The embedment and greatest moment, from the net pressures above and below the pivot."""

    def totals(pivot, toe):
        (upper, upper_step), (lower, lower_step) = strips(0, pivot), strips(pivot, toe)
        forces = np.concatenate((above(upper) * upper_step, below(lower) * lower_step, [force for _, force in loads]))
        return forces.sum(), forces @ np.concatenate((upper, lower, [depth for depth, _ in loads]))

    def toe_for(pivot):
        return brentq(lambda toe: totals(pivot, toe)[0], pivot, pivot + 100)

    no_shear = brentq(lambda pivot: totals(pivot, pivot)[0], formation, formation + 25)
    pivot = brentq(lambda pivot: totals(pivot, toe_for(pivot))[1], no_shear + 1e-3, formation + 30)
    return toe_for(pivot) - formation, greatest_moment(above, pivot, loads)
