"""A population of designs, evaluated. Each result is worked out when it is first asked for."""

from collections.abc import Callable
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np

from tradeoff.performance.balance import Point, holding_revs, screw_at, thrust_factor
from tradeoff.performance.climb import Climb, climb
from tradeoff.performance.resistance import Resistance, resistance
from tradeoff.physics.arrays import Array, Mask
from tradeoff.physics.hulls.displacement import DisplacementHull
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.hulls.planing import PlaningHull
from tradeoff.scenario.boat import Boat, build_boat
from tradeoff.scenario.estimates import is_jet
from tradeoff.scenario.guard import UNLIMITED, FittedGuards
from tradeoff.scenario.inputs import Inputs

T = TypeVar("T")


class Designs:
    def __init__(self, inputs: Inputs) -> None:
        self.inputs = inputs
        self._memory: dict[str, Any] = {}

    def remembered(self, name: str, work: Callable[[], T]) -> T:
        """A result that another module works out, and that several metrics read."""
        if name not in self._memory:
            self._memory[name] = work()
        return cast(T, self._memory[name])

    @cached_property
    def boat(self) -> Boat:
        return build_boat(self.inputs)

    @cached_property
    def guards(self) -> FittedGuards:
        return FittedGuards.of(self.inputs)

    @property
    def planing_hull(self) -> PlaningHull:
        hull = self.boat.body.hull
        assert isinstance(hull, PlaningHull)
        return hull

    @property
    def cruise_speed(self) -> Array:
        return self.inputs.number("operation.cruise_speed")

    @cached_property
    def climb(self) -> Climb:
        return climb(self.boat, self.cruise_speed)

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

    @property
    def displacement_form(self) -> Form:
        hull = self.boat.body.hull
        assert isinstance(hull, DisplacementHull)
        return hull.method.form

    @property
    def hull_room(self) -> Array:
        """The largest propeller that fits under the hull."""
        return (
            self.inputs.number("drive.max_diameter")
            if "drive.max_diameter" in self.inputs and not is_jet(self.inputs)
            else np.full(1, UNLIMITED)
        )
