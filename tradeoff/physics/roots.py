"""One equation solved for many designs at once.

SciPy's elementwise solver needs a sign change up front and spends more on bookkeeping than these
equations cost to evaluate, so this is a secant method that falls back on bisection.
"""

from collections.abc import Callable
from typing import TypeVar

import numpy as np

from tradeoff.physics.arrays import Array, clip, take

C = TypeVar("C")

_MAX_STEPS = 90
_PURE_SECANT_STEPS = 10
_WORTH_COMPACTING = 512


def find_root(
    function: Callable[[Array, C], Array],
    context: C,
    *,
    start: Array,
    slope: Array | float,
    low: Array | float,
    high: Array | float,
    tolerance: float = 1e-5,
) -> Array:
    """The positive x in [low, high] at which a rising `function(x, context)` is zero.

    Where there is none, the nearer bound. `slope` is a rough, positive first derivative. The search ends
    on a relative step under `tolerance`; convergence is superlinear, so the error is far smaller.
    Each element follows its own iterates, so its answer does not depend on the rest of the batch.
    """
    x = clip(start, low, high)
    value = function(x, context)
    result = np.empty(value.shape)
    positions = np.arange(value.size).reshape(value.shape)
    below, above = np.full(value.shape, -np.inf), np.full(value.shape, np.inf)
    done = np.zeros(value.shape, dtype=bool)

    for step in range(_MAX_STEPS):
        short = value < 0
        below, above = np.where(short, x, below), np.where(short, above, x)
        trial = clip(x - value / slope, low, high)
        bisect = ((trial <= below) | (trial >= above)) & (trial != x)
        if step >= _PURE_SECANT_STEPS and step % 2:
            bisect |= np.isfinite(above - below) & (value != 0)
        if bisect.any():
            trial = np.where(bisect, 0.5 * (below + above), trial)
        trial = np.where(done, x, trial)
        change = trial - x
        done = np.abs(change) <= tolerance * trial
        x = trial
        left = done.size - np.count_nonzero(done)
        if left == 0:
            break
        if done.size >= _WORTH_COMPACTING and 2 * left < done.size:
            result.ravel()[positions] = x
            state = (x, value, change, slope, below, above, low, high, done, positions, context)
            x, value, change, slope, below, above, low, high, done, positions, context = take(state, np.nonzero(~done))
        previous, value = value, function(x, context)
        secant = (value - previous) / np.where(done, 1.0, change)
        # A flat or falling stretch says only "keep going": lengthen the stride.
        slope = np.where(secant > 0, secant, 0.4 * slope)

    result.ravel()[positions] = x
    return result
