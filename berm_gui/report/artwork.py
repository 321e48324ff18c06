"""A figure's shapes as black and grey vector art. Lettering is left to the typesetter."""

from collections.abc import Iterator, Sequence
from typing import Any

from berm_gui.drawing.shapes import Area, Frame, Label, Line, Segments, Shading, Shape
from berm_gui.drawing.styles import HATCH_SIZE, Style
from solvers.model.profile import Array

_GREYS = {"paper": "#fff", "soil": "#f6f6f6", "other_soil": "#ebebeb", "muted": "#555", "passive": "#333"}
_HATCH_GREY = "#bbb"
_PALEST, _DARKEST = 246, 85


def panel_data(frame: Frame, shapes: Sequence[Shape]) -> dict[str, Any]:
    elements = "".join(element for number, shape in enumerate(shapes) for element in _elements(frame, shape, number))
    size = f'width="{frame.width}" height="{frame.height}"'
    return {
        "width": frame.width,
        "height": frame.height,
        "svg": f'<svg xmlns="http://www.w3.org/2000/svg" {size}>{elements}</svg>',
        "labels": [
            {"text": shape.text, "at": frame.to_dots(shape.at), "anchor": shape.anchor, "bold": shape.role.value.bold}
            for shape in shapes
            if isinstance(shape, Label)
        ],
    }


def _elements(frame: Frame, shape: Shape, number: int) -> Iterator[str]:
    if isinstance(shape, Shading):
        grey = round(_PALEST + shape.shade * (_DARKEST - _PALEST))
        outlines = "".join(_path(frame, outline) + "Z" for outline in shape.outlines)
        yield f'<path d="{outlines}" fill="rgb({grey},{grey},{grey})" fill-rule="evenodd"/>'
        return
    style: Style = shape.role.value
    paint = _GREYS.get(style.colour, "#000")
    if isinstance(shape, Area):
        outline = _path(frame, shape.points) + "Z"
        yield f'<path d="{outline}" fill="{paint}" opacity="{style.opacity}"/>'
        if style.hatch:
            strokes = "".join("M{} {}L{} {}".format(*stroke) for stroke in style.hatch)
            yield (
                f'<pattern id="hatch{number}" width="{HATCH_SIZE}" height="{HATCH_SIZE}" patternUnits="userSpaceOnUse">'
                f'<path d="{strokes}" stroke="{_HATCH_GREY}" stroke-width="0.6"/></pattern>'
                f'<path d="{outline}" fill="url(#hatch{number})"/>'
            )
    elif isinstance(shape, Line | Segments):
        runs = [shape.points] if isinstance(shape, Line) else list(shape.ends.reshape(-1, 2, 2))
        dashes = " ".join(f"{length * style.width:g}" for length in style.dashes) or "none"
        yield (
            f'<path d="{"".join(_path(frame, run) for run in runs)}" fill="none" stroke="{paint}" '
            f'stroke-width="{0.85 * style.width:g}" stroke-dasharray="{dashes}" stroke-linejoin="round" '
            f'opacity="{style.opacity}"/>'
        )


def _path(frame: Frame, points: Array) -> str:
    return "M" + "L".join("{:.2f} {:.2f}".format(*frame.to_dots(point)) for point in points.tolist())
