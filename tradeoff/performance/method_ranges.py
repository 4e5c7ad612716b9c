"""Where designs stand in the ranges of the methods used on them."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from math import isfinite

import numpy as np

from tradeoff.boat.checks import PULLS, Check
from tradeoff.boat.drives.drive import Drive
from tradeoff.boat.propellers.propeller import SIZE
from tradeoff.io.units import Display
from tradeoff.performance import acceleration, nozzle
from tradeoff.performance.designs import Designs
from tradeoff.physics import guards, meanings
from tradeoff.physics.arrays import array
from tradeoff.physics.propellers import gawn_burrill
from tradeoff.physics.ranges import Range, Reading

_NOZZLE = ("propeller.nozzle_",)
_LOADING = (*SIZE, *_NOZZLE, "drive.gear_ratio")
_IMMERSION = Range(
    "the propeller series",
    "hub depth over diameter",
    low=0.6,
    consequence="the blades would draw air",
    meaning=meanings.DRAWS_AIR,
)


def checks(designs: Designs) -> Iterator[Check]:
    inputs, body, propeller = designs.inputs, designs.boat.body, designs.boat.propeller
    hull, series = inputs.hull, inputs.propeller
    yield from series.geometry()
    if inputs.drive.has_propeller and (hull.has_dimensions or Drive.depth in inputs):
        immersion = Reading(_IMMERSION, inputs.drive.depth / propeller.diameter)
        yield Check(immersion, "", ("propeller.diameter", "drive.depth"))

    for where, point in (("at cruise", designs.cruise), ("at top speed", designs.top)):
        for reading in body.hull.readings(point.resistance.running, body.water):
            yield Check(reading, where, hull.mended_by)
        forces = point.forces
        advance, sound_kt = propeller.on_blades(forces.advance_ratio, forces.sound_kt)
        yield from (Check(reading, where, _LOADING) for reading in series.loading(advance))
        if propeller.cavitation is not None:
            yield Check(Reading(gawn_burrill.CAVITATING_THRUST, sound_kt, forces.thrust_lost > 0), where, _LOADING)
        if propeller.guard is not None:
            fitted = designs.guards.each(lambda guard: array(guard.tested)) > 0
            yield Check(Reading(guards.ADVANCE_RATIO, forces.advance_ratio, fitted), where, _LOADING)

    yield from series.checks_at_rest()
    if series.in_theory_nozzle:
        yield from _nozzle_checks(designs)
    yield from hull.checks(designs.top.speed)
    if hull.driven_like:
        yield Check(acceleration.planing_reading(designs), "", (), metrics=("time_to_plane",))


def _nozzle_checks(designs: Designs) -> Iterator[Check]:
    yield from (Check(reading, "", _NOZZLE) for reading in nozzle.shape_readings(designs))
    for where, point in (("at cruise", designs.cruise), ("at top speed", designs.top)):
        yield Check(Reading(nozzle.SUCTION, nozzle.suction_share(designs, point)), where, _NOZZLE)
        loading = Reading(nozzle.LOADING, nozzle.thrust_coefficient(point))
        yield Check(loading, where, ("propeller.diameter",), metrics=("nozzle_cavitation_margin",))
    yield Check(Reading(nozzle.AT_REST, np.zeros(1)), "at the bollard", (), metrics=PULLS)


def span_text(span: Range, display: Display) -> str:
    low, high = (display.show(end, span.dimension) if isfinite(end) else "" for end in (span.low, span.high))
    if low == high:
        return f"only {low}"
    return f"{low} to {high}" if low and high else f"at least {low}" if low else f"up to {high}"


@dataclass(frozen=True)
class Breach:
    """A range that is left: what that means to an owner, and its worst values against the method's span."""

    meaning: str
    detail: str


def breaches(groups: Iterable[Designs], display: Display, metrics: Collection[str] = ()) -> dict[Range, Breach]:
    """Each range that any design is outside, with its worst value at each speed.

    A range that matters only to certain metrics counts if one of them is among `metrics`.
    """
    worst: dict[Range, dict[str, str]] = {}
    furthest: dict[tuple[Range, str], float] = {}
    meant: dict[Range, str] = {}
    for check in (check for designs in groups for check in checks(designs)):
        excess, value = np.broadcast_arrays(check.reading.excess, check.reading.value)
        wanted = not check.metrics or any(name in metrics for name in check.metrics)
        if wanted and excess.max() > furthest.get(check.key, 0):
            span, furthest[check.key] = check.reading.range, excess.max()
            worst.setdefault(span, {})[check.where] = display.show(float(value[excess.argmax()]), span.dimension)
            of_propeller = any(name.startswith("propeller") for name in check.mended_by)
            meant[span] = span.meaning or (meanings.PROPELLER if of_propeller else meanings.HULL)
    found = {}
    for span, values in worst.items():
        same = len(values) > 1 and len(set(values.values())) == 1
        places = [next(iter(values.values()))] if same else [f"{v} {where}".strip() for where, v in values.items()]
        found[span] = Breach(meant[span], f"the {span.quantity} is {' and '.join(places)}, {outside(span, display)}")
    return found


def outside(span: Range, display: Display) -> str:
    return f"outside the range of {span.method} ({span_text(span, display)}): {span.consequence}"


def merged(found: Iterable[Breach]) -> dict[str, str]:
    """One warning for each meaning, under that meaning: the owner's words first, and then every detail."""
    details: dict[str, list[str]] = {}
    for breach in found:
        details.setdefault(breach.meaning, []).append(breach.detail)
    return {meaning: f"{meaning} In detail, {'. Also, '.join(each)}." for meaning, each in details.items()}


def range_warnings(groups: Iterable[Designs], display: Display, metrics: Collection[str] = ()) -> dict[str, str]:
    """The `breaches` of these designs, `merged`."""
    return merged(breaches(groups, display, metrics).values())
