"""Choosing how to search, and the exhaustive search itself."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from tradeoff.errors import InputError
from tradeoff.study.archive import Archive
from tradeoff.study.evaluator import BLOCK
from tradeoff.study.problem import Problem
from tradeoff.study.problem_file import MOST_EVALUATIONS, MOST_EVOLVED

Progress: TypeAlias = Callable[[int, int], None]
EXHAUSTIVE_UP_TO = 150_000
_POPULATION = 200


def choose_method(problem: Problem) -> str:
    """The method that the problem asks for, or that suits it. Refuses a search past the stated limits."""
    method, size = problem.search.method, problem.grid_size
    if method == "auto":
        method = (
            "exhaustive" if size and size <= EXHAUSTIVE_UP_TO else "nsga2" if len(problem.objectives) <= 4 else "nsga3"
        )
    if method != "exhaustive":
        population, generations = evolution_size(problem)
        if population * generations > MOST_EVOLVED:
            cause = f"population times generations is over the limit of {MOST_EVOLVED:,}"
            raise InputError.of(problem.source, "search.generations", cause, "lower one of them")
    elif size is None:
        name = next(variable.name for variable in problem.variables if variable.levels is None)
        cause = f"an exhaustive search needs a finite grid, and {name} is continuous"
        raise InputError.of(problem.source, "search.method", cause, 'give it a step, or use method = "auto"')
    elif size > MOST_EVALUATIONS:
        cause = f"the grid has {size:,} designs, over the limit of {MOST_EVALUATIONS:,}"
        raise InputError.of(problem.source, "search.method", cause, 'use larger steps, or method = "auto"')
    return method


def evolution_size(problem: Problem) -> tuple[int, int]:
    """Population and generations."""
    search = problem.search
    return int(search.population or _POPULATION), int(search.generations or min(30 + 10 * len(problem.variables), 150))


def search(method: str, archive: Archive, progress: Progress) -> None:
    if method == "exhaustive":
        _enumerate(archive, progress)
    else:
        from tradeoff.study.evolution import evolve

        evolve(method, archive, *evolution_size(archive.evaluator.problem), progress)


def _enumerate(archive: Archive, progress: Progress) -> None:
    variables, total = archive.evaluator.problem.variables, archive.evaluator.problem.grid_size
    assert total is not None
    # Variables that change the methods turn slowest, so that a block is mostly of one kind.
    order = sorted(range(len(variables)), key=lambda at: not variables[at].splits)
    axes = [levels for at in order if (levels := variables[at].levels) is not None]
    for start in range(0, total, BLOCK):
        places = np.unravel_index(np.arange(start, min(start + BLOCK, total)), [axis.size for axis in axes])
        rows = np.empty((places[0].size, len(variables)))
        for at, axis, place in zip(order, axes, places, strict=True):
            rows[:, at] = axis[place]
        archive.evaluate(rows)
        progress(archive.evaluations, total)
