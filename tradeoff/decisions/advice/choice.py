"""Choosing as a propeller shop does: by the rpm at full throttle, and only for a gain that the errors cannot hide."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import isclose

import numpy as np

from tradeoff.boat import trial_corrections
from tradeoff.boat.drives.stock import Stock
from tradeoff.decisions.advice.rpm_band import USES, Band, Use
from tradeoff.decisions.advice.screen import Option
from tradeoff.decisions.advice.sizes import Size, room
from tradeoff.decisions.advice.today import Today
from tradeoff.performance import engine_matching
from tradeoff.performance.accuracy import caveat

# The least gain in speed, fuel or pull worth acting on. Between two stock propellers of a petrol boat, real swaps
# bear out none smaller than the first. The second, for a propeller made to its series, is model-labelled.
_LEAST_GAIN = {True: 0.10, False: 0.05}
_FAR_OFF = 0.15  # in rpm; a boat with no known error is called wrongly propped, without a run, only past this
_ON_THE_LIMITER = 1.04
_HEADROOM = 0.6  # of that above the aim
_AS_NEAR = 0.03  # Predictions of rpm that differ by less than this share cannot rank two propellers.
_SKI_PITCH_RATIO = 1.1  # usual on a petrol inboard. Model-labelled.
_DAY_TO_DAY = 0.99  # One boat's rpm differs by more than this from run to run.


@dataclass(frozen=True)
class Choice:
    """`fitted` is the propeller on the boat, or the guess at it. `named` are the user's, and `stock` those sold."""

    today: Today
    band: Band
    use: Use
    modelled: Option
    named: list[Option]
    stock: list[Option]

    @property
    def on_the_limiter(self) -> bool:
        """Whether the run was held by the limiter or the governor, with much power to spare."""
        measured, limit = self.today.rpm or 0.0, self.band.limit
        if not self.today.has_gear:
            return False  # A deeper gear would leave as much to spare.
        return measured >= 0.995 * limit and self.modelled.rpm > _ON_THE_LIMITER * max(measured, limit)

    @cached_property
    def fitted(self) -> Option:
        if self.today.rpm is None or (self.on_the_limiter and not self.today.refusal):
            return self.modelled
        return replace(self.modelled, rpm=self.today.rpm)

    @cached_property
    def room(self) -> Stock:
        return room(self.today)

    @property
    def least_gain(self) -> float:
        return _LEAST_GAIN[self.today.baseline.design.inputs.drive.as_driven]

    def fits(self, size: Size) -> bool:
        return self.room.smallest * 0.985 <= size.diameter <= self.room.largest * 1.002

    def suits(self, option: Option) -> bool:
        return self.band.good <= option.rpm <= self.band.high

    def miss(self, option: Option) -> float:
        """How far it is from the aim. Low in the band is worse, and past it is worst."""
        band, rpm = self.band, option.rpm
        return abs(rpm - band.aim) + 3 * max(band.good - rpm, 0) + band.limit * (rpm > band.high)

    @cached_property
    def _wants_rpm(self) -> bool:
        """Whether today's run is in the band, but lower in it than this use asks."""
        band, rpm = self.band, self.fitted.rpm
        wanted = band.aim if self.use.in_band > USES["general"].in_band else band.good
        return self.today.tried and self.use is not USES["economy"] and band.low <= rpm < _DAY_TO_DAY * wanted

    def _gains_rpm(self, option: Option) -> bool:
        """By more than real swaps were missed by, and without trading that doubt for one of running past the band."""
        band, least = self.band, self.fitted.rpm * (1 + trial_corrections.ERRORS["swap rpm"] / 100)
        return self.suits(option) and least < option.rpm <= band.aim + _HEADROOM * (band.high - band.aim)

    def _rank(self, option: Option) -> tuple[bool, float]:
        return self._wants_rpm and not self._gains_rpm(option), self.miss(option)

    def same_gear(self, option: Option) -> bool:
        return option.size.gear_ratio == self.fitted.size.gear_ratio

    @property
    def _gear_unknown(self) -> bool:
        """Whether the engine came with one of several gears, so that there is one to find out rather than to choose."""
        return not self.today.has_gear and bool(self.today.baseline.design.inputs.drive.listed_gears)

    def _usable(self, options: list[Option]) -> list[Option]:
        fitting = [option for option in options if self.fits(option.size)]
        return [option for option in fitting if option.untested <= self.fitted.untested + 1e-9]

    def line(self, size: Size) -> tuple[float, float]:
        """Sizes of one line differ only in pitch, and in any diameter that goes with it."""
        return size.gear_ratio, 0.0 if self.room.usual else round(size.diameter, 4)

    @cached_property
    def _best_of_each_line(self) -> list[Option]:
        best: dict[tuple[float, float], Option] = {}
        for option in sorted(self._usable(self.stock) or self.stock, key=self._rank):
            best.setdefault(self.line(option.size), option)
        return list(best.values())

    @property
    def _best_named(self) -> Option | None:
        """Of those about as near the aim as any, the nearest to today's diameter, since that is the surest swap."""
        named = [each for each in self._usable(self.named) if self.suits(each) and not self._rank(each)[0]]
        near = min(map(self.miss, named), default=0.0) + _AS_NEAR * self.band.aim * self.today.has_propeller
        named = sorted((each for each in named if self.miss(each) <= near), key=self.miss)
        return min(named, key=lambda each: round(abs(each.size.diameter - self.fitted.size.diameter), 4), default=None)

    def _credible(self, option: Option, against: Option) -> bool:
        """Whether its gain can be believed. On a petrol boat, real swaps bear out none from a smaller diameter."""
        as_driven = self.today.baseline.design.inputs.drive.as_driven
        return not as_driven or option.size.diameter >= against.size.diameter * 0.999

    @cached_property
    def best(self) -> Option:
        """The user's own if one suits. Else the least change that suits: pitch, then diameter, and only then gear."""
        if named := self._best_named:
            return named
        lines, today = self._best_of_each_line, self.today
        in_band = [option for option in lines if self.band.low <= option.rpm <= self.band.high]
        if self._gear_unknown:
            lines, in_band = (list(filter(self.same_gear, each)) for each in (lines, in_band))
        elif today.has_gear:
            in_band = list(filter(self.same_gear, in_band)) or in_band
        if not in_band:
            return min(lines, key=self.miss, default=self.fitted)
        pool = list(filter(self.suits, in_band)) or in_band
        own = [option for option in pool if self.line(option.size) == self.line(self.fitted.size)]
        if today.has_propeller and own:
            pool = [option for option in pool if self._credible(option, own[0])]
        elif today.baseline.design.inputs.drive.as_driven and not self.room.usual:
            pool = list(filter(self.same_gear, pool)) or pool
            return min(pool, key=lambda option: abs(option.size.pitch / option.size.diameter - _SKI_PITCH_RATIO))
        most = max(pool, key=lambda option: option.merit)
        if today.has_propeller and own and most.merit <= (1 + self.least_gain) * own[0].merit:
            return own[0]
        return min((option for option in pool if option.merit >= 0.99 * most.merit), key=self.miss)

    @cached_property
    def wrong(self) -> bool:
        """Whether today's propeller is surely outside the band."""
        rpm, band, design = self.fitted.rpm, self.band, self.today.baseline.design
        if self.today.tried:
            return not band.low <= rpm <= band.tolerated
        if caveat(design):
            return not band.low * (1 - _FAR_OFF) <= rpm <= band.high * (1 + _FAR_OFF)
        return not band.low <= rpm <= band.tolerated and engine_matching.is_certain(design)

    @cached_property
    def worth_changing(self) -> bool:
        best, fitted = self.best, self.fitted
        if alike(best.size, fitted.size):
            return False
        if self.wrong:
            return self.miss(best) < self.miss(fitted)
        if not self.today.tried or not self.suits(best):
            return False
        if self._wants_rpm and self._gains_rpm(best):
            return True
        return not self.room.usual and best.merit > (1 + self.least_gain) * fitted.merit

    def neighbours(self, chosen: Option) -> Iterator[Option]:
        """The next pitch down and the next up from the one to run, if they stay in the band."""
        size = chosen.size
        line = [each for each in self._usable(self.stock) if self.line(each.size) == self.line(size)]
        line = [each for each in line if self.band.low <= each.rpm <= self.band.high]
        less = [each for each in line if each.size.pitch < size.pitch * 0.99 and each.rpm > chosen.rpm]
        more = [each for each in line if each.size.pitch > size.pitch * 1.01 and each.rpm < chosen.rpm]
        yield from less[-1:] + more[:1] + more[1:2] * (not less) + less[-2:-1] * (not more)

    def pitch_to_add(self) -> float:
        """What takes today's rpm to the best size's, along that size's own line. It needs no stamp."""
        line = sorted((e for e in self.stock if self.line(e.size) == self.line(self.best.size)), key=lambda e: e.rpm)
        pitches = [each.size.pitch for each in line] or [self.best.size.pitch]
        return self.best.size.pitch - float(np.interp(self.fitted.rpm, [e.rpm for e in line] or [0.0], pitches))

    def on_other_gears(self) -> list[Option]:
        """The size for each other gear that the engine may have."""
        best: dict[float, Option] = {}
        for option in sorted(self._best_of_each_line, key=lambda each: (not self.suits(each), -each.merit)):
            if self._gear_unknown and not self.same_gear(option):
                best.setdefault(option.size.gear_ratio, option)
        return sorted(best.values(), key=lambda each: abs(each.size.gear_ratio - self.fitted.size.gear_ratio))

    def larger_change(self, chosen: Option) -> Option | None:
        """Another diameter or gear, if one gains more than the error."""
        others = [each for each in self._best_of_each_line if self.line(each.size) != self.line(chosen.size)]
        others = [each for each in others if self._credible(each, chosen)]
        most = max(filter(self.suits, others), key=lambda option: option.merit, default=None)
        worth = most and not self.room.usual and most.merit > (1 + self.least_gain) * chosen.merit
        return most if worth else None


def alike(one: Size, other: Size) -> bool:
    """Whether a shop would call them the same propeller."""
    sized = isclose(one.pitch, other.pitch, rel_tol=0.005) and isclose(one.diameter, other.diameter, rel_tol=0.005)
    rest = ("blades", "cup", "gear_ratio", "material")
    return sized and all(getattr(one, key) == getattr(other, key) for key in rest)
