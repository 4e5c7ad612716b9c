"""The rpm that an engine should turn at full throttle, for each use of the boat."""

from dataclasses import dataclass, replace
from typing import Literal

from tradeoff.boat.inputs import Inputs
from tradeoff.performance.engine_matching import is_banded, least_rpm


@dataclass(frozen=True)
class Use:
    """Where to aim: as a share of the way up a band, or over the rating of a governed engine.

    `metric` is what a larger propeller or another gear would have to improve.
    """

    purpose: str
    in_band: float
    over_rated: float
    metric: Literal["top_speed", "fuel_power", "bollard_pull"]


USES = {
    "general": Use("general use", 0.75, 1.015, "fuel_power"),
    "speed": Use("top speed", 0.62, 1.0, "top_speed"),
    "economy": Use("economy", 0.5, 0.985, "fuel_power"),
    "towing": Use("towing", 0.93, 1.08, "bollard_pull"),
    "load": Use("heavy loads", 0.86, 1.035, "fuel_power"),
}
# Over a governed engine's aim: as far as a new propeller may go, and as far as today's may before it is called wrong.
_GOVERNED_ROOM, _GOVERNED_SLACK = 0.02, 0.045
_TACHOMETER = 0.005


@dataclass(frozen=True)
class Band:
    """All are rpm with no limiter or governor. Under `low` the engine is overloaded, and `limit` is its rev limit.

    A new propeller should turn from `good` to `high`. Today's may turn up to `tolerated`.
    """

    low: float
    good: float
    aim: float
    high: float
    tolerated: float
    limit: float
    governed: bool

    @staticmethod
    def of(inputs: Inputs, use: Use) -> "Band":
        low, limit = least_rpm(inputs), float(inputs.engine.max_rpm[0])
        if is_banded(inputs):
            aim = low + use.in_band * (limit - low)
            return Band(low, (low + limit) / 2, aim, limit, limit * (1 + _TACHOMETER), limit, False)
        most = max(use.over_rated, USES["general"].over_rated)
        high, tolerated = (limit * (most + more) for more in (_GOVERNED_ROOM, _GOVERNED_SLACK))
        return Band(low, max(low, 0.97 * limit), limit * use.over_rated, high, tolerated, limit, True)

    def aimed_at(self, rpm: float) -> "Band":
        """The band with this rpm as its aim, unless that overloads or over-revs the engine."""
        if not self.low <= rpm <= self.tolerated:
            return self
        return replace(self, good=min(self.good, rpm), aim=rpm, high=max(self.high, rpm))

    @property
    def span(self) -> str:
        return f"{self.limit:,.0f} rpm" if self.governed else f"{self.low:,.0f} to {self.limit:,.0f} rpm"

    def __str__(self) -> str:
        return f"{'rating' if self.governed else 'band'} of {self.span}"
