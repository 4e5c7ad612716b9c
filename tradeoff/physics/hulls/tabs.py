"""Trim tabs (Savitsky and Brown 1976)."""

from dataclasses import dataclass

from tradeoff.physics.arrays import Array
from tradeoff.physics.constraints import Range

_METHOD = "the trim-tab formulas"
CHORD = Range(_METHOD, "tab chord as a share of the wetted length", high=0.1, code="tabs_untested")
ANGLE = Range(_METHOD, "tab angle", 0, 15, "angle", code="tabs_untested")
SPEED_COEFFICIENT = Range(_METHOD, "speed coefficient V/√(g b)", 2, 7, code="tabs_untested")
LIFT_SHARE = Range(_METHOD, "tabs' share of the weight", high=0.3, code="tabs_untested")


@dataclass(frozen=True)
class Tabs:
    """Tabs of `chord` LF in m, deflected by an `angle` δ in degrees. `span` σ is their total over the chine beam b.

        lift ΔF = 0.046 LF δ σ b ½ ρ V²      drag DF = 0.0052 ΔF (τ + δ)      centre = 0.6 b + LF (1 − σ)

    The range is LF up to 10 % of the wetted length, δ up to 15° and Cv from 2 to 7. Calculated, in N, for the
    paper's boat at a trim τ of 2.879°:

    >>> tabs = Tabs(chord=0.3048, span=1, angle=5)
    >>> lift = tabs.lift(speed=13.07, beam=7.315, density=1025.87)
    >>> round(lift, -1), round(tabs.drag(lift, trim=2.879))
    (44930.0, 1841)
    """

    chord: Array
    span: Array
    angle: Array

    def lift(self, speed: Array, beam: Array, density: Array) -> Array:
        return 0.046 * self.chord * self.angle * self.span * beam * 0.5 * density * speed * speed

    def drag(self, lift: Array, trim: Array) -> Array:
        return 0.0052 * lift * (trim + self.angle)

    def centre(self, beam: Array) -> Array:
        """Where the added lift acts, forward of the stern."""
        return 0.6 * beam + self.chord * (1 - self.span)
