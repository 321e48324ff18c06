"""The raised effective formation method of Fleming and others (2009)."""

from dataclasses import replace

from solvers.berm.esm import surcharged_front
from solvers.model.situation import Situation
from solvers.results import Caution
from solvers.wall.front import Front

_UNSAFE = Caution(
    "ref_unsafe", "Smethurst and Powrie (2008) found REF unsafe in drained soil. Use it for comparison only."
)


def raised_formation(situation: Situation, pivot: float | None) -> Front:
    """Formation rises by half the height of a design berm with the real base and a 1:3 face."""
    formation, base_width = situation.formation, float(situation.ground.x[-1])
    height = min(base_width / 3, formation - float(situation.ground.z.min()))
    crest = formation - height
    design_berm = [(0.0, crest), (max(base_width - 3 * height, 0.0), crest), (base_width, formation)]
    front = surcharged_front(situation, formation - height / 2, design_berm)
    drained = situation.front.drained @ situation.front.thicknesses(crest, situation.toe) > 0
    return replace(front, cautions=(_UNSAFE,)) if situation.has_berm and drained else front
