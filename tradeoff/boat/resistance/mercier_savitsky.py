"""Mercier and Savitsky's method, for a faster displacement hull with a wide, immersed transom."""

import numpy as np

from tradeoff.boat.hulls.hydrostatics import Hydrostatics, ParentForm
from tradeoff.boat.hulls.surface import SurfaceHull
from tradeoff.boat.part import Estimate
from tradeoff.boat.resistance.displacement import ShipRegression
from tradeoff.physics.hulls import mercier_savitsky


class MercierSavitsky(ShipRegression):
    """This regression has no allowance for paint or air, so both are estimated as for a planing hull."""

    parent_form = ParentForm(
        (0.68, "usual with a wide transom"), (0.65, "usual for a shallow round bilge"), (0.44, "44 % of the length")
    )
    rivals = ("npl", "wolfson", "southampton")
    roughness = SurfaceHull.roughness.rule(lambda method: SurfaceHull.roughness.estimated(method.hull))
    windage = SurfaceHull.windage.rule(lambda method: SurfaceHull.windage.estimated(method.hull))

    @Hydrostatics.entrance_angle.rule
    def entrance_angle(self) -> Estimate:
        angle = np.degrees(np.arctan(self.hull.beam / (0.75 * self.hull.length)))
        return angle, "a bow that takes three eighths of the length"

    @Hydrostatics.wetted_area.rule
    def wetted_area(self) -> Estimate:
        hull = self.hull
        area = mercier_savitsky.wetted_surface(hull.volume, hull.length, hull.beam / hull.draft)
        return area, "the method's own formula"

    @Hydrostatics.transom_area.rule
    def transom_area(self) -> Estimate:
        return 0.7 * self.hull.beam * self.hull.draft * self.hull.midship_coefficient, "70 % of the largest section"

    def build(self) -> mercier_savitsky.SemiDisplacement:
        return mercier_savitsky.SemiDisplacement.of(self.hull.lines, self.hull.roughness)
