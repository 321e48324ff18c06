"""The table of berm methods. A new method is one file and one line here."""

from functools import partial
from typing import NamedTuple

from solvers.berm.curved import curved_mechanisms
from solvers.berm.esm import equivalent_surcharge
from solvers.berm.mcw import planar_wedges
from solvers.berm.nodes import nodal_front
from solvers.berm.ref import raised_formation
from solvers.berm.sloping_ground import sloping_ground
from solvers.berm.two_block import two_block
from solvers.wall.front import FrontMethod


class Method(NamedTuple):
    abbreviation: str
    label: str
    front: FrontMethod


METHODS = {
    "mcw": Method("MCW", "Multiple Coulomb wedges", partial(nodal_front, planar_wedges)),
    "esm": Method("ESM", "Equivalent surcharge", equivalent_surcharge),
    "ref": Method("REF", "Raised effective formation", raised_formation),
    "two_block": Method("Two-block", "Least of four sliding limits", two_block),
    "sloping_ground": Method("Sloping", "Coefficients for sloping ground", sloping_ground),
    "curved": Method("Curved", "Curved mechanisms", partial(nodal_front, curved_mechanisms)),
}

DEFAULT_METHODS = ("mcw", "esm", "ref")
