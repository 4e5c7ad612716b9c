"""A ring that joins the blade tips and turns with them."""

from tradeoff.boat.guards.guard import CHORD_RATIO, UNMEASURED, Guard
from tradeoff.boat.part import Field
from tradeoff.boat.quantities import OUTSIDE_RATIO
from tradeoff.physics import guards
from tradeoff.physics.arrays import Array, array


class Ring(Guard):
    protection, estimated = Guard.protection.usually(0.3, UNMEASURED), True
    strike_protection = Guard.strike_protection.usually(0.2, UNMEASURED)
    chord_ratio = Field(CHORD_RATIO, array).usually(0.15, "about as long as the blade tips that it joins")
    outside_ratio = Field(OUTSIDE_RATIO, array).usually(1.03, "a thin ring on the blade tips")

    @property
    def model(self) -> guards.Guard:
        return guards.Guard.of(0, 0, self.chord_ratio, 0, 0)

    @property
    def envelope(self) -> tuple[Array, Array]:
        return self.outside_ratio, array(0.0)

    @property
    def turning_faces(self) -> Array:
        """2, or 1 if the ring is sunk into a nozzle's wall."""
        return array(1 if self.propeller.in_theory_nozzle or self.propeller.ducted else 2)
