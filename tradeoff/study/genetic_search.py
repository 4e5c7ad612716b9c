"""NSGA-II and NSGA-III by pymoo, then a local search around the front that they found.

Every variable is coded as a float between 0 and 1 and rounded to its levels, which is several times
faster than pymoo's mixed-variable operators.
"""

from collections.abc import Callable
from math import ceil, comb
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.config import Config
from pymoo.core.duplicate import DuplicateElimination
from pymoo.core.repair import Repair
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding
from pymoo.util.ref_dirs import get_reference_directions

from tradeoff.physics.arrays import Array, Mask
from tradeoff.study.archive import Archive
from tradeoff.study.local_search import Nearby
from tradeoff.study.pymoo_adapter import PymooProblem

Config.warnings["not_compiled"] = False  # It would print to standard output.

_GENETIC_SHARE = 0.3  # of the generations
# A call costs about as much as a thousand designs in it, so the local search takes few rounds, and large ones.
# With one or two objectives the front is a point or a line, which takes more steps to follow.
_ROUNDS, _ROUNDS_ON_A_LINE = 10, 25
_LARGEST_ROUND = 5  # populations


class _History:
    """Every design tried, in the search's coordinates."""

    def __init__(self, archive: Archive) -> None:
        self.archive = archive
        self.seen: set[bytes] = set()
        self.nearby = Nearby(archive)

    def snap(self, unit: Array) -> Array:
        problem = self.archive.problem
        return problem.encode(problem.decode(np.clip(unit, 0, 1)))

    def is_new(self, unit: Array) -> Mask:
        """Of equal rows, only the first can be."""
        first: dict[bytes, int] = {}
        keys = enumerate(row.tobytes() for row in unit)
        return np.array([key not in self.seen and first.setdefault(key, at) == at for at, key in keys], dtype=bool)

    def add(self, unit: Array, objectives: Array, violation: Array) -> None:
        self.seen.update(row.tobytes() for row in unit)
        self.nearby.add(unit, np.column_stack([objectives, violation]))


class _Snap(Repair):  # type: ignore[misc]
    def __init__(self, history: _History) -> None:
        super().__init__()
        self.history = history

    def _do(self, problem: PymooProblem, unit: Array, **kwargs: Any) -> Array:
        return self.history.snap(unit)


class _Unseen(DuplicateElimination):  # type: ignore[misc]
    """No design is evaluated twice in the whole run."""

    def __init__(self, history: _History) -> None:
        super().__init__()
        self.history = history

    def do(self, offspring: Any, parents: Any = (), siblings: Any = (), **kwargs: Any) -> Any:
        unit = np.array([design.X for group in (siblings, offspring) for design in group])
        return offspring[self.history.is_new(unit)[len(siblings) :]] if len(offspring) else offspring


def _less_violation(population: Any, pairs: Any, **kwargs: Any) -> Any:
    """NSGA-III's own tournament ignores the seed on ties. The pairs are already random, so take the first."""
    violation = population.get("CV")[:, 0]
    return np.where(violation[pairs[:, 1]] < violation[pairs[:, 0]], pairs[:, 1], pairs[:, 0])[:, None]


def evolve(
    method: str, archive: Archive, population: int, generations: int, progress: Callable[[int, int], None]
) -> None:
    """Evaluate at most `population` times `generations` designs."""
    history, problem = _History(archive), archive.problem
    seed, count = int(problem.search.seed), len(problem.objectives)
    random = np.random.default_rng(seed)
    start = np.vstack([archive.today, random.random((population - 1, len(problem.variables)))])
    options = {
        "pop_size": population,
        "sampling": start,
        "crossover": SBX(eta=10, prob=0.9),
        "mutation": PM(eta=10),
        "repair": _Snap(history),
        "eliminate_duplicates": _Unseen(history),
    }
    if method == "nsga3" and 1 < count <= population:
        parts = max(n for n in range(1, population) if comb(n + count - 1, n) <= population)
        directions = get_reference_directions("das-dennis", count, n_partitions=parts)
        algorithm = NSGA3(directions, selection=TournamentSelection(_less_violation), **options)
    else:
        algorithm = NSGA2(survival=RankAndCrowding(crowding_func="mnn" if count > 2 else "cd"), **options)
    algorithm.mating.n_max_iterations = 3
    algorithm.setup(PymooProblem(problem, archive.evaluate), seed=seed, termination=NoTermination())

    budget = population * generations
    for _ in range(ceil(_GENETIC_SHARE * generations)):
        offspring = algorithm.ask()
        if offspring is None:
            break
        algorithm.evaluator.eval(algorithm.problem, offspring)
        history.add(*offspring.get("X", "F", "G"))
        with np.errstate(all="ignore"):
            algorithm.tell(offspring)
        progress(archive.evaluations, budget)

    rounds = _ROUNDS if count > 2 else _ROUNDS_ON_A_LINE
    size = min(max(ceil((budget - archive.evaluations) / rounds), population), _LARGEST_ROUND * population)
    for _ in range(generations):
        room = min(size, budget - archive.evaluations)
        nearby = history.snap(history.nearby.draw(3 * size, random))
        nearby = nearby[history.is_new(nearby)][:room]
        if not len(nearby):
            break
        history.add(nearby, *algorithm.problem.evaluate(nearby, return_values_of=["F", "G"]))
        progress(archive.evaluations, budget)
    progress(budget, budget)
