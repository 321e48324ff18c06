"""A staged finite element analysis of a section, and then its strength reduction."""

import itertools
import math
from collections.abc import Callable
from dataclasses import replace

from solvers.fe.inputs import assumptions, missing_inputs
from solvers.fe.model import Model
from solvers.fe.reduction import GREATEST_FACTOR
from solvers.fe.results import StagedResult
from solvers.fe.site import Site
from solvers.fe.staging import dig
from solvers.fe.strength import Strength, find_strength
from solvers.fe.wording import (
    FAILURES,
    face_cautions,
    factor_cautions,
    likely_reason,
    section_cautions,
    sparing_cautions,
    stage_cautions,
)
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
        warnings=tuple(
            section_cautions(section, model.site.stages, [model.site.soils[each] for each in model.yields_at_rest()])
        ),
    )

    def advance(done: float) -> None:
        report(done / work, result)

    start = None
    for number, dug in enumerate(dig(model, advance)):
        found = dug.result
        if found.converged and number == reduced:
            start = dug
        result = replace(result, stages=(*result.stages, found), warnings=(*result.warnings, *stage_cautions(found)))
        advance(number + 1)
    if not settings.strength_reduction:
        return result
    if start is None:
        return replace(result, finding="There is no strength factor, since a stage did not converge.")
    # How many steps it will take is not known.
    shares = (1 - math.exp(-steps / 10) for steps in itertools.count(1))
    strength = find_strength(model, start.staged, start.state, lambda: advance(count + _REDUCTION_WORK * next(shares)))
    return _with_strength(replace(result, reduced_stage=start.result.name, face_spared=strength.skin > 0), strength)


def _with_strength(result: StagedResult, strength: Strength) -> StagedResult:
    collapse, name, factor = strength.collapse, result.reduced_stage, factor_text(strength.stands)
    if collapse is None:
        finding = f"{name}: nothing collapsed with the strength divided by {GREATEST_FACTOR:g}, where the search ends."
        cautions = [Caution("no_collapse", finding)]
    elif collapse.failure is None:
        finding = (
            f"{name}: the ground stands at a factor of {factor}, and then the search broke off. {likely_reason(None)}"
        )
        cautions = [Caution("no_mechanism", finding)]
    else:
        finding = f"{name}: at a strength factor of {factor}, {FAILURES[collapse.failure]}."
        result = replace(result, strength_factor=strength.stands, mechanism=collapse.failure, collapse=collapse.fields)
        cautions = list(factor_cautions(result, reaches_boundary=collapse.reaches_boundary))
    if result.face_spared:
        finding += " The berm's face was spared, which flatters the factor."
        cautions += sparing_cautions(strength.skin, strength.slips)
    elif strength.stands > 1:
        cautions += face_cautions(next(each for each in result.stages if each.name == name), strength.stands)
    return replace(result, finding=finding, warnings=(*result.warnings, *cautions))
