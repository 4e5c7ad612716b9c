"""The one kind of constraint, and the range that a method was tested over, which gives one."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from tradeoff.physics.arrays import Array, Mask

ROUNDING = 1e-9  # A miss by less than this share is none.


@dataclass(frozen=True)
class Range:
    """The span of one quantity over which `method` is known to hold.

    `consequence` says what goes wrong outside it, and `code` is that of the finding. With no `code`, the finding is
    that the hull or the propeller, whichever could mend it, is unlike those tested.
    """

    method: str
    quantity: str
    low: float = -np.inf
    high: float = np.inf
    dimension: str = "ratio"
    consequence: str = "the result is an extrapolation"
    code: str = ""

    def check(self, value: Array, applies: Mask | bool = True) -> "Constraint":
        """The constraint that these values lie in the range, wherever it `applies`."""
        low, high = (end if abs(end) < np.inf else None for end in (self.low, self.high))
        name = f"{self.quantity} within the range of {self.method}"
        return Constraint("outside_range", name, self.dimension, value, low, high, applies=applies, range=self)

    def excess(self, value: Array) -> Array:
        """How far outside the range, as a share of its size; 0 inside."""
        if np.size(value) > 1 and self.low <= value.min() and value.max() <= self.high:
            return np.zeros(value.shape)
        ends = [abs(end) for end in (self.low, self.high) if abs(end) < np.inf]
        size = (self.high - self.low if len(ends) == 2 else ends[0]) or 1.0
        outside = np.maximum(self.low - value, value - self.high) / size
        return np.maximum(outside, 0.0) * (outside > ROUNDING)


@dataclass(frozen=True)
class Constraint:
    """A value that each design must keep between bounds: a method's range, a clearance, a default limit or a user's.

    A prediction warns of a miss, and a study rules the design out.

    Attributes:
        code: Its entry in the catalogue of findings, which has its name in a study and the warning of a miss.
        name: The metric or the field that is bounded, as the JSON lists it.
        mended_by: The starts of the names of the fields that could mend a miss. A study that varies none of them
            does not hold its designs to a range, nor to another constraint that today's boat misses.
        quantity: What `value` is called beside its bound.
        where: The speed at which the value was taken, such as "at cruise".
        metrics: If a range matters only to certain metrics, those. For any other constraint, the further metrics
            on which a user's limit takes its place.
        geometric: Whether a range is of the propeller's own proportions, so that some size can always meet it.
        near: The code of the finding that a design only just meets it, and how near to the bound that is.
        figures: What the wording needs besides the value and the bound.
    """

    code: str
    name: str
    dimension: str
    value: Array
    low: Array | float | None = None
    high: Array | float | None = None
    mended_by: tuple[str, ...] = ()
    quantity: str = ""
    applies: Mask | bool = True
    where: str = ""
    metrics: tuple[str, ...] = ()
    range: Range | None = None
    geometric: bool = False
    near: tuple[str, Array | float] | None = None
    figures: Mapping[str, Any] = field(default_factory=dict)

    def placed(self, mended_by: tuple[str, ...], where: str = "", **rest: Any) -> "Constraint":
        """A method's constraint, with what only the boat knows of it."""
        return replace(self, mended_by=mended_by, where=where, **rest)

    @property
    def excess(self) -> Array:
        """For each design, 0 where it is met, and of order one for a bad miss."""
        if self.range is not None:
            return self.range.excess(self.value) * self.applies
        excess = np.zeros(1)
        for bound, sign in ((self.low, 1), (self.high, -1)):
            if bound is not None:
                # A bound near zero, as on a margin, is no scale to measure by.
                scale = np.maximum(np.abs(bound), 1.0 if self.dimension in ("ratio", "angle") else 1e-3)
                excess = np.maximum(excess, sign * (bound - self.value) / scale)
        return np.where(~(excess <= ROUNDING) & self.applies, excess, 0.0)  # NaN is a miss.

    def standing(self) -> tuple[float, float, bool]:
        """The first design's value, its nearer bound, and whether that is the lower one."""
        value = float(self.value[0])
        ends = ((self.low, True), (self.high, False))
        bounds = [(float(np.ravel(bound)[0]), lower) for bound, lower in ends if bound is not None]
        return value, *min(bounds, key=lambda bound: abs(bound[0] - value))
