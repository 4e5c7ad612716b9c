"""Turbulent flat-plate friction."""

import numpy as np

from tradeoff.physics.arrays import Array, at_least

# The line has no meaning in laminar flow, where the forces are negligible anyway.
_LOWEST_REYNOLDS = 1e4
_SLOPE = 2 / (0.242 * np.log(10))
_TO_BASE_TEN = 1 / np.log(10)  # The natural logarithm takes half the time.


def ittc(reynolds: Array) -> Array:
    """Cf = 0.075 / (log10 Re − 2)², the ITTC 1957 line, for turbulent flow. Re is held at 10⁴ or more.

    Calculated at Re = 10⁷, it is 0.075 / 25:

    >>> print(ittc(1e7).round(6))
    0.003
    """
    return np.asarray(0.075 / (np.log10(at_least(reynolds, _LOWEST_REYNOLDS)) - 2) ** 2)


def schoenherr(reynolds: Array) -> Array:
    """Cf from 0.242 / √Cf = log10(Re Cf), for turbulent flow. Re is held at 10⁴ or more.

    This is Schoenherr's (1932) line, and equation 27 of Blount and Fox (1976). Savitsky (1964) prints 0.00174:

    >>> print(schoenherr(3.61e8).round(5))
    0.00174
    """
    log_reynolds = np.log(at_least(reynolds, _LOWEST_REYNOLDS)) * _TO_BASE_TEN
    # y = 1/√Cf. From this close start, one Newton step is good to a part in 100,000.
    y = (0.057 * log_reynolds + 2.632) * log_reynolds - 2.759
    y = y - (y + _SLOPE * np.log(y) - log_reynolds / 0.242) / (1 + _SLOPE / y)
    return np.asarray(1 / (y * y))
