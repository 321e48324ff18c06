"""The upper bound's velocities, checked by differentiating and integrating them afresh."""

import numpy as np
import pytest

from solvers.bounds.equilibrium import virtual_work
from solvers.bounds.mechanism import mechanism_of, velocities_of
from solvers.bounds.program import greatest_power, least_shortfall
from tests.bounds.cases import SECTIONS, domain_of

MIDDLES = (np.eye(3) + np.roll(np.eye(3), 1, axis=1)) / 2
"""With equal weights, they integrate a quadratic over a triangle."""
ALONG, SIMPSON = np.array((0, 0.5, 1)), np.array((1, 4, 1)) / 6


def balance(body, values, wall_velocity):
    """Checks the flow rule, and gives two rates of work.

    One is that of weight, surface loads and water, less the dissipation. The other is the wall's against the water.
    """
    mesh, contact = body.mesh, body.contact
    corners, nodal = mesh.points[mesh.triangles], values[mesh.six_nodes]
    spans = corners[:, 1:] - corners[:, :1]
    areas = np.abs(np.linalg.det(spans)) / 2

    def velocity(at):
        return np.concatenate((at**2, 2 * at * np.roll(at, -1))) @ nodal

    def rates(at):
        """Of dilation, and of the greatest shear. A central difference is exact for a quadratic."""
        steps = np.stack([(velocity(at + step) - velocity(at - step)) / 2 for step in np.eye(3)[1:] - (1, 0, 0)], 1)
        (xx, xz), (zx, zz) = np.moveaxis(np.linalg.solve(spans, steps), 0, 2)
        return xx + zz, np.hypot(xx - zz, xz + zx)

    def on_side(side):
        triangle, k = divmod(side, 3)
        start, end = corners[triangle, k], corners[triangle, (k + 1) % 3]
        at = np.outer(1 - ALONG, np.eye(3)[k]) + np.outer(ALONG, np.eye(3)[(k + 1) % 3])
        speeds = np.concatenate((at**2, 2 * at * np.roll(at, -1, axis=1)), axis=1) @ nodal[triangle]
        return at @ corners[triangle], speeds, np.array((end[1] - start[1], start[0] - end[0]))

    def linear(ends):
        return np.interp(ALONG, (0, 1), ends)

    angle = np.arctan(body.friction)
    frictional = angle > 0
    dilation, shear = np.moveaxis([rates(at) for at in np.eye(3)], 0, 2)
    # A breach of the flow rule spoils the bound by the work that it could do, so it is weighed by area or length.
    breach = np.where(frictional[:, None], np.maximum(shear * np.sin(angle)[:, None] - dilation, 0), np.abs(dilation))
    close = 1e-4 * (areas @ shear.mean(axis=1))
    assert areas @ breach.mean(axis=1) < close
    # The rate of shear is convex, so to interpolate it between corners can only overstate the dissipation.
    flow = np.where(frictional[:, None], dilation / np.where(frictional, body.friction, 1)[:, None], shear)
    work = against_water = 0.0
    for at in MIDDLES:
        driving = body.weight * velocity(at)[:, 1] + (body.pore @ at) * rates(at)[0]
        work += areas @ (driving - (body.cohesion @ at) * (flow @ at)) / 3

    for side in np.setdiff1d(mesh.boundary_sides, [*body.loaded, *contact.sides]):
        assert not on_side(side)[1].any()
    for side, pressure, surcharge in zip(body.loaded, body.pressure, body.surcharge, strict=True):
        _, speeds, outwards = on_side(side)
        work += SIMPSON @ (linear(surcharge) * speeds[:, 1] * abs(outwards[1]) - linear(pressure) * (speeds @ outwards))
    for k, side in enumerate(contact.sides):
        places, speeds, outwards = on_side(side)
        length, wall = np.linalg.norm(outwards), wall_velocity(places[:, 1]) * contact.on_wall[k]
        opening, slip = (wall - speeds) @ outwards / length, (wall - speeds)[:, 1]
        roughness = np.tan(contact.ratio[k] * np.arctan(contact.friction[k]))
        assert length * (np.abs(slip) * roughness - opening).max() < close
        # The slip's Bernstein values bound its size in the same way.
        sliding = np.abs([slip[0], 2 * slip[1] - (slip[0] + slip[2]) / 2, slip[2]]).mean()
        work += length * (SIMPSON @ (linear(contact.pore[k]) * opening) - contact.adhesion[k] * sliding)
        against_water -= SIMPSON @ (linear(contact.pore[k]) * (wall @ outwards))
    return work, against_water


@pytest.mark.parametrize("name", SECTIONS)
def test_the_passive_moment_is_the_work_that_a_valid_mechanism_takes(name):
    domain = domain_of(SECTIONS[name])
    body = domain.body(domain.triangulation().mesh)
    virtual = virtual_work(body)
    upper = greatest_power(body, virtual, domain.drive)
    assert upper.converged
    sense = -1 if domain.situation.prop_depth is None else 1

    def turning(depths):
        return np.outer(np.maximum(sense * (depths - domain.pivot), 0), (1, 0))

    work, against_water = balance(body, velocities_of(body, virtual, upper, None)[0], turning)
    # The wall's power less what it spends on the pore pressure is the moment of the effective pressure.
    assert -work - against_water == pytest.approx(upper.value, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "factor", "force", "depth"),
    [("layered", 2.6, 20, 0.5), ("propped", 1.6, -9.81 * 2**2 / 2, 4 + 2 * 2 / 3), ("sand", 1.7, 0, 0)],
)
def test_a_section_that_is_proven_to_fall_has_a_mechanism_with_work_to_spare(name, factor, force, depth):
    domain = domain_of(SECTIONS[name], both_sides=True)
    body = domain.body(domain.triangulation().mesh).mobilised(factor)
    virtual, wall, prop = virtual_work(body), domain.free_wall(), domain.situation.prop_depth
    upper = least_shortfall(body, virtual, wall)
    assert upper.converged
    assert upper.value > 0.01
    values, (across, down, turn) = velocities_of(body, virtual, upper, wall)

    def moving(depths):
        return np.column_stack((across + turn * depths, np.full_like(depths, down)))

    surplus = balance(body, values, moving)[0] + force * (across + turn * depth)
    assert surplus == pytest.approx(upper.value * np.mean(body.confinement + body.cohesion), rel=1e-3)
    if prop is not None:
        assert across + turn * prop == pytest.approx(0, abs=1e-9)
        assert mechanism_of(body, virtual, upper, wall).wall_velocities[1, 0] > 0.1
