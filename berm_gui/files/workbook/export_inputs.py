"""The inputs of Tavares's Appendix A, section 2.1, and which sections they can describe."""

from typing import NamedTuple

from berm_gui.files.csv_table import Value
from solvers.model.problems import FieldPath
from solvers.model.section import Berm, Section
from solvers.results import CheckResult

FIRST_ROW, VALUE_COLUMN = 50, 5


class Input(NamedTuple):
    name: str
    """In formulas."""
    label: str
    symbol: str
    unit: str
    path: FieldPath


_SOIL = ("layers", 0)
INPUTS = (
    Input("berm_height", "Berm height above the excavated level", "hberm", "m", ("berm", "height")),
    Input("bench", "Width of the top of the berm", "b", "m", ("berm", "bench_width")),
    Input("alpha", "Angle of the slope of the berm to horizontal", "α", "°", ("berm", "slope_angle")),
    Input("f", "Wall height above the excavated level", "f", "m", ("wall", "retained_height")),
    Input("d", "Wall embedment below the excavated level", "d", "m", ("wall", "embedment")),
    Input("typed_pivot", "Pivot point", "Zp", "m", ("wall", "pivot_depth")),
    Input("i", "Water table behind the wall", "i", "m", ("water", "depth_behind")),
    Input("j", "Water table in front of the wall", "j", "m", ("water", "depth_in_front")),
    Input("phi", "Angle of shearing resistance", "φ'", "°", (*_SOIL, "friction_angle")),
    Input("passive_ratio", "Passive wall friction", "δp/φ'", "-", (*_SOIL, "passive_friction_ratio")),
    Input("active_ratio", "Active wall friction", "δa/φ'", "-", (*_SOIL, "active_friction_ratio")),
    Input("cohesion", "Apparent cohesion", "c'", "kPa", (*_SOIL, "cohesion")),
    Input("adhesion", "Wall adhesion", "c'w", "kPa", (*_SOIL, "wall_adhesion")),
    Input("gamma", "Unit weight of soil", "γ", "kN/m³", (*_SOIL, "unit_weight")),
    Input("gamma_w", "Unit weight of water", "γw", "kN/m³", ("water", "unit_weight")),
    Input("suction", "Suction factor", "Suctions", "-", ("water", "suction_factor")),
    Input("mobilisation", "Mobilization factor", "M", "-", ("analysis", "mobilisation_factor")),
    Input("spacing", "Node spacing", "h*", "m", ("analysis", "node_spacing")),
)


def input_values(section: Section) -> dict[str, Value]:
    """By name. An input that the section does without is None."""
    tables = {"berm": section.berm or Berm(), "layers": section.layers[0]}
    values: dict[str, Value] = {
        item.name: getattr(tables.get(str(item.path[0])) or getattr(section, str(item.path[0])), str(item.path[-1]))
        for item in INPUTS
    }
    behind, in_front = section.water.depth_behind, section.water.depth_in_front
    return values | {
        "i": None if behind is None else 0.0 - behind,
        "j": None if in_front is None else _level(section.wall.retained_height, in_front),
    }


def _level(formation: float, depth: float) -> float:
    """Height above formation, without the noise of the subtraction where the depth can be recovered without it."""
    tidy = round(formation - depth, 10)
    return tidy if round(formation - tidy, 10) == depth else formation - depth


def beyond_the_layout(section: Section, result: CheckResult) -> list[str]:
    """What the section has that the original spreadsheet has no cells for."""
    soil, berm = section.layers[0], section.berm or Berm()
    features = {
        "more than one layer": len(section.layers) > 1,
        "undrained soil": any(layer.undrained for layer in section.layers),
        "a separate saturated weight": soil.saturated_unit_weight not in (None, soil.unit_weight),
        "a berm outline given as points": berm.points is not None,
        "berm fill": berm.fill is not None,
        "surcharges": bool(section.surcharges),
        "line loads": bool(section.line_loads),
        "a prop": bool(section.props),
        "stages": bool(section.stages),
        "partial factors": section.design.approach != "none",
        "an earthquake": section.earthquake is not None,
        "a theory other than Coulomb's behind the wall": section.analysis.retained_theory != "coulomb",
        "unplanned excavation": section.design.unplanned_excavation,
    }
    found = [name for name, present in features.items() if present]
    if not found and result.methods["mcw"].pivot_depth <= section.wall.retained_height + 1e-6:
        return ["a pivot that is not below formation"]
    return found
