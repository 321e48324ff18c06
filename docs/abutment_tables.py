"""Rewrites the load tests' tables in abutment-methods.md: python -m docs.abutment_tables"""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from solvers.abutment.analysis import analyse, curve_capacity
from solvers.abutment.inputs import THEORY_LABELS
from solvers.abutment.load_tests import LOAD_TESTS
from solvers.abutment.results import METHOD_LABELS, AbutmentResult, Curve

PAGE = Path(__file__).with_name("abutment-methods.md")
_START = "<!-- Written by: python -m docs.abutment_tables -->\n"
_END = "<!-- End of what it writes -->\n"


def current_page() -> str:
    before, _, rest = PAGE.read_text(encoding="utf-8").partition(_START)
    return before + _START + "\n".join(_tables()) + "\n" + _END + rest.partition(_END)[2]


def _tables() -> Iterator[str]:
    results = [analyse(test.project) for test in LOAD_TESTS]
    soils = [test.project.backfill for test in LOAD_TESTS]
    yield from _heading("inputs")
    yield _row("h × b, m", [f"{t.project.abutment.height:g} × {t.project.abutment.width:g}" for t in LOAD_TESTS])
    yield _row("γ, kN/m³", [f"{soil.unit_weight:.1f}" for soil in soils])
    yield _row("φ′ and δ", [f"{soil.friction_angle:g}°, {soil.wall_friction_angle:g}°" for soil in soils])
    yield _row("c′, kPa", [f"{soil.cohesion:g}" for soil in soils])
    yield _row("E, MPa, and ν", [f"{(soil.youngs_modulus or 0) / 1000:.1f}, {soil.poissons_ratio:g}" for soil in soils])
    yield _row("Ovesen's factor", ["yes" if test.project.curves.three_dimensional else "no" for test in LOAD_TESTS])

    capacities = [test.capacity for test in LOAD_TESTS]
    yield from _heading("capacity, kN")
    yield _measured(capacities)
    for theory, label in THEORY_LABELS.items():
        yield _predicted(label, [curve_capacity(r.project, r.capacities[theory]) for r in results], capacities)
    yield _predicted("Collett", [r.curves["collett"].capacity if r.collett else None for r in results], capacities)

    stiffnesses = [test.secant_stiffness and test.secant_stiffness / 1000 for test in LOAD_TESTS]
    yield from _by_method("stiffness K50, kN/mm", results, stiffnesses, lambda curve: curve.secant_stiffness / 1000)
    deflections = [test.peak_deflection * 1000 for test in LOAD_TESTS]
    yield from _by_method("deflection at the peak, mm", results, deflections, lambda curve: curve.peak_deflection * 1e3)
    yield ""


def _by_method(
    title: str, results: Sequence[AbutmentResult], measured: Sequence[float | None], value: Callable[[Curve], float]
) -> Iterator[str]:
    yield from _heading(title)
    yield _measured(measured)
    for method, label in METHOD_LABELS.items():
        yield _predicted(label, [value(r.curves[method]) if method in r.curves else None for r in results], measured)


def _heading(title: str) -> tuple[str, str, str]:
    return "", _row(title, [test.name for test in LOAD_TESTS]), _row("---", ["---"] * len(LOAD_TESTS))


def _measured(values: Sequence[float | None]) -> str:
    return _row("**Measured**", ["–" if value is None else f"**{value:.0f}**" for value in values])


def _predicted(label: str, values: Sequence[float | None], measured: Sequence[float | None]) -> str:
    cells = [
        "–" if value is None else f"{value:.0f}" + (f" ({value / truth - 1:+.0%})" if truth else "")
        for value, truth in zip(values, measured, strict=True)
    ]
    return _row(label, cells)


def _row(label: str, cells: Sequence[str]) -> str:
    return f"| {' | '.join([label, *cells])} |"


if __name__ == "__main__":
    PAGE.write_text(current_page(), encoding="utf-8")
