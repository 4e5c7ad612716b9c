"""An outboard motor, which comes with one gear ratio."""

import numpy as np

from tradeoff.boat.drives.gearcase import Gearcase
from tradeoff.boat.engines.engine import Engine
from tradeoff.boat.part import Estimate
from tradeoff.boat.quantities import DRIVE_NAMES

_FUEL_REASON = "tested four-stroke outboards burn this much more than a car engine; two-strokes burn more still"


class Outboard(Gearcase):
    aliases = DRIVE_NAMES["outboard"]
    fuel = Engine.fuel.usually("petrol", "usual for an outboard")
    inboard, has_gearbox = False, False
    petrol_fuel_factor = 1.28, _FUEL_REASON

    @Engine.weight.rule
    def weight(self) -> Estimate:
        return 11 * (self.engine.power / 1000) ** 0.6, "usual for a four-stroke outboard of this power"

    @property
    def usual_gear(self) -> float:
        return round(float(np.interp(self.engine.power[0] / 1000, (60, 130, 200), (2.15, 2.0, 1.75))), 2)
