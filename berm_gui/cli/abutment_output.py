"""An abutment's result as text for the terminal, and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from berm_gui.abutment.listings import Listing, capacity_listing, curve_listing
from berm_gui.abutment.wording import BASIS, capacity_sentence, curve_basis
from berm_gui.cli.summary import text_table, wrapped
from solvers.abutment.results import AbutmentResult

_FORCE_KEYS = ("coefficient", "active", "base_shear", "ovesen_factor", "total", "total_three_dimensional")
_STEP_KEYS = ("strain", "friction_angle", "cohesion", "passive", "secant_modulus", "deflection", "force")


def abutment_lines(result: AbutmentResult) -> Iterator[str]:
    yield from (*wrapped(capacity_sentence(result)), BASIS, "", *_lines(capacity_listing(result)), "")
    if result.curves:
        yield from (*_lines(curve_listing(result)), *wrapped(curve_basis(result)))
        yield from ("For the spring table: bermwall export FILE OUT.csv", "")
    yield "Warnings" if result.warnings else "No warnings."
    for warning in result.warnings:
        yield from wrapped(f"- {warning.message} [{warning.code}]", indent="  ")


def _lines(listing: Listing) -> list[str]:
    """Turned on its side, since it has more columns than rows."""
    return text_table([list(line) for line in zip(listing.headings, *listing.texts(), strict=True)])


def abutment_data(result: AbutmentResult) -> dict[str, Any]:
    steps = result.collett.steps if result.collett else ()
    return {
        "capacity": {theory: capacity.passive for theory, capacity in result.capacities.items()},
        "resistance": {
            theory: {key: getattr(capacity, key) for key in _FORCE_KEYS}
            for theory, capacity in result.capacities.items()
        },
        "curves": {
            method: {key: value for key, value in asdict(curve).items() if key != "method"}
            for method, curve in result.curves.items()
        },
        "collett_steps": [{key: getattr(step, key) for key in _STEP_KEYS} for step in steps],
        "warnings": [{"code": warning.code, "message": warning.message} for warning in result.warnings],
    }
