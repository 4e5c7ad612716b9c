"""What a study must say beside its front: the limits that a design misses, and its warnings."""

import re
from collections.abc import Iterator
from dataclasses import replace

from tradeoff.boat.inputs import Inputs
from tradeoff.boat.sizing import sizes_hull
from tradeoff.performance.build_cost import currency_warning
from tradeoff.performance.design_constraints import near_misses
from tradeoff.performance.design_findings import (
    boat_warnings,
    design_warnings,
    drive_warnings,
    sailing_note,
    stock_warning,
)
from tradeoff.performance.designs import Designs
from tradeoff.performance.method_ranges import breaches, merged, range_warnings
from tradeoff.performance.metrics import base_metric, telling_metrics
from tradeoff.study.design_names import SHORT, design_name
from tradeoff.study.engines import engines_among
from tradeoff.study.evaluator import Evaluator
from tradeoff.study.limits import Condition, defaults_off, todays_misses
from tradeoff.study.problem import Problem
from tradeoff.study.results import Miss, Pick
from tradeoff.study.variables import Named

PROTECTION_CAUTION = (
    "Guard protection is a judgement: it has never been measured, and no figure here means that a person "
    "could not be hurt."
)
_LEAD = re.compile(r"[.:] |\.$")


def miss_of(problem: Problem, condition: Condition) -> Miss:
    display = problem.baseline.display
    value, bound, _ = condition.miss()
    actual, by = (display.show(number, condition.dimension) for number in (value, abs(value - bound)))
    message = f"{condition.rule(display)}: {actual} {condition.where}".rstrip() + f", a miss of {by}"
    return Miss(condition.name, value, bound, abs(value - bound), display.stored(condition.dimension), message)


def pick_warnings(problem: Problem, design: Designs) -> list[str]:
    """All that a prediction of it would say, and the limits that it only just meets."""
    display, off = problem.baseline.display, defaults_off(problem)
    ranges = range_warnings([design], display, telling_metrics(design.inputs)).values()
    return [*design_warnings(design, display), *near_misses(design, display, off), *ranges]


def study_warnings(evaluator: Evaluator, groups: list[Designs], chosen: dict[str, Pick]) -> list[str]:
    """Each pick's own come first, but for those that are said of the whole study."""
    general = list(dict.fromkeys(_general_warnings(evaluator, groups, chosen)))
    said = _wording(" ".join(general))
    alike: dict[str, dict[int, tuple[Pick, str]]] = {}
    for pick in chosen.values():
        for warning in pick.warnings:
            if (lead := _wording(_LEAD.split(warning)[0])) not in said:
                alike.setdefault(lead, {}).setdefault(pick.row, (pick, warning))
    everyone = len({pick.row for pick in chosen.values()})
    return [*(_of_picks(evaluator.problem, list(each.values()), everyone) for each in alike.values()), *general]


def _wording(text: str) -> str:
    """Without its figures."""
    return re.sub(r"-?\d+(?:[.,]\d+)*", "", text.lower())


def _of_picks(problem: Problem, warned: list[tuple[Pick, str]], everyone: int) -> str:
    names = [design_name(problem, pick.variables, SHORT) for pick, _ in warned]
    alike = len(set(names)) < len(names)
    first, *others = [design_name(problem, pick.variables, None) for pick, _ in warned] if alike else names
    warning = warned[0][1]
    if "back-cavitation" in warning:
        warning += " To rule that out, add the limit cavitation_margin = { min = 0 }."
    if len(warned) == everyone and len({text for _, text in warned}) == 1:
        return warning
    rest = "the other picks" if len(warned) == everyone else "; ".join(others)
    return f"With {first}: {_uncapitalised(warning)}" + f" The same goes for {rest}, with other figures." * bool(others)


def _general_warnings(evaluator: Evaluator, groups: list[Designs], chosen: dict[str, Pick]) -> Iterator[str]:
    problem = evaluator.problem
    baseline, display = problem.baseline, problem.baseline.display
    engines = engines_among(problem.variables)
    for warning in baseline.scenario.warnings:
        yield from engines.amended(warning) if engines else [warning]
    yield from (*problem.warnings, *boat_warnings(baseline.design, display))
    yield from (warning for designs in groups for warning in currency_warning(designs.inputs))
    for name in evaluator.idle:
        yield f"The variable {name} changed no objective or limit in any design tried, so you can remove it."

    where = "In some of the best designs" if chosen else "In the nearest miss"
    named = [base_metric(metric.name).name for metric in problem.metrics]
    yield from (warning for designs in groups for warning in drive_warnings(designs))
    yield from (f"In today's boat: {_uncapitalised(note)}" for note in sailing_note(baseline.design, display))
    yield from _range_warnings(problem, groups, named, where)
    widest = max(groups, key=lambda designs: designs.boat.propeller.area_ratio.max())
    yield from (f"{where}: {_uncapitalised(warning)}" for warning in stock_warning(widest))
    if "hull.deadrise" in problem.shown and not any(designs.inputs.hull.sea for designs in groups):
        yield "These hulls are judged in calm water, where a flat bottom wins. Give operation.wave_height for the ride."
    if _charged_unequally(problem):
        yield (
            "The comparison of propeller series is unfair: limit cavitation_margin to 0 or more, or set "
            "propeller.cavitation_loss for all. Only some of these series are charged for thrust lost to cavitation, "
            "which flatters the others."
        )
    hull = baseline.design.inputs.hull
    sampled = problem.uncertainty.distributions if problem.uncertainty else []
    if any(each.name.startswith("the methods'") for each in sampled) and (hull.caveat or hull.borrowed_spans):
        yield (
            "The spans may well be too narrow for this hull, so allow a margin: method_error is that measured on "
            "planing boats."
        )
    if any(designs.guards.protection.any() for designs in groups):
        yield PROTECTION_CAUTION
    if misses := todays_misses(problem):
        yield f"Today's boat misses {'; and '.join(miss_of(problem, miss).message for miss in misses)}."


def _range_warnings(problem: Problem, groups: list[Designs], named: list[str], where: str) -> Iterator[str]:
    """Of the designs found, together with what only today's boat is outside."""
    display = problem.baseline.display
    found = breaches(groups, display, [*named, *(["porpoising_margin"] if sizes_hull(problem.shown) else [])])
    shared = {breach.meaning for breach in found.values()}
    for span, breach in breaches([problem.baseline.design], display).items():
        whose = "in today's boat " * (breach.meaning in shared)
        found.setdefault(span, replace(breach, detail=whose + breach.detail))
    for meaning, warning in merged(found.values()).items():
        place = where if meaning in shared else "In today's boat"
        yield f"{place}: {_uncapitalised(warning)}"


def _charged_unequally(problem: Problem) -> bool:
    for variable in problem.variables:
        if isinstance(variable, Named) and variable.name == "propeller.series":
            boats = (Inputs(problem.baseline.given | {variable.name: series}) for series in variable.options)
            return len({inputs.propeller.cavitation_loss for inputs in boats}) > 1
    return False


def _uncapitalised(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]
