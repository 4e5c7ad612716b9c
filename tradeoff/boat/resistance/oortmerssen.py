"""Van Oortmerssen's method for a displacement hull. It has no wake for twin screws, and takes Holtrop's."""

from tradeoff.boat.hulls.hydrostatics import Hydrostatics
from tradeoff.boat.part import Estimate
from tradeoff.boat.resistance.displacement import ShipRegression
from tradeoff.boat.resistance.holtrop import Holtrop
from tradeoff.physics.hulls import oortmerssen


class Oortmerssen(ShipRegression):
    aliases = ("van-oortmerssen",)

    @Hydrostatics.wetted_area.rule
    def wetted_area(self) -> Estimate:
        return oortmerssen.wetted_surface(self.hull.volume, self.hull.length), "the method's own formula"

    def build(self) -> oortmerssen.Oortmerssen:
        return oortmerssen.Oortmerssen.of(self.hull.lines, self.hull.roughness)

    def shaft_interaction(self, which: int) -> Estimate:
        hull, holtrop = self.hull, Holtrop(self.inputs)
        single = oortmerssen.interaction(hull.lines, hull.operation.cruise_speed, holtrop.propeller.diameter)
        return holtrop.shaft_interaction(which, (single, "van Oortmerssen's unconfirmed formula"))
