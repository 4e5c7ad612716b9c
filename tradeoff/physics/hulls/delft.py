"""Sailing yachts, upright, from the Delft Systematic Yacht Hull Series.

The canoe body is by Keuning and Katgert (2008), and the keel by Keuning and Sonnenberg (1998). All is in SI. LCB and
LCF are shares of the waterline aft of its forward end.
"""

from dataclasses import dataclass, replace

import numpy as np

from tradeoff.physics.arrays import Array, array, clip
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.hulls.series import SeriesHull, Tabulated, along, flatter, skin_friction, summed
from tradeoff.physics.water import Water

# fmt: off
# A column for each Froude number from 0.15 to 0.75.
_HULL = np.array([
    (-.0005, -.0003, -.0002, -.0009, -.0026, -.0064, -.0218, -.0388, -.0347, -.0361, .0008, .0108, .1023),  # a0
    (.0023, .0059, -.0156, .0016, -.0567, -.4034, -.5261, -.5986, -.4764, .0037, .3728, -.1238, .7726),  # a1
    (-.0086, -.0064, .0031, .0337, .0446, -.125, -.2945, -.3038, -.2361, -.296, -.3667, -.2026, .504),  # a2
    (-.0015, .007, -.0021, -.0285, -.1091, .0273, .2485, .6033, .8726, .9661, 1.3957, 1.1282, 1.7867),  # a3
    (.0061, .0014, -.007, -.0367, -.0707, -.1341, -.2428, -.043, .4219, .6123, 1.0343, 1.1836, 2.1934),  # a4
    (.001, .0013, .0148, .0218, .0914, .3578, .6293, .8332, .899, .7534, .323, .4973, -1.5479),  # a5
    (.0001, .0005, .001, .0015, .0021, .0045, .0081, .0106, .0096, .01, .0072, .0038, -.0115),  # a6
    (.0052, -.002, -.0043, -.0172, -.0078, .1115, .2086, .1336, -.2272, -.3352, -.4632, -.4477, -.0977),  # a7
])
# A column for each Froude number from 0.2 to 0.6.
_KEEL = np.array([
    (-.00104, -.0055, -.0111, -.00713, -.03581, -.0047, .00553, .04822, .01021),  # A0
    (.00172, .00597, .01421, .02632, .08649, .11592, .07371, .0066, .14173),  # A1
    (.00117, .0039, .00069, -.00232, .00999, -.00064, .05991, .07048, .06409),  # A2
    (-.00008, -.00009, .00021, .00039, .00017, .00035, -.00114, -.00035, -.00192),  # A3
])
# fmt: on
_HULL_SPEEDS, _KEEL_SPEEDS = np.append(0, np.linspace(0.15, 0.75, 13)), np.append(0, np.linspace(0.2, 0.6, 9))

_METHOD = "the Delft yacht series"
_FROUDE = Range(_METHOD, "Froude number", high=0.75)
_CENTRE = Range(_METHOD, "centre of buoyancy as a share of the length from the bow", 0.500, 0.582)
_PRISMATIC = Range(_METHOD, "prismatic coefficient", 0.519, 0.600)
_LOADING = Range(_METHOD, "volume to the power ⅔ over the waterplane", 0.079, 0.265)
_BEAM = Range(_METHOD, "waterline beam over length", 0.170, 0.367)
_HEAVINESS = Range(_METHOD, "cube root of volume over length", 0.117, 0.231)
_MIDSHIP = Range(_METHOD, "midship coefficient", 0.645, 0.800)
_FLATNESS = Range(_METHOD, "beam over draft", 2.46, 19.38)
_SECTION = 0.68  # a foil's, over its chord times its thickness


def wetted_surface(volume: Array, length: Array, beam_to_draft: Array, midship: Array) -> Array:
    """Sc = (1.97 + 0.171 B/Tc) (0.65/Cm)^⅓ √(∇ L), in m². Past B/Tc = 7 it grows as a `flatter` hull's. Calculated:

    >>> print(wetted_surface(volume=7, length=10, beam_to_draft=4, midship=0.7).round(2))
    21.66
    """
    flat = np.minimum(beam_to_draft, 7.0)
    return (1.97 + 0.171 * flat) * np.cbrt(0.65 / midship) * np.sqrt(volume * length) * flatter(beam_to_draft, 7.0)


def waterplane(prismatic: Array) -> Array:
    """Aw / (L B), from a fit to the series' hulls."""
    return 0.2356 + 0.8015 * prismatic


def flotation_centre(buoyancy_centre: Array) -> Array:
    """LCF, from a fit to the series' hulls."""
    return 0.0535 + 0.9406 * buoyancy_centre


def residuary(heaviness: Array, shape: tuple[Array, ...]) -> Array:
    """Rr/W = a0 + (∇^⅓/L) (a1 LCB + a2 Cp + a3 ∇^⅔/Aw + a4 B/L + a5 LCB/LCF + a6 B/Tc + a7 Cm), a row for each speed.

    `heaviness` is ∇^⅓/L, and `shape` the seven ratios. 1000 Rr/W of the series' first hull at Fn 0.35 to 0.45:

    >>> shape = 0.5229, 0.5644, 0.0376136 ** (2 / 3) / 0.558566, 0.317, 0.5229 / 0.5333, 0.5072 / 0.12704, 0.6464
    >>> print((1000 * residuary(0.0376136 ** (1 / 3) / 1.6, shape)[4:7, 0]).round(2))
    [ 6.64 19.22 44.35]
    """
    return summed((1.0, *(heaviness * ratio for ratio in shape)), _HULL)


