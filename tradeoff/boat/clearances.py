"""The room that a propeller takes up with its nozzle and its guard, and the room that the boat has for it."""

import numpy as np

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.guards.custom import Custom
from tradeoff.boat.guards.guard import UNLIMITED, Guard, least_gap
from tradeoff.boat.inputs import Inputs
from tradeoff.physics.arrays import Array, array


def outside_diameter(inputs: Inputs) -> Array:
    """Of the blades, the nozzle or the guard, whichever is widest."""
    blades = inputs.propeller.diameter
    guard = inputs.guards.each(lambda each: each.girth[0] * blades + each.girth[1])
    return np.maximum(blades * inputs.propeller.girth, guard)


def counted_diameter(inputs: Inputs) -> Array:
    """What `drive.max_diameter` bounds. On a gearcase that is the blades, since a guard bolts on outside them."""
    return inputs.propeller.diameter if inputs.drive.has_gearcase else outside_diameter(inputs)


def beam_for_each(inputs: Inputs) -> Array | None:
    """The outside diameter at which the propellers fill the stern; None where they are not side by side."""
    drive = inputs.drive
    if (drive.count == 1).all() or (beam := inputs.hull.beam_aft) is None:
        return None
    return np.where(drive.count > 1, beam / (drive.count * (1 + drive.tip_clearance)), UNLIMITED)


def _clear_of(guard: Guard) -> Array:
    """The largest propeller whose tips clear it. A cage's room already leaves its own clearance."""
    if (guard.room == UNLIMITED).all():
        return guard.room
    inside = array(guard.value(Custom.diameter.name))
    return np.minimum(guard.room, inside - 2 * least_gap(inside))


def largest_propeller(inputs: Inputs) -> Array:
    """The blades' diameter at which the first of the guard, the hull and the beam is full."""
    drive, beside = inputs.drive, beam_for_each(inputs)
    blades, outside = inputs.guards.each(_clear_of), array(UNLIMITED) if beside is None else beside
    if Drive.max_diameter in inputs:
        blades = np.minimum(blades, drive.max_diameter)
        outside = outside if drive.has_gearcase else np.minimum(outside, drive.max_diameter)
    if (outside == UNLIMITED).all():
        return blades

    def inside(guard: Guard) -> Array:
        """No choice of propeller makes a guard of fixed size any smaller."""
        ratio, extra = guard.girth
        return (outside - extra) / ratio if ratio.all() else outside

    return np.minimum(blades, np.minimum(outside / inputs.propeller.girth, inputs.guards.each(inside)))
