"""An inboard engine with a drive leg through the transom."""

from tradeoff.boat.drives.gearcase import Gearcase
from tradeoff.boat.quantities import DRIVE_NAMES


class Sterndrive(Gearcase):
    aliases = DRIVE_NAMES["sterndrive"]
    petrol_fuel_factor = 1.12, "tested sterndrives burn this much more than a car engine"
    # MerCruiser's Alpha and Bravo.
    usual_gear, common_gears = 1.6, (1.36, 1.5, 1.65, 1.81, 1.94, 1.98, 2.0, 2.2, 2.43)
