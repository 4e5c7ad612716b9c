"""How differential evolution makes new designs, in the search's coordinates between 0 and 1.

Each new design is an old one plus part of the difference between two others. Designs that meet the limits differ
along them, so such a step keeps what the limits ask of several variables at once, such as the pitch that suits an
engine.
"""

from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray

from tradeoff.physics.arrays import Array, Mask
from tradeoff.study.fronts import Scale, shortfalls

_CELLS = 16  # along each objective
_ELITE = 20
_OF_THE_REST = 0.02
FEW_LEVELS, _RIVAL_KINDS = 8, 2
# Shares of the steps along the front.
_TOWARD, _ONWARD, _JOLTED = 0.3, 0.45, 0.12
# The share of parents that are near the balanced pick, and again near the ends, and how near in merit.
_AT_PICKS, _NEAR = 0.12, 0.02
_NEAREST_OF = 60, 30


@dataclass(frozen=True)
class Tried:
    """Designs, with their objectives and their violation."""

    unit: Array
    objectives: Array
    violation: Array

    def __len__(self) -> int:
        return len(self.unit)

    def __getitem__(self, rows: NDArray[np.intp] | Mask | slice) -> "Tried":
        return Tried(self.unit[rows], self.objectives[rows], self.violation[rows])

    def __add__(self, other: "Tried") -> "Tried":
        return Tried(*map(np.concatenate, zip(vars(self).values(), vars(other).values(), strict=True)))


def jolted(moved: Array, parents: Array, share: float, levels: Array, random: Generator) -> Array:
    """In a `share` of the designs, one variable jumps, by one of its `levels` at least. Half of those move no other."""
    rows = np.flatnonzero(random.random(len(moved)) < share)
    columns = random.integers(moved.shape[1], size=rows.size)
    moved[rows[::2]] = parents[rows[::2]]
    jump = np.maximum(10 ** random.uniform(-2.5, -0.5, rows.size), levels[columns])
    moved[rows, columns] += jump * random.choice([-1, 1], rows.size)
    return moved


def along_front(front: Tried, earlier: Tried, scale: Scale, count: int, levels: Array, random: Generator) -> Array:
    """Steps from designs of the front: toward a neighbour, across two, or onward from the front as it was `earlier`."""
    points = scale(front.objectives)
    parents = random.choice(len(front), count, p=_chances(points))
    places, before = (np.hstack([scale(each.objectives), each.unit]).astype(np.float32) for each in (front, earlier))
    one, other = (front.unit[_nearby(places, places[parents], rivals, random)] for rivals in _NEAREST_OF)
    base, kind = front.unit[parents], random.random((count, 1))
    across = (one - other) * 10 ** random.uniform(-1, 0, (count, 1))
    step = np.where(kind < _TOWARD, (one - base) * random.uniform(0.2, 0.8, (count, 1)), across)
    onward = np.flatnonzero(random.random(count) < _ONWARD)
    behind = earlier.unit[_nearby(before, places[parents[onward]], _NEAREST_OF[0], random)]
    step[onward] = (one[onward] - behind) * random.uniform(0.2, 1, (onward.size, 1))
    return jolted(base + step, base, _JOLTED, levels, random)


def _chances(points: Array) -> Array:
    """Of being a parent. Each cell of the objectives' space has the same, but for a share that goes near the picks."""
    cells = np.minimum(points * _CELLS, _CELLS - 1).astype(int) @ _CELLS ** np.arange(points.shape[1])
    _, cell, crowd = np.unique(cells, return_inverse=True, return_counts=True)
    even, merit = 1 / (crowd.size * crowd[cell]), merits(points)
    near = even[:, None] * np.exp((merit.min(axis=0) - merit) / _NEAR)
    near /= near.sum(axis=0)
    return np.asarray((1 - 2 * _AT_PICKS) * even + _AT_PICKS * (near[:, -1] + near[:, :-1].mean(axis=1)))


