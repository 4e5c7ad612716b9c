"""What the rest of the product asks of any kind of hull."""

from dataclasses import dataclass
from typing import Protocol

from tradeoff.physics.arrays import Array
from tradeoff.physics.constraints import Constraint
from tradeoff.physics.water import Water


@dataclass(frozen=True)
class Running:
    """A hull at a speed, in m/s and N, with `trim` in degrees and `wetted_length` in beams.

    `bare` includes `spray`. A part that the hull's method does not give is None. `free_trim` is what `trim` would be
    with the drive trimmed level. `keel` is of a yacht's keel and rudder.
    """

    speed: Array
    bare: Array
    bottom_speed: Array
    trim: Array | None = None
    wetted_length: Array | None = None
    friction: Array | None = None
    spray: Array | None = None
    tabs: Array | None = None
    waves: Array | None = None
    free_trim: Array | None = None
    keel: Array | None = None
    fouling: Array | None = None


class Hull(Protocol):
    def run(self, speed: Array, water: Water) -> Running:
        """The resistance and attitude at a positive speed in m/s."""

    def landmarks(self, water: Water) -> Array:
        """Rising speeds, a row each, close enough together that no hump hides between them."""

    def ranges(self, running: Running, water: Water) -> list[Constraint]:
        """The tested ranges of its methods, as constraints on the hull as it is running."""
