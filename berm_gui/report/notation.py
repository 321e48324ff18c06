"""Symbols and arithmetic as they are typeset. A formula's symbols and numbers come from one expression."""

import ast
import json
import re
from collections.abc import Callable

from berm_gui.report.blocks import Formula, Quantity

_SYMBOL = re.compile(r"(E[IA]|OCR|POP|Δ?[^\W\d]′?)([\w,]*)|(.)")


def symbol_runs(symbol: str) -> list[tuple[str, str]]:
    """Each letter with its subscript: δp/φ′ is δ with p, then the stroke, then φ′."""
    return [(letter or other, subscript) for letter, subscript, other in _SYMBOL.findall(symbol)]


def formula_lines(formula: Formula) -> list[str]:
    """In Typst's mathematics: the result's symbol, the formula, the numbers put in, and the result."""
    tree = ast.parse(formula.expression, mode="eval").body
    result = formula.result
    unit = "" if result.unit in ("", "°") else f" thin {json.dumps(result.unit, ensure_ascii=False)}"
    return [
        _symbol(result),
        _written(tree, lambda name: _symbol(formula.terms[name]), "thin"),
        _written(tree, lambda name: _bracketed_number(formula.terms[name]), "times"),
        _number(result) + unit,
    ]


def _symbol(quantity: Quantity) -> str:
    return " ".join(
        " ".join(letter.removesuffix("′")) + "'" * letter.endswith("′") + (f'_"{subscript}"' if subscript else "")
        for letter, subscript in symbol_runs(quantity.symbol)
    )


def _number(quantity: Quantity) -> str:
    return quantity.text.replace("−", "-") + (" degree" if quantity.unit == "°" else "")


def _bracketed_number(quantity: Quantity) -> str:
    text = _number(quantity)
    return f"({text})" if text.startswith("-") else text


def _written(node: ast.expr, term: Callable[[str], str], times: str) -> str:
    def whole(part: ast.expr) -> str:
        return _written(part, term, times)

    def factor(part: ast.expr) -> str:
        is_sum = isinstance(part, ast.BinOp) and isinstance(part.op, ast.Add | ast.Sub)
        return f"({whole(part)})" if is_sum else whole(part)

    match node:
        case ast.Name(name):
            return term(name)
        case ast.Constant(int(value) | float(value)):
            return f"{value:g}"
        case ast.UnaryOp(ast.USub(), operand):
            return f"-{factor(operand)}"
        case ast.BinOp(left, ast.Add(), right):
            return f"{whole(left)} + {whole(right)}"
        case ast.BinOp(left, ast.Sub(), right):
            return f"{whole(left)} - {factor(right)}"
        case ast.BinOp(left, ast.Mult(), right):
            return f"{factor(left)} {times} {factor(right)}"
        case ast.BinOp(left, ast.Div(), right):
            return f"frac({whole(left)}, {whole(right)})"
        case ast.BinOp(ast.Name() as base, ast.Pow(), power):
            return f"{whole(base)}^({whole(power)})"
        case ast.Call(ast.Name("sin" | "cos" | "tan" | "arctan" | "sqrt" as function), [argument]):
            return f"{function}({whole(argument)})"
    raise ValueError(f"{ast.unparse(node)} cannot be typeset")
