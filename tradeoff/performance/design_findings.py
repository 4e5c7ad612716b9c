"""What one design's results mean, in words."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from tradeoff.boat.engines.engine import Engine
from tradeoff.boat.operation import Operation
from tradeoff.io.units import Display
from tradeoff.performance import sailing
from tradeoff.performance.accuracy import beyond_methods
from tradeoff.performance.build_cost import currency_warning
from tradeoff.performance.design_constraints import soundness_warnings
from tradeoff.performance.designs import Designs
from tradeoff.performance.duty import legs
from tradeoff.performance.engine_matching import engine_match, verdict
from tradeoff.performance.metrics import METRICS, known, worked
from tradeoff.performance.seakeeping import ride_warnings
from tradeoff.physics.propellers import trailing

_ON_THE_PLANE = 2.0  # volume Froude number
STOCK_AREA_RATIO = 0.75  # Blount and Fox: wider blades are seldom sold as stock


def on_the_plane(designs: Designs) -> NDArray[np.object_]:
    """Whether each gets there. None for a hull that never planes, or one of unknown weight with no hump to stall at."""
    unit_speed = designs.boat.body.unit_speed
    may_plane = designs.inputs.hull.may_plane
    planes = None if unit_speed is None or not may_plane else designs.top.speed >= _ON_THE_PLANE * unit_speed
    return np.where(designs.climb.stalled, False, np.array(planes, dtype=object))


def design_warnings(design: Designs, display: Display) -> Iterator[str]:
    """Of a single design; those about the methods' ranges are in `checks`."""
    top = display.show(design.top.speed[0], "speed")
    cruise = f"its cruise speed of {display.show(design.cruise_speed[0], 'speed')}"
    if design.climb.stalled[0]:
        short = "" if design.reaches_cruise[0] else f" It does not reach {cruise}, so the cruise figures are at {top}."
        yield (
            f"The boat will not get on the plane: it cannot climb its hump, and is held at {top}, though it would have "
            f"thrust to spare beyond. Take weight out, or fit less pitch.{short}"
        )
    elif not design.reaches_cruise[0]:
        yield (
            f"The boat does not reach {cruise}, so the cruise figures are those at its top speed of {top}. "
            "Check its weight, power and propeller, or give a lower operation.cruise_speed."
        )
    if design.reaches_cruise[0] and design.cruise.engine_load[0] > 1.001:
        yield (
            "The engine would labour at cruise, which needs more power than the full-load curve gives at that rpm. "
            "Fit less pitch, or cruise at another speed."
        )
    if design.inputs.drive.has_propeller and verdict(design) != "suits":
        yield engine_match(design)
    if design.inputs.drive.has_propeller:
        yield from cavitation_warnings(design)
    yield from _work(design, display)
    yield from _hull(design, display)
    yield from soundness_warnings(design, display)
    yield from ride_warnings(design, display)
    yield from boat_warnings(design, display)
    yield from currency_warning(design.inputs)


def boat_warnings(design: Designs, display: Display) -> Iterator[str]:
    """Those that hold for every design of a study as well."""
    hull, engine = design.inputs.hull, design.inputs.engine
    if hull.form in hull.uncovered:
        yield hull.uncovered[hull.form]
    if beyond_methods(design):
        yield (
            "This boat is beyond the methods: it is too fast or too powerful for its weight. Air lift, a hull "
            "running on its last few feet and a surface-piercing propeller decide its speed, and none is modelled. "
            "Do not rely on these figures."
        )
    yield from hull.warnings()
    if design.inputs.calibration.outdated:
        yield (
            "This boat's calibration is from an earlier release, and is used with that release's model. Calibrating "
            "again on the same trial would improve it. Check engine.max_rpm first, since that release raised it to fit "
            "a trial that ran past it."
        )
    yield from drive_warnings(design)
    if Engine.curve in design.inputs:
        peak = max(power for _, power in engine.curve)
        if abs(peak / engine.curve_rating[1] - 1) > 0.1:
            yield (
                f"The engine's two figures disagree, so correct the wrong one: engine.curve peaks at "
                f"{display.show(peak, 'power')}, unlike engine.power. The curve is used."
            )


