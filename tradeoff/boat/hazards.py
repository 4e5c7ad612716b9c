"""What a guard is fitted against. Nets and rocks each have a rate, a cost and a protection; people have no price."""

from dataclasses import dataclass

from tradeoff.boat.economics import Economics
from tradeoff.boat.part import Field, Values
from tradeoff.physics.arrays import Array


@dataclass(frozen=True)
class Hazard:
    """Something that a guard protects against, with the fields for its yearly `rate` and the `cost` of each event.

    `purpose` is its word in `operation.guard_against`, and `events` is the plural noun for what is counted.
    """

    purpose: str
    events: str
    rate: Field[Array]
    cost: Field[Array]

    def is_costed(self, inputs: Values) -> bool:
        return self.rate in inputs or self.cost in inputs

    def stakes(self, inputs: Values) -> tuple[float, float]:
        """How many there are a year with no guard, and the cost of each."""
        return float(inputs.number(self.rate.name)[0]), float(inputs.number(self.cost.name)[0])


FOULINGS = Hazard("nets", "foulings", Economics.foulings_per_year, Economics.cost_per_fouling)
STRIKES = Hazard("rocks", "strikes", Economics.strikes_per_year, Economics.cost_per_strike)
PEOPLE = "people"
