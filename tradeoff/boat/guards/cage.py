"""A cage of bars, with or without mesh, whose drag follows from its sizes."""

from tradeoff.boat.guards.guard import TORQUE_SCATTER, UNMEASURED, Guard
from tradeoff.boat.part import Estimate, Field, number
from tradeoff.boat.quantities import DIAMETER, SHARE
from tradeoff.io.fields import Choice, Column, Number, Table
from tradeoff.physics import cage, guards
from tradeoff.physics.arrays import Array, Curve, array
from tradeoff.physics.constants import INCH

_BY_OPENING = Table(
    (Column(("opening",), Number("size", 0, 30, '"4 in"')), Column(("protection",), SHARE)),
    '[["3 in", 0.9], ["18 in", 0.2]]',
)


class Cage(Guard):
    estimated = encloses = True
    strike_protection = Guard.strike_protection.usually(0.6, UNMEASURED)
    protection_by_opening = Field(_BY_OPENING, Curve)

    @Guard.protection.rule
    def protection(self) -> Estimate:
        return (self.protection_by_opening(self.opening), "") if self.judged else (0.8, UNMEASURED)

    @property
    def judged(self) -> bool:
        return self.has(Guard.protection, Cage.protection_by_opening)

    torque_scatter = Field(TORQUE_SCATTER, array)  # Format 1 accepts it, though a cage changes no torque.

    @Field(DIAMETER, array).rule
    def diameter(self) -> Estimate:
        return self.propeller.diameter + 2 * self.clearance, "the propeller's, plus the clearance all round"

    bars = number("ratio", 2, 200, "8", whole=True).usually(8, "a usual number")
    bar_thickness = number("size", 0.001, 0.2, '"0.375 in"').usually(0.375 * INCH, "the usual rod of a basket guard")

    @number("size", 0.01, 20, '"14 in"').rule
    def bar_length(self) -> Estimate:
        return self.diameter / 2, "each bar runs from the shaft to the rim"

    bar_section = Field(Choice(tuple(cage.SECTIONS)), str, name="guard.section").usually("round", "plain rod")
    mesh_opening = number("size", 0.005, 5, '"4 in"')

    @number("size", 0.0003, 0.1, '"0.125 in"').rule
    def mesh_thickness(self) -> Estimate:
        return self.bar_thickness / 3, "a third of a bar's"

    clearance = number("size", 0, 1, '"1 in"').usually(INCH, "between the blade tips and the cage")

    @property
    def _frame(self) -> cage.Cage:
        self.value(Cage.clearance.name)  # The fit rests on it, so it is listed even when the diameter is given.
        mesh = (self.mesh_opening, self.mesh_thickness) if self.has(Cage.mesh_opening) else (None, None)
        return cage.Cage(self.diameter, self.bars, self.bar_thickness, self.bar_length, self.bar_section, *mesh)

    @property
    def model(self) -> guards.Guard:
        return self._frame.guard(self.propeller.diameter)

    @property
    def largest_propeller(self) -> Array:
        return self.diameter - 2 * self.clearance if self.has(Cage.diameter) else super().largest_propeller

    @property
    def tip_gap(self) -> Array:
        return (self.diameter - self.propeller.diameter) / 2

    @property
    def envelope(self) -> tuple[Array, Array]:
        rim = 2 * self.bar_thickness
        return (array(0.0), self.diameter + rim) if self.has(Cage.diameter) else (array(1.0), 2 * self.clearance + rim)

    @property
    def opening(self) -> Array:
        return self._frame.opening
