"""Clearances: a propeller's diameter over its nozzle and guard, and the largest that the boat can take."""

import numpy as np

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.guards.custom import Custom
from tradeoff.boat.guards.guard import UNLIMITED, Guard, least_gap
from tradeoff.boat.inputs import Inputs
from tradeoff.physics.arrays import Array, array


def outside_diameter(inputs: Inputs) -> Array:
    """The diameter in m over the blades, the nozzle or the guard, whichever is widest."""
    blades = inputs.propeller.diameter
    guard = inputs.guards.each(lambda each: each.envelope[0] * blades + each.envelope[1])
    return np.maximum(blades * inputs.propeller.envelope_ratio, guard)


def counted_diameter(inputs: Inputs) -> Array:
    """The diameter in m that `drive.max_diameter` limits.

    It is the outside diameter, except on a gearcase, where a guard bolts on outside that limit.
    """
    return inputs.propeller.diameter if inputs.drive.has_gearcase else outside_diameter(inputs)


def beam_for_each(inputs: Inputs) -> Array | None:
    """The outside diameter in m at which propellers side by side fill the stern's width.

    It is None for a single screw, or if that width is not known.
    """
    drive = inputs.drive
    if (drive.count == 1).all() or (beam := inputs.hull.beam_aft) is None:
        return None
    return np.where(drive.count > 1, beam / (drive.count * (1 + drive.tip_clearance)), UNLIMITED)


def _clear_of(guard: Guard) -> Array:
    """The largest propeller diameter in m that leaves a safe tip gap in this guard. A cage has its own clearance."""
    if (guard.largest_propeller == UNLIMITED).all():
        return guard.largest_propeller
    inside = array(guard.value(Custom.diameter.name))
    return np.minimum(guard.largest_propeller, inside - 2 * least_gap(inside))


def largest_propeller(inputs: Inputs) -> Array:
    """The largest diameter of blades, in m, that fits in the guard, under the hull and beside the other propellers."""
    drive, beside = inputs.drive, beam_for_each(inputs)
    blades, outside = inputs.guards.each(_clear_of), array(UNLIMITED) if beside is None else beside
    if Drive.max_diameter in inputs:
        blades = np.minimum(blades, drive.max_diameter)
        outside = outside if drive.has_gearcase else np.minimum(outside, drive.max_diameter)
    if (outside == UNLIMITED).all():
        return blades

    def inside(guard: Guard) -> Array:
        """The largest propeller whose guard fits. A guard of fixed size adds no limit, since it cannot shrink."""
        ratio, extra = guard.envelope
        return (outside - extra) / ratio if ratio.all() else outside

    return np.minimum(blades, np.minimum(outside / inputs.propeller.envelope_ratio, inputs.guards.each(inside)))
