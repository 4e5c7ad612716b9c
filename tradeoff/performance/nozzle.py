"""A design's nozzle by theory: how near it is to cavitating, and to the limits of that theory."""

from collections.abc import Iterator

import numpy as np

from tradeoff.performance.designs import Designs
from tradeoff.performance.operating_point import Point
from tradeoff.physics.arrays import Array, clip
from tradeoff.physics.constraints import Constraint, Range
from tradeoff.physics.nozzles import vortex
from tradeoff.physics.propellers.ducted import DuctedCurves

THEORY = "Oosterveld's nozzle theory"
LENGTH = Range(THEORY, "nozzle's length over diameter", 0.3, 1.2, code="nozzle_untested")
THRUST_RATIO = Range(THEORY, "nozzle's thrust ratio", high=1.4, code="nozzle_untested")
THICKNESS = Range(THEORY, "nozzle's thickness over length", high=0.15, code="nozzle_untested")
LOADING = Range(
    THEORY,
    "thrust coefficient",
    high=1,
    consequence="the nozzle's shape and pressures are rough",
    code="nozzle_untested",
)
LIFT = Range(
    THEORY,
    "nozzle's lift coefficient",
    -vortex.SEPARATION,
    vortex.SEPARATION,
    consequence="the flow may leave the nozzle, which then does far worse; lengthen it, or bring its thrust ratio "
    "nearer 1",
    code="nozzle_fails",
)
SUCTION = Range(
    THEORY,
    "nozzle's suction over the pressure at its depth",
    high=1,
    consequence="the nozzle itself cavitates; make it thinner or longer",
    code="nozzle_fails",
)
AT_REST = Range(
    THEORY,
    "speed over cruise speed",
    low=0.5,
    consequence="a real nozzle's thrust ratio falls as it slows, so it should pull more than is shown",
    code="nozzle_untested",
)


def curves_of(designs: Designs) -> DuctedCurves:
    curves = designs.boat.propeller.curves
    assert isinstance(curves, DuctedCurves)
    return curves


def _influence(designs: Designs) -> vortex.Influence:
    return designs.inputs.remembered("nozzle", lambda: vortex.Influence.tabulated(curves_of(designs).length_ratio))


def thrust_coefficient(point: Point) -> Array:
    """Of propeller and nozzle together, before the nozzle's friction. Bounded for a boat that hardly moves."""
    forces = point.forces
    return clip((8 / np.pi) * (forces.sound_kt - forces.thrust_lost) / forces.advance_ratio**2, 0.0, 1e3)


def suction_share(designs: Designs, point: Point) -> Array:
    """The deepest suction on the nozzle over the pressure above vapour pressure at the hub."""
    curves, inflow = curves_of(designs), point.screw.inflow
    flow = _influence(designs).flow(thrust_coefficient(point), curves.thrust_ratio, curves.thickness_ratio)
    return flow.suction * 0.5 * inflow.water.density * inflow.speed**2 / inflow.pressure


def cavitation_margin(designs: Designs) -> Array:
    return 1 - np.maximum(suction_share(designs, designs.cruise), suction_share(designs, designs.top))


def shape_ranges(designs: Designs) -> Iterator[Constraint]:
    curves = curves_of(designs)
    yield LENGTH.check(curves.length_ratio)
    yield THRUST_RATIO.check(curves.thrust_ratio)
    yield THICKNESS.check(curves.thickness_ratio)
    yield LIFT.check(_influence(designs).lift(curves.thrust_ratio, curves.thickness_ratio))
