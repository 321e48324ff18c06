"""The least dimension that passes, in words and on paper."""

from collections.abc import Iterator
from dataclasses import replace

from berm_gui.report.blocks import Block, Column, Heading, Items, Paragraph, Table
from berm_gui.text.curved_notice import curved_notice, listed_checks
from berm_gui.text.wording import bases_text, factor_text, outcome_text, required_text
from solvers.model.parsing import declaration_at
from solvers.model.situation import Situation
from solvers.studies.design import DIMENSIONS, WATER_UNDER_TOE, Answer, Hurdle
from solvers.studies.variation import PIVOT
from solvers.verdict.analysis import check
from solvers.wall.heave import toe_drains

CHECK_HEADINGS = ("Check", "Case", "Provided", "Required", "Result")
_SHALLOW = 1.0
_LEAK = (
    "the toe does not reach the water table in front, so water from behind the wall would pass under it, and piping "
    "cannot be checked"
)


def with_curved(answer: Answer) -> Answer:
    """The answer's check with curved mechanisms beside it, which are too slow for every step of the search."""
    if "curved" in answer.result.methods:
        return answer
    return replace(answer, result=check(answer.section, [*answer.result.methods, "curved"]))


def dimension_text(dimension: str) -> str:
    return declaration_at(DIMENSIONS[dimension]).label.lower()


def headline(answer: Answer) -> str:
    name = dimension_text(answer.dimension)
    if answer.value is None:
        return f"No {name} from {answer.searched[0]:g} to {answer.searched[1]:g} m passes every check."
    text = f"The least {name} that passes every check is {answer.value:.3f} m."
    if fails_by_curved(answer):
        text += " But the wall then FAILS by curved mechanisms: to design by them, make curved the governing method."
    return text


def fails_by_curved(answer: Answer) -> bool:
    notice = curved_notice(answer.result)
    return notice is not None and notice.level == "fails"


def explanation(answer: Answer) -> list[str]:
    if answer.deciding is None:
        sentences = [f"No check limits it: this is the least {dimension_text(answer.dimension)} that can be given."]
    elif answer.deciding.name == WATER_UNDER_TOE:
        sentences = _leak(answer, answer.deciding)
    elif answer.value is not None:
        sentences = [f"Any less fails. The check that decides it is {_named(answer, answer.deciding)}."]
    else:
        sentences = [_obstacle(answer, answer.deciding)]
    if answer.value is not None:
        sentences.append("A larger value need not pass, so check the one that you adopt.")
    if answer.value is not None and answer.dimension == "embedment" and answer.value < _SHALLOW:
        sentences.append("The wall is barely embedded: its bearing, its movement and any minimum are not checked.")
    if answer.value is not None and any(_assumes_a_cut_off(case.situation) for case in answer.result.cases):
        sentences.append(
            "The hydrostatic model takes it that no water passes under the toe, although the soil there drains, so "
            "heave is not checked. Unless something cuts off the flow, design with linear seepage."
        )
    if PIVOT in answer.changes:
        sentences.append("The typed pivot would be below this toe, so the balanced pivot takes its place.")
    if notice := curved_notice(answer.result):
        sentences.append(notice.text)
    return sentences


def _assumes_a_cut_off(situation: Situation) -> bool:
    behind, front = situation.water.depth_behind, situation.water.depth_in_front
    if situation.section.water.model != "hydrostatic" or behind is None or front is None:
        return False
    return behind < min(front, situation.formation) and toe_drains(situation)


def _obstacle(answer: Answer, hurdle: Hurdle) -> str:
    _, item = answer.requirement(hurdle)
    assert item is not None
    provided = "no factor" if item.provided is None else factor_text(item.provided)
    text = f"The check that prevents it is {_named(answer, hurdle)}"
    if answer.blocked_from != answer.searched[0]:
        text += f", which fails at every value from {answer.blocked_from:.3f} m up"
    text += (
        f": at best it has {provided} against {required_text(item.required)} required, at {answer.checked_at:.3f} m."
    )
    return " ".join([text, *_earlier(answer)])


def _leak(answer: Answer, hurdle: Hurdle) -> list[str]:
    name = _named(answer, hurdle)
    if answer.value is None:
        return [
            f"What prevents it is {name}: {_LEAK}.",
            *_earlier(answer),
            "Take the toe below that table or into undrained soil, or lower the water behind the wall.",
        ]
    return [
        f"What decides it is {name}: with any less, {_LEAK}.",
        "This leaves the shortest path for seepage, so look at the margin on heave before you adopt it.",
    ]


def _earlier(answer: Answer) -> list[str]:
    names = " or ".join(_named(answer, each) for each in answer.earlier)
    return [f"Smaller values fail on {names}."] if names else []


def _named(answer: Answer, hurdle: Hurdle) -> str:
    case, item = answer.requirement(hurdle)
    label = hurdle.name.replace("_", " ") if item is None else item.label[0].lower() + item.label[1:]
    return f"{label} in {case.situation.label}" if case.situation.label else label


def checks_caption(answer: Answer) -> str:
    return f"Checks with {dimension_text(answer.dimension)} {answer.checked_at:.3f} m: {bases_text(answer.result)}"


def check_rows(answer: Answer) -> list[list[str]]:
    return [
        [
            item.label,
            case.situation.label or "–",
            factor_text(item.provided),
            required_text(item.required),
            outcome_text(item.passed),
        ]
        for case in answer.result.cases
        for item in listed_checks(case)
    ]


def design_blocks(answer: Answer) -> Iterator[Block]:
    yield Heading(f"Design: least {dimension_text(answer.dimension)}")
    yield Paragraph(headline(answer), "boxed")
    yield Paragraph(" ".join([*explanation(answer), "The verdict of this sheet is for the inputs as they are listed."]))
    columns = [Column(title, "words" if index < 2 else "number") for index, title in enumerate(CHECK_HEADINGS)]
    yield Table(columns, check_rows(answer), checks_caption(answer))
    if answer.result.warnings:
        yield Paragraph(f"Warnings at {answer.checked_at:.3f} m:", "lead")
        yield Items([warning.message for warning in answer.result.warnings])
