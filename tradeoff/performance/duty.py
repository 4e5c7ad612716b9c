"""A year's work: shares of the time at several speeds, tow loads, weights and sea states."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from tradeoff.boat import sizing
from tradeoff.boat.assembly import build_boat
from tradeoff.boat.hulls.hull import Hull
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.operation import Operation
from tradeoff.performance import towing
from tradeoff.performance.designs import Designs
from tradeoff.performance.operating_point import Point, holding_revs, thrust_factor
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import HOUR


@dataclass(frozen=True)
class Leg:
    """One entry of the duty profile. With a negative `margin` of thrust it is charged at full throttle."""

    name: str
    hours: Array
    point: Point
    margin: Array
    inputs: Inputs

    @property
    def energy(self) -> Array:
        return self.point.fuel_power * self.hours * HOUR


def legs(designs: Designs) -> list[Leg]:
    return designs.inputs.remembered("duty", lambda: list(_legs(designs)))


def _legs(designs: Designs) -> Iterator[Leg]:
    inputs = designs.inputs
    for number, entry in enumerate(inputs.operation.duty, start=1):
        changes: dict[str, Any] = {} if entry.wave_height is None else {Operation.wave_height.name: entry.wave_height}
        if entry.extra_weight is not None:
            changes[Hull.weight.name] = sizing.sized_weight(inputs, array(entry.extra_weight))
            changes |= inputs.hull.flotation(changes)
        loaded = inputs.changed(changes) if changes else inputs
        boat = build_boat(loaded) if changes else designs.boat
        most = towing.flat_out(boat, array(entry.speed))
        speed = most.speed
        thrust = most.resistance.total / thrust_factor(boat, speed)
        thrust = thrust + (entry.tow_load or 0.0) / towing.line_factor(designs, boat, speed)
        point = Point(boat, speed, most.screw, holding_revs(most.screw, thrust, most.revs), most.resistance)
        hours = entry.share * inputs.operation.hours_per_year
        yield Leg(entry.name or f"duty {number}", hours, point, np.maximum(most.forces.thrust, 0) / thrust - 1, loaded)
