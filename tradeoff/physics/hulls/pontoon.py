"""A deck on two or three round tubes. No method has been published, so this is friction and two fitted shares."""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, array, clip
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.friction import ittc
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.water import Water

_METHOD = "the pontoon estimate"
FROUDE = Range(_METHOD, "Froude number", 0.5, 2.8, consequence="no pontoon was measured at such a speed")
IMMERSION = Range(
    _METHOD,
    "share of the tubes under water",
    high=0.55,
    consequence="an overloaded pontoon ploughs and may swamp",
    code="overloaded",
)
FULL_LENGTH = 0.9  # of the boat's length: that of a plain cylinder as large as a tube with its nose cone
_HALF_GROWN = 0.5  # the Froude number at which a slender hull makes its largest waves for its speed
_LIFTED = 1.5  # the Froude number at which the tubes have risen half as far as they will
_LANDMARKS = array([0.3, 0.45, 0.6, 0.9, 1.4, 2.2])[:, None]


@dataclass(frozen=True)
class Pontoons:
    """R = (½ ρ V² S Cf + W c F⁴ / (F⁴ + 0.5⁴)) (1 − k F² / (F² + 1.5²)), in SI. F is the Froude number on `length`.

    S is the tubes' wetted area at rest, and `wave_share` c the drag of their waves and spray over the `weight` W.
    `lift` k is the share of both that they shed as they rise. Calculated for two 0.6 m tubes, 6 m long and half under,
    at 10 m/s and with no lift:

    >>> fresh = Water(1000, 1e-6, 1700)
    >>> tubes = Pontoons(*map(array, (1000 * GRAVITY * np.pi * 0.09 * 6, 6, 0.6, 2, 0.1, 0)))
    >>> print(tubes.run(array(10), fresh).bare.round(-1))
    [2900.]
    """

    weight: Array
    length: Array
    diameter: Array
    count: Array
    wave_share: Array
    lift: Array

    def immersion(self, water: Water) -> Array:
        """The share of the tubes' volume that is under water at rest."""
        return self.weight / (water.density * GRAVITY * self.count * self.length * (np.pi / 4) * self.diameter**2)

    def wet_angle(self, water: Water) -> Array:
        """θ in (θ − sin θ) / 2π = immersion: the arc of each tube that is under water at rest."""
        wanted = 2 * np.pi * clip(self.immersion(water), 1e-3, 0.95)
        angle = np.cbrt(6 * wanted)
        for _ in range(4):
            angle = angle - (angle - np.sin(angle) - wanted) / (1 - np.cos(angle))
        return angle

    def landmarks(self, water: Water) -> Array:
        return _LANDMARKS * np.sqrt(GRAVITY * self.length)

    def run(self, speed: Array, water: Water) -> Running:
        square = speed * speed / (GRAVITY * self.length)
        area = self.count * self.length * self.diameter / 2 * self.wet_angle(water)
        friction = 0.5 * water.density * speed * speed * area * ittc(speed * self.length / water.viscosity)
        waves = self.weight * self.wave_share * square * square / (square * square + _HALF_GROWN**4)
        wet = 1 - self.lift * square / (square + _LIFTED**2)
        return Running(speed, wet * (friction + waves), speed, friction=wet * friction)

    def ranges(self, running: Running, water: Water) -> list[Constraint]:
        froude = running.speed / np.sqrt(GRAVITY * self.length)
        return [FROUDE.check(froude), IMMERSION.check(self.immersion(water))]
