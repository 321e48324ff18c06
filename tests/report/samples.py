"""Sections that stretch the calc sheet."""

from solvers.model.parsing import edited
from tests.sections import NAMED, berm, section, soil, water

MARKUP = '#panic("x") *bold* _it_ $x^2$ <label> @ref `raw` [a] \\ // gone /* too */ -- ~ "q" & <b>'
CLAY = {"name": "London clay", "top_depth": 8.0, "unit_weight": 20.0, "undrained_strength": 70.0}

FILL = {key: value for key, value in soil(34, passive=0.5, active=0.5).items() if key != "top_depth"} | {"name": "Fill"}

STAGED = section(
    7,
    7,
    soil(30, weight=18, passive=0.5, active=0.667) | {"name": "Made ground"},
    soil(36, cohesion=2, adhesion=1, passive=0.5, active=0.667, top=4.5) | {"name": "Terrace gravel"},
    CLAY | {"undrained_strength_gradient": 6.0, "wall_adhesion": 30.0},
    berm={"points": [[0, 4], [3, 4], [6, 2], [8, 2], [12, 0]], "fill": FILL},
    water=water(2, 7.5),
    surcharges=[
        {"side": "behind", "pressure": 10.0, "action": "variable"},
        {"side": "front", "pressure": 15.0, "offset": 0.5, "width": 2.0},
    ],
    line_loads=[{"depth": 1.0, "force": 20.0}],
    props=[{"depth": 1.5}],
    stages=[
        {"name": "First dig", "excavation_depth": 2.5},
        {"name": "Dig to formation"},
        {"name": "Prop in, berm out", "berm": False, "props_in_place": 1},
    ],
    design={"approach": "DA1", "unplanned_excavation": True, "da1_combination_2": {"variable": 1.4}},
    title="Staged basement",
)
LAYERED = edited(STAGED, {("stages",): None, ("props",): None, ("design",): {"approach": "DA2"}})
WORDY = edited(
    NAMED["cohesive-low-berm"],
    {
        ("title",): MARKUP * 2,
        ("author",): "W" * 120,
        ("checker",): "Zoë Ångström-Łukasz",
        ("job_number",): "=1+1",
        ("layers", 0, "name"): MARKUP,
        ("notes",): f"= Heading\n- item\n\n{MARKUP}\n\tTabbed\x07\n{'x' * 400}\n" + "A long note wraps. " * 300 + "END",
        ("paper",): "Letter",
    },
)
FLOODED = section(5, 5, soil(33, passive=0.5), berm=berm(3, 1, 25), water=water(1, 3, model="hydrostatic"))
