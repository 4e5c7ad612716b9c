"""Holtrop and Mennen's method for displacement ships (Int. Shipbuilding Progress 29, 1982, and 31, 1984).

The numbered coefficients are the papers' own. Bases of fractional powers are held positive, which
changes nothing inside the method's range.
"""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, array, clip
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.friction import ittc
from tradeoff.physics.hulls.form import Form
from tradeoff.physics.ranges import Range, Reading
from tradeoff.physics.water import Water

_METHOD = "Holtrop's method"


def _positive(value: Array) -> Array:
    return np.maximum(value, 0.01)


def _run_length(length: Array, prismatic: Array, lcb: Array) -> Array:
    return length * _positive(1 - prismatic + 0.06 * prismatic * lcb / (4 * prismatic - 1))


def entrance_angle(length: Array, beam: Array, volume: Array, prismatic: Array, waterplane: Array, lcb: Array) -> Array:
    fineness = (length / beam) ** 0.80856 * _positive(1 - waterplane) ** 0.30484
    fineness = fineness * _positive(1 - prismatic - 0.0225 * lcb) ** 0.6367
    fineness = (
        fineness * (_run_length(length, prismatic, lcb) / beam) ** 0.34574 * (100 * volume / length**3) ** 0.16302
    )
    return np.asarray(1 + 89 * np.exp(-fineness))


def wetted_surface(
    size: tuple[Array, Array, Array], block: Array, midship: Array, waterplane: Array, bulb: Array
) -> Array:
    """`size` is length, beam and draft."""
    length, beam, draft = size
    shape = 0.453 + 0.4425 * block - 0.2862 * midship - 0.003467 * np.minimum(beam / draft, 20) + 0.3696 * waterplane
    return length * (2 * draft + beam) * np.sqrt(midship) * np.maximum(shape, 0.3) + 2.38 * bulb / block


@dataclass(frozen=True)
class Extras:
    """`stern` is Cstern: −25 pram, −10 V, 0 normal, 10 U. `appendage_factor` is 1 + k2."""

    stern: Array
    bulb_area: Array
    bulb_height: Array
    appendage_area: Array
    appendage_factor: Array


