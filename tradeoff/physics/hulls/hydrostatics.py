"""A hard-chine hull at rest, as a V-bottomed prism with upright sides and a tapered bow."""

import numpy as np

from tradeoff.physics.arrays import Array

WATERLINE_SHARE = 0.9  # of the length overall
_PRISMATIC = 0.75
_WATERPLANE_INERTIA = 0.7  # of the enclosing rectangle's


def _section(volume: Array, length: Array, beam: Array, deadrise: Array) -> tuple[Array, Array, Array, Array]:
    """The largest section's area, and of its wet V: width, height and area."""
    area = volume / (_PRISMATIC * WATERLINE_SHARE * length)
    slope = np.tan(np.radians(deadrise))
    width = np.minimum(beam, 2 * np.sqrt(area / np.maximum(slope, 1e-9)))
    height = 0.5 * width * slope
    return area, width, height, 0.5 * width * height


def draft(volume: Array, length: Array, beam: Array, deadrise: Array) -> Array:
    """Of the keel, for a length overall and a chine beam."""
    area, width, height, wedge = _section(volume, length, beam, deadrise)
    return height + (area - wedge) / width


def metacentre(volume: Array, length: Array, beam: Array, deadrise: Array) -> Array:
    """Height of the transverse metacentre above the keel."""
    area, width, height, wedge = _section(volume, length, beam, deadrise)
    box = area - wedge
    buoyancy = (wedge * height * (2 / 3) + box * (height + 0.5 * box / width)) / area
    return buoyancy + _WATERPLANE_INERTIA * WATERLINE_SHARE * length * width**3 / (12 * volume)
