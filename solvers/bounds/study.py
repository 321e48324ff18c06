"""Limit analysis of one stage of a section, beside what the customary methods give."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace

from solvers.berm.methods import METHODS
from solvers.bounds.bracket import Bracket
from solvers.bounds.domain import Domain
from solvers.bounds.findings import SUBJECTS, Bounds, Estimate, Finding, Subject
from solvers.bounds.narrowing import factor_brackets, power_brackets
from solvers.model.characteristic import characteristic_stages, stage_number
from solvers.model.rules import require_statics
from solvers.model.section import Section
from solvers.model.situation import Situation
from solvers.results import Caution
from solvers.verdict.analysis import check, preview
from solvers.wall.arrangements import arrangements
from solvers.wall.equilibrium import moments_of

CLOSED_GAPS: dict[Subject, float] = {"passive_moment": 0.02, "strength_factor": 0.05}

_Start = tuple[Finding, Domain, Iterator[Bracket]]

_EASED_SEEPAGE = Caution(
    "seepage_eased",
    "Linear seepage through the standing water would leave the drowned ground in tension, so the bounds take the "
    "water as hydrostatic down to formation. The methods do not, so part of their difference is the water's.",
)
_STATIC_ONLY = Caution(
    "earthquake_left_out", "These bounds are for the static case only. They say nothing of the wall in the earthquake."
)


def find_bounds(
    section: Section,
    stage: str | None = None,
    subjects: Collection[Subject] = SUBJECTS,
    report: Callable[[float, Bounds], None] = lambda fraction, so_far: None,
) -> Bounds:
    """Static and with characteristic values, in the named stage or else the one that governs the check."""
    require_statics(section)
    approach = section.design.approach
    bounds = Bounds(_situation(section, stage), None if approach == "none" else approach)
    if section.earthquake:
        bounds = replace(bounds, warnings=(_STATIC_ONLY,))
    wanted = [subject for subject in SUBJECTS if subject in subjects]
    for done, subject in enumerate(wanted):
        start = _passive_moment if subject == "passive_moment" else _strength_factor
        finding, domain, brackets = start(bounds.situation)
        for bracket in brackets:
            earlier = (replace(each, mechanism=None) for each in finding.rounds)
            finding = replace(finding, rounds=(*earlier, bracket))
            # The work of a round grows about as fast as the gap shrinks.
            share = min(CLOSED_GAPS[subject] / 2 / max(bracket.gap, 1e-9), 1.0)
            report((done + share) / len(wanted), replace(bounds, findings=(*bounds.findings, finding)))
        cautions = [*bounds.warnings, *_cautions(finding), *[_EASED_SEEPAGE] * domain.eases_seepage]
        bounds = replace(bounds, findings=(*bounds.findings, finding), warnings=tuple(dict.fromkeys(cautions)))
    return bounds


def _situation(section: Section, stage: str | None) -> Situation:
    if stage is None and section.stages:
        stage = check(section.model_copy(update={"earthquake": None}), ()).stage
    return characteristic_stages(section)[stage_number(section, stage)]


def _passive_moment(situation: Situation) -> _Start:
    mobilised, pivot = situation.as_tabulated(), preview(situation).pivot_depth
    moments = {}
    for name, method in METHODS.items():
        limits = arrangements(mobilised, method.front(mobilised, pivot))[0]
        moments[name] = moments_of(limits.turning(pivot, top_moves_out=situation.prop_depth is None)).front_passive
    if "curved" in moments:
        # As in the check: about a prop, smaller forces can have a greater moment.
        moments["curved"] = min(moments["curved"], moments["mcw"])
    estimates = [Estimate(name, moment) for name, moment in moments.items()]
    domain = Domain(mobilised, pivot, both_sides=False)
    brackets = power_brackets(domain.triangulation(), domain.body, domain.drive)
    return Finding("passive_moment", pivot, tuple(estimates)), domain, brackets


def _strength_factor(situation: Situation) -> _Start:
    section = situation.section
    alone = tuple(stage for stage in section.stages if stage.name == situation.stage)
    case = check(section.model_copy(update={"stages": alone}), tuple(METHODS))
    estimates = [Estimate(name, method.strength_factor) for name, method in case.methods.items()]
    if face := case.face_circle:
        estimates.append(Estimate("berm_face", face.factor, "face"))
    if overall := case.overall_circle:
        estimates.append(Estimate("overall", overall.factor, "overall"))
    pivot = case.methods["mcw"].balanced_pivot_depth or case.methods["mcw"].pivot_depth
    # The methods that stand level ground in for the berm are too rough to start from.
    likely = [each.value for each in estimates if each.value and each.name in ("mcw", "curved", "berm_face", "overall")]
    domain = Domain(situation, pivot, both_sides=True)
    brackets = factor_brackets(domain.triangulation(), domain.body, domain.free_wall(), min(likely, default=1.0))
    return Finding("strength_factor", pivot, tuple(estimates)), domain, brackets


def _cautions(finding: Finding) -> Iterator[Caution]:
    bracket, name = finding.bracket, finding.subject.replace("_", " ")
    if bracket.ground_falls:
        yield Caution(
            "ground_cannot_stand",
            f"The ground collapses whatever the wall does, so it has no {name} and no method's figure can be relied "
            "on. Flatten or lower the berm, lower the water, or check the mobilisation factor.",
        )
        return
    if bracket.lower is None:
        yield Caution(
            "no_lower_bound",
            f"No lower bound of the {name} was found, so no value of it is proven safe. A cohesionless face near its "
            "angle of repose is the usual cause.",
        )
    if bracket.upper is None:
        yield Caution(
            "no_upper_bound",
            f"No upper bound of the {name} was found, so no method is shown to be too high. Go by the lower bound, if "
            "there is one.",
        )
    if bracket.lower is not None and bracket.upper is not None and bracket.gap > CLOSED_GAPS[finding.subject]:
        yield Caution(
            "gap_not_closed",
            f"The bounds of the {name} did not come within {CLOSED_GAPS[finding.subject]:.0%} of each other. Both "
            "still hold: go by the lower.",
        )
    if bracket.reaches_boundary:
        yield Caution(
            "boundary_reached",
            f"The mechanism of the {name} reaches the rigid edge of the mesh. Deeper or wider ground may give less "
            "than the lower bound, so check for a deep slip.",
        )
