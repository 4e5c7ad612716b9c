"""The best designs seen so far. A search's last population alone would lose some."""

from collections import Counter

import moocore
import numpy as np
from numpy.typing import NDArray

from tradeoff.boat.inputs import Inputs
from tradeoff.physics.arrays import Array
from tradeoff.study.problem import Problem
from tradeoff.study.scores import Scores, score, shared
from tradeoff.study.workers import Workers


class Archive:
    """Holds the feasible designs that no other beats, and the nearest miss.

    Of designs that tie in every objective, it keeps the one that changes the boat least.
    """

    def __init__(self, problem: Problem, workers: Workers) -> None:
        self.problem, self.workers = problem, workers
        self.rows: Array = np.empty((0, len(problem.variables)))
        self.objectives: Array = np.empty((0, len(problem.objectives)))
        self.nearest: Array | None = None
        self.evaluations = self.feasible = 0
        self.missed = Counter[tuple[str, str, bool]]()
        self._least_violation = np.inf
        inputs = Inputs(problem.baseline.given)
        positions = [variable.position(variable.today(inputs)) for variable in problem.variables]
        known = np.array([position is not None for position in positions])
        self.today: Array = np.where(known, problem.encode(np.array([[p or 0.0 for p in positions]]))[0], 0.5)

    def evaluate(self, rows: Array) -> Scores:
        size = self.problem.block
        parts = list(shared(self.workers, score, self.problem, np.split(rows, range(size, len(rows), size))))
        scores = Scores.joined(parts)
        self.add(rows, scores)
        return scores

    def add(self, rows: Array, scores: Scores) -> None:
        self.evaluations += len(rows)
        best = int(scores.violation.argmin())
        if scores.violation[best] < self._least_violation:
            self.nearest, self._least_violation = rows[best], scores.violation[best]
        feasible = scores.violation == 0
        self.feasible += int(feasible.sum())
        self.missed += scores.missed
        if feasible.any():
            rows = np.concatenate([self.rows, rows[feasible]])
            objectives = np.concatenate([self.objectives, _without_noise(scores.objectives[feasible])])
            change = np.abs(self.problem.encode(rows) - self.today).sum(axis=1)
            order = np.argsort(change, kind="stable")
            kept = order[_unbeaten(objectives[order])]
            self.rows, self.objectives = rows[kept], objectives[kept]


def _without_noise(values: Array) -> Array:
    """To nine figures, so that a solver's last digits cannot put a beaten design on the front."""
    fraction, exponent = np.frexp(values)
    return np.asarray(np.ldexp(np.round(fraction * 2**30) / 2**30, exponent))


def _unbeaten(objectives: Array) -> NDArray[np.intp]:
    """The rows that no other dominates; of equal rows, the first."""
    if objectives.shape[1] == 1:
        return np.asarray(objectives.argmin(axis=0))
    candidates = np.flatnonzero(moocore.is_nondominated(objectives, keep_weakly=True))
    return candidates[np.unique(objectives[candidates], axis=0, return_index=True)[1]]
