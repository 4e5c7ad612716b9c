"""The porpoising limit of Day and Haag (1952), from Castro-Feliciano's fits to Savitsky's chart of it."""

from tradeoff.physics.arrays import Array, clip, horner
from tradeoff.physics.ranges import Range

_METHOD = "the porpoising chart"
_CONSEQUENCE = "porpoising is not covered"
LOADING = Range(_METHOD, "lift parameter √(CLβ/2)", 0.13, 0.30, consequence=_CONSEQUENCE)
DEADRISE = Range(_METHOD, "deadrise", 0, 20, "angle", _CONSEQUENCE)

_AT_0_10_20_DEGREES = (
    (1.3415, -38.485, 329.74, -376.37),
    (3.5786, -41.674, 314.36, -356.05),
    (3.0195, -23.936, 239.65, -254.51),
)


def critical_trim(loading: Array, deadrise: Array) -> Array:
    """The trim above which the hull porpoises. Off the chart: the value at its edge, which proves nothing."""
    x = clip(loading, LOADING.low, LOADING.high)
    flat, middle, deep = (horner(fit, x) for fit in _AT_0_10_20_DEGREES)
    t = clip(deadrise, DEADRISE.low, DEADRISE.high) / 10
    return flat + t * (middle - flat) + 0.5 * t * (t - 1) * (deep - 2 * middle + flat)
