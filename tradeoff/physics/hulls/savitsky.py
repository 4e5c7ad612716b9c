"""Savitsky's (1964) method for prismatic planing hulls.

b is the beam, β the deadrise and τ the trim, both in degrees, and λ the mean wetted length in beams. The range is
Cv = V / √(g b) from 0.6 to 13, τ from 2 to 15°, λ up to 4 and β up to 30°, with wet chines and a dry bow.
Equation numbers are those of Appendix 1 of Blount and Fox (1976), which restates the short form.
"""

from dataclasses import dataclass

import numpy as np

from tradeoff.physics.arrays import Array, clip
from tradeoff.physics.constants import GRAVITY
from tradeoff.physics.constraints import Range
from tradeoff.physics.friction import schoenherr
from tradeoff.physics.roots import find_root
from tradeoff.physics.water import Water

_METHOD = "Savitsky's method"
SPEED_COEFFICIENT = Range(_METHOD, "speed coefficient V/√(g b)", 0.6, 13)
TRIM = Range(_METHOD, "trim", 2, 15, "angle")
WETTED_LENGTH = Range(_METHOD, "mean wetted length in beams", high=4, code="not_planing")
DEADRISE = Range(_METHOD, "deadrise", high=30, dimension="angle")
WETTED_CHINE = Range(
    _METHOD, "wetted chine length in beams", low=0, consequence="the chines run dry, which it does not model"
)
WETTED_KEEL = Range(
    _METHOD,
    "wetted keel as a share of the boat's length",
    high=1,
    consequence="the bow is in the water, so the real resistance is likely higher",
    code="not_planing",
)

_STEEPEST_TRIM = 30.0
_RADIANS = np.pi / 180


@dataclass(frozen=True)
class Prism:
    """`weight` W is in N, `beam` b in m, `deadrise` β in degrees and `lcg` in m from the transom.

    `roughness` is the allowance ΔCf that is added to the friction coefficient.
    """

    weight: Array
    beam: Array
    deadrise: Array
    lcg: Array
    roughness: Array


@dataclass(frozen=True)
class ThrustLine:
    """What the long form adds: the CG's height above the keel in m, and the line of the thrust.

    Its `angle` to the keel is ε, in degrees, and its `offset` below the CG is f, in m.
    """

    vcg: Array
    angle: Array
    offset: Array


@dataclass(frozen=True)
class Attitude:
    """In order: τ in degrees, λ in beams, the mean speed Vm along the bottom in m/s, and Df and D in N."""

    trim: Array
    wetted_length: Array
    bottom_speed: Array
    friction: Array
    resistance: Array


@dataclass(frozen=True)
class _Problem:
    prism: Prism
    line: ThrustLine | None
    speed: Array
    viscosity: Array
    cl0: Array
    cv_squared: Array
    friction_scale: Array
    friction_arm: Array
    line_cosine: Array
    line_sine: Array


def solve(prism: Prism, speed: Array, water: Water, line: ThrustLine | None = None) -> Attitude:
    """Running trim and resistance at a positive speed: the long form with a `line`, else the short form.

        CL0 = τ^1.1 (0.012 λ^0.5 + 0.0055 λ^2.5 / Cv²)           equation 24
        Df = ½ ρ Vm² λ b² (Cf + ΔCf) / cos β, with Vm from equation 25 and Schoenherr's Cf
        D = W tan τ + Df / cos τ                                 equation 28

    The lift equation gives τ directly from λ, so the balance of moments is one equation in λ. For his 60,000 lb
    boat at 67.5 ft/s, Savitsky reads charts and prints 2.3° and 9,095 lb. His friction fits a density 3 % above that
    of his lift. With the latter throughout, the calculated values are 2.26° and 8,850 lb:

    >>> from tradeoff.physics.arrays import array
    >>> from tradeoff.physics.constants import FOOT, POUND_FORCE
    >>> prism = Prism(*map(array, (60_000 * POUND_FORCE, 14 * FOOT, 10, 29 * FOOT, 0.0004)))
    >>> line = ThrustLine(*map(array, (2 * FOOT, 4, 0.5 * FOOT)))
    >>> found = solve(prism, array(67.5 * FOOT), Water(999.8, 1e-5 * FOOT**2, 1706), line)
    >>> print(found.trim.round(2), (found.resistance / POUND_FORCE).round(-1))
    [2.26] [8850.]
    """
    problem = _pose(prism, speed, water, line)
    beam, cv_squared = prism.beam, problem.cv_squared
    # The long form needs only a start from the short one.
    wetted, slope = _short_form_length(prism.lcg / beam, cv_squared, steps=3 if line is None else 1)
    if line is not None:
        wetted = find_root(_imbalance, problem, start=wetted, slope=slope, low=0.02, high=40.0)
    return _attitude(wetted, problem)


