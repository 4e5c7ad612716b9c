"""Choosing how to search and for how long, running the search, and how near it came to the true front."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from math import ceil, prod
from typing import Literal, TypeAlias

import numpy as np

from tradeoff.boat.operation import Operation
from tradeoff.errors import InputError, Wording
from tradeoff.physics.arrays import Array
from tradeoff.study.archive import Archive
from tradeoff.study.fronts import Scale, mean_shortfall, thinned
from tradeoff.study.problem import Problem
from tradeoff.study.problem_file import MOST_EVALUATIONS, MOST_EVOLVED, MOST_SAMPLED
from tradeoff.study.scores import score, shared

Ending: TypeAlias = Literal["exact", "converged", "capped", "cancelled"]
Progress: TypeAlias = Callable[[int, int], None]
EXHAUSTIVE_UP_TO = 150_000
_POPULATION = 200
# With no cap of the user's: the most designs with many objectives, and the most boats with their samples.
_BUDGET_OF_MANY, _SAMPLED_BUDGET = 60_000, 8_000_000
_LARGEST_ROUND, _USUAL_ROUNDS, _MOST_ROUNDS = 2000, 75, 250
# How little the front must move for the search to end. A user who sets a cap may want a sharper front than usual.
_TOLERANCE, _TOLERANCE_UNDER_A_CAP = 0.0075, 0.0005
_LEAST_CLAIMED = 0.003  # A front that has stopped moving may still lack a few designs.
# Measured on seven sizing studies: a search that is cut short is behind by up to about twice this after its
# `_least_designs`, and before that by more, with this power of the designs tried.
_UNSETTLED, _RATE = 0.01, 2 / 3
_LEAST_ROUNDS, _ROUNDS_A_VARIABLE = 30, 9
_MOST_ON_FRONT, _MOST_SAMPLED_ON_FRONT = 4000, 2_000_000
_GENETIC_SHARE = 0.3  # of the generations
FEWER_DESIGNS: str = Wording('use larger steps, or method = "auto"', "use larger steps, or choose the method Auto")


@dataclass(frozen=True)
class Convergence:
    """How near a study's front is to the true one.

    Attributes:
        exact: Whether every design was tried.
        shortfall: The estimated mean distance behind the true front: the share of its span by which every objective
            must be eased before a design of this front matches a true one. None if no design meets the limits.
        ended: "exact", "converged", or else "capped" or "cancelled" before the front was known to have settled.
    """

    exact: bool
    shortfall: float | None
    ended: Ending

    @property
    def rough(self) -> bool:
        return self.ended in ("capped", "cancelled")


def choose_method(problem: Problem) -> str:
    """The method that the problem asks for, or that suits it. Refuses a search past the stated limits."""
    _require_waves(problem)
    method, size, evolved = problem.search.method, problem.grid_size, budget(problem)
    if method == "auto":
        affordable = max(EXHAUSTIVE_UP_TO // problem.cost, evolved if problem.cost > 1 else 0)
        method = "exhaustive" if size and size <= affordable else "de"
    if method != "exhaustive":
        if evolved > MOST_EVOLVED:
            cause = f"population times generations is over the limit of {MOST_EVOLVED:,}"
            raise InputError.of(problem.source, "search.generations", cause, "lower one of them")
    elif size is None:
        name = next(variable.name for variable in problem.variables if variable.levels is None)
        cause = f"an exhaustive search needs a finite grid, and {name} is continuous"
        fix = Wording('give it a step, or use method = "auto"', "give it a step, or choose the method Auto")
        raise InputError.of(problem.source, "search.method", cause, fix)
    elif size > MOST_EVALUATIONS:
        cause = f"the grid has {size:,} designs, over the limit of {MOST_EVALUATIONS:,}"
        raise InputError.of(problem.source, "search.method", cause, FEWER_DESIGNS)
    designs = size if method == "exhaustive" and size else evolved
    if designs * problem.cost > MOST_SAMPLED:
        cause = f"{designs:,} designs with all their samples are over the limit of {MOST_SAMPLED:,} boats"
        raise InputError.of(problem.source, "uncertainty.samples", cause, "use fewer samples or fewer designs")
    return method


def _require_waves(problem: Problem) -> None:
    for name in problem.of_calm_ride(each.metric.name for each in problem.objectives):
        cause = f"{name} is an objective, and in calm water it is 0 for every design"
        fix = Wording('add a line like wave_height = "3 ft" under [operation]', "give the height of the waves")
        raise InputError.of(problem.baseline.scenario.source, Operation.wave_height.name, cause, fix)


def _genetic_size(problem: Problem) -> tuple[int, int]:
    """Population and generations."""
    search, each = problem.search, 5 if len(problem.objectives) > 2 else 10
    generations = search.generations or min(30 + each * len(problem.variables), 150)
    return int(search.population or _POPULATION), int(generations)


def is_capped(problem: Problem) -> bool:
    return bool(problem.search.population or problem.search.generations)


def budget(problem: Problem) -> int:
    """The most designs that an evolution may try."""
    if is_capped(problem):
        return prod(_genetic_size(problem))
    most = min(_MOST_ROUNDS * _full_round(problem), max(_SAMPLED_BUDGET // problem.cost, 4000))
    return most if len(problem.objectives) <= 4 else min(most, _BUDGET_OF_MANY)


def _full_round(problem: Problem) -> int:
    """A call of the physics costs as much as a thousand designs in it, so rounds are large where the space is."""
    return min(48 * len(problem.variables) ** 2 + 100, _LARGEST_ROUND)


def _least_rounds(problem: Problem) -> int:
    return max(_LEAST_ROUNDS, _ROUNDS_A_VARIABLE * len(problem.variables))


def _least_designs(problem: Problem) -> int:
    """What a search with no cap draws before it may end."""
    return min(drawn := _least_rounds(problem) * _full_round(problem), problem.grid_size or drawn)


def _round_size(problem: Problem) -> int:
    return max(min(_full_round(problem), budget(problem) // 25), 20)


def _most_on_front(problem: Problem) -> int:
    samples = problem.uncertainty.samples if problem.uncertainty else 1
    return min(_MOST_ON_FRONT, _MOST_SAMPLED_ON_FRONT // samples)


def expected_designs(problem: Problem) -> int:
    """How many a search of this problem usually tries."""
    if choose_method(problem) == "exhaustive":
        return problem.grid_size or 0
    usual = budget(problem) if is_capped(problem) else min(budget(problem), _USUAL_ROUNDS * _round_size(problem))
    return min(usual, problem.grid_size or usual)


def expected_seconds(problem: Problem, workers: int = 1) -> float | None:
    """Roughly how long the study will take, from the time of a few designs. None for one that is sure to be short."""
    designs = expected_designs(problem)
    on_front = min(designs // 10, _most_on_front(problem)) if len(problem.objectives) > 1 else 1
    # Every metric of the front is sampled, which takes about twice as long as the few that a search reads.
    boats = designs * problem.cost + (2 * on_front * problem.uncertainty.samples if problem.uncertainty else 0)
    if boats < 400_000:
        return None
    rows = problem.decode(np.random.default_rng(0).random((max(problem.block // 2, 2), len(problem.variables))))
    score(problem, rows[:1])  # The first call also settles the limits.
    start = time.perf_counter()
    score(problem, rows)
    return (time.perf_counter() - start) * boats / (len(rows) * problem.cost * workers)


def search(archive: Archive, progress: Progress) -> tuple[Array, Array, Convergence]:
    """The rows and the objectives of the front, and how near it is to the true one.

    If `progress` raises StopIteration, the search ends with what it has.
    """
    problem, method = archive.problem, choose_method(archive.problem)
    ended: Ending
    if method == "exhaustive":
        with suppress(StopIteration):
            _enumerate(archive, progress)
        # A grid that was left part way may have missed any part of the front.
        moved, ended = 1.0, "cancelled"
    else:
        moved, ended = _evolve(method, archive, progress)
    rows, objectives = archive.front()
    if archive.evaluations == problem.grid_size:
        return rows, objectives, Convergence(True, 0.0 if len(rows) else None, "exact")
    if not len(rows):
        return rows, objectives, Convergence(False, None, ended)
    kept = thinned(objectives, _most_on_front(problem))
    lost = mean_shortfall(objectives[kept], objectives, Scale.of(objectives))
    least = _LEAST_CLAIMED
    if ended != "converged":
        # A short search has not met the designs that it lacks, so its own gains understate its shortfall.
        least = max(least, _UNSETTLED * (_least_designs(problem) / archive.evaluations) ** _RATE)
    return rows[kept], objectives[kept], Convergence(False, min(max(moved + lost, least), 1.0), ended)


def _evolve(method: str, archive: Archive, progress: Progress) -> tuple[float, Ending]:
    """How far the front was still moving at the end, and why it ended."""
    from tradeoff.study.evolution import ArchiveEvolution, Settled
    from tradeoff.study.pymoo_adapter import PymooProblem

    problem, expected = archive.problem, expected_designs(archive.problem)

    def report() -> None:
        progress(archive.evaluations, min(max(expected, ceil(archive.evaluations / 0.9)), budget(problem)))

    evolution = ArchiveEvolution(archive, _round_size(problem), budget(problem), report)
    settled = Settled(_TOLERANCE_UNDER_A_CAP if is_capped(problem) else _TOLERANCE, _least_rounds(problem))
    evolution.setup(PymooProblem(problem, archive.evaluate), seed=int(problem.search.seed), termination=settled)
    cancelled = True
    with suppress(StopIteration):
        if method != "de":
            from tradeoff.study.genetic_search import breed

            population, generations = _genetic_size(problem)
            breed(method, evolution, population, ceil(_GENETIC_SHARE * min(generations, 100)))
        while evolution.has_next():
            evolution.next()
        cancelled = False
        progress(archive.evaluations, archive.evaluations)
    moved = evolution.movement() if len(evolution.front) else (1.0, 1.0)
    if cancelled:
        return moved[0], "cancelled"
    # A short search can stand still for want of designs, so it must have had as many as one with no cap would.
    long_enough = archive.evaluations >= _least_designs(problem) and max(moved) <= _TOLERANCE
    full = settled.converged and evolution.size == _full_round(problem)
    return moved[0], "converged" if full or long_enough else "capped"


def _enumerate(archive: Archive, progress: Progress) -> None:
    variables, total = archive.problem.variables, archive.problem.grid_size
    assert total is not None
    # Variables that change the methods turn slowest, so that a block is mostly of one kind.
    order = sorted(range(len(variables)), key=lambda at: not variables[at].splits)
    axes = [levels for at in order if (levels := variables[at].levels) is not None]
    size = archive.problem.block

    def block(start: int) -> Array:
        places = np.unravel_index(np.arange(start, min(start + size, total)), [axis.size for axis in axes])
        return np.column_stack([axis[place] for axis, place in zip(axes, places, strict=True)])[:, np.argsort(order)]

    starts = range(0, total, size)
    for start, scores in zip(starts, shared(archive.workers, score, archive.problem, map(block, starts)), strict=True):
        archive.add(block(start), scores)
        progress(archive.evaluations, total)