def _nearby(
    places: NDArray[np.float32], targets: NDArray[np.float32], count: int, random: Generator
) -> NDArray[np.intp]:
    """For each target, the nearest of `count` places drawn at random, other than itself."""
    groups = max(len(targets) // 50, 1)
    rivals = random.integers(len(places), size=(groups, count))
    padded = np.resize(targets, (groups, -(-len(targets) // groups), targets.shape[1]))
    drawn = places[rivals]
    distance = (
        (drawn * drawn).sum(axis=2)[:, None]
        - 2 * padded @ drawn.transpose(0, 2, 1)
        + (padded * padded).sum(axis=2)[..., None]
    )
    nearest = np.where(distance < 1e-5, np.inf, distance).argmin(axis=2)
    return np.take_along_axis(rivals, nearest, axis=1).ravel()[: len(targets)]


def merits(points: Array) -> Array:
    """A column for each pick, to be minimised: each scaled objective, and the distance from being best in all.

    Each objective takes a little of the rest. An end that is careless of them would stretch their spans, and so move
    the balanced pick.
    """
    if points.shape[1] == 1:
        return points
    return np.column_stack(
        [points + _OF_THE_REST * points.sum(axis=1)[:, None], np.linalg.norm(np.maximum(points, 0), axis=1)]
    )


class Elites:
    """The best few designs for each pick, whether or not they are on the front. Steps among them polish the picks.

    No small step leads from one gear or guard to the next. So each pick has rivals, which differ from it in a
    variable with few levels, and are polished too.
    """

    def __init__(self, tried: Tried, levels: Array) -> None:
        self._kept, self._best, self._picks = tried[:0], np.empty((0, 0, 0)), np.empty(0, dtype=np.intp)
        # Irrational weights give each mix of those levels a sum of its own.
        self._kind = np.where(levels >= 1 / FEW_LEVELS, np.sqrt(np.arange(levels.size) + 2.5), 0.0)

    def add(self, tried: Tried, scale: Scale) -> None:
        pool = self._kept + tried
        kinds, groups = (pool.unit * self._kind).sum(axis=1), []
        for pick, merit in enumerate(merits(scale(pool.objectives)).T):
            order = np.lexsort((merit, pool.violation))
            firsts = np.sort(np.unique(kinds[order], return_index=True)[1])[1 : 1 + _RIVAL_KINDS]
            rivals = [order[kinds[order] == kinds[order[first]]] for first in firsts]
            groups += [(pick, order[:_ELITE]), *((pick, each[:_ELITE]) for each in rivals if len(each) >= _ELITE)]
        self._picks, best = map(np.array, zip(*groups, strict=True))
        self._kept, self._best = pool[np.unique(best)], pool.unit[best]

    def draw(self, front: Tried, scale: Scale, count: int, levels: Array, random: Generator) -> Array:
        # Half go to the balanced pick and its rivals.
        balanced = self._picks == self._picks[-1]
        chances = 1 / np.bincount(balanced)[balanced.astype(int)]
        which = random.choice(chances.size, count, p=chances / chances.sum())
        base, one, other = random.integers(self._best.shape[1], size=(3, count))
        parents = self._best[which, np.minimum(base, random.integers(4, size=count))]
        steps = (self._best[which, one] - self._best[which, other]) * 10 ** random.uniform(-0.6, 0.4, (count, 1))
        if len(front) > _ELITE:
            # Once the best few have closed up, the nearest tenth of the front gives longer steps.
            wide, reach = random.random(count) < 0.3, max(len(front) // 10, 6)
            nearest = np.sort(merits(scale(front.objectives)).argpartition(reach, axis=0)[:reach], axis=0)
            one, other = front.unit[nearest[random.integers(reach, size=(2, count)), self._picks[which]]]
            steps[wide] = ((one - other) * 10 ** random.uniform(-1.5, 0, (count, 1)))[wide]
        return jolted(parents + steps, parents, 0.25, levels, random)


class Explorers:
    """Designs that each give way only to their own offspring, if that is nearer to the limits or to the front.

    They reach the front from all sides, and so find a kind of boat that looks poor until it is refined.
    """

    def __init__(self, tried: Tried, count: int) -> None:
        self._kept = tried[tried.violation.argsort(kind="stable")[:count]]
        self._behind, self._points = np.zeros(len(self)), np.zeros_like(self._kept.objectives)

    def __len__(self) -> int:
        return len(self._kept)

    def draw(self, count: int, random: Generator) -> Array:
        """Offspring of each in turn. Each moves toward the best of a few that are near it in the objectives."""
        unit, violation = self._kept.unit, self._kept.violation
        own, rivals = np.arange(count) % len(self), random.integers(len(self), size=(count, 8))
        apart = ((self._points[rivals] - self._points[own, None]) ** 2).sum(axis=2) * (violation[own, None] == 0)
        rivals = np.take_along_axis(rivals, apart.argsort(axis=1, kind="stable")[:, :4], axis=1)
        rank = np.lexsort((self._behind, violation)).argsort()
        guides, (one, other) = (
            rivals[np.arange(count), rank[rivals].argmin(axis=1)],
            random.integers(len(self), size=(2, count)),
        )
        step = unit[guides] - unit[own] + (unit[one] - unit[other]) * random.uniform(0.3, 1, (count, 1))
        return np.asarray(unit[own] + random.uniform(0.3, 0.9, (count, 1)) * step * (random.random(step.shape) < 0.92))

    def add(self, offspring: Tried, drawn: NDArray[np.intp], front: Array, scale: Scale) -> None:
        """`drawn` are the offspring's places among those of `draw`, and `front` is a sample of its objectives."""
        pool, owner = self._kept + offspring, np.append(np.arange(len(self)), drawn % len(self))
        # Each objective takes a little of the others, so that being best in one does not hide being poor in the rest.
        points, reference = (each + 0.1 * each.mean(axis=1)[:, None] for each in (scale(pool.objectives), scale(front)))
        behind = -shortfalls(reference, points) if len(front) else np.zeros(len(pool))
        order = np.lexsort((behind, pool.violation, owner))
        best = order[np.searchsorted(owner[order], np.arange(len(self)))]
        self._kept, self._behind, self._points = pool[best], behind[best], points[best]
