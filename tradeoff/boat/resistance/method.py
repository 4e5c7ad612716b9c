"""What every resistance method has, and what a planing hull asks of its own."""

from dataclasses import dataclass
from functools import reduce
from typing import ClassVar

import numpy as np

from tradeoff.boat.part import Part
from tradeoff.physics.arrays import Array, Mask, array
from tradeoff.physics.constraints import Constraint
from tradeoff.physics.hulls.blend import NEGLIGIBLE_SHARE, Series
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.hulls.savitsky import ThrustLine

_NEAR_MISS = 0.3  # of a range's width. Model-labelled.


@dataclass(frozen=True)
class MethodResult:
    """One method's result for a hull.

    `bare` is the resistance in N, `ranges` are where the hull stands in the method's ranges, and `share` is the
    method's weight in the resistance that is used.
    """

    bare: Array
    ranges: list[Constraint]
    share: Array | float = 0.0

    @property
    def _excess(self) -> Array:
        return reduce(np.maximum, (each.excess for each in self.ranges), 0 * self.bare)

    @property
    def within(self) -> Mask:
        """Whether the hull is inside all of its ranges."""
        return self._excess <= 0

    @property
    def relied_on(self) -> Mask:
        """Whether its share is more than negligible."""
        return array(self.share) > NEGLIGIBLE_SHARE

    @property
    def applies(self) -> Mask:
        return self.relied_on | self.within

    @property
    def nearly_applies(self) -> Mask:
        """Whether it is relied on, or the hull is far outside none of its ranges."""
        return self.relied_on | (self._excess <= _NEAR_MISS)


class ResistanceMethod(Part):
    """A method for a hull's resistance. Its fields are written under [hull], and its rules come before the hull's."""

    section = "hull"
    # The class of hull that it can be used on.
    suits: ClassVar[type[Part]]

    def compared(self, speed: Array) -> dict[str, MethodResult]:
        """Its own result and those of the other methods worth setting beside it, by name, at speeds in m/s."""
        return {}

    def cross_checks(self, speed: Array) -> dict[str, MethodResult]:
        """Those `compared`, and any others that can tell whether a change of this hull is a gain."""
        return self.compared(speed)

    def blended_ranges(self, running: Running) -> list[Constraint]:
        """If it is a blend, the ranges of each method that it relies on. They are warned of, and limit no study."""
        return []


class PlaningMethod(ResistanceMethod):
    """Savitsky's prism, with a choice of where the thrust acts and of tank tests to take over at some speeds."""

    def thrust_line(self) -> ThrustLine | None:
        """The line of thrust for Savitsky's long form, or None to put every force through the centre of gravity."""
        raise NotImplementedError

    def tank_series(self) -> Series | None:
        """The tank series that replaces the prism's resistance at the speeds that it covers, or None."""
        return None
