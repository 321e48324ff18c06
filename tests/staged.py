"""Sections with the stiffnesses that finite elements need."""

from solvers.fe.inputs import soils_of
from solvers.fe.model import Model
from solvers.fe.site import Site
from solvers.model.characteristic import characteristic_stages
from solvers.model.parsing import edited


def stiffened(section, *, modulus=5e4, bending=5e5, **settings):
    """On the coarse mesh and without strength reduction, unless the settings say otherwise."""
    settings = {"mesh": "coarse", "strength_reduction": False} | settings
    changes = {(*path, "youngs_modulus"): modulus for path in soils_of(section)}
    return edited(section, changes | {("wall", "bending_stiffness"): bending, ("finite_elements",): settings})


def model_of(section):
    return Model(Site(characteristic_stages(section), section.finite_elements.mesh))


def codes(result):
    return [warning.code for warning in result.warnings]
