"""The shape of a displacement hull, as its regressions describe it."""

from dataclasses import dataclass

from tradeoff.physics.arrays import Array


@dataclass(frozen=True)
class Form:
    """At the waterline. `lcb` is in per cent of the length ahead of its middle; `entrance` is the half angle."""

    length: Array
    beam: Array
    draft: Array
    volume: Array
    prismatic: Array
    midship: Array
    waterplane: Array
    lcb: Array
    entrance: Array
    surface: Array
    transom_area: Array

    @property
    def block(self) -> Array:
        return self.volume / (self.length * self.beam * self.draft)

    @property
    def metacentre(self) -> Array:
        """Above the keel: Morrish's centre of buoyancy, and a waterplane's inertia as its coefficient squared."""
        buoyancy = self.draft * (5 / 6 - self.block / (3 * self.waterplane))
        return buoyancy + self.waterplane**2 * self.length * self.beam**3 / (11.7 * self.volume)
