"""The Wageningen B-series."""

import numpy as np

from tradeoff.boat.part import Estimate, Field
from tradeoff.boat.propellers.propeller import Propeller, usual_area_ratio
from tradeoff.io.fields import Flag
from tradeoff.physics.arrays import Array
from tradeoff.physics.propellers import wageningen
from tradeoff.physics.propellers.open_water import OpenWater


class Wageningen(Propeller):
    aliases = ("b-series",)
    reynolds_correction = Field(Flag(), bool, idle="reynolds_not_used").usually(
        False, "blade roughness usually cancels the gain at full scale"
    )
    tested_pitch, tested_area, tested_blades = wageningen.PITCH_RATIO, wageningen.AREA_RATIO, wageningen.BLADES
    tested_areas, root_chord = wageningen.MEMBERS, 1.662

    @Propeller.area_ratio.rule
    def area_ratio(self) -> Estimate:
        widest = np.interp(self.blades, list(wageningen.AREAS), [high for _, high in wageningen.AREAS.values()])
        return np.minimum(usual_area_ratio(self.blades), widest), "usual for a stock propeller with this many blades"

    @Propeller.root_thickness_ratio.rule
    def root_thickness_ratio(self) -> Estimate:
        return 0.0526 - 0.004 * self.blades, "that of the B-series with this many blades"

    def curves(self, pitch_ratio: Array, area_ratio: Array) -> OpenWater:
        return wageningen.curves(pitch_ratio, area_ratio, self.blades)

    def scale_effect(self, pitch_ratio: Array, area_ratio: Array) -> wageningen.ScaleEffect | None:
        return wageningen.scale_effect(pitch_ratio, area_ratio, self.blades) if self.reynolds_correction else None
