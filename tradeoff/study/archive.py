"""What a search has found: the designs that meet the limits, and those that come nearest."""

from collections import Counter
from math import ceil

import numpy as np

from tradeoff.boat.inputs import Inputs
from tradeoff.physics.arrays import Array
from tradeoff.study.fronts import unbeaten
from tradeoff.study.problem import Problem
from tradeoff.study.scores import LimitKey, Scores, score, shared
from tradeoff.study.workers import Workers

_MOST_KEPT = 500_000  # Past so many feasible designs, those that are beaten are dropped.
_WORTH_SPLITTING = 1500


class Archive:
    """Every design that it is given counts, since a search's last population alone would lose some.

    Attributes:
        nearest: The row of the design with the least violation.
        nearest_but_for: For each limit, the excess and the row of the nearest design that misses no other.
        today: The boat as written, in the search's coordinates.
    """

    def __init__(self, problem: Problem, workers: Workers) -> None:
        self.problem, self.workers = problem, workers
        self._rows: list[Array] = [np.empty((0, len(problem.variables)))]
        self._objectives: list[Array] = [np.empty((0, len(problem.objectives)))]
        self._extremes: Array = self._objectives[0]
        self.evaluations = self.feasible = 0
        self.missed = Counter[LimitKey]()
        self.nearest: Array | None = None
        self.least_violation = np.inf
        self.nearest_but_for: dict[LimitKey, tuple[float, Array]] = {}
        inputs = Inputs(problem.baseline.given)
        positions = [variable.position(variable.today(inputs)) for variable in problem.variables]
        known = np.array([position is not None for position in positions])
        self.today: Array = np.where(known, problem.encode(np.array([[p or 0.0 for p in positions]]))[0], 0.5)

    def evaluate(self, rows: Array) -> Scores:
        """A large round is cut in two whatever the number of workers, so that the result does not depend on it."""
        blocks = np.array_split(
            rows, max(ceil(len(rows) / self.problem.block), 2 if len(rows) > _WORTH_SPLITTING else 1)
        )
        parts = list(shared(self.workers, score, self.problem, blocks))
        for block, scores in zip(blocks, parts, strict=True):
            self.add(block, scores)
        return Scores(np.concatenate([p.objectives for p in parts]), np.concatenate([p.violation for p in parts]))

    def add(self, rows: Array, scores: Scores) -> None:
        self.evaluations += len(rows)
        self.missed += scores.missed
        best, feasible = int(scores.violation.argmin()), scores.violation == 0
        if scores.violation[best] < self.least_violation:
            self.nearest, self.least_violation = rows[best], scores.violation[best]
        for key, at in scores.nearest_but_for.items():
            if scores.violation[at] < self.nearest_but_for.get(key, (np.inf,))[0]:
                self.nearest_but_for[key] = scores.violation[at], rows[at]
        seen = np.concatenate([self._extremes, scores.objectives[feasible]])
        self._extremes = np.stack([seen.min(axis=0), seen.max(axis=0)]) if len(seen) else seen
        self.feasible += int(feasible.sum())
        if sum(map(len, self._rows)) > _MOST_KEPT:
            self._rows, self._objectives = ([each] for each in self.front())
        self._rows.append(rows[feasible])
        self._objectives.append(_without_noise(scores.objectives[feasible]))

    @property
    def constant(self) -> list[str]:
        """The objectives that were the same for every design that meets the limits, if several do."""
        if self.feasible < 2:
            return []
        same = np.isclose(self._extremes[0], self._extremes[1], rtol=1e-9, atol=0)
        return [each.metric.name for each, flat in zip(self.problem.objectives, same, strict=True) if flat]

    def designs(self) -> tuple[Array, Array]:
        """The rows and the objectives of those that meet the limits."""
        return np.concatenate(self._rows), np.concatenate(self._objectives)

    def front(self) -> tuple[Array, Array]:
        """Those that no other beats, best first in the first objective. Of ties, that which changes the boat least."""
        rows, objectives = self.designs()
        if not len(rows):
            return rows, objectives
        order = np.abs(self.problem.encode(rows) - self.today).sum(axis=1).argsort(kind="stable")
        kept = order[unbeaten(objectives[order])]
        return rows[kept], objectives[kept]


def _without_noise(values: Array) -> Array:
    """To nine figures, so that a solver's last digits cannot put a beaten design on the front."""
    fraction, exponent = np.frexp(values)
    return np.asarray(np.ldexp(np.round(fraction * 2**30) / 2**30, exponent))
