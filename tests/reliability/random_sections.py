"""Random valid sections through the check. For a long run: python -m tests.reliability.random_sections FIRST COUNT"""

import json
import random
import sys
import traceback
import warnings
from collections import Counter

import numpy as np

from solvers import check
from solvers.berm.methods import DEFAULT_METHODS
from solvers.model.parsing import edited
from solvers.results import plain
from tests.sections import plausible_section, real_section, wild_section

MIX = ["plausible", "wild"] * 19 + ["real", "shaken"]
"""Sections of one soil are the most, because they are the quickest."""


def _shaken_section(rng):
    earthquake = {"kh": rng.uniform(0, 0.4), "kv": rng.choice([0, rng.uniform(-0.2, 0.2)])}
    return edited(plausible_section(rng), {("earthquake",): earthquake})


_MAKERS = {"plausible": plausible_section, "wild": wild_section, "real": real_section, "shaken": _shaken_section}


def kind_of(seed):
    return MIX[seed % len(MIX)]


def assert_sound(seed, kind=None):
    """Every fifth round of the mix is checked by all the default methods, and the rest by MCW alone."""
    methods = DEFAULT_METHODS if seed // len(MIX) % 5 == 0 else ["mcw"]
    with warnings.catch_warnings(action="error", category=RuntimeWarning):
        result = check(_MAKERS[kind or kind_of(seed)](random.Random(seed)), methods)
    assert result.passed == all(case.passed for case in result.cases), "the verdict hides a case"
    for case in result.cases:
        json.dumps(plain(case), allow_nan=False)
        codes = {warning.code for warning in case.warnings}
        _assert_sound_verdict(case, codes)
        for name, method in case.methods.items():
            _assert_sound_method(name, method, case.situation, codes)


def _assert_sound_verdict(case, codes):
    assert case.passed == all(item.passed for item in case.checks), "the verdict hides a check"
    for item in case.checks:
        if item.provided is None:
            assert codes, f"{item.name} has no factor and no warning"
        else:
            assert item.provided >= 0 or not item.passed, f"{item.name} passes with a negative factor"
            assert item.passed == (item.provided >= item.required) or item.provided == item.required, item


def _assert_sound_method(name, method, situation, codes):
    assert all(node.pressure >= 0 and node.force >= 0 for node in method.nodes), f"{name}: soil pulls on the wall"
    assert 0 <= method.pivot_depth <= situation.toe + 1e-9, f"{name}: the pivot is off the wall"
    assert method.moment_factor is None or method.moment_factor >= 0, f"{name}: a negative moment factor"
    if method.strength_factor is None:
        assert "no_strength_factor" in codes, f"{name}: no strength factor and no warning"
    else:
        assert method.strength_factor > 0 or "ground_slides_first" in codes, f"{name}: no strength and no warning"
    if (forces := method.internal_forces) is not None:
        for diagram in (forces.shear, forces.bending_moment):
            assert np.isfinite(diagram).all(), f"{name}: a diagram is not finite"
            assert abs(diagram[-1]) <= 1e-4 * np.abs(diagram).max() + 1e-3, f"{name}: a diagram is open at the toe"


def main(first, count):
    done, faults = Counter(), 0
    for seed in range(first, first + count):
        try:
            assert_sound(seed)
        except Exception:
            faults += 1
            print(f"seed {seed} ({kind_of(seed)})", traceback.format_exc(-2), flush=True)
        done[kind_of(seed)] += 1
        if done.total() % 250 == 0 or done.total() == count:
            print(f"{done.total()} sections, {faults} faults: {dict(done)}", flush=True)
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
