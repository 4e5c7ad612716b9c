"""From rows of variables to objectives and violations."""

import json
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from tradeoff.boat.checks import Check
from tradeoff.performance.designs import Designs
from tradeoff.performance.method_ranges import checks
from tradeoff.performance.metrics import METRICS, base_metric
from tradeoff.physics.arrays import Array, keep_freed_memory
from tradeoff.physics.ranges import Range
from tradeoff.study.limits import Condition, of_range, stated_conditions
from tradeoff.study.problem import Problem, problem_of_study
from tradeoff.study.uncertainty import BLOCK
from tradeoff.study.workers import Workers

_SURVEY = 600
_TRIALS = 12
_HOPELESS = 1e12
R = TypeVar("R")
Rows = NDArray[np.intp]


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


class Evaluator:
    """Also settles, once, which of the methods' ranges are limits in this study and which variables are idle."""

    def __init__(self, problem: Problem, workers: Workers | None = None) -> None:
        keep_freed_memory()
        self.problem, self.workers = problem, workers or Workers()
        self._named = {base_metric(metric.name).name for metric in problem.metrics}
        self._fields = [name for variable in problem.variables for name in variable.fields]
        self._beyond_mending: set[tuple[Range, str]] = set()
        self.idle: list[str] = []
        self._survey()

    def decode(self, unit: Array) -> Array:
        """Rows of values from the search's coordinates."""
        return np.column_stack([v.from_unit(column) for v, column in zip(self.problem.variables, unit.T, strict=True)])

    def encode(self, rows: Array) -> Array:
        return np.column_stack([v.to_unit(column) for v, column in zip(self.problem.variables, rows.T, strict=True)])

    def groups(self, rows: Array) -> Iterator[tuple[Rows, Designs]]:
        """The rows in blocks that share their methods, each with its designs."""
        variables = self.problem.variables
        splitting = [at for at, variable in enumerate(variables) if variable.splits]
        kinds = np.unique(rows[:, splitting], axis=0, return_inverse=True)[1] if splitting else np.zeros(len(rows))
        for kind in np.unique(kinds):
            alike = np.flatnonzero(kinds == kind)
            for block in np.array_split(alike, -(-alike.size // BLOCK)):
                values: dict[str, Any] = {}
                for at, variable in enumerate(variables):
                    values |= variable.assign(rows[block, at])
                yield block, self.problem.vary(values)

    def over(self, blocks: Iterable[Array], work: "Callable[[Evaluator, Array], R]") -> Iterator[R]:
        """`work` on each block of rows, in order, wherever the workers are."""
        if self.workers.executor is None:
            return (work(self, rows) for rows in blocks)
        inputs = json.dumps(self.problem.inputs)
        return self.workers.in_order(_work_elsewhere, ((inputs, work, rows) for rows in blocks))

    def conditions(self, designs: Designs) -> Iterator[Condition]:
        yield from stated_conditions(self.problem, designs)
        yield from (of_range(check) for check in checks(designs) if self._binds(check))

    def objectives(self, designs: Designs, count: int) -> Array:
        columns = [objective.sign * objective.metric.function(designs) for objective in self.problem.objectives]
        return np.column_stack([np.broadcast_to(column, count) for column in columns])

    def score(self, rows: Array) -> Scores:
        objectives, violation = np.empty((len(rows), len(self.problem.objectives))), np.zeros(len(rows))
        missed = Counter[tuple[str, str, bool]]()
        for block, designs in self.groups(rows):
            objectives[block] = self.objectives(designs, block.size)
            excesses: dict[tuple[str, str, bool], Array] = {}
            for each in self.conditions(designs):
                key = each.name, each.label, each.default
                excesses[key] = excesses[key] + each.excess if key in excesses else each.excess
            for key, excess in excesses.items():
                if count := int(np.count_nonzero(excess)):
                    violation[block] += excess
                    missed[key] += count * block.size // excess.size
        # One NaN would collapse the whole front.
        broken = ~(np.isfinite(objectives).all(axis=1) & np.isfinite(violation))
        objectives[broken] = violation[broken] = _HOPELESS
        return Scores(objectives, violation, missed)

    def _binds(self, check: Check) -> bool:
        if check.metrics and self._named.isdisjoint(check.metrics):
            return False
        if any(METRICS[name].covered for name in check.metrics):
            return True  # Off its chart a metric is unknown, and a study cannot optimise or limit the unknown.
        mendable = any(name.startswith(check.mended_by) for name in self._fields)
        return mendable and not self.problem.search.extrapolate and check.key not in self._beyond_mending

    def _survey(self) -> None:
        """Try a fixed sample of designs, with some at the ends of every variable."""
        count = len(self.problem.variables)
        random = np.random.default_rng(0)
        unit = np.clip(random.uniform(-0.15, 1.15, (_SURVEY, count)), 0, 1)
        met: dict[tuple[Range, str], bool] = {}
        for _, designs in self.groups(self.decode(unit)):
            for check in checks(designs):
                met[check.key] = met.get(check.key, False) or check.geometric or not check.reading.excess.all()
        self._beyond_mending = {key for key, ever in met.items() if not ever}

        # Then the first few again, with each variable in turn moved on its own.
        moved = np.tile(unit[:_TRIALS], (count, 1, 1))
        for at in range(count):
            moved[at, :, at] = (moved[at, :, at] + np.linspace(0.2, 0.8, _TRIALS)) % 1
        rows = self.decode(np.concatenate([unit[:_TRIALS], *moved]))
        results = np.empty((len(rows), len(self._named) + 1))
        for block, designs in self.groups(rows):
            for at, name in enumerate(self._named):
                results[block, at] = METRICS[name].function(designs)
            results[block, -1] = sum(each.excess for each in stated_conditions(self.problem, designs, sampled=True))
            results[block, -1] += sum(check.reading.excess for check in checks(designs) if self._binds(check))
        after = results[_TRIALS:].reshape(count, _TRIALS, -1)
        for variable, changed in zip(self.problem.variables, after, strict=True):
            single = variable.levels is not None and variable.levels.size == 1
            if not single and np.allclose(changed, results[:_TRIALS], rtol=1e-9, atol=0):
                self.idle.append(variable.name)


def _work_elsewhere(task: tuple[str, Callable[[Evaluator, Array], R], Array]) -> R:
    inputs, work, rows = task
    return work(_evaluator_of(inputs), rows)


@lru_cache(maxsize=4)
def _evaluator_of(inputs: str) -> Evaluator:
    return Evaluator(problem_of_study({"inputs": json.loads(inputs)}, "problem"))
