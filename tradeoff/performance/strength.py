"""How hard the blades and the shafts are worked, and what they can bear."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from tradeoff.boat.checks import Requirement
from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.operation import Operation
from tradeoff.boat.propellers.metals import METALS
from tradeoff.boat.propellers.propeller import SIZE, Propeller
from tradeoff.performance import towing
from tradeoff.performance.designs import Designs
from tradeoff.performance.duty import legs
from tradeoff.performance.operating_point import Point
from tradeoff.physics import shafts
from tradeoff.physics.arrays import Array, array

_LEAST_SAFETY_FACTOR = 2.0  # Gerr's for a light petrol yacht, the least that he gives.
_TURNING = (Drive.gear_ratio.name, Drive.count.name, Drive.type.name, "engine.")


def tip_speed(designs: Designs) -> Array:
    return _tip_speed(designs.top)


def _tip_speed(point: Point) -> Array:
    return np.pi * point.revs * point.boat.propeller.diameter


def blade_stress(designs: Designs) -> Array:
    """The most at top speed, on the tow line and in each duty."""
    propeller = designs.inputs.propeller
    root, density = propeller.root, METALS[propeller.material].density
    points = [designs.top, *(leg.point for leg in legs(designs))]
    if Operation.tow_speed in designs.inputs:
        points.append(towing.towing(designs))
    stresses = (root.stress(each.forces.blade_thrust, each.forces.torque, _tip_speed(each), density) for each in points)
    return reduce(np.maximum, stresses)


def strength_requirements(designs: Designs) -> Iterator[Requirement]:
    drive, propeller = designs.inputs.drive, designs.inputs.propeller
    if not drive.has_propeller:
        return
    if propeller.has(Propeller.allowable_stress) or not drive.turns_makers_blades:
        yield Requirement(
            "blade_stress",
            "the strength of the blades",
            "stress",
            blade_stress(designs),
            "The blades may crack at the root. They need more area or diameter, a stronger metal, or thicker roots "
            "than the series has (propeller.root_thickness_ratio).",
            ("propeller.", *_TURNING),
            high=propeller.allowable_stress,
        )
    if propeller.has(Propeller.max_tip_speed) or not drive.turns_makers_blades:
        yield Requirement(
            "tip_speed",
            "the speed of the blade tips",
            "tip_speed",
            tip_speed(designs),
            "The blade tips run so fast that they will be noisy and may erode. A deeper gear mends it.",
            (*SIZE, Propeller.max_tip_speed.name, *_TURNING),
            high=propeller.max_tip_speed,
        )
    listed = drive.appendages if drive.has_shaft and drive.has(Drive.appendages) else ""
    sizes = [] if isinstance(listed, str) else [each.diameter or 0.0 for each in listed if each.type == "shaft"]
    # Once they are scaled, the listed sizes are no longer those of the shafts.
    if sizes and not drive.has(Drive.appendage_scale):
        yield Requirement(
            Drive.appendages.name,
            "the strength of the shafts",
            "size",
            array(max(sizes)),
            "The shafts that are listed may twist off: they miss even a safety factor of 2. Check their diameter.",
            _TURNING,
            low=shafts.least_diameter(drive.rated_torque, drive.shaft_strength, _LEAST_SAFETY_FACTOR),
            quantity="their diameter",
        )
