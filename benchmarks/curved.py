"""The time of a whole check of one case with the curved method. Run as `python -m benchmarks.curved`."""

import sys
from functools import partial

from benchmarks.timing import seconds, show
from berm_gui import load
from berm_gui.bundled import example_paths
from solvers import check
from solvers.model.parsing import edited, parse_section
from solvers.model.situation import situations

_NODES = 50
_TARGET = 1.0
_SAND = {"top_depth": 0, "unit_weight": 19, "friction_angle": 35}
_DRY_SAND = {
    "wall": {"retained_height": 5, "embedment": 5, "pivot_depth": 9.5},
    "berm": {"height": 3, "bench_width": 2, "slope_angle": 26.565},
    "layers": [_SAND | {"passive_friction_ratio": 0.5, "active_friction_ratio": 0.667}],
    "water": {"model": "dry"},
}


def main() -> int:
    met = []
    sections = {path.stem: load(path) for path in example_paths()} | {"dry-sand": parse_section(_DRY_SAND)}
    for name, whole in sections.items():
        section = edited(whole, {("stages",): None, ("props",): None, ("design", "approach"): "none"})
        [situation] = situations(section)
        spacing = (situation.toe - situation.contact_top) / _NODES
        work = partial(check, edited(section, {("analysis", "node_spacing"): spacing}), ["curved"])
        # Each check builds its own situations, so no search is kept from one to the next.
        [taken] = seconds(work, rounds=3)
        met.append(show(f"Curved, {_NODES} nodes: {name}", f"{taken:.2f} s", "under 1 s", met=taken < _TARGET))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
