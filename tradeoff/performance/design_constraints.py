"""What a design needs if anyone is to build it. Predictions and studies both ask here."""

from collections.abc import Collection, Iterator

import numpy as np

from tradeoff.boat.checks import ROUNDING, Requirement
from tradeoff.boat.operation import Operation
from tradeoff.io.units import Display
from tradeoff.performance.clearances import room_requirements
from tradeoff.performance.designs import Designs
from tradeoff.performance.duty import legs
from tradeoff.performance.engine_matching import least_loads, least_rpms, runs_free
from tradeoff.performance.metrics import METRICS
from tradeoff.performance.strength import strength_requirements
from tradeoff.physics.arrays import array
from tradeoff.physics.constants import FOOT, HORSEPOWER

_DRIVELINE = ("propeller.", "drive.", "engine.")
# Metacentric heights, in m and at most as a share of the beam: the least, and that under which a boat is tender.
# The lengths are those asked of ships and of fishing vessels. Model-labelled.
_LEAST_GM, _TENDER_GM = (0.15, 0.12), (0.35, 0.2)
# By the same method, no boat on the validation page trims over 10°.
_STEEPEST, _STEEP = 12.0, 10.0
# Under this load on its governor, an engine is carried as ballast, unless the boat has heavier work. Model-labelled.
_LEAST_USE = 0.7


def requirements(designs: Designs) -> Iterator[Requirement]:
    yield from _stability(designs)
    yield from _engine(designs)
    yield from _attitude(designs)
    yield from _transom(designs)
    yield from room_requirements(designs.inputs)
    yield from strength_requirements(designs)


def _stability(designs: Designs) -> Iterator[Requirement]:
    if (metric := METRICS["metacentric_height"]).available(designs.inputs):
        beam = designs.inputs.hull.beam
        least, tender = (np.minimum(length, share * beam) for length, share in (_LEAST_GM, _TENDER_GM))
        yield Requirement(
            metric.name,
            "the need to float upright",
            metric.dimension,
            metric.function(designs),
            "As described, the boat would not float upright, or would barely do so. Check its beam and the height of "
            "its weight (hull.vcg).",
            ("hull.",),
            low=least,
            near="The boat would be tender, and its stability here is only an estimate. Have it worked out in full.",
            close=tender - least,
        )


def _engine(designs: Designs) -> Iterator[Requirement]:
    """A miss has no words here, since `engine_match` has them."""
    inputs, top = designs.inputs, designs.top
    if not inputs.drive.has_propeller:
        return
    floor = least_rpms(inputs)
    yield Requirement(
        "top_engine_rpm",
        "the need not to overload the engine",
        "rpm",
        top.engine_rpm,
        "",
        _DRIVELINE,
        low=floor,
        near="The engine is close to being overloaded, so more weight or a foul bottom would overload it.",
        close=0.01 * floor,
    )
    if (free := runs_free(inputs)).any():
        yield Requirement(
            "top_engine_load",
            "the need not to over-rev the engine",
            "ratio",
            np.where(free, np.minimum(top.engine_load, 1.0), 1.0),
            "",
            _DRIVELINE,
            low=least_loads(inputs),
            near="The engine reaches its rev limit with power to spare, so it would over-rev when the boat is light.",
            close=0.98 - least_loads(inputs),
        )
    elif Operation.tow_speed not in inputs and not legs(designs):
        label, load = "the need to use the engine's power", top.engine_load
        yield Requirement("top_engine_load", label, "ratio", load, "", ("engine.power",), low=array(_LEAST_USE))


def _attitude(designs: Designs) -> Iterator[Requirement]:
    if (margin := METRICS["cruise_porpoising_margin"]).available(designs.inputs):
        yield Requirement(
            margin.name,
            "the need not to porpoise at cruise",
            margin.dimension,
            margin.function(designs),
            "The hull may porpoise at cruise, with its bow bouncing. "
            + ("Trimming the drive in, trim tabs" if designs.inputs.drive.has_gearcase else "Trim tabs")
            + " or weight further forward bring the bow down.",
            ("hull.", "operation.cruise_speed"),
            low=array(0.0),
            near="The hull is close to porpoising at cruise, so allow for trim tabs.",
            close=0.5,
            also=("porpoising_margin",),
        )
    if (trim := METRICS["hump_trim"]).available(designs.inputs):
        yield Requirement(
            trim.name,
            "the need to climb onto the plane without rearing up",
            trim.dimension,
            trim.function(designs),
            "The bow would rear up on the way onto the plane, and the driver could not see ahead. Move weight forward.",
            ("hull.",),
            high=array(_STEEPEST),
            near="The bow rises more on the way onto the plane than is usual.",
            close=_STEEPEST - _STEEP,
        )


def _transom(designs: Designs) -> Iterator[Requirement]:
    """Under 20 ft, 33 CFR 183.53 rates a monohull for 2 × length × transom width − 90, in hp and feet.

    Longer boats are rated by trial, so each further foot allows a tenth more. That is model-labelled. Builders rate
    some real boats higher, so a prediction does not warn of it.
    """
    hull, drive = designs.inputs.hull, designs.inputs.drive
    if hull.has_hump and not drive.inboard:
        feet = hull.length / FOOT
        rated = np.maximum(2 * feet * hull.beam / FOOT - 90, 15) * np.maximum(feet / 10 - 1, 1)
        power = METRICS["installed_power"].function(designs)
        label = "the need to keep to the outboard power that such a hull is rated for"
        yield Requirement("installed_power", label, "power", power, "", ("hull.", "engine."), high=rated * HORSEPOWER)


def soundness_warnings(design: Designs, display: Display) -> Iterator[str]:
    """Of what a single design misses."""
    for need, spare, detail in _standings(design, display):
        if need.trouble and spare < 0:
            yield f"{need.trouble} {detail}"


def near_misses(design: Designs, display: Display, but: Collection[str]) -> Iterator[str]:
    """Of what it only just meets, `but` for the requirements named."""
    for need, spare, detail in _standings(design, display):
        if need.near and need.name not in but and 0 <= spare < np.ravel(need.close)[0]:
            yield f"{need.near} {detail}"


def _standings(design: Designs, display: Display) -> Iterator[tuple[Requirement, float, str]]:
    for need in requirements(design):
        for ends, sign, word in ((need.low, 1, "least"), (need.high, -1, "most")):
            if ends is not None:
                value, bound = float(need.value[0]), float(ends[0])
                actual, wanted = (display.show(number, need.dimension) for number in (value, bound))
                spare = sign * (value - bound) + ROUNDING * max(abs(bound), 1.0)
                against = f"and should be at {word} {wanted}" if spare < 0 else f"and the {word} allowed is {wanted}"
                yield need, spare, f"In detail, {need.quantity or need.name} is {actual}, {against}."
