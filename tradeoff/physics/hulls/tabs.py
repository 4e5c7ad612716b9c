"""Trim tabs (Savitsky and Brown, Marine Technology 13(4), 1976)."""

from dataclasses import dataclass

from tradeoff.physics.arrays import Array
from tradeoff.physics.ranges import Range

_METHOD = "the trim-tab formulas"
CHORD = Range(_METHOD, "tab chord as a share of the wetted length", high=0.1)
ANGLE = Range(_METHOD, "tab angle", 0, 15, "angle")
SPEED_COEFFICIENT = Range(_METHOD, "speed coefficient V/√(g b)", 2, 7)
LIFT_SHARE = Range(_METHOD, "tabs' share of the weight", high=0.3)


@dataclass(frozen=True)
class Tabs:
    """`span` is that of all the tabs together, as a share of the chine beam."""

    chord: Array
    span: Array
    angle: Array

    def lift(self, speed: Array, beam: Array, density: Array) -> Array:
        return 0.046 * self.chord * self.angle * self.span * beam * 0.5 * density * speed * speed

    def drag(self, lift: Array, trim: Array) -> Array:
        return 0.0052 * lift * (trim + self.angle)

    def centre(self, beam: Array) -> Array:
        """Where the added lift acts, forward of the stern."""
        return 0.6 * beam + self.chord * (1 - self.span)
