"""The nozzle that carries a chosen share of the thrust, by linear vortex theory (chapter 3 and the appendix).

Lengths are in propeller radii and speeds in that of advance. The propeller is a uniformly loaded disc
without swirl, at x = 0 and half way along the nozzle. With x = −(L/D) cos θ, the nozzle carries

- ring vortices g sin θ ahead of the disc, which join the slipstream's sheet of strength g = τ CT / 2;
- ring vortices γ1 sin θ over its whole length;
- ring sources for a NACA four-digit thickness.

By reciprocity, the nozzle's thrust over the propeller's equals the mean speed that the nozzle induces
through the disc. That fixes γ1 directly: the square terms of the paper's equation 5 are forces of the
nozzle on itself, and cancel. As in its Table III, CT is on the area that the blades sweep.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from tradeoff.physics.arrays import Array, Mask, array, clip, horner
from tradeoff.physics.nozzles import rings

HUB_RATIO = 0.2
RESOLUTION = 40
SEPARATION = 1.0  # The lift coefficient at which chapter 4 takes the flow to leave the section.
_NACA = (-0.1260, -0.3516, 0.2843, -0.1036)  # after 0.2969 √x, with the tail closed
_TAIL = 0.995  # of the chord; at a tail of finite angle the theory's pressure is infinite
_TABULATED_LENGTHS = np.geomspace(0.1, 2.0, 33)
_gauss = cache(np.polynomial.legendre.leggauss)


def half_thickness(angle: Array) -> Array:
    """Of a NACA four-digit section with a closed tail, over its greatest thickness, at θ in radians.

    It is 5 (0.2969 √x − 0.126 x − 0.3516 x² + 0.2843 x³ − 0.1036 x⁴), with x = sin²(θ/2). Calculated at x = 0.25:

    >>> print(half_thickness(np.pi / 3).round(4))
    [0.4951]
    """
    root = np.sin(angle / 2)
    return array(np.maximum(5 * (0.2969 * root + root**2 * horner(_NACA, root**2)), 0.0))


def _thickness_rate(angle: Array) -> Array:
    """The derivative of `half_thickness` with θ."""
    root = np.sin(angle / 2)
    slope = horner([(power + 1) * term for power, term in enumerate(_NACA)], root**2)
    return array(5 * np.cos(angle / 2) * (0.5 * 0.2969 + root * slope))


def _points(low: Array, high: Array, count: int) -> tuple[Array, Array]:
    """Gauss points and weights along a new last axis, crowded to both ends, where the kernels are singular."""
    nodes, weights = _gauss(count)
    span, turn = (high - low)[..., None], 0.5 * np.pi * nodes
    return low[..., None] + 0.5 * span * (1 + np.sin(turn)), 0.25 * np.pi * span * np.cos(turn) * weights


def _induced(angle: Array, length: float, hub: float, count: int) -> tuple[Array, Array]:
    """The axial and radial speed on the nozzle, a row each for unit g, γ1 and thickness ratio."""
    middle = np.full_like(angle, np.pi / 2)
    edges = np.stack([0 * middle, np.minimum(angle, middle), np.maximum(angle, middle), 2 * middle], axis=1)
    points, weights = (part.reshape(angle.size, -1) for part in _points(edges[:, :-1], edges[:, 1:], count))
    here = angle[:, None]
    gap = 2 * length * np.sin((here + points) / 2) * np.sin((here - points) / 2)
    gap = np.where(np.abs(gap) < 1e-14, 1.0, gap)  # only in stretches of no width
    even, vortex, source = rings.sheet_kernels(gap)

    def strengths(at: Array) -> Array:
        whole = length * np.sin(at) ** 2
        return np.stack([whole * (at < np.pi / 2), whole, 4 * length * _thickness_rate(at)])

    # Glauert's integral of the plane kernel is zero, so taking it away leaves the principal value.
    spread, plane = strengths(points), strengths(here) / (2 * np.pi * gap)
    smooth = (spread * even * weights).sum(axis=-1)
    singular = ((spread * np.stack([vortex, vortex, source]) - plane) * weights).sum(axis=-1)
    u, v = rings.slipstream(-length * np.cos(angle), hub)
    return np.stack([smooth[0] + u, smooth[1], singular[2]]), np.stack([singular[0] + v, singular[1], smooth[2]])


def _through_disc(length: float, hub: float, count: int) -> Array:
    """The mean speed through the swept area for unit γ1 and unit thickness ratio. Unit g gives half the first."""
    angle, weights = (part.ravel() for part in _points(array([0, np.pi / 2]), array([np.pi / 2, np.pi]), count))
    x = -length * np.cos(angle)
    axial, radial = rings.slipstream(x, hub)
    loading, sources = -radial * np.sin(angle) ** 2, 4 * (axial - 0.5 * (x > 0)) * _thickness_rate(angle)
    return array(np.stack([loading, sources]) @ weights * 2 * length / (1 - hub * hub))


@dataclass(frozen=True)
class Influence:
    """What the nozzle's length and the hub decide. Stations run along the first axis, designs along the last.

    `axial` is the speed at each station for unit g, γ1 and thickness ratio; `disc` is from `_through_disc`.
    """

    angle: Array
    axial: tuple[Array, ...]
    disc: tuple[Array, ...]

    @staticmethod
    def of(length: float, hub: float, angle: Array, count: int) -> "Influence":
        axial = _induced(clip(angle, 1e-4, np.pi - 1e-4), length, hub, count)[0]
        tail = 2 * np.arcsin(np.sqrt(_TAIL))
        axial[2] = np.where(angle > tail, _induced(array(tail), length, hub, count)[0][2], axial[2])
        return Influence(angle[:, None], tuple(axial[..., None]), tuple(_through_disc(length, hub, count)[:, None]))

    @staticmethod
    def tabulated(length: Array) -> "Influence":
        """The influence for a population of L/D with the usual hub, interpolated in a table that is worked out once."""
        angle, axial, disc = _tables()
        place = np.interp(length, _TABULATED_LENGTHS, np.arange(_TABULATED_LENGTHS.size))
        row = np.minimum(place.astype(int), _TABULATED_LENGTHS.size - 2)
        axial, disc = (table[..., row] + (place - row) * np.diff(table)[..., row] for table in (axial, disc))
        return Influence(angle, tuple(axial), tuple(disc))

    def lift(self, thrust_ratio: Array, thickness: Array) -> Array:
        """The section's lift coefficient, positive towards the axis. It does not depend on CT."""
        return (np.pi / 2) * (1 / thrust_ratio - 1 - thickness * self.disc[1]) / self.disc[0]

    def flow(self, thrust_coefficient: Array, thrust_ratio: Array, thickness: Array) -> "Flow":
        sheet = 0.5 * thrust_ratio * thrust_coefficient
        own = (2 / np.pi) * self.lift(thrust_ratio, thickness) - 0.5 * sheet
        behind, sine = self.angle > np.pi / 2, np.sin(self.angle)
        mean = 1 + sheet * self.axial[0] + own * self.axial[1] + thickness * self.axial[2]
        jump = own * sine + sheet * np.where(behind, 1.0, sine)
        # Riegels' factor brings the flow to rest at a round nose, where thin-section theory fails.
        slope = 2 * thickness * _thickness_rate(self.angle) / np.where(behind, 1.0, np.maximum(sine, 1e-12))
        nose = 1 / np.sqrt(1 + np.where(slope > 0, slope, 0.0) ** 2)
        return Flow((sheet, own, thickness), mean - 0.5 * jump, mean + 0.5 * jump, nose, 1 + 2 * sheet * behind)


