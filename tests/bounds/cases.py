"""Problems for limit analysis: plain ground without a section, and sections with a little of everything."""

import numpy as np

from solvers.bounds.body import Body, Contact
from solvers.bounds.domain import Domain
from solvers.bounds.narrowing import power_brackets
from solvers.mesh.lines import fans
from solvers.mesh.triangulation import Triangulation
from solvers.model.situation import situations
from tests.sections import NAMED, TWO_TO_ONE, berm, clay, section, soil, water


def domain_of(wall, *, both_sides=False):
    situation = situations(wall)[0]
    return Domain(situation, situation.prop_depth or wall.wall.pivot_depth, both_sides)


def moment_bracket(wall, **options):
    domain = domain_of(wall)
    return list(power_brackets(domain.triangulation(), domain.body, domain.drive, **options))[-1]


def plain_ground(outline, centres, size, *, weight, friction_angle, cohesion, footing=None):
    """A mesh and its maker of bodies. Sides that face up are bare, or under a smooth footing; the rest are held."""
    outline, lines = np.array(outline, dtype=float), np.empty((0, 2, 2))
    rays = fans(outline, lines, np.array(centres, dtype=float), np.radians(12), size)
    triangles = Triangulation.of(outline, rays).graded(lambda points: np.full(len(points), 2 * size))

    def body_of(mesh):
        top = mesh.boundary_sides[mesh.normals.reshape(-1, 2)[mesh.boundary_sides, 1] < -0.1]
        x = mesh.points[mesh.side_ends[top], 0].mean(axis=1)
        under = np.abs(x) < (footing or 0)
        nothing, bare = np.zeros(under.sum()), np.zeros(((~under).sum(), 2))
        depths, each = mesh.corners[..., 1], np.ones(len(mesh.triangles))
        return Body(
            mesh=mesh,
            weight=weight * each,
            friction=np.tan(np.radians(friction_angle)) * each,
            cohesion=np.full_like(depths, cohesion),
            pore=0 * depths,
            confinement=weight * depths / 2,
            loaded=top[~under],
            pressure=bare,
            surcharge=bare,
            contact=Contact(top[under], nothing == 0, nothing, nothing, nothing, np.zeros((under.sum(), 2))),
        )

    return triangles, body_of


def _strip(side, offset, width, pressure):
    return {"side": side, "offset": offset, "width": width, "pressure": pressure, "action": "permanent"}


_LAYERS = (
    soil(33, weight=18, cohesion=3, adhesion=1, passive=0.5, active=0.667),
    clay(45, weight=19, gradient=4, adhesion=20, top=3),
    soil(34, passive=0.5, active=0.667, top=6.5),
)

LAYERED = section(
    5,
    4,
    *_LAYERS,
    berm=berm(3, 2, TWO_TO_ONE),
    water=water(1, 4, suction=0.5),
    pivot=8.4,
    surcharges=[_strip("behind", 1, 4, 15), _strip("front", 1, 3, 12)],
    line_loads=[{"depth": 0.5, "force": 20, "action": "permanent"}],
    analysis={"tension_cracks": "flooded", "minimum_fluid_pressure": True},
)
PROPPED = section(6, 3, soil(30, passive=0.5, active=0.667), water=water(1, 4), props=[{"depth": 1}])
SECTIONS = {"layered": LAYERED, "propped": PROPPED, "sand": NAMED["dry-sand"]}
