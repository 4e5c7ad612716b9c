"""From rows of a problem's variables to objectives and violations, here or on the workers."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import TypeVar

import numpy as np

from tradeoff.performance.metrics import base_name
from tradeoff.physics.arrays import Array, keep_freed_memory
from tradeoff.study.limits import is_default, label, limits_of
from tradeoff.study.problem import Problem, problem_of_study
from tradeoff.study.workers import Workers

_TRIALS = 12
_HOPELESS = 1e12
R = TypeVar("R")


@dataclass(frozen=True)
class Scores:
    """A row for each design. Objectives are to be minimised; a design is feasible where `violation` is 0.

    `missed` counts the designs that miss each limit, by its name, its label and whether it is a default.
    """

    objectives: Array
    violation: Array
    missed: Counter[tuple[str, str, bool]]

    @staticmethod
    def joined(parts: "list[Scores]") -> "Scores":
        rows = (np.concatenate([getattr(part, key) for part in parts]) for key in ("objectives", "violation"))
        return Scores(next(rows), next(rows), sum((part.missed for part in parts), Counter()))


def score(problem: Problem, rows: Array) -> Scores:
    keep_freed_memory()
    objectives, violation = np.empty((len(rows), len(problem.objectives))), np.zeros(len(rows))
    missed = Counter[tuple[str, str, bool]]()
    for block, designs in problem.groups(rows):
        for at, objective in enumerate(problem.objectives):
            objectives[block, at] = objective.sign * objective.metric.function(designs)
        excesses: dict[tuple[str, str, bool], Array] = {}
        for each in limits_of(problem).constraints(designs):
            if (excess := each.excess).any():
                key = each.name, label(each), is_default(each)
                excesses[key] = excesses.get(key, 0.0) + excess
        for key, excess in excesses.items():
            violation[block] += excess
            missed[key] += int(np.count_nonzero(excess)) * block.size // excess.size
    # One NaN would collapse the whole front.
    broken = ~(np.isfinite(objectives).all(axis=1) & np.isfinite(violation))
    objectives[broken] = violation[broken] = _HOPELESS
    return Scores(objectives, violation, missed)


def idle_variables(problem: Problem) -> Iterator[str]:
    """Those that change no objective or limit in a few designs, when each in turn is moved on its own."""
    limits, count = limits_of(problem), len(problem.variables)
    named = [problem.measures[base_name(metric.name)] for metric in problem.metrics]
    unit = np.tile(limits.survey()[:_TRIALS], (count + 1, 1, 1))
    for at in range(count):
        unit[at + 1, :, at] = (unit[at + 1, :, at] + np.linspace(0.2, 0.8, _TRIALS)) % 1
    results = np.empty((_TRIALS * (count + 1), len(named) + 1))
    for block, designs in problem.groups(problem.decode(np.concatenate(unit))):
        for at, metric in enumerate(named):
            results[block, at] = metric.function(designs)
        results[block, -1] = sum(each.excess for each in (*limits.stated(designs, True), *limits.ranges(designs)))
    before, *after = results.reshape(count + 1, _TRIALS, -1)
    for variable, changed in zip(problem.variables, after, strict=True):
        single = variable.levels is not None and variable.levels.size == 1
        if not single and np.allclose(changed, before, rtol=1e-9, atol=0):
            yield variable.name


def shared(
    workers: Workers, work: Callable[[Problem, Array], R], problem: Problem, blocks: Iterable[Array]
) -> Iterator[R]:
    """`work` on each block of rows, in order, wherever the workers are."""
    if workers.executor is None:
        return (work(problem, rows) for rows in blocks)
    inputs = json.dumps(problem.inputs)
    return workers.in_order(_work_elsewhere, ((inputs, work, rows) for rows in blocks))


def _work_elsewhere(task: tuple[str, Callable[[Problem, Array], R], Array]) -> R:
    inputs, work, rows = task
    return work(_problem_of(inputs), rows)


@lru_cache(maxsize=4)
def _problem_of(inputs: str) -> Problem:
    return problem_of_study({"inputs": json.loads(inputs)}, "problem")
