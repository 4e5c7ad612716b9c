"""Differential evolution on an archive of the front, as one of pymoo's algorithms, and when to stop it.

Every variable is coded as a float between 0 and 1 and rounded to its levels. Sizes are stepped in their logarithms,
where a power law, such as that which ties pitch to gear and power, is a straight line. A round is thousands of designs
held in arrays, since pymoo's objects for one design cost as much as its physics.
"""

from collections import deque
from collections.abc import Callable
from typing import Any

import numpy as np
from pymoo.config import Config
from pymoo.core.algorithm import Algorithm
from pymoo.core.termination import Termination

from tradeoff.physics.arrays import Array, Mask
from tradeoff.study.archive import Archive
from tradeoff.study.fronts import Scale, mean_shortfall, thinned, unbeaten
from tradeoff.study.mutations import FEW_LEVELS, Elites, Explorers, Tried, along_front, merits
from tradeoff.study.variables import Numeric, Variable

Config.warnings["not_compiled"] = False  # It would print to standard output.

_EXPLORING, _POLISHING = 0.15, 0.3  # Shares of a round. The rest steps along the front.
_SMALL_FRONT = 30
_MOMENTUM = 7  # rounds
_MOST_HELD = 16_000
_LEAST_SPAN = 0.01  # of an objective's size. Less than that is not worth resolving.
# The front is compared with itself at this share of the rounds so far.
_LOOK_BACK = 0.5
_PATIENCE, _CHECK_EVERY = 30, 3  # rounds


def _growth(variable: Variable) -> float:
    """Its greatest value over its least, less 1. It is next to nothing for one that is stepped evenly."""
    if (
        isinstance(variable, Numeric)
        and variable.low > 0
        and (variable.levels is None or variable.levels.size > FEW_LEVELS)
    ):
        return float(np.clip(variable.high / variable.low - 1, 1e-6, 20))
    return 1e-6


