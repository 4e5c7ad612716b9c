"""What each size would do on this boat, with the engine's limiter or governor lifted to show how far it would run."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from tradeoff.decisions.advice.rpm_band import Band, Use
from tradeoff.decisions.advice.sizes import Size, populations
from tradeoff.performance.baseline import Baseline
from tradeoff.performance.metrics import METRICS

LIFTED = 1.5  # of the rev limit
_CAVITATION_COST = 0.3  # of merit, for each unit of margin under zero. Model-labelled.


@dataclass(frozen=True)
class Match:
    """One size on this engine at full throttle, with its `rpm` if nothing limited that.

    `merit` is what the use asks for, and more is better. `untested` is how far it is outside its series.
    """

    size: Size
    rpm: float
    merit: float
    untested: float


def match_to_engine(baseline: Baseline, sizes: Sequence[Size], band: Band, use: Use) -> list[Match]:
    """A match for each size, in order."""
    found: dict[int, Match] = {}
    for places, designs in populations(baseline, sizes, max_rpm=LIFTED * band.limit):
        merit = np.maximum(METRICS[use.metric].function(designs), 1e-9)
        if use.metric == "fuel_power":
            merit = designs.cruise.speed / merit
        if not designs.inputs.drive.as_driven:
            merit = merit * (1 + _CAVITATION_COST * np.clip(designs.top.cavitation_margin, -2.0, 0.0))
        untested = sum(check.excess for check in designs.inputs.propeller.geometry())
        columns = np.broadcast_arrays(designs.top.engine_rpm, merit, untested)
        for at, row in zip(places, np.transpose(columns).tolist(), strict=True):
            found[at] = Match(sizes[at], *row)
    return [found[at] for at in range(len(sizes))]
