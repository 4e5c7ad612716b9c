"""From a front to a choice: a shortlist, what a step costs, and how much room the balanced pick leaves."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from tradeoff.physics.arrays import Array, array
from tradeoff.study.fronts import Scale, shortfalls
from tradeoff.study.problem import Problem
from tradeoff.study.scores import score
from tradeoff.study.variables import Numeric, Value

MOST_ON_SHORTLIST = 12
# A margin may be near zero, so a change in it is a share of no less than this.
LEAST_SIZE = {"ratio": 1.0, "angle": 10.0}
_SLIGHT = 0.01  # of an objective's size
_SLIGHT_ON_FRONT, _STEP, _HELD = 0.04, 0.1, 0.02  # of its span
# Two boats are unlike if a variable differs by both these shares: of its range, and of its size.
_UNLIKE = 0.3, 0.1
_PROBES = np.geomspace(0.002, 1, 30)  # of a variable's range


@dataclass(frozen=True)
class Alternative:
    """A design of the shortlist, with its change from the balanced pick in each objective where that matters."""

    row: int
    gains: dict[str, float]
    gives_up: dict[str, float]


@dataclass(frozen=True)
class Step:
    """From the balanced pick, a `gain` in `objective` brings a `cost` in `against`. Each is a change, with its sign.

    The other objectives stay about as good, if they are `held`.
    """

    objective: str
    gain: float
    against: str
    cost: float
    held: bool


@dataclass(frozen=True)
class TradeOffs:
    """What lies around the balanced pick.

    Attributes:
        alternatives: The shortlist.
        steps: What more of the first objective costs in each of the others.
        leeway: For each numeric variable, the least and the most that it can be, with the rest unchanged, before any
            objective loses 1 % or a limit is missed.
        as_good: The variables of an unlike boat that is as good in every objective, if the search met one.
    """

    alternatives: list[Alternative]
    steps: list[Step]
    leeway: dict[str, list[float]]
    as_good: dict[str, Value] | None


def trade_offs(
    problem: Problem, rows: Array, front: Array, picks: Sequence[int], tried: tuple[Array, Array]
) -> TradeOffs:
    """`picks` are places on the front, the balanced one last. `tried` has the feasible rows and their objectives."""
    pick, least = picks[-1], [LEAST_SIZE.get(each.metric.dimension, 1e-12) for each in problem.objectives]
    slight, span = _SLIGHT * np.maximum(np.abs(front[pick]), least), np.ptp(front, axis=0)
    matters = np.maximum(slight, _SLIGHT_ON_FRONT * span)
    alternatives = [
        _against(problem, at, front[at] - front[pick], matters) for at in _shortlist(front / matters, picks)
    ]
    ends = _leeway(problem, rows[pick], front[pick] + slight)
    reported, _ = problem.reported(np.concatenate([rows[[pick]], *ends.values()]))
    unused = set(problem.unused({name: values[0] for name, values in reported.items()}))
    spans = {name: array(cast(Any, reported[name][2 * at + 1 : 2 * at + 3])) for at, name in enumerate(ends)}
    leeway = {name: sorted(each.tolist()) for name, each in spans.items() if name not in unused}
    close = np.minimum(slight, np.where(span > 0, _SLIGHT_ON_FRONT * span, np.inf))
    equals = tried[0][(tried[1] <= front[pick] + close).all(axis=1)]
    return TradeOffs(
        alternatives, list(_steps(problem, front, pick)), leeway, _unlike(problem, rows[pick], equals, ends, unused)
    )


def _shortlist(points: Array, picks: Sequence[int]) -> list[int]:
    """The picks, and then each design that gains most over all those chosen, while that is at least 1."""
    chosen = list(dict.fromkeys(picks))
    points = points - points[picks[-1]]
    gain = shortfalls(points[chosen], points)
    while len(chosen) < MOST_ON_SHORTLIST and gain.max() >= 1:
        chosen.append(int(gain.argmax()))
        gain = np.minimum(gain, shortfalls(points[chosen[-1:]], points))
    return sorted(chosen)


def _against(problem: Problem, at: int, loss: Array, matters: Array) -> Alternative:
    """The greatest gain and the greatest loss are always listed, however slight."""
    found, shares = Alternative(at + 1, {}, {}), loss / matters
    for objective, change, share in zip(problem.objectives, loss.tolist(), shares, strict=True):
        if change and (abs(share) >= 1 or share in (shares.min(), shares.max())):
            (found.gains if change < 0 else found.gives_up)[objective.metric.name] = objective.sign * change
    return found


def _steps(problem: Problem, front: Array, pick: int) -> Iterator[Step]:
    points, (first, *others) = Scale.of(front)(front), problem.objectives
    change = points - points[pick]
    for held in (True, False):
        found = False
        for at, other in enumerate(others, start=1):
            kept = (np.delete(change, [0, at], axis=1) <= _HELD).all(axis=1) | (not held)
            reach = min(-change[kept, 0].min(), _STEP)
            if reach >= _SLIGHT_ON_FRONT:
                cheapest = np.where(kept & (change[:, 0] <= -reach), change[:, at], np.inf).argmin()
                gain, cost = (front[cheapest] - front[pick])[[0, at]].tolist()
                if cost > 0:
                    found = True
                    yield Step(first.metric.name, first.sign * gain, other.metric.name, other.sign * cost, held)
        if found:
            return


def _leeway(problem: Problem, row: Array, worst: Array) -> dict[str, Array]:
    """For each numeric variable, the two rows that are furthest from this one and no worse than `worst`."""
    numeric = {
        at: each for at, each in enumerate(problem.variables) if isinstance(each, Numeric) and each.low < each.high
    }
    if not numeric:
        return {}
    probes = np.tile(row, (len(numeric), 2, _PROBES.size + 1, 1))
    for place, (at, variable) in enumerate(numeric.items()):
        unit = variable.to_unit(row[[at]]) + np.array([[-1], [1]]) * _PROBES
        probes[place, :, 1:, at] = variable.from_unit(np.clip(unit, 0, 1))
    scores = score(problem, probes.reshape(-1, row.size))
    good = ((scores.violation == 0) & (scores.objectives <= worst).all(axis=1)).reshape(probes.shape[:3])
    last = np.logical_and.accumulate(good[..., 1:], axis=2).sum(axis=2)
    return {each.name: probes[place, [0, 1], last[place]] for place, each in enumerate(numeric.values())}


def _unlike(
    problem: Problem, row: Array, equals: Array, leeway: dict[str, Array], unused: set[str]
) -> dict[str, Value] | None:
    """Of the `equals`, the one that differs most from this row in variables that it has no leeway in."""
    apart = np.abs(problem.encode(equals) - problem.encode(row[None]))
    for at, variable in enumerate(problem.variables):
        column = equals[:, at]
        if variable.name in unused:
            apart[:, at] = 0
        elif variable.name in leeway:
            (low, high), large = leeway[variable.name][:, at], np.abs(column - row[at]) >= _UNLIKE[1] * abs(row[at])
            apart[:, at] *= large & (apart[:, at] >= _UNLIKE[0]) & ((column < low) | (column > high))
    if not apart.any():
        return None
    return {name: values[0] for name, values in problem.reported(equals[[apart.sum(axis=1).argmax()]])[0].items()}
