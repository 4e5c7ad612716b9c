"""A year's work: shares of the time at several speeds, tow loads, weights and sea states."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from tradeoff.performance import towing
from tradeoff.performance.balance import Point, holding_revs, thrust_factor
from tradeoff.performance.designs import Designs
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import HOUR
from tradeoff.scenario import sizing
from tradeoff.scenario.boat import build_boat
from tradeoff.scenario.inputs import Inputs


@dataclass(frozen=True)
class Leg:
    """One entry of the duty profile. With a negative `margin` of thrust it is charged at full throttle."""

    name: str
    hours: Array
    point: Point
    margin: Array

    @property
    def energy(self) -> Array:
        return self.point.fuel_power * self.hours * HOUR


def has_duty(inputs: Inputs) -> bool:
    return bool(inputs.value("duty"))


def legs(designs: Designs) -> list[Leg]:
    return designs.remembered("duty", lambda: list(_legs(designs)))


def _legs(designs: Designs) -> Iterator[Leg]:
    inputs = designs.inputs
    for number, entry in enumerate(inputs.value("duty"), start=1):
        changes: dict[str, Any] = {"operation.wave_height": entry["wave_height"]} if "wave_height" in entry else {}
        if "extra_weight" in entry:
            changes["hull.weight"] = sizing.sized_weight(inputs, array(entry["extra_weight"]))
            changes |= sizing.flotation(inputs, changes)
        boat = build_boat(Inputs(sizing.overlay(inputs.given, changes))) if changes else designs.boat
        most = towing.flat_out(boat, array(entry["speed"]))
        speed = most.speed
        thrust = most.resistance.total / thrust_factor(boat, speed)
        thrust = thrust + entry.get("tow_load", 0.0) / towing.line_factor(designs, boat, speed)
        point = Point(boat, speed, most.resistance, most.screw, holding_revs(most.screw, thrust, most.revs))
        hours = entry["share"] * inputs.number("operation.hours_per_year")
        yield Leg(entry.get("name", f"duty {number}"), hours, point, np.maximum(most.forces.thrust, 0) / thrust - 1)
