"""Holtrop and Mennen's method for a displacement hull, as of 1984 and of 1982."""

import numpy as np

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.hulls.displacement import Displacement
from tradeoff.boat.hulls.hydrostatics import STERNS
from tradeoff.boat.hulls.methods.ship import Ship
from tradeoff.boat.part import Beside, Estimate
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.physics.arrays import array, clip, smoothstep
from tradeoff.physics.hulls import holtrop

_UNDER_A_SHALLOW_HULL = 0.10  # wake fraction and thrust deduction alike, as under a yacht


class Holtrop(Ship):
    aliases = ("holtrop-mennen", "holtrop-1984")
    propeller = Beside(Propeller)
    year, ignores = 1984, ()

    @Displacement.wetted_area.rule
    def wetted_area(self) -> Estimate:
        size, midship = (self.length, self.beam, self.draft), self.midship_coefficient
        block = self.prismatic_coefficient * midship
        area = holtrop.wetted_surface(size, block, midship, self.waterplane_coefficient, self.bulb_area)
        return area, "the method's own formula"

    @Drive.rotative_efficiency.rule
    def rotative_efficiency(self) -> Estimate:
        propeller, twin = self.propeller, array(self.drive.count > 1)
        pitch_ratio = propeller.pitch / propeller.diameter
        efficiency = self.resistance_method().rotative_efficiency(twin, propeller.area_ratio, pitch_ratio)
        return clip(efficiency, 0.9, 1.05), "Holtrop's formula"

    def resistance_method(self) -> holtrop.Holtrop:
        bulb, appendages = self.bulb_area, self.appendage_area
        height = self.bulb_height if bulb.any() else bulb
        factor = self.appendage_factor if appendages.any() else appendages
        extras = holtrop.Extras(array(STERNS[self.stern]), bulb, height, appendages, factor)
        allowance = self.roughness if self.has(Displacement.roughness) else None
        return holtrop.Holtrop.of(self.lines, extras, self.year, allowance)

    def interaction(self, which: int, single: Estimate | None = None) -> Estimate:
        """`single` is another method's pair of figures for one screw."""
        if self.drive.has_propeller and not self.drive.has_shaft:
            return super().interaction(which)
        twin, method = self.drive.count > 1, self.resistance_method()
        at_cruise = self.operation.cruise_speed, self.water.model, self.propeller.diameter
        one, source = single if single and not twin.all() else (method.single_screw(*at_cruise), "Holtrop's formula")
        value = clip(np.where(twin, method.twin_screw(*at_cruise)[which], one[which]), 0.02, 0.45)
        share = smoothstep(self.beam / self.draft, 4.0, 5.5)
        reason = "usual under a shallow hull" if (share == 1).all() else f"{source}, at cruise"
        return value + share * (_UNDER_A_SHALLOW_HULL - value), reason


class Holtrop1982(Holtrop):
    year = 1982
