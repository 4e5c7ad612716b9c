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


def along_front(front: Tried, scale: Scale, count: int, levels: Array, random: Generator) -> Array:
    """Parents come equally from each cell of the objectives' space, and differences from designs near them."""
    points = scale(front.objectives)
    cells = np.minimum(points * _CELLS, _CELLS - 1).astype(int) @ _CELLS ** np.arange(points.shape[1])
    _, cell, crowd = np.unique(cells, return_inverse=True, return_counts=True)
    parents = random.choice(len(front), count, p=1 / (crowd.size * crowd[cell]))
    places = np.hstack([points, 0.5 * front.unit]).astype(np.float32)
    # The nearest of a few give long steps, and the nearest of many short ones.
    pairs = (
        _nearest_two(places, half, rivals, random)
        for half, rivals in zip(np.array_split(parents, 2), (6, 24), strict=True)
    )
    one, other = np.concatenate(list(pairs), axis=1)
    other = np.where(random.random(count) < 0.3, parents, other)
    factor = random.uniform(0.1, 0.8, (count, 1)) * random.choice([-1, 1], (count, 1))
    base = front.unit[parents]
    return jolted(base + factor * (front.unit[one] - front.unit[other]), base, 0.15, levels, random)


def _nearest_two(
    places: NDArray[np.float32], parents: NDArray[np.intp], count: int, random: Generator
) -> NDArray[np.intp]:
    rivals, each = random.integers(len(places), size=(parents.size, count)), np.arange(parents.size)
    apart = places[rivals] - places[parents, None]
    distance = np.where(rivals == parents[:, None], np.inf, np.einsum("ijk,ijk->ij", apart, apart))
    one = rivals[each, distance.argmin(axis=1)]
    return np.stack([one, rivals[each, np.where(rivals == one[:, None], np.inf, distance).argmin(axis=1)]])


def merits(points: Array) -> Array:
    """A column for each pick, to be minimised: each scaled objective, and the distance from being best in all."""
    if points.shape[1] == 1:
        return points
    return np.column_stack([points + 1e-3 * points.sum(axis=1)[:, None], np.linalg.norm(np.maximum(points, 0), axis=1)])


class Elites:
    """The best few designs for each pick, whether or not they are on the front. Steps among them polish the picks."""

    def __init__(self, tried: Tried) -> None:
        self._kept, self._best = tried[:0], np.empty((0, 0, 0))

    def add(self, tried: Tried, scale: Scale) -> None:
        pool = self._kept + tried
        best = np.array([np.lexsort((merit, pool.violation))[:_ELITE] for merit in merits(scale(pool.objectives)).T])
        self._kept, self._best = pool[np.unique(best)], pool.unit[best]

    def draw(self, front: Tried, scale: Scale, count: int, levels: Array, random: Generator) -> Array:
        picks, size, _ = self._best.shape
        which, (base, one, other) = random.integers(picks, size=count), random.integers(size, size=(3, count))
        parents = self._best[which, np.minimum(base, random.integers(4, size=count))]
        steps = (self._best[which, one] - self._best[which, other]) * 10 ** random.uniform(-0.6, 0.4, (count, 1))
        if len(front) > _ELITE:
            # Once the best few have closed up, the nearest tenth of the front gives longer steps.
            wide, reach = random.random(count) < 0.3, max(len(front) // 10, 6)
            nearest = np.sort(merits(scale(front.objectives)).argpartition(reach, axis=0)[:reach], axis=0)
            one, other = front.unit[nearest[random.integers(reach, size=(2, count)), which]]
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
