"""Re-propping: the fastest propeller under a guard, with the gear unchanged."""

from collections.abc import Sequence

import numpy as np

from tradeoff.boat.guards.guard import Guard
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.propeller_selection import select, violation
from tradeoff.performance.stock_propellers import as_entered, fitting_stock, pitch_span, stock_propellers
from tradeoff.physics.arrays import Array, array, clip

_POINTS = np.linspace(0, 1, 13)
_DIAMETER_ZOOMS = 3
_PITCH_ZOOMS = 5


def fastest_stock(baseline: Baseline, guards: Sequence[str]) -> tuple[Array, Array]:
    """A diameter and a pitch for each guard, in m, of those that are sold and fit inside it."""
    sizes = [stock_propellers(_under(baseline, guard)) for guard in guards]
    names = np.repeat(guards, [diameters.size for diameters, _ in sizes])
    diameters, pitches = np.hstack(sizes)
    violations, speeds = _tried(baseline, names, diameters, pitches)
    best = select(np.where(names == np.array(guards)[:, None], violations, np.inf), np.tile(speeds, (len(guards), 1)))
    return diameters[best], pitches[best]


def fastest_of_any_size(baseline: Baseline, guards: Sequence[str]) -> tuple[Array, Array]:
    """The same, by the same rule, for a propeller that is made to measure.

    The optimum lies on a sharp ridge, where the rev limit meets the torque limit, and is flat along it.
    So the best pitch is found for each diameter before diameters are compared.
    """
    high = np.maximum(array([fitting_stock(_under(baseline, guard)).largest for guard in guards]), 0.05)
    low, each = 0.45 * np.minimum(high, baseline.design.inputs.propeller.diameter), np.arange(len(guards))
    for _ in range(_DIAMETER_ZOOMS):
        diameters = low[:, None] + (high - low)[:, None] * _POINTS
        found = _best_pitches(baseline, np.repeat(guards, _POINTS.size), diameters.ravel())
        pitches, violations, speeds = (column.reshape(diameters.shape) for column in found)
        best = select(violations, speeds)
        low, high = _around(diameters, best)
    return diameters[each, best], pitches[each, best]


def _under(baseline: Baseline, guard: str) -> Inputs:
    return as_entered(Inputs(baseline.given | {Guard.type.name: guard}), baseline.scenario.given)


def _tried(baseline: Baseline, guards: np.ndarray, diameters: Array, pitches: Array) -> tuple[Array, Array]:
    """Each candidate's violation, among those under its own guard, and its top speed."""
    variables = {Guard.type.name: guards, Propeller.diameter.name: diameters, Propeller.pitch.name: pitches}
    designs = baseline.refit(variables)
    return violation(designs, np.unique(guards, return_inverse=True)[1]), designs.top.speed


def _best_pitches(baseline: Baseline, guards: np.ndarray, diameters: Array) -> tuple[Array, Array, Array]:
    """For each diameter: the pitch, its violation and its top speed."""
    low, high = pitch_span(baseline.design.inputs, diameters)
    low, each = np.maximum(low, 0.1 * diameters), np.arange(diameters.size)
    for _ in range(_PITCH_ZOOMS):
        pitches = low[:, None] + (high - low)[:, None] * _POINTS
        tried = _tried(baseline, np.repeat(guards, _POINTS.size), np.repeat(diameters, _POINTS.size), pitches.ravel())
        violations, speeds = (column.reshape(pitches.shape) for column in tried)
        best = select(violations, speeds)
        low, high = _around(pitches, best)
    return pitches[each, best], violations[each, best], speeds[each, best]


def _around(grid: Array, best: np.ndarray) -> tuple[Array, Array]:
    each = np.arange(len(grid))
    below, above = (clip(best + step, 0, grid.shape[1] - 1).astype(int) for step in (-1, 1))
    return grid[each, below], grid[each, above]
