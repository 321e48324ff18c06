"""What the tools run in the worker's process, apart from them so that it need not load Qt."""

from collections.abc import Sequence

from berm_gui.studies.design import with_curved
from berm_gui.studies.sweep import Sweep, run_sweep
from berm_gui.window.worker import report
from solvers.bounds.findings import Bounds, Subject
from solvers.model.section import Section
from solvers.studies.design import Answer, least_passing
from solvers.studies.sweep import Axis


def bounds_job(section: Section, stage: str | None, subjects: Sequence[Subject]) -> Bounds:
    # The window imports this module, and should not wait for scipy.
    from solvers.bounds.study import find_bounds

    return find_bounds(section, stage, subjects, report)


def design_job(section: Section, dimension: str) -> Answer:
    return with_curved(least_passing(section, dimension, report))


def sweep_job(section: Section, axes: Sequence[Axis]) -> Sweep:
    return run_sweep(section, axes, report)
