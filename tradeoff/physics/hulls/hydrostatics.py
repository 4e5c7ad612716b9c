"""A hard-chine hull at rest, as a V-bottomed prism with upright sides and a tapered bow.

This is the project's own estimate. Lengths are in m, volume in m³ and deadrise in degrees. The keel's draft and
the metacentre, calculated for 6 m³ on a length of 10 m, a beam of 3 m and a deadrise of 20°:

>>> print(draft(6, 10, 3, 20).round(3), metacentre(6, 10, 3, 20).round(3))
0.569 2.742
"""

import numpy as np

from tradeoff.physics.arrays import Array

WATERLINE_SHARE = 0.9  # of the length overall
_PRISMATIC = 0.75
_WATERPLANE, _WATERPLANE_INERTIA = 0.83, 0.7  # of the enclosing rectangle's


def _section(volume: Array, length: Array, beam: Array, deadrise: Array) -> tuple[Array, Array, Array, Array]:
    """The largest section's wet area, then the width, height and area of the V at its bottom."""
    area = volume / (_PRISMATIC * WATERLINE_SHARE * length)
    slope = np.tan(np.radians(deadrise))
    width = np.minimum(beam, 2 * np.sqrt(area / np.maximum(slope, 1e-9)))
    height = 0.5 * width * slope
    return area, width, height, 0.5 * width * height


def draft(volume: Array, length: Array, beam: Array, deadrise: Array) -> Array:
    """The keel's draft in m, from the length overall and the chine beam."""
    area, width, height, wedge = _section(volume, length, beam, deadrise)
    return height + (area - wedge) / width


def waterplane(volume: Array, length: Array, beam: Array, deadrise: Array) -> Array:
    """The waterplane's area in m²."""
    return _WATERPLANE * WATERLINE_SHARE * length * _section(volume, length, beam, deadrise)[1]


def metacentre(volume: Array, length: Array, beam: Array, deadrise: Array) -> Array:
    """Height of the transverse metacentre above the keel."""
    area, width, height, wedge = _section(volume, length, beam, deadrise)
    box = area - wedge
    buoyancy = (wedge * height * (2 / 3) + box * (height + 0.5 * box / width)) / area
    return buoyancy + _WATERPLANE_INERTIA * WATERLINE_SHARE * length * width**3 / (12 * volume)