def thrust_ratio_at(lift: float, length: float, thickness: float, hub: float = HUB_RATIO) -> float:
    """The inverse of `Influence.lift`, held under 100 where no thrust ratio asks for so much outward lift."""
    loading, sources = _through_disc(length, hub, RESOLUTION)
    return float(1 / max(1 + thickness * sources + (2 / np.pi) * lift * loading, 0.01))


@cache
def _tables() -> tuple[Array, Array, Array]:
    each = [Influence.of(length, HUB_RATIO, _stations(10), 12) for length in _TABULATED_LENGTHS]
    axial, disc = (np.concatenate([np.stack(getattr(one, key)) for one in each], axis=-1) for key in ("axial", "disc"))
    return each[0].angle, axial, disc


@dataclass(frozen=True)
class Flow:
    """Speeds along the two faces before `nose` slows them. `head` is the total pressure coefficient inside."""

    strengths: tuple[Array, Array, Array]
    outside: Array
    inside: Array
    nose: Array
    head: Array

    @property
    def pressures(self) -> tuple[Array, Array]:
        """The pressure coefficients outside and inside, linear in the speeds (equations 2 and 3), up to stagnation.

        Equation 3 is printed with −R2. The propeller's pressure rise makes that +R2, as Table III has it.
        """
        outside, inside = (np.minimum(2 - 2 * speed * self.nose, 1.0) for speed in (self.outside, self.inside))
        return outside, np.where(self.head > 1, np.minimum(1 - 2 * self.inside + self.head, self.head), inside)

    @property
    def full_pressures(self) -> tuple[Array, Array]:
        """The pressure coefficients outside and inside by Bernoulli's full equation. None is above its linear one."""
        return 1 - (self.outside * self.nose) ** 2, self.head - (self.inside * self.nose) ** 2

    @property
    def suction(self) -> Array:
        """The lowest of `full_pressures`, negated."""
        return np.asarray(np.maximum(-np.minimum(*self.full_pressures).min(axis=0), 0.0))

    @property
    def forward(self) -> Mask:
        """Whether the water runs aft along both faces. Where it does not, no such nozzle exists."""
        return np.asarray((np.minimum(self.outside, self.inside) > 0).all(axis=0))


