"""Savitsky's two forms for a planing hull, and Radojčić's regression of Series 62 through the hump."""

from dataclasses import replace

from tradeoff.boat.hulls.planing import Planing
from tradeoff.boat.part import Sibling
from tradeoff.boat.resistance.method import MethodResult, PlaningMethod
from tradeoff.physics.arrays import Array
from tradeoff.physics.constraints import Constraint
from tradeoff.physics.hulls import series62
from tradeoff.physics.hulls.blend import Prisms, relied_on
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.hulls.planing import PlaningHull
from tradeoff.physics.hulls.savitsky import ThrustLine


class LongForm(PlaningMethod):
    """Balances the moments of thrust, friction and lift."""

    suits, hull = Planing, Sibling(Planing)

    def thrust_line(self) -> ThrustLine | None:
        hull = self.hull
        return ThrustLine(hull.vcg, hull.drive.shaft_angle, hull.drive.thrust_offset)

    def _by_prisms(self, model: PlaningHull | Prisms, speed: Array, share: Array | float) -> MethodResult:
        running = model.run(speed, self.hull.water.model)
        return MethodResult(running.bare, self.hull.prisms.bare_ranges(running), share)

    def compared(self, speed: Array) -> dict[str, MethodResult]:
        series = self.inputs.remembered("series 62", Series62(self.inputs).tank_series)
        share = 0.0 if self.tank_series() is None else series.share(speed)
        by_series = MethodResult(0 * speed, series.ranges(speed), share)
        if not by_series.applies.any():
            return {}
        by_series = replace(by_series, bare=series.resistance(speed, self.hull.water.model)[0])
        return {"savitsky": self._by_prisms(self.hull.prisms, speed, 1 - share), "series-62": by_series}

    def blended_ranges(self, running: Running) -> list[Constraint]:
        if (series := self.tank_series()) is None:
            return []
        share = series.share(running.speed)
        return relied_on((share, 1 - share), (series.ranges(running.speed), self.hull.prisms.bare_ranges(running)))


class ShortForm(LongForm):
    """Takes every force to act through the centre of gravity."""

    def thrust_line(self) -> None:
        return None


class Series62(LongForm):
    """The regression through the hump, and the long form at higher speeds."""

    aliases = ("series62", "radojcic")

    def tank_series(self) -> series62.Series62:
        hull, one = self.hull, self.hull.prisms
        return series62.Series62.of(one.prism, hull.length, hull.chine_beam, one.displacing.volume)
