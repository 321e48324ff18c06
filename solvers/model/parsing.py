"""The one door between plain data and a valid section, and edits that go through it."""

import difflib
import typing
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from solvers.model.fields import Declared, Table, declarations
from solvers.model.problems import FieldPath, InputError, Problem
from solvers.model.rules import conflicts
from solvers.model.section import Section

Root = TypeVar("Root", bound=Table)


def parse_section(data: Mapping[str, Any]) -> Section:
    """A valid section, or an InputError that names every field at fault."""
    return parse_table(Section, data, conflicts)


def parse_table(root: type[Root], data: Mapping[str, Any], rules: Callable[[Root], Iterable[Problem]]) -> Root:
    """Checked field by field, and then against the rules that the fields must satisfy together."""
    try:
        table = root.model_validate(data)
    except ValidationError as error:
        found = error.errors(include_url=False)
        # A misspelt key is also a missing one, and the spelling is the cause.
        found.sort(key=lambda details: details["type"] != "extra_forbidden")
        raise InputError.of(_problem(details, root) for details in found[:100]) from None
    if problems := list(rules(table)):
        raise InputError.of(problems)
    return table


def section_data(section: Section) -> dict[str, Any]:
    """The section as plain dictionaries and lists, without the optional values that it lacks."""
    return section.model_dump(mode="json", exclude_none=True)


def put(data: dict[str, Any], path: FieldPath, value: object) -> None:
    """Set one value in plain data. None removes it."""
    parent: Any = data
    for part in path[:-1]:
        parent = parent[part] if isinstance(part, int) else parent.setdefault(part, {})
    if value is not None:
        parent[path[-1]] = value
    elif isinstance(path[-1], int) or path[-1] in parent:
        del parent[path[-1]]


def edited(section: Section, changes: Mapping[FieldPath, object]) -> Section:
    """A valid copy with these changes, or an InputError."""
    data = section_data(section)
    for path, value in changes.items():
        put(data, path, value)
    return parse_section(data)


def inner_table(table: type[Table], key: str) -> type[Table] | None:
    """The kind of table that a field holds, alone or in a list."""
    annotation = table.model_fields[key].annotation
    kinds = (annotation, *typing.get_args(annotation))
    return next((kind for kind in kinds if isinstance(kind, type(Table)) and issubclass(kind, Table)), None)


def table_at(path: FieldPath, root: type[Table] = Section) -> type[Table]:
    table = root
    for part in path:
        if isinstance(part, str):
            table = inner_table(table, part) or table
    return table


def declaration_at(path: FieldPath, root: type[Table] = Section) -> Declared:
    last = max(index for index, part in enumerate(path) if isinstance(part, str))
    return declarations(table_at(path[:last], root))[str(path[last])]


def values_of(table: Table, path: FieldPath = ()) -> Iterator[tuple[FieldPath, Declared, Any]]:
    """Every plain field under a table with its declaration and value, unset ones included."""
    for key, declared in declarations(type(table)).items():
        value = getattr(table, key)
        if inner_table(type(table), key) is None:
            yield (*path, key), declared, value
        elif isinstance(value, tuple):
            for index, row in enumerate(value):
                yield from values_of(row, (*path, key, index))
        elif value is not None:
            yield from values_of(value, (*path, key))


def _problem(details: ErrorDetails, root: type[Table]) -> Problem:
    path, kind = details["loc"], details["type"]
    if kind == "extra_forbidden":
        known = list(table_at(path[:-1], root).model_fields)
        nearest = difflib.get_close_matches(str(path[-1]).lower()[:100], known, n=1, cutoff=0.5)
        hint = f"did you mean {nearest[0]}?" if nearest else f"the keys here are {', '.join(known)}"
        return Problem((*path[:-1], str(path[-1])[:100]), f"is not a known key: {hint}")
    if kind == "missing":
        allowed = declaration_at(path, root).allowed
        return Problem(path, f"is missing: give {allowed}" if allowed else f"is missing: add a [{path[-1]}] table")
    if kind == "value_error":
        value = details["input"]
        return Problem(path, str(details["ctx"]["error"]), None if isinstance(value, dict | list) else value)
    return Problem(path, "must be a table of keys and values", details["input"])
