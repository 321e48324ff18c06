"""TOML as people type and paste it, with errors that show the line at fault."""

import re
import tomllib
from typing import Any

from solvers.model.problems import InputError

# Nothing here backtracks, and a closing quote is optional, so the time is linear whatever the text.
_STRING_OR_COMMENT = re.compile(
    r'("""(?:[^"\\]++|\\.|"(?!""))*+"{0,5}'
    r"|'''(?:[^']++|'(?!''))*+'{0,5}"
    r'|"(?:[^"\\\n]++|\\.)*+"?'
    r"|'[^'\n]*+'?"
    r"|#[^\n]*+)",
    re.DOTALL,
)
_PASTED = str.maketrans({"\u00a0": " ", "\u202f": " ", "\u200b": "", "\ufeff": "", "\u2212": "-"})
_PAIR = re.compile(r"\[[-+\deE.]{1,30}+,[-+\deE.]{1,30}+\],")
_WORD = re.compile(r"[^\n=,\[\]{}]++")

# Each is several times what the largest valid project needs.
_MOST_STRINGS_AND_COMMENTS = 500_000
_MOST_CHARACTERS = 250_000
_LONGEST_WORD = 1000
_MOST_DOTS = 20
# Readings are counted apart, since a valid project may be megabytes of them: 21 curves of 20,000.
_MOST_PAIRS = 420_000

_HINTS = (
    (r"= ?-?\d++,\d", "Write numbers with a decimal point"),
    (r"= ?-?\.\d|= ?-?\d++\.(?!\d)", "Write a digit on each side of the decimal point"),
    (r"= ?-?[\d.]++ ?(?:m\b|k[NP]|°|deg)", "Write numbers without their units"),
    (r"= ?[“”‘„]", 'Put text in straight quotes, "like this"'),
    (r'= ?"[^\\]*+\\', "Write each backslash twice"),
    (r"= ?(?!true|false)[^\W\d]", 'Put text in quotes, "like this"'),
)


def parse_toml(text: str) -> dict[str, Any]:
    parts = _STRING_OR_COMMENT.split(text, maxsplit=_MOST_STRINGS_AND_COMMENTS)
    parts[::2] = [part.translate(_PASTED) for part in parts[::2]]
    _refuse_oversized(parts)
    text = "".join(parts)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"this is not valid TOML: {str(error)[:300]}{_faulty_line(text, str(error))}") from None
    except RecursionError:
        raise InputError("this is not a project file: a value is nested far too deeply") from None


def _refuse_oversized(parts: list[str]) -> None:
    """tomllib takes many seconds over megabytes of values, and quadratic time over a key with many dots."""
    structure = "".join(parts[::2]).replace(" ", "").replace("\t", "")
    structure = _PAIR.sub("\n", structure, count=_MOST_PAIRS)
    strings = sum(part[0] != "#" for part in parts[1::2])
    if len(structure) - structure.count("\n") + strings > _MOST_CHARACTERS:
        raise InputError("this is not a project file: it holds far more keys and values than a project can")
    if any(len(word) > _LONGEST_WORD or word.count(".") > _MOST_DOTS for word in _WORD.findall(structure)):
        raise InputError("this is not a project file: a key or a number is far too long")


def _faulty_line(text: str, message: str) -> str:
    place = re.search(r"\(at line (\d+), column \d+\)$", message)
    line = text.split("\n")[int(place[1]) - 1] if place else text.rstrip().rpartition("\n")[2]
    line = " ".join(line.strip()[:200].split())[:80]
    hint = next((f". {hint}" for pattern, hint in _HINTS if re.search(pattern, line)), "")
    return f", in {line!r}{hint}"