def _stations(steps: int) -> Array:
    """θ at even steps along the chord, and closer at both ends. The disc has one for each of its sides."""
    first = np.arange(steps // 10 + 1) / (steps // 10)
    shares = np.unique(np.round(np.concatenate([np.arange(steps + 1) / steps, 0.05 * first, 0.05 * first / 4]) / 2, 12))
    front = np.arccos(1 - 2 * shares)
    front[-1] = np.pi / 2 - 1e-9
    return np.concatenate([front, np.pi - front[::-1]])


@dataclass(frozen=True)
class Sections:
    """Nozzles of one length, a column each. `camber` is the mean line's rise from its radius at the disc."""

    x: Array
    camber: Array
    half_thickness: Array
    flow: Flow
    lift: Array


def design(
    thrust_coefficient: Array,
    thrust_ratio: Array,
    length: float,
    thickness: float,
    hub: float = HUB_RATIO,
    resolution: int = RESOLUTION,
) -> Sections:
    """`length` is L/D and `thickness` S/L. `resolution`, a multiple of 20, is the number of steps along the chord.

    The paper works the theory for CT up to 1 and τ up to 1.4. At the ends of its nozzle A,1, Table III prints a mean
    line of ±0.030 and pressure coefficients of ∓0.072:

    >>> nozzle = design(array(0.5), array(1.0), length=0.6, thickness=0.0)
    >>> print(nozzle.camber[[0, -1], 0].round(2), nozzle.flow.pressures[0][[0, -1], 0].round(2))
    [ 0.03 -0.03] [-0.07  0.07]
    """
    angle = _stations(resolution // 2)
    influence = Influence.of(length, hub, angle, resolution)
    flow = influence.flow(thrust_coefficient, thrust_ratio, array(thickness))

    # Equation 1: the mean line is a streamline. Two Gauss points a step keep clear of the disc's edge.
    half = 0.5 * np.diff(angle)
    between = ((angle[:-1] + half)[:, None] + half[:, None] * array([-1, 1]) / np.sqrt(3)).ravel()
    axial, radial = (
        sum(strength * row[:, None] for strength, row in zip(flow.strengths, rows, strict=True))
        for rows in _induced(between, length, hub, resolution)
    )
    rate = radial / np.maximum(1 + axial, 0.05) * (length * np.sin(between) * np.repeat(half, 2))[:, None]
    line = np.cumsum(np.concatenate([0 * rate[:1], rate[::2] + rate[1::2]]), axis=0)
    camber = line - line[angle.size // 2]
    camber[angle.size // 2 - 1] = 0.0
    x = np.round(-length * np.cos(angle), 8)
    halves = 2 * length * thickness * half_thickness(angle)
    return Sections(x, camber, halves, flow, influence.lift(thrust_ratio, array(thickness)))


def ideal_efficiency(thrust_coefficient: Array, thrust_ratio: Array) -> Array:
    """ηi = 1 / (1 + τ² CT / 4), to which equations 7 and 8 reduce without swirl.

    The speed through the disc is g/2 from the slipstream and 1/τ from the rest. Table III prints 0.889 for A,1:

    >>> round(ideal_efficiency(0.5, 1.0), 3)
    0.889
    """
    return 1 / (1 + thrust_ratio**2 * thrust_coefficient / 4)
