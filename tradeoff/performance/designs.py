"""A population of designs, evaluated. Each result is worked out when it is first asked for."""

from functools import cached_property

import numpy as np

from tradeoff.boat.assembly import Boat, build_boat
from tradeoff.boat.guards.fitted import FittedGuards
from tradeoff.boat.inputs import Inputs
from tradeoff.performance.operating_point import Point, holding_revs, screw_at, thrust_factor
from tradeoff.performance.resistance import Resistance, resistance
from tradeoff.performance.top_speed import Climb, climb
from tradeoff.physics.arrays import Array, Mask

BLOCK = 16_000  # designs in one set of arrays; the fastest size measured


class Designs:
    def __init__(self, inputs: Inputs, rough: bool = False) -> None:
        """With `rough`, top speed is found sooner, to about a thousandth."""
        self.inputs, self.rough = inputs, rough

    @cached_property
    def boat(self) -> Boat:
        return build_boat(self.inputs)

    @cached_property
    def guards(self) -> FittedGuards:
        return self.inputs.guards

    @property
    def cruise_speed(self) -> Array:
        return self.inputs.operation.cruise_speed

    @cached_property
    def climb(self) -> Climb:
        return climb(self.boat, self.cruise_speed, self.rough)

    @property
    def reaches_cruise(self) -> Mask:
        return self.climb.top_speed >= self.cruise_speed

    @cached_property
    def top(self) -> Point:
        return Point.turning(self.boat, self.climb.top_speed, self.climb.top_revs)

    @cached_property
    def cruise_resistance(self) -> Resistance:
        """At the cruise speed asked for, reached or not."""
        return resistance(self.boat.body, self.cruise_speed)

    @cached_property
    def cruise(self) -> Point:
        """At cruise speed; at top speed for a design that cannot reach it."""
        boat, speed, reached = self.boat, self.cruise_speed, self.reaches_cruise
        drag, screw = self.cruise_resistance, screw_at(boat, speed)
        revs = holding_revs(screw, drag.total / thrust_factor(boat, speed), self.climb.cruise_ceiling)
        if reached.all():
            return Point(boat, speed, drag, screw, revs)
        return Point.turning(boat, np.minimum(speed, self.top.speed), np.where(reached, revs, self.top.revs))
