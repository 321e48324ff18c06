"""The inputs of Tavares's Appendix A, and the symbols and words that name them."""

from typing import NamedTuple

from berm_gui.files.workbook.units import ANGLE, LENGTH, RATIO, STRESS, WEIGHT
from solvers.model.problems import FieldPath


class Quantity(NamedTuple):
    name: str
    path: FieldPath
    kind: str
    symbols: str
    """In lower case, with Greek letters, and without primes, spaces or underscores."""
    needs: tuple[str, ...]
    """A description has a word from each of these groups..."""
    excludes: str = ""
    """...and none of these."""


_SOIL: FieldPath = ("layers", 0)
_WATER = "water groundwater watertable phreatic gwl gwt wt"
_WEIGHT = "weight density"
_BEHIND, _FRONT = "behind back rear active", "front passive"
_FRICTION = "friction shearing"
_WALL = "wall interface"
_NOT_FRICTION = "cohesion adhesion coefficient tan tg"
_SLOPE = "slope angle inclination batter"


def _wall_friction(name: str, key: str, sides: str, needs: tuple[str, ...], excludes: str) -> Quantity:
    symbols = " ".join(f"δ{side}{over}" for side in sides.split(",") for over in ("", "/φ"))
    return Quantity(name, (*_SOIL, key), RATIO, symbols, ("friction", *needs), f"{_NOT_FRICTION} {excludes}")


QUANTITIES = {
    "hberm": Quantity(
        "berm height", ("berm", "height"), LENGTH, "hberm hb", ("berm", "height"), f"wall wedge width {_WATER}"
    ),
    "b": Quantity(
        "bench width", ("berm", "bench_width"), LENGTH, "b bberm", ("width", "berm bench crest top"), "wall bottom toe"
    ),
    "α": Quantity(
        "berm slope", ("berm", "slope_angle"), ANGLE, "α αberm", (_SLOPE, "berm slope batter"),
        f"{_FRICTION} wall wedge height width behind retained",
    ),
    "f": Quantity(
        "retained height", ("wall", "retained_height"), LENGTH, "f",
        ("height depth", "retained retaining excavation excavated dig formation"),
        f"berm below pivot rotation embedment embedded penetration wedge toe {_WATER}",
    ),
    "d": Quantity(
        "wall embedment", ("wall", "embedment"), LENGTH, "d", ("embedment embedded penetration",), "pivot ratio"
    ),
    "Zp": Quantity("pivot depth", ("wall", "pivot_depth"), LENGTH, "zp zpivot", ("pivot rotation",), "below above toe"),
    "i": Quantity("water table behind the wall", ("water", "depth_behind"), LENGTH, "i", (_WATER, _BEHIND), _WEIGHT),
    "j": Quantity("water table in front", ("water", "depth_in_front"), LENGTH, "j", (_WATER, _FRONT), _WEIGHT),
    "zb": Quantity("water depth behind", ("water", "depth_behind"), LENGTH, "zb", (_WATER, "depth", _BEHIND)),
    "zf": Quantity("water depth in front", ("water", "depth_in_front"), LENGTH, "zf", (_WATER, "depth", _FRONT)),
    "φ′": Quantity(
        "friction angle", (*_SOIL, "friction_angle"), ANGLE, "φ φk", (_FRICTION, "angle"),
        f"{_WALL} ratio factor tan tg passive active berm",
    ),
    "δ/φ′": _wall_friction("wall friction", "passive_friction_ratio", "", (_WALL,), f"{_BEHIND} {_FRONT}"),
    "δp/φ′": _wall_friction(
        "passive wall friction", "passive_friction_ratio", "p,pas,passive", (_FRONT, f"{_WALL} ratio"), _BEHIND
    ),
    "δa/φ′": _wall_friction(
        "active wall friction", "active_friction_ratio", "a,act,active", (_BEHIND, f"{_WALL} ratio"), _FRONT
    ),
    "c′": Quantity("cohesion", (*_SOIL, "cohesion"), STRESS, "c ck", ("cohesion",), f"{_WALL} berm ratio factor"),
    "c′w": Quantity(
        "wall adhesion", (*_SOIL, "wall_adhesion"), STRESS, "cw cwall ca",
        ("adhesion cohesion", f"adhesion {_WALL}"), "ratio factor",
    ),
    "γ": Quantity(
        "unit weight of soil", (*_SOIL, "unit_weight"), WEIGHT, "γ γsoil γbulk",
        (_WEIGHT, "unit soil bulk specific"), f"{_WATER} wall wedge berm effective",
    ),
    "γw": Quantity("unit weight of water", ("water", "unit_weight"), WEIGHT, "γw γwater", (_WEIGHT, "water"), "soil"),
    "Suctions": Quantity("suction factor", ("water", "suction_factor"), RATIO, "suctions", ("suction suctions",)),
    "M": Quantity(
        "mobilisation factor", ("analysis", "mobilisation_factor"), RATIO, "m", ("mobilisation mobilization",)
    ),
    "h*": Quantity(
        "node spacing", ("analysis", "node_spacing"), LENGTH, "h* hstar δh dh",
        ("spacing increment step", "node nodes nodal wedge wedges height depth"),
    ),
}  # fmt: skip

WALL_FRICTION = ("δ/φ′", "δp/φ′", "δa/φ′")
HEIGHTS = frozenset(("hberm", "f"))
"""What h or H may stand for."""

PLAIN_WORDS = frozenset(
    """a above and angle apparent applied at below between bulk by characteristic corresponds depth distance drained
    effective face factor for from ground horizontal in input intercept internal length level of on over parameter phi
    point position ratio resistance side soil specific successive table tan tg that the to top unit value vertical wall
    φ δ""".split()  # noqa: SIM905
) | {word for quantity in QUANTITIES.values() for group in quantity.needs for word in group.split()}
"""A description that has any other word may be of something else, and counts only beside its symbol."""

FOREIGN_WORDS = frozenset(
    """anchor area bending buoyant calculated computed diameter dilation dry force impulse max maximum min minimum
    mobilised mobilized modulus moment prop required safety slip strut submerged surcharge thickness
    undrained""".split()  # noqa: SIM905
)
"""A symbol beside one of these is not the input's."""

GREEK = {"alpha": "α", "alfa": "α", "gamma": "γ", "gama": "γ", "delta": "δ", "phi": "φ", "fi": "φ", "ø": "φ", "ɸ": "φ"}