def _rising(ratios: Array) -> Tabulated:
    """The fourth roots of these ratios, from 0 at rest and never falling.

    The curve is steep and hollow, so its roots interpolate better than its values. `_from_root` undoes this.
    """
    roots = np.maximum.accumulate(np.maximum(ratios, 0.0) + 1e-5) ** 0.25
    return (0 * roots[0], *roots)


def _from_root(root: Array) -> Array:
    return np.maximum(root**4 - 1e-5, 0.0)


def _shape(form: Form) -> list[tuple[Range, Array]]:
    side = np.cbrt(form.volume)
    return [
        (_CENTRE, 0.5 - form.lcb / 100),
        (_PRISMATIC, form.prismatic),
        (_LOADING, side * side / (form.waterplane * form.length * form.beam)),
        (_BEAM, form.beam / form.length),
        (_FLATNESS, form.beam / form.draft),
        (_MIDSHIP, form.midship),
        (_HEAVINESS, side / form.length),
    ]


class CanoeBody(SeriesHull):
    """The `residuary`, never negative and never falling with speed, and friction on 0.7 of the waterline."""

    @staticmethod
    def of(form: Form, roughness: Array) -> "CanoeBody":
        """The regression is linear, so the ratios may go a little beyond the series before they are held.

        A hull that is heavier than any model has the Rr/W that it would have at their weight.
        """
        share = np.minimum(_HEAVINESS.high * form.slenderness, 1.0) ** 3
        *ratios, (_, heaviness) = _shape(replace(form, volume=share * form.volume, draft=share * form.draft))
        centre, prismatic, loading, beam, flatness, midship = (
            clip(value, span.low - 0.15 * (span.high - span.low), span.high + 0.3 * (span.high - span.low))
            for span, value in ratios
        )
        shape = centre, prismatic, loading, beam, centre / flotation_centre(centre), flatness, midship
        return CanoeBody(form, roughness, _rising(residuary(heaviness, shape)))

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array]:
        form = self.form
        friction = skin_friction(speed, form.surface, 0.7 * form.length, self.roughness, water)
        ratio = _from_root(along(_HULL_SPEEDS, self.curve, form.froude(speed)))
        return friction + ratio * water.density * GRAVITY * form.volume, friction

    def ranges(self, speed: Array) -> list[Constraint]:
        froude = _FROUDE.check(self.form.froude(speed))
        return [froude, *(span.check(value) for span, value in _shape(self.form))]


def keel_residuary(keel_volume: Array, volume: Array, draft_to_beam: Array, centre_depth: Array) -> Array:
    """Rrk / (ρ g ∇k) = A0 + A1 T/B + A2 (Tc + zk)/∇k^⅓ + A3 ∇/∇k, a row for each speed.

    T is the whole draft, and `centre_depth` Tc + zk that of the keel's centre below the water. Calculated at Fn 0.4:

    >>> print((1025 * 9.81 * 0.5 * keel_residuary(0.5, 7, 2 / 3.2, 1.2)[4]).round(1))
    [179.6]
    """
    return summed((1.0, draft_to_beam, centre_depth / np.cbrt(keel_volume), volume / keel_volume), _KEEL)


@dataclass(frozen=True)
class Foil:
    """A keel or rudder: ½ ρ V² S CF (1 + 2 t/c + 60 (t/c)⁴), where S is twice the `area` of one side.

    `span` is its depth, so its mean chord c is area over span, and `thickness` is t/c.
    """

    area: Array
    span: Array
    thickness: float

    @property
    def volume(self) -> Array:
        return _SECTION * self.thickness * self.area * self.area / self.span

    def drag(self, speed: Array, roughness: Array, water: Water) -> Array:
        plate = skin_friction(speed, 2 * self.area, self.area / self.span, roughness, water)
        return plate * (1 + 2 * self.thickness + 60 * self.thickness**4)


@dataclass(frozen=True)
class KeelAndRudder:
    """A yacht's keel and rudder. `curve` gives the keel's residuary resistance, and `length` is the hull's, in m."""

    keel: Foil
    rudder: Foil
    length: Array
    roughness: Array
    curve: Tabulated

    @staticmethod
    def of(form: Form, keel: Foil, rudder: Foil, roughness: Array, is_fin: bool) -> "KeelAndRudder":
        """A long keel is faired into the hull, whose own residuary resistance counts its volume."""
        volume = clip(keel.volume, 0.01 * form.volume, 0.2 * form.volume)
        ratios = keel_residuary(volume, form.volume, (form.draft + keel.span) / form.beam, form.draft + keel.span / 2)
        return KeelAndRudder(keel, rudder, form.length, roughness, _rising(ratios * array(is_fin)))

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array]:
        """The total in N, and the viscous part of it."""
        viscous = self.keel.drag(speed, self.roughness, water) + self.rudder.drag(speed, self.roughness, water)
        ratio = _from_root(along(_KEEL_SPEEDS, self.curve, speed / np.sqrt(GRAVITY * self.length)))
        return viscous + ratio * water.density * GRAVITY * self.keel.volume, viscous
