"""Staged analysis on two cores, and strength reduction against xslope on the same mesh. Run as follows, on Linux:

pip install --target PEERS xslope
PYTHONPATH=PEERS python -m benchmarks.finite_elements [stages] [reduction]
"""

import contextlib
import io
import os
import resource
import sys
import time
from importlib import import_module

import numpy as np

from benchmarks.timing import show
from berm_gui import load
from berm_gui.bundled import example_paths
from solvers.fe.analysis import analyse_stages
from solvers.fe.elements import Elements
from solvers.model.parsing import edited
from solvers.validation import griffiths_lane as slope


def _dug(mesh: str) -> tuple[float, float]:
    """The greatest moment and deflection of the last stage."""
    [path] = (each for each in example_paths() if each.stem == "tavares-2h1v-staged")
    settings = {"mesh": mesh, "strength_reduction": False}
    last = analyse_stages(edited(load(path), {("finite_elements",): settings})).stages[-1]
    assert last.max_bending_moment is not None and last.max_deflection is not None, "a stage did not converge"
    return last.max_bending_moment, last.max_deflection


def stages() -> bool:
    start = time.perf_counter()
    medium = _dug("medium")
    taken, memory = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    met = [
        show("Tavares's 2H:1V in three stages, medium mesh", f"{taken:.1f} s", "under 30 s", met=taken < 30),
        show("Peak memory", f"{memory:.0f} MB", "under 1 GB", met=memory < 1024),
    ]
    for name, ours, fine in zip(("Moment, kNm/m", "Deflection, m"), medium, _dug("fine"), strict=True):
        target = f"within 5% of the fine mesh's {fine:.4g}"
        met.append(show(name, f"{ours:.4g}, {ours / fine - 1:+.1%}", target, met=abs(ours / fine - 1) <= 0.05))
    return all(met)


def their_factor(elements: Elements) -> float:
    """With xslope's own settings, less the extra solve that only draws the mechanism."""
    fem, count = import_module("xslope.fem"), len(elements.nodes)
    # Its y is upwards, so the corners go round the other way.
    nodes = np.pad(elements.nodes[:, [0, 2, 1, 5, 4, 3]], ((0, 0), (0, 3)))
    mesh = {
        "nodes": elements.places * (1, -1) + (0, slope.HEIGHT),
        "elements": nodes,
        "element_types": np.full(count, 6),
        "element_materials": np.full(count, 1),
    }
    soil = {"name": "Soil", "option": "mc", "u": "none", "c": slope.COHESION, "phi": slope.FRICTION}
    soil |= {"gamma": slope.UNIT_WEIGHT, "E": slope.MODULUS, "nu": slope.POISSONS_RATIO}
    with contextlib.redirect_stdout(io.StringIO()):
        data = fem.build_fem_data({"materials": [soil], "gamma_water": 9.81, "max_depth": 0.0}, mesh)
        return float(fem.solve_ssrm(data, capture_failure_state=False)["FS"])


def reduction() -> bool:
    import_module("xslope.fem")
    elements, start = slope.slope_elements(), time.perf_counter()
    ours, middle = slope.slope_factor(elements), time.perf_counter()
    theirs, end = their_factor(elements), time.perf_counter()
    target = f"within 0.02 of xslope's {theirs:.3f} on the same {len(elements.nodes)} elements"
    alike = show("Griffiths and Lane 1: factor", f"{ours:.3f}", target, met=abs(ours - theirs) <= 0.02)
    ratio, times = (end - middle) / (middle - start), f"{middle - start:.1f} s against {end - middle:.1f} s"
    return show("Times faster than xslope", f"{ratio:.1f}", f"at least 3 ({times})", met=ratio >= 3) and alike


if __name__ == "__main__":
    os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    passed = [part() for part in (stages, reduction) if part.__name__ in sys.argv[1:] or not sys.argv[1:]]
    sys.exit(0 if all(passed) else 1)
