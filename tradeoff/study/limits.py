"""Everything that a design must satisfy, each as a value between bounds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from tradeoff.boat.checks import ROUNDING, Check, Requirement
from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.engines.engine import Engine
from tradeoff.boat.kinds import number_kind
from tradeoff.boat.propellers.propeller import SIZE
from tradeoff.io.units import Display
from tradeoff.performance.design_constraints import requirements
from tradeoff.performance.designs import Designs
from tradeoff.performance.duty import legs
from tradeoff.performance.engine_matching import least_rpm
from tradeoff.performance.metrics import METRICS, base_metric
from tradeoff.physics.arrays import Array, array
from tradeoff.scenario.consistency import NO_LARGER
from tradeoff.study.engines import engines_among
from tradeoff.study.labels import metric_phrase
from tradeoff.study.problem import Problem

TESTED = "the need to stay with what has been tested"


@dataclass(frozen=True)
class Condition:
    """`excess` is 0 where it is met, and of order one for a bad miss. `name` is for JSON, `label` for people.

    `subject` is what is bounded, as the problem's file calls it. A `default` gives way to the user's own limit.
    """

    name: str
    label: str
    dimension: str
    value: Array
    low: Array | None
    high: Array | None
    excess: Array
    where: str = ""
    subject: str = ""
    default: bool = False

    def miss(self) -> tuple[float, float, bool]:
        """Of the first design: its value, the nearer bound, and whether that is the lower."""
        value = float(self.value[0])
        bounds = [(float(bound[0]), low) for bound, low in ((self.low, True), (self.high, False)) if bound is not None]
        return value, *min(bounds, key=lambda bound: abs(bound[0] - value))

    def rule(self, display: Display) -> str:
        _, bound, lower = self.miss()
        span = f"{self.subject} at {'least' if lower else 'most'} {display.show(bound, self.dimension)}"
        return f"{self.label} ({span.strip()})"


def _between(
    name: str, label: str, dimension: str, value: Array, low: Array | None = None, high: Array | None = None
) -> Condition:
    excess = np.zeros(1)
    for bound, sign in ((low, 1), (high, -1)):
        if bound is not None:
            # A bound near zero, as on a margin, is no scale to measure by.
            scale = np.maximum(np.abs(bound), 1.0 if dimension in ("ratio", "angle") else 1e-3)
            excess = np.maximum(excess, sign * (bound - value) / scale)
    return Condition(name, label, dimension, value, low, high, np.where(excess > ROUNDING, excess, 0.0))


def of_range(check: Check) -> Condition:
    span = check.reading.range
    low, high = (array(end) if np.isfinite(end) else None for end in (span.low, span.high))
    name = f"{span.quantity} within the range of {span.method}"
    label = f"{TESTED}, and so to keep {name}"
    return Condition(name, label, span.dimension, check.reading.value, low, high, check.reading.excess, check.where)


def _of_requirement(need: Requirement) -> Condition:
    condition = _between(need.name, need.label, need.dimension, need.value, need.low, need.high)
    return replace(condition, subject=need.quantity or need.name, default=need.name in METRICS)


def defaults_off(problem: Problem) -> dict[str, str]:
    """The requirements that are no limits in this study, each with a sentence that says why."""
    fields = [name for variable in problem.variables for name in variable.fields]
    named = [base_metric(limit.metric.name).name for limit in problem.limits]

    def off() -> Iterator[tuple[str, str]]:
        baseline = problem.baseline
        for need in requirements(baseline.design):
            mendable = any(name.startswith(need.mended_by) for name in fields)
            guessed = any(each.field in SIZE and each.field.startswith(need.mended_by) for each in baseline.chosen)
            if own := next((name for name in (need.name, *need.also) if name in named), None):
                limit = problem.limits[named.index(own)]
                end, bound = ("min", limit.low) if need.low is not None else ("max", limit.high)
                lacks = f" It has no {end}, so it does not meet that need: add one." * (bound is None)
                yield need.name, f"Your limit on {metric_phrase(own)} takes the place of {need.label}.{lacks}"
            elif not mendable and (guessed or _of_requirement(need).excess[0]):
                why = "the propeller is only a guess" if guessed else "today's boat misses it"
                yield (
                    need.name,
                    f"No design was ruled out by {need.label}: {why}, and no variable is meant to mend that.",
                )

    return problem.baseline.design.inputs.remembered(f"defaults {fields} {named}", lambda: dict(off()))


def _of_each_engine(problem: Problem, designs: Designs) -> Iterator[Condition]:
    """Where the engines differ, no one limit on rpm or ratio could serve them all."""
    engines, inputs = engines_among(problem.variables), designs.inputs
    if engines and engines.propped:
        floor, whose = array(engines.least_rpm(inputs)), inputs.given.get(Engine.named.name, "engine")
        aim = "upper half of the band" if floor[0] > least_rpm(inputs) else "full-throttle rpm"
        label = f"the {aim} of the {whose}"
        yield _between(Engine.min_rpm.name, label, "rpm", designs.top.engine_rpm, floor)
    if engines and engines.stock_gears and inputs.given.get(Engine.named.name) in engines.boats:
        sold, ratio = engines.gears_of(inputs), inputs.drive.gear_ratio
        nearest = sold[np.abs(ratio[:, None] - sold).argmin(axis=1)]
        yield _between(Drive.gear_ratio.name, "a ratio sold with the engine", "ratio", ratio, nearest, nearest)


def stated_conditions(problem: Problem, designs: Designs, sampled: bool = False) -> Iterator[Condition]:
    """The user's limits, and those that always hold, apart from the methods' ranges.

    Of `sampled` boats, a limit on a percentile is asked of each sample.
    """
    for limit in problem.limits:
        metric = base_metric(limit.metric.name) if sampled else limit.metric
        low, high = (None if bound is None else array(bound) for bound in (limit.low, limit.high))
        label = f"your limit on {metric_phrase(metric.name)}"
        stated = _between(metric.name, label, metric.dimension, metric.function(designs), low, high)
        yield replace(stated, subject=metric.name)

    inputs, diameter = designs.inputs, designs.boat.propeller.diameter
    yield _between(
        "operation.cruise_speed", "the need to reach cruise speed", "speed", designs.top.speed, designs.cruise_speed
    )
    load = np.where(designs.reaches_cruise, designs.cruise.engine_load, 1.0)
    yield _between(
        "engine.curve", "the need to cruise without overloading the engine", "ratio", load, high=array(1.001)
    )
    if Drive.min_diameter in inputs and inputs.drive.has_propeller:
        yield _between(
            Drive.min_diameter.name, "the smallest diameter sold", "size", diameter, inputs.drive.min_diameter
        )
    yield from _of_each_engine(problem, designs)
    off = defaults_off(problem)
    yield from (_of_requirement(need) for need in requirements(designs) if need.name not in off)
    for leg in legs(designs):
        yield _between("duty", f"spare thrust for {leg.name}", "ratio", leg.margin, array(0.0))
    for field, label, span in inputs.hull.limits():
        low, high = (array(end) if np.isfinite(end).all() else None for end in span)
        dimension = kind.dimension if (kind := number_kind(field.name)) else "ratio"
        yield _between(field.name, label, dimension, inputs.number(field.name), low, high)
    varied = {name for variable in problem.variables for name in variable.fields}
    for smaller, larger in NO_LARGER:
        if smaller in inputs.given and larger in inputs.given and {smaller, larger} & varied:
            dimension = "rpm" if smaller.startswith("engine") else "length"
            label = f"{smaller} within {larger}"
            yield _between(label, label, dimension, inputs.number(smaller), high=inputs.number(larger))


def todays_misses(problem: Problem) -> list[Condition]:
    """What the boat as written does not meet; nothing, if it lacks a metric that the problem names."""
    today = problem.baseline.design
    if not all(metric.available(today.inputs) for metric in problem.metrics):
        return []
    return [condition for condition in stated_conditions(problem, today) if condition.excess[0]]
