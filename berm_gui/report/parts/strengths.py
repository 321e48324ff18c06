"""The strengths that the pressures and the wedges use, and the pressures behind the wall."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from berm_gui.report.basis import mobilised_text
from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table, fixed
from solvers.coefficients.level_ground import theory_coefficients
from solvers.coefficients.static_theories import StaticTheory
from solvers.model import column as soil
from solvers.model.profile import Array, Profile
from solvers.model.section import Section
from solvers.results import CheckResult

_STRENGTHS = ("From, m", "φ′, °", "Passive δ, °", "Active δ, °", "c′ or su, kPa", "Adhesion, kPa", "Ka", "Kp")
_PRESSURES = ("State", "From, m", "To, m", "At the top, kPa", "At the base, kPa", "Force, kN/m")
_BY_TERMS = (
    "The effective pressure is K σ′v ± Kc c′, less when active and more when passive, with the horizontal coefficients "
    "of {}. Adhesion counts up to c′. "
)
_FIELD = "In drained soil, this theory takes cw / c′ as tan δ / tan φ′, whatever adhesion is given. "
_FORMULAS = {
    "coulomb": "The effective pressure is K σ′v ± 2 √(K c′ (c′ + cw)), less when active and more when passive, with "
    "Coulomb's horizontal coefficients above. ",
    "rankine": "The effective pressure is K σ′v ± 2 c′ √K, less when active and more when passive, with Rankine's "
    "coefficients above. They count no wall friction or adhesion. ",
    "log_spiral": _BY_TERMS.format("Terzaghi's log spiral")
    + "K acts on a soil's own weight, and Kq in its place on surcharges and the soils above. ",
    "janbu": _BY_TERMS.format("Janbu") + _FIELD,
    "eurocode": _BY_TERMS.format("EN 1997-1 Annex C.2") + _FIELD,
}
_TERMS = tuple(f"{state} {term}" for state in ("Active", "Passive") for term in ("K", "Kq", "Kc"))


def strengths(section: Section, result: CheckResult) -> Iterator[Block]:
    situation, basis = result.situation.as_tabulated(), mobilised_text(result)
    yield Heading("Mobilised strengths")
    layers = [soil.Stratum(layer.top_depth, layer, layer.top_depth) for layer in section.layers]
    theory = section.analysis.retained_theory
    rows = _strength_rows(situation.behind, layers, situation.toe, theory)
    if situation.has_berm and section.berm and section.berm.fill:
        fill = situation.strata[0]._replace(top=float(situation.ground.z.min()))
        rows += [[*row[:-2], "–", "–"] for row in _strength_rows(situation.front, [fill], situation.toe, theory)]
    columns = [Column("Soil", "words"), *map(Column, _STRENGTHS)]
    yield Table(
        columns,
        rows,
        f"At the top of each soil beside the wall: {basis}" + ". Ka and Kp are static" * bool(situation.earthquake),
    )

    yield Heading("Soil behind the wall")
    yield Paragraph(
        _FORMULAS[theory] + "Undrained soil has su for c′, and total stresses. The table of pressures includes "
        "surcharges, partial factors, and any least pressure or water in tension cracks."
        + " It also includes the earthquake, as set out under that heading."
        * bool(situation.earthquake),
        "lead",
    )
    if theory not in ("coulomb", "rankine"):
        rows = [
            [each.soil.name, *(fixed(value, 3) for value in _coefficients(situation.behind, each.top, theory).ravel())]
            for each in layers
            if each.top < situation.toe
        ]
        yield Table([Column("Soil", "words"), *map(Column, _TERMS)], rows, f"At the top of each soil: {basis}")
    pressures = result.wall.pressures
    rows = [
        [state, fixed(top, 3), fixed(base, 3), fixed(start), fixed(end), fixed((start + end) / 2 * (base - top))]
        for state, each in (("active", pressures.behind_active), ("passive", pressures.behind_passive))
        for top, base, start, end in _straight_runs(each)
    ]
    yield Table([Column(title) for title in _PRESSURES], rows, f"Linear between these depths: {basis}")


def _straight_runs(profile: Profile) -> Iterator[tuple[float, float, float, float]]:
    """Top, base and the pressure at each, with pieces that lie on one line joined."""
    edges, start, end = profile.edges, profile.start, profile.end
    slopes = (end - start) / profile.lengths
    carries_on = np.isclose(start[1:], end[:-1], atol=1e-3) & np.isclose(slopes[1:], slopes[:-1], atol=1e-3)
    for first, after in pairwise([0, *(np.flatnonzero(~carries_on) + 1), len(start)]):
        if edges[after] - edges[first] > 1e-6:
            yield edges[first], edges[after], start[first], end[after - 1]


def _coefficients(column: soil.Column, depth: float, theory: StaticTheory) -> Array:
    """A row for active and a row for passive."""
    top = np.array([depth])
    band = column.band(top)
    one, cohesion = soil.Column(*(values[band] for values in column)), column.cohesion_at(top, band)
    return np.array([theory_coefficients(theory, one, cohesion, passive=state)[:, 0] for state in (False, True)])


def _strength_rows(
    column: soil.Column, strata: Sequence[soil.Stratum], toe: float, theory: StaticTheory
) -> list[list[str]]:
    rows = []
    for stratum in (each for each in strata if each.top < toe):
        top = np.array([stratum.top])
        band = column.band(top)
        friction = np.arctan(column.friction[band])
        passive, active = friction * column.passive_ratio[band], friction * column.active_ratio[band]
        figures = top, *np.degrees((friction, passive, active)), column.cohesion_at(top, band), column.adhesion[band]
        coefficients = _coefficients(column, stratum.top, theory)
        rows.append([stratum.soil.name, *(fixed(x[0]) for x in figures), *(fixed(k[0], 3) for k in coefficients)])
    return rows
