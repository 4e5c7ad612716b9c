"""From rows of a problem's variables to objectives and violations, here or on the workers."""

import pickle
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TypeVar, cast

import numpy as np

from tradeoff.performance.evaluation import HOPELESS
from tradeoff.performance.metrics import base_name
from tradeoff.physics.arrays import Array
from tradeoff.study.evaluate import population_of
from tradeoff.study.limits import is_default, label, limits_of
from tradeoff.study.problem import Problem
from tradeoff.study.workers import Workers

_TRIALS = 12
R = TypeVar("R")
LimitKey = tuple[str, str, bool]  # A limit's name, its label, and whether it is a default.


@dataclass(frozen=True)
class Scores:
    """A row for each design. Objectives are to be minimised; a design is feasible where `violation` is 0.

    `missed` counts the designs that miss each limit. `nearest_but_for` has the place of the nearest design that misses
    that limit and no other.
    """

    objectives: Array
    violation: Array
    missed: Counter[LimitKey] = field(default_factory=Counter)
    nearest_but_for: dict[LimitKey, int] = field(default_factory=dict)


def score(problem: Problem, rows: Array) -> Scores:
    """What `evaluate` gives for these rows of the problem's variables, as a search needs it."""
    population = population_of(problem, rows, limits_of(problem))
    figures = population.figures(each.metric.name for each in problem.objectives)
    objectives = np.column_stack([each.sign * figures[each.metric.name][0] for each in problem.objectives])
    excesses = population.excesses(lambda each: (each.name, label(each), is_default(each)))
    violation = sum(excesses.values(), np.zeros(len(rows)))
    # A search must not take a figure that could not be worked out for a good one.
    unknown = np.any([~known for _, known in figures.values()], axis=0) & (violation == 0)
    violation[unknown] = HOPELESS
    scores = Scores(objectives, violation)
    for key, excess in excesses.items():
        scores.missed[key] = int(np.count_nonzero(excess))
        if (alone := np.flatnonzero((excess == violation) & (excess > 0))).size:
            scores.nearest_but_for[key] = int(alone[excess[alone].argmin()])
    return scores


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
        results[block, -1] = sum(each.excess for each in limits.constraints(designs, sampled=True))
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
    source = pickle.dumps(problem)
    tasks = ((source, work, rows) for rows in blocks)
    return workers.in_order(_work_elsewhere, tasks, here=lambda task: work(problem, task[2]))


def _work_elsewhere(task: tuple[bytes, Callable[[Problem, Array], R], Array]) -> R:
    source, work, rows = task
    return work(_problem_of(source), rows)


@lru_cache(maxsize=4)
def _problem_of(source: bytes) -> Problem:
    return cast(Problem, pickle.loads(source))
