"""What a design costs to build, and so to own. It rests on the design alone, so an exported one costs the same."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from tradeoff.boat import machinery
from tradeoff.boat.economics import Economics
from tradeoff.boat.inputs import Inputs
from tradeoff.boat.operation import Operation
from tradeoff.findings.finding import Finding
from tradeoff.performance.designs import Designs
from tradeoff.performance.economics import annual_costs, annuity
from tradeoff.physics.arrays import Array, array

_DOLLARS = ("", "USD", "US$", "$", "US DOLLARS")


@dataclass(frozen=True)
class Item:
    """One line of the bill: an `amount` of `dimension` at the field `rate`, unless its `price` is given and not 0."""

    name: str
    cost: Array
    amount: Array
    dimension: str
    rate: str

    @staticmethod
    def of(inputs: Inputs, name: str, amount: Array, dimension: str, rate: str, price: Array | None = None) -> "Item":
        if price is not None and (price.all() or not rate):
            return Item(name, price, amount, dimension, "")
        cost = amount * inputs.number(rate)
        return Item(name, cost if price is None else np.where(price > 0, price, cost), amount, dimension, rate)


def bill(inputs: Inputs) -> list[Item]:
    """Only what these designs have, so that no other rate is listed among their assumptions."""
    return inputs.remembered("bill", lambda: list(_items(inputs)))


def _items(inputs: Inputs) -> Iterator[Item]:
    hull, drive, engine = inputs.hull, inputs.drive, inputs.engine
    power = drive.count * engine.power
    if hull.structure_weight.any():
        yield Item.of(inputs, "structure", hull.structure_weight, "mass", f"{Economics.section}.{hull.material}_rate")
    yield Item.of(inputs, "engines", power, "power", engine.rate)
    if not engine.burns_fuel and Operation.battery_capacity in inputs:
        yield Item.of(inputs, "battery", inputs.operation.battery_capacity, "energy", Economics.battery_rate.name)
    if (gears := machinery.gearboxes(drive)).any():
        yield Item.of(inputs, "gears", gears, "mass", Economics.gear_rate.name)
    if (shafts := machinery.shafts(drive)).any():
        yield Item.of(inputs, "shafts", shafts, "mass", Economics.shaft_rate.name)
    for purchase in inputs.propeller.purchases(inputs.guards.each(lambda guard: guard.price)):
        yield Item.of(inputs, *purchase)


def build_cost(inputs: Inputs) -> Array:
    return array(sum(item.cost for item in bill(inputs)))


def ownership_cost(designs: Designs) -> Array:
    """For a year. The guard is spread over its own life, and every propeller is paid for once, in the building."""
    inputs, year = designs.inputs, annual_costs(designs)
    spread = annuity(inputs.economics.discount_rate, inputs.economics.years)
    return year.total - year.propeller + (build_cost(inputs) - year.guard_price) * spread


def rests_on_defaults(inputs: Inputs) -> bool:
    """Whether any rate in use is not the user's own."""
    return any(item.rate and item.rate not in inputs.given for item in bill(inputs))


def currency_findings(inputs: Inputs) -> Iterator[Finding]:
    currency = inputs.economics.currency
    if currency.upper() not in _DOLLARS and Economics.exchange_rate not in inputs and rests_on_defaults(inputs):
        yield Finding("rates_in_dollars", currency=currency)
