"""Rewrites the key tables of project-file.md from the field declarations: python -m docs.key_tables"""

import json
from collections.abc import Iterator
from pathlib import Path

from solvers.abutment.inputs import Abutment
from solvers.model.fields import Rows, Table, declarations
from solvers.model.parsing import inner_table
from solvers.model.section import Section

PAGE = Path(__file__).with_name("project-file.md")
_MARK = "<!-- Written from here on by: python -m docs.key_tables -->\n"
_ABUTMENT = 'An [abutment](abutments.md) has `kind = "abutment"`, the top-level keys of a section, and these tables.'


def current_page() -> str:
    introduction = PAGE.read_text(encoding="utf-8").partition(_MARK)[0]
    section = ["", "### Top level", *_tables(Section, "", {})]
    abutment = ["", "## Keys of an abutment", "", _ABUTMENT, *_inner_tables(Abutment, "", {})]
    return introduction + _MARK + "\n".join(section + abutment) + "\n"


def _tables(table: type[Table], name: str, shown: dict[type[Table], str]) -> Iterator[str]:
    if table in shown:
        yield from ("", f"Its keys are those of `[{shown[table]}]`.")
        return
    shown[table] = name
    yield from ("", "| key | meaning | allowed | default |", "| --- | --- | --- | --- |")
    yield from (_row(table, key) for key in table.model_fields if inner_table(table, key) is None)
    yield from _inner_tables(table, name, shown)


def _inner_tables(table: type[Table], name: str, shown: dict[type[Table], str]) -> Iterator[str]:
    for key in table.model_fields:
        if (kind := inner_table(table, key)) is not None:
            declared, path = declarations(table)[key], f"{name}.{key}".lstrip(".")
            need = "Required." if table.model_fields[key].is_required() else "Optional."
            if isinstance(declared, Rows):
                yield from ("", f"### `[[{path}]]`", "", f"{need} {declared.help} At most {declared.most}.")
            else:
                yield from ("", f"### `[{path}]`", "", f"{need} {declared.help}")
            yield from _tables(kind, path, shown)


def _row(table: type[Table], key: str) -> str:
    declared, field = declarations(table)[key], table.model_fields[key]
    symbol = f", `{declared.symbol}`" if declared.symbol else ""
    if field.is_required():
        default = "required"
    else:
        default = "none" if field.default in (None, "") else f"`{json.dumps(field.default)}`"
    return f"| `{key}` | {declared.label}{symbol}. {declared.help} | {declared.allowed} | {default} |"


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8", newline="\n")
