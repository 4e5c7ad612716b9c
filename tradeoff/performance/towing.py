"""What the boat can pull, at full throttle within the engine's torque and rev limit."""

from dataclasses import replace

import numpy as np

from tradeoff.boat.assembly import Boat
from tradeoff.boat.drives.drive import Drive
from tradeoff.performance.designs import Designs
from tradeoff.performance.operating_point import Point, full_throttle, screw_at, thrust_factor
from tradeoff.physics.arrays import Array, array

CRAWL = 1e-4  # m/s; stands in for rest


def line_factor(designs: Designs, boat: Boat, speed: Array) -> Array:
    """The pull on the line for each newton of one propeller's thrust beyond what the hull takes.

    A free-running thrust deduction is far too large for that, so it serves only when it is all that was given.
    """
    free = thrust_factor(boat, speed)
    if Drive.bollard_deduction not in designs.inputs:
        return free
    return np.maximum(free, boat.drive.count * (1 - designs.inputs.drive.bollard_deduction))


def flat_out(boat: Boat, speed: Array) -> Point:
    speed = np.maximum(speed, CRAWL)
    return Point.turning(boat, speed, full_throttle(boat, screw_at(boat, speed))[0])


def pull(designs: Designs, point: Point) -> Array:
    """Negative where the boat cannot hold the speed even running free."""
    spare = point.forces.thrust - point.resistance.total / thrust_factor(point.boat, point.speed)
    return spare * line_factor(designs, point.boat, point.speed)


def towing(designs: Designs) -> Point:
    return designs.inputs.remembered("towing", lambda: flat_out(designs.boat, designs.inputs.operation.tow_speed))


def bollard_pull(designs: Designs, astern: bool = False) -> Array:
    boat = designs.boat
    if astern:
        boat = replace(boat, propeller=designs.inputs.propeller.astern(boat.propeller))
    return pull(designs, flat_out(boat, array(0.0)))
