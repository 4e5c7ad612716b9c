"""What the samples say about a front: spreads, chances, ties between picks, and what to measure."""

from collections.abc import Iterator
from itertools import combinations, compress

import numpy as np

from tradeoff.performance.designs import Designs
from tradeoff.performance.metrics import METRICS, Measure, base_name
from tradeoff.physics.arrays import Array
from tradeoff.study.limits import limits_of
from tradeoff.study.problem import Problem
from tradeoff.study.results import Pick, Robustness, Spread

_PERCENTILES = {"p05": 5, "p50": 50, "p95": 95}
_NEGLIGIBLE = 0.005
_Bands = tuple[Spread, float]


def bands(problem: Problem, designs: Designs) -> list[_Bands]:
    """For each design: every metric's percentiles, and its chance of meeting the limits."""
    assert problem.uncertainty is not None
    metrics = {name: metric for name, metric in problem.measures.items() if name == base_name(name)}

    def read(boats: Designs) -> list[Array]:
        excess = sum(each.excess for each in limits_of(problem).constraints(boats, sampled=True))
        return [*(metric.reported(boats) for metric in metrics.values()), np.asarray(excess == 0, dtype=float)]

    table = problem.uncertainty.table(designs, read)
    levels = np.percentile(table[:-1], list(_PERCENTILES.values()), axis=2).T
    spreads = [dict(zip(metrics, map(_band, design), strict=True)) for design in levels]
    return list(zip(spreads, table[-1].mean(axis=1).tolist(), strict=True))


def _band(levels: Array) -> dict[str, float] | None:
    return None if np.isnan(levels).any() else dict(zip(_PERCENTILES, levels.tolist(), strict=True))


def row_bands(problem: Problem, rows: Array) -> list[_Bands]:
    found: dict[int, _Bands] = {}
    for block, designs in problem.groups(rows):
        found |= zip(block.tolist(), bands(problem, designs), strict=True)
    return [found[row] for row in range(len(rows))]


def _samples(problem: Problem, rows: Array, metrics: list[Measure], only: int | None = None) -> Array:
    """Shape (metrics, rows, samples)."""
    uncertainty = problem.uncertainty
    assert uncertainty is not None
    table = np.empty((len(metrics), len(rows), uncertainty.samples))
    for block, designs in problem.groups(rows):
        table[:, block] = uncertainty.table(designs, lambda boats: [m.function(boats) for m in metrics], only)
    return table


def robustness(problem: Problem, rows: Array, picks: dict[str, Pick]) -> Robustness:
    assert problem.uncertainty is not None
    metrics = list(
        {m.name: m for m in (problem.measures[base_name(o.metric.name)] for o in problem.objectives)}.values()
    )
    return Robustness(
        samples=problem.uncertainty.samples,
        indistinguishable=list(_ties(problem, rows, picks, metrics)),
        worth_measuring=_shares_of_variance(problem, rows[[picks["balanced"].row - 1]], metrics),
        cheapest_guard=_cheapest_guard(problem, rows),
    )


def _ties(
    problem: Problem, rows: Array, picks: dict[str, Pick], metrics: list[Measure]
) -> Iterator[dict[str, list[str]]]:
    """Pairs of picks, and the objectives in which neither leads in 19 samples of 20 by half a per cent.

    Both meet the same samples, as they would the same boat, so what matters is their difference in each.
    """
    named = {pick.row: name for name, pick in reversed(picks.items())}
    order = sorted(named)
    table = _samples(problem, rows[[row - 1 for row in order]], metrics)
    for first, second in combinations(range(len(order)), 2):
        low, high = np.percentile(table[:, first] - table[:, second], (5, 95), axis=1)
        least = _NEGLIGIBLE * np.abs(np.median(table[:, first], axis=1))
        if tied := [metric.name for metric in compress(metrics, (low <= least) & (high >= -least))]:
            yield {"picks": [named[order[first]], named[order[second]]], "objectives": tied}


def _shares_of_variance(problem: Problem, row: Array, metrics: list[Measure]) -> dict[str, float]:
    """Each input's share, alone, of the objectives' variance, averaged over the objectives; largest first."""
    assert problem.uncertainty is not None
    names = [each.name for each in problem.uncertainty.distributions]
    alone = np.array([_samples(problem, row, metrics, only)[:, 0] for only in range(len(names))])
    variances = (alone - alone[..., :1]).var(axis=2)
    moving = np.sqrt(variances.sum(axis=0)) > 1e-9 * np.abs(alone).max(axis=(0, 2))
    shares = (variances[:, moving] / variances[:, moving].sum(axis=0)).sum(axis=1) / max(moving.sum(), 1)
    return dict(sorted(zip(names, shares.tolist(), strict=True), key=lambda pair: -pair[1]))


def _cheapest_guard(problem: Problem, rows: Array) -> dict[str, float] | None:
    """Each guard's chance of being the cheapest, with each on its cheapest design of the front."""
    cost = METRICS["annual_cost"]
    if "guard.type" not in problem.shown or not cost.available(problem.baseline.design.inputs):
        return None
    nominal, guards = np.empty(len(rows)), np.empty(len(rows), dtype=object)
    for block, designs in problem.groups(rows):
        nominal[block], guards[block] = cost.function(designs), designs.inputs.given["guard.type"]
    names = list(dict.fromkeys(guards[np.argsort(nominal)]))
    if len(names) < 2:
        return None  # Those that lost on the nominal boat are not here to be tried.
    best = [np.where(guards == name, nominal, np.inf).argmin() for name in names]
    return chances(names, _samples(problem, rows[best], [cost])[0])


def chances(names: list[str], costs: Array) -> dict[str, float]:
    """How often each name's row of `costs` is the least. A name may have several rows."""
    winners = np.array(names)[costs.argmin(axis=0)]
    return {name: float(np.mean(winners == name)) for name in dict.fromkeys(names)}
