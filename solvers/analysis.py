"""The check of a section: every method, the slip circles and heave in every case, and one verdict."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace

import numpy as np

from solvers.berm.front import Front, FrontMethod
from solvers.berm.methods import DEFAULT_METHODS, METHODS
from solvers.cautions import balance_cautions, failed_check_cautions, input_cautions
from solvers.model.problems import InputError
from solvers.model.section import Section
from solvers.model.situation import Situation, situations
from solvers.results import CaseResult, Caution, CheckResult, MethodResult, Node, Requirement, SlipCircle, WaterResult
from solvers.slopes.search import face_circle, overall_circle
from solvers.wall.arrangements import arrangements
from solvers.wall.equilibrium import Limits, moments_of
from solvers.wall.heave import DESIGN_HYDRAULIC_FACTOR, base_heave_factor, hydraulic_heave_factor
from solvers.wall.strength_factor import Balance, balance
from solvers.wall.structural_forces import structural_forces


def check(section: Section, methods: Sequence[str] = DEFAULT_METHODS) -> CheckResult:
    """Check every stage under every combination, by these methods and the one that the verdict needs."""
    for name in methods:
        if name not in METHODS:
            raise InputError(f"{name!r} is not a method: choose from {', '.join(METHODS)}")
    names = [name for name in METHODS if name in {*methods, "mcw"}]
    all_situations = situations(section)
    cases = tuple(_check_case(situation, names) for situation in all_situations)
    governing = min(cases, key=lambda case: _standing(case.governing))
    values = {item.name: getattr(governing, item.name) for item in fields(governing)}
    values["warnings"] = _all_cautions(cases)
    return CheckResult(**values, cases=cases)


def critical_wedges(section: Section) -> tuple[Node, ...]:
    """The critical Coulomb wedge at every node, for the first stage and combination if there are several."""
    situation = situations(section)[0].as_tabulated()
    method = METHODS["mcw"].front
    return method(situation, _table_pivot(method, situation)).nodes


def preview(situation: Situation) -> MethodResult:
    """MCW's wedges, pressures and moments alone: quick enough to follow a drag."""
    return _tabulate(METHODS["mcw"].front, situation)[0]


def _table_pivot(method: FrontMethod, mobilised: Situation) -> float:
    given = mobilised.section.wall.pivot_depth if mobilised.prop_depth is None else mobilised.prop_depth
    if given is not None:
        return given
    return Limits.of(mobilised, method(mobilised, None)).balancing_pivots()[0][-1]


def _tabulate(method: FrontMethod, situation: Situation) -> tuple[MethodResult, Front]:
    mobilised = situation.as_tabulated()
    pivot = _table_pivot(method, mobilised)
    front = method(mobilised, pivot)
    pressures = arrangements(mobilised, front)[0].turning(pivot, top_moves_out=situation.prop_depth is None)
    moments = moments_of(pressures)
    result = MethodResult(
        nodes=front.nodes,
        moments=moments,
        pivot_depth=pivot,
        moment_factor=moments.stabilising / moments.destabilising if moments.destabilising > 1e-9 else None,
        ground_depth=front.ground_depth,
        surcharge=front.surcharge,
        pressures=pressures,
        surfaces=front.surfaces,
    )
    return result, front


def _solve_method(name: str, situation: Situation) -> tuple[MethodResult, Balance, list[Caution]]:
    method = METHODS[name]
    result, front = _tabulate(method.front, situation)
    balanced = balance(method.front, situation)
    if balanced.pressures is not None:
        result = replace(result, strength_factor=balanced.factor, balanced_pivot_depth=balanced.pressures.pivot_depth)
    if forces := structural_forces(method.front, situation, balanced):
        result = replace(
            result,
            max_bending_moment=forces.bending_moment,
            max_shear=forces.shear,
            prop_force=forces.prop_force,
            design_toe_depth=forces.design_toe_depth,
            internal_forces=forces.diagrams,
        )
    cautions = [*front.cautions, *balance_cautions(method.abbreviation, situation, balanced, result)]
    if (
        name == "mcw"
        and situation.prop_depth is situation.section.wall.pivot_depth is None
        and result.pivot_depth >= situation.toe
    ):
        cautions.append(_NO_PIVOT)
    return result, balanced, cautions


_NO_PIVOT = Caution(
    "no_balanced_pivot",
    "No pivot balances the horizontal forces at the mobilisation factor, so moments are taken about the toe and the "
    "moment factor flatters the wall. Go by the strength factor.",
)


def _check_case(situation: Situation, names: Sequence[str]) -> CaseResult:
    solved = {name: _solve_method(name, situation) for name in names}
    wedges, balanced, _ = solved["mcw"]
    face, overall = face_circle(situation), overall_circle(situation)
    required = situation.required_factor
    stands = balanced.always_stands if balanced.factor is None else balanced.factor >= required
    checks = (
        Requirement("wall", "Wall (MCW)", balanced.factor, required, stands),
        *ground_checks(situation, face, overall),
    )
    cautions = [
        *failed_check_cautions(checks),
        *(caution for _, _, found in solved.values() for caution in found),
        *input_cautions(situation, wedges),
    ]
    behind, front = situation.water.behind, situation.water.front
    return CaseResult(
        stage=situation.stage,
        combination=situation.factors.name,
        basis="design" if situation.factors.name else "characteristic",
        water=WaterResult(behind.pressure_and_gradient(situation.toe)[0], front.gradient, behind.gradient)
        if behind and front
        else WaterResult(0.0, 0.0, 0.0),
        methods={name: result for name, (result, _, _) in solved.items()},
        governing_method="mcw",
        berm_face_factor=face.factor if face else None,
        overall_factor=overall.factor if overall else None,
        heave_factor=hydraulic_heave_factor(situation),
        checks=checks,
        governing_check=min(checks, key=_standing).name,
        warnings=tuple(dict.fromkeys(cautions)),
        passed=all(item.passed for item in checks),
        situation=situation,
        face_circle=face,
        overall_circle=overall,
    )


def ground_checks(situation: Situation, face: SlipCircle | None, overall: SlipCircle | None) -> Iterator[Requirement]:
    """The checks that do not depend on a berm method."""
    required = situation.required_factor
    if situation.has_berm:
        # A berm too thin for any circle to be found in it is not shown to stand.
        factor = face.factor if face else None
        yield Requirement("berm_face", "Berm face", factor, required, factor is not None and factor >= required)
    if overall is not None:
        yield Requirement("overall", "Overall slip", overall.factor, required, overall.factor >= required)
    if (heave := hydraulic_heave_factor(situation)) is not None:
        least = DESIGN_HYDRAULIC_FACTOR if situation.factors.name else 1.0
        yield Requirement("heave", "Seepage heave", heave, least, heave > least)
    if (base := base_heave_factor(situation)) is not None:
        yield Requirement("base_heave", "Base heave", base, required, base >= required)


def _standing(item: Requirement) -> tuple[bool, float]:
    """Sorts the check with the least to spare first."""
    if item.provided is None:
        return item.passed, np.inf if item.passed else 0.0
    return item.passed, item.provided / item.required


def _all_cautions(cases: Sequence[CaseResult]) -> tuple[Caution, ...]:
    """Each once, naming the cases that it belongs to unless it belongs to all."""
    labels: dict[Caution, list[str]] = {}
    for case in cases:
        for caution in case.warnings:
            labels.setdefault(caution, []).append(case.situation.label)
    return tuple(
        caution if len(where) == len(cases) else Caution(caution.code, f"{'; '.join(where)}: {caution.message}")
        for caution, where in labels.items()
    )
