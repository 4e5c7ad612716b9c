"""The Delft series' regression for a yacht's canoe body."""

from dataclasses import replace

from tradeoff.boat.hulls.hydrostatics import Hydrostatics, ParentForm
from tradeoff.boat.hulls.yacht import Yacht
from tradeoff.boat.part import Estimate, Sibling
from tradeoff.boat.resistance.displacement import DisplacementMethod
from tradeoff.physics.hulls import delft


class Delft(DisplacementMethod):
    aliases = ("keuning-katgert",)
    parent_form = ParentForm((0.56, "usual for a yacht"), (0.7, "usual for a yacht"), (0.465, "46.5 % of the length"))
    ignores = (*DisplacementMethod.ignores, Hydrostatics.entrance_angle, Hydrostatics.transom_area)

    @Hydrostatics.wetted_area.rule
    def wetted_area(self) -> Estimate:
        hull = self.hull
        area = delft.wetted_surface(hull.volume, hull.length, hull.beam / hull.draft, hull.midship_coefficient)
        return area, "the Delft series' formula, without keel or rudder"

    @Hydrostatics.waterplane_coefficient.rule
    def waterplane_coefficient(self) -> Estimate:
        return delft.waterplane(self.hull.prismatic_coefficient), "usual for a yacht with this prismatic coefficient"

    def build(self) -> delft.CanoeBody:
        hull = self.hull
        return delft.CanoeBody.of(replace(hull.series_lines, waterplane=hull.waterplane_coefficient), hull.roughness)


class DelftYacht(Delft):
    """A yacht's usual method, with the wake behind its keel. No other method is for a yacht, so none is compared."""

    hull, rivals = Sibling(Yacht), ()

    def shaft_interaction(self, which: int) -> Estimate:
        if self.hull.keel == "long":
            return (0.28, 0.2)[which], "usual in an aperture behind a long keel"
        return (0.15, 0.12)[which], "usual on a shaft behind a fin keel"

    def build(self) -> delft.CanoeBody:
        self.hull.note_method("delft", "the series of sailing yachts, with hull.length taken at the waterline")
        return super().build()
