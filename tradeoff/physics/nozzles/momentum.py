"""A ducted propeller by momentum theory, with the nozzle's friction (chapters 2 and 4).

CT is the total thrust over ½ ρ V² times the disc's area, and τ the propeller's share of that thrust.
"""

import numpy as np

from tradeoff.physics.arrays import Array, array
from tradeoff.physics.nozzles.vortex import SEPARATION, thrust_ratio_at

_LENGTHS = np.arange(6, 25) / 20  # the span that the paper designed and tested
_LOADINGS = np.geomspace(0.02, 50, 400)


def ideal_efficiency(thrust_coefficient: Array, thrust_ratio: Array | float) -> Array:
    return array(2 / (1 + np.sqrt(1 + thrust_ratio * thrust_coefficient)))


def disc_speed(thrust_coefficient: Array, thrust_ratio: Array) -> Array:
    """Through the propeller, over the speed of advance."""
    return array((1 + np.sqrt(1 + thrust_ratio * thrust_coefficient)) / (2 * thrust_ratio))


def nozzle_speed(thrust_coefficient: Array, thrust_ratio: Array) -> Array:
    """The part of the speed through the propeller that the nozzle adds. At −1 it has stopped the stream."""
    return (1 - thrust_ratio) * disc_speed(thrust_coefficient, thrust_ratio)


def disc_pressure(thrust_coefficient: Array, thrust_ratio: Array) -> Array:
    """The pressure coefficient at the propeller, the mean of its two sides."""
    return 1 + 0.5 * thrust_ratio * thrust_coefficient - disc_speed(thrust_coefficient, thrust_ratio) ** 2


def slipstream_area(thrust_coefficient: Array, thrust_ratio: Array) -> Array:
    """Over the disc's area. Chapter 2 takes it as the nozzle's exit."""
    return disc_speed(thrust_coefficient, thrust_ratio) / np.sqrt(1 + thrust_ratio * thrust_coefficient)


def drag_area(length: Array, thickness: Array, friction: Array) -> Array:
    """The nozzle's drag over the disc's area and the dynamic pressure along the nozzle: 4 (L/D) CDN.

    Chapter 4 prints CDN = 2 Cf (1 + 2 (S/L)²) and credits Hoerner, whose rule for a section is linear in
    thickness. The linear rule is used; it gives the larger drag.
    """
    return 8 * length * friction * (1 + 2 * thickness)


def efficiency(thrust_coefficient: Array, thrust_ratio: Array, drag: Array) -> Array:
    """The ideal efficiency less the nozzle's friction, given its `drag_area`. Never below 0."""
    along = 1 + 0.25 * (np.sqrt(1 + thrust_ratio * thrust_coefficient) - 1)
    kept = np.maximum(1 - drag * along * along / thrust_coefficient, 0.0)
    return array(ideal_efficiency(thrust_coefficient, thrust_ratio) * kept)


def best_nozzle(thrust_coefficient: Array, thickness: float, friction: float) -> tuple[Array, Array, Array]:
    """L/D, τ and efficiency of the best nozzle, each length being loaded until it would separate."""
    ratios = array([thrust_ratio_at(SEPARATION, length, thickness) for length in _LENGTHS])
    each = efficiency(thrust_coefficient[:, None], ratios, drag_area(_LENGTHS, array(thickness), array(friction)))
    best = each.argmax(axis=1)
    return _LENGTHS[best], ratios[best], each.max(axis=1)


def break_even(thrust_ratio: float, drag: float) -> float | None:
    """The CT above which this nozzle beats an open propeller of the same diameter; None if it never does."""
    gain = efficiency(_LOADINGS, array(thrust_ratio), array(drag)) - ideal_efficiency(_LOADINGS, 1.0)
    first = int(np.argmax(gain > 0))
    if gain[first] <= 0:
        return None
    around = slice(max(first - 1, 0), first + 1)
    return float(np.interp(0.0, gain[around], _LOADINGS[around]))
