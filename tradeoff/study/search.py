"""Choosing how to search, and the exhaustive search itself."""

from collections.abc import Callable
from math import prod
from typing import TypeAlias

import numpy as np

from tradeoff.errors import InputError, Wording
from tradeoff.physics.arrays import Array
from tradeoff.study.archive import Archive
from tradeoff.study.problem import Problem
from tradeoff.study.problem_file import MOST_EVALUATIONS, MOST_EVOLVED, MOST_SAMPLED
from tradeoff.study.scores import score, shared

Progress: TypeAlias = Callable[[int, int], None]
EXHAUSTIVE_UP_TO = 150_000
_POPULATION = 200
FEWER_DESIGNS: str = Wording('use larger steps, or method = "auto"', "use larger steps, or choose the method Auto")


def choose_method(problem: Problem) -> str:
    """The method that the problem asks for, or that suits it. Refuses a search past the stated limits."""
    method, size, evolved = problem.search.method, problem.grid_size, prod(evolution_size(problem))
    if method == "auto":
        affordable = max(EXHAUSTIVE_UP_TO // problem.cost, evolved if problem.cost > 1 else 0)
        evolution = "nsga2" if len(problem.objectives) <= 4 else "nsga3"
        method = "exhaustive" if size and size <= affordable else evolution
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


def evolution_size(problem: Problem) -> tuple[int, int]:
    """Population and generations."""
    search, each = problem.search, 5 if len(problem.objectives) > 2 else 10
    generations = search.generations or min(30 + each * len(problem.variables), 150)
    return int(search.population or _POPULATION), int(generations)


def search(method: str, archive: Archive, progress: Progress) -> None:
    if method == "exhaustive":
        _enumerate(archive, progress)
    else:
        from tradeoff.study.genetic_search import evolve

        evolve(method, archive, *evolution_size(archive.problem), progress)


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