class ArchiveEvolution(Algorithm):  # type: ignore[misc]
    """Evaluates at most `budget` designs, none of them twice, in rounds of `size`."""

    def __init__(self, archive: Archive, size: int, budget: int, report: Callable[[], None]) -> None:
        super().__init__()
        self.found, self.size, self.budget, self.report = archive, size, budget, report
        variables, count = archive.problem.variables, len(archive.problem.objectives)
        self._levels = np.array([0.0 if each.levels is None else 1 / each.levels.size for each in variables])
        self._growth = np.array([_growth(each) for each in variables])
        self._weights = np.random.default_rng(0).integers(2**62, size=len(variables), dtype=np.uint64)
        self._seen: set[int] = set()
        self.front = self._start = Tried(np.empty((0, len(variables))), np.empty((0, count)), np.empty(0))
        self._elites, self._explorers = Elites(self.front, self._levels), Explorers(self.front, 0)
        # The front's objectives and the least violation after each round, and the last few fronts whole.
        self.past: list[tuple[Array, float]] = []
        self._recent = deque[Tried](maxlen=_MOMENTUM)
        self.idle_rounds = 0

    def snapped(self, unit: Array) -> Array:
        return self.found.problem.encode(self.found.problem.decode(np.clip(unit, 0, 1)))

    def _logarithmic(self, unit: Array) -> Array:
        return np.asarray(np.log1p(self._growth * unit) / np.log1p(self._growth))

    def _linear(self, logarithmic: Array) -> Array:
        return np.asarray(np.expm1(np.clip(logarithmic, 0, 1) * np.log1p(self._growth)) / self._growth)

    def is_new(self, unit: Array) -> Mask:
        """Of equal rows, only the first can be."""
        first: dict[int, int] = {}
        keys = enumerate(self._keys(unit))
        return np.array([key not in self._seen and first.setdefault(key, at) == at for at, key in keys], dtype=bool)

    def _keys(self, unit: Array) -> list[int]:
        return list((np.round(unit * 2**30).astype(np.uint64) @ self._weights).tolist())

    def absorb(self, unit: Array, objectives: Array, violation: Array) -> Tried:
        """Take in designs that have been evaluated, by this algorithm or by one that ran before it."""
        self._seen.update(self._keys(unit))
        tried = Tried(self._logarithmic(unit), objectives, violation)
        if len(feasible := tried[tried.violation == 0]):
            pool = self.front + feasible
            self.front = pool[unbeaten(pool.objectives)]
            if len(self.front) > _MOST_HELD:
                self.front = self.front[thinned(self.front.objectives, _MOST_HELD // 2)]
        if len(self.front) or not self.past:
            self.scale = Scale.of((self.front if len(self.front) > 2 else self.front + tried).objectives, _LEAST_SPAN)
        self._elites.add(tried, self.scale)
        if not len(self._explorers):
            self._start += tried
        self.past.append((self.front.objectives, self.found.least_violation))
        self._recent.append(self.front)
        if (stale := int(_LOOK_BACK * len(self.past)) - 2) >= 0:
            self.past[stale] = self.front.objectives[:0].copy(), self.past[stale][1]
        self.report()
        return tried

    def next(self) -> None:
        exploring, drawn = self._draw()
        unit = self.snapped(self._linear(drawn))
        new = np.flatnonzero(self.is_new(unit))[: self.budget - self.found.evaluations]
        self.idle_rounds = 0 if new.size else self.idle_rounds + 1
        if new.size:
            objectives, violation = self.problem.evaluate(unit[new], return_values_of=["F", "G"])
            tried = self.absorb(unit[new], objectives, violation[:, 0])
            if exploring:
                sample = self.front.objectives[self.random_state.permutation(len(self.front))[:300]]
                self._explorers.add(tried[new < exploring], new[new < exploring], sample, self.scale)
        self.termination.update(self)

    def _draw(self) -> tuple[int, Array]:
        """How many of the new designs are the explorers', which come first, and the designs."""
        random, size, front = self.random_state, self.size, self.front
        if not self.past:
            return 0, np.vstack(
                [self._logarithmic(self.found.today), random.uniform(-0.05, 1.05, (size - 1, self._levels.size))]
            )
        if not len(self._explorers):
            self._explorers = Explorers(self._start, max(int(_EXPLORING * size), 8))
        exploring = int(_EXPLORING * size) if len(front) >= _SMALL_FRONT else size // 2
        polishing = int(_POLISHING * size) if len(front) >= 6 else size - exploring
        parts = [self._explorers.draw(exploring, random)]
        parts.append(self._elites.draw(front, self.scale, polishing, self._levels, random))
        earlier = self._recent[0]
        if rest := size - exploring - polishing:
            parts.append(along_front(front, earlier if len(earlier) else front, self.scale, rest, self._levels, random))
        return exploring, np.concatenate(parts)

    def movement(self) -> tuple[float, float]:
        """How far the front has come of late, as shares of its spans: on average, and at the pick that gained most."""
        before, now = self.past[max(int(_LOOK_BACK * len(self.past)) - 1, 0)][0], self.front.objectives
        if not len(before) or len(self.past) == 1:
            return 1.0, 1.0
        gains = merits(self.scale(before)).min(axis=0) - merits(self.scale(now)).min(axis=0)
        return mean_shortfall(before, now, self.scale, 400), float(gains.max())


class Settled(Termination):  # type: ignore[misc]
    """Ends a search whose front has moved by less than `tolerance`, or that has spent its budget or its grid.

    With no design that meets the limits, it ends when the nearest has stopped coming nearer.
    """

    def __init__(self, tolerance: float, least_rounds: int) -> None:
        super().__init__()
        self.tolerance, self.least_rounds, self.converged = tolerance, least_rounds, False

    def _update(self, search: ArchiveEvolution, *args: Any) -> float:
        rounds = len(search.past)
        if search.idle_rounds > _PATIENCE:
            self.converged = True
        elif rounds >= _PATIENCE and not len(search.front):
            self.converged = search.past[-1][1] > 0.99 * search.past[int(_LOOK_BACK * rounds) - 1][1]
        elif rounds >= self.least_rounds and not rounds % _CHECK_EVERY:
            mean, picks = search.movement()
            self.converged = mean <= self.tolerance and picks <= self.tolerance
        return float(self.converged or search.found.evaluations >= search.budget)
