"""How a field is declared: once, for validation, forms, workbooks, calc sheets and the file reference."""

import datetime
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass
from functools import cache
from typing import Any

from pydantic import BaseModel, ConfigDict, GetCoreSchemaHandler
from pydantic_core import CoreSchema, core_schema


@dataclass(frozen=True)
class Declared:
    """What people are told about a field. Used bare for tables and lists."""

    label: str
    help: str
    _: KW_ONLY
    symbol: str = ""
    unit: str = ""
    advanced: bool = False
    """Kept out of the way until it is wanted."""

    @property
    def allowed(self) -> str:
        return ""

    def accept(self, value: object) -> object:
        """The value to store, or a ValueError that says what is allowed."""
        return value

    def refusal(self) -> ValueError:
        return ValueError(f"must be {self.allowed}")

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_before_validator_function(self.accept, handler(source))


@dataclass(frozen=True, kw_only=True)
class Number(Declared):
    low: float
    high: float
    whole: bool = False

    @property
    def allowed(self) -> str:
        kind = "a whole number" if self.whole else "a number"
        return f"{kind} from {self.low:g} to {self.high:g} {self.unit}".strip().replace(" °", "°")

    def accept(self, value: object) -> object:
        if isinstance(value, bool) or not isinstance(value, int | float) or not self.low <= value <= self.high:
            raise self.refusal()
        if self.whole and value != int(value):
            raise self.refusal()
        return int(value) if self.whole else float(value)


@dataclass(frozen=True, kw_only=True)
class Text(Declared):
    longest: int = 200

    @property
    def allowed(self) -> str:
        return f"text of at most {self.longest:,} characters"

    def accept(self, value: object) -> object:
        # TOML reads an unquoted date or job number as a date or an integer.
        if isinstance(value, datetime.date | int) and not isinstance(value, bool):
            value = str(value)
        if not isinstance(value, str) or len(value) > self.longest:
            raise self.refusal()
        return value


@dataclass(frozen=True, kw_only=True)
class Choice(Declared):
    options: tuple[tuple[str, str], ...]
    """Each stored value with its label."""

    @property
    def allowed(self) -> str:
        return "one of " + ", ".join(f'"{value}"' for value, _ in self.options)

    def accept(self, value: object) -> object:
        if not any(value == option for option, _ in self.options):
            raise self.refusal()
        return value


@dataclass(frozen=True)
class Switch(Declared):
    @property
    def allowed(self) -> str:
        return "true or false"

    def accept(self, value: object) -> object:
        if not isinstance(value, bool):
            raise self.refusal()
        return value


@dataclass(frozen=True, kw_only=True)
class Points(Declared):
    most: int
    coordinate: Number

    @property
    def allowed(self) -> str:
        return f"a list of 2 to {self.most} pairs [distance, height], each {self.coordinate.allowed}"

    def accept(self, value: object) -> object:
        if not isinstance(value, list | tuple) or not 2 <= len(value) <= self.most:
            raise self.refusal()
        try:
            return tuple((self.coordinate.accept(x), self.coordinate.accept(y)) for x, y in value)
        except (TypeError, ValueError):
            raise self.refusal() from None


@dataclass(frozen=True, kw_only=True)
class Rows(Declared):
    fewest: int = 0
    most: int

    @property
    def allowed(self) -> str:
        return f"a list of {self.fewest} to {self.most} tables, each headed in [[double brackets]]"

    def accept(self, value: object) -> object:
        if not isinstance(value, list | tuple):
            raise self.refusal()
        if not self.fewest <= len(value) <= self.most:
            raise ValueError(f"has {len(value)} entries and must have {self.fewest} to {self.most}")
        return value


class Table(BaseModel):
    """A frozen group of declared fields: one table of the project file."""

    model_config = ConfigDict(frozen=True, extra="forbid")


@cache
def declarations(table: type[Table]) -> Mapping[str, Declared]:
    return {
        name: next(item for item in field.metadata if isinstance(item, Declared))
        for name, field in table.model_fields.items()
    }
