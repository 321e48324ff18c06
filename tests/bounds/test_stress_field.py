"""The lower bound's stresses, checked from the corners of the triangles alone."""

import numpy as np
import pytest

from solvers.bounds.equilibrium import exact_equilibrium
from solvers.bounds.program import greatest_power, least_shortfall
from tests.bounds.cases import SECTIONS, domain_of

CLOSE = 2e-3
"""kPa, of stresses of some hundreds."""


def total_stress(body, solution):
    mean, half, shear = np.moveaxis(solution.stress, 2, 0)
    mean = mean + body.pore
    return np.moveaxis(np.array([[mean + half, shear], [shear, mean - half]]), (0, 1), (2, 3))


def tractions(body, stress):
    """For each side, by its two points: its number, its outward normal, and σ n at both ends."""
    found = {}
    for triangle, corners in enumerate(body.mesh.triangles.tolist()):
        for k in range(3):
            start, end, third = body.mesh.points[np.roll(corners, -k)]
            normal = np.array([end[1] - start[1], start[0] - end[0]]) / np.linalg.norm(end - start)
            normal *= np.sign(normal @ (start - third))
            ends = [k, (k + 1) % 3]
            found[corners[k], corners[ends[1]]] = 3 * triangle + k, normal, stress[triangle, ends] @ normal
    return found


def checked_wall_tractions(body, solution):
    """Checks the whole field, and gives the depths, effective pressure and total traction of each side on the wall."""
    mesh, stress, contact = body.mesh, total_stress(body, solution), body.contact
    corners = mesh.points[mesh.triangles]
    slopes = np.linalg.inv(corners[:, 1:] - corners[:, :1])
    divergence = np.einsum("tjk,tkij->ti", slopes, stress[:, 1:] - stress[:, :1])
    thickness = 1 / np.linalg.norm(slopes, axis=(1, 2))
    assert (np.abs(divergence - np.outer(body.weight, (0, 1))).max(axis=1) * thickness).max() < CLOSE

    minor, major = np.moveaxis(np.linalg.eigvalsh(stress), 2, 0) - body.pore
    angle = np.arctan(body.friction)[:, None]
    assert ((major - minor) - (major + minor) * np.sin(angle) - 2 * body.cohesion * np.cos(angle)).max() < CLOSE

    sides, on_wall = tractions(body, stress), []
    for (start, end), (side, normal, traction) in sides.items():
        ends = mesh.points[[start, end]]
        if (end, start) in sides:
            assert np.abs(traction + sides[end, start][2][::-1]).max() < CLOSE
        elif side in body.loaded:
            [k] = np.flatnonzero(body.loaded == side)
            load = np.outer(body.pressure[k], normal) + np.outer(body.surcharge[k], (0, normal[1]))
            assert np.abs(traction - load).max() < CLOSE
        elif side in contact.sides:
            [k] = np.flatnonzero(contact.sides == side)
            pressing = traction @ normal - contact.pore[k]
            limit = contact.adhesion[k] + pressing * np.tan(contact.ratio[k] * np.arctan(contact.friction[k]))
            assert pressing.min() > -CLOSE
            assert (np.abs(traction[:, 1]) - limit).max() < CLOSE
            if contact.on_wall[k]:
                on_wall.append((ends[:, 1], pressing, traction))
        else:
            # Nothing but the base and the ends of the mesh is left free to carry whatever it likes.
            extremes = mesh.points[:, 0].min(), mesh.points[:, 0].max()
            assert np.allclose(ends[:, 1], mesh.points[:, 1].max()) or any(np.allclose(ends[:, 0], x) for x in extremes)
    return on_wall


def integral(depths, first, second):
    """Of the product of two linear functions, by Simpson's rule."""
    return np.ptp(depths) / 6 * (first @ second + 4 * first.mean() * second.mean())


@pytest.mark.parametrize("name", SECTIONS)
def test_the_passive_moment_is_that_of_an_admissible_field(name):
    domain = domain_of(SECTIONS[name])
    body = domain.body(domain.triangulation().mesh)
    lower = greatest_power(body, exact_equilibrium(body), domain.drive)
    assert lower.admissible
    sense = -1 if domain.situation.prop_depth is None else 1
    moment = sum(
        integral(depths, pressing, np.maximum(sense * (depths - domain.pivot), 0))
        for depths, pressing, _ in checked_wall_tractions(body, lower)
    )
    assert lower.value == pytest.approx(moment, rel=1e-6)


@pytest.mark.parametrize(
    ("name", "force", "depth"), [("layered", 20, 0.5), ("propped", -9.81 * 2**2 / 2, 4 + 2 * 2 / 3), ("sand", 0, 0)]
)
def test_a_section_that_is_proven_to_stand_holds_its_wall_in_equilibrium(name, force, depth):
    domain = domain_of(SECTIONS[name], both_sides=True)
    body = domain.body(domain.triangulation().mesh).mobilised(0.6)
    lower = least_shortfall(body, exact_equilibrium(body), domain.free_wall())
    assert lower.admissible
    assert lower.value < 0
    sides, prop, unit = checked_wall_tractions(body, lower), domain.situation.prop_depth, np.ones(2)
    across, down = (sum(integral(depths, traction[:, k], unit) for depths, _, traction in sides) for k in (0, 1))
    turning = sum(integral(depths, traction[:, 0], depths - (prop or 0)) for depths, _, traction in sides)
    assert down == pytest.approx(0, abs=0.01)
    assert turning + force * (depth - (prop or 0)) == pytest.approx(0, abs=0.05)
    assert prop is not None or across + force == pytest.approx(0, abs=0.01)
