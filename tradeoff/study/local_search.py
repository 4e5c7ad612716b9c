"""The steps of the local search that follows a genetic one, in the search's coordinates."""

import numpy as np

from tradeoff.physics.arrays import Array
from tradeoff.study.archive import Archive

_ELITE = 12
_CELLS = 12  # along each objective
_RIVALS = 6  # The two nearest of so many give a step along the front.
# The shares of the steps that go to the ends of the front and along it. The rest go to its sides.
_TO_ENDS, _ALONG = 0.2, 0.72
_TO_ENDS_OF_FEW, _TO_THE_BEST = 0.25, 0.8  # on a front too small to step along, and with one objective


class Nearby:
    """Draws designs close to the front. It keeps the best few in each objective, whether or not they are on it."""

    def __init__(self, archive: Archive) -> None:
        problem = archive.problem
        self.archive = archive
        self._levels = np.array([0.0 if v.levels is None else 1 / v.levels.size for v in problem.variables])
        self._unit: Array = np.empty((0, len(problem.variables)))
        self._scores: Array = np.empty((0, len(problem.objectives) + 1))
        self._elites: Array = np.empty((0, 0, 0))

    def add(self, unit: Array, scores: Array) -> None:
        """`scores` has the objectives of each design, and then its violation."""
        unit = np.concatenate([self._unit, unit])
        table = np.concatenate([self._scores, scores])
        best = np.array([np.lexsort((column, table[:, -1]))[:_ELITE] for column in table.T[:-1]])
        kept = np.unique(best)
        self._unit, self._scores, self._elites = unit[kept], table[kept], unit[best]

    def draw(self, count: int, random: np.random.Generator) -> Array:
        """In random order. They may be out of bounds, between levels or already tried."""
        archive = self.archive
        front = archive.problem.encode(archive.rows) if len(archive.rows) else self._elites[0]
        if len(archive.rows) >= _RIVALS:
            ends, along = int(_TO_ENDS * count), int(_ALONG * count)
        else:
            ends, along = int((_TO_THE_BEST if len(self._elites) == 1 else _TO_ENDS_OF_FEW) * count), 0
        drawn = [self._to_sides(front, count - ends - along, random)]
        near_ends = 2 * ends // 3 if len(archive.rows) >= 2 * _ELITE else 0
        drawn.append(self._to_ends(ends - near_ends, random))
        if near_ends:
            drawn.append(_near_ends(front, archive.objectives, near_ends, random))
        if along:
            drawn.append(_along(front, archive.objectives, along, random))
        return random.permutation(np.concatenate(drawn))

    def _to_ends(self, count: int, random: np.random.Generator) -> Array:
        """The differences between the best few in an objective point along the ridge on which its optimum lies."""
        elites = self._elites
        which = random.integers(len(elites), size=count)
        one, other = (elites[which, random.integers(elites.shape[1], size=count)] for _ in range(2))
        return np.asarray(elites[which, 0] + random.uniform(0.2, 2.0, (count, 1)) * (one - other))

    def _to_sides(self, front: Array, count: int, random: np.random.Generator) -> Array:
        """A few variables go to neighbouring levels, and the continuous ones drift."""
        stride = random.uniform(0.1, 1.0, (count, 1))
        parent, partner = (front[random.integers(len(front), size=count)] for _ in range(2))
        moving = random.random(parent.shape) < 2 / max(parent.shape[1], 3)
        levels = moving * self._levels * random.choice([-2, -1, -1, 1, 1, 2], parent.shape)
        drift = 0.2 * stride * (partner - parent) + moving * random.normal(0, 0.03, parent.shape) * stride
        return np.asarray(parent + levels + drift * (self._levels == 0))


def _near_ends(front: Array, objectives: Array, count: int, random: np.random.Generator) -> Array:
    """Longer steps from the ends than the best few give once they have closed up, from the sixth nearest each end."""
    order, which = objectives.argsort(axis=0, kind="stable"), random.integers(objectives.shape[1], size=count)
    nearest = max(len(front) // 6, _ELITE)
    end, one, other = (front[order[random.integers(most, size=count), which]] for most in (3, nearest, nearest))
    return np.asarray(end + random.uniform(0.1, 0.6, (count, 1)) * (one - other))


def _along(front: Array, objectives: Array, count: int, random: np.random.Generator) -> Array:
    """Each design moves by part of the difference between two others near it, as in differential evolution.

    All three meet the limits, so the step keeps what those ask of several variables at once, such as the pitch that
    suits an engine. Every cell of the objectives' space is drawn from equally, however crowded it is.
    """
    span = np.ptp(objectives, axis=0)
    scaled = (objectives - objectives.min(axis=0)) / np.where(span > 0, span, 1.0)
    _, cell, crowd = np.unique(np.floor(scaled * _CELLS), axis=0, return_inverse=True, return_counts=True)
    drawn = random.choice(len(front), (1 + _RIVALS, count), p=1 / (crowd.size * crowd[cell.ravel()]))
    parent, rivals = drawn[0], drawn[1:]
    places = np.hstack([scaled, front / np.sqrt(front.shape[1])])
    distance = np.where(rivals == parent, np.inf, ((places[rivals] - places[parent]) ** 2).sum(axis=2))
    one, other = np.take_along_axis(rivals, distance.argsort(axis=0, kind="stable")[:2], axis=0)
    return np.asarray(front[parent] + random.uniform(0.1, 0.7, (count, 1)) * (front[one] - front[other]))