@dataclass(frozen=True)
class Holtrop:
    """`slow` and `fast` are the scale and the exponent m of the wave resistance. The 1982 form has no `fast`."""

    form: Form
    extras: Extras
    form_factor: Array
    allowance: Array
    slow: tuple[Array, Array]
    fast: tuple[Array, Array] | None
    c15: Array
    wavelength: Array

    @staticmethod
    def of(form: Form, extras: Extras, year: int, allowance: Array | None = None) -> "Holtrop":
        """`allowance` replaces the method's own CA."""
        length, beam, draft, volume, cp = form.length, form.beam, form.draft, form.volume, form.prismatic
        breadth, depth, slender = beam / length, draft / length, length**3 / volume
        run = _run_length(length, cp, form.lcb)
        if year == 1982:
            c12 = np.where(depth > 0.05, depth**0.2228446, 48.2 * np.maximum(depth - 0.02, 0) ** 2.078 + 0.479948)
            fullness = _positive(0.95 - cp) ** -0.521448 * _positive(1 - cp + 0.0225 * form.lcb) ** 0.6906
            form_factor = (1 + 0.003 * extras.stern) * (0.93 + c12 * (beam / run) ** 0.92497 * fullness)
        else:
            shape = breadth**1.06806 * depth**0.46106 * (length / run) ** 0.121563 * slender**0.36486
            form_factor = 0.93 + 0.487118 * (1 + 0.011 * extras.stern) * shape * _positive(1 - cp) ** -0.604247

        bulb = extras.bulb_area
        c3 = 0.56 * bulb**1.5 / (beam * draft * _positive(0.31 * np.sqrt(bulb) + draft - extras.bulb_height))
        c2 = np.exp(-1.89 * np.sqrt(c3))
        scale = c2 * _positive(1 - 0.8 * form.transom_area / (beam * draft * form.midship)) * GRAVITY * volume
        c7 = np.where(
            breadth < 0.11, 0.229577 * breadth**0.33333, np.where(breadth < 0.25, breadth, 0.5 - 0.0625 / breadth)
        )
        c1 = 2223105 * c7**3.78613 * (draft / beam) ** 1.07961 * np.maximum(90 - form.entrance, 10) ** -1.37565
        c16 = np.where(cp < 0.8, 8.07981 * cp - 13.8673 * cp**2 + 6.984388 * cp**3, 1.73014 - 0.7067 * cp)
        m1 = np.minimum(0.0140407 / depth - 1.75254 / np.cbrt(slender) - 4.79323 * breadth - c16, -0.5)
        c17 = 6919.3 * form.midship**-1.3346 * slender**-2.00977 * np.maximum(1 / breadth - 2, 0.5) ** 1.40692
        m3 = -7.2035 * breadth**0.326869 * (draft / beam) ** 0.605375
        if allowance is None:
            shallow = 0.003 * np.sqrt(length / 7.5) * form.block**4 * c2 * np.maximum(0.04 - depth, 0)
            allowance = 0.006 * (length + 100) ** -0.16 - 0.00205 + shallow
        return Holtrop(
            form,
            extras,
            form_factor,
            allowance,
            slow=(c1 * scale, m1),
            fast=None if year == 1982 else (c17 * scale, m3),
            c15=clip(-1.69385 + (np.cbrt(slender) - 8) / 2.36, -1.69385, 0.0),
            wavelength=1.446 * cp - 0.03 * np.minimum(1 / breadth, 12),
        )

    def resistance(self, speed: Array, water: Water) -> tuple[Array, Array]:
        form, extras = self.form, self.extras
        dynamic = 0.5 * speed * speed
        friction = dynamic * self._viscous_area(speed, water)
        transom = speed / np.sqrt(2 * GRAVITY * form.transom_area / (form.beam * (1 + form.waterplane)) + 1e-12)
        total = friction + self._waves(speed) + dynamic * form.transom_area * 0.2 * np.maximum(1 - 0.2 * transom, 0.0)
        if extras.bulb_area.any():
            root = np.sqrt(extras.bulb_area)
            emergence = 0.56 * root / _positive(form.draft - 1.5 * extras.bulb_height) + 1e-6
            cover = GRAVITY * _positive(form.draft - extras.bulb_height - 0.25 * root)
            immersion = speed / np.sqrt(cover + 0.15 * speed * speed)
            total = total + 0.11 * np.exp(-3 / emergence**2) * (immersion * root) ** 3 * GRAVITY / (1 + immersion**2)
        return water.density * total, water.density * friction

    def _viscous_area(self, speed: Array, water: Water) -> Array:
        """Viscous resistance over dynamic pressure, with form factors and the correlation allowance."""
        surface, extras = self.form.surface, self.extras
        effective = surface * self.form_factor + extras.appendage_area * extras.appendage_factor
        return (
            ittc(speed * self.form.length / water.viscosity) * effective
            + (surface + extras.appendage_area) * self.allowance
        )

    def _waves(self, speed: Array) -> Array:
        """Wave resistance over density."""
        froude = np.maximum(speed / np.sqrt(GRAVITY * self.form.length), 0.01)

        def branch(constants: tuple[Array, Array], at: Array) -> Array:
            if self.fast is None:
                humps = self.c15 * self.form.prismatic**2 * np.exp(-0.1 / (at * at))
            else:
                humps = 0.4 * self.c15 * np.exp(-0.034 * at**-3.29)
            return constants[0] * np.exp(constants[1] * at**-0.9 + humps * np.cos(self.wavelength / (at * at)))

        if self.fast is None:
            return branch(self.slow, froude)
        share = clip((froude - 0.4) / 0.15, 0.0, 1.0)
        return (1 - share) * branch(self.slow, np.minimum(froude, 0.4)) + share * branch(
            self.fast, np.maximum(froude, 0.55)
        )

    def readings(self, speed: Array) -> list[Reading]:
        form = self.form
        return [
            Reading(
                Range(_METHOD, "Froude number", high=0.45 if self.fast is None else 0.8),
                speed / np.sqrt(GRAVITY * form.length),
            ),
            Reading(Range(_METHOD, "length over beam", 3.9, 9.5), form.length / form.beam),
            Reading(Range(_METHOD, "beam over draft", 2.1, 4.0), form.beam / form.draft),
            Reading(Range(_METHOD, "prismatic coefficient", 0.55, 0.85), form.prismatic),
            # The fullest ships were tested only at low speed.
            Reading(
                Range(_METHOD, "Froude number of so full a hull", high=0.24),
                speed / np.sqrt(GRAVITY * form.length),
                form.prismatic > 0.73,
            ),
        ]

    def single_screw(self, speed: Array, water: Water, diameter: Array) -> tuple[Array, Array]:
        """Wake fraction and thrust deduction."""
        form, stern = self.form, self.extras.stern
        length, beam, draft, cp = form.length, form.beam, form.draft, form.prismatic
        surface, flatness = form.surface + self.extras.appendage_area, beam / draft
        viscous = self._viscous_area(speed, water) / surface
        c8 = (
            surface
            / (length * diameter)
            * np.where(flatness < 5, flatness, (7 * flatness - 25) / _positive(flatness - 3))
        )
        c9 = np.where(c8 < 28, c8, 32 - 16 / _positive(c8 - 24))
        c11 = np.where(draft < 2 * diameter, draft / diameter, 0.0833333 * (draft / diameter) ** 3 + 1.33333)
        aft = _positive(1 - (1.45 * cp - 0.315 - 0.0225 * form.lcb))
        layer, fullness = c9 * viscous * length / draft, np.sqrt(beam / (length * aft))
        to_block, to_prismatic = 1 / _positive(0.95 - form.block), 1 / _positive(0.95 - cp)
        if self.fast is None:
            wake = layer * (0.0661875 + 1.21756 * c11 * viscous / aft) + 0.24558 * fullness
            wake = wake - 0.09726 * to_prismatic + 0.11434 * to_block + stern * (0.75 * viscous + 0.002)
            c10 = np.where(
                length > 5.2 * beam, beam / length, 0.25 - 0.003328402 / _positive(beam / length - 0.134615385)
            )
            deduction = (
                0.001979 * length / (beam * aft) + 1.0585 * c10 - 0.00524 - 0.1418 * diameter**2 / (beam * draft)
            )
        else:
            full = 0.18567 / _positive(1.3571 - form.midship) - 0.71276 + 0.38648 * cp
            c19 = np.where(cp < 0.7, 0.12997 * to_block - 0.11056 * to_prismatic, full)
            wake = (1 + 0.015 * stern) * (layer * (0.050776 + 0.93405 * c11 * viscous / aft) + 0.27915 * fullness + c19)
            deduction = 0.25014 * (beam / length) ** 0.28956 * (np.sqrt(beam * draft) / diameter) ** 0.2624
            deduction = deduction / _positive(1 - cp + 0.0225 * form.lcb) ** 0.01762
        return wake, deduction + 0.0015 * stern

    def twin_screw(self, speed: Array, water: Water, diameter: Array) -> tuple[Array, Array]:
        """Wake fraction and thrust deduction."""
        form = self.form
        viscous = self._viscous_area(speed, water) / (form.surface + self.extras.appendage_area)
        size = diameter / np.sqrt(form.beam * form.draft)
        return form.block * (0.3095 + 10 * viscous) - 0.23 * size, 0.325 * form.block - 0.1885 * size

    def rotative_efficiency(self, twin: Array, area_ratio: Array, pitch_ratio: Array) -> Array:
        aft = self.form.prismatic - 0.0225 * self.form.lcb
        return array(
            np.where(twin, 0.9737 + 0.111 * aft - 0.06325 * pitch_ratio, 0.9922 - 0.05908 * area_ratio + 0.07424 * aft)
        )
