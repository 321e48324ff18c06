"""Formulas that carry their own value, so that what a cell stores is what its formula gives.

A formula is written in Excel's syntax, with lower-case names in place of addresses. Only this package's own formulas
are ever evaluated, never anything from a file.
"""

import ast
import math
import operator
import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from typing import Any, NamedTuple

from xlsxwriter.utility import xl_rowcol_to_cell


class Cell(NamedTuple):
    row: int
    column: int
    """Both count from 1."""
    value: Any
    formula: str | None = None
    fixed: bool = True
    """Whether formulas address it with dollar signs."""
    sheet: str = ""

    @property
    def address(self) -> str:
        place: str = xl_rowcol_to_cell(self.row - 1, self.column - 1, self.fixed, self.fixed)
        return f"{self.sheet}!{place}" if self.sheet else place


Names = Mapping[str, Cell | list[Cell]]
"""A list is a range, along a row or down a column."""


def _total(*terms: float | list[float]) -> float:
    return math.fsum(math.fsum(term) if isinstance(term, list) else term for term in terms)


def _not_available() -> float:
    raise ValueError("the formula gives #N/A")


_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "ABS": abs,
    "AND": lambda *terms: all(terms),
    "ATAN": math.atan,
    "ATAN2": lambda x, y: math.atan2(y, x),
    "COS": math.cos,
    "DEGREES": math.degrees,
    "ISNUMBER": lambda value: isinstance(value, int | float),
    "MAX": max,
    "MEDIAN": lambda *three: sorted(three)[1],
    "MIN": min,
    "N": lambda value: value if isinstance(value, int | float) else 0.0,
    "NA": _not_available,
    "OR": lambda *terms: any(terms),
    "RADIANS": math.radians,
    "ROUND": round,
    "SIN": math.sin,
    "SQRT": math.sqrt,
    "SUM": _total,
    "TAN": math.tan,
}
_OPERATORS: dict[type, Callable[[Any, Any], Any]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
    ast.Eq: operator.eq,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
}
_TEXT_OR_NAME = re.compile(r'"[^"]*"|\b([a-z]\w*)')


def calculated(row: int, column: int, text: str, names: Names, *, fixed: bool = True) -> Cell:
    formula = _TEXT_OR_NAME.sub(lambda match: _address(names[match[1]]) if match[1] else match[0], text)
    return Cell(row, column, _value(_parsed(text), names), f"={formula}", fixed)


def _address(cells: Cell | Sequence[Cell]) -> str:
    return cells.address if isinstance(cells, Cell) else f"{cells[0].address}:{cells[-1].address}"


@cache
def _parsed(text: str) -> ast.expr:
    return ast.parse(re.sub(r"(?<![<>])=", "==", text).replace("^", "**"), mode="eval").body


def _value(node: ast.expr, names: Names) -> Any:
    match node:
        case ast.Name(name):
            cells = names[name]
            return cells.value if isinstance(cells, Cell) else [cell.value for cell in cells]
        case ast.Constant(value):
            return value
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_value(left, names), _value(right, names))
        case ast.Compare(left, [relation], [right]):
            return _OPERATORS[type(relation)](_value(left, names), _value(right, names))
        case ast.UnaryOp(ast.USub(), operand):
            return -_value(operand, names)
        case ast.Call(ast.Name("IF"), [condition, if_true, if_false]):
            return _value(if_true if _value(condition, names) else if_false, names)
        case ast.Call(ast.Name(function), arguments):
            return _FUNCTIONS[function](*(_value(argument, names) for argument in arguments))
    raise NotImplementedError(ast.unparse(node))
