"""A test's effective cell pressure, from every place in the file that gives it."""

from typing import NamedTuple

import numpy as np

from berm_gui.files.laboratory.cells import number_of
from berm_gui.files.laboratory.columns import Answers, Columns, Question, Understood, Unsettled
from berm_gui.files.laboratory.headings import UNITS, is_effective, statements
from berm_gui.text.numbers import UnreadableError
from solvers.model.profile import Array

_AGREEMENT = 0.05
_STEADINESS = 0.15
_NOISE = 1.0
"""In kPa."""


class _Source(NamedTuple):
    origin: str
    values: Array
    words: str


def effective_cell_pressure(
    found: Understood, name: str, columns: Columns, answers: Answers, *, alone: bool
) -> tuple[float, str]:
    """With where it came from. A title speaks only for a test that is `alone` in its table."""
    pore = _stated(found, name, "pore_pressure", answers)
    if np.isfinite(columns.get("pore_pressure", np.nan)).any():
        # A column that starts from nothing is the excess over any back pressure.
        column = columns["pore_pressure"]
        is_excess = pore and abs(column[np.isfinite(column)][0]) < 0.1 * pore[0].values[0]
        pore = [_Source("", column + each.values, "") for each in pore] if is_excess else [_Source("", column, "")]
    if len({float(np.nanmedian(each.values)) for each in pore}) > 1:
        raise _ask(name, "The titles give more than one back pressure.")
    water = pore[0].values if pore and np.nanmax(np.abs(pore[0].values)) > _NOISE else None
    sources = _measured(found, columns) + (_stated(found, name, "cell_pressure", answers) if alone else [])
    values, deviator = [], columns["deviator_stress"]
    for origin, stress, words in sources:
        if water is None or is_effective(words):
            values.append((_at_peak(name, origin, stress, deviator), origin))
        # Laboratories write p and "confining pressure" for total and for effective stress alike.
        elif origin != "p − q/3" and ("confin" not in words.lower() or "total" in words.lower()):
            origin += " less the pore pressure"
            values.append((_at_peak(name, origin, stress - water, deviator), origin))
    if not values:
        raise _ask(name, "The pressure given may be total or effective." if sources else "No cell pressure is given.")
    pressure, origin = values[0]
    for other, elsewhere in values[1:]:
        if abs(other - pressure) > _AGREEMENT * abs(pressure) + _NOISE:
            raise _ask(name, f"It is {pressure:.4g} kPa from {origin}, but {other:.4g} kPa from {elsewhere}.")
    if pressure <= 0:
        raise _ask(name, f"From {origin} it is {pressure:.4g} kPa, which cannot be.")
    return float(f"{pressure:.6g}"), origin


def _ask(name: str, doubt: str) -> Unsettled:
    return Unsettled(Question(f"What is the effective cell pressure of {name}? {doubt}", "cell_pressure=KPA"))


def _measured(found: Understood, columns: Columns) -> list[_Source]:
    sources, deviator = [], columns["deviator_stress"]
    if "cell_pressure" in columns:
        sources.append(_Source("its column", columns["cell_pressure"], found.heading("cell_pressure")))
    if "mean_stress" in columns:
        sources.append(_Source("p − q/3", columns["mean_stress"] - deviator / 3, found.heading("mean_stress")))
    if "axial_stress" in columns and "deviator_stress" in found.quantities:
        sources.append(_Source("σ1 − q", columns["axial_stress"] - deviator, found.heading("axial_stress")))
    return [source for source in sources if np.isfinite(source.values).any()]


def _stated(found: Understood, name: str, quantity: str, answers: Answers) -> list[_Source]:
    sources = []
    for said in (each for text in (*found.table.titles, *found.table.headings) for each in statements(text)):
        if said.quantity == quantity:
            unit = said.unit or answers.missing_units.get("stress")
            try:
                value = number_of(said.number, answers.decimal_mark or found.table.decimal_mark)
            except UnreadableError:
                raise _ask(name, f"The number in “{said.words[-60:]}” is not clear.") from None
            if not unit:
                raise _ask(name, f"“{said.words[-60:].strip()}” is not clearly a pressure with its unit.")
            sources.append(_Source("the title", np.array([value * UNITS["stress"][unit]]), said.words))
    return sources


def _at_peak(name: str, origin: str, stress: Array, deviator: Array) -> float:
    """A cell pressure drifts a little, and the strength belongs to its value near the peak."""
    stress = np.broadcast_to(stress, deviator.shape)
    known = stress[np.isfinite(stress)]
    if not len(known):
        raise _ask(name, "No row gives both a cell pressure and a pore pressure.")
    low, middle, high = np.percentile(known, [5, 50, 95])
    if high - low > _STEADINESS * abs(middle) + _NOISE:
        raise _ask(
            name,
            f"From {origin} it varies from {low:.4g} to {high:.4g} kPa. A drained test at one cell pressure is "
            "needed, with q = σ1 − σ3 and p = (σ1 + 2σ3)/3.",
        )
    loaded = deviator[np.isfinite(stress)]
    return float(np.median(known[loaded >= loaded.max() - 0.01 * abs(loaded.max())]))
