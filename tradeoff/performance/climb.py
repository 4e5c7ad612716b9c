"""The run from rest at full throttle: where it ends, and how near it comes to ending early."""

from dataclasses import dataclass

import numpy as np

from tradeoff.performance.balance import full_throttle_revs, screw_at, thrust_factor
from tradeoff.performance.resistance import resistance
from tradeoff.physics.arrays import Array, Curve, Mask, clip
from tradeoff.physics.roots import find_root
from tradeoff.scenario.boat import Boat

_CRAWL = 1e-3  # m/s


@dataclass(frozen=True)
class Climb:
    """`stalled` marks a boat held at its hump that would have thrust to spare beyond it."""

    top_speed: Array
    hump_margin: Array
    cruise_ceiling: Array
    stalled: Mask


def available_thrust(boat: Boat, speed: Array) -> tuple[Array, Array]:
    """The push on the boat at full throttle, and the shaft speed there."""
    screw = screw_at(boat, speed)
    revs = full_throttle_revs(boat, screw)
    return np.maximum(screw.forces(revs).thrust, 0.0) * thrust_factor(boat, speed), revs


def climb(boat: Boat, cruise: Array) -> Climb:
    """Sample the hull's landmark speeds, look closer at the tightest, and solve for the first balance."""
    landmarks = boat.body.hull.landmarks(boat.body.water)
    speeds = _stack(landmarks, cruise[None])
    thrust, revs = available_thrust(boat, speeds)
    ratios = thrust / resistance(boat.body, speeds).total
    speeds = np.broadcast_to(speeds, ratios.shape)

    tightest = _tightest_speed(speeds[:-1], ratios[:-1], cruise)
    speeds, ratios = _stack(speeds, tightest[None]), _stack(ratios, _thrust_ratio(tightest, boat)[None])

    # Bracket the first shortfall. Rest has all thrust to spare; past the propeller's reach there is none.
    short = ratios < 1
    high = np.minimum(np.where(short, speeds, np.inf).min(axis=0), _beyond_reach(boat))
    low = np.where(speeds < high, speeds, _CRAWL).max(axis=0)
    shortfalls = (1 - ratios) / (1 + ratios)
    at_low = np.where(speeds == low, shortfalls, -1.0).max(axis=0)
    at_high = np.where(speeds == high, shortfalls, 1.0).min(axis=0)
    slope = (at_high - at_low + 1e-9) / np.maximum(high - low, 1e-9)
    top = find_root(_shortfall, boat, start=low - at_low / slope, slope=slope, low=low, high=high)

    margin = np.where(speeds <= cruise, ratios, np.inf).min(axis=0) - 1
    return Climb(top, margin, revs[-1], (~short & (speeds > high)).any(axis=0))


def _stack(rows: Array, row: Array) -> Array:
    width = max(rows.shape[1], row.shape[1])
    return np.concatenate([np.broadcast_to(rows, (len(rows), width)), np.broadcast_to(row, (1, width))])


def _thrust_ratio(speed: Array, boat: Boat) -> Array:
    return available_thrust(boat, speed)[0] / resistance(boat.body, speed).total


def _shortfall(speed: Array, boat: Boat) -> Array:
    ratio = _thrust_ratio(speed, boat)
    return (1 - ratio) / (1 + ratio)


def _tightest_speed(speeds: Array, ratios: Array, otherwise: Array) -> Array:
    """The bottom of a parabola through the deepest dip in the sampled thrust ratio."""
    dips = (ratios[1:-1] < ratios[:-2]) & (ratios[1:-1] < ratios[2:])
    row = np.where(dips, ratios[1:-1], np.inf).argmin(axis=0)
    column = np.arange(ratios.shape[1])
    x0, x1, x2 = (speeds[row + step, column] for step in range(3))
    y0, y1, y2 = (ratios[row + step, column] for step in range(3))
    falling, rising = (y1 - y0) / (x1 - x0), (y2 - y1) / (x2 - x1)
    vertex = 0.5 * (x0 + x1) - 0.5 * (x2 - x0) * falling / np.maximum(rising - falling, 1e-12)
    return np.where(dips.any(axis=0), clip(vertex, x0, x2), otherwise)


def _beyond_reach(boat: Boat) -> Array:
    """The speed at which the propeller gives no thrust even at the rev limit."""
    propeller, wake = boat.propeller, boat.drive.wake_fraction
    revs = boat.engine.max_rpm / (60 * boat.drive.gear_ratio)
    inflow = 1 - (float(wake.y.max()) if isinstance(wake, Curve) else wake)
    return np.maximum(propeller.curves.zero_thrust * propeller.diameter * revs / inflow, 2 * _CRAWL)
