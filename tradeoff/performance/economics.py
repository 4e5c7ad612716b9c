"""What a year of running costs."""

from dataclasses import dataclass

import numpy as np

from tradeoff.performance.balance import Point
from tradeoff.performance.designs import Designs
from tradeoff.performance.duty import has_duty, legs
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import HOUR, LITRE
from tradeoff.scenario.inputs import Inputs


def has_economics(inputs: Inputs) -> bool:
    return "economics.fuel_price" in inputs or "economics.energy_price" in inputs


def annuity(rate: Array, years: Array) -> Array:
    """The yearly payment that repays 1 over `years`: r / (1 − (1 + r)^−years), or 1 / years at r = 0."""
    safe = np.maximum(rate, 1e-12)
    return np.where(rate > 1e-12, -safe / np.expm1(-years * np.log1p(safe)), 1 / years)


@dataclass(frozen=True)
class Costs:
    """Money a year, but for `hours` under way and the prices paid once."""

    hours: Array
    fuel: Array
    time: Array
    fouling: Array
    guard: Array
    propeller: Array
    guard_price: Array
    propeller_price: Array

    @property
    def hardware(self) -> Array:
        return self.guard + self.propeller

    @property
    def total(self) -> Array:
        return self.fuel + self.time + self.fouling + self.hardware


def annual_costs(designs: Designs) -> Costs:
    inputs = designs.inputs

    def given(key: str) -> Array:
        return inputs.number(f"economics.{key}")

    def hourly_fuel(point: Point) -> Array:
        if "economics.energy_price" in inputs:
            return given("energy_price") * point.fuel_power * HOUR
        return given("fuel_price") * point.fuel_rate * LITRE

    if has_duty(inputs):
        running = [(leg.point, leg.hours) for leg in legs(designs)]
    else:
        distance, share = given("distance_per_year"), given("full_throttle_share")
        parts = ((designs.cruise, 1 - share), (designs.top, share))
        running = [(point, distance * part / (point.speed * HOUR)) for point, part in parts]
    hours, rate = array(sum(time for _, time in running)), given("discount_rate")
    guards = designs.guards
    guard_price = guards.figure("price")
    propeller_price = inputs.number("propeller.new")
    if propeller_price.any():
        propeller_price = propeller_price * (
            inputs.number("propeller.price") if "propeller.price" in inputs else given("propeller_price")
        )
    return Costs(
        hours=hours,
        fuel=array(sum(hourly_fuel(point) * time for point, time in running)),
        time=given("value_of_time") * hours,
        fouling=given("foulings_per_year") * (1 - guards.figure("protection")) * given("cost_per_fouling"),
        guard=guard_price * annuity(rate, guards.figure("life")),
        propeller=propeller_price * annuity(rate, given("years")),
        guard_price=guard_price,
        propeller_price=propeller_price,
    )
