"""Pareto fronts as arrays, with a row for each design and a column for each objective, to be minimised."""

from dataclasses import dataclass

import moocore
import numpy as np
from numpy.typing import NDArray

from tradeoff.physics.arrays import Array

_FINEST_CELL = 0.004  # of each span


@dataclass(frozen=True)
class Scale:
    """Maps each objective to 0 at its best on a front, and 1 at its worst."""

    best: Array
    span: Array

    @staticmethod
    def of(front: Array, least: float = 0.0) -> "Scale":
        """No span is under the share `least` of its objective's size. One that does not vary has that size."""
        best, span = front.min(axis=0), np.ptp(front, axis=0)
        size = np.maximum(np.abs(best), 1e-9)
        return Scale(best, np.maximum(span, least * size) if least else np.where(span > 0, span, size))

    def __call__(self, objectives: Array) -> Array:
        return (objectives - self.best) / self.span


def unbeaten(objectives: Array) -> NDArray[np.intp]:
    """The rows that no other dominates; of equal rows, the first."""
    if objectives.shape[1] == 1:
        return np.asarray(objectives.argmin(axis=0))
    candidates = np.flatnonzero(moocore.is_nondominated(objectives, keep_weakly=True))
    ordered = candidates[np.lexsort(objectives[candidates].T[::-1])]
    return np.asarray(ordered[np.append(True, np.diff(objectives[ordered], axis=0).any(axis=1))])


def shortfalls(front: Array, others: Array) -> Array:
    """For each of `others`, how much every objective must be eased before a design of `front` matches it.

    It is negative for one that the front beats. Both are scaled alike.
    """
    front, others = np.ascontiguousarray(front.T, dtype=np.float32), others.astype(np.float32)
    parts = []
    for block in np.array_split(others, len(others) * front.shape[1] // 100_000 + 1):  # Each then fits the cache.
        eased = front[0] - block[:, :1]
        for at in range(1, len(front)):
            np.maximum(eased, front[at] - block[:, at, None], out=eased)
        parts.append(eased.min(axis=1))
    return np.concatenate(parts).astype(float)


def mean_shortfall(front: Array, others: Array, scale: Scale, most: int = 1000) -> float:
    """Over an even sample of `most` of the others."""
    sample = others[:: len(others) // most + 1]
    return float(np.maximum(shortfalls(scale(front), scale(sample)), 0.0).mean())


def best_rows(front: Array) -> NDArray[np.intp]:
    """The row that is best in each objective, and last the one nearest to being best in all."""
    distance = np.linalg.norm(Scale.of(front)(front), axis=1)
    return np.array([*(np.lexsort((distance, column))[0] for column in front.T), distance.argmin()])


def thinned(front: Array, most: int) -> NDArray[np.intp]:
    """About `most` rows or fewer that stand for the front, with its `best_rows` and the worst in each objective.

    It keeps one design in each cell of a grid, and drops the cells that another beats (Laumanns's ε-archive).
    """
    if len(front) <= most:
        return np.arange(len(front))
    points, cell = Scale.of(front)(front), _FINEST_CELL
    order = points.sum(axis=1).argsort(kind="stable")
    while len(kept := order[moocore.is_nondominated(np.floor(points[order] / cell))]) > most:
        cell *= max((len(kept) / most) ** (1 / (front.shape[1] - 0.5)), 1.07)
    return np.unique(np.concatenate([kept, best_rows(front), front.argmax(axis=0)]))
