"""A hard-chine hull from rest to full planing: the published methods joined into one continuous curve."""

from dataclasses import dataclass, replace

import numpy as np

from tradeoff.physics.arrays import Array, array, smoothstep
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.hulls import hydrostatics, mercier_savitsky, savitsky, tabs
from tradeoff.physics.hulls.hull import Running
from tradeoff.physics.hulls.savitsky import Prism, ThrustLine
from tradeoff.physics.hulls.spray import whisker_spray
from tradeoff.physics.hulls.tabs import Tabs
from tradeoff.physics.hulls.waves import HeadSea
from tradeoff.physics.water import Water

# Volume Froude numbers between which Mercier-Savitsky hands over to Savitsky.
_HANDOVER = (1.0, 1.4)
_LANDMARKS = array([1.2, 1.45, 1.75, 2.1, 2.6, 3.3, 4.5])[:, None]
_TRANSOM_SHARE = 0.8
_MOST_TAB_LIFT = 0.5

HUMP_LCG = Range("the Blount-Fox hump factor", "LCG as a share of the length", high=0.46)
VOLUME_FROUDE = Range(
    "the planing-hull methods",
    "volume Froude number",
    low=1,
    consequence="the boat is at displacement speed, where its resistance is only a rough estimate",
    code="not_planing",
)
DRIVEN_FROUDE = Range("the corrections fitted to real boats", "volume Froude number", high=10)


def hump_factor(lcg_over_beam: Array, volume_froude: Array) -> Array:
    """M = 0.98 + 2 (LCG/B)^1.45 exp(−2 (F∇ − 0.85)) − 3 (LCG/B) exp(−3 (F∇ − 0.85)) (Blount and Fox 1976, equation 1).

    M multiplies Savitsky's resistance, and B is the largest chine beam. It holds for F∇ from 1 and an LCG of up to
    0.46 of the chine's length, for which the length overall stands here. Calculated at F∇ = 1, 1.5 and 3:

    >>> print(hump_factor(1.5, array([1, 1.5, 3])).round(3))
    [0.778 1.321 1.022]
    """
    decay = np.exp(0.85 - volume_froude)
    return np.asarray(0.98 + decay * decay * (2 * lcg_over_beam**1.45 - 3 * lcg_over_beam * decay))


@dataclass(frozen=True)
class Displacing:
    """The hull at rest, as the Mercier-Savitsky regression sees it."""

    volume: Array
    waterline: Array
    surface: Array
    curve: tuple[Array, ...]

    @staticmethod
    def of(prism: Prism, length: Array, water: Water) -> "Displacing":
        volume = prism.weight / (water.density * GRAVITY)
        waterline = hydrostatics.WATERLINE_SHARE * length
        draft = hydrostatics.draft(volume, length, prism.beam, prism.deadrise)
        entrance = np.degrees(np.arctan(prism.beam / (0.75 * waterline)))
        curve = mercier_savitsky.reference_curve(
            waterline / np.cbrt(volume), volume / prism.beam**3, entrance, array(_TRANSOM_SHARE)
        )
        surface = mercier_savitsky.wetted_surface(volume, waterline, prism.beam / draft)
        return Displacing(volume, waterline, surface, curve[:5])


