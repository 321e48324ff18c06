"""A staged finite element analysis of a section, and then its strength reduction."""

import math
from collections.abc import Callable
from dataclasses import replace

from solvers.fe.collapse import collapse_between
from solvers.fe.inputs import assumptions, missing_inputs
from solvers.fe.model import Model
from solvers.fe.newton import Newton
from solvers.fe.reduction import GREATEST_FACTOR, reductions
from solvers.fe.results import StagedResult
from solvers.fe.site import Site
from solvers.fe.sparing import skin, sparing_face
from solvers.fe.staging import Dug, dig
from solvers.fe.wording import FAILURES, factor_cautions, likely_reason, section_cautions, stage_cautions
from solvers.model.characteristic import characteristic_stages, stage_number
from solvers.model.problems import InputError
from solvers.model.section import Section
from solvers.results import Caution, factor_text

_REDUCTION_WORK = 3
"""Strength reduction takes about as long as this many stages."""


def analyse_stages(
    section: Section,
    stage: str | None = None,
    report: Callable[[float, StagedResult], None] = lambda fraction, so_far: None,
) -> StagedResult:
    """Static and with characteristic values. Strength is reduced in the named stage, or else in the last.

    `report` is called after every step. Its result is the same object until another stage is done.
    """
    if problems := missing_inputs(section):
        raise InputError("; ".join(map(str, problems)), problems)
    settings, reduced = section.finite_elements, stage_number(section, stage)
    model = Model(Site(characteristic_stages(section), settings.mesh))
    count = len(model.site.stages)
    work = count + _REDUCTION_WORK * settings.strength_reduction
    result = StagedResult(
        mesh=settings.mesh,
        elements=len(model.site.mesh.triangles),
        assumptions=assumptions(section),
        warnings=tuple(section_cautions(section)),
    )
    start = None
    for number, dug in enumerate(dig(model, lambda done: report(done / work, result))):
        found = dug.result
        if dug.collapse is not None:
            failure = collapse_between(model, dug.staged, dug.state, dug.collapse).failure
            found = replace(found, reason=likely_reason(failure))
        elif number == reduced:
            start = dug
        result = replace(result, stages=(*result.stages, found), warnings=(*result.warnings, *stage_cautions(found)))
        report((number + 1) / work, result)
    if not settings.strength_reduction:
        return result
    if start is None:
        return replace(result, finding=f"There is no strength factor, since {result.stages[-1].name} did not converge.")
    return _with_factor(result, model, start, lambda share: report((count + _REDUCTION_WORK * share) / work, result))


def _with_factor(result: StagedResult, model: Model, start: Dug, report: Callable[[float], None]) -> StagedResult:
    staged, name = start.staged, start.result.name
    spare = model.site.section.finite_elements.spare_face
    factors = sparing_face(model, staged.situation) if spare else None
    for tried, found in enumerate(reductions(Newton(model.limits), staged.system, start.state, staged.load, factors)):  # noqa: B007
        # How many steps it will take is not known.
        report(1 - math.exp(-tried / 8))
    result = replace(result, reduced_stage=name)
    if found.collapse is None:
        finding = f"{name}: nothing collapsed with the strength divided by {GREATEST_FACTOR:g}, where the search ends."
        return replace(result, finding=finding, warnings=(*result.warnings, Caution("no_collapse", finding)))
    collapse = collapse_between(model, staged, found.state, found.collapse)
    if collapse.failure is None:
        finding = f"{name} stands at {factor_text(found.stands)}, and the search broke off. {likely_reason(None)}"
        return replace(result, finding=finding, warnings=(*result.warnings, Caution("no_mechanism", finding)))
    spared = spare and bool(skin(model, staged.situation, found.stands).any())
    result = replace(
        result,
        strength_factor=found.stands,
        mechanism=collapse.failure,
        finding=f"{name}: at a strength factor of {factor_text(found.stands)}, {FAILURES[collapse.failure]}."
        + " The berm's face was spared, which flatters the factor." * spared,
        face_spared=spared,
        collapse=collapse.fields,
    )
    cautions = factor_cautions(result, reaches_boundary=collapse.reaches_boundary)
    return replace(result, warnings=(*result.warnings, *cautions))
