"""Terzaghi's log spiral against both of pypassive's, which is not a dependency:

pip install --target PEERS --no-deps pypassive
PYTHONPATH=PEERS python -m benchmarks.log_spiral
"""

import math
import statistics
import sys
from functools import partial
from importlib import import_module
from typing import Any

from benchmarks.timing import seconds, show
from solvers.coefficients.log_spiral import passive_log_spiral

_HEIGHT, _UNIT_WEIGHT = 2.0, 19.0
_TIMED = ((30, 20), (35, 17.5), (35, 35), (40, 26.67))
"""Friction angle and wall friction, where both of the peer's searches find the critical spiral."""
_SURVEYED = [(phi, phi * share / 6) for phi in range(20, 51, 5) for share in range(7)]
_TARGET, _SAME = 10, 0.005


def _ours(phi: float, delta: float) -> float:
    """Inclined, as the peer's is."""
    wall_friction = math.radians(delta)
    spiral = passive_log_spiral(_HEIGHT, _UNIT_WEIGHT, math.radians(phi), wall_friction)
    return spiral.horizontal / math.cos(wall_friction)


def _theirs(peer: Any, method: str, phi: float, delta: float) -> float:
    solver = getattr(peer, method)(peer.SoilLayer(0, phi, _UNIT_WEIGHT, delta), peer.RetainingWall(_HEIGHT))
    return float(solver.passive_force().fun)


def main() -> int:
    peer, met = import_module("pypassive"), []
    for method in ("DuncanMokwaLogSpiral", "AlqarawiLogSpiral"):
        theirs, ratios = partial(_theirs, peer, method), []
        for case in _TIMED:
            our_time, their_time = seconds(partial(_ours, *case), partial(theirs, *case), rounds=3)
            ratios.append(their_time / our_time)
        ratio, apart = statistics.median(ratios), max(abs(_ours(*case) / theirs(*case) - 1) for case in _TIMED)
        met.append(show(f"Times as fast as {method}", f"{ratio:.1f}", "at least 10", met=ratio >= _TARGET))
        show("  slowest and quickest case", f"{min(ratios):.1f}, {max(ratios):.1f}")
        met.append(show("  greatest difference in the force", f"{apart:.3%}", "under 0.5%", met=apart < _SAME))
        show(f"  its negative forces in {len(_SURVEYED)} cases", str(sum(theirs(*case) < 0 for case in _SURVEYED)))
    failures = sum(not _ours(*case) > 0 for case in _SURVEYED)
    met.append(show(f"Our negative forces in {len(_SURVEYED)} cases", str(failures), "none", met=not failures))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
