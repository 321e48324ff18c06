"""The records of a push. They load no scipy, so the window can hold them.

Distance is from the face into the backfill, and depth is from the top of the face. Forces are on the whole width.
"""

from dataclasses import dataclass, field

from solvers.fe.results import Face, Fields
from solvers.results import INTERNAL, Caution


@dataclass(frozen=True)
class PushPoint:
    deflection: float
    """m."""
    force: float
    """Horizontal, kN. It includes the pressure at rest."""
    uplift: float
    """The soil's upward shear on the front and back, kN."""
    rise: float
    """Of the wall, m."""


@dataclass(frozen=True, kw_only=True)
class PushResult:
    mesh: str
    elements: int
    soil_model: str
    """The backfill's: "mohr_coulomb" or "hardening_soil"."""
    curve: tuple[PushPoint, ...] = ()
    """Every state of equilibrium, from the one at rest."""
    levelled_off: bool = False
    capacity: float | None = None
    """The mean force over the last third of the push, kN. None unless the curve levelled off."""
    deflection_at_capacity: float | None = None
    """At which the force first reaches 95% of the capacity, m."""
    stopped_early: bool = False
    """A step found no equilibrium. The curve stands as far as it goes."""
    finding: str = ""
    """A sentence on how the push ended, and where and why if it stopped early. Empty while it runs."""
    assumptions: tuple[str, ...] = ()
    warnings: tuple[Caution, ...] = ()
    front: Face | None = field(default=None, metadata=INTERNAL, repr=False, compare=False)
    """At the last point of the curve, like all that follow. Shear is positive where the soil lifts the wall."""
    back: Face | None = field(default=None, metadata=INTERNAL, repr=False, compare=False)
    fields: Fields | None = field(default=None, metadata=INTERNAL, repr=False, compare=False)
    mechanism: Fields | None = field(default=None, metadata=INTERNAL, repr=False, compare=False)
    """With the movement and plastic strain of the last step alone."""
