"""The porpoising limit of Day and Haag (1952), from Castro-Feliciano's (2021) fits to Savitsky's chart of it."""

from tradeoff.physics.arrays import Array, clip, horner
from tradeoff.physics.constraints import Range

_METHOD = "the porpoising chart"
_CONSEQUENCE = "porpoising is not covered"
LOADING = Range(_METHOD, "lift parameter √(CLβ/2)", 0.13, 0.30, consequence=_CONSEQUENCE, code="porpoising_unknown")
DEADRISE = Range(_METHOD, "deadrise", 0, 20, "angle", _CONSEQUENCE, code="porpoising_unknown")

_AT_0_10_20_DEGREES = (
    (1.3415, -38.485, 329.74, -376.37),
    (3.5786, -41.674, 314.36, -356.05),
    (3.0195, -23.936, 239.65, -254.51),
)


def critical_trim(loading: Array, deadrise: Array) -> Array:
    """The trim, in degrees, above which the hull porpoises: cubics in √(CLβ/2), joined by a quadratic in deadrise.

    The chart spans a `loading` √(CLβ/2) of 0.13 to 0.30 and a deadrise of 0 to 20°. Off it, this is the value at its
    edge, which proves nothing. Savitsky (1964) reads 4.5° from the chart where the fit gives a calculated 4.41°:

    >>> print(critical_trim(loading=0.186, deadrise=10).round(2))
    4.41
    """
    x = clip(loading, LOADING.low, LOADING.high)
    flat, middle, deep = (horner(fit, x) for fit in _AT_0_10_20_DEGREES)
    t = clip(deadrise, DEADRISE.low, DEADRISE.high) / 10
    return flat + t * (middle - flat) + 0.5 * t * (t - 1) * (deep - 2 * middle + flat)