def at_trim(prism: Prism, speed: Array, water: Water, trim: Array) -> Attitude:
    """The same equations for a hull that is held at a `trim` in degrees, as by its drive, so that no moments balance.

    At the trim that `solve` finds for Savitsky's boat, it gives the same resistance:

    >>> from tradeoff.physics.arrays import array
    >>> from tradeoff.physics.constants import FOOT, POUND_FORCE
    >>> prism = Prism(*map(array, (60_000 * POUND_FORCE, 14 * FOOT, 10, 29 * FOOT, 0.0004)))
    >>> found = at_trim(prism, array(67.5 * FOOT), Water(999.8, 1e-5 * FOOT**2, 1706), array(2.262))
    >>> print((found.resistance / POUND_FORCE).round(-1))
    [8850.]
    """
    problem = _pose(prism, speed, water, None)
    # In x = √λ the lift equation is k x⁵ + 0.012 x = c. Newton's method falls to its root from either term alone.
    k, c = 0.0055 / problem.cv_squared, problem.cl0 / trim**1.1
    x = np.minimum(c / 0.012, (c / k) ** 0.2)
    for _ in range(4):
        fourth = k * (x * x) ** 2
        x = x - (x * (fourth + 0.012) - c) / (5 * fourth + 0.012)
    return _attitude(x * x, problem)


def _pose(prism: Prism, speed: Array, water: Water, line: ThrustLine | None) -> _Problem:
    beam, rise = prism.beam, np.tan(prism.deadrise * _RADIANS)
    pressure_area = 0.5 * water.density * beam * beam * speed * speed
    cv_squared = speed * speed / (GRAVITY * beam)
    angle = np.zeros(1) if line is None else line.angle * _RADIANS
    return _Problem(
        prism,
        line,
        speed,
        water.viscosity,
        cl0=flat_plate_lift(prism.weight / pressure_area, prism.deadrise),
        cv_squared=cv_squared,
        friction_scale=pressure_area * np.sqrt(1 + rise * rise),
        friction_arm=beam if line is None else line.vcg - beam / 4 * rise - line.offset,
        line_cosine=np.cos(angle),
        line_sine=np.sin(angle),
    )


def _attitude(wetted: Array, problem: _Problem) -> Attitude:
    trim, bottom_speed, friction, _, tangent, cosine = _forces(wetted, problem)
    return Attitude(trim, wetted, bottom_speed, friction, problem.prism.weight * tangent + friction / cosine)


def flat_plate_lift(lift: Array, deadrise: Array) -> Array:
    """CL0 from CLβ = CL0 − 0.0065 β CL0^0.6 (equation 23), where the `lift` CLβ is W / (½ ρ V² b²).

    Savitsky reads 0.085 from his chart where the equation gives a calculated 0.084:

    >>> print(flat_plate_lift(0.069265, deadrise=10).round(4))
    0.084
    """
    # In x = CL0^0.2 this is x⁵ − k x³ = CLβ. From this start, three Newton steps leave an error of 1e-11.
    k = 0.0065 * deadrise
    x, turning = np.sqrt(0.4 * k + np.sqrt(lift**0.8 + 0.36 * k * k)), 3 * k
    for _ in range(3):
        square = x * x
        x = x - (x * (square - k) - lift / square) / (5 * square - turning)
    square = x * x
    return np.asarray(square * square * x)


