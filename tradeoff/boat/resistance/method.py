"""What every resistance method has, and what a planing hull asks of its own."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar

from tradeoff.boat.part import Part
from tradeoff.physics.arrays import Array, Mask
from tradeoff.physics.constraints import Constraint
from tradeoff.physics.hulls.blend import Series
from tradeoff.physics.hulls.savitsky import ThrustLine

_NEGLIGIBLE_SHARE = 0.05


@dataclass(frozen=True)
class MethodResult:
    """One method's result for a hull.

    `bare` is the resistance in N, `within` is whether the hull is inside the method's ranges, and `share` is the
    method's weight in the resistance that is used.
    """

    bare: Array
    within: Mask
    share: Array | float = 0.0

    @staticmethod
    def of(bare: Array, ranges: Iterable[Constraint], share: Array | float = 0.0) -> "MethodResult":
        return MethodResult(bare, sum((each.excess for each in ranges), 0 * bare) == 0, share)

    @property
    def applies(self) -> Mask:
        return self.within | (self.share > _NEGLIGIBLE_SHARE)


class ResistanceMethod(Part):
    """A method for a hull's resistance. Its fields are written under [hull], and its rules come before the hull's."""

    section = "hull"
    # The class of hull that it can be used on.
    suits: ClassVar[type[Part]]

    def compared(self, speed: Array) -> dict[str, MethodResult]:
        """Its own result and those of the other methods worth setting beside it, by name, at speeds in m/s."""
        return {}


class PlaningMethod(ResistanceMethod):
    """Savitsky's prism, with a choice of where the thrust acts and of tank tests to take over at some speeds."""

    def thrust_line(self) -> ThrustLine | None:
        """The line of thrust for Savitsky's long form, or None to put every force through the centre of gravity."""
        raise NotImplementedError

    def tank_series(self) -> Series | None:
        """The tank series that replaces the prism's resistance at the speeds that it covers, or None."""
        return None
