"""The run from rest at full throttle: where it ends, and how near it comes to ending early."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tradeoff.boat.assembly import Boat
from tradeoff.performance.operating_point import full_throttle, rev_limit, screw_at, thrust_factor
from tradeoff.performance.resistance import Resistance, resistance
from tradeoff.physics.arrays import Array, Curve, Mask, array, clip
from tradeoff.physics.roots import find_root_with

_CRAWL = 1e-3  # m/s
# Last steps of the search for full-throttle revs. The errors left are about 1e-3 and 1e-7.
_ROUGH, _FINE = 1e-2, 3e-5
_NEAR = 2.5e-3
_LEEWAY = 1.01  # on what the rough search brackets


@dataclass(frozen=True)
class Climb:
    """`cruise_ceiling` is the full-throttle shaft speed at cruise.

    `stalled` marks a boat held at its hump that would have thrust to spare beyond it. `steepest` is the
    greatest trim short of top speed, of those sampled.
    """

    top_speed: Array
    top_revs: Array
    hump_margin: Array
    cruise_ceiling: Array
    stalled: Mask
    steepest: Array


@dataclass(frozen=True)
class _Stretch:
    """Between two sampled speeds, where the full-throttle shaft speed is nearly a straight line."""

    boat: Boat
    speed: Array
    revs: Array
    slope: Array
    tolerance: float

    def near(self, speed: Array) -> Array:
        return self.revs + self.slope * (speed - self.speed)


def climb(boat: Boat, cruise: Array, rough: bool = False) -> Climb:
    """Sample the hull's landmark speeds, look closer at the tightest, and solve for the first balance."""
    tolerance = _NEAR if rough else _FINE
    speeds = _stack(boat.body.hull.landmarks(boat.body.water), cruise)
    sampled = resistance(boat.body, speeds)
    ratios, revs = _thrust_ratio(boat, sampled, None, _ROUGH)
    speeds, revs = (np.broadcast_to(rows, ratios.shape) for rows in (speeds, revs))
    cruise_ceiling, column = revs[-1] * _LEEWAY, np.arange(ratios.shape[1])

    row, tightest = _tightest_speed(speeds[:-1], ratios[:-1])
    closer = _thrust_ratio(boat, resistance(boat.body, tightest), revs[row, column], tolerance)
    speeds, ratios, revs = _stack(speeds, tightest), _stack(ratios, closer[0]), _stack(revs, closer[1])
    margin = np.where(speeds <= cruise, ratios, np.inf).min(axis=0) - 1

    # Bracket the first shortfall. Rest has all thrust to spare; past the propeller's reach there is none.
    speeds = _stack(_stack(speeds, array(_CRAWL)), _beyond_reach(boat))
    shortfalls = _stack(_stack((1 - ratios) / (1 + ratios), array(-1.0)), array(1.0))
    revs = _stack(_stack(revs, revs[0]), rev_limit(boat))
    above = np.where(shortfalls > 0, speeds, np.inf).argmin(axis=0), column
    below = np.where(speeds < speeds[above], speeds, 0.0).argmax(axis=0), column
    low, high = speeds[below], speeds[above]
    stretch = _Stretch(boat, low, revs[below], (revs[above] - revs[below]) / (high - low), tolerance)
    slope = (shortfalls[above] - shortfalls[below]) / (high - low)
    start, bounds = low - shortfalls[below] / slope, (low / _LEEWAY, high * _LEEWAY)
    top, top_revs = find_root_with(_shortfall, stretch, start, slope, bounds, tolerance)
    top_revs = np.minimum(top_revs, rev_limit(boat))
    stalled, trim = ((shortfalls < 0) & (speeds > high)).any(axis=0), sampled.running.trim
    steepest = array(0.0) if trim is None else np.where(sampled.running.speed <= top, trim, 0.0).max(axis=0)
    return Climb(top, top_revs, margin, cruise_ceiling, stalled, steepest)


def _stack(rows: Array, row: Array) -> Array:
    width = max(rows.shape[1], row.size)
    return np.concatenate([np.broadcast_to(rows, (len(rows), width)), np.broadcast_to(row, (1, width))])


def _thrust_ratio(boat: Boat, drag: Resistance, near: Array | None, tolerance: float) -> tuple[Array, Array]:
    """Full-throttle thrust over resistance, and the shaft speed there."""
    speed = drag.running.speed
    revs, thrust = full_throttle(boat, screw_at(boat, speed), near, tolerance)
    return np.maximum(thrust, 0.0) * thrust_factor(boat, speed) / drag.total, revs


def _shortfall(speed: Array, stretch: _Stretch) -> tuple[Array, Array]:
    ratio, revs = _thrust_ratio(
        stretch.boat, resistance(stretch.boat.body, speed), stretch.near(speed), stretch.tolerance
    )
    return (1 - ratio) / (1 + ratio), revs


def _tightest_speed(speeds: Array, ratios: Array) -> tuple[NDArray[np.intp], Array]:
    """The row of the deepest dip in the sampled thrust ratio, and the bottom of a parabola through it."""
    dips = (ratios[1:-1] < ratios[:-2]) & (ratios[1:-1] < ratios[2:])
    row = np.where(dips, ratios[1:-1], np.inf).argmin(axis=0)
    column = np.arange(ratios.shape[1])
    x0, x1, x2 = (speeds[row + step, column] for step in range(3))
    y0, y1, y2 = (ratios[row + step, column] for step in range(3))
    falling, rising = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
    vertex = 0.5 * (x0 + x1) - 0.5 * (x2 - x0) * falling / np.maximum(rising - falling, 1e-12)
    return row + 1, np.where(dips.any(axis=0), clip(vertex, x0, x2), x1)


def _beyond_reach(boat: Boat) -> Array:
    """The speed at which the propeller gives no thrust even at the rev limit."""
    propeller, wake = boat.propeller, boat.drive.wake_fraction
    inflow = 1 - (float(wake.y.max()) if isinstance(wake, Curve) else wake)
    return np.maximum(propeller.curves.zero_thrust * propeller.diameter * rev_limit(boat) / inflow, 2 * _CRAWL)
