"""`bermwall coefficients --phi PHI --delta DELTA`."""

import textwrap
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Iterable, Iterator
from typing import Any

from berm_gui.cli.command import Command, Outcome
from berm_gui.report.blocks import Block, Table
from berm_gui.text.numbers import UnreadableError, read_number
from solvers.coefficients.conditions import INPUTS, conditions_from
from solvers.model.problems import InputError, Problem


def _flag(key: object) -> str:
    return f"--{key}".replace("_", "-")


def _number(text: str) -> float:
    try:
        return read_number(text)
    except UnreadableError as error:
        raise ArgumentTypeError(f"{text} {error}") from None


def _add_arguments(parser: ArgumentParser) -> None:
    wall = parser.add_mutually_exclusive_group(required=True)
    for key, declared in INPUTS.items():
        (wall if key in ("delta", "roughness") else parser).add_argument(
            _flag(key),
            type=_number,
            required=key == "phi",
            metavar="DEGREES" if declared.unit else "NUMBER",
            help=f"{declared.label.lower()}: {declared.help}",
        )


def _run(options: Namespace) -> Outcome:
    from berm_gui.studies.coefficients import wording as words
    from solvers.coefficients.catalogue import THEORIES, compare

    try:
        given = conditions_from({key: value for key in INPUTS if (value := getattr(options, key)) is not None})
    except InputError as error:
        raise InputError.of(Problem((_flag(p.path[0]),), p.reason, p.value) for p in error.problems) from None
    answers = compare(given)
    notices = list(words.notices(given, answers))
    data: dict[str, Any] = {"inputs": given.values}
    for key, by_state in answers.items():
        data[key] = {state: answer.value for state, answer in by_state.items()}
        if THEORIES[key].kind == "static":
            data[key]["surcharge"] = {state: answer.surcharge for state, answer in by_state.items()}
            data[key]["cohesion"] = {state: answer.cohesion for state, answer in by_state.items()}
    data["warnings"] = [notice._asdict() for notice in notices]

    lines = [words.conditions_text(given), *textwrap.wrap(words.BASIS, 100)]
    for table in words.tables(given, answers):
        lines += ["", *_table_lines(table)]
    lines += ["", "Warnings" if notices else "No warnings."]
    for notice in notices:
        lines += textwrap.wrap(f"- {notice.message} [{notice.code}]", 100, subsequent_indent="  ")

    def sheet() -> Iterable[Block]:
        from berm_gui.studies.coefficients.charts import coefficient_blocks, usual_views

        return coefficient_blocks(given, usual_views(given))

    return Outcome(lines, data, sheet=sheet)


def _table_lines(table: Table) -> Iterator[str]:
    yield table.caption
    for name, *cells in ([column.title for column in table.columns], *table.rows):
        yield f"{name:<23}" + "".join(f" {cell:>11}" for cell in cells)


COMMAND = Command(
    "Compare the horizontal earth pressure coefficients of each theory.",
    _add_arguments,
    _run,
    study=True,
    reads_file=False,
)
