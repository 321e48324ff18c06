"""What is printed adds up: each formula is recomputed from its printed numbers, and compared with the solver."""

import math
import random
import re

import pytest

from berm_gui.report.blocks import Formula, Paragraph, Quantity, Table
from berm_gui.report.calc_sheet import sheet_blocks
from berm_gui.report.notation import formula_lines, symbol_runs
from berm_gui.report.parts.worked_wedge import wedge_working
from solvers.model.parsing import edited
from solvers.model.situation import situations
from solvers.verdict.analysis import check, preview
from tests.report.samples import CLAY, FLOODED, LAYERED, STAGED
from tests.sections import NAMED, berm, plausible_section, section, soil

SECTIONS = NAMED | {
    "staged": STAGED,
    "layered": LAYERED,
    "flooded": FLOODED,
    "propped": edited(LAYERED, {("props",): [{"depth": 1.5}]}),
    "level": section(4, 5, soil(30, active=0.5)),
}
FUNCTIONS = {"frac": lambda a, b: a / b, "sin": math.sin, "cos": math.cos, "degree": math.pi / 180}


class Wedges:
    """As much of a case as the working reads, without the wait for slip circles."""

    basis = "characteristic"

    def __init__(self, situation):
        self.situation, self.methods = situation, {"mcw": preview(situation)}


def number(text):
    return float(text.replace("−", "-") or 0)


def assert_adds_up(formula):
    _, _, numbers, result = formula_lines(formula)
    recomputed = eval(numbers.replace("times", "*").replace(" degree", " * degree"), dict(FUNCTIONS))
    # Three terms and a result are each rounded by up to 0.005, and a passive wedge multiplies that several times.
    assert recomputed == pytest.approx(float(result.split()[0]), rel=5e-4, abs=0.1 if "cos" in numbers else 0.02), (
        numbers
    )


def outcomes(situation):
    case = Wedges(situation)
    for index, node in enumerate(case.methods["mcw"].nodes):
        blocks = list(wedge_working(case, index))
        formulas = [block for block in blocks if isinstance(block, Formula)]
        for formula in formulas:
            assert_adds_up(formula)
        outcome = blocks[-1].text
        assert "DO NOT RELY" not in outcome
        if outcome.startswith("The wedge table"):
            assert formulas[-1].result.value == pytest.approx(node.force, rel=1e-5, abs=1e-3)
        yield outcome


@pytest.fixture(scope="module", params=SECTIONS)
def sheet(request):
    result = check(SECTIONS[request.param])
    return result, sheet_blocks(SECTIONS[request.param], result)


def table(blocks, caption):
    return next(block for block in blocks if isinstance(block, Table) and block.caption.startswith(caption))


def test_every_printed_formula_gives_its_printed_result(sheet):
    formulas = [block for block in sheet[1] if isinstance(block, Formula)]
    assert len(formulas) >= 4
    for formula in formulas:
        assert_adds_up(formula)


def test_the_moment_table_adds_up_and_agrees_with_the_wedge_table(sheet):
    result, blocks = sheet
    *rows, total = table(blocks, "About the").rows
    for column in (3, 4):
        assert sum(number(row[column]) for row in rows) == pytest.approx(number(total[column]), abs=0.005 * len(rows))
    for _, force, arm, *moments in rows:
        rounding = 0.005 * (1 + abs(number(arm))) + 0.0005 * number(force)
        assert number(force) * number(arm) == pytest.approx(sum(map(number, moments)), abs=rounding)
    wedges = [number(row[-1]) for row in table(blocks, "The critical wedge").rows if row[1] == "passive"]
    resistance = result.situation.factors.earth_resistance
    assert sum(wedges) / resistance == pytest.approx(number(rows[0][3]), abs=0.005 * (len(wedges) + 1))


@pytest.mark.parametrize("name", SECTIONS)
def test_the_working_agrees_with_the_solver_at_every_node(name):
    assert all(list(outcomes(situation)) for situation in situations(SECTIONS[name]))


def test_the_working_agrees_on_random_sections_with_layers_loads_and_odd_outlines():
    rng = random.Random(3)
    for _ in range(30):
        plain = plausible_section(rng)
        height, top = plain.wall.retained_height, plain.berm.height
        below = rng.choice([CLAY, soil(rng.uniform(20, 38), cohesion=rng.uniform(0, 9), passive=rng.random())])
        changes = {
            ("layers",): [
                plain.layers[0].model_dump(exclude_none=True),
                below | {"top_depth": height * rng.uniform(0.5, 1.3)},
            ],
            ("berm",): rng.choice([berm(top, 2, 90), {"points": [[0, top / 2], [2, top], [4, top / 3], [7, 0]]}]),
            ("surcharges",): [{"side": "front", "pressure": 20, "offset": 1, "width": 2, "action": "variable"}],
        }
        varied = edited(plain, {path: value for path, value in changes.items() if rng.random() < 0.6})
        assert list(outcomes(situations(varied)[0]))


def test_a_smooth_wall_on_level_sand_has_rankines_wedge():
    case = Wedges(situations(section(4, 4, soil(30), pivot=7))[0])
    index = [node.depth for node in case.methods["mcw"].nodes].index(7)
    blocks = list(wedge_working(case, index))
    terms = {row[1]: number(row[2]) for row in table(blocks, "Forces on").rows}
    assert terms["W"] == pytest.approx(20 * 3 * 3 * math.sqrt(3) / 2, abs=0.01)
    assert blocks[-2].result.text == "270.00"


def test_capped_lowered_and_negative_forces_are_owned_up_to():
    weak_over_strong = section(4, 6, CLAY | {"top_depth": 0.0, "undrained_strength": 40.0}, soil(40, top=6), pivot=9)
    weak_seam = section(6, 4, soil(38), soil(8, top=5.5), berm=berm(4, 3, 30), pivot=9)
    steep = section(6, 6, soil(25), berm=berm(5, 0, 60), pivot=11)
    said = " ".join(text for each in (weak_over_strong, weak_seam, steep) for text in outcomes(situations(each)[0]))
    assert re.search(r"capped at \d", said) and "lowered to" in said and "counts as zero" in said


def test_layered_ground_is_not_passed_off_as_one_wedge():
    blocks = sheet_blocks(LAYERED, check(LAYERED))
    assert any(isinstance(block, Paragraph) and "not a single Coulomb wedge" in block.text for block in blocks)


def test_notation_keeps_brackets_signs_and_subscripts():
    terms = {"a": Quantity("γw", 2), "b": Quantity("φ′", -3, "°", 0)}
    lines = formula_lines(Formula("", Quantity("F1", 1, "kN"), "a - (a + b) * a / cos(b)", terms))
    assert lines[2] == "2.00 - frac((2.00 + (-3 degree)) times 2.00, cos((-3 degree)))"
    assert (lines[0], lines[3]) == ('F_"1"', '1.00 thin "kN"')
    assert symbol_runs("δp/φ′") == [("δ", "p"), ("/", ""), ("φ′", "")]
