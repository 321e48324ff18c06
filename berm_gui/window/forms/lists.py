"""The lists of a section that are edited as tables, and the rows that they start with."""

from collections.abc import Mapping
from typing import Any

from berm_gui.drawing.outline import TRAPEZOID_KEYS, as_points, as_trapezoid
from berm_gui.window.document import State
from berm_gui.window.forms.columns import InputList
from berm_gui.window.forms.switches import Variant

_STRENGTH_KEYS = {
    "drained": ("friction_angle", "cohesion", "dilation_angle", "hardening_soil"),
    "undrained": ("undrained_strength", "undrained_strength_gradient"),
}
_NEW_THICKNESS = 2.0


def _all_numbers(*values: object) -> bool:
    return all(isinstance(value, int | float) for value in values)


def _drainage(soil: Mapping[str, Any]) -> str | None:
    given = [kind for kind, keys in _STRENGTH_KEYS.items() if keys[0] in soil]
    return given[0] if len(given) == 1 else None


def _with_drainage(soil: Mapping[str, Any], kind: str) -> dict[str, Any]:
    """The new strength is left blank, and so marked: no value would be a safe guess."""
    dropped = _STRENGTH_KEYS["drained" if kind == "undrained" else "undrained"]
    return {_STRENGTH_KEYS[kind][0]: ""} | {key: value for key, value in soil.items() if key not in dropped}


def _with_shape(berm: Mapping[str, Any], shape: str) -> dict[str, Any]:
    """A shape with a wrong value in it stays as it is."""
    rest = {key: value for key, value in berm.items() if key not in (*TRAPEZOID_KEYS, "points")}
    try:
        return rest | (as_points(berm) if shape == "points" else as_trapezoid(berm))
    except ValueError:
        return dict(berm)


DRAINAGE = Variant(
    "Drainage",
    "A drained soil has a friction angle. An undrained soil has an undrained strength, and is in total stress.",
    (("drained", "Drained"), ("undrained", "Undrained")),
    _drainage,
    _with_drainage,
)
BERM_SHAPE = Variant(
    "Shape",
    "Points make a stepped or free-form berm. Going back to a trapezoid keeps only the crest and the toe.",
    (("trapezoid", "Trapezoid"), ("points", "Points")),
    lambda berm: "points" if "points" in berm else "trapezoid",
    _with_shape,
)


def _new_layer(state: State, index: int) -> dict[str, Any]:
    """The layer above, split in two, which changes no result until it is edited."""
    layer = dict(state.value(("layers", index - 1)))
    top, base = layer.pop("top_depth", None), state.value(("layers", index, "top_depth"))
    if _all_numbers(top):
        layer["top_depth"] = round((top + base) / 2, 4) if _all_numbers(base) else round(top + _NEW_THICKNESS, 4)
        for key in ("undrained_strength", "youngs_modulus"):
            if _all_numbers(layer.get(key), gradient := layer.get(f"{key}_gradient")):
                layer[key] += gradient * (layer["top_depth"] - top)
    return layer | {"name": f"Layer {len(state.draft['layers']) + 1}"}


def _new_point(state: State, index: int) -> list[float | None]:
    points = state.value(("berm", "points"))
    before, after = points[index - 1], points[index]
    return [(a + b) / 2 if _all_numbers(a, b) else None for a, b in zip(before, after, strict=True)]


def _new_prop(state: State, _index: int) -> dict[str, float]:
    """Near the top, or else half way from the lowest to formation."""
    height, depths = state.section.wall.retained_height, [prop.depth for prop in state.section.props]
    return {"depth": round((max(depths) + height) / 2 if depths else height / 6, 2)}


def _new_stage(state: State, _index: int) -> dict[str, Any]:
    names = [stage.get("name") for stage in state.draft["stages"]]
    number = len(names) + 1
    while f"Stage {number}" in names:
        number += 1
    return {"name": f"Stage {number}", "props_in_place": len(state.draft["props"])}


SECTION_LISTS = (
    InputList(("layers",), _new_layer, first=("name", "top_depth"), variant=DRAINAGE),
    InputList(("berm", "points"), _new_point, absent="To give the berm as points, set its shape to Points."),
    InputList(("surcharges",), lambda *_: {"side": "behind", "pressure": 10.0}),
    InputList(("line_loads",), lambda *_: {"depth": 0.0, "force": 10.0}),
    InputList(("props",), _new_prop),
    InputList(("stages",), _new_stage),
)
