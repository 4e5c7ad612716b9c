"""What each of the methods that apply to a hull gives for it, and how far they disagree."""

import numpy as np

from tradeoff.findings.finding import Finding
from tradeoff.performance.designs import Designs
from tradeoff.physics.arrays import Array

# The thresholds of a doubtful gain. They are model-labelled, and docs/hulls.md gives the reasons.
_UNCONFIRMED = 0.05  # of today's resistance: the part of a gain that the other methods may fail to find
_CONFIRMED = 0.5  # of the gain
_FAR_UNDER = 2 / 3  # of the lowest resistance by another method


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


def unconfirmed_gain(today: Designs, design: Designs, speed: Array) -> Finding | None:
    """The figures of a design's gain in bare resistance at a speed in m/s, if the other methods cast doubt on it.

    Those are the methods that nearly apply to both hulls, but for one that gives most of the design's resistance.
    """
    before, after = (each.inputs.hull.resistance_method.cross_checks(speed) for each in (today, design))
    others = {
        name: (float(before[name].bare[0]), float(result.bare[0]))
        for name, result in after.items()
        if name in before and np.all(before[name].nearly_applies & result.nearly_applies & (result.share <= 0.5))
    }
    if not others:
        return None
    runs = [each.boat.body.hull.run(speed, each.boat.body.water) for each in (today, design)]
    if any(run.tabs is not None and run.tabs.any() for run in runs):
        return None  # The tank series had no trim tabs, so they cannot credit what those gain.
    was, bare = (float(run.bare[0]) for run in runs)
    gain, gains = 1 - bare / was, {name: 1 - new / old for name, (old, new) in others.items()}
    credited, lowest = max(0.0, *gains.values()), min(new for _, new in others.values())
    far_under = bare < _FAR_UNDER * lowest
    if gain - credited <= _UNCONFIRMED or (credited >= _CONFIRMED * gain and not far_under):
        return None
    listed = [Finding("gain_by_method", method=name, change=-each) for name, each in gains.items()]
    return Finding("gain_at", speed=speed, gain=gain, others=listed, bare=bare, lowest=lowest, far_under=far_under)
