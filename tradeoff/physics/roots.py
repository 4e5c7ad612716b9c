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
_UNBOUNDED = 1e300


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
    return find_root_with(lambda x, given: (function(x, given), None), context, start, slope, (low, high), tolerance)[0]


def find_root_with(
    function: Callable[[Array, C], tuple[Array, Array | None]],
    context: C,
    start: Array,
    slope: Array | float,
    bounds: tuple[Array | float, Array | float],
    tolerance: float,
) -> tuple[Array, Array]:
    """As `find_root`, and a second result of `function` at the root, which saves calling it once more."""
    low, high = bounds
    x = clip(start, low, high)
    value, other = function(x, context)
    if other is not None and other.shape != value.shape:  # It may differ between designs that share a root.
        value, other = np.broadcast_arrays(value, other)
    roots, others = np.empty(value.shape), np.empty(value.shape)
    positions = np.arange(value.size).reshape(value.shape)
    below, above = np.full(value.shape, -_UNBOUNDED), np.full(value.shape, _UNBOUNDED)
    done, other_slope, settled = np.zeros(value.shape, dtype=bool), np.zeros(1), 0

    def store() -> None:
        roots.ravel()[positions] = x
        if other is not None:
            others.ravel()[positions] = other

    for step in range(_MAX_STEPS):
        short = value < 0
        # Sums are several times as fast as `np.where` on so uneven a mask. Each x lies between the two.
        below, above = np.maximum(below, x - _UNBOUNDED * ~short), np.minimum(above, x + _UNBOUNDED * short)
        trial = clip(x - value / slope, low, high)
        bisect = ((trial <= below) | (trial >= above)) & (trial != x)
        if step >= _PURE_SECANT_STEPS and step % 2:
            bisect |= (above - below < _UNBOUNDED) & (value != 0)
        if np.count_nonzero(bisect):
            trial = np.where(bisect, 0.5 * (below + above), trial)
        if settled:
            trial = np.where(done, x, trial)
        change, x = trial - x, trial
        # The first step rests on a guessed slope, so it ends the search only if it is next to nothing.
        done = np.abs(change) <= (tolerance if step else 1e-9) * x
        settled = int(np.count_nonzero(done))
        if other is not None and step and settled:
            other = other + other_slope * (change * done)
        if settled == done.size:
            break
        if done.size >= _WORTH_COMPACTING and settled > 0.4 * done.size:
            store()
            state = (x, value, other, change, slope, below, above, low, high, done, positions, context)
            x, value, other, change, slope, below, above, low, high, done, positions, context = take(
                state, np.nonzero(~done)
            )
            settled = 0
        previous, (value, fresh) = value, function(x, context)
        run = np.where(done, 1.0, change) if settled else change
        secant = (value - previous) / run
        # A flat or falling stretch says only "keep going": lengthen the stride.
        slope = np.where(secant > 0, secant, 0.4 * slope)
        if other is not None and fresh is not None:
            other_slope, other = (fresh - other) / run, np.where(done, other, fresh) if settled else fresh

    store()
    return roots, others
