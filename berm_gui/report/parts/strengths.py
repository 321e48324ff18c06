"""The strengths that the pressures and the wedges use, and the pressures behind the wall."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from berm_gui.report.basis import mobilised_text
from berm_gui.report.blocks import Block, Column, Heading, Paragraph, Table, fixed
from solvers.coefficients.coulomb import horizontal_coefficient
from solvers.model import column as soil
from solvers.model.profile import Profile
from solvers.model.section import Section
from solvers.results import CheckResult

_STRENGTHS = ("From, m", "φ′, °", "Passive δ, °", "Active δ, °", "c′ or su, kPa", "Adhesion, kPa", "Ka", "Kp")
_PRESSURES = ("State", "From, m", "To, m", "At the top, kPa", "At the base, kPa", "Force, kN/m")


def strengths(section: Section, result: CheckResult) -> Iterator[Block]:
    situation, basis = result.situation.as_tabulated(), mobilised_text(result)
    yield Heading("Mobilised strengths")
    layers = [soil.Stratum(layer.top_depth, layer, layer.top_depth) for layer in section.layers]
    rows = _strength_rows(situation.behind, layers, situation.toe)
    if situation.has_berm and section.berm and section.berm.fill:
        fill = situation.strata[0]._replace(top=float(situation.ground.z.min()))
        rows += [[*row[:-2], "–", "–"] for row in _strength_rows(situation.front, [fill], situation.toe)]
    columns = [Column("Soil", "words"), *map(Column, _STRENGTHS)]
    yield Table(columns, rows, f"At the top of each soil beside the wall: {basis}")

    yield Heading("Soil behind the wall")
    yield Paragraph(
        "The effective pressure is K σ′v ± 2 √(K c′ (c′ + cw)), less when active and more when passive, with the "
        "horizontal coefficients above. Undrained soil has su for c′, and total stresses. The table includes "
        "surcharges, partial factors, and any least pressure or water in tension cracks.",
        "lead",
    )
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


def _strength_rows(column: soil.Column, strata: Sequence[soil.Stratum], toe: float) -> list[list[str]]:
    rows = []
    for stratum in (each for each in strata if each.top < toe):
        top = np.array([stratum.top])
        band = column.band(top)
        friction = np.arctan(column.friction[band])
        passive, active = friction * column.passive_ratio[band], friction * column.active_ratio[band]
        figures = top, *np.degrees((friction, passive, active)), column.cohesion_at(top, band), column.adhesion[band]
        coefficients = (
            horizontal_coefficient(friction, active, passive=False),
            horizontal_coefficient(friction, passive, passive=True),
        )
        rows.append([stratum.soil.name, *(fixed(x[0]) for x in figures), *(fixed(k[0], 3) for k in coefficients)])
    return rows
