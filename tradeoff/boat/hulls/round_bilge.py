"""A round-bilge hull with an immersed transom, such as a lobster boat, a launch or a trawler yacht."""

from tradeoff.boat.hulls import method_blend
from tradeoff.boat.hulls.displacement import Displacement
from tradeoff.boat.part import Estimate
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.hulls.southampton import TRANSOM


class RoundBilge(Displacement):
    """A method that the scenario names takes its place, with that method's own estimates."""

    @Displacement.transom_area.rule
    def transom_area(self) -> Estimate:
        return TRANSOM * self.breadth * self.draft * self.midship_coefficient, "about half of the largest section"

    usual_prismatic, usual_midship = (0.69, "as in the NPL series"), (0.58, "as in the NPL series")
    usual_lcg, usual_slip = (0.436, "43.6 % of the length, as in the NPL series"), (0.1, 0.5)
    cruise_share, propulsive_coefficient = 0.8, 0.55
    wakes = ((0.10, 0.10), "usual behind a skeg"), ((0.04, 0.07), "usual for twin screws under a flat run")
    rivals: tuple[str, ...] = ("npl", "wolfson", "southampton", "mercier-savitsky")
    is_a_remark_elsewhere = gives_way_to_a_method = True

    def usual_shares(self) -> method_blend.Shares:
        return method_blend.with_transom(self.length, self.beam)

    @property
    def ship_like(self) -> Array:
        return array(0.0)
