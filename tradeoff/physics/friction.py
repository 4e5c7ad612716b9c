"""Turbulent flat-plate friction."""

import numpy as np

from tradeoff.physics.arrays import Array

# The line has no meaning in laminar flow, where the forces are negligible anyway.
_LOWEST_REYNOLDS = 1e4
_SLOPE = 2 / (0.242 * np.log(10))


def ittc(reynolds: Array) -> Array:
    """Friction coefficient by the ITTC 1957 line."""
    return np.asarray(0.075 / (np.log10(np.maximum(reynolds, _LOWEST_REYNOLDS)) - 2) ** 2)


def schoenherr(reynolds: Array) -> Array:
    """Friction coefficient by the Schoenherr (ATTC 1947) line, 0.242/√Cf = log10(Re Cf)."""
    log_reynolds = np.log10(np.maximum(reynolds, _LOWEST_REYNOLDS))
    # y = 1/√Cf. From this close start, one Newton step is good to a part in 100,000.
    y = (0.057 * log_reynolds + 2.632) * log_reynolds - 2.759
    y = y - (y + _SLOPE * np.log(y) - log_reynolds / 0.242) / (1 + _SLOPE / y)
    return np.asarray(1 / (y * y))