def keel_and_chine(wetted: Array, trim: Array, deadrise: Array) -> tuple[Array, Array]:
    """The wetted lengths of keel and chine in beams, λ ± tan β / (2π tan τ).

    With his λ of 3.29 and a 14 ft beam, Savitsky prints 55.9 and 36.1 ft:

    >>> print(np.round(14 * np.array(keel_and_chine(3.29, trim=2.3, deadrise=10))))
    [56. 36.]
    """
    spread = np.tan(deadrise * _RADIANS) / (2 * np.pi * np.tan(trim * _RADIANS))
    return wetted + spread, wetted - spread


def _pressure_centre(wetted: Array, cv_squared: Array) -> tuple[Array, Array]:
    """Cp λ, its distance from the transom in beams, and the derivative of that with λ.

    Cp = 0.75 − 1 / (5.21 Cv² / λ² + 2.39) is equation 22.
    """
    square = wetted * wetted
    share = square / (5.21 * cv_squared + 2.39 * square)
    return wetted * (0.75 - share), 0.75 - share * (3 - 4.78 * share)


def _short_form_length(lcg: Array, cv_squared: Array, steps: int) -> tuple[Array, Array]:
    """The λ at which Cp λ is `lcg`, and the slope there. Newton's steps leave errors of 1e-3, 1e-7 and 1e-14."""
    # The slope stays between 0.27 and 0.75 and the centre between 0.33 λ and 0.75 λ, so this always converges.
    wetted = lcg / (0.75 - lcg * lcg / (1.6 * cv_squared + 2.39 * lcg * lcg))
    for _ in range(steps):
        centre, slope = _pressure_centre(wetted, cv_squared)
        wetted = wetted - (centre - lcg) / slope
    return wetted, slope


def _forces(wetted: Array, problem: _Problem) -> tuple[Array, Array, Array, Array, Array, Array]:
    """Trim, bottom speed, friction, and the sine, tangent and cosine of the trim, at a trial λ."""
    prism = problem.prism
    root = np.sqrt(wetted)
    trim_power = problem.cl0 / (root * (0.012 + 0.0055 * wetted * wetted / problem.cv_squared))
    trim_power = clip(trim_power, 0.0, _STEEPEST_TRIM**1.1)
    trim = trim_power ** (1 / 1.1)
    tangent = np.tan(trim * _RADIANS)
    cosine = 1 / np.sqrt(1 + tangent * tangent)
    dynamic = 0.012 * root * trim_power
    slowing = (dynamic - 0.0065 * prism.deadrise * dynamic**0.6) / (wetted * cosine)
    speed_share = clip(1 - slowing, 0.1, 1.1)
    bottom_speed = problem.speed * np.sqrt(speed_share)
    coefficient = schoenherr(bottom_speed * wetted * (prism.beam / problem.viscosity)) + prism.roughness
    friction = problem.friction_scale * speed_share * wetted * coefficient
    return trim, bottom_speed, friction, tangent * cosine, tangent, cosine


def _imbalance(wetted: Array, problem: _Problem) -> Array:
    """How far, in beams, the centre of pressure is ahead of where the moments need it.

    They balance when W ((1 − sin τ sin(τ + ε)) c / cos τ − f sin τ) + Df (a − f) = 0, where c = LCG − Cp λ b and
    a = VCG − (b/4) tan β.
    """
    prism, line = problem.prism, problem.line
    assert line is not None
    _, _, friction, sine, _, cosine = _forces(wetted, problem)
    lift_share = 1 - sine * (sine * problem.line_cosine + cosine * problem.line_sine)
    arm = cosine * (line.offset * sine - friction * problem.friction_arm / prism.weight) / lift_share
    return _pressure_centre(wetted, problem.cv_squared)[0] - (prism.lcg - arm) / prism.beam
