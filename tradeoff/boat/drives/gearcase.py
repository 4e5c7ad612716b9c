"""What outboards and sterndrives share: a propeller on a gearcase behind the transom."""

from functools import partial

import numpy as np

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.drives.stock import PITCHES, Stock, usual_case
from tradeoff.boat.part import Estimate
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.physics.constants import HORSEPOWER, INCH

_DIAMETERS = INCH * np.arange(6, 24.1, 0.25)


class Gearcase(Drive):
    efficiency = Drive.efficiency.usually(1.0, "the engine is rated at the propeller shaft")
    shaft_angle = Drive.shaft_angle.usually(0.0, "the drive is trimmed level")
    thrust_deduction = Drive.thrust_deduction.usually(0.03, "usual behind a gearcase")
    appendages = Drive.appendages.usually("none")
    cavitation_loss = Propeller.cavitation_loss.usually(
        False, "the loss data do not fit cupped, partly ventilated outboard and sterndrive propellers"
    )

    @Drive.gearcase_drag.rule
    def gearcase_drag(self) -> Estimate:
        return 0.02 * self.usual_diameter**2, "drag area of 0.02 D² for the usual propeller of this power"

    has_gearcase, has_shaft_line, like_the_trials = True, False, True
    reference_diameter, usual_slip = 0.235, (0.02, 0.25)

    @property
    def stock(self) -> Stock:
        """Those of its gearcase. A propeller that is on the boat fits, whatever the table says."""
        low, high = self.diameter_limits
        fitted = float(self.inputs.number(Propeller.diameter.name)[0]) if self.has(Propeller.diameter) else None
        gear = float(self.gear_ratio[0]) if self.has(Drive.gear_ratio) else 1.0
        power = float(self.engine.power[0]) / HORSEPOWER
        case = usual_case(power, gear, fitted, (low, high)) if self.engine.spark_ignited else None
        if case is None:
            return Stock(low, high, _DIAMETERS, PITCHES)
        low, high = low or INCH * case.smallest, high if self.has(Drive.max_diameter) else INCH * case.largest
        if fitted and not self.has(Drive.max_diameter):
            high = max(high, fitted)
        return Stock(min(low, fitted or low, high), high, _DIAMETERS, case.pitches, partial(case.diameter, gear))
