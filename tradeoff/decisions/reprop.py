"""The diameter and pitch with the highest top speed, for each of several guards, with the gear unchanged."""

from collections.abc import Sequence

import numpy as np

from tradeoff.boat.clearances import largest_propeller
from tradeoff.boat.propellers.propeller import CUP
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.engine_matching import least_rpms
from tradeoff.physics.arrays import Array, clip
from tradeoff.physics.constants import INCH

LARGEST_UNMEASURED = 1.25  # of the fitted diameter, when the room is not known
_SMALLEST, _NEAR = 0.6, 0.06  # of it too
_QUARTER = INCH / 4
_POINTS = np.linspace(0, 1, 13)
_DIAMETER_ZOOMS = 3
_PITCH_ZOOMS = 5


def fastest_propellers(baseline: Baseline, guards: Sequence[str]) -> tuple[Array, Array]:
    """A diameter and a pitch for each guard, within the room and the series' pitch ratios.

    The optimum lies on a sharp ridge, where the rev limit meets the torque limit, and is flat along it.
    So the best pitch is found for each diameter before diameters are compared.
    """
    fitted, names = baseline.design.boat.propeller.diameter, np.array(guards)
    high = _room(baseline, names)
    low, each = 0.45 * np.minimum(high, fitted), np.arange(names.size)
    for _ in range(_DIAMETER_ZOOMS):
        diameters = low[:, None] + (high - low)[:, None] * _POINTS
        pitches, speeds = _best_pitches(baseline, np.repeat(names, _POINTS.size), diameters.ravel())
        best = speeds.reshape(diameters.shape).argmax(axis=1)
        low, high = _around(diameters, best)
    return diameters[each, best], pitches.reshape(diameters.shape)[each, best]


def _room(baseline: Baseline, names: np.ndarray) -> Array:
    """The largest propeller that fits in each guard."""
    room = largest_propeller(baseline.refit({"guard.type": names}).inputs)
    if "drive.max_diameter" not in baseline.given:
        room = np.minimum(room, LARGEST_UNMEASURED * baseline.design.boat.propeller.diameter)
    return np.broadcast_to(np.maximum(room, 0.05), names.shape)


def fastest_stock(baseline: Baseline, guards: Sequence[str]) -> tuple[Array, Array]:
    """The same among the sizes that are sold for the drive, keeping to those that do not overload the engine.

    If all do, it is the one that overloads it least. A guard that takes none is given the least that is sold.
    """
    names, (diameters, pitches) = np.array(guards), _sold(baseline)
    fits = diameters <= _room(baseline, names)[:, None] * (1 + 1e-9)
    which, size = np.nonzero(fits)
    merit = np.full(fits.shape, -np.inf)
    if which.size:
        variables = {
            "guard.type": names[which],
            "propeller.diameter": diameters[size],
            "propeller.pitch": pitches[size],
        }
        designs = baseline.refit(variables)
        short = designs.top.engine_rpm - least_rpms(designs.inputs)
        merit[which, size] = np.where(short < 0, short, designs.top.speed)
    best = merit.argmax(axis=1)
    return diameters[best], pitches[best]


def _sold(baseline: Baseline) -> tuple[Array, Array]:
    """Diameters and pitches, from the smallest. A gearcase's come in pairs, and today's diameter is sold too."""
    inputs = baseline.design.inputs
    stock, today = inputs.drive.stock, inputs.propeller.diameter
    if stock.usual:
        usual = clip(np.round(stock.usual(stock.pitches) / _QUARTER) * _QUARTER, stock.smallest, stock.largest)
        near = np.abs(usual - today) < _NEAR * today
        diameters = np.append(usual, np.repeat(today, near.sum()))
        pitches = np.append(stock.pitches, stock.pitches[near])
    else:
        least = 1 - inputs.drive.diameter_reach if inputs.drive.has_gearcase else _SMALLEST
        most = min(stock.largest, LARGEST_UNMEASURED * today[0]) if inputs.drive.has_gearcase else 2 * today[0]
        sizes = stock.diameters[(stock.diameters >= max(stock.smallest, least * today[0])) & (stock.diameters <= most)]
        diameters, pitches = (axis.ravel() for axis in np.meshgrid(sizes if sizes.size else today, stock.pitches))
    low, high = _pitch_span(baseline, diameters)
    kept = (pitches >= low) & (pitches <= high)
    kept = kept if kept.any() else np.isclose(np.abs(pitches - low), np.abs(pitches - low).min())
    order = np.lexsort((pitches[kept], diameters[kept]))
    return diameters[kept][order], pitches[kept][order]


def _best_pitches(baseline: Baseline, names: np.ndarray, diameters: Array) -> tuple[Array, Array]:
    low, high = _pitch_span(baseline, diameters)
    low, each = np.maximum(low, 0.1 * diameters), np.arange(diameters.size)
    for _ in range(_PITCH_ZOOMS):
        pitches = low[:, None] + (high - low)[:, None] * _POINTS
        variables = {
            "guard.type": np.repeat(names, _POINTS.size),
            "propeller.diameter": np.repeat(diameters, _POINTS.size),
            "propeller.pitch": pitches.ravel(),
        }
        speeds = baseline.refit(variables).climb.top_speed.reshape(pitches.shape)
        best = speeds.argmax(axis=1)
        low, high = _around(pitches, best)
    return pitches[each, best], speeds[each, best]


def _pitch_span(baseline: Baseline, diameters: Array) -> tuple[Array, Array]:
    today = baseline.design
    reading = next(today.inputs.propeller.geometry())  # The series' range of pitch ratio.
    assert reading.range is not None
    propeller = today.inputs.propeller
    # The reading is in proportion to the pitch, with any cup.
    cup = 0.0 if propeller.corrected else CUP * propeller.cup
    per_reading = (propeller.pitch + cup) / (propeller.diameter * reading.value)
    low, high = (end * per_reading * diameters - cup for end in (reading.range.low, reading.range.high))
    return low, high


def _around(grid: Array, best: np.ndarray) -> tuple[Array, Array]:
    each = np.arange(len(grid))
    below, above = (clip(best + step, 0, grid.shape[1] - 1).astype(int) for step in (-1, 1))
    return grid[each, below], grid[each, above]
