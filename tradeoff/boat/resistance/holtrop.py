"""Holtrop and Mennen's method for a displacement hull, as of 1984 and of 1982."""

import numpy as np

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.hulls.hydrostatics import STERNS, Hydrostatics
from tradeoff.boat.part import Estimate, Sibling
from tradeoff.boat.propellers.propeller import Propeller
from tradeoff.boat.resistance.displacement import ShipRegression
from tradeoff.physics.arrays import array, clip, smoothstep
from tradeoff.physics.hulls import holtrop

_UNDER_A_SHALLOW_HULL = 0.10  # wake fraction and thrust deduction alike, as under a yacht


class Holtrop(ShipRegression):
    aliases = ("holtrop-mennen", "holtrop-1984")
    propeller = Sibling(Propeller)
    year, ignores = 1984, ()

    @Hydrostatics.wetted_area.rule
    def wetted_area(self) -> Estimate:
        hull = self.hull
        size, midship = (hull.length, hull.beam, hull.draft), hull.midship_coefficient
        block = hull.prismatic_coefficient * midship
        area = holtrop.wetted_surface(size, block, midship, hull.waterplane_coefficient, hull.bulb_area)
        return area, "the method's own formula"

    @Drive.rotative_efficiency.rule
    def rotative_efficiency(self) -> Estimate:
        propeller, twin = self.propeller, array(self.hull.drive.count > 1)
        pitch_ratio = propeller.pitch / propeller.diameter
        efficiency = self.build().rotative_efficiency(twin, propeller.area_ratio, pitch_ratio)
        return clip(efficiency, 0.9, 1.05), "Holtrop's formula"

    def build(self) -> holtrop.Holtrop:
        hull = self.hull
        bulb, appendages = hull.bulb_area, hull.appendage_area
        height = hull.bulb_height if bulb.any() else bulb
        factor = hull.appendage_factor if appendages.any() else appendages
        extras = holtrop.Extras(array(STERNS[hull.stern]), bulb, height, appendages, factor)
        allowance = hull.roughness if self.has(Hydrostatics.roughness) else None
        return holtrop.Holtrop.of(hull.lines, extras, self.year, allowance)

    def shaft_interaction(self, which: int, single: Estimate | None = None) -> Estimate:
        """`single` is another method's wake fraction and thrust deduction for one screw, with its name."""
        hull = self.hull
        twin, method = hull.drive.count > 1, self.build()
        at_cruise = hull.operation.cruise_speed, hull.water.model, self.propeller.diameter
        one, source = single if single and not twin.all() else (method.single_screw(*at_cruise), "Holtrop's formula")
        value = clip(np.where(twin, method.twin_screw(*at_cruise)[which], one[which]), 0.02, 0.45)
        share = smoothstep(hull.beam / hull.draft, 4.0, 5.5)
        reason = "usual under a shallow hull" if (share == 1).all() else f"{source}, at cruise"
        return value + share * (_UNDER_A_SHALLOW_HULL - value), reason


class Holtrop1982(Holtrop):
    year = 1982
