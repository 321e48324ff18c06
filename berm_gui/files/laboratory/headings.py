"""What a column's heading, or a title line, says."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from berm_gui.files.workbook import units as workbook_units
from berm_gui.files.workbook.units import tidy


class Quantity(NamedTuple):
    label: str
    measure: str
    """A key of UNITS, or nothing."""
    names: str
    """A pattern of the names and symbols, in lower case without spaces or filler words."""


def _factors(*names: str) -> dict[str, float]:
    return {name: unit.factor for name in names if (unit := workbook_units.unit_of(name))}


UNITS = {
    "strain": {"percent": 0.01, "fraction": 1.0, "microstrain": 1e-6},
    "stress": _factors("kPa", "MPa", "Pa", "bar", "psi", "psf", "ksf") | {"kg/cm2": 98.0665},
    "deflection": _factors("mm", "cm", "m", "in", "ft"),
    "load": {"kN": 1.0, "MN": 1000.0, "N": 0.001, "kip": 4.4482216152605, "lbf": 4.4482216152605e-3},
}
"""Factors to a fraction, kPa, m and kN."""
_SPELLINGS = {name.lower(): name for group in UNITS.values() for name in group} | {
    spelling: name
    for name, spellings in {
        "percent": "% pct perc percentage prozent",
        "fraction": "- -- 1 mm/mm m/m in/in decimal frac dimensionless unitless",
        "microstrain": "με μm/m ue",
        "kPa": "kn/m2 knm-2 knm2",
        "MPa": "mn/m2 n/mm2",
        "Pa": "n/m2",
        "kg/cm2": "kgf/cm2 ksc",
        "in": "inch inches",
        "ft": "feet",
        "kip": "kips",
        "lbf": "lb lbs",
    }.items()
    for spelling in spellings.split()
}

_STRAIN, _STRESS = "(?:epsilon|eps|e|strain|dehnung|deformation|deformacion|deformacao)", "(?:sigma|sig|s|stress)"
_SIGMA1, _SIGMA3 = f"{_STRESS}(?:1|a|v)", f"{_STRESS}(?:3|r|h|c)"
_CELL = (
    "(?:cell|confining|confinement|chamber|radial|lateral|horizontal|minorprincipal)(?:pressure|press|stress)?"
    f"|{_SIGMA3}|cp|zelldruck|seitendruck|(?:pression|contrainte|presion|pressao|tensao)confin[a-z]{{4,7}}"
)
QUANTITIES = {
    "axial_strain": Quantity(
        "Axial strain",
        "strain",
        f"{_STRAIN}(?:1|11|a|ax|z|zz|yy|axiale?|vertical)"
        f"|(?:axiale?|ax|vertical|vert){_STRAIN}|strain|dehnung|stauchung",
    ),
    "deviator_stress": Quantity(
        "Deviator stress q",
        "stress",
        f"q|dev(?:iator(?:ic)?)?(?:stress|spannung)?|{_SIGMA1}minus{_SIGMA3}|{_STRESS}(?:d|dev)|delta{_STRESS}"
        "|(?:principal)?stressdifference|differentialstress|deviateur|contraintedeviatorique"
        "|(?:esfuerzo|tension|tensao)desvi(?:o|adora?)",
    ),
    "mean_stress": Quantity("Mean stress p", "stress", "p(?!p)|mean(?:normal)?(?:stress|pressure)?"),
    "axial_stress": Quantity(
        "Axial stress σ1", "stress", f"{_SIGMA1}|(?:axial|vertical|majorprincipal)(?:stress|spannung)"
    ),
    "cell_pressure": Quantity("Cell pressure σ3", "stress", _CELL),
    "pore_pressure": Quantity(
        "Pore or back pressure",
        "stress",
        "(?:delta|d)?u[0bw]?|pw?p|bp|gegendruck"
        "|(?:(?:excess)?pore(?:water)?|back)(?:pressure|press)|poren(?:wasser)?druck",
    ),
    "volumetric_strain": Quantity(
        "Volumetric strain", "strain", f"{_STRAIN}(?:v|vol)|vol(?:umetric|ume|umen)?{_STRAIN}"
    ),
    "deflection": Quantity(
        "Deflection",
        "deflection",
        "(?:lateral|horizontal|wall|cap)*(?:deflection|displacement|displ?|defl|movement)"
        "|delta|y|verschiebung|weg|deplacement|desplazamiento",
    ),
    "load": Quantity(
        "Load", "load", "(?:lateral|horizontal|passive|applied)*(?:load|force|resistance)|p|f|kraft|last|charge|carga"
    ),
    "test": Quantity("Test name", "", "(?:test|specimen|sample|versuch|probe|essai)(?:id|no|nr|name|number)?"),
}
_PATTERNS = {key: re.compile(f"(?:{quantity.names}){{1,3}}") for key, quantity in QUANTITIES.items()}
_LETTERS = str.maketrans({"σ": "sigma", "ε": "eps", "δ": "delta", "∆": "delta"})
_EFFECTIVE = re.compile(r"'|(?<![a-z])eff|effective|prime|eff\b")
_FILLER = re.compile(
    r"effective|eff(?![a-z])|prime|corrected|total|(?<![a-z])(corr|measured|average|initial|in|of|de|the|at)(?![a-z])"
)
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_STATED = re.compile(
    r"(?<![\w.,])(\d{1,3}(?: \d{3})+|\d+(?:[.,]\d+)*)[ \t;,|\"(\[]*(k?Pa"
    r"|MPa|[kM]N/m\^?2|N/mm2|bar|psi|[pk]sf|kgf?/cm2)?"
    r"(?![\w'])",
    re.IGNORECASE,
)
_LINKS = re.compile("is|was|equals?|to|applied|constant|target|nominal|value|during|shear(ing)?|sigma|sig|cp|bp")
_LISTED = re.compile(r"(?:[\s,;/]|and)+(\d+(?:[.,]\d+)?) ?([km]pa)\b")
NAMES_A_PRESSURE = re.compile(r"(?i)[(\[,@_ ]+(at )?((σ|sig(ma)?|s)[_']*[3c]'? ?= ?)?\d[\d.,]* ?[kM]Pa[)\]]?")
"""In a heading such as "q (σ3 = 100 kPa)", which is that of q."""
_STATEMENT_NAME = re.compile(
    r"(?<![a-z])(?:(?P<cell_pressure>(?:cell|confining|chamber|radial|lateral)[ _.]*(?:eff[a-z.]* )?(?:press\w*|stress)"
    r"|confinement|(?:sigma|sig|s)[ _']*(?:3[ _']*c?|c|r)(?![a-z\d])|zelldruck|seitendruck)"
    r"|(?P<pore_pressure>(?:back|pore(?: water)?)[ _-]*pressure"
    r"|gegendruck|sättigungsdruck|contre-?pression|contrapres[a-zóã]+|(?:u[0b]?|bp) ?(?=[=:])))"
)


class Heading(NamedTuple):
    quantity: str
    """A key of QUANTITIES, or nothing."""
    unit: str


class Statement(NamedTuple):
    """A pressure that is given in words, as in "Cell pressure: 100 kPa"."""

    quantity: str
    number: str
    unit: str
    """Empty if there is none, or if the words leave a doubt."""
    words: str


def unit_named(text: str) -> str:
    return _SPELLINGS.get(re.sub(r"[ .^]", "", tidy(text).lower().strip("()[]{} ").removeprefix("in ")), "")


def is_effective(text: str) -> bool:
    return bool(_EFFECTIVE.search(tidy(text).lower()))


@lru_cache(maxsize=4096)
def read_heading(text: str, wanted: tuple[str, ...]) -> Heading:
    """The whole heading must be understood: "radial strain" and "q/p" are not near misses of anything."""
    name, unit = _without_unit(_without_pressure(tidy(text)[:120]))
    # A bare number tells the specimens apart, but never in a symbol such as sigma 3.
    for spelling in (name, re.sub(r"(?i)\b(test|specimen|sample) ?#?\w{1,2}\b", "", name)):
        squashed = _squashed(spelling)
        if quantity := next((key for key in wanted if _PATTERNS[key].fullmatch(squashed)), ""):
            # "Sr (%)" is a degree of saturation, and no radial stress.
            fits = not unit or unit in UNITS.get(QUANTITIES[quantity].measure, ())
            return Heading(quantity * fits, unit)
    return Heading("", unit)


def statements(text: str) -> list[Statement]:
    plain = tidy(text).lower().translate(_LETTERS)
    names, found = list(_STATEMENT_NAME.finditer(plain)), []
    start = 0
    for name, end in zip(names, [*(later.start() for later in names[1:]), len(plain)], strict=False):
        value = _STATED.search(plain, name.end(), end) or _STATED.search(plain[:end].replace(",", ";"), name.end())
        between = plain[name.end() : value.start()] if value else ""
        units = [
            unit for word in re.findall(r"[a-z][a-z/^2]*", between) if (unit := unit_named(word)) in UNITS["stress"]
        ]
        words = re.findall(r"[a-z]{2,}", _FILLER.sub("", between))
        is_plain = all(unit_named(word) or _LINKS.fullmatch(word) for word in words) and not between.endswith("-")
        if value and value[2] and not is_plain and name.lastgroup == "pore_pressure":
            # To pass over a back pressure would make a total stress look effective.
            found.append(Statement("pore_pressure", value[1], "", plain[start : value.end()]))
        elif value and is_plain and "sigma1" not in plain[start : name.start()]:
            unit = unit_named(value[2] or "") or "".join(units[:1])
            if not unit and "=" not in between and re.fullmatch(r"s[ _]*[3cr]", name[0].strip()):
                continue  # The name of a specimen, or its saturation.
            found.append(Statement(str(name.lastgroup), value[1], unit, plain[start : value.end()]))
            start = value.end()
            while (listed := _LISTED.match(plain, start, end)) is not None:
                found.append(found[-1]._replace(number=listed[1], unit=unit_named(listed[2])))
                start = listed.end()
    return found


def _without_pressure(text: str) -> str:
    # The 3 of "sigma 3 kPa" is part of the symbol.
    return text if re.search(r"(?i)[ _][13] ?[kM]Pa", text) else NAMES_A_PRESSURE.sub(" ", text).strip()


def _without_unit(text: str) -> tuple[str, str]:
    for group in reversed(list(_BRACKETS.finditer(text))):
        if unit := unit_named(group[1]):
            return text[: group.start()] + text[group.end() :], unit
    for gap in re.finditer(r"[ _,/:]+|(?=%)", text):
        if (rest := text[gap.end() :]) != "1" and (unit := unit_named(rest)):
            return text[: gap.start()], unit
    return text, ""


def _squashed(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.lower().translate(_LETTERS))
    plain = _FILLER.sub("", "".join(letter for letter in letters if not unicodedata.combining(letter)))
    plain = re.sub(r"(?<=[1av])[' ]*-(?= ?s)", "minus", plain)
    return re.sub(r"[^\w/+*^?]|_", "", plain)
