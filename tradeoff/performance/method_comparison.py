"""What each of the methods that apply to a hull gives for it, and how far they disagree."""

import numpy as np

from tradeoff.performance.designs import Designs
from tradeoff.physics.arrays import Array


def by_method(design: Designs, speeds: Array) -> dict[str, Array]:
    """Bare resistance by each method, uncalibrated. It is NaN where that method does not apply, or no other does."""
    results = design.inputs.hull.resistance_method.compared(speeds)
    several = sum(each.applies for each in results.values()) > np.ones(1)
    return {
        name: np.where(each.applies & several, each.bare, np.nan)
        for name, each in results.items()
        if (each.applies & several).any()
    }


def disagreement(designs: Designs) -> Array:
    """Half the logarithm of the highest over the lowest, at cruise or at top speed, whichever is more."""
    return designs.inputs.remembered("disagreement", lambda: _disagreement(designs))


def _disagreement(designs: Designs) -> Array:
    worst = np.zeros(1)
    for speed in (designs.cruise.speed, designs.top.speed):
        if found := np.broadcast_arrays(*by_method(designs, speed).values()):
            worst = np.fmax(worst, 0.5 * np.log(np.fmax.reduce(found) / np.fmin.reduce(found)))
    return worst
