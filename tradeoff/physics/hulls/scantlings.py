"""Design pressures and plating of a motor monohull, after ISO 12215-5:2008, as public transcriptions give it.

Lengths and thicknesses are in m, mass in kg, speed in m/s, deadrise in degrees, and pressures and stresses in Pa.
The standard covers hulls of 2.5 to 24 m at up to 50 kn. Its factor kL is taken as 1, which is the value forward.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from tradeoff.physics.arrays import Array, clip
from tradeoff.physics.constants import HORSEPOWER, KNOT, POUND
from tradeoff.physics.constraints import Range

LENGTH = Range("ISO 12215-5", "length", 2.5, 24, "length")
SPEED = Range("ISO 12215-5", "design speed", high=50 * KNOT, dimension="speed")
# kDC, for the design categories A to D.
CATEGORIES = {"ocean": 1.0, "offshore": 0.8, "inshore": 0.6, "sheltered": 0.4}
_CROUCH = 170.0, 220.0


class Zones(NamedTuple):
    """One figure for each part of the shell."""

    bottom: Array
    sides: Array
    deck: Array


@dataclass(frozen=True)
class Craft:
    """A boat as the standard sees it: `length` at the waterline, `beam` between the chines, and `category` as kDC."""

    mass: Array
    length: Array
    beam: Array
    deadrise: Array
    speed: Array
    category: float


@dataclass(frozen=True)
class Material:
    """`stress` is the design stress, and `density` is in kg/m³.

    In mm, a hull is at least k5 (A + k7 V + k8 m^0.33) thick, with `least` as (k5, A, k7, k8), and a deck at least
    a + b L, with `least_deck` as (a, b). The last two are model-labelled, and not the standard's: `spacing` scales the
    distance between stiffeners, and `framing` is the whole structure's weight over that of its plating.
    """

    stress: float
    density: float
    least: tuple[float, float, float, float]
    least_deck: tuple[float, float]
    spacing: float
    framing: float


MATERIALS = {
    # One skin of chopped mat, 30 % glass by weight: 2.34 mm for each kg/m² of glass, and half of 121.7 MPa.
    "grp": Material(60.9e6, 1425, (0.43 * 2.34, 1.5, 0.03, 0.15), (1.45, 0.14), 1.1, 2.5),
    # Welded 5083, at 0.9 of a yield stress of 125 MPa.
    "aluminium": Material(112.5e6, 2660, (1.0, 1.0, 0.02, 0.1), (1.35, 0.06), 0.75, 2.2),
    # Mild steel, at 0.9 of 235 MPa.
    "steel": Material(211.5e6, 7850, (1.01, 1.0, 0.015, 0.08), (1.5, 0.07), 1.0, 2.2),
    # Sheathed plywood, at half of a model-labelled 30 MPa.
    "wood": Material(15e6, 650, (1.0, 3.0, 0.05, 0.3), (3.8, 0.17), 1.0, 2.8),
}


def design_speed(power: Array, mass: Array, length: Array, on_a_leg: bool = False) -> Array:
    """Crouch's V = C √(hp / lb) knots, and at least the standard's 2.36 √L.

    C is 170, or 220 for an outboard or a sterndrive. Both are model-labelled.

    >>> print((design_speed(600e3, 12e3, 10.8) / KNOT).round(1))
    29.6
    """
    return KNOT * np.maximum(_CROUCH[on_a_leg] * np.sqrt(power / mass * (POUND / HORSEPOWER)), 2.36 * np.sqrt(length))


def load_factor(craft: Craft) -> Array:
    """Equation 1, in g and with V in knots: nCG = 0.32 (L / 10 B + 0.084) (50 − β) V² B² / m. β is at most 30°.

    >>> print(load_factor(Craft(26_900, 10.8, 3.6, 15, 10 * KNOT, 0.8)).round(3))
    0.207
    """
    shape = 0.32 * (craft.length / (10 * craft.beam) + 0.084) * (50 - np.minimum(craft.deadrise, 30))
    factor: Array = shape * (craft.speed / KNOT * craft.beam) ** 2 / craft.mass
    return factor


def eased_load_factor(craft: Craft) -> Array:
    """Equation 1, held to what a crew will bear: equation 2, 0.5 V / m^0.17, kept between 3 and 7 g.

    Equation 2 knows nothing of deadrise, so here it is raised by equation 1's own (50 − β) / 20, and β is not held
    at 10°. The result is continuous, and never under the least that the standard allows.

    >>> print(eased_load_factor(Craft(2000, 6.3, 2.2, 30, 40 * KNOT, 0.6)).round(2))
    5.49
    """
    borne = clip(0.5 * craft.speed / KNOT / craft.mass**0.17, 3.0, 7.0)
    flatness: Array = (50 - np.minimum(craft.deadrise, 30)) / 20
    return np.minimum(load_factor(craft), borne * flatness)


def pressures(craft: Craft, panel: Array) -> Zones:
    """Equations 4 and 7 to 17, on long panels of this width, with the sides taken at half their height.

    In kPa, the bottom takes the most of (2.4 m^0.33 + 20) kAR kDC, 0.1 m (1 + √kDC nCG) kAR / (L B) and
    0.45 m^0.33 + 0.9 L kDC. The deck takes (0.35 L + 14.6) kAR kDC, and at least 5.

    >>> print(np.round(pressures(Craft(26_900, 10.8, 3.6, 15, 10 * KNOT, 0.8), 0.4), -2))
    [60100. 36200. 12300.]
    """
    mass, length, category = craft.mass, craft.length, craft.category
    size, area_factor = mass**0.33, 0.1 * mass**0.15 / (2.5 * panel**2) ** 0.3
    planing, displacing = clip(area_factor, 0.25, 1.0), clip((1.5 - 0.3 * panel) * area_factor, 0.25, 1.0)
    slam = 0.1 * mass / (length * craft.beam) * (1 + np.sqrt(category) * eased_load_factor(craft))
    head, deck, least = 2.4 * size + 20, 0.35 * length + 14.6, 0.9 * length * category
    bottom = np.maximum(head * displacing * category, slam * planing)
    sides = 0.5 * category * np.maximum((deck + head) * displacing, (deck + 0.25 * slam) * planing)
    floored = np.maximum(bottom, 0.45 * size + least), np.maximum(sides, least)
    return Zones(1e3 * floored[0], 1e3 * floored[1], 1e3 * np.maximum(deck * displacing * category, 5.0))


def thicknesses(craft: Craft, material: Material, panel: Array, pressure: Zones) -> Zones:
    """Equations 35 to 37 for a long, flat panel, t = b √(0.5 P / σd), or the least of equations 46 and 47.

    >>> craft = Craft(26_900, 10.8, 3.6, 15, 10 * KNOT, 0.8)
    >>> print((1e3 * np.array(thicknesses(craft, MATERIALS["grp"], 0.4, Zones(48.6e3, 20e3, 5e3)))).round(2))
    [7.99 5.88 2.96]
    """
    (scale, base, by_speed, by_mass), (deck, by_length) = material.least, material.least_deck
    side = scale * (base + by_mass * craft.mass**0.33)
    least = side + scale * by_speed * craft.speed / KNOT, side, deck + by_length * craft.length
    needed = (panel * np.sqrt(0.5 * each / material.stress) for each in pressure)
    return Zones(*(np.maximum(strong, 1e-3 * thin) for strong, thin in zip(needed, least, strict=True)))


def panel_width(material: Material, length: Array) -> Array:
    """Between stiffeners: 0.3 m plus 1.2 % of the length, times the material's `spacing`. Model-labelled.

    >>> round(panel_width(MATERIALS["steel"], 20), 2)
    0.54
    """
    return material.spacing * (0.3 + 0.012 * length)


def structure_weight(material: Material, areas: Zones, thickness: Zones) -> Array:
    """The plating on these areas, in m², times the material's `framing` for frames, bulkheads and deckhouse.

    >>> round(structure_weight(MATERIALS["steel"], Zones(100, 40, 60), Zones(0.006, 0.005, 0.004)))
    17961
    """
    volume = areas.bottom * thickness.bottom + areas.sides * thickness.sides + areas.deck * thickness.deck
    return material.framing * material.density * volume
