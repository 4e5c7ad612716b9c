"""A round-bilge hull with an immersed transom, such as a lobster boat, a launch or a trawler yacht."""

from tradeoff.boat.hulls.displacement import Displacement
from tradeoff.boat.resistance.round_bilge import RoundBilgeMethod


class RoundBilge(Displacement):
    """It differs from a plain displacement hull only in its usual method."""

    is_a_remark_elsewhere = True

    @property
    def form_chose(self) -> bool:
        """False if the scenario names a method for another form, whose estimates then replace this form's."""
        return isinstance(self.resistance_method, RoundBilgeMethod)
