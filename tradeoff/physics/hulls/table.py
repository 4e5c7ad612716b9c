"""A hull known by its resistance at a few speeds."""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, Curve
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.water import Water

_MOST_LANDMARKS = 40


@dataclass(frozen=True)
class TableHull:
    """Straight lines between at least two points of positive speed and resistance.

    Below the table, resistance goes with the square of speed. Above it, with the power of speed that its
    last two rows show, or in proportion to speed if that is steeper.
    """

    table: Curve

    def run(self, speed: Array, water: Water) -> Running:
        x, y = self.table.x, self.table.y
        power = min(max(np.log(y[-1] / y[-2]) / np.log(x[-1] / x[-2]), 1.0), 8.0)
        beyond = np.minimum(speed / x[0], 1.0) ** 2 * np.maximum(speed / x[-1], 1.0) ** power
        return Running(speed, self.table(speed) * beyond, speed)

    def landmarks(self, water: Water) -> Array:
        x, y = self.table.x, self.table.y
        rows = np.arange(x.size)
        if x.size > _MOST_LANDMARKS:
            # Of a long table, the highest point of each stretch.
            rows = np.array([part[np.argmax(y[part])] for part in np.array_split(rows, _MOST_LANDMARKS)])
        return np.union1d(x[rows], [0.5 * x[0], x[-1]])[:, None]

    def ranges(self, running: Running, water: Water) -> list[Constraint]:
        x = self.table.x
        span = Range("the resistance table", "speed", x[0], x[-1], "speed", code="table_too_short")
        return [span.check(running.speed)]