def drive_warnings(designs: Designs) -> Iterator[str]:
    """Of designs that share their drive and their series."""
    inputs, propeller = designs.inputs, designs.boat.propeller
    yield from inputs.drive.warnings()
    borrowed = "are those of the Gawn-Burrill series, borrowed for a series that has none"
    doubts = [borrowed] if propeller.cavitation and not inputs.propeller.owns_cavitation_loss else []
    if propeller.cavitation and inputs.drive.has_gearcase:
        doubts.append("badly overstate the rpm of cupped outboard and sterndrive propellers")
    if doubts:
        yield (
            "The rpm and speed flat out are less sure than usual: compare them with propeller.cavitation_loss = false. "
            f"The cavitation losses {', and '.join(doubts)}."
        )
    if inputs.propeller.in_theory_nozzle:
        yield (
            "Have this nozzle tested before you count on it. The nozzle is theory, not test: it is taken to hold its "
            "thrust ratio at every speed, with no struts and no loss at the blade tips. In tests, a nozzle saved power "
            "only above a thrust coefficient of 2 to 3."
        )
    if propeller.guard is not None and propeller.guard.turning_faces is not None:
        yield (
            "A real ring may cost more speed than is shown, so try one before you buy. The ring is friction alone, by "
            "Oosterveld's formulas: any thrust or form drag of its own is not counted."
        )
    yield from inputs.hull.drive_warnings()
    yield from inputs.propeller.warnings()
    if inputs.drive.has_propeller and inputs.propeller.paired:
        yield (
            "Contra-rotating propellers are an estimate that no trial has checked: one propeller's curves, with more "
            "thrust and torque. Calibrate before you change their pitch."
        )
    if METRICS["sailing_drag"].available(inputs) and inputs.propeller.when_sailing == "folding":
        yield "A folding propeller is taken to drive as well as a fixed one; real ones are poorer, above all astern."


def sailing_note(design: Designs, display: Display) -> Iterator[str]:
    if METRICS["sailing_drag"].available(design.inputs):
        drag, locked = (float(value[0]) for value in sailing.drags(design))
        low, high = (display.show(locked * (1 + sign * trailing.LOCKED_SPREAD), "force") for sign in (-1, 1))
        if drag == locked and design.inputs.propeller.when_sailing == "freewheeling":
            yield "At the sailing speed the shaft's friction wins, and the propeller drags as if locked."
        yield f"Locked, the propeller drags {low} to {high} under sail: tested ones differ by ±30 %."


def _work(design: Designs, display: Display) -> Iterator[str]:
    yield from sailing_note(design, display)
    if Operation.tow_speed in design.inputs and METRICS["tow_pull"].function(design)[0] < 0:
        yield (
            "The boat cannot reach operation.tow_speed even running free, so its tow pull is negative. "
            "Give a lower speed."
        )
    for leg in legs(design):
        if leg.margin[0] < 0:
            yield (
                f"The boat lacks {-leg.margin[0]:.0%} of the thrust for {leg.name}, which is charged flat out. "
                "It needs a lower speed, a lighter load or more power for that."
            )


def cavitation_warnings(design: Designs) -> Iterator[str]:
    margin, when = min((point.cavitation_margin[0], when) for when, point in worked(design).items())
    if margin < 0 and design.inputs.drive.has_gearcase:
        yield (
            "The blades are heavily loaded, as is usual on an outboard or sterndrive. Do nothing unless they pit or "
            "the engine races, and then try more blade area. In detail, the cavitation margin is "
            f"{margin:.2f}, on a line that was drawn for inboards: use it only to compare one propeller with another."
        )
    elif margin < 0:
        uncounted = "" if design.boat.propeller.cavitation else " The thrust lost to it is not counted here."
        yield (
            "The propeller is too small for its load, so expect noise and pitted blades. More blade area or diameter "
            f"mends it. In detail, it is past the 10 % back-cavitation line (margin {margin:.2f} {when}).{uncounted}"
        )
    yield from stock_warning(design)


def stock_warning(designs: Designs) -> Iterator[str]:
    area = float(designs.boat.propeller.area_ratio.max()) / (2 if designs.inputs.propeller.paired else 1)
    if area > STOCK_AREA_RATIO and designs.inputs.hull.takes_stock_blades:
        yield (
            "Blades this wide are seldom on the shelf, so expect five blades or a custom order. In detail, a blade "
            f"area ratio of {area:.2f} is beyond most stock propellers (up to about {STOCK_AREA_RATIO})."
        )


def _hull(design: Designs, display: Display) -> Iterator[str]:
    margin = known(METRICS["porpoising_margin"].reported(design))
    # At cruise, that is one of the requirements.
    if margin is not None and margin < 0 <= METRICS["cruise_porpoising_margin"].function(design)[0]:
        yield (
            "The hull may porpoise, with its bow bouncing at speed. Trim tabs or weight further forward bring the bow "
            f"down. In detail, it runs {display.show(-margin, 'angle', 2)} above its critical trim."
        )
