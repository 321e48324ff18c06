"""From the inputs of some soils to the laws at integration points and on the wall."""

import math
from collections.abc import Sequence

import numpy as np

from solvers.fe.inputs import poissons_ratio
from solvers.fe.interface import Friction
from solvers.fe.mohr_coulomb import MohrCoulomb
from solvers.fe.soil_law import Moduli
from solvers.model.profile import Array, Indices
from solvers.model.soil import Soil

_INTERFACE_THICKNESS = 0.01
"""As a share of the wall's length: the soil whose stiffness an interface has before it slips."""
_NORMAL_OVER_SHEAR = 5.0


def mohr_coulomb(soils: Sequence[Soil], numbers: Indices, below_datum: Array, *, cut_off: bool) -> MohrCoulomb:
    """For points that are each in one of the soils, at some depth below the top of it."""
    modulus, stiffening, poisson, friction, dilation, cohesion, gain = np.array(
        [
            (
                soil.youngs_modulus,
                soil.youngs_modulus_gradient,
                poissons_ratio(soil),
                math.tan(math.radians(soil.friction_angle or 0.0)),
                math.tan(math.radians(soil.dilation_angle or 0.0)),
                soil.undrained_strength or soil.cohesion,
                soil.undrained_strength_gradient,
            )
            for soil in soils
        ],
        dtype=float,
    )[numbers].T
    stiffness = Moduli.of(modulus + stiffening * below_datum, poisson)
    tension = np.full(len(numbers), 0.0 if cut_off else np.inf)
    return MohrCoulomb(stiffness, friction, dilation, cohesion + gain * below_datum, tension)


def wall_friction(beside: MohrCoulomb, ratio: Array, adhesion: Array, wall_length: float) -> Friction:
    shear = beside.stiffness.shear / (_INTERFACE_THICKNESS * wall_length)
    return Friction(_NORMAL_OVER_SHEAR * shear, shear, beside.friction, beside.dilation, ratio, adhesion)
