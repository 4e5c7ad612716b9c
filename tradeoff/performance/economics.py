"""What a year of running costs."""

from dataclasses import dataclass

import numpy as np

from tradeoff.boat.economics import Economics
from tradeoff.boat.hazards import STRIKES
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.performance.designs import Designs
from tradeoff.performance.duty import legs
from tradeoff.performance.operating_point import Point
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.constants import HOUR, LITRE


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
    strikes: Array
    guard: Array
    propeller: Array
    guard_price: Array
    propeller_price: Array

    @property
    def hardware(self) -> Array:
        return self.guard + self.propeller

    @property
    def total(self) -> Array:
        return self.fuel + self.time + self.fouling + self.strikes + self.hardware


def annual_costs(designs: Designs) -> Costs:
    inputs, costs = designs.inputs, designs.inputs.economics

    def hourly_fuel(point: Point) -> Array:
        if Economics.energy_price in inputs:
            return costs.energy_price * point.fuel_power * HOUR
        return costs.fuel_price * point.fuel_rate * LITRE

    if inputs.operation.duty:
        running = [(leg.point, leg.hours) for leg in legs(designs)]
    else:
        distance, share = costs.distance_per_year, costs.full_throttle_share
        parts = ((designs.cruise, 1 - share), (designs.top, share))
        running = [(point, distance * part / (point.speed * HOUR)) for point, part in parts]
    hours, rate = array(sum(time for _, time in running)), costs.discount_rate
    guards = designs.guards
    guard_price = guards.each(lambda guard: guard.price)
    propeller_price = inputs.propeller.new
    if propeller_price.any():
        each = inputs.propeller.price if Propeller.price in inputs else costs.propeller_price
        propeller_price = propeller_price * each
    strikes = array(0.0)
    if STRIKES.is_costed(inputs):
        strikes = costs.strikes_per_year * costs.cost_per_strike * (1 - guards.each(lambda g: g.strike_protection))
    return Costs(
        hours=hours,
        fuel=array(sum(hourly_fuel(point) * time for point, time in running)),
        time=costs.value_of_time * hours,
        fouling=costs.foulings_per_year * (1 - guards.protection) * costs.cost_per_fouling,
        strikes=strikes,
        guard=guard_price * annuity(rate, guards.each(lambda guard: guard.life)),
        propeller=propeller_price * annuity(rate, costs.years),
        guard_price=guard_price,
        propeller_price=propeller_price,
    )
