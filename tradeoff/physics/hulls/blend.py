"""Several methods for one hull, each with a share that changes smoothly with its proportions and its speed."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from tradeoff.physics.arrays import Array, Mask, array, smoothstep
from tradeoff.physics.constraints import Constraint
from tradeoff.physics.hulls.displacement import Method
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.hulls.planing import PlaningHull
from tradeoff.physics.water import Water

NEGLIGIBLE_SHARE = 0.05
_SLIGHT_MISS = 0.05  # of a range's width. Model-labelled.


def leading(shares: Sequence[Array], ranges: Sequence[list[Constraint]]) -> list[Constraint]:
    """The constraints of all the methods, with only one method's switched on for each design.

    That is the method, among those with a share, whose ranges the hull is least outside. A study is held to these,
    since a hull between two methods is seldom inside both.
    """
    scores = (
        np.where(share > 0, sum(one.excess for one in each), 1e9) - 1e-6 * share
        for share, each in zip(shares, ranges, strict=True)
    )
    lead: Mask = np.argmin(np.broadcast_arrays(*scores), axis=0)
    return [replace(one, applies=one.applies & (lead == at)) for at, each in enumerate(ranges) for one in each]


def relied_on(shares: Sequence[Array], ranges: Sequence[list[Constraint]]) -> list[Constraint]:
    """The constraints of all the methods, each switched on where its method's share is more than negligible.

    A slight miss is let pass where another of those methods has the hull inside its ranges, as it is taking over.
    """
    methods = [(share > NEGLIGIBLE_SHARE, each) for share, each in zip(shares, ranges, strict=True)]
    inside = sum(counts & (sum(one.excess for one in each) == 0) for counts, each in methods)
    allowed = np.where(inside, _SLIGHT_MISS, 0.0)
    return [replace(one, applies=counts & (one.excess > allowed)) for counts, each in methods for one in each]


@dataclass(frozen=True)
class Member:
    """One method of a blend, with its `share` at low speed.

    It gives that share up between the two Froude numbers of `fades`, and `inherits` this part of what all give up.
    """

    name: str
    method: Method
    share: Array
    inherits: Array
    fades: tuple[float, float] | None = None


@dataclass(frozen=True)
class Blend:
    """A geometric mean of its members, which changes evenly even where they are far apart."""

    members: tuple[Member, ...]

    @property
    def form(self) -> Form:
        return self.members[0].method.form

    def shares(self, speed: Array) -> list[Array]:
        froude = self.form.froude(speed)
        lost = [each.share * smoothstep(froude, *each.fades) if each.fades else 0 * froude for each in self.members]
        return [each.share - own + each.inherits * sum(lost) for each, own in zip(self.members, lost, strict=True)]

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array]:
        total = friction = array(1.0)
        for member, share in zip(self.members, self.shares(speed), strict=True):
            if share.any():
                whole, viscous = member.method.resistance(speed, water)
                total, friction = total * whole**share, friction * viscous**share
        return total, friction

    def ranges(self, speed: Array) -> list[Constraint]:
        return leading(self.shares(speed), [member.method.ranges(speed) for member in self.members])


class Series(Protocol):
    """Tank tests of hard-chine hulls, over some of the speeds."""

    def share(self, speed: Array, lowers: Mask | bool = False) -> Array:
        """The series' weight in the resistance, from 0 to 1. `lowers` marks where the prisms give less than it does."""

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array, Array | None]:
        """The total in N, the friction in it, and the trim if the series gives that."""

    def ranges(self, speed: Array) -> list[Constraint]: ...


@dataclass(frozen=True)
class Prisms:
    """`count` planing hulls side by side, whose resistance is that of a `series` where it reaches."""

    one: PlaningHull
    count: int = 1
    series: Series | None = None

    def landmarks(self, water: Water) -> Array:
        return self.one.landmarks(water)

    def run(self, speed: Array, water: Water) -> Running:
        run = self.one.run(speed, water)
        assert run.friction is not None and run.trim is not None
        bare, friction, trim = run.bare, run.friction, run.trim
        if self.series is not None:
            whole, viscous, own_trim = self.series.resistance(speed, water)
            share = self.series.share(speed, bare < whole)
            bare = bare + share * (whole + (0 if run.spray is None else run.spray) - bare)
            friction = friction + share * (viscous - friction)
            trim = trim if own_trim is None else trim + share * (own_trim - trim)
        spray, tabs, waves = (None if part is None else self.count * part for part in (run.spray, run.tabs, run.waves))
        bare, friction = self.count * bare, self.count * friction
        return replace(run, bare=bare, friction=friction, trim=trim, spray=spray, tabs=tabs, waves=waves)

    def ranges(self, running: Running, water: Water) -> list[Constraint]:
        if self.series is None:
            return self.one.ranges(running, water)
        share = self.series.share(running.speed)
        methods = self.series.ranges(running.speed), self.one.bare_ranges(running)
        return [*leading((share, 1 - share), methods), *self.one.added_ranges(running, water)]
