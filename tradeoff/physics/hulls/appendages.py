"""Appendage drag (Blount and Fox, 1976): their overall estimate, and the items of their Appendix 2."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from tradeoff.physics.arrays import Array
from tradeoff.physics.friction import schoenherr


def estimated_share(volume_froude: Array) -> Array:
    """Appendage drag as a share of bare-hull resistance, from twin-screw model tests (equations 4 and 5)."""
    return 0.05 + 0.005 * volume_froude * volume_froude


@dataclass(frozen=True)
class Stream:
    """The boat's speed, and the slower flow along its bottom."""

    speed: Array
    bottom_speed: Array
    viscosity: Array


class Appendage(Protocol):
    def drag(self, stream: Stream) -> Array:
        """Drag over half the water's density."""


@dataclass(frozen=True)
class Shaft:
    """An inclined shaft or strut barrel (equation 30)."""

    length: Array
    diameter: Array
    angle: Array

    def drag(self, stream: Stream) -> Array:
        friction = schoenherr(stream.speed * self.length / stream.viscosity)
        coefficient = 1.1 * np.sin(np.radians(self.angle)) ** 3 + np.pi * friction
        return np.asarray(self.length * self.diameter * stream.speed**2 * coefficient)


@dataclass(frozen=True)
class Skeg:
    """`area` is of one side (equation 31)."""

    area: Array
    length: Array

    def drag(self, stream: Stream) -> Array:
        friction = schoenherr(stream.bottom_speed * self.length / stream.viscosity)
        return 2 * self.area * stream.bottom_speed**2 * friction


@dataclass(frozen=True)
class Palm:
    """A strut's foot, `distance` aft of the stagnation line (equation 32)."""

    width: Array
    thickness: Array
    distance: Array

    def drag(self, stream: Stream) -> Array:
        immersion = np.cbrt(self.thickness / (0.016 * self.distance))
        return 0.75 * 0.65 * immersion * self.width * self.thickness * stream.bottom_speed**2


@dataclass(frozen=True)
class Foil:
    """A rudder or strut that does not ventilate, and its junction with the hull (equations 33 and 34)."""

    area: Array
    chord: Array
    thickness: Array

    def drag(self, stream: Stream) -> Array:
        ratio = self.thickness / self.chord
        friction = schoenherr(stream.speed * self.chord / stream.viscosity)
        profile = 2 * self.area * friction * (1 + 2 * ratio + 60 * ratio**4)
        junction = self.thickness**2 * np.maximum(0.75 * ratio - 0.0003 / ratio**2, 0.0)
        return profile * stream.speed**2 + junction * stream.bottom_speed**2


@dataclass(frozen=True)
class Strainer:
    """Anything blunt that stands out from the bottom, by its frontal `area` (equation 35)."""

    area: Array

    def drag(self, stream: Stream) -> Array:
        return 0.65 * self.area * stream.bottom_speed**2
