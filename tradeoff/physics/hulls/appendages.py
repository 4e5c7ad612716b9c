"""Appendage drag (Blount and Fox 1976): their overall estimate, and the items of their Appendix 2.

Lengths are in m and areas in m². An item's function gives D / (½ ρ), with v the boat's speed, vm that along its
bottom and Cf Schoenherr's on the item's length. The paper gives the items no range and no worked values, so their
examples are calculated.
"""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array
from tradeoff.physics.friction import schoenherr


def estimated_share(volume_froude: Array) -> Array:
    """Appendage drag over bare-hull resistance, 1/ηA − 1, where ηA = 1 / (0.005 F∇² + 1.05) (equations 4 and 5).

    It comes from twin-screw models. The paper tabulates ηA for F∇ from 1 to 5, and prints these at 1, 3 and 5:

    >>> print((1 / (1 + estimated_share(np.array([1, 3, 5])))).round(3))
    [0.948 0.913 0.851]
    """
    return 0.05 + 0.005 * volume_froude * volume_froude


def shaft_scale(count: Array, diameter: Array, volume: Array) -> Array:
    """A factor on `estimated_share`, ¼ + (N/2) (¼ + ½ d / (0.021 ∇^⅓)), for N shafts of diameter d.

    It is model-labelled, and is 1 for ordinary twin screws. Half of their drag is taken to be of shafts and struts, a
    quarter of the rudder and inlet that go with each, and a quarter of the hull's own fittings. Calculated for one,
    two and four shafts of 42 mm under 8 m³:

    >>> print(shaft_scale(np.array([1, 2, 4]), 0.042, 8).round(3))
    [0.625 1.    1.75 ]
    """
    return 0.25 + 0.5 * count * (0.25 + 0.5 * diameter / (0.021 * np.cbrt(volume)))


@dataclass(frozen=True)
class Stream:
    """The boat's speed v and the slower vm along its bottom, in m/s, and the kinematic viscosity in m²/s."""

    speed: Array
    bottom_speed: Array
    viscosity: Array


def shaft_drag(stream: Stream, length: Array, diameter: Array, angle: Array) -> Array:
    """A shaft or strut barrel, at an `angle` ε in degrees to the buttocks: l d v² (1.1 sin³ε + π Cf) (equation 30).

    >>> print(shaft_drag(Stream(10, 9, 1e-6), length=1, diameter=0.05, angle=30).round(3))
    0.734
    """
    friction = schoenherr(stream.speed * length / stream.viscosity)
    coefficient = 1.1 * np.sin(np.radians(angle)) ** 3 + np.pi * friction
    return np.asarray(length * diameter * stream.speed**2 * coefficient)


def skeg_drag(stream: Stream, area: Array, length: Array) -> Array:
    """2 SK vm² Cf, where SK is the `area` of one side (equation 31).

    >>> print(skeg_drag(Stream(10, 9, 1e-6), area=0.5, length=1).round(3))
    0.242
    """
    friction = schoenherr(stream.bottom_speed * length / stream.viscosity)
    return 2 * area * stream.bottom_speed**2 * friction


def palm_drag(stream: Stream, width: Array, thickness: Array, distance: Array) -> Array:
    """A strut's foot of width y and thickness hP: 0.75 CDP ∛(hP/δ) y hP vm², with CDP = 0.65 (equation 32).

    The boundary layer δ is 0.016 of the `distance` aft of the stagnation line.

    >>> print(palm_drag(Stream(10, 9, 1e-6), width=0.2, thickness=0.02, distance=1).round(4))
    0.1701
    """
    immersion = np.cbrt(thickness / (0.016 * distance))
    return 0.75 * 0.65 * immersion * width * thickness * stream.bottom_speed**2


def foil_drag(stream: Stream, area: Array, chord: Array, thickness: Array) -> Array:
    """A rudder or strut that does not ventilate: 2 S v² Cf (1 + 2 t/c + 60 (t/c)⁴) (equation 33).

    S is the `area` of one side. The junction with the hull adds vm² t² (0.75 t/c − 0.0003 / (t/c)²) (equation 34),
    which is held at 0 where it would be negative, under t/c = 0.074.

    >>> print(foil_drag(Stream(10, 9, 1e-6), area=0.5, chord=1, thickness=0.1).round(3))
    0.39
    """
    ratio = thickness / chord
    friction = schoenherr(stream.speed * chord / stream.viscosity)
    profile = 2 * area * friction * (1 + 2 * ratio + 60 * ratio**4)
    junction = thickness**2 * np.maximum(0.75 * ratio - 0.0003 / ratio**2, 0.0)
    return profile * stream.speed**2 + junction * stream.bottom_speed**2


def strainer_drag(stream: Stream, area: Array) -> Array:
    """Anything blunt that stands out from the bottom: 0.65 S0 vm², where S0 is its frontal `area` (equation 35).

    >>> round(strainer_drag(Stream(10, 9, 1e-6), area=0.01), 4)
    0.5265
    """
    return 0.65 * area * stream.bottom_speed**2
