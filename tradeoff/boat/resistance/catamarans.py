"""The tank series of catamarans, which count the interference between the hulls."""

from tradeoff.boat.hulls.catamaran import DisplacementCatamaran, PlaningCatamaran
from tradeoff.boat.hulls.hydrostatics import Hydrostatics
from tradeoff.boat.hulls.surface import SurfaceHull
from tradeoff.boat.part import Estimate, Sibling
from tradeoff.boat.resistance.method import MethodResult
from tradeoff.boat.resistance.round_bilge import RoundBilgeMethod
from tradeoff.boat.resistance.savitsky import LongForm
from tradeoff.physics.arrays import Array
from tradeoff.physics.hulls import npl
from tradeoff.physics.hulls.blend import Prisms
from tradeoff.physics.hulls.savitsky import ThrustLine
from tradeoff.physics.hulls.southampton import Southampton
from tradeoff.physics.hulls.vws import Vws


class SouthamptonCatamaran(RoundBilgeMethod):
    """The Southampton series of slender displacement catamarans."""

    hull = Sibling(DisplacementCatamaran)
    wakes = (((0.06, 0.08), "usual under a slender hull"),) * 2
    rivals = ()

    @Hydrostatics.wetted_area.rule
    def wetted_area(self) -> Estimate:
        hull = self.hull
        one = npl.wetted_surface(hull.volume / 2, hull.length, hull.demihull_beam / hull.draft)
        return 2 * one, "of both hulls, by the NPL series' formula"

    def build(self) -> Southampton:
        hull = self.hull
        hull.note_method("southampton", "the series of slender catamarans, with the interference between the hulls")
        return Southampton.of(hull.series_lines, hull.transom_area / 2, hull.roughness, hull.spacing)


class VwsCatamaran(LongForm):
    """The VWS series of planing catamarans where it reaches. Split hulls, or a named method, are prisms alone."""

    hull = Sibling(PlaningCatamaran)

    def thrust_line(self) -> ThrustLine | None:
        return None if self.given.get(SurfaceHull.method.name) == "short" else super().thrust_line()

    def tank_series(self) -> Vws | None:
        hull = self.hull
        if self.has(SurfaceHull.method) or hull.prism_count == 1:
            return None
        hull.note_method("not given", "the VWS series of catamarans, and two prisms where that does not reach")
        size = hull.length, hull.demihull_beam, hull.prisms.displacing.volume
        return Vws.of(size, hull.deadrise, hull.spacing - hull.demihull_beam, hull.wedge, hull.roughness)

    def compared(self, speed: Array) -> dict[str, MethodResult]:
        if (series := self.tank_series()) is None:
            return {}
        water, share = self.hull.water.model, series.share(speed)
        by_series = MethodResult(2 * series.resistance(speed, water)[0], series.ranges(speed), share)
        return {"vws": by_series, "two prisms": self._by_prisms(Prisms(self.hull.prisms, 2), speed, 1 - share)}
