"""The comparison of earth pressure theories, in the words and tables that the command, window and sheet share."""

from collections.abc import Iterator
from typing import NamedTuple

from berm_gui.report.blocks import Column, Table, fixed
from solvers.coefficients.catalogue import THEORIES, Answers
from solvers.coefficients.conditions import INPUTS, Conditions
from solvers.coefficients.ranges import Answer

BASIS = (
    "Coefficients are horizontal: at depth z, p = K γ z + Kq q ± Kc c, with + for passive. "
    "* marks a value outside its theory's range, and – one that the theory does not give."
)
_STATE_NAMES = {"jaky": "Jaky", "mayne_kulhawy": "Mayne and Kulhawy"}


class Notice(NamedTuple):
    code: str
    theory: str
    states: list[str]
    message: str


def input_title(key: str) -> str:
    declared = INPUTS[key]
    return " ".join(part for part in (declared.label, declared.symbol, declared.unit and f"({declared.unit})") if part)


def input_text(key: str, value: float) -> str:
    return f"{value:z.4g}".replace("-", "−") + INPUTS[key].unit


def conditions_text(given: Conditions) -> str:
    return ", ".join(f"{INPUTS[key].symbol or 'OCR'} = {input_text(key, value)}" for key, value in given.values.items())


def static_table(answers: Answers) -> Table:
    titles = [f"{state} {term}" for state in ("Active", "Passive") for term in ("K", "Kq", "Kc")]
    rows = [
        [theory.name, *(cell for state in ("active", "passive") for cell in _cells(answers[key].get(state)))]
        for key, theory in THEORIES.items()
        if theory.kind == "static"
    ]
    return Table([Column("Theory", "words"), *map(Column, titles)], rows, "Without an earthquake")


def at_rest_table(answers: Answers) -> Table:
    rows = [[_STATE_NAMES[state], _cells(answer)[0]] for state, answer in answers["at_rest"].items()]
    return Table([Column("Theory", "words"), Column("K at rest")], rows, "At rest")


def earthquake_table(given: Conditions, answers: Answers) -> Table:
    titles = {"static": "Static", "dynamic": "Dynamic", "active": "Active K", "passive": "Passive K"}
    rows = [
        [theory.name, *(_cells(answers[key].get(state))[0] for state in titles)]
        for key, theory in THEORIES.items()
        if theory.kind == "earthquake"
    ]
    caption = f"In an earthquake, kh = {given.kh:g}: active K = static + kh × dynamic"
    if given.kv:
        caption += f". Multiply Mononobe–Okabe's K by 1 + kv = {1 + given.kv:g}"
    return Table([Column("Theory", "words"), *map(Column, titles.values())], rows, caption)


def tables(given: Conditions, answers: Answers) -> list[Table]:
    return [static_table(answers), at_rest_table(answers), earthquake_table(given, answers)]


def notices(given: Conditions, answers: Answers) -> Iterator[Notice]:
    for key, by_state in answers.items():
        grouped: dict[tuple[bool, str], list[str]] = {}
        for state, answer in by_state.items():
            if answer.reason:
                grouped.setdefault((answer.value is None, answer.reason), []).append(state)
        for (missing, reason), states in grouped.items():
            subject = THEORIES[key].name
            if len(states) < len(by_state):
                subject += f" ({' and '.join(_STATE_NAMES.get(state, state) for state in states)})"
            code, verb = ("no_answer", "has no answer") if missing else ("outside_range", "is outside its range")
            yield Notice(code, key, states, f"{subject} {verb}: {reason}.")
    for key in ("janbu", "eurocode"):
        if answers[key]["passive"].cohesion is not None and given.roughness > given.adhesion_ratio + 0.005:
            message = (
                f"{THEORIES[key].name}'s Kc takes cw/c as r = {given.roughness:.2f}, not {given.adhesion_ratio:g}."
            )
            yield Notice("adhesion_implied", key, ["active", "passive"], message)
    static, wedge = answers["zero_extension_line"]["static"].value, answers["coulomb"]["active"].value
    if static is not None and wedge is not None and static < 0.99 * wedge:
        message = (
            f"The zero extension line's static coefficient is {1 - static / wedge:.0%} below Coulomb's, "
            "which is the least that holds a plane wedge."
        )
        yield Notice("below_coulomb", "zero_extension_line", ["static", "active"], message)


def _cells(answer: Answer | None) -> list[str]:
    if answer is None:
        return [fixed(None)] * 3
    mark = "*" if answer.reason else ""
    values = answer.value, answer.surcharge, answer.cohesion
    return [fixed(None) if value is None else mark + fixed(value, 3) for value in values]
