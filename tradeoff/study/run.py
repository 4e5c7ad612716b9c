"""Running a study, and gathering what it found."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from tradeoff.performance.advice import boat_warnings, drive_warnings, engine_match, sailing_note, stock_warning
from tradeoff.performance.checks import range_warnings
from tradeoff.performance.designs import Designs
from tradeoff.performance.metrics import METRICS, metrics_of
from tradeoff.performance.prediction import metric_units
from tradeoff.physics.arrays import Array
from tradeoff.scenario.estimates import has_gearcase
from tradeoff.scenario.inputs import Inputs
from tradeoff.scenario.sizing import sizes_hull
from tradeoff.study import picks
from tradeoff.study.archive import Archive
from tradeoff.study.evaluator import Evaluator
from tradeoff.study.limits import Condition, stated_conditions
from tradeoff.study.problem import Problem
from tradeoff.study.results import Design, Miss, NearestMiss, Pick, Study
from tradeoff.study.search import Progress, choose_method, search
from tradeoff.study.variables import Value

PROTECTION_CAUTION = (
    "Guard protection is a judgement: it has never been measured, and no figure here means that a person "
    "could not be hurt."
)


def run_study(problem: Problem, progress: Progress | None = None) -> Study:
    """Search the problem's designs. `progress` is called now and then with the work done and its total."""
    method = choose_method(problem)
    evaluator = Evaluator(problem)
    archive = Archive(evaluator)
    search(method, archive, progress or (lambda done, total: None))

    baseline, display = problem.baseline, problem.baseline.display
    as_written: dict[str, Value] = {}
    for variable in problem.variables:
        as_written |= variable.today(Inputs(baseline.given))
    today = Design(as_written, metrics_of(baseline.design))

    order = np.lexsort(archive.objectives.T[::-1])
    rows, objectives = archive.rows[order], archive.objectives[order]
    assert archive.nearest is not None
    front, groups = _describe(evaluator, rows if len(rows) else archive.nearest[None])
    chosen: dict[str, Pick] = {}
    nearest = None
    if len(rows):
        chosen = _picks(evaluator, rows, objectives, front, today)
    else:
        missed = [_miss(problem, condition) for condition in evaluator.conditions(groups[0]) if condition.excess[0]]
        nearest = NearestMiss(front[0].variables, front.pop().metrics, missed)

    assumptions = baseline.assumptions(*(designs.inputs for designs in groups), baseline.design.inputs)
    fields = {name for variable in problem.variables for name in variable.fields}
    if "propeller.diameter" in fields and "drive.max_diameter" not in baseline.given:
        assumptions.append("drive.max_diameter is not given, so every diameter is taken to fit: measure the room.")
    units = {name: display.stored(shown.dimension) if shown.dimension else "" for name, shown in problem.shown.items()}
    return Study(
        name=problem.name,
        objectives={o.metric.name: "min" if o.sign > 0 else "max" for o in problem.objectives},
        front=front,
        picks=chosen,
        baseline=today,
        nearest=nearest,
        evaluations=archive.evaluations,
        method=method,
        seed=int(problem.search.seed),
        units=units | metric_units(display),
        warnings=list(dict.fromkeys(_warnings(evaluator, groups, chosen))),
        assumptions=assumptions,
        _problem=problem,
    )


def inputs_of(problem: Problem, variables: Mapping[str, Value]) -> dict[str, Any]:
    """The inputs that make the design whose variables were reported so."""
    return {name: value for variable in problem.variables for name, value in variable.restore(variables).items()}


def design_of(problem: Problem, design: Design) -> Designs:
    return problem.baseline.vary(inputs_of(problem, design.variables))


def _describe(evaluator: Evaluator, rows: Array) -> tuple[list[Design], list[Designs]]:
    described: dict[int, Design] = {}
    groups = []
    for block, designs in evaluator.groups(rows):
        variables: dict[str, list[Value]] = {}
        for at, variable in enumerate(evaluator.problem.variables):
            variables |= variable.report(rows[block, at], designs.inputs)
        metrics = {}
        for name, metric in METRICS.items():
            values = np.broadcast_to(metric.reported(designs), block.shape)
            metrics[name] = [value if value == value else None for value in values.tolist()]
        for at, row in enumerate(block.tolist()):
            described[row] = Design(
                {name: column[at] for name, column in variables.items()},
                {name: column[at] for name, column in metrics.items()},
            )
        groups.append(designs)
    return [described[row] for row in range(len(rows))], groups


def _picks(evaluator: Evaluator, rows: Array, objectives: Array, front: list[Design], today: Design) -> dict[str, Pick]:
    problem = evaluator.problem
    chosen = picks.choose(objectives, [objective.metric.name for objective in problem.objectives])
    held = picks.held_by(evaluator, rows, objectives, chosen)
    matches = {row: engine_match(design_of(problem, front[row])) for row in set(chosen.values())}
    found = {}
    for name, row in chosen.items():
        design = front[row]
        change = {
            key: None if value is None or (before := today.metrics[key]) is None else value - before
            for key, value in design.metrics.items()
        }
        found[name] = Pick(design.variables, design.metrics, row + 1, change, held[name], matches[row])
    return found


def _miss(problem: Problem, condition: Condition) -> Miss:
    display = problem.baseline.display
    value, bound, _ = condition.miss()
    actual, by = (display.show(number, condition.dimension) for number in (value, abs(value - bound)))
    message = f"{condition.rule(display)}: {actual} {condition.where}".rstrip() + f", a miss of {by}"
    return Miss(condition.name, value, bound, abs(value - bound), display.stored(condition.dimension), message)


def _warnings(evaluator: Evaluator, groups: list[Designs], chosen: dict[str, Pick]) -> Iterator[str]:
    problem = evaluator.problem
    baseline, display = problem.baseline, problem.baseline.display
    yield from (*baseline.scenario.warnings, *problem.warnings, *boat_warnings(baseline.design, display))
    for name in evaluator.idle:
        yield f"The variable {name} changed no objective or limit in any design tried."

    where = "On the front" if chosen else "In the nearest miss"
    named = [metric.name for metric in problem.metrics]
    yield from (warning for designs in groups for warning in drive_warnings(designs))
    yield from (f"In today's boat: {_uncapitalised(note)}" for note in sailing_note(baseline.design, display))
    outside = range_warnings(groups, display, [*named, *(["porpoising_margin"] if sizes_hull(problem.shown) else [])])
    yield from (f"{where}: {_uncapitalised(warning)}" for warning in outside.values())
    widest = max(groups, key=lambda designs: designs.boat.propeller.area_ratio.max())
    yield from (f"{where}: {_uncapitalised(warning)}" for warning in stock_warning(widest))
    cavitating = [name for name, pick in chosen.items() if (pick.metrics["cavitation_margin"] or 0) < 0]
    if cavitating and not has_gearcase(baseline.design.inputs):
        yield (
            f"Past the 10 % back-cavitation line: the picks for {', '.join(cavitating)}. "
            "To rule that out, add the limit cavitation_margin = { min = 0 }."
        )
    if any(designs.guards.figure("protection").any() for designs in groups):
        yield PROTECTION_CAUTION

    if all(metric.available(baseline.design.inputs) for metric in problem.metrics):
        for condition in stated_conditions(problem, baseline.design):
            if condition.excess[0]:
                yield f"Today's boat misses {_miss(problem, condition).message}."
    for span, warning in range_warnings([baseline.design], display).items():
        if span not in outside:
            yield f"In today's boat: {_uncapitalised(warning)}"


def _uncapitalised(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]
