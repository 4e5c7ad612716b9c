"""What a displacement hull asks of its resistance method, and what the regressions for ships share."""

from dataclasses import replace
from typing import Any

import numpy as np

from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.hulls.hull import DEEP_GEARS, RulesOfThumb
from tradeoff.boat.hulls.hydrostatics import Hydrostatics, ParentForm
from tradeoff.boat.part import Estimate, Field, Sibling
from tradeoff.boat.resistance.method import MethodResult, ResistanceMethod
from tradeoff.physics.arrays import Array, array
from tradeoff.physics.hulls.displacement import Method

# The wake fraction and the thrust deduction of a propeller on a leg.
_CLEAR_OF_THE_HULL = (0.05, 0.07), "usual for a propeller well clear of the hull"


class DisplacementMethod(ResistanceMethod):
    """A new one must give `build`, and a rule for `Hydrostatics.wetted_area`."""

    suits, hull = Hydrostatics, Sibling(Hydrostatics)

    parent_form = ParentForm(
        (0.58, "usual for a small ship or yacht"), (0.8, "usual for a round bilge"), (0.48, "48 % of the length")
    )
    rules_of_thumb = RulesOfThumb(0.85, 0.45, DEEP_GEARS, (0.15, 0.55))
    # The wake fraction and the thrust deduction of one screw and of two, with the reason. Model-labelled.
    wakes = ((0.25, 0.18), "usual behind a keel or skeg"), ((0.1, 0.1), "usual under a shallow hull")
    # The fields of the hull that it has no use for.
    ignores: tuple[Field[Any], ...] = (
        Hydrostatics.stern,
        Hydrostatics.bulb_area,
        Hydrostatics.bulb_height,
        Hydrostatics.appendage_area,
        Hydrostatics.appendage_factor,
    )
    # The methods to compare it with.
    rivals: tuple[str, ...] = ("oortmerssen", "holtrop", "delft")

    def build(self) -> Method:
        """The resistance of one bare hull against speed."""
        raise NotImplementedError

    @property
    def curve(self) -> Method:
        """The result of `build`, cached for the population."""
        return self.inputs.remembered(f"curve by {type(self).__name__}", self.build)

    @property
    def ship_share(self) -> Array:
        """The share of its resistance that comes from ship regressions.

        Those have their own wake, and their own allowance for paint and air.
        """
        return array(0.0)

    def interaction(self, which: int) -> Estimate:
        """The wake fraction (0) or the thrust deduction (1), whatever the drive."""
        if self.hull.drive.has_shaft:
            return self.shaft_interaction(which)
        return _CLEAR_OF_THE_HULL[0][which], _CLEAR_OF_THE_HULL[1]

    def shaft_interaction(self, which: int) -> Estimate:
        """The wake fraction (0) or the thrust deduction (1) of propellers on shafts."""
        (one, of_one), (two, of_two) = self.wakes
        twin = self.hull.drive.count > 1
        return np.where(twin, two[which], one[which]), of_two if twin.all() else of_one

    def other(self, name: str) -> "DisplacementMethod":
        """The method of this name, applied to one of the hulls alone.

        It shares the weight and main shape, and makes its own estimates of the rest.
        """

        def alone() -> DisplacementMethod:
            inputs = self.hull.monohull(name)
            method: DisplacementMethod = inputs.tables[Hydrostatics.method.name][name](inputs)
            return method

        return self.inputs.remembered(f"method {name}", alone)

    def borrowed_curve(self, name: str) -> Method:
        """The curve of the `other` method of this name. Its estimates are added to the boat's assumptions."""
        method = self.other(name)
        curve = method.curve
        for each in method.inputs.assumed.values():
            if each.field.startswith("hull."):
                self.inputs.assume(replace(each, owner=name))
        return curve

    def shares(self, speed: Array) -> dict[str, Array]:
        """The share of each method in its resistance at these speeds, by name."""
        return {self.hull.method: array(1.0)}

    def compared(self, speed: Array) -> dict[str, MethodResult]:
        return self._results(speed, self.rivals) if self.rivals else {}

    def cross_checks(self, speed: Array) -> dict[str, MethodResult]:
        return self._results(speed, (*self.rivals, "npl", "wolfson")) if self.rivals else {}

    def _results(self, speed: Array, others: tuple[str, ...]) -> dict[str, MethodResult]:
        """By each method that has a share, and by the `others` named."""
        water, shares = self.hull.water.model, self.shares(speed)
        found = {}
        for name in dict.fromkeys((*shares, *others)):
            curve = self.curve if shares.keys() == {name} else self.other(name).curve
            found[name] = MethodResult(curve.resistance(speed, water)[0], curve.ranges(speed), shares.get(name, 0.0))
        return found


class ShipRegression(DisplacementMethod):
    """A regression of ship models, whose allowance for roughness stands for a usual bottom and for still air."""

    rotative_efficiency = Drive.rotative_efficiency
    ship_share = array(1.0)

    def shaft_interaction(self, which: int) -> Estimate:
        return _CLEAR_OF_THE_HULL[0][which], _CLEAR_OF_THE_HULL[1]
