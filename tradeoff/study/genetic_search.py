"""pymoo's NSGA-II and NSGA-III, which open a search if the problem names one."""

from math import comb
from typing import Any

import numpy as np
from pymoo.algorithms.moo.nsga2 import NSGA2
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.core.duplicate import DuplicateElimination
from pymoo.core.repair import Repair
from pymoo.core.termination import NoTermination
from pymoo.operators.crossover.sbx import SBX
from pymoo.operators.mutation.pm import PM
from pymoo.operators.selection.tournament import TournamentSelection
from pymoo.operators.survival.rank_and_crowding import RankAndCrowding
from pymoo.util.ref_dirs import get_reference_directions

from tradeoff.physics.arrays import Array
from tradeoff.study.evolution import ArchiveEvolution


class _Snap(Repair):  # type: ignore[misc]
    def __init__(self, search: ArchiveEvolution) -> None:
        super().__init__()
        self.search = search

    def _do(self, problem: Any, unit: Array, **kwargs: Any) -> Array:
        return self.search.snapped(unit)


class _Unseen(DuplicateElimination):  # type: ignore[misc]
    """No design is evaluated twice in the whole run."""

    def __init__(self, search: ArchiveEvolution) -> None:
        super().__init__()
        self.search = search

    def do(self, offspring: Any, parents: Any = (), siblings: Any = (), **kwargs: Any) -> Any:
        unit = np.array([design.X for group in (siblings, offspring) for design in group])
        return offspring[self.search.is_new(unit)[len(siblings) :]] if len(offspring) else offspring


def _less_violation(population: Any, pairs: Any, **kwargs: Any) -> Any:
    """NSGA-III's own tournament ignores the seed on ties. The pairs are already random, so take the first."""
    violation = population.get("CV")[:, 0]
    return np.where(violation[pairs[:, 1]] < violation[pairs[:, 0]], pairs[:, 1], pairs[:, 0])[:, None]


def breed(method: str, search: ArchiveEvolution, population: int, generations: int) -> None:
    """Run the genetic algorithm, and give `search` every design that it tries."""
    count = search.problem.n_obj
    start = np.vstack([search.found.today, search.random_state.random((population - 1, search.problem.n_var))])
    options = {
        "pop_size": population,
        "sampling": start,
        "crossover": SBX(eta=10, prob=0.9),
        "mutation": PM(eta=10),
        "repair": _Snap(search),
        "eliminate_duplicates": _Unseen(search),
    }
    if method == "nsga3" and 1 < count <= population:
        parts = max(n for n in range(1, population) if comb(n + count - 1, n) <= population)
        directions = get_reference_directions("das-dennis", count, n_partitions=parts)
        algorithm = NSGA3(directions, selection=TournamentSelection(_less_violation), **options)
    else:
        algorithm = NSGA2(survival=RankAndCrowding(crowding_func="mnn" if count > 2 else "cd"), **options)
    algorithm.mating.n_max_iterations = 3
    algorithm.setup(search.problem, seed=search.seed, termination=NoTermination())
    for _ in range(generations):
        if (offspring := algorithm.ask()) is None:
            break
        algorithm.evaluator.eval(algorithm.problem, offspring)
        unit, objectives, violation = offspring.get("X", "F", "G")
        search.absorb(unit, objectives, violation[:, 0])
        with np.errstate(all="ignore"):
            algorithm.tell(offspring)
