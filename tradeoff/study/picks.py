"""Naming the designs worth a look, and finding what holds each back."""

from collections.abc import Collection, Sequence
from itertools import combinations, product

import numpy as np

from tradeoff.findings.finding import shown_in
from tradeoff.physics.arrays import Array, take
from tradeoff.study.fronts import Scale, best_rows
from tradeoff.study.labels import in_words
from tradeoff.study.limits import limits_of, rule
from tradeoff.study.problem import Problem
from tradeoff.study.variables import Cause, Named

BALANCED = "balanced"
_MOST_CAUSES = 3
_NOISE = 1e-6
_TRADED = "the trade itself, since a gain in one aim costs more in another"
_FREE = "no limit or bound, since no nearby size or other listed choice does better"
UNHELD = (_TRADED, _FREE)


def choose(objectives: Array, names: Sequence[str], constant: Collection[str]) -> dict[str, int]:
    """The row that is best in each objective that is not `constant`, and the one nearest to being best in all."""
    rows = zip((*names, BALANCED), best_rows(objectives).tolist(), strict=True)
    return {name: row for name, row in rows if name not in constant}


def held_by(problem: Problem, rows: Array, objectives: Array, picks: dict[str, int]) -> dict[str, list[Cause]]:
    """For each pick, the bounds and limits that rule out a better design one step away."""
    probes = {row: _probes(problem, rows[row]) for row in set(picks.values())}
    tried = np.array([values for found in probes.values() for values, _ in found])
    causes = [list(bounds) for found in probes.values() for _, bounds in found]
    owner = np.array([row for row, found in probes.items() for _ in found])
    scores = np.empty((len(tried), objectives.shape[1]))
    display = problem.baseline.display
    for block, designs in problem.groups(tried):
        for column, objective in enumerate(problem.objectives):
            scores[block, column] = objective.sign * objective.metric.function(designs)
        for constraint in limits_of(problem).constraints(designs):
            for at in np.flatnonzero(np.broadcast_to(constraint.excess, block.shape)):
                # A bound may move with the design, so it is quoted as it stands for the pick.
                pick = np.flatnonzero(block == np.argmax(owner == owner[block[at]]))
                broken = rule(take(constraint, (pick if pick.size else np.array([at]),)))
                causes[block[at]] += (Cause(each.text, in_words(each)) for each in shown_in(display, [broken]))

    scale = Scale.of(objectives)
    gaps = np.column_stack([scale(scores), np.linalg.norm(np.maximum(scale(scores), 0.0), axis=1)])
    held = {}
    columns = [*(objective.metric.name for objective in problem.objectives), BALANCED]
    for name, row in picks.items():
        mine, column = np.flatnonzero(owner == row), columns.index(name)
        gain = gaps[mine[0], column] - gaps[mine, column]
        if name == BALANCED and len(rows) == 1:
            gain = np.min(scale(scores[mine[:1]]) - scale(scores[mine]), axis=1)
        better = sorted(np.flatnonzero(gain > _NOISE), key=lambda at: (len(set(causes[mine[at]])), -gain[at]))
        unheld = _TRADED if name == BALANCED and len(picks) > 2 else _FREE
        held[name] = _distinct([causes[mine[at]] for at in better]) or [Cause(unheld, unheld)]
    return held


def _probes(problem: Problem, row: Array) -> list[tuple[Array, list[Cause]]]:
    """The design itself, then its neighbours in one or two variables, each with the bounds it breaks."""
    named = {v.name: v.options[int(row[at])] for at, v in enumerate(problem.variables) if isinstance(v, Named)}
    unused = set(problem.unused(dict.fromkeys(problem.shown) | named))
    steps = [
        [(at, value, bound) for value, bound in variable.neighbours(float(row[at]))]
        for at, variable in enumerate(problem.variables)
        if variable.name not in unused or variable.name in named
    ]
    moves = [(), *((step,) for options in steps for step in options)]
    moves += [move for pair in combinations(steps, 2) for move in product(*pair)]
    probes = []
    for move in moves:
        values = row.copy()
        for at, value, _ in move:
            values[at] = value
        probes.append((values, [bound for _, _, bound in move if bound]))
    return probes


def _distinct(blocked: list[list[Cause]]) -> list[Cause]:
    """The simplest explanations first; one that involves a cause already named adds nothing."""
    named: list[Cause] = []
    for causes in blocked:
        subjects = {cause.text.partition(" (")[0] for cause in named}
        if len(named) < _MOST_CAUSES and not any(cause.text.partition(" (")[0] in subjects for cause in causes):
            named += dict.fromkeys(causes)
    return named
