"""A problem as pymoo takes it, for the built-in search and for any algorithm of the user's."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pymoo.core.problem import Problem as BaseProblem

from tradeoff.errors import InputError
from tradeoff.physics.arrays import Array
from tradeoff.study.own_metrics import require_functions
from tradeoff.study.problem import Problem
from tradeoff.study.scores import Scores, score


class PymooProblem(BaseProblem):  # type: ignore[misc]
    """`scored` gives the scores of rows of the problem's variables."""

    def __init__(self, problem: Problem, scored: Callable[[Array], Scores]) -> None:
        super().__init__(n_var=len(problem.variables), n_obj=len(problem.objectives), n_ieq_constr=1, xl=0.0, xu=1.0)
        self._problem, self._scored = problem, scored

    def _evaluate(self, X: Array, out: dict[str, Array], *args: Any, **kwargs: Any) -> None:
        scores = self._scored(self._rows(X))
        out["F"], out["G"] = scores.objectives, scores.violation[:, None]

    def variables(self, X: ArrayLike) -> dict[str, NDArray[Any]]:
        """The designs at these coordinates, as `evaluate` takes them and a study reports them."""
        return {name: np.array(values) for name, values in self._problem.reported(self._rows(X))[0].items()}

    def _rows(self, X: ArrayLike) -> Array:
        if X is None:
            fix = "ease the limits, or give pymoo's minimize return_least_infeasible=True"
            raise InputError.of("", "X", "it is None, as pymoo's result is when no design meets the limits", fix)
        unit = np.array(X, dtype=float, ndmin=2)
        if unit.shape[1:] != (self.n_var,) or not unit.size or not np.isfinite(unit).all():
            fix = f"give a row of {self.n_var} finite numbers, between xl and xu, for each design"
            raise InputError.of("", "X", f"it has shape {unit.shape}, or is not finite", fix)
        return self._problem.decode(np.clip(unit, 0, 1))

    def __deepcopy__(self, memo: dict[int, Any]) -> "PymooProblem":
        """pymoo copies its problem for each generation of a history, and this one never changes."""
        return self


def pymoo_problem(problem: Problem) -> PymooProblem:
    """The problem as a vectorised `pymoo.core.problem.Problem`, for any of pymoo's algorithms.

    Args:
        problem: From `load_problem`. Of its [search] table, only `extrapolate` is used.

    Returns:
        A pymoo problem with a real variable from 0 to 1 for each of the problem's. Steps and choices are rounded
        inside. `F` has the objectives in their order, in SI, and negated where more is better. `G` is the violation,
        which is 0 where every limit is met. Its method `variables(X)` gives the mapping that `evaluate` takes.

    Example:
        >>> import tradeoff
        >>> boat = tradeoff.load_scenario({"hull": {"type": "planing", "length": "21 ft"}, "engine": {"model": "F150"},
        ...                                "propeller": {"size": "14.25 x 17"}})
        >>> pitch = {"propeller.pitch": {"min": "13 in", "max": "23 in", "step": "1 in"}}
        >>> problem = tradeoff.load_problem({"objectives": ["top_speed"], "variables": pitch}, scenario=boat)
        >>> wrapped = tradeoff.pymoo_problem(problem)
        >>> wrapped.variables([wrapped.xl, wrapped.xu])["propeller.pitch"].tolist()
        [0.3302, 0.5842]
    """
    if not isinstance(problem, Problem):
        raise InputError.of("", "problem", "it is not a Problem", "load it with tradeoff.load_problem")
    require_functions(problem.own_metrics, problem.source)
    return PymooProblem(problem, partial(score, problem))