@dataclass(frozen=True)
class PlaningHull:
    """`hump` is the share of the Blount-Fox factor applied. The prism has the effective beam; `length` is overall.

    With `least_trim` τ0, the drive lifts the bow to (τ⁶ + τ0⁶)^⅙. That is no part of the published methods.
    A hull `as_driven` has the range of the real boats that it was fitted to, many of which run flat on dry chines.

    For a 50 ft boat at 15 and 17.5 kn, Table 1 of Blount and Fox (1976) prints 6,091 and 6,758 lb, at 4.67 and 5.16°:

    >>> from tradeoff.physics.constants import FOOT, KNOT, POUND_FORCE
    >>> prism = Prism(*map(array, (50_000 * POUND_FORCE, 14 * FOOT, 16, 18.75 * FOOT, 0)))
    >>> length, sea = array(50 * FOOT), Water(1025.9, 1.1907e-6, 1671)
    >>> hull = PlaningHull(prism, length, prism.beam, array(1), Displacing.of(prism, length, sea))
    >>> running = hull.run(array([15, 17.5]) * KNOT, sea)
    >>> print((running.bare / POUND_FORCE).round(-1), running.trim.round(2))
    [6090. 6750.] [4.67 5.16]
    """

    prism: Prism
    length: Array
    chine_beam: Array
    hump: Array
    displacing: Displacing
    line: ThrustLine | None = None
    spray: bool = False
    tabs: Tabs | None = None
    sea: HeadSea | None = None
    least_trim: Array | None = None
    as_driven: bool = False

    @property
    def unit_speed(self) -> Array:
        """The speed at a volume Froude number of 1."""
        return np.sqrt(GRAVITY * np.cbrt(self.displacing.volume))

    def landmarks(self, water: Water) -> Array:
        return _LANDMARKS * self.unit_speed

    def run(self, speed: Array, water: Water) -> Running:
        prism, line, unit_speed = self.prism, self.line, self.unit_speed
        froude = speed / unit_speed
        planing_speed = np.maximum(speed, unit_speed)
        planing = smoothstep(froude, *_HANDOVER)

        bottom, tab_drag = prism, None
        if self.tabs is not None:
            # What the tabs do not lift, the bottom carries, at a point that leaves the moments unchanged.
            lift = self._tab_lift(speed, water)
            carried = prism.weight - lift
            centre = (prism.weight * prism.lcg - lift * self.tabs.centre(prism.beam)) / carried
            bottom = replace(prism, weight=carried, lcg=np.maximum(centre, 0.1 * prism.lcg))
        attitude = free = savitsky.solve(bottom, planing_speed, water, line)
        if self.least_trim is not None:
            attitude = savitsky.at_trim(bottom, planing_speed, water, (free.trim**6 + self.least_trim**6) ** (1 / 6))
        if self.tabs is not None:
            tab_drag = self.tabs.drag(lift, attitude.trim)

        factor = hump_factor(np.minimum(prism.lcg / self.chine_beam, 5.0), np.maximum(froude, 1.0))
        bare = planing * attitude.resistance * (1 + self.hump * (factor - 1))
        if (planing < 1).any():
            at_rest = self.displacing
            slow = np.minimum(speed, _HANDOVER[1] * unit_speed)
            displacing, _ = mercier_savitsky.resistance(
                at_rest.curve, slow, at_rest.volume, at_rest.waterline, at_rest.surface, prism.roughness, water
            )
            bare = bare + (1 - planing) * displacing
        spray = None
        if self.spray:
            sheet = whisker_spray(planing_speed, attitude.trim, prism.beam, prism.deadrise, water)
            spray = planing * sheet
            bare = bare + spray

        slow_share = speed / planing_speed
        trim = attitude.trim * slow_share * slow_share
        return Running(
            speed,
            bare,
            attitude.bottom_speed * slow_share,
            trim,
            attitude.wetted_length,
            friction=np.minimum(attitude.friction * slow_share * slow_share, bare),
            spray=spray,
            tabs=tab_drag,
            waves=None if self.sea is None else self.sea.added_resistance(speed, trim),
            free_trim=free.trim * slow_share * slow_share,
        )

    def porpoising_load(self, speed: Array, water: Water) -> Array:
        """√(CLβ/2), the abscissa of the porpoising chart, on the weight that the bottom itself carries."""
        carried = self.prism.weight - self._tab_lift(speed, water)
        return np.sqrt(carried / water.density) / (speed * self.prism.beam)

    def _tab_lift(self, speed: Array, water: Water) -> Array:
        if self.tabs is None:
            return array(0.0)
        return np.minimum(self.tabs.lift(speed, self.prism.beam, water.density), _MOST_TAB_LIFT * self.prism.weight)

    def ranges(self, running: Running, water: Water) -> list[Constraint]:
        return [*self.bare_ranges(running), *self.added_ranges(running, water)]

    def bare_ranges(self, running: Running) -> list[Constraint]:
        """The ranges of the methods for the bare hull, as constraints."""
        prism, speed, trim, wetted = self.prism, running.speed, running.trim, running.wetted_length
        assert trim is not None and wetted is not None
        froude = speed / self.unit_speed
        planing = froude > _HANDOVER[0]
        cv = speed / np.sqrt(GRAVITY * prism.beam)
        keel, chine = savitsky.keel_and_chine(wetted, trim, prism.deadrise)
        towed = planing & (not self.as_driven)
        found = [
            VOLUME_FROUDE.check(froude),
            savitsky.SPEED_COEFFICIENT.check(cv, towed),
            savitsky.TRIM.check(trim, towed | (planing & (trim > savitsky.TRIM.low))),
            savitsky.WETTED_LENGTH.check(wetted, planing),
            savitsky.DEADRISE.check(prism.deadrise, planing),
            savitsky.WETTED_CHINE.check(chine, towed),
            savitsky.WETTED_KEEL.check(keel * prism.beam / self.length, planing),
            HUMP_LCG.check(prism.lcg / self.length, planing & (self.hump > 0)),
        ]
        if self.as_driven:
            found.append(DRIVEN_FROUDE.check(froude))
        return found

    def added_ranges(self, running: Running, water: Water) -> list[Constraint]:
        """The ranges of the formulas for trim tabs and for waves, as constraints."""
        prism, speed, trim, wetted = self.prism, running.speed, running.trim, running.wetted_length
        assert trim is not None and wetted is not None
        found, cv = [], speed / np.sqrt(GRAVITY * prism.beam)
        if self.tabs is not None:
            lift = self._tab_lift(speed, water)
            found += [
                tabs.CHORD.check(self.tabs.chord / (wetted * prism.beam), lift > 0),
                tabs.ANGLE.check(self.tabs.angle, lift > 0),
                tabs.SPEED_COEFFICIENT.check(cv, lift > 0),
                tabs.LIFT_SHARE.check(lift / prism.weight),
            ]
        if self.sea is not None:
            found += self.sea.ranges(speed, trim)
        return found
